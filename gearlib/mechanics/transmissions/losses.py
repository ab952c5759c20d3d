"""Friction in the meshes, for one train or for arrays of them.

A mesh loses a share of the power that rolls through it, as its carrier sees it. The driven wheel's torque falls by
that share. Which wheel is driven depends on the torques, so the two are found together.
"""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np

from ...base import FLOAT_NOISE, DesignError, Values, number, one_or_each
from .meshes import Willis

Loss = float | Sequence[float]

USUAL_MESH_LOSS = 0.01
MOST_MESH_LOSS = 0.5
MOST_MESHES_TRIED_BOTH_WAYS = 12
TRAINS_AT_ONCE = 20_000


def read_losses(mesh_loss: Any, meshes: int) -> tuple[float, ...]:
    """One loss for each mesh, from that many or from one for all."""
    losses = one_or_each("mesh_loss", mesh_loss, meshes)
    return tuple(number("mesh_loss", loss, least=0, most=MOST_MESH_LOSS) for loss in losses)


def balance(
    meshes: Sequence[Willis],
    supports: Sequence[Mapping[str, int]],
    applied: Mapping[str, float],
    bodies: Sequence[str],
    rolling: Values,
    losses: Values,
    lossless: Sequence[float] | None = None,
) -> tuple[Values, Values]:
    """The tooth forces and then the supports' torques that balance the bodies, and each mesh's torque factor.

    A support is a shaft, brake or clutch: the bodies on which its torque acts, with their signs. `rolling` has the
    sign of each first wheel's speed on its carrier. It, `losses` and the results have a row for each train.
    A train in which no choice of driving wheels agrees with its own forces is jammed, and gets NaN.
    The `lossless` results, if known, keep a train accurate whose torques differ by many powers of ten.
    """
    count = len(meshes)
    trains = len(rolling)
    fixed = _matrix([mesh.terms(0) for mesh in meshes], supports, bodies, trains)
    taxed = _matrix([mesh.terms() for mesh in meshes], supports, bodies, trains) - fixed
    right = np.array([applied.get(body, 0.0) for body in bodies], float)
    sizes = 1.0
    if lossless is not None:
        row_sizes, sizes = _sizes((fixed + taxed)[0], np.abs(lossless))
        fixed = fixed * sizes / row_sizes
        taxed = taxed * sizes / row_sizes
        right = right / row_sizes[:, 0]
    rolling = np.sign(rolling) * (losses != 0)
    kept = 1 - losses

    def attempt(rows: Values, ways: Values) -> tuple[Values, Values, Values]:
        """`ways` is 1 where the first wheel drives and −1 where the second does. Returns the ways that result too."""
        factors = kept[rows] ** ways
        scale = np.concatenate([factors, np.ones((len(rows), len(supports)))], axis=1)
        unknowns = _solved(fixed[rows] + taxed[rows] * scale[:, None, :], right)
        forces = unknowns[:, :count]
        idle = abs(forces) <= FLOAT_NOISE * abs(forces).max(axis=1, keepdims=True, initial=0)
        return unknowns, factors, np.where(idle, ways, np.sign(np.nan_to_num(forces)) * rolling[rows])

    unknowns = np.full((trains, len(bodies)), np.nan)
    factors = np.ones((trains, count))
    rows = np.flatnonzero(~np.isnan(losses + rolling).any(axis=1))
    ways = np.zeros((trains, count))
    for _ in range(count + 2):  # from no friction at all; nearly every train settles in the second round
        found, tried, resulting = attempt(rows, ways[rows])
        settled = (resulting == ways[rows]).all(axis=1)
        unknowns[rows[settled]] = found[settled]
        factors[rows[settled]] = tried[settled]
        ways[rows] = resulting
        rows = rows[~settled]
        if not len(rows):
            break
    for row in rows:
        choices = [(1, -1) if turning else (0,) for turning in rolling[row]]
        if np.count_nonzero(rolling[row]) > MOST_MESHES_TRIED_BOTH_WAYS:
            raise DesignError("the train is so near to jamming that its losses cannot be found: solve it in parts")
        every = np.array(list(product(*choices)))
        found, tried, resulting = attempt(np.full(len(every), row), every)
        for best in np.flatnonzero((resulting == every).all(axis=1))[:1]:
            unknowns[row] = found[best]
            factors[row] = tried[best]
    return unknowns * sizes, factors


def efficiencies(meshes: Sequence[Willis], losses: Sequence[Values], input: str, output: str, held: str) -> Values:
    """Output power over input power for arrays of teeth and losses; 0 where a train locks, NaN where a loss is NaN.

    Holding one body must leave the trains one way to move, and no mesh may be redundant.
    """
    columns = np.broadcast_arrays(*losses, *(z for mesh in meshes for z in (mesh.first_teeth, mesh.second_teeth)))
    table = np.stack([column.ravel() for column in columns], axis=1, dtype=float)
    bodies = [body for body in dict.fromkeys(body for mesh in meshes for body in mesh.terms(0)) if body != held]
    count = len(meshes)
    supports = [{output: 1}]
    result = np.empty(len(table))
    for start in range(0, len(table), TRAINS_AT_ONCE):
        part = table[start : start + TRAINS_AT_ONCE]
        teeth = iter(part.T[count:])
        some = [mesh._replace(first_teeth=next(teeth), second_teeth=next(teeth)) for mesh in meshes]
        willis = _matrix([mesh.terms() for mesh in some], [{input: -1}], bodies, len(part)).transpose(0, 2, 1)
        speeds = dict(zip(bodies, _solved(willis, np.eye(len(bodies))[-1]).T, strict=True)) | {held: 0}
        rolling = np.stack([speeds[mesh.first] - speeds[mesh.carrier] for mesh in some], axis=1)
        torque = balance(some, supports, {input: 1}, bodies, rolling, part[:, :count])[0][:, -1]
        result[start : start + len(part)] = driving(-torque * speeds[output])
    return np.where(np.isnan(table).any(axis=1), np.nan, result).reshape(columns[0].shape)


def driving(efficiency: Values) -> Values:
    """An efficiency, or 0 where the output would have to help or the train is jammed."""
    return np.where(efficiency > FLOAT_NOISE, efficiency, 0.0)


def _matrix(
    meshes: Sequence[Mapping[str, Values]], supports: Sequence[Mapping[str, int]], bodies: Sequence[str], trains: int
) -> Values:
    """For each train, a row for each body: the torque that it puts into each mesh and each support."""
    columns = [*meshes, *({body: -sign for body, sign in support.items()} for support in supports)]
    matrix = np.zeros((trains, len(bodies), len(columns)))
    for (row, body), (column, terms) in product(enumerate(bodies), enumerate(columns)):
        if body in terms:
            matrix[:, row, column] = terms[body]
    return matrix


def _sizes(matrix: Values, unknowns: Values) -> tuple[Values, Values]:
    """The size of each row and each unknown. An unknown of zero takes its size from its least loaded body."""
    entries = abs(matrix)
    torques = (entries * unknowns).max(axis=1, keepdims=True)
    torques[torques == 0] = torques[torques > 0].min(initial=torques.max() or 1)
    idle = np.where(entries > 0, torques / np.maximum(entries, 1), np.inf).min(axis=0)
    return torques, np.where(unknowns > 0, unknowns, idle)


def _solved(matrices: Values, right: Values) -> Values:
    """Each system's solution; NaN for a singular one."""
    try:
        return np.linalg.solve(matrices, right)
    except np.linalg.LinAlgError:
        regular = np.linalg.det(matrices) != 0
        solutions = np.full(matrices.shape[:2], np.nan)
        solutions[regular] = np.linalg.solve(matrices[regular], right)
        return solutions
