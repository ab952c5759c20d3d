"""One number that a problem asks for, and the checking of an answer to it."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NamedTuple

from gearlib.base import one_line, readings

from ..formula import DIGITS, rounded

TOLERANCE = 0.01
"""The share by which an answer may miss. It admits four significant digits along the way, and three at the end."""
SIGN = "The size is right, but not the sign. Check which way each member turns."
INVERTED = "That is the inverse. Check which quantity goes on top."
NOT_READ = "This is not a number in the unit that is asked for. Write it as 3.5, 3,5 or 7/2."
SECOND_READING = {
    ",": ("right", "Right. It was read as #."),
    ":": ("right", "Right. It was read as #."),
    ".": ("not read", "A point may mark decimals or thousands. If it marks thousands here, leave it out."),
}
"""The verdict on a text that is right only in its second meaning. 1.548 for 1548 may also be a slip of units."""
OTHER_UNITS: dict[str, dict[str, float]] = {
    "%": {"a fraction": 0.01},
    "°": {"in radians": math.pi / 180},
    "arcmin": {"in degrees": 1 / 60, "in radians": math.pi / 10800},
    "rpm": {"in rad/s": math.pi / 30},
    "mm": {"in metres": 0.001},
    "min": {"in seconds": 60},
    "N": {"in kN": 0.001},
    "N·m": {"in N·mm": 1000, "in kN·m": 0.001},
    "MPa": {"in pascals": 1e6, "in GPa": 0.001},
    "kW": {"in watts": 1000},
    "kg·cm²": {"in kg·m²": 1e-4},
}
"""For each unit, those in which students answer by mistake, and what the answer is then multiplied with."""


class Verdict(NamedTuple):
    """What became of one answer. `outcome` is "right", "wrong", "missing" or "not read"."""

    outcome: str
    message: str


@dataclass(frozen=True)
class Question:
    """One number that a problem asks for. `slips` gives the value to which each likely slip leads, by its message.

    `tolerance` is in the answer's unit. Without one it is `TOLERANCE` of the answer, or 0 for a count.
    `follows` is a formula that gives the answer from earlier ones, by their names, and from the solution's values.
    """

    label: str
    value: float
    unit: str = ""
    tolerance: float | None = None
    slips: Mapping[str, float] = field(default_factory=dict)
    _: KW_ONLY
    follows: str = ""
    points: float = 1

    @property
    def margin(self) -> float:
        """By how much an answer may miss."""
        if self.tolerance is not None:
            return self.tolerance
        return 0 if isinstance(self.value, int) else TOLERANCE * abs(self.value)

    @property
    def digits(self) -> int:
        """How many significant digits to ask for: four, or more if the margin is too narrow for them."""
        if not (self.margin and self.value):
            return DIGITS if isinstance(self.value, int) else 12
        first = math.floor(math.log10(abs(self.value)))
        last = math.floor(math.log10(self.margin))
        return max(DIGITS, first - last + 1)

    @property
    def printed(self) -> str:
        """The answer as a key gives it."""
        return rounded(self.value, self.digits)

    @property
    def precision(self) -> str:
        """How exact an answer must be, in words for a student."""
        return "a whole number" if isinstance(self.value, int) else f"{self.digits} significant digits"

    @property
    def prompt(self) -> str:
        """The label with its unit."""
        return f"{self.label}, {self.unit}" if self.unit else self.label

    @property
    def typed_unit(self) -> str:
        """The unit in which typed text is read."""
        return self.unit or "count" * isinstance(self.value, int)

    def windows(self) -> list[tuple[float, float, Verdict]]:
        """The ranges of answers that get a verdict of their own. The first that holds an answer counts."""
        share = self.margin / abs(self.value) if self.value else 0
        centres = [(self.value, self.margin, Verdict("right", "Right."))]
        if self.unit == "million":
            centres.append((1e6 * self.value, 1e6 * self.margin, Verdict("right", "Right, when put in millions.")))
        centres += [(value, share * abs(value), Verdict("wrong", one_line(hint))) for hint, value in self._slips()]
        return [(value - margin - 1e-9, value + margin + 1e-9, verdict) for value, margin, verdict in centres]

    def check(self, typed: Any) -> Verdict:
        """The verdict on a number, or on text such as "3,5", "7/2" or "−3.5 rpm"."""
        text = "" if typed is None else str(typed).strip()
        if not text:
            return Verdict("missing", "No answer is given.")
        found = readings(text, self.typed_unit)
        if not isinstance(typed, str):
            found = found[:1]
        if not found:
            return Verdict("not read", NOT_READ)
        for low, high, verdict in self.windows():
            for reading in found:
                if not low <= reading.value <= high:
                    continue
                if reading == found[0]:
                    return verdict
                if verdict.outcome == "right":
                    outcome, message = SECOND_READING[reading.by]
                    return Verdict(outcome, message.replace("#", f"{reading.value:.10g}"))
        return Verdict("wrong", "Not right.")

    def meanings(self, typed: Any) -> list[float]:
        """The numbers that an answer may stand for, the plainest first."""
        return [reading.value for reading in readings(str(typed), self.typed_unit)]

    def _slips(self) -> list[tuple[str, float]]:
        slips = [*self.slips.items(), (SIGN, -self.value)]
        for other, factor in OTHER_UNITS.get(self.unit, {}).items():
            slips.append((f"That is {other}. The answer is asked for in {self.unit}.", factor * self.value))
        if self.value and not self.unit and not isinstance(self.value, int):
            slips.append((INVERTED, 1 / self.value))
            if 0 < self.value < 1:
                slips.append(("That is a percentage. Give it as a fraction of 1.", 100 * self.value))
        return slips
