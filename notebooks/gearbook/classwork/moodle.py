"""The problems as a question bank in Moodle XML.

A problem with one answer is a numerical question. One with several is a cloze question with a numerical gap for each,
so that its parts stay together when a quiz draws a variant.
"""

import base64
import re
from html import escape
from itertools import islice
from os import PathLike
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from gearlib.base import DesignError, whole, write_text

from .. import CHAPTERS
from ..problems.bank import credit_problems, read_kinds, read_seed
from ..problems.problem import Problem
from ..problems.question import Question
from ..text import as_html, inline_html
from .sheets import Sheet

CATEGORY = "$course$/top/Planetary gears"
HOW_TO_TYPE = (
    "Type each answer as a number alone, with no unit. Use a point for decimals and the hyphen key for a minus sign, "
    "as in -458.3. Type no comma, space or fraction. Keep at least four significant digits along the way."
)
"""Moodle in English reads 458,3 as 4583, and refuses a true minus sign."""
_ANY_TEXT = "{1:SHORTANSWER:=*~%0%000000000000}"  # the second choice only makes the box wide enough


def moodle_xml(
    path: str | PathLike[str] | None = None,
    *,
    seed: int | str,
    kinds: Any = CHAPTERS,
    variants: int = 20,
    edition: int = 1,
) -> str | None:
    """Write so many `variants` of each kind to a file, or return the text if no path is given.

    Each kind has a category. Likely slips get their own feedback, and the working is the general feedback.
    The other arguments are as in `set_work`. A bank shares no seed with sheets, nor numbers with the practice pages.
    """
    variants = whole("variants", variants, most=200)
    quiz = Element("quiz")
    for kind in dict.fromkeys(read_kinds(kinds, edition)):
        category = f"{CATEGORY}/{CHAPTERS.index(kind.chapter) + 1:02} {kind.chapter}/{kind.name}"
        _text(SubElement(quiz, "question", type="category"), "category", category)
        for number, problem in enumerate(islice(credit_problems(kind, f"moodle/{read_seed(seed)}"), variants), 1):
            if problem.task:
                raise DesignError(
                    f"kinds: Moodle cannot grade {kind.name!r}, which has many right answers: use set_work"
                )
            _question(quiz, f"{kind.title} {number:02}", problem)
    if path is None:
        return _as_xml(quiz)
    write_text(path, _as_xml(quiz), ".xml")
    return None


def answer_quiz(title: str, sheet: Sheet) -> str:
    """Questions that only collect the answers to printed sheets, as text: one for each problem, with a box a part."""
    quiz = Element("quiz")
    questions = sheet.questions
    for number, labels in enumerate(sheet.labels, 1):
        text = f"<p>Type your answers to problem {number} of your own sheet, to the digits that it names. "
        text += "Type each as a number alone, as in -458.3, with no mark between the thousands.</p>"
        for label in labels:
            text += f"<p>{label}: {_ANY_TEXT} {escape(questions[label].unit)}</p>"
        question = SubElement(quiz, "question", type="cloze")
        _text(question, "name", f"{title}, problem {number:02}")
        _text(question, "questiontext", text, format="html")
    return _as_xml(quiz)


def _as_xml(quiz: Element) -> str:
    ElementTree.indent(quiz)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(quiz, encoding="unicode")}\n'


def _text(parent: Element, tag: str, text: str, **attributes: Any) -> Element:
    element = SubElement(parent, tag, **attributes)
    SubElement(element, "text").text = text
    return element


def _question(quiz: Element, name: str, problem: Problem) -> None:
    asked = list(problem.questions.values())
    several = len(asked) > 1
    question = SubElement(quiz, "question", type="cloze" if several else "numerical")
    prompts = [f"<p>{inline_html(each.prompt)} ({each.precision}): {_gap(each) * several}</p>" for each in asked]
    _text(question, "name", name)
    diagram = problem.diagram
    text = f"{as_html(problem.statement)}{_image(diagram)}<p><em>{HOW_TO_TYPE}</em></p>{''.join(prompts)}"
    statement = _text(question, "questiontext", text, format="html")
    if diagram:
        file = SubElement(statement, "file", name="diagram.svg", path="/", encoding="base64")
        file.text = base64.b64encode(diagram.encode()).decode()
    _text(question, "generalfeedback", problem.solution.html(), format="html")
    if several:
        return
    for percent, value, tolerance, feedback in _answers(asked[0]):
        answer = SubElement(question, "answer", fraction=str(percent))
        SubElement(answer, "text").text = value
        SubElement(answer, "tolerance").text = tolerance
        _text(answer, "feedback", inline_html(feedback), format="html")


def _image(diagram: str) -> str:
    """The diagram goes in as a file of the question, since Moodle's editor and filters may strip SVG in the text."""
    if not diagram:
        return ""
    words = escape(ElementTree.fromstring(diagram).findtext("{*}title", ""))
    return f'<p><img src="@@PLUGINFILE@@/diagram.svg" alt="{words}" style="max-width: 100%"></p>'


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
