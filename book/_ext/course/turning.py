"""Trains that turn side by side on a slide, each with its speeds under it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from html import escape
from typing import Any, NamedTuple

from gearbook.text import plain
from gearlib import Train
from gearlib.show import COLOURS
from gearlib.show.drawings import Body, Disc, Picture, end_view, turning_view

from .pictures import FIGURE_BOX, picture_svg

SECONDS = 6  # for one turn of the fastest central member in a row
_MARK = 4  # the radius of a ring round a collision, in modules
_GAP = 24  # pixels between two drawings
_UNDER = 110  # pixels for a caption and a button


class Drive(NamedTuple):
    """A train and the speeds of its members."""

    train: Train
    speeds: Mapping[str, Any]


def drive(train: Train, **known: Any) -> Drive:
    """A train with two of its speeds, or else in its usual drive."""
    return Drive(train, train.speeds({name.replace("_", " "): speed for name, speed in known.items()} or None))


def turning_row(drives: Sequence[Drive]) -> str:
    """HTML for trains that turn to one scale of time."""
    fastest = max(abs(speeds[member]) for train, speeds in drives for member in train.members)
    return row([(_turning(each, SECONDS * float(fastest)), _speeds_in_words(each)) for each in drives])


def row(drawings: Sequence[tuple[Picture, str]]) -> str:
    """HTML for drawings and their captions, side by side. It has no blank line, so Markdown leaves it alone."""
    shares = [2 if picture.chart else 1 for picture, _ in drawings]  # a chart's labels need room
    unit = (FIGURE_BOX[0] - _GAP * (len(drawings) - 1)) // sum(shares)
    parts = []
    for (picture, caption), share in zip(drawings, shares, strict=True):
        svg = picture_svg(picture, share * unit, FIGURE_BOX[1] - _UNDER).replace("\n", "")
        parts.append(f'<figure style="flex: {share}">{svg}<figcaption>{escape(caption)}</figcaption></figure>')
    return f'<div class="drawings">{"".join(parts)}</div>'


def _turning(drive: Drive, seconds: float) -> Picture:
    """Where teeth collide they do so at every angle, so the marks go round with the carrier."""
    train, speeds = drive
    picture = turning_view(train, speeds, seconds)
    still = end_view(train)
    marks = [shape for shape in still.shapes if isinstance(shape, Disc) and shape.edge == COLOURS["fault"]]
    if not marks:
        return picture
    period = seconds / float(speeds["carrier"]) if speeds["carrier"] else 0.0
    rings = [mark._replace(radius=_MARK * train.wheels[0].module, width=3) for mark in marks]
    return replace(picture, shapes=[*picture.shapes, Body(rings, "faults", period=period)], title=still.title)


def _speeds_in_words(drive: Drive) -> str:
    def speed(value: Any) -> str:
        exact = Fraction(value)
        if not exact:
            return "held"
        size = str(abs(exact)) if exact.denominator <= 12 else plain(float(abs(exact)), 3)
        return f"+{size}" if exact > 0 else f"−{size}"  # the sign keeps a speed from reading as a count of teeth

    parts = [f"{member}\N{NO-BREAK SPACE}{speed(drive.speeds[member])}" for member in drive.train.members]
    return ", ".join(parts).capitalize()
