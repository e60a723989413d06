"""Loads, validates, compiles and evaluates rule files."""
