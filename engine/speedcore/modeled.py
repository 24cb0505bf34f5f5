"""Sizes that a model states. They are locked like those of the project file, which may overrule them."""

from typing import NamedTuple

from pierlink.engine.site import Site
from pierlink.engine.speedcore.inputs import SpeedCore
from pierlink.engine.units import Units

_SAME_SIZE = 2.0  # mm
_SAME_THICKNESS = 0.3


class Stated(NamedTuple):
    key: str
    """In the project file."""
    name: str
    """In the record."""
    value: float | None
    tolerance: float = _SAME_SIZE


class Completed(NamedTuple):
    given: SpeedCore
    from_model: list[str]
    warnings: list[str]


def complete_from_model(given: SpeedCore, site: Site, units: Units) -> Completed:
    from_model, warnings = [], []
    for key, name, modeled, tolerance in _stated(given, site):
        table, _, field = key.rpartition(".")
        holder = getattr(given, table) if table else given
        value = getattr(holder, field)
        if modeled is not None and value is None:
            filled = holder.model_copy(update={field: modeled})
            given = given.model_copy(update={table: filled}) if table else filled
            from_model.append(name)
        elif modeled is not None and abs(value - modeled) > tolerance:
            used = "the shorter" if key == "wall.length" else "the project's value"
            warnings.append(
                f"`{key}` is {units.describe(value)}, but the model has {units.describe(modeled)}; {used} is used."
            )
    if site.shape:
        warnings.append(f"The model has {site.shape} here. A filled box of the same depth takes its place.")
    return Completed(given, from_model, warnings)


def _stated(given: SpeedCore, site: Site) -> list[Stated]:
    plates = [end.faceplate for end in site.ends if end.faceplate]
    stated = [
        Stated("span", "span", site.span),
        Stated("beam.depth", "beam_depth", site.depth),
        Stated("wall.length", "wall_length", min(end.length for end in site.ends)),
        Stated("wall.thickness", "wall_thickness", min(end.thickness for end in site.ends)),
        Stated("wall.plate", "wall_plate", min(plates, default=None), _SAME_THICKNESS),
    ]
    if box := site.box:
        # A plain tube has no overhang. It is the section of type 4, whose flanges lie between the webs.
        is_tube = box.width < box.inside_width + 2 * box.web + _SAME_SIZE
        width = box.inside_width if is_tube and given.type in (None, 4) else box.width
        stated += [
            Stated("beam.flange", "flange_thickness", box.flange, _SAME_THICKNESS),
            Stated("beam.web", "web_thickness", box.web, _SAME_THICKNESS),
            Stated("beam.inside_width", "inside_width", box.inside_width),
            Stated("beam.flange_width", "flange_width", width),
            Stated("embedment", "embedment", site.embedment),
        ]
    return stated
