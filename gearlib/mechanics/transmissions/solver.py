"""The class that users meet."""

import reprlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from ...base import FLOAT_NOISE, DesignError, Table, Tabular, choice, in_words, one_or_many
from ..teeth.mesh import Mesh
from .coupling import check_meshes, numbered, rename
from .drive import Efficiency
from .engagement import Engagement, Loads, Pair
from .lever import levers
from .linear import is_symbolic
from .losses import USUAL_MESH_LOSS, Loss, read_losses
from .meshes import FRAME, External, Internal, WheelPair, body_name
from .power import UNIT_TORQUE, PowerFlow, trace_power
from .reading import bodies_of, read_engagement, read_gearbox, read_shafts, read_values
from .results import Speeds, Torques
from .shifting import ShiftTable

Held = str | Iterable[str] | None
Joined = Iterable[Pair] | None


@dataclass(frozen=True, init=False, repr=False)
class Transmission(Tabular):
    """Any train, from a list of `External`, `Internal` and `Bevel` meshes, trains and gear pairs.

    Wheels named alike are one body, and one planet stands for all of its kind. Only the `planets` of each listed
    transmission or train stay its own; they get a number if their name is taken.

    Most methods take `held`, the bodies that brakes hold, and `joined`, the pairs that clutches join. A shaft without
    a wheel may be an input or output if it is joined to a body. `mesh_loss` is the share of its rolling power that a
    mesh loses: one value, or one for each mesh. A train that is free or locked raises a `DesignError` that says why.

    >>> from gearlib import External, Internal
    >>> prius = Transmission([External("sun", 30, "planet", 23, carrier="engine"),
    ...                       Internal("planet", 23, "ring", 78, carrier="engine")])
    >>> prius.ratio(input="engine", output="ring", held=["sun"])
    Fraction(13, 18)
    """

    meshes: tuple[WheelPair, ...]
    planets: tuple[str, ...] = field(compare=False)

    def __init__(self, meshes: Iterable[Any], *, planets: Iterable[str] = ()) -> None:
        parts = [
            part if isinstance(part, WheelPair) else as_transmission(part) for part in one_or_many("meshes", meshes)
        ]
        taken = set(bodies_of([part for part in parts if isinstance(part, WheelPair)]))
        for part in parts:
            if isinstance(part, Transmission):
                taken |= set(part.bodies) - set(part.planets)
        flat: list[WheelPair] = []
        own = list(one_or_many("planets", planets))
        for part in parts:
            if isinstance(part, WheelPair):
                flat.append(part)
                continue
            names = numbered(part.planets, taken) if taken & set(part.planets) else {}
            flat += rename(part.meshes, names)
            own += [names.get(planet, planet) for planet in part.planets]
            taken.update(own)
        check_meshes(flat)
        bodies = bodies_of(flat)
        vars(self).update(meshes=tuple(flat), planets=tuple(choice("a planet", name, bodies) for name in own))

    @property
    def bodies(self) -> tuple[str, ...]:
        """Every body's name, in the order of first mention."""
        return bodies_of(self.meshes)

    def table(self) -> Table:
        """The meshes."""
        rows = [[m.name, type(m).__name__.lower(), f"{m.first_teeth}/{m.second_teeth}", m.carrier] for m in self.meshes]
        return Table(["Mesh", "Kind", "Teeth", "Carrier"], rows)

    def renamed(self, names: Mapping[str, str]) -> "Transmission":
        """A copy with new names for some bodies. Those that end up named alike are one body, and "frame" is held."""
        if not isinstance(names, Mapping):
            raise DesignError(f"names must map old names to new ones, not {names!r}")
        names = {choice("a renamed body", old, self.bodies): body_name("a name", new) for old, new in names.items()}
        return Transmission(rename(self.meshes, names), planets=[names.get(name, name) for name in self.planets])

    def coupled(self, other: Any, shafts: Mapping[str, str]) -> "Transmission":
        """This and another transmission or train, with `shafts` mapping bodies of this one to bodies of the other.

        Those become one, under the name that they have here. If any other name is taken, the rest get a number.

        >>> from gearlib import External
        >>> pair = Transmission([External("pinion", 20, "wheel", 60)])
        >>> pair.coupled(pair, {"wheel": "pinion"}).ratio(input="pinion", output="wheel 2")
        Fraction(9, 1)
        """
        other = as_transmission(other)
        if not isinstance(shafts, Mapping):
            raise DesignError(f"shafts must map bodies of this train to bodies of the other, not {shafts!r}")
        names = {
            choice("a body of the other train", theirs, other.bodies): choice("a coupled body", ours, self.bodies)
            for ours, theirs in shafts.items()
        }
        if len(names) < len(shafts):
            raise DesignError(f"shafts must name each body of the other train once, not {list(shafts.values())}")
        rest = [body for body in other.bodies if body not in (*names, FRAME)]
        if set(rest) & set(self.bodies):
            names |= numbered(rest, self.bodies)
        return Transmission([self, other.renamed(names)])

    def freedom(self, *, held: Held = (), joined: Joined = ()) -> int:
        """How many speeds can be chosen freely: 1 in a gear, 2 in a differential, 0 if it is locked."""
        return read_engagement(self.meshes, held, joined, []).freedom()

    def speeds(self, known: Mapping[str, Any], *, held: Held = (), joined: Joined = ()) -> Speeds:
        """Every body's exact speed, from enough known ones in any one unit. 3664.2 counts as typed."""
        state = read_engagement(self.meshes, held, joined, list(known) if isinstance(known, Mapping) else [])
        speeds = state.speeds(read_values("speed", known, state.bodies), state.bodies)
        return Speeds({body: speeds[body] for body in state.bodies if body != FRAME})

    def ratio(self, *, input: str, output: str, held: Held = (), joined: Joined = ()) -> Any:
        """Signed input speed over output speed: a `Fraction`, or a formula if teeth are symbols."""
        return self._drive([input], [output], held, joined).ratio(input, output)

    def efficiency(
        self, mesh_loss: Loss = USUAL_MESH_LOSS, *, input: str, output: str, held: Held = (), joined: Joined = ()
    ) -> Efficiency:
        """Efficiency driven from the input and from the output. Bearings, seals, oil and open clutches are left out."""
        state = self._drive([input], [output], held, joined)
        losses = read_losses(mesh_loss, len(self.meshes))
        return Efficiency(state.efficiency(input, output, losses), state.efficiency(output, input, losses))

    def torques(
        self,
        input_torque: Any = 1,
        *,
        input: str | None = None,
        output: str | Iterable[str],
        held: Held = (),
        joined: Joined = (),
        speeds: Mapping[str, Any] | None = None,
        mesh_loss: Loss = 0.0,
    ) -> Torques:
        """The torque in N·m on every shaft, brake and clutch; exact if there is no loss.

        `input_torque` acts on `input`, or maps several bodies to their torques. `output` names each other shaft that
        takes torque. The input drives, unless `speeds` say otherwise. With two ways to move, losses need `speeds`.
        """
        state, loads, _ = self._loaded(input_torque, input, output, held, joined, speeds, mesh_loss, moving=False)
        return Torques(loads.torques, state.held)

    def power_flow(
        self,
        input_torque: Any = UNIT_TORQUE,
        *,
        input: str | None = None,
        output: str | Iterable[str],
        held: Held = (),
        joined: Joined = (),
        speeds: Mapping[str, Any] | None = None,
        mesh_loss: Loss = 0.0,
    ) -> PowerFlow:
        """The power in every shaft and mesh, and any that circulates. The arguments are those of `torques`."""
        loaded = self._loaded(input_torque, input, output, held, joined, speeds, mesh_loss, moving=True)
        return trace_power(*loaded, in_rpm=speeds is not None and input_torque is not UNIT_TORQUE)

    def inertia(self, inertias: Mapping[str, Any], *, input: str, held: Held = (), joined: Joined = ()) -> Any:
        """In kg·m², the moment of inertia seen at the `input`: J = Σ Jᵢ (ωᵢ / ω_input)², from the kinetic energy.

        `inertias` gives each body's own, about its own axis; a body that is left out has none. A planet's entry is for
        all of its kind together. Add their orbit, k m a², to their carrier's entry.

        >>> from gearlib import Simple
        >>> Simple(18, 18, 54).transmission().inertia({"sun": 1e-4, "carrier": 8e-3}, input="sun", held=["ring"])
        0.0006
        """
        state = self._drive([input], [], held, joined)
        own = read_values("inertia", inertias, state.bodies)
        for body, inertia in own.items():
            if not is_symbolic(inertia) and inertia < 0:
                raise DesignError(f"inertia of {body!r} must be at least 0, not {float(inertia):g}")
        speeds = state.speeds({input: 1}, own)
        total = sum(inertia * speeds[body] ** 2 for body, inertia in own.items())
        return total if is_symbolic(total) else float(total)

    def shift_table(
        self,
        gears: Mapping[Any, Any],
        *,
        input: str,
        output: str,
        brakes: Any = (),
        clutches: Any = (),
        mesh_loss: Loss = USUAL_MESH_LOSS,
    ) -> ShiftTable:
        """Ratio and efficiency in each gear. `gears` maps its name to the elements engaged: ["A", "C"] or "A C".

        `brakes` maps each brake's name to the body that it holds, and `clutches` each clutch's to a pair.
        """
        return read_gearbox(self.meshes, input, output, brakes, clutches, mesh_loss).shift_table(gears)

    def all_gears(
        self, *, input: str, output: str, brakes: Any = (), clutches: Any = (), mesh_loss: Loss = USUAL_MESH_LOSS
    ) -> ShiftTable:
        """Every way in which these brakes and clutches drive the output, with no element to spare."""
        return read_gearbox(self.meshes, input, output, brakes, clutches, mesh_loss).all_gears()

    def levers(self, bodies: Iterable[str] | None = None, *, joined: Joined = ()) -> list[dict[str, Fraction]]:
        """The place from 0 to 1 of each shaft, or of the `bodies` named, on the lever diagram.

        A train with two ways to move has one lever. Any other has one for each carrier.
        """
        state = read_engagement(self.meshes, (), joined, [])
        if bodies is None:
            return levers(state, None)
        return levers(state, [choice("a lever's body", body, state.bodies) for body in one_or_many("bodies", bodies)])

    def _drive(self, inputs: Sequence[Any], outputs: Sequence[Any], held: Held, joined: Joined) -> Engagement:
        state = read_engagement(self.meshes, held, joined, [*inputs, *outputs])
        read_shafts(state, inputs, outputs)
        return state

    def _loaded(
        self, torque: Any, input: Any, output: Any, held: Held, joined: Joined, known: Any, loss: Loss, *, moving: bool
    ) -> tuple[Engagement, Loads, dict[str, Any]]:
        if isinstance(torque, Mapping) == (input is not None) or (isinstance(torque, Mapping) and not torque):
            raise DesignError("give either one input_torque and its input, or torques by body and no input")
        torque = torque if isinstance(torque, Mapping) else {body_name("input", input): torque}
        outputs = one_or_many("output", output)
        losses = read_losses(loss, len(self.meshes))
        state = self._drive(list(torque), outputs, held, joined)
        applied = read_values("torque", torque, state.bodies)
        if moving or any(losses):
            state.require_numbers("power flow" if moving else "a mesh_loss", *applied.values())
        first, first_torque = next(iter(applied.items()))
        way = -1 if isinstance(first_torque, Fraction) and first_torque < 0 else 1
        speeds = state.speeds({first: way} if known is None else read_values("speed", known, state.bodies), [])
        if moving:
            state.require_numbers("power flow", *speeds.values())
        loads = state.loads(applied, outputs, speeds, losses)
        if loads and known is None and any(losses) and len(applied) == 1 and first_torque:
            leaving = -sum(loads.torques[body] * speeds.get(body, 0) for body in outputs)
            loads = loads if leaving > FLOAT_NOISE * abs(first_torque) else None
        if loads is None:
            raise DesignError(f"input {in_words(map(repr, applied))} cannot turn the train: it locks at this mesh_loss")
        return state, loads, speeds


def as_transmission(part: Any) -> Transmission:
    """A transmission as it is, or that of a train or a gear pair."""
    if isinstance(part, Transmission):
        return part
    if isinstance(part, Mesh):
        kind = Internal if part.internal else External
        first = part.first
        second = part.second
        return Transmission([kind(first.name, first.teeth, second.name, second.teeth)])
    if isinstance(part, type) or not hasattr(part, "transmission"):
        raise DesignError(
            f"a transmission is made of External, Internal and Bevel meshes, or of trains, not of {reprlib.repr(part)}"
        )
    return part.transmission()
