"""The four goals, each as one or more searches."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from fairness.model.compiled import Rules
from fairness.model.plan import Plan
from fairness.model.problem import Ints, Problem, check_problem, timeline
from fairness.model.rules import MAX_LOAD, compile_rules
from fairness.model.settings import SolveSettings
from fairness.model.text import listing
from fairness.solvers.arrays import Model
from fairness.solvers.building import NO_RULES, build_model
from fairness.solvers.choose import minimise
from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths.one_each.exact import lightest_only
from fairness.solvers.fast_paths.one_each.square import is_square
from fairness.solvers.leaving_out import ANY_PLAN, fewest_left
from fairness.solvers.narrowing import shuffled, under_peak, within_regret
from fairness.solvers.objective import Objective
from fairness.solvers.refusing.clashes import plain_clash
from fairness.solvers.refusing.remedies import refusal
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
    min_preference: float | None = None,
    progress: Callable[[Plan], object] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Plan:
    """The best plan for a goal. Further ties go to the most preference, then the fewest moves.

    ===========  ===============================================  ================
    goal         minimises                                        then, among ties
    ===========  ===============================================  ================
    fairest      unfairness + weight × total                      total
    lightest     total: the Hungarian optimum                     unfairness
    lowest-peak  the largest load                                 total
    balanced     as fairest, with weight = unfairness saved /     total
                 total added from lightest to fairest
    ===========  ===============================================  ================

    Unfairness is Σ availability × (load − mean load)², with availability as a share of the largest.
    Each of the problem's measures adds its own.

    max_extra: admit only totals up to (1 + max_extra) × the lightest total.
    weight: counts for `fairest` alone.
    time_limit: seconds, after which the best plan so far is returned with `proven` false.
    seed: each one deals out ties in its own way.
    max_moves: take at most so many held tasks from the person who has them today.
    rotate: nobody keeps a held task, unless it is pinned or nobody else can do it.
    partial: leave out as few tasks as possible of the most urgent rank, then of the next.
    min_preference: admit only plans whose preference is at least this.
    progress: called with each better plan on the way.
    cancel: asked often; once it returns true, the search ends as if its time were up.

    Raises InfeasibleError if no plan exists, and TimeoutError if none was found in time.

    >>> problem = Problem([[2, 8], [8, 3]])
    >>> solve(problem)
    Plan(total=16, unfairness=0, peak=8, proven=True)
    >>> solve(problem, max_extra=0.1)
    Plan(total=5, unfairness=0.5, peak=3, proven=True)
    """
    settings = SolveSettings(
        goal, max_extra, weight, time_limit, seed, max_moves, rotate, partial, min_preference
    )
    clock = Clock(settings.time_limit, cancel)
    return Solver(problem, settings, clock, progress).best_plan(clock)


def hungarian(
    problem: Problem,
    settings: SolveSettings,
    progress: Callable[[Plan], object] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Plan:
    """The plan to compare with: the lightest under the same rules, but for two.

    Those are `max_moves` and `min_preference`. It gets a share of the time, unless it needs more to
    find any plan.
    """

    def lightest(share: float) -> Plan:
        clock = Clock(share * settings.time_limit, cancel)
        unbound = replace(settings, goal="lightest", max_moves=None, min_preference=None)
        return Solver(problem, unbound, clock, progress).best_plan(clock)

    try:
        return lightest(0.3)
    except TimeoutError:
        return lightest(0.7)


class Outcome(NamedTuple):
    """A plan, whether it is proven, its bound, and whether its ties are settled."""

    best: Candidate
    proven: bool
    bound: float
    settled: bool


def _outcome(search: Search) -> Outcome:
    assert search.best is not None
    return Outcome(search.best, search.proven, search.best_bound, search.settled)


class Solver:
    """Searches on one problem under its settings. Each starts from the plans of earlier ones.

    rules: stand in for the problem's own, to try it with some of them lifted.
    model: with `partial`, it holds only the plans that leave out the least.
    sure: whether that least is proven.
    """

    def __init__(
        self,
        problem: Problem,
        settings: SolveSettings = NO_RULES,
        clock: Clock | None = None,
        progress: Callable[[Plan], object] | None = None,
        rules: Rules | None = None,
    ) -> None:
        self.problem, self.settings = check_problem(problem), settings
        self.known: list[Ints] = []
        self.sure, self._floor = True, 0.0
        self._seed, self._progress = settings.seed, progress
        self._clock = clock = clock or Clock(10)
        rules = rules or compile_rules(problem, rotate=settings.rotate)
        model = build_model(problem, settings, rules)
        if clash := plain_clash(problem, settings, rules, model):
            raise refusal(problem, settings, clock, clash)
        self.model = shuffled(model, settings.seed)
        if settings.partial:
            self.model, owner, self.sure = fewest_left(self.model, clock, progress)
            if owner is None:
                raise self._failure(self.sure)
            self.known.append(owner)

    def valid_plan(self) -> Ints:
        """The owner array of some plan that keeps every rule."""
        objective = ANY_PLAN
        if not (self.model.partial or self.model.caps or timeline(self.problem).clashes):
            # Seeded genetic runs start from this plan, so it is found as the releases found it.
            objective = Objective("total", until="proven", as_first_released=True)
        return _outcome(self.first(objective, self._clock.part(0.2))).best.owner

    def best_plan(self, clock: Clock) -> Plan:
        """The best plan for the settings' goal."""
        goal, extra = self.settings.goal, self.settings.max_extra
        clock = clock.rest(1) if self.settings.partial else clock
        if goal == "lightest":
            first = self.least_total(clock.part(0.6))
            best, _, _, settled = _outcome(self.fairest_of(first, clock))
            bound = best.total if first.proven else first.bound
            return self.plan(Outcome(best, first.proven, bound, settled))

        if goal == "balanced" or extra is not None:
            first = self.least_total(clock.part(0.3))
        else:
            first = self.first(ANY_PLAN, clock.part(0.3))
        cap = math.inf if extra is None else self.model.at_most(first.value * (1 + extra))
        if goal == "balanced":
            found = self._balanced(first, cap, clock)
        elif goal == "lowest-peak":
            found = self._lowest_peak(cap, clock)
        else:
            found = _outcome(self.search(Objective("unfairness", self.settings.weight, cap), clock))
        if extra is not None and not first.proven and found.best.total > first.bound * (1 + extra):
            # A cap is only as sure as the lightest total that it comes from.
            found = found._replace(proven=False)
        return self.plan(found)

    def search(self, objective: Objective, clock: Clock, model: Model | None = None) -> Search:
        search = minimise(
            model or self.model,
            replace(objective, floor=self._floor),
            clock,
            seed=self._seed,
            starts=self.known,
            on_better=self._report if self._progress else None,
        )
        if search.best:
            self.known.append(search.best.owner)
        return search

    def plan(self, found: Outcome) -> Plan:
        proven = found.proven and self.sure
        bound = found.bound if self.sure else 0.0
        return self.model.plan(found.best.owner, proven, bound, proven and found.settled)

    def first(self, objective: Objective, clock: Clock) -> Search:
        """A search that ends with a plan. If `clock` ends before any, the whole time is used."""
        search = self.search(objective, clock)
        while not search.best and not search.proven and not self._clock.out():
            self._seed += 1
            search = self.search(replace(objective, as_first_released=False), self._clock.rest(1))
            if self._clock.spent > 0.95 * self._clock.planned:
                break
        if search.best is None:
            raise self._failure(search.proven)
        return search

    def least_total(self, clock: Clock) -> Search:
        first = self.first(Objective("total", until="proven"), clock)
        self._floor = first.best_bound
        return first

    def fairest_of(self, first: Search, clock: Clock) -> Search:
        """Break the ties of `least_total`."""
        if is_square(self.model) and first.proven and not self.model.caps:
            tied = lightest_only(self.model, _outcome(first).best.owner)
            return self.search(Objective("unfairness"), clock, tied)
        if first.tied:
            return self.search(Objective("unfairness"), clock, first.tied)
        return self.search(Objective("unfairness", cap=self.model.at_most(first.value)), clock)

    def _lowest_peak(self, cap: float, clock: Clock) -> Outcome:
        model = self.model
        if model.same_total and not model.one_each:
            # Totals cannot break ties here, so start from a plan that is even below the peak too.
            self.search(Objective("unfairness", until="proven"), clock.part(0.2))
        search = self.search(Objective("peak", cap=cap, until="proven"), clock.part(0.8))
        found = _outcome(search)
        below = under_peak(model, search.value)
        is_open = not found.settled and (search.may_be_lighter or search.may_move_less)
        if is_open or found.best.without_wish:
            lighter = self.search(Objective("total"), clock.rest(0.8, 0.25 * clock.planned), below)
            best = search.judge(_outcome(lighter).best.owner) or found.best
            found = found._replace(best=best, settled=lighter.settled)
        if model.measures:
            # The peak is the workload's alone, so the measures are evened out among its ties.
            tied = replace(within_regret(below, found.best.regret), max_moves=found.best.moves)
            objective = Objective("unfairness", cap=model.at_most(found.best.total))
            fairest = self.search(objective, clock.rest(0.8, 0.25 * clock.planned), tied)
            found = found._replace(best=search.judge(_outcome(fairest).best.owner) or found.best)
        return found

    def _balanced(self, first: Search, cap: float, clock: Clock) -> Outcome:
        lightest = self.fairest_of(first, clock.part(0.2))
        fairest = self.search(Objective("unfairness", cap=cap), clock.part(0.5))
        light, found = _outcome(lightest).best, _outcome(fairest)
        weighed = fairest.proven and (fairest.settled or not fairest.may_be_lighter)
        saved, added = light.unfairness - found.best.unfairness, found.best.total - light.total
        if saved > light.tolerance and added > 0:
            found = _outcome(self.search(Objective("unfairness", saved / added, cap), clock))
        return found._replace(proven=found.proven and first.proven and lightest.proven and weighed)

    def _failure(self, proven: bool) -> Exception:
        if proven:
            return refusal(self.problem, self.settings, self._clock)
        labels = [limit.label for limit in self.model.limits]
        if self.model.room_binds:
            labels.insert(0, MAX_LOAD)
        rule = f"within everyone's {listing(labels)}" if labels else "that keeps every rule"
        return TimeoutError(
            f"The search stopped before it found a plan {rule}. One may still exist: raise the "
            f"time limit, or loosen a {labels[0] if len(labels) == 1 else 'rule'}."
        )

    def _report(self, search: Search) -> None:
        if self._progress and search.best:
            self._progress(self.model.plan(search.best.owner))
