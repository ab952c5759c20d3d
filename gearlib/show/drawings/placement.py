"""Where every wheel of a train stands, and where wheels run into each other.

Phases are followed from mesh to mesh, as a fitter would put the wheels in. Nothing here uses the assembly rule or
any other condition of `check`, so the collisions are a second opinion on it.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from ...base import DesignError, Values, number
from ...mechanics import Mesh, Train, Wheel
from .outline import outer_radius, some_teeth, tooth_outline

MOST_TEETH_DRAWN = 20_000
"""The most teeth in a drawing, counting every planet."""
MOST_CROSSINGS = 200
"""The most pairs of neighbouring planets with crossing tip circles that are searched for collisions."""
TOUCH = 0.005
"""In modules, the overlap that still counts as touching: the outlines' error and the tolerance of coaxiality."""
_FIRST_ARM = 0.25  # in turns: straight up


class Placed(NamedTuple):
    """A wheel in its place. `centre` is x + iy in mm; `angle`, in radians, points to the middle of a tooth."""

    wheel: Wheel
    row: int
    arm: int | None
    """Which arm of the carrier holds it; None for a central wheel."""
    centre: complex
    angle: float

    def points(self, outline: Values) -> Values:
        """The wheel's outline, moved to this place, as rows of x and y."""
        moved = self.centre + outline * np.exp(1j * self.angle)
        return np.column_stack([moved.real, moved.imag])


class Collision(NamedTuple):
    """Two wheels, and the Shapely shape in mm of the metal that they would share."""

    first: Placed
    second: Placed
    overlap: Any


def place_wheels(train: Train, turn: float = 0.0) -> list[Placed]:
    """Every wheel after the usual input has turned anticlockwise by `turn` degrees.

    The first wheel comes first, then the planets arm by arm, then the other central wheels, which the first planet
    sets. Each other planet meshes with the first wheel, by whichever of its teeth suits the rest best. On a stepped
    planet one tooth of either step points the same way, or its `step_angles` apart if the train is `phased`.

    >>> from gearlib import Simple
    >>> [(placed.wheel.name, round(abs(placed.centre))) for placed in place_wheels(Simple(18, 18, 54, planets=2))]
    [('sun', 0), ('planet', 18), ('planet', 18), ('ring', 0)]
    """
    wheels = read_train(train).wheels
    drawn = sum(wheel.teeth * (train.planets if wheel.axle else 1) for wheel in wheels)
    if drawn > MOST_TEETH_DRAWN:
        raise DesignError(f"train has {drawn} teeth in all; at most {MOST_TEETH_DRAWN} can be drawn")
    turns = number("turn", turn) / 360
    turned = {name: float(speed) * turns for name, speed in train.speeds().items()}

    def placed(wheel: Wheel, arm: int | None, centre: complex, angle: float) -> Placed:
        centre *= np.exp(2j * np.pi * turned["carrier"])
        return Placed(wheel, wheel.row, arm, complex(centre), float(2 * np.pi * ((angle + turned[wheel.name]) % 1)))

    # These turns put a planet on its position where the angle given for it is only rounded.
    arms = _FIRST_ARM + train.planet_angles[0] / 360 + np.array(train.planet_turns, float)
    centres = np.outer(np.exp(2j * np.pi * arms), _axles(train))
    twists = np.array(train.step_angles) / 360 * train.phased
    central = {index: wheel for index, wheel in enumerate(wheels) if not wheel.axle}
    fixed = _follow_meshes(train, centres[0], 0.0)[:, 0]
    planets = []
    for arm, (axles, twist) in enumerate(zip(centres, twists, strict=True)):
        angles = _follow_meshes(train, axles, twist)
        misfit = sum(abs(((angles[i] - fixed[i]) * wheel.teeth + 0.5) % 1 - 0.5) for i, wheel in central.items())
        best = angles[:, np.argmin(np.round(misfit, 9))]
        planets += [placed(wheel, arm, axles[wheel.axle], best[i]) for i, wheel in enumerate(wheels) if wheel.axle]
    first, *others = (placed(wheel, None, 0, fixed[index]) for index, wheel in central.items())
    return [first, *planets, *others]


def place_pair(pair: Mesh, turn: float = 0.0) -> list[Placed]:
    """The two wheels of a mesh, which touch on the positive x axis; the first has turned by `turn` degrees.

    The first wheel's centre is at 0, or the ring's if there is one.

    >>> from gearlib import gear_pair
    >>> [placed.centre for placed in place_pair(gear_pair(20, 40))]
    [0j, (30+0j)]
    """
    centres = (pair.centre_distance, 0) if pair.internal else (0, pair.centre_distance)
    angle = number("turn", turn) / 360
    angles = angle, _meshing_angle(pair.first, pair.second, centres[1] - centres[0], angle)
    return [
        Placed(wheel, 0, None, complex(centre), float(2 * np.pi * angle))
        for wheel, centre, angle in zip((pair.first, pair.second), centres, angles, strict=True)
    ]


def collisions(wheels: list[Placed], touch: float = TOUCH) -> list[Collision]:
    """The pairs of wheels in one row that overlap by more than `touch` modules.

    >>> from gearlib import Simple
    >>> [len(collisions(place_wheels(Simple(18, 18, 54, planets=count)))) for count in (4, 5)]
    [0, 4]
    """
    import shapely

    touch = number("touch", touch, least=0)
    found = []
    for one, other in within_reach(wheels):
        pieces = shapely.get_parts(_shape(one, facing=other).intersection(_shape(other, facing=one)))
        depth = touch * one.wheel.module / 2
        deep = shapely.area(pieces) > depth * shapely.length(pieces)  # enough, and quicker than shrinking the piece
        deep[~deep] = ~shapely.is_empty(shapely.buffer(pieces[~deep], -depth))
        if deep.any():
            found.append(Collision(one, other, shapely.multipolygons(pieces[deep])))
    return found


def within_reach(wheels: list[Placed]) -> list[tuple[Placed, Placed]]:
    """The pairs of wheels in one row whose tip circles let them touch."""
    centres = np.array([placed.centre for placed in wheels])
    rows = np.array([placed.row for placed in wheels])
    radii = np.array([placed.wheel.tip_diameter / (-2 if placed.wheel.internal else 2) for placed in wheels])
    apart = abs(centres[:, None] - centres) * np.sign(radii[:, None] * radii)
    near = (apart <= radii[:, None] + radii) & (rows[:, None] == rows)
    pairs = [(wheels[one], wheels[other]) for one, other in np.argwhere(np.triu(near, 1))]
    if (crossings := sum(are_neighbours(*pair) for pair in pairs)) > MOST_CROSSINGS:
        raise DesignError(
            f"train has planets piled on each other: {crossings} pairs overlap, and at most {MOST_CROSSINGS} can be "
            "drawn; check() says how many planets fit"
        )
    return pairs


def picture_radius(wheels: list[Placed]) -> float:
    """In mm, the circle that holds the wheels however they turn."""
    return max(abs(placed.centre) + outer_radius(placed.wheel) for placed in wheels)


def are_neighbours(one: Placed, other: Placed) -> bool:
    """Whether two wheels are planets on different arms."""
    return None not in (one.arm, other.arm) and one.arm != other.arm


def read_train(train: Any) -> Train:
    """The train that a drawing is given."""
    if not isinstance(train, Train):
        raise DesignError(f"train must be a train, such as Simple(18, 18, 54), not {train!r}")
    return train


def _axles(train: Train) -> list[complex]:
    """The main axis and the planets' axles on an arm along the x axis, built outward from the first wheel."""
    first, second, last = (train.meshes[index].centre_distance for index in (0, 1, -1))
    return [0, first, last * np.exp(1j * np.radians(train.pair_angle)) if train.pair_angle else first + second]


def _follow_meshes(train: Train, axles: Values, twist: float) -> Values:
    """Each wheel's angle in turns along one arm, with a column for every tooth by which its planet can go in."""
    wheels = train.wheels
    angles = np.full((len(wheels), wheels[1].teeth), _FIRST_ARM)
    mates = {max(link[:2]): min(link[:2]) for link in train.links}
    for index, wheel in enumerate(wheels[1:], start=1):
        if index in mates:
            mate = wheels[mates[index]]
            angles[index] = _meshing_angle(mate, wheel, axles[wheel.axle] - axles[mate.axle], angles[mates[index]])
        else:  # the second step of a planet
            angles[index] = angles[1] + twist
        if index == 1:
            angles[1] += np.arange(wheel.teeth) / wheel.teeth
    return angles


def _meshing_angle(mate: Wheel, wheel: Wheel, offset: complex, mate_angle: Values) -> Values:
    """In turns, the angle at which a wheel meshes with a mate, from whose centre its own lies `offset` away."""
    internal = mate.internal or wheel.internal
    from_mate = np.angle(-offset if wheel.internal else offset) / (2 * np.pi)  # towards the pitch point
    # Where the mate has a tooth, the wheel needs a space: half a pitch on, counted the way that it rolls.
    pitches = mate.teeth * (from_mate - mate_angle)
    return from_mate + (0 if internal else 0.5) + ((-pitches if internal else pitches) + 0.5) / wheel.teeth


def _shape(placed: Placed, facing: Placed) -> Any:
    """A wheel's metal, or only the sector of it in which another wheel lies."""
    import shapely

    wheel = placed.wheel
    offset = facing.centre - placed.centre
    pitch = 2 * np.pi / wheel.teeth
    rim = outer_radius(wheel)
    if not facing.wheel.internal and outer_radius(facing.wheel) < abs(offset) and wheel.teeth > 8:
        middle = np.angle(offset) - placed.angle
        spread = math.asin(outer_radius(facing.wheel) / abs(offset))
        teeth = some_teeth(wheel, np.arange(round((middle - spread) / pitch), round((middle + spread) / pitch) + 1))
        back = rim * np.exp(1j * np.angle(teeth[np.linspace(len(teeth) - 1, 0, 128, dtype=int)]))
        return shapely.polygons(placed.points(np.r_[teeth, back if wheel.internal else 0]))
    teeth = placed.points(tooth_outline(wheel))
    if not wheel.internal:
        return shapely.polygons(teeth)
    return shapely.Polygon(placed.points(rim * np.exp(2j * np.pi * np.arange(512) / 512)), [teeth])
