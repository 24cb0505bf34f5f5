"""The colors, weights and dashes of the layers, as operators of a page that is drawn in micrometers."""

from pierlink.drawings.canvas import Layer

Color = tuple[int, int, int]
POINTS = 72 / 25.4
"""In a millimeter."""
MICROMETERS = 1000
"""In a millimeter. Whole numbers are the quickest to write, and the shortest."""
_COLORS = {1: "c00000", 7: "000000", 8: "505050", 30: "d06a00", 94: "14602a", 150: "103a8c", 220: "8a1550"}


def color_of(layer: Layer) -> Color:
    red, green, blue = bytes.fromhex(_COLORS[layer.value.color])
    return red, green, blue


def ink(color: Color) -> str:
    """For lines and fills alike."""
    shares = " ".join(f"{value / 255:.6g}" for value in color)
    return f"{shares} RG {shares} rg "


def pen(layer: Layer) -> str:
    dashes = " ".join(f"{length * MICROMETERS:.0f}" for length in layer.value.dashes)
    return f"{ink(color_of(layer))}{layer.value.weight * MICROMETERS:.0f} w[{dashes}]0 d\n"
