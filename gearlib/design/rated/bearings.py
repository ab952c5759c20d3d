"""A planet's bearing: one row of caged needle rollers that run directly on the pin and in the planet's bore.

The load rating is that of ISO 281 for radial roller bearings, from a public transcription. The proportions are ours.
"""

import numpy as np

from ...base import Values

ROLLER = 1 / 6
ROLLERS = 16
ROLLER_LENGTH = 0.8
"""A roller's diameter over the pin's; how many there are; and their length over the face width."""
BORE = 1 + 2 * ROLLER
"""The planet's bore over the pin's diameter."""
LIFE_EXPONENT = 10 / 3
LEAST_RESERVE = 2
"""However slowly a bearing turns, its rating must be so many times its load."""


def roller_rating(roller: Values, length: Values, rollers: Values, pitch_diameter: Values) -> Values:
    """In N, the basic dynamic load rating of one row: C = 1.1 f_c L^(7/9) Z^(3/4) D^(29/27). Lengths are in mm.

    >>> round(float(roller_rating(roller=3, length=14, rollers=16, pitch_diameter=21)), -2)
    19600.0
    """
    share = roller / pitch_diameter
    races = (1 + (1.04 * ((1 - share) / (1 + share)) ** (143 / 108)) ** 4.5) ** (-2 / 9)
    f_c = 207.9 * 0.83 * share ** (2 / 9) * (1 - share) ** (29 / 27) / (1 + share) ** 0.25 * races
    return 1.1 * f_c * length ** (7 / 9) * rollers**0.75 * roller ** (29 / 27)


_UNIT_RATING = roller_rating(ROLLER, ROLLER_LENGTH, ROLLERS, 1 + ROLLER)


def bearing_rating(pin: Values, width: Values) -> Values:
    """In N, the load rating of the bearing on a pin of this diameter under a face of this width, both in mm.

    It is one row of 16 needle rollers, directly on the pin and in the planet's bore. Each is a sixth as thick as the
    pin and 0.8 of the face long; these proportions are ours. The rating, by ISO 281, must be at least twice the load. A
    stepped planet has a row under each step, and to be cautious the one under the small step must carry the whole load.
    """
    return _UNIT_RATING * width ** (7 / 9) * pin ** (29 / 27)


def needed_rating(load: Values, speed: Values, hours: float) -> Values:
    """In N, the rating C that gives a life of (C / load)^(10/3) million turns at `speed` rpm."""
    return load * np.maximum(LEAST_RESERVE, (60e-6 * speed * hours) ** (1 / LIFE_EXPONENT))


def least_pin(rating: Values, width: Values) -> Values:
    """In mm, the pin whose bearing has this rating."""
    return (rating / bearing_rating(1, width)) ** (27 / 29)


def least_width(rating: Values, pin: Values) -> Values:
    """In mm, the face width at which the bearing has this rating."""
    return (rating / bearing_rating(pin, 1)) ** (9 / 7)
