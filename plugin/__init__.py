"""pierlink's public API: the names listed here. Every other module is private and may change."""

from pierlink.plugin.api import check_project, detail_project, diff_outputs, init_project, inspect_model, install_plugin
from pierlink.plugin.differences import Differences
from pierlink.plugin.errors import InputError
from pierlink.plugin.inspection import Inspection
from pierlink.plugin.project import project_schema
from pierlink.plugin.results import Results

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
]
