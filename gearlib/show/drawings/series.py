"""The kinematic diagram of a whole drive: one train, or trains and ordinary pairs in series."""

from collections.abc import Sequence
from typing import Any

from ...base import DesignError
from ...mechanics import Mesh, Train
from ..colours import COLOURS
from .picture import Arrow, Line, Picture, Words
from .placement import read_train
from .schematic import WIDTH, StageDiagram, ground

_PAIR_WIDTH = 0.9
_PAIR_RADIUS = 0.3  # of its larger wheel
_SYMBOLS = {3: "1 2 3 H", 4: "1 2 2′ 3 H", 5: "1 2 3 2′ 4 H"}


def scheme_picture(
    *stages: Train | Mesh,
    labels: Sequence[str] | None = None,
    ends: tuple[str, str] = ("input", "output"),
    free: bool = False,
    **drive: str,
) -> Picture:
    """Stages from input to output, each with its teeth under it. Arrows mark the two `ends`, and hatching the frame.

    `labels` names a train's wheels and then its carrier. One train alone takes any `input`, `output` and `held` member.
    If it is `free`, as a differential is, that member turns too, and the shafts have no arrows.

    >>> from gearlib import Simple, gear_pair
    >>> print(scheme_picture(gear_pair(22, 40), Simple(18, 45, 108)).title)
    An ordinary pair of 22/40 teeth. Then a train of 18/45/108 teeth: the sun drives the carrier, and the ring is held.
    """
    if not stages or ((drive or free) and len(stages) > 1):
        raise DesignError("stages must be one or more trains or gear pairs, and only one alone can take another drive")
    shapes: list[Any] = []
    sentences = []
    shafts = []
    origin = 0j
    before: tuple[str, ...] = ()
    for stage in stages:
        if isinstance(stage, Mesh):
            shafts += [origin, _add_pair(shapes, stage, origin)]
            sentences.append(f"an ordinary pair of {stage.first.teeth}/{stage.second.teeth} teeth.")
        else:
            roles = read_train(stage).roles(**drive)
            count = len(stage.teeth)
            names = labels or _SYMBOLS.get(count, "").split() or [*map(str, range(1, count + 1)), "H"]
            mirrored = len(stages) > 1 and roles[0] == "carrier"
            diagram = StageDiagram(stage, names, roles, origin, mirrored=mirrored, free=free)
            foot = origin + complex(WIDTH / 2, min(-0.1, diagram.lowest))
            shapes += [*diagram.shapes, Words(stage.label, foot, offset=-12j)]
            shafts += [diagram.ends[member] for member in roles[:2]]
            how = (
                ", in which no member is held."
                if free
                else ": the {} drives the {}, and the {} is held.".format(*roles)
            )
            sentences.append(f"a train of {stage.label} teeth{', driven alike.' if roles == before else how}")
            before = roles
        origin = shafts[-1]

    heights = [point.imag for shape in shapes if isinstance(shape, Line) for point in shape.points]
    length = max(WIDTH * isinstance(stages[0], Train), origin.real)
    pixels = 340 if len(stages) == 1 else 130 + 120 * len(stages)
    pixel = length / (pixels - 150)
    for shaft, words, entering in [] if free else [(shafts[0], ends[0], True), (shafts[-1], ends[1], False)]:
        way = pixel if shaft.real > 0 else -pixel
        near, far = shaft + 4 * way, shaft + 22 * way
        shapes.append(Arrow(far, near) if entering else Arrow(near, far))
        shapes.append(Words(words, far + 3 * way, align="left" if way > 0 else "right", size=10))
    title = " Then ".join(sentences)
    across = (-75 * pixel, length + 75 * pixel)
    up = (min(heights) - 0.1 - 28 * pixel, max(heights) + 0.05 + 18 * pixel)
    return Picture(shapes, title[0].upper() + title[1:], across, up, pixels)


def _add_pair(shapes: list[Any], pair: Mesh, origin: complex) -> complex:
    """Add two wheels on fixed axles, and return the end of the second one's shaft."""
    teeth = [pair.first.teeth, pair.second.teeth]
    radii = [_PAIR_RADIUS * count / max(teeth) for count in teeth]
    way = 1j if origin.imag < 0 else -1j  # so that a row of pairs stays near one height
    end = origin + _PAIR_WIDTH + way * (radii[1] - radii[0] if pair.internal else sum(radii))
    middle = origin.real + _PAIR_WIDTH / 2
    for wheel, shaft, radius, colour in zip("ab", (origin, end), radii, ("gold", "purple"), strict=True):
        colour = COLOURS[colour]
        inward = 1 if wheel == "a" else -1
        hub = complex(middle, shaft.imag)
        for side in 1j, -1j:
            if wheel == "b" and pair.internal:
                rim = hub + side * (radius + 0.014)
                shapes.append(Line([hub + 0.12, rim + 0.12, rim - 0.07, rim - 0.07 - 0.044 * side], colour))
            else:
                rim = hub + side * (radius - 0.012)
                shapes += [Line([hub, rim], colour), Line([rim - 0.05, rim + 0.05], colour)]
        shapes.append(Line([shaft, hub + 0.12 * (wheel == "b" and pair.internal)], colour))
        bearing = shaft + 0.15 * inward
        shapes += [Line([bearing - 0.09 + 0.03j, bearing + 0.09 + 0.03j], width=1.2), *ground(bearing - 0.03j, -1)]
        shapes.append(Words(wheel, hub - inward * way * radius, colour, offset=-10 * inward * way))
    lowest = min(origin.imag - radii[0], end.imag - radii[1])
    shapes.append(Words(f"{teeth[0]}/{teeth[1]}", complex(middle, lowest - 0.04), offset=-22j))
    return end
