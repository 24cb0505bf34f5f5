"""Times `pierlink detail` on whole jobs, each against a peer in the same run. It needs the test and benchmark extras.

Usage: python benchmarks/whole_jobs.py [tower] [rerun] [marks] [beams] [memory] [--release PYTHON]
`tower` also times the release that is installed for that Python.
"""

import argparse
import contextlib
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil
from towers import BEAMS, write_tower

from pierlink.plugin import Results, diff_outputs

EXAMPLES = Path(__file__).parent.parent / "examples"


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The most that the process and its workers hold at once."""

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s and {self.megabytes:.0f} MB"


def detail(project: Path, output: Path, *options: object, python: str = sys.executable) -> Cost:
    command = [python, "-m", "pierlink.plugin", "detail", project, "-o", output, *options]
    environment = os.environ | {"PIERLINK_CACHE": str(output.parent / "cache")}
    start, peak = time.perf_counter(), 0
    process = psutil.Popen([*map(str, command)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment)
    while process.poll() is None:
        with contextlib.suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
        with contextlib.suppress(psutil.TimeoutExpired):
            process.wait(0.05)
    if process.wait():
        sys.exit(f"{project} does not pass")
    return Cost(time.perf_counter() - start, peak / 1e6)


def marks_in(output: Path) -> int:
    return len(Results.model_validate_json((output / "results.json").read_bytes()).connections)


def tower(folder: Path, release: str | None) -> None:
    own = detail(project := write_tower(folder), folder / "out")
    print(f"480 beams in {marks_in(folder / 'out')} marks: {own}")
    if release:
        peer = detail(project, folder / "released", python=release)
        print(f"the release: {peer}, so this one is {peer.seconds / own.seconds:.1f} times as fast")


def rerun(folder: Path) -> None:
    """The top beams of the longest span get another shear: a slightly greater one, and then one that changes them."""
    project, table, shear = write_tower(folder), folder / "demands.csv", BEAMS[-1][1]
    full, rows = detail(project, folder / "out"), table.read_text(encoding="utf-8")
    before = folder / "before"
    before.mkdir()
    for name in ("results.json", "register.json"):
        (before / name).write_bytes((folder / "out" / name).read_bytes())
    for changed in (shear, shear + 1, 2.5 * shear):
        text = rows.replace(f"CB2,{shear}", f"CB2,{changed:g}").replace(f"CB5,{shear}", f"CB5,{changed:g}")
        table.write_text(text, encoding="utf-8")
        again, sheets = detail(project, folder / "out"), diff_outputs(before, folder / "out").sheets_to_reissue
        share = again.seconds / full.seconds
        print(f"from {shear} to {changed:g} kN, which changes {len(sheets)} sheets: {again}, {share:.2f} of a full run")


def tenfold(folder: Path, distinct: bool) -> None:
    one = detail(write_tower(folder), folder / "one")
    ten = detail(write_tower(folder, towers=10, distinct=distinct), folder / "ten")
    times, memory = ten.seconds / one.seconds, ten.megabytes / one.megabytes
    print(f"4,800 beams in {marks_in(folder / 'ten')} marks: {times:.1f} times the time, {memory:.1f} times the memory")


def memory(folder: Path) -> None:
    print(f"one plate-reinforced beam: {detail(EXAMPLES / 'plate-reinforced.toml', folder / 'out')}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--release")
    asked = parser.parse_args()
    benchmarks = {
        "tower": lambda folder: tower(folder, asked.release),
        "rerun": rerun,
        "marks": lambda folder: tenfold(folder, distinct=True),
        "beams": lambda folder: tenfold(folder, distinct=False),
        "memory": memory,
    }
    for name in asked.names or benchmarks:
        with tempfile.TemporaryDirectory() as scratch:
            benchmarks[name](Path(scratch))
