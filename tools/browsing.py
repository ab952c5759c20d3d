"""A Chromium that reaches this machine only, for the browser tests and the benchmark."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from book._ext.course.browser import chromium
from book._ext.site.hosting import OFFICIAL_PYODIDE
from book._ext.site.serving import MODULE_TYPES, server

PYODIDE = Path(os.environ.get("PYODIDE_DIR", "~/.cache/pyodide")).expanduser()
NO_PYODIDE = f"{PYODIDE} holds no Pyodide: see Contributing, or set PYODIDE_DIR"


def has_pyodide() -> bool:
    """Whether there is a local copy of Pyodide."""
    return (PYODIDE / "pyodide.mjs").exists()


@contextmanager
def served(folder: Path) -> Iterator[str]:
    """The address at which a folder is served meanwhile."""
    with server(folder) as serving:
        threading.Thread(target=serving.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{serving.server_port}"
        serving.shutdown()


@contextmanager
def offline_browser() -> Iterator[Any]:
    """A browser that can resolve no host name."""
    options = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium(), args=options)


def supply_pyodide(context: Any) -> None:
    """Answer requests to Pyodide's official address from the local copy."""

    def answer(route: Any) -> None:
        file = PYODIDE / route.request.url.removeprefix(OFFICIAL_PYODIDE).partition("?")[0]
        headers = {"access-control-allow-origin": "*"}
        if file.is_file():
            route.fulfill(path=file, headers=headers, content_type=MODULE_TYPES.get(file.suffix))
        else:
            route.fulfill(status=404, headers=headers)

    context.route(f"{OFFICIAL_PYODIDE}**", answer)


def fill(page: Any, **texts: str) -> None:
    """Type into the fields of a chapter's form, or choose in its lists."""
    for name, text in texts.items():
        control = page.locator(f"form.your-numbers [name={name}]")
        if control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(text)
        else:
            control.fill(text)


def submit(page: Any, **texts: str) -> str:
    """Fill in a chapter's form and wait for the end of its work. Returns the status that it then shows."""
    fill(page, **texts)
    form = page.locator("form.your-numbers")
    form.locator("[type=submit]").click()
    page.wait_for_function("document.querySelector('form.your-numbers').ariaBusy == 'false'")
    return form.locator(".status").inner_text()
