"""The fairest plan for each cap on a whole number, which is called a plan's cost here."""

import math
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterator

from fairness.solvers.arrays import Model
from fairness.solvers.choose import minimise
from fairness.solvers.clock import Clock
from fairness.solvers.goals import Outcome, Solver
from fairness.solvers.objective import Objective
from fairness.solvers.search import Candidate, Search

# Nominal seconds for each cap in the first pass, and the factor to the next pass.
FIRST_TURN, GROWTH = 0.02, 5
# After a pass that gains less than this share, another may take only this share of the patience.
WORTH_A_PASS, CHEAP = 0.01, 0.3
# But a short pass that gains nothing says little: the exact methods need about this long.
THOROUGH = 0.4


class CappedCurve(ABC):
    """Passes over the caps, each with more work than the last."""

    def __init__(self, solver: Solver, report: Callable[[], None]) -> None:
        self._solver, self._model, self._report = solver, solver.model, report
        # By rising cost and falling unfairness.
        self._points: list[Candidate] = []
        self._settled: set[Candidate] = set()
        # For a cap: no plan within it has a lower unfairness.
        self._bounds: dict[float, float] = {math.inf: 0.0}
        self._cheapest_proven = self._cheapest_retried = False

    @abstractmethod
    def _cost(self, plan: Candidate) -> int: ...

    @abstractmethod
    def _cheapest(self) -> Objective:
        """The objective that finds the lowest cost."""

    @abstractmethod
    def _highest_cost(self) -> float:
        """A cap this high admits every plan."""

    @abstractmethod
    def _within(self, cap: float) -> Model: ...

    @abstractmethod
    def _pass(self, clock: Clock, turn: float) -> None:
        """`_ask` about the caps that are still open, with `turn` seconds for each."""

    @property
    def complete(self) -> bool:
        return self._cheapest_proven and all(map(self._is_proven, self._ends()))

    def outcomes(self) -> Iterator[Outcome]:
        for point in self._points:
            proven = self._is_proven(self._cost(point))
            bound = point.unfairness if proven else self._bound(self._cost(point))
            yield Outcome(point, proven, bound, self._wins_ties(point))

    def trace(self, clock: Clock) -> None:
        turn = FIRST_TURN * (1 + self._model.tasks / 300)
        self._find_cheapest(clock.part(1, turn))
        self._fill_in(clock, turn)

    def _fill_in(self, clock: Clock, turn: float) -> None:
        """Pass after pass, until the curve is complete or another is not worth its time."""
        while True:
            before = self._area()
            self._pass(clock, turn)
            self._make_sure_of_cheapest(clock)
            if self.complete or clock.out() or GROWTH * turn > clock.patience:
                return
            allowed = clock.patience * (CHEAP if turn > THOROUGH else 1)
            turn *= GROWTH
            work = turn * sum(not self._is_proven(cap) for cap in self._ends())
            if self._area() > (1 - WORTH_A_PASS) * before and work > allowed:
                return

    def _make_sure_of_cheapest(self, clock: Clock) -> None:
        """One longer search for the lowest cost, once there are plans to show."""
        if not (self._cheapest_proven or self._cheapest_retried or clock.out()):
            self._cheapest_retried = True
            self._find_cheapest(clock.part(0.2))

    def _find_cheapest(self, clock: Clock) -> None:
        found = self._solver.first(self._cheapest(), clock)
        assert found.best is not None
        self._cheapest_proven = found.proven or not self._cost(found.best)
        self._keep(found.best)

    def _ask(self, cap: float, clock: Clock) -> None:
        search = minimise(
            self._within(cap),
            Objective("unfairness"),
            clock,
            seed=len(self._bounds) + round(1e3 * clock.planned),
            bound=self._bound(cap),
            starts=[self._best(cap).owner],
        )
        clock.spend(1e-3)
        self._learn(cap if cap < self._highest_cost() else math.inf, search)

    def _learn(self, cap: float, search: Search) -> None:
        new = search.best
        assert new is not None
        bound = search.best_bound
        self._bounds[cap] = max(self._bounds.get(cap, 0.0), bound)
        if search.settled:
            self._settled.add(new)
        self._keep(new)

    def _keep(self, *new: Candidate) -> None:
        before, kept = self._figures(), list[Candidate]()
        # Of plans that tie, the first stays.
        for point in sorted(
            [*new, *self._points], key=lambda x: (self._cost(x), x not in self._settled)
        ):
            if not kept or _is_fairer(point, kept[-1]):
                if kept and self._cost(kept[-1]) == self._cost(point):
                    kept.pop()
                kept.append(point)
        self._points = kept
        if self._figures() != before:
            self._report()

    def _figures(self) -> list[tuple[int, float]]:
        return [(self._cost(point), point.unfairness) for point in self._points]

    def _best(self, cap: float) -> Candidate:
        return self._points[: bisect_right(self._points, cap, key=self._cost)][-1]

    def _bound(self, cap: float) -> float:
        return max(bound for most, bound in self._bounds.items() if most >= cap)

    def _is_proven(self, cap: float) -> bool:
        best = self._best(cap)
        return self._bound(cap) >= best.unfairness - 2 * best.unfairness_tolerance

    def _is_settled(self, cap: float) -> bool:
        return self._is_proven(cap) and self._wins_ties(self._best(cap))

    def _wins_ties(self, point: Candidate) -> bool:
        """Whether it is proved that no plan as fair wins a tie-break against this one."""
        return point in self._settled

    def _ends(self) -> list[float]:
        """The highest cap under which each plan is the best known."""
        return [*(self._cost(point) - 1 for point in self._points[1:]), math.inf]

    def _area(self) -> float:
        """The sum of the loads' spread over all caps, which falls with any gain."""
        costs = [*map(self._cost, self._points), self._highest_cost() + 1]
        steps = zip(self._points, costs, costs[1:], strict=False)
        return sum(math.sqrt(point.unfairness) * (end - start) for point, start, end in steps)


def _is_fairer(one: Candidate, other: Candidate) -> bool:
    tolerance = max(one.unfairness_tolerance, other.unfairness_tolerance)
    return one.unfairness < other.unfairness - tolerance
