"""What passes every condition but deserves a look: flags for arrays of trains, and words for one."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import numpy as np

from ...base import ROUND_OFF, Values
from ..teeth.gearing import Gearing, Link, gear_together
from ..teeth.mesh import Mesh
from ..teeth.standard_modules import STANDARD_MODULES
from ..teeth.wheel import Wheel
from ..trains import layout
from ..trains.geometry import Geometry
from .margins import ADVISED_CONTACT_RATIO, ADVISED_WORKING_ANGLE, LEAST_CONTACT_RATIO, least

ADVISED_GAP = 0.5
"""Modules between the tips of planets."""
SHAPER_TEETH = (25, 20, 32, 16, 18, 22, 28, 36, 40, 50)
ADVICE = ("contact ratio", "planet gap", "second step", "shaper", "radial assembly", "unbalance", "working angle")


def advice_flags(gearing: Gearing, planets: Values, spacing: layout.Spacing | None = None) -> dict[str, Values]:
    """Whether each train draws each kind of `ADVICE`."""
    internal = [mesh for mesh in gearing.meshes if mesh.internal]
    flags = [
        map(_runs_roughly, gearing.meshes),
        [_is_narrow(_planet_gap(gearing, planets, spacing))],
        [_second_step_overlaps(gearing)],
        (~_shaper_fits(mesh.second) for mesh in internal),
        (mesh.radial_assembly_margin < 0 for mesh in internal),
        [_unbalance(planets, spacing) > 0],
        map(_is_flat, gearing.meshes),
    ]
    return {kind: reduce(np.logical_or, places, False) for kind, places in zip(ADVICE, flags, strict=True)}


def advice(train: Geometry) -> Iterator[str]:
    """One sentence or two for each thing to look at."""
    yield from running_advice(train.gearing)
    if _is_narrow(gap := _planet_gap(train.gearing, train.planets, train.unequal)):
        yield (
            f"The gap at the planets' tips is only {gap:.3f} module; "
            f"aim for {ADVISED_GAP} to leave room for tolerances and oil."
        )
    if _second_step_overlaps(train.gearing):
        yield (
            "The second step of the planet is larger than the first and overlaps the sun's outline: "
            "keep the sun's teeth out of its plane, and check that the sun can be put in."
        )
    yield from making_advice(train.gearing)
    if _unbalance(train.planets, train.unequal) > 0:
        yield (
            f"The unequal spacing leaves {train.unbalance:.3f} of one planet's force unbalanced: "
            "balance the carrier, and give the central wheels bearings that can take it."
        )


def running_advice(gearing: Gearing) -> Iterator[str]:
    """Sentences on meshes that run roughly or are too flat."""
    for mesh in filter(_runs_roughly, gearing.meshes):
        yield (
            f"The contact ratio of the {mesh.name} mesh is only {mesh.contact_ratio:.3f}; "
            f"aim for {ADVISED_CONTACT_RATIO} to leave room for tolerances."
        )
    for mesh in filter(_is_flat, gearing.meshes):
        yield (
            f"The working pressure angle of the {mesh.name} mesh is only {mesh.working_angle:.1f}°; aim for "
            f"{ADVISED_WORKING_ANGLE:g}° or more, or a small error in the centre distance changes the mesh greatly."
        )


def making_advice(gearing: Gearing) -> Iterator[str]:
    """Sentences on rings that are hard to cut or to assemble, and on sizes that seem to be in other units."""
    for mesh in gearing.meshes:
        if mesh.internal and not _shaper_fits(mesh.second):
            yield (
                f"No usual shaper cutter, of {min(SHAPER_TEETH)} to {max(SHAPER_TEETH)} teeth, cuts the "
                f"{mesh.second.name} without trimming its tips: broach it, wire-cut it or print it."
            )
        if mesh.radial_assembly_margin < 0:
            yield f"The {mesh.first.name} cannot be slid into the {mesh.second.name} radially, only along its axis."
    helix = abs(gearing.wheels[0].helix_angle)
    if 0 < helix < 1:
        yield f"The helix angle is in degrees. If {helix:g} is in radians, give {np.degrees(helix):.3g}."
    if (module := layout.smallest_module(gearing)) < STANDARD_MODULES[0]:
        yield f"The module is in mm. If {module:g} is in metres, give {1000 * module:g}."


def _runs_roughly(mesh: Mesh) -> Values:
    ratio = mesh.contact_ratio
    return (ratio >= LEAST_CONTACT_RATIO) & (ratio < ADVISED_CONTACT_RATIO)


def _planet_gap(gearing: Gearing, planets: Values, spacing: layout.Spacing | None) -> Values:
    return least(layout.neighbour_gaps(gearing, planets, spacing)) / layout.smallest_module(gearing)


def _is_narrow(gap: Values) -> Values:
    return (gap > ROUND_OFF) & (gap < ADVISED_GAP - ROUND_OFF)


def _is_flat(mesh: Mesh) -> Values:
    return mesh.working_angle < min(ADVISED_WORKING_ANGLE, mesh.first.rack.pressure_angle) - 1e-6


def _second_step_overlaps(gearing: Gearing) -> Values:
    first, *_, last = gearing.wheels
    if first.internal or not last.internal or not last.row:
        return False
    step, second_step = layout.planet_wheels(gearing)
    return second_step.pitch_diameter > step.pitch_diameter


def _shaper_fits(ring: Wheel) -> Values:
    """Whether some unshifted cutter generates the flank up to the ring's tips, and can be fed in radially."""
    fits = np.False_
    for teeth in SHAPER_TEETH:
        with np.errstate(invalid="ignore", divide="ignore"):
            sizes = [teeth, np.where(ring.teeth > teeth, ring.teeth, np.nan)], [ring.module] * 2, [0.0, ring.shift]
            (mesh,) = gear_together(("cutter", "ring"), [Link(0, 1, True)], *sizes, ring.helix_angle, ring.rack).meshes
            to_the_root = mesh.first.shortening_to(ring.root_diameter - 2 * mesh.centre_distance)
            cutting = replace(mesh, first=mesh.first.shortened(to_the_root), second=ring)
            fits = fits | ((cutting.radial_assembly_margin >= 0) & (cutting.facing_roll(ring, ring.tip_roll) >= 0))
        if np.all(fits):
            break
    return fits


def _unbalance(planets: Values, spacing: layout.Spacing | None) -> Values:
    if not spacing or np.all(planets == 1):
        return 0.0
    if spacing.angles is not None:
        return layout.unbalance(spacing.angles).round(3)
    places = layout.nearest_positions(spacing.positions, planets)
    return layout.unbalance([360 * place / spacing.positions for place in places]).round(3)
