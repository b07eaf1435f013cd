"""Small changes to a problem or a plan."""

import pytest

from fairness import InputError, Problem, solve
from fairness.model import what_if
from tests.teams import TEAM


def test_a_move_swaps_where_people_have_one_task_each():
    before = solve(TEAM, "lightest")
    after = what_if.moved(before, "a", "Ben")
    assert after.assignment.items() - before.assignment.items() == {("a", "Ben"), ("b", "Ana")}
    assert (after.total, after.proven) == (17, False)


@pytest.mark.parametrize(
    ("rules", "task", "person", "words"),
    [
        ({}, "c", "Ana", "Ana cannot do c"),
        ({}, "a", "Cleo", "Ana cannot do c, which they would get in exchange"),
        ({}, "a", "Ana", "already does"),
        ({"pinned": {"b": "Ben"}}, "a", "Ben", "b is pinned"),
        ({"max_load": 6}, "a", "Ben", "Ben would carry 7"),
        ({"min_tasks": 1, "max_tasks": 2}, "a", "Ben", "Ana would have 0 tasks"),
        ({"availability": [1, 0, 1]}, "a", "Ben", "Ben is away"),
    ],
)
def test_a_move_that_breaks_a_rule_is_refused(rules, task, person, words):
    problem = Problem(TEAM.workload, people=TEAM.people, tasks=TEAM.tasks, **rules)
    with pytest.raises(InputError, match=words):
        what_if.moved(solve(problem, "lightest"), task, person)


def test_going_away_frees_pins_and_lets_others_take_more():
    away = what_if.with_availability(what_if.with_pin(TEAM, "b", "Ben"), "Ben", 0)
    assert away.pinned == {}
    assert set(solve(away).loads) == {"Ana", "Cleo"}
    assert what_if.with_availability(away, "Ben", None) == TEAM


def test_forbidding_a_task_for_several_people_forbids_every_copy():
    copies = ["Paper (1 of 2)", "Paper (2 of 2)"]
    problem = Problem([[1, 1]] * 3, tasks=copies, apart=[copies])
    assert (
        "Person 1"
        not in solve(what_if.with_forbidden(problem, copies[1], "Person 1")).assignment.values()
    )
