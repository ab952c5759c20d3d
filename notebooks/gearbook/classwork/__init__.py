"""A class's work, from its list to its gradebook. `gearbook.problems` offers the same names."""

from .marks import Mark, Marks
from .moodle import moodle_xml
from .setting import Work, load_work, set_work
from .sheets import Sheet

__all__ = ["Mark", "Marks", "Sheet", "Work", "load_work", "moodle_xml", "set_work"]
