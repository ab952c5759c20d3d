"""A formula that is written once, in Python, and gives its LaTeX, its LaTeX with numbers put in, and its value.

The formulas are the book's own. Nothing that a reader types is ever read as one. Angles are in degrees.
"""

import ast
import math
import re
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from typing import Any

from gearlib.base import ROUND_OFF
from gearlib.mechanics import standard_module

DIGITS = 4

_GREEK = {"alpha", "beta", "gamma", "delta", "Delta", "eta", "theta", "lambda", "mu", "rho", "sigma", "phi", "psi"}
_GREEK |= {"omega", "varepsilon", "Sigma", "pi", "tau", "zeta", "nu"}
_ANGLES = ("alpha", "beta", "theta")
_FUNCTIONS: dict[str, tuple[Callable[..., Any], str]] = {
    "sqrt": (math.sqrt, r"\sqrt{%s}"),
    "cbrt": (math.cbrt, r"\sqrt[3]{%s}"),
    "abs": (abs, r"\left|%s\right|"),
    "floor": (lambda x: math.floor(x + ROUND_OFF), r"\left\lfloor %s\right\rfloor"),
    "ceil": (lambda x: math.ceil(x - ROUND_OFF), r"\left\lceil %s\right\rceil"),
    "deg": (lambda x: x, r"%s^\circ"),
    "sin": (lambda x: math.sin(math.radians(x)), r"\sin"),
    "cos": (lambda x: math.cos(math.radians(x)), r"\cos"),
    "tan": (lambda x: math.tan(math.radians(x)), r"\tan"),
    "asin": (lambda x: math.degrees(math.asin(x)), r"\arcsin"),
    "acos": (lambda x: math.degrees(math.acos(x)), r"\arccos"),
    "atan": (lambda x: math.degrees(math.atan(x)), r"\arctan"),
    "inv": (lambda x: math.tan(math.radians(x)) - math.radians(x), r"\operatorname{inv}"),
    "ln": (math.log, r"\ln"),
    "gcd": (lambda *counts: math.gcd(*map(round, counts)), r"\gcd"),
    "max": (max, r"\max"),
    "min": (min, r"\min"),
    "standard": (standard_module, r"\operatorname{standard}"),
}
_NAMES = {"__builtins__": {}, "pi": math.pi} | {name: function for name, (function, _) in _FUNCTIONS.items()}
_SUM, _PRODUCT, _FRACTION, _ATOM = range(4)  # how tightly a part holds together


def rounded(value: Any, digits: int = DIGITS) -> str:
    """A number as a student writes it: whole numbers in full, and others to `digits` significant digits.

    >>> rounded(72.0), rounded(2.68222), rounded(123456.7), rounded(0.000125)
    ('72', '2.682', '123457', '0.000125')
    """
    value = float(value)
    if abs(value) < 1e-12:
        return "0"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def quantity(value: Any, unit: str, digits: int = DIGITS) -> str:
    """A rounded number with its unit, in LaTeX."""
    if unit in ("", "°"):
        return rounded(value, digits) + r"^\circ" * bool(unit)
    upright = re.sub(r"[A-Za-z]+", r"\\text{\g<0>}", unit)
    for letter, latex in {"·": r"{\cdot}", "²": "^2", "³": "^3", "%": r"\%", "µ": r"\mu", " ": r"\ "}.items():
        upright = upright.replace(letter, latex)
    return rf"{rounded(value, digits)}\ {upright}"


def symbol(name: str) -> str:
    r"""LaTeX for a name. Digits, or what follows an underscore, become a subscript; "2s" is the second step, 2′.

    >>> symbol("z1"), symbol("z2s"), symbol("alpha_w"), symbol("T_ring")
    ('z_{1}', "z_{2'}", '\\alpha_{w}', 'T_{\\mathrm{ring}}')
    """
    letter, index = re.split(r"_|(?=\d)|$", name, maxsplit=1)
    letter = f"\\{letter}" if letter in _GREEK else letter
    index = re.sub(r"(?<=\d)s$", "'", index)
    index = re.sub(r"[A-Za-z][a-z]{2,}", _word, index).replace("_", ",")
    return f"{letter}_{{{index}}}" if index else letter


def _word(found: re.Match[str]) -> str:
    word = found[0]
    if word in _GREEK:
        return f"\\{word} "
    return f"{word[0]}\\{word[1:]} " if word[1:] in _GREEK else rf"\mathrm{{{word}}}"


def typeset(formula: str) -> str:
    """A formula in LaTeX."""
    return Formula(formula, {}).with_symbols()


@lru_cache(maxsize=512)  # a table of trials works the same few formulas many times
def _parsed(text: str) -> tuple[ast.Expression, Any]:
    tree = ast.parse(text.strip(), mode="eval")
    return tree, compile(tree, text, "eval")


class Formula:
    r"""An expression in named values.

    >>> formula = Formula("m * (z1 + z2) / 2", {"m": 3, "z1": 18, "z2": 72})
    >>> formula.with_numbers(), formula.value
    ('\\frac{3 \\cdot \\left(18 + 72\\right)}{2}', 135.0)
    """

    def __init__(self, text: str, values: Mapping[str, Any], digits: int = DIGITS) -> None:
        self._tree, self._code = _parsed(text)
        self._values = dict(values)
        self._digits = digits

    @cached_property
    def value(self) -> Any:
        """What the formula comes to."""
        return eval(self._code, _NAMES | self._values)

    def with_symbols(self) -> str:
        """The formula in LaTeX."""
        return self._latex(self._tree.body, numbers=False)[0]

    def with_numbers(self) -> str:
        """The formula in LaTeX, with each name replaced by its value."""
        return self._latex(self._tree.body, numbers=True)[0]

    def _latex(self, node: Any, numbers: bool) -> tuple[str, int]:
        match node:
            case ast.Constant(value):
                return rounded(value, 10), _ATOM
            case ast.Name(name) if numbers and name in self._values:
                text = rounded(self._values[name], self._digits) + r"^\circ" * name.startswith(_ANGLES)
                return text, _SUM if text.startswith("-") else _ATOM
            case ast.Name(name):
                return symbol(name), _ATOM
            case ast.UnaryOp(ast.USub(), operand):
                return f"-{self._part(operand, numbers, _PRODUCT)}", _SUM
            case ast.Call(ast.Name(name), arguments):
                return self._call(name, arguments, numbers)
            case ast.BinOp():
                return self._operation(node, numbers)
        raise ValueError(f"cannot typeset {ast.unparse(node)}")

    def _operation(self, node: ast.BinOp, numbers: bool) -> tuple[str, int]:
        left = self._latex(node.left, numbers)[0]
        right = self._latex(node.right, numbers)[0]
        if isinstance(node.op, ast.Div):
            return rf"\frac{{{left}}}{{{right}}}", _FRACTION
        if isinstance(node.op, ast.Pow):
            exponent = re.sub(r"^\\frac\{([^{} ]+)\}\{([^{} ]+)\}$", r"\1/\2", right)
            return f"{self._part(node.left, numbers, _ATOM)}^{{{exponent}}}", _PRODUCT
        right = self._part(node.right, numbers, _PRODUCT)
        if isinstance(node.op, ast.Mult):
            times = r" \cdot " if numbers or right[0].isdigit() else r"\,"
            return self._part(node.left, numbers, _PRODUCT) + times + right, _PRODUCT
        return f"{left} {'+' if isinstance(node.op, ast.Add) else '-'} {right}", _SUM

    def _call(self, name: str, arguments: list[Any], numbers: bool) -> tuple[str, int]:
        pattern = _FUNCTIONS[name][1]
        inside = r",\ ".join(self._latex(argument, numbers)[0] for argument in arguments)
        if "%s" in pattern:
            return pattern % inside, _ATOM
        if len(arguments) > 1:
            return rf"{pattern}\left({inside}\right)", _PRODUCT
        return f"{pattern} {self._part(arguments[0], numbers, _FRACTION)}", _PRODUCT

    def _part(self, node: Any, numbers: bool, least: int) -> str:
        """A part of the formula, in brackets if it holds together less tightly than `least`."""
        text, tightness = self._latex(node, numbers)
        return text if tightness >= least else rf"\left({text}\right)"
