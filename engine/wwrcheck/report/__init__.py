"""The report model, and one writer for each format."""
