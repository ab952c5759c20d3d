"""Two wheels in mesh: where they touch, and how much room their tips have."""

from dataclasses import dataclass

import numpy as np

from ...base import Values, plain
from . import fillet
from .data_sheet import DataSheet
from .involute import involute
from .wheel import Wheel

FILLET_TOLERANCE = 0.005
"""Modules along the line of action by which a tip may pass a form circle, so that a rounded diameter still passes."""
_FILLET_POINTS = 24


@dataclass(frozen=True)
class Mesh:
    """Two wheels in mesh. `working_angle` is transverse, in degrees; `centre_distance` is in mm.

    Backlash comes from thinner teeth, and changes neither.
    """

    first: Wheel
    second: Wheel
    working_angle: Values
    centre_distance: Values

    @property
    def name(self) -> str:
        """The two wheels' names, as in "sun–planet"."""
        return f"{self.first.name}–{self.second.name}"

    @property
    def internal(self) -> bool:
        """Whether the second wheel is a ring."""
        return self.second.internal

    @property
    def contact_path(self) -> tuple[Values, Values]:
        """Where contact between true involutes begins and ends, in mm from the first wheel's base circle."""
        second = self.second
        start = np.maximum(self.first.form_roll, self.facing_roll(second, second.tip_roll))
        return plain(start), plain(np.minimum(self.first.tip_roll, self.facing_roll(second, second.form_roll)))

    @property
    def contact_ratio(self) -> Values:
        """Transverse contact ratio: the path on which both flanks are true involutes, over the base pitch."""
        start, end = self.contact_path
        return (end - start) / self._base_pitch

    @property
    def partial_contact_ratios(self) -> tuple[Values, Values]:
        """The contact ratio's parts before and after the pitch point, when the first wheel drives."""
        start, end = self.contact_path
        pitch_point = plain(self.first.base_diameter / 2 * np.tan(np.radians(self.working_angle)))
        return (pitch_point - start) / self._base_pitch, (end - pitch_point) / self._base_pitch

    @property
    def specific_sliding(self) -> tuple[Values, Values]:
        """Sliding speed over a flank's own rolling speed, at the root end of contact on each wheel."""
        start, end = self.contact_path
        ratio = self.second.teeth / self.first.teeth
        with np.errstate(divide="ignore", invalid="ignore"):
            first = 1 - np.divide(self.facing_roll(self.first, start), ratio * start)
            return plain(first), plain(1 - np.divide(ratio * end, self.facing_roll(self.first, end)))

    @property
    def interference_margin(self) -> Values:
        """The least of the `clearances`, in mm; negative when a tip cuts into the other wheel."""
        return plain(np.min(np.broadcast_arrays(*self.clearances.values()), axis=0))

    @property
    def clearances(self) -> dict[str, Values]:
        """In mm, the room between the tips and the other wheel's "root" circle, its "fillet" and a ring's "tips".

        That to the fillet is minus the `intrusion` or a tip corner's overlap, and is infinite where there is none.
        """
        first, second = self.first, self.second
        distance = self.centre_distance
        if self.internal:
            root = np.minimum(second.root_diameter - first.tip_diameter, second.tip_diameter - first.root_diameter)
            room = {"root": root / 2 - distance, "tips": self._tip_to_tip_gap()}
        else:
            root = np.maximum(second.root_diameter + first.tip_diameter, second.tip_diameter + first.root_diameter)
            room = {"root": distance - root / 2}
        depth = np.array(np.maximum(self.intrusion(first), self.intrusion(second)))
        # Tips that reach below the rack's straight flank may cut the fillet though contact ends on the involute.
        rounded = first.module * (first.rack.dedendum - first.rack.flank_depth - 1e-3)
        if not self.internal and np.any(low := np.asarray(room["root"] < rounded)):
            gap = np.minimum(self._fillet_gap(first, low), self._fillet_gap(second, low))
            depth[low] = np.maximum(depth[low], -gap * fillet.pick(first.module, low))
        return room | {"fillet": np.where(depth <= FILLET_TOLERANCE * first.module, np.inf, -depth)}

    @property
    def radial_assembly_margin(self) -> Values:
        """In mm, the room between the tips as the first wheel slides into mesh along the line of centres.

        It is negative where a ring's tips are in the way, which is called trimming, and infinite on an external pair.
        """
        if not self.internal:
            return np.inf
        planet, ring = self.first, self.second
        inner, outer = planet.tip_diameter / 2, ring.tip_diameter / 2
        ratio = ring.teeth / planet.teeth
        # The two corners come closest, seen along the line of centres, where they move sideways equally fast.
        sine_squared = np.clip(np.divide(ratio**2 - (outer / inner) ** 2, ratio**2 - 1), 0, 1)
        from_planet = np.arcsin(np.sqrt(sine_squared))
        ring_corner = (from_planet + self._tip_lag(planet)) / ratio - self._tip_lag(ring)
        return plain(np.minimum(outer * np.sin(ring_corner) - inner * np.sin(from_planet), outer - inner))

    def data_sheet(self, *, pins: Values = None, spanned: Values = None) -> DataSheet:
        """Both wheels' rack, diameters and measurements, as a table."""
        return DataSheet([self.first, self.second], [self], pins, spanned)

    def facing_roll(self, wheel: Wheel, roll: Values) -> Values:
        """The mate's roll at the point of the line of action where one of the two wheels has this roll, in mm."""
        span = self.centre_distance * np.sin(np.radians(self.working_angle))
        if not self.internal:
            return span - roll
        return roll - span if wheel.internal else roll + span

    def mate(self, wheel: Wheel) -> Wheel:
        """The other one of the two wheels."""
        return self.second if wheel is self.first else self.first

    def intrusion(self, wheel: Wheel) -> Values:
        """How far a wheel's tips run into the mate's fillet, in mm along the line of action; 0 if they do not.

        Tips that pass an undercut mate's form circle, and swing clear through the undercut, do not intrude.
        """
        mate = self.mate(wheel)
        past = mate.form_roll - self.facing_roll(wheel, wheel.tip_roll)
        depth = np.array(np.maximum(0, -past if mate.internal else past))
        if not self.internal and np.any(undercut := np.asarray((depth > 0) & (fillet.flank_end(mate.profile) < 0))):
            depth[undercut] *= self._fillet_gap(wheel, undercut) < -1e-4
        return depth[()]

    @property
    def _base_pitch(self) -> Values:
        return np.pi * self.first.base_diameter / self.first.teeth

    def _tip_lag(self, wheel: Wheel) -> Values:
        """Radians round a wheel's centre between its flank's points on the working circle and at the tip."""
        return involute(np.arccos(wheel.base_diameter / wheel.tip_diameter)) - involute(np.radians(self.working_angle))

    def _tip_to_tip_gap(self) -> Values:
        """How far the ring's tip is ahead when the planet's tip crosses the ring's tip circle."""
        planet, ring = self.first, self.second
        distance = self.centre_distance
        inner, outer = planet.tip_diameter / 2, ring.tip_diameter / 2
        # Where the tip circles cross, seen from each centre and measured from the line of centres.
        cosine = (outer**2 - inner**2 - distance**2) / (2 * distance * inner)
        from_planet = np.arccos(np.clip(cosine, -1, 1))
        from_ring = np.arctan2(inner * np.sin(from_planet), distance + inner * np.cos(from_planet))
        ring_tip = (from_planet + self._tip_lag(planet)) * planet.teeth / ring.teeth - self._tip_lag(ring)
        # Tip circles that never cross leave the teeth overlapping all the way round: call that a module too deep.
        return np.where(cosine <= -1, -planet.module, outer * (ring_tip - from_ring))

    def _fillet_gap(self, wheel: Wheel, chosen: Values) -> Values:
        """In modules, how close the corner of a wheel's tip comes to the mate's trochoid, in the chosen meshes."""
        mate = self.mate(wheel)
        profile = mate.profile.where(chosen)
        distance, tip, lag, ratio = (
            fillet.pick(values, chosen)
            for values in (
                self.centre_distance / wheel.module,
                wheel.tip_diameter / (2 * wheel.module),
                self._tip_lag(wheel),
                wheel.teeth / mate.teeth,
            )
        )
        slopes = np.linspace(fillet.pick(mate.form_slope, chosen), np.pi / 2, _FILLET_POINTS)
        radius, flank = fillet.trochoid(profile, slopes)
        # Where the corner crosses each radius, on its way in and out, seen from each centre.
        cosine = (distance**2 + tip**2 - radius**2) / (2 * distance * tip)
        from_wheel = np.arccos(np.clip(cosine, -1, 1))
        from_mate = np.arctan2(tip * np.sin(from_wheel), distance - tip * np.cos(from_wheel))
        corner = profile.flank(distance / (1 + ratio)) + ratio * lag - abs(ratio * from_wheel - from_mate)
        return np.where(cosine <= 1, radius * (corner - flank), np.inf).min(axis=0)
