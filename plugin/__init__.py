"""pierlink's public API: the names listed here. Every other module is private and may change."""

from importlib import import_module
from typing import TYPE_CHECKING

import pierlink.plugin.work.stamp  # noqa: F401, notes which program is installed before any more of it is loaded

if TYPE_CHECKING:
    from pierlink.plugin.api import (
        check_project,
        detail_project,
        diff_outputs,
        init_project,
        inspect_model,
        project_schema,
        qualify_record,
        verify_project,
    )
    from pierlink.plugin.errors import InputError
    from pierlink.plugin.hosts.install import install_plugin
    from pierlink.plugin.output.differences import Differences
    from pierlink.plugin.output.inspection import Inspection
    from pierlink.plugin.output.results import Results

__all__ = [
    "Differences",
    "InputError",
    "Inspection",
    "Results",
    "check_project",
    "detail_project",
    "diff_outputs",
    "init_project",
    "inspect_model",
    "install_plugin",
    "project_schema",
    "qualify_record",
    "verify_project",
]


def __getattr__(name: str) -> object:
    """They are imported on first use, so that a command or a worker can set its process up before numpy is loaded."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{'hosts.install' if name == 'install_plugin' else 'api'}"), name)


def __dir__() -> list[str]:
    return [*globals(), *__all__]
