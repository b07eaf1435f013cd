"""The four goals, each as one or more searches."""

import math
from collections.abc import Callable
from dataclasses import replace

from fairness.model.errors import InfeasibleError
from fairness.model.plan import Plan, make_plan
from fairness.model.problem import Problem, check_problem
from fairness.model.settings import SolveSettings
from fairness.solvers.arrays import Aim, Model, build_model
from fairness.solvers.choose import minimise
from fairness.solvers.clashes import packing_clash, plain_clash
from fairness.solvers.clock import Clock
from fairness.solvers.one_each.exact import lightest_only
from fairness.solvers.search import Candidate, Search


def solve(
    problem: Problem,
    goal: str = "fairest",
    *,
    max_extra: float | None = None,
    weight: float = 0.0,
    time_limit: float = 10.0,
    seed: int = 0,
    max_moves: int | None = None,
    rotate: bool = False,
    partial: bool = False,
    progress: Callable[[Plan], object] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Plan:
    """The best plan for a goal.

    ===========  ===============================================  ================
    goal         minimises                                        then, among ties
    ===========  ===============================================  ================
    fairest      Σ(load − mean load)² + weight × total            total
    lightest     total: the Hungarian optimum                     unfairness
    lowest-peak  the largest load                                 total
    balanced     as fairest, with weight = unfairness saved /     total
                 total added from lightest to fairest
    ===========  ===============================================  ================

    max_extra: admit only totals up to (1 + max_extra) × the lightest total.
    weight: counts for `fairest` alone.
    time_limit: seconds, after which the best plan so far is returned with `proven` false.
    progress: called with each better plan on the way.
    cancel: asked often; once it returns true, the search ends as if its time were up.

    Raises InfeasibleError if no plan exists, and TimeoutError if none was found in time.

    >>> problem = Problem([[2, 8], [8, 3]])
    >>> solve(problem)
    Plan(total=16, unfairness=0, peak=8, proven=True)
    >>> solve(problem, max_extra=0.1)
    Plan(total=5, unfairness=0.5, peak=3, proven=True)
    """
    settings = SolveSettings(goal, max_extra, weight, time_limit, seed, max_moves, rotate, partial)
    clock = Clock(settings.time_limit, cancel)
    solver = Solver(problem, settings.seed, progress)
    if goal == "lightest":
        return solver.plan(*solver.lightest(clock))

    first = solver.least_total(clock.part(0.3), clock)
    cap = math.inf
    if settings.max_extra is not None:
        cap = solver.model.at_most(first.value * (1 + settings.max_extra))
    if goal == "balanced":
        best, proven, bound = solver.balanced(first, cap, clock)
    elif goal == "lowest-peak":
        best, proven, bound = solver.lowest_peak(cap, clock)
    else:
        best, proven, bound = _outcome(
            solver.search(Aim("unfairness", settings.weight, cap), clock)
        )
    if settings.max_extra is not None and not first.proven:
        # A cap is only as sure as the lightest total that it comes from.
        proven = proven and best.total <= first.bound * (1 + settings.max_extra)
    return solver.plan(best, proven, bound)


def hungarian(
    problem: Problem,
    settings: SolveSettings,
    progress: Callable[[Plan], object] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Plan:
    """The plan to compare with. It gets a share of the time, unless it needs more to find any."""

    def lightest(time_limit: float) -> Plan:
        return solve(
            problem,
            "lightest",
            time_limit=time_limit,
            seed=settings.seed,
            progress=progress,
            cancel=cancel,
        )

    try:
        return lightest(0.3 * settings.time_limit)
    except TimeoutError:
        return lightest(0.7 * settings.time_limit)


Outcome = tuple[Candidate, bool, float]


def _outcome(search: Search) -> Outcome:
    """A search's plan, whether it is proven, and its bound."""
    assert search.best is not None
    return search.best, search.proven, search.bound


class Solver:
    """Searches on one problem. Each starts from the plans that earlier ones found."""

    def __init__(
        self, problem: Problem, seed: int = 0, progress: Callable[[Plan], object] | None = None
    ) -> None:
        self.problem = check_problem(problem)
        self.model = build_model(problem)
        self.known: list[Candidate] = []
        self._seed, self._progress = seed, progress
        if clash := plain_clash(problem, self.model):
            raise InfeasibleError(clash)

    def search(self, aim: Aim, clock: Clock, model: Model | None = None) -> Search:
        search = minimise(
            model or self.model,
            aim,
            clock,
            seed=self._seed,
            starts=[plan.owner for plan in self.known],
            on_better=self._report if self._progress else None,
        )
        if search.best:
            self.known.append(search.best)
        return search

    def plan(self, best: Candidate, proven: bool = False, bound: float = 0.0) -> Plan:
        owner = self.model.rows[best.owner]
        return make_plan(self.problem, owner, proven=proven, bound=best.value if proven else bound)

    def least_total(self, clock: Clock, reserve: Clock) -> Search:
        """Some plan with the least total. If `clock` ends before any plan, `reserve` takes over."""
        search = self.search(Aim("total"), clock)
        while not search.best and not search.proven and not reserve.out():
            self._seed += 1
            search = self.search(Aim("total"), reserve)
        if search.best:
            return search
        if search.proven:
            raise InfeasibleError(packing_clash(self.problem, reserve.part(0.5, most=2)))
        raise TimeoutError(
            "The search stopped before it found a plan within everyone's max load. "
            "One may still exist: raise the time limit, or loosen a max load."
        )

    def lightest(self, clock: Clock, first: Search | None = None) -> Outcome:
        """The fairest of the plans with the least total. The proof is of the total."""
        first = first or self.least_total(clock.part(0.6), clock)
        best = self.fairest_of(first, clock).best
        assert best is not None
        return replace(best, value=best.total), first.proven, first.bound

    def fairest_of(self, first: Search, clock: Clock) -> Search:
        """Break the ties of `least_total`."""
        assert first.best is not None
        if self.model.one_each:
            return self.search(
                Aim("unfairness"), clock, lightest_only(self.model, first.best.owner)
            )
        if first.tied:
            return self.search(Aim("unfairness"), clock, first.tied)
        return self.search(Aim("unfairness", cap=self.model.at_most(first.value)), clock)

    def lowest_peak(self, cap: float, clock: Clock) -> Outcome:
        model = self.model
        if model.same_total and not model.one_each:
            # Totals cannot break ties here, so start from a plan that is even below the peak too.
            self.search(Aim("unfairness"), clock.part(0.2))
        search = self.search(Aim("peak", cap=cap), clock.part(0.85))
        best, proven, bound = _outcome(search)
        if not search.ties_settled and not model.same_total:
            lighter = self.search(
                Aim("total"), clock.part(1, 0.15 * clock.planned), model.under_peak(best.value)
            )
            best = search.judge(_outcome(lighter)[0].owner) or best
        return best, proven, bound

    def balanced(self, first: Search, cap: float, clock: Clock) -> Outcome:
        lightest = self.fairest_of(first, clock.part(0.2))
        fairest = self.search(Aim("unfairness", cap=cap), clock.part(0.55))
        light, fair = _outcome(lightest)[0], _outcome(fairest)[0]
        sure = first.proven and lightest.proven and fairest.satisfied
        saved, added = light.unfairness - fair.unfairness, fair.total - light.total
        if saved <= light.noise or added <= 0:
            return fair, sure, fairest.bound
        best, proven, bound = _outcome(self.search(Aim("unfairness", saved / added, cap), clock))
        return best, proven and sure, bound

    def _report(self, search: Search) -> None:
        if self._progress and search.best:
            self._progress(self.plan(search.best))
