"""The velocity diagram, on which a train's ratio can be checked with a ruler."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

from ...mechanics import Train
from ...mechanics.trains.bodies import wheel_bodies
from ...mechanics.trains.layout import orbit_radii, planet_wheels
from ..colours import COLOURS
from .picture import Chart, Line, Picture
from .placement import read_train


def velocity_picture(train: Train, speeds: Mapping[str, Any] | None = None, *, rpm: bool = False) -> Picture:
    """The velocity of each member along the radius through a planet.

    `speeds` are two known speeds, as in `Train.speeds`; by default the usual input turns at 1. Each central member is a
    ray from the main axis, and each planet a line through its pitch points and its axle. The two planets of a pair are
    each drawn along their own radius. With `rpm` the speeds are in that unit, and lengths in modules.
    """
    found = {name: float(speed) for name, speed in read_train(train).speeds(speeds).items()}
    bodies = dict(zip(train.wheel_names, wheel_bodies(train.wheel_names, train.links), strict=True))
    unit = train.wheels[0].module if rpm else 1
    orbits = zip(planet_wheels(train.gearing), orbit_radii(train.gearing), strict=True)
    axles = {bodies[wheel.name]: float(radius) / unit for wheel, radius in orbits}
    rays = {"carrier": max(axles.values())}
    points = {planet: [(radius, found["carrier"] * radius)] for planet, radius in axles.items()}
    for mesh in train.meshes:
        central, planet = sorted((mesh.first, mesh.second), key=lambda wheel: wheel.axle)
        if not central.axle:
            share = central.teeth / (central.teeth + (-planet.teeth if mesh.internal else planet.teeth))
            radius = rays[central.name] = share * mesh.centre_distance / unit
            points[bodies[planet.name]].append((radius, found[central.name] * radius))

    def legend(name: str) -> str:
        return f"{name}: {found[name]:.5g}".replace(": -", ": −")

    shapes = [Line([0, 1j * max(radius for each in points.values() for radius, _ in each)], width=0.8, guide=True)]
    for name, radius in rays.items():
        shapes.append(Line([0, complex(found[name] * radius, radius)], None, 1.2, label=legend(name)))
    for body, dash in zip(points, cycle(["-", "--"])):
        ends = [complex(velocity, radius) for radius, velocity in sorted(points[body])]
        shapes += [Line([1j * end.imag, end], COLOURS["grey"], 0.8, guide=True) for end in ends]
        shapes.append(Line(ends, dash=dash, dots="line", label=legend(body)))
    chart = Chart("Velocity, in mm times the unit of speed", "Distance from the main axis, mm", key_title="Speed")
    if rpm:
        chart = Chart("Velocity, in modules times rpm", "Distance from the main axis, modules", key_title="Speed, rpm")
    title = "Each central member is a ray from the main axis. The velocities of a planet lie on one straight line."
    return Picture(shapes, title, chart=chart)
