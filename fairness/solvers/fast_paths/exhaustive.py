"""Try every plan. For the smallest problems nothing is quicker, or surer of its ties."""

from typing import Any

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.plan import sums, unfairness_of
from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.search import Search

# Plans × people held in memory at once.
MOST_ENTRIES = 1_700_000


def is_tiny(model: Model) -> bool:
    options = np.maximum(model.usable.sum(axis=0), 1)
    return bool(np.log(options).sum() <= np.log(MOST_ENTRIES / len(model.cells)))


def try_all(search: Search) -> None:
    """Extend all partial plans by one task at a time, dropping those that break a limit."""
    model, objective, people = search.model, search.objective, search.model.people
    rows, forced = len(model.cells), model.usable.sum(axis=0) == 1
    owner = model.cells.argmin(axis=0)
    if (
        len(model.groups)
        and (model.conflicts & (owner == owner[:, None]))[_placed(model, forced)].any()
    ):
        return search.finish()
    room, most = np.append(model.room, np.inf)[:rows], np.append(model.most, np.inf)[:rows]
    assigned = sums(owner, model.task_work(owner) * forced, rows)[None, :]
    counts = sums(owner, model.size * forced, rows).astype(np.intp)[None, :]
    moves = np.array([model.moved[owner[forced], forced].sum()])
    left = model.left(owner * forced)[None, :]
    free = np.flatnonzero(~forced)
    chosen = np.zeros((1, len(free)), dtype=np.int16)
    steps = []
    for step, task in enumerate(free):
        work, size = model.cells[:, task], model.size[task]
        fits = (assigned + work <= room) & (counts + size <= most) & model.usable[:, task]
        if model.moves_bind:
            fits &= moves[:, None] + model.moved[:, task] <= model.max_moves
        if len(model.groups):
            taken = np.zeros(fits.shape, dtype=bool)
            taken[:, owner[forced & model.conflicts[task]]] = True
            np.put_along_axis(
                taken, chosen[:, :step][:, model.conflicts[task, free[:step]]], True, 1
            )
            fits[:, :people] &= ~taken[:, :people]
        parent, person = np.nonzero(fits)
        steps.append((task, parent, person))
        assigned, counts = assigned.take(parent, 0), counts.take(parent, 0)
        chosen = chosen.take(parent, 0)
        assigned[np.arange(len(parent)), person] += work[person]
        counts[np.arange(len(parent)), person] += size
        chosen[:, step] = person
        moves = moves[parent] + model.moved[person, task]
        left = left[parent] + np.outer(person == people, model.ranks[:, task])
    search.clock.spend(1e-4 * len(free) + 1e-7 * assigned.size)

    def summed(cells: Any) -> Floats:
        """Plans × rows: the sum over each row's chosen cells. These may be one row for all."""
        cells = np.broadcast_to(cells, model.cells.shape)
        found = sums(owner, cells[owner, np.arange(model.tasks)] * forced, rows)[None, :]
        for task, parent, person in steps:
            found = found.take(parent, 0)
            found[np.arange(len(parent)), person] += cells[person, task]
        search.clock.spend(2e-8 * found.size)
        return found

    assigned, counts = assigned[:, :people], counts[:, :people]
    totals, loads = assigned.sum(axis=1), model.loads(assigned)
    unfairness = unfairness_of(loads, model.share)
    if measures := model.measures:
        parts = zip(measures.amounts, measures.carried, measures.weights, strict=True)
        for amounts, carried, weight in parts:
            own = (carried + summed(amounts)[:, :people]) / model.share
            unfairness += weight * unfairness_of(own, model.share)
    values = {
        "unfairness": lambda: unfairness + objective.weight * totals,
        "total": lambda: totals,
        "peak": lambda: loads.max(axis=1),
        "moves": lambda: moves,
        "left": lambda: left[:, objective.rank],
    }[objective.figure]()
    within = (
        (totals <= objective.cap)
        & (moves <= model.max_moves)
        & (left <= model.most_left).all(axis=1)
    )
    excess = model.room_limit.excess(assigned) + model.count_limit.excess(counts.astype(float))
    for limit in model.limits:
        weight = np.pad(limit.weight, ((0, rows - people), (0, 0)))
        excess += limit.excess(summed(weight)[:, :people])
    for cap in model.other_caps:
        within &= summed(cap.cells).sum(axis=1) <= cap.most
    valid = np.flatnonzero(within & ~excess.any(axis=1))

    def offer(plan: int) -> None:
        owner[free] = chosen[plan]
        search.offer(owner)

    if len(valid):
        offer(valid[values[valid].argmin()])
        tied = valid[values[valid] <= search.value + search.tolerance]
        if len(tied):
            if np.ptp(moves):
                tied = tied[totals[tied] <= totals[tied].min() * (1 + ROUNDING)]
            offer(tied[np.lexsort((unfairness[tied], totals[tied], moves[tied]))[0]])
    search.finish()


def _placed(model: Model, forced: Bools) -> tuple[Ints, ...]:
    """The pairs of columns that both have just one person to go to."""
    placed = np.flatnonzero(forced & model.allowed.any(axis=0))
    return np.ix_(placed, placed)
