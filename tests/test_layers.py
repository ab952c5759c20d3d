"""A package imports only from the rows below its own, and all but `show` load NumPy alone."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import gearbook
import gearlib

ROWS = [["show"], ["design", "course"], ["search", "papers", "strength"], ["mechanics"], ["base", "aliases"]]
ROW = {package: place for place, row in enumerate(ROWS) for package in row}
ROOT = Path(gearlib.__file__).parent
SOURCES = {".".join(path.relative_to(ROOT.parent).with_suffix("").parts): path for path in ROOT.rglob("*.py")}
del SOURCES["gearlib.__init__"]


def imports(module, sources=SOURCES):
    """The modules of its own package that one imports anywhere in its text, inside functions and for typing too."""
    for node in ast.walk(ast.parse(sources[module].read_text(encoding="utf-8"))):
        names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        if isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            names = [name if (name := f"{source}.{alias.name}") in sources else source for alias in node.names]
        yield from (name for name in names if name.partition(".")[0] == module.partition(".")[0])


def test_a_package_imports_only_from_the_rows_below():
    pairs = {(module.split(".")[1], f"{name}.".split(".")[1]) for module in SOURCES for name in imports(module)}
    assert ("design", "search") in pairs
    assert [(user, used) for user, used in pairs if user != used and ROW.get(used, -1) <= ROW[user]] == []


def test_all_but_show_load_numpy_and_nothing_else():
    modules = [name.removesuffix(".__init__") for name in SOURCES if not name.startswith("gearlib.show")]
    script = f"import sys; before = set(sys.modules); import {', '.join(modules)}; print(*set(sys.modules) - before)"
    run = subprocess.run([sys.executable, "-c", script], cwd=ROOT.parent, capture_output=True, check=True)
    loaded = run.stdout.decode().split()
    packages = {name.split(".")[0] for name in loaded if not name.startswith(("_", "cython"))}
    assert packages - sys.stdlib_module_names == {"gearlib", "numpy"}
    assert "gearlib.show" not in loaded


def test_the_helper_loads_neither_the_toolkit_nor_shapely_until_asked():
    papers = ", ".join(name for name in SOURCES if name.startswith("gearlib.papers"))
    script = f"""
import sys, gearlib, gearlib.show, {papers}
later = {{"gearlib.design", "gearlib.strength", "gearlib.course", "shapely"}}
assert {{*gearlib.__all__}} <= {{*dir(gearlib)}} and {{*gearlib.show.__all__}} <= {{*dir(gearlib.show)}}
assert not later & set(sys.modules), later & set(sys.modules)
assert gearlib.rate is gearlib.strength.rate
assert later & set(sys.modules) == {{"gearlib.strength"}}
from gearlib import *
from gearlib.show import *
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT.parent, check=True)


def test_no_modules_import_each_other_in_a_circle():
    order = list(TopologicalSorter({module: set(imports(module)) for module in SOURCES}).static_order())
    assert order.index("gearlib.mechanics.checks.explanations") < order.index("gearlib.mechanics.trains.train")


def test_classwork_rests_on_the_problems_and_neither_has_a_circle():
    book = Path(gearbook.__file__).parent
    paths = [*book.glob("classwork/*.py"), *book.glob("problems/*.py")]
    sources = {f"gearbook.{path.parent.name}.{path.stem}": path for path in paths}
    graph = {module: set(imports(module, sources)) for module in sources}
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("gearbook.problems.bank") < order.index("gearbook.classwork.setting")
    users = [module for module, used in graph.items() if "problems" in module and "classwork" in str(used)]
    assert users == ["gearbook.problems.__init__"]  # which keeps the released names, and loads them on demand
    assert not any("gearbook.problems" in used for used in graph.values())
