import pytest
from PIL import Image

from gearbook import figures
from gearlib.show import Slider, explore
from gearlib.show.plots.narrow import fitting_margins, stack_panels


@pytest.mark.parametrize(
    "name", ["foundations_assembly", "double_planet_region", "diameter_single_row_limits", "stage_count_explorer"]
)
def test_a_stacked_figure_holds_its_labels_titles_and_legends_with_no_panel_over_another(name):
    figure = getattr(figures, name)()
    stack_panels(figure)
    figure.subplots_adjust(**fitting_margins(figure))
    figure.canvas.draw()
    boxes = [axes.get_tightbbox() for axes in figure.axes]
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert all(upper.y0 >= lower.y1 for upper, lower in zip(boxes, boxes[1:], strict=False))
    assert min(axes.get_position(original=True).width for axes in figure.axes) > 0.7


def test_each_frame_is_also_exported_upright_for_a_phone(shown, tmp_path, monkeypatch):
    monkeypatch.setenv("GEARLIB_EXPORT", str(tmp_path))
    explore(figures.foundations_assembly, "fit", caption="Fit.", alt="Planets.", planets=Slider("Planets", [3, 5]))
    frames = [tmp_path / "fit" / "narrow" / name for name in ("0.png", "1.png")]
    assert frames[0].read_bytes() != frames[1].read_bytes()
    with Image.open(frames[0]) as image:
        assert image.width < 480 < image.height
