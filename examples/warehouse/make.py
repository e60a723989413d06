"""Sets the example's two sheets as PDFs: `python examples/warehouse/make.py [FOLDER]`."""

import sys
from pathlib import Path

import typst

HERE = Path(__file__).parent


def make(folder: Path) -> None:
    for name in ("structural", "submittal"):
        source = (HERE / f"{name}.typ").read_bytes()
        typst.compile(source, output=folder / f"{name}.pdf", ignore_system_fonts=True)


if __name__ == "__main__":
    make(Path(sys.argv[1]) if sys.argv[1:] else HERE)
