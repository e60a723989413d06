"""`python -m wwrcheck` runs the command."""

from importlib import import_module

if __name__ == "__main__":
    # By name, because the engine itself must not depend on the command's package.
    import_module("wwrcheck_cli.main").main()
