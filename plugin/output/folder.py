"""Puts a run's files in the output folder: all of them or none, and never over a file that is not ours.

The new files are written to a stage. A journal is then put in the folder, the old files are moved into the stage and
the new ones out of it, and the journal is removed. Whoever finds a journal moves everything back. A file
that has not changed stays where it is.
"""

import json
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath

from pierlink.plugin.errors import InputError

MANIFEST = ".pierlink-files.json"
JOURNAL = "INCOMPLETE.txt"
_STAGE, _LOCK = ".pierlink-stage", ".pierlink-lock"
_WARNING = (
    "pierlink stopped while replacing these files. Do not use them. Run it again: it first restores the old ones."
)
_PATIENCE = 60  # seconds, for another run
# Out first and in last, so that a folder between two runs has nothing to open.
_SIGNS_OF_A_WHOLE_SET = ("results.json", "index.html", "report.pdf", "drawings.pdf", "details.ifc")


def replace_output(folder: Path, files: Mapping[str, bytes], inputs: list[Path], command: str = "") -> None:
    """`files` maps paths with forward slashes, relative to the folder, to their contents.

    A command other than `detail` names itself, and so keeps a list of its own: none removes the files of another.
    """
    manifest = f".pierlink-{command}-files.json" if command else MANIFEST
    if len({name.casefold() for name in files}) < len(files) or not all(_is_inside(folder, name) for name in files):
        raise InputError(f"{folder}: a file would land outside it, or on another; remove any link in it to elsewhere")
    with _holding(folder):
        earlier = _listed(folder, folder / manifest) if (folder / manifest).is_file() else []
        _refuse_foreign(folder, files, earlier, inputs)
        same = {name for name in files.keys() - _SIGNS_OF_A_WHOLE_SET if _holds(folder / name, files[name])}
        new = {name: content for name, content in files.items() if name not in same}
        new[manifest] = json.dumps(sorted(files), indent=1).encode()
        _swap(folder, new, [manifest, *(name for name in earlier if name not in same)])


def recover(folder: Path) -> None:
    """Restores the output that a killed run was replacing, if there is any."""
    if (folder / _STAGE).is_dir():
        with _holding(folder):
            pass


def write_file(path: Path, content: bytes, overwrite: bool) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb" if overwrite else "xb") as file:
            file.write(content)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from error


@contextmanager
def _holding(folder: Path) -> Iterator[None]:
    """Keeps other runs out. The system frees the lock of a process that is killed."""
    import filelock

    try:
        folder.mkdir(parents=True, exist_ok=True)
        with filelock.FileLock(folder / _LOCK, timeout=_PATIENCE):
            _roll_back(folder)
            yield
    except filelock.Timeout as error:
        raise InputError(f"{folder}: another run is writing to it; wait for that, or use another folder") from error
    except OSError as error:
        state = f"see {JOURNAL}" if (folder / JOURNAL).exists() else "the earlier output is unchanged"
        raise InputError(
            f"{error.filename or folder}: cannot be written: {error.strerror or error}; {state}"
        ) from error


def _listed(folder: Path, path: Path) -> list[str]:
    try:
        names = json.loads(path.read_text(encoding="utf-8"))
    except ValueError:
        names = None
    if not isinstance(names, list) or not all(isinstance(name, str) and _is_inside(folder, name) for name in names):
        raise InputError(f"{path}: is damaged, so the earlier output cannot be told apart; use another folder")
    return names


def _is_inside(folder: Path, name: str) -> bool:
    return "\0" not in name and folder.resolve() in (folder / name).resolve().parents


def _refuse_foreign(folder: Path, files: Mapping[str, bytes], earlier: list[str], inputs: list[Path]) -> None:
    ours = set(earlier)
    for name in (*files, *earlier, JOURNAL):
        if not (path := folder / name).exists():
            continue
        if any(source.exists() and path.samefile(source) for source in inputs):
            raise InputError(f"{path}: is an input of this job and would be replaced; use another folder")
        if path.is_dir() or name not in ours:
            raise InputError(f"{path}: is in the way, and this command did not write it; move it or use another folder")


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _swap(folder: Path, files: Mapping[str, bytes], earlier: list[str]) -> None:
    stage = folder / _STAGE
    try:
        for name, content in files.items():
            (stage / "new" / name).parent.mkdir(parents=True, exist_ok=True)
            (stage / "new" / name).write_bytes(content)
        (stage / JOURNAL).write_text(_WARNING, encoding="utf-8")
        (stage / "names.json").write_text(json.dumps(list(files)), encoding="utf-8")
        _move(stage / JOURNAL, folder / JOURNAL)
        for name in sorted(earlier, key=lambda name: name not in _SIGNS_OF_A_WHOLE_SET):
            if (folder / name).exists():
                _move(folder / name, stage / "old" / name)
        for name in sorted(files, key=lambda name: name in _SIGNS_OF_A_WHOLE_SET):
            _move(stage / "new" / name, folder / name)
        (folder / JOURNAL).unlink()
    finally:
        _roll_back(folder)
    for subfolder in {PurePosixPath(name).parent for name in earlier} - {PurePosixPath()}:
        with suppress(OSError):  # it holds new output or the user's files
            (folder / subfolder).rmdir()


def _roll_back(folder: Path) -> None:
    """Without a journal there is only the stage to clear away. This may itself be stopped, and run again."""
    if not (stage := folder / _STAGE).is_dir():
        return
    if (folder / JOURNAL).exists() and (stage / "names.json").exists():
        for name in _listed(folder, stage / "names.json"):
            if not (stage / "new" / name).exists() and (folder / name).exists():
                _move(folder / name, stage / "new" / name)
        for path in [path for path in (stage / "old").rglob("*") if path.is_file()]:
            _move(path, folder / path.relative_to(stage / "old"))
        (folder / JOURNAL).unlink()
    shutil.rmtree(stage)
