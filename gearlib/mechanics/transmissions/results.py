"""Results that are read like a dict or a record, and print as tables."""

from collections.abc import Mapping
from typing import Any

from ...base import Table, Tabular
from .engagement import shown


class Speeds(Tabular, dict[str, Any]):
    """Each body's exact speed, in the unit of the known ones."""

    def table(self) -> Table:
        return Table(["Body", "Speed"], [[body, shown(speed, 6)] for body, speed in self.items()])


class Torques(Tabular, dict[Any, Any]):
    """Torques in N·m. Under a body's name, what the outside applies to it; these add up to zero.

    Under a joined pair, what the clutch passes from the first body to the second.
    """

    def __init__(self, torques: Mapping[Any, Any], held: tuple[str, ...] = ()) -> None:
        super().__init__(torques)
        self.held = held

    def table(self) -> Table:
        rows = [[place_name(key, self.held), shown(torque, 6)] for key, torque in self.items()]
        return Table(["On", "Torque, N·m"], rows)


def place_name(key: str | tuple[str, str], held: tuple[str, ...] = ()) -> str:
    """A shaft, brake or clutch as a table names it."""
    if isinstance(key, tuple):
        return f"clutch, {key[0]} to {key[1]}"
    return f"{key} (held)" if key in held else key
