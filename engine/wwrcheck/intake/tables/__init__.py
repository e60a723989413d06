"""Tables of any origin: a tab, a delimited file, or a schedule on a drawing."""
