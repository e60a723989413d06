"""Writes the example's two sheets as PDFs: `python examples/warehouse/make.py [FOLDER]`.

Their text is in api/wwrcheck_api/web/example, where the pages' example finds it too.
"""

import sys
from pathlib import Path

from wwrcheck_api.web.example import example_design, example_files


def make(folder: Path) -> None:
    for sheet in (*example_files(), *example_design()):
        (folder / sheet.name).write_bytes(sheet.data)


if __name__ == "__main__":
    make(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
