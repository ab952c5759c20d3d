"""A scheme's wheels and links as the bodies and meshes of a transmission."""

from collections.abc import Sequence
from typing import Any

from ...base import Values
from ..teeth.gearing import Link, seats
from ..transmissions import External, Internal, Transmission
from ..transmissions.losses import efficiencies
from ..transmissions.meshes import Willis

CARRIER = "carrier"


def shaft_names(names: Sequence[str], links: Sequence[Link], members: Sequence[str]) -> list[str]:
    """The wheels' names, with each central wheel named as its member is."""
    central = (member for member in members if member != CARRIER)
    return [name if axle else next(central) for name, (_, axle) in zip(names, seats(tuple(links)), strict=True)]


def wheel_bodies(names: Sequence[str], links: Sequence[Link]) -> list[str]:
    """Each wheel's body. The steps of a planet are one, named after the first."""
    axles = [axle for _, axle in seats(tuple(links))]
    return [names[axles.index(axle)] if axle else name for name, axle in zip(names, axles, strict=True)]


def scheme_transmission(names: Sequence[str], links: Sequence[Link], teeth: Sequence[Any]) -> Transmission:
    """The transmission of one set of teeth."""
    bodies = wheel_bodies(names, links)
    meshes = [
        (Internal if internal else External)(bodies[one], teeth[one], bodies[other], teeth[other], carrier=CARRIER)
        for one, other, internal in links
    ]
    planets = dict.fromkeys(body for body, (_, axle) in zip(bodies, seats(tuple(links)), strict=True) if axle)
    return Transmission(meshes, planets=list(planets))


def scheme_efficiency(
    names: Sequence[str], links: Sequence[Link], teeth: Sequence[Values], losses: Sequence[Values], *roles: str
) -> Values:
    """The efficiency for arrays of teeth and losses. `roles` are the input, the output and the held member."""
    bodies = wheel_bodies(names, links)
    meshes = [
        Willis(bodies[one], teeth[one], bodies[other], -teeth[other] if internal else teeth[other], CARRIER)
        for one, other, internal in links
    ]
    return efficiencies(meshes, losses, *roles)
