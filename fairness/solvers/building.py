"""From a problem's compiled rules to a model."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from fairness.model.compiled import Limit, Rules
from fairness.model.groups import joined_tasks
from fairness.model.problem import (
    Bools,
    Floats,
    Ints,
    Problem,
    has_preferences,
    measure_weights,
    shares,
)
from fairness.model.rules import BUILT_IN_LIMITS, MAX_LOAD, compile_rules
from fairness.model.settings import SolveSettings
from fairness.model.today import holders
from fairness.solvers.arrays import Model
from fairness.solvers.measures import Measures
from fairness.solvers.preferences.scores import Preferences, in_steps, preferences_of

NO_RULES = SolveSettings()


def build_model(
    problem: Problem, settings: SolveSettings = NO_RULES, rules: Rules | None = None
) -> Model:
    """Drop the people who are away, join what stays together, and bar the cells that rules bar.

    `rules` stand in for the problem's own, to try it with some of them lifted.
    """
    rules = rules or compile_rules(problem, rotate=settings.rotate)
    share, tasks = shares(problem), len(problem.tasks)
    rows = np.flatnonzero(share)
    least, most, room, even = _built_in_limits(rules, rows, tasks, settings.partial)

    slots = np.append(rows, rules.people) if settings.partial else rows
    cells = np.zeros((len(slots), tasks))
    cells[: len(rows)] = problem.workload[rows]
    for barred in rules.barred:
        cells[barred.cells[slots]] = np.inf
    moved = np.zeros(cells.shape, dtype=np.intp)
    if problem.current:
        holder = holders(problem)
        moved[(holder >= 0) & (holder != slots[:, None])] = 1
    levels = np.unique(problem.priority) if settings.partial else np.zeros(0)
    ranks = (problem.priority == levels[:, None]).astype(np.intp)
    others = [limit for limit in rules.limits if limit.label not in BUILT_IN_LIMITS]
    weights = [limit.cells[rows] for limit in others]

    column, size = np.arange(tasks), np.ones(tasks, dtype=np.intp)
    if together := [group for rule in rules.groups if rule.together for group in rule.members]:
        first = joined_tasks(tasks, together)
        _, column, size = np.unique(first, return_inverse=True, return_counts=True)

    def joined(part: Any) -> Any:
        """The sum over each column's tasks."""
        if not together:
            return part
        return np.add.reduceat(part[:, column.argsort(kind="stable")], size.cumsum() - size, axis=1)

    cells, moved, ranks, *weights = map(joined, (cells, moved, ranks, *weights))
    groups, clashing = _exclusive_groups(rules, column, len(size))
    work = cells[: len(rows)]
    work[~(work <= room[:, None]) | (size > most[:, None]) | clashing] = np.inf
    model = Model(
        problem=problem,
        cells=cells,
        moved=moved,
        share=share[rows],
        existing=(problem.existing + problem.carried)[rows],
        least=least,
        most=most,
        even=even,
        room=room,
        limits=(),
        size=size,
        groups=groups,
        ranks=ranks,
        most_left=np.full(len(ranks), np.inf),
        max_moves=math.inf if settings.max_moves is None else settings.max_moves,
        rows=rows,
        column=column,
        measures=_measures(problem, rows, joined),
    )
    for limit, weight in zip(others, weights, strict=True):
        model = with_limit(model, limit.of(rows, weight))
    if has_preferences(problem) or settings.min_preference is not None:
        return replace(model, preferences=_preferences(model, settings.min_preference, joined))
    return model


def _measures(problem: Problem, rows: Ints, joined: Callable[[Any], Any]) -> Measures | None:
    weights = measure_weights(problem)
    if not (counted := [m for m, weight in zip(problem.measures, weights, strict=True) if weight]):
        return None
    amounts = np.array([measure.amounts for measure in counted], dtype=float)
    carried = np.array([measure.carried for measure in counted], dtype=float)
    return Measures(joined(amounts), carried[:, rows], weights[weights > 0], shares(problem)[rows])


def _preferences(model: Model, least: float | None, joined: Callable[[Any], Any]) -> Preferences:
    scores = model.problem.preferences[model.rows]
    steps, least = in_steps(scores, least)
    steps = np.pad(joined(steps), ((0, int(model.partial)), (0, 0)))  # left out, a task scores 0
    return preferences_of(steps, least, joined(scores > 0), model.usable)


def _built_in_limits(
    rules: Rules, rows: Ints, tasks: int, partial: bool
) -> tuple[Ints, Ints, Floats, Floats | None]:
    """The model's `least`, `most`, `room` and `even`."""
    least, most = np.zeros(rules.people), np.full(rules.people, float(tasks))
    room, even = np.full(rules.people, np.inf), None
    for limit in rules.limits:
        if limit.label == MAX_LOAD:
            room = limit.most
        elif limit.even is not None and partial:
            even = limit.even[rows]
        elif limit.label in BUILT_IN_LIMITS:
            low, high = limit.bounds(tasks)
            least, most = np.maximum(least, low), np.minimum(most, high)
    return least[rows].astype(np.intp), most[rows].astype(np.intp), room[rows], even


def _exclusive_groups(rules: Rules, column: Ints, columns: int) -> tuple[Bools, Bools]:
    """The model's `groups`, and the columns that join two tasks of one group."""
    members = sorted(group for rule in rules.groups if not rule.together for group in rule.members)
    groups, clashing = np.zeros((len(members), columns), dtype=bool), np.zeros(columns, dtype=bool)
    for row, tasks in zip(groups, members, strict=True):
        times = np.bincount(column[list(tasks)], minlength=columns)
        row[:], clashing = times > 0, clashing | (times > 1)
    return groups, clashing


def with_limit(model: Model, limit: Limit) -> Model:
    """The model under one more limit, which is kept only if barred cells cannot express it."""
    model = model.restricted(limit.weight <= limit.most[:, None])
    has_to_work = (limit.least > 0) | (limit.most < 0)
    if model.most.max() <= 1:
        model = model.restricted(limit.weight >= limit.least[:, None])
        return replace(model, least=np.maximum(model.least, has_to_work))
    if has_to_work.any() or ((limit.weight * model.allowed).sum(axis=1) > limit.most).any():
        return replace(model, limits=(*model.limits, limit))
    return model
