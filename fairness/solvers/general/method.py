"""Several tasks each. This is NP-hard: start, relax, walk, glance, walk on, and prove."""

import math
from dataclasses import replace

import numpy as np

from fairness.model.plan import mean_of
from fairness.solvers.fast_paths.small.list_search import EFFORTS, ListSearch, is_small
from fairness.solvers.general.bounds import first_bounds, worst_value
from fairness.solvers.general.even_levels import EVEN_ENOUGH, find_lowest_even_level, is_even_within
from fairness.solvers.general.greedy import first_plans
from fairness.solvers.general.local_search import tabu_search
from fairness.solvers.general.proof import FEW_CELLS, open_cells, prove
from fairness.solvers.general.relaxation import relax
from fairness.solvers.general.rounding import round_split, under_cap
from fairness.solvers.general.tabu import TabuSearch
from fairness.solvers.search import Search

# The weight, in typical tasks, that steers the relaxation to the lightest of its even plans.
NUDGE = 0.05
# Nominal seconds: a first look at a small team, and the least that is worth a relaxation.
GLANCE, LEAST_TO_RELAX = 0.02, 0.06
# A small team gets this long for its lists, or a share of a generous time limit.
LISTING, LISTING_SHARE = 1.2, 0.12
# Beyond so many people lists take longer, and on unfairness a long walk beats them.
MANY_PEOPLE = 16
# With more tasks, a walk from a rounded plan may not get back under a cap within its turn.
MANY_TASKS = 400


def solve_several(search: Search) -> None:
    """Take each step in turn, until plan and bound meet or the time is up."""
    steps = _Steps(search)
    for step in (steps.start, steps.relax, steps.walk, steps.glance, steps.walk_on, steps.prove):
        step()
        if search.satisfied or search.clock.out():
            return


class _Steps:
    """exact: the relaxation of the objective. guide: the same, but nudged towards light plans."""

    def __init__(self, search: Search) -> None:
        self._search, self._model, self._clock = search, search.model, search.clock
        self._small = search.objective.lists and is_small(search.model)
        self._listing = max(LISTING, LISTING_SHARE * search.clock.planned)
        if search.model.people > MANY_PEOPLE:
            self._small &= search.objective.figure != "unfairness"
            self._listing *= 2
        self._rng = np.random.default_rng(search.seed)

    def start(self) -> None:
        """Greedy plans and simple bounds. For a task list, a short walk often meets its bound."""
        search, model, clock = self._search, self._model, self._clock
        self._start = first_plans(search)
        first_bounds(search)
        if search.best and not (model.same_total and model.move_range[1] and not model.moves_bind):
            self._start = search.best.owner
        if clock.planned < LEAST_TO_RELAX:
            tabu_search(search, TabuSearch(search, self._start, self._rng), None, clock)
        elif model.task_list and search.best and search.objective.figure == "unfairness":
            turn = clock.part(1, 2 * GLANCE) if self._small else clock.part(0.1)
            tabu_search(search, TabuSearch(search, self._start, self._rng), None, turn)

    def relax(self) -> None:
        """Let tasks be split: a bound, prices and, by rounding, a plan."""
        search, model, objective = self._search, self._model, self._search.objective
        most, nudged = GLANCE if self._small else math.inf, objective
        if objective.figure == "unfairness" and not model.same_total:
            nudged = replace(objective, weight=max(objective.weight, NUDGE * model.typical))
        self._guide = self._exact = relax(model, nudged, self._clock.part(0.25, most))
        if nudged != objective:
            self._exact = relax(model, objective, self._clock.part(0.15, most))
        bound = self._exact.bound
        search.raise_bound(bound if bound <= worst_value(search) else math.inf)
        self._even = (
            objective.figure == "unfairness" and np.std(self._guide.loads) < 0.2 * model.typical
        )
        self._climbs = self._even and not (model.same_total or model.moves_bind)
        free = np.isinf(model.most_left).any()
        if free or model.moves_bind or objective.figure == "moves" or search.proven:
            self._start = search.best.owner if search.best else self._start
        else:
            search.offer(start := round_split(model, self._guide))
            self._start = start
            if objective.cap < math.inf and model.tasks > MANY_TASKS and not model.partial:
                search.offer(under_cap(model, start, self._guide, objective.cap))

    def walk(self) -> None:
        """A short walk gives the exact methods a good plan to beat."""
        self._walk = TabuSearch(self._search, self._start, self._rng)
        if self._small:
            tabu_search(self._search, self._walk, self._guide, self._clock.part(0.2, 1.5 * GLANCE))
        elif not self._climbs:
            tabu_search(self._search, self._walk, self._guide, self._clock.part(0.05))

    def glance(self) -> None:
        """Where few choices are open, an exact method is quick: a small team's lists, or HiGHS."""
        search, clock = self._search, self._clock
        if self._small:
            self._list_search = ListSearch(search, self._exact, self._guide)
            self._list_search.run(EFFORTS[:1], clock.rest(0.6, self._listing / 3))
        elif open_cells(search, self._exact).sum() <= self._model.tasks + FEW_CELLS:
            prove(search, self._exact, self._guide, clock.part(0.25))
        elif (
            search.objective.figure == "peak" and search.value - search.bound < 3 * self._model.grid
        ):
            prove(search, self._exact, self._guide, clock.part(0.15))

    def walk_on(self) -> None:
        """A long walk. Where an even plan is within reach, it climbs to the lowest such level."""
        search, clock = self._search, self._clock
        if self._small:
            clock = clock.rest(0.3, self._listing / 4)
        if self._climbs and (search.may_be_lighter or not search.proven):
            self._walk.restart(self._start)
            base = float(mean_of(self._guide.loads, self._model.share))
            find_lowest_even_level(search, self._walk, base, clock.part(0.6))
            if is_even_within(search, EVEN_ENOUGH):
                return
        if search.best and (self._climbs or self._small):
            self._walk.restart(search.best.owner)
        if not search.proven or search.may_move_less:
            # HiGHS is better than a walk at lowering a total, and of no use near an even plan.
            linear = (
                search.best
                and search.objective.figure == "total"
                and search.objective.lists
                and not self._small
            )
            turn = clock.rest(0.8) if self._even else clock.part(0.55)
            tabu_search(
                search,
                self._walk,
                self._guide,
                clock.rest(0.2) if search.proven or linear else turn,
            )

    def prove(self) -> None:
        """The exact methods, at full strength."""
        search, clock = self._search, self._clock
        if self._small and not search.best:
            prove(search, self._exact, self._guide, clock.rest(0.4, self._listing))
        if self._small:
            self._list_search.run(EFFORTS, clock.rest(0.6, self._listing))
            if search.may_move_less and search.objective.until == "settled":
                # Even an unproven plan should not move tasks for nothing.
                self._list_search.run(EFFORTS, clock.rest(0.6, self._listing / 3), "moves")
            clock = clock.rest(1, self._listing / 2) if search.best else clock
        # Where the relaxation is even, its bound is 0 and gives HiGHS nothing to prune with.
        if search.proven or not search.best or not self._even:
            prove(search, self._exact, self._guide, clock.rest(0.7))
