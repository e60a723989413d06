"""Regular expressions that are compiled when they are first needed."""

import re
from collections.abc import Callable
from functools import cache, partial


def compiled_later(pattern: str, flags: int = 0) -> Callable[[], re.Pattern[str]]:
    """One that holds `LENGTH` takes milliseconds to compile, and most sheets need few of them."""
    return cache(partial(re.compile, pattern, flags))
