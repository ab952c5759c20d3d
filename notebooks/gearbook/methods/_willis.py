"""Willis's relation for each mesh, solved one unknown at a time as a student would."""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple

from gearlib import Bevel, External, Internal, Transmission
from gearlib.base import in_words, markdown_text
from gearlib.mechanics import FRAME

from ..formula import quantity, rounded
from ..solution import Solution

DIGITS = 6


class SimpleSet(NamedTuple):
    """Four bodies, and the teeth of sun, planet and ring."""

    sun: str
    planet: str
    ring: str
    carrier: str
    teeth: tuple[int, int, int]


class Gearbox(NamedTuple):
    """Meshes, the pairs that clutches join, and each body's subscript in LaTeX."""

    transmission: Transmission
    subscripts: Mapping[str, str]
    clutches: tuple[tuple[str, str], ...] = ()

    def omega(self, body: str) -> str:
        """The symbol of a body's speed."""
        return rf"\omega_{{{self.subscripts[body]}}}"

    @property
    def planets(self) -> set[str]:
        """Bevel pinions on a carrier, and wheels that are neither ring nor carrier and have several meshes on one."""
        meshes = self.transmission.meshes
        central = {mesh.carrier for mesh in meshes} | {mesh.second for mesh in meshes if isinstance(mesh, Internal)}
        found = {mesh.second for mesh in meshes if isinstance(mesh, Bevel) and mesh.carrier != FRAME}
        for body in set(self.transmission.bodies) - central:
            carriers = [mesh.carrier for mesh in meshes if body in (mesh.first, mesh.second)]
            if len(carriers) > 1 and len(set(carriers)) == 1:
                found.add(body)
        return found

    def simple_sets(self) -> Iterator[SimpleSet]:
        """Each sun and ring that meet the same wheel of a planet."""
        meshes = self.transmission.meshes
        planets = self.planets
        for inner, outer in product(meshes, meshes):
            if isinstance(inner, Internal) and isinstance(outer, External):
                teeth = {outer.first: outer.first_teeth, outer.second: outer.second_teeth}
                if teeth.pop(inner.first, None) == inner.first_teeth and not teeth.keys() & planets:
                    ((sun, count),) = teeth.items()
                    counts = (count, inner.first_teeth, inner.second_teeth)
                    yield SimpleSet(sun, inner.first, inner.second, inner.carrier, counts)


class Relation(NamedTuple):
    """Whole coefficients of speeds whose sum is zero, and the step that states it."""

    terms: dict[str, int]
    step: int


def called(body: str) -> str:
    """A body's name within a sentence of Markdown."""
    return f"“{markdown_text(body)}”"


def write_relations(work: Solution, box: Gearbox) -> list[Relation]:
    """A step for each mesh and each clutch."""
    work.teach("foundations", "Speeds: Willis's relation")
    relations = []
    for mesh in box.transmission.meshes:
        willis = mesh.willis
        left = _seen_from(box, willis.first_teeth, mesh.first, mesh.carrier)
        right = _seen_from(box, -willis.second_teeth, mesh.second, FRAME if willis.crossed else mesh.carrier)
        terms = {body: term for body, term in willis.terms().items() if body != FRAME}
        relations.append(Relation(terms, work.write(_mesh_words(mesh), left, right)))
    work.teach("compound-trains", "From Willis's relation to a linear system")
    for pair in box.clutches:
        step = work.write(f"A clutch joins {in_words(map(called, pair))}.", *map(box.omega, pair))
        relations.append(Relation({pair[0]: 1, pair[1]: -1}, step))
    return relations


def solve_relations(work: Solution, box: Gearbox, relations: Sequence[Relation], known: Mapping[str, Any]) -> dict:
    """Every speed that follows from the known ones. A relation with one unknown is always taken first."""
    speeds = {body: Fraction(speed) for body, speed in known.items()}
    given = (f"${box.omega(body)} = {rounded(speed, DIGITS)}$" for body, speed in speeds.items())
    work.say(f"In rpm, we know {in_words(given)}.")
    stated = list(relations)
    active = list(relations)
    while True:
        ready = [relation for relation in stated if len(relation.terms.keys() - speeds.keys()) == 1]
        if ready:
            _solve_one(work, box, ready[0], speeds)
            continue
        active = [relation for relation in active if relation.terms.keys() - speeds.keys()]
        if len(active) < 2:
            return speeds
        body = _next_to_remove(box, active, speeds)
        pivot, *others = sorted((each for each in active if body in each.terms), key=lambda each: len(each.terms))
        for other in others:
            stated.append(_combine(work, box, pivot, other, body))
            active[active.index(other)] = stated[-1]
            if len(stated[-1].terms.keys() - speeds.keys()) == 1:
                break
        else:
            active.remove(pivot)


def _mesh_words(mesh: Any) -> str:
    wheels = f"{called(mesh.first)} and {called(mesh.second)}"
    if isinstance(mesh, Bevel):
        return f"""Bevel mesh of {wheels}. The speed of the second is its spin about its own axle, and the sign tells
        that the first stands on its {mesh.side}."""
    view = "Their axles stand still, and" if mesh.carrier == FRAME else f"Seen from {called(mesh.carrier)},"
    if isinstance(mesh, Internal):
        return f"Internal mesh of {wheels}. {view} they turn the same way."
    return f"External mesh of {wheels}. {view} they turn opposite ways."


def _seen_from(box: Gearbox, teeth: int, wheel: str, carrier: str) -> str:
    speed = "0" if wheel == FRAME else box.omega(wheel)
    return rf"{teeth}\,{speed}" if carrier == FRAME else rf"{teeth}\,({speed} - {box.omega(carrier)})"


def _sum(terms: Mapping[str, int], factors: Mapping[str, str], times: str) -> str:
    """Positive terms first."""
    parts = []
    for body in sorted(terms, key=lambda body: terms[body] < 0):
        size = abs(terms[body])
        parts.append(f"{'-' if terms[body] < 0 else '+'} {f'{size}{times}' * (size != 1)}{factors[body]}")
    return " ".join(parts).removeprefix("+ ") or "0"


def _solve_one(work: Solution, box: Gearbox, relation: Relation, speeds: dict[str, Fraction]) -> None:
    (body,) = relation.terms.keys() - speeds.keys()
    own = relation.terms[body]
    rest = {other: -term if own > 0 else term for other, term in relation.terms.items() if other != body}
    speeds[body] = Fraction(sum(term * speeds[other] for other, term in rest.items()), abs(own))
    numbers = {other: rounded(speeds[other], DIGITS) for other in rest}
    numbers = {other: f"({text})" if text.startswith("-") else text for other, text in numbers.items()}
    sides = [_sum(rest, {other: box.omega(other) for other in rest}, r"\,"), _sum(rest, numbers, r" \cdot ")]
    sides = sides[:1] if abs(own) == len(rest) == 1 else [rf"\frac{{{side}}}{{{abs(own)}}}" for side in sides]
    result = quantity(speeds[body], "rpm", DIGITS)
    work.write(
        f"Step {relation.step} now has one unknown, the speed of {called(body)}.", box.omega(body), *sides, result
    )


def _next_to_remove(box: Gearbox, active: Sequence[Relation], speeds: Mapping[str, Any]) -> str:
    """A planet if there is one, and then the unknown that stands in the fewest relations."""
    planets = box.planets
    unknowns = [body for relation in active for body in relation.terms if body not in speeds]
    return min(unknowns, key=lambda body: (body not in planets, unknowns.count(body)))


def _combine(work: Solution, box: Gearbox, one: Relation, other: Relation, body: str) -> Relation:
    first, second = one.terms[body], other.terms[body]
    terms = {
        name: second * one.terms.get(name, 0) - first * other.terms.get(name, 0) for name in one.terms | other.terms
    }
    terms = {name: term for name, term in terms.items() if term}
    if not terms:  # the same relation twice
        return Relation({}, other.step)
    divisor = math.gcd(*terms.values()) * (1 if next(iter(terms.values())) > 0 else -1)
    terms = {name: term // divisor for name, term in terms.items()}
    symbols = {name: box.omega(name) for name in terms}
    left = _sum({name: term for name, term in terms.items() if term > 0}, symbols, r"\,")
    right = _sum({name: -term for name, term in terms.items() if term < 0}, symbols, r"\,")
    steps = in_words(map(str, sorted([one.step, other.step])))
    reason = f"Eliminate ${box.omega(body)}$ between steps {steps}, and cancel any common factor."
    return Relation(terms, work.write(reason, left, right))
