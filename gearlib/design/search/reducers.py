"""A reducer: stages in series, each sized for the torque that it passes on."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

from ...base import Table, Tabular
from ...mechanics import Simple, Stepped

CAUTION = (
    "Sized by the papers' model, not an ISO 6336 rating: it ignores speed, life, shocks, unequal load sharing, "
    "planet bearings and rims. Give a duty for rated designs."
)
STAGE_HEADINGS = ("Teeth", "Planets", "Module, mm", "Width, mm", "Torque, N·m")


@dataclass(frozen=True)
class Stage:
    """A train with its module, and what it carries and costs.

    `torque` is in N·m at its output, `width` in mm for each row, `mass` in kg and `lost_motion` in arcminutes at its
    own output. That is the carrier, unless the carrier is `held`. `bending_use` and `contact_use` are the torque as a
    share of what each rule allows.
    """

    train: Simple | Stepped
    torque: float
    module: float
    width: float
    mass: float
    lost_motion: float
    efficiency: float
    bending_use: float
    contact_use: float
    held: str = field(default="ring", kw_only=True)

    @property
    def ratio(self) -> Fraction:
        """The sun's speed over the output's."""
        return self.train.ratio if self.held == "ring" else self.train.basic_ratio


@dataclass(frozen=True, repr=False)
class Reducer(Tabular):
    """Sized stages, from input to output. `size_reducer` and `design_reducer` make them.

    `notes` says where sizing has replaced a train's own module.
    """

    stages: tuple[Stage, ...]
    notes: tuple[str, ...] = field(default=(), compare=False, kw_only=True)

    @property
    def label(self) -> str:
        """The teeth of every stage, from input to output."""
        return " + ".join(stage.train.label for stage in self.stages)

    @property
    def ratio(self) -> Fraction:
        """Input speed over output speed."""
        return math.prod((stage.ratio for stage in self.stages), start=Fraction(1))

    @property
    def outer_diameter(self) -> float:
        """In mm, the circle that holds the teeth of every stage. Rim and housing come on top."""
        return max(stage.train.outer_diameter for stage in self.stages)

    @property
    def mass(self) -> float:
        """In kg, with the allowance for carriers and housing."""
        return sum(stage.mass for stage in self.stages)

    @property
    def lost_motion(self) -> float:
        """In arcminutes, the whole play of the output while the input is held."""
        play = 0.0
        for stage in self.stages:
            play = play / abs(float(stage.ratio)) + stage.lost_motion
        return play

    @property
    def efficiency(self) -> float:
        """Output power over input power, from mesh losses alone."""
        return math.prod(stage.efficiency for stage in self.stages)

    @property
    def costs(self) -> tuple[float, float, float]:
        """Outer diameter, mass and lost motion: what designs are compared on."""
        return self.outer_diameter, self.mass, self.lost_motion

    @property
    def ok(self) -> bool:
        """Whether every stage passes `check()`."""
        return all(stage.train.check().ok for stage in self.stages)

    def table(self) -> Table:
        """A row for each stage."""
        headings = (*STAGE_HEADINGS, "Bending utilisation", "Contact utilisation")
        rows = []
        for stage in self.stages:
            uses = f"{stage.bending_use:.0%}", f"{stage.contact_use:.0%}"
            rows.append((stage.train.label, stage.train.planets, stage.module, stage.width, stage.torque, *uses))
        totals = (
            f"Ratio {float(self.ratio):.6g}, outer diameter {self.outer_diameter:.4g} mm, mass {self.mass:.4g} kg, "
            f"lost motion {self.lost_motion:.3g} arcmin, efficiency {self.efficiency:.1%}."
        )
        return Table(headings, rows, notes=[f"Stages run from input to output. {totals}", *self.notes, CAUTION])


@lru_cache(maxsize=4096)  # thousands of designs share a few hundred stages
def with_module(train: Simple | Stepped, module: float) -> Simple | Stepped:
    """The same train to another scale: any tip diameters and backlash of its own keep their proportions."""
    scales = [module / wheel.module for wheel in train.wheels]
    tips = train.tip_diameters and [tip and tip * scale for tip, scale in zip(train.tip_diameters, scales, strict=True)]
    return train.replace(module=module, tip_diameters=tips, backlash=train.backlash * min(scales))
