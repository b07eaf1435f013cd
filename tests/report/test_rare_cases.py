"""Sentences and tables for plans that are seldom met."""

import pytest

from fairness import Problem, frontier, random_problem, solve
from fairness.model.changing import changed
from fairness.model.plan import plan_from
from fairness.model.settings import SolveSettings
from fairness.report import tables
from fairness.report.choices import Choices
from fairness.report.compare import Comparison
from fairness.report.message import message
from fairness.report.reasons import several_is_fairer
from fairness.report.record import RecordCell, Standings, surplus_now
from fairness.report.story import Story

PAIR = Problem([[1, 2], [2, 3]], people=["Ana", "Ben"], tasks=["a", "b"])
# In PAIR, loads of 1 and 3, or of 2 and 2.
UNEVEN, EVEN = {"a": "Ana", "b": "Ben"}, {"a": "Ben", "b": "Ana"}


@pytest.mark.parametrize(
    ("workload", "owners", "price"),
    [
        ([[1, 2], [2, 3]], UNEVEN, "With no extra work, the unfairness stays at 2."),
        ([[1, 2], [2, 3]], EVEN, "With no extra work, all of the unfairness is removed."),
        ([[1, 2], [6, 3]], EVEN, "100% more total work, and none of the unfairness is removed."),
    ],
)
def test_the_price_where_nothing_is_paid_or_nothing_gained(workload, owners, price):
    problem = changed(PAIR, workload=workload)
    assert Comparison(plan_from(problem, owners), plan_from(problem, UNEVEN), "").price() == price


def test_a_lowest_peak_plan_off_the_frontier_has_its_own_verdict_and_settings():
    problem = random_problem(4, low=1, high=20, seed=236)
    choices = Choices(frontier(problem), solve(problem, "lowest-peak"))
    plan = choices.named["lowest-peak"]
    assert plan.peak < min(other.peak for other in choices.frontier.plans)
    assert choices.verdict(plan) == "Proven: no plan gives the busiest person less."
    assert choices.settings_for(plan, SolveSettings()).goal == "lowest-peak"


def test_a_handover_says_that_the_holder_is_unavailable():
    problem = changed(PAIR, current=UNEVEN, times={"a": "Mon 9-10"}, unavailable={"Ana": "Mon"})
    story = Story(plan_from(problem, EVEN), "Plan")
    assert "- a: to Ben (Ana is unavailable then)" in message(story)


def test_the_table_of_tasks_shows_who_has_each_today():
    table = tables.by_task(Story(plan_from(changed(PAIR, current=UNEVEN), EVEN), "Plan"))
    assert (list(table["Person"]), list(table["Today"])) == (["Ben", "Ana"], ["Ana", "Ben"])


def test_a_record_in_which_nobody_is_ahead():
    people = {who: [RecordCell(had=5, ahead=0)] for who in PAIR.people}
    assert Standings(["May"], people, "").headline() == "In May, everyone has had a fair share."


@pytest.mark.parametrize("thing", [None, "A measure that has been dropped"])
def test_only_work_and_measures_have_a_surplus(thing):
    assert surplus_now(changed(PAIR, carried=[1, 0]), thing) == {}


def test_several_tasks_each_is_not_advised_where_the_other_rules_then_allow_no_plan():
    plan = plan_from(PAIR, UNEVEN)
    assert several_is_fairer(plan, SolveSettings(min_preference=1)) is None
