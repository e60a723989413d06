"""Arithmetic confirms a certificate's value only where no misread digit would pass.

Typed text stands in for what OCR read, so that each misreading can be chosen.
"""

import random
import re

import pytest

import wwrcheck
from tests.scans.making import MATS, document, files, lines, read, table
from wwrcheck.intake.certificates.reader import Certificates

HEADINGS = (
    "Heat|Wire|Area (in²)|Yield (psi)|Yield (MPa)|Tensile (psi)|Tensile (MPa)|Shear 1|Shear 2"
)
HEADINGS += "|Shear 3|Shear 4|Shear avg"
# 1 psi is 0.006894757 MPa.
ROWS = [
    "A1|D14.7|0.147|86,200|594.3|96,900|668.1|5,860|5,690|6,120|6,430|6,025",
    "A2|W2.9|0.029|71,500|493.0|82,300|567.4|1,300|1,410|1,460|1,370|1,385",
]
RIGHT = [
    {"wire": "D14.7", "yield": 86.2, "tensile": 96.9, "weld_shear": [5860, 5690, 6120, 6430]},
    {"wire": "W2.9", "yield": 71.5, "tensile": 82.3, "weld_shear": [1300, 1410, 1460, 1370]},
]


@pytest.fixture(autouse=True)
def as_if_scanned(monkeypatch):
    original = Certificates.read

    def read_as_scanned(self, page):
        for word in page.words:
            word.scanned = True
        return original(self, page)

    monkeypatch.setattr(Certificates, "read", read_as_scanned)


def confirmed(*parts):
    package = read(document(lines("MILL TEST REPORT"), *parts, paper=(14, 4)))
    return [
        {name: row.model_dump()[name] for name, place in row.sources.items() if not place.scanned}
        for row in package.certificates
    ]


def test_a_right_reading_is_confirmed():
    assert confirmed(table(HEADINGS, *ROWS)) == RIGHT


@pytest.mark.parametrize("seed", range(60))
def test_a_misread_digit_is_never_confirmed(seed):
    rng, rows = random.Random(seed), list(ROWS)
    index = seed % 2
    at = rng.choice([found.start() for found in re.finditer("[0-9.]", rows[index])][1:])
    slip = rng.choice(["", *"0123456789"])
    rows[index] = rows[index][:at] + slip + rows[index][at + 1 :]
    for found, right in zip(confirmed(table(HEADINGS, *rows)), RIGHT, strict=True):
        assert found == {name: right[name] for name in found}


@pytest.mark.parametrize(
    "said",
    [
        # 594 MPa is 86.08 to 86.22 ksi.
        ["Yield: 86.1 ksi (594 MPa)"],
        # 86,206 psi is 594.4 MPa too, and nothing shows that this mill rounds to hundreds.
        ["Yield: 86,210 psi (594.4 MPa)"],
        # W2.9 may measure 0.189 in., which is the nominal diameter of W2.8.
        ["Wire: W2.8", "Diameter: 0.189", "Yield: 71.2 ksi"],
        ["Wire: D14.6", "Actual area: 0.146", "Yield: 81.2 ksi"],
        # With 1,335 for 1,336, the mean rounds to the same.
        ["Weld shear: 1336, 1410, 1460, 1360", "Weld shear average: 1391", "Yield: 71.2 ksi"],
    ],
)
def test_figures_that_agree_only_roughly_confirm_nothing(said):
    assert confirmed(lines("Heat: A1", *said)) == [{}]


def test_a_check_is_decided_by_a_confirmed_strength_and_waits_for_another():
    said = ["Heat: A1", "Wire: D14.7", "Area: 0.147", "Yield: 78.4 ksi (540.5 MPa)"]
    pdf = document(lines("MILL TEST REPORT", *said, "Tensile: 88.0 ksi"))
    report = wwrcheck.check(files(mats_yaml=MATS, cert_pdf=pdf), fixes=False)
    outcomes = {finding.rule: finding.outcome for finding in report.findings}
    assert (outcomes["a1064.yield"], outcomes["a1064.tensile"]) == ("fail", "needs_info")
