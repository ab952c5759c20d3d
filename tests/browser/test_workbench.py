"""The workbench in the page, through its controls alone."""

import io
from pathlib import Path

import ezdxf
import pytest
from axe_playwright_python.sync_playwright import Axe

from book._ext.workbench import first_entries
from tools.bench_workbench import megabytes
from tools.browsing import fill, finished, form_of, submit

from ..gearbook.workbench_jobs import EXAM_PROBLEMS, NO_RING, READERS_JOBS
from .overflow import PHONE, hidden_overflow

pytestmark = pytest.mark.browser
WORKED = "Worked out for your numbers."


@pytest.fixture
def bench(site, python_page):
    python_page.goto(f"{site}/book/workbench.html")
    return python_page


def answer_of(page, method):
    assert finished(page, method) == WORKED
    return form_of(page, method).locator(".answer").inner_text()


def saved(page, words):
    with page.expect_download() as saving:
        form_of(page, "check_train").get_by_role("button", name=words).click()
    return Path(saving.value.path()).read_text(encoding="utf-8-sig")


def test_the_front_page_leads_to_it_before_anything_else(site, page):
    page.goto(f"{site}/book/intro.html")
    page.locator("article a:not(.headerlink)").first.click()
    assert page.locator("article h1").inner_text().startswith("Workbench")


def test_every_job_that_people_bring(bench, faults):
    """One page serves them all, so each job first puts back what the one before it changed."""
    bench.set_viewport_size(PHONE)
    changed = {}
    for name, (method, texts, shown) in (READERS_JOBS | EXAM_PROBLEMS).items():
        first = {field: text for field, (_, text) in first_entries(method).items()}
        fill(bench, method, **{field: first[field] for field in first if field in changed.get(method, ())})
        changed[method] = texts
        assert submit(bench, method, **texts) == WORKED, name
        output = form_of(bench, method).locator("output")
        assert [words for words in shown if words not in output.text_content()] == [], name
        assert output.locator("svg[role=img]").count() > 0, name
        assert output.locator(".math:not(:has(mjx-container)), mjx-merror").count() == 0, name
        assert hidden_overflow(bench, f"form[data-method={method}] output") == [], name
    assert len(bench.workers) == 1 and faults == []


def test_from_a_ratio_to_a_cutting_file_by_keyboard(bench, faults):
    fetched = set()
    bench.context.on("request", lambda request: fetched.add(request.url))
    bench.reload()
    assert not bench.workers
    bench.locator("#find_teeth-ratio").focus()
    for keys in "6", "0", "3", "12":  # ratio, tolerance, planets and fewest teeth
        bench.keyboard.press("Control+a")
        bench.keyboard.type(keys)
        bench.keyboard.press("Tab")
    assert "Teeth 12/24/60" in answer_of(bench, "find_teeth")  # with no press of the button

    def press(button):
        for _ in range(12):
            bench.keyboard.press("Tab")
            if bench.evaluate("document.activeElement.textContent").startswith(button):
                return bench.keyboard.press("Enter")
        pytest.fail(f"Tab does not reach {button}")

    press("12/24/60")
    assert "is 6," in answer_of(bench, "check_train") and "Every condition holds" in answer_of(bench, "check_train")
    assert "changed: profile shifts" in form_of(bench, "check_train").locator("summary").inner_text()
    press("Hold the carrier")
    assert "is −5," in answer_of(bench, "check_train")
    assert "job=check_train" in bench.url and "held=carrier" in bench.url

    assert "reference diameter, mm" in saved(bench, "Save the data sheet")
    assert saved(bench, "Save as SVG").startswith("<svg")
    assert megabytes({url for url in fetched if not url.startswith("blob:")}) < 20
    assert not [url for url in fetched if "ezdxf" in url]
    drawing = ezdxf.read(io.StringIO(saved(bench, "Save as DXF")))
    assert len(drawing.modelspace().query("LWPOLYLINE")) == 5
    assert [url.startswith("http://127.0.0.1") for url in fetched if "ezdxf" in url] == [True] and faults == []


def test_a_fault_a_remedy_and_a_name_on_a_phone(bench, faults):
    bench.set_viewport_size({"width": 390, "height": 800})
    form = form_of(bench, "check_train")
    fill(bench, "check_train", teeth="12 24 60")
    assert "fails on: undercut" in answer_of(bench, "check_train")
    fill(bench, "check_train", module="<b>big")
    assert finished(bench, "check_train").startswith("Nothing was worked out")
    form.locator("summary").click()
    submit(bench, "check_train")  # which opens More again, since the fault is there
    assert bench.locator("#check_train-module-fault").inner_text() == "Module must be a number in mm, not “<b>big”."
    assert "undercut" in form.locator(".answer").inner_text() and "stale" in form.get_attribute("class")
    fill(bench, "check_train", module="2")
    finished(bench, "check_train")
    form.get_by_role("button", name="use the shifts").click()
    assert "Every condition holds" in answer_of(bench, "check_train")

    name = r"<img src=x> \(\frac{a}{b}\) $x$"
    submit(bench, "compound_train", meshes=NO_RING.replace("arm", name), speeds=f"{name} = 150, sun = 0")
    output = form_of(bench, "compound_train").locator("output")
    assert name in output.locator("td").all_inner_texts() and name in output.locator("svg text").all_text_contents()
    bench.get_by_role("button", name="Ravigneaux").click()
    assert "is 1.4667" in answer_of(bench, "compound_train") and bench.locator(".mesh").count() == 4
    assert bench.evaluate("document.documentElement.scrollWidth") <= 390 and faults == []
    violations = Axe().run(bench, context="form[data-method=compound_train] .fields").response["violations"]
    assert [each["id"] for each in violations if each["impact"] in ("serious", "critical")] == []

    address = bench.url
    bench.goto("about:blank")
    bench.goto(address)
    assert bench.locator(".mesh").last.locator("input").nth(2).input_value() == "ring" and not bench.workers
    assert "came with the link" in form_of(bench, "compound_train").locator(".status").inner_text()
    assert bench.locator("form.stale").count() == 1


def test_a_design_can_be_stopped_and_another_of_its_shortlist_shown(bench):
    form = form_of(bench, "reducer")
    assert submit(bench, "check_reducer") == WORKED
    fill(bench, "reducer", ratio="2000", torque="5", speed="1")  # one of the longest searches
    form.locator("[type=submit]").click()
    form.get_by_role("button", name="Stop").click()
    assert finished(bench, "reducer") == "Stopped." and bench.locator("#reducer-ratio").input_value() == "2000"
    assert submit(bench, "reducer", ratio="25", torque="2500", speed="60") == WORKED
    drawn = form.locator("figcaption").first.inner_text()
    form.get_by_role("button", name="shortest").click()
    assert "“shortest” is" in answer_of(bench, "reducer") and form.locator("figcaption").first.inner_text() != drawn
