"""Design files, people and their sessions, limits on keys, and more for webhooks."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "2"
down_revision = "1"

_NEW_COLUMNS: dict[str, dict[str, Any]] = {
    "keys": {"expires_at": sa.DateTime, "projects": sa.Text},
    "projects": dict.fromkeys(("design_id", "corrections"), sa.Text),
    "submittals": dict.fromkeys(("owner_name", "line_owner", "design_id", "comments"), sa.Text),
    "jobs": dict.fromkeys(
        ("design_id", "project_design_id", "corrections", "scope", "issued"), sa.Text
    ),
    "events": dict.fromkeys(("role", "account"), sa.Text),
    "webhooks": dict.fromkeys(("events", "projects", "old_secret"), sa.Text)
    | dict.fromkeys(("old_secret_ends", "paused_until", "gone_at"), sa.DateTime),
}
_NEW_INDEXES = (
    ("submittals", "design_id"),
    ("jobs", "design_id"),
    ("jobs", "project_design_id"),
    ("jobs", "finished_at"),
    ("designs", "status"),
    ("designs", "finished_at"),
)
_FIND_LINE_OWNERS = """
UPDATE submittals SET line_owner = (
    SELECT earliest.owner FROM submittals AS earliest
    WHERE earliest.family = submittals.family AND earliest.owner_role = 'submitter'
    ORDER BY earliest.created_at LIMIT 1
)
"""


def upgrade() -> None:
    for table, columns in _NEW_COLUMNS.items():
        for name, kind in columns.items():
            op.add_column(table, sa.Column(name, kind))
    _add_designs()
    _add_people()
    for table, name in _NEW_INDEXES:
        op.create_index(f"ix_{table}_{name}", table, [name])
    op.execute(_FIND_LINE_OWNERS)


def _required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _optional(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name in names]


def _add_designs() -> None:
    op.create_table(
        "designs",
        *_required(sa.Text, "id", "organisation", "owner", "owner_role"),
        *_required(sa.Text, "created_by", "request_id", "status"),
        *_required(sa.Integer, "number", "attempts"),
        *_required(sa.DateTime, "created_at"),
        *_optional(sa.Text, "project_id", "lease", "progress", "errors"),
        *_optional(sa.DateTime, "published_at", "lease_ends", "finished_at"),
        *_optional(sa.LargeBinary, "snapshot"),
        sa.PrimaryKeyConstraint("id", name="pk_designs"),
        sa.UniqueConstraint("project_id", "number", name="uq_designs_project_id_number"),
        sa.ForeignKeyConstraint(
            ["project_id"], ["projects.id"], name="fk_designs_project_id", ondelete="CASCADE"
        ),
    )
    op.create_table(
        "design_files",
        *_required(sa.Text, "design_id", "name", "sha256"),
        *_required(sa.Integer, "number", "size"),
        *_required(sa.LargeBinary, "data"),
        sa.PrimaryKeyConstraint("design_id", "number", name="pk_design_files"),
        sa.ForeignKeyConstraint(
            ["design_id"], ["designs.id"], name="fk_design_files_design_id", ondelete="CASCADE"
        ),
    )


def _add_people() -> None:
    op.create_table(
        "people",
        *_required(sa.Text, "id", "issuer", "subject", "organisation", "name", "role"),
        *_required(sa.DateTime, "signed_in_at"),
        *_optional(sa.Text, "email"),
        *_optional(sa.DateTime, "blocked_at"),
        sa.PrimaryKeyConstraint("id", name="pk_people"),
        sa.UniqueConstraint("issuer", "subject", name="uq_people_issuer_subject"),
    )
    op.create_table(
        "sessions",
        *_required(sa.Text, "id", "digest", "address"),
        *_required(sa.DateTime, "created_at", "expires_at"),
        *_optional(sa.Text, "key_id", "person_id"),
        sa.PrimaryKeyConstraint("id", name="pk_sessions"),
        sa.UniqueConstraint("digest", name="uq_sessions_digest"),
        sa.ForeignKeyConstraint(["key_id"], ["keys.id"], name="fk_sessions_key_id"),
        sa.ForeignKeyConstraint(["person_id"], ["people.id"], name="fk_sessions_person_id"),
    )
