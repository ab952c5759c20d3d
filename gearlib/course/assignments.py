"""Design assignments for a class: a different one for each student, with a sheet and a key."""

import hashlib
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from fractions import Fraction
from itertools import islice, zip_longest
from os import PathLike
from typing import Any, SupportsIndex, overload

from ..base import DesignError, Table, UserText, one_line, one_or_many, whole, with_progress, write_csv
from ..mechanics import DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Train, Wolfrom
from ..search import Found, synthesize
from ..search.request import Request, ratio_text, read_request, read_scheme
from .class_list import read_class
from .roll import Student, spare_sheets

# Changing any of these changes the assignments that a seed gives.
RATIO_TENTHS = {
    Simple: range(30, 91),
    Stepped: range(80, 301),
    DoubleExternal: range(100, 601, 5),
    DoublePlanet: range(-70, -21),
    DoubleInternal: range(100, 401, 5),
    Wolfrom: range(400, 1501, 10),
}
PLANET_COUNTS = (3, 4, 5)
MODULES = (1, 1.5, 2, 2.5, 3, 4, 5)
SIZE_ALLOWANCE = 1.15  # over the smallest answer
SIZE_STEP = 5  # mm
TEETH = (17, 200)
SHIFTED_TEETH = (12, 200)


@dataclass(frozen=True)
class Assignment:
    """One student's task. The fields mean what the arguments of `synthesize` do.

    A task has one ratio, planet count and module, the usual drive and the standard rack. Printing it states the task.
    Where shifts are allowed, the student gives one for each wheel, to three decimals.

    >>> task = Assignment(Stepped, 25, tolerance=0, module=2, max_diameter=330)
    >>> [train.label for train in task.solutions()]
    ['18/72/18/108']
    """

    scheme: type[Train]
    ratio: float | Fraction | str
    tolerance: float | Fraction | str = 0.01
    planets: int = 3
    teeth: tuple[int, int] = TEETH
    _: KW_ONLY
    module: float = 1.0
    max_diameter: float | None = None
    shifted: bool = False
    number: int = field(default=1, compare=False)
    student: str = field(default="", compare=False)
    email: str = field(default="", compare=False, repr=False)
    id_number: str = field(default="", compare=False, repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.student, str):
            raise DesignError(f"student must be a name, not {self.student!r}")
        read = vars(self.request) | {"planets": whole("planets", self.planets)}
        vars(self).update({name: read[name] for name in vars(self) if name in read})
        vars(self).update(number=whole("number", self.number), student=one_line(self.student))

    @property
    def request(self) -> Request:
        """The task as the search reads it."""
        basics = (self.scheme, self.ratio, self.tolerance, self.planets, self.teeth)
        return read_request(*basics, self.module, self.max_diameter, False, self.shifted)

    @property
    def owner(self) -> Student:
        """The student's line of the class list."""
        return Student(self.number, self.student, self.email, self.id_number)

    def solutions(self, *, shifted: bool = False) -> Found:
        """Every unshifted answer, smallest first. `shifted` adds those found with shifts, if the task allows any."""
        return self._search(shifted=shifted and self.shifted, radial=self.scheme is not DoublePlanet)

    def _search(self, **options: Any) -> Found:
        basics = (self.scheme, self.ratio, self.tolerance, self.planets, self.teeth)
        return synthesize(*basics, module=self.module, max_diameter=self.max_diameter, **options)

    def __str__(self) -> str:
        student = f" ({self.student})" if self.student else ""
        return f"Assignment {self.number}{student}: {self.request}"


class Assignments(tuple[Assignment, ...]):
    """The assignments of a class, from `make_assignments`. Its tables have `markdown()` and `html()`.

    A slice, or a sum of slices, is `Assignments` too, and its tasks keep their numbers.

    Names stay text in every format. In a CSV file, one that could be read as a formula gets an apostrophe in front.
    """

    _recipe: tuple[Assignment, list[type[Train]], str] | None = None

    @overload
    def __getitem__(self, index: SupportsIndex) -> Assignment: ...
    @overload
    def __getitem__(self, index: slice) -> "Assignments": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "Assignment | Assignments":
        return Assignments(super().__getitem__(index)) if isinstance(index, slice) else super().__getitem__(index)

    def __add__(self, other: tuple[Any, ...]) -> "Assignments":
        return Assignments(super().__add__(other))

    def _spares(self) -> list[Assignment]:
        """The tasks that would have come next, had the list been longer."""
        drawn = _drawn(*self._recipe) if self._recipe else ()
        later = islice(enumerate(drawn, 1), len(self), len(self) + spare_sheets(len(self)))
        return [replace(task, number=number) for number, task in later]

    def sheet(self) -> Table:
        """The students' sheet: every task and the common rules, with no answers."""
        rows = [
            (task.scheme.__name__, ratio_text(task.request.ratio), task.planets, f"{task.module:g}", task.max_diameter)
            for task in self
        ]
        headings = ["Scheme", "Ratio", "Planets", "Module, mm", "Largest diameter, mm"]
        return self._table("Design assignments", headings, rows, list(self._rules()))

    def key(self) -> Table:
        """The instructor's key: each task's smallest unshifted answer, and how many unshifted answers it has."""
        rows = [
            (found[0].label, f"{float(found[0].ratio):.5g}", f"{found[0].outer_diameter:g}", len(found))
            for found in self._solutions()
        ]
        headings = ["Smallest answer", "Its ratio", "Its diameter, mm", "Unshifted answers"]
        return self._table("Key", headings, rows, ["Any answer that meets the task is right, not only the smallest."])

    def key_csv(self, path: str | PathLike[str] | None = None, *, decimal_comma: bool = False) -> str | None:
        """Write tasks and answers to a CSV file, or return the text if no path is given.

        The file is UTF-8 with a byte-order mark, which Excel needs for names that are not in ASCII.
        `decimal_comma` writes semicolons between cells and commas in numbers.
        """
        headings = "number student scheme ratio tolerance planets module_mm max_diameter_mm shifts_allowed"
        wheels = tooth_columns(len(task.scheme.wheel_names) for task in self)
        rows: list[Sequence[Any]] = [[*headings.split(), *wheels, "answer_ratio", "answer_diameter_mm", "answers"]]
        for task, found in zip(self, self._solutions(), strict=True):
            best = found[0]
            request = task.request
            given = (float(request.ratio), float(request.tolerance), task.planets, task.module, task.max_diameter)
            teeth = (*best.teeth, *[""] * (len(wheels) - len(best.teeth)))
            answer = (*teeth, f"{float(best.ratio):.9g}", f"{best.outer_diameter:g}", len(found))
            rows.append([task.number, UserText(task.student), task.scheme.__name__, *given, task.shifted, *answer])
        return write_csv(rows, path, encoding="utf-8-sig", decimal_comma=decimal_comma)

    def _solutions(self) -> Iterator[Found]:
        for task in with_progress(self, "Solving the tasks"):
            if not (found := task.solutions()):
                raise DesignError(f"assignment {task.number} has no unshifted answer for the key. {found.reason}")
            yield found

    def _table(self, title: str, headings: list[str], rows: Iterable[Sequence[Any]], notes: list[str]) -> Table:
        named = any(task.student for task in self)
        lines = [[task.number, *[task.student] * named, *row] for task, row in zip(self, rows, strict=True)]
        return Table(["No.", *["Student"] * named, *headings], lines, title=title, notes=notes)

    def _rules(self) -> Iterator[str]:
        if not self:
            return
        if len({(task.tolerance, task.teeth, task.shifted) for task in self}) > 1:
            raise DesignError("these tasks differ in tolerance, teeth or shifts, so they need separate sheets")
        common = self[0].request
        within = f"within {float(common.tolerance) * 100:g} %" if common.tolerance else "exactly"
        yield f"Choose spur teeth, {common.teeth[0]} to {common.teeth[1]} on every wheel, that give the ratio {within}."
        yield "Use the standard 20° rack. " + (
            "Profile shifts are allowed: give one for each wheel." if common.shifted else "Do not shift the profiles."
        )
        yield "The train must be coaxial, assemble with equally spaced planets that clear each other, and mesh soundly."
        yield "The diameter is taken over all teeth: the planets' tips as they orbit, or the ring's roots."
        for scheme in dict.fromkeys(task.scheme for task in self):
            driving, driven, held = scheme.roles()
            order = "/".join(scheme.wheel_names)
            idle = "".join(f" and the {member} free" for member in scheme.members if member not in scheme.roles())
            drive = f"the {driving} drives the {driven}, with the {held} held{idle}"
            yield f"{scheme.__name__}: {drive}. Answer as {order}."
            if scheme is DoublePlanet:
                yield "The two planets of a pair need not lie on one radius."


def tooth_columns(wheels: Iterable[int]) -> list[str]:
    """A CSV file's headings for the teeth of trains with so many wheels: four, or more if a train needs them."""
    return [f"z{wheel + 1}" for wheel in range(max([4, *wheels]))]


def make_assignments(
    students: int | Iterable[str] | str | PathLike[str],
    seed: int | str,
    *,
    schemes: type[Train] | Iterable[type[Train]] = (Simple, Stepped),
    tolerance: float | Fraction | str = 0.01,
    shifted: bool = False,
) -> Assignments:
    """Distinct, solvable assignments for a number of students, a list of their names, or the file of a class list.

    The schemes take turns. No two tasks share scheme, ratio and planet count, nor the teeth that set their size.
    Each can be solved without shifts; `shifted` lets students use them. A seed gives the same tasks on every machine,
    and a student added at the end changes nobody else's.

    The seed is a whole number or any text. The diameter limit is 15 % above the smallest answer, rounded up to 5 mm.
    With `shifted`, a wheel may have as few as 12 teeth. Give one scheme for tasks of like difficulty. The default
    schemes give about 300 tasks and all six about 1000, or fewer at a wide tolerance; asking for more raises
    `DesignError`.

    >>> tasks = make_assignments(30, seed=2026)
    >>> len(set(tasks)), all(task.solutions() for task in tasks)
    (30, True)
    """
    if isinstance(seed, bool) or not isinstance(seed, str):
        whole("seed", seed, least=-(10**100), most=10**100)
        seed = str(int(seed))
    chosen = [read_scheme("schemes", scheme) for scheme in one_or_many("schemes", schemes)]
    if not chosen:
        raise DesignError("schemes must hold at least one scheme")
    names = read_class(students)
    pattern = Assignment(Simple, 1, tolerance, teeth=SHIFTED_TEETH if shifted else TEETH, shifted=shifted)
    drawn = _drawn(pattern, chosen, seed)
    tasks = [task for _, task in zip(with_progress(names, "Setting the tasks"), drawn, strict=False)]
    if len(tasks) < len(names):
        raise DesignError(
            f"students: these schemes give {len(tasks)} distinct assignments, not {len(names)}, at a tolerance of "
            f"{float(pattern.tolerance) * 100:g} %. More schemes give more, and a tolerance near 0.01 (1 %) gives many"
        )
    assignments = Assignments(
        replace(task, number=number, student=name, email=email, id_number=id_number)
        for task, (number, name, email, id_number) in zip(tasks, names, strict=True)
    )
    assignments._recipe = pattern, chosen, seed
    return assignments


def _drawn(pattern: Assignment, schemes: Sequence[type[Train]], seed: str) -> Iterator[Assignment]:
    """All the tasks of a seed, with the schemes in turn."""
    streams = [_tasks(replace(pattern, scheme=scheme), seed) for scheme in RATIO_TENTHS if scheme in schemes]
    return (task for turn in zip_longest(*streams) for task in turn if task)


def _tasks(pattern: Assignment, seed: str) -> Iterator[Assignment]:
    """Every solvable task of one scheme, in the order that the seed gives. Planet pairs set the size as radial."""

    def lot(tenths: int, planets: int) -> int:
        # A hash, because the random module does not promise the same shuffle in every Python version.
        return int.from_bytes(hashlib.sha256(f"{seed}/{pattern.scheme.__name__}/{tenths}/{planets}".encode()).digest())

    draws = sorted((lot(tenths, k), tenths, k) for tenths in RATIO_TENTHS[pattern.scheme] for k in PLANET_COUNTS)
    answers = set()
    sizes: dict[int, dict[Fraction, float]] = {planets: {} for planets in PLANET_COUNTS}  # in modules, by ratio
    for draw, tenths, planets in draws:
        task = replace(pattern, ratio=Fraction(tenths, 10), planets=planets, module=MODULES[draw % len(MODULES)])
        for best in _no_larger_than_known(task, sizes[planets])._search()[:1]:
            sizes[planets][best.ratio] = best.outer_diameter / task.module
            if best.teeth not in answers:
                answers.add(best.teeth)
                steps = math.ceil(round(best.outer_diameter * SIZE_ALLOWANCE / SIZE_STEP, 6))
                yield replace(task, max_diameter=SIZE_STEP * steps)


def _no_larger_than_known(task: Assignment, sizes: Mapping[Fraction, float]) -> Assignment:
    """A quicker task with the same smallest answer: an earlier answer that meets the ratio bounds its size."""
    low, high = task.request.window
    size = min((size for ratio, size in sizes.items() if low <= ratio <= high), default=None)
    if size is None:
        return task
    return replace(task, max_diameter=(size + 1) * task.module, teeth=(task.teeth[0], min(task.teeth[1], int(size))))
