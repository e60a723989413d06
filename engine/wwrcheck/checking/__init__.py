"""From a package to facts, from facts to findings, and from findings to the report."""
