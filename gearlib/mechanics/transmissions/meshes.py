"""The meshes of which a transmission is made, and Willis's relation for each."""

from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar, NamedTuple

from ...base import DesignError, choice, whole
from .linear import is_symbolic

FRAME = "frame"
"""The body that never turns. It carries the axles of ordinary meshes, and a wheel of this name is fixed to it."""


class Willis(NamedTuple):
    """One mesh as z₁ (ω₁ − ω_carrier) + z₂ (ω₂ − ω_carrier) = 0, where a ring's z₂ is negative.

    The same coefficients, times the tooth force, are the torques that the three bodies put into the mesh.
    If the axles are `crossed`, ω₂ is the spin about the second wheel's own axle, and stands alone in its bracket.
    """

    first: str
    first_teeth: Any
    second: str
    second_teeth: Any
    carrier: str
    crossed: bool = False

    def terms(self, factor: Any = 1) -> dict[str, Any]:
        """Each body's coefficient. Friction multiplies the second wheel's torque by `factor`."""
        second = self.second_teeth * factor
        carried = -self.first_teeth if self.crossed else -self.first_teeth - second
        return {self.first: self.first_teeth, self.second: second, self.carrier: carried}


def body_name(role: str, name: Any) -> str:
    """Text that can name a body."""
    if not isinstance(name, str) or not name.strip():
        raise DesignError(f"{role} must be a name such as 'sun', not {name!r}")
    return name


@dataclass(frozen=True)
class WheelPair:
    """What `External`, `Internal` and `Bevel` share."""

    sign: ClassVar[int]

    first: str
    first_teeth: Any
    second: str
    second_teeth: Any
    _: KW_ONLY
    carrier: str = FRAME

    def __post_init__(self) -> None:
        if self.carrier is None:
            vars(self)["carrier"] = FRAME
        names = [body_name(role, getattr(self, role)) for role in ("first", "second", "carrier")]
        if len(set(names)) < 3:
            raise DesignError(f"a mesh needs two wheels and a carrier that are different bodies, not {names}")
        for field, name in (("first_teeth", self.first), ("second_teeth", self.second)):
            if not is_symbolic(teeth := getattr(self, field)):
                vars(self)[field] = whole(f"teeth of {name!r}", teeth)
        if self.sign < 0 and not self.symbolic and self.second_teeth <= self.first_teeth:
            raise DesignError(
                f"the ring {self.second!r} comes second and needs more teeth than {self.first!r}, "
                f"not {self.second_teeth} against {self.first_teeth}"
            )

    @property
    def name(self) -> str:
        """The two bodies' names, as in "sun–planet"."""
        return f"{self.first}–{self.second}"

    @property
    def symbolic(self) -> bool:
        """Whether a tooth count is a SymPy expression."""
        return is_symbolic(self.first_teeth) or is_symbolic(self.second_teeth)

    @property
    def willis(self) -> Willis:
        """The mesh's equation."""
        return Willis(self.first, self.first_teeth, self.second, self.sign * self.second_teeth, self.carrier)


class External(WheelPair):
    """Two wheels with outside teeth: each one's body and tooth count, and the `carrier` that holds both axles.

    Without a carrier the axles stand in the frame. A tooth count may be a SymPy expression.

    >>> External("sun", 30, "planet", 23, carrier="engine").name
    'sun–planet'
    """

    sign = 1


class Internal(WheelPair):
    """A wheel and then the ring round it, given as for `External`.

    >>> Internal("planet", 23, "ring", 78, carrier="engine").second_teeth
    78
    """

    sign = -1


@dataclass(frozen=True, kw_only=True)
class Bevel(WheelPair):
    """A central bevel wheel, and then a pinion whose axle crosses the main axis.

    `side` is "left" or "right": on which side of the pinion, along the main axis, the central wheel stands. The
    pinion's speed is its spin about its own axle. It is positive when a left wheel lags behind the carrier.

    >>> Bevel("half shaft", 16, "pinion", 10, carrier="cage", side="left").name
    'half shaft–pinion'
    """

    sign = 1

    side: str

    def __post_init__(self) -> None:
        super().__post_init__()
        choice("side", self.side, ("left", "right"))

    @property
    def willis(self) -> Willis:
        """The mesh's equation."""
        teeth = self.second_teeth if self.side == "left" else -self.second_teeth
        return Willis(self.first, self.first_teeth, self.second, teeth, self.carrier, crossed=True)
