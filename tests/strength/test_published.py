"""Two published ratings, both as transcribed in github.com/gfsReboucas/Drivetrain."""

import pytest

from gearlib import Duty, Material, Simple, gear_pair, rate
from gearlib.strength.report import figures

NOMINAL, LOADED = 0.001, 0.006


def agrees(ours, printed, tolerance):
    """Within the tolerance, or within the rounding of the printed figure."""
    half_unit = 0.5 * 10 ** -len(printed.partition(".")[2])
    return ours == pytest.approx(float(printed), rel=tolerance, abs=half_unit)


@pytest.fixture(scope="module")
def helical():
    """ISO/TR 6336-30, example 1. A backlash of 0.3 mm gives its shifts as cut, 0.1178 and −0.0275."""
    rack = {"dedendum": 1.4, "root_radius": 0.39, "backlash": 0.3, "tip_diameters": (159.66, 872.35)}
    pair = gear_pair(17, 103, module=8, shifts=(0.14522, 0), helix_angle=15.8, **rack)
    steel = Material(1500, 500, flank_roughness=6, root_roughness=18)
    duty = Duty(360, 50_000, steel, application_factor=1, dynamic_factor=1.003, face_load_factor=1.16, viscosity=320)
    # The flank's figures are those of the report's first edition, and the root's those of its second.
    old, new = (rate(pair, 9000, 100, duty.replace(edition=year), output="first").meshes[0] for year in (2006, 2019))
    return figures(old) | {symbol: figures(new)[symbol] for symbol in ("σ_F0", "σ_F", "σ_FG")}


@pytest.mark.parametrize(
    ("symbol", "printed", "tolerance"),
    [
        ("F_t", "127352 127352", NOMINAL),
        ("Z_H", "2.39533 2.39533", NOMINAL),
        ("Z_E", "189.81 189.81", NOMINAL),
        ("Z_ε", "0.803 0.803", NOMINAL),
        ("Z_β", "1.01944 1.01944", NOMINAL),
        ("σ_H0", "1206.582 1206.582", NOMINAL),
        ("σ_H", "1301.353 1301.353", NOMINAL),
        ("Z_L", "1.04739 1.04739", NOMINAL),
        ("Z_v", "0.96911 0.96911", NOMINAL),
        ("Z_R", "0.96599 0.96599", NOMINAL),
        ("Z_NT", "0.910 0.962", NOMINAL),
        ("S_H", "1.02853 1.08696", NOMINAL),
        ("K_Fβ", "1.12803 1.12803", NOMINAL),
        ("σ_F0", "350 339", NOMINAL),
        ("σ_F", "395 382", LOADED),
        ("σ_FG", "824 860", NOMINAL),
    ],
)
def test_the_helical_pair_of_the_iso_report(helical, symbol, printed, tolerance):
    for ours, theirs in zip(helical[symbol], printed.split(), strict=True):
        assert agrees(ours, theirs, tolerance), ours


@pytest.fixture(scope="module")
def turbine():
    """NREL's first stage: sun, planet at the sun, planet at the ring, ring. The ring alone has a root radius of 0.3."""
    train = Simple(19, 17, 56, module=45, shifts=(0.617, 0.8021, 0.5013), tip_diameters=(978.808, 905.47, 2475.118))
    ring = Material(700, 290, "through-hardened", hardness=240, flank_roughness=8)
    factors = {"load_sharing": 1.1, "dynamic_factor": (1.005, 1.05), "face_load_factor": 1.15}
    duty = Duty(12.1, 175_200, ring_material=ring, cutter_teeth=36, edition=2006, **factors)
    rating = rate(train, 999_650.9 * 75 / 19, 491, duty)
    outer, inner = map(figures, rating.meshes)
    sharper = figures(rate(train.replace(root_radius=0.3), rating.torque, 491, duty).meshes[1])
    return rating, {symbol: (*outer[symbol], inner[symbol][0], sharper[symbol][1]) for symbol in outer}


@pytest.mark.parametrize(
    ("symbol", "printed", "tolerance"),
    [
        ("F_t", "779454.9 779454.9 779454.9 779454.9", NOMINAL),
        ("F_r", "283698.5 283698.5 283698.5 283698.5", NOMINAL),
        ("ε_α", "1.115 1.115 1.278 1.278", NOMINAL),
        ("N_L", "1124.7 419.0 419.0 381.6", NOMINAL),
        ("Z_H", "2.06 2.06 2.71 2.71", NOMINAL),
        ("Z_ε", "0.981 0.981 0.952 0.952", NOMINAL),
        ("Z_B", "1.04 1.05 1.00 1.00", NOMINAL),
        ("σ_H0", "759.92 759.92 588.62 588.62", NOMINAL),
        ("σ_H", "996.13 1002.73 758.46 758.46", NOMINAL),
        ("Z_L", "1.020 1.020 1.038 1.038", NOMINAL),
        ("Z_v", "0.961 0.961 0.916 0.916", NOMINAL),
        ("Z_R", "1.024 1.024 1.025 1.025", NOMINAL),
        ("Z_W", "1.000 1.000 1.000 1.135", NOMINAL),
        ("Z_NT", "0.909 0.937 0.937 0.940", NOMINAL),
        ("S_H", "1.37 1.41 1.80 0.96", LOADED),
        ("s_Fn", "101.18 104.13 104.13 129.40", NOMINAL),
        ("h_Fe", "64.83 65.24 49.53 78.40", NOMINAL),
        ("α_Fen", "30.75 33.33 29.87 19.59", NOMINAL),
        ("Y_F", "1.56 1.44 1.14 1.27", NOMINAL),
        ("Y_X", "0.800 0.800 0.800 0.850", NOMINAL),
        ("Y_NT", "0.888 0.906 0.906 0.907", NOMINAL),
        ("Y_RrelT", "0.957 0.957 0.957 0.957", NOMINAL),
        ("Y_M", "1.000 0.700 0.700 1.000", NOMINAL),
        # From here on the ring differs, as the next test shows.
        ("ρ_F", "18.12 17.19 17.19", NOMINAL),
        ("Y_S", "2.06 2.14 2.38", NOMINAL),
        ("σ_F0", "113.46 108.94 95.70", NOMINAL),
        ("σ_F", "175.90 168.90 154.50", NOMINAL),
        ("S_F", "3.33 2.48 2.71", LOADED),
    ],
)
def test_the_first_stage_of_the_nrel_gearbox(turbine, symbol, printed, tolerance):
    for ours, theirs in zip(turbine[1][symbol], printed.split(), strict=False):
        assert agrees(ours, theirs, tolerance), ours


def test_the_nrel_ring_has_the_fillet_that_its_shaper_leaves_and_not_the_reports(turbine):
    ring = {symbol: values[3] for symbol, values in turbine[1].items()}
    assert ring["ρ_F"] == pytest.approx(13.57, rel=LOADED)  # the shaper's envelope; the report prints 22.24
    assert ring["σ_F0"] / 95.32 == pytest.approx(1.21, abs=0.005)


def test_the_nrel_pin_load_and_capacity_follow_from_the_report(turbine):
    rating = turbine[0]
    at_working_circles = complex(731_585.690 + 792_551.164, 390_918.311 - 244_739.454)
    assert rating.pin_loads["planet"] == pytest.approx(1.25 * 1.1 * abs(at_working_circles), rel=NOMINAL)
    # The report allows 2942.94 of 5000 kW at a least S_H of 1.25.
    assert rating.torque_capacity / rating.torque / 1.25**2 == pytest.approx(2942.94 / 5000, rel=NOMINAL)
    assert rating.limit == "pitting of the ring"
