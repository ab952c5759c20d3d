"""What the shape of the teeth contributes to their stresses, whatever their size and load.

Lengths are in normal modules and angles in radians. Every function takes one mesh or arrays of them. Inside the
formulas a ring's teeth, radii and shift are negative, as in ISO 6336, so that one expression serves both kinds.
"""

from typing import NamedTuple

import numpy as np

from ..base import Values
from ..mechanics import Mesh, Rack, Wheel
from ..mechanics.teeth.involute import base_helix_angle, involute, transverse_angle


class RootSection(NamedTuple):
    """The chord s_Fn where a tooth breaks, the fillet's radius ρ_F there, and the chord's distance from the axis.

    All are in the normal section; the distance is that on the virtual spur wheel, negative on a ring.
    """

    thickness: Values
    radius: Values
    distance: Values


class ToothForm(NamedTuple):
    """One wheel's tooth in one mesh, loaded at its outer point of single contact."""

    thickness: Values
    radius: Values
    lever: Values
    """h_Fe, from the root section to where the load's line crosses the middle of the tooth."""
    load_angle: Values
    form_factor: Values
    notch_factor: Values
    single_contact: Values
    """M₁ or M₂: the Hertz stress at the inner point of single contact over that at the pitch point."""


class MeshForm(NamedTuple):
    """A mesh at module 1."""

    diameter: Values
    """Of the first wheel's reference circle."""
    curvature: Values
    """1/d₁ + 1/d₂, with a minus for a ring."""
    relative_radius: Values
    """Of the two flanks at the pitch point."""
    zone_factor: Values
    contact_ratio: Values
    tooth_height: Values
    helix: float
    base_helix: float
    transverse_angle: float
    working_angle: Values
    first: ToothForm
    second: ToothForm

    @property
    def diameters(self) -> tuple[Values, Values]:
        """The smaller and the larger reference diameter."""
        other = abs(1 / (self.curvature - 1 / self.diameter))
        return np.minimum(self.diameter, other), np.maximum(self.diameter, other)


def root_section(teeth: Values, shift: Values, rack: Rack, cutter_teeth: Values | None = None) -> RootSection:
    """Where tangents at 30° to the tooth's middle touch the fillets that a rack cuts; at 60° on a ring.

    A ring has negative `teeth` and `shift`, and `cutter_teeth`. Its shaper counts as a rack with a larger tip radius.
    That stand-in can give a fillet sharper than the shaper's own tip, which no cutter leaves, so the tip's radius is
    the lower bound. Source: ISO 6336-3:2006, method B; the bound is ours.

    An external tooth's chord and fillet radius are within 0.1 % of those of the generated outline. On rings of 45 to
    150 teeth with shifts from −0.3 to 1.5, the chord is up to 5 % thinner than the outline's, and the fillet is from 12
    % sharper to 3 % blunter than a rolling shaper leaves it.

    >>> [round(45 * float(length), 2) for length in root_section(19, 0.617, Rack())[:2]]
    [101.18, 18.12]
    """
    angle = rack.angle
    dedendum = rack.dedendum
    root_radius = rack.root_radius
    tangent = np.pi / 3
    radius = root_radius
    if cutter_teeth is not None:
        tangent = np.pi / 6
        radius = root_radius + max(dedendum - root_radius, 0) ** 1.95 / 3.156 * 1.036**-cutter_teeth
    flat = np.pi / 4 - dedendum * np.tan(angle) - radius * (1 - np.sin(angle)) / np.cos(angle)
    height = radius - dedendum + shift  # of the centre of the rack's tip, above the rolling line
    slope = 2 * height / teeth
    offset = tangent - (np.pi - 2 * flat) / teeth
    theta = np.pi / 6
    for _ in range(5):  # Newton's method on θ = slope · tan θ + offset
        tan = np.tan(theta)
        error = theta - slope * tan - offset
        theta = theta - error / (1 - slope * (1 + tan**2))
    cos = np.cos(np.where(abs(error) < 1e-5, theta, np.nan))
    reach = height / cos - radius
    return RootSection(
        thickness=teeth * np.sin(tangent - theta) + 2 * np.sin(tangent) * reach,
        radius=np.maximum(radius + 2 * height**2 / (cos * (teeth * cos**2 - 2 * height)), root_radius),
        distance=teeth / 2 * np.cos(tangent - theta) + np.cos(tangent) * reach,
    )


def notch_factor(thickness: Values, radius: Values, lever: Values) -> Values:
    """Y_S = (1.2 + 0.13 L) q^(1 / (1.21 + 2.3 / L)), with L = s_Fn / h_Fe and q = s_Fn / (2 ρ_F) from 1 to 8.

    Source: ISO 6336-3:2006, clause 7.

    >>> round(notch_factor(101.18, 18.12, 64.83), 2)
    2.06
    """
    stoutness = thickness / lever
    return (1.2 + 0.13 * stoutness) * (thickness / (2 * radius)) ** (1 / (1.21 + 2.3 / stoutness))


@np.errstate(invalid="ignore", divide="ignore")
def mesh_form(mesh: Mesh, cutter_teeth: int | None = None, backlash: Values | None = None) -> MeshForm:
    """The form of a mesh. Impossible geometry comes out as NaN. A `backlash` in modules replaces the mesh's own."""
    wheels = (mesh.first, mesh.second)
    module = mesh.first.module
    helix = np.radians(abs(mesh.first.helix_angle))
    working = np.radians(mesh.working_angle)
    normal = mesh.first.rack.angle
    transverse = transverse_angle(helix, normal)
    base_helix = base_helix_angle(helix, normal)
    diameters = [(-1 if wheel.internal else 1) * wheel.pitch_diameter / module for wheel in wheels]
    radii = [diameter / 2 * np.cos(transverse) * np.tan(working) for diameter in diameters]
    base_pitch = np.pi * np.cos(transverse) / np.cos(helix)
    start, end = mesh.contact_path
    contact_ratio = np.where(end > start, (end - start) / (module * base_pitch), np.nan)
    # Each flank's radius of curvature at the tip end of its contact.
    tips = end / module, sum(radii) - start / module
    # To thin the teeth, the cutter goes deeper.
    thinning = mesh.first.thinning / module if backlash is None else backlash / 2
    deeper = thinning / (2 * np.sin(normal))
    heights = (abs(each.tip_diameter - each.root_diameter) / (2 * module) + deeper for each in wheels)

    teeth = []
    for wheel, diameter, tip in zip(wheels, diameters, tips, strict=True):
        inner = tip - base_pitch * np.minimum(contact_ratio, 1)
        single = 1.0 if wheel.internal else np.sqrt(radii[0] * radii[1] / (inner * (sum(radii) - inner)))
        addendum = np.sign(diameter) * np.hypot(tip, diameter / 2 * np.cos(transverse)) - diameter / 2
        teeth.append(_tooth_form(wheel, deeper, addendum, contact_ratio, base_helix, single, cutter_teeth))
    return MeshForm(
        diameters[0],
        1 / diameters[0] + 1 / diameters[1],
        1 / (1 / radii[0] + 1 / radii[1]),
        np.sqrt(2 * np.cos(base_helix) / np.tan(working)) / np.cos(transverse),
        contact_ratio,
        np.maximum(*heights),
        helix,
        base_helix,
        transverse,
        working,
        *teeth,
    )


def _tooth_form(
    wheel: Wheel,
    deeper: Values,
    addendum: Values,
    contact_ratio: Values,
    base_helix: float,
    single: Values,
    cutter_teeth: Values,
) -> ToothForm:
    """The tooth of the virtual spur wheel, whose contact ends `addendum` from the reference circle."""
    sign = -1 if wheel.internal else 1
    angle = wheel.rack.angle
    shift = sign * wheel.shift - deeper
    teeth = sign * wheel.teeth / (np.cos(base_helix) ** 2 * np.cos(np.radians(wheel.helix_angle)))
    cutter = (cutter_teeth or 2 / 3 * wheel.teeth) if wheel.internal else None
    thickness, radius, distance = root_section(teeth, shift, wheel.rack, cutter)

    base = teeth / 2 * np.cos(angle)
    shared_path = np.pi * np.cos(angle) * np.maximum(contact_ratio / np.cos(base_helix) ** 2 - 1, 0)
    roll = np.sqrt(np.maximum(((teeth / 2 + addendum) / base) ** 2 - 1, 0)) - shared_path / base
    load_angle = roll - (np.pi / 2 + 2 * shift * np.tan(angle)) / teeth - involute(angle)
    lever = base / np.cos(load_angle) - distance
    lever = np.where((lever > 0) & (thickness > 0), lever, np.nan)
    form_factor = 6 * lever * np.cos(load_angle) / (thickness**2 * np.cos(angle))
    return ToothForm(thickness, radius, lever, load_angle, form_factor, notch_factor(thickness, radius, lever), single)
