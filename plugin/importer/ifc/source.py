"""Opens an IFC file, or says why it cannot be opened."""

import codecs
import graphlib
import re
import tempfile
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import ifcopenshell

from pierlink.plugin import limits
from pierlink.plugin.errors import InputError, unreadable
from pierlink.plugin.importer.ifc.entities import Entity, optional
from pierlink.plugin.importer.ifc.strings import is_plain, wide_encoding, write_escaped

_SCHEMAS = re.compile(r"IFC2X3(_TC1)?|IFC4|IFC4X[123](_(ADD[12]|TC1))?")
_TOO_LARGE = f"is over the limit of {limits.MODEL_BYTES // limits.MEBIBYTE} MiB; export the walls and beams alone"


class Source(NamedTuple):
    file: Entity
    damage: list[str]
    """What the parser said of the lines that it had to pass over."""
    warnings: list[str]


def open_ifc(path: Path) -> Source:
    try:
        with path.open("rb") as file:
            is_zip = file.read(2) == b"PK"
        if path.stat().st_size > limits.MODEL_BYTES:
            raise InputError(f"{path}: {_TOO_LARGE}")
        if not is_zip:
            return _open_step(path, path)
        with tempfile.TemporaryDirectory() as folder:
            return _open_step(_unzip(path, Path(folder)), path)
    except OSError as error:
        raise unreadable(path, error) from error


def _unzip(path: Path, folder: Path) -> Path:
    try:
        with zipfile.ZipFile(path) as archive:
            models = [
                entry
                for entry in archive.infolist()
                if entry.filename.lower().endswith(".ifc") and not entry.filename.startswith("__MACOSX")
            ]
            if len(models) != 1:
                raise InputError(f"{path}: holds {len(models)} .ifc files; a zipped model must hold exactly one")
            if models[0].file_size > limits.MODEL_BYTES:
                raise InputError(f"{path}: once unzipped, it {_TOO_LARGE}")
            return Path(archive.extract(models[0], folder))
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError) as error:
        raise InputError(f"{path}: is a zip file that cannot be unpacked ({error}); export it again") from error


def _check_text(path: Path, shown: Path) -> None:
    with path.open("rb") as file:
        head = file.read(65536)
        file.seek(max(path.stat().st_size - 4096, 0) // 4 * 4)
        tail = file.read()
    if wide := wide_encoding(head[:256]):
        head, tail = (part.decode(wide, "replace").encode() for part in (head, tail))
    head = head.removeprefix(codecs.BOM_UTF8)
    if b"ISO-10303-21" not in head[:4096]:
        found = "empty" if not head else "ifcXML or other XML" if head.lstrip().startswith(b"<") else "not an IFC file"
        raise InputError(f"{shown}: is {found}; export the model as IFC (STEP text, .ifc or .ifczip)")
    if b"END-ISO-10303-21" not in tail:
        raise InputError(f"{shown}: is truncated: it stops before END-ISO-10303-21; export or copy it again")
    named = re.search(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", head)
    schema = named[1].decode("latin-1").upper() if named else "(none named)"
    if not _SCHEMAS.fullmatch(schema):
        raise InputError(f"{shown}: has the unsupported schema {schema}; export it as IFC2X3, IFC4 or IFC4X3")


def _parse(path: Path) -> Source:
    ifcopenshell.get_log()  # empties it
    return Source(ifcopenshell.open(path, format=".ifc"), _complaints(), [])


def _parse_any_text(path: Path) -> Source:
    if is_plain(path):
        with suppress(ifcopenshell.Error, RuntimeError):  # a lone backslash stops the parser, and is mended below
            return _parse(path)
    with tempfile.TemporaryDirectory() as folder:
        escaped = Path(folder) / "model.ifc"
        warnings = write_escaped(path, escaped)
        return _parse(escaped)._replace(warnings=warnings)


def _open_step(path: Path, shown: Path) -> Source:
    _check_text(path, shown)
    try:
        source = _parse_any_text(path)
    except (ifcopenshell.Error, RuntimeError) as error:
        raise InputError(f"{shown}: cannot be parsed as IFC ({error}); export it again") from error
    model = source.file
    if not model.by_type("IfcProject"):
        raise InputError(f"{shown}: has no IfcProject, so its units are unknown; export it again")
    units = model.by_type("IfcProject")[0].UnitsInContext
    if not any(optional(unit, "UnitType") == "LENGTHUNIT" for unit in (units.Units if units else ())):
        raise InputError(f"{shown}: names no length unit, so its sizes are unknown; export it again")
    for what, kinds, most in (
        ("stories", ["IfcBuildingStorey"], limits.STORIES),
        ("walls and beams", ["IfcWall", "IfcBeam"], limits.MEMBERS),
    ):
        if sum(len(model.by_type(kind)) for kind in kinds) > most:
            raise InputError(f"{shown}: has over {most:,} {what}; export one core at a time")
    _refuse_rings(model, shown)
    return source


def _refuse_rings(model: Entity, shown: Path) -> None:
    """The kernel would follow one for ever."""
    wholes: dict[int, list[int]] = {}
    for relation in (*model.by_type("IfcRelAggregates"), *model.by_type("IfcRelNests")):
        if whole := relation.RelatingObject:
            for part in relation.RelatedObjects or ():
                wholes.setdefault(part.id(), []).append(whole.id())
    try:
        graphlib.TopologicalSorter(wholes).prepare()
    except graphlib.CycleError as error:
        raise InputError(f"{shown}: element #{error.args[1][0]} is a part of itself; export it again") from error


def _complaints() -> list[str]:
    return [line.split("] ")[-1][:200] for line in ifcopenshell.get_log().splitlines() if "[error]" in line.lower()][
        :20
    ]
