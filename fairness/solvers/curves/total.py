"""Every efficient plan: those that no other plan beats on both total and unfairness."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from fairness.solvers.choose import minimise
from fairness.solvers.clock import Clock
from fairness.solvers.goals import Outcome, Solver
from fairness.solvers.objective import Objective
from fairness.solvers.search import Candidate, Search, tie_breaks

# A gap wider than this share of the curve is halved before it is searched from its heavy end.
WIDE = 1 / 16


class TotalCurve:
    """The efficient plans found so far, and what the searches have proved."""

    def __init__(self, solver: Solver, report: Callable[[], None]) -> None:
        self._solver, self._model, self._report = solver, solver.model, report
        self._settled: set[Candidate] = set()
        self._points: list[Candidate] = []
        self._least_total: Search | None = None
        self._weighed: set[tuple[float, float]] = set()
        # Rows of (cap, weight, bound, tolerance). Under that cap on the total, every plan has
        # unfairness + weight × total ≥ bound.
        self._facts = np.array([[math.inf, 0.0, 0.0, 0.0]])

    @property
    def complete(self) -> bool:
        return (
            bool(self._least_total and self._least_total.proven)
            and not any(self._open_gaps())
            and self._is_proven(self._points[-1], math.inf)
        )

    def outcomes(self) -> Iterator[Outcome]:
        for point in self._points:
            proven = self._is_proven(point, point.total)
            bound = point.unfairness if proven else self._least(point.total)[0]
            yield Outcome(point, proven, bound, point in self._settled)

    def trace(self, clock: Clock) -> None:
        turn = max(0.3, clock.planned / 40)
        # Rough ends come first, so that the curve has a shape at once.
        self.find_ends(clock, turn)
        self.find_corners(clock.part(0.15), turn)
        self.find_ends(clock)
        self.find_corners(clock.part(0.3), turn)
        while not self.complete and not clock.out() and turn <= max(clock.planned, 1):
            self.fill(clock, turn)
            turn *= 3

    def find_ends(self, clock: Clock, most: float = math.inf) -> None:
        """The lightest and the fairest plan, with `most` seconds for each."""
        if self._least_total is None:
            self._least_total = self._solver.least_total(clock.part(0.15))
        cap = self._model.at_most(self._least_total.value)
        if not self._points or not self._is_proven(self._points[0], cap):
            lightest = self._solver.fairest_of(self._least_total, clock.part(0.07, most))
            self._learn(lightest, Objective("unfairness", cap=cap))
        if not self._is_proven(self._points[-1], math.inf):
            self._ask(
                Objective("unfairness"), clock.part(1 if self._model.same_total else 0.3, most)
            )

    def find_corners(self, clock: Clock, turn: float) -> None:
        """Between two neighbours, the weight that makes them tie finds any corner."""
        while not clock.out() and (gap := self._widest(self._weighed)):
            light, heavy = gap
            self._weighed.add((light.total, heavy.total))
            weight = (light.unfairness - heavy.unfairness) / (heavy.total - light.total)
            self._ask(
                Objective("unfairness", weight),
                clock.part(1, 4 * turn if self._model.one_each else turn),
            )

    def fill(self, clock: Clock, turn: float) -> None:
        """Search each open gap once. A cap just below a plan's total finds its neighbour."""
        tried: set[tuple[float, float]] = set()
        halved: set[tuple[float, float]] = set()
        while not clock.out() and (gap := self._widest(tried)):
            light, heavy = gap
            key = light.total, heavy.total
            cap = self._model.below(heavy.total)
            if self._width(gap) > WIDE and key not in halved:
                halved.add(key)
                cap = self._model.at_most((light.total + heavy.total) / 2)
            else:
                tried.add(key)
            if not self._is_proven(light, cap):
                self._ask(Objective("unfairness", cap=cap), clock.part(1, turn))
        if not clock.out() and not self._is_proven(self._points[-1], math.inf):
            self._ask(Objective("unfairness"), clock.part(1, turn))

    def _ask(self, objective: Objective, clock: Clock) -> None:
        fitting = [point for point in self._points if point.total <= objective.cap]
        start = min(fitting, key=lambda point: point.unfairness + objective.weight * point.total)
        seed = len(self._facts)
        self._learn(
            minimise(self._model, objective, clock, seed=seed, starts=[start.owner]), objective
        )

    def _learn(self, search: Search, objective: Objective) -> None:
        new = search.best
        assert new is not None
        bound = search.best_bound
        self._facts = np.vstack(
            [self._facts, [objective.cap, objective.weight, bound, search.tolerance]]
        )
        if search.settled:
            self._settled.add(new)
        for point in self._points:
            wins_tie = self._covers(new, point) and tie_breaks(new) < tie_breaks(point)
            if self._covers(point, new) and not wins_tie:
                if search.settled and self._covers(new, point):
                    self._settled.add(point)
                return
        kept = [point for point in self._points if not self._covers(new, point)]
        self._points = sorted([*kept, new], key=lambda point: point.total)
        self._report()

    def _covers(self, one: Candidate, other: Candidate) -> bool:
        """Whether `one` is as good as `other` on both counts."""
        fair = one.unfairness <= other.unfairness + max(
            one.unfairness_tolerance, other.unfairness_tolerance
        )
        return fair and other.total > self._model.below(one.total)

    def _least(self, total: float) -> tuple[float, float]:
        """A lower bound on the unfairness of plans with at most this total, and its tolerance."""
        cap, weight, bound, tolerance = self._facts.T
        usable = (cap >= total) & ((weight == 0) | (total < math.inf))
        bounds = np.where(usable, bound - weight * min(total, 1e200), 0.0)
        return float(bounds.max()), float(tolerance[bounds.argmax()])

    def _is_proven(self, point: Candidate, total: float) -> bool:
        """Whether nothing with at most this total is fairer than `point`."""
        return sum(self._least(total)) >= point.unfairness - point.unfairness_tolerance

    def _open_gaps(self) -> Iterator[tuple[Candidate, Candidate]]:
        for light, heavy in pairwise(self._points):
            if not self._is_proven(light, self._model.below(heavy.total)):
                yield light, heavy

    def _widest(self, tried: set[tuple[float, float]]) -> tuple[Candidate, Candidate] | None:
        gaps = [gap for gap in self._open_gaps() if (gap[0].total, gap[1].total) not in tried]
        return max(gaps, key=self._width, default=None)

    def _width(self, gap: tuple[Candidate, Candidate]) -> float:
        """The gap's length on the chart, where each axis runs from 0 to 1."""
        (light, heavy), first, last = gap, self._points[0], self._points[-1]
        return math.hypot(
            (heavy.total - light.total) / (last.total - first.total),
            (light.unfairness - heavy.unfairness) / (first.unfairness - last.unfairness),
        )
