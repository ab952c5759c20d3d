"""What a student does with a notebook, in JupyterLab or in JupyterLite."""

from playwright.sync_api import expect

from ..book.answering import CARELESS

NOTEBOOK = "jupyterapp.shell.currentWidget"
IDLE = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
SOON = {"timeout": 60_000}


def command(page, name):
    page.evaluate("async name => { await jupyterapp.commands.execute(name); }", name)


def cells_of(page):
    return page.evaluate(f"{NOTEBOOK}.model.toJSON().cells")


def answer_carelessly(page):
    answers = f"[...{NOTEBOOK}.model.cells].filter(cell => cell.metadata.tags?.includes('answer'))"
    page.evaluate(f"text => {answers}.forEach(cell => cell.sharedModel.setSource(text))", CARELESS)


def run_all(page):
    """Run All, until the last cell of code has run. No solution may unfold."""
    command(page, "notebook:clear-all-cell-outputs")
    # Soon after a notebook opens, JupyterLab may have read the folded headings but not yet the others.
    unread = f"{NOTEBOOK}.content.widgets.forEach(cell => cell.headingCollapsed || (cell._headingsCache = null))"
    page.evaluate(f"() => {{ {unread}; jupyterapp.commands.execute('notebook:run-all-cells'); }}")
    code = f"[...{NOTEBOOK}.model.cells].filter(cell => cell.type == 'code')"
    page.wait_for_function(f"{code}.at(-1).executionCount && {IDLE}")
    solutions = f"{NOTEBOOK}.content.widgets.filter(cell => cell.model.sharedModel.source == '#### Solution')"
    assert set(page.evaluate(f"{solutions}.map(cell => cell.headingCollapsed)")) == {True}


def check_that_enter_checks(page):
    row = page.locator(".widget-hbox:has(> .widget-text)").last
    row.locator("input").press_sequentially("123456")
    row.locator("input").press("Enter")
    expect(row.locator(".widget-html-content")).not_to_be_empty(**SOON)
    page.wait_for_function(IDLE)
    assert row.locator(".widget-html-content").inner_text() not in ("", "No answer is given.")


def check_coming_back(page):
    """Save, end the kernel, and load the page again. Each widget must give way to its still, and only then."""
    stills, advice = page.locator(".gearlib-standby > div"), page.locator(".gearlib-standby > p")
    count = stills.count()
    assert count >= 2 and not any(part.is_visible() for part in [*stills.all(), *advice.all()])
    command(page, "docmanager:save")
    page.evaluate(f"async () => {{ await {NOTEBOOK}.sessionContext.shutdown(); }}")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(stills).to_have_count(count, **SOON)
    for part in [*stills.all(), *advice.all()]:
        expect(part).to_be_visible(**SOON)
    assert stills.first.locator("img").evaluate("image => image.naturalWidth") > 0
    for fault in page.get_by_text("Loading widget").or_(page.get_by_text("Error displaying widget")).all():
        expect(fault).to_be_hidden()


def check_link(page, name):
    """Follow a link to a place in this chapter."""
    link = page.locator(f".jp-Notebook a[href='#{name}']").first
    link.wait_for(state="attached")
    # JupyterLab lays cells out in its idle time, and until then cannot scroll as far as a later one.
    laid_out = "cell => !cell.isPlaceholder() && cell.node.isConnected"
    page.wait_for_function(f"{NOTEBOOK}.content.widgets.every({laid_out})")
    link.click()
    place = page.locator(f"[data-jupyter-id='{name}']")
    expect(place.locator("xpath=ancestor::*[contains(@class, 'jp-MarkdownCell')]")).to_be_in_viewport(**SOON)
