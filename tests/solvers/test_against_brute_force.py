"""Every method agrees with trying every plan: values, tie-breaks, proofs and bounds."""

import os

import numpy as np
import pytest

from fairness import InfeasibleError, Problem, frontier, solve
from fairness.model.plan import ties_settled
from fairness.model.settings import GOALS
from fairness.solvers import choose
from tests.brute import best_plan, checked, efficient, every_plan, random_arguments, random_mix

# Set FAIRNESS_SEEDS=20 for a search twenty times as long.
MORE = int(os.environ.get("FAIRNESS_SEEDS", "1"))


def requests(seed):
    rng = np.random.default_rng(seed)
    extra, weight = float(rng.choice([0, 0.05, 0.1, 0.3])), float(rng.choice([0.25, 1, 7]))
    yield from ({"goal": goal} for goal in GOALS)
    yield from ({"goal": goal, "max_extra": extra} for goal in GOALS[:3])
    yield {"goal": "fairest", "weight": weight, "max_extra": extra if seed % 2 else None}


def check_goals(problem, asked, seed=0, **rules):
    plans = every_plan(problem, **rules)
    for request in asked:
        if not plans:
            with pytest.raises(InfeasibleError, match="No plan exists"):
                solve(problem, **request, **rules)
            return
        best, key = best_plan(plans, **request)
        plan = solve(problem, **request, **rules, seed=seed)
        found = checked(plan, **rules)
        assert (found.left, *key(found)) == (best.left, *key(best)), request
        assert plan.proven, request
        assert ties_settled(plan), request
        assert plan.bound == pytest.approx(float(key(best)[0]), rel=1e-6, abs=1e-9), request


@pytest.mark.parametrize("seed", range(150 * MORE))
@pytest.mark.parametrize("several", [False, True])
def test_mixes_of_all_rules(seed, several):
    problem, rules = random_mix(seed, several)
    check_goals(problem, requests(seed), seed % 3, **rules)


@pytest.mark.parametrize("seed", range(40 * MORE))
def test_mixes_for_large(seed, monkeypatch):
    monkeypatch.setattr(choose, "is_tiny", lambda model: False)
    monkeypatch.setattr("fairness.solvers.several.tabu.STEP_SECONDS", 0.02)
    problem, rules = random_mix(seed, True)
    check_goals(problem, list(requests(seed))[seed % 2 :: 2], seed % 3, **rules)


@pytest.mark.parametrize("seed", range(60 * MORE))
@pytest.mark.parametrize("several", [False, True])
@pytest.mark.parametrize("against", ["total", "moves"])
def test_frontiers_under_all_rules(seed, several, against):
    problem, rules = random_mix(seed, several)
    if plans := every_plan(problem, **rules):
        found = frontier(problem, against=against, **rules)
        figures = [checked(plan, **rules) for plan in found.plans]
        assert [(getattr(x, against), x.unfairness) for x in figures] == efficient(plans, against)
        assert found.complete
        assert all(plan.proven for plan in found.plans)


@pytest.mark.parametrize("seed", range(250 * MORE))
def test_one_task_each(seed):
    check_goals(Problem(**random_arguments(seed, several=False)), requests(seed))


@pytest.mark.parametrize("seed", range(150 * MORE))
def test_several_tasks_each(seed):
    check_goals(Problem(**random_arguments(seed, several=True)), requests(seed))


@pytest.mark.parametrize("seed", range(40 * MORE))
def test_the_methods_for_large_teams_on_small_ones(seed, monkeypatch):
    monkeypatch.setattr(choose, "is_tiny", lambda model: False)
    monkeypatch.setattr(
        "fairness.solvers.several.tabu.STEP_SECONDS", 0.02
    )  # short walks: HiGHS must finish
    check_goals(
        Problem(**random_arguments(seed, several=True)), list(requests(seed))[seed % 2 :: 2]
    )


@pytest.mark.parametrize("seed", range(30 * MORE))
@pytest.mark.parametrize("kind", ["near a billion", "stand-ins", "tiny"])
def test_awkward_magnitudes(seed, kind):
    rng = np.random.default_rng(seed)
    workload = rng.integers(1, 30, (5, 5) if seed % 3 else (3, 6)).astype(float)
    if kind == "near a billion":
        workload += 1e9
    elif kind == "stand-ins":
        workload[rng.random(workload.shape) < 0.3] = 999_999
    else:
        workload = np.round(workload * 1e-8, 8)
    check_goals(Problem(workload), requests(seed))


@pytest.mark.parametrize("seed", range(100 * MORE))
@pytest.mark.parametrize("several", [False, True])
def test_the_frontier(seed, several):
    problem = Problem(**random_arguments(seed, several))
    if not (plans := every_plan(problem)):
        with pytest.raises(InfeasibleError):
            frontier(problem)
        return
    found = frontier(problem)
    assert [checked(plan)[:2] for plan in found.plans] == efficient(plans)
    assert found.complete
    assert all(plan.proven for plan in found.plans)


@pytest.mark.parametrize("seed", range(40 * MORE))
@pytest.mark.parametrize("several", [False, True])
def test_a_search_cut_short_claims_no_more_than_it_knows(seed, several, monkeypatch):
    monkeypatch.setattr(choose, "is_tiny", lambda model: False)
    problem = Problem(**random_arguments(seed, several) | {"max_load": None})
    plans = every_plan(problem)
    for request in requests(seed) if plans else ():
        calls = iter(range(seed))
        plan = solve(problem, **request, cancel=lambda calls=calls: next(calls, None) is None)
        best, key = best_plan(plans, **request)
        found = checked(plan)
        if request["goal"] != "balanced" or plan.proven:
            assert plan.bound <= key(best)[0] * (1 + 1e-9) + 1e-9, request
        assert not plan.proven or key(found)[0] == key(best)[0], request
