"""What a rule judges: a mark, a mat, one direction of a use, or another table's row."""

from dataclasses import dataclass
from typing import NamedTuple

from wwrcheck.checking.facts import Values
from wwrcheck.checking.sheet import Sheet
from wwrcheck.model.package import Row, Use
from wwrcheck.model.style import Direction
from wwrcheck.rulebook.book import Scope


class Job(NamedTuple):
    """A use. It has no row where the mat's own row or the defaults describe it."""

    id: str
    row: Use | None
    values: Values


@dataclass(slots=True, eq=False)
class Subject:
    kind: str
    key: str
    scopes: list[Scope]
    """Several where it has several mats, or its mark several styles. The worst verdict stands."""
    row: Row | None
    sheets: list[Sheet]
    mat: str | None = None
    wires: Direction | None = None
