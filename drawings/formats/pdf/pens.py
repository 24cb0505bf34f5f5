"""The colors, weights and dashes of the layers, as operators of a page that is drawn in micrometers."""

from pierlink.drawings.canvas import Layer

Color = tuple[int, int, int]
POINTS = 72 / 25.4
"""In a millimeter."""
MICROMETERS = 1000
"""In a millimeter. Whole numbers are the quickest to write, and the shortest."""
_COLORS = {
    1: (192, 0, 0),
    7: (0, 0, 0),
    8: (80, 80, 80),
    30: (208, 106, 0),
    94: (20, 96, 42),
    150: (16, 58, 140),
    220: (138, 21, 80),
}


def color_of(layer: Layer) -> Color:
    return _COLORS[layer.value.color]


def ink(color: Color) -> str:
    """For lines and fills alike."""
    shares = " ".join(f"{value / 255:.6g}" for value in color)
    return f"{shares} RG {shares} rg "


def pen(layer: Layer) -> str:
    dashes = " ".join(f"{length * MICROMETERS:.0f}" for length in layer.value.dashes)
    return f"{ink(color_of(layer))}{layer.value.weight * MICROMETERS:.0f} w[{dashes}]0 d\n"
