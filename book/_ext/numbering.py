"""The numbers in a notebook's prose: those of its exercises, and those by which it cites equations, figures and tables.

A citation is a link such as `[Figure 3.2](#fig-NAME)`, `[(1.4)](foundations.ipynb#eq-NAME)` or
`[Table 3.1](#table-NAME)`. The name is what counts, and `make refresh` writes the number. It also writes an anchor for
each place that a link names, since JupyterLab has none for an output, and spells those of headings otherwise.
"""

import re
from collections.abc import Container, Mapping
from itertools import count
from typing import Any

import nbformat

from .running import NotebookError, chapter_number, notebook_paths, records, stored_notebooks, written_code

EXERCISE = re.compile(r"### Exercise(?: [\d.]+)?: (.+)")
CITATION = re.compile(r"\[([^\[\]]*)\]\((?:[\w-]+\.ipynb)?#((eq|fig|table)-[a-z0-9-]+)\)")
ANCHOR = re.compile(r'\n\n<span id="[\w-]+"></span>')
_PLACE_LINK = re.compile(r"\]\((?:([\w-]+)\.ipynb)?#([\w-]+)\)")
_HEADING = re.compile(r"^#{2,3} (.+)", re.MULTILINE)
_PREFIXES = {"equation": "eq", "table": "table"}
WORDS = {"eq": "({})", "fig": "Figure {}", "table": "Table {}"}


def label_of(record: Mapping[str, Any]) -> str:
    """The label of a numbered output."""
    return f"{_PREFIXES.get(record['kind'], 'fig')}-{record['name']}"


def numbered(notebooks: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """The record of every numbered output, with its chapter, by label."""
    found: dict[str, dict[str, Any]] = {}
    for chapter, notebook in notebooks.items():
        for record in records(notebook):
            if "number" in record:
                if label_of(record) in found:
                    raise NotebookError(f"{chapter}: the name {label_of(record)} is used twice")
                found[label_of(record)] = {**record, "chapter": chapter}
    return found


def renumbered(chapter: str, notebook: Any, targets: Mapping[str, Any]) -> list[str]:
    """The source of each cell, with the right numbers."""
    exercises = count(1)

    def exercise(heading: re.Match[str]) -> str:
        return f"### Exercise {chapter_number(chapter)}.{next(exercises)}: {heading[1]}"

    def citation(link: re.Match[str]) -> str:
        if link[2] not in targets:
            raise NotebookError(f"{chapter} cites {link[2]}, which no chapter shows")
        target = targets[link[2]]
        file = "" if target["chapter"] == chapter else f"{target['chapter']}.ipynb"
        return f"[{WORDS[link[3]].format(target['number'])}]({file}#{link[2]})"

    return [
        CITATION.sub(citation, EXERCISE.sub(exercise, source)) if cell.cell_type == "markdown" else source
        for cell, source in zip(notebook.cells, written_code(notebook, chapter), strict=True)
    ]


def linked_places(chapter: str, notebooks: Mapping[str, Any]) -> set[str]:
    """The names of a chapter's headings and numbered outputs to which any chapter links."""
    places = set()
    for name, notebook in notebooks.items():
        links = _PLACE_LINK.findall("\n".join(cell.source for cell in notebook.cells))
        places |= {place for target, place in links if (target or name) == chapter}
    return places


def anchored(notebook: Any, places: Container[str]) -> list[str]:
    """The source of each cell, with the anchors of these places. An output's ends the last prose before it."""

    def anchor(name: str) -> str:
        return f'\n\n<span id="{name}"></span>' if name in places else ""

    def heading(line: re.Match[str]) -> str:
        return line[0] + anchor(re.sub(r"[^\w -]", "", line[1].lower()).replace(" ", "-"))

    sources = [cell.source for cell in notebook.cells]
    prose = 0
    for place, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            prose = place
            sources[prose] = _HEADING.sub(heading, ANCHOR.sub("", cell.source))
        for output in cell.get("outputs", ()):
            if "number" in (record := output.get("metadata", {}).get("gearlib", {})):
                sources[prose] += anchor(label_of(record))
    return sources


def renumber_all() -> None:
    """Write the right numbers and anchors into every stored notebook."""
    paths = {path.stem: path for path in notebook_paths()}
    notebooks = stored_notebooks()
    targets = numbered(notebooks)
    for chapter, notebook in notebooks.items():
        before = nbformat.writes(notebook)
        _rewrite(notebook, renumbered(chapter, notebook, targets))
        _rewrite(notebook, anchored(notebook, linked_places(chapter, notebooks)))
        if nbformat.writes(notebook) != before:
            nbformat.write(notebook, paths[chapter])


def _rewrite(notebook: Any, sources: list[str]) -> None:
    for cell, source in zip(notebook.cells, sources, strict=True):
        cell.source = source
