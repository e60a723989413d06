"""Bounds on what is read, so that a huge or malformed file is refused quickly."""

import threading

MB = 1024 * 1024

FILE_BYTES = 250 * MB
TEXT_BYTES = 50 * MB
UNPACKED_BYTES = 500 * MB
ARCHIVE_MEMBERS = 2000
ARCHIVE_DEPTH = 3
PAGES = 2000
PAGE_CHARACTERS = 1_000_000
ROWS = 100_000
LINES = 200_000
COLUMNS = 1000
CELLS = 5_000_000
DEPTH = 20
VALUES = 3_000_000
ALIASED_VALUES = 1_000_000
PROBLEMS = 500

PDFIUM_LOCK = threading.RLock()
"""PDFium is not thread-safe, even across documents: every use of it holds this."""
