"""Lettering that is not text is in doubt, and what only resembles it is not."""

import pytest

from tests.drawings.sheets import SIZE, STYLES, cloud, crowd, line, picture, sheet, stroked
from tests.intake.making import blocking, pdf, read, text

MAT = text(100, 700, "MAT S1", STYLES[0])
CALLOUT = STYLES[1] + SIZE


def pasted(x, y, width, height):
    return f"q {width} 0 0 {height} {x} {y} cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q\n"


def reasons(package):
    return [item.reason for item in blocking(package)]


@pytest.mark.parametrize(
    "drawn",
    [
        stroked(400, 400, CALLOUT),
        f"q 0 1 -1 0 900 0 cm {stroked(300, 400, CALLOUT)} Q\n",
        stroked(400, 400, CALLOUT).replace(" S\n", "\n") + "S\n",
        crowd() + "".join(stroked(400, 740 - 14 * n, CALLOUT) for n in range(4)),
    ],
    ids=["level", "turned", "in one path", "on a crowded plot"],
)
def test_strokes_beside_real_text(drawn):
    assert reasons(sheet(MAT, drawn)) == [
        "lettering on the page is drawn as lines or outlines, and is not read"
    ]


@pytest.mark.parametrize(
    "drawn",
    [
        picture(300, 300),
        cloud(300, 300, 400, 60),
        "".join(line(x, 300, x + 12, 312) for x in range(300, 700, 4)),
        "".join(line(x, 300, x + 5, 300) for x in range(300, 700, 8)),
        "".join(f"{x} 300 4 4 re f\n" for x in range(300, 700, 7)),
        stroked(1040, 400, "BRINDLEVALE WIRE") + stroked(1040, 380, "PRODUCTS INC"),
        pasted(1040, 300, 150, 100),
        crowd(),
    ],
    ids=["a mat", "a cloud", "hatching", "dashes", "bars in section", "a logo", "a seal", "a plan"],
)
def test_an_ordinary_plot_is_not_in_doubt(drawn):
    assert not blocking(sheet(MAT, drawn))


def test_strokes_that_come_with_their_text_are_read():
    note = f"<< /T (AutoCAD SHX Text) /Contents ({CALLOUT}) /Rect [400 399 720 409] >>"
    package = sheet(MAT, stroked(400, 400, CALLOUT), extra=f"/Annots [{note}]")
    assert [mat.style for mat in package.mats] == [STYLES[0], CALLOUT]
    assert not blocking(package)


def test_a_pasted_picture_is_in_doubt():
    assert reasons(sheet(MAT, pasted(400, 300, 400, 200))) == [
        "part of the page is a picture, which is not read"
    ]


def test_another_programs_reading_of_a_scan_is_not_trusted():
    package = read(a_pdf=pdf(pasted(0, 0, 1224, 792) + "3 Tr\n" + MAT))
    assert package.mats[0].sources["style"].scanned
    assert "another program's reading" in reasons(package)[0]


def test_an_empty_page_is_not_in_doubt():
    assert not blocking(read(a_pdf=pdf(MAT, "")))
