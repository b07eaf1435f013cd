"""Where an even plan is within reach, find the lowest level at which everyone can meet.

Many plans are perfectly even then, at very different totals, and a free tabu search drifts towards
the heavy ones. So it is aimed at fixed levels: up from the relaxation's level until one is met,
then down again for as long as that succeeds.
"""

import math
from itertools import pairwise

import numpy as np

from fairness.model.plan import unfairness_of
from fairness.model.problem import Floats
from fairness.solvers.clock import Clock
from fairness.solvers.general.local_search import LocalSearch
from fairness.solvers.general.trades import Target
from fairness.solvers.search import Search

# How far each level lies above the relaxation's level, as a share of it.
LEVEL_STEPS = np.array([2, 6, 11, 17, 24, 32, 45, 65, 100, 150, 220, 330, 500, 800]) / 1_000
# With loads this close (standard deviation / mean), no higher level is worth its extra work.
AS_GOOD_AS_EVEN = 1e-3
# With loads this close, a free tabu search would only add work.
EVEN_ENOUGH = 2.5e-3


def is_even_within(search: Search, share: float) -> bool:
    """Whether the best plan's loads have a standard deviation within this share of their mean."""
    best = search.best
    if best is None:
        return False
    avoidable = max(best.unfairness - search.measure_bound, 0)
    return math.sqrt(avoidable / search.model.full_timers) <= share * best.mean


def find_lowest_even_level(search: Search, tabu: LocalSearch, base: float, clock: Clock) -> None:
    """Aim the tabu search at levels from `base` upwards, within the clock's planned work."""
    start = tabu.owner
    left = clock.patience
    turn = min(clock.patience / 10, 0.1 + search.model.tasks / 1_000)
    heights = base * (1 + LEVEL_STEPS)
    for low, high in pairwise(heights):
        if is_even_within(search, AS_GOOD_AS_EVEN) or left <= 0 or clock.out():
            break
        if (targets := _targets(search, low, high, highest=False)) is not None:
            left -= tabu.run(Target(targets, below=0.5), turn, clock)

    if not is_even_within(search, EVEN_ENOUGH):
        return
    failures = 0
    while (best := search.best) and left > 0 and failures < 2 and not clock.out():
        top = best.mean * (
            1 - 1e-9 if best.unfairness <= search.measure_bound + best.tolerance else 1
        )
        targets = _targets(search, base, top, highest=True)
        if targets is None or search.satisfied:
            return
        # The relaxation's rounding is efficient; a search that has been higher up has lost that.
        tabu.restart(start if failures else best.owner)
        left -= tabu.run(
            Target(targets, below=0.5), min(left, max(turn, clock.patience / 5)), clock
        )
        failures = failures + 1 if search.best is best else 0


def _targets(search: Search, low: float, high: float, *, highest: bool) -> Floats | None:
    """The evenest loads that the grid allows between two levels, if they would beat the best."""
    model, best = search.model, search.best
    if high < low:
        return None
    # A fine grid has more levels than are worth trying.
    spacing = max(model.grid / 4, 0.002 * low, (high - low) / 200, 1e-300)
    levels = np.arange(high, low - spacing, -spacing)[::-1]
    assigned = np.maximum(levels[:, None] * model.share - model.existing, 0)
    if model.grid:
        assigned = np.rint(assigned / model.grid) * model.grid
    loads, totals = model.loads(assigned), assigned.sum(axis=1)
    values = unfairness_of(loads, model.share) + search.objective.weight * totals
    values += search.measure_bound
    useful = totals <= search.objective.cap
    if best:
        lighter = totals < best.total * (1 - 1e-9)
        useful &= values < best.value + np.where(lighter, best.tolerance, -best.tolerance)
    if not useful.any():
        return None
    evenest = np.flatnonzero(useful & (values <= values[useful].min() + 1e-12 * model.typical**2))
    return loads[evenest[-1 if highest else 0]]
