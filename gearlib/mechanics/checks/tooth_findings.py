"""The four conditions on the teeth themselves, in words. They apply to a train and to a lone pair alike."""

import math
from collections.abc import Sequence

from ..teeth.gearing import Gearing
from ..teeth.mesh import Mesh
from .margins import LEAST_CONTACT_RATIO, LEAST_TIP_THICKNESS, holds

TOOTH_CONDITIONS = ("undercut", "interference", "contact ratio", "tip thickness")


def tooth_finding(gearing: Gearing, name: str, place: str, margin: float, tips: Sequence[float | None] | None) -> str:
    """What one of the `TOOTH_CONDITIONS` finds at its tightest place. `tips` are any tip diameters that were given."""
    ok = holds(name, margin)
    if name == "undercut":
        return f"No wheel is undercut; the {place} comes nearest." if ok else _undercut(gearing)
    if name == "interference":
        mesh = next(mesh for mesh in gearing.meshes if mesh.name == place)
        return ("No tip cuts into its mate." if ok else _clash(mesh)) + _shortening(gearing, tips)
    if name == "contact ratio":
        lowest = f"The lowest is {max(0, margin + LEAST_CONTACT_RATIO):.3f}, in the {place} mesh."
        return f"{lowest} {_sliding(gearing)}" if ok else lowest
    thinnest = f"The thinnest tip is {margin + LEAST_TIP_THICKNESS:.3f} module wide, on the {place}."
    return thinnest if ok else f"{thinnest} A tip needs {LEAST_TIP_THICKNESS} module."


def _sliding(gearing: Gearing) -> str:
    sliding, wheel = min(
        (value, wheel.name)
        for mesh in gearing.meshes
        for value, wheel in zip(mesh.specific_sliding, (mesh.first, mesh.second), strict=True)
    )
    return f"Specific sliding reaches {sliding:.2f}, on the {wheel}."


def _undercut(gearing: Gearing) -> str:
    needs = [(wheel, wheel.rack.least_shift(wheel.teeth, wheel.helix_angle)) for wheel in gearing.wheels]
    return " ".join(
        f"The {wheel.name} is undercut at any shift below {math.ceil(need * 1000) / 1000:.3f}."
        for wheel, need in needs
        if not wheel.internal and not holds("undercut", wheel.shift - need)
    )


def _clash(mesh: Mesh) -> str:
    room = mesh.clearances
    part = min(room, key=lambda part: room[part])
    if part == "fillet":
        longer_first = sorted((mesh.first, mesh.second), key=lambda wheel: wheel.root_diameter - wheel.tip_diameter)
        wheel = max(longer_first, key=mesh.intrusion)
        return f"The tips of the {wheel.name} run into the root fillet of the {mesh.mate(wheel).name}."
    return f"In the {mesh.name} mesh a tip cuts into its mate's {part}."


def _shortening(gearing: Gearing, tips: Sequence[float | None] | None) -> str:
    wheels = zip(gearing.wheels, tips or [None] * len(gearing.wheels), strict=True)
    cuts = [
        f"{wheel.name} {wheel.tip_shortening:.3f}" for wheel, tip in wheels if not tip and wheel.tip_shortening >= 5e-4
    ]
    return f" Tips shortened, in modules: {', '.join(cuts)}." if cuts else ""
