"""The fairest plan for each number of moves from today's plan."""

import math
from dataclasses import replace

from fairness.solvers.arrays import Model
from fairness.solvers.clock import Clock
from fairness.solvers.curves.capped import CappedCurve
from fairness.solvers.objective import Objective
from fairness.solvers.search import Candidate

# A pass ends after so many numbers of moves in a row have bought nothing.
FRUITLESS = 4


class MovesCurve(CappedCurve):
    """A pass counts up from the fewest moves, since the first few matter most."""

    def _cheapest(self) -> Objective:
        return Objective("moves", until="proven")

    def _cost(self, plan: Candidate) -> int:
        return plan.moves

    def _highest_cost(self) -> float:
        return min(self._model.max_moves, self._model.move_range[1])

    def _within(self, cap: float) -> Model:
        return replace(self._model, max_moves=min(cap, self._model.max_moves))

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
