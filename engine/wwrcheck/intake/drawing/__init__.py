"""Text that is laid out on a page: a PDF drawing sheet, or a typed text file."""
