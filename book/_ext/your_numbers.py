"""A chapter's `parameters` cell and its worked solution as a form. _static/your-numbers.js brings it to life."""

import ast
from html import escape
from typing import Any, NamedTuple

from gearbook.forms import as_typed, kind_of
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
    (output,) = call.outputs
    solution = output["data"]["text/markdown"]
    runtime = f"../{LOCAL_PYODIDE}" if hosting.pyodide else OFFICIAL_PYODIDE
    form = (
        f'<form class="your-numbers" aria-label="Your numbers" data-method="{method_name(call.source)}" '
        f'data-runtime="{runtime}" data-wheel="../{WHEEL}" novalidate>'
        f"{''.join(map(_field, read_parameters(parameters.source)))}"
        '<p class="actions"><button type="submit">Work it out</button>'
        '<button type="button" class="stop" hidden>Stop</button><span class="status" role="status"></span></p>'
        f'<p class="files"></p><output aria-live="off">{as_html(solution)}</output></form>'
    )
    code = directive("code-block", "ipython3", f"{parameters.source}\n\n{call.source}", class_="folded")
    printed = f"{directive('code-block', 'ipython3', parameters.source)}\n\n{solution}"
    return "\n\n".join([code, directive("raw", "html", form), directive("only", "latex", printed)])


def _field(parameter: Parameter) -> str:
    name = parameter.name
    label = f"<strong>{name.replace('_', ' ').capitalize()}:</strong> {escape(parameter.label)}"
    return (
        f'<p class="field"><label for="your-{name}">{label}</label>'
        f'<input id="your-{name}" name="{name}" value="{escape(as_typed(parameter.value))}" autocomplete="off" '
        f'data-kind="{kind_of(parameter.value)}" aria-describedby="your-{name}-fault">'
        f'<span class="fault" id="your-{name}-fault" role="alert"></span></p>'
    )
