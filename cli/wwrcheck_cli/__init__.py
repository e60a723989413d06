"""The `wwrcheck` command."""
