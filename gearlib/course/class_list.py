"""Reading a class list: a count, names, a table, or a file as Moodle or a registry gives it."""

import re
from collections.abc import Mapping, Sequence
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any

from ..base import DesignError, is_collection, one_line, read_sheets, whole
from .headings import ADDRESS, EMAIL, NAME, NAME_PARTS, STUDENT_ID, counts_rows, has_address, joined, places_of
from .roll import Student, name_key, words_of

MOST_STUDENTS = 2000
_NOT_A_STUDENTS_NAME = r".*\b(course|group|class|module|programme|program|user|teacher|tutor|lecturer)\b.*"

_TOTAL = r"(total|sum|count|[ув]сього|разом|итого|всего)( students| \d+)*"


def read_class(students: Any) -> list[Student]:
    """The students, numbered from 1 in the order given. A count gives students with no names."""
    if isinstance(students, str | PathLike):
        return _from_file(students)
    if hasattr(students, "columns"):
        return _from_table(students)
    if not (is_collection(students) or isinstance(students, Mapping)):
        return [Student(number + 1) for number in range(whole("students", students, most=MOST_STUDENTS))]
    names = list(islice(students, MOST_STUDENTS + 1))
    if not 0 < len(names) <= MOST_STUDENTS or not all(isinstance(name, str) for name in names):
        raise DesignError(f"students must be a count, or 1 to {MOST_STUDENTS} names as text, or a file")
    if isinstance(students, set | frozenset):
        names.sort()  # a set's order changes between runs
    return [Student(number, name) for number, name in enumerate(names, 1)]


def _from_table(table: Any) -> list[Student]:
    headings = list(table.columns)
    places = [0] if len(headings) == 1 else _name_places(headings)
    if not places:
        raise DesignError(f"students is a table with the columns {headings}: give the one that holds the names")
    parts = [[student.name for student in read_class(table[headings[place]])] for place in places]
    names = [" ".join(words) for words in zip(*parts, strict=True)]

    def column(pattern: str) -> list[str]:
        for place in places_of(pattern, headings):
            return [str(cell) if isinstance(cell, str | int) else "" for cell in table[headings[place]]]
        return [""] * len(names)

    lines = zip(names, column(EMAIL), column(f"(?!id$)({STUDENT_ID})"), strict=True)
    return [Student(number, *line) for number, line in enumerate(lines, 1)]


def _from_file(path: Any) -> list[Student]:
    try:
        sheets = read_sheets(path, [NAME, *NAME_PARTS])
    except DesignError as error:
        raise DesignError(f"students must be a count, names or a class list, but {error}") from None
    file = Path(path).name
    if not sheets[0].name:  # one text, split at each separator in turn: the widest header shows the true one
        sheets = [max(sheets, key=lambda sheet: len(_first_header(sheet.rows)))]
    students: list[Student] = []
    for sheet in sheets:
        students += _listed(file, sheet.rows)
    if not students:
        first = next(iter(sheets[0].rows.values()), [])
        raise DesignError(
            f"students: {file!r} has no names under a heading such as Name, or First name and Last name. "
            + (f"It starts with {', '.join(first)[:200]!r}" if first else "It is empty")
        )
    students = _each_once(file, students)
    if len(students) > MOST_STUDENTS:
        raise DesignError(f"students: {file!r} lists {len(students)}, and at most {MOST_STUDENTS} can be set work")
    return [student._replace(number=number) for number, student in enumerate(students, 1)]


def _name_places(cells: Sequence[Any]) -> list[int]:
    given, family, patronymic = (places_of(pattern, cells)[:1] for pattern in NAME_PARTS)
    others = places_of(f"{_NOT_A_STUDENTS_NAME}|{ADDRESS}", cells)
    whole_name = [place for place in places_of(NAME, cells) if place not in others]
    if family and not given and whole_name:  # Surname and Name
        return [whole_name[0], *family]
    return whole_name[:1] or (given + patronymic + family if given and family else [])


def _first_header(rows: Mapping[int, list[str]]) -> list[str]:
    """The widest row near the top that has a heading of names. A title may have the word "name" in it too."""
    top = [cells for cells in islice(rows.values(), 20) if not has_address(cells)]
    return max(filter(_name_places, top), key=len, default=[])


def _listed(file: str, rows: Mapping[int, list[str]]) -> list[Student]:
    """The students beneath a sheet's header, each with the number of their row."""
    header = _first_header(rows)
    if not header:
        return []
    start = next(number for number, cells in rows.items() if cells == header)
    body = {number: cells for number, cells in rows.items() if number > start and cells != header}
    name = _name_places(header)
    email = places_of(EMAIL, header)[:1]
    ids = [place for place in places_of(STUDENT_ID, header) if not counts_rows(list(body.values()), place)]
    students = []
    for number, cells in body.items():
        if len(header) == 1:
            cells = [", ".join(cells)]  # King, Ada
        student = Student(number, one_line(joined(cells, name)), joined(cells, email), joined(cells, ids[:1]))
        is_shifted = "@" not in student.email and any("@" in cell for cell in cells[min(email, default=len(cells)) :])
        if is_shifted or len(cells) > len(header) and not student.email and name[-1] == len(header) - 1:
            raise DesignError(f"students: row {number} of {file!r} does not fit its header: put its name in quotes")
        is_footer = len(cells) == 1 < len(header) and re.search(r"[:\d]", cells[0])
        is_student = student.email or (words_of(student.name) and not places_of(_TOTAL, [student.name]))
        if is_student and not is_footer:
            students.append(student._replace(name=student.name or student.email))
    return students


def _each_once(file: str, students: Sequence[Student]) -> list[Student]:
    """A student who is listed again, as in a second group, gets one sheet. Two who share an address are refused."""
    seen: dict[str, Student] = {}
    kept = []
    for student in students:
        keys = [key for key in (student.email.casefold(), student.id_number) if re.search(r"[@\d]", key)]
        earlier = next((seen[key] for key in keys if key in seen), None)
        if earlier and name_key(earlier.name) != name_key(student.name):
            rows = f"rows {earlier.number} and {student.number} of {file!r}"
            raise DesignError(f"students: {rows} have one address or ID, but two names")
        if not earlier:
            kept.append(student)
            seen |= dict.fromkeys(keys, student)
    return kept
