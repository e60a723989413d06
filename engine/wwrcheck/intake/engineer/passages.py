"""A note or a clause, its sentences, and the place of each part of its text."""

import re
from dataclasses import dataclass, field, replace

from wwrcheck.model.source import Source

# A verb, a figure, or an end that leads on to another line.
_NOT_A_HEADING = re.compile(
    r"\b(?:SHALL|IS|ARE|BE|MAY|MUST|WILL|WITH|SEE|PER|USE|PROVIDE|FOLLOWS?)\b|W/|[#@=\"]|\d{3}"
    r"|\dX\d|: ?\S|[,.]$|\b(?:AND|OR|OF|THE|TO|IN|ON|AT|FOR)$"
)
# A period after one of these ends no sentence, unless an `_OPENER` follows.
_SHORT_FORM = (
    r"(?:[A-Z]\.)+[A-Z]|MIN|MAX|CONC|REINF|IN|NO|GR|TYP|THK|CLR|BOTT?|VERT|HORIZ|CONT|EA|GA|FT|LONG"
    r"|TRANS|MTL|STL|GALV|EQ|SP|SQ|WT|APPROX|EXT|INT|FTG|DIA|ELEV|EL|SPEC|SEC|EQUIP|MECH|ARCH|RET"
    r"|[A-Z]|EXIST|COMP|FLR|LT|NORM|CTR|MEZZ|SCHED|ADD'?L|CAT"
)
_ABBREVIATED = re.compile(rf"(?<![A-Z'])(?<!CATEGORY )(?:{_SHORT_FORM})$")
# How a sentence starts: `PROVIDE`, `WWR SHALL`.
_OPENER = re.compile(
    r"(?:ALL|THE|PROVIDE|LAP|SEE|PLACE|USE|REINFORCE|DO|ROLLS|SUPPORT|REFER|FURNISH|SUPPLY)\b"
    r"|(?:(?:RE)?BAR|MESH|WW[RFM]) (?:LAP|SPLICE)S"
    r"|(?:WELDED WIRE \w+|WW[RFM]|BARS|SLABS?) (?:SHALL|IS|ARE|MAY)\b"
)
# The words that matter here and that a hyphen may break at the end of a line.
_BREAKABLE = re.compile(
    r"REINFORC\w+|CONCRETE|SUBSTITUT\w+|DEFORMED|GALVANIZED|FOOTINGS?|COMPRESSIVE"
    r"|FOUNDATIONS?|FABRIC"
    r"|INTERNATIONAL|BUILDING|CATEGORY|PERMITTED|[EI][XN]TERIOR|THICKNESS|WELDED|MASONRY|SPACINGS?"
    r"|TOPPING|COLUMNS?|REPLAC\w+|EXCEPT\w*|COMPOSITE|RETAINING|STAINLESS|SEISMIC|APPROV\w+|INCHES"
)
# 2 INCHES (50 MM); GRADE 60 (GRADE 420)
_ALSO_METRIC = re.compile(r" ?[(\[](?:[\d.]+[ -]?(?:MM|MPA)|GRADE [2-6]\d\d)[)\]]")
_IN_POUNDS = re.compile(r"(?:POUNDS|LBS?\.?) PER SQ(?:UARE|\.)? IN(?:CH|\.)?")
# W/6X6-W2.9XW2.9WWF
_RUN_TOGETHER = re.compile(r"(?<=\bW/)(?=\d)|(?<=\d)(?=WW[RFM]\b)")
_NUMBER_WORDS = "ONE|TWO|THREE|FOUR|FIVE|SIX|SEVEN|EIGHT|NINE|TEN|ELEVEN|TWELVE"
_NUMBERS = _NUMBER_WORDS.split("|")
_IN_WORDS = re.compile(rf"(?<![A-Z-])({_NUMBER_WORDS})(?: \(\d+\))?(?=[ -]INCH)")
_STRAIGHT = str.maketrans("“”″‘’′–—×", "\"\"\"'''--X")


@dataclass(slots=True)
class TextLine:
    text: str
    """In the spelling of `notation.plain`, but for a small letter that marks a clause."""
    source: Source
    left: float = 0
    size: float = 1
    apart: bool = False
    """There is more space above it than between the lines of a paragraph."""
    paired: bool = False
    """A label and a value that stood apart."""
    written: str = ""


@dataclass(slots=True, eq=False)
class Passage:
    """A heading, a note, a clause or one row of a list."""

    level: str
    lines: list[TextLine]
    text: str
    parent: "Passage | None" = None
    children: list["Passage"] = field(default_factory=list)
    title: str = ""
    """Of the plan or detail that it is drawn in."""
    starts: list[int] = field(default_factory=lambda: [0])
    """Where each line starts in the text."""

    def extend(self, line: TextLine) -> None:
        """A line that ends in a hyphen goes on with no space, and a broken word without either."""
        if not self.text:
            self.lines, self.text = [line], line.text
            return
        broken = re.search(r"(\w+)-$", self.text[-30:])
        word = broken and _BREAKABLE.match(broken[1] + line.text)
        if broken and word and word.end() > len(broken[1]):
            self.text = self.text[:-1]
        elif not broken:
            self.text += " "
        self.starts.append(len(self.text))
        self.lines.append(line)
        self.text += line.text

    def above(self) -> list["Passage"]:
        """Its lead-ins and headings, nearest first."""
        return [self.parent, *self.parent.above()] if self.parent else []

    def below(self) -> list["Passage"]:
        return [each for child in self.children for each in (child, *child.below())]

    def headings(self) -> list[str]:
        return [p.text for p in self.above() if p.level.endswith("heading") or is_title(p.text)]

    def sentences(self) -> list["Sentence"]:
        cuts = [
            stop.end()
            for stop in re.finditer(r"(?<!\.)\. (?!\.)", self.text)
            if not _ABBREVIATED.search(self.text, max(stop.start() - 12, 0), stop.start())
            or _OPENER.match(self.text, stop.end())
        ]
        spans = zip([0, *cuts], [*cuts, len(self.text)], strict=True)
        return [Sentence(_in_figures(self.text[a:b]), a, self) for a, b in spans]

    def as_written(self, part: str) -> str:
        """A part of the text in the file's own case, found by its first and last few letters."""
        whole = " ".join(" ".join(line.written for line in self.lines).split())
        spelled = whole.upper().translate(_STRAIGHT)
        head, tail = part[:20], part[-10:]
        start = spelled.find(head)
        end = spelled.find(tail, max(start + len(part) - 20, start))
        return whole[start : end + len(tail)] if 0 <= start <= end else part

    def place(self, start: int, end: int) -> Source:
        """Of the lines that hold this part of the text, as far as they are on one page."""
        sources = [
            line.source
            for at, line in zip(self.starts, self.lines, strict=True)
            if at < end and start < at + len(line.text)
        ]
        return around(sources or [self.lines[0].source])


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    start: int
    passage: Passage

    @property
    def source(self) -> Source:
        return self.place(0, len(self.text))

    @property
    def written(self) -> str:
        """In the file's own case, for quoting."""
        return self.passage.as_written(self.text)

    def place(self, start: int, end: int) -> Source:
        return self.passage.place(self.start + start, self.start + end)


def _in_figures(text: str) -> str:
    """Each measure once, in figures, and apart from the words around it."""
    text = _IN_POUNDS.sub("PSI", _ALSO_METRIC.sub("", text)).strip()
    text = _RUN_TOGETHER.sub(" ", text)
    return _IN_WORDS.sub(lambda word: str(_NUMBERS.index(word[1]) + 1), text)


def around(sources: list[Source]) -> Source:
    first = sources[0]
    boxes = [each.box for each in sources if each.box and each.page == first.page]
    if len(boxes) < 2:
        return first
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return replace(first, box=(min(lefts), min(bottoms), max(rights), max(tops)))


def is_title(text: str) -> bool:
    """Words that name a subject and say nothing of it."""
    text = text.rstrip(": ")
    return len(text) < 70 and text.count(" ") < 9 and not _NOT_A_HEADING.search(text)
