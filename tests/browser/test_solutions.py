"""A solution's drawings in the page, and printing and saving it."""

import subprocess
from pathlib import Path

import pytest

from gearbook import methods
from tools.browsing import submit

pytestmark = pytest.mark.browser
MOVES = """async (svg) => {
    const pose = () => svg.querySelector(".sun path").getScreenCTM().b;
    const frame = () => new Promise((done) => setTimeout(() => requestAnimationFrame(done), 150));
    await frame();
    const before = pose();
    await frame();
    return pose() !== before;
}"""


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_the_end_view_turns_until_it_is_paused_and_starts_still_for_reduced_motion(motion, built, page, tmp_path):
    page.emulate_media(reduced_motion=motion)
    page.goto((built / "notebooks" / "foundations.html").as_uri())
    figure = page.locator("output figure:has(animateTransform)")
    figure.scroll_into_view_if_needed()
    turning = motion == "no-preference"
    assert figure.locator("svg").evaluate(MOVES) == turning
    figure.get_by_role("button", name="Pause" if turning else "Play").click()
    assert figure.locator("svg").evaluate(MOVES) != turning
    (tmp_path / "alone.svg").write_text(methods.motion().drawings["end view"], encoding="utf-8")
    page.goto((tmp_path / "alone.svg").as_uri())
    assert page.locator("svg").evaluate(MOVES) == turning


def test_a_solution_is_printed_alone(built, page, tmp_path):
    page.goto((built / "notebooks" / "diameter-stepped.html").as_uri())
    page.evaluate("async () => { await MathJax.startup.promise; window.print = () => {}; }")
    page.get_by_role("button", name="Print the solution").click()
    page.pdf(path=tmp_path / "printed.pdf")
    text = subprocess.run(["pdftotext", tmp_path / "printed.pdf", "-"], capture_output=True, text=True).stdout
    assert text.startswith("The job.") and "End view." in text and text.count("\f") <= 3
    assert "Symbols" not in text and "Work it out" not in text
    assert page.locator(".printed-alone").count() == 0


def test_printing_cuts_no_formula_or_drawing_in_two(built, page, tmp_path):
    page.goto((built / "notebooks" / "diameter-stepped.html").as_uri())
    page.evaluate("async () => { await MathJax.startup.promise; window.print = () => {}; }")

    def printed_letters(height):
        page.get_by_role("button", name="Print the solution").click()
        page.pdf(path=tmp_path / "printed.pdf", width="21cm", height=f"{height}cm")
        text = subprocess.run(["pdftotext", tmp_path / "printed.pdf", "-"], capture_output=True, text=True).stdout
        (diagram,) = (sheet for sheet in text.split("\f") if "Kinematic diagram." in sheet)
        assert "input" in diagram
        return sorted("".join(text.split()))

    on_one_page = printed_letters(200)
    for height in (15, 18, 21):
        assert printed_letters(height) == on_one_page  # a line that is cut is printed on both pages


def test_what_is_saved_is_the_solution_on_show(site, python_page, faults):
    page = python_page
    page.goto(f"{site}/notebooks/diameter-stepped.html")

    def saved(kind):
        with page.expect_download() as saving:
            page.get_by_role("button", name=f"Save as {kind}").click()
        return Path(saving.value.path()).read_text(encoding="utf-8")

    assert saved("Markdown") == methods.least_diameter().markdown(drawings=True) + "\n"
    submit(page, ratio="9")
    working = methods.least_diameter(ratio=9).latex().partition(r"\begin{tikzpicture}")[0]
    assert saved("LaTeX").startswith(working) and faults == []
