"""Set work as a plain file. It holds each problem's seed, and its answers to show that the seed still gives them."""

import json
import math
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from gearlib.base import DesignError, with_progress
from gearlib.course import Student

from ..problems.bank import read_kind
from ..problems.problem import Kind
from .sheets import Dealer, Sheet

FILE = "work.json"
FORMAT = 4


class Saved(NamedTuple):
    """All that the file holds."""

    title: str
    dealer: Dealer
    points: Mapping[str, float]
    students: Sequence[Student]
    sheets: Sequence[Sheet]


def as_json(saved: Saved) -> str:
    """The file's text."""
    sheets = [
        student._asdict()
        | {
            "seeds": [problem.seed for problem in sheet.problems],
            "key": {label: float(f"{question.value:.10g}") for label, question in sheet.questions.items()},
        }
        for student, sheet in zip(saved.students, saved.sheets, strict=True)
    ]
    content = {
        "format": FORMAT,
        "title": saved.title,
        "seed": saved.dealer.seed,
        "edition": saved.dealer.edition,
        "kinds": [{"name": kind.name, "edition": kind.edition} for kind in saved.dealer.kinds],
        "points": {label: float(points) for label, points in saved.points.items()},
        "sheets": sheets,
    }
    return json.dumps(content, ensure_ascii=False, indent=1) + "\n"


def read_saved(folder: Any, own_kinds: Sequence[Kind]) -> Saved:
    """The work in a folder, or in the file itself."""
    if not isinstance(folder, str | PathLike):
        raise DesignError(f"folder must name the folder of saved work, not {folder!r}")
    path = Path(folder) if Path(folder).is_file() else Path(folder, FILE)
    if not path.is_file():
        advice = " If it holds older sheets, call set_work as you did then." * Path(folder, "sheets.html").exists()
        raise DesignError(f"folder {str(folder)!r} has no {FILE}.{advice}")
    try:
        content = json.loads(path.read_bytes())
        if content["format"] != FORMAT:
            raise DesignError(f"it has format {content['format']}, and this release reads {FORMAT}")
        return _remade(content, {kind.name: kind for kind in own_kinds})
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        cause = error if isinstance(error, DesignError) else f"it is damaged, or is no saved work ({error!r})"
        raise DesignError(f"{path} cannot be loaded: {cause}") from None


def _remade(content: Any, own_kinds: Mapping[str, Kind]) -> Saved:
    kinds = [read_kind(own_kinds.get(each["name"], each["name"]), each["edition"]) for each in content["kinds"]]
    students = []
    sheets = []
    for entry in with_progress(content["sheets"], "Loading the work"):
        student = Student(int(entry["number"]), *(str(entry[field]) for field in Student._fields[1:]))
        problems = tuple(kind.make(seed) for kind, seed in zip(kinds, entry["seeds"], strict=True))
        sheet = Sheet(student.number, student.name, problems)
        for label, question in sheet.questions.items():
            if not math.isclose(question.value, entry["key"][label], rel_tol=1e-6, abs_tol=1e-9):
                raise DesignError(f"its key to {label} of sheet {sheet.number} is not what that problem's seed gives")
        students.append(student)
        sheets.append(sheet)
    points = {label: float(content["points"][label]) for label in sheets[0].questions}
    return Saved(str(content["title"]), Dealer(kinds, content["seed"], content["edition"]), points, students, sheets)
