"""Proofs, claims, figures and explorers as a notebook shows them. Needs the `notebooks` extra."""

from importlib.util import find_spec
from typing import TYPE_CHECKING

for _needed in ("sympy", "matplotlib", "ipywidgets"):
    if find_spec(_needed) is None:
        raise ImportError(f'gearlib.show needs {_needed}: run pip install ".[notebooks]" in a clone of the project')

from ..aliases import on_demand
from ..base.table import Markup, Table
from .drawings.dxf import save_dxf
from .drawings.end_view import draw_train
from .drawings.lever import draw_lever
from .drawings.outline import tooth_outline
from .drawings.placement import Collision, Placed, collisions, place_pair, place_wheels
from .drawings.schematic import draw_scheme
from .drawings.svg import animate_train, save_svg, train_svg
from .output import next_number, number_as_chapter, publish
from .plots.explorer import Slider, explore, show_live
from .plots.figures import show_animation, show_figure
from .proofs.findings import show_finding
from .proofs.ledger import STATUSES, Paper, Row
from .proofs.prover import CheckError, prove, prove_positive, rounds_to
from .proofs.typesetting import latex, textbook_printing
from .proofs.wording import item_title
from .style import COLOURS, subplots

_TOOLKIT = {
    "DesignPanel": ".plots.panel",
    "draw_section": ".drawings.section",
    "plot_reducer": ".plots.tradeoff",
    "plot_section": ".drawings.section",
    "plot_tradeoff": ".plots.tradeoff",
}
if TYPE_CHECKING:
    from .drawings.section import draw_section, plot_section
    from .plots.panel import DesignPanel
    from .plots.tradeoff import plot_reducer, plot_tradeoff
else:
    __getattr__, __dir__ = on_demand(__name__, _TOOLKIT)

__all__ = [
    "COLOURS",
    "STATUSES",
    "CheckError",
    "Collision",
    "DesignPanel",
    "Markup",
    "Paper",
    "Placed",
    "Row",
    "Slider",
    "Table",
    "animate_train",
    "collisions",
    "draw_lever",
    "draw_scheme",
    "draw_section",
    "draw_train",
    "explore",
    "item_title",
    "latex",
    "next_number",
    "number_as_chapter",
    "place_pair",
    "place_wheels",
    "plot_reducer",
    "plot_section",
    "plot_tradeoff",
    "prove",
    "prove_positive",
    "publish",
    "rounds_to",
    "save_dxf",
    "save_svg",
    "show_animation",
    "show_figure",
    "show_finding",
    "show_live",
    "subplots",
    "textbook_printing",
    "tooth_outline",
    "train_svg",
]
