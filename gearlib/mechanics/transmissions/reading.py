"""Reading the names, speeds and torques that a transmission is asked about."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...base import DesignError, choice, exact, is_collection, number, one_or_many
from .engagement import Engagement, Pair
from .linear import is_symbolic
from .losses import read_losses
from .meshes import FRAME, WheelPair, body_name
from .shifting import Gearbox

LARGEST = 1e100
"""So that a product of a speed, a torque and a ratio is still a float."""


def bodies_of(meshes: Sequence[WheelPair]) -> tuple[str, ...]:
    """Every body, in the order of first mention."""
    return tuple(dict.fromkeys(body for mesh in meshes for body in (mesh.first, mesh.second, mesh.carrier)))


def read_engagement(meshes: tuple[WheelPair, ...], held: Any, joined: Any, shafts: Sequence[Any]) -> Engagement:
    """Check `held` and `joined`. One of the `shafts` needs no wheel of its own if a clutch reaches it."""
    pairs = _items("joined", joined)
    if len(pairs) == 2 and all(isinstance(name, str) for name in pairs):
        pairs = (pairs,)
    pairs = tuple(map(_pair, pairs))
    bare = [name for pair in pairs for name in pair if name in (*shafts, FRAME)]
    bodies = tuple(dict.fromkeys([*bodies_of(meshes), *bare]))
    for name in (name for pair in pairs for name in pair):
        if name not in bodies:
            raise DesignError(
                f"a joined body must be one of {', '.join(map(repr, bodies))}, not {name!r}. A shaft without a wheel "
                "must be an input or output, or have a known speed; otherwise leave its clutch out"
            )
    still = dict.fromkeys(choice("held", name, [*bodies, FRAME]) for name in _items("held", held))
    once = {frozenset(pair): pair for pair in pairs}
    return Engagement(meshes, bodies, tuple(body for body in still if body != FRAME), tuple(once.values()))


def read_shafts(state: Engagement, inputs: Sequence[Any], outputs: Sequence[Any]) -> None:
    """Check that inputs and outputs are different bodies that may turn."""
    roles = [("input", name) for name in inputs] + [("output", name) for name in outputs]
    for role, name in roles:
        if choice(role, name, state.bodies) in (*state.held, FRAME):
            raise DesignError(f"{role} {name!r} is held, so it cannot turn")
    if len({name for _, name in roles}) < len(roles):
        raise DesignError(f"input and output must be different bodies, not {[name for _, name in roles]}")


def read_values(what: str, values: Any, bodies: Sequence[str]) -> dict[str, Any]:
    """Exact numbers or SymPy expressions, by body."""
    if not isinstance(values, Mapping):
        raise DesignError(f"{what}s must be given by body, as in {{{bodies[0]!r}: 100}}, not {values!r}")
    found = {}
    for body, value in values.items():
        name = f"{what} of {choice(f'a body with a {what}', body, bodies)!r}"
        found[body] = value if is_symbolic(value) else exact(name, value)
        if not is_symbolic(value):
            number(name, found[body], least=-LARGEST, most=LARGEST)
    return found


def read_gearbox(
    meshes: tuple[WheelPair, ...], input: Any, output: Any, brakes: Any, clutches: Any, mesh_loss: Any
) -> Gearbox:
    """Check the named elements. Given as lists, they are named after their bodies."""
    if not isinstance(brakes, Mapping):
        brakes = {body_name("a brake", body): body for body in _items("brakes", brakes)}
    if not isinstance(clutches, Mapping):
        clutches = {"=".join(_pair(pair)): pair for pair in _items("clutches", clutches)}
    clutches = {name: _pair(pair) for name, pair in clutches.items()}
    for name in (*brakes, *clutches):
        if body_name("an element", name) in brakes and name in clutches:
            raise DesignError(f"{name!r} names both a brake and a clutch")
    bodies = read_engagement(meshes, list(brakes.values()), list(clutches.values()), [input, output]).bodies
    neutral = Engagement(meshes, bodies)
    read_shafts(neutral, [input], [output])
    return Gearbox(neutral, input, output, dict(brakes), clutches, read_losses(mesh_loss, len(meshes)))


def _items(name: str, values: Any) -> tuple[Any, ...]:
    return () if values is None else one_or_many(name, values)


def _pair(pair: Any) -> Pair:
    names = one_or_many("a clutch", pair) if is_collection(pair) else ()
    if len(names) != 2 or body_name("a joined body", names[0]) == body_name("a joined body", names[1]):
        raise DesignError(f"a clutch joins two different bodies, as in ('sun', 'ring'), not {pair!r}")
    return names
