"""A chapter's `parameters` cell and its worked solution as a form. _static/your-numbers.js brings it to life."""

import ast
import json
from html import escape
from typing import Any, NamedTuple

from gearbook.documents import drawings_in, page_figures
from gearbook.fields import Field, field_of
from gearbook.forms import first_text, kind_of
from gearbook.text import as_html

from .myst import directive
from .site.hosting import LOCAL_PYODIDE, OFFICIAL_PYODIDE, WHEEL, Hosting


class Parameter(NamedTuple):
    """One line of the cell: `name = value  # label`."""

    name: str
    value: Any
    label: str


def is_parameters(cell: Any) -> bool:
    """Whether a cell is the one that a reader changes."""
    return "parameters" in cell.metadata.get("tags", ())


def read_parameters(source: str) -> list[Parameter]:
    """The cell's lines. Each must give one name a literal value, and have a comment."""
    parameters = []
    for line in source.splitlines():
        assignment, _, label = line.partition("  # ")
        name, _, value = assignment.partition(" = ")
        if not (name.isidentifier() and label):
            raise ValueError(f"a line of a parameters cell must be `name = value  # label`, not {line!r}")
        parameters.append(Parameter(name, ast.literal_eval(value), label))
    return parameters


def method_name(call: str) -> str:
    """The function of `gearbook.methods` that the cell after the parameters calls."""
    return call.partition("(")[0].removeprefix("methods.")


def your_numbers(parameters: Any, call: Any, hosting: Hosting) -> str:
    """MyST for the two cells: a form on the site, and the cell and its solution in the PDF."""
    working, *others = call.outputs
    solution = working["data"]["text/markdown"]
    drawings = "".join(page_figures(drawings_in(output["data"]["text/html"])) for output in others)
    method = method_name(call.source)
    fields = [_field(parameter, field_of(method, parameter.name)) for parameter in read_parameters(parameters.source)]
    runtime = f"../{LOCAL_PYODIDE}" if hosting.pyodide else OFFICIAL_PYODIDE
    form = (
        f'<form class="your-numbers" aria-label="Your numbers" data-method="{method}" '
        f'data-runtime="{runtime}" data-wheel="../{WHEEL}" novalidate>'
        f"{''.join(fields)}"
        '<p class="actions"><button type="submit">Work it out</button>'
        '<button type="button" class="stop" hidden>Stop</button><span class="status" role="status"></span></p>'
        f'<output aria-live="off">{as_html(solution)}{drawings}</output>'
        '<p class="actions keep"><button type="button" class="print">Print the solution</button>'
        '<button type="button" data-file="solution.md">Save as Markdown</button>'
        '<button type="button" data-file="solution.tex">Save as LaTeX</button>'
        '<span class="files"></span><span class="saving" role="status"></span></p></form>'
    )
    code = directive("code-block", "ipython3", f"{parameters.source}\n\n{call.source}", class_="folded")
    printed = f"{directive('code-block', 'ipython3', parameters.source)}\n\n{solution}"
    return "\n\n".join([code, directive("raw", "html", form), directive("only", "latex", printed)])


def _field(parameter: Parameter, field: Field) -> str:
    name = parameter.name
    text = first_text(field, parameter.value)
    attributes = (
        f'id="your-{name}" name="{name}" autocomplete="off" data-kind="{kind_of(parameter.value)}" '
        f'aria-describedby="your-{name}-hint your-{name}-fault"'
    )
    if field.by_scheme:
        attributes += f' data-by-scheme="{escape(json.dumps(field.by_scheme))}"'
    if field.choices:
        options = "".join(f"<option{' selected' * (word == text)}>{escape(word)}</option>" for word in field.choices)
        control = f"<select {attributes}>{options}</select>"
    else:
        control = f'<input {attributes} value="{escape(text)}" autocapitalize="off" spellcheck="false">'
    label = escape(field.label + f", {field.unit}" * bool(field.unit))
    return (
        f'<p class="field"><span><label for="your-{name}">{label}</label> '
        f'<span class="hint" id="your-{name}-hint">{escape(field.hint)}</span></span>'
        f'{control}<span class="fault" id="your-{name}-fault" role="alert"></span></p>'
    )
