"""Where the power goes: through shafts, clutches and gear sets, and round closed loops."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import Any

from ...base import DesignError, Table, Tabular, in_words
from .engagement import Engagement, Loads
from .meshes import FRAME, Internal

NEGLIGIBLE = 1e-9


class _Unstated(int):
    """A default that can be told from the same number when a user states it."""


UNIT_TORQUE = _Unstated(1)
"""The torque at which shares of power are worked out when none is stated. It gives no watts."""


@dataclass(frozen=True, repr=False)
class PowerFlow(Tabular):
    """Powers as shares of all that enters the train.

    A gear set is a carrier's meshes that planets link together, or one mesh on fixed axles.
    """

    shafts: dict[str, float]
    """What enters at each shaft; negative where power leaves."""
    paths: dict[tuple[str, str], float]
    """What passes from one body or gear set to another. Each is positive."""
    rolling: tuple[float, ...]
    """What each mesh's driving wheel puts in, as the carrier sees it. Friction acts on this."""
    losses: tuple[float, ...]
    """What each mesh loses."""
    loops: dict[tuple[str, ...], float]
    """What goes round each closed loop of `paths`, loading it without ever leaving."""
    mesh_names: tuple[str, ...]
    watts: float | None
    """The power that enters, if a torque and speeds were given, taking the speeds as rpm."""

    @property
    def efficiency(self) -> float:
        """The share that leaves."""
        return 1 - math.fsum(self.losses)

    @property
    def circulating(self) -> float:
        """The share that goes round closed loops; 0 if none does."""
        return math.fsum(self.loops.values())

    def table(self) -> Table:
        """Every power, with a note on each loop and on meshes that roll more than the input."""
        shares = [(f"{'in' if share > 0 else 'out'} at {body}", abs(share)) for body, share in self.shafts.items()]
        shares += [(" -> ".join(path), share) for path, share in self.paths.items()]
        meshes = list(zip(self.mesh_names, self.rolling, strict=True))
        shares += [(f"rolling in {name}", share) for name, share in meshes]
        shares.append(("lost", math.fsum(self.losses)))
        notes = [
            f"Circulating power: {share:.4g} of the input goes round {' -> '.join([*loop, loop[0]])}."
            for loop, share in self.loops.items()
        ]
        if heavy := [name for name, share in meshes if share > 1 + NEGLIGIBLE]:
            notes.append(f"More than the input power rolls in {in_words(heavy)}.")
        if self.watts is None:
            return Table(["Power", "Share"], shares, notes=notes)
        return Table(["Power", "Share", "W"], [(*row, row[1] * self.watts) for row in shares], notes=notes)


def trace_power(state: Engagement, loads: Loads, speeds: Mapping[str, Any], *, in_rpm: bool) -> PowerFlow:
    """The flow that these loads make at these speeds."""
    state.require_determinate([place for place, torques in enumerate(loads.meshes) if not torques], meshes_too=True)

    def power(torque: Any, body: str) -> Any:
        return torque * state.speed_of(body, speeds) if torque else 0

    outside = {body: power(torque, body) for body, torque in loads.torques.items() if isinstance(body, str)}
    total = sum(entering for entering in outside.values() if entering > 0)
    if not total:
        raise DesignError("no power enters the train at these speeds and torques")
    sets, planets = _gear_sets(state, set(outside))
    net: Counter[tuple[str, str]] = Counter()
    rolling = []
    losses = []
    for mesh, torques, gear_set in zip(state.meshes, loads.meshes, sets, strict=True):
        for body in [body for body in torques if body not in planets]:
            net[body, gear_set] += power(torques[body], body)
        seen = [power(torques[wheel], wheel) for wheel in (mesh.first, mesh.second)]
        seen[0] -= power(torques[mesh.first], mesh.carrier)
        if not mesh.willis.crossed:
            seen[1] -= power(torques[mesh.second], mesh.carrier)
        rolling.append(float(max(seen) / total))
        losses.append(float(sum(seen) / total) if abs(sum(seen)) > NEGLIGIBLE * max(seen) else 0.0)
    for pair in state.joined:
        net[pair] += power(loads.torques[pair], pair[0])
    paths = {
        (one, other) if passing > 0 else (other, one): float(abs(passing) / total)
        for (one, other), passing in net.items()
        if abs(passing) > NEGLIGIBLE * total
    }
    return PowerFlow(
        shafts={body: float(entering / total) for body, entering in outside.items() if entering},
        paths=paths,
        rolling=tuple(rolling),
        losses=tuple(losses),
        loops=_loops(paths, state.bodies),
        mesh_names=tuple(mesh.name for mesh in state.meshes),
        watts=float(total) * math.pi / 30 if in_rpm else None,
    )


def _gear_sets(state: Engagement, shafts: set[str]) -> tuple[list[str], set[str]]:
    """The name of each mesh's gear set, and the bodies inside the sets, which touch nothing else."""
    outer = shafts | {body for pair in state.joined for body in pair} | {mesh.carrier for mesh in state.meshes}
    outer |= {mesh.second for mesh in state.meshes if isinstance(mesh, Internal)}
    carriers: dict[str, str] = {}
    for mesh in state.meshes:
        for wheel in (mesh.first, mesh.second):
            if mesh.carrier == FRAME or carriers.setdefault(wheel, mesh.carrier) != mesh.carrier:
                outer.add(wheel)
    groups = list(range(len(state.meshes)))
    for planet in carriers.keys() - outer:
        linked = {
            group for group, mesh in zip(groups, state.meshes, strict=True) if planet in (mesh.first, mesh.second)
        }
        groups = [min(linked) if group in linked else group for group in groups]
    numbers = {group: number for number, group in enumerate(dict.fromkeys(groups), start=1)}
    return [f"[set {numbers[group]}]" for group in groups], carriers.keys() - outer


def _loops(paths: Mapping[tuple[str, str], float], bodies: tuple[str, ...]) -> dict[tuple[str, ...], float]:
    """Take closed loops out of the flow, each as strong as its weakest path, until none is left."""
    left = dict(paths)
    loops = {}
    while True:
        graph: TopologicalSorter[str] = TopologicalSorter()
        for source, target in left:
            graph.add(target, source)
        try:
            graph.prepare()
        except CycleError as error:
            nodes = error.args[1]
            steps = list(zip(nodes, nodes[1:], strict=False))
            start = nodes.index(next(body for body in bodies if body in nodes))
            loops[(*nodes[start:-1], *nodes[:start])] = weakest = min(left[step] for step in steps)
            left = {path: rest for path in left if (rest := left[path] - weakest * (path in steps)) > NEGLIGIBLE}
        else:
            return loops
