"""The example: a made-up warehouse's structural sheet, and the submittal for it."""

from functools import cache
from importlib.resources import files

from wwrcheck.model.source import InputFile


def example_files() -> tuple[InputFile, ...]:
    return (_sheet("submittal"),)


def example_design() -> tuple[InputFile, ...]:
    return (_sheet("structural"),)


@cache
def _sheet(name: str) -> InputFile:
    # A sheet is kept as text and set when first asked for, so that it can be read and edited.
    import typst

    source = files(__name__).joinpath(f"{name}.typ").read_bytes()
    pdf = typst.compile(source, format="pdf", ignore_system_fonts=True)
    assert isinstance(pdf, bytes)
    return InputFile(f"{name}.pdf", pdf)
