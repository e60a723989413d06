"""Checks welded wire reinforcement submittals."""
