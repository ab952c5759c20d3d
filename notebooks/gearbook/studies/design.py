"""The jobs of the chapter on design."""

from functools import cache
from typing import Any

from gearlib import Duty, Simple
from gearlib.design import (
    RatedDesigns,
    Reducer,
    design_by_papers,
    design_rated,
    paper_designs,
    size_reducer,
)

ACTUATOR = Duty(speed=60, hours=10_000)
WRIST = Duty(speed=30, hours=5000, reversing=True)
GEARHEADS = (
    ("SP+", 40, 2.0),
    ("SP+", 106, 3.6),
    ("AF", 330, 8.1),
    ("AF", 650, 16.6),
    ("SP+", 1162, 36.4),
    ("SP+", 1567, 53),
    ("AF", 2000, 57),
    ("SP+", 3198, 76),
)
"""The series, rated torque in N·m and mass in kg of catalogue gearheads of ratio 25."""


@cache
def designs_for(ratio: float, torque: float, duty: Duty, **options: Any) -> RatedDesigns:
    """`design_rated`, remembered for the figures that share a job."""
    return design_rated(ratio, torque, duty, **options)


@cache
def instrument_drives(ratio: float = 2720, torque: float = 2, more_play: float = 0.02) -> dict[str, Reducer]:
    """The lost-motion paper's teeth, and the lightest four stages with a share `more_play`; both then rated."""
    fine: dict[str, Any] = {"torque": torque, "finest_module": 0.4, "backlash": 0.07}
    front = design_by_papers(ratio, tolerance=0.002, stages=4, planets=3, teeth=(17, 180), **fine)
    by_rule = paper_designs(ratio, **fine)["lost-motion paper"]
    found = front.within(lost_motion=(1 + more_play) * by_rule.lost_motion).lightest
    slow = Duty(speed=1, hours=2000)
    return {
        name: size_reducer([stage.train for stage in reducer.stages], duty=slow, **fine)
        for name, reducer in {"lost-motion paper": by_rule, "search": found}.items()
    }


def gearhead_masses(torque: float) -> tuple[float, float]:
    """In kg, our rated parts and the papers' discs, for two stages of ratio 25 with three planets and one ring."""
    parts = design_rated(25, torque, Duty(), tolerance=0, stages=2, planets=3, shared_ring=True)[0]
    return parts.mass, size_reducer([Simple(18, 27, 72)] * 2, torque).mass
