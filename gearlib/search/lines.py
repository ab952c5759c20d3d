"""Lines of sets of teeth, and the cutting of them by conditions that are linear along a line."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base import Values


@dataclass(frozen=True)
class Lines:
    """Many lines of sets. Along each, the last planet runs from `first` to `last` teeth, both included.

    `leading` holds the teeth of the wheels before that planet. The last wheel has `base + step * planet`.
    """

    leading: Sequence[Values]
    base: Values
    step: int
    first: Values
    last: Values

    def __len__(self) -> int:
        return len(self.first)

    @cached_property
    def count(self) -> int:
        """How many sets lie on the lines."""
        return int(self.last.sum() - self.first.sum()) + len(self)

    def teeth_at(self, planet: Values) -> list[Values]:
        """Every wheel's teeth, given the last planet's."""
        return [*self.leading, planet, self.base + self.step * planet]

    def between(self, first: Values, last: Values) -> "Lines":
        """The lines with new ends, less those that are then empty."""
        kept = (first <= last).nonzero()[0]
        lines = Lines(self.leading, self.base, self.step, first, last)
        return lines if len(kept) == len(self) else lines.take(kept)

    def take(self, kept: Values) -> "Lines":
        """The lines at these positions."""
        leading = [wheel[kept] for wheel in self.leading]
        return Lines(leading, self.base[kept], self.step, self.first[kept], self.last[kept])

    def where(self, rooms: Callable[[Sequence[Values]], Sequence[Values]]) -> "Lines":
        """The parts on which each of `rooms(teeth)`, all linear along a line, is zero or more."""
        first, last = self.first, self.last
        with np.errstate(divide="ignore", invalid="ignore"):
            for start, after in zip(rooms([*self.leading, 0, self.base]), rooms(self.teeth_at(1)), strict=True):
                drop = np.subtract(start, after)
                root = _quotient(start, drop)
                rising = drop < 0
                if rising.all():
                    first = np.maximum(first, np.ceil(root))
                elif not rising.any():
                    last = np.fmin(last, np.floor(root))
                else:
                    first = np.where(rising, np.maximum(first, np.ceil(root)), first)
                    last = np.where(rising, last, np.fmin(last, np.floor(root)))
        return self.between(first, last)

    def sets(self) -> Values:
        """Every set on the lines, as an array with one row for each wheel."""
        line, planet = spread(self.first, self.last)
        *leading, base = (wheel.astype(np.int32).take(line) for wheel in (*self.leading, self.base))
        return np.array([*leading, planet, base + self.step * planet])


def spread(first: Values, last: Values) -> tuple[Values, Values]:
    """Two arrays, `owner` and `number`, that list the whole numbers from `first[i]` to `last[i]` for every i.

    `number[k]` is one of those numbers, and `owner[k]` the i of its range.

    >>> [part.tolist() for part in spread(np.array([3, 7]), np.array([5, 7]))]
    [[0, 0, 0, 1], [3, 4, 5, 7]]
    """
    lengths = np.maximum(0, last - first + 1).astype(np.intp)
    owner = np.repeat(np.arange(len(lengths)), lengths)
    starts = (first + lengths - np.cumsum(lengths)).astype(np.int32)
    return owner, np.arange(len(owner), dtype=np.int32) + starts.take(owner)


def _quotient(start: Values, drop: Values) -> Values:
    """A number with the quotient's exact floor and ceiling. On a level line: infinite, or NaN, which fmin skips."""
    if drop.dtype.kind == "f":
        return start / drop
    whole, rest = np.divmod(start, drop)
    return np.where(drop == 0, start / drop, whole + 0.5 * (rest != 0))
