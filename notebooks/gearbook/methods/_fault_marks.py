"""Marks on an end view for the faults that are no collisions, such as undercut."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from gearlib import Train
from gearlib.base import in_words
from gearlib.mechanics import holds, margins_by_place
from gearlib.show import COLOURS
from gearlib.show.drawings import Body, Disc, Picture, place_wheels

_AT_A_MESH = 2.5  # the radius of a mark, in modules


def with_faults_marked(picture: Picture, train: Train, period: float = 0.0) -> Picture:
    """The picture with dashed circles, which go round with the carrier once in `period` seconds."""
    failing = train.failing()
    if not failing:
        return picture
    shown = set() if "Red circles" not in picture.title else {"assembly", "neighbour"}
    circles = dict.fromkeys(_circles(train, sorted(failing - shown)))
    marks = [Disc(*circle, edge=COLOURS["fault"], width=1.8, dash="--") for circle in circles]
    words = f" Dashed red circles mark where it fails on {in_words(sorted(failing - shown))}." * bool(marks)
    return replace(picture, shapes=[*picture.shapes, Body(marks, "faults", period=period)], title=picture.title + words)


def _circles(train: Train, conditions: Sequence[str]) -> Iterator[tuple[complex, float]]:
    wheels = place_wheels(train)
    margins = margins_by_place(train.gearing, train.planets, train.unequal)
    for condition in conditions:
        places = {place for place, margin in margins.get(condition, {}).items() if not holds(condition, margin)}
        yield from _round(train, wheels, condition, places)


def _round(train: Train, wheels: Sequence[Any], condition: str, places: set[str]) -> Iterator[tuple[complex, float]]:
    """A circle round each wheel, or each point of contact, that fails the condition."""
    for placed in wheels:
        wheel = placed.wheel
        if wheel.name in places or (condition == "assembly" and placed.arm and not placed.row):
            yield placed.centre, (wheel.root_diameter if condition == "undercut" else wheel.tip_diameter) / 2
    for mesh in train.meshes:
        if mesh.name in places or (condition == "coaxial" and mesh is train.meshes[-1]):
            planet, mate = sorted((mesh.first, mesh.second), key=lambda wheel: -wheel.axle)
            for placed in (placed for placed in wheels if placed.wheel is planet):
                other = next(each.centre for each in wheels if each.wheel is mate and each.arm in (None, placed.arm))
                way = (other - placed.centre) / abs(other - placed.centre) * (-1 if mate.internal else 1)
                yield placed.centre + way * planet.pitch_diameter / 2, _AT_A_MESH * planet.module
