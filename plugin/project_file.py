"""Reads a project file, and says where it is wrong."""

import re
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails, PydanticCustomError

from pierlink.engine.inputs import ConnectionInput, Input, known_keys, suggest
from pierlink.engine.units import Units
from pierlink.plugin.errors import InputError
from pierlink.plugin.project import ENTRIES, FORMAT, Entry, Project, Settings
from pierlink.plugin.text import read_text

Model = TypeVar("Model", bound=Input)

_CAUSES = {
    "missing": "is missing; add it",
    "model_type": "must be a table, such as { key = value }",
    "string_type": "must be text in quotes",
    "tuple_type": "must be a list in square brackets",
    "too_long": "has too many entries",
}


def load_project(path: Path) -> Project:
    text, warnings = read_text(path)
    try:
        table = tomllib.loads(text.replace("\u00a0", " "))  # as text copied from a web page has
    except tomllib.TOMLDecodeError as error:
        hint = "quote any quantity that has a unit or a fraction, and write a path in 'single quotes'"
        raise InputError(f"{path}: is not valid TOML: {error}; {hint}") from error
    version = next((value for key, value in table.items() if key.lower() == "format"), None)
    if type(version) is int and version > FORMAT:
        raise error_at(path, text, None, "format", f"{version} is newer than this pierlink reads; upgrade pierlink")
    try:
        table = known_keys(table, [*Settings.model_fields, "connection"])
    except PydanticCustomError as error:
        context = error.context or {}
        raise error_at(path, text, None, context["key"], context["cause"]) from error
    tables = table.pop("connection", None)
    settings = _validate(Settings, table, Units.SI, path, text, None)
    if settings.demands and not settings.model:
        raise error_at(path, text, None, "demands", 'needs a model to match its rows to; add model = "PATH.ifc"')
    if not tables or not isinstance(tables, list) or not all(isinstance(entry, dict) for entry in tables):
        raise error_at(path, text, None, "connection", "the file needs a [[connection]] table, with double brackets")

    entries: list[Entry] = []
    problems: list[str] = []
    for index, entry in enumerate(tables):
        try:
            entries.append(_entry(path, text, settings, index, entry, entries))
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(problems))
    return Project(path, text, settings, tuple(entries), warnings)


def entry_error(project: Project, entry: Entry, key: str, cause: str) -> InputError:
    return error_at(project.path, project.text, (entry.index, entry.name), key, cause)


def error_at(path: Path, text: str, entry: tuple[int, object] | None, key: str, cause: str) -> InputError:
    line = _line_of(text, entry[0] if entry else None, key.split("."))
    where = f"{path}, line {line}" if line else str(path)
    if entry:
        where += f': connection "{entry[1]}"' if entry[1] else f": connection {entry[0] + 1}"
    return InputError(f"{where}: {key}: {cause}")


def _entry(path: Path, text: str, settings: Settings, index: int, table: dict[str, Any], earlier: list[Entry]) -> Entry:
    heading = {key.lower(): value for key, value in table.items()}
    place = (index, heading.get("name"))
    kind = str(heading.get("kind", "")).strip().lower()
    if kind not in ENTRIES:
        cause = f'unknown kind "{heading["kind"]}"' if "kind" in heading else "is missing"
        raise error_at(path, text, place, "kind", f"{cause}; {suggest(kind, ENTRIES)}")
    given = _validate(ENTRIES[kind], table, settings.units, path, text, place)
    assert isinstance(given, ConnectionInput)
    name = given.name or f"Connection {index + 1}"
    if any(entry.name == name for entry in earlier):
        raise error_at(path, text, place, "name", "another connection has this name; make each one unique")
    if given.select and not settings.model:
        raise error_at(path, text, place, "select", 'needs a model; add model = "PATH.ifc" at the top of the file')
    if not given.select and (missing := given.missing()):
        cause = "must be given, unless the connection has `select` and takes its geometry from a model"
        raise InputError("\n".join(str(error_at(path, text, place, key, cause)) for key in missing))
    return Entry(name, kind, given.select, given, index)


def _validate(
    model: type[Model], table: object, units: Units, path: Path, text: str, entry: tuple[int, object] | None
) -> Model:
    try:
        return model.model_validate(table, context={"units": units})
    except ValidationError as error:
        problems = (str(error_at(path, text, entry, *_explain(detail))) for detail in error.errors())
        raise InputError("\n".join(dict.fromkeys(problems))) from error


def _explain(detail: ErrorDetails) -> tuple[str, str]:
    keys = [part for part in detail["loc"] if isinstance(part, str)]
    if detail["type"] == "key":
        keys.append(detail["ctx"]["key"])
    message = detail["msg"].removeprefix("Value error, ")
    if message.startswith("Input should"):
        message = f"{message.replace('Input should', 'must')}, but is {detail['input']!r}"
    return ".".join(keys), _CAUSES.get(detail["type"], message)


def _line_of(text: str, index: int | None, keys: Sequence[str]) -> int | None:
    """The line of the key, or of the nearest table that would hold it. The TOML parser keeps no positions."""
    lines = text.split("\n")
    heads = [n for n, line in enumerate(lines) if re.match(r"\s*\[\[\s*connection\s*\]\]", line, re.IGNORECASE)]
    if index is not None and index >= len(heads):
        return None
    start = 0 if index is None else heads[index]
    stop = next((n for n in heads if n > start), len(lines))
    found = None if index is None else start
    for key in keys:
        pattern = re.compile(rf"""^[^#]*(?<![\w-])["']?{re.escape(key)}["']?\s*[=.\]]""", re.IGNORECASE)
        hit = next((n for n in range(start, stop) if pattern.search(lines[n])), None)
        if hit is None:
            break
        start = found = hit
    return None if found is None else found + 1
