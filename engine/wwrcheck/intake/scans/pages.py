"""Reads the wanted pages of a PDF, several at a time, and gives their words to the interpreters."""

import os
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor, as_completed
from contextlib import closing, contextmanager
from typing import Any

import cv2
import pypdfium2

from wwrcheck.intake import limits
from wwrcheck.intake.drawing.lettering import Lettering, Unread
from wwrcheck.intake.drawing.page import area, around, page_of
from wwrcheck.intake.extract import Extract
from wwrcheck.intake.scans import cache
from wwrcheck.intake.scans.raster import Unreadable, render
from wwrcheck.intake.scans.reading import PageReading, read_raster
from wwrcheck.intake.scans.words import smudges_among, words_of
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import InputError, InputFile, Source

PROGRESS = "Reading the lettering of "
"""Starts the label of each step of progress. The file's name follows."""
_MOST_THREADS = 8
_AREA_AT_ONCE = 900 * 72**2
"""Of the pages in memory together, in square points: one 22 by 34 in. sheet, or nine letters."""
_CORRECTIONS_SHOWN = 5


def read_pages(file: InputFile, wanted: list[Unread], extract: Extract) -> dict[int, Lettering]:
    label, threads = PROGRESS + file.name, thread_count()
    largest = max(area(around(unread.boxes)) for unread in wanted)
    at_once = max(1, min(threads, int(_AREA_AT_ONCE / max(largest, 1))))
    cv2.setNumThreads(1)
    extract.step(label, 0, len(wanted))
    # Pages wait on the tiles and lines that they hand out, so each kind has its own threads.
    with _opened(file) as pdf, _threads(at_once) as pages, _threads(threads) as parts:
        jobs = {pages.submit(_read, pdf, unread, parts): unread for unread in wanted}
        for done, _ in enumerate(as_completed(jobs), 1):
            extract.step(label, done, len(wanted))
    found, changes = {}, list[str]()
    for job, unread in jobs.items():
        try:
            reading = job.result()
        except Unreadable as cause:
            found[unread.page] = Lettering([], doubt=str(cause))
            continue
        words, corrected = words_of(reading.lines)
        found[unread.page] = Lettering(words, reading.segments, _doubt(reading, unread))
        changes += corrected
        for smudge in smudges_among(reading.smudged, words):
            place = page_of(Source(file.name, page=unread.page), []).place([smudge])
            extract.doubt(place, "OCR cannot make out this line, which may be under a stamp")
    _disclose(file.name, changes, extract)
    return found


def thread_count() -> int:
    if named := os.environ.get("WWRCHECK_OCR_THREADS", "").strip():
        if not named.isdecimal() or not int(named):
            raise InputError(f"WWRCHECK_OCR_THREADS is {quoted(named)}; give a number from 1 up")
        return int(named)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_THREADS)


@contextmanager
def _threads(count: int) -> Iterator[Executor]:
    """On Ctrl-C, work that has not started is dropped."""
    pool = ThreadPoolExecutor(count, "ocr")
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _opened(file: InputFile) -> Iterator[Any]:
    with limits.PDFIUM_LOCK:
        pdf = pypdfium2.PdfDocument(file.data)
    try:
        yield pdf
    finally:
        with limits.PDFIUM_LOCK:
            pdf.close()


def _read(pdf: Any, unread: Unread, pool: Executor) -> PageReading:
    try:
        with limits.PDFIUM_LOCK, closing(pdf[unread.page - 1]) as page:
            raster = render(page, unread)
    except pypdfium2.PdfiumError:
        raise Unreadable("the page is damaged, and cannot be drawn for OCR") from None
    key = cache.digest(raster)
    if (reading := cache.read(key)) is None:
        reading = read_raster(raster, pool)
        cache.write(key, reading)
    return reading


def _doubt(reading: PageReading, unread: Unread) -> str:
    if reading.illegible > 0.25:
        return "much of the page's lettering is too blurred, faint or irregular for OCR"
    # The back of a sheet has only specks, and a photo that is pasted on a page needs no words.
    expected = unread.kind in ("outlines", "garbled") or reading.inked > 0.002
    if not reading.lines and expected and unread.kind != "picture":
        return f"{unread.reason}, and OCR made out no lettering on it"
    return ""


def _disclose(name: str, changes: list[str], extract: Extract) -> None:
    if changes := list(dict.fromkeys(changes)):
        more = len(changes) - _CORRECTIONS_SHOWN
        shown = "; ".join(changes[:_CORRECTIONS_SHOWN]) + (f"; and {more} more" if more > 0 else "")
        extract.assumptions.append(
            f"{name}: some of what OCR read is corrected by its shape: {shown}."
        )
