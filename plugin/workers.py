"""Spreads work over the machine's cores. loky needs no `if __name__` guard in the caller's script, even on Windows."""

import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from pierlink.plugin.errors import InputError

Result = TypeVar("Result")
_MOST_WORKERS = 6  # each takes some hundred megabytes
_QUIET = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), "1")


class Workers:
    def __init__(self, executor: Any = None) -> None:
        self._executor = executor

    def start(self, work: Callable[..., Result], *arguments: object) -> Callable[[], Result]:
        """Returns what waits for the result. Without other processes, that is when the work is done."""
        return self._executor.submit(work, *arguments).result if self._executor else partial(work, *arguments)


def cores() -> int:
    import loky

    if (asked := os.environ.get("PIERLINK_JOBS", "").strip()) and not (asked.isdecimal() and int(asked) > 0):
        raise InputError(f'PIERLINK_JOBS: "{asked}" is not a number of processes; correct or unset it')
    return int(asked) if asked else min(loky.cpu_count(), _MOST_WORKERS)


def _end_with(parent: int) -> None:
    """A worker whose parent was killed would otherwise finish work that nobody waits for."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


@contextmanager
def workers(tasks: int) -> Iterator[Workers]:
    """A process takes a second to start, so one task alone is done in this one."""
    if tasks < 2 or (count := min(cores(), tasks)) < 2:
        yield Workers()
        return
    import loky

    executor = loky.ProcessPoolExecutor(count, initializer=_end_with, initargs=(os.getpid(),), env=_QUIET)
    try:
        yield Workers(executor)
    finally:
        executor.shutdown(kill_workers=True)
