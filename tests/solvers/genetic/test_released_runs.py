"""A seed's run with the settings of release 1.0.0 is the run that 1.0.0 gave.

That holds where everyone present has the same availability, so these teams have no part-timers.
"""

import hashlib

import numpy as np
import pytest

from fairness import GeneticSettings, Problem, evolve


def matrix(people, tasks, seed):
    return np.random.default_rng(seed).integers(1, 40, (people, tasks)).astype(float)


def gaps(workload):
    rows, columns = np.indices(workload.shape)
    return np.where((2 * rows + columns) % 5, workload, np.nan)


def tight(people, tasks, seed, slack):
    decimals = np.random.default_rng(seed).random((people, tasks)).round(3)
    workload = matrix(people, tasks, seed) + decimals
    return Problem(workload, max_load=slack * workload.min(axis=0).sum() / people)


PIN = {"Task 2": "Person 1"}
# A digest of every generation's best plan and mean fitness, the problem, and the settings.
RUNS = {
    "one each": ("8aadf309cf6b", Problem(matrix(12, 12, 1)), {}),
    "spare people": (
        "14006a5c8676",
        Problem(
            gaps(matrix(11, 7, 2)),
            existing=list(range(11)),
            min_tasks=[1] + [0] * 10,
            availability=[1, 1, 0] + [1] * 8,
        ),
        {"weight": 0.5},
    ),
    "pins": (
        "5b4483f2334d",
        Problem(gaps(matrix(9, 9, 3)), pinned=PIN, max_load=33),
        {"mutation_rate": 0.2, "tournament": 2},
    ),
    "several": ("22dd3ef1dbd5", Problem(matrix(5, 20, 4)), {"copy_rate": 0.3, "population": 37}),
    "several with limits": (
        "35f82f4df4d1",
        Problem(
            gaps(matrix(5, 20, 5)),
            min_tasks=3,
            max_tasks=5,
            max_load=95,
            pinned=PIN,
        ),
        {"weight": 2, "mutation_rate": 0.05},
    ),
    "tight": ("4360244e796a", tight(3, 10, 6, 1.3), {"population": 10}),
    "tight task list": (
        "4fe82b8445ad",
        Problem(np.tile(matrix(1, 24, 9), (6, 1)), max_load=np.ceil(matrix(1, 24, 9).sum() / 6)),
        {},
    ),
    # No random draw fits these two, so their first population holds the solver's lightest plan.
    "too tight to draw": ("c8d79e4dc56d", tight(6, 30, 7, 1.25), {}),
    "too tight, in whole numbers": ("a5a1cc771c56", Problem(matrix(6, 30, 8), max_load=45), {}),
}


@pytest.mark.parametrize("name", RUNS)
def test_a_released_run(name):
    digest, problem, settings = RUNS[name]
    run = evolve(problem, GeneticSettings(generations=40, **settings), seed=3)
    text = repr([(list(g.best.assignment.values()), round(g.mean_fitness, 4)) for g in run])
    assert hashlib.sha256(text.encode()).hexdigest()[:12] == digest
