"""The root of a tooth as it is cut, and the form circle on which the involute ends.

Lengths are in normal modules and angles in radians, in the transverse plane. A point is a radius and an angle from the
tooth's centre line. A roll is the length of the tangent from the base circle to a point of the involute.
"""

import math
from typing import NamedTuple

import numpy as np

from ...base import Values
from . import involute as inv
from .rack import Rack

BISECTIONS = 22
SLIGHT_UNDERCUT = 0.02  # of roll


class Profile(NamedTuple):
    """All that decides the flank and root of a wheel, or of an array of them."""

    teeth: Values
    shift: Values
    helix: float
    rack: Rack

    @property
    def radius(self) -> Values:
        """Of the reference circle."""
        return self.teeth / (2 * math.cos(self.helix))

    @property
    def base_radius(self) -> Values:
        """Of the base circle."""
        return self.radius * math.cos(inv.transverse_angle(self.helix, self.rack.angle))

    def flank(self, radius: Values) -> Values:
        """The angle to an external tooth's involute, or from the middle of a ring's tooth space."""
        profile_angle = np.arccos(np.minimum(1, self.base_radius / radius))
        return inv.half_tooth_angle(self.teeth, self.shift, profile_angle, self.helix, False, self.rack.angle)

    def where(self, chosen: Values) -> "Profile":
        """The wheels that a mask picks, in one dimension."""
        return self._replace(teeth=pick(self.teeth, chosen), shift=pick(self.shift, chosen))


def pick(values: Values, chosen: Values) -> Values:
    """The values that a mask picks, after broadcasting to its shape."""
    return np.broadcast_to(values, np.shape(chosen))[chosen]


def trochoid(profile: Profile, slope: Values) -> tuple[Values, Values]:
    """The point that the rack's rounded tip cuts where its normal has this slope, from the pressure angle to π/2."""
    rack = profile.rack
    cos_helix = math.cos(profile.helix)
    centre_depth = rack.dedendum - rack.root_radius
    depth = centre_depth - profile.shift + rack.root_radius * np.sin(slope)
    across = math.pi / 4 + centre_depth * math.tan(rack.angle)
    across += rack.root_radius * (1 / math.cos(rack.angle) - np.cos(slope))
    # A point of the rack cuts when its normal passes through the pitch point, which is then this far to the side.
    aside = depth * cos_helix / np.tan(slope)
    radius = profile.radius
    return np.hypot(aside, radius - depth), (across / cos_helix + aside) / radius - np.arctan2(aside, radius - depth)


def flank_end(profile: Profile) -> Values:
    """The roll at which the rack's straight flank stops cutting. It is negative on an undercut wheel."""
    sine = math.sin(inv.transverse_angle(profile.helix, profile.rack.angle))
    return profile.radius * sine - (profile.rack.flank_depth - profile.shift) / sine


def undercut_slope(profile: Profile) -> Values:
    """The slope at which the trochoid of an undercut wheel crosses its involute."""
    slope = profile.rack.angle
    reach = math.pi / 2 - profile.rack.angle
    for _ in range(BISECTIONS):
        reach /= 2
        radius, angle = trochoid(profile, slope + reach)
        slope = slope + reach * ((radius > profile.base_radius) & (angle > profile.flank(radius)))
    return slope


def form_slope(profile: Profile) -> Values:
    """The slope at which an external wheel's fillet begins. A slight undercut does not move it measurably."""
    deep = np.asarray(flank_end(profile) < -SLIGHT_UNDERCUT)
    slope = np.full(deep.shape, profile.rack.angle)
    if deep.any():
        slope[deep] = undercut_slope(profile.where(deep) if deep.ndim else profile)
    return slope[()]


def form_roll(profile: Profile, slope: Values) -> Values:
    """The roll at which an external wheel's involute begins, given its `form_slope`."""
    end = flank_end(profile)
    # Close to the involute's cusp, the tangent at a roll of −a meets the other branch at a/2.
    roll = np.array(np.maximum(end, -end / 2))
    if np.any(deep := np.asarray(end < -SLIGHT_UNDERCUT)):
        undercut = profile.where(deep)
        radius, _ = trochoid(undercut, pick(slope, deep))
        roll[deep] = np.sqrt(np.maximum(0, radius**2 - undercut.base_radius**2))
    return roll[()]


def ring_arc(profile: Profile) -> tuple[Values, Values]:
    """The radius of the arc in a ring's root, and its centre's distance from the axis.

    The true root depends on the shaper. This one has the rack's root radius, or is fully round where that does not fit.
    """
    root = profile.radius + profile.shift + profile.rack.dedendum
    base = profile.base_radius
    arc = profile.rack.root_radius
    for _ in range(3):  # Newton's method on the angle from the middle of the space to the arc's centre
        spare = profile.flank(root - arc) - arc / base
        if np.all(spare >= 0):
            break
        centre = root - arc
        closing = (1 - np.sqrt(np.maximum(0, 1 - (base / centre) ** 2))) / base
        arc = np.clip(arc + spare / closing, 0, profile.rack.root_radius)
    return arc, root - arc


def ring_form_roll(profile: Profile) -> Values:
    """The roll at which a ring's involute gives way to the arc."""
    arc, centre = ring_arc(profile)
    return np.sqrt(np.maximum(0, centre**2 - profile.base_radius**2)) + arc


def root_curve(profile: Profile, internal: bool, count: int) -> tuple[Values, Values]:
    """Points of one wheel's fillet, from its form circle to its root circle."""
    if not internal:
        first = undercut_slope(profile) if flank_end(profile) < 0 else profile.rack.angle
        return trochoid(profile, np.linspace(first, math.pi / 2, count))
    arc, centre = ring_arc(profile)
    towards_flank = math.acos(math.sqrt(max(0, 1 - (profile.base_radius / centre) ** 2)))
    points = centre + arc * np.exp(1j * np.linspace(towards_flank, 0, count))
    from_space = np.maximum(0, profile.flank(centre) - arc / profile.base_radius + np.angle(points))
    return abs(points), math.pi / profile.teeth - from_space
