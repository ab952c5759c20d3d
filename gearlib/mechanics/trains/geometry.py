"""A train as it is built: its sizes, where its planets stand, its margins, and the shifts that it needs."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any, Self

import numpy as np

from ...base import DesignError, choice, flag, in_words, number, positive
from ..checks.margins import holds, margins
from ..teeth.mesh import Mesh
from ..teeth.wheel import Wheel
from . import layout
from .definition import Definition
from .fixed_shifts import choices_with_fixed
from .options import MOST_SHIFT
from .shift_search import MOST_PRACTICAL_SHIFT, Objective, ShiftSearch, flatness, sliding_imbalance

ANGLE_TOLERANCE = 0.01
"""Degrees by which a given planet angle may miss its position, up to a tenth of the way to the next."""


class Geometry(Definition):
    """The part of a `Train` that does not move."""

    # Sizes

    @property
    def wheels(self) -> tuple[Wheel, ...]:
        """The wheels, in the order of `teeth`."""
        return self.gearing.wheels

    @property
    def meshes(self) -> tuple[Mesh, ...]:
        """The meshes, from the first central wheel to the last."""
        return self.gearing.meshes

    @property
    def centre_distance(self) -> float:
        """In mm, from the main axis to the planet that meets the first wheel."""
        return self.meshes[0].centre_distance

    @property
    def outer_diameter(self) -> float:
        """In mm, the circle that holds every tooth: the planets' tips as they orbit, or the ring's roots."""
        return float(layout.outer_diameter(self.gearing))

    @property
    def pitch_envelope(self) -> float:
        """In mm, the circle that holds every pitch circle. This is the size that the papers minimise."""
        orbits = zip(layout.planet_wheels(self.gearing), layout.orbit_radii(self.gearing), strict=True)
        swept = [2 * radius + wheel.pitch_diameter for wheel, radius in orbits]
        return max(*swept, *(wheel.pitch_diameter for wheel in self.wheels if not wheel.axle))

    # Where the planets stand

    @property
    def positions(self) -> int:
        """At how many equally spaced positions a planet can stand; 0 if it can stand anywhere."""
        return int((self.phased_assembly_number if self.phased else self.assembly_number)(self.teeth))

    @property
    def planet_angles(self) -> tuple[float, ...]:
        """In degrees, where each planet stands on the carrier."""
        if isinstance(self.spacing, str):
            return tuple(float(360 * turn) for turn in self.planet_turns)
        return tuple(self.spacing)

    @property
    def planet_turns(self) -> list[Fraction]:
        """Each planet's angle from the first, in turns. A given angle that is near enough to a position is on it."""
        count = self.planets
        positions = self.positions
        if not isinstance(self.spacing, str):
            turns = [Fraction(angle - self.spacing[0]) / 360 for angle in self.spacing]
            snapped = [Fraction(round(turn * positions), positions) if positions else turn for turn in turns]
            slack = min(ANGLE_TOLERANCE / 360, 0.1 / (positions or 1)) + 1e-12
            return [on if abs(on - turn) <= slack else turn for on, turn in zip(snapped, turns, strict=True)]
        if self.spacing == "nearest" and positions:
            return [Fraction(place, positions) for place in layout.nearest_positions(positions, count)]
        return [Fraction(index, count) for index in range(count)]

    @property
    def pair_angle(self) -> float:
        """In degrees, seen from the main axis, how far a pair's outer planet leads the inner one; else 0."""
        return math.degrees(layout.pair_angle(self.gearing))

    @property
    def unbalance(self) -> float:
        """What is left when equal forces act at all the planets, in multiples of one planet's force."""
        return float(layout.unbalance(self.planet_angles))

    @property
    def step_angles(self) -> tuple[float, ...]:
        """In degrees, how far each planet's second step must be turned against its first, beyond the first planet's.

        They count in the sense of `planet_angles`, and are all 0 where identical planets assemble.

        >>> from gearlib import Stepped
        >>> [round(angle, 2) for angle in Stepped(19, 57, 19, 95).step_angles]
        [0.0, -2.11, 2.11]
        """
        if not max(self.rows):
            return (0.0,) * self.planets
        ends = [(mesh.first, mesh.second) for mesh in (self.meshes[0], self.meshes[-1])]
        (one, step), (other, second_step) = (sorted(pair, key=lambda wheel: wheel.axle) for pair in ends)
        # Rolled round a central wheel that stands still, a step turns against the carrier by this much.
        first, second = (
            Fraction(-central.teeth if central.internal else central.teeth, wheel.teeth)
            for central, wheel in ((one, step), (other, second_step))
        )
        period = math.lcm(step.teeth, second_step.teeth)  # turning either step by a tooth changes nothing
        twists = [(second - first) * turn * period for turn in self.planet_turns]
        return tuple(float(360 * (twist - round(twist)) / period) for twist in twists)

    # Conditions and shifts

    def margins(self) -> dict[str, float]:
        """Each condition's margin, as in the report of `check`."""
        room = {name: float(margin) for name, margin in margins(self.gearing, self.planets, self.unequal).items()}
        return room | {"assembly": self.assembly_margin}

    @property
    def assembly_margin(self) -> float:
        """Minus the distance from a planet to the nearest place that takes it, in positions; 0 if all assemble."""
        places = [turn * self.positions for turn in self.planet_turns[: None if self.unequal else 2]]
        return float(-max(abs(place - round(place)) for place in places))

    @property
    def unequal(self) -> layout.Spacing | None:
        """The spacing as the conditions take it; None if it is equal."""
        return None if self.spacing == "equal" else layout.Spacing(angles=self.planet_angles)

    def failing(self) -> set[str]:
        """The names of the conditions that do not hold."""
        return {name for name, margin in self.margins().items() if not holds(name, margin)}

    def with_coaxial_shifts(
        self,
        *,
        centre_distance: float | None = None,
        balance_sliding: bool = False,
        objective: Objective | None = None,
        fixed: Mapping[str, float] | None = None,
    ) -> Self:
        """The same teeth, shifted to be coaxial and, if the search finds a way, to pass the other conditions too.

        The shifts are small, and teeth that need none get none, unless an option asks for more: a `centre_distance`
        in mm, equal specific sliding on both wheels of each external mesh, or the least of an `objective` of the
        gearing. Given tip diameters are dropped. Raises `DesignError` if practical shifts cannot reconcile the meshes.

        `fixed` pins some wheels' shifts by name. As few of the others as possible are then shifted, and outward.

        >>> from gearlib import Simple
        >>> Simple(9, 31, 72, planets=3).with_coaxial_shifts().check().ok
        True
        """
        wanted = None if centre_distance is None else positive("centre_distance", centre_distance)
        if objective is not None and (balance_sliding or not callable(objective)):
            raise DesignError("objective must be a function of a gearing, and cannot go with balance_sliding")
        objective = sliding_imbalance if flag("balance_sliding", balance_sliding) else objective
        unshifted = self.replace(shifts=None, tip_diameters=None)
        if fixed is not None and (pins := self._read_fixed(fixed)):
            if objective:
                raise DesignError("fixed cannot go with balance_sliding or an objective")
            return unshifted._with_fixed(pins, wanted)
        if not (wanted or objective or unshifted.failing() - {"assembly"}):
            return unshifted
        search = ShiftSearch(self._arrangement, self.planets, self.unequal, wanted, objective=objective)
        searches = [replace(search, radial=False)] * bool(unshifted.pair_angle) + [search]
        # Where shifts cannot part the planets, trying to would only spoil the teeth.
        searches += [replace(search, planets=1, spacing=None) for search in searches]
        found = []
        for shifts in filter(None, (search.best(self.teeth) for search in searches)):
            largest = max(map(abs, shifts))
            if largest >= 10 * MOST_PRACTICAL_SHIFT:
                continue
            train = unshifted.replace(shifts=shifts)
            if not (faults := train.failing() - {"assembly"}):
                return train if wanted or objective else train._steepened()
            if "coaxial" not in faults and largest <= MOST_PRACTICAL_SHIFT:
                found.append((len(faults), np.dot(shifts, shifts), train))
        if not found:
            aim = f"a centre_distance of {wanted:g} mm" if wanted else "coaxial"
            raise DesignError(f"teeth {self.label} are too far from {aim} for profile shifts to make up")
        return min(found, key=lambda entry: entry[:2])[2]

    def _read_fixed(self, fixed: Any) -> dict[int, float]:
        """The fixed shifts by each wheel's place. Two equal steps are one plain planet, unless both are named."""
        if not isinstance(fixed, Mapping):
            raise DesignError(f"fixed must map wheels to shifts, as in {{'planet': 0}}, not {fixed!r}")
        pins = {}
        for name, shift in fixed.items():
            spelt = name.replace("_", " ") if isinstance(name, str) and name not in self.wheel_names else name
            place = self.wheel_names.index(choice("a fixed wheel", spelt, self.wheel_names))
            pins[place] = number(f"the fixed shift of the {spelt}", shift, least=-MOST_SHIFT, most=MOST_SHIFT)
        forms = [(wheel.axle, wheel.teeth, wheel.module) for wheel in self.wheels]
        for place, shift in list(pins.items()):
            for twin, form in enumerate(forms):
                if form == forms[place] and self.wheels[place].axle:
                    pins.setdefault(twin, shift)
        return pins

    def _with_fixed(self, pins: Mapping[int, float], centre_distance: float | None) -> Self:
        search = ShiftSearch(self._arrangement, self.planets, self.unequal, centre_distance)
        for shifts in choices_with_fixed(search, self.teeth, pins):
            with suppress(DesignError):
                return self.replace(shifts=shifts)
        kept = in_words(f"the {self.wheel_names[place]} at {shift:g}" for place, shift in pins.items())
        aim = f"a centre_distance of {centre_distance:g} mm" if centre_distance else "coaxial"
        raise DesignError(f"with {kept} fixed, no practical shifts make teeth {self.label} {aim}")

    def _steepened(self) -> Self:
        """This train, or if one of its meshes is flat, one with steeper meshes that passes too."""
        if flatness(self.gearing):
            with suppress(DesignError):
                if not (steeper := self.with_coaxial_shifts(objective=flatness)).failing() - {"assembly"}:
                    return steeper
        return self
