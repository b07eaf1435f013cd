"""The fairest plan for each number of moves from today's plan."""

import math
from dataclasses import replace

from fairness.model.problem import Ints
from fairness.solvers.arrays import Model
from fairness.solvers.clock import Clock
from fairness.solvers.curves.capped import GROWTH, CappedCurve
from fairness.solvers.curves.sweep import FRUITLESS, MovesSweep
from fairness.solvers.fast_paths.exhaustive import is_tiny
from fairness.solvers.fast_paths.small.method import is_small
from fairness.solvers.general.bounds import first_bounds
from fairness.solvers.general.chains import needs_chains
from fairness.solvers.objective import Objective
from fairness.solvers.search import Candidate, Search

# Before a sweep, so many numbers of moves get a search of their own, which may prove them.
FIRST_FEW = 3
# Passes follow the sweep while each takes this share of the patience at most.
PASS_SHARE = 0.6
# From so many people, exchanges among all of them leave little to gain, so the share is smaller.
MANY_PEOPLE, PASS_SHARE_FOR_MANY = 40, 0.1


class MovesCurve(CappedCurve):
    """A pass counts up from the fewest moves, since the first few matter most.

    Where no exact method is likely to help, a sweep comes before the passes, or replaces them.
    """

    def _cheapest(self) -> Objective:
        return Objective("moves", until="proven")

    def _cost(self, plan: Candidate) -> int:
        return plan.moves

    def _highest_cost(self) -> float:
        return min(self._model.max_moves, self._model.move_range[1])

    def _within(self, cap: float) -> Model:
        return replace(self._model, max_moves=min(cap, self._model.max_moves))

    def _wins_ties(self, point: Candidate) -> bool:
        """Where only the moves can break a tie, the bound for one move fewer may settle it."""
        if super()._wins_ties(point):
            return True
        if not self._model.same_total or self._model.preferences:
            return False
        if point is self._points[0] and self._cheapest_proven:
            return True
        return self._bound(point.moves - 1) > point.unfairness + 2 * point.unfairness_tolerance

    def _fill_in(self, clock: Clock, turn: float) -> None:
        fewest = self._points[0].moves
        fairest = Search(self._model, Objective("unfairness"), clock)
        fairest.offer(self._points[0].owner)
        if self._highest_cost() <= fewest + FIRST_FEW or not _suits_sweep(fairest):
            return super()._fill_in(clock, turn)
        for moves in range(fewest, fewest + FIRST_FEW):
            if not clock.out():
                self._ask(moves, clock.part(1, turn))
        self._make_sure_of_cheapest(clock)
        self._sweep(fairest, clock)
        if not (self._is_proven(math.inf) or clock.out()):
            self._ask(math.inf, clock.part(1, turn))
        share = PASS_SHARE if self._model.people < MANY_PEOPLE else PASS_SHARE_FOR_MANY
        while not (self.complete or clock.out()):
            numbers = self._points[-1].moves + FRUITLESS - self._points[0].moves
            if numbers * turn > share * clock.patience:
                return
            self._pass(clock, turn)
            turn *= GROWTH

    def _sweep(self, fairest: Search, clock: Clock) -> None:
        def keep(owners: list[Ints]) -> None:
            self._keep(*filter(None, map(fairest.judge, owners)))

        first_bounds(fairest)
        self._bounds[math.inf] = bound = max(self._bounds[math.inf], fairest.bound)
        sweep = MovesSweep(self._model, bound, clock.part(1), keep)
        sweep.run([point.owner for point in self._points])

    def _pass(self, clock: Clock, turn: float) -> None:
        moves = self._points[0].moves
        while moves <= min(self._highest_cost(), self._points[-1].moves + FRUITLESS):
            if self._is_proven(math.inf) and moves > self._points[-1].moves:
                return
            if not self._is_settled(moves):
                self._ask(moves, clock.part(1, turn))
            if clock.out():
                return
            moves += 1
        if not self._is_proven(math.inf):
            self._ask(math.inf, clock.part(1, turn))


def _suits_sweep(search: Search) -> bool:
    """Its exchanges know nothing of preferences, and cannot swap chains of clashing tasks."""
    model = search.model
    has_exact_method = model.one_each or is_tiny(model) or is_small(search)
    return not (has_exact_method or model.preferences or needs_chains(search))
