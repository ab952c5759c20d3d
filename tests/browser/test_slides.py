"""The decks, opened as files from the unpacked kit."""

import re
import subprocess
import zipfile
from pathlib import Path
from urllib.parse import urldefrag, urlparse
from urllib.request import url2pathname

import pytest

from book._ext.course.kit import KIT
from book._ext.site.hosting import WHEEL
from gearbook import CHAPTERS

pytestmark = pytest.mark.browser
SPILLING = """() => {
    const slide = Reveal.getCurrentSlide().querySelector(".slide");
    const frame = slide.getBoundingClientRect();
    const outside = (part) => {
        const box = part.getBoundingClientRect();
        return box.width && (box.left < frame.left || box.right > frame.right || box.bottom > frame.bottom);
    };
    const parts = [...slide.querySelectorAll("h1, h2, p, li, img, table, figure, svg[role=img], mjx-container")];
    return parts.filter(part => outside(part) || part.naturalWidth === 0).map(part => part.outerHTML.slice(0, 80));
}"""
COVERED = """() => {
    const slide = Reveal.getCurrentSlide().querySelector(".slide");
    const foot = [...slide.querySelectorAll(".book figcaption")];
    foot.push(...document.querySelectorAll(".controls .enabled, .slide-number"));
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const covered = (part) => foot.some(
        (each) => each !== part && meet(each.getBoundingClientRect(), part.getBoundingClientRect()));
    return [...slide.querySelectorAll("p, li, table"), ...foot].filter(covered).map(part => part.textContent);
}"""
TYPE_SIZES = """() => [...Reveal.getCurrentSlide().querySelectorAll(".slide :is(p, li, td, th, figcaption, text)")].map(
    (words) => {
        const { a, b } = words.getScreenCTM?.() ?? { a: 1, b: 0 };
        return [words.textContent, parseFloat(getComputedStyle(words).fontSize) * Math.hypot(a, b)];
    })"""
# Matplotlib writes a label as a group of glyphs that are 100 units high, after a comment with its text.
FIGURE_TYPE_SIZES = """([file, width, height]) => {
    const figure = new DOMParser().parseFromString(file, "image/svg+xml").documentElement;
    figure.style.cssText = `position: fixed; width: ${width}px; height: ${height}px`;
    document.body.append(figure);
    const sizes = [...figure.querySelectorAll("g[id^=text_] g[transform*=scale]")].map((label) => {
        const { a, b } = label.getScreenCTM();
        return [label.previousSibling?.previousSibling?.textContent, 100 * Math.hypot(a, b)];
    });
    figure.remove();
    return sizes;
}"""
SHOWN = "section.present .slide"


@pytest.fixture(scope="module")
def kit(built, tmp_path_factory):
    assert (built / "course" / KIT).exists(), "run make course first"
    folder = tmp_path_factory.mktemp("kit")
    with zipfile.ZipFile(built / "course" / KIT) as archive:
        archive.extractall(folder)
    (top,) = folder.iterdir()
    return top


def open_deck(page, kit, chapter, query=""):
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto((kit / "slides" / f"{chapter}.html").as_uri() + query)
    page.wait_for_function("Reveal.isReady()")


def go_to(page, words):
    place = page.evaluate("words => Reveal.getSlides().findIndex(slide => slide.textContent.includes(words))", words)
    page.evaluate("place => Reveal.slide(place)", place)


def type_sizes(page, folder):
    sizes = [(words, size) for words, size in page.evaluate(TYPE_SIZES) if words]
    for image in page.locator(f"{SHOWN} img").all():
        box = image.bounding_box()
        file = (folder / image.get_attribute("src")).read_text(encoding="utf-8")
        labels = page.evaluate(FIGURE_TYPE_SIZES, [file, box["width"], box["height"]])
        assert len(labels) >= len(re.findall(r'id="text_\d+">\s*(?:<g [^>]*>\s*)?<!--', file))
        sizes += labels
    return sizes


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_slide_fits_can_be_read_has_notes_and_is_a_page_of_the_pdf(chapter, kit, page, faults):
    open_deck(page, kit, chapter)
    count = page.evaluate("Reveal.getTotalSlides()")
    assert 12 <= count <= 28
    for number in range(1, count + 1):
        hidden = page.locator(f"{SHOWN} .fragment:not(.visible)")
        steps = re.findall(r"<strong>\d+\.</strong>", page.locator(SHOWN).inner_html())
        assert hidden.count() >= len(steps), f"slide {number}"
        for left in reversed(range(hidden.count())):
            page.keyboard.press("ArrowRight")
            assert hidden.count() == left
        assert page.evaluate(SPILLING) == [], f"slide {number}"
        assert page.evaluate(COVERED) == [], f"slide {number}"
        small = [(words, size) for words, size in type_sizes(page, kit / "slides") if size < 21.95]
        assert small == [], f"slide {number}"
        assert page.locator("section.present .notes").text_content().strip()
        assert not re.search(r"[\\$]|\{\{|\*\*", page.locator("section.present").text_content()), f"slide {number}"
        page.keyboard.press("ArrowRight")
    assert page.evaluate("Reveal.isLastSlide()")
    assert page.locator("[data-mjx-error]").count() == 0 and faults == []
    info = subprocess.run(["pdfinfo", kit / "slides" / f"{chapter}.pdf"], capture_output=True, text=True, check=True)
    assert re.search(rf"Pages: +{count}\n", info.stdout)


def test_a_train_turns_until_it_is_paused_and_stands_still_in_print(kit, page):
    def turns():
        carrier = page.locator(f"{SHOWN} g.carrier").first
        before = carrier.evaluate("body => body.getCTM().a")
        page.wait_for_timeout(500)
        return carrier.evaluate("body => body.getCTM().a") != before

    open_deck(page, kit, "foundations")
    go_to(page, "Each member held in turn")
    assert turns()
    page.locator(SHOWN).get_by_role("button", name="Pause").first.click()
    page.wait_for_timeout(100)
    assert not turns()
    open_deck(page, kit, "foundations", "?print-pdf")
    page.wait_for_selector("body.printable", state="attached")
    assert page.locator("g.carrier").count() > 0 == page.locator("animateTransform").count()


def test_the_speakers_window_has_the_working_typeset(kit, page):
    open_deck(page, kit, "foundations")
    go_to(page, "Your turn")
    with page.expect_popup() as popup:
        page.keyboard.press("s")
    notes = popup.value.locator(".speaker-controls-notes .value")
    notes.get_by_text("Carrier: 931.7 rpm").wait_for()  # 1300 · 86 / (34 + 86)
    assert notes.locator("mjx-container svg").first.bounding_box()["height"] > 10 and "\\" not in notes.inner_text()


def test_the_kits_first_page_leads_to_every_week_and_no_page_needs_a_network(kit, page, faults):
    page.goto((kit / "index.html").as_uri())
    links = page.locator("a").evaluate_all("links => links.map(link => link.href)")
    files = [Path(url2pathname(urlparse(urldefrag(link).url).path)) for link in links]
    assert [file for file in files if not file.is_file()] == []
    assert {file.stem for file in files if file.suffix == ".ipynb"} == {*CHAPTERS, "set-and-mark"}
    assert (kit / "notebooks" / Path(WHEEL).name).is_file()
    for file in files:
        if file.suffix == ".html" and file.parent.name != "slides":
            page.goto(file.as_uri())
    assert faults == []
