"""Putting a train's margins into words."""

import math
from functools import partial

from ..trains import layout
from ..trains.geometry import Geometry
from . import margins as limits
from .advice import advice
from .remedies import fixes, listed_angles, remedy
from .report import Condition, Report
from .tooth_findings import tooth_finding


def check_train(train: Geometry) -> Report:
    """The report behind `Train.check`."""
    tightest = {
        name: min((float(margin), place) for place, margin in places.items())
        for name, places in limits.margins_by_place(train.gearing, train.planets, train.unequal).items()
    }
    found = []
    for name, (margin, place) in ({"coaxial": (0.0, ""), "assembly": (train.assembly_margin, "")} | tightest).items():
        finding = _finding(train, name, place, margin)
        changes = partial(remedy, train, name), partial(fixes, train, name)
        found.append(Condition(name, limits.holds(name, margin), margin, finding, *changes))
    title = f"{type(train).__name__} {train.label} with {train.planets} planet{'s' * (train.planets != 1)}"
    return Report(title, found, list(advice(train)))


def _remedy(train: Geometry, name: str = "assembly", place: str = "") -> str:
    """What a report that was stored by version 0.1 calls, under this name or the next."""
    return remedy(train, name)


_other_planet_counts = _remedy


def _finding(train: Geometry, name: str, place: str, margin: float) -> str:
    ok = limits.holds(name, margin)
    match name:
        case "coaxial":
            return _centre_distances(train, ok)
        case "assembly":
            return _assembly(train, ok)
        case "neighbour" if math.isinf(margin):
            return "A single planet has no neighbour."
        case "neighbour":
            gap = abs(margin * layout.smallest_module(train.gearing))
            return f"Adjacent tip circles ({place}) {'clear each other' if ok else 'overlap'} by {gap:.3f} mm."
        case _:
            return tooth_finding(train.gearing, name, place, margin, train.tip_diameters)


def _centre_distances(train: Geometry, ok: bool) -> str:
    distances = [mesh.centre_distance for mesh in train.meshes]
    if train.pair_angle:
        inner, between, outer = distances
        apart = f"{train.pair_angle:.2f}° apart" if ok else f"and cannot be {between:.3f} mm apart"
        return f"The planets of a pair lie {inner:.3f} and {outer:.3f} mm off the axis, {apart}."
    planet = "planet"
    if layout.has_planet_pairs(train.gearing):
        planet = train.wheel_names[-2]
        distances = [sum(distances[:2]), distances[2]]
    central = [wheel.name for wheel in train.wheels if not wheel.axle]
    others = "".join(f"; from the {name}, {far:.3f} mm" for name, far in zip(central[1:], distances[1:], strict=True))
    return f"From the {central[0]}, the {planet} lies {distances[0]:.3f} mm off the axis{others}."


def _assembly(train: Geometry, ok: bool) -> str:
    if not train.positions:
        found = "Phased planets can stand anywhere."
    elif train.spacing == "equal":
        found = f"The assembly number {train.positions} {'divides' if ok else 'does not divide'} by {train.planets}."
    else:
        found = f"Planets can stand at multiples of 360°/{train.positions}{'' if ok else ', and not all these do'}."
    if train.spacing != "equal":
        found += f" They stand at {listed_angles(train.planet_angles)}; the unbalance is {train.unbalance:.3f}."
    return found + f" Their second steps are turned by {listed_angles(train.step_angles, 3)}." * train.phased
