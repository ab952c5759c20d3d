"""The lever diagram of Benford and Leising: speeds as a straight line, torques as forces on a beam."""

import math
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ...base import DesignError, in_words
from ...mechanics.transmissions.reading import read_values
from ...mechanics.transmissions.solver import Joined, as_transmission
from ..colours import COLOURS
from .axes import draw_picture
from .picture import Arrow, Chart, Line, Picture, Words

Lever = Mapping[str, Fraction]
PITCH = 1.35
"""From one lever's left end to the next one's, in lever lengths."""
LEAST_LABEL_GAP = 0.13
LONGEST_WHOLE_LEVER = 200


def draw_lever(
    axes: Any,
    train: Any,
    speeds: Mapping[Any, Any] | None = None,
    *,
    torques: Mapping[Any, Any] | None = None,
    bodies: Iterable[str] | None = None,
    joined: Joined = (),
) -> None:
    """Draw the levers of a train or `Transmission`, bare, with lines of `speeds`, or with arrows for `torques`.

    `speeds` holds enough known speeds to fix the rest, or maps a label to such speeds for each of several lines.
    A body at rest is marked as a fulcrum. `bodies` and `joined` are as in `Transmission.levers`.

    >>> from gearlib import Simple
    >>> from gearlib.show import subplots
    >>> figure, axes = subplots()
    >>> draw_lever(axes, Simple(30, 24, 78), {"sun": 100, "ring": 0})
    """
    draw_picture(axes, lever_picture(train, speeds, torques=torques, bodies=bodies, joined=joined))


def lever_picture(
    train: Any,
    speeds: Mapping[Any, Any] | None = None,
    *,
    torques: Mapping[Any, Any] | None = None,
    bodies: Iterable[str] | None = None,
    joined: Joined = (),
    label_gap: float = LEAST_LABEL_GAP,
) -> Picture:
    """The picture of `draw_lever`. Labels that are nearer than `label_gap` lever lengths go on separate lines."""
    transmission = as_transmission(train)
    levers = transmission.levers(bodies, joined=joined)
    if speeds is not None and torques is not None:
        raise DesignError("a lever shows either speeds or torques, which have different units")
    names = _shaft_names(levers, label_gap)
    chart = Chart("Place on the lever", "Speed", names)
    title = f"The lever of the shafts {in_words(body for lever in levers for body in lever)}."
    shapes: list[Any] = []
    up = None
    if speeds is not None:
        several = isinstance(speeds, Mapping) and speeds and all(isinstance(v, Mapping) for v in speeds.values())
        for label, known in (speeds if several else {None: speeds}).items():
            shapes += _speed_line(levers, transmission.speeds(known, joined=joined), label)
        title += " Their speeds lie on a straight line."
    elif torques is None:
        chart = chart._replace(y_ticks=[0])
        up = (-1.0, 1.0)
    else:
        if len(levers) > 1:
            raise DesignError("torques need a single lever: name its bodies, or join some")
        outside = torques
        if isinstance(torques, Mapping):
            outside = {body: torque for body, torque in torques.items() if not isinstance(body, tuple)}
        values = read_values("torque", outside, list(levers[0]))
        shapes += _torque_arrows(levers[0], values)
        largest = float(max(map(abs, values.values()), default=0) or 1)
        chart = chart._replace(y_label="Torque, N·m")
        up = (-1.3 * largest, 1.3 * largest)
        title += " Their torques balance like forces on a beam."
    for place, lever in enumerate(levers):
        shapes += _beam(lever, place * PITCH, with_lengths=speeds is None)
    return Picture(shapes, title, (-0.12, max(names) + 0.12), up, chart=chart)


def _beam(lever: Lever, left: float, *, with_lengths: bool) -> Iterator[Any]:
    places = sorted(set(lever.values()))
    yield Line([left + place for place in places], width=2.5, dots="white")
    length = math.lcm(*(place.denominator for place in places))
    for one, other in pairwise(places) if with_lengths else ():
        text = str((other - one) * length) if length <= LONGEST_WHOLE_LEVER else f"{float(other - one):.3g}"
        yield Words(text, left + (one + other) / 2, COLOURS["grey"], size=10, offset=9j)


def _speed_line(levers: list[dict[str, Fraction]], speeds: Mapping[str, Any], label: Any) -> Iterator[Any]:
    points = []
    for place, lever in enumerate(levers):
        points += [complex(place * PITCH + at, speeds.get(body, 0)) for body, at in lever.items()]  # the frame has none
        points.append(complex(math.nan, math.nan))
    yield Line(points[:-1], None, 1.7, dots="line", label=None if label is None else str(label))
    yield from (Words("▲", point, offset=-8j) for point in points if point.imag == 0)


def _torque_arrows(lever: Lever, torques: Mapping[str, Any]) -> Iterator[Any]:
    for body, torque in torques.items():
        if torque:
            tip = complex(lever[body], torque)
            yield Arrow(tip.real, tip, COLOURS["orange"])
            yield Words(f"{tip.imag:.4g}".replace("-", "−"), tip, size=10, offset=8j if torque > 0 else -8j)


def _shaft_names(levers: list[dict[str, Fraction]], label_gap: float) -> dict[float, str]:
    """Shafts at one place share a label, and a label too near the one before it drops a line."""
    names: dict[float, list[str]] = {}
    for place, lever in enumerate(levers):
        for body, at in lever.items():
            names.setdefault(place * PITCH + at, []).append(body)
    labels = {}
    before = -math.inf
    drop = 0
    for x, together in names.items():
        drop = (drop + 1) % 3 if x - before < label_gap else 0
        labels[x] = "\n" * drop + ", ".join(together)
        before = x
    return labels
