"""A package in YAML, with the open items in its comments."""

from wwrcheck.intake.extract import Extract
from wwrcheck.intake.open_items import read_open_item
from wwrcheck.intake.tree import read_tree
from wwrcheck.model.source import Source
from wwrcheck.syntax.yaml_tree import read_documents


def read_yaml(name: str, text: str, extract: Extract) -> None:
    for tree in read_documents(name, text, extract.problems) or [None]:
        read_tree(name, tree, extract)
    for number, line in enumerate(text.split("\n"), 1):
        if line.startswith("#"):
            read_open_item(line[1:], Source(name, number), extract)
