"""The sweep along the curve of moves, and the exchanges that it is made of."""

import itertools

import numpy as np
import pytest

from fairness import InfeasibleError, Problem, frontier
from fairness.model.changing import changed
from fairness.model.settings import SolveSettings
from fairness.solvers.curves import cyclic_exchanges, moves
from fairness.solvers.curves.cyclic_exchanges import CyclicExchanges
from fairness.solvers.goals import Solver
from fairness.solvers.scoring import score
from tests.brute import checked, every_plan, random_mix


def started(seed):
    """A model under a mix of rules, without caps on the whole plan; and a plan that keeps them."""
    problem, rules = random_mix(seed, several=True)
    rules |= {"max_moves": None, "min_preference": None}
    try:
        solver = Solver(problem, SolveSettings(**rules))
        return solver.model, solver.valid_plan()
    except InfeasibleError:
        return None, None


def swapped(model, owner):
    """Every plan in which one task has another owner, or two tasks each other's."""
    for task, row in itertools.product(range(model.tasks), range(len(model.cells))):
        if row != owner[task]:
            yield np.where(np.arange(model.tasks) == task, row, owner)
    for pair in map(list, itertools.combinations(range(model.tasks), 2)):
        other = owner.copy()
        other[pair] = owner[pair[::-1]]
        if (other != owner).any():
            yield other


def test_the_best_swaps_are_the_best_of_all_that_keep_the_rules():
    for model, owner in map(started, range(120)):
        if model is None or (model.partial and model.measures):
            continue
        plans = np.array([owner, *swapped(model, owner)])
        scores, best = score(model, plans), {}
        for place in np.flatnonzero(scores.breaches == 0)[1:]:
            moved = scores.moves[place]
            best[moved] = min(best.get(moved, np.inf), scores.unfairness[place])
        exchanges = CyclicExchanges(model, np.random.default_rng(0))
        exchanges.start_from(owner)
        # Two people may also swap nothing for nothing.
        swaps = [swap for swap in exchanges.best_swaps() if (swap.owner != owner).any()]
        found = {swap.moves: swap.unfairness for swap in swaps}
        if best.get(exchanges.moves, np.inf) >= exchanges.unfairness - 1e-9:
            best.pop(exchanges.moves, None), found.pop(exchanges.moves, None)
        assert found == pytest.approx(best, abs=1e-9)


@pytest.mark.parametrize("most_people", [2, 100])
def test_cycles_keep_the_rules_and_lose_nothing_without_noise(most_people, monkeypatch):
    monkeypatch.setattr(cyclic_exchanges, "MOST_PEOPLE", most_people)
    for model, owner in map(started, range(120)):
        if model is None:
            continue
        exchanges = CyclicExchanges(model, np.random.default_rng(0))
        exchanges.start_from(owner)
        for noise in (50, 0, 0) * 3:
            before = exchanges.unfairness + 0.5 * exchanges.moves
            exchanges.start_from(owner := exchanges.best_cycles(0.5, noise, None))
            scores = score(model, owner[None])
            assert not scores.breaches[0]
            assert exchanges.unfairness == pytest.approx(scores.unfairness[0], abs=1e-9)
            assert noise or exchanges.unfairness + 0.5 * exchanges.moves <= before + 1e-9


@pytest.mark.parametrize("seed", range(40))
def test_a_swept_curve_keeps_the_rules_and_claims_no_more_than_it_knows(seed, monkeypatch):
    monkeypatch.setattr(moves, "_suits_sweep", lambda search: not search.model.preferences)
    monkeypatch.setattr(moves, "PASS_SHARE", 0)
    monkeypatch.setattr(moves, "FIRST_FEW", 0)
    problem, rules = random_mix(seed, several=True)
    plans = every_plan(problem, **rules)
    for plan in frontier(problem, against="moves", time_limit=0.3, **rules).plans if plans else ():
        found = checked(plan, **rules)
        rivals = [x for x in plans if x.left <= found.left and x.moves <= found.moves]
        least = min(x.unfairness for x in rivals)
        assert plan.bound <= least + 1e-9
        assert not plan.proven or found.unfairness == least


def test_a_large_team_passes_the_work_of_someone_away_along_a_chain():
    # Person n has tasks of n and 101 − n. The last is away, and has one task of 50, which only
    # comes to 1 each if everyone passes a task on and takes one that is larger by 1.
    sizes = [*range(1, 51), *range(100, 50, -1), 50]
    problem = Problem(np.tile(sizes, (51, 1)))
    holders = [*problem.people[:50] * 2, problem.people[50]]
    current = dict(zip(problem.tasks, holders, strict=True))
    problem = changed(problem, current=current, availability={problem.people[50]: 0})
    fairest = frontier(problem, against="moves", time_limit=4).plans[-1]
    assert fairest.unfairness <= 2
    assert fairest.moves <= 55
