"""The HTML of a form that _static/your-numbers.js brings to life, in a chapter or on the workbench."""

import json
from collections.abc import Mapping
from html import escape
from typing import Any

from gearbook.entry_lists import MESH_CELLS, MESH_KINDS
from gearbook.fields import Field
from gearbook.forms import first_entry

from .site.hosting import DXF_PACKAGES, LOCAL_PYODIDE, OFFICIAL_PYODIDE, WHEEL, Hosting, wheel_name

_DOCUMENTS = {"solution.md": "Save as Markdown", "solution.tex": "Save as LaTeX"}
_AS_TYPED = 'autocapitalize="off" spellcheck="false"'


def form_html(
    method: str,
    label: str,
    fields: str,
    solution: str,
    hosting: Hosting,
    attributes: str = "",
    saves: Mapping[str, str] | None = None,
) -> str:
    """A form round its fields and its first solution. `saves` has the words for any more files, by name."""
    runtime = f"../{LOCAL_PYODIDE}" if hosting.pyodide else OFFICIAL_PYODIDE
    buttons = "".join(_save_button(name, words) for name, words in {**_DOCUMENTS, **(saves or {})}.items())
    return (
        f'<form class="your-numbers" aria-label="{label}" data-method="{method}" '
        f'data-runtime="{runtime}" data-wheel="../{WHEEL}" {attributes} novalidate>{fields}'
        '<p class="actions"><button type="submit">Work it out</button>'
        '<button type="button" class="stop" hidden>Stop</button><span class="status" role="status"></span></p>'
        f'<output aria-live="off" tabindex="-1">{solution}</output>'
        f'<p class="actions keep"><button type="button" class="print">Print the solution</button>{buttons}'
        '<span class="files"></span><span class="saving" role="status"></span></p></form>'
    )


def field_html(prefix: str, name: str, value: Any, field: Field) -> str:
    """One labelled control, with its hint and a place for its fault. `prefix` sets its id apart from other forms'."""
    kind, text = first_entry(field, value)
    own = f"{prefix}-{name}"
    attributes = (
        f'id="{own}" name="{name}" autocomplete="off" data-kind="{kind}" aria-describedby="{own}-hint {own}-fault"'
    )
    if field.by_scheme:
        attributes += f' data-by-scheme="{escape(json.dumps(field.by_scheme))}"'
    control = f'<input {attributes} value="{escape(text)}" {_AS_TYPED}>'
    if field.choices:
        control = f"<select {attributes}>{_options(field.choices, text)}</select>"
    elif field.reader == "meshes":
        control = f"{_mesh_rows(own)}<textarea {attributes} hidden>{escape(text)}</textarea>"
    label = escape(field.label + f", {field.unit}" * bool(field.unit))
    return (
        f'<div class="field"><span><label for="{own}" id="{own}-label">{label}</label> '
        f'<span class="hint" id="{own}-hint">{escape(field.hint)}</span></span>'
        f'{control}<span class="fault" id="{own}-fault" role="alert"></span></div>'
    )


def _options(choices: Any, chosen: str = "") -> str:
    return "".join(f"<option{' selected' * (word == chosen)}>{escape(word)}</option>" for word in choices)


def _mesh_rows(own: str) -> str:
    """_static/mesh-rows.js copies the template for each line of the field's text."""
    kind, *others = MESH_CELLS
    cells = [f"<label><span>{kind}</span><select>{_options(MESH_KINDS)}</select></label>"]
    for words in others:
        keyboard = ' inputmode="numeric"' * ("teeth" in words.lower())
        cells.append(f'<label><span>{words}</span><input autocomplete="off"{keyboard} {_AS_TYPED}></label>')
    return (
        f'<div class="mesh-rows" role="group" aria-labelledby="{own}-label" aria-describedby="{own}-hint {own}-fault">'
        f'<template><div class="mesh" role="group">{"".join(cells)}<button type="button">×</button></div></template>'
        '<div class="rows"></div><button type="button" class="add">Add a mesh</button></div>'
    )


def _save_button(name: str, words: str) -> str:
    wheels = " ".join(f"../lite/pypi/{wheel_name(package)}" for package in DXF_PACKAGES)
    needs = f' data-wheels="{wheels}"' * name.endswith(".dxf")
    return f'<button type="button" data-file="{name}"{needs}>{words}</button>'
