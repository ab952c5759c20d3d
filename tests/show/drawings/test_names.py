"""Users' names stay text in every drawing and file."""

import csv
import io
from xml.etree import ElementTree

import ezdxf
import pytest

from gearlib import Simple, gear_pair
from gearlib.show import animate_train, draw_lever, save_dxf, subplots, train_svg


class Odd(Simple):
    wheel_names = ("=1+1", '<b>"x"</b>', "кольцо $x^$")
    members = ("=1+1", "carrier", "кольцо $x^$")

    @classmethod
    def _tooth_arguments(cls):
        return ["sun", "planet", "ring"]


def test_names_stay_text_in_the_data_sheet_svg_and_dxf(tmp_path):
    train = Odd(18, 18, 54)
    assert next(csv.reader(io.StringIO(train.data_sheet().to_csv())))[1] == "'=1+1"
    for svg in (train_svg(train), animate_train(train)):
        assert not [node for node in ElementTree.fromstring(svg).iter() if node.tag.endswith("}b")]
    save_dxf(train, tmp_path / "odd.dxf")
    outlines = ezdxf.readfile(tmp_path / "odd.dxf").modelspace().query("LWPOLYLINE")
    assert len({outline.dxf.layer for outline in outlines}) == 5


def test_a_name_is_no_formula_in_a_figure():
    figure, lever = subplots()
    draw_lever(lever, Odd(18, 18, 54), {"$y^$": {"=1+1": 1, "carrier": 0}})
    figure.canvas.draw()  # raises on a broken formula


@pytest.mark.parametrize(("ring", "warnings"), [(40, 1), (80, 0)])
def test_the_dxf_of_a_pair_that_collides_says_so(ring, warnings, tmp_path):
    save_dxf(gear_pair(38, ring, module=2, internal=True), tmp_path / "pair.dxf")
    texts = ezdxf.readfile(tmp_path / "pair.dxf").modelspace().query("TEXT")
    assert ["interference" in text.dxf.text for text in texts] == [True] * warnings
