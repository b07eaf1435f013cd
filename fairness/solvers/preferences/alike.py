"""Deal out tasks that are alike anew, so that the plan is as fair and fewer count as moved.

Among tasks of one kind, that is an assignment problem. It settles at once what would take a tabu
search many trades, each through plans that tie.
"""

import numpy as np
from scipy.optimize import linear_sum_assignment

from fairness.model.problem import Ints
from fairness.solvers.arrays import Model
from fairness.solvers.clock import Clock
from fairness.solvers.search import Search

# The most tasks in one assignment problem.
MOST_TASKS = 600
# Where a kind has to be split at random, so many rounds in a row may gain nothing.
FRUITLESS = 3


class AlikeTasks:
    """Tasks are of one kind if they count the same in every sum, for whoever has them."""

    def __init__(self, search: Search, rng: np.random.Generator) -> None:
        self._search, self._model, self._rng = search, search.model, rng
        self._kinds = _kinds(search.model)

    def deal(self, clock: Clock) -> None:
        """Improve the search's best plan. The largest kind is dealt even if the time is up."""
        search, model, fruitless = self._search, self._model, 0
        assert search.best
        owner = search.best.owner
        is_split = len(model.groups) or any(len(kind) > MOST_TASKS for kind in self._kinds)
        while fruitless < (FRUITLESS if is_split else 1):
            before = search.best.moves
            for kind in self._kinds:
                for tasks in _without_conflicts(model, self._rng.permutation(kind)):
                    found = search.offer(_dealt(model, owner, tasks))
                    owner = found.owner if found and search.ties_with(found) else owner
                    clock.spend(4e-4 + 5e-8 * len(tasks) ** 2 + 2e-7 * model.tasks)
                if clock.out():
                    return
            fruitless = 0 if search.best.moves < before else fruitless + 1


def _kinds(model: Model) -> list[Ints]:
    """Those with two columns or more, the largest first."""
    parts = [model.size, *model.ranks, *(model.measures.amounts if model.measures else ())]
    for cells in (model.finite_work, *(limit.weight for limit in model.limits)):
        cells = cells * model.allowed
        most = cells.max(axis=0)
        parts += [most] if (cells == most * model.allowed).all() else list(cells)
    kind = np.unique(np.transpose(parts), axis=0, return_inverse=True)[1].ravel()
    kinds = [np.flatnonzero(kind == each) for each in np.flatnonzero(np.bincount(kind) > 1)]
    return sorted(kinds, key=len, reverse=True)


def _without_conflicts(model: Model, tasks: Ints) -> list[Ints]:
    """The tasks in sets within which anyone could hold any two."""
    place = np.arange(len(tasks)) // MOST_TASKS
    if len(model.groups):
        for n, earlier in enumerate(model.conflicts[np.ix_(tasks, tasks)]):
            taken = set(place[:n][earlier[:n]].tolist())
            while place[n] in taken:
                place[n] += 1
    return [tasks[place == each] for each in np.flatnonzero(np.bincount(place) > 1)]


def _dealt(model: Model, owner: Ints, tasks: Ints) -> Ints:
    """The plan in which these tasks fill their holders' places with the fewest moves."""
    usable = model.usable[:, tasks]
    if len(model.groups):
        # These tasks have no conflicts among themselves, so the others' holders stay as they are.
        task, other = np.nonzero(model.conflicts[tasks])
        placed = owner[other] < model.people
        usable[owner[other[placed]], task[placed]] = False
    givers, takers = _spare_places(model, owner, tasks)
    places = np.append(owner[tasks], takers)
    # One more column for each place that stays empty: a taker's, or one of a giver's.
    cost = np.full((len(places), len(places)), np.inf)
    cost[:, : len(tasks)] = np.where(usable, model.moved[:, tasks], np.inf)[places]
    cost[len(tasks) :, len(tasks) :] = 0
    cost[[int((places == giver).argmax()) for giver in givers], len(tasks) :] = 0
    _, taken = linear_sum_assignment(cost)
    dealt, filled = owner.copy(), taken < len(tasks)
    dealt[tasks[taken[filled]]] = places[filled]
    return dealt


def _spare_places(model: Model, owner: Ints, tasks: Ints) -> tuple[Ints, Ints]:
    """People who could have one of these tasks less, and one more, in a plan that is as fair.

    With 10 equal tasks for 4 people, it is open which two of them have 3.
    """
    size, holders = model.finite_work[:, tasks].max(), np.unique(owner[tasks])
    if not model.task_list or holders[-1] == model.people:
        return holders[:0], holders[:0]
    slope, square = size * model.loads(model.assigned(owner)), size * size
    if measures := model.measures:
        amounts = measures.scaled[:, tasks[0]]
        slope += amounts @ measures.gaps(owner[None])[:, 0, :-1]
        square += amounts @ amounts
    saved, added = 2 * slope - square / model.share, 2 * slope + square / model.share
    price, rounding = saved[holders].max(), 1e-12 * np.abs(added).max()
    gives, takes = np.abs(saved - price) <= rounding, np.abs(added - price) <= rounding
    for limit in model.rules.limits:
        sums, weight = limit.sums(owner[None])[0], limit.cells[:, tasks].max(axis=1)
        gives &= sums - weight >= limit.least
        takes &= sums + weight <= limit.most
    return holders[gives[holders]], np.flatnonzero(takes)
