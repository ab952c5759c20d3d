"""Gearboxes that shift: named brakes and clutches, and the gears that they select."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any, NamedTuple

from ...base import DesignError, Table, Tabular, choice, one_or_many
from .engagement import Engagement, Pair, shown
from .linear import is_symbolic

MOST_COMBINATIONS = 20_000


class Gear(NamedTuple):
    """One gear: the elements engaged, what they hold and join, the exact ratio, and the efficiency driving forward.

    With symbols for teeth the efficiency is None.
    """

    engaged: tuple[str, ...]
    held: tuple[str, ...]
    joined: tuple[Pair, ...]
    ratio: Any
    efficiency: float | None


class ShiftTable(Tabular, dict[Any, Gear]):
    """Each `Gear` by its name."""

    @property
    def ratios(self) -> dict[Any, Any]:
        """Each gear's exact ratio."""
        return {name: gear.ratio for name, gear in self.items()}

    def table(self) -> Table:
        """A row for each gear. The spacing is the ratio of the forward gear before it over its own."""
        if any(gear.efficiency is None for gear in self.values()):
            rows = [[name, " ".join(gear.engaged), gear.ratio] for name, gear in self.items()]
            return Table(["Gear", "Engaged", "Ratio"], rows)
        rows = []
        before = 0
        for name, gear in self.items():
            spacing = f"{float(before / gear.ratio):.3f}" if before > 0 < gear.ratio else ""
            rows.append([name, " ".join(gear.engaged), shown(gear.ratio, 5), spacing, f"{gear.efficiency:.3f}"])
            before = gear.ratio
        return Table(["Gear", "Engaged", "Ratio", "Spacing", "Efficiency"], rows)


@dataclass(frozen=True)
class Gearbox:
    """A transmission with nothing engaged, and all that selects and rates a gear."""

    neutral: Engagement
    input: str
    output: str
    brakes: Mapping[str, str]
    clutches: Mapping[str, Pair]
    losses: Sequence[float]

    def shift_table(self, gears: Any) -> ShiftTable:
        """The gears of a mapping from each name to the elements that it engages."""
        if not isinstance(gears, Mapping):
            raise DesignError(f"gears must map each gear to its engaged elements, as in {{1: 'A C'}}, not {gears!r}")
        table = ShiftTable()
        for name, engaged in gears.items():
            try:
                table[name] = self._gear(self._read(engaged))
            except DesignError as error:
                raise DesignError(f"gear {name!r}: {error}") from None
        return table

    def all_gears(self) -> ShiftTable:
        """Every choice of elements that drives the output and has none to spare: "R", "R2" and on, then 1 and on."""
        gears = list(self._drives())
        if any(is_symbolic(gear.ratio) for gear in gears):
            return ShiftTable(enumerate(gears, start=1))
        gears.sort(key=lambda gear: -abs(gear.ratio))
        back, forward = ([gear for gear in gears if way * gear.ratio > 0] for way in (-1, 1))
        names = (f"R{place}" if place > 1 else "R" for place in range(1, len(back) + 1))
        return ShiftTable([*zip(names, back, strict=True), *enumerate(forward, start=1)])

    def _drives(self) -> Iterator[Gear]:
        elements = [*self.brakes, *self.clutches]
        sizes = range(min(self.neutral.freedom() - 1, len(elements)) + 1)
        if (count := sum(math.comb(len(elements), size) for size in sizes)) > MOST_COMBINATIONS:
            raise DesignError(f"brakes and clutches make {count} combinations; at most {MOST_COMBINATIONS} are tried")
        found: list[set[str]] = []
        for engaged in (engaged for size in sizes for engaged in combinations(elements, size)):
            if any(fewer <= set(engaged) for fewer in found):
                continue
            try:
                self._engage(engaged).ratio(self.input, self.output)
            except DesignError:  # free, locked or standing still
                continue
            found.append(set(engaged))
            yield self._gear(engaged)

    def _read(self, engaged: Any) -> tuple[str, ...]:
        """Element names from a list, from "A B" or "A, B", or from "AB"."""
        elements = [*self.brakes, *self.clutches]
        if isinstance(engaged, str) and engaged not in elements:
            single_letters = all(len(element) == 1 for element in elements)
            engaged = re.findall(r"[^\s,+]" if single_letters else r"[^\s,+]+", engaged)
        return tuple(dict.fromkeys(choice("an element", name, elements) for name in one_or_many("a gear", engaged)))

    def _engage(self, engaged: Sequence[str]) -> Engagement:
        held = dict.fromkeys(self.brakes[name] for name in engaged if name in self.brakes)
        joined = dict.fromkeys(self.clutches[name] for name in engaged if name in self.clutches)
        return replace(self.neutral, held=tuple(held), joined=tuple(joined))

    def _gear(self, engaged: tuple[str, ...]) -> Gear:
        state = self._engage(engaged)
        ratio = state.ratio(self.input, self.output)
        symbolic = any(mesh.symbolic for mesh in state.meshes)
        efficiency = None if symbolic else state.efficiency(self.input, self.output, self.losses)
        return Gear(engaged, state.held, state.joined, ratio, efficiency)
