"""The result of a search: a sequence of trains that are built only when asked for."""

import operator
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from os import PathLike
from typing import Any, SupportsIndex, overload

import numpy as np

from ..base import DesignError, Table, Values, choice, flag, one_or_many, share, whole, write_csv
from ..mechanics import Train
from ..mechanics.checks.advice import ADVICE
from ..mechanics.transmissions.losses import Loss
from . import diagnosis, listing
from .columns import Columns
from .relaxations import Changes, working_changes
from .request import LARGEST_RATIO, Request
from .selection import AT_ONCE, Sets

ROWS_SHOWN = 10
NONE_KEPT = "The search found trains, but this selection keeps none of them."
IDENTITY = ("teeth", "planets", "shifts")
KEYS = ("size", "error", "teeth", "ratio", "efficiency", "backward efficiency")


class Found(Columns, Sequence[Train]):
    """The trains that `synthesize` found. Index, slice and loop over it as over a list; it prints as a table.

    >>> from gearlib import Simple, synthesize
    >>> found = synthesize(Simple, 4, teeth=(17, 70))
    >>> len(found), found[-1], Simple(18, 18, 54) in found
    (2, Simple(21, 21, 63, planets=3), True)
    """

    def __init__(self, request: Request, sets: Sets, left: Counter[str] | None = None) -> None:
        super().__init__(request, sets)
        self._left = None if len(sets.sizes) else left  # kept only to explain an empty search

    @overload
    def __getitem__(self, index: SupportsIndex) -> Train: ...
    @overload
    def __getitem__(self, index: slice) -> "Found": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "Train | Found":
        if isinstance(index, slice):
            return self._part(np.arange(*index.indices(len(self))))
        position = operator.index(index)
        if not -len(self) <= position < len(self):
            raise IndexError(f"there is no train {position} among {len(self)}. {self.reason}".strip())
        teeth, planets, shifts, _ = (array.tolist() for array in self._sets.take(position))
        return self.request.train(teeth, planets, shifts or None)

    def __iter__(self) -> Iterator[Train]:
        return (self[position] for position in range(len(self)))

    def __contains__(self, train: object) -> bool:
        return self._position(train) is not None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Found | list | tuple):
            return NotImplemented
        if isinstance(other, Found) and len(self) == len(other) > 0:  # one pair of trains tells whether options agree
            columns = (np.array_equal(getattr(self, name), getattr(other, name)) for name in IDENTITY)
            return self[0] == other[0] and all(columns)
        return len(self) == len(other) and all(map(operator.eq, self, other))

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        """The position of a train."""
        position = self._position(value)
        if position is None or position not in range(len(self))[start:stop]:
            raise ValueError(f"{value!r} is not among the trains found")
        return position

    def count(self, value: Any) -> int:
        """1 if the train was found, otherwise 0."""
        return int(value in self)

    # Sorting and filtering

    def sorted_by(self, key: str, *, mesh_loss: Loss | None = None, friction: Loss | None = None) -> "Found":
        """The same trains, best first. Ties go by size.

        The least "size", ratio "error", total of "teeth" or "ratio" comes first, or the highest "efficiency" or
        "backward efficiency". The total counts each wheel once, whatever the number of planets.
        """
        if choice("key", key, KEYS) == "error" and self.request.ratio_range:
            raise DesignError("key 'error' needs a search for one ratio: sort by 'ratio' instead")
        asked = "efficiency" in key or mesh_loss is not None or friction is not None
        found = self._part(self._sets.size_order(), self._loss_model(mesh_loss, friction) if asked else None)
        values = {
            "size": lambda: np.arange(len(found)),
            "error": found._misses,
            "teeth": lambda: found.teeth.sum(axis=1),
            "ratio": lambda: found.ratios,
            "efficiency": lambda: -np.round(found.efficiency().forward, 12),
            "backward efficiency": lambda: -np.round(found.efficiency().backward, 12),
        }[key]()
        return found._part(np.argsort(values, kind="stable"))

    def where(
        self,
        mask: Values = None,
        *,
        least_efficiency: float | str | None = None,
        least_backward_efficiency: float | str | None = None,
        back_drivable: bool | None = None,
        mesh_loss: Loss | None = None,
        friction: Loss | None = None,
    ) -> "Found":
        """The trains, in the same order, that a mask such as `found.teeth[:, 0] > 20` picks and that meet the demands.

        `back_drivable=True` keeps those that the output can drive, and False those that hold their load by friction.
        """
        kept = np.ones(len(self), bool) if mask is None else np.array(mask)
        if kept.shape != (len(self),) or (kept.size and kept.dtype != bool):
            raise DesignError(f"mask must hold True or False for each of the {len(self)} trains")
        demands = (least_efficiency, least_backward_efficiency, back_drivable, mesh_loss, friction)
        if all(demand is None for demand in demands):
            return self._part(np.flatnonzero(kept))
        forward = _least_efficiency("least_efficiency", least_efficiency)
        backward = _least_efficiency("least_backward_efficiency", least_backward_efficiency)
        drivable = None if back_drivable is None else flag("back_drivable", back_drivable)
        found = self._part(np.flatnonzero(kept), self._loss_model(mesh_loss, friction))
        efficiency: Values = found.efficiency()
        kept = (efficiency.forward >= forward) & (efficiency.backward >= backward)
        if drivable is not None:
            kept &= (efficiency.backward > 0) if drivable else (efficiency.backward == 0) & (efficiency.forward > 0)
        return found._part(np.flatnonzero(kept))

    def without_advice(self, *kinds: str) -> "Found":
        """The trains that draw no advice, or none of the kinds named, which are the keys of `advice`.

        They are "contact ratio", "planet gap", "second step", "shaper", "radial assembly", "unbalance" and "working
        angle".
        """
        named = [choice("kinds", kind, ADVICE) for each in kinds for kind in one_or_many("kinds", each)]
        flags = self.advice
        return self.where(~np.any([flags[kind] for kind in named or ADVICE], axis=0))

    # When nothing was found

    @cached_property
    def blocked_by(self) -> str:
        """The condition that removed the last candidates of an empty search; otherwise empty.

        One of "sign", "ratio", "undercut", "neighbour", "diameter", "assembly", "hunting", "mesh" and "shifts".

        "sign" means that only the opposite ratio works in this drive, and "ratio" that no coaxial set within the bounds
        has it. "neighbour" includes `least_gap`. "mesh" stands for interference, contact ratio and tip thickness, and
        "shifts" means that none were found that pass.
        """
        return "" if self._left is None else diagnosis.blocking_condition(self.request, self._left)

    @cached_property
    def nearest(self) -> tuple[Fraction, ...]:
        """After an empty search, the nearest ratio below and the nearest above that meet all the other demands."""
        return () if self._left is None else diagnosis.nearest_ratios(self.request)

    @cached_property
    def relaxations(self) -> tuple[Changes, ...]:
        """After an empty search, arguments of `synthesize` that each make it find something, the rest unchanged.

        It tries shifts, the other layouts, 2 to 8 planets, the other drives and the inverse ratio. It offers the
        opposite sign only if no other drive gives the ratio.
        """
        return () if self._left is None else working_changes(self.request)

    @cached_property
    def reason(self) -> str:
        """Why the search found nothing and what to change, in words; empty if it found something."""
        if self._left is None:
            return ""
        return diagnosis.explanation(self.request, self._left, self.blocked_by, self.relaxations, self.nearest)

    # Showing and saving

    def table(self, rows: int | None = ROWS_SHOWN) -> Table:
        """The first `rows` trains, or all of them for None."""
        shown = self if rows is None else self[: whole("rows", rows, least=0, most=10**9)]
        rest = f"{len(self) - len(shown)} more not shown." if len(shown) < len(self) else self.reason
        return listing.table(shown, self._losses, self._title(), rest)

    def to_csv(
        self, path: str | PathLike[str] | None = None, *, decimal_comma: bool = False, advice: bool = False
    ) -> str | None:
        """Write every train to a CSV file, or return the text if no path is given.

        The ratio is also given as numerator and denominator, since a spreadsheet would read 26/5 as a date.
        `decimal_comma` writes semicolons between cells and commas in numbers. `advice` adds a column for it.
        """
        parts = (self[start : start + AT_ONCE] for start in range(0, max(1, len(self)), AT_ONCE))
        rows = listing.csv_rows(parts, efficiency=bool(self._losses), advice=flag("advice", advice))
        return write_csv(rows, path, decimal_comma=decimal_comma)

    def __repr__(self) -> str:
        return repr(self.table()) if self else f"{self._title()}\n{self.reason or NONE_KEPT}"

    def _repr_markdown_(self) -> str:
        return self.table().markdown() if self else f"**{self._title()}**\n\n{self.reason or NONE_KEPT}"

    def _title(self) -> str:
        return f"{len(self) or 'No'} train{'' if len(self) == 1 else 's'}: {self.request}"

    def _misses(self) -> Values:
        """In proportion to each ratio's error, with one rounding only, so that equal errors tie."""
        wanted = max(-LARGEST_RATIO, min(self.request.ratio, LARGEST_RATIO))
        top, bottom = self._ratio_terms()
        if wanted.denominator > 10**9:
            return abs(top / bottom - float(wanted))
        return abs((top * float(wanted.denominator) - bottom * float(wanted.numerator)) / bottom)

    def _position(self, train: object) -> int | None:
        if not isinstance(train, self.request.scheme):
            return None
        same = np.equal(self._sets.teeth.T, train.teeth).all(axis=1) & (self._sets.planets == train.planets)
        return next((int(position) for position in np.flatnonzero(same) if self[position] == train), None)


def _least_efficiency(name: str, value: Any) -> float:
    if (least := 0 if value is None else share(name, value)) > 1:
        raise DesignError(f"{name} must be at most 1, which is '100 %', not {value}")
    return float(least)
