"""Pure engineering functions. Limits and tables live in the rule files, not here."""
