"""Times reading a model and finding its couplings, against meshing its walls and beams with ifcopenshell alone.

Usage: python benchmarks/read_model.py MODEL.ifc
"""

import statistics
import sys
import time
from collections.abc import Callable
from functools import partial

import ifcopenshell
import ifcopenshell.geom

from pierlink.plugin import inspect_model

ROUNDS = 7
THREADS = (1, 2)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def iterate(model: ifcopenshell.file, threads: int) -> None:
    members = model.by_type("IfcWall") + model.by_type("IfcBeam")
    shapes = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model, threads, include=members)
    more = shapes.initialize()
    while more:
        shapes.get()
        more = shapes.next()


def main(path: str) -> None:
    """The peer's time leaves out opening the file; ours includes it. On few cores, one thread may be its faster way."""
    couplings = len(inspect_model(path).couplings)
    ours, peers = [], {threads: [] for threads in THREADS}
    for _ in range(ROUNDS):
        for threads, times in peers.items():
            times.append(seconds(partial(iterate, ifcopenshell.open(path), threads)))
        ours.append(seconds(lambda: inspect_model(path)))
    mine = statistics.median(ours)
    peer, threads = min((statistics.median(times), threads) for threads, times in peers.items())
    print(f"pierlink {mine:.2f} s for {couplings} couplings")
    print(f"iterator {peer:.2f} s on {threads} thread{'s' * (threads > 1)}; ratio {mine / peer:.2f}")


if __name__ == "__main__":
    main(sys.argv[1])
