"""The example submittal: a made-up sheet of shop drawings, and the engineer's notes for it."""

from functools import cache
from importlib.resources import files

from wwrcheck.model.source import InputFile


@cache
def example_files() -> tuple[InputFile, ...]:
    # The sheet is kept as text and set when first asked for, so that it can be read and edited.
    import typst

    here = files(__name__)
    sheet = typst.compile(here.joinpath("shop-drawings.typ").read_bytes(), format="pdf")
    assert isinstance(sheet, bytes)
    notes = here.joinpath("notes.yaml").read_bytes()
    return InputFile("shop-drawings.pdf", sheet), InputFile("notes.yaml", notes)
