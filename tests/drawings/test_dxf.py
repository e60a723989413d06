"""DXF drawings."""

import io

import ezdxf
import pypdfium2
import pytest
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide

from tests.drawings.sheets import STYLES
from tests.intake.making import blocking, listed, read, styles, zipped
from wwrcheck.intake.drawing.dxf_picture import as_pdf
from wwrcheck.model.source import InputError

A, B, C = STYLES[:3]


def saved(drawing, binary=False):
    stream = io.BytesIO() if binary else io.StringIO()
    drawing.write(stream, fmt="bin" if binary else "asc")
    return stream.getvalue() if binary else drawing.encode(stream.getvalue())


def label(layout, x, y, *lines, height=1, **attributes):
    for number, words in enumerate(lines):
        at = x, y - 1.6 * height * number
        layout.add_text(words, height=height, dxfattribs={"insert": at, **attributes})


def one_mat(version="R2018"):
    drawing = ezdxf.new(version)
    label(drawing.modelspace(), 0, 0, "MAT S1", A)
    return drawing


@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
@pytest.mark.parametrize("binary", [False, True])
def test_versions_and_forms(version, binary):
    assert styles(read(a_dxf=saved(one_mat(version), binary))) == {"S1": A}


def test_a_dxf_is_known_by_its_content_and_in_an_archive():
    data = saved(one_mat())
    assert styles(read(a_txt=data.replace(b"\n", b"\r\n"))) == {"S1": A}
    assert styles(read(a_zip=zipped({"a.dxf": data}))) == {"S1": A}


@pytest.mark.parametrize("height", [0.09, 4.5, 250])
def test_centered_titles_in_any_units(height):
    drawing = ezdxf.new()
    for n in range(3):
        x, y = 1e5, -22 * n * height
        for words, drop in ((f"MAT S{n}", 0), (STYLES[n], 19)):
            placed = drawing.modelspace().add_text(words, height=height)
            placed.set_placement((x, y - drop * height), align=TextEntityAlignment.MIDDLE_CENTER)
    assert styles(read(a_dxf=saved(drawing))) == {f"S{n}": STYLES[n] for n in range(3)}


def test_mtext_without_its_codes():
    drawing = ezdxf.new()
    content = (
        r"{\fArial|b1;\W3.75;\LMAT S1\l}\P{\K" + B + r"}\P"
        r"6\U+00D712 D10/D4 96" + "\" x 9'-8" + r'{\H0.7x;\S1#2;}"\PREPLACES #4 @ 12'
    )
    drawing.modelspace().add_mtext(content, {"char_height": 1, "rotation": 90})
    package = read(a_dxf=saved(drawing))
    assert styles(package) == {"S1": f'{A} 96" x 9\'-8.5"'}
    assert package.mats[0].specified == "#4 @ 12"
    assert "struck out" in listed(package)


def test_blocks_and_their_attributes():
    drawing = ezdxf.new()
    tag = drawing.blocks.new("TAG")
    label(tag, 0, 0, "MARK:", "STYLE:")
    tag.add_attdef("MARK", (8, 0), height=1)
    tag.add_attdef("STYLE", (8, -1.6), height=1)
    note = drawing.blocks.new("NOTE")
    label(note, 0, 0, "ALL WWR TO BE GRADE 80.")
    drawing.blocks.new("BORDER").add_blockref("NOTE", (0, -50))
    drawing.modelspace().add_blockref("BORDER", (0, 0))
    for n, turn in enumerate((0, 90)):
        insert = drawing.modelspace().add_blockref("TAG", (100 * n, 0), {"rotation": turn})
        insert.set_scale(2).add_auto_attribs({"MARK": f"S{n}", "STYLE": STYLES[n]})
    package = read(a_dxf=saved(drawing))
    assert styles(package) == {"S0": A, "S1": B}
    assert [mat.grade for mat in package.mats] == [80, 80]


def test_a_leader_and_a_dimension():
    drawing = ezdxf.new(setup=True)
    leader = drawing.modelspace().add_multileader_mtext("Standard")
    leader.set_content(f"MAT S1\n{A}", char_height=1)
    leader.add_leader_line(ConnectionSide.left, [Vec2(-20, -15)])
    leader.build(insert=Vec2(0, 0))
    dimension = drawing.modelspace().add_linear_dim((0, 40), (0, 38), (30, 38), text="#5 @ 9 ADDED")
    dimension.render()
    package = read(a_dxf=saved(drawing))
    assert styles(package) == {"S1": A}
    assert [item.text for item in blocking(package)] == ["#5 @ 9 ADDED"]


def test_a_ruled_schedule_and_a_note_in_a_layout():
    drawing = ezdxf.new()
    model = drawing.modelspace()
    for x, *cells in ((1, "MARK", "S1", "S2"), (11, "STYLE", A, B), (31, "QTY", "4", "5")):
        for row, cell in enumerate(cells):
            label(model, x, -2 - 3 * row, cell)
    for x in (0, 10, 30, 40):
        model.add_line((x, 0), (x, -9))
    for y in range(0, -10, -3):
        model.add_lwpolyline([(0, y), (40, y)])
    label(drawing.layout("Layout1"), 0, 0, "ALL WWR TO BE GRADE 80.", height=0.1)
    package = read(a_dxf=saved(drawing))
    assert [(mat.mark, mat.quantity, mat.grade) for mat in package.mats] == [
        ("S1", 4, 80),
        ("S2", 5, 80),
    ]
    assert package.mats[0].sources["grade"].page == 2


@pytest.mark.parametrize("switch", ["off", "freeze"])
def test_what_would_not_plot_is_set_aside(switch):
    drawing = one_mat()
    getattr(drawing.layers.add("OLD"), switch)()
    label(drawing.modelspace(), 50, 0, "MAT S2", B, layer="OLD")
    label(drawing.blocks.new("TAG"), 0, 0, "MAT S3", C)
    drawing.modelspace().add_blockref("TAG", (100, 0), {"layer": "OLD"})
    package = read(a_dxf=saved(drawing))
    assert styles(package) == {"S1": A}
    assert "set aside as hidden" in listed(package)


def test_what_is_not_in_the_file_is_in_doubt():
    drawing = one_mat()
    drawing.add_xref_def("schedule.dwg", "SCHEDULE")
    drawing.modelspace().add_blockref("SCHEDULE", (50, 0))
    drawing.modelspace().add_image(drawing.add_image_def("a.png", (9, 9)), (0, 20), (9, 9))
    reasons = [item.reason for item in blocking(read(a_dxf=saved(drawing)))]
    assert ["`SCHEDULE`" in reasons[0], "a picture" in reasons[1]] == [True, True]


def test_a_values_box_is_on_the_picture():
    data = saved(one_mat())
    source = read(a_dxf=data).mats[0].sources["style"]
    page = pypdfium2.PdfDocument(as_pdf(data))[source.page - 1]
    assert page.get_textpage().get_text_bounded(*source.box).strip() == A


def test_bad_files_are_refused_with_the_cause():
    whole = saved(one_mat())
    with pytest.raises(InputError, match=r"a\.dxf: the DXF is cut off"):
        read(a_dxf=whole[: len(whole) // 2])
    with pytest.raises(InputError, match=r"a\.dxf: the DXF is damaged"):
        read(a_dxf=b"0\nSECTION\n2\nENTITIES\nwords\nwhere\ncodes belong\n0\nEOF\n")
    drawing = one_mat()
    drawing.blocks.new("LOOP").add_blockref("LOOP", (1, 1))
    drawing.modelspace().add_blockref("LOOP", (0, 0))
    with pytest.raises(InputError, match="nested"):
        read(a_dxf=saved(drawing))


def test_blocks_that_multiply_are_refused_before_they_are_copied():
    drawing = one_mat()
    drawing.blocks.new("B0").add_line((0, 0), (1, 1))
    for level in range(1, 9):
        block = drawing.blocks.new(f"B{level}")
        for n in range(10):
            block.add_blockref(f"B{level - 1}", (n, 0))
    drawing.modelspace().add_blockref("B8", (0, 0))
    with pytest.raises(InputError, match="more than 500,000 entities"):
        read(a_dxf=saved(drawing))


@pytest.mark.parametrize("name", ["a_dwg", "a_ifc"])
def test_other_cad_files_are_refused_by_name(name):
    with pytest.raises(InputError, match="plot it to PDF"):
        read(**{name: b"AC1032"})


def test_a_title_on_the_layout_names_the_mat_in_its_viewport():
    drawing = ezdxf.new()
    model, layout = drawing.modelspace(), drawing.layouts.new("Sheet")
    for n, style in enumerate((A, B)):
        model.add_line((500 * n, 0), (500 * n + 900, 0))
        label(model, 500 * n, -10, style, height=4)
        layout.add_viewport((4 + 8 * n, 6), (6.5, 4), (500 * n + 120, 40), 192)
        label(layout, 1.5 + 8 * n, 3.6, f"MAT S{n + 1}", height=0.2)
    package = read(a_dxf=saved(drawing))
    assert (styles(package), blocking(package)) == ({"S1": A, "S2": B}, [])
    assert len(pypdfium2.PdfDocument(as_pdf(saved(drawing)))) == 1


def test_what_no_viewport_shows_is_still_read():
    drawing = one_mat()
    layout = drawing.layouts.new("Sheet")
    layout.add_viewport((4, 6), (6.5, 4), (900, 900), 50)
    label(layout, 1, 1, "DRAWN BY AB")
    assert styles(read(a_dxf=saved(drawing))) == {"S1": A}


def test_a_schedule_that_is_lined_up_with_tabs():
    drawing = ezdxf.new()
    rows = [("MARK", "STYLE", "QTY"), ("S1", A, "4"), ("S22", B, "15")]
    content = r"\pxt8,32;" + r"\P".join(map("^I".join, rows))
    drawing.modelspace().add_mtext(content, dxfattribs={"char_height": 1})
    package = read(a_dxf=saved(drawing))
    assert styles(package) == {"S1": A, "S22": B}
    assert [mat.quantity for mat in package.mats] == [4, 15]
