"""Pairs of expressions or of relations: what proves them the same, and what shows that they differ."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

import sympy as sp
from sympy.core.relational import Relational

from ...base import FLOAT_NOISE
from .formulas import CheckError, Formula, factors, read, real_only_if, zeros
from .points import DIGITS, Point, scattered
from .region import Region, is_strict, linear
from .typesetting import latex


class Witness(NamedTuple):
    """A point at which two formulas differ, and what each does there, such as "gives 2.5" or "fails"."""

    point: Point
    first: str
    second: str

    def in_words(self, names: tuple[str, str]) -> str:
        """The witness as a clause, with these names for the two formulas."""
        where = f"at {self.point}, " if self.point.values else ""
        return f"{where}{names[0]} {self.first} and {names[1]} {self.second}"


class Expressions:
    """Two expressions. They are the same if they have the same poles and are equal everywhere else."""

    def __init__(self, left: Any, right: Any) -> None:
        self.formulas = read(left), read(right)

    def witness(self, points: Iterable[Point], _region: Region) -> Witness | None:
        """The first of some points at which the two differ."""
        for point in points:
            if all(order(point, *self.formulas, digits) for digits in (DIGITS, 2 * DIGITS)):
                return _values(point, *self.formulas)
        return None

    def plainly_equal(self) -> bool:
        """Whether they are equal as quotients of polynomials, which is quick to tell."""
        return _cancels(*(formula.worked for formula in self.formulas))

    def equal(self, region: Region) -> bool:
        """Whether the two are provably equal wherever both are defined."""
        left, right = self.formulas
        return _equal(left.worked, right.worked, region)

    def lone_poles(self, region: Region) -> list[Any]:
        """Factors that may vanish, and by which only one of the two divides."""
        left, right = self.formulas
        return [pole for pole in sp.ordered(left.poles ^ right.poles) if not region.nonzero(pole)]


class Relation:
    """An equation or inequality, with its greater side first."""

    def __init__(self, relation: Any) -> None:
        self.kind = type(relation) if isinstance(relation, sp.Eq | sp.Ne) else sp.Gt if is_strict(relation) else sp.Ge
        sides = relation.args if self.kind in (sp.Eq, sp.Ne) else (relation.gts, relation.lts)
        self.first, self.second = map(read, sides)
        self.excess = self.first.worked - self.second.worked
        self.poles = self.first.poles | self.second.poles

    def holds(self, point: Point, digits: int) -> bool | None:
        """Its truth at a point, or None if that is in doubt."""
        sign = order(point, self.first, self.second, digits)
        if sign is None or (sign == 0 and point.number(self.first.written - self.second.written, digits) != 0):
            return None
        return bool(self.kind(sign, 0))


class Relations:
    """Two equations or inequalities. They are the same if they have the same solutions."""

    def __init__(self, left: Any, right: Any) -> None:
        self.left, self.right = self.both = Relation(left), Relation(right)
        self.subject = left.lhs if isinstance(left, sp.Eq) and solved_alike(left, right) else None
        self.formulas = [side for relation in self.both for side in (relation.first, relation.second)]

    def witness(self, points: Iterable[Point], region: Region) -> Witness | None:
        """A point at which only one holds. It is sought at the given points, and on the boundaries."""
        for start in points:
            for point in self._near(start, region):
                truths = [relation.holds(point, DIGITS) for relation in self.both]
                if set(truths) == {True, False} and truths == [r.holds(point, 2 * DIGITS) for r in self.both]:
                    if self.subject is not None:
                        return _values(point, self.left.second, self.right.second, f"{latex(self.subject)} = ")
                    return Witness(point.used_by(*self.formulas), *("holds" if truth else "fails" for truth in truths))
        return None

    def plainly_equal(self) -> bool:
        """Whether they are equations that are equal as quotients of polynomials, which is quick to tell."""
        return self.left.kind is self.right.kind is sp.Eq and _cancels(self.left.excess, self.right.excess)

    def equal(self, region: Region) -> bool:
        """Whether the two provably have the same solutions wherever both are defined."""
        left, right = self.both
        if {left.kind, right.kind} <= {sp.Gt, sp.Ge}:
            return self._real_together(region) and self._same_inequality(region)
        if left.kind != right.kind:
            return False
        if left.first.worked == right.first.worked and _equal(left.second.worked, right.second.worked, region):
            return True
        lone = (zeros(left.excess) ^ zeros(right.excess)) - left.poles - right.poles
        return all(map(region.nonzero, lone)) or bool(_sign_of_quotient(left.excess, right.excess, region))

    def lone_poles(self, region: Region) -> list[Any]:
        """Factors that may vanish, by which only one divides, and at whose zeros the other may hold."""
        return [
            pole
            for one, other in (self.both, self.both[::-1])
            for pole in sp.ordered(one.poles - other.poles)
            if not region.nonzero(pole) and not _fails_at(other, pole, region)
        ]

    def _near(self, point: Point, region: Region) -> Iterator[Point]:
        yield point
        for relation in self.both:
            roots = point.roots(relation.first.written - relation.second.written)
            yield from (root for root in roots if root.inside(region))

    def _real_together(self, region: Region) -> bool:
        one, other = (real_only_if(r.first.written) | real_only_if(r.second.written) for r in self.both)
        return all(region.positive(need.doit(), or_zero=True) for need in one ^ other)

    def _same_inequality(self, region: Region) -> bool:
        one, other = self.left.excess, self.right.excess
        if self.left.kind != self.right.kind:  # among integers, n >= 3 is n > 2
            one, other = (one, other) if self.left.kind is sp.Ge else (other, one)
            if not one.is_integer:
                return False
            one += 1
        if one == other:
            return True
        poles = self.left.poles | self.right.poles
        sign = 1
        for base, exponent in factors(one / other):
            if not (exponent.is_even and base in poles and base.is_real):  # such a square is positive
                sign *= region.sign(base) ** int(abs(exponent)) if exponent.is_Integer else region.positive(base)
        return (sign or _sign_of_quotient(one, other, region)) == 1


def pairs(left: Any, right: Any) -> Iterator[tuple[Any, Any]]:
    """Two formulas as pairs of expressions or of relations: matrices go entry by entry."""
    left, right = (sp.sympify(formula, strict=True) for formula in (left, right))
    if left is sp.true or left is sp.false or right is sp.true or right is sp.false:
        raise CheckError("SymPy reduced a relation to True or False; write it with evaluate=False")
    if isinstance(left, Relational) != isinstance(right, Relational):
        raise CheckError(f"cannot compare a relation with an expression: {left} and {right}")
    if isinstance(left, sp.Eq) and isinstance(right, sp.Eq) and left.rhs.is_Matrix and left.lhs == right.lhs:
        if left.lhs.free_symbols & (left.rhs.free_symbols | right.rhs.free_symbols):
            raise CheckError(f"compare {left} and {right} row by row")
        yield from pairs(left.rhs, right.rhs)
    elif getattr(left, "is_Matrix", False) or getattr(right, "is_Matrix", False):
        if getattr(left, "shape", None) != getattr(right, "shape", None):
            raise CheckError(f"cannot compare {left} with {right}: their shapes differ")
        yield from zip(sp.Matrix(left), sp.Matrix(right), strict=True)
    else:
        yield left, right


def order(point: Point, left: Formula, right: Formula, digits: int = DIGITS) -> int | None:
    """The sign of left − right at a point: 0 within round-off, and None unless both are real numbers."""
    one, other = point.value(left, digits), point.value(right, digits)
    if one is None or other is None:
        return None
    if abs(one - other) <= FLOAT_NOISE * max(abs(one), abs(other)):
        return 0
    return 1 if one > other else -1


def solved_alike(left: Any, right: Any) -> bool:
    """Whether two relations are solved for the same quantity, so that their right sides can be compared."""
    if type(left) is not type(right) or left.lhs != right.lhs:
        return False
    return not left.lhs.is_number and not left.rhs.has(left.lhs) and not right.rhs.has(left.lhs)


def _values(point: Point, left: Formula, right: Formula, prefix: str = "") -> Witness:
    """The values of two formulas, to three significant digits or as many as tell them apart."""
    one, other = float(point.value(left)), float(point.value(right))
    digits = next((n for n in range(3, 15) if f"{one:.{n}g}" != f"{other:.{n}g}"), 15)
    shown = (Decimal(f"{value:.{max(digits, len(f'{abs(value):.0f}'))}g}") for value in (one, other))
    return Witness(point.used_by(left, right), *(f"gives ${prefix}{value:f}$" for value in shown))


def _cancels(left: Any, right: Any) -> bool:
    return left == right or sp.expand(sp.numer(sp.together(left - right))) == 0


def _equal(left: Any, right: Any, region: Region) -> bool:
    if _cancels(left, right):
        return True
    one = Formula(left, left, frozenset())
    other = Formula(right, right, frozenset())
    if any(order(point, one, other) for point in scattered(region, 1)):  # spares a long search for a proof
        return False
    return any(region.shows(test, left, right) for test in _TESTS)


def _sign_of_quotient(one: Any, other: Any, region: Region) -> int:
    if _equal(one, other, region):
        return 1
    if other == 0:
        return 0
    quotient = sp.simplify(one / other)
    sign = region.sign(quotient)
    return sign if sign and _equal(one, quotient * other, region) else 0


def _fails_at(relation: Relation, pole: Any, region: Region) -> bool:
    """Whether a relation provably has no solution at which a factor vanishes."""
    if relation.kind is not sp.Ge and relation.kind is not sp.Eq and pole in zeros(relation.excess):
        return True
    for symbol in sp.ordered(pole.free_symbols):
        if (line := linear(pole, symbol)) and region.nonzero(line[0]):
            excess = relation.excess.subs(symbol, line[1])
            if excess.has(sp.nan, sp.zoo) or relation.kind is sp.Ne:
                continue
            if region.nonzero(excess) if relation.kind is sp.Eq else region.positive(-excess):
                return True
    return False


def _factored(expression: Any) -> Any:
    """Powers with their bases factored and split, which is what lets roots cancel."""
    return expression.replace(
        lambda part: part.is_Pow, lambda power: sp.expand_power_base(sp.factor(power.base) ** power.exp)
    ).replace(sp.Abs, lambda inside: sp.Abs(sp.factor(inside)))


_TESTS: tuple[Callable[[Any, Any], bool], ...] = (
    _cancels,
    lambda left, right: sp.factor(_factored(left) - _factored(right)) == 0,
    lambda left, right: sp.simplify(left - right) == 0,
    lambda left, right: sp.simplify(_factored(left / right)) == 1,
)
