"""Bad input is refused by name, and good input is taken in the forms that people use."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from gearlib import DesignError, DoubleExternal, DoublePlanet, Simple, Stepped, gear_pair
from gearlib.base.arguments import exact
from gearlib.base.table import Markup, Table


@pytest.mark.parametrize(
    "bad", [0, -18, 18.5, math.nan, math.inf, "18", None, True, 10**400, 18j], ids=lambda v: str(v)[:8]
)
def test_bad_counts_are_named(bad):
    for name in ("sun", "planet", "second_planet", "ring", "planets"):
        arguments = {"sun": 18, "planet": 72, "second_planet": 18, "ring": 108, name: bad}
        with pytest.raises(DesignError, match=f"^{name} "):
            Stepped(**arguments)


@pytest.mark.parametrize(
    ("build", "named"),
    [
        (lambda: Simple(18, 54, 54), "ring"),
        (lambda: Stepped(18, 18, 60, 54), "ring"),
        (lambda: gear_pair(30, 20, internal=True), "second"),
        (lambda: Simple(18, 18, 54, shifts=(0, 0)), "shifts must be 3 numbers, not 2"),
        (lambda: Simple(18, 18, 54, shifts=0.3), "shifts"),
        (lambda: Simple(18, 18, 54, shifts=(0, math.nan, 0)), "shifts"),
        (lambda: Simple(18, 18, 54, shifts=(-1, -1, 0)), "shifts.*no working"),
        (lambda: Simple(18, 18, 54, shifts=(-2, 2, 2)), "shifts.*base circle"),
        (lambda: Simple(18, 18, 54, module=0), "module"),
        (lambda: Simple(18, 18, 54, module=(1, 2)), "module"),
        (lambda: Stepped(18, 72, 18, 108, module=(1, 2, 3)), "module"),
        (lambda: Simple(18, 18, 54, helix_angle=90), "helix_angle"),
        (lambda: DoubleExternal(20, 20, 20, 20), "teeth.*infinite ratio"),
        (lambda: DoublePlanet(40, 18, 18, 40), "teeth.*infinite ratio"),
        (lambda: Simple(18, 18, 54).ratio_for(held="planet"), "held"),
        (lambda: Simple(18, 18, 54).speeds(input="sun", held="sun"), "different members"),
        (lambda: Simple(18, 18, 54).efficiency(2), "mesh_loss"),
        (lambda: Simple(18, 18, 54).torques(math.inf), "input_torque"),
    ],
)
def test_nonsense_raises_a_value_error_that_names_its_cause(build, named):
    with pytest.raises(ValueError, match=named) as raised:
        build()
    assert raised.type is DesignError


def test_trains_are_immutable_values():
    train = Stepped(np.int64(18), 72.0, 18, 108, module=(3, 3), shifts=np.zeros(4))
    assert {train} == {Stepped(18, 72, 18, 108, module=3), eval(repr(train)), pickle.loads(pickle.dumps(train))}
    assert train != train.replace(planets=2)
    for name in ("teeth", "planets", "ratio", "colour"):
        with pytest.raises(AttributeError):
            setattr(train, name, 1)


@pytest.mark.parametrize("typed", [5.2, np.float64(5.2), Decimal("5.2"), " 5,2 ", "26 / 5", "5.2:1", "52:10", "+5.20"])
def test_ratios_as_people_type_them(typed):
    assert exact("ratio", typed) == Fraction(26, 5)


@pytest.mark.parametrize("typed", ["", "five", "5.2.1", "1/0", "2,720", "1e999999", math.nan, None])
def test_unreadable_ratios(typed):
    with pytest.raises(DesignError, match="^ratio"):
        exact("ratio", typed)


def test_a_report_shows_every_condition_and_its_advice():
    report = Stepped(48, 32, 40, 120, planets=7).check()
    assert list(report) == [
        "coaxial",
        "assembly",
        "neighbour",
        "undercut",
        "interference",
        "contact ratio",
        "tip thickness",
    ]
    assert not report and not report["assembly"] and report["coaxial"]
    table = report._repr_markdown_()
    assert "| assembly | FAILS |" in table and "| coaxial | holds |" in table and "Advice: " in table


def test_text_stays_text_in_a_table():
    table = Table(["name"], [["<b>a|b</b> $x$"], [Markup("$x$")]])
    assert table.markdown().endswith("| \\<b\\>a\\|b\\</b\\> \\$x\\$ |\n| $x$ |")
    assert "<td>&lt;b&gt;a|b&lt;/b&gt; $x$</td>" in table.html()
