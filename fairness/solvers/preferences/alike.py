"""Deal out tasks that are alike anew, so that every load stays as it is and fewer count as moved.

Among tasks of one kind, that is an assignment problem. It settles at once what would take a tabu
search many trades, each through plans that tie.
"""

import numpy as np
from scipy.optimize import linear_sum_assignment

from fairness.model.problem import Ints
from fairness.solvers.arrays import Model
from fairness.solvers.clock import Clock
from fairness.solvers.scoring import keeps_rules

# The most tasks in one assignment problem.
MOST_TASKS = 600
# Where a kind has to be split at random, so many rounds in a row may gain nothing.
FRUITLESS = 4


def swap_alike(model: Model, owner: Ints, clock: Clock) -> Ints:
    """A valid plan with the loads of `owner`, and no more moves. One round is made in any case."""
    rng, kinds, fruitless = np.random.default_rng(0), _kinds(model), 0
    is_split = len(model.groups) or max(map(len, kinds), default=0) > MOST_TASKS
    while True:
        before = model.moves(owner)
        for kind in kinds:
            for tasks in _without_conflicts(model, rng.permutation(kind)):
                dealt = _dealt(model, owner, tasks)
                clock.spend(1e-4 + 5e-8 * len(tasks) ** 2)
                owner = owner if model.other_caps and not keeps_rules(model, dealt) else dealt
        fruitless = 0 if model.moves(owner) < before else fruitless + 1
        if not is_split or fruitless == FRUITLESS or clock.out():
            return owner


def _kinds(model: Model) -> list[Ints]:
    """The sets of two or more columns that count the same in every sum, for whoever has them."""
    parts = [model.size, *model.ranks, *(model.measures.amounts if model.measures else ())]
    for cells in (model.finite_work, *(limit.weight for limit in model.limits)):
        cells = cells * model.allowed
        most = cells.max(axis=0)
        parts += [most] if (cells == most * model.allowed).all() else list(cells)
    kind = np.unique(np.transpose(parts), axis=0, return_inverse=True)[1].ravel()
    return [np.flatnonzero(kind == each) for each in np.flatnonzero(np.bincount(kind) > 1)]


def _without_conflicts(model: Model, tasks: Ints) -> list[Ints]:
    """The tasks in sets within which anyone could hold any two."""
    place = np.arange(len(tasks)) // MOST_TASKS
    if len(model.groups):
        conflicts = model.conflicts[np.ix_(tasks, tasks)]
        for n, earlier in enumerate(conflicts):
            taken = set(place[:n][earlier[:n]].tolist())
            while place[n] in taken:
                place[n] += 1
    return [tasks[place == each] for each in np.flatnonzero(np.bincount(place) > 1)]


def _dealt(model: Model, owner: Ints, tasks: Ints) -> Ints:
    """The plan in which the holders of these tasks have them with the fewest moves."""
    usable = model.usable[:, tasks]
    if len(model.groups):
        # These tasks have no conflicts among themselves, so the others' holders stay as they are.
        task, other = np.nonzero(model.conflicts[tasks])
        placed = owner[other] < model.people
        usable[owner[other[placed]], task[placed]] = False
    holders, dealt = owner[tasks], owner.copy()
    _, taken = linear_sum_assignment(np.where(usable, model.moved[:, tasks], np.inf)[holders])
    dealt[tasks[taken]] = holders
    return dealt
