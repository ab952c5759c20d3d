"""The workbench's forms without a browser: what is typed, what is shown, and what the buttons lead to."""

import json
import re
from functools import cache

import nbformat
import pytest
from bs4 import BeautifulSoup

from book._ext.running import ROOT
from book._ext.workbench import BENCHES, PRESETS, first_entries
from gearbook import forms
from gearbook.fields import field_of

from .workbench_jobs import EXAM_PROBLEMS, NO_RING, READERS_JOBS, rows

JOBS = READERS_JOBS | EXAM_PROBLEMS
ONE_SET = rows("external | sun | 32 | planet | 20 | arm", "internal | planet | 20 | ring | 72 | arm")
NAMES = ["<img src=x onerror=alert(1)>", r"$\href{x}{y}$ \(a\)", "**a** | `b` &lt", "водило", "[1]_{%#~^"]


def solve(method, texts=None, save=None):
    entries = first_entries(method)
    for name, text in (texts or {}).items():
        entries[name] = (entries[name][0], str(text) or next(iter(field_of(method, name).choices), ""))
    if "held" in entries and "held" not in (texts or {}):  # as the page's list follows the scheme
        members = field_of(method, "held").by_scheme.get(entries["scheme"][1])
        entries["held"] = ("text", members["choices"][2] if members else "ring")
    return forms.solve(method, entries, save, workbench=True)


def page_of(method, texts=None):
    answer = solve(method, texts)
    assert "html" in answer, answer
    return BeautifulSoup(answer["html"], "html.parser")


def after_click(method, texts, button):
    job = json.loads(button["data-job"])
    return page_of(job["method"], (texts if job["method"] == method else {}) | job["texts"])


@pytest.mark.parametrize("name", JOBS)
def test_a_job_that_people_bring_gets_its_answer(name):
    method, texts, shown = JOBS[name]
    text = page_of(method, texts).text
    assert [words for words in shown if words not in text] == []


@pytest.mark.parametrize("name", JOBS)
def test_the_answer_leads_and_each_step_links_to_a_section_of_the_book(name):
    page = page_of(*JOBS[name][:2])
    assert [part["class"][0] for part in page.find_all(recursive=False)] == ["answer", "drawings", "working"]
    steps = [each for each in page.select(".working p") if re.match(r"\d+\. ", each.text)]
    assert steps
    for step in steps:
        link = step.select_one("a.lesson")
        assert link.text in headings(re.search(r"(\w|-)+(?=\.html)", link["href"])[0])
    for formula in page.select(".math, svg"):
        formula.decompose()
    assert not re.search(r"\w_\w|\w=|\(\)|\bNone\b|\bnan\b", page.text)


@cache
def headings(chapter):
    cells = nbformat.read(ROOT / "notebooks" / f"{chapter}.ipynb", as_version=4).cells
    return re.findall(r"^#{2,3} (.+)", "\n".join(cell.source for cell in cells), re.MULTILINE)


@pytest.mark.parametrize("method", BENCHES)
def test_a_first_screen_has_four_or_five_fields_and_an_answer(method):
    assert len(BENCHES[method].example) in (4, 5)
    assert page_of(method).select_one(".answer").text.startswith("Result.")


@pytest.mark.parametrize(
    ("preset", "shown"),
    [
        ("Car differential", "“right wheel” at 190 rpm"),
        ("Simpson", "is 2.4167"),  # 2 + 30/72
        ("Ravigneaux", "is 1.4667"),  # the Ford AOD's second gear, 22/15
        ("Power split", "“generator” at 3300 rpm"),  # (108 · 2000 − 78 · 1500) / 30
    ],
)
def test_a_preset(preset, shown):
    assert shown in page_of("compound_train", PRESETS[preset]).text


@pytest.mark.parametrize(
    "texts",
    [
        {"teeth": "12 24 60"},
        {"teeth": "30 23 78", "planets": "4"},
        {"teeth": "18 18 54", "planets": "7"},
        {"scheme": "stepped", "teeth": "19 57 19 95"},
        {"teeth": "18 27 72", "shifts": "0.3 0 0"},
    ],
)
def test_each_remedy_mends_its_condition_with_one_click(texts):
    faults = [each for each in page_of("check_train", texts).select(".answer p") if "To mend it" in each.text]
    assert faults
    for fault in faults:
        assert fault.select("button")
        for button in fault.select("button"):
            assert fault.strong.text not in after_click("check_train", texts, button).select_one(".answer").text


@pytest.mark.parametrize(
    "texts",
    [
        {"scheme": "wolfrom", "ratio": "100"},
        {"ratio": "1.4", "held": "sun"},
        {"ratio": "0.25", "driving": "carrier"},
        {"ratio": "6", "least_teeth": "10"},
        {"scheme": "double internal", "ratio": "30", "planets": "1"},
    ],
)
def test_each_set_that_is_listed_passes_the_next_job_with_the_same_ratio(texts):
    for row in page_of("find_teeth", texts).select(".answer tbody tr"):
        result = after_click("find_teeth", texts, row.button).p.text
        assert "Every condition holds" in result and f" {row.select('td')[1].text}, so" in result


@pytest.mark.parametrize(
    "texts",
    [
        {"ratio": "40"},
        {"ratio": "5.37", "tolerance": "0"},
        {"ratio": "0.2"},
        {"ratio": "-3 to -2"},
        {"scheme": "stepped", "ratio": "30", "planets": "4"},
        {"ratio": "6", "chosen": "ring 61"},
        {"ratio": "400", "rows": "2"},
        {"ratio": "100", "pairs": "1", "row_ratio": "3"},
    ],
)
def test_each_easing_finds_teeth(texts):
    page = page_of("find_teeth", texts)
    assert page.p.text.startswith("Nothing found") and page.select("button")
    for button in page.select("button"):
        assert after_click("find_teeth", texts, button).p.text.startswith("Result."), button.text


def test_a_label_of_the_shortlist_shows_its_design():
    texts = {"ratio": "5", "torque": "100"}
    page = page_of("reducer", texts)
    for button in page.select("button"):
        assert f"“{button.text.capitalize()}” " in page.select_one(".answer").text
        size = button.find_next("td").text.split(" × ")
        assert "{} mm across and {} mm long".format(*size) in after_click("reducer", texts, button).p.text
    assert page.select("button")


@pytest.mark.parametrize(
    ("method", "name", "texts"),
    [
        ("check_train", "teeth", ["33 ? 75", "33//75", "33, , 75", "33,x,75", "z1 = 33, z2 = _, z3 = 75"]),
        (
            "check_train",
            "teeth",
            ["24 ? 60", "24T x 60T", "sun=24, ring=60", "Zs = 24; Zr = 60", "ring 60 teeth and sun 24"],
        ),
        ("check_train", "teeth", ["24 18", "24 teeth, 18 teeth", "planet=18, sun=24, ring=?"]),
        ("check_train", "speeds", ["sun=100 ring=20", "sun = 100 rpm ring = 20 rpm", "sun＝100，ring＝20"]),
        ("check_reducer", "backlash", ["0.05", "50 µm", "0,05 mm and 0,05 mm"]),
        (
            "check_train",
            "speeds",
            ["sun=9.5,ring=-50", "Sun: 9,5; RING −50 rpm", "sun 9.5 ccw, annulus 50 rpm clockwise"],
        ),
        (
            "check_train",
            "shifts",
            ["0.3 -0.1 0.1", "0,3 −0,1 0,1", "(0.3, -0.1, 0.1)", "0.3,-0.1,0.1", "+0,3; -0,1; 0,1"],
        ),
        ("find_teeth", "ratio", ["4 to 4.5", "4–4,5", "4 - 4.5", "4..4.5", "from 4.5 to 4"]),
        ("find_teeth", "chosen", ["ring = 70", "Ring 70 teeth", "ring: 70"]),
        (
            "check_reducer",
            "stages",
            ["18/27/72; 18/18/54", "18 27 72, 18 18 54", "18/27/72 18/18/54", "18-27-72 + 18-18-54"],
        ),
    ],
)
def test_a_list_is_read_as_people_type_it(method, name, texts):
    assert len({str(page_of(method, {name: text})) for text in texts} - {str(page_of(method))}) == 1


@pytest.mark.parametrize("method", BENCHES)
def test_nonsense_in_any_field_is_named_at_that_field(method):
    for name in first_entries(method):
        for text in "__import__('os').abort()", "-1e99", "9" * 7000:
            answer = solve(method, {name: text})
            assert answer.get("field") == name and answer["error"].startswith(field_of(method, name).label), (
                name,
                text,
            )


@pytest.mark.parametrize(
    ("method", "texts", "message"),
    [
        ("check_train", {"teeth": "33 ? ?"}, "Teeth have more blanks"),
        ("check_train", {"speeds": "moon = 1"}, "must name “sun”, “carrier”, “ring” or “planet”, not “moon”"),
        ("check_train", {"width": "10"}, "Torque needs a value"),
        ("compound_train", {"meshes": rows("external | a | 20 | b | 30", "internal | b | 20")}, "Meshes, row 2: both"),
        ("compound_train", {"meshes": "\n".join([NO_RING] * 21)}, "Meshes must be at most 20"),
        ("compound_train", {"meshes": rows(f"external | {'a' * 61} | 20 | b | 30")}, "at most 60"),
        ("find_teeth", {"ratio": "-3 to 3"}, "cannot include 0"),
        ("check_reducer", {"modules": "1 2 3"}, "one for each of the 2 stages"),
    ],
)
def test_a_message_names_the_cause(method, texts, message):
    assert message in solve(method, texts)["error"]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_stays_text_in_the_page_and_its_drawings(name):
    texts = {
        "meshes": NO_RING.replace("arm", name),
        "speeds": f"{name} = 150, sun = 0",
        "torque": "5",
        "driven": "planet",
    }
    page = page_of("compound_train", texts)
    assert name in [cell.text for cell in page.select("td")] and name in [each.text for each in page.select("svg text")]
    assert not page.select("img, a:not(.lesson)") and all(name not in each.text for each in page.select(".math"))


@pytest.mark.parametrize(
    ("method", "texts", "words"),
    [
        ("check_train", {"teeth": "24 18 60", "speed": "-1000"}, "−10001planet"),  # the sun's torque over its own
        ("check_train", {"scheme": "double external", "teeth": "100 99 100 101"}, "changes the usual ratio to 50.25"),
        ("find_teeth", {"ratio": "6", "tolerance": "0", "least_teeth": "12"}, "Teeth 12/24/60"),
        ("compound_train", {"meshes": ONE_SET.replace("72", "27")}, "needs about 72 teeth, and it has 27"),
        ("compound_train", {"meshes": ONE_SET.replace("planet", "Planet", 1)}, "“arm” at 238.46 rpm"),
        ("compound_train", {"torque": "4", "driven": "arm"}, "We find “arm” at 238.46 rpm. At a loss"),
        ("compound_train", {"speeds": "arm = 100", "brakes": "ring", "torque": "4", "driven": "arm"}, "is 3.25"),
    ],
)
def test_a_slip_or_a_gap_in_a_job_is_met(method, texts, words):
    assert words in page_of(method, {"meshes": ONE_SET} | texts if method == "compound_train" else texts).text


def test_a_text_that_may_mean_something_else_gets_a_note():
    assert "For two values" in solve("check_reducer", {"modules": "1,2"})["notes"]["modules"]
    assert (
        "order typed" in forms.solve("motion", {"teeth": ("numbers", "planet=18, sun=24, ring=60")})["notes"]["teeth"]
    )
