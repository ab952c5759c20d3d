"""How a notebook's outputs reach the book.

An output carries a record under `gearlib` in its metadata. While the book is being built, the environment variable
`GEARLIB_EXPORT` names a folder, and figures also write their files there.
"""

import os
from pathlib import Path
from typing import Any

from IPython import display

EXPORT_VARIABLE = "GEARLIB_EXPORT"

_chapter = 0
_numbered: dict[str, list[str]] = {}


def number_as_chapter(chapter: int) -> None:
    """Number the figures that follow, and whatever else asks for a `next_number`, as those of a book's chapter."""
    global _chapter
    if chapter != _chapter:
        _numbered.clear()
    _chapter = chapter


def next_number(kind: str, name: str) -> str:
    """A number such as "3.2", or "" outside a chapter. A name keeps its number when its cell is run again."""
    names = _numbered.setdefault(kind, [])
    if name not in names:
        names.append(name)
    return f"{_chapter}.{names.index(name) + 1}" if _chapter else ""


def export_folder() -> Path | None:
    """The folder for figure files, or None outside a build."""
    folder = os.environ.get(EXPORT_VARIABLE)
    return Path(folder) if folder else None


def publish(data: dict[str, Any], kind: str, **record: Any) -> None:
    """Show one output, given by MIME type, with its record."""
    display.display(data, metadata={"gearlib": {"kind": kind, **record}}, raw=True)
