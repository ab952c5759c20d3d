"""The problems' diagrams. None may give an answer away, in its words or in its text alternative."""

from dataclasses import replace
from typing import Any

from gearlib import Train
from gearlib.show.drawings import Picture, Words, scheme_picture


def bare_scheme(train: Train, **options: Any) -> Picture:
    """A train's kinematic diagram without its tooth counts. The options are those of `scheme_picture`."""
    picture = scheme_picture(train, **options)
    shapes = [shape for shape in picture.shapes if not (isinstance(shape, Words) and shape.text == train.label)]
    return replace(picture, shapes=shapes, title=picture.title.replace(f" of {train.label} teeth", ""))
