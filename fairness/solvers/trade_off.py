"""The frontier: what fairness costs in total work, in moves or in preference."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from fairness.model.errors import InputError
from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.settings import SolveSettings
from fairness.solvers.clock import Clock
from fairness.solvers.curves.moves import MovesCurve
from fairness.solvers.curves.preference import PreferenceCurve
from fairness.solvers.curves.total import TotalCurve
from fairness.solvers.goals import Solver

CURVES: dict[str, type[TotalCurve | MovesCurve | PreferenceCurve]] = {
    "total": TotalCurve,
    "moves": MovesCurve,
    "preference": PreferenceCurve,
}
MOST_REMEMBERED = 1024


@dataclass(frozen=True)
class Frontier:
    """Plans by rising total, or moves, and falling unfairness. If `complete`, none is missing.

    Against preference, both it and the unfairness rise from plan to plan.

    A plan here is `proven` when no plan that is as good in the other figure is fairer, and its
    `bound` is on the unfairness of those plans.
    """

    plans: tuple[Plan, ...]
    complete: bool


def frontier(
    problem: Problem,
    *,
    against: str = "total",
    max_moves: int | None = None,
    rotate: bool = False,
    partial: bool = False,
    min_preference: float | None = None,
    time_limit: float = 30.0,
    progress: Callable[[Frontier], object] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Frontier:
    """The trade-off between total and unfairness: one plan for each efficient pair of the two.

    With `against="moves"`, the fairest plan for each number of moves that buys a fairer one, from
    the fewest that any plan needs. With `against="preference"`, the fairest plan for each level of
    preference. `max_moves`, `rotate`, `partial` and `min_preference` are as in `solve`.

    A rough curve comes first, and is refined until little is left to gain, `time_limit` seconds
    have passed or `cancel()` returns true. `progress` hears of the frontier as it grows.

    >>> frontier(Problem([[2, 8], [8, 3]])).plans  # doctest: +NORMALIZE_WHITESPACE
    (Plan(total=5, unfairness=0.5, peak=3, proven=True),
     Plan(total=16, unfairness=0, peak=8, proven=True))
    """
    if not isinstance(against, str) or against not in CURVES:
        raise InputError(f"against must be total, moves or preference, not {against!r}.")
    settings = SolveSettings(
        time_limit=time_limit,
        max_moves=max_moves,
        rotate=rotate,
        partial=partial,
        min_preference=min_preference,
    )
    clock = Clock(settings.time_limit, cancel)
    solver = Solver(problem, settings, clock)
    # From one report to the next, few of the plans change.
    as_plan = lru_cache(MOST_REMEMBERED)(solver.plan)

    def result() -> Frontier:
        return Frontier(tuple(map(as_plan, curve.outcomes())), curve.complete and solver.sure)

    def report() -> None:
        if progress:
            progress(result())

    curve = CURVES[against](solver, report)
    curve.trace(clock)
    return result()
