"""The fairest plan for each number of moves from today's plan."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from fairness.solvers.choose import minimise
from fairness.solvers.clock import Clock
from fairness.solvers.goals import Outcome, Solver
from fairness.solvers.objective import Objective
from fairness.solvers.search import Candidate, Search

# Nominal seconds for each number of moves in the first pass, and the factor to the next pass.
FIRST_TURN, GROWTH = 0.02, 5
# The first pass ends after so many numbers of moves in a row have bought nothing.
FRUITLESS = 4
# After a pass that gains less than this share, another may take only this share of the patience.
WORTH_A_PASS, CHEAP = 0.01, 0.3
# But a short pass that gains nothing says little: the exact methods need about this long.
THOROUGH = 0.4


class MovesCurve:
    """Passes over the numbers of moves, each with more work than the last."""

    def __init__(self, solver: Solver, report: Callable[[], None]) -> None:
        self._solver, self._model, self._report = solver, solver.model, report
        self._points: list[Candidate] = []
        self._settled: set[Candidate] = set()
        # For a number of moves: no plan with that many or fewer has a lower unfairness.
        self._bounds: dict[float, float] = {math.inf: 0.0}
        self._fewest_proven = False

    @property
    def complete(self) -> bool:
        return self._fewest_proven and all(map(self._is_proven, self._ends()))

    def outcomes(self) -> Iterator[Outcome]:
        for point in self._points:
            proven = self._is_proven(point.moves)
            bound = point.unfairness if proven else self._bound(point.moves)
            yield Outcome(point, proven, bound, point in self._settled)

    def trace(self, clock: Clock) -> None:
        turn, gain = FIRST_TURN * (1 + self._model.tasks / 300), math.inf
        self._find_fewest(clock.part(1, turn))
        self._pass(clock, turn)
        if not self._fewest_proven and not clock.out():
            self._find_fewest(clock.part(0.2))
        while not self.complete and not clock.out() and GROWTH * turn <= clock.patience:
            turn, before = GROWTH * turn, self._area()
            cost = turn * sum(not self._is_proven(moves) for moves in self._ends())
            allowed = clock.patience * (CHEAP if turn > GROWTH * THOROUGH else 1)
            if gain < WORTH_A_PASS * before and cost > allowed:
                return
            self._pass(clock, turn)
            gain = before - self._area()

    def _find_fewest(self, clock: Clock) -> None:
        fewest = self._solver.first(Objective("moves", until="proven"), clock)
        assert fewest.best is not None
        self._fewest_proven = fewest.proven
        self._keep(fewest.best)

    def _pass(self, clock: Clock, turn: float) -> None:
        moves, most = self._points[0].moves, min(self._model.max_moves, self._model.move_range[1])
        while moves <= min(most, self._points[-1].moves + FRUITLESS):
            if self._is_proven(math.inf) and moves > self._points[-1].moves:
                return
            if not (self._is_proven(moves) and self._best(moves) in self._settled):
                self._ask(moves, clock.part(1, turn))
            if clock.out():
                return
            moves += 1
        if not self._is_proven(math.inf):
            self._ask(math.inf, clock.part(1, turn))

    def _ask(self, moves: float, clock: Clock) -> None:
        model = replace(self._model, max_moves=min(moves, self._model.max_moves))
        starts = [self._best(moves).owner]
        seed = len(self._bounds) + round(1e3 * clock.planned)
        bound = self._bound(moves)
        search = minimise(
            model, Objective("unfairness"), clock, seed=seed, bound=bound, starts=starts
        )
        clock.spend(1e-3)
        self._learn(
            moves if model.moves_bind and moves < self._model.max_moves else math.inf, search
        )

    def _learn(self, moves: float, search: Search) -> None:
        new = search.best
        assert new is not None
        bound = search.value if search.proven else search.bound
        self._bounds[moves] = max(self._bounds.get(moves, 0.0), bound)
        if search.settled:
            self._settled.add(new)
        self._keep(new)

    def _keep(self, new: Candidate) -> None:
        before, kept = self._points, list[Candidate]()
        for point in sorted([new, *before], key=lambda point: point.moves):
            unfairness_tolerance = (
                max(point.unfairness_tolerance, kept[-1].unfairness_tolerance) if kept else 0.0
            )
            if not kept or point.unfairness < kept[-1].unfairness - unfairness_tolerance:
                kept = [*(other for other in kept if other.moves < point.moves), point]
        self._points = kept
        if [(p.moves, p.unfairness) for p in kept] != [(p.moves, p.unfairness) for p in before]:
            self._report()

    def _best(self, moves: float) -> Candidate:
        return [point for point in self._points if point.moves <= moves][-1]

    def _bound(self, moves: float) -> float:
        return max(bound for most, bound in self._bounds.items() if most >= moves)

    def _is_proven(self, moves: float) -> bool:
        best = self._best(moves)
        return self._bound(moves) >= best.unfairness - 2 * best.unfairness_tolerance

    def _ends(self) -> list[float]:
        """The most moves for which each plan is the best known."""
        return [*(point.moves - 1 for point in self._points[1:]), math.inf]

    def _area(self) -> float:
        """The sum of the loads' spread over the numbers of moves, which falls with any gain."""
        span = range(self._points[0].moves, self._model.move_range[1] + 1)
        return sum(math.sqrt(self._best(moves).unfairness) for moves in span)
