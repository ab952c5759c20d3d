"""Steps and argument checks that several chapters' solutions share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from gearlib import Train
from gearlib.base import DesignError, choice, exact, in_words, number, whole
from gearlib.mechanics import STANDARD_MODULES, standard_module
from gearlib.papers.diameter import least_module

from ..solution import Solution
from ..text import plain, quoted

NEIGHBOUR_RULE = "In modules, a planet's tip diameter must be less than the distance to the next planet."


def read_ratio(ratio: Any, name: str = "ratio") -> float:
    """A ratio from a number, or from text such as "3,5" or "7/2"."""
    return number(name, exact(name, ratio), least=-1e12, most=1e12)


def read_torque(torque: Any) -> float:
    """A torque in N·m."""
    return number("torque", torque, least=1e-3, most=1e9)


def read_speed(name: str, speed: Any) -> Fraction:
    """A signed speed in rpm, exactly as it was typed."""
    rpm = exact(name, speed)
    number(name, rpm, least=-1e7, most=1e7)
    return rpm


def read_teeth(teeth: Sequence[int], scheme: type[Train], planets: int, **options: Any) -> Train:
    """The train of a scheme that has these teeth."""
    wheels = scheme.wheel_names
    if not isinstance(teeth, Sequence) or isinstance(teeth, str) or len(teeth) != len(wheels):
        given = len(teeth) if isinstance(teeth, tuple | list) else repr(teeth)
        raise DesignError(f"teeth must be {len(wheels)} numbers, for the {in_words(wheels)}, not {given}")
    counts = [whole("teeth", each, least=5, most=2000) for each in teeth]
    if scheme.links[-1].internal and counts[-1] <= counts[-2]:
        raise DesignError(f"teeth must give the ring more than the {wheels[-2]}'s {counts[-2]}, not {counts[-1]}")
    kind: Any = scheme
    return kind(*counts, planets, **options)


def read_planets(planets: Any, most: int = 12) -> int | None:
    """A planet count, or None for the one that the method finds best."""
    return None if planets is None else whole("planets", planets, least=2, most=most)


def read_name(argument: str, name: Any, names: Iterable[str]) -> str:
    """One of some names, in any case if that leaves no doubt."""
    names = list(names)
    alike = [each for each in names if each.casefold() == str(name).casefold()]
    if name not in names and len(alike) != 1:
        raise DesignError(f"{argument} must name {in_words(map(quoted, names), 'or')}, not {quoted(str(name))}")
    return name if name in names else alike[0]


def read_by_name(argument: str, values: Any, names: Iterable[str]) -> dict[str, Any]:
    """Values by `read_name`; none for None."""
    if not isinstance(values, Mapping | None):
        raise DesignError(f"{argument} must map names to numbers, not {values!r}")
    found = {read_name(argument, name, names): value for name, value in (values or {}).items()}
    if len(found) < len(values or {}):
        raise DesignError(f"{argument} must name each body once")
    return found


def read_drive(scheme: type[Train], driving: Any, driven: Any, held: Any) -> tuple[str, ...]:
    """The driving, the driven and the held member. One that is None keeps its usual role if it can."""
    named = {"held": held, "driving": driving, "driven": driven}
    roles: dict[str, str] = {}
    for role, member in named.items():
        if member is not None and roles.setdefault(choice(role, member, scheme.members), role) != role:
            raise DesignError(f"{role} cannot be the {member}, which {'is held' if member == held else 'drives'}")
    return scheme.roles(driving, driven, held)


@contextmanager
def blaming(argument: str) -> Iterator[None]:
    """Put an argument's name before gearlib's message, which has other names for it."""
    try:
        yield
    except DesignError as error:
        raise DesignError(str(error) if str(error).startswith(argument) else f"{argument}: {error}") from None


def miss(found: Any, wanted: Any) -> str:
    """How a ratio compares with the one wanted, as the end of a sentence."""
    error = 100 * (float(found) / float(wanted) - 1)
    if abs(error) < 1e-9:
        return "exactly as wanted"
    return f"which is {plain(abs(error), 2)} % {'above' if error > 0 else 'below'} the {plain(wanted, 6)} wanted"


def check_neighbours(work: Solution, count: str = "n", largest: str = "z2", rule: str = NEIGHBOUR_RULE) -> bool:
    """The exact neighbour condition, for a sun z1 and planets z2. `largest` is the teeth of a planet's larger wheel."""
    work.teach("foundations", "Neighbourhood")
    return work.test(
        f"Neighbour condition. {rule}",
        f"{largest} + 2 < (z1 + z2) * sin(deg(180) / {count})",
        holds="The planets clear each other.",
        fails="The planets would collide.",
    )


def check_assembly(work: Solution, train: Train, formula: str, count: str = "n") -> bool:
    """The assembly number by its formula, and whether the planet count divides it."""
    work.teach("foundations", "Assembly")
    reason = "Assembly condition. The planet count must divide the assembly number."
    positions = work.step(reason, f"N = {formula}", value=train.positions)
    planets = work.values[count]
    quotient = f"Here ${positions}/{planets} = {plain(positions / planets, 6)}$"
    fits = positions % planets == 0
    verdict = "a whole number, so the planets assemble" if fits else "which is not whole, so they do not assemble"
    work.say(f"{quotient}, {verdict} at equal spacing.")
    return fits


def size_module(work: Solution, train: Train, rule: str) -> Train | None:
    """The diameter paper's module rule, and the train with the next standard module; None if there is none."""
    least = work.step(
        f"The module rule {rule} gives the least module that carries the torque.",
        f"m >= cbrt(10**3 * M / ({work.values['strength']} * n * z3))",
        "mm",
        value=least_module(work.values["M"], train.planets, train.teeth[-1], work.values["strength"]),
    )
    if least > STANDARD_MODULES[-1]:
        work.outside(f"No standard module is above {STANDARD_MODULES[-1]:g} mm, so one stage cannot carry this torque.")
        return None
    work.choose("Take the next standard module.", "mm", m=standard_module(least))
    return train.replace(module=work.values["m"])
