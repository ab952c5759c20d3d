"""Putting transmissions together, without two planets becoming one because they share a name."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count

from ...base import DesignError
from .meshes import FRAME, Bevel, Internal, WheelPair

MOST_MESHES = 200


def rename(meshes: Iterable[WheelPair], names: Mapping[str, str]) -> tuple[WheelPair, ...]:
    """The meshes with some bodies renamed, all at once."""

    def new(body: str) -> str:
        return names.get(body, body)

    return tuple(
        replace(mesh, first=new(mesh.first), second=new(mesh.second), carrier=new(mesh.carrier)) for mesh in meshes
    )


def numbered(bodies: Collection[str], taken: Collection[str]) -> dict[str, str]:
    """New names for the bodies, all with the least number from 2 up that makes each of them new."""
    number = next(number for number in count(2) if not any(f"{body} {number}" in taken for body in bodies))
    return {body: f"{body} {number}" for body in bodies}


def check_meshes(meshes: Sequence[WheelPair]) -> None:
    """Refuse no meshes, too many, a planet on two carriers, and a bevel pinion that is also something else."""
    if not 1 <= len(meshes) <= MOST_MESHES:
        raise DesignError(f"a transmission needs from 1 to {MOST_MESHES} meshes, not {len(meshes)}")
    for bevel in meshes:
        if isinstance(bevel, Bevel) and bevel.carrier != FRAME:
            _check_bevel(bevel, meshes)
    for inner in (mesh for mesh in meshes if isinstance(mesh, Internal)):
        for other in meshes:
            if other.carrier != inner.carrier and _rides(inner.first, other, inner, meshes):
                advice = "wheels named alike are one body, so give each planet a name of its own"
                if FRAME in (inner.carrier, other.carrier):
                    advice = "name the carrier in each of a planet's meshes"
                raise DesignError(
                    f"{inner.first!r} cannot ride on both {inner.carrier!r} and {other.carrier!r}: {advice}"
                )


def _check_bevel(bevel: Bevel, meshes: Sequence[WheelPair]) -> None:
    for other in meshes:
        beside = isinstance(other, Bevel) and other.carrier == bevel.carrier
        if bevel.second in (other.first, other.carrier) or (bevel.second == other.second and not beside):
            raise DesignError(
                f"{bevel.second!r} is a bevel pinion on {bevel.carrier!r}, so it can only come second in Bevel meshes "
                "with that carrier. The central wheel comes first"
            )
        if isinstance(other, Bevel) and beside and other.first == bevel.first and other.side != bevel.side:
            raise DesignError(f"{bevel.first!r} cannot stand on both sides: in a Bevel the central wheel comes first")


def _rides(pinion: str, mesh: WheelPair, inner: Internal, meshes: Sequence[WheelPair]) -> bool:
    """Whether a mesh too claims the axle of the pinion in an `inner` mesh with another carrier.

    A pinion on a fixed axle may share its shaft with a set's sun or ring. Its mate is then a planet, with more meshes.
    """
    if pinion not in (mesh.first, mesh.second):
        return False
    if inner.carrier != FRAME:
        return True
    if isinstance(mesh, Internal):
        return mesh.first == pinion
    mate = mesh.second if mesh.first == pinion else mesh.first
    return sum(each.carrier == mesh.carrier and mate in (each.first, each.second) for each in meshes) == 1
