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
    reviewer = "reviewer"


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
    if not run_worker(settings):
        raise typer.Exit(1)


def migrate(data: Data = None) -> None:
    """Create the database's schema, or bring it up to date."""
    from wwrcheck_worker.settings import load_settings
    from wwrcheck_worker.store.database import Database

    print(f"The database is at schema {Database(load_settings(data=data)).migrate()}.")


def create(
    holder: Annotated[str, typer.Argument(help="The person or system, as the history names them.")],
    role: Annotated[Role, typer.Option(help="A submitter sees only their own packages.")],
    organisation: Annotated[str, typer.Option(help="Organisations share nothing.")] = "default",
    data: Data = None,
) -> None:
    """Make a key and print it. From the first key on, every request needs one."""
    from wwrcheck_worker.store.keys import create_key

    print(create_key(_database(data), holder, role.value, organisation))
    print("Keep this key: it is stored hashed and cannot be shown again.", file=sys.stderr)


def list_(data: Data = None) -> None:
    """List the keys, one on each line, with tabs between the columns."""
    from wwrcheck_worker.store.keys import list_keys

    rows = list_keys(_database(data))
    print("id", "organisation", "holder", "role", "created", "revoked", sep="\t")
    for row in rows:
        dates = (row.created_at.date(), row.revoked_at.date() if row.revoked_at else "-")
        print(row.id, row.organisation, row.holder, row.role, *dates, sep="\t")


def revoke(
    id: Annotated[str, typer.Argument(help="From `wwrcheck keys list`.")], data: Data = None
) -> None:
    """Revoke a key, with effect from its next request."""
    from wwrcheck_worker.store.keys import revoke_key

    revoke_key(_database(data), id)
    print(f"Revoked {id}.")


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
    app.add_typer(keys, name="keys")
