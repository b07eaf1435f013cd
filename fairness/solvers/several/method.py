"""Several tasks each. This is NP-hard: relax, round, walk, then let HiGHS try for a proof."""

import itertools
import math
from dataclasses import replace

import numpy as np

from fairness.model.problem import Bools
from fairness.solvers.clock import Clock
from fairness.solvers.search import Search
from fairness.solvers.several.greedy import first_plans
from fairness.solvers.several.ladder import EVEN_ENOUGH, climb, is_even_within
from fairness.solvers.several.program import close_gap, settle_ties
from fairness.solvers.several.recombine import RECOMBINE_SECONDS, recombine
from fairness.solvers.several.relaxation import Relaxation, relax, round_split
from fairness.solvers.several.tabu import MOST_TASKS_NOTED, Pull, Walk
from fairness.solvers.several.whole_numbers import least_unfairness

# The weight, in typical tasks, that steers the relaxation to the lightest of its even plans.
NUDGE = 0.05
# Open cells (those beyond one for each task) that HiGHS is given in successive tries.
OPEN_CELLS = (50, 100, 200, 400)
# With this few, it is quick.
FEW_CELLS = 100
# Turns of the walk vary three things: the share of a cap's price that they heed, a further price on
# work under a cap (in typical tasks), and their tabu memory.
STYLES = ((0.9, 1.0, 7), (0.7, 0.3, 15), (1.0, 0.6, 10), (0.8, 0.0, 25))


def solve_several(search: Search) -> None:
    """Improve the search's plan and bound until they meet, stall or run out of time."""
    model, aim, clock = search.model, search.aim, search.clock
    start = first_plans(search)
    _first_bounds(search)
    rng = np.random.default_rng(search.seed)
    if model.same_total and search.best and aim.figure == "unfairness":
        _wander(search, Walk(search, search.best.owner, rng), None, clock.part(0.1))
    if search.satisfied or clock.out():
        return

    guide_aim = aim
    if aim.figure == "unfairness" and not model.same_total:
        guide_aim = replace(aim, weight=max(aim.weight, NUDGE * model.typical))
    guide = exact = relax(model, guide_aim, clock.part(0.25))
    even = aim.figure == "unfairness" and np.std(guide.loads) < 0.2 * model.typical
    if guide_aim != aim:
        exact = relax(model, aim, clock.part(0.15))
    search.raise_bound(exact.bound if exact.bound <= _worst_value(search) else math.inf)
    if search.satisfied:
        return

    if model.partial or model.moves_bind or aim.figure == "moves" or search.proven:
        start = search.best.owner if search.best else start
    else:
        start = round_split(model, guide)
    search.offer(start)
    walk = Walk(search, start, rng)
    ladder = even and not model.same_total and not model.moves_bind
    if ladder:
        climb(search, walk, float(guide.loads.mean()), clock.part(0.6))
        walk.restart(search.best.owner if search.best else start)
    else:
        # A short walk is often enough for HiGHS to finish the job at once.
        _wander(search, walk, guide, clock.part(0.05))
    if _open_cells(search, exact).sum() <= model.tasks + FEW_CELLS:
        _prove(search, exact, guide, clock.part(0.3))
    if not search.proven and not (ladder and is_even_within(search, EVEN_ENOUGH)):
        # Where the relaxation is even, its bound is 0 and gives HiGHS nothing to prune with.
        _wander(search, walk, guide, clock.part(0.4))
        if not even or not search.best:
            _prove(search, exact, guide, clock.part(0.3))
    if search.proven and not search.satisfied and search.best:
        _prove_ties(search, exact, guide, guide_aim.weight - aim.weight, clock.part(0.2))
    if search.best is None and not search.proven:
        _wander(search, walk, guide, clock)


def _first_bounds(search: Search) -> None:
    model, aim = search.model, search.aim
    least_total = max(aim.floor, float(model.cells.min(axis=0).sum()))
    if aim.figure == "total":
        search.raise_bound(least_total)
    elif aim.figure == "peak":
        alone = model.loads(model.work.T).min(axis=1)
        alone = alone[~model.usable[model.people :].any(axis=0)].max(initial=0)
        even = (least_total + model.existing.sum()) / model.share.sum()
        search.raise_bound(float(max(alone, even, (model.existing / model.share).max())))
    elif aim.figure == "moves":
        search.raise_bound(model.move_range[0])
    elif aim.figure == "unfairness":
        steps = least_unfairness(model, search.clock.part(0.2)) if model.same_total else 0.0
        search.raise_bound(steps + aim.weight * least_total)


def _worst_value(search: Search) -> float:
    """No plan's value exceeds this, so a higher bound proves that there is no plan."""
    model = search.model
    total = float(model.finite_work.max(axis=0).sum())
    loads = model.loads(model.finite_work.sum(axis=1))
    worsts = {"unfairness": loads @ loads, "total": total, "peak": loads.max()}
    worst = worsts.get(search.aim.figure, len(model.column))
    return 1.001 * (float(worst) + search.aim.weight * total) + 1e-9


def _wander(search: Search, walk: Walk, guide: Relaxation | None, clock: Clock) -> None:
    """Walk in short turns, until the planned work is done or patience runs out."""
    turn = min(clock.planned / 8, 0.08 + search.model.tasks / 1_500)
    spent = stalled = 0.0
    recombining = search.aim.figure == "unfairness" and search.model.tasks <= MOST_TASKS_NOTED
    recombining &= not (search.model.partial or search.model.moves_bind or len(search.model.apart))
    recombining = recombining and clock.planned > 2 * RECOMBINE_SECONDS
    for count, style in enumerate(itertools.cycle(STYLES), 1):
        if spent >= clock.planned or search.satisfied or clock.out():
            return
        best = search.best
        used = walk.run(_pull(search, guide, style), turn, clock)
        round_over = count % len(STYLES) == 0
        if round_over and recombining:
            recombine(search, walk.held, clock.part(1, most=1.5))
            used += RECOMBINE_SECONDS
        spent, stalled = spent + used, stalled + used if search.best is best else 0.0
        if search.best and stalled >= 0.7 * clock.patience:
            return
        # Recombination feeds on variety, so that walk is left to roam for a whole round.
        if search.best and (round_over if recombining else stalled):
            walk.restart(search.best.owner)


def _pull(search: Search, guide: Relaxation | None, style: tuple[float, float, int]) -> Pull:
    model, aim = search.model, search.aim
    heed, thrift, memory = style
    if guide is None:
        return Pull(None, memory=memory)
    if aim.figure == "unfairness":
        ideal = guide.offsets if np.std(guide.offsets) > 0.2 * model.typical else None
        rate = heed * guide.cap_price + thrift * model.typical * (aim.cap < math.inf)
        return Pull(None, aim.weight + rate, ideal=ideal, memory=memory)
    if aim.figure != "peak":
        return Pull(
            0.0, model.typical * (1 if aim.figure == "total" else 0.05), above=0.0, memory=memory
        )
    # Room under the peak is worth most with the people whom the relaxation prices highest.
    rates = 0.05 * model.typical * guide.rates / max(guide.rates.mean(), 1e-300)
    return Pull(search.cutoff if search.best else guide.bound, rates, below=0.0, memory=memory)


def _prove(search: Search, exact: Relaxation, guide: Relaxation, clock: Clock) -> None:
    """Give HiGHS ever more of the likeliest cells, and all that are open once they fit."""
    model = search.model
    for extra in OPEN_CELLS:
        cells = _open_cells(search, exact)
        if search.proven or clock.out() or not cells.any(axis=0).all():
            return
        if cells.sum() <= model.tasks + 3 * extra:
            close_gap(search, exact, cells, True, clock)
            return
        best, likely = search.best, _likeliest(search, guide, cells, extra)
        finished = close_gap(search, exact, likely, False, clock.part(0.5))
        if not finished and search.best is best:
            return


def _open_cells(search: Search, exact: Relaxation) -> Bools:
    """The cells that a better plan could use."""
    model = search.model
    cells = model.usable & (exact.reduced <= search.cutoff - exact.bound)
    if search.aim.figure == "unfairness":
        # Two loads d apart add d²/2 or more. This rules out stand-ins such as 999999.
        reach = model.loads(model.finite_work.sum(axis=1)).min() + math.sqrt(2 * search.value)
        cells[: model.people] &= reach * (1 + 1e-9) >= model.loads(model.work.T).T
    return cells


def _likeliest(search: Search, guide: Relaxation, cells: Bools, extra: int) -> Bools:
    """The best plan's cells, and the cheapest of `cells` by reduced cost."""
    model = search.model
    order = np.argsort(np.where(cells, guide.reduced, np.inf), axis=None, kind="stable")
    likely = np.zeros(cells.shape, dtype=bool)
    likely.flat[order[: model.tasks + extra]] = True
    owner = search.best.owner if search.best else guide.reduced.argmin(axis=0)
    likely[owner, np.arange(model.tasks)] = True
    return likely & model.usable


def _prove_ties(
    search: Search, exact: Relaxation, guide: Relaxation, nudge: float, clock: Clock
) -> None:
    model, best = search.model, search.best
    assert best is not None
    value = best.value + best.noise
    cells = model.usable & (exact.reduced <= value - exact.bound)
    cells &= guide.reduced <= value + nudge * model.at_most(best.total) - guide.bound
    if cells.sum() <= model.tasks + FEW_CELLS:
        settle_ties(search, exact, cells, clock)
