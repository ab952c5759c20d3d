"""How soon each chapter's form answers, with the site and Pyodide served from this machine."""

from typing import Any

from book._ext.running import ROOT
from book._ext.site.hosting import OFFICIAL_PYODIDE, WHEEL
from gearbook import CHAPTERS
from gearbook.forms import as_typed
from tests.gearbook.jobs import JOBS

from .browsing import NO_PYODIDE, PYODIDE, fill, has_pyodide, offline_browser, served, submit, supply_pyodide

SITE = ROOT / "_build" / "html"
TYPING = 10  # seconds
# The page keeps the time itself, since Playwright takes up to 0.4 s to scroll to a button and to read a status.
STOPWATCH = """(form) => {
    window.milliseconds = new Promise((resolve) => {
        let clicked;
        form.addEventListener("click", (event) => (clicked = event.timeStamp));
        const painted = () => resolve(performance.now() - clicked);
        const changed = () => form.ariaBusy == "false" && requestAnimationFrame(() => setTimeout(painted));
        new MutationObserver(changed).observe(form, { attributeFilter: ["aria-busy"] });
    });
}"""


def seconds_to_answer(page: Any) -> float:
    """From the click until the solution is typeset and painted."""
    page.locator("form.your-numbers").evaluate(STOPWATCH)
    status = submit(page)
    if not status.startswith("Worked out"):
        raise SystemExit(f"{page.url}: {status}")
    return page.evaluate("milliseconds") / 1000


def seconds_after_typing(browser: Any, address: str, texts: dict[str, str]) -> float:
    """The time to the first answer, for a reader who takes `TYPING` seconds over a job and has an empty cache."""
    context = browser.new_context()
    supply_pyodide(context)
    page = context.new_page()
    page.goto(address)
    page.evaluate("MathJax.startup.promise")
    fill(page, **texts)
    page.wait_for_timeout(1000 * TYPING)
    seconds = seconds_to_answer(page)
    context.close()
    return seconds


def time_form(browser: Any, address: str) -> str:
    """The figures of one form on its own example, in a browser with an empty cache."""
    context = browser.new_context()
    supply_pyodide(context)
    fetched: set[str] = set()
    context.on("request", lambda request: fetched.add(request.url))
    page = context.new_page()
    page.goto(address)
    page.evaluate("MathJax.startup.promise")
    first = seconds_to_answer(page)
    context.close()
    files = [PYODIDE / url.removeprefix(OFFICIAL_PYODIDE) for url in fetched if url.startswith(OFFICIAL_PYODIDE)]
    megabytes = sum(file.stat().st_size for file in [*files, SITE / WHEEL]) / 1e6
    return f"first answer {first:.1f} s and {megabytes:.1f} MB"


def main() -> None:
    """Print the figures of every form."""
    if not has_pyodide():
        print(f"The forms are not timed. {NO_PYODIDE}.")
        return
    with served(SITE) as site, offline_browser() as browser:
        for chapter in CHAPTERS:
            address = f"{site}/notebooks/{chapter}.html"
            typed = seconds_after_typing(
                browser, address, {name: as_typed(value) for name, value in JOBS[chapter][0].items()}
            )
            print(
                f"form {chapter}: {time_form(browser, address)}; after {TYPING} s of typing, {typed:.2f} s", flush=True
            )


if __name__ == "__main__":
    main()
