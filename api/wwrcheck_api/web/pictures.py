"""Pictures of sheets, drawn in the sandbox and kept in memory under their files' digests."""

import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from wwrcheck.model.source import InputFile, Source
from wwrcheck.report import crop
from wwrcheck.report.crop import LooseSheet
from wwrcheck_api.service import Service
from wwrcheck_worker.settings import MEGABYTE

T = TypeVar("T")

_MOST_BYTES = 192 * MEGABYTE


class _Kept:
    """The least recently used goes first."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._items: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._size = 0
        # A page asks for many pictures at once. Drawn two at a time they leave room for checks,
        # and most then find their sheet already taken out of its set.
        self._drawing = threading.Semaphore(2)

    def get(self, key: Hashable, make: Callable[[], T]) -> T:
        found: T | None = self._find(key)
        if found is None:
            with self._drawing:
                if (found := self._find(key)) is None:
                    self._keep(key, found := make())
        return found

    def _find(self, key: Hashable) -> Any:
        with self._lock:
            if key not in self._items:
                return None
            self._items.move_to_end(key)
            return self._items[key][0]

    def _keep(self, key: Hashable, item: object) -> None:
        size = sys.getsizeof(item.pdf if isinstance(item, LooseSheet) else item)
        with self._lock:
            self._size += size - self._items.pop(key, (None, 0))[1]
            self._items[key] = item, size
            while self._size > _MOST_BYTES:
                self._size -= self._items.popitem(last=False)[1][1]


_KEPT = _Kept()


@dataclass(frozen=True, slots=True)
class Pictures:
    """Of one set of files. Whoever makes it has checked that the caller may see them."""

    service: Service
    key: Hashable
    """The same only for the same files."""
    load: Callable[[], Sequence[InputFile]]

    def page_counts(self) -> dict[str, int]:
        return _KEPT.get(self.key, lambda: self._run(crop.page_counts, self.load()))

    def sheet(self, file: str, page: int, turn: int | None = None) -> LooseSheet:
        """`turn` is in degrees clockwise. Without it, the sheet is turned as its text reads."""
        place = Source(file, page=page)
        sheet = _KEPT.get(
            (self.key, place), lambda: self._run(crop.loose_sheet, self.load(), place)
        )
        return sheet if turn is None else replace(sheet, frame=replace(sheet.frame, turn=turn))

    def tile(self, file: str, page: int, turn: int | None, *where: int) -> bytes:
        sheet = self.sheet(file, page, turn)
        key = (self.key, file, page, turn, where)
        return _KEPT.get(key, lambda: self._run(crop.tile, sheet, *where))

    def crop(self, place: Source, margin: float) -> bytes:
        sheet = self.sheet(place.file, place.page or 1, place.turn)
        key = (self.key, place, margin)
        return _KEPT.get(key, lambda: self._run(crop.crop_of, sheet, place, margin))

    def _run(self, function: Callable[..., T], *arguments: object) -> T:
        return self.service.context.sandboxed(function, *arguments)
