"""Makes the files that the tests read, and reads them."""

import io
import math
import zipfile
from xml.sax.saxutils import escape

import xlsxwriter

from wwrcheck.intake import read_package
from wwrcheck.model.callout import format_style, parse_style
from wwrcheck.model.source import InputFile


def read(**files):
    """`read(a_csv=...)` reads a file named a.csv."""
    return read_package(
        InputFile(".".join(name.rsplit("_", 1)), data.encode() if isinstance(data, str) else data)
        for name, data in files.items()
    )


def without_ocr(monkeypatch):
    """For tests of what is found on a page before any OCR."""
    monkeypatch.setattr("wwrcheck.intake.drawing.pdf_pages.recognize", lambda *_: {})


def styles(package):
    return {mat.mark: format_style(parse_style(mat.style)) for mat in package.mats}


def values(row):
    return row.model_dump(exclude_none=True)


def blocking(package):
    return [item for item in package.reading.not_read if item.blocking]


def listed(package):
    return "\n".join(f"{item.source}: {item.reason}" for item in package.reading.not_read)


def xlsx(tabs, finish=None):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        for name, rows in tabs.items():
            tab = book.add_worksheet(name)
            for number, row in enumerate(rows):
                tab.write_row(number, 0, row)
        if finish:
            finish(book, book.worksheets()[0])
    return stream.getvalue()


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return stream.getvalue()


def ods(rows, row_attributes=""):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    body = "".join(
        f"<table:table-row{row_attributes}>"
        + "".join(cell.format(escape(str(value))) for value in row)
        + "</table:table-row>"
        for row in rows
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Mats">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


def text(x, y, *lines, size=10, angle=0):
    """Lines of PDF text, one under another."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    shown = "".join(f"<{line.encode('cp1252').hex()}> Tj T* " for line in lines)
    turn = f"{cos:.6f} {sin:.6f} {-sin:.6f} {cos:.6f} {x} {y}"
    return f"BT /F {size} Tf {1.3 * size} TL {turn} Tm {shown}ET\n"


def table(x, y, widths, rows, ruled=True):
    """A table with its top left corner at x, y. A cell may have several lines."""
    drawn = ""
    for row in rows:
        height = 7 + 13 * max(cell.count("\n") + 1 for cell in row)
        left = x
        for width, cell in zip(widths, row, strict=True):
            drawn += f"{left} {y - height} {width} {height} re S\n" if ruled else ""
            drawn += text(left + 4, y - 13, *cell.split("\n")) if cell else ""
            left += width
        y -= height
    return drawn


PICTURE = "q 1200 0 0 800 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q\n"


def pdf(*pages, extra=""):
    """Pages of 1224 by 792 points. `extra` goes into each page's dictionary."""
    kids = " ".join(f"{4 + 2 * number} 0 R" for number in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    for content in pages:
        objects.append(
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 1224 792] {extra} "
            f"/Resources << /Font << /F 3 0 R >> >> /Contents {len(objects) + 2} 0 R >>"
        )
        objects.append(f"<< /Length {len(content)} >>\nstream\n{content}\nendstream")
    parts, offsets, at = ["%PDF-1.4\n"], [], 9
    for number, body in enumerate(objects, 1):
        parts.append(f"{number} 0 obj\n{body}\nendobj\n")
        offsets.append(f"{at:010} 00000 n \n")
        at += len(parts[-1])
    count = len(objects) + 1
    parts.append(f"xref\n0 {count}\n0000000000 65535 f \n{''.join(offsets)}")
    parts.append(f"trailer\n<< /Size {count} /Root 1 0 R >>\nstartxref\n{at}\n%%EOF\n")
    return "".join(parts).encode()
