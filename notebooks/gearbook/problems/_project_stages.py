"""The calculations of the term project. Its brief, its rubric and its solution are all written from this one list."""

from collections.abc import Mapping
from typing import NamedTuple


class Part(NamedTuple):
    """One calculation, as the brief sets it and the solution works it. One without a `name` has no answer box.

    `slips` gives the formula to which each likely slip leads, by its hint.
    """

    reason: str
    equation: str
    unit: str = ""
    name: str = ""
    label: str = ""
    points: int = 0
    slips: Mapping[str, str] = {}
    tolerance: float | None = None

    @property
    def sides(self) -> list[str]:
        """The symbol, and its formula."""
        return self.equation.split(" = ")


MODULE = "m = standard(max(m_H, m_F))"
STAGES = {
    "Conditions": (
        Part(
            "With the ring held, the teeth give the ratio",
            "u = 1 + z3 / z1",
            name="ratio",
            label="Ratio of your teeth",
            points=4,
            slips={"That is the ratio with the carrier held, but for its sign. Add 1.": "u - 1"},
            tolerance=0.005,  # the ratio that the task asks for must not pass in its place
        ),
        Part(
            "The number of planets must divide the assembly number",
            "N = z1 + z3",
            name="assembly_number",
            label="Assembly number",
            points=4,
            slips={"Give the assembly number itself, before it is divided by the number of planets.": "N / k"},
        ),
        Part(
            "The clearance between the tips of neighbouring planets must be above zero. In modules, it is",
            "c = (z1 + z2) * sin(deg(180) / k) - (z2 + 2)",
            "modules",
            name="clearance",
            label="Neighbour clearance",
            points=4,
            slips={"A planet's tip circle is 2 modules larger than its pitch circle.": "c + 2"},
            tolerance=0.06,  # a small difference of two rounded numbers
        ),
    ),
    "Speeds and torque": (
        Part(
            "Use the ratio of your teeth from here on. The carrier turns at",
            "n_H = n_1 / u",
            "rpm",
            name="carrier_speed",
            label="Speed of the carrier",
            points=5,
        ),
        Part(
            "Count the sun's direction as positive, and keep the sign. Relative to the carrier, a planet turns at",
            "n_2H = -((n_1 - n_H) * z1 / z2)",
            "rpm",
            name="planet_speed",
            label="Speed of a planet relative to the carrier",
            points=5,
            slips={
                "That is the speed as seen from the housing. Subtract the carrier's speed.": "n_2H + n_H",
                "Take the sun's speed relative to the carrier.": "-n_1 * z1 / z2",
            },
        ),
        Part(
            "Without friction, the sun carries the torque",
            "T_1 = T_H / u",
            "N·m",
            name="sun_torque",
            label="Torque on the sun",
            points=5,
            slips={"The sun turns faster than the carrier, so its torque is smaller.": "T_H * u"},
        ),
    ),
    "Module": (
        Part("The load factors multiply to", "K = K_A * K_gamma * K_v * K_beta"),
        Part(
            "The flanks of sun and planet just reach the required safety against pitting at the module",
            "m_H = cbrt(2000 * T_1 * K / (k * psi * z1) * (1 / z1 + 1 / z2) * (Z_H * Z_E * S_H_min / sigma_HG)**2)",
            "mm",
            name="flank_module",
            label="Least module for the flank",
            points=7,
            slips={"Multiply the torque by the load factors.": "m_H / cbrt(K)", "Take the cube root.": "m_H**1.5"},
        ),
        Part(
            "The root of a planet's tooth just reaches the required safety against breakage at the module",
            "m_F = cbrt(2000 * T_1 * K / (k * psi * z1) * (Y_F * Y_S * S_F_min / (Y_M * sigma_FG)))",
            "mm",
            name="root_module",
            label="Least module for the root",
            points=7,
            slips={"A planet's teeth are bent both ways, so they keep only part of their strength.": "m_F * cbrt(Y_M)"},
        ),
        Part(
            "Take as the module $m$ the smallest standard module that is not below either of these two.",
            MODULE,
            "mm",
            name="module",
            label="Standard module",
            points=4,
            slips={"Round the module up to a standard one.": "max(m_H, m_F)"},
            tolerance=0.001,  # a module that is nearly standard must not pass
        ),
    ),
    "Main sizes": (
        Part("The face width is", "b = psi * m", "mm", name="face_width", label="Face width", points=4),
        Part(
            "The centre distance between sun and planet is",
            "a = m * (z1 + z2) / 2",
            "mm",
            name="centre_distance",
            label="Centre distance",
            points=4,
            slips={"That is a diameter. Halve it.": "2 * a"},
        ),
        Part(
            "The housing must hold the ring, whose root diameter is",
            "d_f3 = m * (z3 + 2.5)",
            "mm",
            name="ring_diameter",
            label="Root diameter of the ring",
            points=4,
            slips={
                "That is the pitch diameter. Add the dedendum on both sides.": "m * z3",
                "A ring's roots lie outside its pitch circle.": "m * (z3 - 2.5)",
            },
            tolerance=0.5,
        ),
    ),
    "Tooth force": (
        Part(
            "Before any load factor, the tangential force at each mesh is",
            "F_t = 2000 * T_1 / (k * m * z1)",
            "N",
            name="force",
            label="Tangential force",
            points=5,
            slips={"That is the load on a pin.": "2 * F_t", "The planets share the sun's torque.": "k * F_t"},
        ),
    ),
    "Rating": (
        Part(
            "The contact stress between sun and planet is",
            "sigma_H = Z_H * Z_E * sqrt(K * F_t / (b * m) * (1 / z1 + 1 / z2))",
            "MPa",
            name="contact_stress",
            label="Contact stress",
            points=5,
            slips={
                "Multiply the force by the load factors.": "sigma_H / sqrt(K)",
                "The load factors belong under the square root.": "sigma_H * sqrt(K)",
            },
        ),
        Part(
            "The safety against pitting is",
            "S_H = sigma_HG / sigma_H",
            name="contact_safety",
            label="Safety against pitting",
            points=5,
        ),
        Part(
            "The stress at the root of a planet's tooth is",
            "sigma_F = K * F_t / (b * m) * Y_F * Y_S",
            "MPa",
            name="root_stress",
            label="Root stress",
            points=5,
            slips={"Multiply the force by the load factors.": "sigma_F / K"},
        ),
        Part(
            "Sun and ring bend that tooth opposite ways, so its safety against breakage is",
            "S_F = Y_M * sigma_FG / sigma_F",
            name="root_safety",
            label="Safety against breakage",
            points=5,
            slips={"A planet's teeth are bent both ways, so they keep only part of their strength.": "S_F / Y_M"},
        ),
    ),
}
"""The stages that follow the choice of teeth."""
