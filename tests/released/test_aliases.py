"""Old import paths give the very objects that the new ones do, and the book uses only the new ones."""

import importlib
import inspect
import re
import subprocess
import sys

import pytest

from gearlib.aliases import MOVED


@pytest.mark.parametrize("old", [old for old in MOVED if MOVED[old]])
def test_an_old_path_gives_the_same_objects(old):
    new = importlib.import_module(f"gearlib.{MOVED[old].split()[0]}")
    public = {name: value for name, value in vars(new).items() if not name.startswith("_")}
    public = {name: value for name, value in public.items() if not inspect.ismodule(value)}
    alias = importlib.import_module(f"gearlib.{old}")
    assert public and all(getattr(alias, name) is value for name, value in public.items())


@pytest.mark.parametrize(
    "script",
    [
        "import gearlib; assert gearlib.methods.search.synthesize is gearlib.synthesize",
        "import gearlib; assert gearlib.mechanics.inputs.DesignError is gearlib.DesignError",
        "from gearlib.methods import diameter; assert diameter.planet_count(1) == 5",
        "from gearlib.methods.mass import *; assert mass_factor(4, 3) == 32",
    ],
)
def test_old_paths_work_in_a_fresh_interpreter(script, pytestconfig):
    assert subprocess.run([sys.executable, "-c", script], cwd=pytestconfig.rootpath).returncode == 0


def test_a_path_that_never_existed_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("gearlib.methods.nothing")


def test_the_book_and_the_manual_use_only_new_paths(pytestconfig):
    # gearlib.mechanics exports the module `involute` under its old path.
    old = re.compile(rf"gearlib[./]({'|'.join(MOVED.keys() - {'mechanics.involute'})})\b")
    patterns = ("README.md", "book/**/*.md", "book/**/*.py", "notebooks/*.ipynb", "tools/*.py")
    paths = [path for pattern in patterns for path in pytestconfig.rootpath.glob(pattern)]
    assert paths and not [path.name for path in paths if old.search(path.read_text(encoding="utf-8"))]
