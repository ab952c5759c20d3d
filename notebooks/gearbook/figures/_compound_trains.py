"""Figures of the chapter on compound trains. A set is given by the teeth of its sun and its ring."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from gearlib import Simple
from gearlib.base import number
from gearlib.show import COLOURS, draw_lever, subplots

from ..gearboxes import Diagram, ring, sun
from ..studies.compound_trains import EIGHT_SPEED, closed_train, one_set, two_sets
from ..text import plain
from ._drawing import Span, arrow, plain_log_axis, read_span

GEARS = {
    "first": {"a": 1, "d": 0},
    "second": {"b": 1, "d": 0},
    "third": {"a": 1, "b": 1},
    "fourth": {"b": 1, "a": 0},
    "reverse": {"a": 1, "b": 0},
}


def two_coupled_sets() -> Figure:
    """The kinematic diagram of the THM 440-T4."""
    box = Diagram(10.5)
    box.shaft("$a$", 1.45 + 3j, sun(4, 1.2), [4 + 1.2j, 1.8 + 1.2j, 1.8 + 6.1j], [2.6 + 1.2j, 2.6 + 0.6j])
    box.shaft("$b$", 2.7 + 4.4j, ring(7, 5.2), [4.8 + 1.2j, 4.8 + 3j, 3 + 3j, 3 + 5.2j, 7 + 5.2j], [5 + 5.2j, 5 + 6.1j])
    box.shaft("$c$, output", 9.5 - 0.45j, ring(4, 4.6), [4 + 4.6j, 5.9 + 4.6j, 5.9, 10.5], [5.9 + 3j, 7 + 3j])
    box.shaft("$d$", 9.35 + 3j, sun(7, 0.8), [7 + 0.8j, 9 + 0.8j, 9 + 6.1j])
    box.shaft("engine", 0.7 - 0.45j, [0, 4.8, 4.8 + 1.2j], [2.6, 2.6 + 0.6j])
    for x in 4, 7:
        box.planet(x + 3j)
    box.clutch("K1", 2.6 + 0.6j)
    box.clutch("K2", 4.8 + 1.2j)
    for name, place in {"B1": 9, "B2": 1.8, "B3": 5}.items():
        box.brake(name, place)
    box.words({"26": 3.55 + 1.55j, "62": 3.55 + 4.45j, "42": 7.45 + 1.4j, "74": 7.45 + 4.55j})
    return box.figure


def planet_free_body() -> Figure:
    """A sketch of the forces on a planet."""
    figure, axes = subplots(size=(5, 2.9))
    axes.add_patch(Circle((0, 2), 1, fc=COLOURS["planet"], ec="black"))
    for radius, angle, name in (1, 0.6, "$r_S$"), (3, 0.2, "$r_R$"):
        axes.add_patch(Circle((0, 0), radius, fill=False, ec=COLOURS["grey"], ls="--"))
        tip = radius * np.array([np.cos(angle), np.sin(angle)])
        arrow(axes, (0, 0), tip, style="->", width=1)
        axes.text(tip[0] + 0.1, tip[1], name, va="center")
    axes.plot([0, 0], [0, 2], "o", color="black", mfc="white", ms=5)
    for height, length, words in (
        (1, -1.2, "$F$ from the sun"),
        (3, -1.2, "$F$ from the ring"),
        (2, 2.4, "$2F$ from the pin"),
    ):
        arrow(axes, (0, height), (length, height), COLOURS["orange"], width=2)
        side = "left" if length > 0 else "right"
        axes.text(1.03 * length, height, words, ha=side, va="center", bbox={"fc": "white", "ec": "none", "pad": 1})
    axes.set(aspect="equal", xlim=(-3.3, 4.4), ylim=(-0.25, 3.3))
    axes.set_axis_off()
    return figure


def lever_of_one_set(teeth: tuple[int, int] = (30, 78)) -> Figure:
    """Three motions of one set on its lever, and its torques."""
    box = one_set(*teeth)
    motions = {
        "ring held": {"sun": sum(teeth), "ring": 0},
        "sun held": {"sun": 0, "ring": sum(teeth)},
        "carrier held": {"sun": -teeth[1], "carrier": 0},
    }
    figure, (left, right) = subplots(1, 2, size=(7, 3.2))
    draw_lever(left, box, motions)
    left.set(ylabel="Speed, rpm", title="Speeds")
    draw_lever(right, box, torques=box.torques(teeth[0], input="sun", output=["carrier", "ring"]))
    right.set_title("Torques")
    return figure


def lever_of_two_sets(first_set: tuple[int, int] = (26, 62), second_set: tuple[int, int] = (42, 74)) -> Figure:
    """Every gear of two coupled sets on one lever."""
    figure, axes = subplots(size=(7, 3.8))
    draw_lever(axes, two_sets(first_set, second_set), GEARS)
    axes.set_xticks(axes.get_xticks(), ["a", "b", "c, output", "d"])
    axes.set_ylabel("Speed over input speed")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def two_differentials() -> Figure:
    """The kinematic diagrams of a car's bevel differential and of the Prius's set."""
    box = Diagram(14, 5.2)
    box.shaft("left wheel", 0.7 - 0.45j, [-0.3, 2, 2 + 2j], [1.8 + 1.8j, 2.2 + 2.2j])
    box.shaft("right wheel", 5.3 - 0.45j, [6.3, 4, 4 + 2j], [4.2 + 1.8j, 3.8 + 2.2j])
    box.shaft(
        "cage, from the engine", 3 + 3.9j, [3 + 2.15j, 3 + 3.4j, 1 + 3.4j, 1 + 0.4j], [3 + 3.4j, 5 + 3.4j, 5 + 0.4j]
    )
    for path in [2 + 2.25j, 4 + 2.25j], [1.7 + 1.95j, 2.15 + 2.4j], [4.3 + 1.95j, 3.85 + 2.4j]:
        box.axes.plot(np.real(path), np.imag(path), "-", color=COLOURS["blue"], lw=2)
    box.shaft("generator", 8.6 + 1.35j, sun(10.5, 0.9), [10.5 + 0.9j, 8 + 0.9j])
    box.shaft("engine", 8.6 - 0.45j, [7.6, 11.5, 11.5 + 3j, 10.5 + 3j])
    box.shaft("road, motor", 13.2 - 0.45j, ring(10.5, 4.6), [10.5 + 4.6j, 12.4 + 4.6j, 12.4, 14])
    box.planet(10.5 + 3j)
    box.words({"pinion": 3 + 1.8j, "30": 10.95 + 1.4j, "78": 10 + 4.45j})
    return box.figure


def prius_power_split(ring: float = 900, engine: float = 1950, teeth: tuple[int, int] = (30, 78)) -> Figure:
    """The lever of a power split at two speeds in rpm, and where the engine's power leaves it."""
    box = one_set(*teeth)
    known = {"carrier": number("engine", engine, least=1), "ring": ring}
    generator = float(box.speeds(known)["sun"])
    share = generator / engine * teeth[0] / sum(teeth)
    figure, (left, right) = subplots(1, 2, size=(7, 3), width_ratios=(3, 2))
    draw_lever(left, box, known)
    left.set_xticks(left.get_xticks(), ["generator", "engine", "road"])
    left.set(ylim=(min(-8500, 1.1 * generator), max(11500, 1.1 * generator)), ylabel="Speed, rpm")
    bars = right.bar(["sun", "ring"], [share, 1 - share], color=[COLOURS["orange"], COLOURS["blue"]])
    right.bar_label(bars, [plain(round(each, 2)) for each in (share, 1 - share)])
    right.axhline(0, color="black", lw=1)
    reach = max(2.7, 1.3 * abs(share - 0.5))
    right.set(ylim=(0.5 - reach, 0.5 + reach), xlabel="Shaft", ylabel="Power out, over the engine's")
    return figure


def ravigneaux_train() -> Figure:
    """The pitch circles of a Ravigneaux train."""
    long_orbit = 36 + 18
    short_orbit = 30 + 17
    apart = 17 + 18
    lag = np.arccos((long_orbit**2 + short_orbit**2 - apart**2) / (2 * long_orbit * short_orbit))
    figure, axes = subplots(size=(5.2, 3.2))
    axes.add_patch(Circle((0, 0), 72, fill=False, lw=2))
    axes.add_patch(Circle((0, 0), 30, fc=COLOURS["sun"], ec="black"))
    axes.add_patch(Circle((0, 0), 36, fill=False, ls="--", zorder=3))
    for turn in np.radians([50, 170, 290]):
        pins = np.exp(1j * turn) * np.array([long_orbit, short_orbit * np.exp(-1j * lag)])
        for pin, radius, fill in zip(pins, (18, 17), (COLOURS["planet"], "white"), strict=True):
            axes.add_patch(Circle((pin.real, pin.imag), radius, fc=fill, ec="black"))
        axes.plot(pins.real, pins.imag, "o-", color=COLOURS["green"], ms=4)
    for text, at, y in (
        ("ring, 72", (24, 68), 68),
        ("long planet", (44, 44), 44),
        ("short planet", (54, 6), 6),
        ("small sun, 30", (12, -12), -22),
        ("large sun, 36", (27, -24), -46),
    ):
        axes.annotate(
            text,
            at,
            (84, y),
            va="center",
            arrowprops={"arrowstyle": "-", "lw": 0.7, "relpos": (0, 0.5)},
        )
    axes.set(aspect="equal", xlim=(-75, 140), ylim=(-75, 75))
    axes.set_axis_off()
    return figure


def ravigneaux_gearbox() -> Figure:
    """The kinematic diagram of the Ford AOD."""
    box = Diagram(10)
    box.shaft("$a$", 5.35 + 1.3j, sun(6, 0.95, 1.6), [6 + 0.95j, 4.8 + 0.95j, 4.8 + 0.45j])
    box.shaft("$b$", 1.15 + 3j, sun(4, 1.3, 2.6), [4 + 1.3j, 1.5 + 1.3j, 1.5 + 6.1j], [2.6 + 1.3j, 2.6 + 0.6j])
    box.shaft("$c$", 2.65 + 4.6j, [3 + 6.1j, 3 + 3.6j, 7 + 3.6j, 7 + 0.8j], [6 + 2.1j, 7 + 2.1j])
    box.shaft("$d$, output", 9.2 - 0.45j, ring(6, 5.2, 4.6), [6 + 5.2j, 8.3 + 5.2j, 8.3, 10])
    box.shaft("engine", 0.7 - 0.45j, [0, 7, 7 + 0.8j], [2.6, 2.6 + 0.6j], [4.8, 4.8 + 0.45j])
    box.planet(4 + 3.6j)
    box.planet(6 + 3.6j)
    box.planet(6 + 2.1j, 0.5)
    box.axes.plot([4, 6], [3.85, 3.85], "-", color=COLOURS["blue"], lw=2)
    for name, at in {"K1": 4.8 + 0.45j, "K2": 2.6 + 0.6j, "K3": 7 + 0.8j}.items():
        box.clutch(name, at)
    box.brake("B1", 3)
    box.brake("B2", 1.5)
    box.words({"long": 5 + 4.2j, "short": 5.15 + 2.1j, "36": 3.55 + 1.9j, "30": 6.4 + 1.2j, "72": 6.45 + 4.95j})
    return box.figure


def eight_speed_shafts() -> Figure:
    """The kinematic diagram of the ZF 8HP70."""
    box = Diagram(14.5)
    box.shaft("$a$", 0.7 + 3j, sun(2.5, 1), sun(5, 1), [5 + 1j, 1 + 1j, 1 + 6.1j])
    box.shaft("$b$", 2.2 + 5j, ring(2.5, 6.1))
    box.shaft("$c$", 5 + 6.05j, ring(12, 5.7), [2.5 + 3j, 3.5 + 3j, 3.5 + 5.7j, 12 + 5.7j])
    box.shaft("$d$, input", 0.8 - 0.45j, [0, 10, 10 + 0.55j], [5 + 3j, 5.9 + 3j, 5.9])
    box.shaft("$e$", 5.8 + 4.85j, ring(5, 4.5), sun(8, 1.2), [5 + 4.5j, 6.5 + 4.5j, 6.5 + 1.2j, 9.1 + 1.2j])
    box.shaft("$f$", 7.5 + 4.6j, [8 + 3j, 7.2 + 3j, 7.2 + 5.1j, 10.8 + 5.1j, 10.8 + 4.6j])
    box.shaft("$g$", 9.7 + 3j, ring(8, 4.5), sun(12, 1.2), [8 + 4.5j, 10 + 4.5j, 10 + 0.55j], [9.1 + 1.2j, 12 + 1.2j])
    box.shaft("$h$, output", 13.6 - 0.45j, [10.8 + 4.6j, 10.8 + 3j, 13 + 3j, 13, 14.5])
    for x in 2.5, 5, 8, 12:
        box.planet(x + 3j)
    box.brake("A", 1)
    box.brake("B", 2.5)
    box.clutch("C", 10 + 0.55j)
    box.clutch("D", 10.8 + 4.6j)
    box.clutch("E", 9.1 + 1.2j, along=1)
    box.words({f"set {place}": x - 0.45j for place, x in enumerate((2.9, 5, 8, 11.7), 1)})
    return box.figure


def eight_speed_levers() -> Figure:
    """The four levers of the ZF 8HP70 in second gear and in reverse."""
    clutches = {"second: A, B, E": ("e", "g"), "reverse: A, B, D": ("f", "h")}
    lines = {name: EIGHT_SPEED.speeds({"d": 1}, held=["a", "b"], joined=[pair]) for name, pair in clutches.items()}
    figure, axes = subplots(size=(7, 3.2))
    draw_lever(axes, EIGHT_SPEED, lines)
    axes.set_ylabel("Speed over input speed")
    return figure


def circulating_power() -> Figure:
    """The powers in the closed train of ratio 16."""
    flow = closed_train().power_flow(input="sun", output="carrier")
    figure, axes = subplots(size=(6.4, 2.3))
    boxes = {"input shaft": (1, 1), "planetary set": (2.6, 1), "ring": (2.6, 0), "fixed-axle wheels": (1, 0)}
    for words, spot in boxes.items():
        axes.text(*spot, words, ha="center", va="center", bbox={"boxstyle": "round,pad=0.5", "fc": COLOURS["ring"]})
    for start, end, share, colour in (
        ((0, 1), (0.66, 1), flow.shafts["sun"], "blue"),
        ((1.34, 1), (2.2, 1), flow.paths["sun", "[set 1]"], "blue"),
        ((3, 1), (3.7, 1), flow.paths["[set 1]", "carrier"], "blue"),
        ((2.6, 0.82), (2.6, 0.18), flow.paths["[set 1]", "ring"], "orange"),
        ((2.42, 0), (1.5, 0), flow.paths["ring", "[set 3]"], "orange"),
        ((1, 0.18), (1, 0.82), flow.paths["[set 2]", "sun"], "orange"),
    ):
        style = {
            "width": 2.5 * share,
            "headwidth": 6 + 3 * share,
            "color": COLOURS[colour],
        }
        axes.annotate("", end, start, arrowprops=style)
        axes.annotate(
            f"{4 * share:g}",
            np.mean([start, end], axis=0),
            (-9, 9) if start[1] == end[1] else (10, 0),
            textcoords="offset points",
        )
    axes.text(-0.05, 1, "motor", ha="right", va="center")
    axes.text(3.75, 1, "load", va="center")
    axes.set(xlim=(-0.4, 4.1), ylim=(-0.25, 1.35))
    axes.set_axis_off()
    return figure


def closed_train_efficiency(p: float = 3, mesh_loss: float = 0.01, ratio_range: Span = (4, 200)) -> Figure:
    """The efficiency of a closed train against its ratio. `p` is its set's ring over its sun."""
    kept = (1 - number("mesh_loss", mesh_loss, least=0, most=0.3)) ** 2
    low, high = read_span("ratio_range", ratio_range, least=1)
    ratios = np.geomspace(max(low, 1 + number("p", p, least=1, most=high - 1)), high, 60)
    returned = (1 + p) / ratios - 1
    efficiency = (kept * p + 1) / (ratios * (1 + kept**2 * returned))
    figure, axes = subplots(size=(6, 3.2))
    axes.semilogx(ratios, efficiency, label="closed train")
    in_series = ((kept * p + 1) / (p + 1)) ** 2
    axes.plot([(1 + p) ** 2], [in_series], "s", color=COLOURS["orange"], label="two such sets in series")
    plain_log_axis(axes.xaxis)
    axes.set(xlabel="Ratio $u$", ylabel=r"Efficiency $\eta$", ylim=(0, 1.05))
    axes.legend(loc="lower left")
    return figure


def mesh_phases(suns: Sequence[int] = (16, 17, 18), planets: int = 4, contact_ratio: float = 1.6) -> Figure:
    """The pairs of teeth in contact with the ring, in trains of ratio 4 with these suns."""
    overlap = number("contact_ratio", contact_ratio, least=1, most=2) - 1
    cycle = (np.arange(400) + 0.5) / 200
    floor = -1.55 * planets
    figure, panels = subplots(1, len(suns), size=(7, 3.3), sharey=True, squeeze=False)
    for axes, teeth in zip(panels[0], suns, strict=True):
        train = Simple(teeth, teeth, 3 * teeth, planets)
        double = [(cycle + float(phase)) % 1 < overlap for phase in train.mesh_phases]
        for place, wave in enumerate(double):
            axes.plot(cycle, 0.6 * wave - place, "-", color=COLOURS["blue"], lw=1.3)
            axes.text(2.05, 0.2 - place, str(train.mesh_phases[place]), size=9)
        axes.plot(cycle, 0.6 * np.sum(double, axis=0) + floor, "-", color=COLOURS["orange"], gid=f"sum {teeth}")
        axes.text(2.05, 0.9, r"$\gamma$")
        pattern = {1: "in phase", 2: "counter-phased"}.get(len(set(train.mesh_phases)), "sequential")
        axes.set(title=f"{train.label}\n{pattern}", xlabel="Time, in teeth", xlim=(0, 2.4), xticks=[0, 1, 2])
        axes.set_ylim(floor - 0.3, 1.4)
        axes.grid(False)
    panels[0, 0].set_ylabel("Pairs in contact")
    places = [*(0.3 - np.arange(planets)), floor + 0.3 * planets]
    panels[0, 0].set_yticks(places, [*(f"planet {each}" for each in range(planets)), "all"])
    return figure
