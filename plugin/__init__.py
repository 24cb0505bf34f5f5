"""pierlink's public API: the names listed here. Every other module is private and may change."""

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
