"""The values that the assumptions allow, and the signs that follow from them.

SymPy knows that a symbol is positive, but not that it lies between 1 and 3. So each bound is turned into a change of
variable, such as p = 1 + s with s positive. A chart is a chain of such changes. The charts together cover the whole
region, and perhaps more, so what holds on every chart holds in the region.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import sympy as sp
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.core.function import AppliedUndef

from .formulas import CheckError, exact, symbols_of, zeros

Chart = tuple[tuple[Any, Any], ...]
INEQUALITY = sp.Gt | sp.Ge | sp.Lt | sp.Le
FEW_INTEGERS = 6  # a range this short is taken value by value


class Bound(NamedTuple):
    """`excess` is positive, or may also be zero if the bound is not strict."""

    excess: Any
    strict: bool


class Region:
    """The points at which symbols are what they say of themselves, and `assuming` holds."""

    def __init__(self, assuming: Sequence[Any], symbols: Sequence[Any]) -> None:
        relations = conditions([exact(relation) for relation in conditions(assuming)])
        bounds = {Bound((r.gts - r.lts).doit(), is_strict(r)) for r in relations if not isinstance(r, sp.Ne)}
        self.bounds = sorted(bounds, key=lambda b: (len(b.excess.free_symbols), sp.default_sort_key(b[0]), b.strict))
        self.unequal = [(r.lhs - r.rhs).doit() for r in relations if isinstance(r, sp.Ne)]
        self.symbols = symbols_of(*symbols, *relations)
        self.testable = not any(relation.has(AppliedUndef) for relation in relations)  # f(p) > 1 has no value to test

    @cached_property
    def charts(self) -> list[Chart]:
        """Changes of variable that cover the region."""
        start = []
        for symbol in self.symbols:
            if symbol.is_integer and (symbol.is_positive or symbol.is_negative):
                start.append((symbol, sp.sign(symbol) * (1 + _spare(strict=False, integer=True))))
            elif symbol.is_nonpositive:
                start.append((symbol, -_spare(strict=bool(symbol.is_negative), integer=bool(symbol.is_integer))))
        return list(_charts(tuple(start), _moved(self.bounds, tuple(start))))

    def shows(self, test: Callable[..., Any], *expressions: Any) -> bool:
        """Whether a test of some expressions succeeds as they stand, or else on every chart."""
        if test(*expressions):
            return True
        moved = [tuple(on_chart(expression, chart) for expression in expressions) for chart in self.charts]
        return bool(moved) and all(each != expressions and test(*each) for each in moved)

    def positive(self, expression: Any, *, or_zero: bool = False) -> bool:
        """Whether an expression is provably positive wherever it is defined."""
        if self.shows(lambda part: _is_positive(part, or_zero), expression):
            return True
        if isinstance(expression, sp.sin | sp.cos | sp.tan):
            angle = expression.args[0]
            low = -sp.pi / 2 if isinstance(expression, sp.cos) else 0
            high = sp.pi if isinstance(expression, sp.sin) else sp.pi / 2
            if self.positive(angle - low) and self.positive(high - angle):
                return True
        if expression.is_Mul and all(self.positive(part) for part in expression.args):
            return True
        if expression.is_Pow and expression.exp.is_real and self.positive(expression.base):
            return True
        return any(_is_positive(sp.cancel(expression / b.excess)) for b in self.bounds if b.strict and b.excess != 0)

    def sign(self, expression: Any) -> int:
        """1 or -1 if that is provably the sign throughout, and otherwise 0."""
        return 1 if self.positive(expression) else -1 if self.positive(-expression) else 0

    def nonzero(self, expression: Any) -> bool:
        """Whether an expression provably never vanishes."""
        return all(
            factor in self._excluded or self.sign(factor) or (factor.is_Pow and self.nonzero(factor.base))
            for factor in zeros(expression)
        )

    @cached_property
    def _excluded(self) -> set[Any]:
        return set().union(*map(zeros, self.unequal + [bound.excess for bound in self.bounds if bound.strict]))


def conditions(assuming: Any) -> list[Any]:
    """The assumptions as a flat list of relations, without those that SymPy already knows to be true."""
    found = []
    for condition in [assuming] if isinstance(assuming, sp.Basic) else assuming:
        if isinstance(condition, sp.And):
            found += conditions(condition.args)
        elif isinstance(condition, INEQUALITY | sp.Ne):
            found.append(condition)
        elif condition is sp.false:
            raise CheckError("an assumption contradicts what its symbols say of themselves")
        elif condition is not sp.true:
            raise CheckError(f"an assumption must be an inequality or sp.Ne(a, b), not {condition}")
    return found


def is_strict(inequality: Any) -> bool:
    """Whether an inequality leaves out its boundary."""
    return isinstance(inequality, sp.Gt | sp.Lt)


def on_chart(expression: Any, chart: Chart) -> Any:
    """The expression in a chart's variables."""
    for old, new in chart:
        running = {index for part in expression.atoms(ExprWithLimits, sp.Derivative) for index in part.variables}
        if not running & (new.free_symbols if old.is_Symbol else new.free_symbols | old.free_symbols):
            expression = expression.subs(old, new)
    return expression


def linear(expression: Any, variable: Any) -> tuple[Any, Any] | None:
    """The slope and the root of an expression that is linear in a variable."""
    polynomial = expression.as_poly(variable)
    if polynomial is None or polynomial.degree() != 1:
        return None
    slope, rest = polynomial.all_coeffs()
    return None if slope.has(variable) or rest.has(variable) else (slope, sp.cancel(-rest / slope))


def _is_positive(expression: Any, or_zero: bool = False) -> bool:
    for rewrite in (sp.sympify, _over_one_line, sp.factor, sp.expand):
        form = rewrite(expression)
        if (known := form.is_nonnegative if or_zero else form.is_positive) is not None:
            return known
    return False


def _over_one_line(expression: Any) -> Any:
    top, bottom = expression.as_numer_denom()
    return sp.expand(top) / bottom


def _spare(*, strict: bool, integer: bool = False) -> Any:
    return sp.Dummy("s", **{"positive" if strict else "nonnegative": True}, **({"integer": True} if integer else {}))


def _moved(bounds: Sequence[Bound], chart: Chart) -> list[Bound]:
    return [Bound(on_chart(excess, chart), strict) for excess, strict in bounds]


def _charts(chart: Chart, bounds: list[Bound]) -> Iterator[Chart]:
    """Extend a chart by one bound after another. A bound that fits no change of variable is left unused."""
    if any(_is_positive(-excess, or_zero=strict) for excess, strict in bounds):
        return
    bounds = [bound for bound in bounds if not _is_positive(bound.excess, or_zero=not bound.strict)]
    for lossy in (False, True):
        for bound in bounds:
            for variable, values, implied in _changes(bound, lossy):
                rest = [other for other in bounds if other is not bound] + implied
                for value in values:
                    step = ((variable, value),)
                    yield from _charts(chart + step, _moved(rest, step))
                return
    yield chart


def _changes(bound: Bound, lossy: bool) -> Iterator[tuple[Any, list[Any], list[Bound]]]:
    """Ways to build a bound in: a variable, values that cover its range, and what that implies for the others.

    A lossy change forgets that its variable was positive.
    """
    top, bottom = sp.fraction(sp.together(bound.excess))
    if not _is_positive(bottom):
        if not _is_positive(-bottom):
            return
        top = -top
    variables = symbols_of(top) + (list(sp.ordered(top.atoms(sp.Indexed, sp.Function))) if lossy else [])
    for variable in sorted(variables, key=lambda v: not _is_positive(top.coeff(v))):
        if not (line := linear(top, variable)):
            continue
        slope, limit = line
        strict = bound.strict
        side = 1 if _is_positive(slope) else -1 if _is_positive(-slope) else 0
        if not side:
            continue
        whole = bool(variable.is_integer and (limit.is_integer or limit.is_number))
        if whole:
            limit = side * (sp.floor(side * limit) + 1 if strict else sp.ceiling(side * limit))
            strict = False
        if side > 0 or not variable.is_nonnegative:
            if lossy or not variable.is_nonnegative or _is_positive(limit, or_zero=True):
                yield variable, [limit + side * _spare(strict=strict, integer=whole)], []
        elif whole and limit.is_Integer and limit < FEW_INTEGERS:
            yield variable, list(map(sp.Integer, range(limit + 1))), []
        else:
            ends = [] if variable.is_positive else [sp.S.Zero]
            implied = Bound(limit, strict or not ends)
            yield variable, [limit / (1 + _spare(strict=strict)), *ends], [implied]
