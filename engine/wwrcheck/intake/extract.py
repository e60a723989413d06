"""What the readers gather from files, before it is merged and validated."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from wwrcheck.intake import limits
from wwrcheck.model.source import NotRead, Problem, Source
from wwrcheck.model.source import refusal as refusal
from wwrcheck.model.values import text

Progress = Callable[[str, int, int], None]
"""Takes a label, the steps done and the steps in all."""

ONE_WAY = "one_way_wires"
"""Stands for a column: a row's `D22 @ 4`, which is half of a style."""


@dataclass(slots=True)
class Record:
    """One row as it was written. `sources` holds the row's own place under ""."""

    values: dict[str, Any]
    sources: dict[str, Source]
    noted: dict[str, tuple[Any, Source]] = field(default_factory=dict)
    """What a general note or a title says. It fills a column that no file states."""
    unmarked: bool = False
    """The mark is made up from the place, so it may clash with another file's."""
    adds_only: bool = False
    """From a table with no styles, which may list something other than mats."""
    lenient: bool = False
    """From a spreadsheet or a drawing, where a bad value is a doubt and does not stop the check."""
    maybe_other: bool = False
    """Nothing shows that its table is about WWR, so a mark that fits no mat is no doubt."""

    def put(self, column: str, value: object, source: Source) -> None:
        self.values[column] = value
        self.sources[column] = source

    def key(self, column: str) -> str | None:
        """A mark or an id as the model will hold it."""
        try:
            return text(self.values.get(column))
        except ValueError:
            return None

    def place(self, column: str = "") -> Source:
        return self.sources.get(column) or self.sources[""]


@dataclass(frozen=True, slots=True)
class Leftover:
    """Text that gave no value. `accounting` decides whether it matters."""

    source: Source
    text: str
    context: str = ""
    """The heading, title or label that it stands under."""
    near_mat: bool = False
    """In a mat's block or a table of mats, where `LAP 6` needs no other word."""
    in_column: bool = False
    """A cell under the heading `context`. A column is asked about once."""
    kind: str = ""
    """Why it does not count, where its reader knows: struck out, hidden and so on."""
    says: tuple[tuple[str, Any], ...] = ()
    """The columns and values that a note states. It is harmless if the mats agree."""
    at_least: bool = False
    """The note gives least values, so the mats may have more."""
    cause: str = ""
    """Why that note was not applied."""
    subject: str = ""
    """The mat whose row it is on. The same words on another row are another doubt."""
    about: str = ""
    """What it is about, where only its reader can tell: a `2` under Faces is a count of layers."""
    by_table: bool = False
    """A title or a note of a table of mats, where `each face` is said of those mats."""


@dataclass(frozen=True, slots=True)
class Scanned:
    """A value in a package file that was first read from a picture. See `open_items`."""

    file: str
    row: str
    value: str
    """This and `row` are digests."""
    picture: Source


@dataclass(slots=True)
class Extract:
    progress: Progress | None = None
    records: dict[str, list[Record]] = field(default_factory=dict)
    """By table, with `project` and `defaults`."""
    problems: list[Problem] = field(default_factory=list)
    not_read: list[NotRead] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    unpacked_bytes: int = 0
    archive_members: int = 0
    leftovers: list[Leftover] = field(default_factory=list)
    misplaced: set[str] = field(default_factory=set)
    """Files that look like the engineer's. The doubts in each are asked about as one."""
    if_empty: list[Problem] = field(default_factory=list)
    scanned: list[Scanned] = field(default_factory=list)

    def add(self, table: str, record: Record) -> None:
        rows = self.records.setdefault(table, [])
        if len(rows) >= limits.ROWS:
            raise refusal(record.place(), f"{table} has more than {limits.ROWS:,} rows")
        rows.append(record)

    def problem(self, source: Source, cause: str) -> None:
        self.problems.append(Problem(source, cause))

    def leave(self, source: Source, text: str, context: str = "", near_mat: bool = False) -> None:
        """Hands over text that nothing was read from, to be set aside or doubted."""
        self.leftovers.append(Leftover(source, text, context, near_mat))

    def set_aside(self, source: Source, text: str, kind: str) -> None:
        """Hands over text that does not count. Each kind gets one line in the report."""
        self.leftovers.append(Leftover(source, text, kind=kind))

    def doubt(self, source: Source, reason: str, text: str = "") -> None:
        """Keeps the package from conforming until a reviewer has dealt with it."""
        self.not_read.append(NotRead(source, reason, True, text=text))

    def skip(self, source: Source, reason: str, blocking: bool = False) -> None:
        """Tells of something that was left out, in a line of its own."""
        self.not_read.append(NotRead(source, reason, blocking))

    def explain_if_empty(self, source: Source, cause: str) -> None:
        """Why a file or a tab gave nothing. It is told only if no file gives anything."""
        self.if_empty.append(Problem(source, cause))

    def unpack(self, name: str, size: int) -> None:
        """Counts bytes before they are unpacked, across all archives and workbooks."""
        self.unpacked_bytes += size
        if self.unpacked_bytes > limits.UNPACKED_BYTES:
            self.unpacked_bytes -= size
            most = limits.UNPACKED_BYTES // limits.MB
            raise refusal(Source(name), f"the files unpack to more than {most} MB")

    def step(self, label: str, done: int, total: int) -> None:
        if self.progress:
            self.progress(label, done, total)
