"""A class is marked alike however its file was saved, and a doubtful cell never gets a mark."""

import copy
import csv
import datetime
import io
import pickle
import sys
import zipfile

import pytest
from openpyxl import Workbook

from gearlib import DesignError, Simple, Stepped
from gearlib.course import Assignment, make_assignments, mark_class

NAMES = ["Мар'яна Їжак", "Пётр Ильин", "Student C"]
ROWS = [["student", "teeth", "shifts"], [NAMES[0], "18/18/54", ""], [NAMES[1], "19/17/56", "0.617 0.802 0.501"]]
ROWS += [[NAMES[2], "18/54/18/90", "0"]]
VERDICTS = ["passes", "passes", "fails"]
ADA = [Assignment(Simple, "75/19", 0.02, shifted=True, student="Ada King")]  # 18/18/54 passes; 19/17/56 with shifts


def tasks(names=NAMES):
    kinds = [(Simple, 4), (Simple, "75/19"), (Stepped, 25)]
    return [Assignment(*kinds[i], shifted=True, number=i + 1, student=name) for i, name in enumerate(names)]


def joined(rows, separator=",", end="\n"):
    return "".join(separator.join(row) + end for row in rows)


def verdicts(marks):
    return [entry.verdict for entry in marks]


@pytest.fixture
def save(tmp_path):
    def save(content, *more_sheets):
        if isinstance(content, list):
            book = Workbook()
            for rows in (content, *more_sheets):
                sheet = book.create_sheet()
                for row in rows:
                    sheet.append(row)
            book.save(tmp_path / "answers.xlsx")
            return tmp_path / "answers.xlsx"
        (tmp_path / "answers.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "answers.csv"

    return save


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1251", "koi8_u"])
def test_any_encoding_and_separator(save, encoding, separator):
    marks = mark_class(tasks(), save(joined(ROWS, separator, "\r\n").encode(encoding)))
    assert [(entry.student, entry.ok) for entry in marks] == list(zip(NAMES, [True, True, False], strict=True))
    assert verdicts(marks) == VERDICTS and marks[2].reasons[0].startswith("Ratio: The ratio is 16")


@pytest.mark.parametrize(("name", "encoding"), [("Zoë Müller", "cp1252"), ("Łucja Żak", "cp1250"), ("Ян", "cp1251")])
def test_the_names_decide_the_code_page(save, name, encoding):
    assert mark_class(tasks([name]), save(f"student,teeth\n{name},18/18/54".encode(encoding)))[0].ok


@pytest.mark.parametrize(
    "content",
    [
        "```\n" + joined(ROWS).replace("Student C", "Student\0 C") + "```\n\x1a",
        "sep=;\n" + joined(ROWS, ";"),
        "Student answers, teeth and shifts\n\n" + joined(ROWS, ";", "\r;;\r"),
        joined(ROWS).upper().replace("'", "’").replace("Ё", "Е"),
        joined(["", *row[::-1], "x"] for row in [ROWS[0], *ROWS[:0:-1]]),
        joined([[" Student name ", "Teeth (sun/planet/ring)", "Profile shifts:"], *ROWS[1:]], " , "),
        joined(ROWS[:2]) + joined(row[::-1] for row in [ROWS[0], *ROWS[2:]]),
        joined(ROWS).replace("Пётр Ильин", "Ильин, Пётр").replace("Student C", "3.0"),
        joined(ROWS).replace("18/18/54,", '18/18/54,,"late'),
        [["Group 2"], [], *ROWS[:3], [3, "18/54/18/90", 0]],
    ],
)
def test_any_layout(save, content):
    marks = mark_class(tasks(), save(content))
    assert verdicts(marks) == VERDICTS and marks.missing == marks.unknown == marks.repeated == ()


def test_every_sheet_with_a_header_is_read(save):
    assert verdicts(mark_class(tasks(), save(ROWS[:2], [["notes"]], [ROWS[0], *ROWS[2:]]))) == VERDICTS


@pytest.mark.parametrize(
    ("header", "row", "verdict"),
    [
        ("teeth", "18,18,54", "passes"),
        ("teeth", "18,19,56", "fails"),
        ("teeth", "18,18,54,20", "not marked"),
        ("teeth", "18,18", "not marked"),
        ("teeth,shifts", "18,18,54", "passes"),
        ("teeth,shifts", "19,17,56,0.617,0.802,0.501", "passes"),
        ("teeth,shifts", "19/17/56,0,617 0,802 0,501", "passes"),
        ("teeth,shifts", "18/18/54,0,0.9,0", "fails"),
        ("teeth,shifts", "19/17/56,,0.617,0.802,0.501", "not marked"),
        ("teeth,shifts,group,year", "18/18/54,0,0.9,0", "not marked"),
        ("teeth,shifts,group,year", "18/18/54,0,12,2026", "passes"),
        ("teeth,note", "18/18/54,neat, 2 days late", "passes"),
        ("teeth,note,shifts,group", "19/17/56,neat,,0.617 0.802 0.501,2", "not marked"),
        ("note,teeth", "neat, late,18/18/54", "not marked"),
        ("note,teeth", "-,18/18/54", "passes"),
        ("teeth", "18/18/9", "fails"),
        ("teeth", "see my paper", "not marked"),
        ("teeth", "", "missing"),
    ],
)
def test_unquoted_commas_never_give_a_wrong_mark(save, header, row, verdict):
    assert verdicts(mark_class(ADA, save(f"student,{header}\nAda King,{row}\n"))) == [verdict]


@pytest.mark.parametrize(
    "cell",
    [datetime.date(1948, 12, 18), datetime.time(18, 18, 54), datetime.timedelta(hours=24, minutes=20, seconds=64)]
    + [17885, 1.01462963, "0,763125", "12/18/1948", "18.12.2048", "18.12.48", "2048-12-18", "2048-12-18T00:00:00"]
    + [
        "12/18/1948 0:00",
        "18-Dec-48",
        "Dec 18, 1948",
        "18 дек 48",
        "24:21:04",
        "24:21:15",
        "6:18:54 PM",
        "18:18",
        "12/18/48 0:00",
        "18/12/48",
    ],
)
def test_a_date_is_named_and_not_marked(save, cell):
    contents = [[["student", "teeth"], ["Ada King", cell]], f"student;teeth\nAda King;{cell}"]
    for content in contents[: 1 if isinstance(cell, datetime.time) else 2]:
        (entry,) = mark_class(ADA, save(content))
        assert entry.verdict == "not marked" and not entry.ok and "date or time" in entry.reasons[0]


def test_right_teeth_that_look_like_a_time_pass(save):
    assert mark_class(ADA, save("student,teeth\nAda King,18:18:54"))[0].ok


def test_a_formula_without_a_value_is_no_blank(save):
    assert verdicts(mark_class(ADA, save([ROWS[0], ["Ada King", "19/17/56", "=F2"]]))) == ["not marked"]


def test_missing_unknown_and_repeated_students(save):
    rows = "student,teeth\nAda,18/18/54\nada,18 18 54\nBea,19/17/56\nBea,18/18/54\nCyrill,18/72/18/108\n,18/18/54"
    marks = mark_class(tasks(["Ada", "Bea", "Cyril"]), save(rows))
    assert verdicts(marks) == ["passes", "not marked", "missing"]
    assert (marks.missing, marks.unknown, marks.repeated) == (("Cyril",), ("Cyrill", ""), ("Ada", "Bea"))
    assert "row 4 (fails), row 5 (fails)" in marks[1].reasons[0] and "Is it Cyril?" in repr(marks)
    assert marks[0].reasons == ("Repeated in row 2, row 3.",) and marks[1:].repeated == ("Bea",)
    for clone in (copy.deepcopy(marks), pickle.loads(pickle.dumps(marks))):
        assert clone == marks and clone[0].report.ok


def test_namesakes_and_numbers(save):
    assert verdicts(mark_class(tasks(["Ada", "Ada"]), save("student,teeth\nAda,18/18/54"))) == ["not marked"] * 2
    marks = mark_class(tasks(["007", "1"]), save([["student", "teeth"], [7, "18/18/54"], [2, "18/18/54"]]))
    assert verdicts(marks) == ["passes", "missing"] and marks.unknown == ("2",)
    marks = mark_class(make_assignments(3, 2026)[::2], save("student,teeth\n1,24:20:64\nAda,29/27/83"))
    assert [(entry.student, entry.ok) for entry in marks] == [("1", True), ("3", False)] and "no names" in repr(marks)


def test_the_csv_keeps_text_as_text_and_spares_the_answers(save, tmp_path):
    answers = save("student,teeth\nAda,18/18/54\n=1+1,<b>\n@x,1")
    marks = mark_class(tasks(["Ada", "=1+1"]), answers)
    rows = list(csv.reader(io.StringIO(marks.to_csv(decimal_comma=True)), delimiter=";"))
    assert rows[1] == ["1", "Ada", "passes", "18", "18", "54", "", ""]
    assert [row[1:3] for row in rows[2:]] == [["'=1+1", "not marked"], ["'@x", "unknown"]]
    assert "<b>" in repr(marks) and "<b>" not in marks.table().html()
    marks.to_csv(tmp_path / "marks.csv")
    assert (tmp_path / "marks.csv").read_text(encoding="utf-8-sig") == marks.to_csv()
    with pytest.raises(DesignError, match="holds the answers"):
        marks.to_csv(tmp_path / ".." / tmp_path.name / "answers.csv")
    assert answers.read_text().startswith("student,teeth")


def zipped(name):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr(name, "")
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "it is empty"),
        (b"Ada,18/18/54", "no header .* 'Ada,18/18/54'"),
        (b"No.,Surname,teeth", "no header"),  # the number may only count the rows
        (b"student,teeth,Teeth", "2 columns of teeth"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"\.xls file"),
        (zipped("content.xml"), "neither CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "neither CSV"),
        (zipped("xl/workbook.xml"), "damaged"),
    ],
    ids=range(8),
)
def test_a_file_that_cannot_be_read(save, content, cause):
    with pytest.raises(DesignError, match=cause):
        mark_class(ADA, save(content))


def test_nonsense_names_its_cause(save, tmp_path, monkeypatch):
    workbook = save(ROWS)
    for arguments, cause in [((ADA, tmp_path / "x.csv"), "x.csv"), ((ADA, 3), "path"), (([], workbook), "tasks")]:
        with pytest.raises(DesignError, match=cause):
            mark_class(*arguments)
    with pytest.raises(DesignError, match="encoding"):
        mark_class(ADA, save("x"), encoding="ansi-9")
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(DesignError, match="needs openpyxl"):
        mark_class(ADA, workbook)


def test_a_misspelt_name_gets_its_hint_in_any_order_of_words(save):
    assert "Is it Müller, Jörg?" in repr(
        mark_class(tasks(["Müller, Jörg"]), save("student;teeth\nJorg Mueller;18/18/54"))
    )
