"""Made-up schedules, drawings and certificates with their right values, and scans of them."""

import io
import json
import math
import random
from dataclasses import dataclass, field

import cv2
import numpy as np
import pypdfium2
import typst
from PIL import Image

# The first three come with typst. The others are used where the machine has them.
FONTS = ["Libertinus Serif", "DejaVu Sans Mono", "New Computer Modern"]
FONTS += ["Liberation Sans", "Liberation Sans Narrow", "Liberation Mono", "DejaVu Sans"]
FONTS += ["Nimbus Sans", "Nimbus Mono PS", "C059", "URW Bookman", "URW Gothic"]
_SIZES = {"W": (1.4, 2.1, 2.9, 4.0, 5.5, 8.0), "D": (4.0, 6.5, 8.6, 11.0, 14.7, 18.3, 20.0, 31.0)}


@dataclass(frozen=True)
class Scanner:
    name: str
    dpi: int
    black_and_white: bool = False
    photo: bool = False


SCANNERS = [
    Scanner("300 dpi, black and white", 300, black_and_white=True),
    Scanner("200 dpi, black and white", 200, black_and_white=True),
    Scanner("200 dpi, gray JPEG", 200),
    Scanner("150 dpi, gray JPEG", 150),
    Scanner("Photo, slanted and shaded", 220, photo=True),
]


@dataclass
class Original:
    pdf: bytes
    mats: dict[str, dict[str, object]] = field(default_factory=dict)
    """By mark."""
    certificates: list[dict[str, object]] = field(default_factory=list)


def _text(words: object) -> str:
    return json.dumps(str(words))


def _compiled(body: str, font: str, size: float, paper: tuple[float, float]) -> bytes:
    start = f"#set page(width: {paper[0]}in, height: {paper[1]}in, margin: 0.6in)\n"
    start += f"#set text(font: ({_text(font)}, {_text(FONTS[0])}), size: {size}pt)\n"
    return typst.compile((start + body).encode())


def _table(rows: list[list[object]], rng: random.Random) -> str:
    stroke = rng.choice(["0.6pt", "0.6pt", "none", "(x: none, y: 0.5pt)"])
    cells = ", ".join(_text(cell) for row in rows for cell in row)
    options = f"stroke: {stroke}, align: {rng.choice(['left', 'center'])}, inset: (x: 9pt, y: 5pt)"
    return f"#table(columns: {len(rows[0])}, {options}, {cells})\n\n"


def _mat(rng: random.Random) -> dict[str, object]:
    letter = rng.choice("WD")
    cross, line = sorted(rng.choices(_SIZES[letter], k=2))
    across, along = rng.choice((3, 4, 6, 8, 12)), rng.choice((4, 6, 8, 12, 16))
    width, side, end = rng.choice((48, 72, 96)), rng.choice((1, 2, 3)), rng.choice((3, 6, 12))
    spaces = rng.randint(120, 280) // along
    length = spaces * along + 2 * end
    wires = rng.choice([" {0}{1}/{0}{2}", "-{0}{1}x{0}{2}"]).format(letter, line, cross)
    size = f'{width}"(+{side},+{side}) x {length // 12}\'-{length % 12}"({end},{end})'
    inches = (width // across + 1) * length * line + (spaces + 1) * (width + 2 * side) * cross
    return {
        "style": f"{across}x{along}{wires} {size}",
        "grade": rng.choice((65, 70, 75, 80)),
        "quantity": rng.choice((rng.randint(1, 9), rng.randint(10, 150))),
        # Steel weighs 3.4 lb a foot for each square inch, and a size is in hundredths of one.
        "weight": round(inches * 0.034 / 12),
    }


def schedule(rng: random.Random, font: str) -> Original:
    letter = rng.choice("ABFSW")
    mats = {f"{letter}-{number}": _mat(rng) for number in range(1, 11)}
    rows: list[list[object]] = [["MARK", "STYLE", "GRADE", "QTY", "WT. EA."]]
    rows += [[mark, *mat.values()] for mark, mat in mats.items()]
    body = f"= WWR MAT SCHEDULE\n{_table(rows, rng)}ALL WWR TO BE ASTM A1064."
    return Original(_compiled(body, font, rng.choice((9, 10, 11)), (11, 8.5)), mats)


def drawing(rng: random.Random, font: str, paper: tuple[int, int] = (17, 11)) -> Original:
    """A mat's detail for each 8 by 3.4 in. of paper. Every fourth has its callout turned."""
    mats, body = {}, "#place(rect(width: 100%, height: 100%))\n"
    for index in range(paper[0] // 8 * (paper[1] * 3 // 11)):
        row, column = divmod(index, paper[0] // 8)
        mark, mat = f"{rng.choice('FSW')}{index + 10}", _mat(rng)
        mats[mark] = mat
        said = f"QTY: {mat['quantity']}    GRADE {mat['grade']}    WT = {mat['weight']} LBS"
        callout = f"stack(spacing: 6pt, strong({_text(f'MAT {mark}')}), "
        callout += f"{_text(mat['style'])}, {_text(said)})"
        x, y = 1.4 + 8 * column, 0.3 + 3.25 * row
        grid = "table(columns: (0.2in,) * 20, rows: (0.15in,) * 10, stroke: 0.4pt)"
        body += f"#place(dx: {x}in, dy: {y + 0.3}in, {grid})\n"
        if index % 4 == 3:
            turned = f"rotate(-90deg, reflow: true, {callout})"
            body += f"#place(dx: {x - 1}in, dy: {y - 0.2}in, {turned})\n"
        else:
            body += f"#place(dx: {x}in, dy: {y + 2}in, {callout})\n"
    return Original(_compiled(body, font, rng.choice((8, 9)), paper), mats)


def certificate(rng: random.Random, font: str) -> Original:
    tests = []
    for _ in range(rng.randint(2, 4)):
        letter, strength = rng.choice("WD"), rng.randint(700, 900)
        size = rng.choice(_SIZES[letter])
        tests.append(
            {
                "heat": f"{rng.choice('BK7')}{rng.randint(10_000, 99_999)}",
                "wire": f"{letter}{size}",
                "yield": strength / 10,
                "tensile": (strength + rng.randint(100, 130)) / 10,
                "bend": "pass",
                "weld_shear": [5 * round(size * rng.uniform(80, 110)) for _ in range(2)],
            }
        )
    unit, shown = rng.choice([("psi", lambda ksi: f"{ksi * 1000:,.0f}"), ("ksi", str)])
    rows = [["Heat No.", "Wire Size", "Diameter (in.)", f"Yield ({unit})", f"Tensile ({unit})"]]
    rows[0] += ["Bend", "Weld Shear 1", "Weld Shear 2"]
    for test in tests:
        diameter = f"{math.sqrt(float(test['wire'][1:]) / 25 / math.pi):.3f}"
        rows.append([test["heat"], test["wire"], diameter, shown(test["yield"])])
        rows[-1] += [shown(test["tensile"]), "PASS", *test["weld_shear"]]
    layout = rng.randrange(3)
    if layout == 0:
        body = _table(rows, rng)
    elif layout == 1:
        least = ["Minimum", "", "", shown(65.0), shown(75.0), "", "", ""]
        body = _table([list(each) for each in zip(rows[0], least, *rows[1:], strict=True)], rng)
    else:
        del tests[2:]
        blocks = (zip(rows[0], row, strict=True) for row in rows[1:3])
        body = "\n\n".join(" \\\n".join(f"#{_text(f'{a}: {b}')}" for a, b in b_) for b_ in blocks)
    body = f"= Certified Mill Test Report\nASTM A1064 welded wire reinforcement\n\n{body}"
    return Original(_compiled(body, font, rng.choice((9, 10)), (11, 8.5)), certificates=tests)


def pixels(pdf: bytes, dpi: int) -> np.ndarray:
    document = pypdfium2.PdfDocument(pdf)
    return np.array(document[0].render(dpi / 72, grayscale=True).to_pil().convert("L"))


def scan(pdf: bytes, scanner: Scanner, rng: random.Random) -> bytes:
    """A TIFF or JPEG: skewed by up to 2 degrees, blurred, noisy, specked, and at times turned."""
    page = pixels(pdf, scanner.dpi)
    height, width = page.shape
    noise = np.random.default_rng(rng.getrandbits(32))
    for x, y in noise.integers(0, (width, height), (300, 2)).tolist():
        cv2.circle(page, (x, y), rng.choice((0, 1, 1)), 60, -1)
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), rng.uniform(-2, 2), 1)
    page = cv2.warpAffine(page, turn, (width, height), borderValue=255)
    if scanner.photo:
        corners = np.float32([(0, 0), (width, 0), (width, height), (0, height)])
        inward = np.float32([(1, 1), (-1, 1), (-1, -1), (1, -1)]) * (width, height)
        seen = np.float32(corners + inward * noise.uniform(0.01, 0.09, (4, 2)))
        slant = cv2.getPerspectiveTransform(corners, seen)
        page = cv2.warpPerspective(page, slant, (width, height), borderValue=90)
        page = page * np.linspace(0.9, 0.5, width, dtype=np.float32)
    page = cv2.GaussianBlur(page, (0, 0), 0.7) + 6 * noise.standard_normal(page.shape, np.float32)
    page = np.rot90(page.clip(0, 255).astype(np.uint8), rng.choice((0, 0, 0, 1, 2, 3)))
    stream, dpi = io.BytesIO(), (scanner.dpi, scanner.dpi)
    if scanner.black_and_white:
        Image.fromarray(page > 165).save(stream, "TIFF", compression="group4", dpi=dpi)
    else:
        Image.fromarray(page).save(
            stream, "JPEG", quality=60, dpi=(72, 72) if scanner.photo else dpi
        )
    return stream.getvalue()
