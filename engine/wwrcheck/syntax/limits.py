"""Bounds on a text file, so that a huge or malformed one is refused quickly."""

MB = 1024 * 1024

TEXT_BYTES = 50 * MB
DEPTH = 20
VALUES = 3_000_000
ALIASED_VALUES = 1_000_000
