"""Random problems, as in the paper's experiments."""

import numpy as np

from fairness.model.checks import check_seed, check_size, check_whole
from fairness.model.errors import InputError
from fairness.model.problem import Problem


def random_problem(
    people: int,
    tasks: int | None = None,
    *,
    low: int,
    high: int,
    seed: int,
    same_total: bool = False,
) -> Problem:
    """A matrix of whole numbers from `low` to `high`, both included. Square without `tasks`.

    With `same_total`, each cell is a person's part plus a task's part. That is the paper's
    class 1: every plan that gives each person one task has the same total.

    >>> random_problem(3, 5, low=20, high=40, seed=1)
    Problem(3 people × 5 tasks)
    """
    rows = check_whole("people", people, 1)
    columns = rows if tasks is None else check_whole("tasks", tasks, 1)
    check_size(rows, columns)
    low, high = check_whole("low", low), check_whole("high", high)
    if low > high:
        raise InputError(
            f"The lowest workload (low, {low}) is above the highest (high, {high}). Swap them."
        )
    rng = np.random.default_rng(check_seed(seed))
    if not same_total:
        return Problem(rng.integers(low, high, (rows, columns), endpoint=True))
    half = (high - low) // 2
    person_part = rng.integers(0, half, (rows, 1), endpoint=True)
    return Problem(person_part + rng.integers(low, high - half, columns, endpoint=True))
