"""A worked solution, set out as a good student would on paper."""

import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple, Self

from gearlib.base import choice, one_line, rounded_down, write_text
from gearlib.show.drawings import Picture, as_svg

from . import documents
from .formula import DIGITS, Formula, quantity, rounded, symbol
from .offers import as_words
from .text import as_html, table_of

LINE = 52  # about as many characters of a formula as fit across a page

_RELATIONS: dict[str, tuple[str, str, Any]] = {
    "=": ("=", r"\ne", math.isclose),
    "<": ("<", r"\ge", operator.lt),
    ">": (">", r"\le", operator.gt),
    "<=": (r"\le", ">", operator.le),
    ">=": (r"\ge", "<", operator.ge),
}
"""For each relation: its sign, the sign of its opposite, and its test."""


class Step(NamedTuple):
    """One step. `reason` is Markdown, and the rest is LaTeX. A value that is chosen has no formula or numbers."""

    reason: str
    formula: str
    numbers: str
    result: str


class Solution:
    """The working for one job. A notebook shows it with its drawings, and `print` as plain text.

    `answers` holds the results by name, and is empty if the job lies outside the method's range. `steps` holds each
    `Step`, `values` every quantity by its name in the formulas, and `files` any text files to save, by file name.

    >>> work = Solution("A sun of 18 teeth and a ring of 54.", z1=18, z3=54)
    >>> work.step("With the ring held:", "u = 1 + z3 / z1")
    4.0
    >>> print(work.steps[0].numbers)
    1 + \\frac{54}{18}
    """

    _pictures: Mapping[str, Picture] = {}
    _lesson: documents.Lesson | None = None
    _lessons: Mapping[int, documents.Lesson] = {}
    _answer_from: int | None = None
    _exports: Mapping[str, Callable[[], str]] = {}

    def __init__(self, job: str = "", /, **given: Any) -> None:
        self.values: dict[str, Any] = given
        self.answers: dict[str, Any] = {}
        self.steps: list[Step] = []
        self.files: dict[str, str] = {}
        self._blocks = [f"**The job.** {one_line(job)}"] if job else []

    def let(self, **values: Any) -> None:
        """Name values for later formulas, without showing them."""
        self.values.update(values)

    def teach(self, chapter: str, heading: str) -> None:
        """Name the section that teaches the steps from here on."""
        self._lesson = documents.Lesson(chapter, heading)

    def step(
        self,
        reason: str,
        equation: str,
        unit: str = "",
        *,
        value: Any = None,
        digits: int = DIGITS,
        round_down: bool = False,
    ) -> Any:
        """Work out "name = formula", or a bound such as "name >= formula", and return the result.

        `value` is gearlib's number for it. The formula must agree, so the arithmetic shown is the arithmetic done.
        A safety is shown with `round_down`.
        """
        name, relation, text = _split(equation)
        formula = Formula(text, self.values, digits)
        if value is not None and not math.isclose(value, formula.value, rel_tol=1e-6, abs_tol=1e-8):
            raise ArithmeticError(f"{equation} gives {formula.value}, but gearlib gives {value}")
        result = formula.value if value is None else _number(value)
        sign = _RELATIONS[relation][0]
        shown = rounded_down(result, digits) if round_down else result
        step = Step(one_line(reason), formula.with_symbols(), formula.with_numbers(), quantity(shown, unit, digits))
        links = [f"{sign} {step.formula}"]
        if step.numbers not in (step.formula, rounded(result, digits)):
            links.append(f"= {step.numbers}")
        self._add(step, _chain(symbol(name), [*links, f"= {step.result}"]))
        self.values[name] = result
        return result

    def choose(self, reason: str, unit: str = "", /, **values: Any) -> None:
        """Take values that no formula gives, such as the next standard module."""
        result = r", \quad ".join(f"{symbol(name)} = {quantity(value, unit)}" for name, value in values.items())
        self._add(Step(one_line(reason), "", "", result), result)
        self.values.update(values)

    def test(self, reason: str, condition: str, *, holds: str = "It holds.", fails: str = "It fails.") -> bool:
        """Check a condition such as "a + 2 < b", say which way it goes, and return whether it holds."""
        first, relation, second = _split(condition)
        sides = [Formula(side, self.values) for side in (first, second)]
        sign, opposite, compare = _RELATIONS[relation]
        left, right = (round(side.value, 9) for side in sides)
        outcome = bool(compare(left, right))
        digits = next((n for n in range(DIGITS, 12) if rounded(left, n) != rounded(right, n)), DIGITS)
        found = sign if outcome else opposite
        step = Step(
            one_line(reason),
            f" {sign} ".join(side.with_symbols() for side in sides),
            f" {found} ".join(side.with_numbers() for side in sides),
            f"{rounded(left, digits)} {found} {rounded(right, digits)}",
        )
        lines = list(dict.fromkeys([step.formula, step.numbers, step.result]))
        if _width("".join(lines)) > LINE - 12:
            self._add(step, r"\begin{gathered}" + r" \\ ".join(lines) + r"\end{gathered}")
        else:
            self._add(step, rf"{lines[0]}: \qquad " + r", \qquad ".join(lines[1:]))
        self.say(holds if outcome else fails)
        return outcome

    def say(self, text: str) -> None:
        """Add a paragraph."""
        if text:
            self._blocks.append(one_line(text))

    def table(self, reason: str, headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        """Add a step that repeats one calculation, as a table."""
        self._number(Step(one_line(reason), "", "", ""))
        self.tabulate(headings, rows)

    def tabulate(self, headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        """Add a table that is no step."""
        self._blocks.append(table_of(headings, rows))

    def write(self, reason: str, left: str, *rights: str) -> int:
        """Add a step whose equal sides are LaTeX already, and return its number."""
        latex = _chain(left, [f"= {right}" for right in dict.fromkeys(rights)])
        self._add(Step(one_line(reason), "", "", latex), latex)
        return len(self.steps)

    def draw(self, name: str, picture: Picture) -> None:
        """Add a drawing, which follows the working."""
        self._pictures = {**self._pictures, name: picture}

    def export(self, suffix: str, make: Callable[[], str]) -> None:
        """Add a kind of file, such as ".dxf", whose text is made only if it is asked for."""
        self._exports = {**self._exports, suffix: make}

    def conclude(self, text: str, /, **answers: Any) -> Self:
        """State the result."""
        self.answers.update(answers)
        return self._answer(f"**Result.** {text}")

    def advise(self, text: str) -> Self:
        """Say whether the book's findings would choose otherwise."""
        self.say(f"**Our advice.** {text}")
        return self

    def outside(self, text: str, heading: str = "Outside the method's range") -> Self:
        """End with no answers, because the method does not cover the job."""
        return self._answer(f"**{heading}.** {text}")

    @property
    def drawings(self) -> dict[str, str]:
        """Each drawing as SVG text, by name. There are none if the method found no train."""
        return {name: as_svg(picture) for name, picture in self._pictures.items()}

    def markdown(self, *, drawings: bool = False) -> str:
        """The working as Markdown, with LaTeX between dollar signs. With `drawings` the text holds those too."""
        images = documents.markdown_images(self.drawings) if drawings else []
        return "\n\n".join([*self._words, *images])

    def html(self) -> str:
        """The working as HTML for MathJax, and then the drawings."""
        return as_html(self.markdown()) + documents.page_figures(self.drawings)

    def workbench_html(self) -> str:
        """The same with the answer first, a button for each offer, and a link from each step to its section."""
        start = len(self._blocks) if self._answer_from is None else self._answer_from
        return documents.for_workbench(self._blocks[start:], self.drawings, self._blocks[:start], self._lessons)

    def latex(self) -> str:
        """A whole LaTeX document, which holds the drawings and needs no other file."""
        return documents.as_latex(self._words, self._pictures)

    def text_for(self, path: str | PathLike[str]) -> str:
        """What `save` writes to a file of this name."""
        makers = {".md": lambda: self.markdown(drawings=True) + "\n", ".tex": self.latex, **self._exports}
        return makers[choice("the ending of path", Path(path).suffix.lower(), makers)]()

    def save(self, path: str | PathLike[str]) -> None:
        """Write the working and its drawings to a .md or a .tex file, replacing any file of that name.

        The solution of `check_train` also writes its data sheet to .csv, and the train itself to .svg or .dxf.
        """
        suffix = Path(path).suffix.lower()
        write_text(path, self.text_for(path), suffix, "utf-8-sig" if suffix == ".csv" else "utf-8")

    @property
    def _words(self) -> list[str]:
        return list(map(as_words, self._blocks))

    def _answer(self, text: str) -> Self:
        if self._answer_from is None:
            self._answer_from = len(self._blocks)
        self.say(text)
        return self

    def _number(self, step: Step) -> None:
        if self._lesson:
            self._lessons = {**self._lessons, len(self._blocks): self._lesson}
        self.steps.append(step)
        self._blocks.append(f"**{len(self.steps)}.** {step.reason}")

    def _add(self, step: Step, latex: str) -> None:
        self._number(step)
        self._blocks.append(f"$${latex}$$")

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display({"text/markdown": self.markdown()}, raw=True)
        if self._pictures:
            shown = {"text/html": documents.notebook_figures(self.drawings)}
            display(shown, metadata={"gearlib": {"kind": "drawings"}}, raw=True)

    def __str__(self) -> str:
        return documents.as_plain_text(self._words)

    def __repr__(self) -> str:
        return f"<Solution in {len(self.steps)} steps, with the answers {', '.join(self.answers) or 'none'}>"


def _split(equation: str) -> list[str]:
    return re.split(r" ([<>]?=|[<>]) ", equation, maxsplit=1)


def _number(value: Any) -> Any:
    return value if isinstance(value, int) else float(value)


def _width(latex: str) -> int:
    """About how many characters wide a formula prints. A fraction is as wide as its longer part."""
    latex = re.sub(r"\\(left|right|mathrm|text|operatorname)|_\{[^{}]*\}|\\,| ", "", latex)
    count = 1
    while count:
        latex = re.sub(r"(\\sqrt(?:\[3\])?|\^)\{([^{}]*)\}", r"v\2", latex)
        latex, count = re.subn(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda part: max(part[1], part[2], key=len), latex)
    return len(re.sub(r"\\[a-zA-Z]+", "xx", re.sub(r"([-+=])", r" \1", latex)))


def _chain(name: str, links: list[str]) -> str:
    """ "name = … = …", on as many lines as it needs."""
    lines = [links[0]]
    for link in links[1:]:
        if _width(name + lines[-1] + link) > LINE:
            lines.append(link)
        else:
            lines[-1] += f" {link}"
    if len(lines) == 1:
        return f"{name} {lines[0]}"
    return rf"\begin{{aligned}}{name} &" + r" \\ &".join(lines) + r"\end{aligned}"
