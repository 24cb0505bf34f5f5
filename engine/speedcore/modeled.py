"""The sizes of a SpeedCore connection that a model states."""

from pierlink.engine.site import Site
from pierlink.engine.speedcore.inputs import SpeedCore
from pierlink.engine.stated import SAME_SIZE, SAME_THICKNESS, Stated


def stated_sizes(given: SpeedCore, site: Site) -> list[Stated]:
    plates = [end.faceplate for end in site.ends if end.faceplate]
    stated = [
        Stated("beam.depth", "beam_depth", site.depth),
        Stated("wall.plate", "wall_plate", min(plates, default=None), SAME_THICKNESS),
    ]
    if box := site.box:
        # A plain tube has no overhang. It is the section of type 4, whose flanges lie between the webs.
        is_tube = box.width < box.inside_width + 2 * box.web + SAME_SIZE
        width = box.inside_width if is_tube and given.type in (None, 4) else box.width
        stated += [
            Stated("beam.flange", "flange_thickness", box.flange, SAME_THICKNESS),
            Stated("beam.web", "web_thickness", box.web, SAME_THICKNESS),
            Stated("beam.inside_width", "inside_width", box.inside_width),
            Stated("beam.flange_width", "flange_width", width),
            Stated("embedment", "embedment", site.embedment),
        ]
    return stated
