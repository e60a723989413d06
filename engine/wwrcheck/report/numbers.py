"""The released address of the number formats, now in `wwrcheck.model.numbers`."""

from wwrcheck.model.numbers import (
    digits_to_tell_apart,
    feet_and_inches,
    plain,
    same,
    show,
    show_pair,
)

__all__ = ["digits_to_tell_apart", "feet_and_inches", "plain", "same", "show", "show_pair"]
