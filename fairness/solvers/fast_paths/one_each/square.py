"""One task each, as a square matrix.

Spare people get columns that stand for no task, and each task to be left out gets a row that
stands for no person.
"""

import numpy as np

from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Feature, Model

# With one task each, a limit on load comes down to barred cells, and no group can be broken.
SUPPORTED = (
    Feature.TASK_COUNTS | Feature.MAX_LOAD | Feature.GROUPS | Feature.MAX_MOVES | Feature.PARTIAL
)


def is_square(model: Model) -> bool:
    """Whether the model is an assignment problem, under a cap or two at most."""
    left = model.most_left.sum()
    fits = model.one_each and model.tasks - model.people <= left <= model.tasks
    return fits and model.features in SUPPORTED


def square_work(model: Model) -> Floats:
    """The workload with idle columns added, which are barred to people who must have a task."""
    rank = np.repeat(np.arange(len(model.ranks)), model.most_left.astype(np.intp))
    work = np.vstack([model.work, np.where(model.ranks[rank] > 0, model.cells[-1], np.inf)])
    idle = np.append(np.where(model.least > 0, np.inf, 0.0), np.full(len(rank), np.inf))[:, None]
    return np.hstack([work, idle.repeat(len(work) - model.tasks, axis=1)])


def square_moves(model: Model, size: int) -> Floats:
    """The moves that each cell of `square_work` makes."""
    moves = np.zeros((size, size))
    moves[:, : model.tasks] = model.moved[np.arange(size).clip(max=model.people)]
    return moves


def square_loads(model: Model, work: Floats) -> Floats:
    """The load that each cell of `square_work` would give its person; 0 where it has none."""
    loads = (model.existing[:, None] + work[: model.people]) / model.share[:, None]
    return np.vstack([loads, work[model.people :]]) if model.partial else loads


def owner_of(model: Model, columns: Ints) -> Ints:
    """Turn each row's column into each task's row in the model."""
    return np.minimum(columns.argsort()[: model.tasks], model.people)
