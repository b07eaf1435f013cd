"""Every search and every message is right for a limit that only the compiled rules know."""

from dataclasses import replace

import numpy as np
import pytest

from fairness import GeneticSettings, InfeasibleError, InputError, Problem, evolve, solve
from fairness.model.breaches import breaches
from fairness.model.errors import remedies
from fairness.model.plan import make_plan, owners
from fairness.model.settings import GOALS, SolveSettings
from fairness.model.what_if import moved
from fairness.report.left_out import why_left_out
from fairness.report.reasons import why_uneven
from fairness.solvers import choose
from fairness.solvers.ties import another
from tests.brute import Judge, best_plan, checked, every_owner, every_plan, random_mix
from tests.solvers.genetic.test_cures import check_polish
from tests.solvers.limits import Extra, inject, random_extras
from tests.solvers.test_against_brute_force import check_frontier, check_goals, requests, seeds

NAMES = {"people": ["Ana", "Ben"], "tasks": ["a", "b", "c"]}


@pytest.fixture
def limited(seed, monkeypatch):
    """A random problem under random limits, and its settings."""
    problem, rules = random_mix(seed, several=seed % 4 > 0)
    inject(monkeypatch, *list(random_extras(problem, seed, **rules)))
    return problem, rules


@seeds(60)
def test_every_goal_and_frontier(seed, limited):
    problem, rules = limited
    check_goals(problem, requests(seed), seed % 3, **rules)
    check_frontier(problem, ("total", "moves")[seed // 4 % 2], **rules)


@seeds(24)
def test_the_general_method_alone(seed, limited, no_fast_paths):
    problem, rules = limited
    check_goals(problem, list(requests(seed))[seed // 4 % 3 :: 3], seed % 3, **rules)


@seeds(12)
def test_the_general_method_after_a_fast_path_without_the_limits(
    seed, limited, switch_off, slow_local_search
):
    problem, rules = limited
    switch_off(choose.EXHAUSTIVE, choose.SUBSETS)
    check_goals(problem, list(requests(seed))[seed // 4 % 3 :: 3], seed % 3, **rules)


@seeds(40)
def test_the_genetic_algorithm(seed, limited):
    (problem, rules), settings = limited, GeneticSettings(population=12, generations=5)
    check_polish(problem, rules, seed)
    if plans := every_plan(problem, **rules):
        for generation in evolve(problem, replace(settings, polish=seed % 3), seed=seed, **rules):
            assert checked(generation.best, **rules) in plans


@seeds(20)
def test_ties_and_remedies(seed, limited):
    (problem, rules), goal = limited, GOALS[seed // 4 % 4]
    if not (plans := every_owner(problem, **rules)):
        with pytest.raises(InfeasibleError) as refusal:
            solve(problem, **rules)
        cured = bool(every_plan(problem, **rules | {"partial": True}))
        assert remedies(refusal.value).get("partial", False) == cured
        return
    best, key = best_plan(set(plans.values()), goal)
    tied = {owner for owner, figures in plans.items() if key(figures) == key(best)}
    other = another(solve(problem, goal, **rules), SolveSettings(goal, **rules))
    assert tuple(owners(other)) in tied if len(tied) > 1 else other is None


@seeds(40)
def test_a_plan_has_a_breach_exactly_if_it_breaks_a_rule(seed, limited):
    problem, rules = limited
    rng, judge = np.random.default_rng(seed), Judge(problem, rotate=rules["rotate"], partial=True)
    drawn = rng.integers(-1, len(problem.people), (20, len(problem.tasks))).tolist()
    for owner in drawn + list(every_owner(problem, **rules))[:5]:
        found = breaches(make_plan(problem, np.array(owner)), rotate=rules["rotate"])
        assert bool(found) == (judge(owner) is None), (owner, found)


@pytest.mark.parametrize(
    ("extra", "given", "words"),
    [
        (Extra("floor", low=7), {}, "floor of Ana and Ben asks for 14, .* 12 at most: 2 short"),
        (Extra("floor", low=8), {"existing": 1}, "asks for 14 more than they have, .* 2 short"),
        (Extra("floor", low=[9, 0]), {"max_tasks": 2}, "Ana .* of 9, .* to 8 at most: 1 short"),
        (Extra("floor", low=[9, 0]), {"max_load": 8}, "of 9, but their max load allows only 8"),
        (Extra("floor", low=5), {}, r"floor of Ana \(5\) and Ben \(5\)\. Lower a floor, or add"),
        (Extra("floor", low=[0, 5]), {"pinned": {"a": "Ana", "b": "Ana"}}, "Ben .* 1 short"),
        (Extra("cap", [1, 1, 1], high=1), {}, "cap of Ana and Ben .* for 2, .* 3 .*: 1 short"),
        (Extra("cap", [1, 0, 0], high=1, start=[2, 0]), {}, "Ana already has 2, .* 1 over"),
        (Extra("cap", [2, 2, 2], high=3), {}, r"cap of Ana \(3\) and Ben \(3\)\. Raise a cap"),
        (
            Extra("cap", [3, 1, 0], high=[2, 9]),
            {"pinned": {"a": "Ana"}},
            r"keeps the cap of Ana \(2\), given the pins\. Raise that cap",
        ),
    ],
)
def test_a_refusal_names_the_limit_the_people_and_the_remedy(extra, given, words, monkeypatch):
    inject(monkeypatch, extra)
    with pytest.raises(InfeasibleError, match=words):
        solve(Problem([[4] * 3] * 2, **NAMES, **given))


def test_breaches_and_reasons_name_the_limit(monkeypatch):
    inject(monkeypatch, Extra("floor", low=[8, 0]), Extra("night cap", [0, 0, 2], high=1))
    settings = SolveSettings(partial=True)
    plan = solve(Problem([[4] * 3] * 2, **NAMES), partial=True)
    assert why_left_out(plan, settings) == {"c": "Ana and Ben would go over their night cap"}
    with pytest.raises(InputError, match="Ana would carry 4, under their floor of 8"):
        moved(plan, "a", "Ben")


def test_a_limit_is_blamed_for_the_unfairness_that_it_causes(monkeypatch):
    inject(monkeypatch, Extra("floor", low=[12, 0]))
    plan = solve(Problem([[4] * 4] * 2))
    assert why_uneven(plan, SolveSettings()).startswith("Floor costs fairness")


def test_a_large_team_under_floors_and_caps(monkeypatch):
    rng = np.random.default_rng(0)
    sizes, nights = rng.integers(1, 20, 200), rng.random(200) < 0.3
    floor = sizes.sum() // 20 + 30
    cap = Extra("night cap", nights, high=-(-nights.sum() // 20))
    inject(monkeypatch, Extra("floor", low=[floor] * 2 + [0] * 18), cap)
    plan = solve(Problem(np.tile(sizes, (20, 1))), time_limit=2)
    checked(plan)
    loads = list(plan.loads.values())
    assert (loads[:2], np.ptp(loads[2:]) <= 1, plan.proven) == ([floor] * 2, True, True)
