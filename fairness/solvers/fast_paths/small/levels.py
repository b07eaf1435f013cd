"""The mean loads at which a fairer plan could lie, cut into stretches of one query each.

Unfairness is Σ share × ((load − level)² − (mean − level)²). Over a short stretch of means the last
term is small, and the rest is a sum over people.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fairness.model.problem import Floats
from fairness.solvers.arrays import Model
from fairness.solvers.fast_paths.small.query import PlanQuery
from fairness.solvers.general.relaxation import Relaxation
from fairness.solvers.grid import grid_of
from fairness.solvers.objective import Objective

MOST_STRETCHES = 300


def by_level(
    query: PlanQuery, objective: Objective, relaxations: Sequence[Relaxation]
) -> list[PlanQuery]:
    """Queries, from the lowest level up, that together cover one on unfairness."""
    model, value = query.kinds.model, query.value
    existing = float(model.existing.sum())
    least, most = _total_range(query, objective, relaxations)
    low, high = _mean_range(query, relaxations)
    low = max(low, model.mean_load(least)) * (1 - 1e-13)
    high = min(high, model.mean_load(most)) * (1 + 1e-13)
    if high < low:
        return []
    gap = max(value - max(relaxations[0].bound, 0), 0)
    width = max(math.sqrt(gap / model.full_timers), (high - low) / MOST_STRETCHES, 1e-100)
    if (means := _possible_means(model, value, low, high)) is None:
        edges = np.linspace(low, high, 2 + int((high - low) / width))
        starts, stops = edges[:-1], edges[1:]
    else:
        first = np.flatnonzero(np.diff((means - means[:1]) // width, prepend=-1))
        starts, stops = means[first], means[np.roll(first, -1) - 1]
    return [
        replace(
            query,
            level=(start + stop) / 2,
            reach=(stop - start) / 2 + 1e-14 * stop,
            total=min(query.total, stop * model.full_timers * (1 + 1e-13) - existing),
        )
        for start, stop in zip(starts.tolist(), stops.tolist(), strict=True)
    ]


def _total_range(
    query: PlanQuery, objective: Objective, relaxations: Sequence[Relaxation]
) -> tuple[float, float]:
    """Where a relaxation puts a price on work, a much lighter plan must be much less fair."""
    model, least = query.kinds.model, objective.floor
    if model.same_total:
        total = float(model.cells.min(axis=0).sum())
        return total, min(total, query.total)
    for relaxation in relaxations:
        if (price := relaxation.weight - query.weight + relaxation.cap_price) > 0:
            paid = relaxation.cap_price and relaxation.cap_price * objective.cap
            least = max(least, (relaxation.bound + paid * (1 - 1e-13) - query.value) / price)
    return least, query.total


def _mean_range(query: PlanQuery, relaxations: Sequence[Relaxation]) -> tuple[float, float]:
    """The reduced costs of a plan's cells fit within a relaxation's gap, and its moves too."""
    model = query.kinds.model
    work = model.finite_cells
    ends = np.array([np.inf, np.inf])
    fewest = np.where(model.usable, model.moved, model.moved.max(axis=0)).min(axis=0)
    slacks = [(model.moved - fewest, query.moves - fewest.sum())]
    for relaxation in relaxations:
        nudge = relaxation.weight - query.weight
        gap = query.value - relaxation.bound + (nudge and nudge * query.total)
        slacks.append((relaxation.reduced, gap))
    for used, gap in slacks:
        if gap == math.inf:
            continue
        cells = model.usable & (used <= gap)
        reduced = np.where(cells, used, 0.0)
        for price in [0, *(model.typical / max(gap, 1e-100) * 2.0 ** np.arange(-3, 7))]:
            most = np.where(cells, np.array([-work, work]) - price * reduced, -np.inf).max(axis=1)
            ends = np.minimum(ends, most.sum(axis=1) + price * gap)
    return model.mean_load(-ends[0]), model.mean_load(ends[1])


def _possible_means(model: Model, value: float, low: float, high: float) -> Floats | None:
    """Where work comes in steps: the means round which the loads can lie within `value`."""
    grid, people = model.grid and grid_of(np.append(model.grid, model.existing)), model.full_timers
    if not grid or (high - low) * people > 1e5 * grid or high > 1e12 * grid:
        return None
    steps = np.arange(math.floor(low * people / grid), math.ceil(high * people / grid) + 1)
    if model.equal_shares:
        # Steps that do not divide by the number of people leave some of them one step higher.
        rest = steps % people
        steps = steps[rest * (people - rest) / people * grid**2 <= value * (1 + 1e-9)]
    means = steps * grid / people
    means = means[(means >= low) & (means <= high)]
    rise = model.grid / model.share
    off = (means[:, None] - model.existing / model.share) / rise
    gaps = np.abs(off - np.maximum(np.rint(off), 0)) * rise - 1e-13 * high
    return means[(model.share * np.square(gaps.clip(0))).sum(axis=1) <= value * (1 + 1e-9)]
