"""Reducers for a job in the papers' model: those that no other beats on diameter, mass and lost motion."""

import contextlib
from collections.abc import Sequence

import numpy as np

from ...base import ROUND_OFF, DesignError
from ...mechanics import Simple, Stepped
from ..search.catalogue import DIAMETER, Job, Stock
from ..search.chains import best_chains
from ..search.pareto import non_dominated
from ..search.reducers import Reducer
from ..search.stored_teeth import blank_teeth, teeth_of, teeth_table
from .catalogue import PaperCatalogue
from .designs import Designs
from .sizing import size_by_papers


def best_by_papers(
    stock: Stock,
    job: Job,
    counts: Sequence[int],
    exhaustive: bool = False,
    rivals: Sequence[Sequence[Simple | Stepped]] = (),
) -> Designs:
    """The best of every scheme and stage count together, in the papers' model."""
    teeth = [blank_teeth(0)]
    costs = [np.zeros((3, 0))]
    exact = True
    for scheme, rows in stock.items():
        if rows.size:
            catalogue = PaperCatalogue(scheme, rows, job)
            reaching = list(filter(catalogue.reaches, counts if scheme is Simple else [1]))
            batches, complete = best_chains(catalogue, reaching, exhaustive) if reaching else ([], True)
            exact &= complete
            teeth += [teeth_table(catalogue.rows, chains.picks) for chains in batches]
            costs += [chains.costs for chains in batches]
    searched = sum(map(len, teeth))
    outsiders = []
    for trains in rivals:
        with contextlib.suppress(DesignError):  # too much torque for these teeth
            reducer = size_by_papers(trains, job.torque, job.assumptions)
            if reducer.outer_diameter <= job.max_diameter * (1 + ROUND_OFF):
                teeth.append(teeth_of(trains))
                costs.append(np.array([reducer.costs]).T)
                outsiders.append(reducer)
    every = np.hstack(costs)
    every[DIAMETER] = every[DIAMETER].round(9)  # so that equal diameters tie
    best = non_dominated(every)
    remarks: tuple[str, ...] = ()
    if outsiders and max(counts) <= 2:
        # A complete front of simple stages stands as it is, unless a paper's design beats some of it.
        own = non_dominated(every[:, :searched])
        if len(own) and np.isin(own, best).all():
            remarks = tuple(_remark(outsiders[index]) for index in best[best >= searched] - searched)
            best = own
    designs = Designs(np.concatenate(teeth)[best], every[:, best], job, exact)
    designs.remarks = remarks
    return designs


def _remark(reducer: Reducer) -> str:
    diameter, mass, play = reducer.costs
    return (
        f"A paper's {reducer.label} lies outside this search, and neither beats these designs nor is beaten: "
        f"{diameter:.4g} mm, {mass:.3g} kg, {play:.3g} arcmin. paper_designs() gives it."
    )
