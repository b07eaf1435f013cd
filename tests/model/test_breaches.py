"""The words for what a plan, or a move by hand, breaks."""

import pytest

from fairness import InputError, Problem
from fairness.model.breaches import breaches
from fairness.model.plan import plan_from
from fairness.model.what_if import moved

NAMES = {"people": ["Ana", "Ben"], "tasks": ["a", "b", "c", "d"]}
OWNERS = {"a": "Ana", "b": "Ana", "c": "Ben", "d": "Ben"}


def test_two_tasks_that_clash_at_several_moments_are_named_once():
    times = {"a": (0, 10), "b": (0, 10), "c": (1, 2), "d": (5, 6)}
    plan = plan_from(Problem([[1] * 4] * 2, **NAMES, times=times), OWNERS)
    assert [breach.does for breach in breaches(plan)] == [
        "Ana has a and b, which overlap in time (hour 1)"
    ]


def test_a_move_names_the_skill_that_is_lacking():
    problem = Problem([[1] * 4] * 2, **NAMES, skills={"Ana": "SQL"}, needs={"a": "SQL"})
    with pytest.raises(InputError, match="Ben lacks SQL for a"):
        moved(plan_from(problem, OWNERS), "a", "Ben")
