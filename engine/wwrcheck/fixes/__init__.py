"""Finds changes that correct failures. It knows no limit: it tries each change on the rulebook."""
