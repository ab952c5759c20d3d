"""Setting and marking design assignments, and the one reader of class lists and of files of answers.

Only the names in `__all__` are public. The others serve gearbook.
"""

from .answer_file import HEADINGS as TEETH_HEADINGS
from .answers import cloze_parts, is_blank, may_be_date, read_answer
from .assignments import RATIO_TENTHS, Assignment, Assignments, make_assignments
from .class_list import read_class
from .class_marks import ClassMarks, Mark, mark_class
from .hand_ins import MISSING, NO_ROW, NOT_MARKED, HandIns, Row, misplaced, read_hand_ins, refuse_answers_file
from .marking import mark
from .other_tasks import TaskFinder
from .roll import Roll, Student, name_key, spare_sheets

__all__ = ["Assignment", "Assignments", "ClassMarks", "Mark", "make_assignments", "mark", "mark_class"]
