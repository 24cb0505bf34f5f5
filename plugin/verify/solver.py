"""Runs the scripts, each in a process of its own: OpenSees keeps one model in a process, and may end it on an error."""

import json
import subprocess
import sys
import time
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from pierlink.engine.calculation.progress import track
from pierlink.engine.nonlinear.runs import Outcome
from pierlink.plugin.work.pool import cores

_MOST_AT_ONCE = 6
_INSTALL = (
    'install it with `python -m pip install "openseespy>=3.7,<4"`, the extra `pierlink[verify]`. Its license '
    "restricts commercial redistribution, so pierlink does not bring it. The scripts in `models` are written anyway"
)


def obstacle() -> str | None:
    """Why OpenSees cannot be used, if it cannot."""
    if not find_spec("openseespy"):
        return f"OpenSees is not installed; {_INSTALL}"
    tried = subprocess.run([sys.executable, "-c", "import openseespy.opensees"], capture_output=True)
    if tried.returncode:
        cause = _last_line(tried.stderr)
        return f"OpenSees cannot be loaded ({cause}). On Linux it needs BLAS, LAPACK and libgfortran. Or {_INSTALL}"
    return None


def solve(folder: Path, commands: Sequence[Sequence[str]]) -> list[Outcome]:
    """Each command is a script in the folder, and its arguments."""
    waiting, most = list(enumerate(commands)), cores(_MOST_AT_ONCE)
    running: dict[int, subprocess.Popen[bytes]] = {}
    outcomes: dict[int, Outcome] = {}
    try:
        for _ in track(commands, "Analyzing"):
            while waiting and len(running) < most:
                index, command = waiting.pop(0)
                with (folder / f"{index}.log").open("wb") as log:
                    arguments = [sys.executable, *command, "--output", f"{index}.json"]
                    running[index] = subprocess.Popen(arguments, cwd=folder, stdout=log, stderr=log)
            while not (ended := [index for index, process in running.items() if process.poll() is not None]):
                time.sleep(0.05)
            outcomes[ended[0]] = _outcome(folder, ended[0], running.pop(ended[0]).returncode)
    finally:
        for process in running.values():
            process.kill()
            process.wait()
    return [outcomes[index] for index in range(len(commands))]


def _outcome(folder: Path, index: int, status: int) -> Outcome:
    try:
        return Outcome(**json.loads((folder / f"{index}.json").read_text(encoding="utf-8")))
    except (OSError, ValueError):
        return Outcome("crashed", message=_last_line((folder / f"{index}.log").read_bytes()) or f"exit status {status}")


def _last_line(log: bytes) -> str:
    lines = [line.strip() for line in log.decode(errors="replace").splitlines() if "Terminating" not in line]
    return next(filter(None, reversed(lines)), "")[:200]
