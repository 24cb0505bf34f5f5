"""The one way in which a run asks for work that it can share out or reuse."""

import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from typing import ParamSpec, TypeVar

from pierlink.engine.calculation.starting import Start
from pierlink.plugin.work.cache import Cache
from pierlink.plugin.work.packing import NotPlain
from pierlink.plugin.work.pool import Pool

Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")


class Tasks:
    """A task is a function of a module whose result depends on its arguments alone. Those and the result are plain
    data. Its key is a hash of the program, the function's name and all the arguments, so none can be forgotten."""

    def __init__(self, pool: Pool | None = None, kept: Cache | None = None) -> None:
        self.pool, self.kept = pool or Pool(), kept

    def start(
        self, work: Callable[Arguments, Result], *arguments: Arguments.args, **_: Arguments.kwargs
    ) -> Callable[[], Result]:
        """Returns what waits for the result."""
        return self._reused(work, arguments, partial(self.pool.start, work, *arguments))

    def do(self, work: Callable[Arguments, Result], *arguments: Arguments.args, **_: Arguments.kwargs) -> Result:
        """At once, and in this process."""
        return self.defer(work, *arguments, **_)()

    def defer(
        self, work: Callable[Arguments, Result], *arguments: Arguments.args, **_: Arguments.kwargs
    ) -> Callable[[], Result]:
        """Like `start`, but always in this process: for work that takes less than sending its arguments would."""
        return self._reused(work, arguments, lambda: partial(work, *arguments))

    def in_steps(self, start: Start, work: Callable[..., Result], *arguments: object) -> Result:
        """Like `do`, for work that starts tasks of its own, with `start` as its last argument.

        If it is reused whole, their results are still kept, for a later change.
        """
        used = self.kept.used if self.kept else set()

        def with_steps() -> tuple[Result, list[str]]:
            before = set(used)
            return work(*arguments, start), sorted(used - before)

        result, steps = self._reused(work, arguments, lambda: with_steps)()
        used.update(steps)
        return result

    def _reused(
        self, work: Callable[..., object], arguments: tuple[object, ...], start: Callable[[], Callable[[], Result]]
    ) -> Callable[[], Result]:
        if (kept := self.kept) is None:
            return start()
        try:
            key = kept.key(work, arguments)
        except NotPlain as error:
            _not_kept(work, error)
            return start()
        with suppress(KeyError):
            found: Result = kept[key]
            kept.know(found, key)
            return lambda: found
        wait = start()

        @cache
        def result() -> Result:
            made = wait()
            try:
                kept[key] = made
            except NotPlain as error:
                _not_kept(work, error)
            kept.know(made, key)
            return made

        return result


def _not_kept(work: Callable[..., object], error: NotPlain) -> None:
    """It is our fault, and fails the tests, but is no reason to deny a user the job."""
    warnings.warn(f"the next run cannot reuse {work.__name__}, since {error} is not plain data", stacklevel=1)
