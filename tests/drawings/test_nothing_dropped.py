"""Bar, wire and lap text that is planted anywhere on a sheet is used, or is in doubt."""

import random
import re

import pytest

from tests.drawings.sheets import LAYOUTS, SIZE, STYLES, detail, sheet
from tests.intake.making import blocking, table, text
from wwrcheck.intake.sighting import readable
from wwrcheck.model.callout import parse_style

# Nothing else on the sheets has the figure 17.
PLANTED = [
    "#5 @ 17",
    '#4 AT 17" O.C. E.W.',
    "(17) #6 BOTTOM",
    "ADD #5 @ 17 AT OPENINGS",
    "REPLACES #6 @ 17",
    "IN LIEU OF #4 @ 17 EACH FACE",
    "NO. 5 BARS AT 17 IN. ON CENTER",
    "#4 @ 17 GRADE 60",
    "D17 @ 9",
    '(17) D30.0 @ 6" O.C.',
    "6x6 D17/D17",
    "WWF 4x4-W17xW17",
    "W17.0 WIRES",
    'LAP 17" MIN.',
    '17" LAP',
    "LAP ALL SHEETS 17 IN.",
    'END LAP: 17"',
    'SPLICE LENGTH = 17" AT CONSTRUCTION JOINTS',
]
PLACES = ["alone", "under", "above", "on the callout", "in the title", "in a note", "in a cell"]
BROKEN_UP = ["wrapped", "spread along a row"]


def planted_sheet(chance, planted, place):
    layout, count = chance.choice(LAYOUTS), chance.randint(1, 3)
    host, parts = chance.randrange(count), []
    for n in range(count):
        mark, style = f"MAT S{n + 1}", STYLES[n] + chance.choice(["", SIZE])
        under = chance.sample(["QTY: 4", "GRADE 80", "LEVEL 2 SLAB"], chance.randint(0, 2))
        if n == host and place == "under":
            under.insert(chance.randint(0, len(under)), planted)
        elif n == host and place == "above":
            style, under = planted, [style, *under]
        elif n == host and place == "on the callout":
            joint = chance.choice([" ", ", ", " - ", "; ", ". "])
            style = joint.join(chance.sample([style, planted], 2))
        elif n == host and place == "in the title":
            mark += chance.choice([" - {}", " ({})", ": {}"]).format(planted)
        parts.append(detail(110, 600 - 230 * n, mark, style, layout, under))
    notes = ["NOTES:", "1. ALL WWR TO BE ASTM A1064.", "2. VERIFY ALL DIMENSIONS IN THE FIELD."]
    rows = [["MARK", "STYLE", "QTY", "REMARKS"], ["F1", STYLES[4], "2", ""], ["", "", "", ""]]
    if place == "in a note":
        at = chance.randint(1, 2)
        notes[at] += f" {planted}" if chance.random() < 0.5 else f"\n{planted}"
    elif place == "in a cell":
        rows[chance.randint(1, 2)][chance.choice([2, 3])] = planted
    elif place == "wrapped":
        broken = "".join(word + chance.choice(" \n") for word in planted.split())
        parts.append(text(700, 400, *broken.strip().split("\n"), size=8))
    elif place == "spread along a row":
        words = planted.split()
        cut = chance.randrange(1, len(words))
        first, second = " ".join(words[:cut]), " ".join(words[cut:])
        gap = 5 * len(first) + chance.choice([15, 50])
        parts.append(text(550, 400, first, size=8) + text(550 + gap, 400, second, size=8))
    elif place == "alone":
        where = chance.uniform(700, 780), chance.uniform(330, 400)
        parts.append(
            text(*where, planted, size=chance.choice([6, 8, 12]), angle=chance.choice([0, 90, 30]))
        )
    parts.append(text(600, 100, *"\n".join(notes).split("\n"), size=8))
    parts.append(
        table(400, 60 + 700, (40, 110, 235, 235), rows, chance.random() < 0.5)
        if place == "in a cell"
        else ""
    )
    return sheet(*parts)


@pytest.mark.parametrize("place", PLACES + BROKEN_UP)
@pytest.mark.parametrize("planted", PLANTED)
def test_planted_text_is_used_or_in_doubt(planted, place):
    for seed in range(4):
        package = planted_sheet(random.Random(f"{planted} {place} {seed}"), planted, place)
        rows = [*package.mats, *package.uses, *package.requirements, package.project]
        used = [
            str(value)
            for row in rows
            for value in row.model_dump(exclude={"style", "location", "mark"}).values()
        ]
        used += [
            str(parse_style(mat.style).line.wire) for mat in package.mats if readable(mat.style)
        ]
        used += [mat.style for mat in package.mats if not readable(mat.style)]
        doubted = [item.text for item in blocking(package)]
        # Of text that is broken up, the doubt may quote only the piece with the bar or the wire.
        sizes = re.findall(r"#[0-9]|NO\. 5|D30", planted) if place in BROKEN_UP else []
        asked = any(size in " ".join(doubted) for size in sizes)
        assert asked or "17" in " ".join(used + doubted), (
            seed,
            package.mats,
            package.reading.not_read,
        )
