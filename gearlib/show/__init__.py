"""Proofs, claims, figures and explorers as a notebook shows them. Needs the `notebooks` extra.

A name that needs it is loaded when it is first used, so that the drawings can be had with NumPy alone.
"""

from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from ..aliases import on_demand
from ..base.table import Markup, Table
from .colours import COLOURS
from .drawings.end_view import draw_train
from .drawings.lever import draw_lever
from .drawings.outline import tooth_outline
from .drawings.placement import Collision, Placed, place_pair, place_wheels
from .drawings.schematic import draw_scheme
from .drawings.svg import animate_train, save_svg, train_svg

_HOMES = {
    ".drawings.dxf": ["save_dxf"],
    ".drawings.placement": ["collisions"],
    ".drawings.section": ["draw_section", "plot_section"],
    ".output": ["next_number", "number_as_chapter", "publish"],
    ".plots.explorer": ["Slider", "explore", "show_live"],
    ".plots.figures": ["show_animation", "show_figure"],
    ".plots.panel": ["DesignPanel"],
    ".plots.standby": ["show_standby"],
    ".request": ["running_cell"],
    ".plots.tradeoff": ["plot_reducer", "plot_tradeoff"],
    ".proofs.findings": ["show_finding", "show_headline"],
    ".proofs.ledger": ["STATUSES", "Paper", "Row"],
    ".proofs.prover": ["CheckError", "prove", "prove_positive", "rounds_to"],
    ".proofs.typesetting": ["latex", "textbook_printing"],
    ".proofs.wording": ["item_title"],
    ".style": ["subplots"],
}
if TYPE_CHECKING:
    from .drawings.dxf import save_dxf
    from .drawings.placement import collisions
    from .drawings.section import draw_section, plot_section
    from .output import next_number, number_as_chapter, publish
    from .plots.explorer import Slider, explore, show_live
    from .plots.figures import show_animation, show_figure
    from .plots.panel import DesignPanel
    from .plots.standby import show_standby
    from .plots.tradeoff import plot_reducer, plot_tradeoff
    from .proofs.findings import show_finding, show_headline
    from .proofs.ledger import STATUSES, Paper, Row
    from .proofs.prover import CheckError, prove, prove_positive, rounds_to
    from .proofs.typesetting import latex, textbook_printing
    from .proofs.wording import item_title
    from .request import running_cell
    from .style import subplots
else:
    # These modules were attributes of the package when it loaded them at once.
    _MODULES = {name: f".{name}" for name in ("output", "plots", "proofs", "style")}
    _find, __dir__ = on_demand(__name__, _MODULES | {name: home for home, names in _HOMES.items() for name in names})

    def __getattr__(name: str) -> Any:
        for needed in ("sympy", "matplotlib", "ipywidgets") if name in __all__ else ():
            if find_spec(needed) is None:
                advice = 'run pip install ".[notebooks]" in a clone of the project'
                raise ImportError(f"gearlib.show needs {needed}: {advice}")
        return _find(name)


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
    "running_cell",
    "save_dxf",
    "save_svg",
    "show_animation",
    "show_figure",
    "show_finding",
    "show_headline",
    "show_live",
    "show_standby",
    "subplots",
    "textbook_printing",
    "tooth_outline",
    "train_svg",
]
