"""Spans and sizes over pins, against a commercial program's reports and against the outline."""

import csv

import numpy as np
import pytest
import shapely
from pytest import approx

from gearlib import DesignError, DoublePlanet, Simple, Stepped, gear_pair
from gearlib.show.drawings.outline import some_teeth

# KISSsoft's reports on stages 1 and 3 of the NREL 5 MW gearbox; see book/references.md. Shifts have four decimals
# there, which leaves 0.0001 module of doubt.
NREL = Simple(19, 17, 56, module=45, shifts=(0.617, 0.8021, 0.5013), tip_diameters=(978.808, 905.47, 2475.118))
HELICAL = gear_pair(24, 95, module=14, helix_angle=10, shifts=(0.48, 0.6691))


def cells(sheet):
    return {label: values for label, *values in sheet.rows}


def numbers(sheet, label):
    return [float(value) for value in cells(sheet)[label] if value != "–"]


def test_the_published_planetary_stage():
    sheet = NREL.data_sheet(pins=(95, 110, 80))
    assert cells(sheet)["teeth spanned"] == ["3", "3", "–"]
    assert numbers(sheet, "span, mm") == approx([363.082, 367.520], abs=0.004)
    assert numbers(sheet, "size over pins, mm") == approx([1050.690, 1008.755], abs=0.004)
    assert numbers(sheet, "size between pins, mm") == approx([2445.378], abs=0.004)
    assert numbers(sheet, "normal tooth thickness, mm") == approx([90.897, 96.962, 54.264], abs=0.004)


def test_the_published_helical_pair():
    sheet = HELICAL.data_sheet(pins=(28, 25))
    assert cells(sheet)["teeth spanned"] == ["4", "13"]
    assert numbers(sheet, "span, mm") == approx([154.167, 542.490], abs=0.002)
    assert numbers(sheet, "size over balls, mm") == approx([397.284, 1404.574], abs=0.002)
    assert numbers(sheet, "normal tooth thickness, mm") == approx([26.883, 28.810], abs=0.002)


def test_published_thinned_teeth_and_their_contact_diameters():
    def backlash(allowance):  # the reports thin a tooth along its reference circle
        return 2 * allowance * np.cos(np.radians(20))

    def pinion(allowance):
        return gear_pair(24, 95, module=14, helix_angle=10, shifts=(0.48, 0.6691), backlash=backlash(allowance)).first

    assert [pinion(0.13).span().length, pinion(0.13).over_pins(28).size] == approx([154.045, 397.035], abs=0.002)
    touching = [pinion(0.16).span().contact_diameter, pinion(0.16).over_pins(28).contact_diameter]
    assert touching == approx([354.269, 356.035], abs=0.002)
    assert NREL.replace(backlash=backlash(0.43)).wheels[2].over_pins(80).size == approx(2446.539, abs=0.004)
    assert NREL.replace(backlash=backlash(0.51)).wheels[2].over_pins(80).contact_diameter == approx(2555.762, abs=0.004)


@pytest.mark.parametrize(("teeth", "shift", "angle"), [(9, 0, 20), (17, 0.5, 20), (40, -0.3, 14.5), (101, 0.2, 25)])
def test_the_span_is_what_anvils_find_on_the_outline(teeth, shift, angle):
    wheel = gear_pair(teeth, 60, module=2, shifts=(shift, 0), pressure_angle=angle, backlash=0.1).first
    span = wheel.span()
    points = some_teeth(wheel, np.arange(span.teeth), 1e-6) * np.exp(-1j * np.pi * (span.teeth - 1) / teeth)
    points = points[abs(points) > wheel.form_diameter / 2]
    assert np.ptp(points.imag) == approx(span.length, abs=1e-5)
    assert 2 * abs(points[points.imag.argmax()]) == approx(span.contact_diameter, abs=0.01)


@pytest.mark.parametrize("helix", [0, 30])
@pytest.mark.parametrize(("teeth", "internal"), [(18, False), (19, False), (60, True), (61, True)])
def test_balls_at_the_stated_size_just_touch_the_teeth(teeth, internal, helix):
    wheel = gear_pair(20, teeth, module=2, shifts=(0.1, 0.3), internal=internal, helix_angle=helix, backlash=0.1).second
    pins = wheel.over_pins()
    apart = abs(1 - np.exp(2j * np.pi * (teeth // 2) / teeth))  # of two spaces, on a circle of radius 1
    centre = (pins.size + (pins.diameter if internal else -pins.diameter)) / apart * np.exp(1j * np.pi / teeth)
    # Each section through the ball meets the same outline, turned along the helix.
    along = np.linspace(-0.4, 0.4, 401) * pins.diameter
    centres = centre * np.exp(2j * along * np.tan(np.radians(helix)) / wheel.pitch_diameter)
    outline = some_teeth(wheel, np.arange(2), 1e-5)
    in_plane = shapely.distance(
        shapely.linestrings(outline.real, outline.imag), shapely.points(centres.real, centres.imag)
    )
    assert np.hypot(in_plane, along).min() == approx(pins.diameter / 2, abs=5e-5)
    assert pins.contact_diameter == approx(wheel.pitch_diameter + 4 * 0.3, abs=0.3)


def test_a_measurement_that_would_miss_the_involute_is_left_out():
    stub = gear_pair(12, 40, shifts=(0.5, 0), tip_diameters=(11.42, None)).first
    assert stub.span() is None and NREL.wheels[2].span() is None
    assert "span, mm" not in cells(stub.data_sheet())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"spanned": 6}, "over 6 teeth misses the involute of the sun; take 1 to 4"),
        ({"spanned": (3, 3, 7)}, "ring is measured between pins"),
        ({"spanned": 2.5}, "whole number"),
        ({"pins": 5}, "5 mm misses the involute of the sun; take 1.7 to"),
        ({"pins": 1.45}, "sinks below the tips of the sun"),
        ({"pins": (None, None, 3)}, "misses the involute of the ring"),
        ({"pins": "1.7"}, "pin must be a number"),
        ({"pins": (1.7, 1.7)}, "pins must be 3 numbers"),
    ],
)
def test_a_measurement_that_cannot_be_made_is_refused(options, message):
    with pytest.raises(DesignError, match=message):
        Simple(18, 18, 54).data_sheet(**options)


def test_a_pin_that_rests_on_a_shallow_root_is_refused():
    wheel = gear_pair(60, 60, addendum=0.5, dedendum=0.6, root_radius=0).first
    with pytest.raises(DesignError, match="rests on the root"):
        wheel.over_pins(1.6)
    assert wheel.over_pins().diameter > 1.6


def test_the_notes_say_what_the_wheels_do_not():
    assert "0°, -2.1053°, 2.1053°" in repr(Stepped(19, 57, 19, 95, phased=True).data_sheet())
    assert "fails on assembly" in repr(Stepped(19, 57, 19, 95).data_sheet())
    assert "leads its inner one by 31.00" in repr(DoublePlanet(30, 18, 20, 90).data_sheet())  # sides 24, 35 and 19
    assert ["no backlash" in repr(NREL.replace(backlash=play).data_sheet()) for play in (0, 0.5)] == [True, False]


def test_the_sheet_goes_to_a_spreadsheet(tmp_path):
    NREL.data_sheet(spanned=3).to_csv(tmp_path / "sheet.csv", decimal_comma=True)
    rows = list(csv.reader((tmp_path / "sheet.csv").read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))
    assert rows[0] == ["wheel", "sun", "planet", "ring"]
    assert ["tip diameter, mm", "978,808", "905,470", "2475,118"] in rows
