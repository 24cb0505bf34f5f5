"""The IPE, HE, UB and UC shapes of EN 10365 and BS 4-1: their sizes, their properties and their many spellings.

european_shapes.csv holds only the standards' nominal sizes, in millimeters. They were read from the tables of the
steelsnakes package (0.0.1a11), and compared with those of structuralcodes (0.7.2), which has 206 of the 243 shapes.
The two give UB and UC shapes different root radii. `r` is the former's, and `r_most` is the greater; where the latter
lacks a shape, that of its nearest one counts.
"""

import csv
import math
import re
from collections.abc import Iterator
from importlib.resources import files

from pierlink.engine.calculation.units import FOOT, POUND_MASS
from pierlink.engine.catalog.materials import STEEL_DENSITY

_BY = r" ?[X/] ?"
_GAP = r"[ _-]?"
_SERIAL = rf"(?P<depth>\d{{3,4}}){_BY}(?P<width>\d{{2,3}})"
_MASS = r"(?P<mass>\d{2,4})(?:\.\d)?"
_BRITISH = r"UK?(?P<series>[BC])"
# An IPE 300 A and an HE 400 AA are other shapes.
_SPELLINGS = tuple(
    (re.compile(rf"(?<![A-Z0-9]){pattern}(?![A-Z0-9])"), name)
    for pattern, name in (
        (rf"IPE{_GAP}(?P<depth>\d+)(?!{_GAP}(?:AA?|[ORV])\b)", "IPE{depth}"),
        (rf"HE{_GAP}(?P<series>[ABM]){_GAP}(?P<depth>\d+)", "HE{series}{depth}"),
        (rf"HE{_GAP}(?P<depth>\d+){_GAP}(?P<series>[ABM])", "HE{series}{depth}"),
        (rf"IPB{_GAP}(?P<depth>\d+)(?!{_GAP}[LV]\b)", "HEB{depth}"),  # the names of DIN 1025
        (rf"IPB{_GAP}L{_GAP}(?P<depth>\d+)", "HEA{depth}"),
        (rf"IPB{_GAP}V{_GAP}(?P<depth>\d+)", "HEM{depth}"),
        (rf"{_BRITISH}{_GAP}{_SERIAL}{_BY}{_MASS}", "U{series}{depth}X{width}X{mass}"),
        (rf"{_SERIAL}{_BY}{_MASS}{_GAP}{_BRITISH}", "U{series}{depth}X{width}X{mass}"),
        (rf"{_SERIAL}{_GAP}{_BRITISH}{_GAP}{_MASS}", "U{series}{depth}X{width}X{mass}"),
    )
)
_ANY_FAMILY = re.compile("IP[EB]|HE|UK?[BC]")  # each spelling has one of these, and most names in a model have none
# Tables round the masses of these shapes differently.
_OTHER_MASSES = {
    "UB533X165X74": "UB533X165X75",
    "UB533X312X150": "UB533X312X151",
    "UB533X312X272": "UB533X312X273",
    "UB1016X305X349": "UB1016X305X350",
    "UB1016X305X437": "UB1016X305X438",
}


def spelled_in(text: str) -> Iterator[tuple[str, str]]:
    """Each name in a text of capitals: as it is written there, and as the table would spell it."""
    for pattern, name in _SPELLINGS if _ANY_FAMILY.search(text) else ():
        for match in pattern.finditer(text):
            own = name.format(**match.groupdict())
            yield match[0], _OTHER_MASSES.get(own, own)


def properties_by_name() -> dict[str, dict[str, float]]:
    lines = files("pierlink.engine.catalog").joinpath("european_shapes.csv").read_text("ascii").splitlines()
    return {name: _properties(*map(float, sizes)) for name, *sizes in csv.reader(lines[1:])}


def _properties(d: float, bf: float, tw: float, tf: float, r: float, r_most: float) -> dict[str, float]:
    """With the four root fillets, as the mills' tables have them. The keys are the fields of a W-shape."""
    h = d - 2 * tf
    fillets = (4 - math.pi) * r**2
    inset = r * (10 - 3 * math.pi) / (12 - 3 * math.pi)  # from a fillet's corner to its centroid
    own_inertia = (4 - 5 * math.pi / 4) * r**4 - fillets * inset**2
    area = 2 * bf * tf + h * tw + fillets
    Ix = (bf * d**3 - (bf - tw) * h**3) / 12 + own_inertia + fillets * (h / 2 - inset) ** 2
    Iy = (2 * tf * bf**3 + h * tw**3) / 12 + own_inertia + fillets * (tw / 2 + inset) ** 2
    # El Darwish and Johnston's share of each joint of web and flange, from the circle that fits in it.
    circle = ((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)
    share = -0.042 + 0.2204 * tw / tf + 0.1355 * r / tf - 0.0865 * r * tw / tf**2 - 0.0725 * (tw / tf) ** 2
    return {
        **{"d": d, "bf": bf, "tw": tw, "tf": tf, "k": tf + r, "k1": tw / 2 + r_most, "area": area, "Ix": Ix},
        "weight": area * STEEL_DENSITY * FOOT / POUND_MASS,
        "Zx": bf * tf * (d - tf) + tw * h**2 / 4 + fillets * (h / 2 - inset),
        "Sx": 2 * Ix / d,
        "ry": math.sqrt(Iy / area),
        "J": (2 * bf * tf**3 + h * tw**3) / 3 + 2 * share * circle**4 - 0.42 * tf**4,
        "rts": math.sqrt(Iy * (d - tf) * d / (4 * Ix)),  # AISC 360-22 Eq. F2-7
    }
