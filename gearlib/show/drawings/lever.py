"""The lever diagram of Benford and Leising: speeds as a straight line, torques as forces on a beam."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ...base import DesignError
from ...mechanics.transmissions.reading import read_values
from ...mechanics.transmissions.solver import Joined, as_transmission
from ..style import COLOURS, literal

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
    transmission = as_transmission(train)
    levers = transmission.levers(bodies, joined=joined)
    if speeds is not None and torques is not None:
        raise DesignError("a lever shows either speeds or torques, which have different units")
    if speeds is not None:
        several = isinstance(speeds, Mapping) and speeds and all(isinstance(v, Mapping) for v in speeds.values())
        lines = speeds if several else {None: speeds}
        _draw_speeds(axes, levers, {name: transmission.speeds(known, joined=joined) for name, known in lines.items()})
    elif torques is None:
        axes.set(yticks=[0], ylim=(-1, 1), ylabel="Speed")
    else:
        if len(levers) > 1:
            raise DesignError("torques need a single lever: name its bodies, or join some")
        outside = torques
        if isinstance(torques, Mapping):
            outside = {body: torque for body, torque in torques.items() if not isinstance(body, tuple)}
        _draw_torques(axes, levers[0], read_values("torque", outside, list(levers[0])))
    for place, lever in enumerate(levers):
        _draw_beam(axes, lever, place * PITCH, with_lengths=speeds is None)
    _label_shafts(axes, levers)


def _draw_beam(axes: Any, lever: Lever, left: float, *, with_lengths: bool) -> None:
    places = sorted(set(lever.values()))
    axes.plot([left + place for place in places], [0] * len(places), "o-", color="black", lw=2.5, ms=5, mfc="white")
    length = math.lcm(*(place.denominator for place in places))
    for one, other in pairwise(places) if with_lengths else ():
        text = str((other - one) * length) if length <= LONGEST_WHOLE_LEVER else f"{float(other - one):.3g}"
        middle = (left + (one + other) / 2, 0)
        axes.annotate(text, middle, (0, 5), textcoords="offset points", ha="center", color=COLOURS["grey"])


def _draw_speeds(axes: Any, levers: list[dict[str, Fraction]], lines: Mapping[Any, Mapping[str, Any]]) -> None:
    for label, speeds in lines.items():
        xs, ys = [], []
        for place, lever in enumerate(levers):
            xs += [*(place * PITCH + at for at in lever.values()), math.nan]
            ys += [*(float(speeds.get(body, 0)) for body in lever), math.nan]  # the frame has no entry
        axes.plot(xs[:-1], ys[:-1], marker="o", ms=4, label=None if label is None else literal(str(label)), zorder=3)
        for x in (x for x, y in zip(xs, ys, strict=True) if y == 0):
            axes.annotate("▲", (x, 0), (0, -2), textcoords="offset points", ha="center", va="top", fontsize=11)
    axes.margins(y=0.1)
    axes.set_ylabel("Speed")
    if None not in lines:
        axes.legend()


def _draw_torques(axes: Any, lever: Lever, torques: Mapping[str, Any]) -> None:
    largest = max(map(abs, torques.values()), default=0) or 1
    axes.set(ylim=(-1.3 * float(largest), 1.3 * float(largest)), ylabel="Torque, N·m")
    for body, torque in torques.items():
        if torque:
            x = float(lever[body])
            y = float(torque)
            up = 1 if torque > 0 else -1
            arrow = {"arrowstyle": "-|>", "color": COLOURS["orange"], "lw": 1.7, "shrinkA": 0, "shrinkB": 0}
            axes.annotate("", (x, y), (x, 0), arrowprops=arrow)
            text = f"{float(torque):.4g}".replace("-", "−")
            axes.annotate(text, (x, y), (0, 8 * up), textcoords="offset points", ha="center", va="center")


def _label_shafts(axes: Any, levers: list[dict[str, Fraction]]) -> None:
    """Shafts at one place share a label, and a label too near the one before it drops a line."""
    names: dict[float, list[str]] = {}
    for place, lever in enumerate(levers):
        for body, at in lever.items():
            names.setdefault(place * PITCH + at, []).append(body)
    labels = []
    before = -math.inf
    drop = 0
    for x, together in names.items():
        drop = (drop + 1) % 3 if x - before < LEAST_LABEL_GAP else 0
        labels.append("\n" * drop + literal(", ".join(together)))
        before = x
    axes.set_xticks(list(names), labels)
    axes.set(xlim=(-0.12, before + 0.12), xlabel="Place on the lever")
