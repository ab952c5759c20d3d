"""A single pair of wheels."""

from collections.abc import Sequence
from functools import partial

from ...base import DesignError, Values, flag, positive, whole
from ..checks.advice import making_advice, running_advice
from ..checks.margins import holds, margins, margins_by_place
from ..checks.report import Condition, Report
from ..checks.tooth_findings import TOOTH_CONDITIONS, tooth_finding
from ..teeth.data_sheet import DataSheet
from ..teeth.gearing import Arrangement, Gearing, Link
from ..teeth.mesh import Mesh
from ..teeth.rack import read_rack
from .options import (
    read_backlash,
    read_helix,
    read_modules,
    read_shifts,
    read_tips,
    real_gearing,
    refuse_small_rings,
)
from .options import read_module as read_module
from .shift_search import MOST_PRACTICAL_SHIFT, ShiftSearch, sliding_imbalance

_REMEDIES = {
    "undercut": "Shift that wheel outward, or give it more teeth.",
    "interference": "Shorten the tips, or shift the wheels. A ring may need more teeth, or a positive shift.",
    "contact ratio": "Use more teeth, smaller shifts or longer tips.",
    "tip thickness": "Shift that wheel less, or shorten its tips.",
}


def pair_failures(pair: Mesh) -> list[str]:
    """The names of the conditions on the teeth that a lone mesh fails."""
    room = margins(Gearing((pair.first, pair.second), (pair,)), planets=1)
    return [name for name in TOOTH_CONDITIONS if not holds(name, room[name])]


class GearPair(Mesh):
    """A mesh on fixed axles, as `gear_pair` makes it."""

    def check(self) -> Report:
        """The verdict, margin and remedy of each condition on the teeth.

        >>> [condition.name for condition in gear_pair(13, 26).check().failures]
        ['undercut']
        """
        gearing = Gearing((self.first, self.second), (self,))
        places = margins_by_place(gearing, planets=1)
        conditions = []
        for name in TOOTH_CONDITIONS:
            margin, place = min((float(margin), place) for place, margin in places[name].items())
            finding = tooth_finding(gearing, name, place, margin, None)
            conditions.append(Condition(name, holds(name, margin), margin, finding, partial(str, _REMEDIES[name])))
        title = f"{'Internal' if self.internal else 'External'} pair {self.first.teeth}/{self.second.teeth}"
        return Report(title, conditions, [*running_advice(gearing), *making_advice(gearing)])

    def failing(self) -> set[str]:
        """The names of the conditions that do not hold."""
        return set(pair_failures(self))

    def data_sheet(self, *, pins: Values = None, spanned: Values = None) -> DataSheet:
        """Both wheels' rack, diameters and measurements as a table, with a note if the pair fails."""
        failing = ", ".join(sorted(self.failing()))
        notes = [f"The pair fails on {failing}: see check()."] if failing else []
        return DataSheet([self.first, self.second], [self], pins, spanned, notes)


def gear_pair(
    first: int,
    second: int,
    *,
    module: float = 1.0,
    shifts: Sequence[float] | None = None,
    helix_angle: float = 0.0,
    internal: bool = False,
    pressure_angle: float = 20.0,
    addendum: float = 1.0,
    dedendum: float = 1.25,
    root_radius: float | None = None,
    diametral_pitch: float | None = None,
    backlash: float = 0.0,
    tip_diameters: Sequence[float | None] | None = None,
    centre_distance: float | None = None,
    balance_sliding: bool = False,
) -> GearPair:
    """Two wheels in mesh. With `internal`, the second is a ring. The options are those of a train.

    In place of `shifts`, give a `centre_distance` in mm to have them chosen. With `balance_sliding` they are shared
    out so that both roots have the same specific sliding, as far as the conditions allow.

    >>> pair = gear_pair(12, 24, module=3, shifts=(0.6, 0.36))
    >>> print(f"{pair.centre_distance:.3f} mm, {pair.working_angle:.3f}°, contact ratio {pair.contact_ratio:.3f}")
    56.500 mm, 26.089°, contact ratio 1.202
    >>> pair = gear_pair(20, 50, module=2, internal=True, centre_distance=30.906)
    >>> print(f"{pair.second.shift - pair.first.shift:.3f}")
    0.500
    """
    teeth = (whole("first", first), whole("second", second))
    modules = read_modules(module, diametral_pitch, 1) * 2
    arrangement = Arrangement(
        ("first", "second"),
        (Link(0, 1, flag("internal", internal)),),
        modules,
        read_helix(helix_angle),
        read_rack(pressure_angle, addendum, dedendum, root_radius),
        read_backlash(backlash, modules),
    )
    if centre_distance is not None and shifts is not None:
        raise DesignError("shifts decide the centre_distance: give only one of them")
    chosen = read_shifts(shifts, 2)
    objective = sliding_imbalance if flag("balance_sliding", balance_sliding) else None
    if objective and centre_distance is None:
        centre_distance = real_gearing(arrangement, teeth, chosen, None).meshes[0].centre_distance
    if centre_distance is not None:
        refuse_small_rings(arrangement, teeth)
        wanted = positive("centre_distance", centre_distance)
        found = ShiftSearch(arrangement, centre_distance=wanted, objective=objective).best(teeth)
        if found is None or max(map(abs, found)) > MOST_PRACTICAL_SHIFT:
            unshifted = arrangement.gearing(teeth).meshes[0].centre_distance
            raise DesignError(f"centre_distance {wanted:g} is too far from {unshifted:.6g} mm for shifts to make up")
        chosen = found
    (mesh,) = real_gearing(arrangement, teeth, chosen, read_tips(tip_diameters, 2)).meshes
    return GearPair(mesh.first, mesh.second, mesh.working_angle, mesh.centre_distance)
