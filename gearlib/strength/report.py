"""The result of a rating, and how it prints."""

import math
import tomllib
from dataclasses import dataclass
from pathlib import Path

from ..base import ROUND_OFF, Table, Tabular, rounded_down
from .safeties import Safeties
from .stresses import MeshRating

MEANINGS = tomllib.loads(Path(__file__).with_name("symbols.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True, repr=False)
class Rating(Safeties, Tabular):
    """What `rate` finds. It is true if every safety reaches the least that the duty allows.

    `meshes` run from the first central wheel to the last. `pin_loads` holds the force in N on the worst planet's pin,
    with K_A and K_γ. `advice` says where the gear leaves the range of the method or of a default.

    A pin load lies in the plane of rotation, and is that of the worse sense of torque.
    """

    title: str
    pin_loads: dict[str, float]
    advice: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.ok

    @property
    def ok(self) -> bool:
        """Whether the torque is within the `torque_capacity`."""
        return bool(self.utilisation <= 1 + ROUND_OFF)

    @property
    def limit(self) -> str:
        """What sets the `torque_capacity`, as in "pitting of the sun"."""
        reserves = []
        for mesh in self.meshes:
            for wheel, contact, root in zip(mesh.wheels, mesh.contact_safety, mesh.root_safety, strict=True):
                name = wheel if wheel[-1].isdigit() else f"the {wheel}" + " wheel" * (wheel in ("first", "second"))
                reserves.append(((contact / self.duty.least_contact_safety) ** 2, f"pitting of {name}"))
                reserves.append((root / self.duty.least_root_safety, f"root breakage of {name}"))
        return min(reserves)[1]

    @property
    def cycles(self) -> dict[str, float]:
        """How often one flank of each wheel is loaded in its life."""
        cycles: dict[str, float] = {}
        for _, mesh, i in self._flanks():
            cycles[mesh.wheels[i]] = max(mesh.cycles[i], cycles.get(mesh.wheels[i], 0.0))
        return cycles

    def table(self) -> Table:
        """Each wheel's stresses and safeties in each of its meshes."""
        duty = self.duty
        rows = [
            (
                name,
                mesh.force,
                mesh.cycles[i] / 1e6,
                f"{mesh.contact_stress[i]:.0f}",
                _safety(mesh.contact_safety[i], duty.least_contact_safety),
                f"{mesh.root_stress[i]:.0f}",
                _safety(mesh.root_safety[i], duty.least_root_safety),
            )
            for name, mesh, i in self._flanks()
        ]
        title = (
            f"{self.title} {'holds' if self.ok else 'FAILS'} at {_figure(self.torque)} N·m: "
            f"it can carry {capacity_text(self.torque_capacity)} N·m, limited by {self.limit}"
        )
        life = f"{duty.speed:g} rpm for {duty.hours:g} h" if duty.speed and duty.hours else "Static load"
        notes = [f"{life}; least safeties: flank {duty.least_contact_safety:g}, root {duty.least_root_safety:g}."]
        if self.pin_loads:
            pins = ", ".join(f"{name} {_figure(load)} N" for name, load in self.pin_loads.items())
            notes.append(f"Load on the worst pin: {pins}.")
        if not all(mesh.running for mesh in self.meshes):
            notes.append("Stored by version 0.1.0, whose load factors could be too low: rate this gear again.")
        headings = ("Wheel", "Force, N", "Million cycles", "Flank, MPa", "Flank safety", "Root, MPa", "Root safety")
        return Table(headings, rows, title=title, notes=notes + [f"Advice: {line}" for line in self.advice])

    def factors(self) -> Table:
        """Every factor, and every figure on the way from the force to the safeties."""
        columns = [(figures(mesh), i) for _, mesh, i in self._flanks()]
        rows = []
        for symbol, meaning in MEANINGS.items():
            values = [found[symbol][i] for found, i in columns]
            if symbol in ("S_H", "S_F"):
                values = [rounded_down(value, 4) for value in values]
            rows.append((symbol, meaning, *values))
        headings = ("Symbol", "Meaning", *(name for name, _, _ in self._flanks()))
        return Table(headings, rows, title=f"{self.title} at {_figure(self.torque)} N·m")

    def _flanks(self) -> list[tuple[str, MeshRating, int]]:
        """Each wheel in each mesh, under a name that says which mesh if it has two."""
        wheels = [wheel for mesh in self.meshes for wheel in mesh.wheels]
        return [
            (f"{wheel} at {mesh.wheels[1 - i]}" if wheels.count(wheel) > 1 else wheel, mesh, i)
            for mesh in self.meshes
            for i, wheel in enumerate(mesh.wheels)
        ]


def figures(mesh: MeshRating) -> dict[str, tuple[float, float]]:
    """Everything known of a mesh by its symbol in `MEANINGS`, with a value for each wheel."""
    found = mesh.factors | {
        "F_t": mesh.force,
        "F_r": mesh.radial_force,
        "F_a": mesh.axial_force,
        "v": mesh.pitch_line_speed,
        "N_L": (mesh.cycles[0] / 1e6, mesh.cycles[1] / 1e6),
        "σ_H0": mesh.nominal_contact_stress,
        "σ_H": mesh.contact_stress,
        "σ_HG": mesh.contact_strength,
        "S_H": mesh.contact_safety,
        "σ_F0": mesh.nominal_root_stress,
        "σ_F": mesh.root_stress,
        "σ_FG": mesh.root_strength,
        "S_F": mesh.root_safety,
    }
    return {symbol: value if isinstance(value, tuple) else (value, value) for symbol, value in found.items()}


def safety_text(safety: float) -> str:
    """A safety to two decimals, rounded down so that it never looks better than it is."""
    return f"{math.floor(100 * safety * (1 + ROUND_OFF)) / 100:.2f}" if safety < 100 else "> 99"


def capacity_text(capacity: float) -> str:
    """A load that can be carried, rounded down to a whole number or to three digits."""
    return _figure(math.floor(capacity * (1 + ROUND_OFF)) if 100 <= capacity < math.inf else rounded_down(capacity, 3))


def _safety(value: float, least: float) -> str:
    if math.isinf(value):
        return "no load"
    return safety_text(value) + (" (low)" if value * (1 + ROUND_OFF) < least else "")


def _figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"
