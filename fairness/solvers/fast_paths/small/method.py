"""The general method's steps, with short searches and with task lists as the exact method."""

import numpy as np

from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths.small.list_search import EFFORTS, ListSearch
from fairness.solvers.general.chains import needs_chains
from fairness.solvers.general.local_search import tabu_search
from fairness.solvers.general.method import GeneralMethod
from fairness.solvers.general.proof import prove
from fairness.solvers.search import Search

MOST_PEOPLE, MOST_TASKS = 20, 120
# Beyond so many people lists take longer, and on unfairness a long tabu search beats them.
MANY_PEOPLE = 16
# Nominal seconds for a step that only prepares for the lists.
SHORT_STEP = 0.02
# The lists get this many nominal seconds, or this share of a generous time limit.
LIST_SECONDS, LIST_SHARE = 1.2, 0.12


def is_small(search: Search) -> bool:
    """Whether the team is small, and each rank's tasks to leave out can be chosen by themselves."""
    model, objective = search.model, search.objective
    most_people = MANY_PEOPLE if objective.figure == "unfairness" else MOST_PEOPLE
    if objective.as_first_released or model.people > most_people or model.tasks > MOST_TASKS:
        return False
    placeable = model.allowed.any(axis=0)
    mixed = (np.count_nonzero(model.ranks, axis=0) > 1) & model.usable[-1] & placeable
    return bool(placeable.any() and np.isfinite(model.most_left).all() and not mixed.any())


def solve_small(search: Search) -> None:
    _SmallTeamMethod(search).run()


class _SmallTeamMethod(GeneralMethod):
    most_to_relax = SHORT_STEP

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._seconds = max(LIST_SECONDS, LIST_SHARE * search.clock.planned)
        if search.model.people > MANY_PEOPLE:
            self._seconds *= 2

    def search_briefly(self) -> None:
        self.tabu = self._new_tabu()
        tabu_search(self.search, self.tabu, self.guide, self.clock.part(0.2, 1.5 * SHORT_STEP))

    def try_exact(self) -> None:
        self._lists = ListSearch(self.search, self.exact, self.guide)
        self._lists.run(EFFORTS[:1], self.clock.rest(0.6, self._seconds / 3))

    def search_longer(self) -> None:
        if needs_chains(self.search):
            return super().search_longer()  # lists are weak where groups are tight
        clock = self.clock.rest(0.3, self._seconds / 4)
        if not self._reaches_even_level(clock):
            if self.search.best:
                self.tabu.restart(self.search.best.owner)
            self._improve(self._long_turn(clock))

    def prove(self) -> None:
        """The lists at full strength, and then HiGHS. It goes first if there is no plan yet."""
        search, clock = self.search, self.clock
        if not search.best:
            prove(search, self.exact, self.guide, clock.rest(0.4, self._seconds))
        self._lists.run(EFFORTS, clock.rest(0.6, self._seconds))
        if search.may_move_less and search.objective.until == "settled":
            # Even an unproven plan should not move tasks for nothing.
            self._lists.run(EFFORTS, clock.rest(0.6, self._seconds / 3), "moves")
        self._prove_with_highs(clock.rest(1, self._seconds / 2) if search.best else clock)

    def _turn_for_a_list(self) -> Clock:
        return self.clock.part(1, 2 * SHORT_STEP)
