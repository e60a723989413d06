"""Finds changes that mend failures. It knows no limit: it tries each change on the rulebook."""
