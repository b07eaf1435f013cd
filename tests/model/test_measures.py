"""Measures: their checks, the figures that they give, and the next period."""

import math

import pandas as pd
import pytest

from fairness import InputError, Measure, Problem
from fairness.model.breaches import breaches
from fairness.model.changing import changed, renamed
from fairness.model.plan import plan_from

SPLIT = dict(zip("abcde", ["Ana", "Ana", "Ben", "Ben", "Ben"], strict=True))


def ward(*measures, **rules):
    names = {"people": ["Ana", "Ben"], "tasks": list("abcde")}
    return Problem([[10, 10, 7, 7, 6]] * 2, measures=measures, **names, **rules)


@pytest.mark.parametrize(
    "amounts",
    [
        [1, 1, 0, 0, 0],
        {"a": 600, "b": 600},
        [True, True, False, None, math.nan],
        pd.Series({"b": 1, "a": 1}),
    ],
)
def test_one_typical_task_counts_the_same_in_any_unit(amounts):
    # The hours are even. Each person is one night off the mean, and a typical task is 8 hours.
    plan = plan_from(ward(Measure("Nights", amounts)), SPLIT)
    assert (plan.loads, plan.unfairness) == ({"Ana": 20, "Ben": 20}, pytest.approx(2 * 8**2))


def test_a_load_in_a_measure_counts_what_is_carried_and_part_time():
    nights = Measure("Nights", {"a": 1, "c": 1}, carried={"Ana": 2}, importance=0.5)
    plan = plan_from(ward(nights, availability=[1, 0.5]), SPLIT)
    assert plan.measures == {"Nights": {"Ana": 3, "Ben": 2}}
    assert plan.next_period().measures[0].carried == (1, 0)
    alone = plan_from(ward(availability=[1, 0.5]), SPLIT).unfairness
    assert plan.unfairness - alone == pytest.approx(0.5 * 8**2 * (1 / 9 + 0.5 * 4 / 9))


def test_a_limit_caps_the_assigned_amount():
    plan = plan_from(ward(Measure("Nights", [1, 1, 0, 0, 0], limit=1, carried=5)), SPLIT)
    assert [breach.does for breach in breaches(plan)] == [
        "Ana carries 2, over their Nights limit of 1"
    ]


def test_measures_follow_names():
    problem = ward(Measure("Nights", {"a": 1, "e": 2}, limit={"Ben": 1}))
    other = renamed(problem, {"Ben": "Bo"}, {"e": "z"})
    assert other.measures == problem.measures != ward(Measure("Nights", {"a": 1})).measures
    fewer = changed(problem, tasks=["e", "a"], workload=[[6, 10]] * 2)
    assert (fewer.measures[0].amounts, fewer.measures[0].limit) == ((2, 1), (math.inf, 1))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Measure("Nights", {"a": -1}), "Nights for a must be a number of 0 or more"),
        (lambda: Measure("Nights", [1, "yes"]), "Nights for task 2 must be a number"),
        (lambda: Measure(" ", [1]), "needs a name"),
        (lambda: Measure("Nights", 3), "a list with a number for each task"),
        (lambda: Measure("Nights", [1], importance=-1), "importance of Nights"),
        (lambda: ward(Measure("Nights", [1, 0])), "Nights has 2 values for 5 tasks"),
        (lambda: ward(Measure("Nights", {"z": 1})), "unknown task z"),
        (lambda: ward(Measure("Nights", {}, limit={"Ben": -2})), "Nights limit of Ben"),
        (lambda: ward(Measure("Nights", {}), Measure("nights", {})), "Two measures are called"),
        (lambda: ward(*(Measure(f"m{k}", {}) for k in range(25))), "the limit is 24"),
        (lambda: ward({"name": "Nights"}), "a list of Measure"),
    ],
)
def test_bad_input_is_named(make, words):
    with pytest.raises(InputError, match=words):
        make()
