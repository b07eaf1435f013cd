"""Every method agrees with trying every plan: values, tie-breaks, proofs and bounds."""

import os

import numpy as np
import pytest

from fairness import InfeasibleError, Problem, frontier, solve
from fairness.model.plan import ties_settled
from fairness.model.settings import GOALS
from fairness.solvers import choose
from fairness.solvers.general import method
from tests.brute import best_plan, checked, efficient, every_plan, random_arguments, random_mix

# Set FAIRNESS_SEEDS=20 for a search twenty times as long. Without its fast paths, the solver may
# then find the best plan but run out of work before the proof.
MORE = int(os.environ.get("FAIRNESS_SEEDS", "1"))


def seeds(many):
    return pytest.mark.parametrize("seed", range(many * MORE))


@pytest.fixture(params=["lists", "HiGHS"])
def larger(request, monkeypatch, switch_off, slow_local_search):
    """The methods for larger teams: the one for small teams, or the general one alone."""
    if request.param == "HiGHS":
        switch_off(*choose.FAST_PATHS)
    else:
        switch_off(choose.EXHAUSTIVE, choose.SUBSETS)
        monkeypatch.setattr(method, "find_lowest_even_level", lambda *_: None)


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


def check_frontier(problem, against="total", **rules):
    if not (plans := every_plan(problem, **rules)):
        with pytest.raises(InfeasibleError):
            frontier(problem, against=against, **rules)
        return
    found = frontier(problem, against=against, **rules)
    figures = [checked(plan, **rules) for plan in found.plans]
    assert [(getattr(x, against), x.unfairness) for x in figures] == efficient(plans, against)
    assert found.complete
    assert all(plan.proven for plan in found.plans)
    for plan, mine in zip(found.plans, figures, strict=True):
        alike = [x for x in plans if x.unfairness == mine.unfairness]
        alike = [x for x in alike if getattr(x, against) == getattr(mine, against)]
        assert not ties_settled(plan) or min(map(tie_breaks, alike)) == tie_breaks(mine)


def tie_breaks(figures):
    return figures.total, -figures.preference, figures.moves


@seeds(250)
def test_one_task_each(seed):
    check_goals(Problem(**random_arguments(seed, several=False)), requests(seed))


@seeds(150)
def test_several_tasks_each(seed):
    check_goals(Problem(**random_arguments(seed, several=True)), requests(seed))


@seeds(100)
@pytest.mark.parametrize("several", [False, True])
def test_mixes_of_all_rules(seed, several):
    problem, rules = random_mix(seed, several)
    check_goals(problem, requests(seed), seed % 3, **rules)


@seeds(25)
def test_the_methods_for_larger_teams_on_small_ones(seed, larger):
    asked = list(requests(seed))
    check_goals(Problem(**random_arguments(seed, several=True)), asked[seed % 2 :: 2])
    problem, rules = random_mix(seed, several=True)
    check_goals(problem, asked[1 - seed % 2 :: 2], seed % 3, **rules)


@seeds(16)
def test_the_general_method_on_one_task_each(seed, no_fast_paths):
    problem, rules = random_mix(seed, several=False)
    check_goals(problem, list(requests(seed))[seed % 2 :: 2], seed % 3, **rules)


@seeds(8)
def test_frontiers_by_the_general_method(seed, no_fast_paths):
    problem, rules = random_mix(seed, several=seed % 4 > 0)
    check_frontier(problem, ("total", "moves")[seed % 2], **rules)


@seeds(30)
@pytest.mark.parametrize("kind", ["near a billion", "stand-ins", "tiny"])
def test_awkward_magnitudes(seed, kind):
    check_goals(awkward(seed, kind, (5, 5) if seed % 3 else (3, 6)), requests(seed))


def awkward(seed, kind, shape):
    rng = np.random.default_rng(seed)
    workload = rng.integers(1, 30, shape).astype(float)
    if kind == "near a billion":
        workload += 1e9
    elif kind == "stand-ins":
        workload[rng.random(workload.shape) < 0.3] = 999_999
    else:
        workload = np.round(workload * 1e-8, 8)
    return Problem(workload)


@seeds(1)
@pytest.mark.parametrize("kind", ["near a billion", "stand-ins", "tiny"])
def test_awkward_magnitudes_get_no_false_proof(seed, kind, larger):
    problem = awkward(seed, kind, (3, 6))
    for request in list(requests(seed))[seed % 2 :: 2]:
        check_claims(solve(problem, **request, time_limit=1), every_plan(problem), request)


@seeds(100)
@pytest.mark.parametrize("several", [False, True])
def test_the_frontier(seed, several):
    check_frontier(Problem(**random_arguments(seed, several)))


@seeds(50)
@pytest.mark.parametrize("several", [False, True])
@pytest.mark.parametrize("against", ["total", "moves"])
def test_frontiers_under_all_rules(seed, several, against):
    problem, rules = random_mix(seed, several)
    check_frontier(problem, against, **rules)


def check_claims(plan, plans, request, **rules):
    best, key = best_plan(plans, **request)
    found = checked(plan, **rules)
    if request["goal"] != "balanced" or plan.proven:
        assert plan.bound <= key(best)[0] * (1 + 1e-9) + 1e-19, request
    assert not plan.proven or (found.left, key(found)[0]) == (best.left, key(best)[0]), request
    assert not ties_settled(plan) or key(found) == key(best), request


@seeds(25)
@pytest.mark.parametrize("several", [False, True])
def test_a_search_cut_short_claims_no_more_than_it_knows(seed, several, switch_off):
    switch_off(choose.EXHAUSTIVE, choose.SUBSETS)
    plain = Problem(**random_arguments(seed, several) | {"max_load": None}), {}
    for problem, rules in (plain, random_mix(seed, several)):
        plans = every_plan(problem, **rules)
        for request in requests(seed) if plans else ():
            calls = iter(range(2 * seed % 50))
            try:
                plan = solve(
                    problem, **request, **rules, cancel=lambda c=calls: next(c, None) is None
                )
            except TimeoutError:
                assert problem is not plain[0]
            else:
                check_claims(plan, plans, request, **rules)


def test_a_query_that_leaves_nothing_to_place(larger):
    problem, rules = random_mix(1402, several=True)
    check_goals(problem, list(requests(1402))[2::4], 1402 % 3, **rules)
