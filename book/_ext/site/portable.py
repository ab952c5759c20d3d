"""Chapters that run away from the project: with a first cell that installs, and with links that lead somewhere."""

import copy
import json
import posixpath
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell

from ..myst import PAGE_LINK
from ..running import ROOT, SOLUTION
from . import links
from .hosting import WHEEL, Hosting

LIBRARIES = ["numpy", "sympy", "scipy", "matplotlib", "shapely", "ipywidgets"]
SET_AND_MARK = ROOT / "book" / "set-and-mark.ipynb"
CLASS_LIBRARIES = ["numpy", "openpyxl", "latex2mathml"]

_SOME_SITE = "<the site>/"
_ADDRESSED = "source_with_address"

_INSTALL = """\
# Installs the book's package, and any library that is missing.
from importlib.util import find_spec

needs = {libraries}
missing = [name for name in needs if not find_spec(name)]
if not find_spec("gearbook"):
{finding}
if missing:
    %pip install --quiet {{" ".join(missing)}}"""

_FROM_SITE = """\
    from pathlib import Path

    wheel = "{file}"
    if not Path(wheel).exists():
        wheel = "{address}"
    missing.append(wheel)"""

_FROM_FILE = """\
    from pathlib import Path

    wheel = "{wheel}"
    if not Path(wheel).exists():
        raise ModuleNotFoundError(
            "This notebook is from the book Planetary Gear Synthesis. It needs "
            f"the file {{wheel}}, which is not on PyPI. The book's site has it "
            f"at lite/pypi/{{wheel}}; or ask whoever gave you this notebook. "
            "Save the file beside the notebook, and run this cell again."
        )
    missing.append(wheel)"""

_KEEPING_WORK = """\
> **Keeping your work.** Save with Ctrl+S. Your copy stays in this browser only, so to keep it safe, choose \
*File → Download* too. From then on you see your copy, even if the book is published again. To get the newest one, \
right-click your copy in the file list and rename it. Then load this page again, and open the file with the old name."""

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


def for_download(notebook: Any, hosting: Hosting, libraries: Sequence[str] = LIBRARIES, *, beside: bool = False) -> Any:
    """A chapter for any Jupyter.

    If the site's address is not known, a link becomes words, unless it leads to a chapter and those lie `beside` it.
    Each cell that the address would change then keeps that other text, for `with_address`.
    """
    needs = json.dumps(libraries)
    site = hosting.site or _SOME_SITE
    file = posixpath.basename(WHEEL)
    opening = _INSTALL.format(finding=_FROM_SITE.format(file=file, address=site + WHEEL), libraries=needs)
    published = _relinked(_opening_with(opening, notebook), partial(links.to_site, site=site))
    if hosting.site:
        return published

    def unlinked(link: re.Match[str]) -> str:
        return link[0] if beside and links.is_to_chapter(link) else links.in_words(link)

    opening = _INSTALL.format(finding=_FROM_FILE.format(wheel=file), libraries=needs)
    notebook = _relinked(_opening_with(opening, notebook), unlinked)
    for cell, addressed in zip(notebook.cells, published.cells, strict=True):
        if cell.source != addressed.source:
            cell.metadata[_ADDRESSED] = addressed.source
    return notebook


def with_address(download: str, site: str) -> str:
    """The text of a download, as it would be if the build had known the site's address. One that did is not changed."""
    if f'"{_ADDRESSED}"' not in download:
        return download
    notebook = nbformat.reads(download, as_version=4)
    for cell in notebook.cells:
        cell.source = cell.metadata.pop(_ADDRESSED, cell.source).replace(_SOME_SITE, site)
    return str(nbformat.writes(notebook))


def for_browser(notebook: Any, opening: str = _INSTALL_IN_BROWSER) -> Any:
    """A chapter for JupyterLite. Its links to the site start with a slash, and `lite.py` completes them."""

    def relinked(link: re.Match[str]) -> str:
        # JupyterLite shows prose pages raw, and does not scroll to a place in a chapter that it has yet to open.
        return link[0] if links.is_to_chapter(link) and not link[3] else links.to_site(link, "/")

    notebook = _opening_with(opening, notebook)
    notebook.cells.insert(1, new_markdown_cell(_KEEPING_WORK, id="keeping-work"))
    notebook.metadata.kernelspec = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
    return _relinked(notebook, relinked)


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


def _relinked(notebook: Any, rewrite: Callable[[re.Match[str]], str]) -> Any:
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = PAGE_LINK.sub(rewrite, cell.source)
        for output in cell.get("outputs", ()):
            if text := output.get("data", {}).get("text/markdown"):
                output.data["text/markdown"] = PAGE_LINK.sub(rewrite, text)
    return notebook
