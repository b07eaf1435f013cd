"""A proven plan's verdict names a tie-break only where it is open, and matters."""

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
