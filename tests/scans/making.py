"""Makes certificates, schedules and scans of them for the tests."""

import io
import json
import re

import pypdfium2
import typst

import wwrcheck
from wwrcheck.model.source import InputFile

MATS = """
mats:
  - {mark: M1, style: 6x6 D14.7/D14.7, grade: 80}
  - {mark: M2, style: 6x6-W2.9xW2.9, grade: 65}
  - {mark: M3, style: 4x12 D14.7/W8, grade: 70}
"""
CELL = re.compile(r"(.*?)(?:\^([0-9]))?(?:>([0-9]))?", re.S)


def quote(text):
    return json.dumps(text, ensure_ascii=False)


def table(*rows, ruled=True, align="center", inset=5):
    """Cells are separated by |. `text>3` spans three columns, and `text^2` two rows."""

    def cell(text):
        text, down, across = CELL.fullmatch(text.strip()).groups()
        return f"table.cell(colspan: {across or 1}, rowspan: {down or 1}, {quote(text)})"

    count = sum(int(CELL.fullmatch(each)[3] or 1) for each in rows[0].split("|"))
    cells = ", ".join(cell(each) for row in rows for each in row.split("|"))
    stroke = "0.6pt" if ruled else "none"
    options = f"columns: {count}, stroke: {stroke}, align: {align} + horizon"
    return f"#table({options}, inset: (x: {inset}pt, y: 5pt), {cells})\n\n"


def lines(*texts):
    return " \\\n".join(f"#{quote(text)}" for text in texts) + "\n\n"


def document(*parts, font="Libertinus Serif", size=10, paper=(11, 8.5)):
    start = f"#set page(width: {paper[0]}in, height: {paper[1]}in, margin: 0.4in)\n"
    start += f"#set text(font: {quote(font)}, size: {size}pt, ligatures: false)\n"
    return typst.compile((start + "".join(parts)).encode(), ignore_system_fonts=True)


def picture(pdf, dpi=200, page=0):
    return pypdfium2.PdfDocument(pdf)[page].render(dpi / 72, grayscale=True).to_pil().convert("L")


def saved(image, kind, **options):
    stream = io.BytesIO()
    image.save(stream, kind, **options)
    return stream.getvalue()


def files(**named):
    """`files(a_pdf=...)` is a file named a.pdf."""
    return [
        InputFile(".".join(name.rsplit("_", 1)), data.encode() if isinstance(data, str) else data)
        for name, data in named.items()
    ]


def read(pdf, mats=MATS):
    return wwrcheck.read_package(files(mats_yaml=mats, cert_pdf=pdf))


def doubts(package):
    return [item.reason for item in package.reading.not_read if item.blocking]
