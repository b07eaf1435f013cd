"""The general method: start, relax, search, try exactly, search longer, and prove.

Every plan goes through the judge and every bound comes from a looser problem. So a rule that a
step knows nothing of can make that step less useful, but never wrong.
"""

import math
from dataclasses import replace

import numpy as np

from fairness.model.plan import mean_of
from fairness.solvers.clock import Clock
from fairness.solvers.general.bounds import first_bounds, worst_value
from fairness.solvers.general.chains import ChainSearch, needs_chains
from fairness.solvers.general.even_levels import EVEN_ENOUGH, find_lowest_even_level, is_even_within
from fairness.solvers.general.greedy import first_plans, without_conflicts
from fairness.solvers.general.local_search import LocalSearch, local_search_from, tabu_search
from fairness.solvers.general.proof import FEW_CELLS, find_any_plan, open_cells, prove
from fairness.solvers.general.relaxation import relax
from fairness.solvers.general.rounding import round_split, under_cap
from fairness.solvers.general.tabu import TabuSearch
from fairness.solvers.general.trades import Target
from fairness.solvers.search import Search

# The weight, in typical tasks, that steers the relaxation to the lightest of its even plans.
NUDGE = 0.05
# With fewer nominal seconds than this, a relaxation is not worth its time.
LEAST_TO_RELAX = 0.06
# With more tasks, a search from a rounded plan may not get back under a cap within its turn.
MANY_TASKS = 400
# With more cells, the greedy plans take about as long as a short tabu search.
MANY_CELLS = 10_000
# HiGHS gets the whole model only up to so many cells, which take it about 300 MB.
MOST_CELLS = 150_000


class GeneralMethod:
    """The steps, and what one leaves for the next.

    exact: the relaxation of the objective. guide: the same, but nudged towards light plans.
    """

    # The most nominal seconds for each relaxation.
    most_to_relax = math.inf

    def __init__(self, search: Search) -> None:
        self.search, self.model, self.clock = search, search.model, search.clock
        self._rng = np.random.default_rng(search.seed)

    def run(self) -> None:
        """Take each step in turn, until plan and bound meet or the time is up."""
        steps = self.start, self.relax, self.search_briefly, self.try_exact, self.search_longer
        for step in (*steps, self.prove):
            step()
            if self.search.satisfied or self.clock.out():
                return

    def start(self) -> None:
        """Greedy plans and simple bounds. For a task list, a short search often meets its bound."""
        search, model = self.search, self.model
        # Under a cap on moves, greedy plans would take most of a short turn, and seldom be kept.
        is_hurried = self.clock.planned < LEAST_TO_RELAX and model.cells.size > MANY_CELLS
        if search.best and model.moves_bind and is_hurried:
            self._start = search.best.owner
        else:
            self._start = first_plans(search)
        first_bounds(search)
        is_stuck = len(model.groups) and not (search.best or search.proven)
        if is_stuck and not search.objective.as_first_released:
            self._find_plan_within_groups()
        if search.satisfied:
            return
        stays_near_today = model.same_total and model.move_range[1] and not model.moves_bind
        if search.best and not stays_near_today:
            self._start = search.best.owner
        if search.near is not None:
            usable = model.usable[search.near, np.arange(model.tasks)]
            self._start = np.where(usable, search.near, self._start)
            tabu = TabuSearch(search, self._start, self._rng)
            tabu_search(search, tabu, None, self.clock.part(0.5))
        elif self.clock.planned < LEAST_TO_RELAX:
            tabu_search(search, self._new_tabu(), None, self.clock)
        elif model.task_list and search.best and search.objective.figure == "unfairness":
            tabu_search(search, self._new_tabu(), None, self._turn_for_a_list())

    def relax(self) -> None:
        """Let tasks be split: a bound, prices and, by rounding, a plan to search from."""
        search, model, objective = self.search, self.model, self.search.objective
        self._find_prices()
        # Rounding ignores moves, breaks tight groups, and must know how many tasks are left out.
        counts_moves = model.caps or objective.figure == "moves"
        if search.proven or counts_moves or needs_chains(search) or np.isinf(model.most_left).any():
            self._start = search.best.owner if search.best else self._start
            return
        self._start = round_split(model, self.guide)
        search.offer(self._start)
        if objective.cap < math.inf and model.tasks > MANY_TASKS and not model.partial:
            search.offer(under_cap(model, self._start, self.guide, objective.cap))

    def search_briefly(self) -> None:
        """A short tabu search gives the exact step a good plan to beat."""
        self.tabu = self._new_tabu()
        if not self._has_even_levels:
            tabu_search(self.search, self.tabu, self.guide, self.clock.part(0.05))

    def try_exact(self) -> None:
        """HiGHS is quick where few cells are open, or a peak is within a few steps of its bound."""
        search = self.search
        if open_cells(search, self.exact).sum() <= self.model.tasks + FEW_CELLS:
            prove(search, self.exact, self.guide, self.clock.part(0.25))
        elif (
            search.objective.figure == "peak" and search.value - search.bound < 3 * self.model.grid
        ):
            prove(search, self.exact, self.guide, self.clock.part(0.15))

    def search_longer(self) -> None:
        """A long tabu search. HiGHS is better at lowering a total, so then it keeps the time."""
        search, objective = self.search, self.search.objective
        if search.best and objective.figure == "total" and not objective.as_first_released:
            self._improve(self.clock.rest(0.2))
        elif not self._reaches_even_level(self.clock):
            self._improve(self._long_turn(self.clock))

    def prove(self) -> None:
        """HiGHS, on ever more of the open cells."""
        self._prove_with_highs(self.clock)

    def _find_prices(self) -> None:
        search, model, objective = self.search, self.model, self.search.objective
        nudged, most = objective, self.most_to_relax
        if objective.figure == "unfairness" and not model.same_total:
            nudged = replace(objective, weight=max(objective.weight, NUDGE * model.typical))
        guide = exact = relax(model, nudged, self.clock.part(0.25, most))
        if nudged != objective:
            exact = relax(model, objective, self.clock.part(0.15, most))
        if exact.bound > worst_value(search):
            search.raise_bound(math.inf)
        self.guide, self.exact = (
            replace(each, bound=each.bound + search.measure_bound) for each in (guide, exact)
        )
        # A cap or a weight can keep the measures far from even. Then they need prices too.
        is_pressed = objective.cap < math.inf or objective.weight or model.caps
        if model.measures and objective.figure == "unfairness" and is_pressed:
            joint = relax(model, objective, self.clock.part(0.2, most), model.measures)
            if joint.bound > self.exact.bound:
                self.guide = self.exact = joint
        search.raise_bound(self.exact.bound)

    def _find_plan_within_groups(self) -> None:
        """Where groups defeat the greedy plans: keep the groups first, and mend the rest after."""
        search, model = self.search, self.model
        tabu = self._new_tabu()
        if not model.partial and (start := without_conflicts(model)) is not None:
            tabu = ChainSearch(search, start, self._rng)
        clock = self.clock.part(0.6, 0.03 + model.tasks / 1_000)
        while not (search.best or clock.out()):
            tabu.run(Target(None), 0.01, clock)
        if not search.best and model.usable.sum() <= MOST_CELLS:
            find_any_plan(search, self.clock.rest(0.5))

    def _new_tabu(self) -> LocalSearch:
        return local_search_from(self.search, self._start, self._rng)

    def _turn_for_a_list(self) -> Clock:
        return self.clock.part(0.1)

    def _long_turn(self, clock: Clock) -> Clock:
        if self.search.proven:
            return clock.rest(0.2)  # only the tie-breaks are left
        return clock.rest(0.8) if self._splits_evenly else clock.part(0.55)

    @property
    def _splits_evenly(self) -> bool:
        """Whether the objective is unfairness, and split tasks would leave next to none."""
        spread = float(np.std(self.guide.loads))
        return self.search.objective.figure == "unfairness" and spread < 0.2 * self.model.typical

    @property
    def _has_even_levels(self) -> bool:
        """Whether, besides, even plans are to be expected at many different totals."""
        return self._splits_evenly and not (self.model.same_total or self.model.moves_bind)

    def _reaches_even_level(self, clock: Clock) -> bool:
        """Look for the lowest level at which everyone can meet, if there is likely to be one."""
        search = self.search
        if not self._has_even_levels:
            return False
        if search.may_be_lighter or not search.proven:
            self.tabu.restart(self._start)
            lowest = float(mean_of(self.guide.loads, self.model.share))
            find_lowest_even_level(search, self.tabu, lowest, clock.part(0.6))
            if is_even_within(search, EVEN_ENOUGH):
                return True
        if search.best:
            self.tabu.restart(search.best.owner)
        return False

    def _improve(self, clock: Clock) -> None:
        if not self.search.proven or self.search.may_move_less:
            tabu_search(self.search, self.tabu, self.guide, clock)

    def _prove_with_highs(self, clock: Clock) -> None:
        # Where tasks split evenly, the bound is 0 and gives HiGHS nothing to prune with.
        if self.search.proven or not self.search.best or not self._splits_evenly:
            prove(self.search, self.exact, self.guide, clock.rest(0.7))
