"""Finding the header of a file of answers, and what each of its columns holds.

Exports name a student in several ways at once: a name, an address, a row's number. The columns that hold the names,
addresses or IDs of the class are used, whatever their headings, and a sheet's number only where those do not decide.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ..base import DesignError, choice, in_order, one_line
from ..base.spreadsheets import Sheet, read_sheets
from .roll import Roll, words_of

NAME = (
    r"students?|студент(ка)?|(?!.*(first|last|given|family|file)).*\bname\b.*"
    r"|(ваш. )?(п ?і ?б|ф ?и ?о)\b.*|(ваш. )?(прізвище|фамилия) .+|повне імя|полное имя"
)
NAME_PARTS = (
    "(first|given) ?names?|forenames?|імя|имя",
    "surname|(last|family) ?name|прізвище|фамилия",
    "отчество|по батькові",
)
EMAIL = r".*\be ?mail.*|.*електронн.*|.*электронн.*"
ADDRESS = f"{EMAIL}|username"
STUDENT_ID = (
    "(student |sis user )?id( ?number| no)?|student (number|no)|(matric|registration).*"
    "|.*(залік|зачет|студентськ|студенческ).*|(ідентифікаційний|индивидуальный) номер"
)
TASK_NUMBER = "(task|assignment|variant|sheet)( no| number)?|((номер|no) )?(варіант|вариант|завдання|задани).?"
NUMBER = "(students? )?(id|no|number|id number)|no [пз] п|номер"
TIMES = (
    "attempt( no| number)?|спроба|попытка",
    "started( on)?|start time|timestamp|date|submitted( at| on)?|(тест )?розпочато|тест начат|(позначка|отметка) .+",
)

Wanted = Mapping[str, Sequence[str]]
"""For each column of answers, patterns for its heading. The first that fits wins."""
Places = tuple[int, ...]


class Header(NamedTuple):
    """Where each thing stands in the rows beneath."""

    student: Places
    """The cells that name the student best."""
    also: tuple[Places, ...]
    """Others that name students of the class, such as an address beside a name."""
    columns: dict[str, int]
    headings: list[str]
    separator: str
    """Empty in a workbook, whose cells no separator can split."""
    doubts_numbers: bool
    """Whether a number in the student's cell may only count the rows."""
    clues: dict[str, int]
    """The "email", the sheet's "number", and an attempt's "time" and "state", where the file has them."""

    @property
    def width(self) -> int:
        """The number of columns."""
        return len(self.headings)


def headed_rows(
    path: Any, roll: Roll, wanted: Wanted, columns: Any = None, encoding: str | None = None
) -> list[tuple[str, list[str], Header]]:
    """The place, the cells and the header of each row beneath a header, from every sheet that has one.

    `columns` maps "student", or a wanted column, to its heading. A name in several columns takes a list of headings.
    """
    named = _read_columns(columns, ["student", *wanted])
    expected = [*roll.names, NAME, *(text for texts in (*wanted.values(), *named.values()) for text in texts)]
    sheets = read_sheets(path, expected, encoding)
    found = []
    headed = 0
    for sheet in sheets:
        header = None
        for number, cells in sheet.rows.items():
            if again := _header(number, sheet, roll, wanted, named):  # files that were joined each keep their header
                headed += header is None
                header = again
            elif header:
                found.append((sheet.name, number, cells, header))
        if header and not sheet.name:  # the other "sheets" are the same text, split at other separators
            break
    if not headed:
        raise DesignError(_refusal(Path(path).name, sheets, next(iter(wanted)), named))
    return [(f"{name} " * (headed > 1) + f"row {number}", cells, header) for name, number, cells, header in found]


def places_of(pattern: str, cells: Sequence[Any]) -> list[int]:
    """The places of the headings that fit a pattern. Case, punctuation and a remark in brackets do not count."""
    fits = re.compile(pattern).fullmatch
    return [place for place, cell in enumerate(cells) if fits(_bare(str(cell)))]


def joined(cells: Sequence[str], places: Sequence[int]) -> str:
    """The text of some cells of a row, which may be short."""
    return " ".join(cells[place] for place in places if place < len(cells) and cells[place])


def has_address(cells: Sequence[str]) -> bool:
    """Whether a cell is an e-mail address. Such a row is a student's, whatever else it holds."""
    return any(re.fullmatch(r"\S+@\S+", cell) for cell in cells)


def counts_rows(rows: Sequence[Sequence[str]], place: int) -> bool:
    """Whether a column holds small numbers that rise, as a counter does even when some rows were deleted."""
    texts = [text.rstrip(".") for row in rows if (text := joined(row, [place]))]
    numbers = [int(text) for text in texts if re.fullmatch(r"[1-9]\d{0,2}", text)]
    return len(numbers) == len(texts) and numbers == sorted(set(numbers))


@lru_cache(maxsize=1024)
def _bare(heading: str) -> str:
    if re.search(r"\[(score|feedback|оцінка|відгук|баллы?|отзыв)\]$", heading, re.IGNORECASE):
        return ""  # a form's own marking of the column before
    heading = re.sub(r"(?<=\d) ?[(\[](\w)[)\]]", r"\1", heading)  # Q1(a)
    return " ".join(words_of(re.sub(r"[(\[].*", "", heading.replace("#", " no "))))


def _read_columns(columns: Any, known: Sequence[str]) -> dict[str, list[str]]:
    if columns is None:
        return {}
    if not isinstance(columns, Mapping):
        raise DesignError(f"columns must be a dictionary of headings, with keys from {', '.join(known)}")
    return {choice("columns", key, known): list(map(str, in_order(key, texts))) for key, texts in columns.items()}


def _header(number: int, sheet: Sheet, roll: Roll, wanted: Wanted, named: Mapping[str, Any]) -> Header | None:
    """What a row says of the columns, or None if it is no header."""
    cells = sheet.rows[number]
    fitting = _fitting(cells, wanted, named)
    given = tuple(fitting.pop("student", ()))
    if not fitting.keys() - {"shifts"} or has_address(cells):
        return None
    rows = [row for below, row in sheet.rows.items() if below > number]
    answers = {place for places in fitting.values() for place in places}
    naming = [given] if given else _naming_columns(cells, rows, roll, answers)
    if not naming or naming[0][0] in answers:
        return None
    student, *also = naming
    for key, places in fitting.items():
        if len(places) > 1:
            raise DesignError(f"the header has {len(places)} columns of {key}: keep one, or name one in columns=")
    has_other_names = bool({*places_of("|".join([NAME, *NAME_PARTS, ADDRESS]), cells)} - {*student})
    is_counter = student[0] in places_of("id", cells) and counts_rows(rows, student[0])
    is_certain = bool(given) or student[0] in places_of(TASK_NUMBER, cells)
    patterns = {"email": [EMAIL], "number": [TASK_NUMBER, f"(?!id$)({NUMBER})"], "time": TIMES}
    patterns["state"] = ["state|status|стан|состояние"]
    return Header(
        student,
        tuple(also),
        {key: places[0] for key, places in fitting.items()},
        cells,
        "" if sheet.name else sheet.separator,
        (has_other_names or is_counter) and not is_certain,
        {key: places[0] for key, places in _fitting(cells, patterns, {}).items()},
    )


def _fitting(cells: Sequence[str], wanted: Wanted, named: Mapping[str, Any]) -> dict[str, list[int]]:
    """The places of each column that is there; none at all if a heading that was named is missing."""
    spelt = [one_line(cell).casefold() for cell in cells]
    fitting = {}
    for key, texts in named.items():
        headings = [one_line(text).casefold() for text in texts]
        if not all(heading in spelt for heading in headings):
            return {}
        fitting[key] = [spelt.index(heading) for heading in headings]
    taken = {place for places in fitting.values() for place in places}
    for key, patterns in wanted.items():
        for pattern in patterns:
            if key not in fitting and (places := sorted({*places_of(pattern, cells)} - taken)):
                fitting[key] = places
    return fitting


def _naming_columns(cells: list[str], rows: list[list[str]], roll: Roll, answers: set[int]) -> list[Places]:
    """The columns that name students, the best first; none if the row has no such heading."""

    def names_in(places: Places) -> int:
        return sum(bool(roll.named(joined(row, places))) for row in rows)

    def headed(*patterns: str) -> list[Places]:
        return [(place,) for pattern in patterns for place in places_of(pattern, cells)]

    given, family, patronymic = (tuple(places_of(pattern, cells)[:1]) for pattern in NAME_PARTS)
    in_parts = [given + family + patronymic, given + family] if given and family else []
    names = [*headed(NAME), *in_parts, *filter(None, [family, given])]
    ids = [places for places in headed(STUDENT_ID) if not counts_rows(rows, places[0])]
    best = [max(sort, key=names_in) for sort in (names, headed(ADDRESS), ids) if sort]
    if found := sorted(filter(names_in, best), key=names_in, reverse=True):
        return found
    others = [(place,) for place in range(len(cells)) if place not in answers and not counts_rows(rows, place)]
    is_a_students_row = any(map(roll.named, cells))
    if others and not is_a_students_row and names_in(unheaded := max(others, key=names_in)):
        return [unheaded]
    choices = [*headed(TASK_NUMBER, NAME, ADDRESS, NUMBER), *in_parts]
    numbered = [places for places in choices if any(roll.numbered(joined(row, places)) for row in rows)]
    return (numbered or ([] if family and not given else choices))[:1]


def _refusal(name: str, sheets: Sequence[Sheet], first: str, named: Mapping[str, Any]) -> str:
    needed = [repr(text) for texts in named.values() for text in texts] or ["student", first]
    start = f"{name!r} has no header with the columns {' and '.join(needed)}"
    tops = [(row, sheet.separator) for sheet in sheets for row in list(sheet.rows.values())[:5]]
    if not tops:
        return f"{start}: it is empty"
    row, separator = max(tops, key=lambda top: len(top[0]))
    return (
        f"{start}: the headings seem to be {separator.join(cell[:60] for cell in row[:40])!r}. Say which holds what, "
        f"as in columns={{'student': 'its heading', {first!r}: 'its heading'}}"
    )
