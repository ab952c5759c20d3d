"""Turning an executed notebook into a page of the book.

Notebooks hold plain Markdown, which JupyterLab shows well. Here their notes become admonitions, their exercises
become sphinx-exercise directives, and their outputs become numbered figures, explorers and labelled claims.
"""

import html
import json
import re
from collections.abc import Iterator
from typing import Any

import nbformat

from gearbook.documents import drawings_in, page_figures

from .claims import claim_anchor, finding_anchor
from .folding import CHECK, FOLDED
from .headlines import headline_anchor
from .myst import directive, run_file
from .numbering import ANCHOR, CITATION, EXERCISE, label_of
from .practice import practice
from .running import ASIDE, NOTEBOOK_ONLY, SOLUTION
from .site.hosting import Hosting
from .your_numbers import is_parameters, your_numbers

FRAMES = "_explorers"
_NOTE = re.compile(r"^> \*\*(.+?)[.:]?\*\* *(.*(?:\n>.*)*)", re.MULTILINE)
_KERNEL_NOTE = "This is a still. The panel works when the chapter is open as a notebook."
_NOTE_STYLES = {"Warning": "warning", "Method": "important method", "Hint": "hint dropdown"}


def as_page(chapter: str, notebook: Any, hosting: Hosting) -> Any:
    """A new notebook for Sphinx to read: code cells without outputs, and MyST for everything else."""
    parts = _parts(chapter, notebook, hosting)
    cells = [nbformat.v4.new_markdown_cell(part) if isinstance(part, str) else part for part in parts]
    return nbformat.v4.new_notebook(cells=cells, metadata=notebook.metadata)


def _launchers(chapter: str, hosting: Hosting) -> str:
    links = [
        f'<a href="{html.escape(address)}"{" download" * address.startswith("../_sources")}>{words}</a>'
        for words, address in hosting.launchers(chapter).items()
    ]
    return directive("raw", "html", f'<p class="launchers">{"".join(links)}<span role="status"></span></p>')


def _parts(chapter: str, notebook: Any, hosting: Hosting) -> Iterator[Any]:
    closing = ""
    exercises = 0
    cells = (cell for cell in notebook.cells if NOTEBOOK_ONLY not in cell.metadata.get("tags", ()))
    for cell in cells:
        if is_parameters(cell):
            yield your_numbers(cell, next(cells), hosting)
            continue
        if cell.cell_type == "code":
            yield from _code(chapter, cell)
            continue
        text = CITATION.sub(r"{ref}`\1 <\2>`", _NOTE.sub(_admonition, ANCHOR.sub("", cell.source)))
        heading, _, rest = text.partition("\n")
        if closing and heading.startswith("#"):
            yield closing
            closing = ""
        if heading.startswith("# "):
            yield f"{heading}\n\n{_launchers(chapter, hosting)}"
        elif title := EXERCISE.fullmatch(heading):
            exercises += 1
            yield directive("exercise-start", title[1], label=f"exercise-{chapter}-{exercises}")
            closing = directive("exercise-end")
        elif heading == SOLUTION:
            label = f"solution-{chapter}-{exercises}"
            yield directive("solution-start", f"exercise-{chapter}-{exercises}", class_="dropdown", label=label)
            closing = directive("solution-end")
        elif heading.startswith(ASIDE):
            yield _aside(heading.removeprefix("### "))
            closing = directive("raw", "html", "</details>")
        else:
            rest = text
        yield rest
    if closing:
        yield closing


def _aside(title: str) -> str:
    """The start of a passage that the site folds, and the PDF prints under a small heading."""
    start = directive("raw", "html", f'<details class="aside"><summary>{html.escape(title)}</summary>')
    return f"{start}\n{directive('only', 'latex', directive('rubric', title))}"


def _code(chapter: str, cell: Any) -> Iterator[Any]:
    """A code cell and its outputs. Folded code goes behind the status line of each claim that it makes."""
    tags = cell.metadata.get("tags", [])
    check = ""
    if "answer" in tags:
        return
    if "hide-input" not in tags:
        yield nbformat.v4.new_code_cell(cell.source, metadata={"tags": tags})
    elif any(_record(output).get("kind") == "claim" for output in cell.outputs):
        check = directive("code-block", "ipython3", cell.source, class_=CHECK)
    else:
        yield directive("code-block", "ipython3", cell.source, class_=FOLDED)
    yield from filter(None, (_output(chapter, output, check) for output in cell.outputs))


def _record(output: Any) -> dict[str, Any]:
    return output.get("metadata", {}).get("gearlib", {})


def _admonition(quote: re.Match[str]) -> str:
    style = _NOTE_STYLES.get(quote[1].partition(":")[0], "note")
    return directive("admonition", quote[1], re.sub(r"\n> ?", "\n", quote[2]), class_=style)


def _output(chapter: str, output: Any, check: str) -> str:
    data, record = output.get("data", {}), _record(output)
    match record.get("kind"):
        case "caption":
            return ""
        case "claim":
            text = f"{data['text/markdown']}\n\n{check}"
            claim = directive("container", f"claim {record['status'].replace(' ', '-')}", text)
            return f"({claim_anchor(record['paper'], record['item'])})=\n{claim}"
        case "finding":
            box = directive("admonition", f"Finding: {record['title']}", record["text"], class_="tip")
            return f"({finding_anchor(record['name'])})=\n{box}"
        case "headline":
            box = directive("admonition", "Headline", record["text"], class_="tip")
            return f"({headline_anchor(record['name'])})=\n{box}"
        case "equation":
            return f"({label_of(record)})=\n{directive('container', 'equation', data['text/markdown'])}"
        case "table":
            return directive("table", record["title"], record["body"], name=label_of(record))
        case "drawings":
            return directive("raw", "html", page_figures(drawings_in(data["text/html"])).strip())
        case "practice":
            return practice(record["chapter"])
        case "figure" | "animation":
            return _figure(chapter, record, "*")
        case "live":
            return _figure(chapter, record | {"caption": f"{record['caption']} {_KERNEL_NOTE}"}, "png")
        case "explorer":
            sliders = directive("raw", "html", _sliders(record))
            still = directive("only", "latex", _still_settings(record))
            return directive("container", "explorer", f"{sliders}\n{_figure(chapter, record, 'png')}\n{still}")
    if "text/markdown" in data:
        return data["text/markdown"]
    if "text/latex" in data:
        return directive("math", body=data["text/latex"].strip("$").removeprefix("\\displaystyle "))
    if set(data) - {"text/plain"}:
        raise ValueError(f"{chapter}: the book cannot print an output of {sorted(data)}; show it through gearlib.show")
    return directive("code-block", "text", (output.get("text") or data["text/plain"]).rstrip(), class_="cell-result")


def _figure(chapter: str, record: dict[str, Any], suffix: str) -> str:
    address = run_file(chapter, f"{record['name']}.{suffix}")
    return directive("figure", address, record["caption"], name=label_of(record), alt=record["alt"])


def _still_settings(record: dict[str, Any]) -> str:
    settings = "; ".join(f"{slider['label']} = {slider['texts'][slider['start']]}" for slider in record["sliders"])
    return f"The figure above is a still of an explorer, set to: {settings}."


def _sliders(record: dict[str, Any]) -> str:
    """Range inputs, which _static/explorer.js connects to the frames."""
    labels = "".join(
        f"<label><span>{html.escape(slider['label'])}</span>"
        f'<input type="range" min="0" max="{len(slider["texts"]) - 1}" value="{slider["start"]}" autocomplete="off" '
        f'data-texts="{html.escape(json.dumps(slider["texts"]))}">'
        f"<output>{html.escape(slider['texts'][slider['start']])}</output></label>"
        for slider in record["sliders"]
    )
    return f'<div class="sliders" data-frames="../{FRAMES}/{record["name"]}/" hidden>{labels}</div>'
