"""Each scheme's conditions as a student writes them. Wheels are 1, 2, 2′ and 3, and a Wolfrom train's output is 4."""

from typing import NamedTuple

from gearlib import DoubleExternal, DoubleInternal, DoublePlanet, Simple, Stepped, Train, Wolfrom

RATIOS = {"1H": "1 - u0", "H1": "1 / (1 - u0)", "3H": "1 - 1 / u0", "H3": "u0 / (u0 - 1)", "13": "u0", "31": "1 / u0"}
"""Willis's relation, solved for the ratio from one member to another with the third held."""
BASIC_RATIOS = {"1H": "1 - u", "H1": "1 - 1 / u", "3H": "1 / (1 - u)", "H3": "u / (u - 1)", "13": "u", "31": "1 / u"}
"""The same, solved for the basic ratio."""
_TWO_ROWS = "abs(z1 * z2s - z2 * z3) / gcd(z2, z2s)"
_FOUR_WHEELS = ("z1", "z2", "z2s", "z3")


class Scheme(NamedTuple):
    """A scheme and its formulas. `last_wheel` is the teeth of a coaxial wheel 3, and `ratio` that of the usual drive.

    Each of `neighbours` is a planet wheel's teeth, and the diameter in modules of the circle on which it stands.
    """

    train: type[Train]
    symbols: tuple[str, ...]
    basic_ratio: str
    ratio: str
    last_wheel: str
    assembly: str
    neighbours: tuple[tuple[str, str], ...]

    def named(self, train: Train) -> dict[str, int]:
        """A train's teeth by their symbols."""
        return dict(zip(self.symbols, train.teeth, strict=True))


SCHEMES = {
    "simple": Scheme(
        Simple,
        ("z1", "z2", "z3"),
        basic_ratio="-z3 / z1",
        ratio="1 + z3 / z1",
        last_wheel="z1 + 2 * z2",
        assembly="z1 + z3",
        neighbours=(("z2", "z1 + z2"),),
    ),
    "stepped": Scheme(
        Stepped,
        _FOUR_WHEELS,
        basic_ratio="-(z2 * z3 / (z1 * z2s))",
        ratio="1 + z2 * z3 / (z1 * z2s)",
        last_wheel="z1 + z2 + z2s",
        assembly="(z1 * z2s + z2 * z3) / gcd(z2, z2s)",
        neighbours=(("max(z2, z2s)", "z1 + z2"),),
    ),
    "double external": Scheme(
        DoubleExternal,
        _FOUR_WHEELS,
        basic_ratio="z2 * z3 / (z1 * z2s)",
        ratio="z1 * z2s / (z1 * z2s - z2 * z3)",
        last_wheel="z1 + z2 - z2s",
        assembly=_TWO_ROWS,
        neighbours=(("max(z2, z2s)", "z1 + z2"),),
    ),
    "double planet": Scheme(
        DoublePlanet,
        _FOUR_WHEELS,
        basic_ratio="z3 / z1",
        ratio="1 - z3 / z1",
        last_wheel="z1 + 2 * z2 + 2 * z2s",
        assembly="abs(z3 - z1)",
        neighbours=(("z2", "z1 + z2"), ("z2s", "z3 - z2s")),
    ),
    "double internal": Scheme(
        DoubleInternal,
        _FOUR_WHEELS,
        basic_ratio="z2 * z3 / (z1 * z2s)",
        ratio="z1 * z2s / (z1 * z2s - z2 * z3)",
        last_wheel="z1 - z2 + z2s",
        assembly=_TWO_ROWS,
        neighbours=(("max(z2, z2s)", "z1 - z2"),),
    ),
    "wolfrom": Scheme(
        Wolfrom,
        ("z1", "z2", "z3", "z2s", "z4"),
        basic_ratio="-(z2 * z4 / (z1 * z2s))",
        ratio="2 * z2 * z4 / ((z2 - z2s) * z1)",
        last_wheel="z1 + 2 * z2",
        assembly="gcd(z1 + z3, abs(z3 * z2s - z2 * z4) / gcd(z2, z2s))",
        neighbours=(("max(z2, z2s)", "z1 + z2"),),
    ),
}


def scheme_name(train: Train) -> str:
    """A train's key in `SCHEMES`."""
    return next(name for name, scheme in SCHEMES.items() if scheme.train is type(train))
