"""Kinematic diagrams for the papers' problems, which often ask for teeth or for a number of stages."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from gearlib import Simple, Train, gear_pair
from gearlib.mechanics import Mesh
from gearlib.show.drawings import Line, Picture, Words, scheme_picture

from ..gearboxes import DRUM, Diagram, ring, sun

_ROW = Simple(24, 24, 72)


def _captioned(stages: Sequence[Train | Mesh], captions: Sequence[str], **options: Any) -> Picture:
    """Stages in series, each with a caption in place of its teeth. The options are those of `scheme_picture`."""
    picture = scheme_picture(*stages, **options)
    texts = iter(captions)
    shapes = []
    for shape in picture.shapes:
        gives_teeth = isinstance(shape, Words) and "/" in shape.text
        shapes.append(shape._replace(text=next(texts)) if gives_teeth else shape)
    return replace(picture, shapes=shapes, title=re.sub(r" of [\d/]+ teeth", "", picture.title))


@cache
def sketch(scheme: Any, teeth: tuple[int, ...], labels: str) -> Picture:
    """A scheme drawn with the same teeth for everyone, so that a ruler gives no answer."""
    return _captioned([scheme(*teeth)], ["not to scale"], labels=labels.split())


@cache
def pair_and_row() -> Picture:
    """An ordinary pair that drives a simple row."""
    return _captioned([gear_pair(20, 40), _ROW], ["", "not to scale"])


@cache
def two_stages() -> Picture:
    """Two simple stages in series."""
    return _captioned([_ROW, _ROW], ["stage 1", "stage 2"])


@cache
def any_number_of_stages() -> Picture:
    """The first and the last of some simple stages."""
    box = Diagram(12)
    box.shaft("input", 0.6 + 0.45j, sun(2.5, 0), [0, 2.5])
    box.shaft("", 0, [2.5 + 3j, 3.8 + 3j, 3.8, 4.8])
    box.shaft("", 0, sun(8.5, 0), [7.2, 8.5])
    box.shaft("output", 11.2 + 0.45j, [8.5 + 3j, 9.8 + 3j, 9.8, 12])
    for x, name in (2.5, "stage 1"), (8.5, "stage $n$"):
        box.planet(x + 3j)
        box.line(ring(x, DRUM))
        box.fixed(x)
        box.shapes.append(Words(name, x + 0.5 - 0.45j, math=True))
    box.shapes.append(Line([5.4, 6, 6.6], width=0, dots="black"))
    return box.picture("Simple stages in series, with held rings. Each carrier drives the sun of the next stage.")
