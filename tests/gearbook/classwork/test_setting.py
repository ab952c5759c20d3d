"""Sheets, keys and marks for a class."""

import csv
import io

import openpyxl
import pytest
from bs4 import BeautifulSoup

from gearbook import CHAPTERS, problems
from gearbook.problems import KINDS, PRACTICE_SEEDS, set_work
from gearlib import DesignError

NAMES = ["Студент Перший", "=Second <b>$x$</b>", "Third Student"]
CHOSEN = ["tabular-speeds", "inertia-at-the-sun"]


@pytest.fixture(scope="module")
def work():
    return set_work(NAMES, CHOSEN, "spring")


def right(sheet):
    return [f"{question.value:.4g}" for question in sheet.questions.values()]


def outcomes(work, folder, text, encoding="utf-8", **options):
    (folder / "in.csv").write_text(text, encoding=encoding)
    marks = work.mark(folder / "in.csv", **options)
    return [[verdict.outcome for verdict in mark.verdicts.values()] for mark in marks.marks]


@pytest.mark.slow
def test_no_student_gets_the_practice_numbers_or_another_students():
    work = set_work(12, CHAPTERS, seed=1)
    for place, kind in enumerate(KINDS.values()):
        statements = {sheet.problems[place].statement for sheet in work.sheets}
        assert len(statements) == 12, kind.name
        assert not statements & {problems.make(kind, seed).statement for seed in PRACTICE_SEEDS}


def test_a_late_student_changes_nobodys_numbers_but_another_seed_does(work):
    assert set_work([*NAMES, "Late"], CHOSEN, "spring").table().rows[:3] == work.table().rows
    assert set_work(NAMES, CHOSEN, "autumn").table().rows != work.table().rows


@pytest.mark.parametrize(("students", "lines"), [(2, 2), (["Student A", "Student B"], 0)])
def test_only_a_sheet_with_no_name_has_a_line_for_one(students, lines, tmp_path):
    problems.set_work(students, ["tabular-speeds"], seed="spring").save(tmp_path)
    assert (tmp_path / "sheets.html").read_text(encoding="utf-8").count("Name: _") == lines
    assert "Name: _" not in (tmp_path / "key.html").read_text(encoding="utf-8")


def test_sheets_have_names_as_text_and_only_the_key_has_the_working(work, tmp_path):
    work.save(tmp_path)
    sheets, key = (BeautifulSoup((tmp_path / f"{name}.html").read_bytes(), "html.parser") for name in ("sheets", "key"))
    assert [heading.text.split(" · ")[-1] for heading in sheets("h1")] == NAMES
    assert not sheets("b") and not key("b")
    assert "Result" not in sheets.text and key.text.count("Result") == 6
    assert "'=Second" in (tmp_path / "answers.csv").read_text(encoding="utf-8")


def test_every_formula_of_every_key_is_typeset(tmp_path):
    set_work(1, CHAPTERS, 1).save(tmp_path)
    key = BeautifulSoup((tmp_path / "key.html").read_bytes(), "html.parser")
    assert len(key("math")) > 200 and not {*"\\$&"} & {*key.body.text}


def test_the_blank_file_is_filled_in_marked_and_never_overwritten(work, tmp_path):
    work.save(tmp_path)
    path = tmp_path / "answers.csv"
    header, *rows = csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig")))
    book = openpyxl.Workbook()
    book.active.append(header)
    for row, sheet in zip(rows, work.sheets, strict=True):
        book.active.append([row[0], *map(float, right(sheet))])
    book.save(tmp_path / "answers.xlsx")
    assert [mark.total() for mark in work.mark(tmp_path / "answers.xlsx").marks] == [3, 3, 3]
    path.write_text("Student,Q1a\nThird Student,1")
    for replace in (lambda: work.save(tmp_path), lambda: work.mark(path).to_csv(path)):
        with pytest.raises(DesignError, match="another"):
            replace()
    assert path.read_text().endswith("Student,1")
    assert "'=Second" in work.mark(path).to_csv()


def test_a_ukrainian_export_with_decimal_commas_is_marked(work, tmp_path):
    first, second, third = (answer.replace(".", ",") for answer in right(work.sheets[0]))
    text = f"№;ПІБ;1а;1б;2а\n7;перший студент;{first};{second}1e3x;{third}\n8;Third Student;0;-;\n"
    assert outcomes(work, tmp_path, text, "cp1251") == [
        ["right", "not marked", "right"],
        ["missing"] * 3,
        ["wrong", "missing", "missing"],
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Student,Q1a,Q1b,Q2a\nThird Student,1,{1},3,5",
        "Student,Q1a,Q1b,Other\nThird Student,{0},{1},{2}",
        "Student,Q1a,Q1b,Q2a\nThird Student,{0},{1},{2}\nThird Student,{0},{1},1",
        "Student #,Student name,Q1a,Q1b,Q2a\n3,Somebody Else,1,1,1",
        "Student,Q1a,Q1b,Q2a\nThird Student,{0},{1},03.05.2026",
    ],
)
def test_in_doubt_an_answer_is_not_marked(text, work, tmp_path):
    found = outcomes(work, tmp_path, text.format(*right(work.sheets[2])))[2]
    assert found[2] == "not marked" and "wrong" not in found


def test_other_headings_can_be_named(work, tmp_path):
    text = f"Who,Speed\nThird Student,{right(work.sheets[2])[0]}"
    with pytest.raises(DesignError, match="Who,Speed"):
        outcomes(work, tmp_path, text)
    assert outcomes(work, tmp_path, text, columns={"student": "Who", "Q1a": "Speed"})[2][0] == "right"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((3, [], 1), "kinds"),
        ((3, "gears", 1), "kind"),
        ((3, "tabular-speed", 1), "Is it 'tabular-speeds'"),
        ((3, CHOSEN, None), "seed"),
    ],
)
def test_nonsense_names_its_cause(arguments, cause):
    with pytest.raises(DesignError, match=cause):
        set_work(*arguments)


def test_the_printed_key_has_every_answer_and_plain_tolerances(tmp_path):
    work = set_work(["Student A", "Student B"], ["tabular-speeds", *CHAPTERS[-2:]], seed="s")
    work.save(tmp_path)
    summary, *keys = BeautifulSoup((tmp_path / "key.html").read_bytes(), "html.parser")("section")
    assert [cell.text for cell in keys[0](class_="box")[:2]] == ["1548 ±\u00a015", "2635 ±\u00a026"]
    for sheet, key in zip(work.sheets, keys, strict=True):
        rows = [table("tr")[sheet.number]("td")[2:] for table in summary("table")]
        assert max(map(len, rows)) <= 7 < len(work.points)
        for cells in [cell for row in rows for cell in row], key(class_="box"):
            printed = [float(cell.text.split(" ±")[0].replace("−", "-")) for cell in cells]
            assert printed == pytest.approx([question.value for question in sheet.questions.values()], rel=6e-4)
        assert not any("e" in cell.text for cell in key(class_="box"))
