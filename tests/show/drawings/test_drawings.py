"""Pictures of trains, read back: from Matplotlib's patches, from the SVG file and from the animation's clocks."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from matplotlib.patches import Circle
from pytest import approx

from gearlib import DesignError, DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Wolfrom
from gearlib.show import animate_train, draw_scheme, draw_train, save_svg, subplots, train_svg
from gearlib.show.drawings.faults import faults
from gearlib.show.drawings.outline import outer_radius, tooth_outline
from gearlib.show.drawings.placement import collisions, place_wheels

TRAINS = [
    Simple(19, 17, 56, module=45, shifts=(0.617, 0.802, 0.501)),
    Stepped(18, 72, 18, 108, module=0.2),
    DoubleExternal(56, 28, 30, 54),
    DoublePlanet(24, 18, 18, 83, helix_angle=20, spacing="nearest"),
    Wolfrom(24, 24, 72, 20, 68, phased=True),
    DoubleInternal(66, 24, 21, 63),
]


def as_complex(points):
    return points[:, 0] + 1j * points[:, 1]


def drawn(train):
    _, axes = subplots()
    draw_train(axes, train)
    return axes


def marks(train):
    """The centres of the heavy circles."""
    circles = [patch for patch in drawn(train).patches if isinstance(patch, Circle) and patch.get_path_effects()]
    return np.array([complex(*circle.center) for circle in circles])


def wheels_in(element, time=0.0, origin=0j, turn=1 + 0j, outlines=None):
    """Each wheel's outline in an SVG at a time in seconds, following its transforms, animations and references."""
    outlines = {} if outlines is None else outlines
    transform = element.get("transform", "")
    if placing := re.fullmatch(r"translate\((\S+) (\S+)\) rotate\((\S+)\)", transform):
        x, y, degrees = map(float, placing.groups())
        origin, turn = origin + turn * complex(x, y), turn * np.exp(1j * np.radians(degrees))
    for spin in element.findall("{*}animateTransform"):
        share = time / float(spin.get("dur").removesuffix("s")) % 1
        turn *= np.exp(1j * np.radians(float(spin.get("from")) * (1 - share) + float(spin.get("to")) * share))
    if element.get("fill-rule"):
        outlines[f"#{element.get('id')}"] = points_of(element.get("d")[1:].split("Z")[0])
        yield origin + turn * outlines[f"#{element.get('id')}"]
    if reference := element.get("{http://www.w3.org/1999/xlink}href"):
        yield origin + turn * outlines[reference]
    for child in element:
        yield from wheels_in(child, time, origin, turn, outlines)


def points_of(text):
    return as_complex(np.array(re.split("[ ,]", text), float).reshape(-1, 2))


def assert_shows(svg, train, turn, time=0.0, tolerance=0.001):
    expected = sorted(place_wheels(train, turn), key=lambda placed: placed.row)
    for points, placed in zip(wheels_in(ElementTree.fromstring(svg), time), expected, strict=True):
        true = as_complex(placed.points(tooth_outline(placed.wheel, tolerance)))
        assert abs(points - true).max() < tolerance * placed.wheel.module / 3


@pytest.mark.parametrize("train", TRAINS, ids=lambda train: train.label)
def test_a_sound_train_is_drawn_whole_to_scale_and_unmarked(train):
    axes = drawn(train)
    assert axes.get_aspect() == 1
    assert train.outer_diameter / 2 < axes.get_xlim()[1] < 0.57 * train.outer_diameter
    assert axes.get_ylim() == axes.get_xlim() == (-axes.get_xlim()[1], axes.get_xlim()[1])
    outlines = [as_complex(patch.get_path().vertices) for patch in axes.patches if not isinstance(patch, Circle)]
    assert len(outlines) == sum(3 if wheel.axle else 1 for wheel in train.wheels)
    first = train.wheels[0]
    assert 2 * (min if first.internal else max)(abs(outlines[0])) == approx(first.tip_diameter)
    assert not len(marks(train))


def test_the_four_planets_that_miss_the_ring_are_marked():
    centres = marks(Simple(18, 18, 54, planets=5))
    assert abs(centres) == approx(27, abs=1.5)
    assert sorted(np.degrees(np.angle(centres / 1j)) % 360) == approx([72, 144, 216, 288], abs=6)


def test_crossed_tip_circles_are_marked_even_when_the_teeth_miss_just_now():
    train = Simple(19, 41, 101, planets=4)
    assert [condition.name for condition in train.check().failures] == ["neighbour"]
    assert abs(marks(train)) == approx([30 / np.sqrt(2)] * 4, abs=1)
    assert not len(marks(Simple(20, 40, 100, planets=4)))


def test_one_row_can_be_drawn_alone():
    def radii(row):
        _, axes = subplots()
        draw_train(axes, DoubleExternal(20, 18, 19, 19), row=row)
        return [abs(as_complex(patch.get_path().vertices)).max() for patch in axes.patches if type(patch) is not Circle]

    assert radii(0) == approx([11, 29, 29, 29], abs=0.2)  # its collisions lie in the other row
    assert radii(1)[:4] == approx([29.5, 29.5, 29.5, 10.5], abs=0.2) and len(radii(1)) > 4
    with pytest.raises(DesignError, match="row must be at most 1"):
        radii(2)


@pytest.mark.parametrize("train", TRAINS, ids=lambda train: train.label)
def test_the_saved_file_is_in_true_millimetres(train, tmp_path):
    save_svg(train, tmp_path / "train.svg", turn=40)
    text = (tmp_path / "train.svg").read_text(encoding="utf-8")
    root = ElementTree.fromstring(text)
    left, top, width, height = map(float, root.get("viewBox").split())
    assert [root.get("width"), root.get("height")] == [f"{width:g}mm", f"{height:g}mm"]
    assert left == top == -width / 2 < -train.outer_diameter / 2
    assert_shows(text, train, turn=40)
    assert "animate" not in text and "#c1121f" not in text


def test_the_nrel_planets_lie_863_mm_from_the_axis_in_the_file():
    _, *planets, _ = wheels_in(ElementTree.fromstring(train_svg(TRAINS[0])))
    assert [abs(points.mean()) for points in planets] == approx([863] * 3, abs=0.02)


def test_the_file_marks_collisions():
    root = ElementTree.fromstring(train_svg(Simple(18, 18, 54, planets=5)))
    circles = [each for each in root.iterfind(".//{*}circle") if each.get("stroke") == "#c1121f"]
    centres = [complex(float(each.get("cx")), float(each.get("cy"))) for each in circles]
    assert centres == approx(list(marks(Simple(18, 18, 54, planets=5))), abs=1e-3)


@pytest.mark.parametrize("train", TRAINS, ids=lambda train: train.label)
def test_the_animation_keeps_time_through_many_loops(train):
    svg = animate_train(train, seconds=5)
    for time in 0, 4.999, 5.001, 1234.5:
        assert_shows(svg, train, turn=360 * time / 5, time=time, tolerance=0.005)
    assert not re.search('script|href="[^#]|url', svg) and len(svg) < 100_000


@pytest.mark.parametrize(("held", "input", "still"), [("carrier", "sun", 1), ("sun", "ring", 0)])
def test_the_animation_stays_in_mesh_with_another_member_held(held, input, still):
    root = ElementTree.fromstring(animate_train(Simple(18, 18, 54), held=held, input=input))
    before, after = list(wheels_in(root)), list(wheels_in(root, time=1.7))
    assert after[still].mean() == approx(before[still].mean(), abs=1e-3)
    driver = 0 if input == "sun" else -1
    assert np.angle(after[driver][0] / before[driver][0]) == approx(2 * np.pi * 1.7 / 8)
    sun, planet, *_, bore = (shapely.Polygon(np.column_stack([each.real, each.imag])) for each in after)
    assert sun.intersection(planet).area < 0.01 and planet.difference(bore).area < 0.01


@pytest.mark.parametrize("options", [{"seconds": 0}, {"seconds": "8"}, {"held": "moon"}])
def test_a_bad_animation_is_refused_by_name(options):
    with pytest.raises(DesignError, match=next(iter(options))):
        animate_train(Simple(18, 18, 54), **options)


def test_a_refused_train_leaves_an_existing_file_alone(tmp_path):
    (tmp_path / "kept.svg").write_text("kept")
    with pytest.raises(DesignError, match="train"):
        save_svg(tmp_path / "kept.svg", tmp_path / "kept.svg")
    assert (tmp_path / "kept.svg").read_text() == "kept"


def test_marks_are_whole_and_keep_their_proportions_at_any_module():
    sizes = []
    for module in 1, 45:
        train = Simple(18, 18, 54, planets=5, module=module)
        axes, root = drawn(train), ElementTree.fromstring(train_svg(train))
        circles = [patch for patch in axes.patches if patch.get_path_effects()]
        furthest = max(np.hypot(*circle.center) + circle.radius for circle in circles)
        assert furthest < min(axes.get_xlim()[1], float(root.get("viewBox").split()[2]) / 2)
        assert max(float(each.get("stroke-width", 0)) for each in root.iter()) < module
        sizes.append([axes.patches[0].get_linewidth(), *sorted(circle.radius / module for circle in circles)])
    assert sizes[0] == approx(sizes[1])


def test_dots_and_axles_lie_on_the_metal_of_their_wheels():
    train = TRAINS[0]
    groups = ElementTree.fromstring(animate_train(train)).findall(".//{*}g[@class][@transform]")
    for group, placed in zip(groups, place_wheels(train), strict=True):
        *axles, (at, size) = [(float(each.get("cx")), float(each.get("r"))) for each in group.iterfind(".//{*}circle")]
        root = placed.wheel.root_diameter / 2
        inside, outside = (root, outer_radius(placed.wheel)) if placed.wheel.internal else (axles[0][1], root)
        assert inside < at - size < at + size < outside
        assert size > train.module / 4


def test_svg_is_not_written_under_the_name_of_another_format(tmp_path):
    with pytest.raises(DesignError, match="use .svg"):
        save_svg(TRAINS[0], tmp_path / "x.dxf")
    assert not list(tmp_path.iterdir())


def test_many_planets_share_one_outline():
    root = ElementTree.fromstring(animate_train(Simple(18, 18, 54, planets=200)))
    assert [len(root.findall(f".//{{*}}{tag}")) for tag in ("path", "use")] == [3, 199]


def test_the_carrier_joins_the_axles_and_turns_with_them():
    train = TRAINS[3]
    carrier = ElementTree.fromstring(animate_train(train, seconds=5)).find(".//{*}g[@class='carrier']")
    arms = np.array([points_of(arm.get("points")) for arm in carrier.iterfind(".//{*}polyline")])
    assert not arms[:, 0].any()
    assert arms[:, 1:].ravel() == approx([placed.centre for placed in place_wheels(train)[1:-1]], abs=1e-3)
    spin = carrier.find("{*}animateTransform")
    assert float(spin.get("to")) / float(spin.get("dur")[:-1]) == approx(360 / 5 * 24 / (24 - 83))


@pytest.mark.parametrize("train", TRAINS, ids=lambda train: train.label)
def test_a_diagram_names_every_member_and_fixes_the_held_one_to_the_frame(train):
    _, axes = subplots()
    draw_scheme(axes, train, [*train.wheel_names, "carrier"])
    colours = {text.get_text(): text.get_color() for text in axes.texts}
    assert colours.keys() == {*train.wheel_names, "carrier"}
    assert [name for name in colours if colours[name] == "black"] == [train.roles()[2]]
    shafts = {line.get_color() for line in axes.lines for x, y in line.get_xydata() if y == 0 and x in (0, 1.3)}
    assert shafts == {colours[name] for name in train.roles()[:2]}
    with pytest.raises(DesignError, match="labels"):
        draw_scheme(axes, train, ["1", "H"])


@pytest.mark.parametrize("seed", range(40))
def test_the_marks_agree_with_the_exact_overlaps(seed):
    random = np.random.default_rng(seed)
    sun, planet, step = map(int, random.integers(12, 40, 3))
    planets = int(random.integers(2, 5))
    train = (
        Stepped(sun, planet, step, sun + planet + step, planets)
        if seed % 2
        else Simple(sun, planet, sun + 2 * planet, planets)
    )
    wheels = place_wheels(train, random.uniform(0, 90))
    overlaps, circles = faults(wheels)
    # Shapely measures the width of the shared metal, and the drawing the depth of an outline in it.
    for hit in collisions(wheels, touch=0.01):
        for piece in shapely.get_parts(hit.overlap):
            assert any(abs(complex(piece.centroid.x, piece.centroid.y) - at) < radius for at, radius in circles)
    assert collisions(wheels, touch=0.002) or not overlaps
