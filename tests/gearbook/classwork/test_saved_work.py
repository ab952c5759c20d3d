"""Work that is marked on another day, or after its class list has changed."""

import json
import re
from pathlib import Path

import pytest

from gearbook.problems import load_work, set_work
from gearlib import DesignError

from .classes import KINDS, names, outcomes, perfect_rows, records, right, write

STORED = Path(__file__).with_name("work-format-4.json")


def test_saved_work_comes_back_whole(tmp_path):
    listed = [["Name", "Email", "Student ID"], ["Студент Бета", "b@example.invalid", "007"], ["Student A", "", "12"]]
    work = set_work(write(tmp_path / "list.csv", listed), KINDS, "s", edition=2, points={"Q2": 5})
    work.save(tmp_path / "test", title="Test 1")
    again = load_work(tmp_path / "test")
    assert (again.students, again.points, again.title) == (work.students, work.points, "Test 1")
    assert again.table().rows == work.table().rows
    again.save(tmp_path / "test")  # refused if any byte differed


@pytest.mark.slow
def test_a_stored_file_of_format_4_still_gives_its_key():
    stored = json.loads(STORED.read_bytes())
    for sheet, entry in zip(load_work(STORED).sheets, stored["sheets"], strict=True):
        assert {label: each.value for label, each in sheet.questions.items()} == pytest.approx(entry["key"])


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[:200], "damaged"),
        (lambda text: "[]", "damaged"),
        (lambda text: text.replace('"format": 4', '"format": 5'), "format 5"),
        (lambda text: text.replace('"Q1a": 1547', '"Q1a": 1574'), "Q1a of sheet 1"),
        (lambda text: text.replace("tabular-speeds", "gears"), "gears"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused(damage, cause, tmp_path):
    set_work(1, "tabular-speeds", "s").save(tmp_path)
    file = tmp_path / "work.json"
    file.write_text(damage(file.read_text()))
    with pytest.raises(DesignError, match=cause):
        load_work(tmp_path)


@pytest.mark.parametrize("count", [12, pytest.param(60, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("kinds", "edition"), [(KINDS, 1), (KINDS, 2), ("design-simple", 2)])
def test_dropping_a_student_fails_no_perfect_paper(kinds, edition, count, tmp_path):
    listed = names(count)
    answers = write(tmp_path / "in.csv", perfect_rows(set_work(listed, kinds, "s", edition=edition)))
    del listed[4]
    marks = set_work(listed, kinds, "s", edition=edition).mark(answers)
    assert {outcome for row in outcomes(marks) for outcome in row} <= {"right", "not marked"}
    if edition == 2:
        assert sum(mark.ok for mark in marks) >= count - 2
    else:
        assert all(marks[:4])
        assert [int(re.search(r"fit sheet (\d+)", mark.reasons)[1]) for mark in marks[4:]] == [*range(6, count + 1)]


def test_swapped_sheets_are_named_and_then_marked_as_the_lecturer_says(tmp_path):
    work = set_work(names(8), KINDS, "s", edition=2)
    rows = perfect_rows(work)
    rows[1][1:], rows[2][1:] = rows[2][1:], rows[1][1:]
    rows[1][-1] = "1"  # a slip on the other's sheet does not hide the swap
    answers = write(tmp_path / "in.csv", rows)
    marks = work.mark(answers)
    assert "sheet 2 (Student 002)" in marks[0].reasons and "sheet 1 (Student 001)" in marks[1].reasons
    first, second = records(marks.to_settle())
    decided = [first.keys(), (first | {"Decision": "sheet 2"}).values(), (second | {"Decision": "wrong"}).values()]
    marks = work.mark(answers, settled=write(tmp_path / "settle.csv", decided))
    parts = len(work.points)
    assert [mark.total() for mark in marks[:3]] == [parts - 1, 0, parts]


def test_a_paper_of_plain_mistakes_is_marked_wrong(tmp_path):
    work = set_work(names(20), KINDS, "s", edition=2)
    rows = [["Student", *work.points]]
    rows += [[sheet.student, *(1.37 * each.value for each in sheet.questions.values())] for sheet in work.sheets]
    assert not any(mark.total("not marked") for mark in work.mark(write(tmp_path / "in.csv", rows)))


@pytest.mark.slow
def test_in_a_term_project_a_slip_in_the_teeth_is_marked_and_a_swap_is_not(tmp_path):
    work = set_work(names(40), "term-project", "s", edition=2)
    heading, *rows = perfect_rows(work)
    swapped = [[row[0], *rows[place - 7][1:]] for place, row in enumerate(rows)]
    marks = work.mark(write(tmp_path / "in.csv", [heading, *swapped]))
    owners = [re.search(r"fit sheet \d+ \((.+?)\)", mark.reasons)[1] for mark in marks]
    assert owners == [rows[place - 7][0] for place in range(40)]

    slipped = []
    for sheet, (name, sun, planet, ring, *_) in zip(work.sheets, rows, strict=True):
        teeth = [int(sun), int(planet) + 3, int(ring) + 6]
        own = sheet.problems[0].worked_for(dict(zip(["sun", "planet", "ring"], teeth, strict=True)))
        slipped.append([name, *teeth, *right(own)[3:]])
    marks = work.mark(write(tmp_path / "in.csv", [heading, *slipped]))
    assert {(mark.total(), mark.total("not marked")) for mark in marks} == {(len(work.points) - 3, 0)}
