"""Loads, checks, compiles and evaluates the rule files."""

from wwrcheck.rulebook.book import Rulebook
from wwrcheck.rulebook.loading import load_rulebook

__all__ = ["Rulebook", "load_rulebook"]
