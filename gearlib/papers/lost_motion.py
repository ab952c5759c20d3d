"""The lost-motion paper: the play that backlash leaves at the output, and the split of a ratio that makes it least."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ..base import DesignError, exact, number, one_or_each, positive, several, whole
from ..base.arrays import ROUND_OFF, Values, above, matching, plain, stage_ratios
from ..mechanics.teeth import involute as inv

ARCMINUTES_PER_RADIAN = 10800 / np.pi
BACKLASH_LINES = {0.2: (-3.32, 3.33), 0.4: (-1.03, 1.76), 0.6: (-0.81, 1.49), 0.8: (-1.21, 1.29)}
FITTED_RATIOS = (3, 8)
MOST_RATIO = 1e12


def stage_lost_motion(backlash_sum: Values, sun_diameter: Values, ratio: Values) -> Values:
    """In arcminutes, how far the carrier of a simple stage can turn while its sun and ring are held.

    Δφ = 2 Φ / (d₁ u cos α) radians, with α = 20°. This is the whole play, from contact on one flank to contact on
    the other; from the middle it is half as much each way. Each argument may be an array.

    backlash_sum
        Φ in mm, zero or more: the normal backlash of the sun mesh plus that of the ring mesh.
    sun_diameter
        d₁ = m z₁ in mm, the reference diameter.
    ratio
        u = 1 + z₃ / z₁, above 2.

    Valid for rigid spur teeth, shifted or not, and bearings without play. Source: expression (1) of the
    lost-motion paper, rebuilt from the geometry.

    >>> round(stage_lost_motion(0.1368, sun_diameter=12, ratio=7), 2)
    11.92
    """
    backlash, diameter, ratios = matching(
        backlash_sum=above("backlash_sum", backlash_sum, or_at=True),
        sun_diameter=above("sun_diameter", sun_diameter),
        ratio=above("ratio", ratio, 2),
    )
    return plain(ARCMINUTES_PER_RADIAN * 2 * backlash / (diameter * ratios * np.cos(inv.PRESSURE_ANGLE)))


def total_lost_motion(backlash_sums: Values, sun_diameters: Values, ratios: Sequence[float]) -> float:
    """In arcminutes, the whole play at the last carrier of simple stages in series, with the first sun held.

    Δφ = Σ Δφᵢ uᵢ / Pᵢ, where Pᵢ is the ratio from stage i to the output: later stages reduce a stage's play.
    `ratios` runs from input to output. The other two give one value for all stages or one for each, in the units
    and ranges of `stage_lost_motion`. Source: expression (5) of the lost-motion paper, rebuilt.

    >>> round(total_lost_motion(0.14, sun_diameters=[36, 12], ratios=[3, 7]), 2)
    13.55
    """
    ratios = stage_ratios(ratios).tolist()
    backlashes = [number("backlash_sums", x, least=0) for x in one_or_each("backlash_sums", backlash_sums, len(ratios))]
    diameters = [positive("sun_diameters", x) for x in one_or_each("sun_diameters", sun_diameters, len(ratios))]
    play = 0.0
    for backlash, diameter, ratio in zip(backlashes, diameters, ratios, strict=True):
        play = play / ratio + stage_lost_motion(backlash, diameter, ratio)
    return play


def backlash_line(module: float) -> tuple[float, float]:
    """The published a and b of Φ / d₁ = a + b u, in µm/mm, for a module in mm.

    Valid only for modules 0.2, 0.4, 0.6 and 0.8, accuracy grade 8, fit F, rings of about 180 teeth and ratios from
    3 to 8. Any other module is refused: nothing is interpolated or extrapolated.
    Source: expression (6) and table 2 of the lost-motion paper.

    >>> backlash_line(0.4)
    (-1.03, 1.76)
    """
    module = positive("module", module)
    for fitted, line in BACKLASH_LINES.items():
        if math.isclose(module, fitted):
            return line
    raise DesignError(
        f"module must be one of {', '.join(map(str, BACKLASH_LINES))} mm, for which the backlash line was fitted, "
        f"not {module:.10g}; for any other, give your own backlash to total_lost_motion"
    )


def fitted_lost_motion(ratios: Sequence[float], module: float | Sequence[float]) -> float:
    """In arcminutes, `total_lost_motion` with each stage's Φ / d₁ taken from `backlash_line`.

    Δφ = (2 / cos α) Σ (aᵢ + bᵢ uᵢ) / Pᵢ milliradians. `ratios` runs from input to output; `module` is in mm,
    one for all stages or one for each. The limits of `backlash_line` apply, and a module or ratio outside them is
    refused. Source: expression (7) of the lost-motion paper, rebuilt.

    >>> round(fitted_lost_motion([3, 3, 6, 7, 7], module=0.4), 1)
    13.8
    """
    ratios = stage_ratios(ratios).tolist()
    least, most = FITTED_RATIOS
    if min(ratios) < least - ROUND_OFF or max(ratios) > most + ROUND_OFF:
        raise DesignError(
            f"ratios must lie from {least} to {most}, where the backlash line was fitted, not {ratios}; "
            "for any others, give your own backlash to total_lost_motion"
        )
    lines = map(backlash_line, one_or_each("module", module, len(ratios)))
    backlash_per_mm = [(a + b * ratio) / 1000 for (a, b), ratio in zip(lines, ratios, strict=True)]
    return total_lost_motion(backlash_per_mm, 1, ratios)


def stage_counts(total_ratio: float | Fraction | str, stage_range: Sequence[float]) -> range:
    """Every number of stages that can make a total ratio, each stage within `stage_range` = (least, most).

    ln U / ln most ≤ n ≤ ln U / ln least, for a total ratio U up to 10¹² and 2 < least ≤ most. The result is empty
    when no whole n fits. Source: expression (10) of the lost-motion paper, rebuilt.

    >>> list(stage_counts(2720, (3, 7))), list(stage_counts(8, (3, 7)))
    ([5, 6, 7], [])
    """
    total, least, most = _read(total_ratio, stage_range)
    fewest = max(1, math.ceil(math.log(total, most) - ROUND_OFF))
    return range(fewest, math.floor(math.log(total, least) + ROUND_OFF) + 1)


def split_ratio(
    total_ratio: float | Fraction | str, stage_range: Sequence[float], stages: int | None = None
) -> tuple[float, ...]:
    """The stage ratios, from input to output, that give a total ratio with the least lost motion.

    From the output backwards, stage i takes uᵢ = min(most, Uᵢ / leastⁱ⁻¹), where Uᵢ is the ratio still to be made.
    `stages` is the fewest possible unless given; the other arguments are those of `stage_counts`.

    The split is the best one when every stage has Φ / d₁ = a + b u with a + b > 0, whatever the values of a and b.
    If a + b < 0, reverse it; if a + b = 0, all splits are equally good. The ratios are real numbers, still to be
    turned into teeth. Real backlash scatters about the line, so compare close orders with `total_lost_motion`.
    Source: expressions (11) to (14) of the lost-motion paper, all but (13) rebuilt.

    >>> [round(ratio, 3) for ratio in split_ratio(2720, (3, 7))]
    [3.0, 3.0, 6.168, 7.0, 7.0]
    """
    total, least, most = _read(total_ratio, stage_range)
    counts = stage_counts(total_ratio, (least, most))
    if not counts:
        below = f"{most ** (counts.start - 1):.10g} and " if counts.start > 1 else ""
        raise DesignError(
            f"total_ratio {total:.10g} cannot be made of stages from {least:.10g} to {most:.10g}; "
            f"the nearest that can: {below}{least**counts.start:.10g}"
        )
    stages = counts[0] if stages is None else whole("stages", stages)
    if stages not in counts:
        raise DesignError(f"stages must be {' or '.join(map(str, counts))} for this ratio and range, not {stages}")
    ratios = []
    for earlier in reversed(range(stages)):
        ratios.append(min(most, max(least, total / least**earlier)))
        total /= ratios[-1]
    return tuple(reversed(ratios))


def _read(total_ratio: float | Fraction | str, stage_range: Sequence[float]) -> tuple[float, float, float]:
    total = positive("total_ratio", exact("total_ratio", total_ratio), most=MOST_RATIO)
    least, most = (positive("stage_range", end) for end in several("stage_range", stage_range, 2))
    if not 2 < least <= most:
        raise DesignError(f"stage_range must be (least, most) with 2 < least ≤ most, not ({least:g}, {most:g})")
    return total, least, most
