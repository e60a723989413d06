"""PDF drawings. A page whose lettering is not read keeps the package from conforming."""

from dataclasses import replace

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing.document import Document
from wwrcheck.intake.drawing.other_side import page_ranges
from wwrcheck.intake.drawing.page import rounded
from wwrcheck.intake.drawing.pdf_objects import Annotation
from wwrcheck.intake.drawing.pdf_pages import PdfPage, pdf_pages
from wwrcheck.intake.extract import Extract
from wwrcheck.intake.sighting import levelled
from wwrcheck.model.source import InputFile, Source

_LONGEST_COMMENT = 2000


def read_pdf(file: InputFile, extract: Extract) -> None:
    document, count = Document(file.name, extract), 0
    for page in pdf_pages(file, extract):
        count = page.number
        _read_page(page, document)
    document.finish()
    _list_pages_without_mats(file.name, count, document)


def _list_pages_without_mats(name: str, count: int, document: Document) -> None:
    """A reviewer who knows that a page has mats can then tell that they were missed."""
    extract = document.extract
    places = [source for mat in document.mats for source in mat.sources.values()]
    places += [item.source for item in extract.not_read if item.source.file == name]
    places += [item.source for item in extract.leftovers if item.kind and item.source.file == name]
    places += document.other_side.passed_over
    pages = set(range(1, count + 1)) - {source.page for source in places}
    if pages and document.mats:
        extract.skip(Source(name), f"no callout was found on {page_ranges(sorted(pages))}")


def _read_page(page: PdfPage, document: Document) -> None:
    extract, upper = document.extract, page.text.upper()
    if page.unread:
        extract.doubt(page.place, page.unread.reason)
    if document.other_side.passes_over(page.place, upper):
        return
    for comment in page.comments:
        _hand_over(comment, page.place, extract)
    if page.is_other_trade:
        extract.set_aside(page.place, f"page {page.number}", accounting.OTHER_TRADE)
        return
    tabular = document.has_tables(upper)
    # Turned text may come one character to a line.
    hint = accounting.HINT.search
    if tabular or hint(upper) or hint(levelled(upper.replace("\r\n", ""))):
        document.read(page.positioned(singly=tabular), tabular)


def _hand_over(comment: Annotation, page: Source, extract: Extract) -> None:
    """An annotation gives no value, but it may change one, so it is judged like other text."""
    place = replace(page, box=rounded(comment.box))
    if not comment.text.endswith("?"):
        extract.leave(place, comment.text[:_LONGEST_COMMENT], "an annotation")
    else:
        extract.set_aside(place, comment.text[:_LONGEST_COMMENT], "a reviewer's question")
