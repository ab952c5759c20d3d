"""Your numbers in the page, against native Python."""

import re
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from gearbook import CHAPTERS, methods
from gearbook.forms import as_typed
from tools.browsing import submit

from ..gearbook.jobs import JOBS, METHODS
from .overflow import PHONE, hidden_overflow

pytestmark = pytest.mark.browser
# Keeps the solution as it was before MathJax typeset it.
KEEP_SOURCE = """async () => {
    await MathJax.startup.promise;
    const typeset = MathJax.typesetPromise;
    MathJax.typesetPromise = ([output]) => {
        const copy = output.cloneNode(true);
        copy.querySelectorAll("button").forEach((button) => button.remove());
        window.source = copy.innerHTML;
        return typeset([output]);
    };
}"""


def words(html):
    return BeautifulSoup(html, "html.parser").text


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_form_gives_what_native_python_gives(chapter, site, python_page, faults):
    page = python_page
    page.set_viewport_size(PHONE)
    page.goto(f"{site}/notebooks/{chapter}.html")
    page.evaluate(KEEP_SOURCE)
    for job in JOBS[chapter][:2]:
        assert submit(page, **{name: as_typed(value) for name, value in job.items()}).startswith("Worked out")
        solution = getattr(methods, METHODS[chapter])(**job)
        assert words(page.evaluate("source")) == words(solution.html())
        assert page.locator("form.your-numbers :is(.math:not(:has(mjx-container)), mjx-merror)").count() == 0
        for name, text in solution.files.items():
            with page.expect_download() as saving:
                page.get_by_text(f"Save {name}").click()
            assert Path(saving.value.path()).read_text(encoding="utf-8-sig") == text
        assert page.locator("output svg[role=img]").count() == len(solution.drawings) > 1
        assert hidden_overflow(page, "form.your-numbers") == []
    assert faults == []


def test_a_bad_value_gets_its_message_beside_the_field_and_stays_text(site, python_page, faults):
    page = python_page
    page.goto(f"{site}/notebooks/diameter-stepped.html")
    for text in ("-5", "<img src=x>", "__import__('js').close()"):
        submit(page, torque=text)
        assert page.locator("#your-torque-fault").inner_text().startswith("Torque must")
    assert submit(page, torque="1000,5").startswith("Worked out")
    assert page.locator("#your-torque-fault").inner_text() == "" and faults == []


def test_a_job_can_be_stopped_and_the_next_one_works(site, python_page):
    page = python_page
    page.goto(f"{site}/notebooks/design.html")
    for name, text in {"ratio": "2000", "torque": "5", "speed": "1"}.items():  # one of the longest searches
        page.locator(f"#your-{name}").fill(text)
    page.get_by_role("button", name="Work it out").click()
    page.get_by_text(re.compile("Step 3 of 3|Working…")).wait_for()
    page.get_by_role("button", name="Stop").click()
    assert page.locator("form.your-numbers .status").inner_text() == "Stopped."
    assert submit(page, ratio="5").startswith("Worked out")


def test_a_case_is_shared_by_its_address_and_fetches_nothing_until_it_is_edited(site, page, faults):
    page.goto(f"{site}/notebooks/diameter-stepped.html?torque=%3Cb%3E900")
    assert page.locator("#your-torque").input_value() == "<b>900"
    page.get_by_text("came with the link").wait_for()
    assert faults == []
    assert "could not be loaded" in submit(page, torque="700")
    assert "torque=700" in page.url


def test_a_page_opened_as_a_file_says_what_to_do(built, page, faults):
    page.goto((built / "notebooks" / "factors.html").as_uri())
    assert "make serve" in submit(page)
    page.get_by_text("Run in your browser").click()
    assert "make serve" in page.locator(".launchers").inner_text() and faults == []


def test_an_address_of_the_first_release_fills_the_lists(site, python_page):
    page = python_page
    case = "scheme=double+external&teeth=56+28+30+54&planets=3&held=second+sun&driving=Carrier&speed=1000&torque=10"
    page.goto(f"{site}/notebooks/foundations.html?{case}")
    assert page.locator("#your-teeth-hint").inner_text().endswith("second planet and second sun")
    assert submit(page).startswith("Worked out")
    assert "The ratio is 10." in page.locator("form output").inner_text()
    page.locator("#your-scheme").select_option("stepped")
    assert page.locator("#your-held").input_value() == "ring"
    page.goto(f"{site}/notebooks/foundations.html?held=%3Cb%3Emoon")
    submit(page)
    assert page.locator("#your-held-fault").inner_text() == "Held member must be sun, carrier or ring, not “<b>moon”."


def test_python_starts_at_the_first_edit_and_an_edit_during_a_run_is_not_called_worked_out(site, python_page):
    page = python_page
    page.goto(f"{site}/notebooks/strength.html")
    assert not page.workers
    with page.expect_worker():
        page.locator("#your-hours").fill("20.000")
    page.evaluate("""() => {
        const form = document.querySelector("form.your-numbers");
        form.requestSubmit();
        form.elements.torque.value = "100";
        form.elements.torque.dispatchEvent(new Event("input", { bubbles: true }));
    }""")
    page.get_by_text("changed meanwhile").wait_for()
    assert page.locator("form.your-numbers.stale").count() == 1
    assert submit(page).startswith("Worked out") and page.locator("form.stale").count() == 0
    assert page.locator("#your-hours-fault").inner_text() == "Read as 20000 h, and not as 20."
    page.locator("#your-width").fill("16")
    assert page.locator("form.your-numbers .status").inner_text() == ""
