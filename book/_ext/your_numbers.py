"""A chapter's `parameters` cell and its worked solution as a form. _static/your-numbers.js brings it to life."""

import ast
from typing import Any, NamedTuple

from gearbook.documents import drawings_in, page_figures
from gearbook.fields import field_of
from gearbook.text import as_html

from .form_html import field_html, form_html
from .myst import directive
from .site.hosting import Hosting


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
    values = read_parameters(parameters.source)
    fields = "".join(field_html("your", each.name, each.value, field_of(method, each.name)) for each in values)
    form = form_html(method, "Your numbers", fields, as_html(solution) + drawings, hosting)
    code = directive("code-block", "ipython3", f"{parameters.source}\n\n{call.source}", class_="folded")
    printed = f"{directive('code-block', 'ipython3', parameters.source)}\n\n{solution}"
    return "\n\n".join([code, directive("raw", "html", form), directive("only", "latex", printed)])
