"""pierlink's public API: the names listed here. Every other module is private and may change."""

from pierlink.plugin.api import check_project, detail_project, init_project, inspect_model
from pierlink.plugin.errors import InputError
from pierlink.plugin.inspection import Inspection
from pierlink.plugin.project import project_schema
from pierlink.plugin.results import Results

__all__ = [
    "InputError",
    "Inspection",
    "Results",
    "check_project",
    "detail_project",
    "init_project",
    "inspect_model",
    "project_schema",
]
