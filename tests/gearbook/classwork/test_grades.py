"""Points, the lecturer's decisions, the gradebook and the feedback."""

import pytest
from bs4 import BeautifulSoup

from gearbook.problems import Kind, Problem, Question, set_work
from gearbook.solution import Solution
from gearlib import DesignError

from .classes import records, write

HOSTILE = "=1+1 <b>../$x$</b>"
LISTED = [
    ["First name", "Last name", "Email address", "ID number"],
    ["Student", "A", "a@example.invalid", "0071"],
    ["Student", "B", "b@example.invalid", "0072"],
    [HOSTILE, "C", "c@example.invalid", "0073"],
    ["Student", "D", "d@example.invalid", "0074"],
]


def pose(draw):
    """A sun at `speed` drives a carrier through a ratio of 4, and the carrier a shaft through 5."""
    speed = float(draw.whole(1000, 900_000, 20))
    return Problem(
        f"The sun turns at {speed:g} rpm.",
        Solution("Two stages"),
        carrier=Question("Carrier", speed / 4, "rpm"),
        shaft=Question("Shaft", speed / 20, "rpm", follows="carrier / 5"),
        planets=Question("Planets", 300),
    )


TWO_STAGES = Kind("two-stages", "foundations", "Two stages", pose)


@pytest.fixture
def work(tmp_path):
    return set_work(write(tmp_path / "list.csv", LISTED), [TWO_STAGES], "s", points={"Q1": 10, "Q1c": 2})


@pytest.fixture
def answers(work, tmp_path):
    """A is right. B slips once, carries on rightly, and is one out in a count. C cannot be read. D is absent."""
    a, b, c, _ = (sheet.questions["Q1a"].value for sheet in work.sheets)
    rows = [
        ["Email", "Q1a", "Q1b", "Q1c"],
        ["A@example.invalid", a * 1.009, a / 5, 300],
        ["b@example.invalid", b * 1.5, b * 1.5 / 5, 301],
        ["c@example.invalid", c, "<i>see my paper</i>", 300],
    ]
    return write(tmp_path / "in.csv", rows)


def decide(marks, path, decision, **changed):
    (row,) = records(marks.to_settle())
    return write(path, [row.keys(), (row | {"Decision": decision} | changed).values()])


def test_the_gradebook_has_addresses_points_and_blanks(work, answers):
    grades = records(work.mark(answers).gradebook())
    assert [(row["Email address"], row["ID number"]) for row in grades] == [tuple(row[2:]) for row in LISTED[1:]]
    assert [(row["Points"], row["Percent"], row["Status"]) for row in grades] == [
        ("10", "100", ""),
        ("4", "40", ""),
        ("", "", "1 to settle"),
        ("", "", "absent"),
    ]
    assert grades[2]["Student"] == f"'{HOSTILE} C"


def test_the_file_of_marks_has_each_total_under_its_own_heading(work, answers):
    rows = records(work.mark(answers).to_csv())
    assert [(row["right"], row["not marked"]) for row in rows] == [("3", "0"), ("1", "0"), ("2", "1"), ("0", "0")]
    assert "Q1b: Right by follow-through, for your own earlier answer to “Carrier”" in rows[1]["reasons"]


@pytest.mark.parametrize(
    ("factor", "outcome"), [(0.9905, "right"), (1.0095, "right"), (0.989, "wrong"), (1.011, "wrong")]
)
def test_an_answer_may_miss_by_one_per_cent(factor, outcome):
    assert Question("Speed", 458.3, "rpm").check(458.3 * factor).outcome == outcome


@pytest.mark.parametrize("typed", [{"carrier": 100, "shaft": 25}, {"carrier": 0, "shaft": 0}, {"shaft": 20}])
def test_what_does_not_follow_earns_nothing(typed):
    assert TWO_STAGES.make(1).check(typed).verdicts["shaft"].outcome == "wrong"


def test_points_can_be_changed_when_marking(work, answers):
    grades = records(work.mark(answers, points={"Q1b": 0}).gradebook())
    assert [(row["Points"], row["Out of"]) for row in grades[:3]] == [("6", "6"), ("0", "6"), ("6", "6")]


@pytest.mark.parametrize("points", [{"Q2": 1}, {"Q1": -1}, {"Q1": 1, "Q1a": 2}, {"Q1": 0}, [1, 2]])
def test_points_that_make_no_sense_are_refused(points):
    with pytest.raises(DesignError, match="points"):
        set_work(1, [TWO_STAGES], "s", points=points)


@pytest.mark.parametrize(("decision", "points"), [("Right", "10"), ("wrong", "6"), ("1,5", "7.5"), ("50 %", "8")])
def test_a_decision_is_read_back(decision, points, work, answers, tmp_path):
    settled = decide(work.mark(answers), tmp_path / "settle.csv", decision, Comment="Seen on paper.")
    marks = work.mark(answers, settled=settled)
    assert records(marks.gradebook())[2]["Points"] == points
    assert "Seen on paper." in marks[2].reasons
    marks.to_settle(settled)
    assert work.mark(answers, settled=settled).gradebook() == marks.gradebook()


@pytest.mark.parametrize(
    ("decision", "changed", "cause"),
    [
        ("maybe", {}, "must be right, wrong"),
        ("5", {}, "from 0 to 4"),
        ("sheet 9", {}, "no sheet 9"),
        ("right", {"No.": "1"}, "no one student"),
        ("right", {"Part": "Q7"}, "the part must be"),
        ("right", {"Answer": "typed: 12"}, "the answer is now"),
    ],
)
def test_a_decision_that_does_not_fit_is_refused(decision, changed, cause, work, answers, tmp_path):
    settled = decide(work.mark(answers), tmp_path / "settle.csv", decision, **changed)
    with pytest.raises(DesignError, match=f"row 2 of 'settle.csv'.*{cause}"):
        work.mark(answers, settled=settled)


def test_no_file_of_the_lecturers_is_written_over(work, answers, tmp_path):
    marks = work.mark(answers)
    settled = decide(marks, tmp_path / "settle.csv", "right")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for writer in marks.gradebook, marks.to_settle:
        for path in answers, settled, tmp_path / "list.csv":
            with pytest.raises(DesignError):
                writer(path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_each_student_has_a_sheet_and_feedback_in_which_names_stay_text(work, answers, tmp_path):
    work.save(tmp_path)
    work.mark(answers).save_feedback(tmp_path / "feedback")
    stems = ["001-Student-A", "002-Student-B", "003-1-1-b-x-b-C", "004-Student-D"]
    for folder, word in ("sheets", "sheet"), ("feedback", "feedback"):
        files = sorted((tmp_path / folder).iterdir())
        assert [file.name for file in files] == [f"{stem}-{word}.html" for stem in stems]
        a, b, c, d = pages = [BeautifulSoup(file.read_bytes(), "html.parser") for file in files]
        assert HOSTILE in c.h1.text and not c(["b", "i"])
        assert [page.text.count("@example.invalid") for page in pages] == [1] * 4
    assert "10 of 10 points, which is 100 %" in a.text and work.sheets[0].problems[0].statement in a.text
    assert "follow-through" in b.text and "<i>see my paper</i>" in c.text
    assert "Result" in b.text and "Result" not in d.text


def test_a_comment_waits_for_its_decision_and_the_file_stays_as_it_is(work, answers, tmp_path):
    settled = decide(work.mark(answers), tmp_path / "settle.csv", "", Comment="- ask on Monday")
    texts = []
    for _ in range(3):
        work.mark(answers, settled=settled).to_settle(settled)
        texts.append(settled.read_text(encoding="utf-8"))
    (row,) = records(texts[-1])
    assert row["Comment"] == "'- ask on Monday" and len(set(texts)) == 1


def test_answers_that_may_be_a_classmates_are_on_nobodys_page(tmp_path):
    answers = write(tmp_path / "in.csv", [["Name", "Q1a"], ["Student A", "777777"]])
    set_work(["Student A"] * 2, [TWO_STAGES], "s").mark(answers).save_feedback(tmp_path / "pages")
    pages = [path.read_text(encoding="utf-8") for path in (tmp_path / "pages").iterdir()]
    assert len(pages) == 2 and not any("777777" in page or "Result" in page for page in pages)


def test_a_project_whose_teeth_are_unknown_has_no_key_to_settle_by(tmp_path):
    answers = write(tmp_path / "in.csv", [["Sheet", "Q1a", "Q1b", "Q1c", "Q1d"], [1, "see paper", 48, 148, 3.846]])
    rows = records(set_work(1, "term-project", "s", edition=2).mark(answers).to_settle())
    assert {row["Key"] for row in rows} == {""}
