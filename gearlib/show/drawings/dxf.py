"""Wheels as a DXF file in millimetres, to cut from."""

import io
import re
from os import PathLike

import numpy as np

from ...base import DesignError, number, write_text
from ...mechanics import Mesh, Train, Wheel
from ...mechanics.trains.pair import pair_failures
from .outline import FINE, FINEST, one_tooth, tooth_outline
from .placement import Placed, picture_radius, place_pair, place_wheels

USUAL_TOLERANCE = 0.001  # mm
MOST_POINTS = 300_000


def save_dxf(gears: Train | Mesh | Wheel, path: str | PathLike[str], *, tolerance: float | None = None) -> None:
    """Write a train, a gear pair or one wheel to a DXF file, replacing any file of that name.

    The wheels stand in mesh, thinned for their `backlash`. Each is one closed polyline on its own layer, such as "sun"
    or "planet_2", and the layer "centres" has a point on each axis. Helical wheels appear in transverse section.
    Gears that fail a condition get a line of text that says so, on the layer "warning".

    No chord strays from the true curve by more than `tolerance` mm: by default 0.001, or 0.001 module if that is less.
    """
    import ezdxf

    wheels = _placed(gears)
    modules = [placed.wheel.module for placed in wheels]
    if tolerance is None:
        tolerance = max(min(USUAL_TOLERANCE, FINE * min(modules)), 2 * FINEST * max(modules))
    error = number("tolerance", tolerance, least=1.5 * FINEST * max(modules), most=0.1 * min(modules))
    count = sum(placed.wheel.teeth * len(one_tooth(placed.wheel, error / placed.wheel.module)) for placed in wheels)
    if count > MOST_POINTS:
        raise DesignError(
            f"tolerance {error:g} mm needs {count} points, and a file takes at most {MOST_POINTS}: "
            "give a larger one, or save the wheels one by one"
        )
    document = ezdxf.new("R2000", units=ezdxf.units.MM)
    space = document.modelspace()
    for placed in wheels:
        wheel = placed.wheel
        layer = re.sub(r"[^\w-]", "_", wheel.name)[:200] + ("" if placed.arm is None else f"_{placed.arm + 1}")
        while layer in document.layers or layer.lower() in ("centres", "warning"):
            layer += "_"
        document.layers.add(layer)
        points = placed.points(tooth_outline(wheel, error / wheel.module))
        polyline = space.add_lwpolyline([], close=True, dxfattribs={"layer": layer})
        polyline.lwpoints.extend(np.pad(points, [(0, 0), (0, 3)]))  # at once; the zeros are widths and bulge
    document.layers.add("centres")
    for centre in dict.fromkeys([0j, *(placed.centre for placed in wheels)]):
        space.add_point((centre.real, centre.imag), dxfattribs={"layer": "centres"})
    if failing := _failing(gears):
        radius = picture_radius(wheels)
        document.layers.add("warning")
        look = {"layer": "warning", "height": radius / 25, "insert": (-radius, -1.04 * radius)}
        space.add_text(f"These gears fail on {', '.join(sorted(failing))}: see check().", dxfattribs=look)
    document.set_modelspace_vport(height=2.1 * picture_radius(wheels))
    text = io.StringIO()
    document.write(text)
    write_text(
        path, document.encode(text.getvalue()).decode(document.output_encoding), ".dxf", document.output_encoding
    )


def _failing(gears: Train | Mesh | Wheel) -> set[str]:
    if isinstance(gears, Mesh):
        return set(pair_failures(gears))
    return gears.failing() if isinstance(gears, Train) else set()


def _placed(gears: Train | Mesh | Wheel) -> list[Placed]:
    if isinstance(gears, Wheel):
        return [Placed(gears, 0, None, 0j, 0.0)]
    if isinstance(gears, Mesh):
        return place_pair(gears)
    if isinstance(gears, Train):
        return place_wheels(gears)
    raise DesignError(f"gears must be a train, a gear pair or a wheel, not {gears!r}")
