"""What one piece of each mark weighs. It takes the piece's solid, so a job finds it once."""

from collections.abc import Mapping

from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.shapes import Rebar
from pierlink.detailing.parts.solids import steel_mass


class PieceMasses(dict[str, float]):
    """By mark, net, in kilograms. One that it has not been given is found when it is asked for."""

    def __init__(self, samples: Mapping[str, Part]) -> None:
        self._samples = samples

    def __missing__(self, mark: str) -> float:
        return self.setdefault(mark, steel_mass(self._samples[mark].shape))


def weighed(samples: Mapping[str, Part]) -> dict[str, float]:
    """The steel and the bars among them."""
    billed = {mark: part for mark, part in samples.items() if part.is_steel or isinstance(part.shape, Rebar)}
    return {mark: steel_mass(part.shape) for mark, part in billed.items()}
