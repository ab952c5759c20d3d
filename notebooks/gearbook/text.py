"""The little Markdown that solutions and problems are written in, as HTML: paragraphs, bold, tables and formulas."""

import html
import re
from collections.abc import Iterable, Sequence
from typing import Any

from gearlib.base import Markup, Table

from .formula import rounded

BOLD = re.compile(r"\*\*(.+?)\*\*")
"""To be found before escapes are undone, so that the asterisks in a name stay asterisks."""


def table_of(headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    """A Markdown table of the book's own words, which may hold formulas. Numbers are `rounded`."""

    def cell(value: Any) -> Markup:
        return Markup(value if isinstance(value, str) else plain(value))

    return Table(list(map(Markup, headings)), [list(map(cell, row)) for row in rows]).markdown()


def plain(value: Any, digits: int = 4) -> str:
    """A number for a sentence, with a true minus sign."""
    return rounded(value, digits).replace("-", "−")


def as_typed(value: Any) -> str:
    """A value as its field shows it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        return ", ".join(f"{name} = {each}" for name, each in value.items())
    if not isinstance(value, tuple | list):
        return "" if value is None else str(value)
    if value and isinstance(value[0], tuple | list):
        return "; ".join("/".join(map(str, stage)) for stage in value)
    return " ".join("?" if each is None else str(each) for each in value)


def quoted(text: str) -> str:
    """The start of what a reader typed, for a message."""
    return f"“{text[:40]}{'…' * (len(text) > 40)}”"


def as_html(markdown: str) -> str:
    r"""HTML in which MathJax finds the formulas. Everything else is escaped.

    >>> as_html("**1.** Is $a < b$?")
    '<p><strong>1.</strong> Is <span class="math">\\(a &lt; b\\)</span>?</p>'
    """
    return "\n".join(_block(block.strip()) for block in markdown.split("\n\n") if block.strip())


def words_and_formulas(text: str) -> list[str]:
    """A line's words and its formulas by turns, starting with words."""
    parts = re.split(r"(?<!\\)\$(.+?)(?<!\\)\$", text, flags=re.DOTALL)
    parts[::2] = [re.sub(r"\\([^\w\s]|_)", r"\1", words) for words in parts[::2]]
    return parts


def table_cells(block: str) -> list[list[str]]:
    """The headings of a Markdown table, and then its rows."""
    headings, _, *rows = (re.split(r"(?<!\\)\|", line)[1:-1] for line in block.splitlines())
    return [[cell.strip() for cell in row] for row in (headings, *rows)]


def inline_html(text: str) -> str:
    """One line as HTML."""
    parts = words_and_formulas(BOLD.sub(r"<strong>\1</strong>", html.escape(text, quote=False)))
    parts[1::2] = [rf'<span class="math">\({formula}\)</span>' for formula in parts[1::2]]
    return "".join(parts)


def _block(block: str) -> str:
    if block.startswith("$$"):
        return rf'<div class="math">\[{html.escape(block.strip("$"))}\]</div>'
    if not block.startswith("|"):
        return f"<p>{inline_html(block)}</p>"
    headings, *rows = table_cells(block)
    body = "".join(_row("td", row) for row in rows)
    return f'<table class="table"><thead>{_row("th", headings)}</thead><tbody>{body}</tbody></table>'


def _row(tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{inline_html(cell)}</{tag}>" for cell in cells) + "</tr>"
