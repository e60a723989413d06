"""Sorts the words of a table with no ruled lines into columns and rows, by its headings.

A leaf is the lowest heading of a column.
"""

import re
from itertools import chain, pairwise

from wwrcheck.intake.drawing.page import Line, Word, rows_of, share_a_column
from wwrcheck.intake.engineer import tables
from wwrcheck.intake.engineer.outline import marker_of

Cells = list[list[list[Word]]]

# 3. PROVIDE ALL BARS
_A_NOTE = re.compile(r"^\w{1,2}[.)] (?:[A-Z]+ ){3}")


def lowest_headings(heads: list[Line]) -> list[Line]:
    """The lowest heading of each column."""
    lowest = [
        p for p in heads if not any(o.level < p.level - 0.1 and share_a_column(o, p) for o in heads)
    ]
    return sorted(lowest, key=lambda piece: piece.left)


def column_headings(leaves: list[Line], heads: list[Line]) -> list[list[Word]]:
    """Each column's headings. SIZE and SPACING also take the nearest heading above them."""
    upper = [piece for piece in heads if piece not in leaves]
    first = next((leaf for leaf in leaves if tables.DEPENDENT.fullmatch(leaf.text)), leaves[0])
    # A heading stands over the first column of its group, or else over the middle of the group.
    leads = any(_is_in_line(piece, first) for piece in upper)
    columns = []
    for leaf in leaves:
        own = [piece for piece in upper if share_a_column(piece, leaf)]
        higher = [piece for piece in upper if piece.level > leaf.level + 0.5 * leaf.size]
        if not own and higher and tables.DEPENDENT.fullmatch(leaf.text):
            flush = [piece for piece in higher if leads and piece.left < leaf.left]
            own = [
                min(flush or higher, key=lambda p: abs(p.left + p.right - leaf.left - leaf.right))
            ]
        columns.append([word for piece in (*own, leaf) for word in piece.words])
    return columns


def _is_in_line(piece: Line, leaf: Line) -> bool:
    left, right = piece.left - leaf.left, piece.right - leaf.right
    return min(abs(left), abs(left + right)) < 0.2 * piece.size


def body_cells(rows: list[list[Line]], leaves: list[Line]) -> Cells:
    """It ends at a note or a title, which is one piece that starts in the first column."""
    body: Cells = []
    for pieces in rows:
        first, size = pieces[0], leaves[0].size
        alone = len(pieces) == 1 and first.left < leaves[0].right
        wide = first.right > leaves[1].left or first.size > 1.1 * size
        if alone and (wide or first.text.startswith("NOTE") or "SCHEDULE" in first.text):
            break
        if len(pieces) > 1 and first.text[:-1].isdigit() and first.text.endswith("."):
            break
        if body and len(pieces) > 1 and first.text == leaves[0].text:
            break
        body.append([[] for _ in leaves])
        for piece in pieces:
            body[-1][_column(piece, leaves)] += piece.words
    return body


def is_prose(body: Cells) -> bool:
    """Columns of notes have headings side by side too."""
    firsts = [Line.of(row[0]).text for row in body if row[0]]
    notes = sum(bool(marker_of(text)) or len(text) > 45 for text in firsts)
    cells = (Line.of(cell).text for row in body for cell in row if cell)
    return notes * 2 > len(firsts) or any(_A_NOTE.search(text.upper()) for text in cells)


def _column(piece: Line, leaves: list[Line]) -> int:
    def misfit(at: int) -> float:
        left, right = piece.left - leaves[at].left, piece.right - leaves[at].right
        return min(abs(left), abs(right) + 0.1, abs(left + right) / 2 + 0.1)

    under = [at for at, leaf in enumerate(leaves) if share_a_column(leaf, piece)]
    return min(under or range(len(leaves)), key=misfit)


def split_by_level(row: list[list[Word]]) -> Cells:
    column = {word: at for at, cell in enumerate(row) for word in cell}
    return [
        [[word for word in line if column[word] == at] for at in range(len(row))]
        for line in rows_of(column)
    ]


def join_wrapped(lines: Cells) -> Cells:
    """Joins the lines of wrapped cells to their mark: the one above, or the nearest if centered."""
    if not lines or not lines[0]:
        return []
    levels = [next(word.level for cell in line for word in cell) for line in lines]
    centered = not lines[0][0]
    keyed = [
        at for at, line in enumerate(lines) if line[0] and (centered or sum(map(bool, line)) > 1)
    ]
    if not keyed:
        return lines
    cuts = [0]
    for upper, lower in pairwise(keyed):
        gaps = {at: levels[at - 1] - levels[at] for at in range(upper + 1, lower + 1)}
        widest = max(gaps, key=gaps.__getitem__)
        if all(gap < 0.9 * gaps[widest] for at, gap in gaps.items() if at != widest):
            cuts.append(widest)
            continue
        # Centered, an entry reaches as far below its mark as it does above.
        reach = levels[cuts[-1]] - levels[upper] + 1
        ends = (at for at in range(upper + 1, lower) if levels[upper] - levels[at] > reach)
        cuts.append(next(ends, lower) if centered else lower)
    return [
        [[*chain(*column)] for column in zip(*lines[start:end], strict=True)]
        for start, end in pairwise([*cuts, len(lines)])
    ]
