"""One toothed wheel. One code path serves a single wheel and, with arrays of teeth or shifts, a whole search."""

import math
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ...base import Values, plain
from . import fillet, inspection
from .data_sheet import DataSheet
from .involute import base_helix_angle
from .rack import STANDARD_RACK, Rack


@dataclass(frozen=True)
class Wheel:
    """One toothed wheel. Diameters are in mm; `shift` and `tip_shortening` in normal modules.

    `thinning` is what each tooth gives up for backlash, in mm normal to its flanks. In a train, `row` counts the planes
    from 0, and `axle` is 0 for a central wheel, 1 for a planet and 2 for the outer one of a planet pair.
    """

    name: str
    teeth: Values
    module: float
    shift: Values
    helix_angle: float
    internal: bool
    tip_shortening: Values = 0.0
    rack: Rack = STANDARD_RACK
    thinning: float = 0.0
    row: int = 0
    axle: int = 0

    @cached_property
    def profile(self) -> fillet.Profile:
        """The flank and root, at module 1 and without thinning."""
        return fillet.Profile(self.teeth, self.shift, math.radians(self.helix_angle), self.rack)

    @cached_property
    def pitch_diameter(self) -> Values:
        """Reference diameter, m z / cos β."""
        return self.module * self.teeth / math.cos(math.radians(self.helix_angle))

    @cached_property
    def base_diameter(self) -> Values:
        """Diameter of the circle from which the involute unwinds."""
        return 2 * self.module * self.profile.base_radius

    @property
    def base_helix_cosine(self) -> float:
        """cos β_b, of the helix angle on the base cylinder; 1 for spur teeth."""
        return math.cos(base_helix_angle(math.radians(self.helix_angle), self.rack.angle))

    @property
    def tip_diameter(self) -> Values:
        """Diameter over the tips after shortening; on a ring, the bore."""
        return self._diameter_at(self.rack.addendum - self.tip_shortening)

    @property
    def root_diameter(self) -> Values:
        """Diameter at the bottom of the tooth spaces."""
        return self._diameter_at(-self.rack.dedendum)

    @property
    def form_diameter(self) -> Values:
        """Diameter on which the true involute meets the root fillet or the undercut."""
        return self.diameter_at_roll(self.form_roll)

    @cached_property
    def form_roll(self) -> Values:
        """Length in mm of the tangent from the base circle to the form circle."""
        roll = fillet.ring_form_roll(self.profile) if self.internal else fillet.form_roll(self.profile, self.form_slope)
        return plain(self.module * roll)

    @cached_property
    def form_slope(self) -> Values:
        """Radians between the rack's datum line and its normal at the point that cuts an external form circle."""
        return fillet.form_slope(self.profile)

    @property
    def tip_roll(self) -> Values:
        """Length in mm of the tangent from the base circle to the tip circle."""
        return plain(np.sqrt(self.tip_diameter**2 - self.base_diameter**2) / 2)

    @property
    def tip_thickness(self) -> Values:
        """Width of the tip in mm, normal to the tooth. Negative when the flanks meet below the tip circle."""
        tip = self.tip_diameter
        lead = math.tan(math.radians(self.helix_angle)) * tip / self.pitch_diameter
        return plain(tip * self.half_angle(tip) / np.hypot(1, lead))

    def half_angle(self, diameter: Values) -> Values:
        """Radians from a tooth's centre line to its involute on a circle, after thinning."""
        flank = self.profile.flank(diameter / (2 * self.module))
        return (np.pi / self.teeth - flank if self.internal else flank) - self._thinning_angle

    def root_curve(self, count: int = 16) -> tuple[Values, Values]:
        """The fillet from form circle to root circle: radii in mm, and radians from the tooth's centre line."""
        radii, angles = fillet.root_curve(self.profile, self.internal, count)
        return self.module * radii, angles - self._thinning_angle

    def span(self, teeth: int | None = None) -> inspection.Span | None:
        """The span over so many teeth, by default the count that touches mid-flank; None if none does, as on a ring."""
        return inspection.span(self, teeth)

    def over_pins(self, diameter: float | None = None) -> inspection.Pins | None:
        """The size over or between two pins, by default of a round diameter that touches mid-flank; else None."""
        return inspection.over_pins(self, diameter)

    def data_sheet(self, *, pins: float | None = None, spanned: int | None = None) -> DataSheet:
        """The wheel's rack, diameters and measurements, as a table."""
        return DataSheet([self], [], pins, spanned)

    def diameter_at_roll(self, roll: Values) -> Values:
        """Diameter of the involute's point whose tangent to the base circle is `roll` mm long."""
        return plain(np.hypot(self.base_diameter, 2 * roll))

    def shortening_to(self, diameter: Values) -> Values:
        """The `tip_shortening` that gives this tip diameter."""
        excess = (self._diameter_at(self.rack.addendum) - diameter) / (2 * self.module)
        return -excess if self.internal else excess

    def shortened(self, amount: Values) -> Self:
        """The same wheel with another `tip_shortening`."""
        wheel = copy(self)  # keeps what is cached, none of which depends on the tips
        vars(wheel)["tip_shortening"] = plain(amount)
        return wheel

    @property
    def _thinning_angle(self) -> Values:
        return self.thinning / (self.module * self.teeth * math.cos(self.rack.angle))

    def _diameter_at(self, height: Values) -> Values:
        return self.pitch_diameter + 2 * self.module * (self.shift + (-height if self.internal else height))
