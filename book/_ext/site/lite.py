"""JupyterLite with the chapters, and the wheels that it may install. Nothing is downloaded."""

import json
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import distribution
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat

from ..running import notebook_paths
from .hosting import DXF_PACKAGES, LOCAL_PYODIDE, OFFICIAL_PYODIDE, WHEEL, Hosting, wheel_name
from .portable import INSTALL_FOR_A_CLASS, SET_AND_MARK, for_browser
from .wheels import build_wheel, serve_under_earlier_names

WIDGET_PACKAGES = ("ipywidgets", "comm", "jupyterlab_widgets")  # pure Python, and not part of Pyodide
CLASS_PACKAGES = ("openpyxl", "et_xmlfile", "latex2mathml")
COMPILED = (".pyc", ".so", ".pyd", ".c", ".cpp")  # ezdxf does without its own
KERNEL = "@jupyterlite/pyodide-kernel-extension:kernel"

# JupyterLite takes a relative link for one of its own files, so links to the site start with a slash. But the
# site may be published in any folder of its host.
SITE_LINKS = """<script>
const bookSite = new URL("../../", location.href);
for (const event of ["pointerover", "focusin", "click"]) {
  addEventListener(event, ({ target }) => {
    const link = target.closest?.('a[href^="/book/"], a[href^="/notebooks/"]');
    if (link) Object.assign(link, { href: bookSite + link.getAttribute("href").slice(1), target: "_blank" });
  }, true);
}
</script>"""


def build_lite(site: Path, hosting: Hosting) -> None:
    """Replace the site's folder `lite`."""
    shutil.rmtree(site / "lite", ignore_errors=True)
    with TemporaryDirectory() as scratch:
        project = Path(scratch)
        _write_contents(project / "files")
        build_wheel(project / "pypi")
        for name in (*WIDGET_PACKAGES, *CLASS_PACKAGES, *DXF_PACKAGES):
            _repack(name, project / "pypi")
        runtime = "./static/pyodide/" if hosting.pyodide else OFFICIAL_PYODIDE
        # Without the fallback, the name gearlib can only mean our own wheel.
        kernel = {"pyodideUrl": f"{runtime}pyodide.mjs", "disablePyPIFallback": True}
        settings = {"litePluginSettings": {KERNEL: kernel}, "exposeAppInBrowser": True}
        (project / "jupyter-lite.json").write_text(json.dumps({"jupyter-config-data": settings}))
        options = ["--apps=lab", "--no-sourcemaps", "--no-unused-shared-packages", f"--output-dir={site / 'lite'}"]
        _run(project, "jupyterlite_core", "build", *options)
    serve_under_earlier_names(site / WHEEL)
    page = site / "lite" / "lab" / "index.html"
    page.write_text(page.read_text(encoding="utf-8").replace("</body>", f"{SITE_LINKS}</body>"), encoding="utf-8")
    if hosting.pyodide:
        shutil.copytree(hosting.pyodide, site / LOCAL_PYODIDE)


def _write_contents(folder: Path) -> None:
    """The chapters, and a folder for a lecturer's class."""
    (folder / "notebooks").mkdir(parents=True)
    for path in notebook_paths():
        notebook = for_browser(nbformat.read(path, as_version=4))
        # JupyterLite would show a comma between the lines of a stored output.
        nbformat.write(notebook, folder / "notebooks" / path.name, split_lines=False)
    (folder / "class").mkdir()
    lecturers = for_browser(nbformat.read(SET_AND_MARK, as_version=4), INSTALL_FOR_A_CLASS)
    nbformat.write(lecturers, folder / "class" / SET_AND_MARK.name)


def _repack(name: str, folder: Path) -> None:
    """Make a wheel of an installed package, so that readers get the pinned version."""
    package = distribution(name)
    with zipfile.ZipFile(folder / wheel_name(name), "w", zipfile.ZIP_DEFLATED) as wheel:
        for file in package.files or ():
            if file.parts[0] != ".." and file.suffix not in COMPILED:
                wheel.write(str(file.locate()), file)


def _run(folder: Path, module: str, *arguments: str) -> None:
    done = subprocess.run([sys.executable, "-m", module, *arguments], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{module} failed:\n{done.stdout}{done.stderr}")
