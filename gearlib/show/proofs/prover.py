"""Deciding whether two formulas, or a number and its printed form, are the same.

A proof covers every value that the symbols and the assumptions allow. A refutation names a point among those values at
which the formulas, as written, differ. When there is neither, the check raises.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import Any, NamedTuple

import sympy as sp
from sympy.core.relational import Relational

from .formulas import CheckError, Formula, exact, read, symbols_of
from .points import Point, sampled, scattered
from .region import Region, conditions
from .statements import Expressions, Relations, Witness, order, pairs, solved_alike

__all__ = ["CheckError", "Comparison", "Ranges", "as_list", "compare", "prove", "prove_positive", "rounds_to"]

SAMPLE_POINTS = 100
FIRST_POINTS = 3  # tried before a proof is sought
WITNESS_POINTS = 30  # tried when none is found
ORDINALS = {1: "first", 2: "second", 3: "third"}
Ranges = Mapping[sp.Symbol, tuple[float, float]]


class Comparison(NamedTuple):
    """Whether two formulas are the same, and on what evidence."""

    same: bool
    evidence: str


def rounds_to(value: Any, printed: str) -> bool:
    """Whether a number is the printed one, to the digits printed.

    >>> rounds_to(2.684, "2.7"), rounds_to(2.684, "2.70")
    (True, False)
    """
    if not math.isfinite(value):
        raise CheckError(f"{value} is not a number that could be printed as {printed}")
    digits = Decimal(printed.replace("−", "-"))
    half_unit = Fraction(10) ** int(digits.as_tuple().exponent) / 2
    return abs(Fraction(float(value)) - Fraction(digits)) <= half_unit * (1 + Fraction(1, 10**9))


def prove(left: Any, right: Any, *, assuming: Sequence[Any] = ()) -> None:
    """Raise `CheckError` unless SymPy proves two expressions, equations or inequalities the same.

    Expressions must be equal and have the same poles; equations and inequalities must have the same solutions.
    `assuming` adds inequalities such as `p > 1`, and exclusions such as `sp.Ne(p, 1)`, in any order, to what the
    symbols already say of themselves.

    >>> p = sp.Symbol("p", positive=True)
    >>> prove(sp.sqrt((3 - p) ** 2), 3 - p, assuming=[p > 1, p < 3])
    >>> prove((p**2 - 1) / (p - 1), p + 1, assuming=[sp.Ne(p, 1)])
    """
    result = compare(left, right, assuming=assuming)
    if not result.same:
        raise CheckError(f"{left} and {right}: {result.evidence}")


def prove_positive(expression: Any, *, assuming: Sequence[Any] = ()) -> None:
    """Raise `CheckError` unless SymPy proves an expression defined and positive.

    >>> u = sp.Symbol("u", positive=True)
    >>> prove_positive(u**2 - 4, assuming=[u > 2])
    """
    formula = read(expression)
    region = _region([formula], assuming)
    for point in _first_points([formula], region):
        if (value := point.value(formula)) is not None and value <= 0:
            raise CheckError(f"{expression} is not positive" + (f" at {point}" if point.values else ""))
    if not (region.positive(formula.worked) or region.shows(_simplifies_to_positive, formula.worked)):
        raise CheckError(f"cannot prove that {expression} is positive")
    _refuse_poles([pole for pole in sp.ordered(formula.poles) if not region.nonzero(pole)], f"{expression}")


def compare(
    left: Any,
    right: Any,
    *,
    assuming: Sequence[Any] = (),
    sample: Ranges | None = None,
    names: tuple[str, str] = ("the first", "the second"),
) -> Comparison:
    """Prove two formulas the same, or two lists of them item by item, or find values at which they differ.

    With `sample`, a range for each symbol, numbers stand in for the proof and the evidence says so. They include the
    ends of the ranges, and keep to the assumptions. A refutation calls the two sides by their `names`. Raises
    `CheckError` when it can neither prove nor refute.
    """
    lefts, rights = as_list(left), as_list(right)
    if len(lefts) != len(rights) or not lefts:
        raise CheckError(f"cannot compare {len(lefts)} formulas with {len(rights)}")
    every = [pair for one, other in zip(lefts, rights, strict=True) for pair in pairs(one, other)]
    assuming = conditions(assuming)
    doubts = []
    counts = []
    for number, (one, other) in enumerate(every, start=1):
        try:
            witness, count = _sample(one, other, assuming, sample) if sample else (_decide(one, other, assuming), 0)
        except CheckError as doubt:  # a later pair may still settle the matter
            doubts.append(doubt)
            continue
        if witness:
            which = f"in the {ORDINALS.get(number, f'{number}th')} formula, " if len(every) > 1 else ""
            return Comparison(False, which + witness.in_words(names))
        counts.append(count)
    if doubts:
        raise doubts[0]
    domain = [f"${low:g} \\le {sp.latex(name)} \\le {high:g}$" for name, (low, high) in _floats(sample or {})]
    domain += [f"${sp.latex(condition)}$" for condition in assuming]
    if any(counts):
        count = min(filter(None, counts))
        points = f"{count} sampled point{'s' * (count > 1)}"
        return Comparison(True, f"not proved, but equal at {points} with {', '.join(domain)}")
    symbols = set().union(*(formula.free_symbols for formula in chain(*every)))
    if symbols and all(symbol.is_positive for symbol in symbols):
        domain.insert(0, "positive quantities")
    return Comparison(True, "proved symbolically" + (f" for {', '.join(domain)}" if domain else ""))


def as_list(formulas: Any) -> list[Any]:
    """One formula or several, as a list."""
    return list(formulas) if isinstance(formulas, list | tuple) else [formulas]


def _decide(left: Any, right: Any, assuming: Sequence[Any]) -> Witness | None:
    """None if two formulas are proved the same, and the witness if they are refuted."""
    pair = Relations(left, right) if isinstance(left, Relational) else Expressions(left, right)
    region = _region(pair.formulas, assuming)
    first = _first_points(pair.formulas, region)
    if left == right:
        return None
    plain = pair.plainly_equal()
    witness = None if plain else pair.witness(first[:1], region)
    if not witness and (plain or pair.equal(region)):
        _refuse_poles(pair.lone_poles(region), f"one of {left} and {right}")
        return None
    if witness := witness or pair.witness(chain(first[1:], scattered(region, WITNESS_POINTS, wide=True)), region):
        # Whole numbers are easier to follow, if they too tell the two apart.
        return pair.witness(scattered(region, FIRST_POINTS, simple=True), region) or witness
    raise CheckError(f"can neither prove nor refute that {left} and {right} are the same; add assumptions, or sample")


def _sample(left: Any, right: Any, assuming: Sequence[Any], sample: Ranges) -> tuple[Witness | None, int]:
    """The witness, if any, and the number of points tried. Relations that need no points are proved instead."""
    ranges = {exact(name): [exact(sp.sympify(end, strict=True)) for end in ends] for name, ends in sample.items()}
    if not all(low.is_real and high.is_real and low <= high for low, high in ranges.values()):
        raise CheckError(f"each sampled range must run from a finite number up to another, not {dict(sample)}")
    limits = [sp.And(name >= low, name <= high) for name, (low, high) in ranges.items()]
    within = conditions([*assuming, *limits])
    is_relation = isinstance(left, Relational)
    if is_relation and not solved_alike(left, right):
        return _decide(left, right, within), 0
    pair = Expressions(left.rhs, right.rhs) if is_relation else Expressions(left, right)
    needed = symbols_of(*(formula.written for formula in pair.formulas))
    if unranged := [symbol for symbol in needed if symbol not in ranges]:
        raise CheckError(f"sample gives no range for {unranged}")
    known = [condition for condition in within if set(symbols_of(exact(condition))) <= set(ranges)]
    box = Region(known, list(ranges))
    points = sampled(box, ranges, SAMPLE_POINTS) if box.charts else []
    if not points:
        raise CheckError(f"no point of the sampled ranges meets the assumptions {assuming}")
    orders = [order(point, pair.formulas[0], pair.formulas[1]) for point in points]
    if differing := [point for point, sign in zip(points, orders, strict=True) if sign]:
        whole = Relations(left, right) if is_relation else pair
        region = _region(whole.formulas, within)
        if witness := whole.witness(_completed(differing, region), region):
            return witness, len(points)
        raise CheckError(f"{left} and {right} differ at {differing[0]}, but that may be outside the assumptions")
    if None in orders:
        where = points[orders.index(None)]
        raise CheckError(f"{left} and {right} are not both real numbers all over the sampled ranges: see {where}")
    return None, len(points)


def _completed(points: Iterable[Point], region: Region) -> Iterable[Point]:
    """Sampled points with values for the symbols that have no range, where that keeps them in the region."""
    others = list(scattered(region, FIRST_POINTS))
    filled = (Point(other.values | point.values, point.generator) for point in points for other in others or [point])
    return (point for point in filled if point.inside(region))


def _region(formulas: Sequence[Formula], assuming: Sequence[Any]) -> Region:
    return Region(assuming, [part for formula in formulas for part in (formula.written, *formula.poles)])


def _first_points(formulas: Sequence[Formula], region: Region) -> list[Point]:
    """A few points at which no formula divides by zero. Without any, a proof would be about nothing."""
    points = []
    for point in scattered(region, WITNESS_POINTS):
        if not any(point.on_pole(formula) for formula in formulas):
            points.append(point)
        if len(points) == FIRST_POINTS:
            break
    if not points and (region.testable or not region.charts):
        written = ", ".join(str(formula.written) for formula in formulas)
        raise CheckError(f"found no values that meet the assumptions and at which all these are defined: {written}")
    return points


def _refuse_poles(poles: Sequence[Any], subject: str) -> None:
    if poles:
        needs = ", ".join(f"sp.Ne({pole}, 0)" for pole in poles)
        raise CheckError(f"{subject} may divide by zero; assume {needs}, or bounds that imply it")


def _simplifies_to_positive(expression: Any) -> bool:
    return bool(sp.simplify(expression).is_positive)


def _floats(sample: Ranges) -> list[tuple[Any, tuple[float, float]]]:
    return [(name, (float(low), float(high))) for name, (low, high) in sample.items()]
