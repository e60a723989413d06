"""Turns a text file's bytes into text, whichever way it was saved."""

import codecs
import re

from wwrcheck.model.source import Source, refusal
from wwrcheck.syntax import limits

_STRAY = re.compile("[\udc80-\udcff]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(name: str, data: bytes, assumptions: list[str]) -> str:
    """The text, with every line ending as a line feed. A guessed encoding joins `assumptions`."""
    if len(data) > limits.TEXT_BYTES:
        raise refusal(Source(name), f"a text file may be up to {limits.TEXT_BYTES // limits.MB} MB")
    declared = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    declared = declared or _unmarked_utf16(data[:2000])
    try:
        text = data.decode(declared or "utf-8")
    except UnicodeDecodeError as error:
        if declared:
            cause = f"the file is cut off or damaged: byte {error.start} is not {error.encoding}"
            raise refusal(Source(name), cause) from None
        text = _legacy(name, data, assumptions)
    text = text.rstrip("\x00\x1a").lstrip("\ufeff")
    if "\x00" in text:
        raise refusal(Source(name), "the file is not text, or is damaged")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 10 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _legacy(name: str, data: bytes, assumptions: list[str]) -> str:
    """Excel's plain CSV is in Windows-1252, or Mac Roman where lines end in a bare return."""
    mixed = data.decode("utf-8", "surrogateescape")
    stray = len(_STRAY.findall(mixed))
    if len(mixed) - len(mixed.encode("ascii", "ignore")) >= 2 * stray:
        assumptions.append(f"{name} is UTF-8 with stray bytes, read as Windows-1252.")
        return _STRAY.sub(lambda c: bytes([ord(c[0]) & 0xFF]).decode("cp1252", "replace"), mixed)
    label, encoding = "Windows-1252", "cp1252"
    if (b"\r" in data and b"\n" not in data) or any(
        byte in data for byte in b"\x81\x8d\x8f\x90\x9d"
    ):
        label, encoding = "Mac Roman", "mac-roman"
    assumptions.append(f"{name} is not UTF-8, and is read as {label}.")
    return data.decode(encoding)
