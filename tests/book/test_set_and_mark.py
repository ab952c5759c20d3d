"""The lecturer's notebook, used on three days: to set work, to mark it, and to settle what was not marked."""

import zipfile

import nbformat
import pytest

from book._ext.site.portable import SET_AND_MARK
from gearbook import problems

from ..gearbook.classwork.classes import perfect_rows, records, write


@pytest.fixture
def run(tmp_path, monkeypatch):
    def run_all(**typed):
        variables = {}
        for cell in nbformat.read(SET_AND_MARK, as_version=4).cells:
            if cell.cell_type == "code":
                exec(cell.source, variables)
                variables |= typed if "parameters" in cell.metadata.get("tags", ()) else {}

    monkeypatch.chdir(tmp_path)
    return run_all


def percents(path):
    return [row["Percent"] for row in records(path.read_text(encoding="utf-8"))]


def test_a_class_goes_from_list_to_gradebook_after_a_try_with_the_example(run, tmp_path, capsys):
    run()
    assert percents(tmp_path / "example-grades.csv") == ["100", "85.71", "", ""]

    listed = [["Name", "Email"], ["Student X", "x@example.invalid"], ["Student Y", "y@example.invalid"]]
    write(tmp_path / "list.csv", listed)
    job = {"class_list": "list.csv", "kinds": ["tabular-speeds"]}
    run(**job)
    assert "sheets/002-Student-Y-sheet.html" in zipfile.ZipFile(tmp_path / "test-1.zip").namelist()
    work = problems.load_work("test-1")
    assert work.seed != problems.load_work("example").seed

    rows = perfect_rows(work)
    rows[2][-1] = "ask me"
    write(tmp_path / "in.csv", rows)
    write(tmp_path / "list.csv", [listed[0], listed[2]])  # the list no longer matters
    run(**job, answers="in.csv")
    assert percents(tmp_path / "test-1-grades.csv") == ["100", ""]

    (row,) = records((tmp_path / "test-1-to-settle.csv").read_text(encoding="utf-8"))
    write(tmp_path / "test-1-to-settle.csv", [row.keys(), (row | {"Decision": "0.5"}).values()])
    run(**job, answers="in.csv")
    assert percents(tmp_path / "test-1-grades.csv") == ["100", "75"]
    assert len(zipfile.ZipFile(tmp_path / "test-1-feedback.zip").namelist()) == 2

    write(tmp_path / "list.csv", [*listed, ["Student Z", "z@example.invalid"]])
    (tmp_path / "test-1-to-settle.csv").rename(tmp_path / "late-to-settle.csv")
    (tmp_path / "late-to-settle (1).csv").touch()
    run(**job, answers="in.csv", folder="late", seed=work.seed)
    assert percents(tmp_path / "late-grades.csv") == ["100", "75", ""]
    assert "late-to-settle (1).csv is not read" in capsys.readouterr().out


def test_answers_are_never_marked_on_newly_drawn_numbers(run):
    with pytest.raises(FileNotFoundError, match="work.json"):
        run(class_list="list.csv", answers="in.csv")
