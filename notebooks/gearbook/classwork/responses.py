"""A student's answers in a row of a file: a cell for each part, or one for a whole problem as Moodle gives it."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from gearlib.base import DesignError
from gearlib.course import TEETH_HEADINGS, Row, cloze_parts, is_blank, may_be_date, read_answer

from ..problems.problem import Problem
from ..problems.question import Question
from .sheets import Sheet

DATE_SERIALS = range(36_526, 54_789)  # the years 2000 to 2049, as a spreadsheet counts days
_LEAD = "(q|question|problem|answer|response|відповідь|ответ|задача) ?"
_CYRILLIC = {"a": "а", "b": "б", "c": "вс", "d": "г"}
_ADVICE = "Name the right heading in columns=."


class Response(NamedTuple):
    """The text typed for each label that the row has a place for, and why a text may be right though it is refused."""

    typed: dict[str, str]
    doubts: dict[str, str]


def headings(sheet: Sheet) -> dict[str, list[str]]:
    """Patterns for the heading of each part, such as Q1a or "Answer 1a: speed", and of each problem, such as Q1.

    There are more of the second sort than problems, since a quiz may have other questions too.
    """
    wanted = {}
    for label in sheet.questions:
        letters = label[-1] + _CYRILLIC.get(label[-1], "")
        wanted[label] = [f"(?!.*(score|points|feedback))({_LEAD})?{label[1:-1]} ?[{letters}]( .*)?"]
    for number in range(1, len(wanted) + 2):
        wanted[f"Q{number}"] = [f"(response|відповідь|ответ) {number}", f"(q|answer|problem|задача) ?{number}"]
    if len(sheet.problems) == 1:
        wanted["Q1"] += TEETH_HEADINGS["teeth"] if sheet.problems[0].task else ["online text"]
    return wanted


def response_in(row: Row, sheet: Sheet, named: Collection[str]) -> Response:
    """What a row answers. The columns that are `named` were chosen by the lecturer."""
    response = Response({}, {})
    wholes = [key for key in row.header.columns if key[-1].isdecimal()]
    has_parts = any(cloze_parts(row.cell(key)) for key in wholes)
    if len(wholes) == len(sheet.questions) > len(sheet.problems) and not has_parts and not named:
        response.typed.update(zip(sheet.questions, map(row.cell, wholes), strict=True))  # a question for each part
    else:
        for number, (problem, labels) in enumerate(zip(sheet.problems, sheet.labels, strict=True), 1):
            _add_problem(response, row, f"Q{number}", problem, list(labels))
            if f"Q{number}" in {*wholes} - {*named} and len(wholes) != len(sheet.problems):
                doubt = f"The file does not have one response for each problem. {_ADVICE}"
                response.doubts.update(dict.fromkeys(labels.keys() - row.header.columns.keys(), doubt))
            for other in wholes:
                if other != f"Q{number}" and _solves(row.cell(other), problem):
                    doubt = f"The answers to problem {number} seem to stand under {other} in {row.place}. {_ADVICE}"
                    response.doubts.update(dict.fromkeys(labels, doubt))
    questions = sheet.questions
    for label, text in response.typed.items():
        if re.fullmatch(r"\d{5}", text) and int(text) in DATE_SERIALS and abs(questions[label].value) < 100:
            response.doubts[label] = f"{text} in {row.place} may be an answer that the spreadsheet took for a date."
    if any(row.cells[row.header.width :]) or _is_split(row, questions):
        doubt = f"A comma may have split an answer in {row.place}, and moved the later ones. Put it in quotation marks."
        response.doubts.update(dict.fromkeys(questions, doubt))
    return response


def _add_problem(response: Response, row: Row, whole: str, problem: Problem, labels: list[str]) -> None:
    if text := row.cell(whole):
        parts = _parts(text, problem)
        if len(parts) == len(labels):
            response.typed.update(zip(labels, parts, strict=True))
            doubt = _doubt(row, whole, problem)
        else:
            doubt = f"{text[:40]!r} in {row.place} is not the {len(labels)} answers of {whole}. {_ADVICE}"
        response.doubts.update(dict.fromkeys(labels if doubt else (), doubt))
    elif whole in row.header.columns:
        response.typed.update(dict.fromkeys(labels, ""))
    for place, label in enumerate(labels):
        if label in row.header.columns:
            parts = cloze_parts(row.cell(label))
            response.typed[label] = parts[place] if len(parts) == len(labels) else row.cell(label)
            response.doubts.pop(label, None)
    response.typed.update({label: "" for label in labels if is_blank(response.typed.get(label, "?"))})


def _parts(text: str, problem: Problem) -> list[str]:
    """The answers in a cell that holds a whole problem."""
    if parts := cloze_parts(text):
        return parts
    count = len(problem.questions)
    if count > 1 and all(isinstance(question.value, int) for question in problem.questions.values()):
        try:
            return list(map(str, read_answer(text, None, count).teeth))
        except DesignError:
            return []
    return text.split(";") if count > 1 else [text]


def _solves(text: str, problem: Problem) -> bool:
    parts = _parts(text, problem)
    return len(parts) == len(problem.questions) and problem.check(dict(zip(problem.questions, parts, strict=True))).ok


def _doubt(row: Row, whole: str, problem: Problem) -> str:
    if may_be_date(row.cell(whole)):
        return f"A spreadsheet may have rewritten {row.cell(whole)!r} in {row.place} as a date or a time."
    beside = row.header.columns[whole] + 1
    if "right answer" not in "".join(row.header.headings[beside : beside + 1]).casefold():
        return ""
    moodles = "".join(row.cells[beside : beside + 1])
    for question, text in zip(problem.questions.values(), _parts(moodles, problem), strict=False):
        if any(question.meanings(text)) and question.check(text).outcome == "wrong" and not problem.task:
            return f"Moodle set other numbers than this sheet's in {row.place}, and has graded them itself."
    return ""


def _is_split(row: Row, questions: Mapping[str, Question]) -> bool:
    """Whether a refused answer would be right if some commas in the row were part of a number."""
    if row.header.separator != ",":
        return False
    for label, question in questions.items():
        if label in row.header.columns and question.check(row.cell(label)).outcome != "right":
            texts = _other_texts(row, row.header.columns[label])
            if any(question.check(text).outcome in ("right", "not read") for text in texts if question.meanings(text)):
                return True
    return False


def _other_texts(row: Row, place: int) -> Iterator[str]:
    """What a column may hold, if pairs of cells up to it are each one number."""
    cells = row.cells
    has_points = any(re.fullmatch(r"[-−]?\d+\.\d+", row.cell(label)) for label in row.header.columns)
    after_comma = r"\d{3}(?!\d)" if has_points else r"\d"  # who marks decimals with a point has commas for thousands
    pairs = [
        start
        for start in range(min(row.header.columns.values()), len(cells) - 1)
        if re.fullmatch(rf"[^,]*?(?<![\d.])\d+,{after_comma}[^,]*", f"{cells[start]},{cells[start + 1]}")
    ]
    for start in range(place, len(cells)):
        if sum(pair + 1 < start for pair in pairs) >= start - place:
            yield from [cells[start]] * (start > place)
            yield from [f"{cells[start]},{cells[start + 1]}" for pair in pairs if pair == start]
