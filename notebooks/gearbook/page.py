"""What every chapter uses: numbered equations and tables, and checks that tie its text to its computations."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
import sympy as sp
from IPython import get_ipython

from gearlib.base import Table, one_line
from gearlib.show import CheckError, latex, next_number, number_as_chapter, publish, rounds_to, textbook_printing

from . import CHAPTERS
from .answers import guard_of
from .text import table_of

_NUMBERS = re.compile(r"([-−]?\d+(\.\d+)?( |$))+")
_CORRECTED = {("the masses", "1.06 1.0 3.5"): "a rated stage now gets the backlash that its size needs"}
"""Checks in copies of earlier chapters, with the correction that changed their figures. Such a copy runs on."""


def start_chapter(name: str, number: int | None = None) -> None:
    """Print formulas as a textbook does, and number figures, tables and equations as this chapter of the book.

    `make refresh` writes the `number` from the table of contents. Until then, a new chapter counts as the last.
    """
    textbook_printing()
    number_as_chapter(number or [*CHAPTERS, name].index(name) + 1)


def protect_chapter() -> None:
    """From here on, an answer cell may use the chapter's names, but gives them new values only for its own exercise."""
    if shell := get_ipython():
        guard_of(shell).begin_chapter()


def start_exercises(marks: str = "") -> None:
    """From here on, a cell is the reader's unless it is a cell above, or has one of these `marks`.

    `make refresh` writes the marks: a checksum of each of the book's own cells below.
    """
    if shell := get_ipython():
        guard_of(shell).book_marks = set(marks.split())


def show_equation(name: str, *formulas: Any) -> None:
    """Show one of the book's key equations with its number. Each formula is SymPy or LaTeX."""
    text = r", \qquad ".join(one_line(part) if isinstance(part, str) else latex(part) for part in formulas)
    number = next_number("equation", name)
    shown = {"text/markdown": rf"$${text} \tag{{{number}}}$$"}
    publish(shown, "equation", name=name, number=number, latex=text)


def show_table(name: str, title: str, headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Show a table with its number. All its text is Markdown, and a cell may be a SymPy formula."""
    title = one_line(title)
    rows = [[_inline(cell) if isinstance(cell, sp.Basic) else cell for cell in row] for row in rows]
    body = table_of(headings, rows)
    number = next_number("table", name)
    shown = {"text/markdown": f"**Table {number}.** {title}\n\n{body}"}
    publish(shown, "table", name=name, number=number, title=title, body=body)


def show_result(name: str, title: str, table: Table) -> None:
    """Show one of gearlib's tables with its number, and without its notes."""
    show_table(name, title, table.headings, table.rows)


def _inline(formula: Any) -> Any:
    if formula.is_Float or formula.is_Integer:
        return formula
    text = latex(formula).replace("|", r"\vert{}")  # a bar would end the cell
    return rf"$\displaystyle {text}$"


def expect(what: str, found: Any, stated: Any = True) -> None:
    """Raise `CheckError` unless the computation has `found` what the text has `stated` about `what`.

    Numbers that are stated as text are compared to their printed digits. With nothing stated, `found` must be true.

    >>> expect("the least module and its cube", [2.6822, 19.29], "2.68 19.3")
    >>> expect("the radii rise", np.diff([17.5, 17.9, 18.4]) > 0)
    """
    if isinstance(found, Iterator):
        found = list(found)
    if _agree(found, stated):
        return
    if isinstance(stated, str) and (what, stated) in _CORRECTED:
        print(
            f"This copy of the chapter is out of date: {_CORRECTED[what, stated]}. It has {stated} for {what}, "
            f"where the book now finds {_shown(found)}."
        )
        return
    if stated is True:
        fault = f"Expected that {what}, but it is not so."
    else:
        fault = f"Expected {stated} for {what}, but found {_shown(found)}."
    raise CheckError(
        f"{fault} This check holds the chapter's text to the book's own example, so it fails when a cell above is "
        'changed. Undo the change, and put your own values in the cell under "Your numbers".'
    )


def _shown(found: Any) -> str:
    try:
        return " ".join(f"{value:.6g}" for value in np.ravel(np.array(found, dtype=float))[:20])
    except (TypeError, ValueError):
        return str(found)


def _agree(found: Any, stated: Any) -> bool:
    if stated is True:
        truths = np.ravel(list(found) if isinstance(found, Iterable) else found)
        return truths.size > 0 and all(map(bool, truths))
    if isinstance(stated, str) and _NUMBERS.fullmatch(stated):
        values = np.ravel(np.array(list(found) if isinstance(found, Iterable) else found, dtype=float))
        printed = stated.split()
        return len(values) == len(printed) and all(map(rounds_to, values, printed))
    if isinstance(stated, float | np.ndarray):
        return bool(np.size(found)) and bool(np.allclose(np.array(found, dtype=float), stated))
    return bool(found == stated)


def curve(figure: Any, label: str) -> tuple[Any, Any]:
    """The x and y of the points that a figure has drawn under a label, so that a derivation can check them."""
    lines = [line for axes in figure.axes for line in axes.lines if label in (line.get_label(), line.get_gid())]
    if not lines:
        raise CheckError(f"the figure has no line labelled {label!r}")
    points = np.concatenate([line.get_xydata() for line in lines])
    x, y = points[np.isfinite(points).all(axis=1)].T
    return x, y


def named(name: str, value: Any) -> Any:
    """An equation whose left side is LaTeX. A vector is set as a row."""
    value = sp.Tuple(*value) if isinstance(value, sp.MatrixBase) else value
    return sp.Eq(sp.Symbol(name), value, evaluate=False)


class _Whole(sp.UnevaluatedExpr):
    is_commutative = True


def cube_root(expression: Any) -> Any:
    """A cube root that SymPy leaves in one piece until `doit()`."""
    return sp.cbrt(_Whole(expression))
