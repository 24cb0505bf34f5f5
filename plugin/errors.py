"""The one error that bad input raises."""

from pathlib import Path


class InputError(Exception):
    """A file cannot be used. The message names the file, the place in it, the cause and the remedy."""


def unreadable(path: Path, error: OSError) -> InputError:
    if isinstance(error, FileNotFoundError):
        return InputError(f"{path}: there is no such file; check the path")
    return InputError(f"{path}: cannot be read: {'it is a folder' if path.is_dir() else error.strerror}")
