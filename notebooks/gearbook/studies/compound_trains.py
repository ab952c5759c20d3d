"""The transmissions of the chapter on compound trains."""

import numpy as np

from gearlib import External, Internal, Transmission


def simple_set(sun: str, sun_teeth: int, carrier: str, ring: str, ring_teeth: int) -> list[External | Internal]:
    """The meshes of a simple set on three shafts. Its planet's teeth cancel from every ratio."""
    planet = f"planet on {carrier}"
    teeth = (ring_teeth - sun_teeth) // 2
    return [
        External(sun, sun_teeth, planet, teeth, carrier=carrier),
        Internal(planet, teeth, ring, ring_teeth, carrier=carrier),
    ]


def two_sets(first: tuple[int, int] = (26, 62), second: tuple[int, int] = (42, 74)) -> Transmission:
    """Two sets, each given by sun and ring, with the carrier of each on the ring of the other: the THM 440-T4."""
    return Transmission(simple_set("a", first[0], "b", "c", first[1]) + simple_set("d", second[0], "c", "b", second[1]))


def one_set(sun: int = 30, ring: int = 78) -> Transmission:
    """A single set; by default the Prius's."""
    return Transmission(simple_set("sun", sun, "carrier", "ring", ring))


def closed_train(driving: int = 40, driven: int = 80) -> Transmission:
    """A set of 20 and 60 teeth whose ring turns at −driving / (2 driven) of the sun's speed."""
    back = [External("sun", 20, "lay", 40), Internal("lay", driving, "ring", driven)]
    return Transmission(simple_set("sun", 20, "carrier", "ring", 60) + back)


RAVIGNEAUX = Transmission(
    [
        External("a", 30, "short", 17, carrier="c"),
        External("short", 17, "long", 18, carrier="c"),
        External("b", 36, "long", 18, carrier="c"),
        Internal("long", 18, "d", 72, carrier="c"),
    ]
)
EIGHT_SPEED = Transmission(
    simple_set("a", 48, "c", "b", 96)
    + simple_set("a", 48, "d", "e", 96)
    + simple_set("e", 69, "f", "g", 111)
    + simple_set("g", 23, "h", "c", 85)
)
BRAKES = {"A": "a", "B": "b"}
CLUTCHES = {"C": ("d", "g"), "D": ("f", "h"), "E": ("e", "g")}


def shaking(ring: int, planets: int, harmonic: int) -> str:
    """What a harmonic shakes, found by adding up the planets' forces in time: "torsion", "sideways" or "cancels"."""
    angles = 2 * np.pi * np.arange(planets)[:, None] / planets
    ripple = np.cos(harmonic * (np.linspace(0, 6, 25) + ring * angles))
    if abs(ripple.sum(axis=0)).max() > 1e-9:
        return "torsion"
    return "sideways" if abs((ripple * np.exp(1j * angles)).sum(axis=0)).max() > 1e-9 else "cancels"
