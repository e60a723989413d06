"""The way in to OCR. Its libraries are loaded only when a page needs them."""

from wwrcheck.intake.drawing.lettering import Lettering, Unread
from wwrcheck.intake.extract import Extract
from wwrcheck.intake.scans.installed import INSTALL, is_installed
from wwrcheck.model.source import InputFile


def recognize(file: InputFile, wanted: list[Unread], extract: Extract) -> dict[int, Lettering]:
    """By page number. A page that could not be read says why in its `doubt`."""
    if not is_installed():
        return {each.page: Lettering([], doubt=f"{each.reason}; {INSTALL}") for each in wanted}
    from wwrcheck.intake.scans.pages import read_pages

    return read_pages(file, wanted, extract)
