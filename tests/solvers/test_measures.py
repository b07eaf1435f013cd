"""Measures with every goal, rule and method."""

import numpy as np
import pytest

from fairness import GeneticSettings, Measure, Problem, evolve, solve
from fairness.model.changing import changed
from fairness.model.plan import make_plan, owners
from fairness.model.settings import GOALS, SolveSettings
from fairness.solvers import choose
from fairness.solvers.ties import another
from tests.brute import best_plan, checked, every_owner, every_plan
from tests.solvers.genetic.test_cures import check_polish
from tests.solvers.mixes import with_measures
from tests.solvers.teams import accounts, appointments, ward
from tests.solvers.test_against_brute_force import (
    check_claims,
    check_frontier,
    check_goals,
    requests,
    seeds,
)


def check_genetic(problem, rules, seed):
    check_polish(problem, rules, seed)
    if plans := every_plan(problem, **rules):
        settings = GeneticSettings(population=12, generations=4, polish=seed % 3)
        for generation in evolve(problem, settings, seed=seed, **rules):
            assert checked(generation.best, **rules) in plans
            assert generation.best_fitness == pytest.approx(-generation.best.unfairness, abs=1e-9)


def check_cut_short(problem, rules, seed):
    plans = every_plan(problem, **rules)
    for request in requests(seed) if plans else ():
        calls = iter(range(7 * seed % 90))
        try:
            plan = solve(problem, **request, **rules, cancel=lambda c=calls: next(c, None) is None)
        except TimeoutError:
            continue
        check_claims(plan, plans, request, **rules)


@seeds(32)
def test_every_goal_and_frontier(seed):
    problem, rules = with_measures(seed)
    check_goals(problem, requests(seed), seed % 3, **rules)
    check_frontier(problem, ("total", "moves")[seed // 4 % 2], **rules)


@seeds(8)
def test_the_general_method_alone(seed, no_fast_paths):
    problem, rules = with_measures(seed)
    plans = every_plan(problem, **rules)
    for request in list(requests(seed))[seed % 4 :: 4] if plans else ():
        # Where many plans tie and values have no common step, HiGHS gives no proof.
        plan = solve(problem, **request, **rules, time_limit=2)
        best, key = best_plan(plans, **request)
        check_claims(plan, plans, request, **rules)
        assert key(checked(plan, **rules))[0] == key(best)[0]


@seeds(12)
def test_a_search_cut_short_claims_no_more_than_it_knows(seed, switch_off):
    switch_off(choose.EXHAUSTIVE)
    check_cut_short(*with_measures(seed), seed)


@seeds(24)
def test_the_genetic_algorithm(seed):
    check_genetic(*with_measures(seed), seed)


@seeds(12)
def test_another_plan_ties_in_the_measures_too(seed):
    (problem, rules), goal = with_measures(seed), GOALS[seed // 4 % 2 * 3]
    if plans := every_owner(problem, **rules):
        best, key = best_plan(set(plans.values()), goal)
        tied = {owner for owner, figures in plans.items() if key(figures) == key(best)}
        other = another(solve(problem, goal, **rules), SolveSettings(goal, **rules))
        assert tuple(owners(other)) in tied if len(tied) > 1 else other is None


@pytest.mark.parametrize(
    ("team", "size", "unfairness"),
    [
        (ward, (6, 28), 29.186),
        (ward, (12, 60), 46.5071),
        (accounts, (10, 300), 12_717.7606),
        (accounts, (30, 1_500), 22_091.2258),
    ],
)
def test_wards_and_account_lists_meet_their_bound(team, size, unfairness):
    plan = solve(team(1, *size), time_limit=1)
    assert (plan.unfairness, plan.proven) == (pytest.approx(unfairness, abs=1e-3), True)


def test_the_lowest_peak_evens_out_the_measures_among_its_ties():
    # The first task sets the peak. The other three people can have two of the six nights each.
    nights = Measure("Nights", [0, *[1, 0, 0] * 6])
    plan = solve(Problem([[100] + [1] * 18] * 4, measures=[nights]), "lowest-peak", time_limit=0.5)
    assert (plan.peak, sorted(plan.measures["Nights"].values())) == (100, [0, 2, 2, 2])


def test_a_measure_goes_round_in_a_full_day_of_appointments():
    problem = appointments(8, 8, 0).problem
    urgent = Measure("Urgent", np.arange(len(problem.tasks)) < 16)
    plan = solve(changed(problem, measures=[urgent]), time_limit=0.5)
    unaware = make_plan(plan.problem, owners(solve(problem, time_limit=0.3)))
    assert checked(plan).unfairness < unaware.unfairness / 2
