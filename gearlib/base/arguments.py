"""Reading what a user typed, and saying what is wrong with it."""

import math
import re
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from numbers import Rational, Real
from typing import Any

import numpy as np

MOST_ITEMS = 10_000
"""No argument lists more, so a huge range or an endless iterator is refused without being read."""


class DesignError(ValueError):
    """An argument describes no gear. The message names the argument."""


def number(name: str, value: Any, *, least: float = -math.inf, most: float = math.inf) -> float:
    """A finite real number within the bounds, which are included."""
    value = _unwrapped(value)
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise DesignError(f"{name} must be a number, not {value!r}")
    try:
        result = float(value)
    except (OverflowError, ValueError):
        result = math.inf
    if not math.isfinite(result):
        raise DesignError(f"{name} must be finite, not {result}")
    if result < least:
        raise DesignError(f"{name} must be at least {least:.10g}, not {result:.10g}")
    if result > most:
        raise DesignError(f"{name} must be at most {most:.10g}, not {result:.10g}")
    return result


def positive(name: str, value: Any, *, most: float = math.inf) -> float:
    """A finite number above zero."""
    result = number(name, value, most=most)
    if result <= 0:
        raise DesignError(f"{name} must be above zero, not {result:g}")
    return result


def whole(name: str, value: Any, *, least: int = 1, most: int = 1_000_000) -> int:
    """A whole number within the bounds; 18.0 counts as 18."""
    if not number(name, value, least=least, most=most).is_integer():
        raise DesignError(f"{name} must be a whole number, not {value}")
    return int(value)


def flag(name: str, value: Any) -> bool:
    """True or False, which 1 and 0 also stand for. Text is refused, since "False" would count as true."""
    value = _unwrapped(value)
    if isinstance(value, Iterable) or value not in (True, False):
        raise DesignError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def choice(name: str, value: Any, allowed: Iterable[str]) -> str:
    """One of a few words."""
    words = list(allowed)
    if not isinstance(value, str) or value not in words:
        raise DesignError(f"{name} must be one of {', '.join(map(repr, words))}, not {value!r}")
    return value


def is_collection(value: Any) -> bool:
    """Whether a value holds items. Text, a mapping and an array without dimensions do not."""
    return isinstance(_unwrapped(value), Iterable) and not isinstance(_unwrapped(value), str | bytes | Mapping)


def one_or_many(name: str, values: Any) -> tuple[Any, ...]:
    """The items of a collection, or a single value as the only item."""
    items = tuple(islice(values, MOST_ITEMS + 1)) if is_collection(values) else (_unwrapped(values),)
    if len(items) > MOST_ITEMS:
        raise DesignError(f"{name} holds more than {MOST_ITEMS} values")
    return items


def in_order(name: str, values: Any) -> tuple[Any, ...]:
    """As `one_or_many`, where the order of the items matters."""
    if isinstance(values, Set) and len(values) > 1:
        raise DesignError(f"{name} must be a list and not a set, because its order matters")
    return one_or_many(name, values)


def several(name: str, values: Any, count: int) -> tuple[Any, ...]:
    """Exactly `count` values, in order."""
    if isinstance(values, Set) or not is_collection(values):
        raise DesignError(f"{name} must be {count} numbers, not {values!r}")
    items = one_or_many(name, values)
    if len(items) != count:
        raise DesignError(f"{name} must be {count} numbers, not {len(items)}")
    return items


def one_or_each(name: str, values: Any, count: int) -> tuple[Any, ...]:
    """`count` values, from that many or from one that stands for all."""
    return several(name, values, count) if is_collection(values) else (values,) * count


def whole_set(name: str, values: Any, *, most: int) -> tuple[int, ...]:
    """One whole number or several, in rising order and each once."""
    counts = sorted({whole(name, count, most=most) for count in one_or_many(name, values)})
    if not counts:
        raise DesignError(f"{name} must hold at least one count")
    return tuple(counts)


def whole_bounds(name: str, values: Any, *, least: int = 1, most: int) -> tuple[int, int]:
    """The two ends, both included, of a span of whole numbers: (17, 200) or range(17, 201)."""
    if isinstance(values, range) and values.step == 1:
        values = values.start, values.stop - 1
    low, high = (whole(name, end, least=least, most=most) for end in several(name, values, 2))
    if low > high:
        raise DesignError(f"{name} must be (least, most), not ({low}, {high})")
    return low, high


def share(name: str, value: Any) -> Fraction:
    """A share of zero or more, such as a tolerance: 0.01 and "1 %" are the same."""
    per_cent = isinstance(value, str) and value.rstrip().endswith("%")
    result = exact(name, value.rstrip()[:-1]) / 100 if per_cent else exact(name, value)
    if result < 0:
        raise DesignError(f"{name} must be at least 0, not {value}")
    return result


def _unwrapped(value: Any) -> Any:
    return value[()] if isinstance(value, np.ndarray) and not value.ndim else value


_DECIMAL = r"[+-]?(?:\d{1,30}(?:[.,]\d{0,30})?|[.,]\d{1,30})"
_QUOTIENT = re.compile(rf"({_DECIMAL})(?:\s*/\s*({_DECIMAL}))?(?:\s*:\s*({_DECIMAL}))?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def exact(name: str, value: Any) -> Fraction:
    """The fraction that a person means by a number or by text.

    A float stands for its shortest decimal. "2,720" is refused, because the comma may mark decimals or thousands.

    >>> {exact("ratio", typed) for typed in (5.2, "5,2", "26/5", "5.2:1")}
    {Fraction(26, 5)}
    """
    value = _unwrapped(value)
    if not isinstance(value, str):
        number(name, value)
        if isinstance(value, Rational):
            return Fraction(int(value.numerator), int(value.denominator))
        return Fraction(str(value))
    match = _QUOTIENT.fullmatch(value.strip().replace("−", "-").replace("–", "-"))
    if not match:
        raise DesignError(f"{name} must look like 5.2, 26/5 or 5.2:1, not {value!r}")
    parts = [part for part in match.groups() if part]
    for part in filter(_GROUPED.fullmatch, parts):
        raise DesignError(f"{name} {value!r} is ambiguous: write {part.replace(',', '')} or {part.replace(',', '.')}")
    top, *divisors = (Fraction(part.replace(",", ".")) for part in parts)
    if 0 in divisors:
        raise DesignError(f"{name} {value!r} divides by zero")
    return top / math.prod(divisors)
