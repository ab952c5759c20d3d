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


def form_of(page: Any, method: str = "") -> Any:
    """A chapter's form, or the workbench's form for a method."""
    return page.locator(f"form[data-method={method}]" if method else "form.your-numbers")


def fill(page: Any, method: str = "", /, **texts: str) -> None:
    """Type into the fields of a form, or choose in its lists. More is opened if need be."""
    form = form_of(page, method)
    for name, text in texts.items():
        control = form.locator(f"[name={name}]")
        kind = control.evaluate("control => (control.closest('details')?.setAttribute('open', ''), control.tagName)")
        if kind == "TEXTAREA":
            _fill_meshes(form, text)
        elif kind == "SELECT":
            control.select_option(text)
        else:
            control.fill(text)


def submit(page: Any, method: str = "", /, **texts: str) -> str:
    """Fill in a form, press its button, and return the status at the end of its work."""
    fill(page, method, **texts)
    form_of(page, method).locator("[type=submit]").click()
    return finished(page, method)


def finished(page: Any, method: str = "") -> str:
    """The status that a form shows at the end of its work."""
    form = form_of(page, method)
    page.wait_for_function("form => form.ariaBusy == 'false'", arg=form.element_handle())
    return form.locator(".status").inner_text()


def _fill_meshes(form: Any, text: str) -> None:
    rows = form.locator(".mesh")
    while rows.count():
        rows.last.get_by_role("button").click()
    for line in text.splitlines():
        kind, *cells = line.split("\t")
        form.get_by_role("button", name="Add a mesh").click()
        rows.last.locator("select").select_option(kind)
        for place, cell in enumerate(cells):
            rows.last.locator("input").nth(place).fill(cell)
