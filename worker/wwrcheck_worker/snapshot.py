"""A package as JSON that keeps where each value was read, which its own JSON form leaves out."""

from typing import Any

from pydantic import BaseModel

from wwrcheck.model.package import TABLES, Package, Reading, Row
from wwrcheck.model.source import Source


class _Row(BaseModel):
    values: dict[str, Any]
    sources: dict[str, Source]


class _Snapshot(BaseModel):
    project: _Row
    defaults: _Row
    tables: dict[str, list[_Row]]
    reading: Reading


def freeze(package: Package) -> bytes:
    def keep(row: Row) -> _Row:
        return _Row(values=row.model_dump(exclude_none=True), sources=dict(row.sources))

    snapshot = _Snapshot(
        project=keep(package.project),
        defaults=keep(package.defaults),
        tables={name: [keep(row) for row in getattr(package, name)] for name in TABLES},
        reading=package.reading,
    )
    return snapshot.model_dump_json().encode()


def thaw(data: bytes) -> Package:
    def restore(row: _Row) -> dict[str, Any]:
        return row.values | {"sources": row.sources}

    snapshot = _Snapshot.model_validate_json(data)
    return Package.model_validate(
        {name: [restore(row) for row in rows] for name, rows in snapshot.tables.items()}
        | {
            "project": restore(snapshot.project),
            "defaults": restore(snapshot.defaults),
            "reading": snapshot.reading,
        }
    )
