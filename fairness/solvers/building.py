"""From a problem and its settings to a model."""

import math

import numpy as np

from fairness.model.breaches import even_counts
from fairness.model.checks import ROUNDING
from fairness.model.groups import bundles
from fairness.model.problem import Problem, shares
from fairness.model.settings import SolveSettings
from fairness.model.today import holders, rotated_out
from fairness.solvers.arrays import Model

NO_RULES = SolveSettings()


def build_model(problem: Problem, settings: SolveSettings = NO_RULES) -> Model:
    """Drop the people who are away, join what stays together, and bar the cells that rules bar."""
    share = shares(problem)
    rows, tasks = np.flatnonzero(share), len(problem.tasks)
    room = (problem.max_load * (1 + ROUNDING) - problem.existing)[rows]
    least = problem.min_tasks[rows].astype(np.intp)
    most = np.minimum(problem.max_tasks[rows], tasks).astype(np.intp)
    if problem.even_counts and not settings.partial:
        floor, ceiling = even_counts(problem, tasks)
        least, most = np.maximum(least, floor[rows]), np.minimum(most, ceiling[rows])

    # Nobody's row is one more, with the number -2, which no pin or holder has.
    slots = np.append(rows, -2)[: len(rows) + settings.partial, None]
    cells = np.zeros((len(slots), tasks))
    cells[: len(rows)] = problem.workload[rows]
    if settings.rotate:
        cells[: len(rows)][rotated_out(problem)[rows]] = np.inf
    if pinned := problem.pinned:
        row_of = {person: i for i, person in enumerate(problem.people)}
        pin = np.array([row_of.get(pinned.get(task, ""), -1) for task in problem.tasks])
        cells[(pin >= 0) & (pin != slots)] = np.inf
    moved = np.zeros(cells.shape, dtype=np.intp)
    if problem.current:
        holder = holders(problem)
        moved[(holder >= 0) & (holder != slots)] = 1
    place = {task: j for j, task in enumerate(problem.tasks)} if problem.apart else {}
    apart = np.zeros((len(problem.apart), tasks), dtype=np.int16)
    for group, members in zip(apart, problem.apart, strict=True):
        group[[place[task] for task in members]] = 1
    levels = np.unique(problem.priority) if settings.partial else np.zeros(0)
    ranks = (problem.priority == levels[:, None]).astype(np.intp)

    column, size = np.arange(tasks), np.ones(tasks, dtype=np.intp)
    if problem.together:
        _, column, size = np.unique(bundles(problem), return_inverse=True, return_counts=True)
        order, starts = column.argsort(kind="stable"), size.cumsum() - size
        cells, moved, apart, ranks = (
            np.add.reduceat(part[:, order], starts, axis=1) for part in (cells, moved, apart, ranks)
        )
    work = cells[: len(rows)]
    work[~(work <= room[:, None]) | (size > most[:, None]) | (apart > 1).any(axis=0)] = np.inf
    return Model(
        problem=problem,
        cells=cells,
        moved=moved,
        share=share[rows],
        existing=(problem.existing + problem.carried)[rows],
        least=least,
        most=most,
        room=room,
        size=size,
        apart=apart > 0,
        ranks=ranks,
        most_left=np.full(len(ranks), np.inf),
        max_moves=math.inf if settings.max_moves is None else settings.max_moves,
        rows=rows,
        column=column,
    )
