"""Where results are kept between runs.

`WWRCHECK_CACHE_DIR` names another folder; an empty value turns caching off.
"""

import os
from pathlib import Path


def cache_folder() -> Path | None:
    """None where caching is off, or where another user could write to the folder."""
    named = os.environ.get("WWRCHECK_CACHE_DIR")
    if named == "":
        return None
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    folder = Path(named) if named else Path(base or Path.home() / ".cache") / "wwrcheck"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = folder.stat()
    if hasattr(os, "getuid") and (status.st_uid != os.getuid() or status.st_mode & 0o022):
        return None
    return folder
