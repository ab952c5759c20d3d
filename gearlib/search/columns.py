"""The trains found as arrays, for work on many at once."""

from copy import copy
from typing import Self

import numpy as np

from ..base import Values
from ..mechanics import Efficiency
from ..mechanics.transmissions.losses import Loss
from .merits import Losses, advice_of, efficiency_of, read_loss_model, usual_losses
from .ratios import ratio_terms
from .request import Request
from .selection import Sets


class Columns:
    """The part of a search's result that needs no train built."""

    _losses: Losses | None = None

    def __init__(self, request: Request, sets: Sets) -> None:
        self.request = request
        self._sets = sets
        self._losses = usual_losses(request)  # if any, tables and files show the efficiency

    def __len__(self) -> int:
        return len(self._sets.sizes)

    @property
    def teeth(self) -> Values:
        """An array with a row for each train and a column for each wheel."""
        return self._sets.teeth.T.astype(np.int64)

    @property
    def planets(self) -> Values:
        """Each train's planet count."""
        return self._sets.planets.astype(np.int64)

    @property
    def ratios(self) -> Values:
        """Each train's ratio, as a float."""
        return np.divide(*self._ratio_terms())

    @property
    def errors(self) -> Values:
        """Each train's ratio over the one asked for, less 1; NaN where no one ratio was asked for."""
        return self.ratios / (np.nan if self.request.ratio_range else float(self.request.ratio)) - 1

    @property
    def outer_diameters(self) -> Values:
        """Each train's outer diameter in mm."""
        return self._sets.sizes * self.request.module

    @property
    def shifts(self) -> Values:
        """An array like `teeth`, of profile shifts."""
        return self._sets.shifts.T.copy() if self.request.shifted else np.zeros(self._sets.teeth.T.shape)

    @property
    def advice(self) -> dict[str, Values]:
        """For each kind of advice that `check()` gives, whether each train draws it."""
        return advice_of(self.request, self._sets)

    def efficiency(self, mesh_loss: Loss | None = None, *, friction: Loss | None = None) -> Efficiency:
        """Each train's `efficiency` in the drive asked for: arrays `forward`, `backward` and `self_locking`.

        Without an argument, the losses are those last given to `sorted_by` or `where`, or else 1 % a mesh.
        """
        return efficiency_of(self.request, self._sets, self._loss_model(mesh_loss, friction))

    def _part(self, positions: Values, losses: Losses | None = None) -> Self:
        found = copy(self)
        found._sets = self._sets.take(positions)
        found._losses = losses or self._losses
        return found

    def _loss_model(self, mesh_loss: Loss | None, friction: Loss | None) -> Losses:
        if mesh_loss is None and friction is None:
            return self._losses or Losses()
        return read_loss_model(self.request, mesh_loss, friction)

    def _ratio_terms(self) -> tuple[Values, Values]:
        return ratio_terms(self.request.scheme, self.request.drive, self.teeth.T)
