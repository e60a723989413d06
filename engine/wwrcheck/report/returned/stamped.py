"""The stamped PDF: a one-page cover, then the submitter's own sheets with clouds and comments."""

import io
from collections.abc import Iterator, Sequence

from pypdf import PdfReader, PdfWriter

from wwrcheck.model.source import InputFile
from wwrcheck.report.annotations import Markup, add_cloud, append_pdf, print_on
from wwrcheck.report.originals import pdfs_among
from wwrcheck.report.returned import typeset
from wwrcheck.report.returned.clear_space import CELLS, PIXELS, ClearSpace
from wwrcheck.report.returned.comments import Comment, sent
from wwrcheck.report.returned.transmittal import Transmittal
from wwrcheck.report.returned.typeset import Pieces
from wwrcheck.report.upright import Box, Frame, frame_of, opened_pdf, picture_of, scanned_turns

Page = tuple[str, int]
"""A file's name, and a page of it counted from 1."""

# Lettering is at its set size on an 11x17 sheet, and grows with a larger one, which is
# printed at half size as often as not.
_TABLOID = 17 * 72


_Sheet = dict[Box, list[Comment]]
"""The comments of each cloud."""


def write_stamped(transmittal: Transmittal, originals: Sequence[InputFile]) -> bytes:
    drawings = pdfs_among(originals)
    writer = PdfWriter()
    cover = PdfReader(io.BytesIO(typeset.cover(transmittal, bool(drawings))))
    writer.append(cover, pages=(0, 1), outline_item="Review", import_outline=False)
    pages = {name: append_pdf(writer, name, data) for name, data in drawings.items()}
    sheets = _sheets(transmittal, pages)
    tags = {_tag(found) for sheet in sheets.values() for found in sheet.values()}
    pieces = typeset.pieces(transmittal, sorted(tags)) if sheets else None
    author = transmittal.response.by if transmittal.response else "wwrcheck"
    turns = scanned_turns(transmittal.report)
    general = {_sheet_for_general_comments(sheets): _without_a_cloud(transmittal, sheets)}
    for name, data in drawings.items():
        with opened_pdf(data, name) as document:
            for number in (number for file, number in sheets if file == name):
                assert pieces
                frame = frame_of(page := document[number - 1], turns.get((name, number)))
                picture = picture_of(page, frame, CELLS * PIXELS / max(frame.size))
                marker = _Marker(writer, pages[name][number - 1], frame, pieces)
                space = ClearSpace(picture, frame.size)
                marker.mark(sheets[name, number], general.get((name, number), []), space, author)
    if len(cover.pages) > 1:
        rest = (1, len(cover.pages))
        writer.append(cover, pages=rest, outline_item="Comments", import_outline=False)
    writer.add_metadata({"/Title": typeset.title(transmittal)})
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()


def _sheets(transmittal: Transmittal, pages: dict[str, range]) -> dict[Page, _Sheet]:
    """The sheets to stamp: the first of each file, and each that shows a mat or has a comment."""
    sheets: dict[Page, _Sheet] = {(name, 1): {} for name in pages}
    for mat in transmittal.report.mats:
        if mat.source and mat.source.page:
            sheets.setdefault((mat.source.file, mat.source.page), {})
    for comment in sent(transmittal.comments):
        for place in comment.places:
            if place.page and place.box:
                sheet = sheets.setdefault((place.file, place.page), {})
                sheet.setdefault(place.box, []).append(comment)
    return {at: sheet for at, sheet in sheets.items() if at[1] <= len(pages.get(at[0], ()))}


def _without_a_cloud(transmittal: Transmittal, sheets: dict[Page, _Sheet]) -> list[Comment]:
    """Such as a missing mat. A sheet may travel without its cover, so these are printed too."""
    clouded = {c.number for sheet in sheets.values() for found in sheet.values() for c in found}
    return [comment for comment in sent(transmittal.comments) if comment.number not in clouded]


def _sheet_for_general_comments(sheets: dict[Page, _Sheet]) -> Page | None:
    """The first that has a cloud, or else the first of all."""
    return min(sheets, key=lambda page: not sheets[page], default=None)


def _tag(comments: Sequence[Comment]) -> str:
    return ", ".join(str(comment.number) for comment in comments)


class _Marker:
    """Marks one sheet. Clouds are annotations; the words and the stamp become part of the page."""

    def __init__(self, writer: PdfWriter, page: int, frame: Frame, pieces: Pieces) -> None:
        self._writer, self._page, self._frame, self._pieces = writer, page, frame, pieces
        self._scale = max(0.8, max(frame.size) / _TABLOID * 0.85)

    def mark(
        self, sheet: _Sheet, general: Sequence[Comment], space: ClearSpace, author: str
    ) -> None:
        gap = 2 * self._scale
        clouds = {box: self._frame.upright(box) for box in sheet}
        for left, top, right, bottom in clouds.values():
            space.take((left - 3 * gap, top - 3 * gap, right + 3 * gap, bottom + 3 * gap))
        placed = []
        first_cloud: dict[int, tuple[Comment, Box]] = {}
        for box, found in sheet.items():
            told = "\n\n".join(f"{c.number}. {c.title}\n{c.text}" for c in found)
            markup = Markup(f"Comment {_tag(found)}", told, author, "fail")
            add_cloud(self._writer, self._page, box, markup, gap)
            placed.append(self._beside(clouds[box], f"tag {_tag(found)}", space))
            first_cloud = {c.number or 0: (c, clouds[box]) for c in found} | first_cloud
        placed.append(self._stamp(space))
        in_order = [first_cloud[number] for number in sorted(first_cloud)]
        # General comments follow the last of the others, or else stand near the stamp.
        anchor = in_order[-1][1] if in_order else placed[-1][1]
        placed += self._comments([*in_order, *((comment, anchor) for comment in general)], space)
        forms = [(self._pieces.page(name), box) for name, box in placed]
        print_on(self._writer, self._page, self._frame, forms)

    def _stamp(self, space: ClearSpace) -> tuple[str, Box]:
        """As near the title block as there is room; smaller or briefer where there is little."""
        width, height = self._frame.size
        for name, shrink in (
            ("stamp", 1),
            ("stamp", 0.8),
            ("brief stamp", 1),
            ("brief stamp", 0.7),
        ):
            wide, tall = (side * shrink for side in self._size(name))
            if room := space.find((wide, tall), (width - wide, height - tall)):
                return name, room
        # It then goes over the drawing, as a rubber one would.
        return name, (width * 0.97 - wide, height * 0.03, width * 0.97, height * 0.03 + tall)

    def _comments(
        self, clouded: Sequence[tuple[Comment, Box]], space: ClearSpace
    ) -> Iterator[tuple[str, Box]]:
        """Each near its cloud. Those of one schedule stand in a column, in order.

        One that finds no room is still on the cover, or in the list at the back.
        """
        columns: list[list[tuple[str, Box]]] = []
        for comment, cloud in clouded:
            name = f"comment {comment.number}"
            last = columns[-1][-1][1] if columns else None
            wide = self._size(name)[0]
            if (
                not last
                or abs(cloud[1] - last[1]) > wide / 2
                or abs(cloud[0] - last[0]) > 1.5 * wide
            ):
                columns.append([])
            columns[-1].append((name, cloud))
        for column in columns:
            near = (min(cloud[0] for _, cloud in column), max(cloud[3] for _, cloud in column) + 10)
            yield from self._stacked([name for name, _ in column], near, space)

    def _stacked(
        self, names: Sequence[str], near: tuple[float, float], space: ClearSpace
    ) -> Iterator[tuple[str, Box]]:
        """In one column if there is room for it, and else in halves."""
        sizes, gap = [self._size(name) for name in names], 4 * self._scale
        if room := space.find((sizes[0][0], sum(tall + gap for _, tall in sizes)), near):
            left, top, right, _ = room
            for name, (_, tall) in zip(names, sizes, strict=True):
                yield name, (left, top, right, top + tall)
                top += tall + gap
        elif half := len(names) // 2:
            yield from self._stacked(names[:half], near, space)
            yield from self._stacked(names[half:], near, space)

    def _beside(self, cloud: Box, name: str, space: ClearSpace) -> tuple[str, Box]:
        """Level with the cloud, on the nearer side that has room; failing that, at its corner."""
        wide, tall = self._size(name)
        left, top, right, bottom = cloud
        level = (top + bottom - tall) / 2
        box = space.in_line((wide, tall), level, (left, right))
        if box is None:
            box = (right - wide / 2, top - tall, right + wide / 2, top)
        space.take(box)
        return name, box

    def _size(self, name: str) -> tuple[float, float]:
        box = self._pieces.page(name).mediabox
        return float(box.width) * self._scale, float(box.height) * self._scale
