"""The result of `design_reducer` with a duty."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...base import ROUND_OFF, Table, choice, whole
from ...strength.load_factors import AtLeast
from ...strength.rating import FAST
from ..paper_model.designs import ROWS_SHOWN, Designs
from ..search.catalogue import DIAMETER, MASS, Job
from ..search.figures import read_limit
from ..search.pareto import Costs
from ..search.reducers import with_module
from .backlash import backlash_note
from .reducers import RATED_CAUTION, RatedReducer, safeties, steel_note
from .sizing import as_built


class RatedDesigns(Designs):
    """Rated reducers. A handful that differ in kind come first, led by the one we recommend; then the rest, by mass.

    kinds
        What sets each of that handful apart, such as "recommended" or "one ring"; empty text for the rest.
        A kind serves as an index: `designs["one ring"]`.
    remarks
        What limits the recommended design and which argument eases it; and why a lighter one was passed over.
    lengths
        Each design's length in mm.

    The "recommended" design is the lightest once each planet is charged `planet_gain` of the mass. A stepped planet
    counts as three, a sixth planet as seven, and a common factor above 2 in a stage as two. Its stage count is the last
    to save `stage_gain` of the mass. The "lightest", "slimmest" and "shortest" are at least 5 % better than it on that
    cost; they are called "lighter", "slimmer" or "shorter" if another kind does better still. "slimmest" and
    "shortest" are the lightest within 2.5 % of the least such cost. "fewest planets", "one ring", "fewer stages" and
    "one simple stage" are each the lightest of that kind.

    The rest are those that no other with as many stages beats on diameter, length and mass. They and the three extremes
    weigh at most 1.5 times the least mass.

    For the first remark, the search lifts the limits on module, pin, speeds and size. It names them if that saves a
    tenth of the mass, and otherwise names what the heaviest stage uses most fully.
    """

    def __init__(
        self,
        teeth: NDArray[np.int16],
        costs: Costs,
        job: Job,
        exact: bool,
        reason: str = "",
        *,
        sizes: NDArray[np.float64],
        lengths: NDArray[np.float64],
        kinds: NDArray[np.str_],
    ) -> None:
        super().__init__(teeth, costs, job, exact, reason)
        self._sizes = sizes  # sizes by design and stage: module and width
        self.lengths = lengths
        self.kinds = kinds

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, str):
            kinds = self.kinds.tolist()
            costs = {"lightest": self.costs[MASS], "slimmest": self.costs[DIAMETER], "shortest": self.lengths}
            if index in costs and index not in kinds:  # the best on that count is then of another kind
                return self._least(costs[index])
            index = kinds.index(choice("kind", index, list(filter(None, kinds)))) if self else 0
        return super().__getitem__(index)

    def within(
        self, diameter: float = np.inf, mass: float = np.inf, lost_motion: float = np.inf, length: float = np.inf
    ) -> Designs:
        """The designs that keep to these limits, in mm, kg, arcminutes and mm."""
        longest = read_limit("length", length)
        short = self._take(self.lengths <= longest * (1 + ROUND_OFF), self.reason)
        return Designs.within(short, diameter, mass, lost_motion)

    @property
    def shortest(self) -> RatedReducer:
        """The design with the least length."""
        return self._least(self.lengths)

    def shortlist(self, count: int = ROWS_SHOWN) -> "Designs":
        """The designs that differ in kind, and at most `count`. If none of those is left, the first `count`."""
        named = np.flatnonzero(self.kinds != "")
        return self._take((named if len(named) else np.arange(len(self)))[: whole("count", count)], self.reason)

    def table(self, rows: int = ROWS_SHOWN) -> Table:
        """The `shortlist` of so many rows, with a line for each stage."""
        shown: Any = self.shortlist(whole("rows", rows))
        note = f"{len(shown)} of {len(self)} designs; the search was {'complete' if self.exact else 'pruned'}."
        named = [(str(kind) or "other", design) for kind, design in zip(shown.kinds, shown, strict=True)]
        remarks = self.remarks if "recommended" in shown.kinds else ()
        notes = [*remarks, self.reason or f"{note} {RATED_CAUTION}"]
        if not all(design.ok for _, design in named):
            notes.insert(0, "These were found with an earlier rating, and not all of them still hold: search again.")
        speeds = (design.stages[0].layout.loads.meshes[0].pitch_line_speed for _, design in named)
        if (fastest := max(speeds, default=0)) > FAST and isinstance(self.job.duty.dynamic_factor, AtLeast):
            notes.append(f"Input meshes run at up to {fastest:.0f} m/s: give the duty a dynamic_factor for that speed.")
        return rated_table(named, notes)

    def _build(self, index: int) -> RatedReducer:
        trains = self._trains(index)
        job = self.job
        modules, widths = self._sizes[index, : len(trains)].T.tolist()
        return as_built(list(map(with_module, trains, modules)), job.torque, widths, job.duty, job.assumptions)

    def _take(self, index: Any, reason: str) -> "RatedDesigns":
        more = {"sizes": self._sizes[index], "lengths": self.lengths[index], "kinds": self.kinds[index]}
        taken = RatedDesigns(self._teeth[index], self.costs[:, index], self.job, self.exact, reason, **more)
        taken.remarks = self.remarks
        return taken

    def _stage_sizes(self, torques: Costs) -> tuple[Costs, Costs]:
        return self._sizes[..., 0], self._sizes[..., 1]

    def _csv_rows(self) -> Iterator[list[Any]]:
        rows = super()._csv_rows()
        yield [*next(rows), "kind", "length_mm", "speed_rpm", "pin_mm", "contact_safety", "root_safety"]
        for kind, design in zip(self.kinds, self, strict=True):
            rated: Any = design
            for stage in rated.stages:
                figures = rated.length, stage.speed, stage.layout.pin, stage.contact_safety, stage.root_safety
                yield [*next(rows), kind, *(f"{value:.10g}" for value in figures)]


def rated_table(named: Iterable[tuple[str, RatedReducer]], notes: Sequence[str] = ()) -> Table:
    """Rated reducers, each with its totals on the line of its input stage. One that breaks a limit is marked."""
    rows = []
    steels = {}
    backlashes = []
    failures = []
    for name, design in named:
        steels[steel_note(design.duty)] = name
        if faults := design.faults:
            failures.append(f"{name} fails on {'; '.join(faults)}.")
        size = f"{design.outer_diameter:.0f} × {design.length:.0f}"
        totals = [f"{name}: FAILS" if faults else name, f"{float(design.ratio):.5g}", size, float(f"{design.mass:.3g}")]
        for stage in design.stages:
            own = stage.train.label, stage.train.planets, stage.module, stage.width
            rows.append([*totals, *own, *safeties(stage.contact_safety, stage.root_safety)])
            totals = [""] * len(totals)
            backlashes.append(stage.backlash)
    headings = ("Design", "Ratio", "Ø × length", "kg", "Teeth", "Planets", "Module", "Width", "Pitting", "Root")
    key = "Stages run from input to output. Sizes are in mm; the last two columns are least safeties."
    return Table(headings, rows, notes=list(filter(None, [key, *steels, backlash_note(backlashes), *failures, *notes])))
