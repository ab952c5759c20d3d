"""Ratios, teeth and sizes of planetary gear trains. Units are mm, N·m and degrees.

Importing this loads NumPy and the helper only. The toolkit (`design`, `strength` and `course`) is loaded when one of
its names is first used. Proofs, drawings and explorers are in `gearlib.show`.
"""

from typing import TYPE_CHECKING

from .aliases import on_demand
from .base import DesignError
from .mechanics import (
    Bevel,
    DoubleExternal,
    DoubleInternal,
    DoublePlanet,
    External,
    Internal,
    Simple,
    Stepped,
    Train,
    Transmission,
    Wolfrom,
    gear_pair,
)
from .search import synthesize

__version__ = "1.1.0"

_TOOLKIT = {
    "course": ".course",
    "design": ".design",
    "strength": ".strength",
    "design_reducer": ".design",
    "Duty": ".strength",
    "Material": ".strength",
    "rate": ".strength",
}
if TYPE_CHECKING:
    from . import course as course
    from . import design as design
    from . import strength as strength
    from .design import design_reducer
    from .strength import Duty, Material, rate
else:
    __getattr__, __dir__ = on_demand(__name__, _TOOLKIT)

__all__ = [
    "Bevel",
    "DesignError",
    "DoubleExternal",
    "DoubleInternal",
    "DoublePlanet",
    "Duty",
    "External",
    "Internal",
    "Material",
    "Simple",
    "Stepped",
    "Train",
    "Transmission",
    "Wolfrom",
    "design_reducer",
    "gear_pair",
    "rate",
    "synthesize",
]
