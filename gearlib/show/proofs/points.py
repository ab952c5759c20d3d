"""Seeded points inside the assumptions, and the values of formulas, as written, at them."""

import random
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product
from typing import Any

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.solvers.solveset import invert_real

from .formulas import Formula, symbols_of
from .region import Region, on_chart

DIGITS = 30
TRIES = 30  # draws for each point wanted
CORNERS = 64
# What a symbol says of these implies all else that it can say.
FACTS = ("real", "positive", "negative", "zero", "integer", "even", "prime", "composite", "rational", "algebraic")


class Point:
    """Exact values of symbols. An indexed quantity such as u[2] is given its value when it is first met."""

    def __init__(self, values: Mapping[Any, Any], generator: random.Random, simple: bool = False) -> None:
        self.values = dict(values)
        self.generator = generator
        self.simple = simple

    def __str__(self) -> str:
        return ", ".join(f"${sp.latex(name)} = {_latex(self.values[name])}$" for name in sp.ordered(self.values))

    def used_by(self, *formulas: Formula) -> "Point":
        """The point with only those values that some formulas take from it."""
        plain = {name: value for name, value in self.values.items() if name.is_Symbol}
        used = set(symbols_of(*(formula.written for formula in formulas)))
        for formula in formulas:
            if formula.written.has(sp.Indexed):
                used |= formula.written.subs(plain).doit().atoms(sp.Indexed)
        return Point({name: value for name, value in self.values.items() if name in used}, self.generator)

    def put(self, expression: Any) -> Any:
        """The expression with the values put in, exactly."""
        if expression.has(ExprWithLimits, sp.Derivative, sp.Limit, sp.Subs):
            expression = expression.subs({name: value for name, value in self.values.items() if name.is_Symbol})
        else:
            expression = expression.xreplace(self.values)
        if expression.is_Rational:
            return expression
        expression = expression.doit()
        for name in sp.ordered(expression.atoms(sp.Indexed)):
            if name not in self.values and all(index.is_Integer for index in name.indices):
                self.values[name] = _draw(self.generator, name, wide=False, simple=self.simple)
        return expression if expression.has(ExprWithLimits) else expression.xreplace(self.values).doit()

    def number(self, expression: Any, digits: int = DIGITS) -> Any:
        """The value of an expression, or None if that is not surely a finite real number."""
        try:
            value = self.put(expression)
            if value.is_Rational:
                return value
            value = value.evalf(digits)
        except (TypeError, ValueError, ArithmeticError):  # as from comparing complex numbers in Max
            return None
        if not (value.is_Number and value.is_finite):
            return None
        if value.is_Float and value._prec < digits:  # every digit cancelled
            return sp.S.Zero if abs(value) < 1e-80 else None
        return value

    def on_pole(self, formula: Formula) -> bool:
        """Whether a formula divides by zero here."""
        return any(self.number(pole) == 0 for pole in sp.ordered(formula.poles))

    def value(self, formula: Formula, digits: int = DIGITS) -> Any:
        """The value of a formula as written, or None where it has no real one."""
        return None if self.on_pole(formula) else self.number(formula.written, digits)

    def inside(self, region: Region) -> bool:
        """Whether every assumption holds here, the symbols' own included."""
        if not all(_fits(name, value) for name, value in self.values.items()):
            return False
        for excess, strict in region.bounds:
            if (value := self.number(excess)) is None or value < 0 or (strict and value == 0):
                return False
        return all(self.number(difference) not in (None, 0) for difference in region.unequal)

    def roots(self, expression: Any) -> Iterator["Point"]:
        """Points that differ from this one in one value, at or next to which an expression vanishes."""
        self.number(expression)
        indices = symbols_of(*expression.atoms(sp.Indexed))
        indices += symbols_of(*(limit for part in expression.atoms(ExprWithLimits) for limit in part.limits))
        unknown = sp.Dummy(real=True)
        for name in sorted(sp.ordered(self.values), key=expression.count):  # the simplest to solve for first
            if name in indices or not expression.has(name if name.is_Symbol else name.base):
                continue
            try:
                roots = _roots(self._with(name, unknown).put(expression), unknown)
            except (TypeError, ValueError, NotImplementedError):
                continue
            for root in roots:
                near = dict.fromkeys([sp.floor(root), sp.ceiling(root)]) if name.is_integer else [root]
                yield from (self._with(name, value) for value in near)

    def _with(self, name: Any, value: Any) -> "Point":
        return Point({**self.values, name: value}, self.generator, self.simple)


def scattered(region: Region, count: int, *, wide: bool = False, simple: bool = False) -> Iterator[Point]:
    """Up to `count` points of a region.

    `wide` ones also take very small and large values, and closed ends. `simple` ones prefer small whole numbers.
    """
    generator = random.Random(int(wide))
    if not region.testable or (region.bounds and not region.charts):
        return iter(())

    def candidates() -> Iterator[Point]:
        for attempt in range(TRIES * count if region.symbols or not wide else 0):
            chart = generator.choice(region.charts) if region.bounds and attempt % 4 < 3 else ()
            names = region.symbols + [old for old, _ in chart if isinstance(old, sp.Indexed)]
            places = [on_chart(name, chart) for name in names]
            spares = dict.fromkeys(symbol for place in places for symbol in symbols_of(place))
            free = Point({symbol: _draw(generator, symbol, wide, simple) for symbol in spares}, generator)
            point = Point({}, generator, simple)
            for name, place in zip(names, places, strict=True):
                if (value := free.number(place)) is None:
                    break
                tidy = sp.Rational(str(sp.Float(value, 3))) if attempt % 2 == 0 else sp.Rational(value)
                point.values[name if name.is_Symbol else name.xreplace(free.values | point.values)] = (
                    sp.floor(value + sp.S.Half) if name.is_integer else tidy
                )
            else:
                yield point

    return islice((point for point in candidates() if point.inside(region)), count)


def sampled(region: Region, ranges: Mapping[Any, Sequence[Any]], count: int) -> list[Point]:
    """Up to `count` different points of a region within some ranges: the corners, each end, then the inside."""
    generator = random.Random(0)
    ends = {
        name: (sp.ceiling(low), sp.floor(high)) if name.is_integer else (low, high)
        for name, (low, high) in ranges.items()
    }

    def between(name: Any) -> Any:
        low, high = ends[name]
        if name.is_integer:
            return sp.Integer(generator.randint(int(low), int(max(low, high))))
        return low + (high - low) * sp.Rational(generator.randint(1, 9999), 10000)

    def candidates() -> Iterator[tuple[Any, ...]]:
        yield from islice(product(*ends.values()), CORNERS)
        for fixed, pair in ends.items():
            yield from (tuple(end if name == fixed else between(name) for name in ends) for end in pair)
        for _ in range(TRIES * count):
            yield tuple(map(between, ends))

    points: dict[tuple[Any, ...], Point] = {}
    for values in candidates():
        if values not in points and (point := Point(dict(zip(ends, values, strict=True)), generator)).inside(region):
            points[values] = point
            if len(points) == count:
                break
    return list(points.values())


def _draw(generator: random.Random, name: Any, wide: bool, simple: bool) -> Any:
    if wide and generator.random() < 0.15 and _fits(name, sp.S.Zero):
        return sp.S.Zero
    sign = 1 if name.is_nonnegative else -1 if name.is_nonpositive else generator.choice((1, -1))
    for _ in range(TRIES):
        if name.is_integer or simple:
            value = sign * sp.Integer(generator.randint(1, generator.choice((3, 9, 30)) if wide else 7))
        else:
            scale = sp.Integer(10) ** generator.choice((-3, -1, -1, 0, 0, 1, 2, 3)) if wide else 1
            value = sign * scale * sp.Rational(generator.randint(1, 60), 10)
        if _fits(name, value):
            break
    return value


def _fits(name: Any, value: Any) -> bool:
    said = name.assumptions0
    return all(getattr(value, f"is_{fact}") == said[fact] for fact in FACTS if fact in said)


def _roots(expression: Any, unknown: Any) -> list[Any]:
    """Real roots, where they are quick to find. `solve` can take minutes over numbers that hold radicals."""
    if expression.free_symbols != {unknown}:
        return []
    if expression.count(unknown) == 1:
        solved, roots = invert_real(expression, 0, unknown)
        if solved == unknown and isinstance(roots, sp.FiniteSet):
            return [root for root in sp.ordered(roots) if root.is_real]
    if (polynomial := sp.numer(sp.together(expression)).as_poly(unknown)) is None:
        return []
    if polynomial.degree() == 1:
        roots = [-polynomial.nth(0) / polynomial.nth(1)]
    elif polynomial.degree() == 2:
        a, b, c = polynomial.all_coeffs()
        roots = [(-b + sign * sp.sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (1, -1)]
    else:
        roots = sp.ordered(polynomial.ground_roots()) if polynomial.domain.is_Numerical else []
    return [root for root in roots if root.is_real]


def _latex(value: Any) -> str:
    """A short decimal as such, and any other number exactly."""
    decimal = f"{float(value):.8g}"
    return decimal if "e" not in decimal and sp.Rational(decimal) == value else sp.latex(value)
