"""Matching the names in a file with those of a class."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any


class Roll:
    """Finds a student's task by name, or by the task's number unless the names are numbers themselves.

    Each task has a `student`, which may be empty, and a `number`.
    """

    def __init__(self, tasks: Sequence[Any]) -> None:
        self.tasks = tasks
        self.names = [task.student or str(task.number) for task in tasks]
        by_number = not any(task.student.isdecimal() for task in tasks)
        self._places: dict[tuple[int, str], dict[int, None]] = defaultdict(dict)
        for place, task in enumerate(tasks):
            for name in (self.names[place], *[str(task.number)] * by_number):
                for spelling in _spellings(name):
                    self._places[spelling][place] = None

    def owners(self, name: str) -> tuple[int, ...]:
        """Positions of the tasks that fit the name most closely."""
        return next((tuple(self._places[key]) for key in _spellings(name) if key in self._places), ())

    def by_number(self, name: str) -> bool:
        """Whether this is a task's number, and not the name of its student."""
        return any(not self.tasks[place].student.isdecimal() for place in self.owners(name)) and name[0].isdecimal()

    def hint(self, name: str) -> str:
        """What to do about a name that has no task."""
        if not any(task.student for task in self.tasks):
            return "These tasks have no names, so the student column must hold a task's number."
        names = {_spellings(known)[-1][1]: known for known in self.names}
        typed = " ".join(sorted(words_of(name)))
        return "".join(f"Is it {names[close]}?" for close in get_close_matches(typed, names, 1, 0.8))


def words_of(text: str) -> list[str]:
    """The words of a text, without case, apostrophes or punctuation."""
    folded = unicodedata.normalize("NFKC", text).casefold().replace("ё", "е")
    return re.findall(r"[^\W_]+", re.sub("['’ʼ`]", "", folded))


def _spellings(name: str) -> list[tuple[int, str]]:
    """A name as typed; without case, punctuation and a number's padding; and with its words in any order."""
    words = words_of(re.sub(r"^0*(\d+)(?:[.,]0+)?$", r"\1", name))
    return [(rank, key) for rank, key in enumerate((name, " ".join(words), " ".join(sorted(words)))) if key]
