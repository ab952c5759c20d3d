"""A class's work, from its list to its gradebook. `gearbook.problems` offers the same names."""

from .marking import Mark, Marks
from .moodle import moodle_xml
from .setting import Sheet, Work, set_work

__all__ = ["Mark", "Marks", "Sheet", "Work", "moodle_xml", "set_work"]
