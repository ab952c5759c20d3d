"""Whole chapters in the site's JupyterLite, against their stored outputs."""

import nbformat
import openpyxl
import pytest

from book._ext.running import ROOT
from gearbook import CHAPTERS, methods, problems
from tools.browsing import served

from ..book.answering import is_answer, unexpected_errors
from ..gearbook.classwork.classes import perfect_rows, records, write
from . import notebook_steps as steps
from .notebook_steps import IDLE

pytestmark = pytest.mark.browser


def texts(cells):
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", ())]
    return ["".join(data[kind]) for data in outputs for kind in ("text/markdown", "text/latex") if kind in data]


def test_a_stored_solution_reads_whole_and_links_work_before_anything_is_run(built, python_page):
    page = python_page
    page.set_default_timeout(300_000)
    with served(built.parent) as host:  # so that the site lies in a folder, as on GitHub Pages
        page.goto(f"{host}/{built.name}/notebooks/diameter-stepped.html")
        page.get_by_text("Run in your browser").click()
        job = page.locator(".jp-OutputArea-output p", has_text="The job.").first
        assert job.text_content() == methods.least_diameter().markdown().partition("\n")[0].replace("**", "")
        for place in ("minimum-diameter", "a-table-of-trials"):  # in the references, and in another chapter
            with page.expect_popup() as opened:
                page.locator(f".jp-Notebook a[href$='.html#{place}']").first.click()
            opened.value.locator(f"#{place}:target").wait_for()
            opened.value.close()
        steps.check_link(page, "fig-diameter-stepped-descent")


# The chapter on lost motion measures outlines with Shapely, which a copy of Pyodide may lack.
@pytest.mark.parametrize("chapter", [chapter for chapter in CHAPTERS if chapter != "lost-motion"])
def test_run_all_works_whatever_the_answers(chapter, site, python_page, faults):
    page = python_page
    page.set_default_timeout(300_000)
    page.goto(f"{site}/notebooks/{chapter}.html")
    page.get_by_text("Run in your browser").click()
    page.wait_for_function(IDLE)
    steps.answer_carelessly(page)
    steps.run_all(page)
    cells = steps.cells_of(page)
    assert all("ZeroDivisionError" in str(cell["outputs"]) for cell in filter(is_answer, cells))
    outputs = [output for cell in cells if not is_answer(cell) for output in cell.get("outputs", ())]
    assert unexpected_errors(cells) == []
    # On a busy machine a search shows its progress, and leaves blanks when it wipes that line.
    assert [output for output in outputs if output.get("name") == "stderr" and "".join(output["text"]).strip()] == []
    assert texts(cells) == texts(nbformat.read(ROOT / "notebooks" / f"{chapter}.ipynb", as_version=4).cells)
    assert [fault for fault in faults if fault.startswith("request to")] == []
    if chapter == "compound-trains":
        steps.check_that_enter_checks(page)
        steps.check_coming_back(page)
        check_that_renaming_brings_back_the_published_chapter(page, chapter)


def check_that_renaming_brings_back_the_published_chapter(page, chapter):
    page.locator(".jp-DirListing-item", has_text=f"{chapter}.ipynb").click(button="right")
    page.get_by_role("menuitem", name="Rename").click()
    page.locator(".jp-DirListing-editor").fill("mine.ipynb")
    page.keyboard.press("Enter")
    page.locator(".lm-DockPanel-tabBar").get_by_text("mine.ipynb").wait_for()
    page.reload()
    page.locator(".jp-DirListing-item", has_text="mine.ipynb").wait_for()
    page.locator(".jp-DirListing-item", has_text=f"{chapter}.ipynb").dblclick()
    page.wait_for_function(f"{steps.NOTEBOOK}?.context?.isReady && {steps.NOTEBOOK}.title.label == '{chapter}.ipynb'")
    assert {cell["source"] for cell in filter(is_answer, steps.cells_of(page))} == {"# Your answer"}


def test_a_lecturer_sets_and_marks_a_class_and_nothing_leaves_the_browser(site, python_page, faults, tmp_path):
    book = openpyxl.Workbook()
    for row in ["Name", "Email address"], ["Студент Бета", "b@example.invalid"], ["Student A", "a@example.invalid"]:
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    work = problems.set_work(tmp_path / "list.xlsx", ["read-a-scheme", "term-project"], "spring", edition=2)
    write(tmp_path / "in.csv", perfect_rows(work)[:2])
    page = python_page
    page.set_default_timeout(300_000)
    page.on("request", lambda request: request.method == "GET" or "/api/drive" in request.url or faults.append(request))
    page.goto(f"{site}/book/teaching.html")
    page.get_by_role("link", name="in your browser").click()
    page.wait_for_function(IDLE)
    page.locator(".jp-FileBrowser-crumbs [title=class]").wait_for()
    with page.expect_file_chooser() as chooser:
        page.get_by_title("Upload Files").click()
    chooser.value.set_files([tmp_path / "list.xlsx", tmp_path / "in.csv"])
    page.locator(".jp-DirListing-item", has_text="in.csv").wait_for()
    run_with = """async typed => {
        const cell = [...jupyterapp.shell.currentWidget.model.cells].find(cell => cell.metadata.tags == "parameters");
        cell.sharedModel.setSource(`${cell.sharedModel.getSource()}\\n${typed}`);
        await jupyterapp.commands.execute("notebook:run-all-cells");
    }"""
    page.evaluate(run_with, 'class_list = "list.xlsx"; kinds = ["read-a-scheme", "term-project"]; seed = "spring"')
    page.evaluate(run_with, 'answers = "in.csv"')
    page.locator(".jp-DirListing-item", has_text="test-1-grades.csv").click(button="right")
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="Download", exact=True).click()
    grades = records(download.value.path().read_text(encoding="utf-8"))
    assert [(row["Email address"], row["Percent"]) for row in grades] == [
        ("b@example.invalid", "100"),
        ("a@example.invalid", ""),
    ]
    assert [fault for fault in faults if str(fault).startswith(("request to", "<Request"))] == []
