"""Reads lettering that is not text: scans, photos, and fonts that CAD plotted as strokes."""
