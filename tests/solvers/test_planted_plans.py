"""Under limits that a known plan meets exactly, no verdict may contradict that plan."""

import json

import numpy as np
import pytest

from fairness import Problem, solve
from fairness.model.plan import make_plan, ties_settled
from fairness.solvers import choose
from tests.brute import checked
from tests.solvers.teams import DATA
from tests.solvers.test_against_brute_force import seeds

TIGHT = json.loads((DATA / "tight_limits.json").read_text())
FIGURES = {"fairest": "unfairness", "lightest": "total", "lowest-peak": "peak"}


def check_against(planted, goal, **options):
    """Returns the plan, or None if the search gave up, which is no false verdict."""
    known = checked(planted)
    try:
        plan = solve(planted.problem, goal, **options)
    except TimeoutError:
        return None
    found, limit = checked(plan), getattr(known, FIGURES[goal])
    assert plan.bound <= limit * (1 + 1e-12)
    assert not plan.proven or getattr(found, FIGURES[goal]) <= limit
    if ties_settled(plan) and getattr(found, FIGURES[goal]) == limit:
        assert found[:2] <= known[:2] if goal == "lightest" else found.total <= known.total
    return plan


@pytest.fixture(params=["lists", "HiGHS"])
def lists(request, switch_off):
    if request.param == "HiGHS":
        switch_off(choose.SMALL_TEAM)
    return request.param == "lists"


@pytest.mark.parametrize("case", TIGHT, ids=[case["name"] for case in TIGHT])
def test_the_worked_cases(case, lists):
    planted = make_plan(Problem(**case["problem"]), np.array(case["valid_owners"]))
    plan = check_against(planted, case["goal"], time_limit=10 if lists else 1)
    if lists:
        assert (plan.total, plan.proven) == (pytest.approx(case["valid_total"], abs=1e-6), True)


@seeds(12)
def test_exactly_tight_limits_from_cents_to_millions(seed, lists):
    rng = np.random.default_rng(seed)
    people = int(rng.integers(5, 10))
    tasks, scale = int(people * rng.uniform(2.3, 3)), [1, 100, 10**4, 10**7][seed % 4]
    rows = people if seed % 3 == 0 else 1
    cents = rng.integers(1, 20, (rows, tasks)) * scale + rng.integers(min(scale, 100), size=tasks)
    cents, owner = np.resize(cents, (people, tasks)), rng.permutation(tasks) % people
    room = np.bincount(owner, cents[owner, np.arange(tasks)])
    if seed % 2:
        # Someone with no limit, who is dearer at every task, so that plans abound.
        cents, room = np.vstack([cents, cents.max(axis=0) + scale]), np.append(room, np.inf)
    planted = make_plan(Problem(cents / 100, max_load=room / 100), owner)
    plan = check_against(planted, list(FIGURES)[seed // 4 % 3], time_limit=3 if lists else 0.5)
    assert plan or not lists
