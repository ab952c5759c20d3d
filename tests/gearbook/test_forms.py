"""What a reader types into a form, and what the form says back."""

import re

import pytest
from bs4 import BeautifulSoup

from gearbook import forms, methods
from gearbook.fields import field_of

from .jobs import JOBS, METHODS

KINDS = {"teeth": "numbers", "first_set": "numbers"} | dict.fromkeys(
    ["scheme", "held", "driving", "steel", "first_fraction"], "text"
)


def solve(method, **texts):
    return forms.solve(method, {name: (KINDS.get(name, "number"), text) for name, text in texts.items()})


@pytest.mark.parametrize(
    ("method", "name", "typed", "meant", "note"),
    [
        ("motion", "teeth", "20,31,82", (20, 31, 82), ""),
        ("motion", "teeth", "(20; 31; 82)", (20, 31, 82), ""),
        ("motion", "teeth", "20-31-82", (20, 31, 82), ""),
        ("motion", "speed", "1450 rpm", 1450, ""),
        ("motion", "speed", "1,450", 1450, "Read as 1450 rpm, and not as 1.45."),
        ("motion", "torque", "2.5e3", 2500, ""),
        ("motion", "torque", "2,5 kN·m", 2500, ""),
        ("motion", "torque", "2.345", 2.345, "Read as 2.345 N·m, and not as 2345."),
        ("motion", "held", "Ring", "ring", ""),
        ("coupled_sets", "first_set", "30,72", (30, 72), ""),
        ("tooth_strength", "hours", "10 000", 10_000, ""),
        ("tooth_strength", "hours", "10.000", 10_000, "Read as 10000 h, and not as 10."),
        ("tooth_strength", "module", "2 mm", 2, ""),
        ("tooth_strength", "module", "1,250", 1.25, "Read as 1.25 mm, and not as 1250."),
        ("tooth_strength", "steel", "Through hardened", "through-hardened", ""),
        ("profile_shifts", "centre_distance", "None", None, ""),
        ("wolfrom", "efficiency", "85 %", 0.85, ""),
        ("wolfrom", "efficiency", "85", 0.85, "Read as 85 %."),
        ("wolfrom", "tolerance", "0,5", 0.005, "Read as 0.5 %."),
        ("wolfrom", "tolerance", "0.03", 0.03, "Read as 3 %."),
        ("wolfrom", "tolerance", "0.05%", 0.0005, ""),
        ("wolfrom", "tolerance", "±1%", 0.01, ""),
        ("wolfrom", "tolerance", "", 0.02, "Taken as 2 %."),
        ("stage_count", "ratio", "1:216", 216, "Read as 216, and not as 0.00462963."),
        ("stage_count", "ratio", "216:1", 216, ""),
        ("stage_count", "ratio", "2,720", 2720, "Read as 2720, and not as 2.72."),
        ("single_row", "ratio", "36/11", "36/11", ""),
        ("factors", "first_fraction", "2:3", "2/3", ""),
    ],
)
def test_a_field_reads_what_people_type(method, name, typed, meant, note):
    answer = solve(method, **{name: typed})
    assert answer["html"] == getattr(methods, method)(**{name: meant}).html()
    assert answer["notes"] == ({name: note} if note else {})


@pytest.mark.parametrize(
    ("method", "texts", "field", "message"),
    [
        ("motion", {"speed": "3 kg"}, "speed", "Speed must be a number in rpm, not “3 kg”."),
        ("motion", {"speed": ""}, "speed", "Speed needs a value, such as 1000."),
        ("motion", {"held": "sun", "driving": "sun"}, "driving", "Driving member cannot be the sun, which is held."),
        ("motion", {"planets": "3", "teeth": "18 54 18"}, "teeth", "Teeth must give the ring more than the planet's"),
        (
            "motion",
            {"scheme": "stepped", "teeth": "18 18 54"},
            "teeth",
            "the sun, planet, second planet and ring, not 3",
        ),
        ("single_row", {"ratio": "5 %"}, "ratio", "Ratio must be a number, not “5 %”."),
        ("single_row", {"tolerance": "50"}, "tolerance", "Tolerance must be at most 10 %, not 50 %."),
        ("single_row", {"ratio": "4", "least_teeth": "9"}, "least_teeth", "Fewest teeth must be at least 17, not 9."),
        ("lost_motion", {"least_ratio": "6", "most_ratio": "5"}, "most_ratio", "cannot be below the least ratio"),
    ],
)
def test_a_message_has_the_forms_words_and_blames_its_field(method, texts, field, message):
    answer = solve(method, **texts)
    assert answer["field"] == field and message in answer["error"]


@pytest.mark.parametrize("chapter", JOBS)
def test_nonsense_in_any_field_is_named_and_never_run(chapter):
    method = METHODS[chapter]
    fields = {key: (forms.kind_of(each), forms.as_typed(each)) for key, each in JOBS[chapter][0].items()}
    for name, (kind, _) in fields.items():
        for text in "__import__('os').abort()", "-1e99", "nan", "9" * 5000:
            answer = forms.solve(method, fields | {name: (kind, text)})
            assert answer["field"] == name and answer["error"].startswith(field_of(method, name).label), answer


def test_a_list_takes_the_members_of_the_chosen_scheme():
    answer = solve("motion", scheme="Double external", teeth="56 28 30 54", held="second sun", driving="carrier")
    assert "The ratio is 10." in answer["html"]


def test_a_form_calls_only_the_methods_with_their_own_arguments():
    assert "method must be" in forms.solve("__class__", {})["error"]
    assert "field must be" in solve("motion", colour="red")["error"]


@pytest.mark.parametrize(
    ("method", "job", "words"),
    [
        (
            "reducer",
            {"ratio": 13.67, "torque": 407, "speed": 1463, "hours": 20},
            "limited by the planets' greatest speed",
        ),
        ("reducer", {"ratio": 5, "max_diameter": 10}, "Try a larger diameter"),
        ("reducer", {"ratio": 60, "speed": 3000}, "Try a lower speed"),
        ("reducer", {"ratio": 5, "torque": 0.05}, "finest module"),
        ("tooth_strength", {"width": 90, "speed": 9000}, "may be too low at that speed"),
        ("motion", {"scheme": "stepped", "teeth": (20, 41, 24, 85), "planets": 3}, "To mend the assembly condition"),
    ],
)
def test_a_solution_advises_no_argument_that_its_form_lacks(method, job, words):
    page = BeautifulSoup(getattr(methods, method)(**job).html(), "html.parser")
    for formula in page.select(".math, svg"):
        formula.decompose()
    assert words in page.text and not re.search(r"\w_\w|\w=|\(\)", page.text)
