"""One task each, as a square matrix: spare people get columns that stand for no task."""

import numpy as np

from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model


def square_work(model: Model) -> Floats:
    """The workload with idle columns added, which are barred to people who must have a task."""
    idle = np.where(model.least > 0, np.inf, 0.0)[:, None]
    return np.hstack([model.work, idle.repeat(model.people - model.tasks, axis=1)])


def square_loads(model: Model, work: Floats) -> Floats:
    """The load that each cell of `square_work` would give its person."""
    return (model.existing[:, None] + work) / model.share[:, None]


def owner_of(model: Model, columns: Ints) -> Ints:
    """Turn each person's column into each task's person."""
    return columns.argsort()[: model.tasks]
