import csv

import ipywidgets
import numpy as np
import pytest

from gearlib import DoubleExternal, DoublePlanet, Simple, Stepped
from gearlib.show import COLOURS, Slider, draw_scheme, explore, show_figure, subplots


def plot_line(slope, offset=0):
    figure, axes = subplots(size=(2, 2))
    axes.plot([0, 1], [offset, offset + slope], label="line")
    axes.axhline(1)
    axes.set(xlabel="Ratio", ylabel="Size, mm", ylim=(0, 9))
    return figure


@pytest.fixture
def export(tmp_path, monkeypatch):
    monkeypatch.setenv("GEARLIB_EXPORT", str(tmp_path))
    return tmp_path


def read_csv(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_a_figure_exports_what_it_draws(shown, export):
    figure = plot_line(2.5)
    figure.axes[0].scatter([4], [5], label="dot")
    figure.axes[0].bar([7], [3], label="bar")
    show_figure(figure, "a-line", caption="A line.", alt="A rising line.")
    assert (export / "a-line.pdf").read_bytes().startswith(b"%PDF")
    assert "<svg" in (export / "a-line.svg").read_text()
    points = [(row[1], row[3], row[5]) for row in read_csv(export / "a-line.csv")[1:]]
    assert points == [("line", "0.0", "0.0"), ("line", "1.0", "2.5"), ("dot", "4.0", "5.0"), ("bar", "7.0", "3.0")]


def test_changed_data_changes_the_text_that_nbval_compares(shown):
    for slope in (2, 2, 2.1):
        show_figure(plot_line(slope), "a-line", caption="A line.", alt="A rising line.")
    first, same, other = (data["text/plain"] for data, record in shown if record["kind"] == "figure")
    assert first == same != other


def test_a_map_must_bring_its_data_and_an_axis_its_label(shown, export):
    figure, axes = subplots()
    axes.pcolormesh(np.eye(2))
    with pytest.raises(ValueError, match="label the x axis"):
        show_figure(figure, "map", caption="A map.", alt="A map.")
    axes.set(xlabel="x", ylabel="y")
    with pytest.raises(ValueError, match="needs data="):
        show_figure(figure, "map", caption="A map.", alt="A map.")
    with pytest.raises(ValueError, match="alt text"):
        show_figure(plot_line(1), "a-line", caption="A line.", alt="")
    show_figure(figure, "map", caption="A map.", alt="A map.", data={"x": [0, 1], "y": [[5], [6]]})
    assert read_csv(export / "map.csv") == [["x", "y"], ["0", "5"], ["1", "5"], ["0", "6"], ["1", "6"]]


def test_the_live_slider_and_the_static_frames_show_the_same_pictures(shown, export, monkeypatch):
    boxes, box = [], ipywidgets.VBox
    monkeypatch.setattr(ipywidgets, "VBox", lambda children: boxes.append(box(children)) or boxes[-1])
    sliders = {"slope": Slider("Slope", [1, 2], start=2), "offset": Slider("Offset", [0, 3])}
    explore(plot_line, "lines", caption="Lines.", alt="A line.", **sliders)
    frames = {path.stem: path.read_bytes() for path in (export / "lines").glob("*.png")}
    assert len(set(frames.values())) == 4
    _, offset, image = boxes[0].children
    assert bytes(image.value) == frames["1-0"]
    offset.index = 1
    assert bytes(image.value) == frames["1-1"]


@pytest.mark.parametrize(
    "train",
    [Simple(20, 30, 80), Stepped(18, 36, 18, 72), DoubleExternal(56, 28, 30, 54), DoublePlanet(24, 18, 21, 102)],
)
def test_a_scheme_draws_each_planet_to_scale(train):
    _, axes = subplots()
    draw_scheme(axes, train)
    planets = [line for line in axes.lines if line.get_color() == COLOURS["blue"]]
    bars = [line.get_ydata() for line in planets if np.ptp(line.get_xdata()) == 0]
    unit = 2 / train.pitch_envelope
    assert [top - bottom for bottom, top in bars] == pytest.approx([unit * z for z in train.teeth[1:-1]], abs=0.03)
    assert bars[0][0] == pytest.approx(unit * train.teeth[0] / 2, abs=0.02)
