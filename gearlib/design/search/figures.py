"""Reading the figures that both models take."""

import math
from collections.abc import Mapping
from typing import Any

from ...base import choice, number, one_or_each, positive
from ...mechanics import STANDARD_MODULES
from ...mechanics.transmissions.losses import MOST_MESH_LOSS

TORQUE_RANGE = (1e-6, 1e9)

RANGES = {
    "strength": (1, 1e4),
    "load_factor": (0.01, 100),
    "width": (1, 100),
    "housing": (0, 100),
    "density": (100, 25_000),
    "mesh_loss": (0, MOST_MESH_LOSS),
    "finest_module": (STANDARD_MODULES[0], STANDARD_MODULES[-1]),
}


def read_torque(torque: Any) -> float:
    """An output torque in N·m."""
    return number("torque", torque, least=TORQUE_RANGE[0], most=TORQUE_RANGE[1])


def read_figures(figures: Any, ranges: Mapping[str, tuple[float, float]]) -> None:
    """Check a frozen dataclass's `held`, its `backlash` and each field that has a range. Numbers become floats."""
    read = vars(figures)
    choice("held", read["held"], ("ring", "carrier"))
    for name, (least, most) in ranges.items():
        if name in read:
            read[name] = number(name, read[name], least=least, most=most)
    pair = [number("backlash", play, least=1e-6, most=10) for play in one_or_each("backlash", read["backlash"], 2)]
    read["backlash"] = pair[0] if pair[0] == pair[1] else tuple(pair)


def read_limit(name: str, limit: Any) -> float:
    """A positive number, or infinity for no limit."""
    return limit if isinstance(limit, float) and limit == math.inf else positive(name, limit)
