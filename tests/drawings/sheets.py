"""Draws shop drawing sheets, 1224 by 792 points, for the tests to read."""

import random

from tests.intake.making import pdf, read, text

STYLES = [
    "6x12 D10.0/D4.0",
    "4x12 D20.0/D8.0",
    "8x12 D16.0/D7.0",
    "6x6 D8.0/D8.0",
    "12x12 D20.0/D20.0",
    "4x4 D6.0/D6.0",
]
SIZE = ' 96" (+1",+1") x 20\'-0" (12,12)'
# Where a detail's title and its callout stand, from the corner of its picture.
_PLACES = {
    "title above, callout below": ((0, 122), (0, -16)),
    "both below": ((0, -20), (0, -34)),
    "both above": ((0, 148), (0, 134)),
    "callout above, title below": ((0, -18), (0, 128)),
    "title under the callout": ((0, -32), (0, -16)),
    "title beside": ((-75, 50), (0, -16)),
    "callout on a leader": ((60, -22), (120, 128)),
}
LAYOUTS = list(_PLACES)
BORDER = "20 20 1184 752 re S 1030 20 m 1030 772 l S\n"
TITLE_BLOCK = (
    BORDER
    + text(1040, 740, "EXAMPLE WIRE CO.", "100 MILL ROAD", "PROJECT:", "RIVERSIDE GARAGE", size=8)
    + text(1040, 110, "DRAWN: AB", "DATE: 03/04/26", "SCALE: NTS", size=8)
    + text(1040, 62, "SHEET NO.", size=7)
    + text(1040, 42, "WWR-1", size=16)
)


def line(x0, y0, x1, y1):
    return f"{x0} {y0} m {x1} {y1} l S\n"


def picture(x, y, width=200, height=100):
    """A mat with its dimensions, from its lower left corner."""
    wires = [line(x - 4, y + height * n / 8, x + width + 4, y + height * n / 8) for n in range(9)]
    wires += [
        line(x + width * n / 10, y - 3, x + width * n / 10, y + height + 3) for n in range(11)
    ]
    length = text(x + width / 2 - 10, y + height + 6, "20'-0\"", size=7)
    return "".join(wires) + length + text(x - 10, y + height / 2 - 8, "8'-0\"", size=7, angle=90)


def cloud(x, y, width, height):
    """A revision cloud of uneven arcs, each a path of its own."""
    arcs, chance = "", random.Random(1)
    for level, bulge in ((y, -6), (y + height, 6)):
        at = x
        while at < x + width:
            end = at + chance.uniform(9, 16)
            arcs += f"{at} {level} m {at} {level + bulge} {end} {level + bulge} {end} {level} c S\n"
            at = end
    return arcs


def stroked(x, y, words, size=8):
    """Lettering as a pen plotter draws it: a few strokes of its own for each character."""
    drawn = ""
    for character in words:
        chance = random.Random(character)
        width = size * chance.uniform(0.4, 0.75)
        if character != " ":
            drawn += line(x, y, x + width * chance.choice([0, 0.5, 1]), y + size)
            for _ in range(chance.randint(1, 3)):
                drawn += line(x, y + size * chance.random(), x + width, y + size * chance.random())
        x += width + 0.3 * size
    return drawn


def detail(x, y, mark, style, layout, under=()):
    """One mat, with its picture at x, y. `layout` says where its title and its callout stand."""
    (title_x, title_y), (callout_x, callout_y) = _PLACES[layout]
    title_y -= 10 * len(under) if layout == "title under the callout" else 0
    title = text(x + title_x, y + title_y, mark, size=12)
    return picture(x, y) + title + text(x + callout_x, y + callout_y, style, *under, size=8)


def sheet(*parts, **options):
    return read(a_pdf=pdf(TITLE_BLOCK + "".join(parts), **options))


def crowd():
    """So many lines, and so much text, that the page is sampled."""
    chance = random.Random(2)
    spots = [(chance.randrange(300, 900), chance.randrange(150, 600)) for _ in range(2500)]
    notes = text(300, 140, *["VERIFY ALL DIMENSIONS IN THE FIELD BEFORE FABRICATION."] * 8, size=7)
    return notes + "".join(line(x, y, x + chance.choice([0, 30]), y + 20) for x, y in spots)
