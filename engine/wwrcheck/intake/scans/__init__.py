"""Reads lettering that is not text: scans, photos, and fonts that CAD plotted as strokes."""

# For `drawing.lettering`, until `drawing.pdf_pages` imports `ocr` itself.
from wwrcheck.intake.scans.ocr import recognize as read_lettering

__all__ = ["read_lettering"]
