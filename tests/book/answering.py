"""The worst that a student could type into a chapter's answer cells, for the tests that run whole chapters."""

CARELESS = """\
sp.Symbol, page.named, sum([1])  # as the chapter left them, whatever the answer before has done
for _name, _value in [*globals().items()]:
    if not _name.startswith("_") and _name not in ("In", "Out", "get_ipython"):
        if isinstance(_value, list | dict | set):
            _value.clear()
        globals()[_name] = 2.8
sum = min = max = range = map = round = 2.8
1 / 0"""


def is_answer(cell):
    return "answer" in cell["metadata"].get("tags", ())


def unexpected_errors(cells):
    """Every error but the one with which a careless answer ends."""
    errors = [output for cell in cells for output in cell.get("outputs", ()) if output["output_type"] == "error"]
    return [error for error in errors if "ZeroDivisionError" not in error["ename"]]
