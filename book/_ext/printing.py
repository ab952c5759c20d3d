"""Adjustments for the PDF."""

import posixpath
import re
from collections.abc import Container, Mapping
from typing import Any

from docutils import nodes

from .myst import PAGE_LINK

LINE = 98  # characters of table text that fit across the page
PADDING = 4
LONG_TABLE = 14  # lines from which a table may break across pages


def adjust_for_print(app: Any, tree: Any, page: str) -> None:
    """Do for the PDF what the style sheet and the browser do for the site."""
    if app.builder.format == "latex":
        _fit_tables(tree)
        _shrink_statuses(tree)
        _keep_titles_with_their_text(tree)


def linking_only_to(pages: Container[str], page: str, markdown: str) -> str:
    """A page's text, with each link to a page that the build leaves out as plain words.

    >>> linking_only_to({"book/a"}, "notebooks/b", "[A](../book/a.md#c) and [the manual](../book/d.md)")
    '[A](../book/a.md#c) and the manual'
    """

    def kept(link: re.Match[str]) -> str:
        return link[0] if posixpath.normpath(f"{page}/../{link[2]}") in pages else link[1]

    return PAGE_LINK.sub(kept, markdown)


def number_as_in_notebooks(tree: Any, records: Mapping[str, Any]) -> None:
    """LaTeX would count tables that have no caption, and number a solution's figure by the appendix."""
    for item in list(tree.findall(lambda node: isinstance(node, nodes.figure | nodes.table))):
        for label in set(item["ids"]) & records.keys():
            number = raw_latex(rf"\gdef\the{item.tagname}{{{records[label]['number']}}}")
            item.parent.insert(item.parent.index(item), number)


def raw_latex(text: str) -> Any:
    """A node that goes into the LaTeX as it is."""
    return nodes.raw("", text, format="latex")


def _keep_titles_with_their_text(tree: Any) -> None:
    """LaTeX does this for a plain paragraph, but not for a box, a table or a listing, which need more room."""
    for section in list(tree.findall(nodes.section)):
        first = next((part for part in section[1:] if not isinstance(part, nodes.target | nodes.raw)), None)
        if isinstance(section.parent, nodes.section):
            section.parent.insert(
                section.parent.index(section), room_for(7 if isinstance(first, nodes.paragraph) else 16)
            )
    for part in list(tree.findall(_opens_with_a_title)):
        table_follows = any(isinstance(child, nodes.table) for child in part.children[:2])
        part.parent.insert(part.parent.index(part), room_for(LONG_TABLE + 6 if table_follows else 7))


def _opens_with_a_title(node: Any) -> bool:
    """Whether this is a rubric, a box, an entry of the findings, or a bold line within a worked solution."""
    if isinstance(node, nodes.Admonition):
        return isinstance(node.parent, nodes.section)
    if isinstance(node, nodes.container):
        return "finding" in node["classes"]
    if isinstance(node, nodes.paragraph):
        words = [child for child in node.children if child.astext()]
        return len(words) == 1 and isinstance(words[0], nodes.strong) and not isinstance(node.parent, nodes.entry)
    return isinstance(node, nodes.rubric)


def room_for(lines: int) -> Any:
    """A node that starts a new page unless so many lines still fit."""
    return raw_latex(f"\n\\Needspace*{{{lines}\\baselineskip}}\n")


def _shrink_statuses(tree: Any) -> None:
    for claim in tree.findall(nodes.container):
        if "claim" in claim["classes"]:
            status = claim.children[-1]
            status.insert(0, raw_latex(r"{\raggedleft\footnotesize "))
            status.append(raw_latex(r"\par}"))


def _fit_tables(tree: Any) -> None:
    """Share out column widths as a browser does. LaTeX would squeeze the short columns until their words break."""
    for table in tree.findall(nodes.table):
        rows = [[_visible(cell) for cell in row.children] for row in table.findall(nodes.row)]
        columns = list(zip(*rows, strict=True))
        least = [max(len(word) for text in column for word in text.split(" ")) + PADDING for column in columns]
        extra = [max(map(len, column)) + PADDING - width for column, width in zip(columns, least, strict=True)]
        share = max(0, LINE - sum(least)) / max(1, sum(extra))
        widths = [round(width + min(1, share) * more) for width, more in zip(least, extra, strict=True)]
        if share < 1:
            table["classes"] = [name for name in table["classes"] if name != "colwidths-auto"] + ["colwidths-given"]
            for column, width in zip(table.findall(nodes.colspec), widths, strict=True):
                column["colwidth"] = width
        lines = sum(max(len(text) // width + 1 for text, width in zip(row, widths, strict=True)) for row in rows)
        if lines >= LONG_TABLE and not isinstance(table.parent.parent, nodes.Admonition):
            table["classes"].append("longtable")


def _visible(cell: Any) -> str:
    """Text about as wide as the cell prints: a LaTeX command counts as one letter, and code is wider than prose."""
    parts = []
    for text in cell.findall(nodes.Text):
        if isinstance(text.parent, nodes.math):
            parts.append(re.sub(r"\\[a-zA-Z]+", "x", re.sub(r"\\(left|right|mathrm|text)|[{}_^ ]", "", text)))
        elif isinstance(text.parent, nodes.literal):
            parts.append(text + "x" * (len(text) // 3))
        else:
            parts.append(" ".join(text.split("\n")))
    return "".join(parts)
