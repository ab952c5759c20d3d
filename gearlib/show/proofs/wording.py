"""The Markdown in which the ledger states a claim."""

from typing import Any

from ...base import one_line
from .prover import as_list
from .typesetting import in_a_row, latex


def item_name(item: int | str) -> str:
    """An item as the ledger stores it: a bare number is an expression's."""
    return item if isinstance(item, str) else f"eq {item}"


def item_title(item: str, *, capital: bool = True) -> str:
    """A ledger item in words that cannot be taken for the book's own numbering.

    >>> item_title("eq 23"), item_title("table 2", capital=False)
    ('Expression (23)', 'the paper’s table 2')
    """
    kind, _, number = item.partition(" ")
    if number.isdigit():
        item = f"expression ({number})" if kind == "eq" else f"the paper’s {item}"
    return item[0].upper() + item[1:] if capital else item


def typeset(formulas: Any) -> str:
    """LaTeX for a formula or a list of them, each given as SymPy or as LaTeX."""
    return in_a_row([part if isinstance(part, str) else latex(part) for part in as_list(formulas)])


def displayed(formula: str, item: int | str = "") -> str:
    """LaTeX on a line of its own, with the paper's number if the item is one."""
    tag = "" if isinstance(item, str) else f" \\tag{{{item}}}"
    return f"$${one_line(formula)}{tag}$$"


def for_a_design(effect: str) -> str:
    """The paragraph on how a design would change, if it would."""
    return f"*For a design:* {effect}" if effect else ""


def quoted(*paragraphs: str) -> str:
    """A block quote of the paragraphs that are not empty."""
    return "\n>\n".join(f"> {one_line(paragraph)}" for paragraph in paragraphs if paragraph)
