"""The axial section, measured from its own rectangles."""

from itertools import combinations

import pytest
from matplotlib.colors import to_hex

from gearlib import DesignError, Duty, Simple, Stepped
from gearlib.design import size_reducer
from gearlib.show import COLOURS
from gearlib.show.drawings.section import plot_section


@pytest.mark.parametrize("trains", [[Simple(21, 39, 99), Simple(24, 24, 72, 4)], [Stepped(18, 72, 18, 108)]], ids=len)
def test_the_section_is_true_to_size_and_nothing_rubs(trains):
    reducer = size_reducer(trains, 800, duty=Duty(60))
    boxes = {}
    for patch in plot_section(reducer).axes[0].patches:
        boxes.setdefault(to_hex(patch.get_facecolor()), []).append(patch.get_bbox())
    housing, planets, carriers = boxes[COLOURS["ring"]], boxes[COLOURS["planet"]], boxes["#9fd3b8"]
    assert 2 * max(box.y1 for box in housing) == pytest.approx(reducer.outer_diameter)
    assert (min(box.x0 for box in housing), max(box.x1 for box in housing)) == pytest.approx((0, reducer.length))
    wheels = [(stage.width, wheel.tip_diameter) for stage in reducer.stages for wheel in stage.train.wheels[1:-1]]
    assert [pytest.approx((box.width, box.height)) for box in planets] == wheels
    assert not any(carrier.overlaps(box) for carrier in carriers for box in housing + planets)
    assert not any(one.overlaps(other) for one, other in combinations(planets, 2))


def test_a_reducer_without_a_duty_has_no_section():
    with pytest.raises(DesignError, match="duty"):
        plot_section(size_reducer([Simple(18, 18, 54)], 100))
