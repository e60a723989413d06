"""The entry point. Each command module imports its heavy libraries only when it runs."""

import atexit
import gc
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

# Module: the commands that its `register(app)` adds.
_COMMANDS = {
    "check": ("check",),
    "revise": ("fix", "diff"),
    "style": ("style",),
    "rules": ("rules",),
    "schema": ("schema",),
    "files": ("extract", "template"),
    "design": ("convert", "lap", "flange", "tee", "fatigue"),
    "service": ("serve", "worker", "migrate", "keys"),
}


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"wwrcheck {version('wwrcheck')}")
        raise typer.Exit


_Version = Annotated[
    bool,
    typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
]


def build_app(command: str | None = None) -> typer.Typer:
    """Loads only the module of `command` where it is known, to start quickly."""
    app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False)

    @app.callback()
    def wwrcheck(version: _Version = False) -> None:
        """Check welded wire reinforcement submittals. The report advises; the engineer decides."""

    wanted = [module for module, names in _COMMANDS.items() if command in names]
    for module in wanted or _COMMANDS:
        import_module(f"wwrcheck_cli.{module}").register(app)
    return app


def main() -> None:
    from wwrcheck.model.source import InputError

    command = sys.argv[1] if len(sys.argv) > 1 else None
    if command not in _COMMANDS["service"]:
        # A check makes many objects and frees few, so looking for cycles is mostly wasted time.
        gc.set_threshold(500_000)
        atexit.register(gc.freeze)
        # Looking for pydantic plugins opens every installed package's metadata.
        os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    try:
        build_app(command)()
    except InputError as error:
        for problem in error.problems:
            print(f"error: {problem}", file=sys.stderr)
        sys.exit(2)
