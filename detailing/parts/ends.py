"""The two ends of a coupling beam, so that a part is described once for both."""

from dataclasses import dataclass

import numpy as np

from pierlink.detailing.parts.geometry import Vector

SIDES = {"near": -1, "far": 1}
"""The sign of y."""
LEVELS = {"top": 1, "bottom": -1}
"""The sign of z."""


@dataclass(frozen=True)
class End:
    name: str
    edge: float
    """The x of the pier's edge."""
    sign: int
    """Of x, going into the pier."""

    def x(self, depth: float) -> float:
        return self.edge + self.sign * depth

    def at(self, depth: float, y: float, z: float) -> Vector:
        return np.array([self.x(depth), y, z], dtype=float) + 0.0


def ends_of(span: float) -> tuple[End, End]:
    return End("left", 0.0, -1), End("right", span, 1)
