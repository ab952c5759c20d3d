"""What a slide takes from the book by name, so that the two cannot drift apart."""

import re
import shutil
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

from gearbook import problems
from gearbook.problems.bank import LATEST

from ..claims import collect
from ..numbering import numbered
from ..running import RUNS, NotebookError
from ..your_numbers import is_parameters

QUOTE = re.compile(r"\{\{(figure|equation|table|expression|solution|problem|answer) ([^{}]+)\}\}")


class Quoter:
    """Fills in the quotations of decks. Pictures are copied to `folder`/figures."""

    def __init__(self, notebooks: Mapping[str, Any], folder: Path) -> None:
        self._notebooks = notebooks
        self._numbered = numbered(notebooks)
        self._claims = {f"{claim.paper} {claim.item}": claim for claim in collect(notebooks)}
        self._folder = folder

    def filled(self, chapter: str, deck: str) -> str:
        """A deck's Markdown with every quotation filled in."""

        def quote(found: re.Match[str]) -> str:
            try:
                if found[1] == "solution":
                    return self._solution(chapter, found[2])
                return getattr(self, f"_{found[1]}")(found[2])
            except (KeyError, ValueError):
                raise NotebookError(f"the slides of {chapter} ask for {found[0]}, which the book lacks") from None

        text = QUOTE.sub(quote, deck)
        if unknown := re.search(r"^\{\{.*", text, re.MULTILINE):
            raise NotebookError(f"the slides of {chapter} have {unknown[0]}, which is no kind of quotation")
        return text

    def _figure(self, name: str) -> str:
        record = self._numbered[f"fig-{name}"]
        file = f"{name}.{'svg' if record['kind'] == 'figure' else 'png'}"
        (self._folder / "figures").mkdir(parents=True, exist_ok=True)
        shutil.copy(RUNS / record["chapter"] / file, self._folder / "figures")
        image = f'<img src="figures/{file}" alt="{escape(record["alt"])}">'
        return f"<figure>{image}<figcaption>Figure {record['number']}</figcaption></figure>"

    def _equation(self, name: str) -> str:
        record = self._numbered[f"eq-{name}"]
        return rf"$${record['latex']} \tag{{{record['number']}}}$$"

    def _table(self, name: str) -> str:
        record = self._numbered[f"table-{name}"]
        return f"{record['body']}\n\n*Table {record['number']}. {record['title']}*"

    def _expression(self, paper_and_number: str) -> str:
        paper, number = paper_and_number.split()
        formula = self._claims[f"{paper} eq {number}"].derived.strip("$")
        return rf"$${formula} \tag{{{number}}}$$"

    def _solution(self, chapter: str, span: str) -> str:
        """Steps "first-last" of the chapter's worked solution."""
        first, last = map(int, span.split("-"))
        cells = self._notebooks[chapter].cells
        place = next(place for place, cell in enumerate(cells) if is_parameters(cell))
        working = cells[place + 1].outputs[0].data["text/markdown"].partition("**Result.**")[0]
        steps = dict(enumerate(re.split(r"\n\n(?=\*\*\d+\.\*\*)", working)))
        job = steps[0].split("\n\n")[0]
        chosen = "\n\n".join(steps[number] for number in range(first, last + 1))
        return f'<div class="working">\n\n{job}\n\n{chosen}\n\n</div>'

    def _problem(self, kind: str) -> str:
        statement = problems.make(kind, problems.PRACTICE_SEEDS[0], LATEST).statement
        return f'<div class="problem">\n\n{statement}\n\n</div>'

    def _answer(self, kind: str) -> str:
        return problems.make(kind, problems.PRACTICE_SEEDS[0], LATEST).key
