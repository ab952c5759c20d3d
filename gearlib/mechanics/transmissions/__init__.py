"""Any train, as meshes between named bodies. The schemes get their motion from here."""

from .meshes import FRAME, Bevel, External, Internal
from .solver import Transmission

__all__ = ["FRAME", "Bevel", "External", "Internal", "Transmission"]
