"""Any list of meshes as an unfolded diagram: a shaft for each body, and a column for each mesh and clutch."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

from gearlib import Bevel, Internal
from gearlib.mechanics import FRAME
from gearlib.show import COLOURS
from gearlib.show.drawings import Line, Picture, Words

from ..text import plain
from ._willis import Gearbox

_COLOURS = [COLOURS[name] for name in ("orange", "blue", "purple", "green", "gold")] + ["#c2185b", "#00838f", "#6d4c41"]
_ROW = 50  # pixels, like every length here
_COLUMN = 58
_LETTER = 7.5
_TOOTH = 9


def mesh_diagram(box: Gearbox, speeds: Mapping[str, Any], held: Sequence[str]) -> Picture:
    """Shafts with their names and any speeds. Each wheel reaches from its own shaft to the point where it meshes."""
    meshes = box.transmission.meshes
    wheels = [body for mesh in meshes for body in (mesh.first, mesh.second)]
    bodies = [*dict.fromkeys([*wheels, *box.subscripts])]
    heights = {body: -1j * _ROW * row for row, body in enumerate(bodies)}
    colours = dict(zip(bodies, cycle(_COLOURS))) | {FRAME: "black"}
    length = _COLUMN * (len(meshes) + len(box.clutches)) + 14
    shapes: list[Any] = []
    for body, height in heights.items():
        shapes.append(Line([height, height + length], colours[body], 1.2))
        shapes.append(Words(body, height - 6 + 7j * (body in speeds), colours[body], "right"))
        if body in speeds:
            shapes.append(Words(f"{plain(speeds[body], 5)} rpm", height - 6 - 8j, align="right", size=9))
        if body in (*held, FRAME):
            shapes += _fixed(height + length)
    for column, mesh in enumerate(meshes):
        x = _COLUMN * (column + 0.55)
        shapes += _mesh(mesh, {body: x + height for body, height in heights.items()}, colours)
    for column, pair in enumerate(box.clutches, start=len(meshes)):
        ends = [_COLUMN * (column + 0.55) + heights[body] for body in pair]
        shapes += [
            shape
            for body, end, other in zip(pair, ends, ends[::-1], strict=True)
            for shape in _plate(end, other, colours[body])
        ]
    left = max(80, 14 + _LETTER * max(map(len, bodies)))
    title = "Each level line is the shaft of one body, not to scale, and each pair of upright lines is a mesh."
    title += " A dashed line leads to its carrier." * any(mesh.carrier != FRAME for mesh in meshes)
    title += " Black plates are a clutch." * bool(box.clutches) + " Hatching holds a shaft still." * bool(held)
    return Picture(shapes, title, (-left, length + 16), (-_ROW * (len(bodies) - 1) - 24, 24), left + length + 16)


def _mesh(mesh: Any, shafts: Mapping[str, complex], colours: Mapping[str, str]) -> list[Any]:
    first, second = shafts[mesh.first], shafts[mesh.second]
    way = 1j if second.imag > first.imag else -1j
    pitch = first + way * _ROW / 2
    stroke = _TOOTH * (1 + (0.6j if mesh.side == "left" else -0.6j) if isinstance(mesh, Bevel) else 1)
    shapes: list[Any] = []
    if mesh.carrier != FRAME:
        arm = [pitch + _TOOTH + 5, pitch + 22, shafts[mesh.carrier] + 22]
        shapes += [Line(arm, colours[mesh.carrier], 1.2, "--"), Line(arm[-1:], colours[mesh.carrier], dots="white")]
    for body, teeth, side in (mesh.first, mesh.first_teeth, -way), (mesh.second, mesh.second_teeth, way):
        rim = pitch + 2.5 * side
        outline = [rim - stroke, rim + stroke]
        if isinstance(mesh, Internal) and body == mesh.second:
            outline = [rim - 12 - 9 * side, rim - 12, rim + 12, rim + 12 - 9 * side]
        colour = colours[body]
        shapes += [Line([shafts[body], rim], colour), Line([shafts[body]], colour, dots="line"), Line(outline, colour)]
        shapes.append(Words(str(teeth), pitch + 15 * side - 5, colour, "right", size=9))
    return shapes


def _plate(shaft: complex, other: complex, colour: str) -> list[Line]:
    """One half of a clutch, which lies next to the upper of its two shafts."""
    middle = max(shaft, other, key=lambda end: end.imag) - 0.5j * _ROW
    plate = middle + (3j if shaft.imag > other.imag else -3j)
    return [Line([shaft, plate], colour), Line([shaft], colour, dots="line"), Line([plate - 12, plate + 12], width=3)]


def _fixed(end: complex) -> list[Line]:
    hatches = [Line([end + step * 1j, end + step * 1j + 6 + 5j], width=0.8) for step in range(-12, 12, 5)]
    return [Line([end - 12j, end + 12j], width=1.5), *hatches]
