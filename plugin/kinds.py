"""The kinds of connection. This table is the only place that ties a kind's layers together."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from pierlink.detailing.connections.embedded_steel import detail_embedded_steel
from pierlink.detailing.connections.lap_splice import detail_lap_splice
from pierlink.detailing.connections.plate_reinforced import detail_plate_reinforced
from pierlink.detailing.connections.speedcore import detail_speedcore
from pierlink.detailing.parts import Detail
from pierlink.drawings.connections.embedded_steel import draw_embedded_steel
from pierlink.drawings.connections.lap_splice import draw_lap_splice
from pierlink.drawings.connections.plate_reinforced import draw_plate_reinforced
from pierlink.drawings.connections.speedcore import draw_speedcore
from pierlink.drawings.definition import Assembly
from pierlink.engine.embedded_steel.design import design_embedded_steel
from pierlink.engine.embedded_steel.inputs import EmbeddedSteel
from pierlink.engine.expression import Expression, minimum
from pierlink.engine.inputs import ConnectionInput
from pierlink.engine.lap_splice.design import design_lap_splice
from pierlink.engine.lap_splice.inputs import LapSplice
from pierlink.engine.plate_reinforced.design import design_plate_reinforced
from pierlink.engine.plate_reinforced.inputs import PlateReinforced
from pierlink.engine.record import Design
from pierlink.engine.speedcore.design import design_speedcore
from pierlink.engine.speedcore.inputs import SpeedCore
from pierlink.engine.units import Units

TestShear = Callable[[Mapping[str, Expression]], Expression]


@dataclass(frozen=True)
class Kind:
    input: type[ConnectionInput]
    design: Callable[[Any, Any, Units, Any], Design[Any]]
    """Takes the input, the place in a model or None, the units, and the forces from a table."""
    detail: Callable[[Any], Detail]
    draw: Callable[[Any, Detail], list[Assembly]]
    at_base: bool = False
    """It stands at a pier's base, with a PierBase and Loads, and not on a coupling, with a Site and a Demand."""
    plastic_moment: str = ""
    """The name of the beam's nominal Mp in the record, if it has one."""
    test_shear: TestShear | None = None
    """From the record's values: the nominal shear that the connection is designed for."""


KINDS = {
    "speedcore": Kind(
        SpeedCore,
        design_speedcore,
        detail_speedcore,
        draw_speedcore,
        plastic_moment="nominal_plastic_moment",
        test_shear=lambda v: 2 * v["nominal_plastic_moment"] / v["span"],
    ),
    "embedded-steel": Kind(
        EmbeddedSteel,
        design_embedded_steel,
        detail_embedded_steel,
        draw_embedded_steel,
        plastic_moment="plastic_moment",
        test_shear=lambda v: v["required_strength"],
    ),
    "plate-reinforced": Kind(
        PlateReinforced,
        design_plate_reinforced,
        detail_plate_reinforced,
        draw_plate_reinforced,
        test_shear=lambda v: minimum(v["shear_strength"], 2 * v["moment_strength"] / v["span"]),
    ),
    "lap-splice": Kind(LapSplice, design_lap_splice, detail_lap_splice, draw_lap_splice, at_base=True),
}
