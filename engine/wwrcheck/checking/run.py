"""The released address of the whole check, now in `wwrcheck.run`."""

from wwrcheck.run import check, prepare, review

__all__ = ["check", "prepare", "review"]
