"""The widgets in a live JupyterLab, started here on copies of the notebooks."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time

import pytest

from ..book.answering import unexpected_errors
from . import notebook_steps as steps

pytestmark = pytest.mark.browser
# Every cell stays in the page, and JupyterLab asks no other host for news.
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@pytest.fixture(scope="module")
def lab(tmp_path_factory, pytestconfig):
    home, token = tmp_path_factory.mktemp("lab"), secrets.token_hex()
    for folder in ("notebooks", "book"):
        shutil.copytree(pytestconfig.rootpath / folder, home / "project" / folder)
    for name, values in SETTINGS.items():
        path = home / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    folders = {
        "JUPYTER_RUNTIME_DIR": "run",
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "spaces",
    }
    options = ["--no-browser", "--ip=127.0.0.1", "--expose-app-in-browser", "--LabApp.extension_manager=readonly"]
    options += ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    server = subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", *options, str(home / "project")],
        env=os.environ | {"JUPYTER_TOKEN": token} | {name: str(home / folder) for name, folder in folders.items()},
    )
    try:
        for _ in range(240):
            if list(home.glob("run/jpserver-*-open.html")):
                break
            time.sleep(0.25)
        (info,) = home.glob("run/jpserver-*.json")
        yield f"{json.loads(info.read_text())['url']}lab/tree/notebooks/{{}}.ipynb?reset&token={token}"
    finally:
        server.terminate()
        server.wait(30)


def run_chapter(page, address):
    page.goto(address)
    page.wait_for_function(steps.IDLE)
    steps.answer_carelessly(page)
    steps.run_all(page)
    cells = steps.cells_of(page)
    assert unexpected_errors(cells) == []
    assert [output for cell in cells for output in cell.get("outputs", ()) if output.get("name") == "stderr"] == []


def picture_changes(page, image, action):
    before = image.get_attribute("src")
    action()
    page.wait_for_function("([image, before]) => image.src != before", arg=[image.element_handle(), before])
    return image.evaluate("async image => { await image.decode(); return image.naturalWidth > 0; }")


def test_a_slider_redraws_its_picture_and_enter_checks_an_answer(lab, page):
    run_chapter(page, lab.format("stage-count"))
    explorer = page.locator(".widget-vbox:has(.noUi-handle)").first
    handle = explorer.locator(".noUi-handle").first
    key = "ArrowRight" if float(handle.get_attribute("aria-valuenow")) == 0 else "ArrowLeft"
    assert picture_changes(page, explorer.locator("img"), lambda: handle.press(key))
    steps.check_that_enter_checks(page)


def test_the_design_panel_answers_survives_a_bad_entry_and_leaves_a_still(lab, page):
    run_chapter(page, lab.format("design"))
    ratio = page.get_by_label("Ratio", exact=True)
    panel = page.locator(".jp-OutputArea-output", has=ratio)
    image = panel.locator("img").first

    def enter(text):
        ratio.fill(text)
        ratio.press("Enter")

    assert picture_changes(page, image, lambda: enter("16:1"))
    panel.get_by_text("Data sheet").wait_for()
    good = image.get_attribute("src")
    enter("<b>sixteen</b>")
    panel.get_by_text("<b>sixteen</b>").wait_for()
    assert image.get_attribute("src") == good
    steps.check_coming_back(page)


def test_links_lead_to_their_places_and_solutions_start_folded(lab, page):
    page.goto(lab.format("factors"))
    steps.check_link(page, "a-table-of-trials")
    page.locator(".jp-Notebook a[href*='references.md']").first.click()
    page.locator(".jp-MarkdownViewer h1", has_text="References").wait_for()
    folded = page.locator(".jp-Notebook :is(h4, h3:has-text('Aside:'))")
    assert page.locator(".jp-showHiddenCellsButton").count() == folded.count() > 0
