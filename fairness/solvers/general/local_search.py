"""Local search: the tabu search in short turns, each with a slightly different target."""

import itertools
import math

import numpy as np

from fairness.model.problem import Ints
from fairness.solvers.clock import Clock
from fairness.solvers.general.chains import ChainSearch, needs_chains
from fairness.solvers.general.recombine import RECOMBINE_SECONDS, can_recombine, recombine
from fairness.solvers.general.relaxation import Relaxation
from fairness.solvers.general.tabu import TabuSearch
from fairness.solvers.general.trades import Target
from fairness.solvers.search import Search

# Turns vary three things: the share of a cap's price that they charge, a further price on work
# under a cap (in typical tasks; for the peak, how far below it they aim), and their tabu memory.
STYLES = ((0.9, 1.0, 7), (0.7, 0.3, 15), (1.0, 0.6, 10), (0.8, 0.0, 25))
# Once the value is proven, the search gives up on the tie-breaks after so many fruitless turns.
TIE_PATIENCE = 3
# Chain swaps may need many turns to get from one valid plan to the next, so they do not go back to
# the best plan. But with more tasks than this, some rule would be broken somewhere all the time.
MOST_WITHOUT_RESTARTS = 400

LocalSearch = TabuSearch | ChainSearch


def local_search_from(search: Search, start: Ints, rng: np.random.Generator) -> LocalSearch:
    """Trades from `start`; or, where groups are tight, swaps of chains from the best plan."""
    if search.best and needs_chains(search):
        return ChainSearch(search, search.best.owner, rng)
    return TabuSearch(search, start, rng)


def tabu_search(search: Search, tabu: LocalSearch, guide: Relaxation | None, clock: Clock) -> None:
    """Search until the planned work is done or patience runs out."""
    longest = 0.08 + search.model.tasks / 1_500
    turn = min(max(clock.planned / 8, min(clock.planned / 2, 0.012)), longest)
    start, stalled = clock.spent, 0.0
    recombining = can_recombine(search) and clock.planned > 2 * RECOMBINE_SECONDS
    never_restarts = isinstance(tabu, ChainSearch) and search.model.tasks <= MOST_WITHOUT_RESTARTS
    for count, style in enumerate(itertools.cycle(STYLES), 1):
        if clock.spent - start >= clock.planned or search.satisfied or clock.out():
            return
        best, before = search.best, clock.spent
        tabu.run(_target(search, guide, style), turn, clock)
        round_over = count % len(STYLES) == 0
        if round_over and recombining and isinstance(tabu, TabuSearch):
            recombine(search, tabu.held, clock.part(1, most=1.5))
        stalled = stalled + clock.spent - before if search.best is best else 0.0
        if search.best and stalled >= 0.7 * clock.patience:
            return
        if search.proven and stalled >= TIE_PATIENCE * turn:
            return
        # Recombination feeds on variety, so the search then restarts only after a whole round.
        if search.best and not never_restarts and (round_over if recombining else stalled):
            tabu.restart(search.best.owner)


def _target(search: Search, guide: Relaxation | None, style: tuple[float, float, int]) -> Target:
    model, objective = search.model, search.objective
    price_share, work_price, memory = style
    if objective.figure == "peak":
        rates = 0.05 * model.typical * np.ones(model.people)
        if guide:
            # Room under the peak is worth most with the people whom the relaxation prices highest.
            rates *= guide.rates / max(guide.rates.mean(), 1e-300)
        bold = search.value - (0.02 + 0.2 * work_price) * (search.value - search.bound)
        level = min(search.cutoff, bold) if search.best else search.bound
        return Target(level, rates, below=0.0, memory=memory)
    if objective.figure != "unfairness":
        rate = model.typical * (1 if objective.figure == "total" else 0.05)
        return Target(0.0, rate, above=0.0, memory=memory)
    rate = objective.weight + work_price * model.typical * (objective.cap < math.inf)
    if guide is None:
        return Target(None, rate, memory=memory)
    ideal = guide.offsets if np.std(guide.offsets) > 0.2 * model.typical else None
    rate += price_share * guide.cap_price
    return Target(None, rate, ideal=ideal, memory=memory, move_price=price_share * guide.move_price)
