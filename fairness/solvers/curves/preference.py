"""The fairest plan for each level of preference."""

import math
from collections.abc import Iterator
from itertools import pairwise

from fairness.solvers.arrays import Model
from fairness.solvers.clock import Clock
from fairness.solvers.curves.capped import CappedCurve
from fairness.solvers.goals import Outcome
from fairness.solvers.leaving_out import ANY_PLAN
from fairness.solvers.narrowing import within_regret
from fairness.solvers.objective import Objective
from fairness.solvers.search import Candidate

# A gap wider than this share of the curve is halved before it is searched from its fair end.
WIDE = 1 / 16
# The two ends of the curve get so many turns.
END_TURNS = 5


class PreferenceCurve(CappedCurve):
    """The cost is the regret. Levels can be countless, so a pass takes the widest gap first."""

    def _cheapest(self) -> Objective:
        return Objective("regret", until="proven") if self._model.preferences else ANY_PLAN

    def outcomes(self) -> Iterator[Outcome]:
        return reversed(list(super().outcomes()))

    def _cost(self, plan: Candidate) -> int:
        return plan.regret

    def _highest_cost(self) -> float:
        if not (preferences := self._model.preferences):
            return 0
        return min(preferences.regret.most, preferences.regret.span(self._model.usable)[1])

    def _within(self, cap: float) -> Model:
        return within_regret(self._model, cap)

    def _pass(self, clock: Clock, turn: float) -> None:
        for cap in (math.inf, self._points[0].regret):
            if not (self._is_settled(cap) or clock.out()):
                self._ask(cap, clock.part(1, END_TURNS * turn))
        tried: set[int] = set()
        while not clock.out() and (caps := [c for c in self._next_caps(tried) if c not in tried]):
            tried.add(caps[0])
            self._ask(caps[0], clock.part(1, turn))

    def _next_caps(self, tried: set[int]) -> Iterator[int]:
        """The middles of the wide gaps; then, from the fair end, just below each plan's regret."""
        regrets = [point.regret for point in self._points]
        wide = max(2, WIDE * (regrets[-1] - regrets[0]))
        known = sorted({*regrets, *(cap for cap in tried if regrets[0] < cap < regrets[-1])})
        gaps = sorted(pairwise(known), key=lambda gap: gap[0] - gap[1])
        middles = [(low + high) // 2 for low, high in gaps if high - low > wide]
        below = [regret - 1 for regret in regrets[:0:-1]]
        return (cap for cap in middles + below if not self._is_proven(cap))
