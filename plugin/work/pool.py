"""Shares work between this process and its workers. Whichever is free takes the next piece."""

import logging
import math
import os
import pickle
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, Self, TypeVar

from pierlink.plugin.errors import InputError
from pierlink.plugin.work.worker import Worker

Result = TypeVar("Result")
# What a worker imports before it takes any work.
FOR_DESIGN = ("pierlink.plugin.design.designer",)
FOR_DRAWING = (*FOR_DESIGN, "pierlink.plugin.output.deliverables")
_MOST_PROCESSES = 4  # each takes some hundred megabytes
_QUICK_TURNS = 0.0005  # seconds; a worker stands idle until the thread that serves it gets its turn
_QUOTA = Path("/sys/fs/cgroup/cpu.max")


def cores(most: int = _MOST_PROCESSES) -> int:
    """How many processes may work at once."""
    if (asked := os.environ.get("PIERLINK_JOBS", "").strip()) and not (asked.isdecimal() and int(asked) > 0):
        raise InputError(f'PIERLINK_JOBS: "{asked}" is not a number of processes; correct or unset it')
    if asked:
        return int(asked)
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    share, _, period = (_QUOTA.read_text("ascii") if os.access(_QUOTA, os.R_OK) else "").partition(" ")
    return min(count, math.ceil(int(share) / int(period)) if share.isdecimal() else count, most)


@dataclass(eq=False)
class _Piece:
    work: Callable[[], Any] | None
    """None once it is done."""
    request: bytes
    """Pickled at once, since this process may go on to change what it refers to."""
    answer: bytes = b""
    result: Any = None
    error: Exception | None = None


_spare: list[Worker] = []


def start_a_spare_worker() -> None:
    """For the next pool that draws. It gets ready while this process is still importing."""
    with suppress(InputError, OSError):  # the pool meets the same, and says so
        _spare.extend(Worker(FOR_DRAWING) for _ in range(cores() > 1))


class Pool:
    """Without workers, a piece is done when its result is asked for. It must depend on its arguments alone."""

    def __init__(self, is_alone: bool = False) -> None:
        self._is_alone = is_alone
        self._workers: list[tuple[Worker, threading.Thread]] = []
        self._waiting: dict[_Piece, None] = {}  # in order
        self._own: list[_Piece] = []
        self._lent: set[_Piece] = set()
        self._changed = threading.Condition()
        self._is_closed = False
        self._usual_turns = sys.getswitchinterval()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()
        for worker, thread in self._workers:
            worker.stop()
            thread.join()
            worker.close()
        if self._workers:
            sys.setswitchinterval(self._usual_turns)

    def grow(self, processes: int, modules: Sequence[str]) -> None:
        """To that many with this one, if the machine has the cores. A worker takes no work until it has the modules."""
        for _ in range(0 if self._is_alone else min(processes, cores()) - 1 - len(self._workers)):
            try:
                worker = _spare.pop() if _spare else Worker(modules)
            except OSError as error:
                logging.getLogger("pierlink").warning(f"warning: no further process can be started ({error})")
                return
            sys.setswitchinterval(_QUICK_TURNS)
            (thread := threading.Thread(target=self._serve, args=(worker,), daemon=True)).start()
            self._workers.append((worker, thread))

    def start(self, work: Callable[..., Result], *arguments: object) -> Callable[[], Result]:
        """Returns what waits for the result, and meanwhile does other pieces."""
        request = pickle.dumps((work, arguments), pickle.HIGHEST_PROTOCOL) if self._workers else b""
        piece = _Piece(partial(work, *arguments), request)
        if request:
            with self._changed:
                self._waiting[piece] = None
                self._changed.notify_all()
        return partial(self._result, piece)

    def meanwhile(self, work: Callable[[], Result]) -> Callable[[], Result]:
        """For this process alone, which does it rather than stand idle."""
        self._own.append(piece := _Piece(work, b""))
        return partial(self._result, piece)

    def drop_waiting(self) -> None:
        """What no one has begun is done only if its result is asked for."""
        with self._changed:
            self._waiting.clear()

    def _result(self, wanted: _Piece) -> Any:
        while (piece := self._next_until(wanted)) is not wanted:
            _finish(piece)
        _finish(wanted)
        if wanted.error:
            raise wanted.error
        return wanted.result

    def _next_until(self, wanted: _Piece) -> _Piece:
        """The wanted piece, unless a worker has it."""
        with self._changed:
            self._changed.wait_for(lambda: wanted not in self._lent or self._own or self._waiting)
            piece = next(chain(self._own, self._waiting)) if wanted in self._lent else wanted
            self._waiting.pop(piece, None)
            self._own = [each for each in self._own if each is not piece]
            return piece

    def _serve(self, worker: Worker) -> None:
        try:
            worker.wait_until_ready()
            while piece := self._lend():
                try:
                    piece.answer = worker.do(piece.request)
                finally:
                    with self._changed:
                        self._lent.remove(piece)
                        self._changed.notify_all()
        except (EOFError, OSError):
            if not self._is_closed:
                logging.getLogger("pierlink").warning("warning: a worker process has ended; the others do its work")

    def _lend(self) -> _Piece | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._is_closed)
            if self._is_closed:
                return None
            del self._waiting[piece := next(iter(self._waiting))]
            self._lent.add(piece)
            return piece


def _finish(piece: _Piece) -> None:
    """An error waits until the result is asked for, so that it is the same however the work was shared."""
    if piece.work is None:
        return
    try:
        piece.result = pickle.loads(piece.answer) if piece.answer else piece.work()
    except Exception as error:
        piece.error = error
    piece.work, piece.request, piece.answer = None, b"", b""
