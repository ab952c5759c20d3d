"""The static book, as a reader with no network and no kernel sees it."""

import json
import re
from functools import cache
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup

from book._ext.numbering import numbered
from gearbook import expressions

from .overflow import PHONE, hidden_overflow

pytestmark = pytest.mark.browser
PAGES = re.findall(r"(?:root|file): (\S+)", (Path(__file__).parents[2] / "_toc.yml").read_text())
CHAPTERS = [name for name in PAGES if name.startswith("notebooks/")]
WIDTHS = {"desktop": 1400, "phone": 375}
TYPESET = "async () => { if (window.MathJax) await MathJax.startup.promise; await document.fonts.ready; }"
PROSE = """() => {
    const copy = document.querySelector("article").cloneNode(true);
    copy.querySelectorAll("pre, code, .sig, mjx-container, script, style").forEach(node => node.remove());
    return copy.textContent;
}"""
STATE_AT_FIRST_CELL = """new MutationObserver(() => {
    if (document.querySelector(".cell")) window.stateAtFirstCell ??= document.documentElement.dataset.code ?? "unset";
}).observe(document, {childList: true, subtree: true})"""


@cache
def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@cache
def anchors(path):
    return {element["id"] for element in parsed(path).select("[id]")}


def serious_faults(page):
    """What axe-core finds that is serious, and any empty heading."""
    page.wait_for_timeout(300)
    violations = Axe().run(page).response["violations"]
    serious = [each for each in violations if each["impact"] in ("serious", "critical") or "empty" in each["id"]]
    return [(each["id"], each["nodes"][0]["html"], each["nodes"][0]["failureSummary"]) for each in serious]


def wrapping_code(page):
    """The visible blocks of code that are too wide for the page."""
    style = page.add_style_tag(content=".bd-article .cell_input pre { white-space: pre !important; }")
    too_wide = "blocks => blocks.filter(pre => pre.scrollWidth > pre.clientWidth).map(pre => pre.textContent)"
    found = page.locator("article .cell_input pre").evaluate_all(too_wide)
    style.evaluate("style => style.remove()")
    return found


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_accessible_and_renders_offline_at_both_widths(name, site, page, faults):
    """Typesetting a page takes long, so one visit serves every check."""
    page.goto(f"{site}/{name}.html")
    page.evaluate(TYPESET)
    assert faults == []
    assert serious_faults(page) == []
    faults.clear()  # axe-core asks for an imported style sheet at the wrong address
    assert wrapping_code(page) == []
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    # An unknown command is not an merror: MathJax prints it in red.
    assert page.locator("mjx-merror, mjx-container [mathcolor=red]").all_text_contents() == []
    assert page.locator("article .math:not(:has(mjx-container))").all_text_contents() == []
    assert re.findall(r".{0,30}(?:\\[a-zA-Z(\[]|\$|[_^]\{|\*\*|``).{0,30}", page.evaluate(PROSE)) == []
    assert (
        page.evaluate("[...document.querySelectorAll('article img')].filter(i => !i.naturalWidth || !i.alt).length")
        == 0
    )
    for device, width in WIDTHS.items():
        page.set_viewport_size({"width": width, "height": 900})
        page.wait_for_timeout(400)  # the sidebars slide
        assert page.evaluate("document.documentElement.scrollWidth") <= width, f"scrolls sideways on a {device}"
        assert hidden_overflow(page) == [], f"on a {device}"
    assert faults == []


@pytest.mark.parametrize("name", PAGES)
def test_no_link_is_broken(name, built):
    source, broken = built / f"{name}.html", []
    for link in parsed(source).select("a[href]"):
        address = urlsplit(link["href"])
        target = (source.parent / unquote(address.path)).resolve() if address.path else source
        if not address.scheme and not (target.exists() and unquote(address.fragment) in fragments(target, address)):
            broken.append(link["href"])
    assert broken == []


def fragments(target, address):
    return anchors(target) if address.fragment else {""}


@pytest.mark.parametrize("name", PAGES)
def test_a_page_with_its_pictures_and_frames_is_under_3_mb(name, built):
    source = built / f"{name}.html"
    files = {source, *(source.parent / image["src"] for image in parsed(source).select("article img"))}
    folders = [source.parent / sliders["data-frames"] for sliders in parsed(source).select("[data-frames]")]
    for pattern in ("*.png", "narrow/*.png"):  # a reader gets one set or the other
        frames = {frame for folder in folders for frame in folder.glob(pattern)}
        assert bool(frames) == bool(folders)
        assert sum(file.stat().st_size for file in files | frames) < 3_000_000


def test_every_claim_points_to_a_place_that_shows_its_status(built):
    claims = json.loads((built / "claims.json").read_text())
    assert len(claims) > 90
    for claim in claims:
        path, anchor = claim["page"].split("#")
        assert claim["status"] in parsed(built / path).find(id=anchor).get_text()


def test_the_findings_page_has_a_row_for_each_claim(built):
    rows = parsed(built / "book" / "findings.html").select("table.concordance > tbody > tr")
    listed = [(row.a["href"].removeprefix("../"), row.select("td")[-1].text.strip()) for row in rows]
    assert listed == [(claim["page"], claim["status"]) for claim in json.loads((built / "claims.json").read_text())]


def test_the_packages_expressions_are_those_of_a_fresh_run(built):
    stored = json.loads(expressions.FILE.read_text(encoding="utf-8"))
    for claim in json.loads((built / "claims.json").read_text()):
        if claim["sympy"]:
            assert stored[claim["paper"]]["expressions"][claim["item"][3:]]["relations"] == claim["sympy"]


@pytest.mark.parametrize("name", CHAPTERS)
def test_figures_tables_and_exercises_have_the_numbers_of_the_notebook(name, built):
    notebook = nbformat.read(built / "_sources" / f"{name}.ipynb", as_version=4)
    page = parsed(built / f"{name}.html")
    for label, record in numbered({name: notebook}).items():
        if record["kind"] != "equation":
            assert page.find(id=label).select_one(".caption-number").text.split()[-1] == record["number"]
    exercises = re.findall(r"### Exercise ([\d.]+):", " ".join(cell.source for cell in notebook.cells))
    assert [number.text.split()[-1] for number in page.select(".exercise > p > .caption-number")] == exercises


def test_search_finds_a_term(site, page, faults):
    page.goto(f"{site}/search.html?q=ravine")
    page.wait_for_selector("#search-results a[href*='diameter-stepped']")
    assert faults == []


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("(30)", "claim-diameter-eq-30"),
        ("30", "claim-diameter-eq-30"),
        ("figure 5", "claim-diameter-figure-5"),
        ("Fig. 2 of lost motion", "claim-lost-motion-figure-2"),
        ("table 3", "claim-stage-count-table-3"),
        ("stage count eq 7", "claim-stage-count-eq-7"),
        ("(3.1)", "eq-exact-neighbour"),
    ],
)
def test_search_leads_to_a_numbered_item(query, first, site, page, faults):
    page.goto(f"{site}/search.html?q={quote(query)}")
    page.locator("#search-results li > a").first.click()
    page.wait_for_url(f"**/*#{first}")
    assert page.locator(f"#{first}").count() == 1 and faults == []


def test_a_searched_word_is_marked_on_a_page_whose_drawings_have_it_too(site, page, faults):
    page.goto(f"{site}/notebooks/stage-count.html?highlight=stage")
    assert page.locator("article svg title", has_text="stage").count()
    page.locator("#exercises .highlighted").first.wait_for(state="attached")
    assert faults == []


def test_search_takes_no_quantity_for_an_items_number(site, page):
    page.goto(f"{site}/search.html?q=ratio+4")
    page.get_by_text("Search finished").wait_for()
    assert page.locator("#search-results a[href*='#claim-']").count() == 0


def test_search_lists_the_api_last(site, page):
    page.goto(f"{site}/search.html?q=gear+ratio")
    page.get_by_text("Search finished").wait_for()
    links = page.locator("#search-results li > a").evaluate_all("links => links.map(link => link.href)")
    in_api = ["/reference-" in link for link in links]
    assert in_api == sorted(in_api) and not in_api[0] and in_api[-1]


def test_the_dark_theme_is_accessible(site, page):
    page.emulate_media(color_scheme="dark")
    page.goto(f"{site}/{CHAPTERS[3]}.html")
    page.evaluate(TYPESET)
    assert serious_faults(page) == []


def test_a_wide_figure_keeps_its_letters_readable_on_a_phone(site, page):
    page.set_viewport_size({"width": WIDTHS["phone"], "height": 900})
    page.goto(f"{site}/notebooks/stage-count.html")
    scales = page.locator("figure img[src$='.svg']").evaluate_all("all => all.map(i => i.width / i.naturalWidth)")
    assert min(scales) > 0.75
    frame = page.locator(".explorer img")
    assert frame.evaluate("async image => (await image.decode(), image.width / image.naturalWidth)") > 0.7


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_what_scrolls_on_a_phone_takes_the_keyboard_and_is_as_before_on_a_desktop(theme, site, page):
    page.emulate_media(color_scheme=theme)
    page.goto(f"{site}/notebooks/stage-count.html")
    page.evaluate(TYPESET)
    assert hidden_overflow(page) == []
    heights = "formulas => formulas.map(formula => formula.offsetHeight)"
    on_desktop = page.locator("output div.math").evaluate_all(heights)
    page.set_viewport_size(PHONE)
    assert hidden_overflow(page) == []
    assert serious_faults(page) == []
    frame = page.locator(".figure-frame").first
    frame.press("ArrowRight")
    page.wait_for_function("frame => frame.dataset.more.includes('left')", arg=frame.element_handle())
    page.set_viewport_size({"width": WIDTHS["desktop"], "height": 1000})
    assert hidden_overflow(page) == []
    assert page.locator("output div.math").evaluate_all(heights) == on_desktop


@pytest.mark.parametrize("handle", ["button.toggle-button", ".admonition-title", ".admonition-title >> text=Exercise"])
def test_solutions_start_folded_and_open(handle, site, page):
    page.goto(f"{site}/{CHAPTERS[0]}.html")
    solution = page.locator(".solution").first
    folded = solution.bounding_box()["height"]
    solution.locator(handle).click()
    page.wait_for_timeout(600)
    assert solution.bounding_box()["height"] > folded + 30


def visible_code(page):
    return page.locator("article :is(.cell, .check, .folded) pre:visible").count()


@pytest.mark.parametrize(("device", "theme"), [("desktop", "light"), ("phone", "dark")])
def test_one_switch_hides_the_code_of_every_chapter_and_is_remembered(device, theme, site, page, faults):
    page.set_viewport_size({"width": WIDTHS[device], "height": 900})
    page.emulate_media(color_scheme=theme)
    page.add_init_script(STATE_AT_FIRST_CELL)
    page.goto(f"{site}/{CHAPTERS[0]}.html")
    switch = page.get_by_role("switch", name="Code")
    assert switch.is_checked() and visible_code(page)
    box = switch.bounding_box()
    assert box["x"] >= 0 and box["x"] + box["width"] <= WIDTHS[device]
    page.get_by_role("button", name="Show them in place").click()
    switch.click()
    assert not visible_code(page)
    for move in (page.reload, lambda: page.goto(f"{site}/{CHAPTERS[1]}.html")):
        move()
        assert not switch.is_checked() and not visible_code(page)
        assert page.evaluate("window.stateAtFirstCell") == "hidden", "the code flashes"
    page.goto(f"{site}/book/trains.html")
    assert page.locator("article pre:visible").count() == page.locator("article pre").count() > 0
    page.go_back()
    switch.press("Space")
    page.reload()
    assert switch.is_checked() and visible_code(page)
    assert faults == []


def test_the_switch_keeps_the_readers_place(site, page):
    page.goto(f"{site}/{CHAPTERS[0]}.html")
    page.evaluate(TYPESET)
    heading = page.locator("article h2", has_text="What a designer should do")
    heading.evaluate("node => scrollBy({top: node.getBoundingClientRect().top - 20, behavior: 'instant'})")
    page.get_by_role("switch").dispatch_event("click")
    assert heading.bounding_box()["y"] == pytest.approx(20, abs=2)


def test_a_status_line_opens_its_own_check_by_mouse_and_by_keyboard(site, page):
    page.goto(f"{site}/notebooks/diameter-stepped.html")
    page.evaluate(TYPESET)
    folded = page.locator("article :is(.check, .folded):visible")
    assert folded.count() == 0 and "Show code" not in page.locator("article").inner_text()
    claim = page.locator(".claim:has(> details)").first
    status = claim.locator("summary")
    for use in (status.click, lambda: status.press("Enter")):
        use()
        assert folded.count() == 1 and "paper." in claim.locator(".check").inner_text()
        use()
        assert folded.count() == 0
    page.get_by_role("button", name="Show them in place").click()
    assert page.locator("article .folded").first.is_visible() and claim.locator(".check").is_visible()
