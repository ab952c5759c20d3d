"""Small pieces of the sentences that messages and reports are made of."""

import math
from collections.abc import Iterable

from .arrays import ROUND_OFF


def in_words(parts: Iterable[str], joint: str = "and") -> str:
    """A list as a sentence has it.

    >>> in_words(["sun", "planet", "ring"])
    'sun, planet and ring'
    """
    *most, last = [*parts] or [""]
    return f"{', '.join(most)} {joint} {last}" if most else last


def rounded_down(value: float, digits: int) -> float:
    """A safety or a capacity to so many significant digits, so that it never looks better than it is.

    >>> rounded_down(0.99996, 4), rounded_down(917.8, 3), rounded_down(1.4, 3)
    (0.9999, 917.0, 1.4)
    """
    if not 0 < value < math.inf:
        return value
    places = digits - 1 - math.floor(math.log10(value))
    return round(math.floor(value * (1 + ROUND_OFF) * 10.0**places) / 10.0**places, places)


def one_line(text: str) -> str:
    """The text with single spaces for all its white space."""
    return " ".join(text.split())
