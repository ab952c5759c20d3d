"""Finding the kinds of problem in each edition, and making one."""

from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from importlib import import_module
from itertools import count
from typing import Any

from gearlib.base import DesignError, choice, in_order, whole

from .. import CHAPTERS
from .problem import Kind, Problem, SecondEdition

PRACTICE_SEEDS = range(1, 9)
"""The seeds of the problems at the end of each chapter. Work that is set for credit never has their numbers."""
LATEST = 2
"""The edition of the book's pages and course."""
MOST_KINDS = 100
MOST_REPEATS = 20
_ADDED = ("._reading", "._choosing")
"""The modules of the kinds that the second edition adds to the chapters."""
_OPEN = ("._design_tasks", "._project")
"""Those of work in which students choose their own teeth. It needs the toolkit, so it is in no page or bank."""


def kinds_of(chapter: str, edition: int = 1) -> list[Kind]:
    """One chapter's kinds. No other chapter's module is loaded."""
    released = _declared(f"._{choice('chapter', chapter, CHAPTERS).replace('-', '_')}")
    if read_edition(edition) == 1:
        return released
    return [SecondEdition(*kind) for kind in (*released, *_declared(*_ADDED)) if kind.chapter == chapter]


def _declared(*modules: str) -> list[Kind]:
    things = (thing for module in modules for thing in vars(import_module(module, __package__)).values())
    return [thing for thing in things if isinstance(thing, Kind)]


class _Kinds(Mapping[str, Kind]):
    _edition = 1
    _open_ended = False

    def __init__(self, edition: int, open_ended: bool = False) -> None:
        self._edition = edition
        self._open_ended = open_ended

    def _each(self) -> Iterator[Kind]:
        for chapter in CHAPTERS:
            yield from kinds_of(chapter, self._edition)
        if self._open_ended and self._edition > 1:
            yield from (SecondEdition(*kind) for kind in _declared(*_OPEN))

    def __iter__(self) -> Iterator[str]:
        return (kind.name for kind in self._each())

    def __getitem__(self, name: str) -> Kind:
        for kind in self._each():
            if kind.name == name:
                return kind
        raise KeyError(name)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return "\n".join(f"{kind.name} ({kind.chapter}): {kind.title}" for kind in self.values())


KINDS = _Kinds(1)
"""Every `Kind` of the first edition by its name, in the order of the chapters."""


def kinds(edition: int = 1, *, open_ended: bool = False) -> Mapping[str, Kind]:
    """Every `Kind` of an edition by its name, in the order of the chapters.

    `open_ended` adds the design tasks and the term project, in which students choose their own teeth.
    """
    return _Kinds(read_edition(edition), open_ended)


def read_edition(edition: Any) -> int:
    """The number of an edition."""
    return whole("edition", edition, most=LATEST)


def read_kind(kind: Any, edition: int = 1) -> Kind:
    """A kind, from itself or its name."""
    if isinstance(kind, Kind):
        return SecondEdition(*kind) if read_edition(edition) == 2 else kind
    known = kinds(edition, open_ended=True)
    if isinstance(kind, str) and kind in known:
        return known[kind]
    if isinstance(kind, str) and kind in kinds(LATEST, open_ended=True):
        raise DesignError(f"kind {kind!r} is new in edition {LATEST}: give edition={LATEST}")
    for close in get_close_matches(str(kind), known, 1, 0.8):
        raise DesignError(f"kind {kind!r} is not known. Is it {close!r}? problems.kinds lists them all")
    return known[choice("kind", kind, known)]


def read_kinds(given: Any, edition: int = 1) -> list[Kind]:
    """Kinds from their names, where a chapter's name stands for all of its kinds."""
    names = [given] if isinstance(given, Kind) else in_order("kinds", given)
    if not 0 < len(names) <= MOST_KINDS:
        raise DesignError(f"kinds must name 1 to {MOST_KINDS} kinds or chapters")
    found = []
    for name in names:
        found += kinds_of(name, edition) if name in CHAPTERS else [read_kind(name, edition)]
    return found


def credit_problems(kind: Kind, seed: str) -> Iterator[Problem]:
    """Problems without end, and none from the practice pages. Numbers come again only when fresh ones run short."""
    public = {kind.make(practice_seed).identity for practice_seed in PRACTICE_SEEDS}
    given: set[str] = set()
    repeats = 0
    for turn in count():
        problem = kind.make(f"credit/{seed}/{turn}")
        repeats += problem.identity in given
        if repeats > MOST_REPEATS:
            given.clear()
        if problem.identity not in public and problem.identity not in given:
            given.add(problem.identity)
            repeats = 0
            yield problem


def read_seed(seed: Any) -> str:
    """A seed as text. It may be given as a whole number."""
    if isinstance(seed, str):
        return seed
    try:
        return str(whole("seed", seed, least=-(10**15), most=10**15))
    except DesignError:
        raise DesignError(f"seed must be a whole number or text, not {seed!r}") from None


def make(kind: str | Kind, seed: int | str = 1, edition: int = 1) -> Problem:
    """The problem of one of an edition's `kinds` that a seed gives. It is the same on every machine."""
    return read_kind(kind, edition).make(read_seed(seed))
