"""Keys and values that remember their lines, for messages."""

from typing import Any


class Keyed(dict[str, Any]):
    """A mapping that knows the line it starts on, and each key's."""

    __slots__ = ("line", "lines")

    def __init__(self, line: int) -> None:
        self.line = line
        self.lines: dict[str, int] = {}
