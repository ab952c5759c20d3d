"""Finding the kinds of problem, and making one."""

from collections.abc import Iterator, Mapping
from importlib import import_module
from itertools import count
from typing import Any

from gearlib.base import DesignError, choice, in_order, whole

from .. import CHAPTERS
from .problem import Kind, Problem

PRACTICE_SEEDS = range(1, 9)
"""The seeds of the problems at the end of each chapter. Work that is set for credit never has their numbers."""
MOST_KINDS = 100
MOST_REPEATS = 20


def kinds_of(chapter: str) -> list[Kind]:
    """One chapter's kinds. Only that chapter's module is loaded."""
    module = import_module(f"._{choice('chapter', chapter, CHAPTERS).replace('-', '_')}", __package__)
    return [thing for thing in vars(module).values() if isinstance(thing, Kind)]


class _Kinds(Mapping[str, Kind]):
    def __iter__(self) -> Iterator[str]:
        return (kind.name for chapter in CHAPTERS for kind in kinds_of(chapter))

    def __getitem__(self, name: str) -> Kind:
        for chapter in CHAPTERS:
            for kind in kinds_of(chapter):
                if kind.name == name:
                    return kind
        raise KeyError(name)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return "\n".join(f"{kind.name} ({kind.chapter}): {kind.title}" for kind in self.values())


KINDS = _Kinds()
"""Every `Kind` by its name, in the order of the chapters."""


def read_kind(kind: Any) -> Kind:
    """A kind, from itself or its name."""
    return kind if isinstance(kind, Kind) else KINDS[choice("kind", kind, KINDS)]


def read_kinds(kinds: Any) -> list[Kind]:
    """Kinds from their names, where a chapter's name stands for all of its kinds."""
    names = [kinds] if isinstance(kinds, Kind) else in_order("kinds", kinds)
    if not 0 < len(names) <= MOST_KINDS:
        raise DesignError(f"kinds must name 1 to {MOST_KINDS} kinds or chapters")
    return [kind for name in names for kind in (kinds_of(name) if name in CHAPTERS else [read_kind(name)])]


def credit_problems(kind: Kind, seed: str) -> Iterator[Problem]:
    """Problems without end, and none from the practice pages. Numbers come again only when fresh ones run short."""
    public = {kind.make(practice_seed).statement for practice_seed in PRACTICE_SEEDS}
    given: set[str] = set()
    repeats = 0
    for turn in count():
        problem = kind.make(f"credit/{seed}/{turn}")
        repeats += problem.statement in given
        if repeats > MOST_REPEATS:
            given.clear()
        if problem.statement not in public and problem.statement not in given:
            given.add(problem.statement)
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


def make(kind: str | Kind, seed: int | str = 1) -> Problem:
    """The problem of one of the `KINDS` that a seed gives. It is the same on every machine."""
    return read_kind(kind).make(read_seed(seed))
