"""Class lists as Moodle and registries give them."""

import openpyxl
import pytest

from gearlib import DesignError
from gearlib.course import Student, make_assignments, mark_class, read_class


def listed(folder, text, encoding="utf-8"):
    (folder / "list.csv").write_text(text, encoding=encoding)
    return read_class(folder / "list.csv")


def test_moodles_participants_keep_their_addresses_and_a_second_group_adds_nobody(tmp_path):
    text = (
        '\ufeff"First name","Last name","Email address",Groups\nStudent,Alpha,s0@example.invalid,One\n'
        "Студент,Бета,s1@example.invalid,\nStudent,Alpha,s0@example.invalid,Two"
    )
    assert listed(tmp_path, text) == [
        Student(1, "Student Alpha", "s0@example.invalid"),
        Student(2, "Студент Бета", "s1@example.invalid"),
    ]


def test_a_registrys_list_keeps_its_ids_but_not_its_counter_title_or_total(tmp_path):
    text = "Група МТ-31\n\n№ п/п;ПІБ;Залікова книжка\n1;Студент Перший;00417\n2;Студентка Друга;00093\nУсього: 2"
    assert listed(tmp_path, text, "cp1251") == [
        Student(1, "Студент Перший", "", "00417"),
        Student(2, "Студентка Друга", "", "00093"),
    ]


@pytest.mark.parametrize("last", ["Total,,2", "Всього 2", "---"])
def test_a_last_line_that_is_no_student_gets_no_sheet(last, tmp_path):
    students = listed(tmp_path, f"Name,Email,Credits\nStudent A,a@example.invalid,1\nStudent B,,1\n{last}")
    assert [student.name for student in students] == ["Student A", "Student B"]


def test_each_sheet_of_a_workbook_may_hold_a_group(tmp_path):
    book = openpyxl.Workbook()
    for sheet, name, number in (book.active, "Alpha", 20260417), (book.create_sheet(), "Beta", 20260093):
        sheet.append(["Course name", "Student ID", "Surname", "Given name"])
        sheet.append(["Machines", number, name, "Student"])
    book.save(tmp_path / "list.xlsx")
    assert read_class(tmp_path / "list.xlsx") == [
        Student(1, "Student Alpha", "", "20260417"),
        Student(2, "Student Beta", "", "20260093"),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("Alpha\nBeta", "no names under a heading"),
        ("Name,Email\nAlpha, Student,a@example.invalid", "row 2"),
        ("Name,Email\nStudent A,a@example.invalid\nStudent B,A@example.invalid", "rows 2 and 3"),
    ],
)
def test_a_list_in_doubt_is_refused(text, cause, tmp_path):
    with pytest.raises(DesignError, match=cause):
        listed(tmp_path, text)


def test_design_tasks_are_not_failed_after_a_student_has_left(tmp_path):
    names = [f"Student {number:02}" for number in range(1, 16)]
    rows = [f"{task.student};{task.solutions()[0].label}" for task in make_assignments(names, seed=1)]
    (tmp_path / "in.csv").write_text("\n".join(["Student;Teeth", *rows]))
    del names[4]
    marks = mark_class(make_assignments(names, seed=1), tmp_path / "in.csv")
    assert [entry.verdict for entry in marks] == ["passes"] * 4 + ["not marked"] * 10
    assert "sheet 6 (Student 07)" in str(marks)
