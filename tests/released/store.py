"""Pickles of a release's results: `python tests/released/store.py tests/released/format-N.pickle` in its checkout."""

import pickle
import sys


def results():
    import gearlib
    from gearlib import Simple, Stepped, design_reducer, synthesize
    from gearlib.methods.assignments import make_assignments
    from gearlib.methods.marking import mark

    designs = design_reducer(5, 100, stages=1, teeth=(17, 75))
    tasks = make_assignments(2, 1)
    found = {
        "train": Stepped(18, 72, 18, 108, module=3),
        "report": Simple(12, 19, 51, planets=4).check(),
        "found": synthesize(Simple, 4, teeth=(17, 60)),
        "designs": designs,
        "reducer": designs[0],
        "tasks": tasks,
    }
    if hasattr(gearlib, "Duty"):
        rated = design_reducer(5, 100, duty=gearlib.Duty(60), stages=1, teeth=(17, 75))
        found["mark"] = mark(tasks[0], "18/19/57")
        found |= {"rated designs": rated, "rated reducer": rated[0], "rating": rated[0].stages[0].rating}
    return found


def facts(thing):
    """What a result must still say, whatever its words."""
    if hasattr(thing, "failures"):
        return [condition.name for condition in thing.failures]
    if hasattr(thing, "torque_capacity"):
        return [round(thing.torque_capacity, 6), thing.limit]
    if hasattr(thing, "stages"):
        return [thing.label, round(thing.mass, 9), round(thing.outer_diameter, 9)]
    if hasattr(thing, "label"):
        return thing.label
    return str(thing) if hasattr(thing, "student") else [facts(item) for item in thing]


if __name__ == "__main__":
    sys.path.insert(0, "")
    stored = {name: (pickle.dumps(thing), facts(thing)) for name, thing in results().items()}
    with open(sys.argv[1], "wb") as file:
        pickle.dump(stored, file)
