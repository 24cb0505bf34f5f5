"""What the comparisons of each search with the plain, slow way share. PIERLINK_SWEEP=full runs far more inputs."""

import os

from pierlink.engine.calculation.units import Units
from pierlink.plugin.kinds import KINDS

EVERY = 10**6
"""In place of a limit on how many sizes are tried."""


def seeds(quick, full):
    return range(full) if os.environ.get("PIERLINK_SWEEP") == "full" else quick


def validated(kind, units, table):
    """The input, and its units."""
    table = {key: value for key, value in table.items() if key != "kind"}
    return KINDS[kind].input.model_validate(table, context={"units": Units(units)}), Units(units)


def first_passing(choices, passes):
    """Its index, or their number if none passes."""
    return next((index for index, choice in enumerate(choices) if passes(choice)), len(choices))


def bisect_in_order(choices, least, key):
    """Stands in for `bisect_left`."""
    return first_passing(choices, lambda choice: key(choice) >= least)
