"""JPEG, PNG and TIFF as PDF pages, and the limits on them. None of this runs OCR."""

import struct
import zlib

import numpy as np
import pypdfium2
import pytest
from PIL import Image, ImageOps

import wwrcheck
from tests.scans.making import MATS, document, doubts, files, lines, picture, saved
from wwrcheck.intake.scans import installed
from wwrcheck.intake.scans.pictures import as_pdf
from wwrcheck.model.source import InputError, InputFile


def corner():
    """White, with its top left quarter black."""
    image = Image.new("L", (800, 400), 255)
    image.paste(0, (0, 0, 400, 200))
    return image


def turned_by_exif():
    exif = Image.Exif()
    exif[0x0112] = 6
    return corner().rotate(90, expand=True), exif


SAVED = {
    "PNG": lambda: saved(corner(), "PNG"),
    "black and white": lambda: saved(corner().convert("1"), "TIFF", compression="group4"),
    "palette": lambda: saved(corner().convert("P"), "PNG"),
    "16 bits": lambda: saved(Image.fromarray(np.array(corner()).astype("uint16") * 257), "PNG"),
    "clear paper": lambda: saved(
        Image.merge("LA", (Image.new("L", (800, 400)), ImageOps.invert(corner()))), "PNG"
    ),
    "CMYK": lambda: saved(corner().convert("CMYK"), "JPEG"),
    "a turned JPEG": lambda: saved(turned_by_exif()[0], "JPEG", exif=turned_by_exif()[1]),
    "a turned TIFF": lambda: saved(turned_by_exif()[0], "TIFF", exif=turned_by_exif()[1]),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_picture_looks_the_same_as_a_page(name):
    page = picture(as_pdf(InputFile("scan", SAVED[name]())).data, dpi=20)
    assert page.width == pytest.approx(2 * page.height, abs=2)
    quarters = np.array(page.resize((2, 2), Image.BOX))
    assert (quarters > 128).tolist() == [[False, True], [True, True]]


def test_each_frame_of_a_tiff_is_a_page_of_its_true_size():
    fax = Image.new("1", (1734, 2156), 1)
    data = saved(fax, "TIFF", save_all=True, append_images=[fax, fax], dpi=(204, 196))
    pages = pypdfium2.PdfDocument(as_pdf(InputFile("fax.tif", data)).data)
    assert [page.get_size() for page in pages] == [(612, 792)] * 3


def test_a_picture_past_the_limit_is_refused_from_its_header():
    data = bytearray(saved(corner(), "PNG"))
    data[16:24] = struct.pack(">II", 20_000, 9_000)
    data[29:33] = struct.pack(">I", zlib.crc32(data[12:29]))
    # Decoding it would find too few pixels, and call it damaged.
    with pytest.raises(InputError, match=r"big.png: the picture has 20,000 by 9,000 pixels"):
        wwrcheck.read_package(files(big_png=bytes(data)))


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "TIFF"])
@pytest.mark.parametrize("share", [0.02, 0.6])
def test_a_picture_that_is_cut_off_is_refused(kind, share):
    data = saved(corner(), kind)
    with pytest.raises(InputError, match="scan: the picture is damaged"):
        as_pdf(InputFile("scan", data[: max(int(share * len(data)), 9)]))


CALLOUT = lines("MAT S1", "6x6-W2.9xW2.9")


@pytest.mark.parametrize(
    ("mode", "dpi", "cause"), [("1", 110, "110 dpi in black and white"), ("L", 60, "60 dpi")]
)
def test_a_coarse_scan_is_left_in_doubt(mode, dpi, cause):
    scan = saved(picture(document(CALLOUT), dpi).convert(mode), "PDF", resolution=dpi)
    package = wwrcheck.read_package(files(mats_yaml=MATS, scan_pdf=scan))
    [reason] = doubts(package)
    assert cause in reason
    assert len(package.mats) == 3


def test_without_the_extra_a_scan_is_a_doubt_that_names_the_command(monkeypatch):
    monkeypatch.setattr(installed, "find_spec", lambda name: None)
    scan = saved(picture(document(CALLOUT)), "PNG")
    report = wwrcheck.check(files(mats_yaml=MATS, scan_png=scan))
    [doubt] = [each for each in report.not_read if each.blocking]
    assert 'pip install ".[ocr]"' in doubt.reason
    assert report.disposition == "incomplete"
