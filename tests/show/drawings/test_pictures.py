"""Kinematic diagrams for any drive and in series, and the SVG of a picture against the same on Matplotlib axes."""

from itertools import permutations
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely

from gearbook import gearboxes
from gearlib import DesignError, DoubleExternal, Simple, gear_pair
from gearlib.show import subplots
from gearlib.show.drawings import Arrow, Line, Words, as_svg, draw_picture, lever_picture, scheme_picture

from .test_drawings import TRAINS, points_of


def bodies(picture):
    """The heavy strokes, joined wherever they touch: each part is one rigid body."""
    lines = [shape for shape in picture.shapes if isinstance(shape, Line) and shape.width == 2]
    strokes = [shapely.linestrings(np.real(line.points), np.imag(line.points)) for line in lines]
    return shapely.get_parts(shapely.union_all(shapely.buffer(strokes, 0.002)))


def body_at(picture, point):
    return int(np.argmin(shapely.distance(bodies(picture), shapely.Point(point.real, point.imag))))


def shaft_colour(picture, point):
    lines = [shape for shape in picture.shapes if isinstance(shape, Line) and shape.width == 2]
    return min(lines, key=lambda line: abs(np.array(line.points) - point).min()).colour


@pytest.mark.parametrize("train", TRAINS, ids=lambda train: train.label)
def test_every_drive_has_its_arrows_on_the_right_members_and_no_shafts_cross(train):
    for roles in permutations(train.members, 3):
        picture = scheme_picture(
            train, labels=[*train.wheel_names, "carrier"], **dict(zip(("input", "output", "held"), roles, strict=True))
        )
        colours = {shape.text: shape.colour for shape in picture.shapes if isinstance(shape, Words)}
        entering, leaving = (shape for shape in picture.shapes if isinstance(shape, Arrow))
        assert shaft_colour(picture, entering.end) == colours[roles[0]]
        assert shaft_colour(picture, leaving.start) == colours[roles[1]]
        assert [member for member in train.members if colours[member] == "black"] == [roles[2]]
        assert body_at(picture, entering.end) != body_at(picture, leaving.start)
        assert len(bodies(picture)) >= len(train.transmission().bodies)


def test_stages_in_series_join_shaft_to_shaft():
    stages = [gear_pair(22, 40), Simple(18, 45, 108), DoubleExternal(56, 28, 30, 54), gear_pair(18, 60, internal=True)]
    apart = sum(len(bodies(scheme_picture(stage))) for stage in stages)
    assert len(bodies(scheme_picture(*stages))) == apart - 3
    with pytest.raises(DesignError, match="only one alone"):
        scheme_picture(*stages, held="sun")


@pytest.mark.parametrize(
    "picture",
    [
        scheme_picture(gear_pair(22, 40), TRAINS[1]),
        gearboxes.four_speed(),
        gearboxes.differentials(),
        gearboxes.ravigneaux(),
        gearboxes.eight_speed(),
    ],
    ids=lambda picture: picture.title[:20],
)
def test_svg_and_matplotlib_get_the_same_lines_and_words(picture):
    _, axes = subplots()
    draw_picture(axes, picture)
    root = ElementTree.fromstring(as_svg(picture))
    written = [points_of(line.get("points")) for line in root.iterfind(".//{*}polyline")]
    for line in (line.get_xydata() @ [1, 1j] for line in axes.lines if len(line.get_xdata()) > 1):
        assert any(len(each) == len(line) and abs(each - line).max() < 1e-3 for each in written)
    words = [text.get_text().replace("$", "") for text in axes.texts if text.get_text()]
    assert ["".join(text.itertext()) for text in root.iterfind(".//{*}text")] == words
    assert root.find("{*}title").text == picture.title


def test_a_charts_marks_tell_the_speeds_that_are_drawn():
    root = ElementTree.fromstring(as_svg(lever_picture(Simple(30, 24, 78), {"sun": 1080, "ring": 0})))
    heights = {text.text: float(text.get("transform").split(")")[0].split()[1]) for text in root.iterfind(".//{*}text")}
    (line,) = (each for each in root.iterfind(".//{*}polyline") if each.get("stroke-width") == "1.7")
    speeds = 1000 * (points_of(line.get("points")).imag - heights["0"]) / (heights["1000"] - heights["0"])
    assert speeds == pytest.approx([1080, 300, 0], abs=0.5)


def test_a_name_stays_text_in_svg():
    train = Simple(18, 18, 54).transmission(sun="<b>$x$ & co</b>")
    root = ElementTree.fromstring(as_svg(lever_picture(train)))
    assert "<b>$x$ & co</b>" in [text.text for text in root.iterfind(".//{*}text")]
