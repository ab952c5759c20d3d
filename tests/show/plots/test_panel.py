"""The design panel, driven through its widgets, and its two pictures."""

import numpy as np
import pytest

from gearlib import Duty, Simple
from gearlib.design import design_reducer, paper_designs, size_reducer
from gearlib.show.plots.panel import DesignPanel
from gearlib.show.plots.tradeoff import plot_reducer, plot_tradeoff


def outputs(panel):
    return [
        bytes(panel.plot.value),
        bytes(panel.drawing.value),
        bytes(panel.section.value),
        panel.report.value,
        panel.candidates.value,
    ]


@pytest.fixture(scope="module")
def untouched():
    return DesignPanel()


def test_a_new_ratio_and_a_new_choice_update_one_panel_only(untouched):
    panel, before = DesignPanel(), outputs(untouched)
    assert panel.fields["ratio"].description == "Ratio"
    panel.fields["ratio"].value = "<b>"
    panel.fields["ratio"].value = "5,2:1"
    first = outputs(panel)
    assert panel.message.value == "" and abs(panel.chosen.ratio / 5.2 - 1) <= 0.01
    assert all(old != new for old, new in zip(before, first, strict=True))
    assert outputs(untouched) == before

    label, panel.choice.value = panel.choice.options[-1]
    assert label.endswith(panel.chosen.label) and panel.chosen.label in panel.candidates.value
    assert [old != new for old, new in zip(first, outputs(panel), strict=True)] == [True, True, True, True, False]
    assert "Data sheet" in panel.report.value
    assert panel.report.value.count("every condition holds") == len(panel.chosen.stages)


def test_every_field_reaches_the_search():
    panel = DesignPanel()
    typed = {"ratio": "", "torque": "12,5", "tolerance": "2 %", "max_diameter": "60", "stages": "1, 2", "planets": "4"}
    typed |= {"backlash": "0.02", "finest_module": "0.4", "speed": "20", "hours": "500", "material": "Nitrided"}
    typed |= {"application_factor": "1", "least_contact_safety": "1.1", "least_root_safety": "2"}
    typed |= {"shared_ring": "Yes", "max_length": "50"}
    job = {"max_diameter": 60, "stages": (1, 2), "planets": 4, "backlash": 0.02, "finest_module": 0.4}
    for name, text in [*typed.items(), ("ratio", "26/2")]:
        panel.fields[name].value = text
    duty = Duty(20, 500, "nitrided", application_factor=1, least_contact_safety=1.1, least_root_safety=2)
    expected = design_reducer(13, 12.5, 0.02, duty=duty, shared_ring=True, max_length=50, **job)
    assert panel.designs == expected and panel.chosen == expected[0]

    papers = {"load_factor": "3", "strength": "250", "speed": "", "shared_ring": "", "max_length": ""}
    for name, text in papers.items():
        panel.fields[name].value = text
    assert (typed | papers).keys() == panel.fields.keys() and panel.section.layout.display == "none"
    assert panel.designs == design_reducer(13, 12.5, 0.02, load_factor=3, strength=250, **job)


@pytest.mark.parametrize(
    "name, text, words",
    [
        ("ratio", "<img src=x>", "&lt;img src=x&gt;"),
        ("ratio", "", "ratio must look like"),
        ("ratio", "2", "out of reach"),
        ("torque", "-5", "torque must be at least"),
        ("tolerance", "50", "tolerance must be at most"),
        ("max_diameter", "20", "Nothing found fits"),
        ("stages", "two", "stages must be whole numbers"),
        ("planets", "", "planets must hold"),
        ("material", "<b>", "material must be"),
        ("strength", "300", "belongs to the papers"),
        ("backlash", "1/0", "divides by zero"),
    ],
)
def test_a_bad_entry_shows_a_message_and_keeps_the_result(untouched, name, text, words):
    field, before, designs = untouched.fields[name], outputs(untouched), untouched.designs
    good, field.value = field.value, text
    assert words in untouched.message.value and "<img" not in untouched.message.value
    assert outputs(untouched) == before and untouched.designs is designs
    field.unobserve_all("value")  # put the text back without paying for another search
    field.value = good
    field.observe(untouched._search, "value")


@pytest.mark.parametrize("duty, third", [(None, "lost_motion"), (Duty(60), "length")])
def test_the_plot_shows_every_design_and_each_mark(duty, third):
    designs = design_reducer(25, 2500, duty=duty, stages=(1, 2), teeth=(17, 110), planets=3)
    papers, rows = paper_designs(25, 2500, duty=duty), [designs.costs[1], designs.lengths if duty else designs.costs[2]]
    for cost, values, axes in zip(("mass", third), rows, plot_tradeoff(designs, papers, designs[2]).axes, strict=True):
        lines = {line.get_label(): line.get_xydata() for line in axes.lines}
        for name, reducer in (papers | {"chosen": designs[2]}).items():
            assert lines.pop(name).tolist() == [[reducer.outer_diameter, getattr(reducer, cost)]]
        assert list(lines) == ["2 stages", "1 stage"]
        for label, points in lines.items():
            alike = designs.stage_counts == int(label[0])
            np.testing.assert_array_equal(points.T, [designs.costs[0, alike], values[alike]])


@pytest.mark.parametrize("count", [1, 4, 5])
def test_stages_are_drawn_to_one_scale(count):
    reducer = size_reducer([Simple(18, 18, 54)] * count, 500)
    panels = plot_reducer(reducer).axes
    assert len(panels) == count and len({axes.get_xlim() for axes in panels}) == 1
    assert 1 < 2 * panels[0].get_xlim()[1] / reducer.outer_diameter < 1.3
