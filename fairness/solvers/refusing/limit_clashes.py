"""Clashes that counting finds in any limit, named by the label that it carries."""

from collections.abc import Iterable

import numpy as np

from fairness.model.compiled import Limit
from fairness.model.problem import Problem
from fairness.model.text import listing, with_article
from fairness.solvers.arrays import Model


def limit_clash(problem: Problem, model: Model, limit: Limit, partial: bool) -> str | None:
    """`model` has single tasks, and is not under `limit`."""
    limit = limit.of(model.rows, limit.cells[model.rows] * model.allowed)
    names = [problem.people[i] for i in model.rows]
    clash = _own_bounds(model, limit, names) or _floors(model, limit, names)
    return clash or (None if partial else _caps(model, limit, names))


def _own_bounds(model: Model, limit: Limit, names: list[str]) -> str | None:
    """One person's limit against what they have already, their max load and what they can do."""
    label, amount = limit.label, limit.amount
    is_load = np.array_equal(limit.weight, model.finite_work)
    largest_first = -np.sort(-limit.weight, axis=1)
    reach = (largest_first * (np.arange(model.tasks) < model.most[:, None])).sum(axis=1)
    for i, name in enumerate(names):
        low, high, start = limit.low[i], limit.high[i], limit.start[i]
        if limit.most[i] < 0:
            return (
                f"{name} already has {amount(start)}, which is {amount(start - high)} over their "
                f"{label} of {amount(high)}. Raise that {label}, or mark them away."
            )
        if is_load and limit.least[i] > model.room[i]:
            return (
                f"{name} has a {label} of {amount(low)}, but their max load allows only "
                f"{amount(start + model.room[i])}. Lower that {label}, or raise the max load."
            )
        if limit.least[i] > reach[i]:
            return (
                f"{name} has a {label} of {amount(low)}, but the tasks that they can take bring "
                f"them to {amount(start + reach[i])} at most: {amount(low - start - reach[i])} "
                f"short. Lower that {label}, or let them take more."
            )
    return None


def _floors(model: Model, limit: Limit, names: list[str]) -> str | None:
    """The floors together against all that those people could be given."""
    rows, amount = np.flatnonzero(limit.least > 0), limit.amount
    there_is = limit.weight[rows].max(axis=0, initial=0).sum()
    if limit.least[rows].sum() <= there_is:
        return None
    needed = (limit.low - limit.start)[rows].sum()
    more = " more than they have" if limit.start[rows].any() else ""
    return (
        f"The {limit.label} of {_some(names, rows)} asks for {amount(needed)}{more}, but the tasks "
        f"that they can take come to {amount(there_is)} at most: {amount(needed - there_is)} "
        f"short. Lower {with_article(limit.label)}, or add a task."
    )


def _caps(model: Model, limit: Limit, names: list[str]) -> str | None:
    """The least that must go to people with a cap, against their caps together."""
    capped, amount = limit.most < np.inf, limit.amount
    least = np.where(model.allowed, limit.weight * capped[:, None], np.inf).min(axis=0)
    tasks = np.flatnonzero((least > 0) & (least < np.inf))
    rows = np.flatnonzero(model.allowed[:, tasks].any(axis=1))
    if (needed := least[tasks].sum()) <= limit.most[rows].sum():
        return None
    room = (limit.high - limit.start)[rows].sum()
    return (
        f"The {limit.label} of {_some(names, rows)} leaves room for {amount(room)}, but they must "
        f"take at least {amount(needed)} ({_some(model.problem.tasks, tasks)}): "
        f"{amount(needed - room)} short. Raise {with_article(limit.label)}, add a person or "
        "remove a task."
    )


def _some(names: list[str] | tuple[str, ...], places: Iterable[int]) -> str:
    return listing(names[place] for place in places)
