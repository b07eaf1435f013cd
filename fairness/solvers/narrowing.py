"""The same model with fewer plans, or in another order. Each function returns a new one."""

import math
from dataclasses import replace

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model


def within(model: Model, total: float, moves: float) -> Model:
    """Without the cells that alone waste more than a cap has to spare."""
    for sum_of, cap, binds in (
        (model.cells, total, total < math.inf),
        (model.moved, moves, moves < model.move_range[1]),
    ):
        if binds and model.usable.any(axis=0).all():
            least = np.where(model.usable, sum_of, np.inf).min(axis=0)
            model = model.restricted(sum_of - least <= cap - least.sum() * (1 - ROUNDING))
    return model


def within_regret(model: Model, regret: float) -> Model:
    """Giving up so much preference at most."""
    return replace(model, preferences=model.preferences and model.preferences.within(regret))


def under_peak(model: Model, peak: float) -> Model:
    """With no load above `peak`."""
    room = np.minimum(model.room, peak * model.share * (1 + ROUNDING) - model.existing)
    return replace(model, room=room).restricted(model.work <= room[:, None])


def leaving(model: Model, most_left: Floats | Ints) -> Model:
    """Leaving out so many tasks of each rank, where no fewer is possible."""
    new = replace(model, most_left=most_left.astype(float))
    if np.isfinite(most_left).all():
        least, most = model.count_limits(len(model.column) - most_left.sum().astype(np.intp))
        new = replace(new, least=least, most=most)
    if not most_left.any():
        full = replace(new, cells=model.work, moved=model.moved[:-1])
        if model.preferences:
            everything = np.arange(model.people), np.arange(model.tasks)
            full = replace(full, preferences=model.preferences.of(*everything))
        return replace(full, ranks=model.ranks[:0], most_left=new.most_left[:0])
    ranks, may_go = model.ranks, model.usable[-1]
    fits = (ranks <= most_left[:, None]).all(axis=0)
    gone = ranks[most_left == ranks @ may_go].any(axis=0) & may_go
    return new.restricted(np.vstack([model.allowed & ~gone, fits]))


def shuffled(model: Model, seed: int) -> Model:
    """People and tasks in another order, so that ties fall otherwise. Seed 0 changes none."""
    if not seed:
        return model
    rng = np.random.default_rng(seed)
    who, what = rng.permutation(model.people), rng.permutation(model.tasks)
    rows = np.append(who, model.people)[: len(model.cells)]
    block = np.ix_(rows, what)
    each = ("share", "existing", "least", "most", "room", "rows")
    return replace(
        model,
        cells=model.cells[block],
        moved=model.moved[block],
        even=None if model.even is None else model.even[who],
        limits=tuple(limit.of(who, limit.weight[np.ix_(who, what)]) for limit in model.limits),
        column=what.argsort()[model.column],
        measures=model.measures and model.measures.of(who, what),
        preferences=model.preferences and model.preferences.of(rows, what),
        **{name: getattr(model, name)[who] for name in each},
        **{name: getattr(model, name)[..., what] for name in ("size", "groups", "ranks")},
    )
