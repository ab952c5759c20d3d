"""gearlib installs and works outside the checkout. Needs the package index and the built book."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from urllib.request import urlretrieve

import nbformat
import pytest

from book._ext.running import records
from book._ext.site.hosting import WHEEL, Hosting
from book._ext.site.portable import for_download
from book._ext.your_numbers import is_parameters
from gearbook import CHAPTERS, methods
from gearbook.documents import drawings_in
from tools.browsing import served

from .book.answering import CARELESS, is_answer
from .gearbook.jobs import JOBS, METHODS

pytestmark = pytest.mark.install
ROOT = Path(__file__).parents[1]
UV = [sys.executable, "-m", "uv", "--quiet"]
SEARCH = """
import importlib.util, gearlib
assert "site-packages" in gearlib.__file__
assert not any(map(importlib.util.find_spec, ["sympy", "matplotlib", "scipy"]))
assert gearlib.Stepped(18, 72, 18, 108) in gearlib.synthesize(gearlib.Stepped, 25, tolerance=0)
"""
DRAW = "from gearbook import methods; assert '<svg' in methods.reducer().drawings['axial section']"
TOOLKIT_LOADED = "import sys; print({'gearlib.design', 'gearlib.strength', 'gearlib.course'} & set(sys.modules))"
WRITE_FILES = """
import gearlib, gearlib.show, gearbook.problems, openpyxl
gearlib.show.save_dxf(gearlib.Simple(18, 27, 72), "train.dxf")
work = gearbook.problems.set_work(1, "teeth", seed=1)
work.save("work")
book = openpyxl.Workbook()
book.active.append(["Student", "Q1a"])
book.active.append([1, work.sheets[0].questions["Q1a"].value])
book.save("answers.xlsx")
assert work.mark("answers.xlsx").marks[0].total() == 1
"""


def run(*command, folder):
    environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "VIRTUAL_ENV")}
    done = subprocess.run(list(map(str, command)), cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def clean_python(folder):
    run(sys.executable, "-m", "venv", "clean", folder=folder)
    return folder / "clean" / "bin" / "python"


@pytest.fixture
def python(tmp_path):
    return clean_python(tmp_path)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(*UV, "build", "--wheel", "--python", sys.executable, "--out-dir", folder, ROOT, folder=folder)
    return next(folder.glob("gearlib-*.whl"))


def test_the_wheel_searches_and_draws_with_numpy_alone(wheel, python, tmp_path):
    run(*UV, "pip", "install", "--python", python, wheel, folder=tmp_path)
    run(python, "-c", SEARCH, folder=tmp_path)
    run(python, "-c", DRAW, folder=tmp_path)
    for name in ("Paper", "save_dxf", "collisions"):
        with pytest.raises(AssertionError, match=r"pip install \"\.\[notebooks\]\""):
            run(python, "-c", f"from gearlib.show import {name}", folder=tmp_path)


def test_pip_installs_from_a_git_url(python, tmp_path):
    run(python, "-m", "pip", "install", "--quiet", f"git+{ROOT.as_uri()}", folder=tmp_path)
    run(python, "-c", SEARCH, folder=tmp_path)


@pytest.fixture(scope="module")
def readers_jupyter(wheel, tmp_path_factory):
    """The wheel with its extra, in the versions of the stored outputs. nbclient stands in for the reader's Jupyter."""
    folder = tmp_path_factory.mktemp("reader")
    python = clean_python(folder)
    packages = f"{wheel}[notebooks]", "nbclient", "--constraint", ROOT / "requirements.txt"
    run(*UV, "pip", "install", "--compile-bytecode", "--python", python, *packages, folder=folder)
    return python.with_name("jupyter-execute")


def texts(cells):
    return [[output.get("data", {}).get("text/markdown") for output in cell.get("outputs", ())] for cell in cells]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_download_runs_on_other_numbers_and_a_papers_chapter_loads_no_toolkit(chapter, readers_jupyter, tmp_path):
    """Several checks in one run, since a chapter takes long. Careless answers must change nothing either."""
    download = nbformat.read(ROOT / "_build" / "html" / "_sources" / "notebooks" / f"{chapter}.ipynb", as_version=4)
    stored = nbformat.read(ROOT / "notebooks" / f"{chapter}.ipynb", as_version=4)
    job = JOBS[chapter][0]
    (place,) = [place for place, cell in enumerate(download.cells) if is_parameters(cell)]
    download.cells[place].source = "\n".join(f"{name} = {value!r}" for name, value in job.items())
    for cell in filter(is_answer, download.cells):
        cell.source = CARELESS
    download.cells.append(nbformat.v4.new_code_cell(TOOLKIT_LOADED))
    nbformat.write(download, tmp_path / "chapter.ipynb")
    run(readers_jupyter, "--inplace", "chapter.ipynb", folder=tmp_path)

    *cells, toolkit = nbformat.read(tmp_path / "chapter.ipynb", as_version=4).cells
    expected = [[], *texts(stored.cells)]  # a download opens with a cell that installs
    solution = getattr(methods, METHODS[chapter])(**job)
    expected[place + 1] = [solution.markdown(), None]
    for answer in filter(is_answer, cells):
        assert "ZeroDivisionError" in answer.outputs.pop().ename
    assert texts(cells) == expected
    assert list(drawings_in(cells[place + 1].outputs[1].data["text/html"])) == list(solution.drawings)
    if any(record["kind"] == "claim" for record in records(stored)):
        assert toolkit.outputs[0].text == "set()\n"


def test_a_downloaded_chapter_installs_what_it_needs_or_says_how(python, tmp_path):
    run(*UV, "pip", "install", "--python", python, "nbclient", "ipykernel", folder=tmp_path)
    chapter = nbformat.read(ROOT / "notebooks" / "factors.ipynb", as_version=4)
    nbformat.write(for_download(chapter, Hosting()), tmp_path / "unpublished.ipynb")
    with pytest.raises(AssertionError, match=f"The book's site has it at {WHEEL}"):
        run(python.with_name("jupyter-execute"), "unpublished.ipynb", folder=tmp_path)
    (tmp_path / "lite").symlink_to(ROOT / "_build" / "html" / "lite")
    with served(tmp_path) as site:  # as by `make serve`
        urlretrieve(f"{site}/unpublished.ipynb", tmp_path / "served.ipynb")
        run(python.with_name("jupyter-execute"), "served.ipynb", folder=tmp_path)

    run(*UV, "pip", "uninstall", "--python", python, "gearlib", folder=tmp_path)
    shutil.copy(tmp_path / WHEEL, tmp_path)
    chapter.cells[2:] = []  # as far as its imports
    nbformat.write(for_download(chapter, Hosting()), tmp_path / "beside.ipynb")
    run(python.with_name("jupyter-execute"), "beside.ipynb", folder=tmp_path)


def test_the_wheel_that_a_download_of_the_first_release_asks_for_is_still_served(python, tmp_path):
    with served(ROOT / "_build" / "html") as site:
        address = f"{site}/lite/pypi/gearlib-1.0.0-py3-none-any.whl"
        run(python, "-m", "pip", "install", "--quiet", address, folder=tmp_path)
    run(python, "-c", SEARCH, folder=tmp_path)


def test_the_oldest_allowed_versions_work(wheel, python, tmp_path):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    floors = [
        re.sub(">=", "==", need) for need in project["dependencies"] + project["optional-dependencies"]["notebooks"]
    ]
    run(*UV, "pip", "install", "--python", python, wheel, *floors, "nbclient", folder=tmp_path)
    for chapter in ("teeth", "lost-motion"):
        run(
            python.with_name("jupyter-execute"),
            shutil.copy(ROOT / "notebooks" / f"{chapter}.ipynb", tmp_path),
            folder=tmp_path,
        )
    run(python, "-c", WRITE_FILES, folder=tmp_path)
