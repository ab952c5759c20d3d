"""How the time to set, save and mark work grows with the class."""

import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from gearbook import problems
from gearlib.base import write_csv

KINDS = ["foundations", "design-simple"]


def seconds_for(students: int) -> float:
    """CPU time from a list of names to gradebook and feedback. A third of the answers are wrong."""
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        began = time.process_time()
        names = [f"Student {number}" for number in range(students)]
        problems.set_work(names, KINDS, "bench", edition=2).save(folder)
        work = problems.load_work(folder)
        rows = [["Student", *work.points]]
        for sheet in work.sheets:
            keys = [question.printed for question in sheet.questions.values()]
            typed = [key if (place + sheet.number) % 3 else f"{key}1e1" for place, key in enumerate(keys)]
            rows.append([sheet.student, *typed])
        write_csv(rows, folder / "responses.csv")
        marks = work.mark(folder / "responses.csv")
        marks.gradebook(folder / "grades.csv")
        marks.save_feedback(folder / "feedback")
        return time.process_time() - began


def main() -> None:
    """Print the times for classes of 60 and 600. Each has a new Python, so that neither gains by the other's caches."""
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        small, large = pool.map(seconds_for, [60, 600])
    print(f"a class of 60: {small:.1f} s; of 600: {large:.1f} s, which is {large / small:.1f} times as long")


if __name__ == "__main__":
    main()
