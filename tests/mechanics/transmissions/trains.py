"""The trains that several test files share. book/references.md gives their sources."""

from gearlib import External, Internal, Transmission


def simple(sun, sun_teeth, carrier, ring, ring_teeth):
    planet, teeth = f"planet on {carrier}", (ring_teeth - sun_teeth) // 2
    return [
        External(sun, sun_teeth, planet, teeth, carrier=carrier),
        Internal(planet, teeth, ring, ring_teeth, carrier=carrier),
    ]


def wolfrom(sun, planet, ring, second_planet, second_ring):
    return Transmission(
        [
            External("sun", sun, "planet", planet, carrier="carrier"),
            Internal("planet", planet, "ring", ring, carrier="carrier"),
            Internal("planet", second_planet, "second ring", second_ring, carrier="carrier"),
        ]
    )


WOLFROM_DRIVE = {"input": "sun", "output": "second ring", "held": ["ring"]}
PRIUS = Transmission(
    [External("sun", 30, "planet", 23, carrier="engine"), Internal("planet", 23, "ring", 78, carrier="engine")]
)
ZF = Transmission(
    simple("S1", 48, "C1", "R1", 96)
    + simple("S1", 48, "C2", "S3", 96)
    + simple("S3", 69, "C3", "S4", 111)
    + simple("S4", 23, "C4", "C1", 85)
)
ZF_ELEMENTS = {
    "input": "C2",
    "output": "C4",
    "brakes": {"A": "S1", "B": "R1"},
    "clutches": {"C": ("C2", "S4"), "D": ("C3", "C4"), "E": ("S3", "S4")},
}
RAVIGNEAUX = Transmission(
    [
        External("small sun", 30, "short", 17, carrier="carrier"),
        External("short", 17, "long", 18, carrier="carrier"),
        External("large sun", 36, "long", 18, carrier="carrier"),
        Internal("long", 18, "ring", 72, carrier="carrier"),
    ]
)
