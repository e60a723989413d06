"""The schema. A change here needs a migration in `migrations/versions`."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy import ForeignKey, Index, LargeBinary, MetaData, UniqueConstraint
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from wwrcheck.model.report import Disposition, ReviewScope
from wwrcheck_worker.roles import Role as Role
from wwrcheck_worker.store.columns import Compressed, Document, Moment, Words, new_id, now

Status = Literal["queued", "running", "done", "failed"]
UNFINISHED: tuple[Status, ...] = ("queued", "running")


class Base(DeclarativeBase):
    # SQLite migrations can alter only those constraints that have names.
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map = {str: Words, datetime: Moment}  # noqa: RUF012


class KeyRow(Base):
    """An API key. Revoked keys stay, so that revoking the last one never opens the service."""

    __tablename__ = "keys"

    id: Mapped[str] = mapped_column(primary_key=True, default=new_id)
    digest: Mapped[str] = mapped_column(unique=True)
    organisation: Mapped[str]
    holder: Mapped[str]
    role: Mapped[Role] = mapped_column(Words)
    created_at: Mapped[datetime] = mapped_column(default=now)
    revoked_at: Mapped[datetime | None]
    expires_at: Mapped[datetime | None]
    projects: Mapped[list[str] | None] = mapped_column(Document)
    """The ids of the only projects that it sees. None where it is not tied to any."""


class PersonRow(Base):
    """Someone who has signed in by OpenID Connect. The name and role are those of the last time."""

    __tablename__ = "people"
    __table_args__ = (UniqueConstraint("issuer", "subject"),)

    id: Mapped[str] = mapped_column(primary_key=True, default=new_id)
    issuer: Mapped[str]
    subject: Mapped[str]
    organisation: Mapped[str]
    name: Mapped[str]
    email: Mapped[str | None]
    role: Mapped[Role] = mapped_column(Words)
    signed_in_at: Mapped[datetime] = mapped_column(default=now)
    blocked_at: Mapped[datetime | None]


class SessionRow(Base):
    """A browser that is signed in, as a person or with a key. Ending it deletes the row."""

    __tablename__ = "sessions"

    id: Mapped[str] = mapped_column(primary_key=True, default=new_id)
    digest: Mapped[str] = mapped_column(unique=True)
    key_id: Mapped[str | None] = mapped_column(ForeignKey("keys.id"))
    person_id: Mapped[str | None] = mapped_column(ForeignKey("people.id"))
    created_at: Mapped[datetime] = mapped_column(default=now)
    expires_at: Mapped[datetime]
    address: Mapped[str]


class ProjectRow(Base):
    __tablename__ = "projects"

    id: Mapped[str] = mapped_column(primary_key=True, default=new_id)
    organisation: Mapped[str] = mapped_column(index=True)
    name: Mapped[str]
    notes: Mapped[dict[str, Any]] = mapped_column(Document)
    updated_by: Mapped[str]
    updated_at: Mapped[datetime] = mapped_column(default=now)
    design_id: Mapped[str | None]
    """The latest issue of its design files."""
    corrections: Mapped[list[dict[str, Any]] | None] = mapped_column(Document)
    """Reviewers' corrections of what was read from them."""


class SubmittalRow(Base):
    __tablename__ = "submittals"
    __table_args__ = (
        UniqueConstraint("organisation", "owner", "idempotency_key"),
        Index(None, "organisation", "created_at", "id"),
    )

    id: Mapped[str] = mapped_column(primary_key=True, default=new_id)
    organisation: Mapped[str]
    owner: Mapped[str]
    owner_role: Mapped[Role] = mapped_column(Words)
    created_at: Mapped[datetime] = mapped_column(default=now)
    reference: Mapped[str | None]
    project_id: Mapped[str | None] = mapped_column(ForeignKey("projects.id"), index=True)
    project_name: Mapped[str | None]
    family: Mapped[str] = mapped_column(index=True)
    """The id of the first revision."""
    supersedes: Mapped[str | None] = mapped_column(unique=True)
    idempotency_key: Mapped[str | None]
    fingerprint: Mapped[str]
    latest: Mapped[int] = mapped_column(default=1)
    """The number of the newest job."""
    search_text: Mapped[str] = mapped_column(deferred=True)
    snapshot: Mapped[bytes | None] = mapped_column(Compressed, deferred=True)
    """The package as read, so that an answer does not read a drawing set again."""
    owner_name: Mapped[str | None]
    """Where `owner` is a person's id. A key's holder is known by name alone."""
    line_owner: Mapped[str | None]
    """The submitter who began this line of revisions, and sees it whoever sends the later ones."""
    design_id: Mapped[str | None] = mapped_column(index=True)
    """The design files that came with it, or with an earlier revision."""
    comments: Mapped[list[dict[str, Any]] | None] = mapped_column(Document, deferred=True)
    """The reviewer's draft edits of the comments."""


class FileRow(Base):
    __tablename__ = "files"

    submittal_id: Mapped[str] = mapped_column(
        ForeignKey("submittals.id", ondelete="CASCADE"), primary_key=True
    )
    number: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    size: Mapped[int]
    sha256: Mapped[str]
    data: Mapped[bytes] = mapped_column(LargeBinary, deferred=True)


class Work(Base):
    """The columns of whatever a worker claims from the queue."""

    __abstract__ = True

    id: Mapped[str] = mapped_column(primary_key=True, default=new_id)
    created_by: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(default=now)
    request_id: Mapped[str]

    status: Mapped[Status] = mapped_column(Words, default="queued", index=True)
    attempts: Mapped[int] = mapped_column(default=0)
    published_at: Mapped[datetime | None]
    lease: Mapped[str | None]
    lease_ends: Mapped[datetime | None]
    progress: Mapped[dict[str, Any] | None] = mapped_column(Document)

    finished_at: Mapped[datetime | None] = mapped_column(index=True)
    errors: Mapped[list[dict[str, Any]] | None] = mapped_column(Document)


class JobRow(Work):
    """One check of a submittal, and the one report that it ends in."""

    __tablename__ = "jobs"
    __table_args__ = (UniqueConstraint("submittal_id", "number"),)

    submittal_id: Mapped[str] = mapped_column(ForeignKey("submittals.id", ondelete="CASCADE"))
    number: Mapped[int]
    overlay: Mapped[dict[str, Any]] = mapped_column(Document, deferred=True)
    design_id: Mapped[str | None] = mapped_column(index=True)
    """The submittal's own design files, as they were when the check was asked for."""
    project_design_id: Mapped[str | None] = mapped_column(index=True)
    corrections: Mapped[list[dict[str, Any]] | None] = mapped_column(Document)
    """Those of the project's design at that time."""

    disposition: Mapped[Disposition | None] = mapped_column(Words)
    scope: Mapped[ReviewScope | None] = mapped_column(Words)
    summary: Mapped[dict[str, Any] | None] = mapped_column(Document)
    report: Mapped[bytes | None] = mapped_column(Compressed, deferred=True)
    response: Mapped[dict[str, Any] | None] = mapped_column(Document)
    issued: Mapped[dict[str, Any] | None] = mapped_column(Document, deferred=True)
    """The comments as they stood when the report was signed."""

    @property
    def findings_ready(self) -> bool:
        """Whether `report` already holds the findings, while the fixes are searched for."""
        return self.status in UNFINISHED and self.summary is not None


class DesignRow(Work):
    """One issue of the engineer's files, and the job of reading them. A reissue is another row."""

    __tablename__ = "designs"
    __table_args__ = (UniqueConstraint("project_id", "number"),)

    organisation: Mapped[str]
    project_id: Mapped[str | None] = mapped_column(ForeignKey("projects.id", ondelete="CASCADE"))
    """None for files that came with a submittal."""
    number: Mapped[int] = mapped_column(default=1)
    owner: Mapped[str]
    owner_role: Mapped[Role] = mapped_column(Words)
    snapshot: Mapped[bytes | None] = mapped_column(Compressed, deferred=True)
    """What was read, before any correction."""


class DesignFileRow(Base):
    __tablename__ = "design_files"

    design_id: Mapped[str] = mapped_column(
        ForeignKey("designs.id", ondelete="CASCADE"), primary_key=True
    )
    number: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    size: Mapped[int]
    sha256: Mapped[str]
    data: Mapped[bytes] = mapped_column(LargeBinary, deferred=True)


class EventRow(Base):
    """Who did what to a submittal or a project. It has no foreign key, to outlive a deletion."""

    __tablename__ = "events"

    id: Mapped[int] = mapped_column(primary_key=True)
    subject_id: Mapped[str] = mapped_column(index=True)
    organisation: Mapped[str]
    at: Mapped[datetime] = mapped_column(default=now)
    by: Mapped[str]
    action: Mapped[str]
    report: Mapped[int | None]
    detail: Mapped[dict[str, Any] | None] = mapped_column(Document)
    role: Mapped[Role | None] = mapped_column(Words)
    account: Mapped[str | None]
    """Which person or key it was, since two may have one name."""


class WebhookRow(Base):
    __tablename__ = "webhooks"

    id: Mapped[str] = mapped_column(primary_key=True, default=new_id)
    organisation: Mapped[str] = mapped_column(index=True)
    owner: Mapped[str]
    owner_role: Mapped[Role] = mapped_column(Words)
    url: Mapped[str]
    secret: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(default=now)
    events: Mapped[list[str] | None] = mapped_column(Document)
    """None for the default ones."""
    projects: Mapped[list[str] | None] = mapped_column(Document)
    """Those that the key which made it was tied to."""
    old_secret: Mapped[str | None]
    old_secret_ends: Mapped[datetime | None]
    paused_until: Mapped[datetime | None]
    """From the receiver's `Retry-After`."""
    gone_at: Mapped[datetime | None]
    """When the receiver answered 410."""


class DeliveryRow(Base):
    __tablename__ = "deliveries"

    id: Mapped[str] = mapped_column(primary_key=True, default=new_id)
    webhook_id: Mapped[str] = mapped_column(
        ForeignKey("webhooks.id", ondelete="CASCADE"), index=True
    )
    submittal_id: Mapped[str] = mapped_column(
        ForeignKey("submittals.id", ondelete="CASCADE"), index=True
    )
    created_at: Mapped[datetime] = mapped_column(default=now)
    payload: Mapped[str]
    attempts: Mapped[int] = mapped_column(default=0)
    next_at: Mapped[datetime | None] = mapped_column(index=True)
    """None once it is delivered or given up."""
    delivered_at: Mapped[datetime | None]
    last_error: Mapped[str | None]
