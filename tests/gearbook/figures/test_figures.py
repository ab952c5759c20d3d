"""Every figure is a function, whose call in the gallery works and whose arguments all count."""

import contextlib
import inspect

import nbformat
import pytest

import gearlib
from book._ext.gallery import figure_call
from book._ext.running import notebook_paths, records
from gearbook import figures
from gearlib.show.plots.checksum import checksum

SHOWN = [
    record["name"]
    for path in notebook_paths()
    for record in records(nbformat.read(path, as_version=4))
    if record["kind"] in ("figure", "explorer", "animation", "live")
]


def test_the_figures_of_the_book_are_those_of_the_package():
    assert sorted(name.replace("-", "_") for name in SHOWN) == dir(figures)


def test_the_crease_follows_the_torque():
    def heights(torque):
        return [line.get_data_3d()[2] for line in figures.diameter_figure_5(torque=torque).axes[0].lines]

    assert heights(100)
    for light, heavy in zip(heights(100), heights(800), strict=True):
        assert heavy == pytest.approx(2 * light, nan_ok=True)


def other_values(value):
    """Values to try in the place of a number or a range. Teeth and modules go in steps, so a near one may not do."""
    if isinstance(value, tuple) and len(value) == 2 and all(isinstance(end, int | float) for end in value):
        return [(value[0], end) for end in other_values(value[1])]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return []
    return (
        [value + 1, value - 1, value // 2, 2 * value]
        if isinstance(value, int)
        else [1.02 * value, 1.2 * value, 2 * value]
    )


def pictures(function, name, values):
    for value in values:
        with contextlib.suppress(gearlib.DesignError):
            yield checksum(function(**{name: value}))


@pytest.mark.slow
@pytest.mark.parametrize("name", SHOWN)
def test_a_figures_call_works_and_each_of_its_numbers_changes_the_picture(name):
    function = getattr(figures, name.replace("-", "_"))
    usual = checksum(function())
    assert checksum(eval(figure_call(name), vars(gearlib) | {"figures": figures, "Duty": gearlib.Duty})) == usual
    for parameter in inspect.signature(function).parameters.values():
        if (values := other_values(parameter.default)) and not function.__module__.endswith("design"):
            assert any(picture != usual for picture in pictures(function, parameter.name, values)), parameter.name
