"""The result of checking a train, and how it prints."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ...base import Table


@dataclass(frozen=True)
class Condition:
    """One condition's verdict.

    `margin` is the room left at the tightest place, negative past the limit. It is in modules for lengths and
    shifts, a plain number for the contact ratio, and for assembly minus the distance of its quotient from a whole
    number.
    """

    name: str
    ok: bool
    margin: float
    finding: str
    find_remedy: Callable[[], str] = field(repr=False, compare=False)
    find_fixes: Callable[[], Sequence[Mapping[str, Any]]] = field(default=tuple, repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.ok

    @cached_property
    def remedy(self) -> str:
        """What to change; empty when the condition holds. Worked out when first read, since it may search."""
        return "" if self.ok else self.find_remedy()

    @property
    def fixes(self) -> list[dict[str, Any]]:
        """The remedy's alternatives, as arguments for the train's `replace`. None breaks a condition that holds."""
        return [] if self.ok else list(map(dict, self.find_fixes()))

    @property
    def message(self) -> str:
        """The finding and the remedy together."""
        return f"{self.finding} {self.remedy}".strip()

    def __str__(self) -> str:
        return f"{self.name} {'holds' if self.ok else 'fails'}: {self.message}"


class Report(Mapping[str, Condition]):
    """The conditions of one train by name, with `advice` on what passes but deserves a look."""

    def __init__(self, title: str, conditions: Sequence[Condition], advice: Sequence[str]) -> None:
        self.title = title
        self.advice = tuple(advice)
        self._conditions = {condition.name: condition for condition in conditions}

    def __getitem__(self, name: str) -> Condition:
        if name not in self._conditions:
            raise KeyError(f"no condition {name!r}; there are {', '.join(map(repr, self))}")
        return self._conditions[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._conditions)

    def __len__(self) -> int:
        return len(self._conditions)

    def __bool__(self) -> bool:
        return self.ok

    @property
    def ok(self) -> bool:
        """Whether every condition holds."""
        return not self.failures

    @property
    def failures(self) -> tuple[Condition, ...]:
        """The conditions that do not hold."""
        return tuple(condition for condition in self.values() if not condition.ok)

    def table(self) -> Table:
        """The report as a notebook shows it."""
        rows = [
            (c.name, "holds" if c.ok else "FAILS", "–" if math.isinf(c.margin) else f"{c.margin:z.3f}", c.message)
            for c in self.values()
        ]
        notes = [f"Advice: {line}" for line in self.advice]
        return Table(("Condition", "Verdict", "Margin", "Finding"), rows, title=self._heading(), notes=notes)

    def _heading(self) -> str:
        failed = ", ".join(condition.name for condition in self.failures)
        return f"{self.title}: {f'fails on {failed}' if failed else 'every condition holds'}"

    def __repr__(self) -> str:
        return "\n".join([self._heading(), *map(str, self.values()), *(f"advice: {line}" for line in self.advice)])

    def _repr_markdown_(self) -> str:
        return self.table().markdown()
