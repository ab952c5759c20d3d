"""An independent route to each answer of the kinds on reading and choosing, from the statement and the diagram."""

import itertools
import math
import re
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
from latex2mathml.converter import convert

from gearbook import problems
from gearlib import External, Internal, Simple, Stepped, Transmission


def numbers(text):
    return [Fraction(found) for found in re.findall(r"\d+(?:[./]\d+)?", text)]


def title(problem):
    return ElementTree.fromstring(problem.diagram).findtext("{*}title")


def stage(description, teeth, planets=1):
    """The meshes that a diagram describes, with every planet a body of its own; and its input, output and held."""
    wheels = dict(zip(["1", "2", "3"] if len(teeth) == 3 else ["1", "2", "2′", "3"], teeth, strict=True))
    last = Internal if "ring 3" in description else External
    meshes = []
    for copy in range(planets):
        inner = outer = f"planet {copy}"
        if "meets planet 2′" in description:
            outer = f"outer planet {copy}"
            meshes.append(External(inner, wheels["2"], outer, wheels["2′"], carrier="H"))
        meshes.append(External("1", wheels["1"], inner, wheels["2"], carrier="H"))
        meshes.append(last(outer, teeth[-2], "3", wheels["3"], carrier="H"))
    return Transmission(meshes), re.findall(r"(\w) is (?:the input|the output|held)", description)


def read_a_scheme(problem):
    box, (driving, driven, held) = stage(title(problem), list(map(int, re.findall(r"= (\d+)\$", problem.statement))))
    drive = {"input": driving, "output": driven, "held": held}
    torque = int(re.search(r"\+(\d+) N", problem.statement)[1])
    return box.ratio(input="1", output="3", held="H"), box.ratio(**drive), box.torques(torque, **drive)[held]


def mobility_count(problem):
    labels = re.findall(r"\d+(?:/\d+)+", problem.statement)
    counts = re.findall(r"has (\d) planet", problem.statement)
    boxes = []
    descriptions = title(problem).split("In stage")[1:]
    for shafts, text, label, count in zip((("in", "mid"), ("mid", "out")), descriptions, labels, counts, strict=True):
        box, roles = stage(text, list(map(int, label.split("/"))), int(count))
        names = {body: f"{shafts[0]} {body}" for body in box.bodies} | dict(zip(roles, (*shafts, "frame"), strict=True))
        boxes.append(box.renamed(names))
    drive = Transmission([mesh for box in boxes for mesh in box.meshes])
    bodies = len(set(drive.bodies) - {"frame"})
    constraints = 2 * (bodies - ("floats" in problem.statement)) + len(drive.meshes)
    needed = 3 * bodies - drive.freedom()
    return bodies, len(drive.meshes), constraints - needed, drive.ratio(input="in", output="out")


def read_velocities(problem):
    radii = {point: float(radius) for point, radius in re.findall(r"([ABC]) at ([\d.]+) mm", title(problem))}
    arrows = re.findall(r"([ABC]) moves at ([\d.]+) m/s to the (\w+)", title(problem))
    known = {point: float(size) * (1 if way == "left" else -1) for point, size, way in arrows}
    marks = {"".join(text.itertext()) for text in ElementTree.fromstring(problem.diagram).iterfind(".//{*}text")}
    assert marks >= {f"{point}: {radius:g} mm" for point, radius in radii.items()}
    assert marks >= {f"{size} m/s" for _, size, _ in arrows}

    teeth = list(map(int, re.search(r"\d+(?:/\d+)+", problem.statement)[0].split("/")))
    members = {"A": "sun", "B": "carrier", "C": "ring"}
    train = (Simple if len(teeth) == 3 else Stepped)(*teeth)
    speeds = train.speeds({members[point]: velocity / radii[point] for point, velocity in known.items()})
    (sought,) = radii.keys() - known.keys()
    speed = float(speeds[members[sought]])
    centre = radii["B"] * (1 - speeds["carrier"] / speeds["planet"])
    return speed * radii[sought], speed * 30000 / math.pi, centre


def tip_gap(train):
    """From the places of two adjacent axles, in the unit of the module."""
    axles = train.centre_distance * np.exp(1j * np.radians(train.planet_angles))
    return abs(axles[1] - axles[0]) - train.wheels[1].tip_diameter


def only_smallest(trains):
    """Of trains in the order of their rings, the sound one with the smallest. No other may tie with it."""
    sound = (train for train in trains if not train.failing())
    _, tied = next(itertools.groupby(sound, lambda train: train.ring))
    (train,) = tied
    assert train.check().ok
    return train


def smallest_row(problem):
    planets, ratio, percent, fewest, gap = numbers(problem.statement)
    trains = (
        Simple(sun, (ring - sun) // 2, ring, int(planets))
        for ring in range(200)
        for sun in range(int(fewest), ring - 2 * int(fewest) + 1)
        if (ring - sun) % 2 == 0 and abs(1 + Fraction(ring, sun) - ratio) <= ratio * percent / 100
    )
    train = only_smallest(train for train in trains if tip_gap(train) >= gap)
    return train.sun, train.ring, tip_gap(train)


def smallest_stepped(problem):
    planets, _, _, ratio, _, _, first, second, fewest, _ = numbers(problem.statement)
    trains = [
        Stepped(sun, planet, step, sun + planet + step, int(planets))
        for sun, planet in itertools.product(range(int(fewest), 250), repeat=2)
        if sun * int(second) == planet * int(first)
        for step in range(int(fewest), 250)
        if planet * (sun + planet + step) == (ratio - 1) * sun * step
    ]
    train = only_smallest(sorted(trains, key=lambda train: train.ring))
    return train.sun, train.second_planet, train.ring, train.positions


def faulty_designs(problem):
    module = float(re.search(r"module ([\d.]+) mm", problem.statement)[1])
    rows = [list(map(int, numbers(line))) for line in problem.statement.splitlines() if re.match(r"\| \d", line)]
    designs = [Simple(*row[1:], module=module) for row in rows]
    faults = [" ".join(train.failing()) for train in designs]
    assert sorted(faults) == ["", "assembly", "coaxial", "neighbour", "undercut"]
    skewed, jammed, crowded = (designs[faults.index(fault)] for fault in ("coaxial", "assembly", "neighbour"))
    near = range(skewed.planet - 3, skewed.planet + 4)
    (planet,) = (teeth for teeth in near if not skewed.replace(planet=teeth).failing())
    larger = (jammed.replace(planet=jammed.planet + more, ring=jammed.ring + 2 * more) for more in range(1, 9))
    return rows[faults.index("")][0], planet, only_smallest(larger).ring, -tip_gap(crowded)


ROUTES = read_a_scheme, mobility_count, read_velocities, smallest_row, smallest_stepped, faulty_designs
each_route = pytest.mark.parametrize("route", ROUTES, ids=lambda route: route.__name__.replace("_", "-"))


def posed(route, count):
    return [problems.make(route.__name__.replace("_", "-"), seed, edition=2) for seed in range(count)]


@each_route
@pytest.mark.parametrize("students", [4, pytest.param(100, marks=pytest.mark.slow)])
def test_an_independent_route_gives_the_answers_from_what_the_student_sees(route, students):
    for problem in posed(route, students):
        answers = list(problem.solution.answers.values())
        assert list(map(float, route(problem))) == pytest.approx(answers, rel=1e-6), problem.statement
        assert all(type(answer) in (int, float) and answer for answer in answers)
        assert len(problem.diagram.encode()) < 10_000


@each_route
def test_a_one_in_every_box_earns_nothing_by_follow_through(route):
    for problem, guess in itertools.product(posed(route, 8), (1, -1)):
        assert "follow-through" not in repr(problem.check(dict.fromkeys(problem.questions, guess)))


@pytest.mark.parametrize("seed", range(8))
def test_work_that_is_right_for_a_misread_wheel_loses_only_its_first_mark(seed):
    problem = problems.make("read-a-scheme", seed, edition=2)
    teeth = list(map(int, re.findall(r"= (\d+)\$", problem.statement)))
    problem.statement = problem.statement.replace(f"z_{{3}} = {teeth[-1]}", f"z_{{3}} = {2 * teeth[-1] + 1}")
    answers = dict(zip(problem.questions, map(float, read_a_scheme(problem)), strict=True))
    assert [verdict.outcome for verdict in problem.check(answers).verdicts.values()] == ["wrong", "right", "right"]


@each_route
def test_every_formula_converts_to_mathml(route):
    for problem in posed(route, 3):
        for formula in re.findall(r"\$+([^$]+)\$+", problem.statement + problem.solution.markdown()):
            assert "\\" not in convert(formula)
