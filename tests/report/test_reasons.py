import math

import numpy as np
import pytest

from fairness import InfeasibleError, Problem, solve
from fairness.model.settings import SolveSettings
from fairness.report.left_out import why_left_out
from fairness.report.reasons import several_is_fairer, why_uneven
from tests.brute import every_plan, random_mix


def reason(workload, options=None, **rules):
    options = options or {}
    return why_uneven(solve(Problem(workload, **rules), **options), SolveSettings(**options))


def test_the_default_of_one_task_each_takes_the_blame_when_it_is_due():
    plan = solve(Problem([[1, 1, 1]] * 3, existing=[9, 0, 8]))
    assert list(several_is_fairer(plan, SolveSettings()).loads.values()) == [9, 3, 8]
    assert "default of one task each" in why_uneven(plan, SolveSettings())
    chosen = solve(Problem([[1, 1, 1]] * 3, existing=[9, 0, 8], max_tasks=1))
    assert several_is_fairer(chosen, SolveSettings()) is None
    assert several_is_fairer(solve(Problem([[9, 1, 2]] * 3)), SolveSettings()) is None


FOUR = [[3, 3, 3, 3]] * 2
THREE = ["Task 1", "Task 2", "Task 3"]
TODAY = dict.fromkeys([*THREE, "Task 4"], "Person 1")


@pytest.mark.parametrize(
    ("workload", "options", "rules", "words"),
    [
        ([[22, 1, 2, 3]] * 3, {}, {}, "Task 1 alone (22) exceeds an even share"),
        ([[2, 1 / 3, 1 / 6]] * 2, {}, {"unit": "hours"}, "Task 1 alone (2 h) exceeds"),
        (FOUR, {}, {"existing": [20, 0]}, "Person 1 already carries 20"),
        (FOUR, {}, {"carried": [20, 0]}, "20, counting earlier periods"),
        ([[3, 3]] * 3, {}, {}, "more people than tasks"),
        (FOUR, {}, {"together": [THREE]}, "together costs fairness: without that rule, the loads"),
        (FOUR, {}, {"pinned": dict.fromkeys(THREE, "Person 1")}, "Pinning"),
        (FOUR, {}, {"max_load": [3, math.inf]}, "Max load"),
        (FOUR, {}, {"existing": [6, 0], "even_counts": True}, "counts even"),
        (FOUR, {"max_moves": 1}, {"current": TODAY}, "Moving at most 1 task"),
        (FOUR, {"rotate": True}, {"current": TODAY}, "could be 6 each, not 0 to 12"),
        # The large task is true too, but it is the smaller cause.
        ([[10, 3, 3, 3]] * 2, {}, {"pinned": TODAY}, "Pinning"),
    ],
)
def test_the_main_cause_is_named(workload, options, rules, words):
    assert words in reason(workload, options, **rules)


def test_a_rule_that_costs_nothing_is_not_blamed():
    assert reason([[3, 3, 3]] * 2, pinned={"Task 1": "Person 1"}) is None


def test_no_even_plan_is_claimed_only_when_true():
    claims = 0
    for seed in range(200):
        problem, rules = random_mix(seed, several=bool(seed % 2))
        try:
            plan = solve(problem, **rules)
        except InfeasibleError:
            continue
        if "No even plan" in (why_uneven(plan, SolveSettings(**rules)) or ""):
            claims += 1
            assert all(plan.unfairness for plan in every_plan(problem, **rules)), seed
        reasons = why_left_out(plan, SolveSettings(**rules))
        assert tuple(reasons) == plan.left_out
        assert not any("has room" in reason for reason in reasons.values()), seed
    assert claims > 10


def test_each_task_that_is_left_out_has_its_reason():
    problem = Problem(
        [[5, 5, 6, 1, None, 4, 4]] * 2,
        people=["Ana", "Ben"],
        tasks=list("abcdefg"),
        max_load=[6, 9],
        max_tasks=[3, 1],
        priority=[1, 1, 2, 2, 2, 2, 2],
        skills={"Ana": ["SQL"]},
        needs={"d": ["SQLL"]},
        together=[["f", "g"]],
    )
    full = "Ana and Ben would go over their max load"
    pair = "Ana would go over their max load; Ben would go over their max tasks"
    assert why_left_out(solve(problem, partial=True), SolveSettings(partial=True)) == {
        "c": full,
        "d": "Nobody has the skill SQLL (the nearest is SQL)",
        "e": "Nobody can do it",
        "f": f"It goes with g, and {pair}",
        "g": f"It goes with f, and {pair}",
    }


def test_the_default_is_blamed_whenever_it_costs_fairness():
    blamed = 0
    for seed in range(40):
        rng = np.random.default_rng(seed)
        workload, existing = rng.integers(1, 9, (4, 4)), rng.integers(0, 1 + seed % 12, 4)
        plan = solve(Problem(workload, existing=existing))
        fairest = solve(Problem(workload, existing=existing, max_tasks=4))
        costs = fairest.unfairness < plan.unfairness
        assert bool(several_is_fairer(plan, SolveSettings())) == costs, seed
        blamed += costs
    assert 0 < blamed < 40


def test_a_half_staffed_task_blames_no_limit():
    copies = ["Drill (1 of 2)", "Drill (2 of 2)"]
    problem = Problem(
        [[2, 2], [None, None]], people=["Ben", "Ana"], tasks=copies, apart=[copies], max_load=2
    )
    (why,) = why_left_out(solve(problem, partial=True), SolveSettings(partial=True)).values()
    assert why == "It takes another person, and only Ben can do it now"
