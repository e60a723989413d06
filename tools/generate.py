"""Writes the files that follow from the rule files and the models. Run `make generate`."""

from pathlib import Path

from tools import package_page, rule_pages, schemas

ROOT = Path(__file__).resolve().parents[1]


def generated() -> dict[Path, str]:
    return {
        ROOT / "docs" / "rules.md": rule_pages.catalogue(),
        ROOT / "docs" / "facts.md": rule_pages.facts(),
        ROOT / "docs" / "package.md": package_page.page(),
        **{
            ROOT / "engine" / "wwrcheck" / "schemas" / f"{name}.json": text
            for name, text in schemas.schemas().items()
        },
    }


if __name__ == "__main__":
    for path, text in generated().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
