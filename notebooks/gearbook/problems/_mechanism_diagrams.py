"""Sketches of pairs, teeth and gearboxes for the problems. None gives an answer away. A point is x + iy."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from gearlib import Simple
from gearlib.mechanics import Mesh, Wheel
from gearlib.show import COLOURS
from gearlib.show.drawings import Arrow, Disc, Line, Picture, Words, scheme_picture

from .. import gearboxes

BLUE, GREEN, GREY, ORANGE, PURPLE = (COLOURS[name] for name in ("blue", "green", "grey", "orange", "purple"))
_SKETCH_ANGLE = math.radians(27)  # wider than a real pressure angle, so that the circles stand apart
_SKETCH_WHEELS = ((-2.0, 2.0, ORANGE), (3.0, 3.0, BLUE))  # centre, pitch radius and colour; the pitch point is 0
_ACTION = 1j * np.exp(-1j * _SKETCH_ANGLE)


def _arc(radius: float, start: float, end: float) -> Any:
    return radius * np.exp(1j * np.linspace(start, end, 16))


def _dimension(start: complex, end: complex) -> list[Arrow]:
    middle = (start + end) / 2
    return [Arrow(middle, start), Arrow(middle, end)]


def unequal_planets(train: Simple) -> Picture:
    """The pitch circles from the end. The planets are drawn equally spaced, so the angle cannot be measured."""
    sun, planet = train.sun / train.ring, train.planet / train.ring
    pitch = 2 * math.pi / train.planets
    ways = np.exp(1j * pitch * np.arange(train.planets))
    shapes: list[Any] = [Disc(0, 1, edge=PURPLE, width=2), Disc(0, sun, edge=ORANGE, width=2)]
    shapes += [Disc((sun + planet) * way, planet, edge=BLUE, width=2) for way in ways]
    shapes += [Line([1.25 * ways[0], 0, 1.25 * ways[1]], width=0.8, dash="-."), Line(_arc(1.15, 0, pitch), width=1)]
    shapes.append(Words("$θ$", 1.27 * np.exp(0.5j * pitch), math=True))
    align = "right" if ways[1].real < 0 else "left"
    shapes += [
        Words("first planet", 1.3, align="left", size=10),
        Words("second planet", 1.3 * ways[1], align=align, size=10, offset=6j),
        Words("θ is not to scale.", 1.15 - 0.9j, align="left", size=9),
    ]
    title = f"A sun, {train.planets} planets and a ring from the end. The angle θ lies between the first two planets."
    return Picture(shapes, title, (-1.9, 2.4), (-1.15, 1.55), 330)


def _pair(teeth: tuple[int, int], shapes: list[Any], title: str) -> Picture:
    """Two base circles with their line of action and their centre distance, behind some other shapes."""
    common: list[Any] = [Line([-2, 3], GREY, 0.6, "-.")]
    for index, (centre, radius, colour) in enumerate(_SKETCH_WHEELS):
        common.append(Disc(centre, radius * math.cos(_SKETCH_ANGLE), edge=colour, width=1.2, dash="--"))
        common += [Disc(centre, 0.06, colour), Line([centre, centre - 4j], GREY, 0.6)]
        common.append(Words(f"{index + 1}: {teeth[index]} teeth", centre + 0.45j, colour, size=10))
    common += [Line([-2 * _ACTION, 3.9 * _ACTION], width=1), Words("line of action", 4.2 * _ACTION, size=10)]
    common += [*_dimension(-2 - 3.8j, 3 - 3.8j), Words("$a$", 0.5 - 3.5j, math=True)]
    return Picture([*common, *shapes], f"{title} It is not to scale.", (-4.8, 6.8), (-5.1, 4.3), 360)


def path_of_contact(pinion: int, wheel: int) -> Picture:
    """A pair whose tip circles cut the path of contact from the line of action."""
    shapes: list[Any] = []
    ends = []
    for centre, radius, colour in _SKETCH_WHEELS:
        tip = radius + 0.35
        shapes.append(Disc(centre, tip, edge=colour, width=1.6))
        past_pitch = math.sqrt(tip**2 - (radius * math.cos(_SKETCH_ANGLE)) ** 2) - radius * math.sin(_SKETCH_ANGLE)
        ends.append(math.copysign(past_pitch, centre) * _ACTION)
    shapes += [Line(ends, GREEN, 4), Line([ends[1] / 2, -1 + 3j], GREEN, 0.6)]
    shapes.append(Words("path of contact", -1.8 + 3.3j, GREEN, size=10))
    shapes.append(Words("Solid: tip circles. Dashed: base circles. Not to scale.", 1 - 4.6j, size=9))
    title = f"Wheels of {pinion} and {wheel} teeth. The path of contact runs between their tip circles."
    return _pair((pinion, wheel), shapes, title)


def working_angle(pinion: int, wheel: int) -> Picture:
    """A pair with the angle between its line of action and the tangent to its working pitch circles."""
    shapes: list[Any] = [Disc(centre, radius, edge=colour, width=1.6) for centre, radius, colour in _SKETCH_WHEELS]
    shapes += [Line([-2j, 3.3j], GREY, 0.8), Line(_arc(3, math.pi / 2 - _SKETCH_ANGLE, math.pi / 2), GREEN)]
    at = 0.8 + 3.3j
    shapes += [Words("$α$", at, GREEN, "right", math=True), Words("w", at, GREEN, "left", 8, offset=-3j)]
    shapes.append(Words("Solid: working pitch circles. Dashed: base circles. Not to scale.", 1 - 4.6j, size=8.5))
    title = f"Wheels of {pinion} and {wheel} teeth, with the working angle of their line of action."
    return _pair((pinion, wheel), shapes, title)


def span_over_teeth(wheel: Wheel, spanned: int, span: float) -> Picture:
    """A few teeth between the jaws of a micrometer, and the thickness of the next tooth."""
    base, pitch, tip = wheel.base_diameter / 2, wheel.pitch_diameter / 2, wheel.tip_diameter / 2
    module = wheel.module
    radii = np.linspace(wheel.form_diameter / 2, tip, 6)
    flank = radii * np.exp(-1j * wheel.half_angle(2 * radii))
    flank = np.append(flank[0] / radii[0] * wheel.root_diameter / 2, flank)
    tooth = np.append(flank, flank[::-1].conj())
    step = 2 * math.pi / wheel.teeth
    middles = math.pi / 2 + step * (np.arange(-1, spanned + 1) - (spanned - 1) / 2)
    outline = np.outer(np.exp(1j * middles), tooth).ravel()
    shapes: list[Any] = [Line(outline, ORANGE)]
    right, left = middles[0] - step / 2, middles[-1] + step / 2
    pitch_circle, base_circle = _arc(pitch, right - step / 2, left), _arc(base, right, left + step / 2)
    shapes += [Line(pitch_circle, GREEN, 0.8, "-."), Words("pitch circle", pitch_circle[0], GREEN, size=9, offset=-8j)]
    shapes += [Line(base_circle, BLUE, 0.8, "--"), Words("base circle", base_circle[-1], BLUE, size=9, offset=-8j)]
    top = 1j * (tip + 0.8 * module)
    for x in -span / 2, span / 2:
        shapes.append(Line([x + 1j * (base - 0.3 * module), x + top + 0.4j * module]))
    shapes += [*_dimension(top - span / 2, top + span / 2), Words("$W$", top, offset=9j, math=True)]
    half = float(wheel.half_angle(2 * pitch))
    shapes.append(Line(_arc(pitch, middles[0] - half, middles[0] + half), GREEN, 3))
    shapes.append(Words("$s$", (pitch + 0.5 * module) * np.exp(1j * middles[0]), GREEN, math=True))
    title = f"Two jaws measure the span W over {spanned} teeth. The thickness s lies along the pitch circle."
    width = pitch + 2.5 * module
    lowest = min(pitch_circle[0].imag, base_circle[-1].imag)
    return Picture(shapes, title, (-width, width), (lowest - 1.2 * module, tip + 2.2 * module), 400)


def planet_in_ring(pair: Mesh) -> Picture:
    """An internal mesh as seen from the carrier, with the numbers that its wheels have in a simple train."""
    picture = scheme_picture(pair, ends=("planet", "ring"))
    letters = {shape.text: shape for shape in picture.shapes if isinstance(shape, Words)}
    planet, ring = letters["a"], letters["b"]
    shapes = [shape for shape in picture.shapes if shape is not planet and shape is not ring]
    shapes += [Words("2", planet.at.conjugate(), planet.colour, offset=-10j), ring._replace(text="3")]
    return replace(picture, shapes=shapes, title="A planet, 2, drives a ring, 3, as seen from the carrier.")


def bevel_wheels(first: int, second: int) -> Picture:
    """A differential with unequal side wheels. All its pitch cones meet at one point of the main axis."""
    apex, cone = 5, 3.4
    heights = [2.8 * teeth / max(first, second) for teeth in (first, second)]
    left, right = (complex(side * math.sqrt(cone**2 - up**2), up) for side, up in zip((-1, 1), heights, strict=True))
    box = gearboxes.Diagram(10, 5.2)
    for name, rim, end in (f"1: {first} teeth", left, 0), (f"3: {second} teeth", right, 10):
        teeth = apex + rim * np.exp(-0.04j * np.sign(rim.real))  # a little nearer to the axis than the pinion's
        stroke = [teeth - 0.08 * rim, teeth + 0.08 * rim]
        box.shaft(name, apex + 0.78 * (end - apex) - 0.45j, [end, teeth.real, teeth], stroke)
    hub = apex + (left + right) / 2
    axle_end = hub + (4.3 - hub.imag) * (left + right) / (left + right).imag
    box.shaft("$H$, arm", 2 + 4.7j, [hub, axle_end, 1.2 + 4.3j, 1.2 + 0.5j, 0.5j])
    box.line([apex + left, apex + right], BLUE)
    for rim in left, right:
        box.line([apex + 0.92 * rim, apex + 1.08 * rim], BLUE)
    box.shapes += [Line([hub], dots="white"), Words("pinion", hub - 0.7j, BLUE, size=10)]
    return box.picture(f"Bevel wheels of {first} and {second} teeth, and a pinion on a tilted axle of an arm.")


def three_speed() -> Picture:
    """The two sets of a Simpson gearbox, without its clutches and brakes."""
    box = gearboxes.Diagram(11.5, 5.5)
    box.shaft("$S$, suns", 0.9 - 0.45j, [0, 7], gearboxes.sun(3.5, 0), gearboxes.sun(7, 0))
    box.shaft("$R1$, ring 1", 1 + 1.65j, gearboxes.ring(3.5, 4.7), [3.5 + 4.7j, 2.3 + 4.7j, 2.3 + 1.2j, 1.2j])
    output = [3.5 + 3j, 5.2 + 3j, 5.2 + 4.7j, 9.2 + 4.7j, 9.2 + 1.2j, 11.5 + 1.2j]
    box.shaft("output", 10.5 + 1.65j, gearboxes.ring(7, 4.7), output)
    box.shaft("carrier 2", 10.5 - 0.45j, [7 + 3j, 8.2 + 3j, 8.2, 11.5])
    for x in 3.5, 7:
        box.planet(x + 3j)
    box.shapes.append(Words("carrier 1", 4.9 + 2.6j, PURPLE))
    box.shapes.append(Words("$R2$, ring 2", 7 + 5.1j, PURPLE, math=True))
    return box.picture("Two simple sets with their suns on one shaft. Carrier 1 and ring 2 are the output.")


def hybrid(sun: int, ring: int) -> Picture:
    """A simple set between an engine, a generator and the road."""
    box = gearboxes.Diagram(9, 5.2)
    box.shaft("$S$, generator", 1.5 + 1.35j, gearboxes.sun(4.5, 0.9), [4.5 + 0.9j, 0.9j])
    box.shaft("$C$, engine", 1.2 - 0.45j, [0, 5.7, 5.7 + 3j, 4.5 + 3j])
    box.shaft("$R$, road", 8 - 0.45j, gearboxes.ring(4.5, 4.6), [4.5 + 4.6j, 6.7 + 4.6j, 6.7, 9])
    box.planet(4.5 + 3j)
    box.words({str(sun): 4.95 + 1.4j, str(ring): 4 + 4.45j})
    return box.picture(
        "A simple set with the engine on its carrier, the generator on its sun and the road on its ring."
    )
