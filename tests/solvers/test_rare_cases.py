"""Paths that only large teams, unusual mixes of rules or searches that are cut short take."""

import itertools

import numpy as np
import pytest

from fairness import (
    GeneticSettings,
    InfeasibleError,
    InputError,
    Measure,
    Problem,
    evolve,
    frontier,
    random_problem,
    solve,
)
from fairness.model.changing import changed
from fairness.model.groups import copy_names
from fairness.model.plan import plan_from
from fairness.model.settings import SolveSettings
from fairness.solvers import goals, highs
from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths import transport
from fairness.solvers.fast_paths.one_each import exact, near
from fairness.solvers.general import method
from fairness.solvers.grid import common_step
from fairness.solvers.ties import another
from tests.brute import checked, random_mix
from tests.solvers.mixes import with_wishes

TRIO = Problem([[4, 4, 4]] * 3, people=["Ana", "Ben", "Cleo"], tasks=list("abc"), max_tasks=3)
LIFTS = copy_names("Lift", 2)


def middling(seed):
    """Too large to try every plan, with some of the rules that change the method."""
    rng = np.random.default_rng(seed)
    people, tasks = int(rng.integers(4, 13)), int(rng.integers(22, 50))
    sizes = rng.integers(1, rng.choice([4, 30, 1000]), (rng.choice([1, people]), tasks))
    given = {"workload": np.resize(sizes, (people, tasks))}
    if rng.random() < 0.4:
        given["preferences"] = rng.integers(0, 3, (people, tasks))
    if rng.random() < 0.3:
        nights = Measure("Nights", rng.integers(0, 2, tasks), limit=tasks // people + 1)
        given["measures"] = [nights]
    if rng.random() < 0.3:
        given["max_tasks"] = tasks // people + 1
    if rng.random() < 0.3:
        given["max_load"] = round(sizes.mean() * tasks / people * rng.uniform(0.7, 1.2))
    if rng.random() < 0.4:
        given["current"] = {
            f"Task {j + 1}": f"Person {rng.integers(people) + 1}" for j in range(tasks)
        }
    return Problem(**given)


def after(looks):
    """A `cancel` that gives in once it has been asked so many times."""
    asked = itertools.count()
    return lambda: next(asked) >= looks


@pytest.mark.parametrize(
    ("seed", "goal"), [(22, "lowest-peak"), (34, "lowest-peak"), (29, "lightest")]
)
def test_preferences_only_break_ties_in_a_larger_team(seed, goal):
    problem = middling(seed)
    plan = solve(problem, goal, time_limit=0.05)
    without = solve(changed(problem, preferences=None), goal, time_limit=0.05)
    checked(plan)
    figure = "total" if goal == "lightest" else "peak"
    assert getattr(plan, figure) == getattr(without, figure)
    assert plan.preference >= plan_from(problem, without.assignment).preference


def test_a_curve_of_moves_that_is_cut_short_has_no_plan_that_another_beats():
    plans = frontier(middling(42), against="moves", time_limit=0.1).plans
    for fewer, more in itertools.pairwise(plans):
        checked(more)
        assert fewer.moves < more.moves and fewer.unfairness > more.unfairness


@pytest.mark.parametrize(
    ("problem", "settings", "words"),
    [
        (
            Problem([[4, 4, 4, 4]] * 2 + [[None] * 4], even_counts=True),
            {},
            "Even counts give Person 3 1 task, but they can take only 0",
        ),
        (
            changed(TRIO, together=[["a", "b"]], pinned={"a": "Ben"}, max_load=[9, 7, 9]),
            {},
            r"a is pinned to Ben, and Ben would be 1 over their max load\.",
        ),
        (
            Problem([[1, 1], [None, None]], tasks=LIFTS, apart=[LIFTS], max_tasks=2),
            {},
            "Lift needs 2 different people, but only Person 1 can take it",
        ),
        (
            changed(TRIO, current={"a": "Ana"}, max_load=[9, 3, 3], workload=[[4, 1, 1]] * 3),
            {"rotate": True},
            "Ana may not repeat it",
        ),
    ],
    ids=["even counts", "a pin in a bundle", "a task for two", "rotation"],
)
def test_refusals(problem, settings, words):
    with pytest.raises(InfeasibleError, match=words):
        solve(problem, **settings)


def test_limits_on_moves_and_preference_that_must_both_give_way():
    problem = changed(TRIO, current=dict.fromkeys("abc", "Ana"), max_tasks=2, preferences=np.eye(3))
    with pytest.raises(InfeasibleError, match="so few moves and so much preference"):
        solve(problem, max_moves=0, min_preference=4)


def test_a_population_that_would_not_fit_in_memory_is_refused():
    problem = Problem([[1] * 5_000] * 2)
    with pytest.raises(InputError, match="population is too large"):
        evolve(problem, GeneticSettings(population=2_000))


def test_the_plan_to_compare_with_gets_more_time_if_it_needs_it(monkeypatch):
    best_plan, given = goals.Solver.best_plan, []

    def slow(solver, clock):
        given.append(clock.planned)
        if clock.planned < 5:
            raise TimeoutError
        return best_plan(solver, clock)

    monkeypatch.setattr(goals.Solver, "best_plan", slow)
    assert (goals.hungarian(TRIO, SolveSettings()).total, given) == (12, [3, 7])


def test_an_error_in_a_background_thread_reaches_the_search():
    with pytest.raises(ZeroDivisionError):
        Clock(1).wait_for(lambda: 1 / 0)


def test_amounts_on_no_grid_have_no_common_step():
    assert (common_step([0.5, 0.75]), common_step([0.5, 0.0])) == (0.25, 0)


def test_a_plan_that_breaks_a_rule_has_no_ties():
    plan = plan_from(changed(TRIO, max_tasks=1), dict.fromkeys("abc", "Ana"))
    assert another(plan, SolveSettings()) is None


def test_a_tie_leaves_nobody_else_without_a_wish():
    problem = Problem([[1] * 4] * 2, preferences=[[1, 1, 0, 0], [1, 1, 0, 0]])
    seen = [solve(problem)]
    while other := another(seen[-1], SolveSettings(), seen):
        seen.append(other)
    assert len(seen) == 4
    assert all(plan.assignment["Task 1"] != plan.assignment["Task 2"] for plan in seen)


def test_the_search_for_a_tie_can_be_cancelled():
    plan = solve(Problem([[5, 5, 1, 2]] * 2, tasks=[*LIFTS, "a", "b"], apart=[LIFTS]))
    assert another(plan, SolveSettings(), cancel=lambda: True) is None


def test_the_sparse_bound_of_large_matrices_equals_the_dense_one(monkeypatch):
    cells = near.NearCells(np.random.default_rng(0).random((40, 40)), np.ones(40))
    dense = cells.bound(0.5)
    monkeypatch.setattr(near, "DENSE_UP_TO", 0)
    assert cells.bound(0.5) == pytest.approx(dense, rel=1e-4)
    assert dense > 0


def test_the_lightest_plan_from_a_few_cells_is_the_lightest_from_all(monkeypatch):
    problem = changed(random_problem(10, 40, low=1, high=99, seed=0), max_tasks=4)
    lightest = solve(problem, "lightest", time_limit=0.1).total
    monkeypatch.setattr(transport, "ALL_CELLS", 0)
    monkeypatch.setattr(transport, "CELLS_PER_TASK", 1)
    plan = solve(problem, "lightest", time_limit=0.1)
    assert (plan.total, plan.proven) == (lightest, True)


def test_a_rounded_plan_for_many_tasks_keeps_the_cap_on_the_total(monkeypatch):
    monkeypatch.setattr(method, "MANY_TASKS", 0)
    problem = random_problem(15, 60, low=1, high=99, seed=0)
    plan = solve(problem, max_extra=0.05, time_limit=0.1)
    assert plan.total <= 1.05 * problem.workload.min(axis=0).sum()


def test_a_least_preference_is_refused_where_nobody_has_any():
    with pytest.raises(InfeasibleError, match="The most that the rules allow is 0"):
        solve(TRIO, min_preference=1)


def test_the_fewest_moves_are_found_where_the_relaxation_has_nothing_to_price():
    tasks = [f"Task {j + 1}" for j in range(60)]
    today = dict.fromkeys(tasks, "Person 1")
    problem = Problem([range(1, 61)] * 15, current=today, even_counts=True)
    with pytest.raises(InfeasibleError, match="Allow 56 moves"):
        solve(problem, max_moves=0, partial=True, time_limit=1)


@pytest.mark.parametrize(
    ("mix", "goal"),
    [
        (lambda: random_mix(150, several=False), "lowest-peak"),
        (lambda: with_wishes(32), "fairest"),
        (lambda: random_mix(252, several=True), "fairest"),
    ],
    ids=["peak", "ties", "leaving out"],
)
def test_a_search_that_is_cancelled_at_any_moment_claims_nothing_false(mix, goal):
    problem, rules = mix()
    best = solve(problem, goal, **rules)
    for looks in range(8):
        plan = solve(problem, goal, cancel=after(looks), **rules)
        checked(plan, **rules)
        assert plan.bound <= best.bound * (1 + 1e-9)
        assert not plan.proven or plan.bound == pytest.approx(best.bound)


def test_the_lightest_plan_is_kept_if_highs_gives_up(monkeypatch):
    problem = changed(random_problem(10, 40, low=1, high=99, seed=0), max_tasks=4)
    lightest = solve(problem, "lightest", time_limit=0.1).total
    monkeypatch.setattr(highs, "_run", lambda *_: False)
    plan = solve(problem, "lightest", time_limit=0.02)
    checked(plan)
    assert plan.bound <= lightest <= plan.total
    assert not plan.proven


def test_a_large_assignment_that_outlasts_the_time_leaves_the_plan_in_hand(monkeypatch):
    problem = random_problem(12, low=1, high=99, seed=0)
    fairest = solve(problem)

    def too_slow(*_):
        raise TimeoutError

    monkeypatch.setattr(exact, "match_in_time", too_slow)
    plan = solve(problem, time_limit=0.1)
    assert plan.bound <= fairest.unfairness <= plan.unfairness
    assert not plan.proven
