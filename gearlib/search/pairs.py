"""Teeth for an ordinary pair of wheels."""

import math
from fractions import Fraction

from ..base import DesignError, exact, share, whole_bounds
from .request import MOST_TEETH


def find_pairs(
    ratio: float | Fraction | str, tolerance: float | Fraction | str = 0.01, teeth: tuple[int, int] = (17, 200)
) -> list[tuple[int, int]]:
    """The teeth of the driving and the driven wheel of every pair that has a ratio, the smallest pair first.

    `ratio` is driven over driving teeth, without a sign; `tolerance` and `teeth` are as in `synthesize`. Only the ratio
    is tested: `gear_pair(*teeth).check()` tests the mesh.

    >>> find_pairs(12.72 / 7, tolerance="0.1 %")[:2]
    [(22, 40), (33, 60)]
    """
    wanted = exact("ratio", ratio)
    if wanted <= 0:
        raise DesignError(f"ratio must be above zero, not {float(wanted):g}: give its size, without a sign")
    slack = wanted * share("tolerance", tolerance)
    least, most = whole_bounds("teeth", teeth, most=MOST_TEETH)
    pairs = []
    for driving in range(least, most + 1):
        fewest_driven = max(least, math.ceil(driving * (wanted - slack)))
        most_driven = min(most, math.floor(driving * (wanted + slack)))
        pairs += [(driving, driven) for driven in range(fewest_driven, most_driven + 1)]
    return sorted(pairs, key=lambda pair: (sum(pair), abs(Fraction(pair[1], pair[0]) - wanted)))
