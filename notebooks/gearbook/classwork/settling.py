"""The file in which a lecturer settles what is not marked, or overrules a mark."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from gearlib.base import DesignError, UserText, read_sheets, readings, write_csv
from gearlib.course import Student, name_key

from ..problems.question import Verdict
from .paper import Paper
from .sheets import Sheet

HEADINGS = ("No.", "Student", "Part", "Answer", "Key", "Out of", "Reason", "Decision", "Comment")
ALL = "all"
SETTLED = "Settled by the lecturer"
_SHARES = {"right": 1, "wrong": 0}


class Decision(NamedTuple):
    """One row that has a decision, or so far only a comment. `cells` follows `HEADINGS`."""

    where: str
    cells: tuple[str, ...]

    def cell(self, heading: str) -> str:
        """The text under a heading."""
        return self.cells[HEADINGS.index(heading)]

    @property
    def sheet(self) -> int:
        """The number in a decision such as "sheet 7", which marks the student's answers on that sheet; or else 0."""
        found = re.fullmatch(r"sheet ?(\d{1,6})", self.cell("Decision").casefold())
        return int(found[1]) if found else 0

    def sheet_in(self, sheets: Sequence[Sheet]) -> Sheet:
        """The sheet that it names."""
        for sheet in sheets:
            if sheet.number == self.sheet:
                return sheet
        raise DesignError(f"{self.where}: this work has no sheet {self.sheet}. Mark from the work as it was handed out")

    def place_in(self, students: Sequence[Student]) -> int:
        """The position of its student. The number and the name must agree, where both are given."""
        number = self.cell("No.").removesuffix(".0")
        name = name_key(self.cell("Student"))
        places = [place for place, student in enumerate(students) if number in ("", str(student.number))]
        places = [place for place in places if name in ("", name_key(students[place].shown))]
        if len(places) != 1:
            raise DesignError(
                f"{self.where}: no one student is No. {number!r} and {self.cell('Student')!r}. "
                "If a spreadsheet has spoilt the name, save the file as CSV UTF-8"
            )
        return places[0]


def read_decisions(path: Any) -> list[Decision]:
    """The rows of the file that the lecturer has written in. It may have been saved again by a spreadsheet."""
    for sheet in read_sheets(path, HEADINGS):
        places: dict[str, int] = {}
        decisions = []
        for number, cells in sheet.rows.items():
            texts = [cell.casefold() for cell in cells]
            if {"part", "decision"} <= {*texts}:
                places = {each: texts.index(each.casefold()) for each in HEADINGS if each.casefold() in texts}
                width = len(cells)
            elif places:
                own = {heading: _unquoted(cells[place]) for heading, place in places.items() if place < len(cells)}
                where = f"row {number} of {Path(path).name!r}"
                is_split = sheet.separator == "," and not sheet.name and own.get("Comment", "").isdecimal()
                if len(cells) > width or (is_split and own["Decision"].isdecimal()):
                    raise DesignError(f"{where}: a comma has split a cell. Put quotation marks round it")
                if own.get("Decision") or own.get("Comment"):
                    decisions.append(Decision(where, tuple(own.get(heading, "") for heading in HEADINGS)))
        if places:
            return decisions
    raise DesignError(f"{Path(path).name!r} has no columns Part and Decision, as a file from to_settle has")


def settled_paper(paper: Paper, decision: Decision) -> Paper:
    """The paper with one decision applied. A decision on an answer that has since changed is refused."""
    if decision.sheet or not decision.cell("Decision"):
        return paper
    part = decision.cell("Part")
    labels = [label for label in paper.verdicts if part.casefold() in (ALL, label.casefold())]
    if not labels:
        raise DesignError(f"{decision.where}: the part must be {ALL} or one of {', '.join(paper.verdicts)}")
    shown = decision.cell("Answer")
    if shown and _plain(shown) != _plain(_answer(paper, labels)):
        raise DesignError(f"{decision.where} settles {shown}, but the answer is now {_answer(paper, labels)}")
    if paper.awarded.keys() & labels:
        raise DesignError(f"{decision.where} settles {part} a second time: keep one decision")
    share = _share(decision, sum(paper.worth[label] for label in labels))
    words = "right" if share == 1 else "partly right" if share else "not right"
    verdict = Verdict("right" if share == 1 else "wrong", f"{SETTLED}: {words}. {decision.cell('Comment')}".strip())
    return paper._replace(
        verdicts={**paper.verdicts, **dict.fromkeys(labels, verdict)},
        awarded={**paper.awarded, **{label: share * paper.worth[label] for label in labels}},
    )


def write_to_settle(papers: Sequence[Paper], decisions: Sequence[Decision], path: Any, comma: bool) -> str | None:
    """The open parts, and then the decisions so far. A file with other decisions is not replaced."""
    exists = path is not None and Path(path).is_file() and Path(path).stat().st_size
    if exists and not {each.cells for each in read_decisions(path)} <= {each.cells for each in decisions}:
        raise DesignError(f"{Path(path).name!r} holds decisions that these marks lack: mark with settled= first")
    rows: list[Sequence[Any]] = [HEADINGS]
    noted = {(each.cell("No."), each.cell("Part")) for each in decisions if not each.cell("Decision")}
    for paper in papers:
        rows += [row for row in _open_rows(paper) if (str(row[0]), row[2]) not in noted]
    rows += [list(map(UserText, decision.cells)) for decision in decisions]
    return write_csv(rows, path, encoding="utf-8-sig", decimal_comma=comma)


def _open_rows(paper: Paper) -> Iterator[list[Any]]:
    parts = {label: [label] for label in paper.unsettled}
    if paper.is_misplaced and parts and not paper.awarded:
        parts = {ALL: list(paper.verdicts)}
    keys = _keys(paper) if parts else {}
    for part, labels in parts.items():
        worth = f"{sum(paper.worth[label] for label in labels):.4g}"
        reason = UserText(paper.verdicts[labels[0]].message)
        answer = UserText(_answer(paper, labels))
        yield [
            paper.student.number,
            UserText(paper.student.shown),
            part,
            answer,
            keys.get(part, ""),
            worth,
            reason,
            "",
            "",
        ]


def _keys(paper: Paper) -> dict[str, str]:
    """The right answers, but none where they rest on the student's own teeth and those are unknown."""
    keys: dict[str, str] = {}
    sheet = paper.worked
    for problem, labels in zip(sheet.problems, sheet.labels, strict=True):
        if not problem.task or any(paper.verdicts[label].outcome in _SHARES for label in labels):
            keys |= {label: problem.questions[name].printed for label, name in labels.items()}
    return keys


def _unquoted(cell: str) -> str:
    """Without the apostrophe that kept it from being read as a formula."""
    return re.sub("^'(?=['=+@-])", "", cell)


def _answer(paper: Paper, labels: Sequence[str]) -> str:
    """With a word in front, so that no spreadsheet makes it a number or a date."""
    return f"typed: {' | '.join(paper.typed.get(label, '') for label in labels)}".strip()


def _plain(text: str) -> str:
    return re.sub(r"['\s]", "", text)


def _share(decision: Decision, worth: float) -> float:
    text = decision.cell("Decision").casefold()
    if text in _SHARES:
        return _SHARES[text]
    for reading in readings(text)[:1]:
        points = reading.value * worth if reading.has_unit else reading.value
        if 0 <= points <= worth * 1.0005:  # the file shows four digits
            return 1 if points >= worth * 0.9995 else points / worth
    raise DesignError(
        f"{decision.where}: the decision must be right, wrong, points from 0 to {worth:.4g}, or a sheet as in "
        f"'sheet 7', not {decision.cell('Decision')!r}"
    )
