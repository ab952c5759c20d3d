"""Writing CSV files that a spreadsheet reads as they were meant."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from os import PathLike
from typing import Any

from .arguments import flag
from .files import write_text

_DECIMAL = re.compile(r"[+-]?\d*\.\d+(e[+-]?\d+)?")


class UserText(str):
    """A cell that a user typed. It is never rewritten as a number, and no spreadsheet runs it as a formula."""


def write_csv(
    rows: Iterable[Sequence[Any]],
    path: str | PathLike[str] | None,
    encoding: str = "utf-8",
    *,
    decimal_comma: bool = False,
) -> str | None:
    """Write rows to a file, or return them as text if there is no path.

    >>> write_csv([[1.5, "2.25", UserText("=A. Student")]], None, decimal_comma=True)
    "1,5;2,25;'=A. Student\\n"
    """
    decimal_comma = flag("decimal_comma", decimal_comma)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if decimal_comma else ",", lineterminator="\n")
    writer.writerows([_cell(cell, decimal_comma) for cell in row] for row in rows)
    if path is None:
        return text.getvalue()
    write_text(path, text.getvalue(), ".csv", encoding)
    return None


def _cell(cell: Any, decimal_comma: bool) -> Any:
    if isinstance(cell, UserText):
        # A spreadsheet may split at the separator that this file does not use, so each part must be inert too.
        other = "," if decimal_comma else ";"
        return other.join(f"'{part}" if _may_run(part, not i) else part for i, part in enumerate(cell.split(other)))
    return str(cell).replace(".", ",") if decimal_comma and _DECIMAL.fullmatch(str(cell)) else cell


def _may_run(part: str, first: bool) -> bool:
    start = (part if first else part.lstrip(" "))[:1]
    return bool(start) and not start.isalnum()
