"""Keeps the garbage collector away from what a process loads once and never frees."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def loading() -> Iterator[None]:
    """Scanning the libraries' objects again and again slows the start, each check and the exit."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
