"""The velocity diagram, on which a train's ratio can be checked with a ruler."""

from collections.abc import Mapping
from typing import Any

from gearlib.mechanics import Train
from gearlib.mechanics.trains.bodies import wheel_bodies
from gearlib.mechanics.trains.layout import orbit_radii, planet_wheels
from gearlib.show.drawings.placement import read_train
from gearlib.show.style import COLOURS, literal


def draw_velocities(axes: Any, train: Train, speeds: Mapping[str, Any] | None = None) -> None:
    """Draw the velocity of each member along the radius through a planet.

    `speeds` are two known speeds, as in `Train.speeds`; by default the usual input turns at 1. Each central member is a
    ray from the main axis, and each planet a line through its pitch points and its axle. The two planets of a pair are
    each drawn along their own radius.
    """
    found = {name: float(speed) for name, speed in read_train(train).speeds(speeds).items()}
    bodies = dict(zip(train.wheel_names, wheel_bodies(train.wheel_names, train.links), strict=True))
    orbits = zip(planet_wheels(train.gearing), orbit_radii(train.gearing), strict=True)
    axles = {bodies[wheel.name]: float(radius) for wheel, radius in orbits}
    rays = {"carrier": max(axles.values())}
    points = {planet: [(radius, found["carrier"] * radius)] for planet, radius in axles.items()}
    for mesh in train.meshes:
        central, planet = sorted((mesh.first, mesh.second), key=lambda wheel: wheel.axle)
        if not central.axle:
            share = central.teeth / (central.teeth + (-planet.teeth if mesh.internal else planet.teeth))
            radius = rays[central.name] = share * mesh.centre_distance
            points[bodies[planet.name]].append((radius, found[central.name] * radius))

    def legend(name: str) -> str:
        return literal(f"{name}: {found[name]:.5g}".replace(": -", ": −"))

    axes.axvline(0, color="black", linestyle="-", linewidth=0.8)
    for name, radius in rays.items():
        axes.plot([0, found[name] * radius], [0, radius], linewidth=1.2, label=legend(name))
    for body, marker in zip(points, "osD^", strict=False):
        radii, velocities = zip(*sorted(points[body]), strict=True)
        axes.plot(velocities, radii, "-", color="black", linewidth=2, marker=marker, ms=5, label=legend(body))
        axes.hlines(radii, 0, velocities, color=COLOURS["grey"], linestyle="-", linewidth=0.8)
    axes.set(xlabel="Velocity, in mm times the unit of speed", ylabel="Distance from the main axis, mm")
    axes.legend(title="Speed", loc="center left", bbox_to_anchor=(1, 0.5))
