"""The sandbox's child process: it reads calls from its parent and writes back the results."""

import math
import os
import pickle
import signal
import sys
import threading
import traceback
from contextlib import suppress
from typing import Any, BinaryIO

from wwrcheck.model.source import InputError
from wwrcheck_worker.logs import configure_logs


def _confine(memory_bytes: int) -> None:
    # Ctrl-C and service managers signal the whole group, but the parent decides when a job stops.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # macOS refuses it, as does a lower hard limit
            resource.setrlimit(resource.RLIMIT_DATA, (memory_bytes, memory_bytes))


def _alarm(seconds: int) -> None:
    """Ends a hung child whose parent has died and so cannot kill it."""
    if sys.platform != "win32":
        signal.alarm(seconds)


def _serve(calls: BinaryIO, results: BinaryIO) -> None:
    one_writer = threading.Lock()  # readers may report progress from several threads
    last_step, seconds = None, 0.0

    def send(kind: str, value: Any) -> None:
        with one_writer:
            results.write(pickle.dumps((kind, value)))
            results.flush()

    def progress(*step: Any) -> None:
        nonlocal last_step
        if step != last_step:
            last_step = step
            _alarm(math.ceil(seconds) + 5)
            send("progress", step)

    while True:
        try:
            function, arguments, seconds, watched = pickle.load(calls)
        except (EOFError, pickle.UnpicklingError):
            return
        last_step = None
        _alarm(math.ceil(seconds) + 5)
        try:
            send("result", function(*arguments, progress) if watched else function(*arguments))
        except InputError as error:
            send("refused", error.problems)
        except MemoryError:
            send("memory", None)
        except Exception:
            send("raised", traceback.format_exc())
        _alarm(0)


def main() -> None:
    _confine(int(sys.argv[1]))
    # Whatever a library prints must not get into the results.
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    configure_logs("warning")
    with suppress(BrokenPipeError):
        _serve(sys.stdin.buffer, results)
    os._exit(0)


if __name__ == "__main__":
    main()
