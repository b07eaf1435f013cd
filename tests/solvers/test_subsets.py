"""Dynamic programming over sets of tasks agrees with trying every plan."""

import numpy as np
import pytest

from fairness import Measure, Problem, solve
from fairness.model.plan import ties_settled
from fairness.solvers import choose
from fairness.solvers.fast_paths import subsets
from tests.brute import random_mix
from tests.solvers.limits import inject, random_extras
from tests.solvers.mixes import with_measures, with_wishes
from tests.solvers.test_against_brute_force import awkward, check_goals, requests, seeds


@pytest.fixture
def subsets_first(monkeypatch, seed):
    """It gets a poor plan to beat, and every other time it uses prices."""
    monkeypatch.setattr(choose, "FAST_PATHS", [choose.SUBSETS, *choose.FAST_PATHS])
    monkeypatch.setattr(subsets, "tabu_search", lambda *_: None)
    monkeypatch.setattr(subsets, "FEW_LISTS", 0 if seed % 2 else 10_000)


def for_fairness(seed):
    return [request for request in requests(seed) if request["goal"] in ("fairest", "lightest")]


@seeds(24)
@pytest.mark.parametrize("mix", [with_measures, with_wishes])
def test_measures_and_wishes(seed, mix, subsets_first):
    problem, rules = mix(seed)
    check_goals(problem, for_fairness(seed), seed % 3, **rules)


@seeds(24)
def test_any_limit(seed, subsets_first, monkeypatch):
    problem, rules = random_mix(seed, several=True)
    inject(monkeypatch, *list(random_extras(problem, seed, **rules)))
    check_goals(problem, for_fairness(seed), seed % 3, **rules)


@seeds(12)
def test_task_lists_under_a_cap_on_moves(seed, subsets_first):
    rng, tasks = np.random.default_rng(seed), [f"T{n}" for n in range(6)]
    problem = Problem(
        np.tile(rng.integers(1, 9, 6), (3, 1)),
        people=["A", "B", "C"],
        tasks=tasks,
        availability=[1, 1, 0.5],
        current=dict(zip(tasks, rng.choice(["A", "B", "C"], 6).tolist(), strict=True)),
        measures=[Measure("Nights", rng.integers(0, 3, 6))],
    )
    check_goals(problem, [{"goal": "fairest"}], max_moves=seed % 5)


@seeds(4)
@pytest.mark.parametrize("kind", ["near a billion", "stand-ins", "tiny"])
def test_awkward_magnitudes(seed, kind, subsets_first):
    check_goals(awkward(seed, kind, (3, 6)), for_fairness(seed))


def three_terms(people, tasks):
    rng = np.random.default_rng(0)
    hours, term = rng.choice([20, 30, 45, 60, 37.5], tasks), rng.integers(3, size=tasks)
    measures = [Measure(f"Term {n}", hours * (term == n)) for n in range(3)]
    return Problem(np.tile(hours, (people, 1)), measures=measures)


@pytest.mark.parametrize("size", [(4, 10), (6, 18)])
def test_a_few_courses_in_three_terms_are_proven(size):
    assert ties_settled(solve(three_terms(*size)))


@pytest.mark.parametrize("limit", ["MOST_LISTS", "MOST_PAIRS", "MOST_FITTING"])
def test_giving_up_proves_nothing(limit, monkeypatch):
    monkeypatch.setattr(subsets, limit, 1)
    assert not solve(three_terms(4, 10), time_limit=0.1).proven
