"""The forms of the workbench, each with its worked example. The page marks their places with a comment."""

import inspect
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from gearbook import forms, methods
from gearbook.fields import field_of
from gearbook.offers import as_buttons, offer

from .form_html import field_html, form_html
from .myst import directive
from .site.hosting import Hosting


class Bench(NamedTuple):
    """One form. `example` holds the fields of its first screen; the method's other arguments go under More."""

    title: str
    example: Mapping[str, Any]
    more: Mapping[str, Any] = {}
    """Where a field under More does not start with the method's default."""
    is_live: bool = True
    saves: Mapping[str, str] = {}


def _rows(*meshes: str) -> str:
    return "\n".join(mesh.replace(" | ", "\t") for mesh in meshes)


_NO_PRESET = dict.fromkeys(["brakes", "clutches", "driving", "driven", "torque_on", "power"], "")
PRESETS = {
    "Car differential": {
        "meshes": _rows(
            "bevel, left | left wheel | 16 | pinion | 10 | cage",
            "bevel, right | right wheel | 16 | pinion | 10 | cage",
        ),
        "speeds": "cage = 200, left wheel = 210",
        "torque": 600,
    },
    "Simpson": {
        "meshes": _rows(
            "external | sun | 30 | front planet | 21 | output",
            "internal | front planet | 21 | input | 72 | output",
            "external | sun | 30 | rear planet | 21 | rear carrier",
            "internal | rear planet | 21 | output | 72 | rear carrier",
        ),
        "speeds": "input = 2000",
        "brakes": "rear carrier",
        "driven": "output",
        "torque": 200,
    },
    "Ravigneaux": {
        "meshes": _rows(
            "external | small sun | 30 | short planet | 18 | carrier",
            "external | short planet | 18 | long planet | 18 | carrier",
            "external | large sun | 36 | long planet | 18 | carrier",
            "internal | long planet | 18 | ring | 72 | carrier",
        ),
        "speeds": "engine = 2000",
        "brakes": "large sun",
        "clutches": "engine = small sun",
        "driven": "ring",
        "torque": 200,
    },
    "Power split": {
        "meshes": _rows(
            "external | generator | 30 | planet | 23 | engine",
            "internal | planet | 23 | ring | 78 | engine",
        ),
        "speeds": "engine = 2000, ring = 1500",
        "torque": 90,
    },
}
BENCHES = {
    "find_teeth": Bench(
        "Find teeth",
        {"scheme": "simple", "ratio": 4.5, "tolerance": 0.02, "planets": 3, "least_teeth": 17},
        {"held": "ring"},
    ),
    "check_train": Bench(
        "Check a train",
        {"scheme": "simple", "teeth": (33, 21, None), "planets": 3, "held": "ring", "speed": 1000},
        saves={"data-sheet.csv": "Save the data sheet", "train.svg": "Save as SVG", "train.dxf": "Save as DXF"},
    ),
    "compound_train": Bench(
        "Solve a compound train",
        {
            "meshes": _rows("external | sun | 30 | planet | 21 | arm", "internal | planet | 21 | ring | 72 | arm"),
            "speeds": "sun = 1000, ring = -100",
            "brakes": None,
            "torque": None,
            "driven": None,
        },
    ),
    "reducer": Bench(
        "Design a reducer",
        {"ratio": 25, "torque": 2500, "speed": 60, "hours": 10_000},
        {"ring_steel": "nitrided"},
        is_live=False,
    ),
    "check_reducer": Bench(
        "Check a reducer",
        {"stages": ((18, 45, 108), (18, 18, 54)), "modules": (1, 1.5), "planets": 3, "backlash": 0.08},
    ),
}


def with_forms(markdown: str, hosting: Hosting) -> str:
    """The page with a form for each comment such as `<!-- form: find_teeth -->`."""
    return re.sub(r"<!-- form: (\w+) -->", lambda found: directive("raw", "html", _form(found[1], hosting)), markdown)


def drop_icon_script(page: Path) -> None:
    """The theme loads its icons as a font and again as 1.5 MB of script. Beside Python, the page cannot afford both."""
    html = page.read_text(encoding="utf-8")
    page.write_text(re.sub(r'<script src="[^"]*/fontawesome/[^"]*"></script>', "", html), encoding="utf-8")


def first_values(method: str) -> dict[str, Any]:
    """What each field starts with, in the order of the page."""
    bench = BENCHES[method]
    parameters = inspect.signature(getattr(methods, method)).parameters
    return {**bench.example, **{name: each.default for name, each in parameters.items()}, **bench.example, **bench.more}


def first_entries(method: str) -> dict[str, tuple[str, str]]:
    """The kind and the text of each field, as the page sends them."""
    return {name: forms.first_entry(field_of(method, name), value) for name, value in first_values(method).items()}


def _form(method: str, hosting: Hosting) -> str:
    bench = BENCHES[method]
    fields = [field_html(method, name, value, field_of(method, name)) for name, value in first_values(method).items()]
    first, rest = "".join(fields[: len(bench.example)]), "".join(fields[len(bench.example) :])
    controls = (
        f'{_presets() * (method == "compound_train")}<div class="fields">{first}</div>'
        '<details class="more"><summary>More<span class="hint"></span></summary>'
        f'<div class="fields">{rest}</div></details>'
    )
    answer = forms.solve(method, first_entries(method), workbench=True)
    attributes = "data-workbench" + " data-live" * bench.is_live
    return form_html(method, bench.title, controls, answer["html"], hosting, attributes, bench.saves)


def _presets() -> str:
    buttons = " ".join(offer(name, "compound_train", **_NO_PRESET | texts) for name, texts in PRESETS.items())
    return f'<p class="presets">Start from: {as_buttons(buttons)}</p>'
