"""The table of gear data that goes on a wheel's drawing."""

import math
from collections.abc import Iterator, Sequence
from os import PathLike
from typing import Any

from ...base import Table, UserText, is_collection, one_or_each, write_csv
from .inspection import over_pins, span

NOT_GIVEN = "–"


class DataSheet(Table):
    """A column of gear data for each wheel, and notes on putting them together.

    `pins` (diameters in mm) and `spanned` (counts of teeth) are one value for all wheels, or one or None for each.
    """

    def __init__(
        self, wheels: Sequence[Any], meshes: Sequence[Any], pins: Any, spanned: Any, notes: Sequence[str] = ()
    ) -> None:
        digits = max(3, 3 - math.floor(math.log10(min(wheel.module for wheel in wheels))))
        chosen = zip(wheels, one_or_each("pins", pins, len(wheels)), _counts(spanned, wheels), strict=True)
        columns = [_column(wheel, pin, count, digits) for wheel, pin, count in chosen]
        rows = [[label, *(column[label] for column in columns)] for label in columns[0]]
        distances = [f"{mesh.name} {mesh.centre_distance:.{digits}f}" for mesh in meshes]
        super().__init__(
            ["wheel", *(wheel.name for wheel in wheels)],
            [row for row in rows if set(row[1:]) != {NOT_GIVEN}],
            notes=[*[f"Centre distance, mm: {', '.join(distances)}."] * bool(meshes), *_notes(wheels), *notes],
        )

    def to_csv(self, path: str | PathLike[str] | None = None, *, decimal_comma: bool = False) -> str | None:
        """Write the sheet and its notes to a file, or return the text if there is no path."""
        rows: list[Sequence[str]] = [
            [*map(UserText, self.headings)],
            *self.rows,
            *([UserText(note)] for note in self.notes),
        ]
        return write_csv(rows, path, "utf-8-sig", decimal_comma=decimal_comma)


def _counts(spanned: Any, wheels: Sequence[Any]) -> list[Any]:
    """One count for all wheels leaves out the rings."""
    counts = one_or_each("spanned", spanned, len(wheels))
    for_all = len(wheels) > 1 and not is_collection(spanned)
    return [None if wheel.internal and for_all else count for wheel, count in zip(wheels, counts, strict=True)]


def _column(wheel: Any, pin: Any, count: Any, digits: int) -> dict[str, str]:
    def mm(length: float | None) -> str:
        return NOT_GIVEN if length is None else f"{length:z.{digits}f}"

    rack = wheel.rack
    across = span(wheel, count)
    pins = over_pins(wheel, pin)
    kind = "ball" if wheel.helix_angle else "pin"
    return {
        "teeth": str(wheel.teeth),
        "toothing": "internal" if wheel.internal else "external",
        "normal module, mm": f"{wheel.module:.6g}",
        "normal pressure angle, °": f"{rack.pressure_angle:g}",
        "helix angle, °": f"{abs(wheel.helix_angle):g}",
        "rack addendum, modules": f"{rack.addendum:.4g}",
        "rack dedendum, modules": f"{rack.dedendum:.4g}",
        "rack root radius, modules": f"{rack.root_radius:.3g}",
        "profile shift, modules": f"{wheel.shift:z.4f}",
        "reference diameter, mm": mm(wheel.pitch_diameter),
        "base diameter, mm": mm(wheel.base_diameter),
        "tip diameter, mm": mm(wheel.tip_diameter),
        "form diameter, mm": mm(wheel.form_diameter),
        "root diameter, mm": mm(wheel.root_diameter),
        "thinning for backlash, mm": mm(wheel.thinning),
        "normal tooth thickness, mm": mm(wheel.module * wheel.teeth * wheel.half_angle(wheel.pitch_diameter)),
        "teeth spanned": str(across.teeth) if across else NOT_GIVEN,
        "span, mm": mm(across and across.length),
        "span's contact diameter, mm": mm(across and across.contact_diameter),
        "span's least face width, mm": mm(across.least_width if across and wheel.helix_angle else None),
        f"{kind} diameter, mm": mm(pins and pins.diameter),
        f"size over {kind}s, mm": mm(pins.size if pins and not wheel.internal else None),
        f"size between {kind}s, mm": mm(pins.size if pins and wheel.internal else None),
        f"{kind}s' contact diameter, mm": mm(pins and pins.contact_diameter),
    }


def _notes(wheels: Sequence[Any]) -> Iterator[str]:
    if not wheels[0].thinning:
        yield "These teeth have no backlash: give backlash= before cutting them."
    if any(wheel.internal and round(wheel.shift, 4) for wheel in wheels):
        yield "A ring's shift counts positive away from the axis; where its teeth count negative, reverse the sign."
    if wheels[0].helix_angle and len(wheels) > 1:
        yield "External wheels in mesh have opposite hands; a ring has the hand of the wheel inside it."
