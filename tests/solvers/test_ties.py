"""Seeds deal out ties differently, and `another` walks through them."""

import numpy as np
import pytest

from fairness import Problem, solve
from fairness.model.groups import copy_names
from fairness.model.plan import owners, ties_settled
from fairness.model.settings import GOALS, SolveSettings
from fairness.solvers.ties import another
from tests.brute import best_plan, every_owner, random_mix


@pytest.mark.parametrize("sizes", [[9, 1, 2], [9, 1, 1, 1], [99] + [1, 2, 3] * 10])
def test_each_person_can_draw_the_large_task(sizes):
    problem = Problem([sizes] * 3)
    assert {solve(problem, seed=seed).assignment["Task 1"] for seed in range(12)} == {
        *problem.people
    }


@pytest.mark.parametrize("several", [False, True])
def test_another_finds_every_tie_and_nothing_else(several):
    found = 0
    for seed in range(70):
        problem, rules = random_mix(seed, several)
        goal = GOALS[seed % 4]
        if not (plans := every_owner(problem, **rules)):
            continue
        best, key = best_plan(set(plans.values()), goal)
        plan, settings = solve(problem, goal, **rules), SolveSettings(goal, **rules)
        tied = {owner for owner, figures in plans.items() if key(figures) == key(best)}
        seen = [plan]
        while len(seen) < 6 and (new := another(seen[-1], settings, seen)):
            assert (new.proven, ties_settled(new)) == (True, True)
            seen.append(new)
        assert len({tuple(owners(plan)) for plan in seen} & tied) == min(len(tied), 6), seed
        found += len(seen) - 1
    assert found > 10


def test_swapping_two_copies_of_a_task_is_no_other_plan():
    copies = copy_names("Paper", 2)
    plan = solve(Problem([[3, 3]] * 2, tasks=copies, apart=[copies]))
    assert another(plan, SolveSettings()) is None


def test_a_large_list_has_another_plan():
    plan = solve(Problem(np.tile(np.random.default_rng(0).integers(1, 40, 300), (30, 1))))
    other = another(plan, SolveSettings())
    assert other.assignment != plan.assignment
    assert other.unfairness == pytest.approx(plan.unfairness)
