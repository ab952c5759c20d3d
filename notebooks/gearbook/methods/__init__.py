"""Each chapter's method, worked step by step for your numbers. Every function returns a `Solution`.

Nonsense raises `DesignError`. A sensible job outside a method's range gives a solution that says so.
"""

from ..solution import Solution
from ._check_reducer import check_reducer
from ._check_train import check_train
from ._compound_train import compound_train
from ._compound_trains import coupled_sets
from ._design import reducer
from ._diameter_single_row import single_row
from ._diameter_stepped import least_diameter
from ._double_planet import double_planet
from ._factors import factors
from ._find_teeth import find_teeth
from ._foundations import motion
from ._high_ratios import wolfrom
from ._lost_motion import lost_motion
from ._stage_count import stage_count
from ._strength import tooth_strength
from ._teeth import profile_shifts

__all__ = [
    "Solution",
    "check_reducer",
    "check_train",
    "compound_train",
    "coupled_sets",
    "double_planet",
    "factors",
    "find_teeth",
    "least_diameter",
    "lost_motion",
    "motion",
    "profile_shifts",
    "reducer",
    "single_row",
    "stage_count",
    "tooth_strength",
    "wolfrom",
]
