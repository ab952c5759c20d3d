"""How soon the workbench follows an edit, and what it fetches, with the site and Pyodide served from this machine."""

import statistics
from typing import Any
from urllib.parse import urlsplit

from book._ext.site.hosting import OFFICIAL_PYODIDE

from .bench_browser import SITE
from .browsing import NO_PYODIDE, PYODIDE, fill, finished, form_of, has_pyodide, offline_browser, served, supply_pyodide

EDITS: dict[str, tuple[str, dict[str, str], str, list[str]]] = {
    "find teeth, simple": ("find_teeth", {}, "ratio", ["3.7", "5.25", "6.4", "8", "11"]),
    "find teeth, stepped": ("find_teeth", {"scheme": "stepped"}, "ratio", ["7", "12.3", "16", "22.5", "31"]),
    "find teeth, Wolfrom": ("find_teeth", {"scheme": "wolfrom"}, "ratio", ["45", "87", "120", "174", "300"]),
    "find teeth, split": ("find_teeth", {"rows": "2", "pairs": "1"}, "ratio", ["40", "63", "100", "125", "250"]),
    "find teeth, shifted": ("find_teeth", {"least_teeth": "12"}, "ratio", ["3.7", "5.25", "6.4", "8", "11"]),
    "check a train": ("check_train", {}, "teeth", ["18 27", "24 18", "30 24", "21 42", "27 36"]),
    "check a train, rated": (
        "check_train",
        {"torque": "50", "width": "12"},
        "speed",
        ["1", "20", "300", "960", "3000"],
    ),
    "check a train that needs shifts": (
        "check_train",
        {},
        "teeth",
        ["12 24", "9 31 72", "15 21", "30 23 78", "19 17 56"],
    ),
    "compound train": ("compound_train", {"torque": "50"}, "speeds", [f"sun = {n}00, ring = 50" for n in range(1, 6)]),
    "design of four stages": ("reducer", {"stages": "4", "speed": "5"}, "ratio", ["200", "300", "400", "500", "640"]),
}
"""By name: the form, the texts that it starts from, and the field that takes each of some texts in turn."""
# From the edit until the answer and the pictures are painted, and until the working is too.
TIMED_EDIT = """async (control, text) => {
    const form = control.form;
    const changed = (node, what, isDone) => new Promise((resolve) => {
        const observer = new MutationObserver(() => {
            if (!isDone()) return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - began) / 1000)));
        });
        observer.observe(node, what);
    });
    const times = Promise.all([
        changed(form.querySelector("output"), { childList: true }, () => true),
        changed(form, { attributeFilter: ["aria-busy"] }, () => form.ariaBusy == "false"),
    ]);
    const began = performance.now();
    control.value = text;
    control.dispatchEvent(new Event("input", { bubbles: true }));
    if (!("live" in form.dataset)) form.requestSubmit();
    return times;
}"""


def time_edits(page: Any, method: str, texts: dict[str, str], name: str, edits: list[str]) -> str:
    """The figures for a form on which Python is up."""
    fill(page, method, **texts)
    form_of(page, method).locator("[type=submit]").click()
    finished(page, method)
    control = form_of(page, method).locator(f"[name={name}]")
    control.scroll_into_view_if_needed()
    answer, whole = zip(*(control.evaluate(TIMED_EDIT, text) for text in edits), strict=True)
    figures = (f"median {statistics.median(each):.2f} s, slowest {max(each):.2f} s" for each in (answer, whole))
    return "answer {}; with the working {}".format(*figures)


def megabytes(addresses: set[str]) -> float:
    """The size of all that was fetched, the page and its scripts too, without compression."""
    ours = [SITE / urlsplit(url).path[1:] for url in addresses if url.startswith("http://127.0.0.1")]
    pyodide = [PYODIDE / url.removeprefix(OFFICIAL_PYODIDE) for url in addresses if url.startswith(OFFICIAL_PYODIDE)]
    return sum(file.stat().st_size for file in {*ours, *pyodide}) / 1e6


def main() -> None:
    """Print the figures. Each case has a fresh page."""
    if not has_pyodide():
        print(f"The workbench is not timed. {NO_PYODIDE}.")
        return
    fetched: set[str] = set()
    with served(SITE) as site, offline_browser() as browser:
        for title, case in EDITS.items():
            context = browser.new_context()
            supply_pyodide(context)
            context.on("request", lambda request: fetched.add(request.url))
            page = context.new_page()
            page.goto(f"{site}/book/workbench.html")
            page.evaluate("MathJax.startup.promise")
            print(f"workbench, {title}: {time_edits(page, *case)}", flush=True)
            context.close()
    print(f"workbench, first load with Python: {megabytes(fetched):.1f} MB")


if __name__ == "__main__":
    main()
