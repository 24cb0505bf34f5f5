"""Puts a run's files in the output folder: all of them or none, and never over a file that is not ours."""

import json
import shutil
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from pierlink.plugin.errors import InputError

MANIFEST = ".pierlink-files.json"


def replace_output(folder: Path, files: Mapping[str, bytes], inputs: list[Path]) -> None:
    """`files` maps paths with forward slashes, relative to the folder, to their contents."""
    try:
        earlier = _earlier_files(folder)
        _refuse_foreign(folder, files, earlier, inputs)
        folder.mkdir(parents=True, exist_ok=True)
        _swap(folder, {**files, MANIFEST: json.dumps(sorted(files), indent=1).encode()}, [MANIFEST, *earlier])
    except OSError as error:
        cause = f"{error.strerror or error}; the earlier output is unchanged"
        raise InputError(f"{error.filename or folder}: cannot be written: {cause}") from error


def write_file(path: Path, content: bytes, overwrite: bool) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb" if overwrite else "xb") as file:
            file.write(content)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from error


def _earlier_files(folder: Path) -> list[str]:
    manifest = folder / MANIFEST
    if not manifest.is_file():
        return []
    try:
        names = json.loads(manifest.read_text(encoding="utf-8"))
    except ValueError:
        names = None
    if not isinstance(names, list) or not all(isinstance(name, str) and _is_inside(folder, name) for name in names):
        raise InputError(f"{manifest}: is damaged, so the earlier output cannot be told apart; use another folder")
    return names


def _is_inside(folder: Path, name: str) -> bool:
    return folder.resolve() in (folder / name).resolve().parents


def _refuse_foreign(folder: Path, files: Mapping[str, bytes], earlier: list[str], inputs: list[Path]) -> None:
    sources = {path.resolve() for path in inputs}
    for name in (*files, *earlier):
        path = folder / name
        if path.resolve() in sources:
            raise InputError(f"{path}: is an input of this job and would be replaced; use another folder")
        if path.is_dir() or (path.exists() and name not in earlier):
            raise InputError(f"{path}: is in the way, and pierlink did not write it; move it or use another folder")


def _swap(folder: Path, files: Mapping[str, bytes], earlier: list[str]) -> None:
    stage = Path(tempfile.mkdtemp(prefix=".pierlink-", dir=folder))
    moves = [(folder / name, stage / "old" / name) for name in earlier if (folder / name).exists()]
    moves += [(stage / "new" / name, folder / name) for name in files]
    done: list[tuple[Path, Path]] = []
    try:
        for name, content in files.items():
            (stage / "new" / name).parent.mkdir(parents=True, exist_ok=True)
            (stage / "new" / name).write_bytes(content)
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.replace(source)
        shutil.rmtree(stage)  # not reached if the way back failed: the earlier files are then still in the stage
        raise
    shutil.rmtree(stage)
    for subfolder in {PurePosixPath(name).parent for name in earlier} - {PurePosixPath()}:
        with suppress(OSError):  # it holds new output or the user's files
            (folder / subfolder).rmdir()
