"""Mill certificates: tables, tables on their side, and labels with values."""

import re

RESULTS_ROW = re.compile(r"\bM?[WD]-?[0-9][0-9.]*\s.{0,60}?(?:\b[0-9]{2,3},?[0-9]{2}0(?:\s+|$)){2}")
"""A wire and two strengths, as in `D14.7 96,900 86,200`, even where no heading is in sight."""

HINT = re.compile(
    r"CERTIFI|MILL CERT|TEST REPORT|TENSILE|YIELD|WELD SHEAR|\b(?:C?MTR|HEAT|UTS|YS)\b"
    rf"|{RESULTS_ROW.pattern}"
)
"""Found in the upper-cased text of every page that may hold a certificate."""
