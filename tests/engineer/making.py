"""Makes an engineer's files, and reads them."""

import textwrap

from wwrcheck.intake.engineer import read_design
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.source import InputFile


def files(**named):
    """`files(a_pdf=...)` is a file named a.pdf."""
    return [
        InputFile(".".join(name.rsplit("_", 1)), data.encode() if isinstance(data, str) else data)
        for name, data in named.items()
    ]


def design(**named):
    return read_design(files(**named))


def numbered(*notes, heading="CONCRETE REINFORCEMENT", width=60):
    """The lines of a heading and its notes, wrapped as on a sheet."""
    lines = [heading]
    for number, note in enumerate(notes, 1):
        first, *listed = note.split("\n")
        lines += textwrap.wrap(f"{number}. {first}", width, subsequent_indent="   ")
        lines += [f"    {line}" for line in listed]
    return lines


def from_notes(*notes, **layout):
    return design(notes_txt="\n".join(numbered(*notes, **layout)))


def notes_of(package):
    return package.project.model_dump(exclude_none=True)


def shown(package):
    return "\n".join(f"{item.reason} {item.text}" for item in package.reading.not_read)


def fits(row, wanted):
    """`specified` is compared by meaning, and `location` by the words that it must hold."""
    for field, value in wanted.items():
        got = getattr(row, field)
        if field == "specified" and got and value:
            same = parse_reinforcement(got) == parse_reinforcement(value)
        else:
            same = value in (got or "") if field == "location" else got == value
        if not same:
            return False
    return True


def assert_requirements(package, *wanted):
    rows = [row.model_dump(exclude_none=True) for row in package.requirements]
    assert len(rows) == len(wanted), str(rows)
    for each in wanted:
        assert any(fits(row, each) for row in package.requirements), f"no {each} in {rows}"
