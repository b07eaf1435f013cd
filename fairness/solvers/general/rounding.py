"""From the relaxation's split tasks to a plan."""

import numpy as np

from fairness.model.problem import Ints
from fairness.solvers.arrays import Model
from fairness.solvers.general.greedy import to_leave_out
from fairness.solvers.general.placement import UNPLACED, Placement
from fairness.solvers.general.relaxation import Relaxation


def round_split(model: Model, relaxation: Relaxation) -> Ints:
    """Give out whole tasks, largest first, each so as to cancel the rounding errors so far."""
    split, work = relaxation.split.T.copy(), model.finite_work.T.copy()
    shares = split * work
    surprise = np.where(model.allowed.T, -np.log(split + 1e-300), np.inf)
    error, owner = np.zeros(model.people), np.full(model.tasks, UNPLACED)
    unit = model.typical * model.share
    if model.partial:
        out = to_leave_out(model, np.argsort(split.sum(axis=1), kind="stable"))
        owner[out], error = model.people, error - shares[out].sum(axis=0)
    plan = Placement(model, owner)
    for task in np.argsort(-shares.sum(axis=1), kind="stable"):
        if owner[task] != UNPLACED:
            continue
        error -= shares[task]
        harm = work[task] * (2 * error + work[task]) / unit**2 + 0.05 * surprise[task]
        within = np.where(plan.fits(task), harm, np.inf)
        person = int((within if within.min() < np.inf else harm).argmin())
        error[person] += work[task, person]
        plan.give(task, person)
    return plan.owner


def under_cap(model: Model, owner: Ints, relaxation: Relaxation, cap: float) -> Ints:
    """Give tasks to quicker people, where prices say it costs least, until the total fits."""
    owner, tasks = owner.copy(), np.arange(model.tasks)
    saved = model.task_work(owner) - model.work
    price = np.where(saved > 0, relaxation.reduced / np.maximum(saved, 1e-300), np.inf)
    takers = price.argmin(axis=0)
    order = np.argsort(price[takers, tasks], kind="stable")[: np.isfinite(price).any(axis=0).sum()]
    savings = saved[takers[order], order]
    needed = order[savings.cumsum() - savings < model.task_work(owner).sum() - cap]
    owner[needed] = takers[needed]
    return owner
