"""Limits that no field of a problem gives, to show that the solvers take any compiled limit."""

from typing import NamedTuple

import numpy as np

from fairness.model import rules
from tests import brute


class Extra(NamedTuple):
    """low ≤ start + Σ weight × chosen ≤ high for each person. No weight means a limit on load."""

    label: str
    weight: object = None
    low: object = 0
    high: object = np.inf
    start: object = 0


def inject(monkeypatch, *extras):
    """Put every problem under these limits, in the compiled rules and in the brute force alike."""
    limits_of, person = rules.limits_of, brute.Judge._person

    def with_extras(problem):
        yield from limits_of(problem)
        for label, weight, low, high, start in extras:
            if weight is None:
                yield rules.load_limit(problem, label, low=low, high=high)
            else:
                yield rules.limit(problem, label, weight, low=low, high=high, start=start)

    def within_extras(judge, i, tasks, left):
        problem = judge.problem
        for _, weight, *each in extras:
            low, high, start = (np.broadcast_to(part, len(problem.people))[i] for part in each)
            if weight is None:
                weight, start = problem.workload, problem.existing[i]
            weight = np.broadcast_to(weight, problem.workload.shape)
            held = brute.exact(start) + sum(brute.exact(weight[i, j]) for j in tasks)
            if not brute.exact(low) <= held <= brute.exact(high):
                return None
        return person(judge, i, tasks, left)

    monkeypatch.setattr(rules, "limits_of", with_extras)
    monkeypatch.setattr(brute.Judge, "_person", within_extras)


def random_extras(problem, seed, **settings):
    """One or two limits. Most are set round some plan's own sums, so they bind but admit it."""
    rng, (people, tasks) = np.random.default_rng([seed, 11]), problem.workload.shape
    plans = list(brute.every_owner(problem, **settings)) or [(0,) * tasks]
    chosen = np.array(plans[rng.integers(len(plans))]) == np.arange(people)[:, None]
    weights = {
        "floor": None,
        "nights": rng.integers(0, 2, tasks),
        "travel": rng.integers(0, 30, (people, tasks)) / 10,
    }
    for label in rng.permutation(list(weights))[: rng.integers(1, 3)].tolist():
        weight, start = weights[label], rng.integers(0, 2, people) * (label == "nights")
        sums = start + (chosen * (weight if weight is not None else 0)).sum(axis=1)
        if weight is None:
            sums = problem.existing + np.where(chosen, problem.workload, 0).sum(axis=1)
        low, high = np.nan_to_num(sums) + rng.choice([0, 0, 0, 1, 1, 1, 2, -1], (2, people)) * [
            [-1],
            [1],
        ]
        low = np.where(rng.random(people) < (0.8 if weight is None else 0.4), low.clip(0), 0)
        high = np.where((rng.random(people) < 0.6) & (weight is not None), high.clip(0), np.inf)
        yield Extra(label, weight, np.minimum(low, high).round(9), high.round(9), start)
