"""A proven plan's verdict names a tie-break only where it is open, and matters."""

import numpy as np
import pytest

from fairness import Problem, frontier, solve
from fairness.model.changing import changed
from fairness.model.plan import make_plan, owners
from fairness.model.settings import SolveSettings
from fairness.report.verdict import proof
from fairness.solvers.search import Search

TASKS = ["a", "b", "c", "d"]
LIST = Problem(
    [[1, 2, 3, 5]] * 2, people=["Ana", "Ben"], tasks=TASKS, current=dict.fromkeys(TASKS, "Ana")
)


@pytest.mark.parametrize(
    ("settings", "ending"),
    [
        (SolveSettings(), "is fairer, though one with fewer moves may exist."),
        (SolveSettings(rotate=True), "is fairer."),
        (SolveSettings("lightest"), "though a fairer one with as little may exist."),
    ],
)
def test_an_open_tie(settings, ending):
    assert proof(make_plan(LIST, owners(solve(LIST)), proven=True), settings).endswith(ending)


def test_wishes_break_a_tie_before_moves():
    wishing = changed(LIST, preferences={"Ben": {"a": 1}})
    plan = make_plan(wishing, owners(solve(wishing)), proven=True)
    assert proof(plan, SolveSettings()).endswith("one that meets more wishes may exist.")


def test_a_proven_curve_shows_that_fewer_moves_would_not_do(monkeypatch):
    monkeypatch.setattr(Search, "settled", False)
    for plan in frontier(LIST, against="moves").plans:
        assert proof(plan, SolveSettings(max_moves=plan.moves)).endswith("is fairer.")


def test_an_unproven_plan_is_set_beside_its_bound():
    plan = make_plan(LIST, np.array([0, 0, 1, 1]), bound=0.5)
    said = "can have an unfairness below 0.5, and this one has 12.5."
    assert proof(plan, SolveSettings()) == f"Best found, not proven: no plan {said}"
    limited = proof(plan, SolveSettings(max_moves=2), "that keeps your move")
    assert limited.endswith(f"no plan within these limits {said}")
