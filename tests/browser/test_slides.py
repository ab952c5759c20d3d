"""The decks, opened as files."""

import re
import subprocess

import pytest

from gearbook import CHAPTERS

pytestmark = pytest.mark.browser
SPILLING = """() => {
    const slide = Reveal.getCurrentSlide().querySelector(".slide");
    const frame = slide.getBoundingClientRect();
    const outside = (part) => {
        const box = part.getBoundingClientRect();
        return box.width && (box.left < frame.left || box.right > frame.right || box.bottom > frame.bottom);
    };
    const parts = [...slide.querySelectorAll("h1, h2, p, li, img, table, mjx-container, mjx-container > svg")];
    return parts.filter(part => outside(part) || part.naturalWidth === 0).map(part => part.outerHTML.slice(0, 80));
}"""


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_slide_fits_has_notes_and_is_a_page_of_the_pdf(chapter, built, page, faults):
    deck = built.parent / "course" / "slides" / f"{chapter}.html"
    assert deck.exists(), "run make course first"
    page.goto(deck.as_uri())
    page.wait_for_function("Reveal.isReady()")
    count = page.evaluate("Reveal.getTotalSlides()")
    assert 12 <= count <= 20
    for number in range(1, count + 1):
        assert page.evaluate(SPILLING) == [], f"slide {number}"
        assert page.evaluate("Reveal.getSlideNotes()").strip()
        assert not re.search(r"[\\$]|\{\{|\*\*", page.locator("section.present .slide").inner_text())
        page.keyboard.press("ArrowRight")
    assert page.evaluate("Reveal.isLastSlide()")
    assert page.locator("[data-mjx-error]").count() == 0 and faults == []
    info = subprocess.run(["pdfinfo", deck.with_suffix(".pdf")], capture_output=True, text=True, check=True).stdout
    assert re.search(rf"Pages: +{count}\n", info)
