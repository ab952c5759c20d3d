"""Keeps a reader's answers apart from the chapter, from its solutions and from each other.

A kernel has one set of names. So each exercise has a layer of its own values, and the solutions have another. A layer
is laid over the chapter's values before one of its cells runs, and lifted off after it.
"""

import builtins
import hashlib
import math
import sys
from functools import cache
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from gearlib.show import running_cell

_UNSET = object()


class _Cover(NamedTuple):
    value: Any
    covered: Any
    """The chapter's value. Once the chapter gives the name another, the cover is out of date."""


_Layer = dict[str, _Cover]


def cell_mark(source: str) -> str:
    """A short checksum of a cell's code. In a batch run, a kernel is told nothing else about a cell."""
    return hashlib.sha256(" ".join(source.split()).encode()).hexdigest()[:6]


class Guard:
    """Chooses the layer for each cell that an IPython shell runs."""

    def __init__(self, shell: Any) -> None:
        self._shell = shell
        self._laid: _Layer | None = None
        self._chapter: dict[str, Any] = {}
        self._readers: dict[str, Any] = {}  # names that only the reader uses: they stay in place between cells
        self._libraries: dict[ModuleType, dict[str, Any]] = {}  # their public names, from before the cell
        self.begin_chapter()
        shell.events.register("pre_run_cell", self._before_cell)
        shell.events.register("post_run_cell", self._after_cell)

    def begin_chapter(self) -> None:
        """Forget the layers. Until `book_marks` is set, any cell but an answer counts as the chapter's."""
        self._lift()
        self.book_marks: set[str] = set()
        self._chapter_ids = {running_cell().get("cellId")} - {None}
        self._solutions: _Layer = {}
        self._answers: dict[str, _Layer] = {}
        self._last_answer: _Layer = {}
        # An answer that was run before the chapter may have hidden a name such as `sum`.
        for name in self._names().keys() & vars(builtins).keys() - self._shell.user_ns_hidden.keys():
            del self._shell.user_ns[name]

    def _before_cell(self, info: Any) -> None:
        self._lift()  # Pyodide does not report the end of a cell that awaits
        cell = running_cell()
        cell_id = cell.get("cellId")
        if "answer" in cell.get("tags", ()) or info.raw_cell.startswith("# Your answer"):
            self._last_answer = self._answers.setdefault(cell_id, {}) if cell_id else {}
            self._lay(self._last_answer)
        elif cell_mark(info.raw_cell) in self.book_marks:
            if not cell_id:  # a batch run, in which a solution ends the exercise
                self._last_answer = {}
            self._lay(self._solutions)
        elif self.book_marks and cell_id not in self._chapter_ids:  # a cell that the reader has added
            self._lay(self._last_answer)
        elif cell_id:
            self._chapter_ids.add(cell_id)

    def _after_cell(self, _result: Any) -> None:
        self._lift()
        # JupyterLite ends Run All at any error, despite this tag. So show the error as text, and report none.
        error = getattr(self._shell, "_last_traceback", None)
        if sys.platform == "emscripten" and error and "raises-exception" in running_cell().get("tags", ()):
            print(*error["traceback"], sep="\n", file=sys.stderr)
            self._shell._last_traceback = None

    def _names(self) -> dict[str, Any]:
        """All but IPython's own records of inputs and outputs."""
        names = self._shell.user_ns
        return {name: names[name] for name in names if not name.startswith("_") and name not in ("In", "Out")}

    def _lay(self, layer: _Layer) -> None:
        names = self._names()
        self._readers = {name: value for name, value in names.items() if self._readers.get(name, _UNSET) is value}
        self._chapter = {name: value for name, value in names.items() if name not in self._readers}
        own = {name: cover.value for name, cover in layer.items() if cover.covered is self._chapter.get(name, _UNSET)}
        copies = {name: _own_copy(value) for name, value in self._chapter.items() if name not in own}
        self._shell.user_ns.update(copies | own)
        libraries = [value for value in self._chapter.values() if isinstance(value, ModuleType)]
        self._libraries = {library: _public_names(library) for library in (math, *libraries)}
        self._laid = layer

    def _lift(self) -> None:
        """Put the chapter's values back. Its sliders use them between cells too."""
        layer, self._laid = self._laid, None
        if layer is None:
            return
        names = self._names()
        if layer is not self._solutions:
            self._readers = {name: names[name] for name in names.keys() - self._chapter.keys() - vars(builtins).keys()}
        layer.clear()
        for name, value in names.items():
            if layer is self._solutions or name not in self._readers:
                layer[name] = _Cover(value, self._chapter.get(name, _UNSET))
                del self._shell.user_ns[name]
        self._shell.user_ns.update(self._chapter | self._readers)
        for library, public in self._libraries.items():  # after a slip such as `np.pi = 3.14`
            vars(library).update(public)


@cache
def guard_of(shell: Any) -> Guard:
    """A shell's one guard."""
    return Guard(shell)


def _public_names(library: ModuleType) -> dict[str, Any]:
    return {name: value for name, value in vars(library).items() if not name.startswith("_")}


def _own_copy(value: Any) -> Any:
    """A copy of a container, so that a change in place does not reach the chapter. Anything else as it is."""
    if type(value) in (list, tuple):
        return type(value)(map(_own_copy, value))
    if type(value) is dict:
        return {key: _own_copy(part) for key, part in value.items()}
    return value.copy() if isinstance(value, set | np.ndarray | sp.MutableDenseMatrix) else value
