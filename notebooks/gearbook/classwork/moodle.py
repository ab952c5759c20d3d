"""The problems as a question bank in Moodle XML.

A problem with one answer is a numerical question. One with several is a cloze question with a numerical gap for each,
so that its parts stay together when a quiz draws a variant.
"""

import re
from itertools import islice
from os import PathLike
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from gearlib.base import whole, write_text

from .. import CHAPTERS
from ..problems.bank import credit_problems, read_kinds, read_seed
from ..problems.problem import Problem, Question
from ..text import as_html, inline_html

CATEGORY = "$course$/top/Planetary gears"


def moodle_xml(
    path: str | PathLike[str] | None = None, *, seed: int | str, kinds: Any = CHAPTERS, variants: int = 20
) -> str | None:
    """Write so many `variants` of each kind to a file, or return the text if no path is given.

    Each kind has a category. Likely slips get their own feedback, and the working is the general feedback.
    `kinds` and `seed` are as in `set_work`. A bank shares no seed with sheets, nor numbers with the practice pages.
    """
    variants = whole("variants", variants, most=200)
    quiz = Element("quiz")
    for kind in dict.fromkeys(read_kinds(kinds)):
        category = f"{CATEGORY}/{CHAPTERS.index(kind.chapter) + 1:02} {kind.chapter}/{kind.name}"
        _text(SubElement(quiz, "question", type="category"), "category", category)
        for number, problem in enumerate(islice(credit_problems(kind, f"moodle/{read_seed(seed)}"), variants), 1):
            _question(quiz, f"{kind.title} {number:02}", problem)
    ElementTree.indent(quiz)
    text = f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(quiz, encoding="unicode")}\n'
    if path is None:
        return text
    write_text(path, text, ".xml")
    return None


def _text(parent: Element, tag: str, text: str, **attributes: Any) -> None:
    SubElement(SubElement(parent, tag, **attributes), "text").text = text


def _question(quiz: Element, name: str, problem: Problem) -> None:
    asked = list(problem.questions.values())
    several = len(asked) > 1
    question = SubElement(quiz, "question", type="cloze" if several else "numerical")
    prompts = [f"<p>{inline_html(each.prompt)}: {_gap(each) if several else ''}</p>" for each in asked]
    _text(question, "name", name)
    _text(question, "questiontext", as_html(problem.statement) + "".join(prompts), format="html")
    _text(question, "generalfeedback", problem.solution.html(), format="html")
    if several:
        return
    for percent, value, tolerance, feedback in _answers(asked[0]):
        answer = SubElement(question, "answer", fraction=str(percent))
        SubElement(answer, "text").text = value
        SubElement(answer, "tolerance").text = tolerance
        _text(answer, "feedback", inline_html(feedback), format="html")


def _answers(question: Question) -> list[tuple[int, str, str, str]]:
    """The per cent of the mark, the value, the tolerance and the feedback. Moodle takes the first that fits."""
    return [
        (100 * (verdict.outcome == "right"), _decimal((low + high) / 2), _decimal((high - low) / 2), verdict.message)
        for low, high, verdict in question.windows()
    ]


def _decimal(value: float) -> str:
    return f"{value:.7f}".rstrip("0").rstrip(".")


def _gap(question: Question) -> str:
    choices = []
    for percent, value, tolerance, feedback in _answers(question):
        escaped = re.sub("[}#~]", r"\\\g<0>", inline_html(feedback))
        choices.append(f"%{percent}%{value}:{tolerance}#{escaped}")
    return "{1:NUMERICAL:" + "~".join(choices) + "}"
