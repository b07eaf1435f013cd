"""What is said and drawn about measures."""

import pytest

from fairness import Measure, Problem, solve
from fairness.charts.shares import share_bars
from fairness.model.plan import plan_from
from fairness.report.measures import standings
from fairness.report.story import Story
from fairness.report.wishes import more_to_be_had


def rota(sizes, nights, name="Nights", **rules):
    names = {"people": ["Ana", "Ben"], "tasks": list("abcde")[: len(sizes)], "unit": "hours"}
    return Problem([sizes] * 2, measures=[Measure(name, nights)], **names, **rules)


@pytest.mark.parametrize(
    ("anas", "headline"),
    [
        ("ab", "Everyone has 20 hours. That leaves Nights from 0 to 2."),
        ("ac", "Hours and Nights are even to within one task. Loads run from 17 to 23 hours."),
    ],
)
def test_the_answer_is_short_and_its_detail_follows(anas, headline):
    problem = rota([10, 10, 7, 7, 6], [1, 1, 0, 0, 0])
    plan = plan_from(problem, {task: "Ana" if task in anas else "Ben" for task in "abcde"})
    story = Story(plan, "Plan")
    assert f"{story.headline()} {story.aside()}" == headline


def test_shares_follow_availability_and_names_stay_text():
    problem = rota([4, 4, 4], [1, 1, 0], "<b>", availability=[1, 0.5])
    plan = plan_from(problem, {"a": "Ana", "b": "Ben", "c": "Ana"})
    hours, nights = standings(plan)
    assert (hours.fair.tolist(), hours.ahead.tolist()) == ([8, 4], [0, 0])
    assert nights.ahead.tolist() == pytest.approx([-1 / 3, 1 / 3])
    assert "even to within one task" in Story(plan, "Plan").headline()
    assert ("<b>" in share_bars(plan), "&lt;b&gt;" in share_bars(plan)) == (False, True)


def test_it_says_when_one_thing_cost_another():
    costly = Story(solve(rota([10, 10, 7, 7, 6], [1, 1, 0, 0, 0])), "Plan")
    assert costly.why_uneven()[0] == (
        "Evening out Nights has a price: otherwise the loads could be 20 each, not 17 to 23."
    )
    assert Story(solve(rota([8, 8, 8, 8], [1, 1, 1, 0])), "Plan").cost_of_measures == ""


def test_a_cost_says_when_its_figures_are_not_those_on_the_board():
    problem = rota([10, 10, 7, 7, 6], [1, 1, 0, 0, 0], availability=[1, 0.9])
    assert Story(solve(problem), "Plan").cost_of_measures.endswith(", scaled to full time.")
    pinned = rota([4] * 4, [1] * 4, pinned=dict.fromkeys("abcd", "Ana"), carried=[1, 0])
    assert Story(solve(pinned), "Plan").why_uneven()[0].endswith("0 to 17, with carried surplus.")


def test_more_wishes_say_what_they_cost_in_a_measure():
    problem = rota([4] * 4, [1, 1, 0, 0], carried=[1, 0], preferences={"Ana": {"a": 1, "b": 1}})
    plan = plan_from(problem, {"a": "Ana", "b": "Ben", "c": "Ana", "d": "Ben"})
    most = plan_from(problem, {"a": "Ana", "b": "Ana", "c": "Ben", "d": "Ben"})
    assert more_to_be_had(plan, most) == (
        "1 more wish can be met, with loads from 8 to 9, with carried surplus. "
        "That would leave Nights from 0 to 2."
    )
