"""What is said and drawn about measures."""

import pytest

from fairness import Measure, Problem, solve
from fairness.charts.board import board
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


def test_a_cost_that_the_figures_hardly_show_is_not_named():
    # Ana and Ben could have 20 each, but the loads would only go from 17–23 to 17.1–22.9.
    workload = [[10, 10, 7, 7, 6]] * 2 + [[None] * 5] * 2
    nights = Measure("Nights", [1, 1, 0, 0, 0])
    problem = Problem(workload, measures=[nights], existing=[0, 0, 17.1, 22.9], max_tasks=5)
    plan = solve(problem)
    assert (plan.peak, Story(plan, "Plan").cost_of_measures) == (23, "")


def test_within_so_many_percent_is_never_too_few():
    problem = Problem([[62, 28]] * 2, availability=[1, 0.5], max_tasks=2)
    plan = plan_from(problem, dict(zip(problem.tasks, problem.people, strict=True)))
    assert "within 6.7% of" in Story(plan, "Plan").headline()  # 2 of 30
    problem = Problem([[54.8, 35.2]] * 2, availability=[1, 0.5], max_tasks=2)
    plan = plan_from(problem, dict(zip(problem.tasks, problem.people, strict=True)))
    assert "within 18% of" in Story(plan, "Plan").headline()  # 5.2 of 30 is 17.3%


@pytest.mark.parametrize("person", ["Ana", "Ben"])
def test_a_cap_of_no_nights_is_named_before_a_clash(person):
    problem = Problem(
        [[10, 10, 8]] * 2,
        people=["Ana", "Ben"],
        tasks=list("abc"),
        measures=[Measure("Nights", [1, 1, 0], limit={"Ben": 0})],
        apart=[["a", "c"], ["b", "c"]],
    )
    plan = plan_from(problem, {"a": "Ana", "b": "Ana", "c": "Ben"})
    reason = Story(plan, "Plan").explanation.person(person)
    assert reason.lines[-1].endswith("but Ben would go over their Nights limit.")
    assert (reason.only_theirs or reason.closed) == ("a", "b")


def test_a_night_that_is_left_out_names_a_cap_of_no_nights_before_a_clash():
    problem = Problem(
        [[10, 8, 8]] * 2,
        people=["Ana", "Ben"],
        tasks=list("abc"),
        measures=[Measure("Nights", [1, 0, 0], limit={"Ben": 0})],
        apart=[["a", "b", "c"]],
        max_tasks=3,
    )
    ((_, why),) = Story(plan_from(problem, {"b": "Ana", "c": "Ben"}), "Plan").left_out
    assert why.startswith("Ana ") and why.endswith("; Ben would go over their Nights limit")


def test_more_wishes_say_what_they_cost_in_a_measure():
    problem = rota([4] * 4, [1, 1, 0, 0], carried=[1, 0], preferences={"Ana": {"a": 1, "b": 1}})
    plan = plan_from(problem, {"a": "Ana", "b": "Ben", "c": "Ana", "d": "Ben"})
    most = plan_from(problem, {"a": "Ana", "b": "Ana", "c": "Ben", "d": "Ben"})
    assert more_to_be_had(plan, most) == (
        "1 more wish can be met, with loads from 8 to 9, with carried surplus. "
        "That would leave Nights from 0 to 2."
    )


def test_nights_that_are_even_only_with_a_surplus_say_so():
    nights = Measure("Nights", [1, 1, 0, 0], carried=[0, 2])
    problem = Problem([[8] * 4] * 2, people=["Ana", "Ben"], unit="hours", measures=[nights])
    story = Story(solve(problem), "Plan")
    assert [part.measure_texts for part in story.portions] == [["Nights 2"], ["Nights 0"]]
    assert story.aside() == "Everyone has 16 hours. That leaves Nights even, with carried surplus."


def test_a_mark_does_not_repeat_the_name_of_its_task():
    tasks = ["Night (2027-01-09)", "Night", "Night audit", "Day"]
    problem = Problem([[8] * 4] * 2, tasks=tasks, measures=[Measure("Night", [1, 1, 1, 0])])
    assert Story(solve(problem), "Plan").marks == {"Night audit": ["Night"]}


def test_a_cap_on_the_board_keeps_the_word_max_on_its_line():
    problem = Problem([[8, 8]] * 2, measures=[Measure("Nights", [1, 0], limit=3)])
    column = board(Story(solve(problem), "Plan"), set())["columns"][0]
    assert column["note"] == "max\N{NO-BREAK SPACE}Nights 3"


def test_a_move_by_hand_is_not_called_the_price_of_a_measure():
    problem = rota([10, 10, 7, 7, 6], [1, 1, 0, 0, 0])
    fairest = solve(problem)
    assert "has a price" in Story(fairest, "Plan").cost_of_measures
    by_hand = plan_from(problem, {"a": "Ana", "b": "Ben", "c": "Ana", "d": "Ana", "e": "Ana"})
    assert Story(by_hand, "Plan").cost_of_measures == ""
