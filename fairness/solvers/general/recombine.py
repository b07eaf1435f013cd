"""Build a better plan out of the task lists that people held at any time during a tabu search.

Each person takes one of their lists, and each task must be in exactly one: set partitioning. This
makes changes among many people at once, which trades between two people rarely complete. The
linear program's prices also point to good lists that the search missed (column generation).
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from scipy import sparse

from fairness.model.problem import Floats, Ints
from fairness.solvers.clock import Clock
from fairness.solvers.general.tabu import MOST_TASKS_NOTED
from fairness.solvers.highs import Constraints, optimise
from fairness.solvers.search import Candidate, Search

# Rounds of pricing; then HiGHS gets this many lists of least reduced cost, and this many nodes.
ROUNDS, MOST_LISTS, MOST_NODES = 10, 500, 200
# Each round varies this many of the best lists, and keeps this many variants of each.
VARIED, VARIANTS = 200, 3
# Roughly the seconds that all this takes, for planning.
RECOMBINE_SECONDS = 0.5


def can_recombine(search: Search) -> bool:
    """Whether the rules are all ones that a single task list keeps or breaks by its sums."""
    model = search.model
    others = model.partial or model.caps or model.limits or model.measures or len(model.groups)
    plain = not others and model.size.max() == 1
    return plain and search.objective.figure == "unfairness" and model.tasks <= MOST_TASKS_NOTED


def recombine(search: Search, held: Iterable[tuple[int, bytes]], clock: Clock) -> None:
    """Offer the combination nearest to the best plan's level. `held` has (person, task array)."""
    if search.best is None or search.proven:
        return
    pool = _Pool(search, search.best)
    pool.add((person, np.frombuffer(tasks, np.intp)) for person, tasks in held)
    for turn in range(ROUNDS + 1):
        if clock.out() or not (answer := pool.relax(clock)):
            return
        relaxed, reduced = answer
        # Only lists within the gap can be part of a better plan.
        gap = search.value / pool.unit - relaxed.bound + 1e-6
        likely = np.argsort(reduced, kind="stable")
        likely = likely[reduced[likely] <= gap]
        if turn in (0, ROUNDS) and (owner := pool.combine(likely[:MOST_LISTS], clock)) is not None:
            search.offer(owner)
        if turn == ROUNDS or search.proven or relaxed.bound < 0.6 * search.value / pool.unit:
            return  # with so loose a relaxation, its prices would only flood the pool
        pool.vary(likely[:VARIED], relaxed, gap)


class _Pool:
    """Task lists within their person's limits. The best plan's lists cost 1 on average."""

    def __init__(self, search: Search, best: Candidate) -> None:
        model = self._model = search.model
        self._objective, self._level = search.objective, best.mean
        self.unit = best.value / model.people
        self._lists: list[tuple[int, Ints]] = []
        self._work: list[float] = []
        self._costs: list[float] = []
        self._seen: set[tuple[int, bytes]] = set()
        self.add((i, np.flatnonzero(best.owner == i)) for i in range(model.people))

    def add(self, lists: Iterable[tuple[int, Ints]]) -> None:
        model = self._model
        for person, tasks in lists:
            if (key := (person, tasks.tobytes())) in self._seen:
                continue
            self._seen.add(key)
            work = float(model.work[person].take(tasks).sum())
            if (
                work <= model.room[person]
                and model.least[person] <= len(tasks) <= model.most[person]
            ):
                cost = self._cost(person, work)
                if cost <= 1.01 * model.people:
                    self._lists.append((person, tasks))
                    self._work.append(work / model.typical)
                    self._costs.append(cost)

    def relax(self, clock: Clock) -> Any:
        cover = self._cover(range(len(self._lists)))
        rows = [Constraints(cover, 1, 1), Constraints([self._work], high=self._cap())]
        costs = np.array(self._costs)
        found = optimise(costs, rows, clock, solver="ipm", presolve="off")
        if not found.finished:
            return None
        prices = found.prices
        return found, costs - cover.T @ prices[:-1] - prices[-1] * np.array(self._work)

    def vary(self, places: Ints, relaxed: Any, gap: float) -> None:
        """Add the cheapest lists that differ from these by one task out, one in, or both."""
        model = self._model
        task_price = np.append(relaxed.prices[: model.tasks], 0.0)
        cap_price = -relaxed.prices[-1] / model.typical
        for person, tasks in [self._lists[place] for place in places]:
            work = np.append(model.finite_work[person], 0.0)  # the last stands for no task
            free = np.append(model.allowed[person], True)
            free[tasks] = False
            dropped, added = np.append(tasks, model.tasks), np.flatnonzero(free)
            after = work[tasks].sum() - work[dropped, None] + work[added]
            earned = task_price[tasks].sum() - task_price[dropped, None] + task_price[added]
            earned += relaxed.prices[model.tasks + person]
            reduced = (self._cost(person, after) + cap_price * after - earned).ravel()
            reduced[-1] = np.inf
            for place in np.argsort(reduced)[:VARIANTS]:
                if reduced[place] <= gap:
                    out, into = divmod(place, len(added))
                    varied = np.sort(np.append(tasks[tasks != dropped[out]], added[into]))
                    self.add([(person, varied[varied < model.tasks])])

    def combine(self, places: Ints, clock: Clock) -> Ints | None:
        places = np.union1d(places, np.arange(self._model.people))  # the best plan's own lists
        rows = [
            Constraints(self._cover(places), 1, 1),
            Constraints(np.array(self._work)[None, places], high=self._cap()),
        ]
        costs = np.array(self._costs)[places]
        found = optimise(costs, rows, clock, whole=len(places), high=1, mip_max_nodes=MOST_NODES)
        if found.x is None:
            return None
        owner = np.zeros(self._model.tasks, dtype=np.intp)
        for person, tasks in (self._lists[place] for place in places[found.x > 0.5]):
            owner[tasks] = person
        return owner

    def _cost(self, person: int, work: Floats | float) -> Any:
        gap = (self._model.existing[person] + work) / self._model.share[person] - self._level
        return (self._model.share[person] * gap * gap + self._objective.weight * work) / self.unit

    def _cap(self) -> float:
        return min(self._objective.cap / self._model.typical, sum(self._work))

    def _cover(self, places: Iterable[int]) -> sparse.csc_array:
        """A column for each list, and a row for each task and then for each person."""
        model = self._model
        lists = (self._lists[place] for place in places)
        columns = [[*tasks.tolist(), model.tasks + person] for person, tasks in lists]
        entries, starts = np.concatenate(columns), np.cumsum([0, *map(len, columns)])
        shape = (model.tasks + model.people, len(columns))
        return sparse.csc_array((np.ones(len(entries)), entries, starts), shape=shape)
