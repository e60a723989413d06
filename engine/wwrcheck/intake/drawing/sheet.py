"""Reads the details on one sheet. Each step takes the text that it uses out of its line."""

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing import callouts, spelled, stacks
from wwrcheck.intake.drawing.details import Detail, Title, find_callouts, find_titles
from wwrcheck.intake.drawing.legends import mark_samples
from wwrcheck.intake.drawing.mats import Mat, read_detail
from wwrcheck.intake.drawing.page import Line, Lines, Page, area, around, overlap
from wwrcheck.intake.drawing.spelled import Wires
from wwrcheck.intake.drawing.stamps import under
from wwrcheck.intake.drawing.titles import give_titles
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.model.grammar.remainder import MAX_CALLOUT
from wwrcheck.model.notation import quoted

_MOST_LABELS = 1000


def read_details(
    page: Page,
    frames: dict[int, Lines],
    stamps: list[Line],
    nameless: dict[Line, Record],
    extract: Extract,
) -> list[Mat]:
    """`stamps` are the VOID stamps, and `nameless` the mats of tables that give no mark."""
    _refuse_long_lines(page, frames, extract)
    details = [each for lines in frames.values() for each in find_callouts(page, lines, extract)]
    titles = [title for lines in frames.values() for title in find_titles(lines, details)]
    tables = {Detail(line): record for line, record in nameless.items()}
    titles = give_titles(page, [*details, *tables], titles, extract)
    mark_samples(details, frames)
    details += _spelled_out(page, frames, details, titles, extract)
    given = {detail.title for detail in details}
    # `MAT F9` with no callout. Its style may be in a schedule, or may not be text.
    alone = [title for title in titles if title.mark.titled and title not in given]
    bare = [Detail(title.line, title=title) for title in alone + _name(page, tables)]
    return _read_each(page, frames, stamps, details, bare, extract)


def _read_each(
    page: Page,
    frames: dict[int, Lines],
    stamps: list[Line],
    details: list[Detail],
    bare: list[Detail],
    extract: Extract,
) -> list[Mat]:
    stacks.gather(details + bare, frames)
    for stamp in stamps:
        _void(page, stamp, details + bare, extract)
    for detail in details:
        _ask_if_crossed_out(page, detail, extract)
        detail.line.take()
    parts = callouts.put_together(details, frames)
    found = (read_detail(page, each, parts.get(each, []), extract) for each in details + bare)
    return [mat for mat in found if mat]


def _name(page: Page, tables: dict[Detail, Record]) -> list[Title]:
    """Gives each table's mat the mark of its title. Returns those titles."""
    for detail, record in tables.items():
        if detail.title:
            record.put("mark", detail.title.mark.text, page.place(detail.title.line.words))
            record.unmarked = False
    return [detail.title for detail in tables if detail.title]


def _refuse_long_lines(page: Page, frames: dict[int, Lines], extract: Extract) -> None:
    for lines in frames.values():
        for line in lines.all:
            if len(line.text) > MAX_CALLOUT:
                reason = f"a line longer than {MAX_CALLOUT:,} characters is not read"
                extract.doubt(page.place(line.words), reason, line.take()[:MAX_CALLOUT])


def _spelled_out(
    page: Page, frames: dict[int, Lines], whole: list[Detail], titles: list[Title], extract: Extract
) -> list[Detail]:
    """Mats that have a label for each direction in place of a callout."""
    if not (labels := spelled.find_wires(frames, whole)):
        return []
    repeated = {wires for wires in labels[:_MOST_LABELS] if spelled.repeats(wires, whole)}
    pairs = (pair for pair in spelled.join_directions(labels) if not repeated.issuperset(pair))
    joined = dict(spelled.as_callout(*pair) for pair in pairs)
    give_titles(page, list(joined), titles, extract)
    # Beside whole callouts, labels with no title of their own can only dispute them.
    made = [detail for detail in joined if detail.title or not whole]
    for detail in made:
        detail.line.absorb(*joined[detail])
    _set_repeats_aside(page, labels, repeated, {detail.line for detail in made}, extract)
    return made


def _set_repeats_aside(
    page: Page, labels: list[Wires], repeated: set[Wires], used: set[Line], extract: Extract
) -> None:
    kept = used | {line for wires in labels if wires not in repeated for line in wires.lines}
    for line in dict.fromkeys(line for wires in labels for line in wires.lines):
        if line.text and line not in kept:
            extract.set_aside(page.place(line.words), line.take(), accounting.REPEATED)


def _ask_if_crossed_out(page: Page, detail: Detail, extract: Extract) -> None:
    """An X may as well be bracing, so the mat is still checked."""
    if page.crosses and not detail.aside:
        box = around(word.box for word in detail.line.words)
        if any(overlap(box, cross) > 0.5 * area(box) for cross in page.crosses):
            reason = f"{quoted(detail.line.text)} has an X drawn over it; is that mat deleted?"
            extract.doubt(page.place(detail.line.words), reason, detail.line.text)


def _void(page: Page, stamp: Line, details: list[Detail], extract: Extract) -> None:
    box, text = around(word.box for word in stamp.words), stamp.take()
    voided = under(box, details) if details else []
    for detail in voided:
        detail.aside = accounting.SUPERSEDED
    if not voided:
        reason = f"the sheet is stamped {quoted(text)}, and it is not clear what that covers"
        extract.doubt(page.place(stamp.words), reason, text)
