"""Which scores count as wishes, and how many of them a plan meets."""

import numpy as np

from fairness.model.groups import shown_names
from fairness.model.plan import Plan, owners
from fairness.model.problem import Bools, Problem


def wished(problem: Problem) -> Bools:
    """The cells that count as wishes. Where all tasks have scores, a person's lowest do not."""
    scores = problem.preferences
    lowest = scores.min(axis=1, keepdims=True)
    is_varied = scores.max(axis=1, keepdims=True) > lowest
    return (scores > np.where(is_varied, lowest.clip(0), 0)) & (problem.availability > 0)[:, None]


def wish_counts(plan: Plan) -> list[tuple[int, int]]:
    """Each person's wishes that are met, and all of them. A task for several people is one wish."""
    names, owner = np.array([*shown_names(plan.problem).values()], object), owners(plan)
    return [
        (int((wants & (owner == i)).sum()), len(set(names[wants])))
        for i, wants in enumerate(wished(plan.problem))
    ]
