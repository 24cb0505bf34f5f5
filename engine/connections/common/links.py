"""Links, hoops and crossties: their shapes, where they stand, and the room that they leave for the bars inside them."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from pierlink.engine.catalog.bars import BarSize
from pierlink.engine.mechanics.spacing import Interval

Point = tuple[float, float]

PLAY = 0.5  # mm between two bars that are tied together
THICKEST_SPRUNG = 16.1  # mm; a 16 mm or No. 5 link
_ARC_STEP = math.pi / 16
SEISMIC_HOOK = math.radians(135)
NARROW_HOOK = math.radians(155)


class Bending(NamedTuple):
    """How the links of one size are bent."""

    size: BarSize
    bend: float
    """Inside diameter."""
    tail: float
    """Straight, past the last bend."""

    @property
    def radius(self) -> float:
        """Of the bar's axis."""
        return (self.bend + self.size.diameter) / 2

    @property
    def is_light(self) -> bool:
        """Enough to be sprung or swung around the bars by hand."""
        return self.size.diameter <= THICKEST_SPRUNG

    def seat(self, bar: float) -> float:
        """From the inside of both legs to the center of a bar of this diameter that lies in the corner."""
        return max(self.bend / 2 - (self.bend / 2 - bar / 2 - PLAY) / math.sqrt(2), bar / 2 + PLAY)

    def plane(self, number: float) -> float:
        """From a link to the first, second or later crosstie beside it. A negative number is on its other side."""
        return math.copysign(abs(number) + 0.5, number) * (self.size.diameter + PLAY)

    def closed_link(self, inside: Point) -> "Bent":
        """Its ends lap around one corner with 90 degree bends, so nothing stands into its core.

        `inside` is half its clear width and half its clear depth.
        """
        x, y = (half + self.size.diameter / 2 for half in inside)
        tail = self.tail + self.radius
        path = ((x, y - tail), (x, y), (-x, y), (-x, -y), (x, -y), (x, y), (x - tail, y))
        return Bent("Closed link", self, path, is_closed=True)

    def hoop(self, inside: Point) -> "Bent":
        """Both ends hook around one corner. In a narrow one, the hook that points across is bent further, to fit."""
        x, y = (half + self.size.diameter / 2 for half in inside)
        is_narrow = 2 * inside[0] + self.size.diameter < self.reach(SEISMIC_HOOK)
        first = [(b, a) for a, b in self._hook((y, x), SEISMIC_HOOK)]
        last = self._hook((x, y), NARROW_HOOK if is_narrow else SEISMIC_HOOK)
        path = (*first[::-1], (-x, y), (-x, -y), (x, -y), *last)
        return Bent("Narrow hoop" if is_narrow else "Hoop", self, path, is_closed=True)

    def crosstie(self, inside: float) -> "Bent":
        """Upright, with 135 degrees at the top and 90 at the bottom. Its bars are one radius to its left."""
        y = inside + self.size.diameter / 2
        top = self._hook((0.0, y), SEISMIC_HOOK)
        return Bent("Crosstie", self, (*top[::-1], (0.0, -y), (-self.radius - self.tail, -y)))

    def reach(self, angle: float) -> float:
        """How far the tip of a hook stands in from the inside of the leg that it is bent from."""
        return -self._hook((0.0, 0.0), angle)[1][0]

    def _hook(self, corner: Point, angle: float) -> list[Point]:
        """Of a leg that rises to this square corner and turns left: where its axis and the tail's meet, and the tip."""
        tangent = self.radius * math.tan(angle / 2)
        x, y = corner[0], corner[1] - self.radius + tangent
        return [(x, y), (x - (tangent + self.tail) * math.sin(angle), y + (tangent + self.tail) * math.cos(angle))]


class Bent(NamedTuple):
    """A link or a crosstie in its own plane."""

    form: str
    bending: Bending
    path: tuple[Point, ...]
    """The ends and the corners of its axis."""
    is_closed: bool = False
    """Its two ends pass side by side, so it is two bars thick."""


class Link(NamedTuple):
    """A bent bar in its place. Points and directions are in y and z."""

    use: str
    bar: Bent
    x: float
    center: Point
    right: Point = (1, 0)
    up: Point = (0, 1)
    slope: float = 0.0
    """Of the bars that it stands square to."""

    @property
    def diameter(self) -> float:
        return self.bar.bending.size.diameter

    @property
    def half_thickness(self) -> float:
        return self.diameter + PLAY / 2 if self.bar.is_closed else self.diameter / 2

    @property
    def axis(self) -> NDArray[np.float64]:
        """In the cross section."""
        return rounded(self.bar.path, self.bar.bending.radius) @ np.array([self.right, self.up]) + self.center

    def flipped(self, sideways: int, upright: int) -> "Link":
        """Mirrored in y, in z or in both, by a factor of -1. A flat bar is mirrored by turning it over."""
        use, bar, x, center, (right_y, right_z), (up_y, up_z), slope = self
        right, up = (sideways * right_y + 0, upright * right_z + 0), (sideways * up_y + 0, upright * up_z + 0)
        return Link(use, bar, x, center, right, up, slope)

    def at(self, x: float) -> "Link":
        return Link(self.use, self.bar, x, self.center, self.right, self.up, self.slope)

    def gaps(self, centers: ArrayLike, diameters: ArrayLike, slope: float = 0.0) -> NDArray[np.float64]:
        """Clear, to bars that pass its plane at these points with this slope."""
        squash = (1, 1 / math.hypot(1, slope))
        distances = shapely.distance(_line(self.at(0), squash[1]), shapely.points(np.multiply(centers, squash)))
        skew = (self.half_thickness - self.diameter / 2) * abs(slope) * squash[1]
        return np.asarray(distances - (np.asarray(diameters) + self.diameter) / 2 - skew)

    def meets(self, other: "Link") -> bool:
        """Of two upright ones."""
        if abs(self.x - other.x) >= self.half_thickness + other.half_thickness:
            return False
        return _cross(self.at(0), other.at(0))

    @property
    def profile(self) -> "Profile":
        levels = self.axis[:, 1]
        low, high = float(levels.min()) - self.center[1], float(levels.max()) - self.center[1]
        cos, lap = 1 / math.hypot(1, self.slope), self.half_thickness - self.diameter / 2
        ends = tuple((self.x - far * self.slope * cos, self.center[1] + far * cos) for far in (low + lap, high - lap))
        return Profile(ends, self.half_thickness)


@lru_cache(maxsize=8192)
def _line(link: Link, squash: float) -> shapely.LineString:
    return shapely.LineString(link.axis * (1, squash))


@lru_cache(maxsize=8192)
def _cross(first: Link, second: Link) -> bool:
    return bool(_line(first, 1).distance(_line(second, 1)) < (first.diameter + second.diameter) / 2)


class Profile(NamedTuple):
    """A piece of steel as the elevation shows it: all that lies within the radius of a line in x and z."""

    line: tuple[Point, ...]
    radius: float


def gaps_to(profiles: Sequence[Profile], points: ArrayLike) -> NDArray[np.float64]:
    """From each point of the elevation to the nearest steel."""
    lines = np.array([shapely.linestrings(profile.line) for profile in profiles], dtype=object)
    distances = shapely.distance(lines[:, None], shapely.points(np.asarray(points, dtype=float).reshape(-1, 2)))
    return np.asarray((distances - np.array([profile.radius for profile in profiles])[:, None]).min(axis=0))


@lru_cache(maxsize=4096)
def rounded(path: tuple[Point, ...], radius: float) -> NDArray[np.float64]:
    """The path with its corners bent to the radius, as short lines."""
    corners = [complex(*point) for point in path]
    points = corners[:1]
    for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
        heading, turn = (corner - before) / abs(corner - before), float(np.angle((after - corner) / (corner - before)))
        start = corner - heading * radius * math.tan(abs(turn) / 2)
        center = start + heading * 1j * math.copysign(radius, turn)
        angles = np.linspace(0, turn, math.ceil(abs(turn) / _ARC_STEP) + 1)
        points += list(center + (start - center) * np.exp(1j * angles))
    return np.array([(point.real, point.imag) for point in (*points, corners[-1])])


def evenly(start: float, stop: float, spacing: float) -> list[float]:
    """The fewest from start to stop, both included, that are at most the spacing apart."""
    count = max(math.ceil((stop - start) / spacing - 1e-6), 1)
    return [start + (stop - start) * index / count for index in range(count + 1)]


def stations(stretch: Interval, spacing: float, gaps: Iterable[Interval] = ()) -> list[float]:
    """Of links along the stretch, with one at each side of every gap and none inside it."""
    edges = [stretch[0], *(edge for gap in sorted(gaps) for edge in gap), stretch[1]]
    runs = zip(edges[::2], edges[1::2], strict=True)
    return [x for a, b in runs for x in (evenly(a, b, spacing) if b - a >= spacing / 2 else [(a + b) / 2])]


def pitches(places: Sequence[float]) -> list[float]:
    return [second - first for first, second in pairwise(sorted(places))]


def lanes(wanted: Sequence[float], pitch: float, taken: Sequence[Interval]) -> tuple[float, ...] | None:
    """Rising places, a pitch apart or more, each moved inward out of the stretches that are taken.

    None if they do not fit.
    """

    def inward(places: Sequence[float], blocked: Sequence[Interval]) -> list[float]:
        moved: list[float] = []
        for place in places:
            place = max([place, *(last + pitch for last in moved[-1:])])
            for low, high in sorted(blocked):
                place = high if low < place < high else place
            moved.append(place)
        return moved

    half = (len(wanted) + 1) // 2
    second = inward([-place for place in wanted[half:]][::-1], [(-high, -low) for low, high in taken])
    found = [*inward(wanted[:half], taken), *(-place for place in second[::-1])]
    return tuple(found) if all(b - a >= pitch - 1e-6 for a, b in pairwise(found)) else None
