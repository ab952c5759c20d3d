"""The parts of a stage round its teeth: their sizes, their masses and the limits that they must keep to.

Each planet turns on needle rollers, on a pin held in the carrier's two cheeks, which round posts join as
webs. A stepped planet has a row of rollers under each step, either of which could carry it alone. A held ring's rim
goes on as the housing. A ring that turns is a drum inside the housing.
Every figure may be an array, so one code serves the search and the data sheet. Lengths are in mm.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...base import ROUND_OFF, Values
from ...mechanics import Gearing
from ...mechanics.trains.layout import outer_diameter
from ...strength import Duty, StageRatings
from ..search.stage_formulas import stage_reduction
from . import bearings
from .limits import BuildLimits

PIN_STEP = 0.5
"""Pins come in steps of so many mm."""
MOST_BACKLASH = 0.5
"""In modules. More would leave the tips too thin."""
CLEARANCE = 0.5
LEAST_CHEEK = 2
"""In modules: the room beside each row of wheels and each cheek, and the thinnest cheek."""
STUB = 2
"""The output shaft's length, in diameters."""


class Shape(NamedTuple):
    """A stage's diameters in modules: pitch circles unless named otherwise. `orbit` runs through the planets' axes."""

    rows: int
    planets: Values
    ratio: Values
    sun: Values
    planet: Values
    second: Values
    ring: Values
    orbit: Values
    sun_tip: Values
    planet_tip: Values
    second_root: Values
    ring_root: Values
    envelope: Values
    tooth_height: Values
    ring_tip: Values = np.inf

    @classmethod
    def of(cls, gearing: Gearing, planets: Values) -> "Shape":
        """From simple or stepped gearing. `second` is the smaller step of the planet, or just the planet."""
        sun, planet, second, ring = gearing.wheels[:2] + gearing.wheels[-2:]
        ratio = 1 + planet.teeth * ring.teeth / (sun.teeth * second.teeth)
        if np.any(second.teeth > planet.teeth):
            planet, second = second, planet
        sizes = (
            *(wheel.pitch_diameter for wheel in (sun, planet, second, ring)),
            *(2 * gearing.meshes[0].centre_distance, sun.tip_diameter, planet.tip_diameter),
            *(second.root_diameter, ring.root_diameter, outer_diameter(gearing)),
            (second.tip_diameter - second.root_diameter) / 2,
            ring.tip_diameter,
        )
        return cls(len(gearing.wheels) - 2, planets, ratio, *(size / sun.module for size in sizes))

    def backlash(self, module: Values, limits: BuildLimits) -> Values:
        """In mm, the backlash that the limits give the stage at this module."""
        return limits.backlash_for(module * self.orbit / 2, module)

    def web_room(self) -> Values:
        """In modules, the diameter of the largest post that clears two neighbouring planets and the ring's tips."""
        inside = self.ring_tip / 2 - CLEARANCE
        outside = self.planet_tip / 2 + CLEARANCE
        across = self.orbit / 2 * np.sin(np.pi / self.planets)
        beyond = inside - self.orbit / 2 * np.cos(np.pi / self.planets)
        return (across**2 + beyond**2 - outside**2) / (outside + beyond)

    def gap(self, angles: Sequence[float] | None = None) -> Values:
        """In modules, between the tips of the nearest planets: at `angles` in degrees, or else equally spaced."""
        apart = 360 / self.planets if angles is None else np.diff(sorted(angles), append=min(angles) + 360).min()
        return np.where(self.planets > 1, self.orbit * np.sin(np.radians(apart / 2)) - self.planet_tip, np.inf)


@dataclass(frozen=True, eq=False)
class Layout:
    """A stage with its module, face width and load, and the parts that follow from them. Lengths are in mm.

    Pins and the sun's shaft are sized for the load, unless they have been built already.

    A cheek is at least 2 modules thick. The reducer adds two covers, and an output shaft two diameters long.
    """

    shape: Shape
    module: Values
    width: Values
    loads: StageRatings
    limits: BuildLimits
    built_pin: float | None = None
    built_sun_shaft: float | None = None

    @cached_property
    def cheek(self) -> Values:
        """The thickness of each of the carrier's two cheeks."""
        return np.maximum(LEAST_CHEEK * self.module, self.limits.cheek * self.width)

    @cached_property
    def faces(self) -> Values:
        """The length of a planet."""
        return self.shape.rows * self.width + (self.shape.rows - 1) * CLEARANCE * self.module

    @cached_property
    def length(self) -> Values:
        """Over the cheeks, with a clearance on either side of each; and over the end of a ring's drum."""
        carrier = self.faces + 2 * self.cheek + 4 * CLEARANCE * self.module
        return carrier if self.limits.held == "ring" else carrier + self.cheek + CLEARANCE * self.module

    @cached_property
    def wall(self) -> Values:
        """The thickness of the ring's rim, and of the housing."""
        return self.module * np.maximum(self.limits.ring_rim, self.limits.wall * self.shape.envelope)

    @cached_property
    def ring_diameter(self) -> Values:
        """Over the ring's rim."""
        return self.module * self.shape.ring_root + 2 * self.wall

    @cached_property
    def bore(self) -> Values:
        """Inside the housing."""
        teeth = self.module * self.shape.envelope
        if self.limits.held == "ring":
            return teeth
        return np.maximum(teeth, self.ring_diameter + 2 * CLEARANCE * self.module)

    @cached_property
    def diameter(self) -> Values:
        """Over the housing."""
        return self.bore + 2 * self.wall

    @cached_property
    def largest_pin(self) -> Values:
        """The thickest pin whose bearing leaves the planet its rim, and whose webs have room."""
        return largest_pin(self.shape, self.module, self.limits)

    @cached_property
    def needed_rating(self) -> Values:
        """In N, the load rating that the planet's bearing needs."""
        hours = self.loads.duty.hours if self.limits.bearing_hours is None else self.limits.bearing_hours
        return bearings.needed_rating(self.loads.pin_load, self.loads.planet_speed, hours)

    @cached_property
    def pin_moment(self) -> Values:
        """In N·mm, on a pin that rests in the middle of each cheek, its load spread over one face at midspan."""
        return self.loads.pin_load * ((self.faces + 2 * CLEARANCE * self.module + self.cheek) / 4 - self.width / 8)

    @cached_property
    def pin_for_bending(self) -> Values:
        """The thinnest pin that keeps to `pin_stress`."""
        return np.cbrt(32 * self.pin_moment / (np.pi * self.limits.pin_stress))

    @cached_property
    def pin(self) -> Values:
        """The pin's diameter: what bearing and bending need, as far as the rim allows."""
        if self.built_pin:
            return self.built_pin
        needed = np.maximum(bearings.least_pin(self.needed_rating, self.width), self.pin_for_bending)
        stout = self.limits.stout_pin * self.module * self.shape.second_root
        needed = np.maximum(needed, np.maximum(self.limits.least_pin, stout))
        return np.minimum(PIN_STEP * np.ceil(needed / PIN_STEP - ROUND_OFF), self.largest_pin)

    @cached_property
    def web(self) -> Values:
        """The diameter of each web."""
        return self.limits.web * self.pin

    @cached_property
    def web_orbit(self) -> Values:
        """The diameter through the webs' axes: that of the pins, or as much more as clears the planets."""
        orbit = self.module * self.shape.orbit
        half_angle = np.pi / self.shape.planets
        apart = self.module * (self.shape.planet_tip + 2 * CLEARANCE) + self.web
        beyond = np.sqrt(np.maximum(apart**2 - (orbit * np.sin(half_angle)) ** 2, 0))
        return np.maximum(orbit, orbit * np.cos(half_angle) + beyond)

    @cached_property
    def carrier_diameter(self) -> Values:
        """Over the cheeks, which cover the webs and leave a third of the pin's diameter outside each pin."""
        over_pins = self.module * self.shape.orbit + 5 / 3 * self.pin
        return np.maximum(over_pins, self.web_orbit + self.web) if self.limits.web else over_pins

    @cached_property
    def sun_shaft(self) -> Values:
        """The diameter of the shaft that drives the sun."""
        if self.built_sun_shaft:
            return self.built_sun_shaft
        needed = shaft_diameter(self.sun_torque, self.loads.duty, self.limits)
        return np.minimum(needed, self.module * self.shape.sun)

    @cached_property
    def sun_torque(self) -> Values:
        """In N·m."""
        return self.loads.torque / self.shape.ratio

    def masses(self) -> dict[str, Values]:
        """In kg, part by part. A wheel counts as solid up to its pitch circle."""
        shape = self.shape
        m = self.module
        width = self.width
        pin = self.pin
        steps = (m * shape.planet) ** 2 + (shape.rows - 1) * (m * shape.second) ** 2
        rollers = bearings.ROLLERS * (bearings.ROLLER * pin) ** 2 * bearings.ROLLER_LENGTH * width
        bore = self.bore
        rim = np.minimum(bore, self.ring_diameter)
        ring = (rim**2 - (m * shape.ring) ** 2) * width
        if self.limits.held == "ring":  # a flange joins a stepped stage's ring to the housing
            ring = ring + (bore**2 - rim**2) * np.minimum(width, self.wall)
        else:
            ring = ring + rim**2 * self.cheek + (rim**2 - (m * shape.ring_root) ** 2) * (self.cheek + 2 * CLEARANCE * m)
        span = self.faces + 2 * CLEARANCE * m
        volumes = {
            "suns and their shafts": (m * shape.sun) ** 2 * width + self.sun_shaft**2 * (self.length - width),
            "planets": shape.planets * (steps - shape.rows * (bearings.BORE * pin) ** 2) * width,
            "pins and rollers": shape.planets * (pin**2 * span + shape.rows * rollers),
            "carriers": (2 * self.carrier_diameter**2 - (m * shape.sun_tip) ** 2) * self.cheek
            + shape.planets * self.web**2 * span,
            "rings and housing": ring + (self.diameter**2 - bore**2) * self.length,
        }
        return {name: _mass(volume, self.limits) for name, volume in volumes.items()}

    def utilisations(self) -> dict[str, Values]:
        """Each limit's demand over what it allows. The stage is sound if none is above 1."""
        loads = self.loads
        limits = self.limits
        narrowest, widest = width_range(self.shape, self.module, limits)
        sun = self.module * self.shape.sun
        # A shaft that is yet to be sized may grow to the sun's diameter. No shaft is stronger than that.
        twisted = np.minimum(self.built_sun_shaft, sun) if self.built_sun_shaft else sun
        shares = {
            "pitting": (self.loads.duty.least_contact_safety / loads.contact_safety) ** 2,
            "root strength": self.loads.duty.least_root_safety / loads.root_safety,
            "planet bearing": self.needed_rating / bearings.bearing_rating(self.pin, self.width),
            "pin_stress": 32 * self.pin_moment / (np.pi * self.pin**3 * limits.pin_stress),
            "shaft_stress": torsion_use(self.sun_torque, twisted, loads.duty, limits),
            "least_pin": limits.least_pin / self.largest_pin,
            "narrowest face": narrowest / self.width,
            "widest face": self.width / widest,
            "max_planet_speed": loads.planet_speed / limits.max_planet_speed,
            "max_pitch_line_speed": loads.meshes[0].pitch_line_speed / limits.max_pitch_line_speed,
            "finest_module": limits.finest_module / self.module,
            "backlash": limits.most_backlash / (MOST_BACKLASH * self.module),
        }
        if self.built_pin:
            room = self.module * largest_bore(self.shape, limits) / bearings.BORE
            shares["least_pin"] = limits.least_pin / self.pin
            shares["room for the pin"] = self.pin / np.maximum(room, ROUND_OFF)
        if self.built_sun_shaft:
            shares["least_pin"] = np.maximum(shares["least_pin"], np.minimum(limits.least_pin, sun) / self.sun_shaft)
        return shares

    def sound(self) -> Values:
        """Whether the stage keeps to every limit."""
        return np.all(np.broadcast_arrays(*(share <= 1 + ROUND_OFF for share in self.utilisations().values())), axis=0)

    def inertia(self) -> Values:
        """In kg·m², seen at the sun. Each part counts as a plain disc, tube or rod, as in `masses`."""
        shape = self.shape
        m = self.module
        span = self.faces + 2 * CLEARANCE * m
        masses = self.masses()
        sun = (m * shape.sun) ** 4 * self.width + self.sun_shaft**4 * (self.length - self.width)
        steps = (m * shape.planet) ** 4 + (shape.rows - 1) * (m * shape.second) ** 4
        planets = shape.planets * (steps - shape.rows * (bearings.BORE * self.pin) ** 4) * self.width
        if self.limits.held == "ring":
            output = (2 * self.carrier_diameter**4 - (m * shape.sun_tip) ** 4) * self.cheek
            output += shape.planets * self.web**2 * span * (self.web**2 + 2 * self.web_orbit**2)
            orbiting = (masses["planets"] + masses["pins and rollers"]) * (m * shape.orbit / 2) ** 2
            planet_speed = (1 - shape.ring / shape.second) / shape.ratio
        else:
            output = self.ring_diameter**4 * self.cheek + (self.ring_diameter**4 - (m * shape.ring) ** 4) * self.width
            output += (self.ring_diameter**4 - (m * shape.ring_root) ** 4) * (self.cheek + 2 * CLEARANCE * m)
            orbiting = 0
            planet_speed = shape.sun / shape.planet
        slowing = stage_reduction(shape.ratio, self.limits.held) ** 2
        spinning = _mass(sun + planets * planet_speed**2 + output / slowing, self.limits) / 8
        return 1e-6 * (spinning + orbiting / slowing)


def width_range(shape: Shape, module: Values, limits: BuildLimits) -> tuple[Values, Values]:
    """The narrowest and the widest face that the proportions allow."""
    widest = np.minimum(limits.most_width, limits.most_aspect * np.minimum(shape.sun, shape.second))
    for_sun = np.minimum(limits.least_aspect * shape.sun, limits.most_width)
    narrowest = np.maximum(np.maximum(for_sun, limits.planet_aspect * shape.planet / shape.rows), limits.least_width)
    return module * narrowest, module * widest


def largest_bore(shape: Shape, limits: BuildLimits) -> Values:
    """In modules, the largest bore that leaves the planet its rim, and whose pin's webs have room."""
    for_rim = shape.second_root - 2 * limits.planet_rim * shape.tooth_height
    return np.minimum(for_rim, bearings.BORE * shape.web_room() / limits.web) if limits.web else for_rim


def largest_pin(shape: Shape, module: Values, limits: BuildLimits) -> Values:
    """The thickest pin that fits in that bore with its rollers; a token one where none does."""
    steps = np.floor(module * largest_bore(shape, limits) / (bearings.BORE * PIN_STEP) + ROUND_OFF)
    return PIN_STEP * np.maximum(steps, 0.1)


def torsion_use(torque: Values, diameter: Values, duty: Duty, limits: BuildLimits) -> Values:
    """A solid shaft's stress over `shaft_stress`, under a torque in N·m with the application factor."""
    return 16_000 * duty.application_factor * torque / (np.pi * limits.shaft_stress * diameter * diameter**2)


def shaft_diameter(torque: Values, duty: Duty, limits: BuildLimits) -> Values:
    """Of a solid shaft for a torque in N·m, with the application factor; but no thinner than a pin may be."""
    for_torsion = np.cbrt(torsion_use(torque, 1.0, duty, limits))
    return np.maximum(for_torsion, limits.least_pin)


def end_masses(diameter: Values, output_shaft: float, limits: BuildLimits) -> dict[str, Values]:
    """In kg, what a reducer has once. The covers span its whole diameter, and so include any steps between stages."""
    covers = 2 * limits.wall * diameter * diameter**2
    shaft = STUB * output_shaft**3
    return {"covers": _mass(covers, limits), "output shaft": _mass(shaft, limits)}


def _mass(volume: Values, limits: BuildLimits) -> Values:
    """In kg, from a sum of squared diameters times lengths."""
    return np.pi / 4 * 1e-9 * limits.density * volume
