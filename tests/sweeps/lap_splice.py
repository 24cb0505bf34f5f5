"""Varied lap splices, and a second calculation from Sharma et al., ACI 318-19 and AISC 360-22, in kips and inches."""

import math
import random
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from pierlink.engine.calculation.inputs import ImpossibleInput
from support.projects import design, values
from sweeps.dowel_section import ES, Section, fibers

FULL, QUICK = 200, 5
MPA = 6.894757  # in a ksi
EXACT, BY_FIBERS = 1.002, 1.015
BY_LOAD = ("flexure", "compression", "tension", "dowel_shear", "shear_", "concrete_wall_", "breakout")
STEELS = {"A572-50": (50, 1.1), "A36": (36, 1.5)}


def trial(seed, folder):
    try:
        table, made = eased(seed)
    except ImpossibleInput:
        return False
    if made.status == "pass":
        assert not (over := exceeded(table, made)), f"passes, but {over}: {table}"
    return made.status == "pass"


def eased(seed):
    """The loads on given dowels are lowered until they only just pass, which is where a false pass would be."""
    scale = 1
    for _ in range(4):
        units, table = splice(seed, scale)
        made = design(table, units)
        worst = max(check.ratio or 0 for check in made.checks if check.id.startswith(BY_LOAD))
        if worst <= 1 or table["full_strength"] or "size" not in table["dowels"]:
            break
        scale *= 0.99 / min(worst, 4)
    return table, made


def exceeded(table, made):
    return {name: round(float(ratio), 3) for name, ratio, limit in Second(table, made).ratios() if ratio > limit}


def splice(seed, scale):
    """Units and a table. Forces are in kips and inches, whatever the units."""
    rng = random.Random(seed)
    units = rng.choice(["us", "us", "si"])

    def size(inches):
        return round(inches) if units == "us" else 25 * round(inches)

    def sometimes(chance, **keys):
        return keys if rng.random() < chance else {}

    def ksi(*choices):
        return f"{rng.choice(choices)} ksi"

    thickness, fc = rng.choice([12, 14, 16, 18, 20, 24, 24, 30, 36, 44]), rng.choice([4, 5, 6, 6, 8, 10])
    length, web = min(thickness * rng.uniform(2.5, 9), 200), rng.uniform(5, 9) * thickness * (rng.random() < 0.3)
    wall = {"length": size(length), "thickness": size(thickness)}
    wall |= sometimes(0.7, plate=(3 / 8 + (thickness > 16) / 8) if units == "us" else 10 + 2 * (thickness > 16))
    wall |= (
        {"shape": "C", "web_length": size(web), "web_thickness": size(rng.uniform(0.7, 1) * thickness)} if web else {}
    )
    bar = rng.choice(["#5", "#6", "#8", "#9", "#11"] if units == "us" else ["T16", "T20", "T25", "T32"])
    dowels = sometimes(0.6, size=bar, rows=max(round(length / rng.uniform(4.5, 8)), 2), layers=rng.randint(2, 4))
    legs, is_full = thickness * length * (2 if web else 1), rng.random() < (0.08 if "size" in dowels else 0.25)
    area = legs + 0.6 * thickness * web

    def load():
        axial = rng.choice([rng.uniform(-0.25, 0), *(rng.uniform(0, top * fc) for top in (0.1, 0.2, 0.5))])
        level = rng.uniform(0.05, 0.45) + 0.2 * max(axial, 0) * rng.random()
        forces = {"axial": axial * area, "moment": rng.choice([1, 1, -1]) * level * legs * length}
        forces["shear"] = forces["moment"] / length / rng.uniform(2 if is_full else 0.6, 4)
        if web and rng.random() < 0.75:
            forces["moment_y"] = rng.uniform(-0.6, 0.6) * level * area * web
            forces["shear_y"] = forces["moment_y"] / web / rng.uniform(2, 4)
        return {key: f"{scale * force:.0f} kip{'-in' * ('moment' in key)}" for key, force in forces.items()}

    footing = sometimes(0.5, depth=size(rng.uniform(24, 96))) | sometimes(0.4, fc=ksi(3, 4, 5, 8))
    footing |= sometimes(0.2, projection=size(rng.uniform(12, 120))) | sometimes(0.15, seismic=True)
    footing |= sometimes(0.15, bearing_factor=rng.choice([1.3, 2])) | sometimes(0.1, anchor_bars=False)
    below = {"height": size(rng.uniform(24, 140))} | sometimes(0.5, fc=ksi(3, 4, 6))
    return units, {
        "kind": "lap-splice",
        "steel": rng.choice(["A572-50", "A572-50", "A36"]),
        "concrete": {"fc": f"{fc} ksi", "rc": rng.choice([1.3, 1.5])},
        "wall": wall,
        "loads": [load() for _ in range(rng.choice([1, 1, 2, 3]))],
        "full_strength": is_full,
        "reversible": rng.random() < 0.8,
        "dowels": dowels | sometimes(0.15, fy=ksi(60, 80)),
        "foundation": footing,
        **sometimes(0.2, concrete_wall=below),
        **sometimes(0.15, embedment=size(rng.uniform(18, 70))),
        **sometimes(0.15, ties={"spacing": size(rng.uniform(0.4, 1.1) * thickness)}),
    }


def number(text):
    return float(text.split()[0])


def root(fc):
    """In psi, and at most 100: ACI 318-19 25.4.1.4 and 17.3.1."""
    return min(math.sqrt(1000 * fc), 100)


def area_of(rectangles):
    return sum((right - left) * (top - bottom) for left, bottom, right, top in rectangles)


class Second:
    """Materials and loads come from the table, and sizes from the parts that the design lays out."""

    def __init__(self, table, made):
        self.table, self.parts, self.values = table, made.geometry, values(made)
        self.stress, self.inch = (1, 1) if made.units == "us" else (MPA, 25.4)
        wall, dowels = self.parts.wall, self.parts.dowels
        sizes = (wall.length, wall.thickness, wall.plate, wall.web_length, wall.web_thickness)
        self.L, self.t, self.tp, self.H, self.tw = (size / 25.4 for size in sizes)
        self.db, self.Ab = dowels.size.diameter / 25.4, dowels.size.area / 25.4**2
        self.bars = np.array([place for *_, place in dowels.places()]) / 25.4
        self.in_web = np.array([cell.is_web for cell, *_ in dowels.places()])
        self.fy, self.lap = self.values["dowel_fy"] / self.stress, self.parts.embedment / 25.4
        self.Fy, self.Ry = STEELS[table["steel"]]
        self.fc, self.footing, self.below = number(table["concrete"]["fc"]), table["foundation"], self.parts.below
        self.fc_footing, self.fc_below = (
            number(table.get(part, {}).get("fc", table["concrete"]["fc"])) for part in ("foundation", "concrete_wall")
        )
        self.factor = self.values.get("bearing_factor", 1)
        self.bears = self.factor * self.fc_footing
        self.margin, self.height = (self.below.margin / 25.4, self.below.height / 25.4) if self.below else (0, 0)
        self.projection, self.depth = self.parts.footing_projection / 25.4, self.parts.footing_depth / 25.4
        self.center = sum(area_of([r]) * (r[0] + r[2]) / 2 for r in self.legs(0)) / area_of(self.legs(0))
        steel = np.column_stack([self.bars, np.full(len(self.bars), self.Ab)])
        self.joint = Section(self.legs(-self.tp), steel, self.center)
        self.foot = Section(self.legs(self.margin), steel, self.center) if self.below else self.joint
        self.cases = list(self.load_cases())

    def legs(self, grown):
        """The outline, grown or shrunk all round. A C-shape's web is the last."""
        L, t, H = self.L, self.t, self.H
        middles = ((t - H) / 2, (H - t) / 2) if H else (0,)
        flanges = [(-grown, y - t / 2 - grown, L + grown, y + t / 2 + grown) for y in middles]
        end = H / 2 - t - max(grown, 0)
        return flanges + [(-grown, -end, self.tw + grown, end)] * bool(H)

    def load_cases(self):
        """P, M, My, V, Vy, and whether it is the wall's own strength (AISC 341-22 H7.7c)."""
        plates = []
        for a, b, c, d in self.legs(0)[: 2 if self.H else 1]:
            inside = (b + self.tp, d - self.tp)
            plates += [(a, b, c, inside[0]), (a, inside[1], c, d)]
            plates += [(x, inside[0], x + self.tp, inside[1]) for x in (a, c - self.tp)]
        if self.H:
            plates += [(x, self.t - self.H / 2, x + self.tp, self.H / 2 - self.t) for x in (0, self.tw - self.tp)]
        self.wall = Section(self.legs(-self.tp), fibers(plates), self.center, embedded=False)
        expected = (self.table["concrete"]["rc"] * self.fc, self.Ry * self.Fy)
        for load in self.table["loads"]:
            P, M, My, V, Vy = (number(load.get(k, "0")) for k in ("axial", "moment", "moment_y", "shear", "shear_y"))
            for sign in (1, -1) if self.table["reversible"] and self.H else (math.copysign(1, M),):
                yield P, sign * abs(M), abs(My), abs(V), abs(Vy), False
                if self.table["full_strength"]:
                    Mp = self.wall.contour(P, *expected, np.array([math.acos(sign)]), phi=1)[0][0]
                    yield P, 1.1 * Mp, 0, abs(V * 1.1 * Mp / M) if len(self.table["loads"]) == 1 else abs(V), 0, True

    def at_foot(self, P, M, My, V, Vy):
        return P, M + math.copysign(V * self.height, M), My + Vy * self.height

    def ratios(self):
        """Each limit state's name, its demand over its capacity, and what the arithmetic allows that to be."""
        yield from ((*found, BY_FIBERS) for found in (*self.flexure(), *self.shear()))
        for part in (self.laps, self.hooks, self.ties_and_studs, self.concrete_wall):
            yield from ((*found, EXACT) for found in part())
        yield from ((*found, BY_FIBERS) for found in self.breakout())

    def flexure(self):
        As, planar = self.Ab * len(self.bars), not self.H
        for P, M, My, V, Vy, is_full in self.cases:
            infill = self.fc * (self.table["concrete"]["rc"] if is_full else 1)
            fc = min(infill, self.fc_below if self.below else self.bears)
            yield "tension", -P / (0.9 * As * self.fy)
            yield "compression", P / (0.52 * (0.85 * fc * (area_of(self.legs(-self.tp)) - As) + As * self.fy))
            yield "plastic flexure", self.joint.utilization((P, M, My), fc, self.fy, planar)[0]
            if not is_full:
                ratio, phi = self.joint.utilization((P, M, My), fc, self.fy, planar, aci=True)
                yield "flexure where compression lowers phi", ratio * (phi < 0.895)
                yield "the wall above", self.wall.utilization((P, M, My), self.fc, self.Fy, planar)[0]
            if self.below:
                fc, foot = min(self.fc_below, self.bears), self.at_foot(P, M, My, V, Vy)
                yield "concrete wall's flexure", self.foot.utilization(foot, fc, self.fy, planar, aci=True)[0]
                gross = area_of(self.legs(self.margin))
                yield "concrete wall's compression", P / (0.52 * (0.85 * fc * (gross - As) + As * self.fy))
        spread = min(self.projection - self.margin, 2 * self.depth)  # 22.8.3.2
        loaded, wider = self.plan(self.margin), self.plan(self.margin + spread)
        pressing = self.fc_below if self.below else self.fc * (self.table["concrete"]["rc"] if self.cases[-1][5] else 1)
        yield "bearing factor", min(self.factor, pressing / self.fc_footing) / math.sqrt(wider.area / loaded.area)

    def along(self, grown):
        """For each direction: the dowels' area, the legs' area, and where a case holds that shear."""
        legs = self.legs(grown)
        yield self.Ab * (~self.in_web).sum(), area_of(legs[:2] if self.H else legs), 3
        if self.H:
            yield self.Ab * self.in_web.sum(), area_of(legs[2:]), 4

    def shear(self):
        fc = min(self.fc, self.fc_footing, self.fc_below)
        for As, Ac, index in self.along(-self.tp):
            for case in self.cases:
                V, pulled = case[index], max(-case[0], 0) / (0.9 * self.fy * self.Ab * len(self.bars))
                yield "dowels in shear and tension", V / (0.75 * 0.5 * As * self.fy) + pulled
                yield "shear friction", V / (0.75 * As * min(self.fy, 60)) + pulled
                yield "upper limit on shear friction", V / (0.75 * Ac * min(0.2 * fc, 0.48 + 0.08 * fc, 1.6))

    def gaps(self):
        """From each dowel's axis: to the next dowel, to the nearest plate, and to the nearest faceplate."""
        apart = np.linalg.norm(self.bars[:, None] - self.bars, axis=2) + 1e9 * np.eye(len(self.bars))
        to_plate, to_face = [], []
        for (x, y), in_web in zip(self.bars, self.in_web, strict=True):
            a, b, c, d = next(r for r in self.legs(-self.tp) if r[0] < x < r[2] and r[1] < y < r[3])
            across, along = min(y - b, d - y), min(x - a, c - x)
            to_plate.append(min(across, along))
            to_face.append(along if in_web else across)
        return apart.min(axis=1), np.array(to_plate), np.array(to_face)

    def development(self, fc, cb):
        """25.4.2.4, with Ktr = 0. SI's Grade 420 is Grade 60, and its No. 19 is the last small bar."""
        factors = (0.8 if self.db < 0.76 else 1) * (1.15 if self.fy > 61 else 1)
        return 75 * self.db * self.fy * factors / root(fc) / min(cb / self.db, 2.5)

    def laps(self):
        spacing, to_plate, to_face = self.gaps()
        yield "bar size", self.db / 1.42
        yield "clear spacing", max(1, self.db) / (spacing.min() - self.db)
        yield "a diameter clear of the plates", self.db / (to_plate.min() - self.db / 2)
        class_b = max(1.3 * self.development(self.fc, min(to_plate.min(), spacing.min() / 2)), 12)
        # Past the offset of 25.5.1.3, a strut at 25 degrees to the ties uses up some of the lap.
        lost = max(to_face.max() - min(self.lap / 5, 6), 0) * math.tan(math.radians(25))
        yield "lap", (class_b + lost) / self.lap
        yield "lap in compression", self.in_compression(self.fc) / self.lap

    def in_compression(self, fc):
        """25.4.9.2."""
        return max(20 * self.fy * self.db / root(fc), 0.3 * self.fy * self.db, 8)

    def hook_depths(self):
        hooks = self.parts.hooks
        return np.array([hooks.depth - hook.tier * hooks.tier_step for hook in hooks.each]) / 25.4

    def plan(self, grown):
        return shapely.union_all([shapely.box(*leg) for leg in self.legs(grown)])

    def hooks(self):
        db, fc, depths = self.db, self.fc_footing, self.hook_depths()
        edge = shapely.distance(self.plan(self.projection).boundary, shapely.points(self.bars)).min() - db / 2
        psi = (1 if self.gaps()[0].min() >= 6 * db - 1e-6 else 1.6) * (1 if edge >= 6 * db else 1.25)
        ldh = max(1000 * self.fy * psi * min(fc / 15 + 0.6, 1) * db**1.5 / (55 * root(fc)), 8 * db, 6)
        yield "hook", ldh * (1.25 if self.table["full_strength"] or self.below else 1) / depths.min()
        bend = (6 if db < 1.01 else 8) * db
        yield "bend", bend / (self.parts.hooks.bend / 25.4)
        yield "straight length in compression", self.in_compression(fc) / (depths.min() - bend / 2 - db)
        yield "cover and mat", (75 + 2 * 19) / 25.4 / (self.depth - depths.max())
        headings = np.radians([hook.heading for hook in self.parts.hooks.each])
        tips = self.bars + (12.5 * db + bend / 2) * np.column_stack([np.cos(headings), np.sin(headings)])
        yield (
            "tails inside the footing",
            2 - self.plan(self.projection).buffer(-1.5).contains(shapely.multipoints(tips)),
        )

    def ties_and_studs(self):
        to_face = self.gaps()[2]
        for anchors, mine, t in ((self.parts.flange, ~self.in_web, self.t), (self.parts.web, self.in_web, self.tw)):
            if anchors is None:
                continue
            tie, stud, reach = (size / 25.4 for size in (anchors.tie_diameter, anchors.stud[0], anchors.stud_length))
            ties, studs = (sum(z <= self.parts.embedment for _, z in at) for at in (anchors.ties(), anchors.studs()))
            closures = len(anchors.closure_columns) * sum(z <= self.parts.embedment for z in anchors.closure_levels)
            each_tie, each_stud = 0.577 * 0.75 * self.Fy * tie**2, 0.65 * 65 * stud**2  # Eqs. 2 and 1
            As = self.Ab * mine.sum() / (2 if self.H and mine[0] else 1)
            yield "interface", 1.25 * As * self.fy / (math.pi / 2 * (ties * each_tie + (studs + closures) * each_stud))
            apart, between_ties = (
                max((b - a for line in lines for a, b in pairwise(line)), default=0) / 25.4
                for lines in ((anchors.columns, anchors.levels), (anchors.tie_columns, anchors.tie_levels))
            )
            alpha = 1.7 * (t / self.tp - 2) * (self.tp / tie) ** 4  # AISC 360-22 I1.6
            yield "tie spacing", between_ties / t
            yield "tie slenderness", (between_ties - tie) / self.tp / math.sqrt(ES / (2 * alpha + 1))
            yield "plate slenderness", (apart - max(tie, stud)) / self.tp / (1.2 * math.sqrt(ES / self.Fy))
            weld = 0.75 * 0.6 * 70 * 1.5 * 0.707 * anchors.tie_weld / 25.4 * math.pi * (tie + anchors.tie_weld / 25.4)
            yield "tie weld", self.Fy * math.pi * tie**2 / 4 / weld
            yield "stud size", max(stud / min(2.5 * self.tp, 0.76), 5 * stud / reach)
            yield "outer dowels within the studs", to_face[mine].min() / reach

    def concrete_wall(self):
        if not self.below:
            return
        diameter, spacing = (self.values[f"concrete_wall_{key}"] / self.inch for key in ("bar", "spacing"))
        yield "horizontal spacing", spacing / 18
        for (_, Acv, index), t in zip(self.along(self.margin), (self.t, self.tw), strict=False):
            rho = math.pi * diameter**2 / 2 / spacing / (t + 2 * self.margin) * 1.02  # nominal areas are rounded
            Acv = Acv if index == 3 else (self.H + 2 * self.margin) * (t + 2 * self.margin)
            concrete = math.sqrt(1000 * self.fc_below) / 1000
            for case in self.cases:  # 18.10.4, and 11.5.4.4 in net tension
                alpha = 2 * np.clip(1 + case[0] / (0.5 * area_of(self.legs(self.margin))), 0, 1)
                yield (
                    "concrete wall's shear",
                    case[index] / (0.75 * Acv * min(alpha * concrete + rho * 61, 8 * concrete)),
                )
            yield "horizontal ratio", 0.0025 / rho
        yield "vertical ratio", 0.0025 * area_of(self.legs(self.margin)) / (self.Ab * len(self.bars))

    def breakout(self):
        """For the dowels in tension, and for the more strained of them alone."""
        is_seismic = self.footing.get("seismic", self.table["full_strength"])
        for *forces, is_full in self.cases:
            fc = self.fc * (self.table["concrete"]["rc"] if is_full else 1)
            fc = min(self.fc_below if self.below else fc, self.bears)
            pulls = self.foot.pulls(self.at_foot(*forces), fc, self.fy)
            for share in (0.01, 0.5, 0.9) if pulls.any() else ():
                group = pulls >= share * pulls.max()
                concrete = 0.7 * (0.75 if is_seismic else 1) * self.cone(group, pulls)
                yield "breakout", pulls[group].sum() / max(concrete, self.anchor_reinforcement(group))

    def cone(self, group, pulls):
        """Ncbg by 17.6.2, in cracked concrete."""
        at, plan = self.bars[group], self.plan(self.projection)
        hef = self.hook_depths()[group].min() - self.db
        rays = [shapely.linestrings(np.stack([at, at + 1e4 * way], axis=1)) for way in (*-np.eye(2), *np.eye(2))]
        edges = shapely.distance(shapely.points(at), shapely.intersection(rays, plan.boundary)).min(axis=1)
        if len(near := edges[edges < 1.5 * hef]) >= 3:
            widest = max(np.diff(np.unique(along), prepend=along.min()).max() for along in at.T)
            hef = min(hef, max(near.max() / 1.5, widest / 3))
        cones = [shapely.box(*(place - 1.5 * hef), *(place + 1.5 * hef)) - self.hidden_from(place) for place in at]
        area = shapely.union_all(cones).intersection(plan).area
        offsets = np.abs(pulls[group] @ at / pulls[group].sum() - at.mean(axis=0))
        psi = min(0.7 + 0.2 * plan.boundary.distance(shapely.multipoints(at)) / hef, 1)
        psi /= np.prod(1 + offsets / (1.5 * hef))
        return area / (9 * hef**2) * psi * 24 * root(self.fc_footing) * hef**1.5 / 1000

    @cached_property
    def air(self):
        """Between the legs of a C-shaped footing."""
        plan = self.plan(self.projection)
        return (plan.envelope - plan).buffer(-1e-3, join_style="mitre")

    def hidden_from(self, place):
        """That air, and its shadow."""
        corners = shapely.get_coordinates(self.air)
        return shapely.multipoints(np.concatenate([corners, place + 1e4 * (corners - place)])).convex_hull

    def anchor_reinforcement(self, group):
        """17.5.2.1: the headed bars within 0.5 hef that 25.4.4 develops on both sides of the cone."""
        if not (bars := self.parts.anchor_bars):
            return 0
        at, db, head = np.array(bars.places) / 25.4, bars.size.diameter / 25.4, bars.head[1] / 25.4
        fy, fc = self.values["anchor_bar_fy"] / self.stress, self.fc_footing
        spacing = (np.linalg.norm(at[:, None] - at, axis=2) + 1e9 * np.eye(len(at))).min()
        edge = shapely.distance(self.plan(self.projection).boundary, shapely.points(at)) - db / 2
        psi = (1 if spacing >= 6 * db - 1e-6 else 1.6) * np.where(edge >= 6 * db - 1e-6, 1, 1.25)
        ldt = np.maximum(1000 * fy * psi * min(fc / 15 + 0.6, 1) * db**1.5 / (75 * root(fc)), max(8 * db, 6))
        hef, bottom = self.hook_depths()[group] - self.db, self.hook_depths().max()
        away = np.linalg.norm(at[:, None] - self.bars[group], axis=2)
        for n, place in enumerate(self.bars[group]):
            away[shapely.contains_xy(self.hidden_from(place), *at.T), n] = np.inf
        crossing = (hef - away / 1.5).max(axis=1)
        below, above = bottom - head - crossing, crossing - (bottom - bars.length / 25.4 + head)
        counted = (away.min(axis=1) <= 0.5 * hef.max()) & (np.minimum(below, above) >= 0.99 * ldt) & (edge >= 2 * db)
        return 0.75 * counted.sum() * bars.size.area / 25.4**2 * fy
