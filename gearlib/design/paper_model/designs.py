"""The result of `design_reducer`: a sequence of reducers that are built only when asked for."""

import operator
from collections.abc import Iterator, Sequence
from os import PathLike
from typing import Any, SupportsIndex, overload

import numpy as np
from numpy.typing import NDArray

from ...base import ROUND_OFF, DesignError, Table, whole, write_csv
from ...mechanics import Simple, Stepped
from ..search.catalogue import DIAMETER, MASS, PLAY, Job
from ..search.figures import read_limit
from ..search.pareto import Costs, representatives
from ..search.reducers import CAUTION, Reducer
from ..search.stage_formulas import stage_efficiency, stage_reduction
from ..search.stored_teeth import columns_of, is_stage, is_stepped, stored_train
from .sizing import size_by_papers, stage_module, unit_stage

ROWS_SHOWN = 8


class Designs(Sequence[Reducer]):
    """Reducers of which none beats another. Index, slice and loop over it as over a list; it prints as a table.

    costs
        An array of three rows: every design's outer diameter in mm, mass in kg and lost motion in arcminutes.
    exact
        Whether the search was complete, with nothing pruned.
    reason
        Why the search found nothing and what to change; empty if it found something.
    remarks
        Sentences on a paper's design that meets the request but is not among these. The table prints them.
    """

    remarks: tuple[str, ...] = ()

    def __init__(self, teeth: NDArray[np.int16], costs: Costs, job: Job, exact: bool, reason: str = "") -> None:
        self._teeth = teeth
        self.costs = costs
        self.job = job
        self.exact = exact
        self.reason = reason

    def __len__(self) -> int:
        return len(self._teeth)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Reducer: ...
    @overload
    def __getitem__(self, index: slice) -> "Designs": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "Reducer | Designs":
        if isinstance(index, slice):
            return self._take(index, self.reason)
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"there is no design {index} among {len(self)}. {self.reason}".strip())
        return self._build(operator.index(index))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Designs):
            return NotImplemented
        same = np.array_equal(self._teeth, other._teeth) and np.array_equal(self.costs, other.costs)
        return same and self.job == other.job

    def __hash__(self) -> int:
        return hash((self.job, self._teeth.tobytes()))

    @property
    def stage_counts(self) -> NDArray[np.intp]:
        """Each design's number of stages."""
        return is_stage(self._teeth).sum(axis=1)

    @property
    def smallest(self) -> Reducer:
        """The design with the least outer diameter, and of several the lightest."""
        return self._least(self.costs[DIAMETER])

    @property
    def lightest(self) -> Reducer:
        """The design with the least mass."""
        return self._least(self.costs[MASS])

    @property
    def tightest(self) -> Reducer:
        """The design with the least lost motion."""
        return self._least(self.costs[PLAY])

    @property
    def balanced(self) -> Reducer:
        """The design whose worst cost, as a multiple of the least that any design has, is the lowest."""
        return self._least((self.costs / self.costs.min(axis=1, keepdims=True, initial=np.inf)).max(axis=0))

    def within(self, diameter: float = np.inf, mass: float = np.inf, lost_motion: float = np.inf) -> "Designs":
        """The designs that keep to these limits, in mm, kg and arcminutes.

        `designs.within(*reducer.costs)` gives those that equal or beat a reducer on all three.
        """
        limits = {"diameter": diameter, "mass": mass, "lost_motion": lost_motion}
        bounds = [read_limit(name, limit) for name, limit in limits.items()]
        keeps = (np.array(bounds) * (1 + ROUND_OFF) >= self.costs.T).all(axis=1)
        return self._take(keeps, self.reason or ("" if keeps.any() else "No design keeps to all these limits."))

    def shortlist(self, count: int = ROWS_SHOWN) -> "Designs":
        """At most `count` designs that span the choice: the best on each cost, then those least like any listed."""
        return self._take(representatives(self.costs, whole("count", count)), self.reason)

    def table(self, rows: int = ROWS_SHOWN) -> Table:
        """The `shortlist` of so many rows."""
        shown = self.shortlist(whole("rows", rows))
        search = "complete" if self.exact else "pruned"
        note = f"{len(shown)} of {len(self)} designs; the search was {search}. {CAUTION}"
        lines = [[design.label, *summary(design)] for design in shown]
        return Table(["Teeth, input first", *HEADINGS], lines, notes=[self.reason or note, *self.remarks])

    def to_csv(self, path: str | PathLike[str] | None = None, *, decimal_comma: bool = False) -> str | None:
        """Write every design to a CSV file, a line for each stage, or return the text if no path is given.

        `decimal_comma` writes semicolons between cells and commas in numbers.
        """
        return write_csv(self._csv_rows(), path, decimal_comma=decimal_comma)

    def __repr__(self) -> str:
        return repr(self.table()) if self else f"No designs. {self.reason}".strip()

    def _repr_markdown_(self) -> str:
        return self.table().markdown() if self else f"**No designs.** {self.reason}".strip()

    def _trains(self, index: int) -> list[Simple | Stepped]:
        return [stored_train(*row) for row in self._teeth[index].tolist() if row[0]]

    def _build(self, index: int) -> Reducer:
        return size_by_papers(self._trains(index), self.job.torque, self.job.assumptions)

    def _take(self, index: Any, reason: str) -> "Designs":
        return Designs(self._teeth[index], self.costs[:, index], self.job, self.exact, reason)

    def _least(self, values: Costs) -> Any:
        if not self:
            raise DesignError(f"there is no design to choose. {self.reason}".strip())
        return self[np.argmin(values)]

    def _stage_sizes(self, torques: Costs) -> tuple[Costs, Costs]:
        """Module and width, by design and stage."""
        modules = np.zeros(torques.shape)
        figures = self.job.assumptions
        stepped = is_stepped(self._teeth)
        for scheme, chosen in ((Simple, is_stage(self._teeth) & ~stepped), (Stepped, stepped)):
            *teeth, planets = self._teeth[chosen].T[: len(scheme.wheel_names) + 1].astype(int)
            if len(planets):
                unit = unit_stage(scheme.gearing_of(teeth), planets, figures)
                modules[chosen] = stage_module(torques[chosen], np.minimum(*unit[:2]), figures)
        return modules, figures.width * modules

    def _csv_rows(self) -> Iterator[list[Any]]:
        yield [
            *("design", "ratio", "outer_diameter_mm", "mass_kg", "lost_motion_arcmin", "efficiency"),
            *("stage", "sun", "planet", "second_planet", "ring", "planets", "module_mm", "width_mm", "torque_Nm"),
        ]
        held = self.job.assumptions.held
        sun, planet, second, ring, _ = columns_of(self._teeth)
        planetary_ratios = 1 + planet * ring / (sun * second).clip(1)
        ratios = np.where(is_stage(self._teeth), stage_reduction(planetary_ratios, held), 1)
        signs = (-1) ** self.stage_counts if held == "carrier" else 1
        onward = np.cumprod(ratios[:, ::-1], axis=1)[:, ::-1]
        torques = self.job.torque * ratios / onward
        efficiency = stage_efficiency(ratios, self.job.assumptions.mesh_loss, held).prod(axis=1)
        totals = np.array([signs * onward[:, 0], *self.costs, efficiency]).T.tolist()
        sizes = np.stack([*self._stage_sizes(torques), torques], axis=2).tolist()
        for index, rows in enumerate(self._teeth.tolist()):
            design = [index, *(f"{value:.10g}" for value in totals[index])]
            for place, row in enumerate(row for row in rows if row[0]):
                teeth = row if row[4] else [*row[:2], "", *row[2:4]]
                yield [*design, place + 1, *teeth, *(f"{value:.10g}" for value in sizes[index][place])]


HEADINGS = ("Ratio", "Diameter, mm", "Mass, kg", "Lost motion, arcmin", "Efficiency, %")


def summary(reducer: Reducer) -> list[object]:
    """A reducer's cells under `HEADINGS`."""
    diameter, mass, lost_motion = reducer.costs
    return [f"{float(reducer.ratio):.6g}", diameter, mass, lost_motion, f"{100 * reducer.efficiency:.1f}"]
