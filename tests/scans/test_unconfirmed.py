"""What confirms a value from a picture, and what waits for one. The flags are set by hand."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import wwrcheck
from wwrcheck.checking.unconfirmed import settled
from wwrcheck.intake import package_from_data
from wwrcheck.model.amend import Change, amend
from wwrcheck.model.source import Source
from wwrcheck.report.scanned_rows import scanned_rows

# 25 wires of 192 in. at 0.28 in², and 15 of 98 in. at 0.16 in², at 3.4 lb/ft for each in²: 447 lb.
STYLE = '4x12 D28.0/D16.0 96"(+1,+1) x 16\'-0"(6,18)'
MAT = {"mark": "M1", "style": STYLE, "grade": 80, "standard": "ASTM A1064"}
USE = {"member": "slab_on_ground", "usage": "shrinkage", "thickness": 8, "fc": 4000}
TEST = {"id": "C1", "heat": "A1", "wire": "D28", "yield": 78.4, "tensile": 91.3}


def scanned(data, **columns):
    """A package in which these columns of each table's first row were read from a picture."""
    package = package_from_data(data)
    for table, names in columns.items():
        held = getattr(package, table)
        row = held if table == "project" else held[0]
        places = {
            name: Source("scan.pdf", page=1, box=(50 * n, 700, 50 * n + 40, 710), scanned=True)
            for n, name in enumerate(names.split())
        }
        row = row.model_copy(update={"sources": {**row.sources, **places}})
        package = package.model_copy(
            update={table: row if table == "project" else [row, *held[1:]]}
        )
    return package


def pending(package):
    return {value.field for value in settled(package).reading.unconfirmed}


def found(package, rule, **options):
    report = wwrcheck.check(package, **options)
    return next(finding for finding in report.findings if finding.rule == rule)


def failing_certificate():
    return scanned({"mats": [MAT], "certificates": [TEST]}, certificates="yield")


def test_a_finding_waits_and_says_what_it_would_find():
    finding = found(failing_certificate(), "a1064.yield")
    assert (finding.outcome, finding.missing, finding.fix) == ("needs_info", ("confirmed",), None)
    assert "As read, it fails." in finding.message
    assert (finding.provided, finding.required) == (78.4, 80)


def test_a_finding_that_does_not_rest_on_the_value_stands():
    assert found(failing_certificate(), "a1064.tensile").outcome == "pass"


def test_trusting_takes_values_as_read_and_says_so():
    report = wwrcheck.check(failing_certificate(), trust_scans=True)
    assert (report.disposition, report.unconfirmed) == ("revise_and_resubmit", [])
    assert "--trust-scans" in str(report.assumptions)


@pytest.mark.parametrize(("requested", "outcome"), [(None, "fail"), (True, "needs_info")])
def test_a_person_confirms_a_value_by_its_id(requested, outcome):
    [value] = wwrcheck.check(failing_certificate()).unconfirmed
    assert (value.subject, value.field, value.text) == ("C1", "yield", "78.4")
    confirmed = [{"id": value.id, "by": "the reviewer", "requested": requested}]
    data = {"mats": [MAT], "certificates": [TEST], "confirmed": confirmed}
    assert found(scanned(data, certificates="yield"), "a1064.yield").outcome == outcome
    data["certificates"] = [TEST | {"yield": 88.4}]
    assert pending(scanned(data, certificates="yield")) == {"yield"}


def test_a_correction_settles_a_value():
    corrected = amend(failing_certificate(), [Change("certificates", "yield", 88.4)])
    assert found(corrected, "a1064.yield").outcome == "pass"


def test_a_typed_certificate_confirms_the_values_that_it_repeats():
    data = {"mats": [MAT], "certificates": [TEST, TEST | {"id": "C2", "tensile": 97.3}]}
    assert pending(scanned(data, certificates="heat yield tensile")) == {"tensile"}


@pytest.mark.parametrize(
    ("columns", "left"),
    [
        ({"weight": 447}, set()),
        ({"weight": 447, "style": STYLE.replace("D28", "W28")}, {"style", "weight"}),
        ({"weight": 477}, {"style", "weight"}),
        ({"weight": 447, "style": STYLE.replace("D28", "D26")}, {"style", "weight"}),
        # The weight fits, but it would fit other end overhangs too, had they been read.
        ({"weight": 452, "style": STYLE[:-6]}, {"style", "weight"}),
        # 17 wires of 96 in. and 16 of 96 in.: 22.4 lb of W2.5, and as much to a pound of W2.6.
        ({"weight": 22, "style": '6x6 W2.5/W2.5 96"(+0,+0) x 8\'-0"(3,3)'}, {"style", "weight"}),
        ({"style": "4x12 D28/D16", "line_area": 0.84, "cross_area": 0.16}, {"style"}),
        ({"style": "4x4 D28.3/D16.7", "line_area": 0.849, "cross_area": 0.501}, set()),
        ({"style": "4x4 D28.3/D16.7", "line_area": 0.849}, {"style"}),
    ],
)
def test_arithmetic_confirms_only_a_style_that_it_pins_down(columns, left):
    names = "style weight" if "weight" in columns else "style"
    assert pending(scanned({"mats": [MAT | columns]}, mats=names)) == left


@settings(max_examples=60)
@given(
    st.sampled_from([(4, 12), (6, 6), (3, 8)]),
    st.tuples(st.integers(14, 310), st.integers(14, 310)),
    st.sampled_from(["08", "38", "56", "68", "17", "14", "09", "01", "45", "67", ". "]),
    st.randoms(),
)
def test_a_misread_style_is_never_confirmed(spacings, tenths, confusion, rng):
    line, cross = (each / 10 for each in tenths)
    style = f'{spacings[0]}x{spacings[1]} D{line}/D{cross} 96"(+1,+1) x 17\'-0"(6,6)'
    inches = (96 // spacings[0] + 1) * 204 * line + (192 // spacings[1] + 1) * 98 * cross
    wires = range(style.index("D"), style.index(" 96"))
    places = [at for at in wires if style[at] in confusion]
    if places:
        at = rng.choice(places)
        misread = style[:at] + confusion.replace(style[at], "").strip() + style[at + 1 :]
        mat = MAT | {"style": misread, "weight": round(inches * 0.034 / 12)}
        assert "style" in pending(scanned({"mats": [mat]}, mats="style weight"))


REVIEW = {
    "project": {"code": "ACI 318-19", "bar_grade": 60, "method": "pre_approved_equal"},
    "mats": [MAT | {"requirement": "S1", "lap": 30}],
    "requirements": [{"id": "S1", "specified": "#5 @ 12 E.W.", "cover": 2} | USE],
    "certificates": [TEST],
}


@pytest.mark.parametrize(
    ("table", "column", "misread"),
    [
        ("project", "bar_grade", 80),
        ("project", "code", "ACI 318-08"),
        ("mats", "style", STYLE.replace("D28.0", "D2.0")),
        ("mats", "grade", 60),
        ("mats", "lap", 3),
        ("requirements", "specified", "#8 @ 12 E.W."),
        ("requirements", "thickness", 3),
        ("requirements", "cover", 7),
        ("certificates", "wire", "D26"),
        ("certificates", "yield", 88.4),
    ],
)
def test_a_misread_value_decides_no_finding(table, column, misread):
    """Whatever is decided with the wrong value is what the right one gives."""

    def outcomes(package):
        findings = wwrcheck.check(package, fixes=False).findings
        return {(f.rule, f.subject, f.wires): (f.outcome, f.provided, f.required) for f in findings}

    rows = REVIEW[table]
    wrong = rows | {column: misread} if table == "project" else [rows[0] | {column: misread}]
    right = outcomes(package_from_data(REVIEW))
    assert outcomes(package_from_data(REVIEW | {table: wrong})) != right
    held = outcomes(scanned(REVIEW | {table: wrong}, **{table: column}))
    decided = {key: each for key, each in held.items() if each[0] != "needs_info"}
    assert decided == {key: right.get(key) for key in decided}


def test_an_unconfirmed_value_keeps_a_package_from_conforming():
    data = {"mats": [MAT | USE | {"fy": 60, "cover": 2, "exposure": "interior", "quantity": 9}]}
    data["project"] = {"name": "Depot"}
    conforming = wwrcheck.check(scanned(data, project="name")).disposition
    assert conforming.startswith("conforms")
    assert wwrcheck.check(scanned(data, mats="fc")).disposition == "incomplete"


def test_a_quantity_waits_where_a_check_counts_it():
    mat = MAT | USE | {"quantity": 4}
    finding = found(scanned({"mats": [mat]}, mats="quantity"), "fit.quantity")
    assert finding.missing == ("confirmed",)


def test_a_row_shares_one_picture_and_a_note_has_its_own():
    values = wwrcheck.check(scanned({"mats": [MAT]}, mats="style grade standard")).unconfirmed
    note = next(value for value in values if value.field == "standard")
    rows = scanned_rows([*values, replace(note, subject="M2")])
    assert [(row.subjects, len(row.values), row.source.box) for row in rows] == [
        (["M1"], 2, (0, 700, 90, 710)),
        (["M1", "M2"], 1, note.source.box),
    ]
