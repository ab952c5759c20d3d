"""A train's speeds, torques and efficiency. All of them come from its `Transmission`."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, ClassVar, Self

import numpy as np

from ...base import DesignError, Values, counts, number, one_or_each, positive, several
from ..checks.margins import ADVISED_CONTACT_RATIO
from ..teeth.friction import MOST_FRICTION, friction_losses
from ..transmissions import Transmission
from ..transmissions.drive import Drive, Efficiency, choose_drive
from ..transmissions.losses import MOST_MESH_LOSS, USUAL_MESH_LOSS, Loss, read_losses
from ..transmissions.power import UNIT_TORQUE, PowerFlow
from .bodies import CARRIER, scheme_efficiency, scheme_transmission, shaft_names, wheel_bodies
from .efficient_shifts import loss_objective
from .geometry import Geometry

TeethKey = tuple[Any, tuple[int, ...]]
"""A scheme and its teeth, which are all that its motion depends on."""
REMEMBERED = 4096
_UNIT_TORQUE = float(UNIT_TORQUE)
"""A default that can be told, by identity, from a stated torque of 1.0."""


class Motion(Geometry):
    """The part of a `Train` that moves."""

    members: ClassVar[tuple[str, ...]] = ("sun", "carrier", "ring")
    """The names that `input`, `output` and `held` accept. A fourth member that is none of these idles."""
    usual_drive: ClassVar[Drive] = Drive(input=0, output=1, held=2)

    def transmission(self, names: Mapping[str, str] | None = None, /, **more_names: str) -> Transmission:
        """The train as meshes between bodies, with nothing held. Bodies may get new names, and "frame" holds one.

        >>> from gearlib import Simple
        >>> Simple(18, 18, 54).transmission(sun="motor", ring="frame").bodies
        ('motor', 'planet', 'carrier', 'frame')
        """
        plain = _transmission(self._teeth_key)
        if names is not None and not isinstance(names, Mapping):
            raise DesignError(f"names must map old names to new ones, not {names!r}")
        renames = {**(names or {}), **{old.replace("_", " "): new for old, new in more_names.items()}}
        return plain.renamed(renames) if renames else plain

    @classmethod
    def transmission_of(cls, teeth: Sequence[Any]) -> Transmission:
        """The scheme's transmission for teeth that may be SymPy symbols."""
        return scheme_transmission(cls._shaft_names(), cls.links, several("teeth", teeth, len(cls.wheel_names)))

    def coupled(self, other: Any, shafts: Mapping[str, str]) -> Transmission:
        """This train and another, joined as in `Transmission.coupled`."""
        return self.transmission().coupled(other, shafts)

    @property
    def basic_ratio(self) -> Fraction:
        """Speed of the first central wheel over that of the last, with the carrier held."""
        return _ratio(self._teeth_key, self.members[0], self.members[-1], CARRIER)

    @property
    def ratio(self) -> Fraction:
        """Signed input speed over output speed in the scheme's usual drive."""
        return _ratio(self._teeth_key, *self.roles())

    @classmethod
    def roles(cls, input: str | None = None, output: str | None = None, held: str | None = None) -> tuple[str, ...]:
        """The input, the output and the held member. One that is not named keeps its usual role if it can."""
        drive = cls.usual_drive
        if any(role is not None for role in (input, output, held)):
            drive = choose_drive(cls.members, drive, input, output, held)
        return tuple(cls.members[place] for place in drive)

    def ratio_for(self, *, input: str | None = None, output: str | None = None, held: str | None = None) -> Fraction:
        """Signed input speed over output speed. A member that is not named keeps its usual role if it can.

        >>> from gearlib import Simple
        >>> Simple(18, 18, 54).ratio_for(input="ring", held="sun")
        Fraction(4, 3)
        """
        return _ratio(self._teeth_key, *self.roles(input, output, held))

    def speeds(
        self,
        known: Mapping[str, Any] | None = None,
        *,
        input: str | None = None,
        output: str | None = None,
        held: str | None = None,
    ) -> dict[str, Fraction]:
        """Every member's speed, for an input speed of 1 or from two `known` speeds, of which `held` can be one.

        Planets appear twice: as seen from the frame and from the carrier.

        >>> from gearlib import Simple
        >>> speeds = Simple(18, 12, 42).speeds()
        >>> float(speeds["planet"]), float(speeds["planet relative to carrier"])
        (-0.75, -1.05)
        >>> Simple(18, 12, 42).speeds({"sun": 1000, "ring": -100})["carrier"]
        Fraction(230, 1)
        """
        if known is None:
            input, _, held = self.roles(input, output, held)
            known = {input: 1}
        elif input is not None or output is not None:
            raise DesignError("known speeds go with held, but not with input or output")
        found = self.transmission().speeds(self._by_body(known), held=held)
        speeds = {member: found[member] for member in self.members}
        for wheel, body in zip(self.wheel_names, wheel_bodies(self._shaft_names(), self.links), strict=True):
            speeds[wheel] = found[body]
            if body not in self.members:
                speeds[f"{wheel} relative to carrier"] = found[body] - found[CARRIER]
        return speeds

    def torques(
        self,
        input_torque: float = 1.0,
        *,
        mesh_loss: Loss = 0.0,
        friction: Loss | None = None,
        input: str | None = None,
        output: str | None = None,
        held: str | None = None,
        speeds: Mapping[str, Any] | None = None,
    ) -> dict[str, float]:
        """The torque in N·m that the outside applies to each member. They add up to zero.

        The input drives. Or two `speeds` set the motion, and then only a member named as `held` stands still.

        >>> from gearlib import Simple
        >>> Simple(18, 18, 54).torques(10)
        {'sun': 10.0, 'carrier': -40.0, 'ring': 30.0}
        """
        loading = self._loading(mesh_loss, friction, input, output, held, speeds)
        torques = self.transmission().torques(number("input_torque", input_torque), **loading)
        return {member: float(torques.get(member, 0)) for member in self.members}

    def power_flow(
        self,
        input_torque: float = _UNIT_TORQUE,
        *,
        mesh_loss: Loss = 0.0,
        friction: Loss | None = None,
        input: str | None = None,
        output: str | None = None,
        held: str | None = None,
        speeds: Mapping[str, Any] | None = None,
    ) -> PowerFlow:
        """The power at each member and in each mesh. The arguments are those of `torques`."""
        loading = self._loading(mesh_loss, friction, input, output, held, speeds)
        torque = UNIT_TORQUE if input_torque is _UNIT_TORQUE else number("input_torque", input_torque)
        return self.transmission().power_flow(torque, **loading)

    def efficiency(
        self,
        mesh_loss: Loss = USUAL_MESH_LOSS,
        *,
        friction: Loss | None = None,
        input: str | None = None,
        output: str | None = None,
        held: str | None = None,
    ) -> Efficiency:
        """Efficiency in both directions, from the share of rolling power that each mesh loses (one value, or one each).

        A coefficient of `friction` gives the `mesh_losses` instead. Bearings, seals and oil are left out.

        >>> from gearlib import DoubleExternal
        >>> result = DoubleExternal(56, 28, 30, 54).efficiency(mesh_loss=0.06)
        >>> round(result.forward, 3), result.self_locking
        (0.488, True)
        """
        losses = self._losses(mesh_loss, friction, USUAL_MESH_LOSS)
        return _efficiency(self._teeth_key, losses, *self.roles(input, output, held))

    @classmethod
    def efficiency_of(
        cls,
        teeth: Sequence[Values],
        mesh_loss: Values = USUAL_MESH_LOSS,
        *,
        input: str | None = None,
        output: str | None = None,
        held: str | None = None,
    ) -> Efficiency:
        """`efficiency` for arrays of teeth, without building a train for each. Each mesh's loss may be an array too."""
        teeth = [counts("teeth", each) for each in several("teeth", teeth, len(cls.wheel_names))]
        losses = one_or_each("mesh_loss", mesh_loss, len(cls.links))
        losses = tuple(loss if isinstance(loss, np.ndarray) else read_losses(loss, 1)[0] for loss in losses)
        input, output, held = cls.roles(input, output, held)
        ways = [(input, output, held), (output, input, held)]
        return Efficiency(*(scheme_efficiency(cls._shaft_names(), cls.links, teeth, losses, *way) for way in ways))

    def mesh_losses(self, friction: Loss) -> tuple[float, ...]:
        """The share of its rolling power that each mesh loses at this coefficient of friction, on its real path."""
        losses = friction_losses(self.gearing, friction)
        for mesh, loss in zip(self.meshes, losses, strict=True):
            if not mesh.contact_ratio > 0:
                raise DesignError(f"friction gives no loss for the mesh {mesh.name}, whose involutes never touch")
            if loss > MOST_MESH_LOSS:
                raise DesignError(f"friction is too high: the mesh {mesh.name} would lose {loss:.2f} of its power")
        return losses

    def with_efficient_shifts(
        self,
        friction: float = 0.1,
        *,
        least_contact_ratio: float = ADVISED_CONTACT_RATIO,
        centre_distance: float | None = None,
        input: str | None = None,
        output: str | None = None,
        held: str | None = None,
    ) -> Self:
        """The same teeth with the coaxial shifts of highest forward efficiency that the search finds.

        Short paths of contact lose least, so `least_contact_ratio` usually decides the result. Raises `DesignError` if
        no shifts are found that keep it and pass every condition but assembly, which shifts cannot change.
        """
        least = number("least_contact_ratio", least_contact_ratio, least=1, most=2)
        friction = positive("friction", friction, most=MOST_FRICTION)
        roles = self.roles(input, output, held)
        objective = loss_objective(self._shaft_names(), self.links, friction, least, roles)
        train = self.with_coaxial_shifts(centre_distance=centre_distance, objective=objective)
        if faults := sorted(train.failing() - {"assembly"}):
            raise DesignError(f"no shifts were found with which teeth {self.label} pass {', '.join(faults)}")
        if (reached := min(mesh.contact_ratio for mesh in train.meshes)) < least:
            raise DesignError(
                f"least_contact_ratio {least:g} is out of reach: teeth {self.label} came to {reached:.2f}"
            )
        return train

    @property
    def mesh_phases(self) -> tuple[Fraction, ...]:
        """The share of a tooth cycle by which each planet's mesh with the usually held wheel leads the first planet's.

        It holds while the carrier turns in the sense of `planet_angles`.

        >>> from gearlib import Simple
        >>> [str(phase) for phase in Simple(17, 17, 51, planets=4).mesh_phases]
        ['0', '3/4', '1/2', '1/4']
        """
        teeth = self.teeth[self._shaft_names().index(self.roles()[2])]
        return tuple(teeth * turn % 1 for turn in self.planet_turns)

    @classmethod
    def _shaft_names(cls) -> list[str]:
        return shaft_names(cls.wheel_names, cls.links, cls.members)

    @property
    def _teeth_key(self) -> TeethKey:
        return type(self), self.teeth

    def _by_body(self, speeds: Any) -> Any:
        """A planet's second step stands for the planet, unless that is given too."""
        if not isinstance(speeds, Mapping):
            return speeds
        bodies = dict(zip(self.wheel_names, wheel_bodies(self._shaft_names(), self.links), strict=True))
        return {name if bodies.get(name, name) in speeds else bodies[name]: speed for name, speed in speeds.items()}

    def _losses(self, mesh_loss: Loss, friction: Loss | None, default: float) -> tuple[float, ...]:
        losses = read_losses(mesh_loss, len(self.links))
        if friction is not None and set(losses) != {default}:
            raise DesignError("give either mesh_loss or friction, not both")
        return losses if friction is None else self.mesh_losses(friction)

    def _loading(
        self, mesh_loss: Loss, friction: Any, input: Any, output: Any, held: Any, speeds: Any
    ) -> dict[str, Any]:
        input, output, third = self.roles(input, output, held)
        loading = {"input": input, "speeds": self._by_body(speeds), "mesh_loss": self._losses(mesh_loss, friction, 0.0)}
        if speeds is None or held is not None or (isinstance(speeds, Mapping) and len(speeds) == 1):
            return loading | {"output": output, "held": third}
        return loading | {"output": [output, third]}


@lru_cache(REMEMBERED)
def _transmission(key: TeethKey) -> Transmission:
    scheme, teeth = key
    return scheme.transmission_of(teeth)


@lru_cache(REMEMBERED)
def _ratio(key: TeethKey, input: str, output: str, held: str) -> Fraction:
    return _transmission(key).ratio(input=input, output=output, held=held)


@lru_cache(REMEMBERED)
def _efficiency(key: TeethKey, losses: tuple[float, ...], input: str, output: str, held: str) -> Efficiency:
    return _transmission(key).efficiency(losses, input=input, output=output, held=held)
