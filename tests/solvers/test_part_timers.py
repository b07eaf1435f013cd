"""Each person counts by their availability, so that nobody's backlog shifts work between others."""

import numpy as np
import pytest

from fairness import Problem, solve
from fairness.model.plan import load_deviation, mean_load, owners


def test_a_colleagues_backlog_does_not_change_what_a_half_timer_gets():
    problem = Problem([[1] * 30] * 3, availability=[1, 1, 0.5], existing=[80, 0, 0])
    plan = solve(problem)
    # 20 hours at full time and 10 at half time. The mean is 110 hours over 2.5 people.
    assert (list(plan.loads.values()), mean_load(plan), plan.proven) == ([80, 20, 20], 44, True)
    assert plan.unfairness == pytest.approx(36**2 + 1.5 * 24**2)
    assert load_deviation(plan) == pytest.approx(np.sqrt(plan.unfairness / 2.5))


@pytest.mark.parametrize("seed", range(60))
def test_no_plain_transfer_from_a_busier_person_to_a_lighter_one_is_left_undone(seed):
    """A transfer is plain if the giver is still at least as busy as the taker afterwards."""
    rng = np.random.default_rng(seed)
    people = int(rng.integers(3, 6))
    sizes = rng.integers(1, 5, 6 * people)
    share = np.append([1, 1, 0.5], rng.choice([0.4, 0.6, 0.8, 1], people - 3))
    first = np.arange(people) == 0
    rule = {"existing": sizes.sum() * first} if seed % 2 else {"max_load": np.where(first, 2, 999)}
    plan = solve(Problem(np.tile(sizes, (people, 1)), availability=share, **rule))
    loads = np.array(list(plan.loads.values()))
    for size, giver in zip(sizes, owners(plan), strict=True):
        takers = (loads + size / share)[1:]
        assert (takers > loads[giver] - size / share[giver] + 1e-9).all()
