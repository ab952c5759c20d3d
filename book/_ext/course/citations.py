"""Whether a deck shows every equation, table and figure that it cites."""

import re

_FORMULA_OR_DRAWING = re.compile(r"\$\$.+?\$\$|\$.+?\$|<svg.+?</svg>|<img [^>]*>", re.DOTALL)
_NUMBER = r"(\d+(?:\.\d+)?)"
_KINDS = {
    "({})": (rf"(?<!\w)\({_NUMBER}\)", rf"\\tag\{{{_NUMBER}\}}"),
    "table {}": (rf"\b[Tt]able {_NUMBER}", rf"(?m)^\*Table {_NUMBER}"),
    "figure {}": (rf"\b[Ff]igure {_NUMBER}", rf"<figcaption>Figure {_NUMBER}"),
}
"""For each kind of item: how it is cited, and how it is shown."""


def lacking(shown: str, notes: str) -> list[str]:
    """The items that the Markdown of a deck's slides or of its notes cites, and that no slide shows.

    >>> lacking(r"$$u = 4 \\tag{1.2}$$ By (1.2) and (17), $f(3) = 1$.", "See Table 3.")
    ['(17)', 'table 3']
    """
    words = _FORMULA_OR_DRAWING.sub(" ", f"{shown}\n{notes}")
    return [
        name.format(number)
        for name, (citation, label) in _KINDS.items()
        for number in dict.fromkeys(re.findall(citation, words))
        if number not in re.findall(label, shown)
    ]
