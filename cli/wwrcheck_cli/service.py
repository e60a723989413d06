"""`serve`, `worker`, `migrate` and `keys`. An option wins over its WWRCHECK_* variable."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wwrcheck_worker.startup import loading

if TYPE_CHECKING:
    from wwrcheck_worker.store.database import Database

Data = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="The folder of the SQLite database. Default: wwrcheck-data."),
]
Rules = Annotated[
    list[Path] | None, typer.Option(metavar="DIR", help="A folder of the firm's own rule files.")
]


class Role(StrEnum):
    submitter = "submitter"
    viewer = "viewer"
    reviewer = "reviewer"
    admin = "admin"


def serve(
    port: Annotated[
        int | None, typer.Option(min=0, max=65_535, help="Default: 8000. 0 takes a free one.")
    ] = None,
    host: Annotated[
        str | None, typer.Option(help="Default: 127.0.0.1. Other addresses need a key to exist.")
    ] = None,
    data: Data = None,
    rules: Rules = None,
) -> None:
    """Run the web page and the API. With no WWRCHECK_REDIS_URL it needs nothing else."""
    with loading():
        from wwrcheck_api import server
        from wwrcheck_worker.logs import configure_logs
        from wwrcheck_worker.settings import load_settings

    settings = load_settings(port=port, host=host, data=data, rules=rules or None)
    configure_logs(settings.log_level)
    if not server.serve(settings, lambda url: print(f"Serving on {url}", flush=True)):
        raise typer.Exit(1)


def worker(
    concurrency: Annotated[
        int | None, typer.Option(min=1, help="Packages checked at once. Default: 4.")
    ] = None,
    data: Data = None,
    rules: Rules = None,
) -> None:
    """Check the packages that `serve` queues in Redis."""
    with loading():
        from wwrcheck.model.source import InputError
        from wwrcheck_worker.logs import configure_logs
        from wwrcheck_worker.runtime import run_worker
        from wwrcheck_worker.settings import load_settings

    settings = load_settings(concurrency=concurrency, data=data, rules=rules or None)
    if settings.embedded:
        raise InputError("a worker needs WWRCHECK_REDIS_URL; without it `serve` runs its own")
    configure_logs(settings.log_level)
    run_worker(settings)


def migrate(data: Data = None) -> None:
    """Create the database's schema, or bring it up to date."""
    from wwrcheck_worker.settings import load_settings
    from wwrcheck_worker.store.database import Database

    print(f"The database is at schema {Database(load_settings(data=data)).migrate()}.")


def create(
    holder: Annotated[str, typer.Argument(help="The person or system, as the history names them.")],
    role: Annotated[
        Role, typer.Option(help="A submitter sees only their own packages; a viewer only reads.")
    ],
    organisation: Annotated[
        str, typer.Option("--organization", "--organisation", help="Organizations share nothing.")
    ] = "default",
    data: Data = None,
    expires: Annotated[
        str | None, typer.Option(metavar="WHEN", help="Days from now, as 90d, or its last day.")
    ] = None,
    project: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="A saved project. The key then sees only those given."),
    ] = None,
) -> None:
    """Make a key and print it. From the first key on, every request needs one."""
    from wwrcheck_worker.store.keys import create_key, expiry_from

    expiry = expiry_from(expires) if expires else None
    print(create_key(_database(data), holder, role.value, organisation, expiry, project or ()))
    print("Keep this key: it is stored hashed and cannot be shown again.", file=sys.stderr)


def list_(data: Data = None) -> None:
    """List the keys, one on each line, with tabs between the columns."""
    from wwrcheck_worker.store.keys import list_keys

    rows = list_keys(_database(data))
    print(
        "id",
        "organisation",
        "holder",
        "role",
        "created",
        "revoked",
        "expires",
        "projects",
        sep="\t",
    )
    for row in rows:
        dates = (
            at.date() if at else "-" for at in (row.created_at, row.revoked_at, row.expires_at)
        )
        projects = ",".join(row.projects or "-")
        print(row.id, row.organisation, row.holder, row.role, *dates, projects, sep="\t")


def revoke(
    id: Annotated[str, typer.Argument(help="From `wwrcheck keys list`.")], data: Data = None
) -> None:
    """Revoke a key, with effect from its next request."""
    from wwrcheck_worker.store.keys import revoke_key

    revoke_key(_database(data), id)
    print(f"Revoked {id}.")


def end_sessions(data: Data = None) -> None:
    """Sign every browser out, as after restoring a backup."""
    from wwrcheck_worker.store import keys

    print(f"Sessions ended: {keys.end_sessions(_database(data))}.")


def _database(data: Path | None) -> "Database":
    from wwrcheck_worker.settings import load_settings
    from wwrcheck_worker.store.database import open_database

    return open_database(load_settings(data=data))


def register(app: typer.Typer) -> None:
    for command in (serve, worker, migrate):
        app.command()(command)
    keys = typer.Typer(no_args_is_help=True, help="Make, list and revoke the service's API keys.")
    keys.command()(create)
    keys.command("list")(list_)
    keys.command()(revoke)
    keys.command()(end_sessions)
    app.add_typer(keys, name="keys")
