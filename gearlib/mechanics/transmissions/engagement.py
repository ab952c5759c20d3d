"""A transmission with some brakes and clutches engaged: its speeds and torques, or why it has none."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ...base import DesignError, in_words
from .linear import Equation, contradiction, is_symbolic, solve, tidy
from .losses import balance, driving
from .meshes import FRAME, WheelPair

Pair = tuple[str, str]
SAME_SPEED = 1e-9
"""Speeds that differ by no more than this share of the largest are the same."""


class Loads(NamedTuple):
    """Torques on shafts, brakes and clutches, and for each mesh the torques that its three bodies put into it."""

    torques: dict[Any, Any]
    meshes: list[dict[str, Any]]


@dataclass(frozen=True)
class Engagement:
    """Meshes, held bodies and joined pairs, all with names that have been checked."""

    meshes: tuple[WheelPair, ...]
    bodies: tuple[str, ...]
    held: tuple[str, ...] = ()
    joined: tuple[Pair, ...] = ()

    def speeds(self, known: Mapping[str, Any], needed: Iterable[str]) -> dict[str, Any]:
        """The speeds that follow from the known ones. The `needed` bodies must be among them."""
        gears, rules = self._gears(), self._rules()
        given: dict[str, Any] = {body: ({body: 1}, speed) for body, speed in known.items()}
        solution = solve([*given.values(), *rules.values(), *gears])
        if solution is None:
            given = self._without_repeats(given)
            solution = solve([*given.values(), *rules.values(), *gears])
        if solution is None:
            raise DesignError(self._why_locked(known, given))
        if any(body not in solution.values for body in needed):
            free = [body for body in self.bodies if body not in solution.values]
            lacking = len({FRAME, *self.bodies}) - len(solution.independent)
            raise DesignError(
                f"the train is free: nothing fixes the speed of {in_words(map(repr, free))}. "
                f"It needs {lacking} more "
                + ("brake, clutch or known speed" if lacking == 1 else "brakes, clutches or known speeds")
            )
        return solution.values

    def freedom(self) -> int:
        """How many speeds can be chosen freely."""
        solution = solve([*self._rules().values(), *self._gears()])
        assert solution is not None  # everything at rest is a solution
        return len({FRAME, *self.bodies}) - len(solution.independent)

    def without_spares(self) -> "Engagement":
        """The same motion with every brake and clutch released that the others make needless."""
        gears, rules = self._gears(), self._rules()
        solution = solve([*gears, *rules.values()])
        assert solution is not None
        needed = [key for place, key in enumerate(rules, start=len(gears)) if place in solution.independent]
        held = tuple(body for body in self.held if (body,) in needed)
        return replace(self, held=held, joined=tuple(pair for pair in self.joined if pair in needed))

    def ratio(self, input: str, output: str) -> Any:
        """Input speed over output speed."""
        return tidy(1 / self._driven(input, output)[output])

    def efficiency(self, input: str, output: str, losses: Sequence[float]) -> float:
        """Output power over input power; 0 if friction locks the train."""
        self.require_numbers("an efficiency")
        speeds = self._driven(input, output)
        state = self.without_spares() if len(self.held) + len(self.joined) > 1 else self
        loads = state.loads({input: 1}, [output], speeds, losses)
        return float(driving(float(-loads.torques[output] * speeds[output]))) if loads else 0.0

    def loads(
        self, applied: Mapping[str, Any], outputs: Sequence[str], speeds: Mapping[str, Any], losses: Sequence[float]
    ) -> Loads | None:
        """What balances the applied torques; exact if there is no loss. None if friction jams the train.

        Only losses need `speeds`. A mesh whose force the balance leaves open gets no torques.
        """
        supports: dict[Any, dict[str, int]] = {body: {body: 1} for body in (*outputs, *self.held)}
        supports |= {pair: {pair[0]: -1, pair[1]: 1} for pair in self.joined}
        if FRAME in self.bodies:
            supports[FRAME] = {FRAME: 1}
        willis = [mesh.willis for mesh in self.meshes]
        columns: dict[Any, dict[str, Any]] = {place: mesh.terms() for place, mesh in enumerate(willis)}
        columns |= {key: {body: -sign for body, sign in support.items()} for key, support in supports.items()}
        solution = solve(
            [
                ({key: terms[body] for key, terms in columns.items() if body in terms}, applied.get(body, 0))
                for body in self.bodies
            ]
        )
        if solution is None:
            raise DesignError(
                f"the train is free: nothing balances the torque on {in_words(map(repr, applied))}. "
                "It needs another output, brake or clutch"
            )
        values = solution.values
        factors = [1] * len(willis)
        self.require_determinate([key for key in columns if key not in values], meshes_too=any(losses))
        if any(losses):
            self.require_numbers("a mesh_loss", *applied.values(), *speeds.values())
            rolling = [  # friction can load a mesh that is idle without it, so only a free one is left out
                self.speed_of(mesh.first, speeds) - self.speed_of(mesh.carrier, speeds)
                if values[place] or {mesh.first, mesh.carrier} <= speeds.keys()
                else 0
                for place, mesh in enumerate(self.meshes)
            ]
            bodies = [self.bodies[place] for place in solution.independent]
            signs = np.array([[(speed > 0) - (speed < 0) for speed in rolling]])
            lossless = [float(values[key]) for key in columns]
            unknowns, found = balance(
                willis, [*supports.values()], applied, bodies, signs, np.array([losses]), lossless
            )
            if np.isnan(unknowns).any():
                return None
            values = dict(zip(columns, (unknowns[0] + 0.0).tolist(), strict=True))
            factors = found[0].tolist()
        in_meshes = [
            {body: term * values[place] for body, term in mesh.terms(factor).items()} if place in values else {}
            for place, (mesh, factor) in enumerate(zip(willis, factors, strict=True))
        ]
        return Loads({**applied, **{key: values[key] for key in supports}}, in_meshes)

    @staticmethod
    def speed_of(body: str, speeds: Mapping[str, Any]) -> Any:
        """The speed of a loaded body."""
        if body not in speeds:
            raise DesignError(f"power and losses depend on the speed of {body!r}, which is free: give more speeds")
        return speeds[body]

    def require_numbers(self, what: str, *values: Any) -> None:
        """Refuse symbols, whose signs are unknown."""
        if any(mesh.symbolic for mesh in self.meshes) or any(map(is_symbolic, values)):
            raise DesignError(f"{what} needs numbers, not symbols: their sizes decide which way the power flows")

    def require_determinate(self, open_keys: Sequence[Any], *, meshes_too: bool) -> None:
        """Refuse a load that the balance leaves open. A key is a mesh's place, a body or a joined pair."""
        names = [_support(key, self.held) for key in open_keys if not isinstance(key, int)]
        advice = "Release one, or give its torque"
        if meshes_too and not names:
            names = [f"mesh {self.meshes[key].name}" for key in open_keys]
            advice = "List one planet of each kind, which stands for all"
        if names:
            raise DesignError(f"{in_words(names)} share a load in a way that only their stiffness decides. {advice}")

    def _gears(self) -> list[Equation]:
        return [({FRAME: 1}, 0), *((mesh.willis.terms(), 0) for mesh in self.meshes)]

    def _rules(self) -> dict[Any, Equation]:
        """The engaged elements' equations, under keys that no body's name can equal."""
        rules: dict[Any, Equation] = {(body,): ({body: 1}, 0) for body in self.held}
        return rules | {pair: ({pair[0]: 1, pair[1]: -1}, 0) for pair in self.joined}

    def _without_repeats(self, given: Mapping[str, Equation]) -> dict[str, Equation]:
        """The given speeds, less any that the earlier ones already imply to within round-off."""
        numbers = [abs(speed) for _, speed in given.values() if not is_symbolic(speed)]
        kept: dict[str, Equation] = {}
        for body, equation in given.items():
            so_far = solve([*kept.values(), *self._rules().values(), *self._gears()])
            excess = so_far.values[body] - equation[1] if so_far and body in so_far.values else None
            if excess is None or is_symbolic(excess) or abs(excess) > SAME_SPEED * max(numbers, default=0):
                kept[body] = equation
        return kept

    def _driven(self, input: str, output: str) -> dict[str, Any]:
        speeds = self.speeds({input: 1}, [output])
        if speeds[output] == 0:
            causes = contradiction([*self._gears(), ({output: 1}, 1)], self._rules())
            because = f"with {in_words(map(_rule, causes))}" if causes else "with these teeth"
            raise DesignError(f"the ratio is infinite: {because}, output {output!r} stands still")
        return speeds

    def _why_locked(self, known: Mapping[str, Any], given: Mapping[str, Equation]) -> str:
        suspects = {**self._rules(), **given}
        *causes, body = contradiction(self._gears(), suspects)
        if not causes:
            places = contradiction([({FRAME: 1}, 0), given[body]], dict(enumerate(self._gears()[1:])))
            meshes = in_words(self.meshes[place].name for place in places)
            return f"the train is locked: {body!r} cannot turn" + (
                f", because of the meshes {meshes}" if meshes else ""
            )
        words = in_words(f"{key!r} at {shown(known[key])}" if key in given else _rule(key) for key in causes)
        if not any(key in given for key in causes):
            return f"the train is locked: {body!r} cannot turn with {words}"
        forced = solve([*self._gears(), *(suspects[key] for key in causes)])
        assert forced is not None
        return (
            f"the speeds disagree: with {words}, {body!r} turns at {shown(forced.values[body])}, "
            f"not {shown(known[body])}"
        )


def shown(value: Any, digits: int = 10) -> str:
    """A number in decimals, or a formula."""
    return f"{float(value):z.{digits}g}" if isinstance(value, int | float | Fraction) else str(value)


def _rule(key: tuple[str, ...]) -> str:
    return f"{key[0]!r} held" if len(key) == 1 else f"{key[0]!r} joined to {key[1]!r}"


def _support(key: str | Pair, held: Sequence[str]) -> str:
    if isinstance(key, tuple):
        return f"the clutch from {key[0]!r} to {key[1]!r}"
    return f"the brake on {key!r}" if key in held else repr(key)
