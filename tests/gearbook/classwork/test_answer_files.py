"""The files that classes send. The key of the two sheets is 1548 and 2635, then 1544 and 2470."""

import openpyxl
import pytest

from gearbook.problems import Kind, Problem, Question, set_work
from gearbook.solution import Solution
from gearlib import DesignError

from .classes import outcomes, right, write

RIGHT = ["right", "right"]
ABSENT = ["missing", "missing"]
MOODLE = '\ufeff"Last name","First name","Email address",State,"Started on",Grade/10.00,'


def marked(folder, text, students=("Student A", "Student B"), **options):
    (folder / "in.csv").write_text(text, encoding="utf-8")
    return set_work(students, "tabular-speeds", seed="s").mark(folder / "in.csv", **options)


def asking(**questions):
    kind = Kind(
        "own", "foundations", "Own", lambda draw: Problem(f"Case {draw.whole(1, 999)}", Solution(""), **questions)
    )
    return set_work(["Student A"], [kind], seed=1)


@pytest.mark.parametrize(
    "text",
    [
        "ID,Who are you?,Q1a,Q1b\n1,Student B,1544,2470\n2,Student A,1548,2635",
        "Student,Q1(a),Q1(b)\nStudent A,1548,2635\nStudent B,1544,2470",
        "Student;Q1a;Q1b\nStudent A;1548 RPM;≈2635\nStudent B;n = 1544;2470 rev/min",
        "Timestamp,Total score,Name,Name [Score],Q1a,Q1a [Score],Q1a [Feedback],Q1b,Q1b [Score]\n"
        "2026/03/02 10:15:01 AM GMT+2,0.00 / 0,Student A,-- / 0,1548,-- / 0,,2635,-- / 0\n"
        "2026/03/02 10:17:44 AM GMT+2,0.00 / 0,Student B,-- / 0,1544,-- / 0,,2470,-- / 0",
        MOODLE + '"Response 1"\nB,Student,b@example.invalid,Finished,,-,"part 1: 1544; part 2: 2470"\n'
        'A,Student,a@example.invalid,Finished,,-,"part 1: 1548; part 2: 2635"',
        MOODLE + '"Response 1","Response 2"\nA,Student,,Finished,,-,1548,2635\nB,Student,,Finished,,-,1544,2470',
        MOODLE + '"Question 1","Response 1","Right answer 1"\n'
        'A,Student,,Finished,,-,"a ___ b ___","part 1: 1548; part 2: 2635","part 1: *; part 2: *"\n'
        'B,Student,,Finished,,-,"a ___ b ___","part 1: 1544; part 2: 2470","part 1: *; part 2: *"',
        'Identifier,"Full name",Grade,"Online text"\n"Participant 2","Student A",,"1548; 2635  "\n'
        '"Participant 1","Student B",,"1544;2470"',
    ],
    ids=["row counter", "brackets", "units", "scores", "cloze", "a question a part", "with the questions", "worksheet"],
)
def test_right_answers_are_right_in_every_layout(text, tmp_path):
    assert outcomes(marked(tmp_path, text)) == [RIGHT, RIGHT]


def test_namesakes_are_told_apart_by_the_sheets_number(tmp_path):
    text = "No.,Student,Q1a,Q1b\n2,Student A,1544,2470\n1,Student A,1548,2635"
    assert outcomes(marked(tmp_path, text, ["Student A"] * 2)) == [RIGHT, RIGHT]


@pytest.mark.parametrize(
    "text",
    [
        "Student;Q1a;Q1b\nStudent A;1.548;2.635",
        "Student,Q1a,Q1b,Remark,Group\nStudent A,1548,3,2635,1",
        "ID,Q1a,Q1b\n1,1544,2470\n2,1548,2635",
        MOODLE + '"Response 1","Response 2","Response 3"\nA,Student,,,,-,24/20/64,"part 1: 1548; part 2: 2635",1',
    ],
    ids=["points as thousands", "decimal commas in a short row", "only a counter", "other questions too"],
)
def test_what_may_be_right_is_never_wrong(text, tmp_path):
    found = outcomes(marked(tmp_path, text))[0]
    assert "not marked" in found and "wrong" not in found


def test_the_response_that_holds_a_problem_can_be_named(tmp_path):
    text = MOODLE + '"Response 1","Response 2"\nA,Student,,,,-,24/20/64,"part 1: 1548; part 2: 1"'
    assert outcomes(marked(tmp_path, text, columns={"Q1": "Response 2"}))[0] == ["right", "wrong"]


def test_a_questions_text_in_a_students_row_is_no_heading(tmp_path):
    work = set_work(["Student A"], "design-simple", "s", edition=2)
    teeth = "/".join(question.printed for question in work.sheets[0].questions.values())
    row = f"A,Student,a@example.invalid,,,-,Give your teeth,{teeth},Give your teeth,1/1/1"
    (tmp_path / "in.csv").write_text(f"{MOODLE}Question 1,Response 1,Question 2,Response 2\n{row}", encoding="utf-8")
    assert work.mark(tmp_path / "in.csv")[0].ok


def test_responses_in_another_order_are_not_failed(tmp_path):
    work = set_work(["Student A"], ["tabular-speeds", "wolfrom-ratio"], "s", edition=2)
    cells = ["part 1: {}; part 2: {}".format(*right(problem)) for problem in work.sheets[0].problems]
    path = write(tmp_path / "in.csv", [["Name", "Response 1", "Response 2"], ["Student A", *reversed(cells)]])
    assert outcomes(work.mark(path)) == [["not marked"] * 4]
    assert work.mark(path, columns={"Q1": "Response 2", "Q2": "Response 1"})[0].ok


def test_a_per_cent_cell_is_read_as_it_is_shown(tmp_path):
    work = asking(share=Question("Share", 85.2, "%"), efficiency=Question("Efficiency", 0.852))
    book = openpyxl.Workbook()
    book.active.append(["Student", "Q1a", "Q1b"])
    book.active.append(["Student A", 0.852, 0.852])
    for cell in "B2", "C2":
        book.active[cell].number_format = "0.0%"
    book.save(tmp_path / "in.xlsx")
    assert outcomes(work.mark(tmp_path / "in.xlsx")) == [RIGHT]


@pytest.mark.parametrize("typed", ["2.16e8", "216", "216 million", "216000000"])
def test_millions_may_be_written_out(typed):
    assert Question("Life", 216.0, "million").check(typed).outcome == "right"


def test_a_refusal_shows_the_headings_and_pairs_none_with_a_part(tmp_path):
    with pytest.raises(DesignError, match="Student,Second,First") as refusal:
        marked(tmp_path, "Student,Second,First\nStudent A,2635,1548")
    assert "'Q1a': 'its heading'" in str(refusal.value)


@pytest.mark.parametrize(
    ("attempt", "expected"), [("first", ["wrong", "right"]), ("last", RIGHT), (None, ["not marked", "right"])]
)
def test_the_lecturer_chooses_the_attempt_and_its_date_decides(attempt, expected, tmp_path):
    text = MOODLE + (
        '"Response 1"\nA,Student,,Finished,"2 January 2027  9:05 AM",-,"part 1: 1548; part 2: 2635"\n'
        'A,Student,,Finished,"24 December 2026  10:42 PM",-,"part 1: 7; part 2: 2635"\n'
        'A,Student,,"In progress","3 January 2027  9:05 AM",-,"part 1: 9; part 2: "\n'
        'A,Student,,Finished,"4 January 2027  9:05 AM",-,-'
    )
    assert outcomes(marked(tmp_path, text, attempt=attempt)) == [expected, ABSENT]


def test_accents_do_not_matter_but_a_misspelt_name_is_not_guessed(tmp_path):
    text = "Student,Q1a,Q1b\nJose Etudiant,1548,2635\nStudnet B,1544,2470"
    marks = marked(tmp_path, text, ["José Étudiant", "Student B"])
    assert outcomes(marks) == [RIGHT, ABSENT]
    assert "Is it Student B?" in marks.unknown["Studnet B"]
    assert "Nobody in the class is Studnet B" in str(marks.grades())


def test_a_mark_is_true_only_if_all_is_right_and_a_dash_is_no_answer(tmp_path):
    marks = marked(tmp_path, "Student,Q1a,Q1b\nStudent A,1548,2635\nStudent B,n/a,-")
    assert (len(marks), [bool(mark) for mark in marks], marks.missing) == (2, [True, False], ("Student B",))
    assert not marked(tmp_path, "Student,Q1a,Q1b\nStudent A,1,1")[0].ok
