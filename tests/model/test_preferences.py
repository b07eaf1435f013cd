"""Preferences: the forms that they take, and their sum over a plan."""

import numpy as np
import pandas as pd
import pytest

from fairness import InputError, Problem
from fairness.model.changing import changed, renamed
from fairness.model.plan import plan_from

SCORES = [[2, 0, -1], [0, 1.5, 0]]


def team(preferences):
    names = {"people": ["Ana", "Ben"], "tasks": list("abc")}
    return Problem([[1, 2, 3]] * 2, preferences=preferences, **names)


@pytest.mark.parametrize(
    "given",
    [
        np.array(SCORES),
        [[2, None, -1], [False, 1.5, float("nan")]],
        {"Ana": {"a": 2, "c": -1}, "Ben": {"b": 1.5}},
        pd.DataFrame(SCORES),
        pd.DataFrame(SCORES, ["Ana", "Ben"], list("abc")).iloc[::-1, ::-1],
    ],
)
def test_each_form_gives_the_same_scores(given):
    assert team(given) == team(SCORES) != team(None) == team([[0] * 3] * 2)
    assert team(given).preferences.tolist() == SCORES


def test_a_plan_sums_the_scores_of_the_tasks_that_it_places():
    assert plan_from(team(SCORES), {"a": "Ana", "b": "Ben", "c": "Ana"}).preference == 2.5
    assert plan_from(team(SCORES), {"c": "Ana"}).preference == -1
    assert plan_from(team(None), {"c": "Ana"}).preference == 0


def test_scores_follow_names():
    assert renamed(team(SCORES), {"Ana": "Al"}, {"a": "z"}).preferences.tolist() == SCORES
    fewer = changed(team(SCORES), tasks=["c", "a"], workload=[[3, 1]] * 2)
    assert fewer.preferences.tolist() == [[-1, 2], [0, 0]]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ([[1, 2, 3]], "2 rows of 3 scores"),
        ({"Zoe": {}}, "unknown person Zoe"),
        ({"Ana": {"z": 1}}, "unknown task z"),
        ({"Ana": ["a"]}, "must map tasks to scores"),
        ({"Ana": {"a": "yes"}}, "of Ana for a must be a number"),
        (np.full((2, 3), np.inf), "of Ana for a must be a number"),
    ],
)
def test_bad_input_is_named(given, words):
    with pytest.raises(InputError, match=words):
        team(given)
