"""Reads the details on one sheet. Each step takes the text that it uses out of its line."""

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing import callouts, spelled, stacks, status
from wwrcheck.intake.drawing.details import Detail, Title, find_callouts, find_titles
from wwrcheck.intake.drawing.mats import Mat, read_detail
from wwrcheck.intake.drawing.page import Line, Lines, Page, around
from wwrcheck.intake.drawing.titles import give_titles
from wwrcheck.intake.harvest import Harvest
from wwrcheck.model.grammar.remainder import MAX_CALLOUT
from wwrcheck.model.notation import quoted

_MOST_LABELS = 1000


def read_details(
    page: Page, frames: dict[int, Lines], stamps: list[Line], harvest: Harvest
) -> list[Mat]:
    """`stamps` are the VOID stamps that do not speak for the whole sheet."""
    _refuse_long_lines(page, frames, harvest)
    details = [each for lines in frames.values() for each in find_callouts(page, lines, harvest)]
    titles = [title for lines in frames.values() for title in find_titles(lines, details)]
    titles = give_titles(page, details, titles, harvest)
    spelled_out = _spelled_out(page, frames, details, titles, harvest)
    details += spelled_out
    given = {detail.title for detail in spelled_out}
    bare = [Detail(title.line, title=title) for title in _bare_titles(titles) if title not in given]
    stacks.gather(details + bare, frames)
    for stamp in stamps:
        _void(page, stamp, details + bare, harvest)
    for detail in details:
        detail.line.take()
    parts = callouts.put_together(details, frames)
    found = (read_detail(page, each, parts.get(each, []), harvest) for each in details + bare)
    return [mat for mat in found if mat]


def _refuse_long_lines(page: Page, frames: dict[int, Lines], harvest: Harvest) -> None:
    for lines in frames.values():
        for line in lines.all:
            if len(line.text) > MAX_CALLOUT:
                reason = f"a line longer than {MAX_CALLOUT:,} characters is not read"
                harvest.doubt(page.place(line.words), reason, line.take()[:MAX_CALLOUT])


def _spelled_out(
    page: Page, frames: dict[int, Lines], whole: list[Detail], titles: list[Title], harvest: Harvest
) -> list[Detail]:
    """Mats that have a label for each direction in place of a callout."""
    labels = spelled.find_wires(frames, whole)
    repeated = {wires for wires in labels[:_MOST_LABELS] if spelled.repeats(wires, whole)}
    pairs = [pair for pair in spelled.join_directions(labels) if not repeated.issuperset(pair)]
    joined = dict(spelled.as_callout(*pair) for pair in pairs)
    give_titles(page, list(joined), titles, harvest)
    # Beside whole callouts, labels with no title of their own can only dispute them.
    made = [detail for detail in joined if detail.title or not whole]
    for detail in made:
        for line in joined[detail]:
            detail.line.absorb(line)
    disputed = {line for wires in labels if wires not in repeated for line in wires.lines}
    disputed |= {detail.line for detail in made}
    for line in dict.fromkeys(line for wires in labels for line in wires.lines):
        if line.text and line not in disputed:
            harvest.set_aside(page.place(line.words), line.take(), accounting.REPEATED)
    return made


def _bare_titles(titles: list[Title]) -> list[Title]:
    """`MAT F9` with no callout. Its style may be in a schedule, or may not be text."""
    return [title for title in titles if title.mark.titled and title.line.text]


def _void(page: Page, stamp: Line, details: list[Detail], harvest: Harvest) -> None:
    box, text = around(word.box for word in stamp.words), stamp.take()
    voided = status.under(box, details) if details else []
    for detail in voided:
        detail.aside = accounting.SUPERSEDED
    if not voided:
        reason = f"the sheet is stamped {quoted(text)}, and it is not clear what that covers"
        harvest.doubt(page.place(stamp.words), reason, text)
