"""Times pieces of the work against other libraries. It needs the test and benchmark extras.

Usage: python benchmarks/speed.py [ifc] [weld] [start]
"""

import contextlib
import io
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

from api_peer import with_ifcopenshell_api
from towers import write_tower

from pierlink.detailing.ifc.options import IfcOptions
from pierlink.detailing.ifc.writer import ifc_bytes
from pierlink.engine.mechanics.weld_group import solve_c_group
from support.every_kind import job_of
from support.projects import DESIGN, SELECT_ALL, write_project

PIERLINK = [sys.executable, "-m", "pierlink.plugin"]


def best(work, repeat=5) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeat))


def ifc(folder: Path) -> None:
    write_tower(folder, stories=4)
    job = job_of(folder, SELECT_ALL | {"type": 1}, units="si", model="model.ifc")
    count = sum(len(detail.parts) * len(connection.places) for connection, detail in job.detailed)
    own, start = best(lambda: ifc_bytes(job, IfcOptions())), time.perf_counter()
    size = len(with_ifcopenshell_api(job))
    peer, share = time.perf_counter() - start, len(ifc_bytes(job, IfcOptions())) / size
    print(f"{count} parts: {own:.2f} s against {peer:.1f} s, {peer / own:.0f} times faster, in {share:.2f} of the size")


def weld(_: Path) -> None:
    import ezweld

    def elastic() -> None:
        group = ezweld.WeldGroup()
        for start, end in (([0, -10], [0, 10]), ([0, 10], [30, 10]), ([0, -10], [30, -10])):
            group.add_line(start, end, 7 / 16)
        with contextlib.redirect_stdout(io.StringIO()):
            group.solve(Vy=-370, Mz=-370 * 26)

    own, peer = best(lambda: solve_c_group.__wrapped__(1.5, 1.3)), best(elastic)
    print(f"one weld group: {1e3 * own:.1f} ms against ezweld's {1e3 * peer:.1f} ms, {peer / own:.0f} times faster")


def start(folder: Path) -> None:
    commands = (
        [*PIERLINK, "check", write_project(folder, DESIGN)],
        [sys.executable, "-c", "import ifcopenshell, ezdxf"],
    )
    own, peer = (best(lambda c=command: subprocess.run(c, check=True, capture_output=True), 9) for command in commands)
    print(f"checking one connection: {own:.2f} s, {own / peer:.2f} times the {peer:.2f} s of importing the libraries")


if __name__ == "__main__":
    for name in sys.argv[1:] or ("ifc", "weld", "start"):
        with tempfile.TemporaryDirectory() as scratch:
            {"ifc": ifc, "weld": weld, "start": start}[name](Path(scratch))
