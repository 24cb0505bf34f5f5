"""Times reading a model and finding its couplings, against meshing its walls and beams with ifcopenshell alone.

Usage: python benchmarks/read_model.py MODEL.ifc
"""

import statistics
import sys
import time
from collections.abc import Callable

import ifcopenshell
import ifcopenshell.geom

from pierlink.plugin import inspect_model

ROUNDS = 7


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def iterate(model: ifcopenshell.file) -> None:
    members = model.by_type("IfcWall") + model.by_type("IfcBeam")
    shapes = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model, 2, include=members)
    more = shapes.initialize()
    while more:
        shapes.get()
        more = shapes.next()


def main(path: str) -> None:
    """The peer's time leaves out opening the file; ours includes it."""
    couplings = len(inspect_model(path).couplings)
    ours, peers = [], []
    for _ in range(ROUNDS):
        opened = ifcopenshell.open(path)
        peers.append(seconds(lambda opened=opened: iterate(opened)))
        ours.append(seconds(lambda: inspect_model(path)))
    mine, peer = statistics.median(ours), statistics.median(peers)
    print(f"pierlink {mine:.2f} s for {couplings} couplings; iterator {peer:.2f} s; ratio {mine / peer:.2f}")


if __name__ == "__main__":
    main(sys.argv[1])
