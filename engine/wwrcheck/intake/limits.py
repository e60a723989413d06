"""Bounds on what is read, so that a huge or malformed file is refused quickly."""

import threading

from wwrcheck.syntax import limits

MB, TEXT_BYTES, DEPTH, VALUES = limits.MB, limits.TEXT_BYTES, limits.DEPTH, limits.VALUES
FILE_BYTES = 250 * MB
UNPACKED_BYTES = 500 * MB
ARCHIVE_MEMBERS = 2000
ARCHIVE_DEPTH = 3
PAGES = 2000
PAGE_CHARACTERS = 1_000_000
ROWS = 100_000
LINES = 200_000
COLUMNS = 1000
CELLS = 5_000_000
PROBLEMS = 500

PDFIUM_LOCK = threading.RLock()
"""PDFium is not thread-safe, even across documents: every use of it holds this."""
