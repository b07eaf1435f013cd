"""One task each, as a square matrix.

Spare people get columns that stand for no task, and each task to be left out gets a row that
stands for no person.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Feature, Model

# With one task each, a limit on load comes down to barred cells, and no group can be broken.
SUPPORTED = (
    Feature.TASK_COUNTS
    | Feature.MAX_LOAD
    | Feature.GROUPS
    | Feature.MAX_MOVES
    | Feature.OTHER_CAPS
    | Feature.PARTIAL
    | Feature.MEASURES
)


def is_square(model: Model) -> bool:
    """Whether the model is an assignment problem, under caps or not."""
    left = model.most_left.sum()
    fits = model.one_each and model.tasks - model.people <= left <= model.tasks
    # Where tasks are left out, a measure's mean depends on which, and so on more than one cell.
    return fits and model.features in SUPPORTED and not (model.measures and model.partial)


def square_work(model: Model) -> Floats:
    """The workload with idle columns added, which are barred to people who must have a task."""
    rank = np.repeat(np.arange(len(model.ranks)), model.most_left.astype(np.intp))
    work = np.vstack([model.work, np.where(model.ranks[rank] > 0, model.cells[-1], np.inf)])
    idle = np.append(np.where(model.least > 0, np.inf, 0.0), np.full(len(rank), np.inf))[:, None]
    return np.hstack([work, idle.repeat(len(work) - model.tasks, axis=1)])


def square_cells(model: Model, cells: NDArray[Any], size: int) -> Floats:
    """Values for the model's cells, such as their moves, in the places of `square_work`."""
    square = np.zeros((size, size))
    square[:, : model.tasks] = cells[np.arange(size).clip(max=model.people)]
    return square


def square_measures(model: Model) -> Floats | None:
    """What each cell of `square_work` adds to the measures' unfairness. Their means are fixed."""
    if not (measures := model.measures):
        return None
    share, cost = model.share[:, None], np.zeros((model.people, model.people))
    for amounts, carried in zip(measures.scaled, measures.scaled_carried, strict=True):
        mean = (amounts.sum() + carried.sum()) / model.full_timers
        loads = (carried[:, None] + np.pad(amounts, (0, model.people - model.tasks))) / share
        cost += share * np.square(loads - mean)
    return cost


def square_loads(model: Model, work: Floats) -> Floats:
    """The load that each cell of `square_work` would give its person; 0 where it has none."""
    loads = (model.existing[:, None] + work[: model.people]) / model.share[:, None]
    return np.vstack([loads, work[model.people :]]) if model.partial else loads


def owner_of(model: Model, columns: Ints) -> Ints:
    """Turn each row's column into each task's row in the model."""
    return np.minimum(columns.argsort()[: model.tasks], model.people)
