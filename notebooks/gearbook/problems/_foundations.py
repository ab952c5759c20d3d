"""Problems on motion and assembly."""

from gearlib import Simple, Stepped
from gearlib.show.drawings import scheme_picture

from ..solution import Solution
from ._mechanism_diagrams import unequal_planets
from .problem import Draw, Problem, kind
from .question import Question


def _row(draw: Draw) -> Simple:
    return Simple(*draw.row((18, 40), (18, 45)), 3)


@kind("Speeds by the tabular method")
def tabular_speeds(draw: Draw) -> Problem | None:
    train = _row(draw)
    sun, planet, ring = train.teeth
    speed = draw.whole(300, 3000, 50)
    if train.failing() or sun == planet:
        return None
    work = Solution(z1=sun, z2=planet, z3=ring, omega_3=speed)
    work.table(
        "Hold the carrier and give the ring one turn. Then turn everything as one block until the sun is back.",
        ["Motion", "Sun", "Planet", "Ring", "Carrier"],
        [
            ["Carrier held", -ring / sun, ring / planet, 1, 0],
            ["As one block", *[ring / sun] * 4],
            ["Sum: sun held", 0, ring / planet + ring / sun, 1 + ring / sun, ring / sun],
        ],
    )
    speeds = train.speeds({"sun": 0, "ring": speed})
    scale = "Scale the last row so that the ring has its given speed. The carrier turns at"
    carrier = work.step(scale, "omega_H = omega_3 * z3 / (z1 + z3)", "rpm", value=speeds["carrier"])
    spin = work.step("The planet turns at", "omega_2 = omega_H * (1 + z1 / z2)", "rpm", value=speeds["planet"])
    carrier_slips = {
        "That holds the ring, not the sun.": speed - carrier,
        "With the carrier held, sun and ring turn opposite ways.": speed * ring / (ring - sun),
    }
    planet_slips = {
        "That is its speed as seen from the carrier.": spin - carrier,
        "That holds the carrier, not the sun.": speed * ring / planet,
        "Seen from the carrier, a planet turns the same way as the ring.": 2 * carrier - spin,
    }
    return Problem(
        f"""A simple train has {sun} teeth on the sun, {planet} on each planet and {ring} on the ring. The sun is held,
        and the ring turns at +{speed} rpm. Find the speeds of the carrier and of a planet, both as seen from the
        housing and with their signs.""",
        work,
        carrier=Question("Carrier", carrier, "rpm", slips=carrier_slips),
        planet=Question("Planet", spin, "rpm", slips=planet_slips, follows="carrier * (1 + z1 / z2)"),
    ).showing(scheme_picture(train, input="ring", output="carrier", held="sun"))


@kind("The torque on the held member")
def holding_torque(draw: Draw) -> Problem | None:
    sun = draw.whole(18, 30)
    large = draw.whole(34, 60)
    small = draw.whole(18, 28)
    train = Stepped(sun, large, small, sun + large + small)
    torque = draw.whole(5, 95)
    if train.failing():
        return None
    work = Solution(z1=sun, z2=large, z2s=small, z3=train.ring, T_1=torque)
    basic = work.step("One mesh is external, so the basic ratio is negative.", "u0 = -(z2 * z3 / (z1 * z2s))")
    torques = train.torques(torque)
    ring = work.step("Without friction, the ring takes", "T_3 = -(u0 * T_1)", "N·m", value=torques["ring"])
    carrier = work.step("The three torques add up to zero.", "T_H = -T_1 - T_3", "N·m", value=torques["carrier"])
    ring_slips = {
        "That is the size of the carrier's torque.": -carrier,
        "The two steps of a planet differ, so their teeth do not cancel.": torque * train.ring / sun,
        "The steps are exchanged. The large one meets the sun.": ring * (small / large) ** 2,
    }
    carrier_slips = {
        "That is the ratio with the carrier held. Add the sun's torque.": basic * torque,
        "The basic ratio is negative, so the torques on sun and ring have the same sign.": ring - torque,
    }
    return Problem(
        f"""A sun of {sun} teeth meets the {large}-tooth steps of stepped planets, whose {small}-tooth steps meet a held
        ring of {train.ring} teeth. A motor puts +{torque} N·m on the sun. Leave out friction. Find the torques that act
        from outside on the ring and on the carrier, with their signs.""",
        work,
        ring=Question("Torque on the ring", ring, "N·m", slips=ring_slips),
        carrier=Question("Torque on the carrier", carrier, "N·m", slips=carrier_slips, follows="-T_1 - ring"),
    ).showing(scheme_picture(train))


@kind("Planets that cannot be equally spaced")
def unequal_spacing(draw: Draw) -> Problem | None:
    planets = draw.one_of((3, 5) if draw.edition == 1 else (3, 5, 6))
    teeth = draw.row((18, 40), (18, 45)) if draw.edition == 1 else draw.row((18, 64), (18, 54))
    train = Simple(*teeth, planets)
    if train.failing() != {"assembly"} or train.replace(spacing="nearest").failing():
        return None
    work = Solution(z1=train.sun, z3=train.ring, k=planets)
    count = work.step("A planet fits at this many equally spaced positions:", "N = z1 + z3", value=train.positions)
    ideal = work.step("Equal spacing would need the second planet at position", "p = N / k")
    work.choose("That is not a whole number. The nearest position is", p=round(ideal))
    angle = work.step("Its angle from the first planet is", "theta = deg(360) * p / N", "°", digits=5)
    count_slips = {
        "That is the rule for planet pairs. Add the teeth.": train.ring - train.sun,
        "Add the teeth of sun and ring, not of sun and planet.": train.sun + train.planet,
    }
    farther = int(ideal) + (round(ideal) < ideal)
    angle_slips = {
        "No planet fits at the equal spacing.": 360 / planets,
        "A planet fits there, but another position is nearer.": 360 * farther / count,
    }
    nearest = "360 * floor(positions / k + 0.5) / positions"
    # The equal spacing takes no work, so it must not follow: the last factor is 0 within 0.1° of it, and else 1.
    follows = f"{nearest} * min(1, floor(10 * abs({nearest} - 360 / k)))"
    return Problem(
        f"""A simple train with {train.label} teeth on sun, planet and ring is to have {planets} planets. At how many
        positions round the carrier does a planet fit? The first planet is at 0°, and the second goes to the position
        nearest to {360 // planets}°. Find its angle.""",
        work,
        positions=Question("Positions", count, slips=count_slips),
        angle=Question("Angle", angle, "°", 0.02, angle_slips, follows=follows),
    ).showing(unequal_planets(train))


@kind("The inertia that the motor feels")
def inertia_at_the_sun(draw: Draw) -> Problem | None:
    train = _row(draw)
    module = draw.one_of((2, 2.5, 3))
    if train.failing():
        return None
    # Steel discs 20 mm wide, to two digits. The unit of inertia is kg·cm².
    mass = float(f"{1.233e-4 * (module * train.planet) ** 2:.2g}")
    planet = float(f"{mass * (module * train.planet / 10) ** 2 / 8:.2g}")
    sun = float(f"{1.54e-7 * (module * train.sun) ** 4:.2g}")
    carrier = draw.whole(40, 200, 5)
    work = Solution(z1=train.sun, z2=train.planet, z3=train.ring, k=3, m=module, M=mass)
    work.let(J_1=sun, J_2=planet, J_H=carrier)
    turn = work.step("Let the sun turn at 1. The carrier then turns at", "omega_H = z1 / (z1 + z3)")
    spin = work.step("A planet turns at", "omega_2 = omega_H * (1 - z3 / z2)")
    radius = work.step("The axles' radius, in centimetres:", "a = m * (z1 + z2) / 20", "cm")
    orbit = 3 * mass * radius**2
    own = {"sun": sun, "planet": 3 * planet, "carrier": carrier + orbit}
    total = work.step(
        "Each inertia counts with the square of its speed. The planets' mass goes round with the carrier.",
        "J = J_1 + k * J_2 * omega_2**2 + (J_H + k * M * a**2) * omega_H**2",
        "kg·cm²",
        value=train.transmission().inertia(own, input="sun", held="ring"),
    )
    slips = {
        "The planets also go round the main axis.": total - orbit * turn**2,
        "Count all three planets, and their turning about their own axes.": total - 3 * planet * spin**2,
        "Take a planet's speed as seen from the housing.": total + 3 * planet * ((spin - turn) ** 2 - spin**2),
        "Add the sun's own inertia.": total - sun,
        "Add the bare carrier's inertia.": total - carrier * turn**2,
        "Each inertia counts with the square of its speed.": sun + 3 * planet * abs(spin) + own["carrier"] * turn,
    }
    if draw.edition == 2 and any(abs(slip - total) < 0.025 * total for slip in slips.values()):
        return None  # every term must matter
    return Problem(
        f"""A simple train has {train.label} teeth of module {module:g} mm, three planets and a held ring. The moments
        of inertia about their own axes are {sun:g} kg·cm² for the sun, {planet:g} kg·cm² for each planet, and
        {carrier} kg·cm² for the bare carrier. Each planet has a mass of {mass:g} kg. Find the moment of inertia of the
        whole train, as seen at the sun.""",
        work,
        inertia=Question("Inertia", total, "kg·cm²", slips=slips),
    ).showing(scheme_picture(train))
