"""Each factor in the rating of a sun, by its formula or its source. Every result is checked against gearlib's."""

import math
from collections.abc import Mapping
from typing import Any

import gearlib
from gearlib import Train

from ..solution import Solution

Figures = Mapping[str, float]
"""gearlib's figures for the sun, by their symbols."""


def load_factors(work: Solution, train: Train, sun: Figures) -> None:
    """From the tangential force to the factors that raise it."""
    work.choose(
        f"""ISO 6336-1 gives $K_A$ for light shocks. The worst of {train.planets} planets takes $K_\\gamma$ times its
        share, by AGMA 6123 or by a table for wind turbines, whichever gives more.""",
        K_A=sun["K_A"],
        K_gamma=sun["K_γ"],
    )
    work.step("The line load is", "w = K_A * K_gamma * F_t / b", "N/mm")
    work.say("**The load factors.** We take none below a usual least value.")
    _contact_ratio(work, train, sun)
    work.step("Seen from the carrier, the teeth move at", "v = pi * m * z3 * n_H / 60000", "m/s", value=sun["v"])
    work.let(K_1=gearlib.strength.DYNAMIC_CONSTANTS[work.values["Q"]])
    work.step(
        f"The dynamic factor, by DIN 3990-11. For this grade, ISO 6336-1 gives $K_1 = {work.values['K_1']}$.",
        "K_v = max(1.1, 1 + (K_1 / max(w, 100) + 0.0193) * (v * z1 * z2 / (100 * sqrt(z1**2 + z2**2))))",
        value=sun["K_v"],
    )
    small, large = ("z1", "z2") if train.teeth[0] <= train.teeth[1] else ("z2", "z1")
    at_grade = "2**((Q - 5) / 2) * ({})".format
    reason = "At grade $Q$, ISO 1328-1 allows this error in the direction of a tooth:"
    work.step(reason, "f_Hbeta = " + at_grade(f"0.07 * sqrt(m * {large}) + 0.45 * sqrt(b) + 3"), "µm")
    tilt = work.step(
        """With the bending of the smaller wheel, it tilts the load. DIN 3990-11 takes a mesh stiffness of
        20 N/(mm·µm), and leaves 0.85 of the tilt after running in.""",
        f"t = 20 * 0.85 / 2 * (1.33 * 0.012 * (b / (m * {small}))**2 + f_Hbeta / (2 * max(w * K_v, 100)))",
    )
    face = "1 + t" if tilt <= 1 else "2 * sqrt(t)"
    work.step("That gives the face load factor.", f"K_Hbeta = max(1.25, {face})", value=sun["K_Hβ"])
    work.step(
        "ISO 1328-1 allows the pitch error", "f_pt = " + at_grade(f"0.3 * (m + 0.4 * sqrt(m * {large})) + 4"), "µm"
    )
    work.step(
        "By ISO 6336-1, it decides how two pairs of teeth share the load. At worst, one pair carries it all.",
        "K_Halpha = max(1, min(varepsilon * (0.45 + 3.7 * f_pt / (w * K_v * K_Hbeta)), 3 / (4 - varepsilon)))",
        value=sun["K_Hα"],
    )


def flank(work: Solution, sun: Figures, steel: Any, viscosity: float) -> None:
    """The contact stress, and the safety against pitting."""
    work.say("**The flank,** by ISO 6336-2.")
    work.let(E=steel.elasticity, nu=steel.poisson, nu_40=viscosity, R_z=steel.flank_roughness)
    work.step("The zone factor:", "Z_H = sqrt(2 / (sin(alpha) * cos(alpha)))", value=sun["Z_H"])
    work.step(
        "The elasticity factor, from Young's modulus in MPa and Poisson's ratio:",
        "Z_E = sqrt(E / (2 * pi * (1 - nu**2)))",
        value=sun["Z_E"],
    )
    work.step("The contact ratio factor:", "Z_varepsilon = sqrt((4 - varepsilon) / 3)", value=sun["Z_ε"])
    work.step("One pair of teeth begins to carry alone at the roll length", "l_B = l_a1 - pi * m * cos(alpha)", "mm")
    work.step(
        "There the flanks are more curved than at the pitch point.",
        "Z_B = max(1, m * sin(alpha) / 2 * sqrt(z1 * z2 / (l_B * (l_12 - l_B))))",
        value=sun["Z_B"],
    )
    work.step("The contact load factor is", "k_0 = F_t / (b * m) * (1 / z1 + 1 / z2)", "MPa")
    work.step("On the flank, the load factors multiply to", "K_H = K_A * K_gamma * K_v * K_Hbeta * K_Halpha")
    stress = "sigma_H = Z_B * Z_H * Z_E * Z_varepsilon * sqrt(K_H * k_0)"
    work.step("Hertz's formula gives the contact stress.", stress, "MPa", value=sun["σ_H"])
    cycles = "N_L = 60 * L_h * k * n_H * z3 / (10**6 * z1)"
    work.step("Each planet loads the sun. In millions, its load cycles are", cycles, value=sun["N_L"])
    fading = _life(work, "Z_NT", "f_H", steel.curves.contact_life, sun["Z_NT"])
    hard = min(max((steel.contact_limit - 850) / 350, 0), 1)
    work.choose(
        "ISO 6336-5 gives this steel's limit in MPa. The constants of the oil film go with it.",
        sigma_Hlim=sun["σ_Hlim"],
        C_L=0.83 + 0.08 * hard,
        C_R=0.15 - 0.07 * hard,
    )
    oil = f"For an oil of {viscosity:g} mm²/s:"
    work.step(oil, "Z_L = " + fading("C_L + 4 * (1 - C_L) / (1.2 + 134 / nu_40)**2"), value=sun["Z_L"])
    speed = "C_L + 0.02 + 2 * (0.98 - C_L) * sqrt(v / (0.8 * v + 32))"
    work.step("For the speed:", f"Z_v = {fading(speed)}", value=sun["Z_v"])
    work.step("The relative radius of curvature is", "rho = m * z1 * z2 * sin(alpha) / (2 * (z1 + z2))", "mm")
    rough = f"For flanks with a roughness of {steel.flank_roughness:g} µm:"
    work.step(rough, "Z_R = " + fading("(3 / R_z * cbrt(rho / 10))**C_R"), value=sun["Z_R"])
    safety = "S_H = sigma_Hlim * Z_NT * Z_L * Z_v * Z_R / sigma_H"
    work.step("The safety against pitting is", safety, value=sun["S_H"], round_down=True)


def root(work: Solution, sun: Figures, steel: Any) -> None:
    """The root stress, and the safety against breakage."""
    work.say("**The root,** by ISO 6336-3.")
    work.choose(
        """Tangents at 30° to the tooth's middle touch its fillets, as this chapter shows. That gives the root chord,
        the lever and the fillet's radius in mm, and the load's angle in degrees.""",
        s_Fn=sun["s_Fn"],
        h_Fe=sun["h_Fe"],
        rho_F=sun["ρ_F"],
        alpha_Fen=sun["α_Fen"],
    )
    work.step("The form factor:", "Y_F = 6 * m * h_Fe * cos(alpha_Fen) / (s_Fn**2 * cos(alpha))", value=sun["Y_F"])
    notch = "Y_S = (1.2 + 0.13 * (s_Fn / h_Fe)) * (s_Fn / (2 * rho_F))**(1 / (1.21 + 2.3 * h_Fe / s_Fn))"
    work.step("The notch factor:", notch, value=sun["Y_S"])
    work.step("The face is so many times as wide as a tooth is high:", "c = max(3, b / (2.25 * m))")
    work.step("So the root feels less of the tilt.", "K_Fbeta = K_Hbeta**(c**2 / (1 + c + c**2))", value=sun["K_Fβ"])
    work.step("At the root, the load factors multiply to", "K_F = K_H * K_Fbeta / K_Hbeta")
    work.step("The root stress is", "sigma_F = F_t / (b * m) * Y_F * Y_S * K_F", "MPa", value=sun["σ_F"])
    curves = steel.curves
    fading = _life(work, "Y_NT", "f_F", curves.root_life, sun["Y_NT"])
    work.let(rho_s=curves.slip_layer, R_z=steel.root_roughness, sigma_Flim=sun["σ_Flim"])
    support = "(1 + sqrt(rho_s * (1 + s_Fn / rho_F) / 5)) / (1 + sqrt(1.2 * rho_s))"
    if fading(support) != support:
        work.step("Under a static load, the notch would give", f"Y_0 = 1 + {curves.static_support} * (Y_S - 2)")
        support = f"Y_0 * {fading(f'{support} / Y_0')}"
    reason = f"The steel's sensitivity to the notch, for its slip layer of {curves.slip_layer} mm:"
    work.step(reason, f"Y_delta = {support}", value=sun["Y_δrelT"])
    surface = "{} - {} * (R_z + 1)**{}".format(*curves.surface)
    work.step(
        f"For a root with a roughness of {steel.root_roughness:g} µm:", f"Y_R = {fading(surface)}", value=sun["Y_RrelT"]
    )
    size = "min(1, max({1}, 1 - {0} * (m - 5)))".format(*curves.size)
    work.step("For the tooth's size:", f"Y_X = {fading(size)}", value=sun["Y_X"])
    work.step(
        f"ISO 6336-5 gives the limit {sun['σ_Flim']:.4g} MPa, for test gears whose notch factor is 2.",
        "S_F = 2 * sigma_Flim * Y_NT * Y_delta * Y_R * Y_X / sigma_F",
        value=sun["S_F"],
        round_down=True,
    )


def _contact_ratio(work: Solution, train: Train, sun: Figures) -> None:
    work.step("The sun's mesh has a line of action of length", "l_12 = m * (z1 + z2) * sin(alpha) / 2", "mm")
    for wheel, name in enumerate(("sun", "planet"), 1):
        roll = f"l_a{wheel} = m / 2 * sqrt((z{wheel} + 2)**2 - (z{wheel} * cos(alpha))**2)"
        work.step(f"The roll length at the {name}'s tip is", roll, "mm")
    ratio = work.step("The contact ratio is", "varepsilon = (l_a1 + l_a2 - l_12) / (pi * m * cos(alpha))")
    if not math.isclose(ratio, sun["ε_α"]):
        true_end = float(train.meshes[0].contact_path[1])
        work.choose("Part of that path lies in a fillet. On true involute:", varepsilon=sun["ε_α"], l_a1=true_end)


def _life(work: Solution, name: str, share: str, curve: Any, value: float) -> Any:
    """The steps for a life factor. Returns what makes a formula count as far as the load cycles lie towards fatigue."""
    cycles = work.values["N_L"]
    static = curve.static / 1e6
    knee = curve.knee / 1e6
    reason = f"""The life factor is straight on logarithmic axes, from {curve.gain} at {static:g} million cycles to 1 at
    {knee:g} million, and on to 0.85 at 10 000 million."""
    if cycles >= knee:
        covered = f"{share} = min(1, ln(N_L / {knee}) / ln(10000 / {knee}))"
        work.step(f"{reason} The cycles cover this share of the second stretch:", covered)
        work.step("So the life factor is", f"{name} = 0.85**{share}", value=value)
        return lambda formula: formula
    place = f"{share} = ln(max(N_L, {static}) / {static}) / ln({knee} / {static})"
    work.step(f"{reason} The cycles cover this share of the first stretch, and the later factors count as far:", place)
    work.step("So the life factor is", f"{name} = {curve.gain}**(1 - {share})", value=value)
    return lambda formula: f"({formula})**{share}"
