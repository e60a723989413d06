"""Spells out the lists and ranges in which schedules and submittals name several marks."""

import re

from wwrcheck.model import notation

_MARK = r"(?<![A-Z0-9.])([A-Z]{1,4})-?([0-9]{1,3})"
# P-1 THRU P-8; F4-F6; P1 TO 8
_RANGE = re.compile(
    rf"{_MARK}(?: (?:THRU|THROUGH|TO) (?:\1-?)?| ?- ?\1-?)([0-9]{{1,3}})(?![A-Z0-9.'\"])"
)
# F4, 5 & 6
_LIST = re.compile(rf"{_MARK}((?: ?(?:,|&|AND) ?[0-9]{{1,3}}(?= ?(?:$|[,&)]|AND)))+)")
# TYPES A & B; PANELS 1, 2 AND 5-8
_ITEM = r"(?:[0-9]{1,3}(?: ?(?:-|THRU|THROUGH|TO) ?[0-9]{1,3})?|[A-Z])(?![A-Z0-9.'\"-])"
_AFTER_A_NOUN = re.compile(rf"\b(TYPE|PANEL|MARK)S? #?({_ITEM}(?: ?(?:,|&|AND|/) ?{_ITEM})*)")
_BARE_RANGE = re.compile(r"([0-9]{1,3}) ?(?:-|THRU|THROUGH|TO) ?([0-9]{1,3})")
_BETWEEN_MARKS = re.compile(r" ?[,&/] ?| AND ")
_ONE_MARK = re.compile(r"(?:TYPE )?(?:[A-Z]{0,4}-?[0-9][A-Z0-9.]*|[A-Z])")
_LONGEST_RANGE = 200


def spelled_out(text: str) -> str:
    """`F4 THRU F6` is `F4, F5, F6`, and `TYPES A & B` is `TYPE A, TYPE B`."""
    text = re.sub(r"[\"']([A-Z])[\"']", r"\1", notation.plain(text))
    text = _RANGE.sub(lambda found: _each(found[1], found[2], found[3]) or found[0], text)
    text = _LIST.sub(lambda found: _listed(found[1], f"{found[2]}{found[3]}"), text)
    return _AFTER_A_NOUN.sub(lambda found: _listed(f"{found[1]} ", found[2]), text)


def marks_in(requirement: str) -> list[str]:
    """Those of a schedule's row that is for several. Empty for any other id."""
    marks = _BETWEEN_MARKS.split(_numbers(spelled_out(requirement)))
    return marks if len(marks) > 1 and all(map(_ONE_MARK.fullmatch, marks)) else []


def _numbers(text: str) -> str:
    if re.search("[A-Z]", re.sub("THRU|THROUGH|TO|AND", "", text)):
        return text
    return _BARE_RANGE.sub(lambda found: _each("", found[1], found[2]) or found[0], text)


def _listed(prefix: str, items: str) -> str:
    return ", ".join(prefix + item for item in re.split(r" ?(?:[,&/]|AND) ?", _numbers(items)))


def _each(letters: str, first: str, last: str) -> str:
    numbers = range(int(first), int(last) + 1)
    if len(numbers) > _LONGEST_RANGE:
        return ""
    return ", ".join(f"{letters}{number:0{len(first)}}" for number in numbers)
