"""How a step hands pieces of its work to its caller, who may share them between processes or reuse them."""

from collections.abc import Callable
from functools import partial
from typing import ParamSpec, Protocol, TypeVar

Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")


class Start(Protocol):
    def __call__(
        self, work: Callable[Arguments, Result], *arguments: Arguments.args, **_: Arguments.kwargs
    ) -> Callable[[], Result]:
        """Returns what waits for the result, which depends on the arguments alone. Both are plain data."""


def when_asked(
    work: Callable[Arguments, Result], *arguments: Arguments.args, **_: Arguments.kwargs
) -> Callable[[], Result]:
    """The plain way to start work: it is done when its result is asked for."""
    return partial(work, *arguments)
