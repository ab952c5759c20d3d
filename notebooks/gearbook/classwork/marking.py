"""Marking set work from a spreadsheet. An answer that cannot be read for certain is not marked, and never wrong."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from gearlib.base import in_words, with_progress
from gearlib.course import MISSING, NO_ROW, NOT_MARKED, Roll, Row, Student, misplaced, read_hand_ins

from ..problems.question import Verdict
from .marks import Marks
from .other_sheets import SheetFinder
from .paper import Paper
from .responses import headings, response_in
from .saved import Saved
from .settling import read_decisions, settled_paper
from .sheets import Dealer, Sheet

_OTHER_DRAW = "The answers fit the numbers that this student gets in another class list. Mark from the saved work."
_NO_COLUMN = "No column has this label. Name its heading in columns=."


def mark_sheets(work: Saved, path: Any, encoding: str | None, columns: Any, attempt: Any, settled: Any) -> Marks:
    """The marks of a class, from its file of answers and any decisions of the lecturer."""
    decisions = [] if settled is None else read_decisions(settled)
    handed = read_hand_ins(path, Roll(work.students), headings(work.sheets[0]), columns, encoding, attempt)
    chosen = {each.place_in(work.students): each.sheet_in(work.sheets) for each in decisions if each.sheet}
    papers = []
    for place in with_progress(range(len(work.sheets)), "Marking"):
        sheet = chosen.get(place, work.sheets[place])
        rows = handed.counting[place]
        typed, verdicts = _merged(sheet, rows, columns or ())
        if not handed.rows[place]:
            verdicts = dict.fromkeys(verdicts, Verdict(MISSING, NO_ROW))
        if place not in chosen:
            verdicts |= _other_draws(work.dealer, sheet, typed, verdicts)
        student = _with_address(work.students[place], rows)
        is_shared = any(len(row.owners) > 1 for row in rows)
        papers.append(Paper(student, sheet, typed, verdicts, work.points, is_shared=is_shared))
    for place, reason in _misplaced(work, papers, chosen).items():
        verdicts = dict.fromkeys(work.points, Verdict(NOT_MARKED, reason))
        papers[place] = papers[place]._replace(verdicts=verdicts, is_misplaced=True)
    for decision in decisions:
        place = decision.place_in(work.students)
        papers[place] = settled_paper(papers[place], decision)
    unknown = {name or f"(no name, {number})": hint for number, (name, hint) in enumerate(handed.strangers, 1)}
    return Marks.of(papers, work, unknown, Path(path).resolve(), decisions)


def _with_address(student: Student, rows: Sequence[Row]) -> Student:
    """Where the class list has no address, that in the student's own row serves the gradebook."""
    typed = {row.clue("email") for row in rows if "@" in row.clue("email") and not row.doubt}
    return student._replace(email=typed.pop()) if len(typed) == 1 and not student.email else student


def _merged(sheet: Sheet, rows: Sequence[Row], named: Collection[str]) -> tuple[dict[str, str], dict[str, Verdict]]:
    """For each label, the text and the one verdict that all the rows which count support."""
    marked = [(row, *_marked_row(sheet, row, named)) for row in rows]
    typed = {}
    verdicts = {}
    for label, question in sheet.questions.items():
        given = [(row, texts.get(label, ""), found[label]) for row, texts, found in marked if label in found]
        answered = [each for each in given if each[2].outcome != MISSING] or given
        typed[label] = " or ".join(dict.fromkeys(text for _, text, _ in answered if text))
        if len({verdict.outcome for *_, verdict in answered}) > 1:
            places = in_words(row.place for row, *_ in answered)
            reason = f"The answers differ in {places}. Say which counts with attempt=, or keep one row."
            verdicts[label] = Verdict(NOT_MARKED, reason)
        elif answered:
            _, typed[label], verdicts[label] = answered[-1]
        else:
            verdicts[label] = Verdict(NOT_MARKED, _NO_COLUMN) if rows else question.check("")
    return typed, verdicts


def _marked_row(sheet: Sheet, row: Row, named: Collection[str]) -> tuple[dict[str, str], dict[str, Verdict]]:
    typed, doubts = response_in(row, sheet, named)
    verdicts = {}
    for label, verdict in sheet.check(typed).items():
        if label in doubts and verdict.outcome != "right":
            verdicts[label] = Verdict(NOT_MARKED, doubts[label])
        elif verdict.outcome == "not read":
            verdicts[label] = Verdict(NOT_MARKED, f"{typed.get(label, '')[:40]!r} in {row.place}: {verdict.message}")
        elif label in typed:
            verdicts[label] = verdict
    if row.doubt and (len(row.owners) > 1 or any(verdict.outcome == "wrong" for verdict in verdicts.values())):
        verdicts = dict.fromkeys(sheet.questions, Verdict(NOT_MARKED, row.doubt))
    return typed, verdicts


def _other_draws(
    dealer: Dealer, sheet: Sheet, typed: Mapping[str, str], verdicts: Mapping[str, Verdict]
) -> dict[str, Verdict]:
    found: dict[str, Verdict] = {}
    for place, names in enumerate(sheet.labels):
        if sum(verdicts[label].outcome == "wrong" for label in names) >= len(names) / 2:
            answers = {name: typed[label] for label, name in names.items()}
            if any(problem.check(answers).ok for problem in dealer.other_draws(sheet, place)):
                found |= dict.fromkeys(names, Verdict(NOT_MARKED, _OTHER_DRAW))
    return found


def _misplaced(work: Saved, papers: Sequence[Paper], chosen: Collection[int]) -> dict[int, str]:
    @cache
    def finder(spares: bool) -> SheetFinder:
        return SheetFinder([*work.sheets, *(work.dealer.spares(len(work.sheets)) if spares else ())])

    def is_suspect(place: int) -> bool:
        verdicts = papers[place].verdicts.values()
        return place not in chosen and any(verdict.outcome in ("wrong", NOT_MARKED) for verdict in verdicts)

    present = [place for place, paper in enumerate(papers) if any(paper.typed.values())]
    return misplaced(
        filter(is_suspect, present),
        max(present, default=0),
        lambda place, spares: finder(spares).other(place, papers[place].typed),
    )
