"""The shortlist of rated designs, with what each of its labels means."""

import math
from collections.abc import Mapping
from typing import Any

from ..offers import offer
from ..solution import Solution
from ..text import plain

KINDS = {
    "recommended": "weighs little, with few planets and simple teeth",
    "lightest": "has the least mass",
    "slimmest": "has the least diameter of these",
    "shortest": "has the least length of these",
    "lighter": "weighs less than the recommended one",
    "slimmer": "has a smaller diameter than the recommended one",
    "shorter": "is shorter than the recommended one",
    "fewest planets": "is the lightest with the fewest planets in every stage",
    "one ring": "has one ring running through all its stages, which is cheap to make",
    "fewer stages": "is the lightest with fewer stages",
    "one simple stage": "is the lightest single stage without stepped planets",
}
_COMPARATIVES = ("lighter", "slimmer", "shorter")  # than the design that the search recommended


def shortlist(designs: Any, max_lost_motion: float = math.inf) -> dict[str, Any]:
    """The designs by kind that keep to a limit. If the recommended one does not, the lightest that does stands in."""
    leading = designs.within(lost_motion=max_lost_motion)
    named = {str(kind): leading[place] for place, kind in enumerate(leading.kinds) if kind}
    if not leading or "recommended" in named:
        return named
    lightest = leading.lightest
    others = {kind: each for kind, each in named.items() if each != lightest and kind not in _COMPARATIVES}
    return {"recommended": lightest} | others


def list_designs(work: Solution, designs: Mapping[str, Any], shown: str) -> None:
    """A table with a line for each stage. Every design but the one `shown` is offered."""
    rows = []
    for kind, design in designs.items():
        name = f"**{kind}**" if kind == shown else offer(kind, "reducer", design=kind)
        size = f"{design.outer_diameter:.0f} × {design.length:.0f}"
        totals = [name, size, plain(design.mass, 3), plain(design.lost_motion, 3)]
        for stage in design.stages:
            rows.append([*totals, stage.train.label, stage.train.planets, stage.module, stage.width])
            totals = [""] * len(totals)
    headings = ["Design", "Diameter × length", "kg", "Lost motion", "Teeth", "Planets", "Module", "Width"]
    work.tabulate(headings, rows)
    meanings = " ".join(f"“{kind.capitalize()}” {KINDS[kind]}." for kind in designs)
    work.say(f"Sizes are in mm, and lost motion in arcmin. Stages are listed from the input. {meanings}")
