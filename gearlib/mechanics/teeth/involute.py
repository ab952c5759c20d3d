"""Formulas of involute gears. The rack is the standard one unless a normal `pressure_angle` is given.

Each takes numbers or NumPy arrays. Angles are in radians here, and in degrees everywhere a user meets them.
Shifts are in normal modules, and a positive shift moves the teeth away from the axis, on a ring too.
The relations are the textbook ones; the chapter on teeth derives those for spur gears.
"""

import math

import numpy as np

from ...base import Values

PRESSURE_ANGLE = float(np.radians(20))
ADDENDUM = 1.0
DEDENDUM = 1.25
UNDERCUT_TEETH = 17


def involute(angle: Values) -> Values:
    """inv α = tan α − α, for 0 ≤ α < π/2.

    >>> print(f"{involute(PRESSURE_ANGLE):.6f}")
    0.014904
    """
    return np.tan(angle) - angle


def inverse_involute(value: Values) -> Values:
    """The angle whose involute is `value`; NaN unless the value is positive.

    >>> print(f"{np.degrees(inverse_involute(0.014904)):.3f}")
    20.000
    """
    value = np.where(value > 0, value, np.nan)
    # Both guesses lie above the root of a convex function, so Newton's method falls straight to it.
    angle = np.minimum(np.cbrt(3 * value), np.arctan(value + np.pi / 2))
    for _ in range(6):
        tangent = np.tan(angle)
        angle = angle - (tangent - angle - value) / tangent**2
    return angle


def transverse_angle(helix: float, pressure_angle: float = PRESSURE_ANGLE) -> float:
    """Pressure angle in the plane of rotation: tan α_t = tan α / cos β.

    >>> print(f"{np.degrees(transverse_angle(np.radians(30))):.3f}")
    22.796
    """
    return math.atan(math.tan(pressure_angle) / math.cos(helix))


def base_helix_angle(helix: float, pressure_angle: float = PRESSURE_ANGLE) -> float:
    """Helix angle on the base cylinder: sin β_b = sin β cos α.

    >>> print(f"{np.degrees(base_helix_angle(np.radians(30))):.3f}")
    28.024
    """
    return math.asin(math.sin(helix) * math.cos(pressure_angle))


def working_angle(
    tooth_sum: Values, shift_sum: Values, helix: float = 0.0, pressure_angle: float = PRESSURE_ANGLE
) -> Values:
    """Transverse pressure angle of a mesh without backlash: inv α_w = inv α_t + 2 tan α · Σx / Σz.

    For an internal pair both sums are differences, ring minus planet. NaN where the teeth are too thin to touch.

    >>> print(f"{np.degrees(working_angle(12 + 24, 0.6 + 0.36)):.3f}")
    26.089
    """
    reference = transverse_angle(helix, pressure_angle)
    if not np.any(shift_sum):
        return reference
    return inverse_involute(involute(reference) + 2 * np.tan(pressure_angle) * shift_sum / tooth_sum)


def centre_distance(
    tooth_sum: Values, angle: Values, helix: float = 0.0, pressure_angle: float = PRESSURE_ANGLE
) -> Values:
    """Working centre distance in normal modules: Σz / (2 cos β) · cos α_t / cos α_w.

    >>> print(f"{3 * centre_distance(36, np.radians(26.089)):.3f}")
    56.500
    """
    return tooth_sum / (2 * np.cos(helix)) * (np.cos(transverse_angle(helix, pressure_angle)) / np.cos(angle))


def shift_sum_for(
    tooth_sum: Values, distance: Values, helix: float = 0.0, pressure_angle: float = PRESSURE_ANGLE
) -> Values:
    """The Σx that gives a centre distance, in normal modules. NaN where the base circles do not allow it.

    >>> print(f"{shift_sum_for(36, 56.5 / 3):.2f}")
    0.96
    """
    cosine = centre_distance(tooth_sum, 0.0, helix, pressure_angle) / distance
    angle = np.arccos(np.where((cosine > 0) & (cosine < 1), cosine, np.nan))
    return (
        (involute(angle) - involute(transverse_angle(helix, pressure_angle))) * tooth_sum / (2 * np.tan(pressure_angle))
    )


def least_shift(
    teeth: Values, helix: float = 0.0, pressure_angle: float = PRESSURE_ANGLE, flank_depth: float = ADDENDUM
) -> Values:
    """Least shift that avoids undercut: h (1 − z / z_min), for a rack whose straight flank is h modules deep.

    The exact limit is z_min = 2 h cos β / sin² α_t, or 17.1 teeth on the standard rack. Custom rounds that to 17, and
    every other rack has the same allowance of 0.6 %.

    >>> print(f"{least_shift(12):.3f}")
    0.294
    """
    steepness = np.sin(PRESSURE_ANGLE) / np.sin(transverse_angle(helix, pressure_angle))
    return flank_depth - teeth / (UNDERCUT_TEETH * np.cos(helix) * steepness**2)


def half_tooth_angle(
    teeth: Values,
    shift: Values,
    profile_angle: Values,
    helix: float,
    internal: bool,
    pressure_angle: float = PRESSURE_ANGLE,
) -> Values:
    """Angle from a tooth's centre line to its flank, on the circle where the pressure angle is `profile_angle`.

    ψ = π / (2z) ± (2x tan α / z + inv α_t − inv α_y), with the minus for a ring.

    >>> print(f"{np.degrees(half_tooth_angle(18, 0, PRESSURE_ANGLE, 0, False)):.1f}")
    5.0
    """
    growth = (
        2 * shift * np.tan(pressure_angle) / teeth
        + involute(transverse_angle(helix, pressure_angle))
        - involute(profile_angle)
    )
    return np.pi / (2 * teeth) + (-growth if internal else growth)
