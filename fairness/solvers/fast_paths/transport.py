"""The lightest plan under limits on task counts: a transportation problem.

Its linear program has whole-number corners. HiGHS solves it on the likeliest cells, and its dual
prices either prove that no other cell helps, or say which to add.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse

from fairness.model.problem import Bools, Floats
from fairness.solvers.arrays import Model
from fairness.solvers.flow import plan_within_counts
from fairness.solvers.general.relaxation import relax
from fairness.solvers.general.rounding import round_split
from fairness.solvers.highs import Constraints, optimise
from fairness.solvers.search import Search

# Up to this many cells, HiGHS gets them all.
ALL_CELLS = 20_000
CELLS_PER_TASK = 4


def solve_transport(search: Search) -> None:
    """Find the least total, and leave the model of all plans that tie for it in `search.tied`."""
    model, tasks = search.model, np.arange(search.model.tasks)
    if not search.offer(model.work.argmin(axis=0)):
        search.offer(plan_within_counts(model))
    if search.best is None:
        return search.finish()
    search.raise_bound(float(model.work.min(axis=0).sum()))
    if search.proven or search.satisfied:
        return
    cells = model.allowed.copy()
    if cells.sum() > ALL_CELLS:
        guide = relax(model, search.objective, search.clock.part(0.3))
        search.offer(round_split(model, guide))
        search.raise_bound(guide.bound)
        cells &= _cheapest(guide.reduced)
    while search.best and not search.clock.out():
        cells[search.best.owner, tasks] = True
        fees = _solve_cells(search, cells)
        if fees is None:
            return
        priced = model.work + fees[:, None]
        cheapest = priced.min(axis=0)
        limits = np.where(fees > 0, model.most, model.least)
        search.raise_bound(float(cheapest.sum() - fees @ limits) - search.tolerance)
        rounding = 1e-13 * (np.abs(cheapest).max() + np.abs(fees).max())
        missing = priced < np.where(cells, priced, np.inf).min(axis=0) - rounding
        if not missing.any():
            if search.bound >= search.value - rounding * model.tasks:
                search.raise_bound(search.value)
                search.tied = _tied(model, priced - cheapest <= rounding, fees, rounding)
            return
        cells |= missing & _cheapest(priced)


def _cheapest(costs: Floats) -> Bools:
    """The few cheapest cells of each task."""
    few = min(CELLS_PER_TASK, len(costs))
    cells = np.zeros(costs.shape, dtype=bool)
    np.put_along_axis(cells, costs.argpartition(few - 1, axis=0)[:few], True, axis=0)
    return cells


def _solve_cells(search: Search, cells: Bools) -> Floats | None:
    """Offer the lightest plan within `cells`. Returns each person's dual price for one task."""
    model = search.model
    person, task = np.nonzero(cells)
    extra = (model.work - model.work.min(axis=0))[cells]
    unit = float(np.median(extra[extra > 0])) if extra.any() else 1.0
    ones, columns = np.ones(len(task)), np.arange(len(task))
    counts = sparse.csr_array((ones, (person, columns)), shape=(model.people, len(task)))
    rows = [
        Constraints(
            sparse.vstack([counts, -counts]), high=np.concatenate([model.most, -model.least])
        ),
        Constraints(sparse.csr_array((ones, (task, columns))), 1, 1),
    ]
    found = optimise(extra / unit, rows, search.clock, solver="simplex", presolve="off")
    if found.x is None or not found.finished:
        return None
    chosen = found.x > 0.5
    owner = np.zeros(model.tasks, dtype=np.intp)
    owner[task[chosen]] = person[chosen]
    search.offer(owner)
    at_most, at_least = found.prices[: 2 * model.people].reshape(2, -1)
    return (at_least - at_most) * unit


def _tied(model: Model, cells: Bools, fees: Floats, rounding: float) -> Model:
    """By complementary slackness, a person with a price sits at that limit in every best plan."""
    least = np.where(fees > rounding, model.most, model.least)
    most = np.where(fees < -rounding, model.least, model.most)
    return replace(model, least=least, most=most).restricted(cells)
