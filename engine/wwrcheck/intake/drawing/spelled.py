"""A style that is spelled out, `LINE WIRES: D20 @ 4"` over `CROSS WIRES: D8 @ 12"`."""

import re

from wwrcheck.intake.drawing.page import Line, Lines
from wwrcheck.intake.sighting import levelled, readable, sightings

HINT = re.compile(r"[WD][0-9][0-9.]{0,5} ?(?:@|AT )|SPACING ?:")
_WAY = r"(?:(LINE|LONG(?:ITUDINAL|\.)?)|(CROSS|TRANS(?:VERSE|\.)?))(?: WIRES?)?"
_WIRES = re.compile(
    rf"(?:{_WAY}[ :=-]{{1,3}})?(M?[WD][0-9.]{{1,6}}) ?(?:@|AT) ?"
    r"([0-9][0-9.]{0,5}(?: [0-9]/[0-9])?)"
    rf'"?(?: O\.?C\.?)?(?: {_WAY})?'
)
_SPACINGS = re.compile(r'(?:WIRE )?SPACING ?: ?([0-9.]{1,6}"? ?X ?[0-9.]{1,6}"?)')
_PAIR = re.compile(r"(M?[WD][0-9.]{1,6}) ?[X/] ?(M?[WD][0-9.]{0,5}[0-9])")
_SIZES = re.compile(r"(?:WIRES?|WIRE SIZES?) ?: ?(M?[WD][0-9].{0,14})")


def join_spelled(lines: Lines) -> None:
    """Rewrites each such pair of lines as one callout."""
    meshes: set[tuple[object, object]] | None = None
    for line in lines.all:
        if len(line.text) > 60 or not HINT.search(line.text.upper()):
            continue
        for below in (True, False):
            other = lines.next_to(line, up=not below)
            if not other or not (text := _callout(line, other)) or not (style := readable(text)):
                continue
            if meshes is None:
                meshes = _meshes(lines)
            # Beside a whole callout, the lines only label the wires in its picture.
            if (style.line.wire, style.cross.wire) not in meshes:
                upper, lower = (line, other) if below else (other, line)
                upper.text, upper.words = text, upper.words + lower.words
                lower.text = ""
                break


def _meshes(lines: Lines) -> set[tuple[object, object]]:
    texts = (line.text[found.start :] for line in lines.all for found in sightings(line.text))
    sizes = (_PAIR.search(levelled(text).upper()) for text in texts)
    styles = (readable(f"6x6 {found[1]}/{found[2]}") for found in sizes if found)
    return {(style.line.wire, style.cross.wire) for style in styles if style}


def _callout(line: Line, other: Line) -> str | None:
    texts = [levelled(each.text).upper() for each in (line, other)]
    if (spacings := _SPACINGS.fullmatch(texts[0])) and (sizes := _SIZES.fullmatch(texts[1])):
        return f"{spacings[1]} {sizes[1]}"
    found = [match for text in texts if (match := _WIRES.fullmatch(text))]
    along = [match for match in found if match[1] or match[5]]
    across = [match for match in found if match[2] or match[6]]
    if len(along) != 1 or len(across) != 1 or along == across:
        return None
    return f"{along[0][4]} x {across[0][4]} {along[0][3]}/{across[0][3]}"
