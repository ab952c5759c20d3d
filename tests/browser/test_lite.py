"""Whole chapters in the site's JupyterLite, against their stored outputs."""

import nbformat
import pytest

from book._ext.running import ROOT
from gearbook import CHAPTERS, methods

pytestmark = pytest.mark.browser
IDLE = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"


def texts(cells):
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", ())]
    return ["".join(data[kind]) for data in outputs for kind in ("text/markdown", "text/latex") if kind in data]


def test_a_stored_solution_reads_whole_before_anything_is_run(site, python_page):
    page = python_page
    page.set_default_timeout(300_000)
    page.goto(f"{site}/notebooks/diameter-stepped.html")
    page.get_by_text("Run in your browser").click()
    page.wait_for_function(IDLE)
    job = page.locator(".jp-OutputArea-output p", has_text="The job.").first
    assert job.text_content() == methods.least_diameter().markdown().partition("\n")[0].replace("**", "")


# The chapter on lost motion measures outlines with Shapely, which a copy of Pyodide may lack.
@pytest.mark.parametrize("chapter", [chapter for chapter in CHAPTERS if chapter != "lost-motion"])
def test_run_all_works_with_nothing_typed(chapter, site, python_page, faults):
    page = python_page
    page.set_default_timeout(300_000)
    page.goto(f"{site}/notebooks/{chapter}.html")
    page.get_by_text("Run in your browser").click()
    page.wait_for_function(IDLE)
    page.evaluate("async () => { await jupyterapp.commands.execute('notebook:clear-all-cell-outputs'); }")
    page.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells'); }")
    cells = page.evaluate("jupyterapp.shell.currentWidget.model.toJSON().cells")
    outputs = [output for cell in cells for output in cell.get("outputs", ())]
    assert [output for output in outputs if output["output_type"] == "error" or output.get("name") == "stderr"] == []
    assert texts(cells) == texts(nbformat.read(ROOT / "notebooks" / f"{chapter}.ipynb", as_version=4).cells)
    assert [fault for fault in faults if fault.startswith("request to")] == []
