"""Matching the names in a file with those of a class."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from difflib import get_close_matches
from typing import NamedTuple

_LATIN_LETTERS = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe"})


class Student(NamedTuple):
    """One line of a class list. All but the `number` of the student's sheet may be empty."""

    number: int
    name: str = ""
    email: str = ""
    id_number: str = ""

    @property
    def shown(self) -> str:
        """The name, or the sheet's number if there is none."""
        return self.name or str(self.number)


class Roll:
    """Finds students by name, e-mail address or ID, and by their sheets' numbers unless the names are numbers too."""

    def __init__(self, students: Sequence[Student]) -> None:
        self.students = students
        self.names = [student.shown for student in students]
        self._named: dict[tuple[int, str], list[int]] = defaultdict(list)
        self._numbered: dict[tuple[int, str], list[int]] = defaultdict(list)
        names_are_numbers = any(student.name.isdecimal() for student in students)
        for place, student in enumerate(students):
            for spelling in {*_spellings(student.name), *_spellings(student.email), *_spellings(student.id_number)}:
                self._named[spelling].append(place)
            for spelling in _spellings("" if names_are_numbers else str(student.number)):
                self._numbered[spelling].append(place)
        self._by_words = {name_key(name): name for name in self.names}

    def named(self, text: str) -> tuple[int, ...]:
        """Positions of the students whose name, address or ID fits most closely."""
        return _closest(self._named, text)

    def numbered(self, text: str) -> tuple[int, ...]:
        """Positions of the students whose sheet has this number."""
        return _closest(self._numbered, text)

    def hint(self, name: str) -> str:
        """What to do about a name that is not in the class."""
        if not any(student.name for student in self.students):
            return "These tasks have no names, so the student column must hold a task's number."
        for close in get_close_matches(name_key(name), self._by_words, 1, 0.8):
            return f"Is it {self._by_words[close]}?"
        return ""


def spare_sheets(students: int) -> int:
    """How many sheets beyond the last to look at, since the list may once have been longer."""
    return 10 + students // 5


def words_of(text: str) -> list[str]:
    """The words of a text, without case, apostrophes or punctuation."""
    folded = unicodedata.normalize("NFKC", text).casefold().replace("ё", "е")
    return re.findall(r"[^\W_]+", re.sub("['’ʼ`]", "", folded))


def name_key(name: str) -> str:
    """A name's words in alphabetical order, without accents on Latin letters. Cyrillic й and ї are letters apart.

    >>> name_key("Núñez, José"), name_key("Їжак Андрій")
    ('jose nunez', 'андрій їжак')
    """
    apart = unicodedata.normalize("NFD", name.casefold().translate(_LATIN_LETTERS))
    return " ".join(sorted(words_of(re.sub("(?<=[a-z])[\u0300-\u036f]+", "", apart))))


def _spellings(name: str) -> list[tuple[int, str]]:
    """A name as typed; without case, punctuation and a number's padding; in any order; and without accents."""
    if re.fullmatch(r"\S+@\S+", name):
        return [(0, name.casefold())]
    unpadded = re.sub(r"^0*(\d+)(?:[.,]0+)?$", r"\1", name)
    words = words_of(unpadded)
    keys = (name, " ".join(words), " ".join(sorted(words)), name_key(unpadded))
    return [(rank, key) for rank, key in enumerate(keys) if key]


def _closest(places: dict[tuple[int, str], list[int]], text: str) -> tuple[int, ...]:
    return next((tuple(places[key]) for key in _spellings(text) if key in places), ())
