"""A refusal names what clashes, and offers only switches that work."""

import math

import pytest

from fairness import InfeasibleError, Problem, solve
from fairness.model.changing import changed
from fairness.model.errors import remedies
from fairness.model.problem import arguments
from tests.brute import every_plan, random_mix

ANAS = {"a": "Ana", "b": "Ana", "c": "Ana"}
SKILLS = {"Ana": ["SQL"], "Ben": ["Excel"]}


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ({"min_tasks": 3, "max_tasks": 2}, "Ana has min tasks 3 but max tasks 2"),
        ({"min_tasks": 2}, "ask for 4 tasks, but they can take only 3 tasks .*: 1 short"),
        ({"existing": [9, 0], "max_load": 8}, "Ana already carries 9, which is 1 over"),
        ({"pinned": {"a": "Ben"}, "availability": [1, 0]}, "Ben is pinned to a, but is away"),
        ({"pinned": {"a": "Ben", "b": "Ben"}, "max_tasks": [3, 1]}, "a and b: 1 more than"),
        ({"pinned": {"a": "Ben", "b": "Ben"}, "max_load": 7}, "brings them to 8: 1 over"),
        ({"max_load": 3}, "can do a is free to take it: Ana would be 1 over"),
        ({"max_load": 5}, "at least 12, .* room for 10: 2 short"),
        ({"max_load": 7}, "a, b and c .* Raise the max load of (Ana|Ben) by 1"),
        ({"min_tasks": [2, 0], "max_load": [7, 99]}, "Ana has min tasks 2, .* 1 over"),
        ({"skills": SKILLS, "needs": {"b": ["SLQ"]}}, r"b: nobody has the skill SLQ \(.* is SQL"),
        ({"skills": SKILLS, "needs": {"b": ["sql"]}, "availability": [0, 1]}, r"away \(Ana\)"),
        ({"skills": SKILLS, "needs": {"b": ["SQL", "Excel"]}}, "has all of Excel and SQL"),
        ({"skills": SKILLS, "needs": {"b": ["SQL"]}, "pinned": {"b": "Ben"}}, "them the skills"),
        ({"together": {"Acme": ["a", "b"]}, "max_load": 7}, r"\(Acme\), but Ana would be 1 over"),
        ({"together": [["a", "b"]], "pinned": {"a": "Ana", "b": "Ben"}}, "b is pinned to Ben"),
        ({"apart": {"Mon": ["a", "b"]}, "pinned": ANAS}, r"\(Mon\), but only Ana .* the pins"),
        (
            {"apart": {"Mon": ["a", "b"], "Tue": ["b", "c"], "Wed": ["a", "c"]}},
            r"\(Mon\).*\(Wed\).*\(Tue\).* among Ana and Ben.* Take a task out of a group",
        ),
        ({"current": ANAS, "max_load": [99, 11], "rotate": True}, "1 short.* switch off rotation"),
        ({"current": ANAS, "max_moves": 1, "rotate": True}, "3 moves.* switch off rotation"),
        (
            {"current": ANAS, "together": [["a", "b"]], "max_load": [8, 4], "rotate": True},
            "switch off rotation",
        ),
        ({"max_tasks": [0, 3], "availability": [1, 0]}, "Ana has max tasks 0 and Ben is away"),
        ({"even_counts": True, "min_tasks": [3, 0]}, "at most 2 tasks, but their min tasks is 3"),
        ({"even_counts": True, "max_tasks": [0, 3]}, "Even counts give Ana at least 1 task"),
        ({"even_counts": True, "pinned": ANAS}, "Only Ana can do a, b and c, but even counts"),
        ({"current": ANAS, "max_tasks": 2, "rotate": True}, "Only Ben .* may repeat a task"),
        ({"current": ANAS, "max_tasks": [1, 3], "max_moves": 0}, "at least 2 moves"),
    ],
)
def test_a_clash_is_named(rules, words):
    options = {rule: rules.pop(rule) for rule in ("rotate", "max_moves") if rule in rules}
    problem = Problem([[4] * 3] * 2, people=["Ana", "Ben"], tasks=["a", "b", "c"], **rules)
    with pytest.raises(InfeasibleError, match=words):
        solve(problem, **options)


def test_groups_that_outnumber_the_places_are_counted():
    # Ana can take one task of each pair, and Ben and Cy one task each: 5 places for 6 tasks.
    pairs = {"Mon": ["a", "b"], "Tue": ["c", "d"], "Wed": ["e", "f"]}
    names = {"people": ["Ana", "Ben", "Cy"], "tasks": list("abcdef")}
    problem = Problem([[1] * 6] * 3, **names, apart=pairs, max_tasks=[6, 1, 1])
    with pytest.raises(InfeasibleError, match="Ben and Cy at their max tasks, 1 task is left over"):
        solve(problem)


def test_a_clash_that_only_rotation_explains():
    # Ben has room for either task, but not for both. Cy's room is no use to them.
    names = {"people": ["Ana", "Ben", "Cy"], "tasks": ["a", "b", "c"]}
    workload = [[4, 4, 4], [4, 4, 4], [None, None, 4]]
    problem = Problem(workload, **names, current=ANAS, max_tasks=3, max_load=[12, 7, 9])
    with pytest.raises(InfeasibleError, match=r"Nobody may repeat a task, .* hand on Ana's a"):
        solve(problem, rotate=True)


@pytest.mark.parametrize("several", [False, True])
def test_the_remedies_are_exactly_those_that_work(several):
    offered = set()
    for seed in range(100):
        problem, rules = random_mix(seed, several)
        if not several:
            problem = changed(problem, max_tasks=None)
        if every_plan(problem, **rules):
            continue
        with pytest.raises(InfeasibleError) as refusal:
            solve(problem, **rules)
        cures = {
            rule: value
            for rule, value in (("partial", True), ("rotate", False))
            if every_plan(problem, **rules | {rule: value})
        }
        for moves in range(rules.get("max_moves", 9), 7):
            if every_plan(problem, **rules | {"max_moves": moves}):
                cures.setdefault("max_moves", moves)
        unlimited = changed(problem, max_tasks=math.inf)
        if arguments(problem)["max_tasks"] is None and every_plan(unlimited, **rules):
            cures["several"] = True
        assert remedies(refusal.value) == cures, (seed, refusal.value)
        offered.update(cures)
    assert offered >= {"partial", "max_moves"}
