"""The manufacturer's own drawings, marked up, and pictures of their callouts."""

import io
import zipfile

import pypdfium2
import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter

import wwrcheck
from tests.report.packages import GOOD, LIGHT_CROSS_WIRE, drawings, package_file, page_texts
from wwrcheck.model.source import InputError, InputFile, Source
from wwrcheck.report.crop import crop
from wwrcheck.report.formats import render
from wwrcheck.report.response import ReviewResponse

STYLES = {"WWR-1": GOOD, "WWR-2": LIGHT_CROSS_WIRE}


def marked(sheet, response=None):
    files = [sheet, package_file({})]
    return render(wwrcheck.check(files), "marked-pdf", originals=files, response=response)


def comments(pdf, page=0):
    annotations = (each.get_object() for each in PdfReader(io.BytesIO(pdf)).pages[page]["/Annots"])
    return [each for each in annotations if each["/Subtype"] == "/Square"]


def text_inside(pdf, box):
    with pypdfium2.PdfDocument(pdf) as document:
        return document[0].get_textpage().get_text_bounded(*map(float, box))


def zipped(file):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr(f"sheets/{file.name}", file.data)
    return InputFile("submittal.zip", out.getvalue())


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_the_faulty_callout_is_framed_and_no_other(turn):
    sheet = drawings(STYLES, turn)
    (comment,) = comments(marked(sheet))
    assert "D20/D6" in text_inside(sheet.data, comment["/Rect"])
    assert "WWR-2" in comment["/Contents"]
    assert "A1064" in comment["/Contents"]
    assert "/N" in comment["/AP"]


def test_the_comments_are_the_reviewers():
    (comment,) = comments(marked(drawings(STYLES), ReviewResponse("Rejected", "Émile (EOR) \\")))
    assert comment["/T"] == "Émile (EOR) \\"


def test_their_sheet_is_kept_and_the_report_follows():
    sheet = drawings(STYLES)
    first, second, *_ = page_texts(marked(sheet))
    assert first == page_texts(sheet.data)[0]
    assert "Action list" in second


def test_drawings_in_an_archive_are_marked_too():
    assert len(comments(marked(zipped(drawings(STYLES))))) == 1


def test_a_page_that_could_not_be_read_is_framed():
    writer = PdfWriter(clone_from=io.BytesIO(drawings(STYLES).data))
    scan, out = io.BytesIO(), io.BytesIO()
    Image.effect_noise((850, 1100), 60).save(scan, "PDF")
    writer.append(scan)
    writer.write(out)
    (comment,) = comments(marked(InputFile("drawings.pdf", out.getvalue())), page=1)
    assert comment["/Contents"].startswith("Not read")


def test_with_no_drawings_it_says_what_to_use(report):
    with pytest.raises(InputError, match="use the pdf format"):
        render(report, "marked-pdf", originals=[package_file(STYLES)])


@pytest.mark.parametrize("turn", [0, 90])
def test_a_crop_shows_the_callout_upright(turn):
    sheet = drawings(STYLES, turn)
    source = wwrcheck.check([sheet]).mats[0].source
    picture = Image.open(io.BytesIO(crop([sheet], source)))
    assert picture.width > picture.height
    assert picture.convert("L").getextrema()[0] < 50


@pytest.mark.parametrize(
    "source",
    [
        Source("drawings.pdf", page=9, box=(0, 0, 9, 9)),
        Source("drawings.pdf", page=1, box=(5000, 5000, 5009, 5009)),
        Source("drawings.pdf", page=1, box=(90, 90, 80, 80)),
        Source("other.pdf", page=1, box=(0, 0, 9, 9)),
    ],
)
def test_a_place_that_is_not_on_a_sheet_is_refused(source):
    with pytest.raises(InputError):
        crop([drawings(STYLES)], source)
