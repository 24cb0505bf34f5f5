"""The room that a torch takes up, as it is led along a stretch of a weld's root.

The torch is straight, and points at the root: a wire, a nozzle, and behind them the room for a hand and for the
welder's sight.
"""

import math
from functools import cache, lru_cache
from itertools import product

import numpy as np

from pierlink.detailing.parts.geometry import Prism, Revolved, Vector, X, Y, Z
from pierlink.detailing.parts.shapes import Weld, WeldKind

# Each convex piece is a list of distances from the root, with the diameter there, in millimeters.
PIECES = (
    ((3.0, 1.2), (20.0, 1.2)),
    ((20.0, 16.0), (45.0, 22.0), (150.0, 22.0)),
    ((150.0, 70.0), (1200.0, 70.0)),
)
# In degrees from the weld's own upright, which is a fillet's second leg or a groove's square side. The best is first.
_WORK_ANGLES = {WeldKind.FILLET: (45, 30, 60), WeldKind.CJP: (22.5, 30, 15), WeldKind.PJP: (22.5, 0, 45)}
_TRAVEL_ANGLES = (0, 30, -30, 15, -15)
ANGLES = {kind: [(work, lean) for lean, work in product(_TRAVEL_ANGLES, own)] for kind, own in _WORK_ANGLES.items()}
_END = 5.0  # mm at each end of a run, which the pool fills
_AROUND = 30.0  # degrees between the points at which a ring is tried
_RIM = np.array([(math.cos(angle), math.sin(angle)) for angle in np.radians(range(0, 360, 30))])

Angles = tuple[float, float]
"""Of work and of travel."""

# A stretch is five rows: its two ends, and the directions across the weld, of its upright, and along it.
START, END, AXES, ALONG = 0, 1, slice(2, 5), 4


@lru_cache(maxsize=1024)
def stretches_of(weld: Weld) -> Vector:
    """In its own coordinates. A point of a ring has no length."""
    found = []
    for solid in weld.body:
        assert isinstance(solid, Prism | Revolved)
        place, axes = solid.frame.place, solid.frame.matrix[:, :3].T
        x, y, _ = min(solid.outline, key=lambda corner: (corner.y, corner.x))
        # A countersink is shallow and open, so it is tried from the plate's face.
        x, y = x + weld.root_opening / 2, max(y, 0.0)
        if isinstance(solid, Prism):
            ends = min(_END, solid.depth / 2), max(solid.depth - _END, solid.depth / 2)
            found.append([*place([(x, y, z) for z in ends]), *axes])
            continue
        for angle in np.radians(np.arange(0, min(solid.degrees + 1, 360), _AROUND)):
            out, along = math.cos(angle) * X + math.sin(angle) * Y, math.cos(angle) * Y - math.sin(angle) * X
            point = place(x * out + y * Z)
            found.append([point, point, *np.array([out, Z, along]) @ axes])
    return np.array(found)


def halves(stretch: Vector) -> tuple[Vector, Vector]:
    first, second = stretch.copy(), stretch.copy()
    first[END] = second[START] = (stretch[START] + stretch[END]) / 2
    return first, second


@cache
def heading(angles: Angles) -> Vector:
    """From the root to the hand, in a stretch's own axes."""
    work, lean = map(math.radians, angles)
    return math.cos(lean) * np.array([math.sin(work), math.cos(work), 0]) + math.sin(lean) * Z


def swept(stretch: Vector, angles: Angles, piece: int) -> Vector:
    """The points whose hull one piece fills on its way along the stretch."""
    turned = _held(angles, piece) @ stretch[AXES]
    return np.concatenate([turned + stretch[START], turned + stretch[END]])


@cache
def _held(angles: Angles, piece: int) -> Vector:
    """Points on it, in a stretch's own axes."""
    axis, work = heading(angles), math.radians(angles[0])
    side = np.array([math.cos(work), -math.sin(work), 0])
    rim = _RIM @ np.array([side, np.cross(axis, side)])
    return np.concatenate([distance * axis + diameter / 2 * rim for distance, diameter in PIECES[piece]])
