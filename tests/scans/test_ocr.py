"""Scans from end to end, with the real models. The pages are small, to keep this quick."""

import io
import json
import os
import random
import subprocess
import sys

import pytest
import typst
from PIL import Image, ImageChops, ImageDraw, ImageFont

import wwrcheck
from benchmarks import made_up_scans
from tests.scans.making import MATS, document, doubts, files, lines, picture, saved, table
from wwrcheck.intake.scans import pages
from wwrcheck.model.callout import parse_style
from wwrcheck.report.crop import crop

STYLES = {
    "S-1": '4x12 D28.0/D16.0 96"(+1,+1) x 16\'-0"(6,18)',
    "S-2": '6x8 W8.0/W4.0 72"(+2,+2) x 25\'-8"(12,24)',
    "S-3": '6x6 W2.9/W2.9 48"(+1,+1) x 11\'-6"(3,3)',
}
ROWS = [f"{mark}|{style}|{count}" for count, (mark, style) in enumerate(STYLES.items(), 7)]
SMALL = (7, 3)


def schedule(ruled=True, **options):
    drawn = table("MARK|STYLE|QTY", *ROWS, ruled=ruled, inset=10)
    return document(lines("MAT SCHEDULE"), drawn, paper=SMALL, **options)


def assert_read(package):
    read = {mat.mark: (parse_style(mat.style), mat.quantity) for mat in package.mats}
    assert read == {
        mark: (parse_style(style), count) for count, (mark, style) in enumerate(STYLES.items(), 7)
    }
    assert all(source.scanned for mat in package.mats for source in mat.sources.values())
    assert doubts(package) == []


def read(image, **options):
    return wwrcheck.read_package(files(scan_png=saved(image, "PNG", dpi=(200, 200))), **options)


@pytest.mark.parametrize("degrees", [2, 88, 181, 270])
def test_a_page_is_read_whichever_way_it_lay(degrees):
    assert_read(read(picture(schedule()).rotate(degrees, Image.BICUBIC, True, fillcolor=255)))


@pytest.mark.parametrize("scanner", [made_up_scans.SCANNERS[0], made_up_scans.SCANNERS[3]])
def test_a_typewritten_schedule_with_no_rules(scanner):
    pdf = schedule(ruled=False, font="DejaVu Sans Mono", size=9)
    scan = made_up_scans.scan(pdf, scanner, random.Random(1))
    assert_read(wwrcheck.read_package(files(scan_tif=scan)))


def test_a_faint_copy():
    assert_read(read(picture(schedule()).point(lambda level: 190 + level / 4)))


@pytest.mark.parametrize("color", ["black", "yellow"])
def test_lettering_plotted_as_outlines(color):
    source = (
        f"#set page(width: 7in, height: 3in, margin: 0.6in, fill: none)\n#set text(fill: {color})\n"
    )
    svg = typst.compile((source + lines("MAT S1", STYLES["S-1"], "QTY: 12")).encode(), format="svg")
    outlined = document(f"#image(bytes({json.dumps(svg.decode())}))", paper=(8, 4))
    [mat] = wwrcheck.read_package(files(plot_pdf=outlined)).mats
    assert (mat.mark, parse_style(mat.style), mat.quantity) == (
        "S1",
        parse_style(STYLES["S-1"]),
        12,
    )


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_the_crop_of_a_turned_certificate_is_upright(degrees):
    drawn = table("Heat|Wire|Yield", "A101|D14.7|86,200")
    page = picture(document(lines("MILL TEST REPORT"), drawn, paper=(4, 2)))
    scan = saved(page.rotate(degrees, expand=True), "PNG", dpi=(200, 200))
    originals = files(mats_yaml=MATS, scan_png=scan)
    source = wwrcheck.read_package(originals).certificates[0].sources["yield"]
    assert source.turn == degrees
    width, height = Image.open(io.BytesIO(crop(originals, source))).size
    assert width > height


def test_a_value_keeps_its_true_place_on_a_skewed_page():
    page = picture(schedule()).rotate(3, Image.BICUBIC, fillcolor=255)
    originals = files(scan_png=saved(page, "PNG", dpi=(200, 200)))
    source = wwrcheck.read_package(originals).mats[2].sources["quantity"]
    left, bottom, right, top = (edge * 200 / 72 for edge in source.box)
    inside = page.crop((left - 2, page.height - top - 2, right + 2, page.height - bottom + 2))
    ink = inside.point(lambda level: level < 128).getbbox()
    # The whole digit lies inside the box, with paper all around it.
    assert 0 < ink[0] < ink[2] < inside.width
    assert 0 < ink[1] < ink[3] < inside.height
    assert crop(originals, source).startswith(b"\x89PNG")


def test_no_row_vanishes_under_a_stamp():
    page = picture(schedule(ruled=False))
    stamp = Image.new("L", (700, 200), 255)
    ImageDraw.Draw(stamp).text((20, 20), "APPROVED", font=ImageFont.load_default(120), fill=90)
    layer = Image.new("L", page.size, 255)
    layer.paste(stamp.rotate(8, fillcolor=255), (200, 160))
    package = read(ImageChops.darker(page, layer))
    assert len(package.mats) + len(doubts(package)) >= 3


def test_a_struck_row_is_a_doubt():
    _, bottom, _, top = read(picture(schedule())).mats[1].sources["style"].box
    page = picture(schedule())
    level = page.height - (bottom + top) / 2 * 200 / 72
    ImageDraw.Draw(page).line((95, level - 2, 880, level), fill=0, width=3)
    assert [reason for reason in doubts(read(page)) if "line through" in reason]


def test_a_scanned_certificate_waits_but_for_what_arithmetic_confirms():
    body = lines(
        "MILL TEST REPORT",
        "Heat: 7D730356",
        "Wire size: D14.7",
        "Area: 0.147 sq in",
        "Yield strength: 78,400 psi",
        "Tensile strength: 91.3 ksi (629.5 MPa)",
        "Weld shear: 7860, 6690, 7120, 7430",
        "Weld shear average: 7275",
    )
    scan = saved(picture(document(body, paper=SMALL)), "PDF", resolution=200)
    report = wwrcheck.check(files(mats_yaml=MATS, cert_pdf=scan), fixes=False)
    assert {each.field: each.text for each in report.unconfirmed} == {
        "heat": "7D730356",
        "yield": "78.4",
    }
    assert [f.outcome for f in report.findings if f.rule == "a1064.yield"] == ["needs_info"]


def test_a_typed_file_confirms_a_scan_and_outranks_it():
    typed = f'Mark,Style,Qty\nS-1,"{STYLES["S-1"].replace(chr(34), 2 * chr(34))}",7\n'
    scan = saved(picture(schedule()), "PNG", dpi=(200, 200))
    report = wwrcheck.check(files(scan_png=scan, typed_csv=typed), fixes=False)
    assert {value.subject for value in report.unconfirmed} == {"S-2", "S-3"}


def test_a_scanned_design_file_gives_unconfirmed_requirements():
    notes = lines(
        "GENERAL STRUCTURAL NOTES",
        "1. CONCRETE WORK SHALL CONFORM TO ACI 318-14.",
        '2. PROVIDE 5" SLAB ON GRADE WITH 6x6-W4.0xW4.0 WWR.',
    )
    design = files(notes_png=saved(picture(document(notes, paper=SMALL)), "PNG", dpi=(200, 200)))
    mats = "mats: [{mark: M1, style: 6x6-W2.9xW2.9, grade: 65, member: slab_on_ground}]"
    report = wwrcheck.check(files(mats_yaml=mats), design=design, fixes=False)
    assert {"code", "specified", "thickness"} <= {value.field for value in report.unconfirmed}
    assert report.disposition == "incomplete"
    trusted = wwrcheck.check(files(mats_yaml=mats), design=design, trust_scans=True, fixes=False)
    assert trusted.disposition == "revise_and_resubmit"


def test_a_revision_reads_only_its_new_pages(tmp_path, monkeypatch):
    def tiff(*marks):
        first, *others = (
            picture(document(lines(f"MAT {mark}", "6x6-W2.9xW2.9"), paper=(4, 2))) for mark in marks
        )
        return saved(first, "TIFF", save_all=True, append_images=others, dpi=(200, 200))

    monkeypatch.setenv("WWRCHECK_CACHE_DIR", str(tmp_path))
    monkeypatch.setenv("WWRCHECK_OCR_THREADS", "2")
    rasters, steps, read_raster = [], [], pages.read_raster
    monkeypatch.setattr(pages, "read_raster", lambda *a: rasters.append(a) or read_raster(*a))
    wwrcheck.read_package(files(a_tif=tiff("S1", "S2")), lambda *step: steps.append(step))
    assert [step[1:] for step in steps if step[0] == f"{pages.PROGRESS}a.tif"] == [
        (0, 2),
        (1, 2),
        (2, 2),
    ]
    revised = wwrcheck.read_package(files(b_tif=tiff("S3", "S1", "S2")))
    assert [(mat.mark, mat.sources["style"].page) for mat in revised.mats] == [
        ("S3", 1),
        ("S1", 2),
        ("S2", 3),
    ]
    assert len(rasters) == 3


def test_a_blank_side_with_specks_is_no_doubt():
    page = Image.new("L", (1000, 600), 255)
    for x in range(50, 950, 90):
        page.paste(0, (x, x // 2, x + 2, x // 2 + 2))
    back = saved(page, "PNG", dpi=(200, 200))
    package = wwrcheck.read_package(files(mats_yaml=MATS, back_png=back))
    assert doubts(package) == []


WATCHED = """
import os, sys

def watch(event, arguments):
    if event == "import" and arguments[0] == "onnxruntime":
        print("telemetry off:", os.environ.get("ORT_DISABLE_TELEMETRY"))
        # Keeps this test from ever being the one that calls home.
        os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    if event.startswith("socket."):
        raise SystemExit(event)

sys.addaudithook(watch)
import wwrcheck
print("mats:", len(wwrcheck.read_package(sys.argv[1:]).mats))
print("loaded:", *sorted({"cv2", "numpy", "onnxruntime", "rapidocr"} & set(sys.modules)))
"""


def watched(folder, name, data):
    (folder / name).write_bytes(data)
    settings = os.environ | {"HOME": str(folder), "WWRCHECK_CACHE_DIR": ""}
    settings.pop("ORT_DISABLE_TELEMETRY", None)
    command = [sys.executable, "-c", WATCHED, name]
    done = subprocess.run(command, cwd=folder, env=settings, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


def test_telemetry_is_off_before_onnxruntime_is_imported_and_nothing_is_fetched(tmp_path):
    printed = watched(tmp_path, "scan.png", saved(picture(schedule()), "PNG", dpi=(200, 200)))
    assert printed == ["telemetry off: 1", "mats: 3", "loaded: cv2 numpy onnxruntime"]
    assert [path.name for path in tmp_path.iterdir()] == ["scan.png"]


def test_a_pdf_with_text_loads_no_ocr(tmp_path):
    assert watched(tmp_path, "typed.pdf", schedule()) == ["mats: 3", "loaded:"]
