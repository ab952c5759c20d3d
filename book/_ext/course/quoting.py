"""What a slide takes from the book by name, so that the two cannot drift apart."""

import re
from collections.abc import Mapping
from functools import cached_property
from html import escape
from typing import Any

from gearbook import problems
from gearbook.problems.bank import LATEST
from gearbook.text import plain

from ..claims import collect
from ..numbering import WORDS, numbered
from .examples import DeckError, Example, chapter_example, evaluated, named_example
from .pictures import picture_svg
from .turning import drive, row, turning_row

_KINDS = "figure|equation|table|expression|cite|value|example|solution|result|drawing|turning|problem|answer"
QUOTE = re.compile(rf"\{{\{{({_KINDS})(?: (.+?))?\}}\}}")
_BESIDE_A_STATEMENT = (640, 590)  # pixels for a problem's diagram


class Quoter:
    """Fills in the quotations of one chapter's deck, from its first slide to its last.

    `figures` gathers the name and the panels of each figure that is quoted, by the file that the slide asks for.
    """

    def __init__(self, notebooks: Mapping[str, Any], chapter: str) -> None:
        self._notebook = notebooks[chapter]
        self._numbered = numbered(notebooks)
        self._claims = {f"{claim.paper} {claim.item}": claim for claim in collect(notebooks)}
        self.figures: dict[str, tuple[str, list[int]]] = {}

    def filled(self, markdown: str) -> str:
        """The next part of the deck, with every quotation filled in."""

        def quote(found: re.Match[str]) -> str:
            try:
                return getattr(self, f"_{found[1]}")(found[2] or "")
            except KeyError:
                raise DeckError(f"it asks for {found[0]}, which the book lacks") from None
            except (ValueError, TypeError, NameError, AttributeError, SyntaxError) as error:
                raise DeckError(f"at {found[0]}, {error}") from None

        text = QUOTE.sub(quote, markdown)
        if unknown := re.search(r"(?<!\S)\{\{.*", text):
            raise DeckError(f"{unknown[0]} is no kind of quotation")
        return text

    @cached_property
    def _worked(self) -> Example:
        """The chapter's own example, until the deck names another."""
        return chapter_example(self._notebook)

    def _figure(self, name_and_panels: str) -> str:
        name, *panels = name_and_panels.split()
        record = self._numbered[f"fig-{name}"]
        file = f"{'-'.join([name, *panels])}.svg"
        self.figures[file] = name, list(map(int, panels))
        image = f'<img src="figures/{file}" alt="{escape(record["alt"])}">'
        caption = f"Figure {record['number']}{', in part' if panels else ''}"
        return f'<figure class="book">{image}<figcaption>{caption}</figcaption></figure>'

    def _equation(self, name: str) -> str:
        record = self._numbered[f"eq-{name}"]
        return rf"$${record['latex']} \tag{{{record['number']}}}$$"

    def _table(self, name: str) -> str:
        record = self._numbered[f"table-{name}"]
        return f"{record['body']}\n\n*Table {record['number']}. {record['title']}*"

    def _expression(self, paper_and_number: str) -> str:
        paper, number = paper_and_number.split()
        claim = self._claims[f"{paper} eq {number}"]
        formula = claim.printed if claim.status == "assumed" else claim.derived
        if not formula.startswith("$$"):
            raise DeckError("the book has no formula for that expression")
        return rf"$${formula.strip('$')} \tag{{{number}}}$$"

    def _cite(self, label: str) -> str:
        return WORDS[label.partition("-")[0]].format(self._numbered[label]["number"])

    def _value(self, python: str) -> str:
        value = evaluated(python, self._worked.solution.values)
        return value if isinstance(value, str) else plain(value)

    def _example(self, name: str) -> str:
        self._worked = named_example(name) if name else chapter_example(self._notebook)
        return self._worked.job

    def _solution(self, span: str) -> str:
        first, _, last = span.partition("-")
        return "\n\n".join(map(_revealed, self._worked.steps(int(first), int(last or first))))

    def _result(self, _: str) -> str:
        return _revealed(self._worked.result())

    def _drawing(self, call_and_names: str) -> str:
        call, _, names = call_and_names.rpartition(": ")
        pictures = (named_example(call) if call else self._worked).solution._pictures
        return row([(pictures[name], name.capitalize()) for name in names.split("; ")])

    def _turning(self, drives: str) -> str:
        return turning_row([evaluated(f"drive({each})", {"drive": drive}) for each in drives.split(";")])

    def _problem(self, kind: str) -> str:
        problem = problems.make(kind, problems.PRACTICE_SEEDS[0], LATEST)
        diagram = picture_svg(problem.picture, *_BESIDE_A_STATEMENT).replace("\n", "") if problem.picture else ""
        statement = problem.statement.replace(". Find ", ".\n\nFind ", 1)
        return f'<div class="problem"><div>\n\n{statement}\n\n</div>{diagram}</div>'

    def _answer(self, kind: str) -> str:
        return f"\n\n{problems.make(kind, problems.PRACTICE_SEEDS[0], LATEST).solution.markdown()}"


def _revealed(markdown: str) -> str:
    return f'<div class="step fragment">\n\n{markdown}\n\n</div>'
