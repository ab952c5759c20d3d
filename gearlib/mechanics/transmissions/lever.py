"""The lever analogy: shafts as points on a line, so placed that their speeds lie on a straight line too."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from ...base import DesignError, in_words
from .coupling import rename
from .engagement import Engagement
from .meshes import FRAME, Internal


def levers(state: Engagement, bodies: Sequence[str] | None) -> list[dict[str, Fraction]]:
    """One lever for the bodies, or for all but the planets. If those need more than one, a lever for each carrier."""
    state.require_numbers("a lever")
    shafts = _shafts(state) if bodies is None else bodies
    if whole := _lever(state, shafts):
        return [whole]
    found = []
    if bodies is None:
        for carrier in dict.fromkeys(mesh.carrier for mesh in state.meshes if mesh.carrier != FRAME):
            meshes = tuple(mesh for mesh in state.meshes if mesh.carrier == carrier)
            own = dict.fromkeys(body for mesh in meshes for body in (mesh.first, mesh.second, carrier))
            # A wheel fixed to the frame is a point of the lever like any other, so the set is freed from it.
            free = {FRAME: f"{FRAME} "}
            meshes = rename(meshes, free)
            alone = Engagement(meshes, tuple(free.get(body, body) for body in own))
            places = _lever(alone, [free.get(body, body) for body in own if body in shafts])
            found.append({FRAME if body == free[FRAME] else body: place for body, place in places.items()})
    if not found or not all(found):
        raise DesignError(
            f"{in_words(map(repr, shafts))} lie on no lever: two of their speeds must fix the rest, "
            "and all must be able to turn as one block"
        )
    return found


def _shafts(state: Engagement) -> list[str]:
    """All but the planets, which have several meshes on one moving carrier and are neither ring nor carrier."""
    riding = Counter((wheel, mesh.carrier) for mesh in state.meshes for wheel in (mesh.first, mesh.second))
    carriers = Counter(wheel for wheel, _ in riding)
    central = {mesh.carrier for mesh in state.meshes} | {m.second for m in state.meshes if isinstance(m, Internal)}
    planets = {
        wheel for (wheel, carrier), count in riding.items() if count > 1 and carriers[wheel] == 1 and carrier != FRAME
    }
    planets |= {mesh.second for mesh in state.meshes if mesh.willis.crossed and mesh.carrier != FRAME}
    return [body for body in state.bodies if body in central or body not in planets]


def _lever(state: Engagement, bodies: Sequence[str]) -> dict[str, Fraction]:
    """The places from 0 to 1 in rising order, the first body in the left half; empty if there is no such lever."""
    for other in bodies[1:]:
        try:
            tilted, level = (state.speeds({bodies[0]: speed, other: 1}, bodies) for speed in (0, 1))
        except DesignError:
            continue
        if all(level[body] == 1 for body in bodies):
            ends = [pick(tilted[body] for body in bodies) for pick in (min, max)]
            left, right = sorted(ends, key=abs)
            places = {body: (tilted[body] - left) / (right - left) for body in bodies}
            return dict(sorted(places.items(), key=lambda item: item[1]))
    return {}
