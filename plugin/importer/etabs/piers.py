"""Gives each pier base its labels, where ETABS's forces for those labels are the forces at that base."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector
from pierlink.plugin.importer.etabs.definitions import weakest
from pierlink.plugin.importer.etabs.panels import Panel
from pierlink.plugin.importer.etabs.plans import Plans
from pierlink.plugin.importer.finder.probes import NOISE
from pierlink.plugin.importer.model import Base, LabeledLeg, Strengths


def labeled_base(base: Base, plans: Plans) -> Base:
    level, outline = float(base.frame.origin[2]), _outline(base)
    standing = [panel for panel in plans.panels_in(base.story) if panel.box[1] < level + 2 * NOISE < panel.box[3]]
    near = set(plans.panels_meeting(base.story, outline))
    own = [panel for panel in standing if panel in near and _lies_in(panel, outline, base)]
    by_label = {label: [panel for panel in standing if panel.pier == label] for label in (p.pier for p in own)}
    fc = weakest(panel.material.fc for panel in own)
    warnings = (*base.warnings, *(text for panel in own for text in panel.warnings))
    base = replace(
        base,
        strengths=Strengths(fc, fc, weakest(panel.material.fy for panel in own)),
        warnings=tuple(dict.fromkeys(warnings)),
    )
    if not any(by_label):
        return base
    if why := _why_not(base, by_label, outline):
        return replace(base, warnings=(*base.warnings, f"ETABS's pier forces do not apply to this base, since {why}."))
    return replace(base, labels=tuple(by_label), legs=tuple(_legs(base, by_label)) if len(by_label) > 1 else ())


def _outline(base: Base) -> BaseGeometry:
    section = base.section

    def rectangle(back: float, half: float) -> shapely.Polygon:
        corners = [(back, -half, 0), (section.length, -half, 0), (section.length, half, 0), (back, half, 0)]
        return shapely.Polygon(base.frame.place(corners)[:, :2])

    whole: BaseGeometry = rectangle(0, max(section.thickness, section.web_length) / 2)
    if section.web_length:
        whole = whole.difference(rectangle(section.web_thickness, section.web_length / 2 - section.thickness))
    return whole.buffer(NOISE, join_style="mitre")


def _is_along(panel: Panel, base: Base) -> bool:
    return bool(abs(panel.strip.along @ base.frame.x) > 0.999)


def _lies_in(panel: Panel, outline: BaseGeometry, base: Base) -> bool:
    """A cross wall's panel only ends in it."""
    inside = panel.plan.intersection(outline).length
    is_web = bool(base.section.web_length) and inside > 0.9 * panel.plan.length
    return inside > 4 * NOISE and (_is_along(panel, base) or is_web)


def _why_not(base: Base, by_label: dict[str, list[Panel]], outline: BaseGeometry) -> str:
    if "" in by_label:
        return "some of its panels have no pier label; label all of them"
    for label, panels in by_label.items():
        if not all(outline.covers(panel.plan) for panel in panels):
            return f'the label "{label}" covers other walls too; give this wall a pier label of its own'
        if len(by_label) > 1 and not all(panel.is_in_plane_of(panels[0].strip) for panel in panels):
            return f'the label "{label}" covers some legs of the C-shape; give all one label, or each its own'
    return ""


def _legs(base: Base, by_label: dict[str, list[Panel]]) -> Iterator[LabeledLeg]:
    def centroid(panels: Sequence[Panel]) -> Vector:
        middles = [panel.strip.middle for panel in panels]
        areas = [panel.strip.length * panel.strip.thickness for panel in panels]
        return base.frame.inverse().place(np.average(middles, axis=0, weights=areas))

    whole = centroid([panel for panels in by_label.values() for panel in panels])
    for label, panels in by_label.items():
        x, y, _ = (centroid(panels) - whole).tolist()
        yield LabeledLeg(label, x, y, not _is_along(panels[0], base))
