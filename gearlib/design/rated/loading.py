"""Stages under load, and the least face width that carries it."""

from typing import NamedTuple

import numpy as np

from ...base import ROUND_OFF, Values, taken
from ...strength import Duty, StageForms, rate_stages
from ..search.stage_formulas import carrier_share
from .bearings import least_width
from .limits import BuildLimits
from .parts import Layout, Shape, width_range

_WIDTHS_TRIED = 200


class Stages(NamedTuple):
    """Teeth with their torques in N·m and speeds in rpm at the output: all but module and width.

    The `forms` hold the backlash in modules, so they suit one module for each stage.
    """

    shape: Shape
    forms: StageForms
    torque: Values
    speed: Values
    duty: Duty
    limits: BuildLimits

    def at(self, module: Values, width: Values) -> Layout:
        """The stages with this module and width."""
        torque = self.torque * carrier_share(self.shape.ratio, self.limits.held)
        load = {"torque": torque, "speed": self.speed, "duty": self.duty}
        loads = rate_stages(self.forms, planets=self.shape.planets, module=module, width=width, **load)
        return Layout(self.shape, module, width, loads, self.limits)

    def across(self, modules: Values) -> Layout:
        """One stage at every one of these modules (columns), and at widths across the range of each (rows)."""
        widths = np.linspace(*width_range(self.shape, modules, self.limits), _WIDTHS_TRIED)
        return self.at(modules, _in_steps(widths, modules) / _steps_in_a_mm(modules))

    def narrowest_at(self, module: Values) -> Layout:
        """Spur stages at the least width that serves, in whole mm, or in tenths below module 0.5. Ask if it is `sound`.

        The stages are rated once, at the widest face. A narrower face changes only the load factors, and lowers them.
        So the width that serves with the widest face's factors is an upper bound, and bisection finds the least. The
        result keeps the `loads` of the widest face, where the safeties are higher.
        """
        narrowest, widest = width_range(self.shape, module, self.limits)
        trial = self.at(module, widest)
        for_bearing = least_width(trial.needed_rating, trial.largest_pin)
        at_least = np.fmin(np.maximum(narrowest, for_bearing * (1 + 2 * ROUND_OFF)), 2 * widest)
        for_teeth = widest * trial.loads.utilisation * (1 + 2 * ROUND_OFF)
        enough = _in_steps(np.fmin(np.maximum(at_least, for_teeth), 2 * widest), module)
        too_few = _in_steps(at_least, module) - 1
        steps = _steps_in_a_mm(module)
        open_cases = np.flatnonzero((enough - too_few > 1) & (for_teeth < widest * (1 + 3 * ROUND_OFF)))
        demands = trial.loads.demands()
        while len(open_cases):
            middle = (too_few[open_cases] + enough[open_cases]) // 2
            width = middle / steps[open_cases]
            uses = [taken(demand, open_cases).utilisation(width=width) for demand in demands]
            serves = np.maximum(*uses) <= 1
            enough[open_cases[serves]] = middle[serves]
            too_few[open_cases[~serves]] = middle[~serves]
            open_cases = open_cases[enough[open_cases] - too_few[open_cases] > 1]
        return Layout(self.shape, module, enough / steps, trial.loads, self.limits)


def _steps_in_a_mm(module: Values) -> Values:
    return np.where(module < 0.5, 10, 1)


def _in_steps(width: Values, module: Values) -> Values:
    """The width as a whole number of steps, rounded up."""
    return np.ceil(width * _steps_in_a_mm(module) * (1 - ROUND_OFF))
