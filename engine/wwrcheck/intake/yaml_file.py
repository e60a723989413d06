"""A package in YAML."""

from wwrcheck.intake.extract import Extract
from wwrcheck.intake.tree import read_tree
from wwrcheck.syntax.yaml_tree import read_documents


def read_yaml(name: str, text: str, extract: Extract) -> None:
    for tree in read_documents(name, text, extract.problems) or [None]:
        read_tree(name, tree, extract)
