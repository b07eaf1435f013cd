"""The figures of many plans at once, and how far each is from keeping the rules."""

from typing import NamedTuple

import numpy as np

from fairness.model.compiled import Limit, violations
from fairness.model.plan import unfairness_of
from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model


class Scores(NamedTuple):
    """One row for each plan.

    breaches: how far it is from keeping every rule, roughly in tasks. 0 = it keeps them.
    left: the tasks that it leaves out, by rank, the most urgent first. No columns unless `partial`.
    """

    loads: Floats
    unfairness: Floats
    total: Floats
    moves: Ints
    breaches: Floats
    left: Ints


def score(model: Model, owners: Ints) -> Scores:
    """`owners` has one plan to a row."""
    assigned = model.room_limit.sums(owners)
    moves = model.moves(owners) if model.move_range[1] else np.zeros(len(owners), dtype=np.intp)
    broken = distance_from_rules(model, owners)
    loads = model.loads(assigned)
    unfairness = unfairness_with_measures(model, loads, owners)
    return Scores(loads, unfairness, assigned.sum(axis=1), moves, broken, model.left(owners))


def unfairness_with_measures(model: Model, loads: Floats, owners: Ints) -> Floats:
    """Of plans, one to a row, whose loads are known."""
    unfairness = unfairness_of(loads, model.share)
    return unfairness + model.measures.unfairness(owners) if model.measures else unfairness


def keeps_rules(model: Model, owner: Ints) -> bool:
    return not distance_from_rules(model, owner[None])[0]


def distance_from_rules(model: Model, owners: Ints) -> Floats:
    """How far each plan is from keeping every rule, roughly in tasks."""
    rules, distance = model.rules, np.zeros(len(owners))
    broken = violations(rules, owners)
    if rules.limits:
        pairs = zip(rules.limits, broken.limits, strict=True)
        in_tasks = [excess / task_weight(model, limit) for limit, excess in pairs]
        distance += np.sum(in_tasks, axis=0).sum(axis=1)
    if model.partial:
        distance += np.maximum(model.left(owners) - model.most_left, 0).sum(axis=1)
    for barred in broken.barred:
        distance += barred.sum(axis=1)
    for cap in model.caps:
        distance += np.maximum(cap.sums(owners) - cap.most, 0) / cap.unit
    for seats in broken.groups:
        distance += (seats >= 0).sum(axis=1)
    return distance


def task_weight(model: Model, limit: Limit) -> float:
    """The excess over a limit that counts as one task."""
    if limit is model.room_limit:
        return model.typical
    return 1.0 if limit.counted else limit.typical
