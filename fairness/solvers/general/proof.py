"""Ask HiGHS for a better plan until it proves that none exists."""

import math
from collections.abc import Callable

import numpy as np

from fairness.model.problem import Bools
from fairness.solvers.clock import Clock
from fairness.solvers.general.mip import SLACK, Mip
from fairness.solvers.general.relaxation import Relaxation
from fairness.solvers.objective import Objective
from fairness.solvers.search import Search

ROUNDS = 12
# Open cells (those beyond one for each task) that HiGHS is given in successive tries.
OPEN_CELLS = (50, 100, 200, 400)
# With this few, it is quick.
FEW_CELLS = 100


def prove(search: Search, exact: Relaxation, guide: Relaxation, clock: Clock) -> None:
    """Give HiGHS ever more of the likeliest cells, and all that are open once they fit."""
    model = search.model
    for extra in OPEN_CELLS:
        cells = open_cells(search, exact)
        if search.proven or search.satisfied or clock.out():
            break
        if cells.sum() <= model.tasks + 3 * extra:
            _close_gap(search, exact, cells, True, clock)
            break
        best, likely = search.best, _likeliest(search, guide, cells, extra)
        finished = _close_gap(search, exact, likely, False, clock.rest(0.5))
        if not finished and search.best is best:
            break
    if search.proven and not search.satisfied and (best := search.best):
        value, nudge = best.value + best.tolerance, guide.weight - exact.weight
        cells = model.usable & (exact.reduced <= value - exact.bound)
        cells &= guide.reduced <= value + nudge * model.at_most(best.total) - guide.bound
        if cells.sum() <= model.tasks + FEW_CELLS:
            _settle_ties(search, exact, cells, clock.rest(0.5))


def find_any_plan(search: Search, clock: Clock) -> None:
    """Give HiGHS the whole model and nothing to minimise, which is how it finds a plan soonest."""
    model, cap = search.model, search.objective.cap
    finder = Search(model, Objective("total", cap=cap, until="found"), clock)
    program = Mip(finder, None, model.usable, clock)
    bound = program.solve(math.inf, cap, model.max_moves, "none")
    if finder.best:
        search.offer(finder.best.owner)
    elif bound == math.inf and program.trusted:
        search.finish()


def open_cells(search: Search, exact: Relaxation) -> Bools:
    """The cells that a better plan could use."""
    model = search.model
    cells = model.usable & (exact.reduced <= search.cutoff - exact.bound)
    if search.objective.figure == "unfairness":
        # Two loads d apart add share × d²/2 or more. This rules out stand-ins such as 999999.
        widest = math.sqrt(2 * search.value / model.share.min())
        reach = model.loads(model.finite_work.sum(axis=1)).min() + widest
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


def _close_gap(search: Search, guide: Relaxation, cells: Bools, whole: bool, clock: Clock) -> bool:
    """Look for better plans among `cells`. With `whole`, no better plan uses any other cell.

    Returns whether HiGHS got through them.
    """
    if not cells.any(axis=0).all():
        search.raise_bound(search.value if whole else 0)
        return True
    program = Mip(search, guide, cells, clock)
    for _ in range(ROUNDS):
        if search.proven or search.satisfied or clock.out():
            break
        value = search.value
        # With no proof to be had, gains within the slack are not worth a round each.
        cutoff = min(search.cutoff, value * (1 if whole else 1 - 10 * SLACK))
        bound = program.solve(cutoff, search.objective.cap, search.model.max_moves)
        if whole and program.trusted:
            search.raise_bound(min(value, bound))
        if bound > min(cutoff, search.cutoff) or not program.finished:
            break
    return program.finished


def _settle_ties(search: Search, guide: Relaxation, cells: Bools, clock: Clock) -> None:
    """Look among `cells` for a plan with the best value and a smaller total, then fewer moves."""
    model, program = search.model, Mip(search, guide, cells, clock)

    def exhausted(figure: str, is_open: Callable[[], bool]) -> bool:
        for _ in range(ROUNDS):
            if not is_open():
                return True
            best = search.best
            assert best is not None
            total, moves = model.below(best.total), model.max_moves
            if figure == "moves":
                total, moves = model.at_most(best.total), best.moves - 1
            bound = program.solve(best.value + best.tolerance, total, moves, figure)
            if not program.finished or (now := search.best) is None:
                return False
            if bound > (model.below(now.total) if figure == "total" else now.moves - 1):
                return True
        return False

    if exhausted("total", lambda: search.may_be_lighter) and program.trusted:
        search.lightest = search.best
    if exhausted("moves", lambda: search.may_move_less) and program.trusted:
        search.fewest = search.best
