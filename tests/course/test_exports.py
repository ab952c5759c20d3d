"""The files that lecturers really have. A right answer never gets "fails"."""

import pytest

from gearlib import DesignError, DoublePlanet, Simple
from gearlib.course import Assignment, make_assignments, mark, mark_class

TASKS = [
    Assignment(Simple, 4, shifted=True, number=1, student="Ada King"),
    Assignment(Simple, 5, shifted=True, number=2, student="Іван Сірко"),
]
UNNAMED = [Assignment(Simple, 4, number=1), Assignment(Simple, 5, number=2)]


@pytest.fixture
def marked(tmp_path):
    def marked(text, tasks=TASKS, **options):
        (tmp_path / "answers.csv").write_text(text, encoding="utf-8")
        return [entry.verdict for entry in mark_class(tasks, tmp_path / "answers.csv", **options)]

    return marked


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Student #,Student name,Teeth", "{n},{first} {last},{teeth}"),
        ("Teeth,Name,Student ID", "{teeth},{first} {last},{n}"),
        ("No.,Student,Scheme,Ratio,Teeth", "{n},{first} {last},Simple,4,{teeth}"),
        ("Last name,First name,Email address,Grade/10.00,Response 1", "{last},{first},{n}@x.edu,-,{teeth}"),
        ("Surname,First name,Question 1,Response 1,Right answer 1", "{last},{first},Choose,{teeth},1/2/3"),
        ("Identifier,Full name,Status,Online text", "Participant {n},{first} {last},Sent,{teeth}"),
        ("Timestamp,Username,What is your name?,Enter your teeth", "2026/10/01 9:15,u{n},{first} {last},{teeth}"),
        ("ID,Start time,Email,Name,Your name,Teeth,Points - Teeth", "{n},9:15,anonymous,,{first} {last},{teeth},0"),
        ("№ п/п;Ф.И.О.;Число зубьев", "{n};{last} {first};{teeth}"),
        ("№;П.І.Б. студента;Відповідь", "{n};{last} {first};{teeth}"),
        ("Прізвище;Ім'я;Кількість зубців", "{last};{first};{teeth}"),
        ("Фамилия, имя;Ответ", "{last} {first};{teeth}"),
    ],
)
def test_a_usual_export_is_read_by_name_and_not_by_its_rows_number(marked, header, row):
    for teeth, verdict in ("18/18/54", "passes"), ("18/36/90", "fails"):
        rows = [
            row.format(n=1, first="Іван", last="Сірко", teeth="18/27/72"),
            row.format(n=2, first="Ada", last="King", teeth=teeth),
        ]
        assert marked("\n".join([header, *rows])) == [verdict, "passes"]


def test_a_number_alone_is_the_tasks_but_beside_a_name_it_may_only_count(marked):
    assert marked("No.,Scheme,Teeth\n1,Simple,18/36/90\n2,Simple,18/27/72", UNNAMED) == ["fails", "passes"]
    listed = "Student #,Student name,Teeth\n1,Bea,18/36/90\n2,Cy,18/36/90"
    assert marked(listed, UNNAMED) == marked(listed) == ["not marked"] * 2
    assert marked(listed, UNNAMED, columns={"student": "Student #"}) == ["fails"] * 2


def test_shifts_under_an_unknown_heading_are_in_doubt(marked):
    task = [Assignment(Simple, "75/19", shifted=True, student="Ada King")]
    text = "Name,Teeth,Corrections\nAda King,19/17/56,0.617 0.802 0.501"
    assert marked(text, task) == ["not marked"]
    assert marked(text, task, columns={"shifts": "corrections"}) == ["passes"]


def test_a_refusal_lists_the_headings_and_says_how_to_name_them(marked):
    text = "Nachname,Vorname,Zähne\nKing,Ada,18/18/54"
    with pytest.raises(DesignError, match="Nachname,Vorname,Zähne.*columns="):
        marked(text)
    assert marked(text, columns={"student": ["Vorname", "Nachname"], "teeth": "Zähne"}) == ["passes", "missing"]
    for wrong, cause in ({"teeth": "Zahn"}, "'Zahn'"), ({"pupil": "Vorname"}, "pupil"), (["Zähne"], "dictionary"):
        with pytest.raises(DesignError, match=cause):
            marked(text, columns=wrong)


def test_key_and_marker_agree_on_planet_pairs():
    tasks = make_assignments(3, 1, schemes=DoublePlanet)
    assert "need not lie on one radius" in repr(tasks.sheet())
    task = Assignment(DoublePlanet, -3, 0, teeth=(17, 76))
    every = [(sun, one, two, 4 * sun) for sun in (17, 18, 19) for one in range(17, 30) for two in range(17, 30)]
    passing = {teeth for teeth in every if mark(task, teeth).ok}
    assert passing and passing == {train.teeth for train in task.solutions()}


class Frame(dict):
    """As much of a pandas table as matters: it iterates over its headings."""

    columns = property(list)


def test_a_table_of_students_gives_tasks_to_its_rows():
    names = ["Ada King", "Іван Сірко"]
    for table in Frame(anyone=names), Frame({"Group": [1, 2], "Full name": names}):
        assert [task.student for task in make_assignments(table, 1)] == names
    with pytest.raises(DesignError, match="columns"):
        make_assignments(Frame(a=names, b=names), 1)
