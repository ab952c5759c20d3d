"""Reading the cells of a CSV or xlsx file, however it was saved."""

import codecs
import csv
import datetime
import io
import re
import warnings
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from .arguments import DesignError

SEPARATORS = ",;\t|"
CODE_PAGES = "cp1252 cp1251 cp1250 cp1253 cp1254 cp1257 cp850 cp866 koi8_u mac_roman mac_cyrillic cp932 gb18030"
MOST_BYTES = 50_000_000
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class DateCell(str):
    """The text of a cell that a workbook holds as a date or a time."""


class Sheet(NamedTuple):
    """Cells as trimmed text, by row number from 1, less empty rows and the empty cells that end a row."""

    name: str
    rows: dict[int, list[str]]
    separator: str = ","


def read_sheets(path: Any, expected: Iterable[str] = (), encoding: str | None = None) -> list[Sheet]:
    """The visible sheets of a workbook, or a text file split at each usual separator in turn.

    The content decides which it is, not the name. Text that is not Unicode is read in the code page that shows
    most of the `expected` words, unless an `encoding` is given.
    """
    if not isinstance(path, str | PathLike):
        raise DesignError(f"path must name a CSV or xlsx file, not {type(path).__name__}")
    name = Path(path).name
    try:
        with open(path, "rb") as file:
            content = file.read(MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        raise DesignError(f"path {str(path)!r} cannot be read: {getattr(error, 'strerror', error)}") from None
    if len(content) > MOST_BYTES:
        raise DesignError(f"{name!r} is larger than {MOST_BYTES // 10**6} MB: save the answers alone")
    if content.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in content:
        return _workbook(name, content)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise DesignError(f"{name!r} is an .xls file or has a password: save it as plain .xlsx or as CSV")
    binary = content.startswith((b"PK\x03\x04", b"%PDF"))
    text = "" if binary else _decoded(name, content, expected, encoding)
    if binary or len(re.findall(r"[\0-\x08]", text)) > 1 + len(text) / 100:
        raise DesignError(f"{name!r} is neither CSV text nor an xlsx workbook: save it as .xlsx or as CSV")
    text = re.sub("[\0\x1a\ufeff]", "", text)
    declared = re.match(r'"?sep=(.)', text, re.IGNORECASE)
    separators = dict.fromkeys((declared[1].strip('"\r') if declared else "") + SEPARATORS)
    return [Sheet("", _numbered(_split(name, text, separator)), separator) for separator in separators]


def _decoded(name: str, content: bytes, expected: Iterable[str], encoding: str | None) -> str:
    if encoding is None:
        encoding = next((marked for mark, marked in _MARKS.items() if content.startswith(mark)), None)
    if (
        encoding is None and content.rstrip(b"\0").count(0) > len(content) / 10
    ):  # UTF-16 holds a zero byte beside each digit
        little = content[1::2].count(0) > content[::2].count(0)
        text = content.decode("utf-16-le" if little else "utf-16-be", "replace")
        if "\n" in text or "\r" in text:
            return text
    try:
        return content.decode(encoding or "utf-8")
    except (LookupError, TypeError):
        raise DesignError(f"encoding must be a name such as 'cp1251', not {encoding!r}") from None
    except UnicodeError:
        if encoding:
            raise DesignError(f"{name!r} is not valid {encoding}: save it again as CSV UTF-8") from None
    words = {word for phrase in expected for word in re.findall(r"\w+", phrase.casefold()) if not word.isascii()}
    # With no word to go by, whole words outside ASCII suggest Cyrillic, and single letters a Western language.
    likely = "cp1251" if re.search(rb"[\xc0-\xff]{4}", content) else "cp1252"
    texts = (content.decode(page, "replace") for page in (likely, *CODE_PAGES.split(), "utf-8"))
    return max(texts, key=lambda text: len(words.intersection(re.findall(r"\w+", text.casefold()))))


def _split(name: str, text: str, separator: str) -> list[list[str]]:
    lines = io.StringIO(text, newline=None).readlines()
    try:
        try:
            return list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
        except csv.Error:  # a stray quotation mark must not swallow the rows beneath it
            return [next(csv.reader([line], delimiter=separator, skipinitialspace=True)) for line in lines]
    except (csv.Error, ValueError) as error:
        raise DesignError(f"{name!r} cannot be read as CSV: {error}") from None


def _workbook(name: str, content: bytes) -> list[Sheet]:
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise DesignError(f"{name!r} needs openpyxl: run `pip install openpyxl`, or save it as CSV") from None

    def cells(data_only: bool) -> dict[str, list[Any]]:
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in visible:
            sheet.reset_dimensions()  # some programs state the size wrongly
        return {sheet.title: [list(map(_as_shown, row)) for row in sheet.iter_rows()] for sheet in visible}

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            values = cells(True)
            formulas = cells(False)
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise DesignError(f"{name!r} is a damaged workbook ({error}): save it again, or as CSV") from None
    # A formula that was never calculated has no value, and must not pass for an empty cell.
    return [
        Sheet(title, _numbered(map(_text, *pair) for pair in zip(rows, formulas[title], strict=True)))
        for title, rows in values.items()
    ]


def _as_shown(cell: Any) -> Any:
    """A cell's value. Where 85.2% was typed, the workbook holds 0.852."""
    if type(cell.value) in (int, float) and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return f"{100 * cell.value:.12g}%"
    return cell.value


def _text(value: Any, formula: Any) -> str:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DateCell(str(value).removesuffix(" 00:00:00"))
    return str(formula or "") if value is None else str(value)


def _numbered(rows: Iterable[Iterable[str]]) -> dict[int, list[str]]:
    numbered = {}
    for number, row in enumerate(rows, 1):
        cells = [type(cell)(" ".join(re.sub("[\u200b\u200e\u200f\u2060]", "", cell).split())) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            numbered[number] = cells
    return numbered
