"""Printing formulas as a textbook would. Only the layout changes: nothing is expanded, factored or cancelled."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter, accepted_latex_functions
from sympy.printing.precedence import PRECEDENCE

ONE_LINE = 110  # characters of LaTeX that several formulas may fill before they are stacked
_BARE = {*accepted_latex_functions, "asin", "acos", "atan", "inv"}  # no brackets round a lone symbol: cos α
_OPERATORS = (sp.Sum, sp.Product, sp.Integral, sp.Derivative, sp.Limit)
_FRACTION = r"\frac"


class _Textbook(LatexPrinter):
    _slashed = False  # inside a fraction or an exponent, where another fraction is written a/b

    @contextmanager
    def _slashing(self, slashed: bool = True) -> Iterator[None]:
        before = self._slashed
        self._slashed = self._slashed or slashed
        yield
        self._slashed = before

    def _as_ordered_terms(self, expr: Any, order: Any = None) -> list[Any]:
        terms = super()._as_ordered_terms(expr, order)
        polynomial = len(expr.free_symbols) == 1 and expr.is_polynomial()
        if not polynomial and (expr.is_number or any(map(_is_fraction, terms))):
            terms.sort(key=lambda term: (_is_negative(term), _is_fraction(term), expr.is_number and not term.is_Number))
        elif _is_negative(terms[0]):
            terms.sort(key=_is_negative)
        return terms

    def _needs_add_brackets(self, expr: Any) -> bool:
        return super()._needs_add_brackets(_unwrapped(expr))

    def _print_Rational(self, expr: Any) -> str:
        return f"{expr.p}/{expr.q}" if self._slashed and expr.q != 1 else super()._print_Rational(expr)

    def _print_Function(self, expr: Any, exp: str | None = None) -> str:
        if expr.func.__name__ not in _BARE or len(expr.args) != 1:
            return super()._print_Function(expr, exp)
        name = re.sub(r"^a(?=sin|cos|tan)", "arc", expr.func.__name__).replace("log", "ln")
        name = (r"\operatorname{inv}" if name == "inv" else f"\\{name}") + (f"^{{{exp}}}" if exp else "")
        (argument,) = expr.args
        if isinstance(argument, sp.Symbol | sp.Indexed):
            return f"{name} {self._print(argument)}"
        with self._slashing(not argument.has(sp.Add, sp.Function)):
            return f"{name}{{{_bracketed(self._print(argument))}}}"

    _print_log = _print_Function

    def _print_Pow(self, expr: Any) -> str:
        if _is_divisor(expr):
            return self._product([expr])
        if _root_index(expr) and expr.exp.p == 1:
            return super()._print_Pow(expr)
        with self._slashing():
            exponent = self._print(expr.exp)
        if expr.base.is_Function:
            return self._print(expr.base, exp=exponent)
        base = self.parenthesize(expr.base, PRECEDENCE["Pow"])
        return f"{self.parenthesize_super(base) if expr.base.is_Symbol else base}^{{{exponent}}}"

    def _print_Mul(self, expr: Any) -> str:
        if not expr.is_Mul or not all(symbol.is_commutative for symbol in expr.free_symbols):
            return super()._print_Mul(expr)
        if expr.args[0] is sp.S.One or any(factor.is_Number or factor.is_Mul for factor in expr.args[1:]):
            return self._joined(expr.args, r" \cdot ")  # built with evaluate=False, to be read as written
        return self._product(expr.as_ordered_factors())

    def _product(self, factors: Sequence[Any]) -> str:
        number = sp.Mul(*(factor for factor in factors if factor.is_Number))
        factors = [factor for factor in factors if not factor.is_Number]
        sign = "- " if number.is_extended_negative and not self._turn_a_difference(factors) else ""
        number, factors = _under_one_root(abs(number), factors)
        top, bottom = number.as_numer_denom() if number.is_Rational else (number, sp.S.One)
        above = [top] * (top is not sp.S.One) + [factor for factor in factors if not _is_divisor(factor)]
        below = [bottom] * (bottom != 1) + [_inverse(factor) for factor in factors if _is_divisor(factor)]
        above, below = sorted(above, key=_rank), sorted(below, key=_rank)
        if not below:
            return sign + (self._joined(above) or "1")
        if self._slashed:
            numerator, denominator = self._joined(above) or "1", self._joined(below)
            numerator = _bracketed(numerator) if above and _is_open_ended(above[-1]) else numerator
            if len(below) > 1 or (_unwrapped(below[0]).is_Mul and not _is_fraction(_unwrapped(below[0]))):
                denominator = _bracketed(denominator)
            return f"{sign}{numerator}/{denominator}"
        over_a_number = all(factor.is_number for factor in below)
        beside = [factor for factor in above if self._stands_beside(factor, over_a_number)]
        with self._slashing():
            numerator = self._whole([f for f in above if f not in beside])
            denominator = self._whole(below)
        return f"{sign}{_FRACTION}{{{numerator}}}{{{denominator}}} {self._joined(beside)}".rstrip()

    def _stands_beside(self, factor: Any, over_a_number: bool) -> bool:
        """Whether a factor is too tall for a numerator, or is a root that would stand over a mere number."""
        if over_a_number and _root_index(factor) and not factor.is_number:
            return True
        return factor.has(*_OPERATORS) or _FRACTION in self._print(factor)

    def _turn_a_difference(self, factors: list[Any]) -> bool:
        """Take up a leading minus by writing a − b as b − a, if a factor allows it."""
        for index, factor in enumerate(factors):
            base, exponent = factor.as_base_exp()
            if base.is_Add and exponent.is_odd and len(set(map(_is_negative, base.args))) == 2:
                factors[index] = -base if exponent == 1 else sp.Pow(-base, exponent, evaluate=False)
                return True
        return False

    def _whole(self, factors: Sequence[Any]) -> str:
        return self._print(factors[0]) if len(factors) == 1 else self._joined(factors) or "1"

    def _joined(self, factors: Sequence[Any], separator: str = " ") -> str:
        text = ""
        for index, factor in enumerate(factors):
            part = self._print(factor)
            inner = _unwrapped(factor)
            if (
                self._needs_mul_brackets(inner, first=index == 0, last=index == len(factors) - 1)
                or (self._slashed and _is_fraction(inner))
                or (index and part.startswith("-"))
            ):
                part = _bracketed(part)
            text += (r" \cdot " if part[0].isdigit() else separator) + part if text else part
        return text


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"


def _unwrapped(part: Any) -> Any:
    return part.args[0] if isinstance(part, sp.UnevaluatedExpr) else part


def _is_negative(term: Any) -> bool:
    return bool(term.could_extract_minus_sign())


def _is_divisor(factor: Any) -> bool:
    return bool(factor.is_Pow and not factor.exp.is_Add and _is_negative(factor.exp))


def _is_fraction(term: Any) -> bool:
    return any(_is_divisor(factor) or (factor.is_Rational and factor.q != 1) for factor in sp.Mul.make_args(term))


def _is_open_ended(factor: Any) -> bool:
    """Whether a slash after the factor could be read as part of it, as in sin α/2."""
    base = factor.as_base_exp()[0]
    return isinstance(base, _OPERATORS) or (base.func.__name__ in _BARE and isinstance(base.args[0], sp.Symbol))


def _inverse(divisor: Any) -> Any:
    return divisor.base if divisor.exp == -1 else sp.Pow(divisor.base, -divisor.exp, evaluate=False)


def _root_index(factor: Any) -> int:
    """2 for a square root or its inverse, 3 for a cube root, and 0 for what is not a root."""
    if factor.is_Pow and factor.exp.is_Rational and factor.exp.q > 1:
        return factor.exp.q if abs(factor.exp.p) == 1 or factor.base.is_Rational else 0
    return 0


def _rank(factor: Any) -> int:
    """Numbers, constants, letters, brackets, roots, functions, and last the sums and products."""
    base = factor.as_base_exp()[0]
    if factor.is_number and not base.is_Function and not base.is_Add:
        return 0 if factor.is_Number else 1
    if isinstance(base, _OPERATORS):
        return 6
    if _root_index(factor):
        return 4
    return 2 if isinstance(base, sp.Symbol | sp.Indexed) else 5 if base.is_Function else 3


def _under_one_root(number: Any, factors: list[Any]) -> tuple[Any, list[Any]]:
    """Gather the roots that SymPy splits: √2 √x / 2 is √(x/2). Each radicand is taken to be positive."""
    for index in sorted(set(map(_root_index, factors)) - {0}):
        roots = [factor for factor in factors if _root_index(factor) == index]
        if len(roots) < 2 or all(root.is_number for root in roots) or any(root.base.is_negative for root in roots):
            continue
        constant = sp.Mul(*(root.base**root.exp.p for root in roots if root.base.is_Rational))
        if number.is_Rational and (constant / number.q**index).q <= constant.p:
            constant = constant / number.q**index
            number = sp.Integer(number.p)
        radicand = sp.Mul(*(root.base**root.exp.p for root in roots if not root.base.is_Rational))
        coefficient, rest = radicand.as_coeff_Mul()
        if constant * coefficient != 1:
            rest = sp.Mul(constant * coefficient, *sp.Mul.make_args(rest), evaluate=False)
        factors = [factor for factor in factors if factor not in roots]
        factors.append(sp.Pow(rest, sp.Rational(1, index), evaluate=False))
    return number, factors


def latex(formula: Any, **_settings: Any) -> str:
    r"""LaTeX for a formula. A list of equations, or a dictionary from `solve`, is set as equations side by side.

    A root or a tall bracket stands beside its fraction, a fraction within a fraction takes a slash, and nothing opens
    with a minus if it can help it.

    >>> a, b, n = sp.symbols("a b n")
    >>> print(latex(a * sp.sqrt(b) / 2))
    \frac{a}{2} \sqrt{b}
    >>> print(latex({a: -n / (b - 1), b: sp.cos(n)}))
    a = \frac{n}{1 - b}, \qquad b = \cos n
    """
    if isinstance(formula, dict) and formula and all(isinstance(key, sp.Expr) and not key.is_number for key in formula):
        return in_a_row([f"{latex(key)} = {latex(value)}" for key, value in formula.items()])
    if isinstance(formula, list | tuple) and formula and all(isinstance(part, sp.Rel) for part in formula):
        return in_a_row(list(map(latex, formula)))
    return _Textbook({"inv_trig_style": "full", "ln_notation": True}).doprint(formula)


def in_a_row(parts: Sequence[str]) -> str:
    """Formulas in LaTeX side by side, or one under another if they are too long for that."""
    if len(parts) > 1 and sum(map(len, parts)) > ONE_LINE:
        return "\\begin{gathered}" + ", \\\\[1ex] ".join(parts) + "\\end{gathered}"
    return ", \\qquad ".join(parts)


def textbook_printing() -> None:
    """Make a notebook show every SymPy result through `latex`."""
    sp.init_printing(pretty_print=False, use_latex="mathjax", latex_printer=latex)
