"""The trains found as a table and as rows of a CSV file, without building a train for each."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import compress
from typing import Any

import numpy as np

from ..base import Table
from .columns import Columns
from .merits import Losses
from .ratios import ratio_terms
from .selection import SHIFT_DECIMALS, positions


def table(found: Columns, losses: Losses | None, title: str, note: str) -> Table:
    """A row for each train. Columns that would say nothing are left out."""
    teeth = found.teeth.tolist()
    columns: dict[str, Any] = {
        "Teeth": ["/".join(map(str, counts)) for counts in teeth],
        "Planets": found.planets.tolist(),
        "Ratio": [f"{ratio:.6g}" for ratio in found.ratios],
        "Error, %": None if found.request.ratio_range else [f"{100 * error:z.3f}" for error in found.errors],
        "Diameter, mm": [f"{size:.6g}" for size in found.outer_diameters],
        "Tooth total": list(map(sum, teeth)),
    }
    if losses:
        for heading, values in zip(("Efficiency", "Backward"), np.array(found.efficiency()), strict=True):
            columns[heading] = [f"{value:.3f}" if value else "locks" for value in values]
    if found.request.shifted:
        columns["Shifts"] = [
            " ".join(f"{shift:.{SHIFT_DECIMALS}f}" for shift in shifts) if any(shifts) else "none"
            for shifts in found.shifts.tolist()
        ]
    for heading, words in (("Layout", _layouts(found)), ("Advice", _words(found.advice, len(found), ", "))):
        columns[heading] = words if any(words) else None
    shown = {heading: cells for heading, cells in columns.items() if cells is not None}
    notes = [note, f"Efficiencies are at {losses}." if losses and found else ""]
    return Table(list(shown), zip(*shown.values(), strict=True), title=title, notes=list(filter(None, notes)))


def csv_rows(parts: Iterable[Columns], efficiency: bool, advice: bool) -> Iterator[list[Any]]:
    """The headings, then a row for each train. Options that were asked for follow the usual columns."""
    for place, part in enumerate(parts):
        columns = _csv_columns(part, efficiency, advice)
        if not place:
            yield list(columns)
        yield from map(list, zip(*columns.values(), strict=True))


def _csv_columns(found: Columns, efficiency: bool, advice: bool) -> dict[str, list[Any]]:
    request = found.request
    count = len(found)
    teeth = found.teeth.T
    wheels = [name.replace(" ", "_") for name in request.scheme.wheel_names]
    ratios = list(map(Fraction, *(terms.tolist() for terms in ratio_terms(request.scheme, request.drive, teeth))))
    module, *second_module = (f"{module:.12g}" for module in request.two_modules or [request.module])
    columns = {
        "scheme": [request.scheme.__name__] * count,
        **dict(zip(wheels, teeth.tolist(), strict=True)),
        "planets": found.planets.tolist(),
        "module_mm": [module] * count,
        "ratio": [f"{float(ratio):.12g}" for ratio in ratios],
        "ratio_numerator": [ratio.numerator for ratio in ratios],
        "ratio_denominator": [ratio.denominator for ratio in ratios],
        "error_percent": ["" if request.ratio_range else f"{error:z.6g}" for error in (100 * found.errors).tolist()],
        "outer_diameter_mm": [f"{size:.9g}" for size in found.outer_diameters.tolist()],
        "tooth_total": teeth.sum(axis=0).tolist(),
    }
    if request.shifted:
        columns |= {f"{wheel}_shift": shifts for wheel, shifts in zip(wheels, found.shifts.T.tolist(), strict=True)}
    options = {"second_module_mm": second_module[0]} if second_module else {}
    options |= (request.roles if request.drive != request.scheme.usual_drive else {}) | request.options
    for name, value in options.items():
        columns[name] = [" ".join(f"{angle:.10g}" for angle in value) if isinstance(value, tuple) else value] * count
    if efficiency:
        for name, values in zip(("efficiency", "backward_efficiency"), np.array(found.efficiency()), strict=True):
            columns[name] = [f"{value:.6g}" for value in values.tolist()]
    return columns | ({"advice": _words(found.advice, count, " / ")} if advice else {})


def _layouts(found: Columns) -> list[str]:
    """Which of the freedoms that the request allows each train makes use of."""
    request = found.request
    teeth = found.teeth.T
    flags: dict[str, Any] = {}
    if request.spacing == "nearest":
        flags["unequal"] = positions(request, teeth) % found.planets != 0
    if request.phased or not request.radial:
        trains = list(map(request.train, found.teeth.tolist(), found.planets.tolist(), found.shifts.tolist()))
        flags["phased"] = [any(train.step_angles) for train in trains]
        flags["non-radial"] = [train.pair_angle > 0 for train in trains]
    return _words(flags, len(found), ", ")


def _words(flags: dict[str, Any], count: int, separator: str) -> list[str]:
    rows = np.reshape(list(flags.values()), (len(flags), count)).T.tolist()
    return [separator.join(compress(flags, row)) for row in rows]
