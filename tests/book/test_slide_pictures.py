"""The figures and drawings of the slides: their labels are large, clear of each other and inside the picture."""

import re
from collections.abc import Sequence
from itertools import combinations
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from shapely import Polygon, affinity, box

from book._ext.course.pictures import FIGURE_BOX, LEAST_LABEL, figure_svg, picture_svg, slide_figure
from gearbook import problems
from gearlib import Simple
from gearlib.show.drawings import Line, Picture, Words, as_svg, lever_picture, turning_view

DECKS = sorted((Path(__file__).parents[2] / "book" / "slides").glob("*.md"))
QUOTED = sorted({each for deck in DECKS for each in re.findall(r"{{figure (.+?)}}", deck.read_text("utf-8"))})
SVG = "{http://www.w3.org/2000/svg}"


class LabelRecorder(RendererAgg):
    """Notes each label that is drawn: a figure holds many more, such as ticks beyond its limits."""

    def __init__(self, figure: Figure) -> None:
        super().__init__(*figure.bbox.size, figure.dpi)
        self.labels: list[tuple[str, float, Polygon]] = []

    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any = False, mtext: Any = None
    ) -> None:
        width, height, descent = self.get_text_width_height_descent(s, prop, ismath)
        baseline = self.height - y
        level = box(x, baseline - descent, x + width, baseline - descent + height)
        self.labels.append((s, self.points_to_pixels(prop.get_size()), affinity.rotate(level, angle, (x, baseline))))


def faults(name: str, panels: Sequence[int] = ()) -> list[str]:
    figure = slide_figure(name, panels)
    recorder = LabelRecorder(figure)
    figure.draw(recorder)
    labels = recorder.labels
    picture = box(0, 0, *FIGURE_BOX).buffer(1)
    found = [f"{words} is small" for words, size, _ in labels if size < LEAST_LABEL]
    found += [f"{words} is cut off" for words, _, place in labels if not picture.contains(place)]
    for (one, _, first), (other, _, second) in combinations(labels, 2):
        if first.intersects(second) and not first.equals(second):  # two lines may mark one fulcrum
            found.append(f"{one} runs into {other}")
    return found


def words_on(name: str, panels: Sequence[int]) -> set[str]:
    return {text.get_text() for text in slide_figure(name, panels).findobj(Text) if text.get_visible()}


def size_and_labels(svg: str) -> tuple[tuple[int, int], dict[str, float]]:
    """The size of a drawing in pixels, and that of each of its labels."""
    root = ElementTree.fromstring(svg)
    size = int(root.attrib["width"]), int(root.attrib["height"])
    scale = min(size / np.array(root.attrib["viewBox"].split()[2:], float))
    labels = {}
    for text in root.iter(f"{SVG}text"):
        (unit,) = re.findall(r"scale\((\S+)", text.attrib["transform"])
        labels["".join(text.itertext())] = float(text.attrib["font-size"]) * float(unit) * scale
    return size, labels


@pytest.mark.slow
@pytest.mark.parametrize("quotation", QUOTED)
def test_a_quoted_figure_has_legible_labels(quotation: str) -> None:
    name, *panels = quotation.split()
    assert faults(name, list(map(int, panels))) == []


def test_the_file_has_the_shape_of_its_box_and_labels_as_paths() -> None:
    svg = figure_svg("diameter-figure-2")
    width, height = map(float, ElementTree.fromstring(svg).attrib["viewBox"].split()[2:])
    assert width / height == pytest.approx(FIGURE_BOX[0] / FIGURE_BOX[1])
    scales = re.findall(r'<g[^>]* transform="translate[^"]* scale\((\S+) -', svg)
    assert 100 * min(map(float, scales)) * FIGURE_BOX[0] / width >= LEAST_LABEL  # a glyph is 100 units high
    assert "<text" not in svg


def test_stacked_panels_go_side_by_side() -> None:
    first, second = slide_figure("stage-count-figure-1").axes
    assert first.bbox.x1 <= second.bbox.x0
    assert first.bbox.height == pytest.approx(second.bbox.height, rel=0.02)


def test_a_panel_alone_gets_the_axis_labels_that_it_shared() -> None:
    (axes,) = slide_figure("strength-module-rule", [2]).axes
    assert (axes.get_title(), axes.get_xlabel()) == ("Stepped planets", "Ratio")
    assert "pitting" in axes.get_ylabel()
    assert axes.get_xticklabels()
    assert axes.get_yticklabels()


def test_a_panel_alone_gets_the_key_to_its_own_lines() -> None:
    assert {"exact condition", "tips overlap"} <= words_on("diameter-figure-2", [2])
    assert "tips overlap" not in words_on("diameter-figure-2", [1])


@pytest.mark.parametrize("panels", [[0], [3], [-1], [1, 1]])
def test_a_wrong_panel_is_refused(panels: list[int]) -> None:
    with pytest.raises(ValueError, match="panels of lever-of-one-set are 1 to 2"):
        figure_svg("lever-of-one-set", panels)


@pytest.mark.parametrize("kind", problems.kinds(edition=2))
def test_a_problem_s_diagram_fills_the_box_beside_its_statement(kind: str) -> None:
    if picture := problems.make(kind, problems.PRACTICE_SEEDS[0], 2).picture:
        (width, height), labels = size_and_labels(picture_svg(picture, 640, 590))
        assert max(width / 640, height / 590) == 1
        assert min(labels.values()) >= LEAST_LABEL
        assert set(" ".join(labels).split()) == set(" ".join(size_and_labels(as_svg(picture))[1]).split())


@pytest.mark.parametrize("room", [(380, 400), (1200, 530)])
def test_a_turning_train_still_turns(room: tuple[int, int]) -> None:
    train = Simple(18, 18, 54, planets=4)
    picture = turning_view(train, train.speeds())
    svg = picture_svg(picture, *room)
    assert size_and_labels(svg)[0] == (min(room), min(room))
    turns = re.findall("<animateTransform.*?>", svg)
    assert turns
    assert turns == re.findall("<animateTransform.*?>", as_svg(picture))


def test_a_chart_keeps_its_one_key() -> None:
    picture = lever_picture(Simple(30, 24, 78), {"first gear": {"sun": 100, "ring": 0}})
    assert picture_svg(picture, 640, 590).count("first gear") == 1


def test_labels_that_would_collide_or_not_fit_are_refused() -> None:
    picture = Picture([Line([0, 10 + 2j]), Words("carrier", 4), Words("planet", 6)], "Two words.", (0, 10), (0, 2))
    assert picture_svg(picture, 1200, 530)
    with pytest.raises(ValueError, match="'carrier' runs into 'planet'"):
        picture_svg(picture, 300, 300)
    with pytest.raises(ValueError, match="do not fit in 60 by 300"):
        picture_svg(picture, 60, 300)
