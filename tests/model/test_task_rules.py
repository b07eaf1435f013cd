"""Today's plan, groups, ranks and skills, as a problem holds them."""

import math

import pytest

from fairness import InputError, Problem, solve
from fairness.model.breaches import breaches
from fairness.model.changing import changed, renamed
from fairness.model.fields.priorities import rank_of
from fairness.model.plan import plan_from
from fairness.model.problem import labelled
from fairness.model.today import holders
from fairness.model.what_if import moved

LIST = Problem([[4, 3, 2, 1]] * 3, people=["Ana", "Ben", "Cleo"], tasks=list("abcd"))
ALL = {"a": "Ana", "b": "Ben", "c": "Cleo", "d": "Cleo"}


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"current": ["Ana"]}, "current must map"),
        ({"current": {"Ana": "a"}}, "unknown task Ana"),
        ({"current": {"a": "Zed"}}, "unknown person Zed"),
        ({"together": ["a", "b"]}, "list of groups"),
        ({"apart": [["a", "z"]]}, "apart names the unknown task z"),
        ({"priority": [1, 2]}, "2 values for 4 tasks"),
        ({"priority": {"a": "soonish"}}, "priority of a"),
        ({"carried": {"Ana": -1}}, "carried of Ana"),
        ({"skills": {"Zed": "SQL"}}, "unknown person Zed"),
        ({"needs": ["SQL"]}, "needs must map"),
        ({"even_counts": "no"}, "True or False"),
    ],
)
def test_a_bad_term_is_refused_by_name(rule, words):
    with pytest.raises(InputError, match=words):
        changed(LIST, **rule)


def test_an_older_plan_for_today_is_taken_with_notes():
    problem = changed(LIST, current={"a": "Ana", "b": "Zed", "old": "Ben"})
    assert holders(problem).tolist() == [0, -1, -1, -1]
    assert ("old" in problem.notes[0], "Zed" in problem.notes[1]) == (True, True)


def test_a_task_is_held_only_by_someone_who_could_keep_it():
    problem = changed(
        LIST, current=ALL, availability=[0, 1, 1], pinned={"c": "Ben"}, needs={"b": "SQL"}
    )
    assert holders(problem).tolist() == [-1, -1, -1, 2]


def test_skills_bar_cells_and_a_new_skill_frees_them():
    problem = changed(LIST, skills={"Ana": "sql; French"}, needs={"a": ["SQL", "french"]})
    assert [math.isnan(cell) for cell in problem.workload[:, 0]] == [False, True, True]
    assert changed(problem, skills={"Ben": "SQL, French"}).workload[1, 0] == 4


def test_rules_follow_a_rename_and_go_with_a_removed_task():
    problem = changed(LIST, current=ALL, apart={"Monday": ["a", "b"]}, priority={"a": "Low"})
    other = renamed(problem, {"Ana": "Ben", "Ben": "Ana"}, {"a": "z"})
    assert (other.current["z"], labelled(other, "apart")) == ("Ben", {"Monday": ("z", "b")})
    fewer = changed(problem, workload=LIST.workload[:, 1:], tasks=list("bcd"))
    assert (fewer.apart, fewer.priority.tolist(), fewer.notes) == ((), [3, 3, 3], ())


@pytest.mark.parametrize(
    "scale",
    [
        "Highest High Medium Low Lowest",
        "Blocker Critical Major Minor Trivial",
        "Must Should Could Won't",
        "P0 P1 p2 P10",
    ],
)
def test_the_usual_priorities_keep_their_order(scale):
    ranks = list(map(rank_of, scale.split()))
    assert ranks == sorted(set(ranks))


def test_the_next_period_carries_each_surplus_in_real_work():
    problem = changed(LIST, availability=[1, 0.5, 0], carried=[0, 0, 7])
    plan = plan_from(problem, {"a": "Ana", "b": "Ben", "c": "Ben", "d": "Ana"})
    following = plan.next_period()  # loads of 5 and 10
    assert (following.carried.tolist(), following.current) == ([0, 2.5, 7], plan.assignment)


@pytest.mark.parametrize("rotate", [False, True])
def test_six_periods_even_out_tasks_that_one_cannot(rotate):
    problem, worked = Problem([[9, 1, 2]] * 3), [0, 0, 0]
    for _ in range(6):
        plan = solve(problem, rotate=rotate)
        for size, person in zip((9, 1, 2), plan.assignment.values(), strict=True):
            worked[problem.people.index(person)] += size
        problem = plan.next_period()
    assert max(worked) - min(worked) <= 3


def test_a_move_by_hand_takes_its_group_along_and_keeps_every_rule():
    plan = plan_from(changed(LIST, together=[["c", "d"]], apart={"Monday": ["a", "d"]}), ALL)
    assert moved(plan, "c", "Ben").loads == {"Ana": 4, "Ben": 6, "Cleo": 0}
    with pytest.raises(InputError, match=r"Ana would have a and d, .* \(Monday\)"):
        moved(plan, "c", "Ana")
    even = plan_from(changed(LIST, even_counts=True), ALL)
    assert not breaches(even)
    with pytest.raises(InputError, match="even count"):
        moved(even, "a", "Ben")


def test_a_task_without_a_word_ranks_between_high_and_low():
    problem = Problem([[1] * 4], tasks=list("abcd"), priority={"a": "High", "b": "Low", "c": 1})
    assert problem.priority.tolist() == changed(problem).priority.tolist() == [2, 4, 1, 3]
