"""What is read from an IFC model, in millimeters and in the model's coordinates."""

from dataclasses import dataclass

from pierlink.detailing.geometry import Point
from pierlink.detailing.job import Place, Setting


@dataclass(frozen=True)
class Wall:
    id: str
    name: str
    story: Place
    length: float
    thickness: float
    height: float


@dataclass(frozen=True)
class Beam:
    id: str
    name: str
    story: Place
    length: float
    width: float
    depth: float


@dataclass(frozen=True)
class Pier:
    """The wall at one end of a coupling."""

    wall: str
    length: float
    """From the beam to the first opening, end or change of thickness."""
    thickness: float
    offset: float
    """Of its center line from the coupling's."""
    base: float
    top: float
    cross_wall: float
    """Distance from the beam to the first wall that meets the pier at an angle; infinite if none does."""


@dataclass(frozen=True)
class Coupling:
    id: str
    name: str
    beam: str | None
    opening: str | None
    story: Place
    start: Point
    """In plan, where the center line of the piers leaves the first one."""
    direction: Point
    span: float
    width: float
    depth: float
    top: float
    offset: float
    """Of the modeled beam from the center line of the piers."""
    piers: tuple[Pier, Pier]

    @property
    def middle(self) -> float:
        return self.top - self.depth / 2

    @property
    def ids(self) -> list[str]:
        return [id for id in (self.id, self.beam, self.opening) if id]

    def edge(self, end: int) -> Point:
        (x, y), (dx, dy) = self.start, self.direction
        return x + end * self.span * dx, y + end * self.span * dy


@dataclass(frozen=True)
class Model:
    walls: tuple[Wall, ...]
    beams: tuple[Beam, ...]
    couplings: tuple[Coupling, ...]
    skipped: tuple[tuple[str, str], ...]
    """GlobalIds, each with the reason."""
    setting: Setting
    extent: tuple[Point, Point]
    """The least and the greatest corner in plan."""
