"""Preferences and times with every goal, rule and method."""

import math

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from fairness import InfeasibleError, InputError, Measure, Problem, frontier, solve
from fairness.model.errors import remedies
from fairness.model.groups import copy_names
from fairness.model.plan import owners
from fairness.model.settings import GOALS, SolveSettings
from fairness.solvers import choose
from fairness.solvers.ties import another
from tests.brute import best_plan, checked, every_plan
from tests.solvers.mixes import with_wishes
from tests.solvers.teams import rota, teaching
from tests.solvers.test_against_brute_force import check_frontier, check_goals, requests, seeds
from tests.solvers.test_measures import check_cut_short, check_genetic


@seeds(44)
def test_every_goal_and_frontier(seed):
    problem, rules = with_wishes(seed)
    check_goals(problem, requests(seed), seed % 3, **rules)
    check_frontier(problem, "preference", **rules)
    check_frontier(problem, ("total", "moves")[seed // 4 % 2], **rules)


@seeds(12)
def test_the_methods_for_larger_teams(seed, switch_off, slow_local_search):
    switch_off(*(choose.FAST_PATHS if seed // 4 % 2 else [choose.EXHAUSTIVE, choose.SUBSETS]))
    problem, rules = with_wishes(seed)
    check_goals(problem, list(requests(seed))[seed % 4 :: 4], seed % 3, **rules)


@seeds(12)
def test_a_search_cut_short_claims_no_more_than_it_knows(seed, switch_off):
    switch_off(choose.EXHAUSTIVE, choose.SUBSETS)
    check_cut_short(*with_wishes(seed), seed)


@seeds(24)
def test_the_genetic_algorithm(seed):
    check_genetic(*with_wishes(seed), seed)


@seeds(24)
def test_among_plans_that_tie_nobody_is_left_without_a_wish(seed):
    rng, goal = np.random.default_rng(seed), GOALS[seed % 4]
    wishes = rng.random((3, 6)) < [0.8, 0.8, 0.8, 0, 0, 0]
    problem = Problem([rng.integers(1, 3, 6)] * 3, preferences=1 * wishes)
    best, key = best_plan(plans := every_plan(problem), goal)
    fewest = min(plan.without_wish for plan in plans if key(plan) == key(best))
    assert checked(solve(problem, goal)).without_wish == fewest


def test_in_a_large_team_too_everyone_gets_a_wish():
    # Everyone wants the same 24 tasks, so every even plan meets 24 wishes.
    problem = Problem(np.ones((24, 144)), preferences=np.tile(np.arange(144) % 6 == 0, (24, 1)) * 1)
    found = checked(solve(problem))
    assert (found.unfairness, found.preference, found.without_wish) == (0, 24, 0)


def test_equal_tasks_go_to_those_who_want_them_most():
    scores = np.random.default_rng(0).integers(-5, 20, (30, 150))
    places = scores.repeat(5, axis=0)
    most = places[linear_sum_assignment(places, maximize=True)].sum()
    plan = solve(Problem(np.ones(scores.shape), preferences=scores), time_limit=1)
    assert (plan.unfairness, plan.preference) == (0, most)


def test_three_reviewers_a_paper_get_their_bids():
    # Each paper has three bids, and each reviewer six, so all can be met in an even plan.
    bids = (np.arange(40) - np.arange(20)[:, None]) % 20 < 3
    copies = [copy_names(f"Paper {paper}", 3) for paper in range(40)]
    given = {"tasks": np.ravel(copies), "apart": copies, "preferences": 1 * bids.repeat(3, axis=1)}
    plan = solve(Problem(np.ones((20, 120)), **given))
    assert (checked(plan).unfairness, plan.preference) == (0, 120)


def test_wishes_move_no_task_for_nothing():
    today = {f"Task {j + 1}": f"Person {j % 25 + 1}" for j in range(200)}
    wishes = {"Person 1": {"Task 2": 1}, "Person 3": {"Task 4": 1}}
    plan = solve(Problem(np.ones((25, 200)), current=today, preferences=wishes), time_limit=1)
    assert (plan.unfairness, plan.preference, plan.moves) == (0, 2, 4)


def test_another_plan_has_the_same_preference():
    problem = Problem([[1] * 4] * 2, preferences=[[1, 0, 0, 0], [0, 1, 0, 0]])
    plan = solve(problem)
    other = another(plan, SolveSettings())
    assert (other.preference, owners(other).tolist()) == (2, [0, 1, *owners(plan)[:1:-1]])
    assert another(plan, SolveSettings(), [other]) is None


@pytest.mark.parametrize(("least", "unfairness"), [(32, 121.645), (34, 2_682.895)])
def test_a_teaching_team(least, unfairness):
    plan = solve(teaching(1), min_preference=least, time_limit=3)
    assert checked(plan, min_preference=least).unfairness == pytest.approx(unfairness, abs=1e-3)


def test_a_rota_with_nights_weekends_rest_and_leave():
    assert checked(solve(rota(1), time_limit=0.5)).unfairness == pytest.approx(311.139, abs=1e-3)


def test_too_much_preference_is_refused_with_the_most_to_be_had():
    problem = Problem([[1, 1]] * 2, preferences=[[2, 1.5], [1, 0]])
    with pytest.raises(InfeasibleError, match=r"at least 3\. .* allow is 2\.5") as refusal:
        solve(problem, min_preference=3)
    assert remedies(refusal.value) == {"min_preference": 2.5, "several": True}


def test_without_preferences_every_plan_has_the_preference_0():
    problem = Problem([[2, 8], [8, 3]])
    assert solve(problem, min_preference=0) == solve(problem, min_preference=-math.inf)
    assert frontier(problem, against="preference").plans == (solve(problem),)
    with pytest.raises(InfeasibleError, match="the rules allow is 0"):
        solve(problem, min_preference=1)


@pytest.mark.parametrize("least", ["3", True, math.nan, math.inf])
def test_min_preference_must_be_a_number(least):
    with pytest.raises(InputError, match="min_preference must be a number"):
        solve(Problem([[1]]), min_preference=least)


MORNING = "2024-05-14T10:00", "2024-05-14T12:00"
TEAM = ["Ana", "Ben", "Cy", "Di", "Ed"]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({}, "On Tue 14 May at 10:00, 5 tasks need 5 people, and 4 are there. The tasks are a, "),
        ({"max_tasks": 5}, "On Tue 14 May at 10:00, 5 tasks need 5 people, and 4 are there"),
        ({"rest": 1}, "counting the rest after each. Add a person, shorten the rest, or move"),
        ({"max_tasks": [1, 1, 1, 0, 1]}, "5 people, and only Ana, Ben and Cy can take them"),
        ({"pinned": {"a": "Ed"}}, "Ed is pinned to a, but is unavailable then"),
        ({"unavailable": dict.fromkeys(TEAM, (MORNING,))}, "take it: Ana is unavailable then"),
    ],
)
def test_a_refusal_names_the_moment(given, words):
    rules = {"times": dict.fromkeys("abcde", MORNING), "unavailable": {"Ed": [MORNING]}} | given
    with pytest.raises(InfeasibleError, match=words):
        solve(Problem(np.ones((5, 5)), people=TEAM, tasks=list("abcde"), **rules))


def test_the_spare_ones_of_equal_tasks_go_to_those_who_want_them_and_have_room():
    # 42 equal tasks for 4 people leave two with 11. The first three want them, but one is capped.
    nights = Measure("Nights", np.ones(42), limit=[42, 10, 42, 42])
    wishes = np.repeat([[1], [2], [1], [0]], 42, axis=1)
    plan = solve(Problem(np.ones((4, 42)), measures=[nights], preferences=wishes), time_limit=1)
    assert list(plan.loads.values()) == [11, 10, 11, 10]


def test_two_caps_that_each_clash_alone_are_both_named():
    # Ana may keep only one task, and nobody wants any.
    problem = Problem(
        np.ones((2, 3)),
        people=["Ana", "Ben"],
        tasks=["a", "b", "c"],
        current=dict.fromkeys("abc", "Ana"),
        max_tasks=[1, 3],
        preferences=-np.ones((2, 3)),
    )
    with pytest.raises(InfeasibleError, match="so few moves and so much preference"):
        solve(problem, max_moves=0, min_preference=0)
