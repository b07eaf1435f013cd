"""The method for small teams against trying every plan, at sizes too large for fractions."""

import numpy as np
import pytest

from fairness import InfeasibleError, Problem, solve
from fairness.model.plan import ties_settled
from fairness.solvers import choose
from fairness.solvers.fast_paths.small import list_search, prices
from fairness.solvers.fast_paths.small import method as small
from fairness.solvers.general import method, tabu
from tests.brute import checked
from tests.solvers.test_against_brute_force import requests, seeds


def team(seed):
    rng = np.random.default_rng([seed, 7])

    def chance(share):
        return rng.random() < share

    people, tasks = [(2, 12), (3, 9), (4, 8), (5, 7)][seed % 4]
    workload = rng.uniform(1, 20, (people, tasks))
    workload = workload if chance(0.2) else workload.round(rng.choice([0, 0, 1, 2]))
    if chance(0.3):
        workload = workload[rng.integers(rng.integers(1, 3), size=people)]
    if chance(0.3):
        workload = workload[:, rng.integers(4, size=tasks)]
    names, fair = [f"Task {j + 1}" for j in range(tasks)], workload.mean() * tasks / people
    rules = {"partial": chance(0.25)}
    given = {
        "availability": rng.choice([1, 1, 0.8, 0.55], people),
        "existing": rng.integers(0, 9, people),
        "max_tasks": tasks // people + 1,
        "min_tasks": 1,
        "even_counts": True,
        "together": [rng.permutation(names)[:2].tolist()],
        "apart": [rng.permutation(names)[: min(3, people)].tolist() for _ in range(2)],
        "pinned": {"Task 1": "Person 2"},
    }
    given = {rule: value for rule, value in given.items() if chance(0.2)}
    if rules["partial"] or chance(0.25):
        given["max_load"] = given.get("existing", 0) + round(
            fair * (0.7 if rules["partial"] else 1.1)
        )
        given["priority"] = rng.integers(1, 3, tasks)
    if chance(0.5):
        given["current"] = {task: f"Person {rng.integers(people) + 1}" for task in names[1:]}
        rules["max_moves"] = int(rng.integers(1, 6)) if chance(0.6) else None
    return Problem(workload, **given), rules


def figures(plan, request):
    first = plan.peak if request["goal"] == "lowest-peak" else plan.unfairness
    return first, plan.total, plan.moves, len(plan.left_out)


@seeds(20)
def test_lists_agree_with_trying_every_plan(seed, monkeypatch, switch_off):
    problem, rules = team(seed)
    asked = list(requests(seed))[seed // 4 % 4 :: 4]
    try:
        expected = [solve(problem, **request, **rules) for request in asked]
    except InfeasibleError:
        expected = None
    switch_off(choose.EXHAUSTIVE)
    monkeypatch.setattr(tabu, "STEP_SECONDS", 0.02)
    monkeypatch.setattr(method, "find_lowest_even_level", lambda *_: None)
    if seed % 3 == 0:
        # So few lists and partial plans that the first rounds must drop some, and say so.
        monkeypatch.setattr(small, "EFFORTS", ((20, 2), (60, 8), *list_search.EFFORTS))
        monkeypatch.setattr(prices, "SAMPLE", 40)
        monkeypatch.setattr(prices, "FEW_LISTS", 5)
    if expected is None:
        with pytest.raises(InfeasibleError):
            solve(problem, **rules)
    for request, best in zip(asked, expected or (), strict=False):
        plan = solve(problem, **request, **rules, time_limit=100)
        checked(plan, **rules)
        assert figures(plan, request) == pytest.approx(figures(best, request), rel=1e-9), request
        assert ties_settled(plan), request
