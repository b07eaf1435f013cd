"""The figures of many plans at once, and how far each is from keeping the rules."""

from typing import NamedTuple

import numpy as np

from fairness.model.plan import sums
from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model


class Scores(NamedTuple):
    """One row for each plan.

    breaches: how far it is from keeping every rule, roughly in tasks. 0 = it keeps them.
    left: the tasks that it leaves out, by rank, the most urgent first. No columns unless `partial`.
    """

    loads: Floats
    total: Floats
    moves: Ints
    breaches: Floats
    left: Ints


def score(model: Model, owners: Ints) -> Scores:
    """`owners` has one plan to a row."""
    assigned, counts = per_person(model, owners)
    moves, left = np.zeros(len(owners), dtype=np.intp), model.left(owners)
    broken = over_limits(model, assigned, counts) + np.maximum(left - model.most_left, 0).sum(1)
    if not model.usable.all():
        broken += (~model.usable[owners, np.arange(model.tasks)]).sum(axis=1)
    if model.move_range[1]:
        moves = model.moves(owners)
        broken += np.maximum(moves - model.max_moves, 0)
    if len(model.apart):
        group, column = model.members
        seats = np.sort(owners[:, column] + group * (model.people + 1), axis=1)
        twice = seats[:, 1:] == seats[:, :-1]
        broken += (twice & (seats[:, 1:] % (model.people + 1) < model.people)).sum(axis=1)
    return Scores(model.loads(assigned), assigned.sum(axis=1), moves, broken, left)


def keeps_rules(model: Model, owner: Ints) -> bool:
    return not score(model, owner[None]).breaches[0]


def per_person(model: Model, owners: Ints) -> tuple[Floats, Ints]:
    """Each person's assigned workload and task count, with one plan to a row."""
    rows, people = len(model.cells), slice(model.people)
    slots, size = (owners + rows * np.arange(len(owners))[:, None]).ravel(), len(owners) * rows
    assigned = sums(slots, model.finite_cells[owners, np.arange(model.tasks)].ravel(), size)
    sizes = np.tile(model.size, len(owners)) if model.tasks < len(model.column) else None
    counts = np.bincount(slots, sizes, size).astype(np.intp, copy=False)
    return assigned.reshape(-1, rows)[:, people], counts.reshape(-1, rows)[:, people]


def over_limits(model: Model, assigned: Floats, counts: Ints) -> Floats:
    """How far plans are from each person's limits, in tasks, along the last axis."""
    least, most = model.count_limits(counts.sum(axis=-1, keepdims=True))
    over = np.maximum(assigned - model.room, 0) / model.typical if model.room_binds else 0.0
    return (over + np.maximum(np.maximum(counts - most, least - counts), 0)).sum(-1)
