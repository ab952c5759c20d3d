"""Every result prints in the code pages that Windows uses for Western and Cyrillic text."""

import pytest

from gearlib import DesignError, Duty, Simple, Wolfrom, design_reducer, gear_pair, rate, synthesize
from gearlib.base import Table
from gearlib.course import make_assignments
from gearlib.papers.lost_motion import split_ratio


def results():
    train = Simple(19, 17, 56, helix_angle=10)
    rating = rate(train, 100, 20)
    designs = design_reducer(5, 100, duty=Duty(), stages=1, teeth=(17, 80))
    tasks = make_assignments(2, 1)
    yield from (train.check(), train.data_sheet(), train.power_flow(10), Wolfrom(18, 21, 60, 21, 63).power_flow(1))
    yield from (rating, rating.factors(), rating.meshes, gear_pair(38, 40, internal=True).check())
    yield from (designs, designs[0], designs[0].data_sheet(), synthesize(Simple, 4), tasks.sheet(), tasks.key())
    with pytest.raises(DesignError) as refusal:
        split_ratio(8, (3, 7))
    yield refusal.value


@pytest.mark.parametrize("code_page", ["cp1251", "cp1252"])
def test_results_print_on_windows(code_page):
    for result in results():
        assert str(result).encode(code_page).decode(code_page) == str(result)


def test_names_are_not_respelt():
    assert repr(Table(["Øyvind"], [["Αλέξης"]])).split() == ["Øyvind", "Αλέξης"]
