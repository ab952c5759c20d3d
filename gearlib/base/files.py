"""Writing a file where a user asks for it."""

from os import PathLike
from pathlib import Path
from typing import Any

from .arguments import DesignError

_FORMATS = ".csv .docx .dwg .dxf .html .jpeg .jpg .json .ods .pdf .png .step .stl .stp .svg .xls .xlsx"


def write_text(path: Any, text: str, suffix: str, encoding: str = "utf-8") -> None:
    """Replace a file with text in the format `suffix`. A name that promises another format is refused."""
    if not isinstance(path, str | PathLike):
        raise DesignError(f"path must name a file, not {path!r}")
    file = Path(path)
    content = text.encode(encoding)
    if file.suffix.lower() != suffix and file.suffix.lower() in _FORMATS.split():
        raise DesignError(f"path {file.name!r} names another format: this is {suffix[1:].upper()}, so use {suffix}")
    file.write_bytes(content)
