"""Exact linear equations, in fractions or in SymPy symbols, that may have no solution or many."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

Equation = tuple[Mapping[Any, Any], Any]
"""The coefficient of each unknown, and the right side."""

_RIGHT = object()


class Solution(NamedTuple):
    """The unknowns that the equations fix, and the places of the equations that say something new."""

    values: dict[Any, Any]
    independent: list[int]


def is_symbolic(value: Any) -> bool:
    """Whether a value is a SymPy expression with a symbol in it."""
    return bool(getattr(value, "free_symbols", None))


def tidy(value: Any) -> Any:
    """A formula in factors; a number as it is."""
    return value.factor() if hasattr(value, "factor") else value


def solve(equations: Sequence[Equation]) -> Solution | None:
    """Gauss–Jordan elimination. None if the equations contradict each other.

    >>> solve([({"x": 2, "y": 1}, 1), ({"y": 1}, 0), ({"y": 3}, 0), ({"v": 1, "w": 1}, 0)])
    Solution(values={'x': Fraction(1, 2), 'y': Fraction(0, 1)}, independent=[0, 1, 3])
    """
    rows = [{**terms, _RIGHT: right} for terms, right in equations]
    into_field, result = _field([value for row in rows for value in row.values()])
    solved: dict[Hashable, dict[Hashable, Any]] = {}
    independent = []
    for place, given in enumerate(rows):
        row = {unknown: entry for unknown, value in given.items() if (entry := into_field(value))}
        for unknown in [unknown for unknown in row if unknown in solved]:
            _substitute(row, unknown, solved[unknown])
        pivot = next((unknown for unknown in row if unknown is not _RIGHT), _RIGHT)
        if pivot is _RIGHT:
            if row:
                return None
            continue
        scale = row.pop(pivot)
        row = {unknown: value / scale for unknown, value in row.items()}
        for other in solved.values():
            if pivot in other:
                _substitute(other, pivot, row)
        solved[pivot] = row
        independent.append(place)
    fixed = {unknown: row.get(_RIGHT, into_field(0)) for unknown, row in solved.items() if row.keys() <= {_RIGHT}}
    return Solution({unknown: result(value) for unknown, value in fixed.items()}, independent)


def contradiction(sound: Sequence[Equation], suspects: Mapping[Any, Equation]) -> list[Any]:
    """The keys of suspects that contradict the sound equations together, and no longer do if any is left out."""
    guilty = dict(suspects)
    for key in suspects:
        others = {other: equation for other, equation in guilty.items() if other != key}
        if solve([*sound, *others.values()]) is None:
            guilty = others
    return list(guilty)


def _substitute(row: dict[Hashable, Any], unknown: Hashable, solved: Mapping[Hashable, Any]) -> None:
    factor = row.pop(unknown)
    for other, value in solved.items():
        if rest := row.pop(other, 0) - factor * value:
            row[other] = rest


def _field(values: Sequence[Any]) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
    """Conversions into and out of numbers in which zero is recognised: fractions, or quotients of polynomials."""
    if all(isinstance(value, int | Fraction) for value in values):
        return Fraction, lambda value: value
    import sympy as sp

    distinct = list({0, *values})
    entries = sp.sfield([sp.nsimplify(value, rational=True) for value in distinct])[1]
    return dict(zip(distinct, entries, strict=True)).__getitem__, lambda value: sp.factor(value.as_expr())
