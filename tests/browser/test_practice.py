"""The sliders and the practice problems, in a page that has neither Python nor a server."""

import json
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

from gearbook import CHAPTERS, problems
from gearlib.base import READING_RULES, readings, spellings

from ..base.test_typed import TYPINGS
from .overflow import PHONE, hidden_overflow

pytestmark = pytest.mark.browser


def typings(question):
    value = question.value
    plain = [f"{value:.5g}", f"{-value:.5g}", f"{1 / value:.5g}", f"{1.3 * value + 1:.4g}", "", "seven", "1/0"]
    dressed = [f"{value:.3f}".replace(".", ",").replace("-", "−"), f"{round(400 * value)}/400", f"{value:,.2f}"]
    dressed += [f"{value:,.0f}", f"{value:,.0f}".replace(",", "."), f"1:{value:.5g}", f"x = {100 * value:.5g} %"]
    return [*plain, *dressed, f"{value:.5g} {question.unit}", *(f"{slip:.5g}" for slip in question.slips.values())]


def assert_every_step_of_every_slider_changes_the_picture(page):
    sliders = page.locator("article input[type=range]").all()
    assert sliders
    for slider in sliders:
        image = slider.locator("xpath=ancestor::div[contains(@class, 'explorer')]//img")
        start, pictures = slider.input_value(), []
        for step in range(int(slider.get_attribute("max")) + 1):
            slider.fill(str(step))
            address = image.evaluate("async image => { await image.decode(); return image.currentSrc; }")
            pictures.append(Path(unquote(urlsplit(address).path)).read_bytes())
        assert len(set(pictures)) == len(pictures) > 1
        slider.fill(start)


def assert_the_page_gives_the_verdicts_that_python_gives(page, chapter):
    verdicts_on = """(input, texts) => texts.map(text => {
        input.value = text;
        input.form.requestSubmit();
        return input.closest(".field").querySelector(".verdict").textContent;
    })"""
    for kind in problems.kinds_of(chapter, edition=2):
        form = page.locator(f"#practice-{kind.name}")
        for seed in problems.PRACTICE_SEEDS[:2]:
            problem = kind.make(seed)
            titles = form.locator(".diagram > svg > title").all_text_contents()
            assert titles == ([problem.picture.title] if problem.picture else [])
            for name, question in problem.questions.items():
                texts = typings(question)
                found = form.locator(f"[name={name}]").evaluate(verdicts_on, texts)
                assert found == [question.check(text).message for text in texts], texts
            assert not form.locator(".working").is_visible()
            form.locator("summary").click()
            form.locator(".working mjx-container").first.wait_for()
            assert hidden_overflow(page, f"#practice-{kind.name}") == []
            form.get_by_role("button", name="Other numbers").click()


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_sliders_and_problems_work_in_a_page_opened_as_a_file(chapter, built, page, faults):
    page.goto((built / "notebooks" / f"{chapter}.html").as_uri())
    page.evaluate("MathJax.startup.promise")
    assert_every_step_of_every_slider_changes_the_picture(page)
    page.set_viewport_size(PHONE)
    page.locator(".explorer img[src*='narrow']").first.wait_for()
    assert_every_step_of_every_slider_changes_the_picture(page)
    assert_the_page_gives_the_verdicts_that_python_gives(page, chapter)
    assert faults == []


def test_the_page_reads_every_text_as_python_does(built, page):
    page.goto((built / "notebooks" / "foundations.html").as_uri())
    for text, unit, _ in TYPINGS:
        found = page.evaluate("given => readings(...given)", [text, READING_RULES, spellings(unit)])
        assert {by: value for value, by in reversed(found)} == {each.by: each.value for each in readings(text, unit)}


def test_a_verdict_goes_when_its_answer_is_changed(built, page):
    kind = problems.kinds_of("foundations", edition=2)[0]
    name, question = next(iter(kind.make(problems.PRACTICE_SEEDS[0]).questions.items()))
    page.goto((built / "notebooks" / "foundations.html").as_uri())
    form = page.locator(f"#practice-{kind.name}")
    form.locator(f"[name={name}]").fill(f"{question.value:.5g}")
    form.get_by_role("button", name="Check").click()
    assert form.locator(".verdict").first.inner_text() == "Right."
    form.locator(f"[name={name}]").press("7")
    assert form.locator(".verdict").first.inner_text() == ""


STATE = """forms => forms.map(form => ({
    set: form.querySelector(".status").textContent,
    statement: form.querySelector(".statement").textContent,
    working: form.querySelector(".working").textContent,
    typed: [...form.querySelectorAll("input")].map(input => input.value),
    verdicts: [...form.querySelectorAll(".verdict")].map(verdict => [verdict.dataset.outcome, verdict.textContent]),
    isOpen: form.querySelector("details").open,
}))"""


def state_after_loading(page, site):
    page.goto(f"{site}/notebooks/strength.html")
    return state_of(page)


def state_of(page):
    page.evaluate("MathJax.startup.promise")
    page.wait_for_function("!document.querySelector('form.practice .math:not(:has(mjx-container))')")
    return page.locator("form.practice").evaluate_all(STATE)


def test_a_reload_keeps_the_set_the_answers_their_verdicts_and_the_open_working(site, page, faults):
    fresh = state_after_loading(page, site)
    kind = problems.kinds_of("strength", edition=2)[0]
    first, second, *_ = kind.make(problems.PRACTICE_SEEDS[1]).questions.items()
    form = page.locator(f"#practice-{kind.name}")
    form.get_by_role("button", name="Other numbers").click()
    form.locator(f"[name={first[0]}]").fill(f"{first[1].value:.5g}")
    form.get_by_role("button", name="Check").click()
    form.locator(f"[name={second[0]}]").fill(r'"><img src=x> \(a\)')
    form.locator("summary").click()
    left = state_of(page)
    assert left[0]["verdicts"][:2] == [["right", "Right."], [None, ""]] and left[0]["isOpen"]
    assert left[0]["statement"] != fresh[0]["statement"] and left[1:] == fresh[1:]
    page.reload()
    assert state_of(page) == left and faults == []


def test_a_stored_place_that_is_rubbish_or_for_other_numbers_is_ignored(site, page, faults):
    fresh = state_after_loading(page, site)
    page.locator("form.practice input").first.fill("7")
    ((key, text),) = page.evaluate("Object.entries(localStorage).filter(([key]) => key.includes('practice'))")
    place = json.loads(text)
    changes = [{"signature": "of an earlier edition"}, {"shown": 99}, {"answers": None, "isOpen": "yes"}]
    for stored in ["{", "null", *(json.dumps(place | change) for change in changes)]:
        page.evaluate("entry => localStorage.setItem(...entry)", [key, stored])
        assert state_after_loading(page, site) == fresh, stored
    assert faults == []


def test_the_problems_work_where_storage_is_refused(site, page, faults):
    page.add_init_script("""for (const name of ["getItem", "setItem"]) {
        const usual = Storage.prototype[name];  // the theme's own scripts need it
        Storage.prototype[name] = function (key, value) {
            if (key.includes("practice")) throw new DOMException("Refused", "SecurityError");
            return usual.call(this, key, value);
        };
    }""")
    state_after_loading(page, site)
    form = page.locator("form.practice").first
    form.get_by_role("button", name="Other numbers").click()
    form.get_by_role("button", name="Check").click()
    assert form.locator(".status").inner_text().startswith("Set 2")
    assert form.locator(".verdict").first.inner_text() == "No answer is given." and faults == []
