"""Running the notebooks, for the book and for their stored outputs."""

import hashlib
import os
import re
import shutil
import sys
import tempfile
import textwrap
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from traitlets.config import Config

from gearbook.answers import cell_mark

from . import PACKAGE_FOLDERS, ROOT

RUNS = ROOT / "_build" / "runs"
WIDGET_TYPE = "application/vnd.jupyter.widget-view+json"
SOLUTION = "#### Solution"
ASIDE = "### Aside: "
NOTEBOOK_ONLY = "notebook-only"
"""The tag of a cell that the site and the PDF leave out."""
SOURCES = ("gearlib/**/*.py", "gearlib/**/*.toml", "gearlib/**/*.mplstyle", "notebooks/gearbook/**/*.py")
CELL_SECONDS = 600
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
_START = re.compile(r"""(start_chapter\(["'][\w-]+["'])(?:, (?:number=)?\d+)?\)""")


class NotebookError(RuntimeError):
    """A notebook failed or warned."""


def notebook_paths() -> list[Path]:
    """Every chapter, in the book's order."""
    contents = (ROOT / "_toc.yml").read_text(encoding="utf-8")
    return [ROOT / f"{name}.ipynb" for name in re.findall(r"file: (notebooks/\S+)", contents)]


def chapter_number(chapter: str) -> int:
    """A chapter's place in the table of contents, or 0 if it has none."""
    return next((place for place, path in enumerate(notebook_paths(), start=1) if path.stem == chapter), 0)


def with_chapter_number(source: str, chapter: str) -> str:
    """Code whose `start_chapter` has the chapter's number, which a downloaded copy could not look up."""
    number = chapter_number(chapter)
    return _START.sub(rf"\1, number={number})", source) if number else source


def written_code(notebook: Any, chapter: str) -> list[str]:
    """The source of each cell, with what `make refresh` writes into code: the chapter's number and the cells' marks."""
    sources = [with_chapter_number(cell.source, chapter) for cell in notebook.cells]
    for place, source in enumerate(sources):
        if source.startswith("page.start_exercises("):
            later = [cell for cell in notebook.cells[place + 1 :] if cell.cell_type == "code"]
            marks = [cell_mark(cell.source) for cell in later if "answer" not in cell.metadata.get("tags", ())]
            lines = textwrap.fill(" ".join(marks), 72, initial_indent="    ", subsequent_indent="    ")
            sources[place] = f'page.start_exercises("""\n{lines}""")'
    return sources


def stored_notebooks() -> dict[str, Any]:
    """Every chapter with its stored outputs, by name."""
    return {path.stem: nbformat.read(path, as_version=4) for path in notebook_paths()}


def records(notebook: Any) -> Iterator[dict[str, Any]]:
    """What gearlib recorded with each output of a notebook: its claims, figures and explorers."""
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            if record := output.get("metadata", {}).get("gearlib"):
                yield record


def run_cells(notebook: Any, folder: Path, environment: Mapping[str, str]) -> None:
    """Run a notebook in place, on a kernel of its own that works in `folder`."""
    with tempfile.TemporaryDirectory() as sockets:
        config = Config()
        if os.name == "posix":
            # Kernels that start side by side can race for a TCP port, but not for socket files of their own.
            config.KernelManager.transport = "ipc"
            config.KernelManager.ip = os.path.join(sockets, "kernel")
        client = NotebookClient(
            notebook,
            config=config,
            kernel_name="python3",
            timeout=CELL_SECONDS,
            record_timing=False,
            store_widget_state=False,
            coalesce_streams=True,
            extra_arguments=["--log-level=ERROR"],
        )
        client.execute(cwd=folder, env=dict(environment))


def execute(path: Path, export: Path | None = None) -> Any:
    """The notebook with fresh outputs, tidied for storing. Figure files go to `export`."""
    notebook = nbformat.read(path, as_version=4)
    for cell, source in zip(notebook.cells, written_code(notebook, path.stem), strict=True):
        cell.source = source
    environment = {name: value for name, value in os.environ.items() if name != "GEARLIB_EXPORT"}
    environment |= {
        "PYTHONPATH": os.pathsep.join(PACKAGE_FOLDERS),
        "GEARLIB_QUIET": "1",
        **({"GEARLIB_EXPORT": str(export)} if export else {}),
    }
    try:
        run_cells(notebook, path.parent, environment)
    except CellExecutionError as error:
        raise NotebookError(f"{path.name} failed:\n{error}") from None
    notebook.metadata = nbformat.from_dict(
        {"kernelspec": KERNEL, "language_info": {"name": "python", "pygments_lexer": "ipython3"}}
    )
    for cell in notebook.cells:
        _tidy(cell, path)
    return notebook


def _tidy(cell: Any, path: Path) -> None:
    """Collapse folded code, solutions and asides in JupyterLab, and keep a widget's still instead of its dead view."""
    tags = cell.metadata.get("tags", [])
    if "answer" in tags and "raises-exception" not in tags:
        tags.append("raises-exception")  # so that Run All goes on past a faulty answer
    cell.metadata = nbformat.from_dict({"tags": tags} if tags else {})
    if "hide-input" in tags:
        cell.metadata["jupyter"] = {"source_hidden": True}
    if cell.cell_type == "markdown" and cell.source.startswith((SOLUTION, ASIDE)):
        cell.metadata["jp-MarkdownHeadingCollapsed"] = True
    for output in cell.get("outputs", ()):
        if output.get("name") == "stderr":
            raise NotebookError(f"{path.name} warned:\n{output.text}\nin the cell:\n{cell.source}")
        output.get("data", {}).pop(WIDGET_TYPE, None)


def fingerprint(path: Path, root: Path = ROOT) -> str:
    """Changes with anything that can change a notebook's outputs: itself, its number, the packages, pins, Python."""
    digest = hashlib.sha256(f"{sys.version} {chapter_number(path.stem)}".encode())
    packages = sorted(file for pattern in SOURCES for file in root.glob(pattern))
    for source in [path, root / "requirements.txt", Path(__file__), *packages]:
        digest.update(source.name.encode() + source.read_bytes())
    return digest.hexdigest()


def run_for_book(path: Path) -> None:
    """Bring a notebook's folder under `RUNS` up to date: the executed notebook and its figure files."""
    folder, wanted = RUNS / path.stem, fingerprint(path)
    stamp = folder / "fingerprint"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    nbformat.write(execute(path, export=folder), folder / path.name)
    stamp.write_text(wanted)


def refresh(path: Path) -> None:
    """Rewrite a notebook's stored outputs. One that fails is left as it was."""
    nbformat.write(execute(path), path)


def for_each(action: Callable[[Path], None], paths: Iterable[Path]) -> None:
    """Apply an action to notebooks, one for each core, the largest first."""

    def timed(path: Path) -> None:
        began = time.perf_counter()
        action(path)
        print(f"{path.name}: {time.perf_counter() - began:.1f} s", flush=True)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(timed, sorted(paths, key=lambda path: -path.stat().st_size)))


def executed(paths: Iterable[Path]) -> dict[str, Any]:
    """Up-to-date runs of the notebooks, by chapter name."""
    paths = list(paths)
    for_each(run_for_book, paths)
    return {path.stem: nbformat.read(RUNS / path.stem / path.name, as_version=4) for path in paths}
