"""Chapters that run away from the project: with a first cell that installs, and with links that lead somewhere."""

import copy
import json
import posixpath
import re
from collections.abc import Sequence
from typing import Any

from nbformat.v4 import new_code_cell

from ..myst import PAGE_LINK
from ..running import ROOT, SOLUTION
from .hosting import WHEEL, Hosting

LIBRARIES = ["numpy", "sympy", "scipy", "matplotlib", "shapely", "ipywidgets"]
SET_AND_MARK = ROOT / "book" / "set-and-mark.ipynb"
CLASS_LIBRARIES = ["numpy", "openpyxl", "latex2mathml"]

_INSTALL = """\
# Installs the book's package, and any library that is missing.
from importlib.util import find_spec

needs = {libraries}
missing = [name for name in needs if not find_spec(name)]
if not find_spec("gearbook"):
    missing.append("{wheel}")
if missing:
    %pip install --quiet {{" ".join(missing)}}"""

_EXPLAIN = """\
# This chapter needs the book's package, which is not on PyPI.
from importlib.util import find_spec

if not find_spec("gearbook"):
    raise ModuleNotFoundError(
        "Install the book's package, and restart the kernel. In a clone of "
        'the project, run: pip install ".[notebooks]"'
    )"""

_INSTALL_IN_BROWSER = """\
# Loads the book's package from this site, and its libraries from Pyodide.
import piplite

await piplite.install(["gearlib", "sympy", "scipy", "matplotlib", "ipywidgets"])
try:
    await piplite.install("shapely")
except ValueError:
    print("This copy of Pyodide lacks Shapely, needed for lost motion.")"""

INSTALL_FOR_A_CLASS = f"""\
# Loads the book's package and its libraries. None of your files is sent anywhere.
import piplite

await piplite.install({["gearlib", *CLASS_LIBRARIES]})"""


def for_download(notebook: Any, hosting: Hosting, libraries: Sequence[str] = LIBRARIES) -> Any:
    """A chapter for any Jupyter. If the site's address is not known, links to the book become plain words."""

    def absolute(link: re.Match[str]) -> str:
        page = posixpath.normpath(f"notebooks/{link[2]}")
        return f"[{link[1]}]({hosting.site}{page}.html{link[3] or ''})" if hosting.site else link[1]

    opening = _INSTALL.format(libraries=json.dumps(libraries), wheel=hosting.site + WHEEL) if hosting.site else _EXPLAIN
    notebook = _opening_with(opening, notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = PAGE_LINK.sub(absolute, cell.source)
        for output in cell.get("outputs", ()):
            if text := output.get("data", {}).get("text/markdown"):
                output.data["text/markdown"] = PAGE_LINK.sub(absolute, text)
    return notebook


def for_browser(notebook: Any, opening: str = _INSTALL_IN_BROWSER) -> Any:
    """A chapter for JupyterLite."""
    notebook = _opening_with(opening, notebook)
    notebook.metadata.kernelspec = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
    return notebook


def without_solutions(notebook: Any) -> Any:
    """A chapter for students: each solution is taken out, from its heading to the next."""
    kept = []
    in_solution = False
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and cell.source.startswith("#"):
            in_solution = cell.source.startswith(SOLUTION)
        if not in_solution:
            kept.append(cell)
    notebook = copy.copy(notebook)
    notebook.cells = kept
    return notebook


def _opening_with(source: str, notebook: Any) -> Any:
    notebook = copy.deepcopy(notebook)
    notebook.cells.insert(0, new_code_cell(source, id="install"))
    return notebook
