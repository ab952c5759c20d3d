"""What all planetary trains have in common."""

from ...base import Values
from ..checks.explanations import check_train
from ..checks.margins import MOST_PLANETS as MOST_PLANETS
from ..checks.report import Report
from ..teeth.data_sheet import DataSheet
from ..teeth.gearing import split_ring_steps
from ..teeth.wheel import Wheel
from ..transmissions.losses import MOST_MESH_LOSS as MOST_MESH_LOSS
from .layout import outer_diameter as outer_diameter
from .motion import Motion


class Train(Motion):
    """A planetary train: central wheels, a carrier and its planets. Build one of its schemes, with any `Options`."""

    def check(self) -> Report:
        """Every condition's verdict, margin and remedy.

        >>> from gearlib import Simple
        >>> report = Simple(18, 18, 54, planets=5).check()
        >>> report.ok, [condition.name for condition in report.failures]
        (False, ['assembly'])
        """
        return check_train(self)

    def data_sheet(self, *, pins: Values = None, spanned: Values = None) -> DataSheet:
        """Every wheel's rack, diameters and measurements as a table, with what the carrier and the planets need."""

        def listed(angles: tuple[float, ...]) -> str:
            return ", ".join(f"{angle:z.4f}".rstrip("0").rstrip(".") + "°" for angle in angles)

        notes = [f"Planets stand at {listed(self.planet_angles)}."]
        if self.pair_angle:
            notes.append(f"Each outer planet leads its inner one by {listed((self.pair_angle,))}.")
        if self.phased and any(self.step_angles):
            notes.append(f"Their second steps are turned against their first by {listed(self.step_angles)}.")
        elif (steps := split_ring_steps(self.links)) and len({_form(self.wheels[step]) for step in steps}) == 1:
            notes.append("The planet and the second planet are one plain wheel, which meets both rings.")
        elif max(self.rows):
            notes.append("The two steps must stand alike on every planet: mark a tooth of each for assembly.")
        if failing := self.failing():
            notes.append(f"The train fails on {', '.join(sorted(failing))}: see check().")
        return DataSheet(self.wheels, self.meshes, pins, spanned, notes)


def _form(wheel: Wheel) -> tuple[float, ...]:
    return wheel.teeth, wheel.module, wheel.shift, wheel.tip_diameter
