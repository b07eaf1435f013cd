"""The paper's matrices, and teams too large for brute force."""

import math

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from fairness import Problem, frontier, random_problem, read, solve
from fairness.model.plan import ties_settled
from fairness.reading.samples import sample
from fairness.solvers.building import build_model
from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths import transport
from fairness.solvers.fast_paths.one_each import exact as one_each
from fairness.solvers.fast_paths.one_each import matching, near
from fairness.solvers.general.relaxation import relax
from fairness.solvers.general.rounding import round_split, under_cap
from fairness.solvers.objective import Objective
from tests.brute import checked
from tests.solvers.teams import DATA, it_team_without_aisha, review_panel


@pytest.mark.parametrize(
    ("name", "options", "total", "unfairness"),
    [
        ("paper_10x10", {}, 474, 56.4),
        ("paper_10x10", {"goal": "lightest"}, 248, 415.6),
        ("paper_10x10", {"goal": "balanced"}, 261, 144.9),
        ("paper_20x20", {}, 786, 46.2),
        ("paper_20x20", {"goal": "lightest"}, 687, 530.55),
        ("paper_20x20", {"goal": "balanced"}, 693, 292.55),
        ("paper_20x20", {"max_extra": 0.05}, 714, 234.2),
        ("paper_20x20", {"max_extra": 0.1}, 754, 142.2),
    ],
)
def test_the_papers_matrices(name, options, total, unfairness):
    plan = solve(sample(name), **options)
    assert (plan.total, plan.unfairness, plan.proven) == (total, pytest.approx(unfairness), True)


def test_the_papers_frontiers():
    small, large = frontier(sample("paper_10x10")), frontier(sample("paper_20x20"))
    assert [(plan.total, round(plan.unfairness, 1)) for plan in small.plans] == [
        (248, 415.6), (249, 208.9), (255, 194.5), (260, 168.0), (261, 144.9),
        (357, 140.1), (457, 126.1), (461, 122.9), (474, 56.4),
    ]  # fmt: skip
    assert (len(large.plans), small.complete, large.complete) == (40, True, True)


def test_the_frontier_gives_its_corners_first():
    heard = []
    frontier(sample("paper_20x20"), progress=heard.append)
    totals, unfairness = np.array([(plan.total, plan.unfairness) for plan in heard[7].plans]).T
    assert len(totals) == 8
    assert (np.diff(np.diff(unfairness) / np.diff(totals)) > 0).all()


def test_an_unfinished_frontier_is_spread_out_and_says_so():
    heard = []
    problem = read(DATA / "team_8x40.csv")
    found = frontier(problem, time_limit=8, progress=heard.append, cancel=lambda: len(heard) >= 6)
    totals, unfairness = np.array([checked(plan)[:2] for plan in found.plans], dtype=float).T
    assert not found.complete
    assert (np.diff(totals) > 0).all()
    assert (np.diff(unfairness) < 0).all()
    assert np.diff(totals).max() < 0.7 * np.ptp(totals)


@pytest.mark.parametrize(
    ("team", "capped", "even_total"),
    [
        ("5x15", 1451.2, 300),
        ("8x40", 675.5, 752),
        ("15x100", 67285.3, 1785),
        ("30x300", 182441.9, 5189),
    ],
)
def test_teams_come_close_to_the_best_known(team, capped, even_total):
    problem = read(DATA / f"team_{team}.csv")
    people = len(problem.people)
    for max_extra, known in ((0.1, capped), (None, 0)):
        plan = solve(problem, max_extra=max_extra, time_limit=5)
        checked(plan)
        allowed = math.sqrt(known / people) + 0.0025 * plan.total / people
        assert math.sqrt(plan.unfairness / people) <= allowed
        assert plan.bound <= known + 0.05
    assert plan.total <= 1.02 * even_total


def test_a_long_task_list_is_as_even_as_whole_numbers_allow():
    sizes = np.random.default_rng(1).integers(1, 40, 1000, endpoint=True)
    plan = solve(Problem(np.tile(sizes, (20, 1))))
    heavier = sizes.sum() % 20
    assert heavier
    assert (plan.unfairness, plan.proven) == (pytest.approx(heavier * (20 - heavier) / 20), True)


def large_matrix(kind, rng, size=130):
    return {
        "uniform": rng.uniform(1, 100, (size, size)),
        "whole": rng.integers(1, 300, (size, size)).astype(float),
        "ties": rng.integers(1, 6, (size, size)).astype(float),
        "skewed": rng.lognormal(3, 1, (size, size)),
        "correlated": np.outer(rng.uniform(0.6, 1.4, size), rng.uniform(5, 60, size))
        * rng.uniform(0.8, 1.2, (size, size)),
    }[kind]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", ["uniform", "whole", "ties", "skewed", "correlated"])
def test_the_fast_paths_agree_with_the_plain_dense_search(kind, seed, monkeypatch):
    rng = np.random.default_rng(seed)
    workload = large_matrix(kind, rng, 160)
    rules, weight = {}, (0, 0.002, 0, 0.5)[seed]
    if seed >= 2:
        workload[rng.random(workload.shape) < 0.2] = np.nan
        workload = workload[:, :-3]
        rules = {"availability": rng.choice([1, 0.8], 160), "existing": rng.integers(0, 3, 160)}
    problem = Problem(workload, **rules)
    fast = solve(problem, weight=weight, time_limit=60)
    monkeypatch.setattr(one_each, "SPARSE_FROM", math.inf)
    monkeypatch.setattr(matching, "COARSE_FROM", math.inf)
    plain = solve(problem, weight=weight, time_limit=60)
    assert (fast.proven, plain.proven) == (True, True)
    assert (fast.unfairness, fast.total) == pytest.approx((plain.unfairness, plain.total), rel=1e-9)


@pytest.mark.parametrize("kind", ["uniform", "whole", "ties", "skewed", "correlated"])
@pytest.mark.parametrize("shares", [[1.0], [1, 0.8, 0.3]])
def test_the_quick_bound_never_exceeds_the_assignment(kind, shares, monkeypatch):
    monkeypatch.setattr(near, "DENSE_UP_TO", 0 if kind in ("uniform", "ties") else math.inf)
    workload = large_matrix(kind, np.random.default_rng(0))
    share = np.resize(shares, len(workload))
    cells = near.NearCells(workload, share)
    for level in np.linspace(0, np.quantile(workload, 0.99), 40):
        cost = share[:, None] * (workload - level) ** 2
        assert cells.bound(level) <= cost[linear_sum_assignment(cost)].sum() + 1e-9


@pytest.mark.parametrize("seed", range(5))
def test_count_limits_agree_with_an_assignment_on_copied_people(seed, monkeypatch):
    monkeypatch.setattr(transport, "ALL_CELLS", 0)
    workload = large_matrix("correlated", np.random.default_rng(seed), 60)[:15]
    copies = workload.repeat(5, axis=0)
    plan = solve(Problem(workload, max_tasks=5), "lightest")
    assert (plan.total, plan.proven) == (
        pytest.approx(copies[linear_sum_assignment(copies)].sum()),
        True,
    )


@pytest.mark.parametrize("shape", [(300, 300), (12, 90)])
@pytest.mark.parametrize("goal", ["fairest", "balanced", "lowest-peak"])
def test_without_time_there_is_still_a_plan_but_no_proof(shape, goal):
    plan = solve(random_problem(*shape, low=1, high=9999, seed=1), goal, time_limit=0)
    checked(plan)
    assert not plan.proven


def test_running_out_of_time_is_not_called_impossible():
    problem = Problem(read(DATA / "team_8x40.csv").workload, max_load=95)
    with pytest.raises(TimeoutError, match="may still exist"):
        solve(problem, time_limit=0)
    assert checked(solve(problem)).peak <= 95


@pytest.mark.parametrize("moves", [0, 1, 2, 3, 5])
def test_replanning_matches_or_beats_the_best_known(moves):
    problem, known = it_team_without_aisha()
    plan = solve(problem, max_moves=moves, time_limit=2)
    assert checked(plan, max_moves=moves).unfairness <= known[moves] + 5e-4
    assert plan.proven


@pytest.mark.parametrize("seed", range(3))
def test_reviewers_end_within_one_of_each_other(seed):
    plan = solve(review_panel(30, 100, seed), time_limit=5)
    assert checked(plan).peak - min(plan.loads.values()) <= 1


def test_the_lightest_even_plan_for_kinds_of_task():
    """The reference tries each level in turn, carrying the counts left from person to person."""
    rng = np.random.default_rng(4)
    acuity, patients = rng.integers(-3, 4, (5, 4)) + np.array([8, 14, 21, 29]), (6, 7, 6, 7)
    lists = np.array([x for x in np.ndindex(*(n + 1 for n in patients)) if 4 <= sum(x) <= 8])

    def is_met(level):
        left = {patients}
        for own in (lists[lists @ row == level] for row in acuity):
            left = {tuple(rest) for now in left for rest in now - own if rest.min() >= 0}
        return (0, 0, 0, 0) in left

    level = next(filter(is_met, range(250)))
    problem = Problem(acuity.repeat(patients, axis=1), min_tasks=4, max_tasks=8)
    plan = solve(problem, time_limit=1)
    assert (plan.unfairness, plan.total, ties_settled(plan)) == (0, 5 * level, True)


def test_a_large_overfull_sprint_keeps_the_most_urgent_and_the_most_tasks():
    sizes = np.random.default_rng(1).choice([1, 2, 3, 5, 8, 13], 300)
    ranks = np.arange(300) % 3
    plan = solve(Problem(np.tile(sizes, (30, 1)), max_load=45, priority=ranks), partial=True)
    fit = (np.sort(sizes[ranks == 2]).cumsum() <= 30 * 45 - sizes[ranks < 2].sum()).sum()
    assert checked(plan, partial=True).left == (0, 0, 100 - fit)
    assert ties_settled(plan)


def test_a_rounded_plan_just_over_a_cap_is_brought_under_it_at_little_cost():
    rng = np.random.default_rng(0)
    model = build_model(Problem(np.outer(rng.uniform(1, 2, 12), rng.uniform(2, 40, 500))))
    cap = 1.1 * model.work.min(axis=0).sum()
    guide = relax(model, Objective("unfairness", cap=cap), Clock(60))
    rounded = round_split(model, guide)
    tighter = model.task_work(rounded).sum() - 5
    repaired = under_cap(model, rounded, guide, tighter)
    assert model.task_work(repaired).sum() <= tighter
    assert 0 < (repaired != rounded).sum() < 25
