"""A solution for a terminal, with its formulas on one line each."""

import re
import textwrap
from collections.abc import Sequence

from ..text import BOLD, table_cells, words_and_formulas

COLUMNS = 100
_GREEK = "alpha beta gamma delta Delta varepsilon zeta eta theta lambda mu nu pi rho sigma Sigma tau phi psi omega"
_SIGNS = dict(zip(_GREEK.split(), "αβγδΔεζηθλμνπρσΣτφψω", strict=True))
_SIGNS |= {"cdot": "·", "ge": "≥", "le": "≤", "ne": "≠", "approx": "≈", "lfloor": "⌊", "rfloor": "⌋"}
_SIGNS |= {"lceil": "⌈", "rceil": "⌉", "quad": " ", "qquad": " ", "left": "", "right": ""}
_INNERMOST = r"\{([^{}]*)\}"


def as_plain_text(blocks: Sequence[str]) -> str:
    r"""The text of some paragraphs of Markdown.

    >>> print(as_plain_text(["**1.** The ratio:", r"$$u = 1 + \frac{z_{3}}{z_{1}} = \frac{18 + 54}{18}$$"]))
    1. The ratio:
        u = 1 + z3/z1 = (18 + 54)/18
    """
    return "\n".join(map(_block, blocks))


def _block(block: str) -> str:
    if block.startswith("$$"):
        return textwrap.indent(_formula(block.strip("$")), "    ")
    if not block.startswith("|"):
        return textwrap.fill(_line(block), COLUMNS)
    rows = [list(map(_line, row)) for row in table_cells(block)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("    " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _line(text: str) -> str:
    parts = words_and_formulas(BOLD.sub(r"\1", text))
    parts[1::2] = map(_formula, parts[1::2])
    return "".join(parts)


def _held_together(text: str) -> str:
    return text if re.fullmatch(r"[\w.'°]+", text.strip()) else f"({text.strip()})"


def _formula(latex: str) -> str:
    text = re.sub(r"\\(begin|end)\{\w+\}|&", "", latex).replace(r" \\ ", "\n").replace(r"^\circ", "°")
    text = text.replace(r"{\cdot}", "·")
    text = re.sub(r"\\([A-Za-z]+)", lambda name: _SIGNS.get(name[1], name[0]), text)
    before = ""
    while text != before:
        before = text
        text = re.sub(rf"\\(?:text|mathrm|operatorname){_INNERMOST}|(?<![\w}}\]^]){_INNERMOST}", r"\1\2", text)
        text = re.sub(rf"_{_INNERMOST}", lambda index: "_" * (not index[1][:1].isdigit()) + index[1].strip(), text)
        text = re.sub(rf"\^{_INNERMOST}", lambda power: f"^{_held_together(power[1])}", text)
        text = re.sub(rf"\\sqrt(\[3\])?{_INNERMOST}", lambda root: f"{'∛' if root[1] else '√'}({root[2]})", text)
        text = re.sub(rf"(\\(?:arc)?(?:sin|cos|tan)|\\ln) (\\frac{_INNERMOST * 2})", r"\1(\2)", text)
        text = re.sub(rf"\\frac{_INNERMOST * 2}", lambda parts: "/".join(map(_held_together, parts.groups())), text)
    text = re.sub(r"_(?=\d)", "", text.replace("\\,", "·").replace("\\", ""))
    return re.sub(r"(?<=[ ⌈⌊]) +", "", text)
