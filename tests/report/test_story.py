"""What is said about a plan."""

import pytest

from fairness import Measure, Problem, solve
from fairness.model.changing import changed
from fairness.model.groups import copy_names
from fairness.model.plan import make_plan, owners, plan_from
from fairness.model.settings import SolveSettings
from fairness.report import tables
from fairness.report.explaining.explanation import Explanation
from fairness.report.message import message
from fairness.report.options import options
from fairness.report.story import Story
from fairness.report.verdict import proof
from tests.teams import TEAM

LIST = Problem([[6, 3, 2, 1]] * 3, people=["Ana", "Ben", "Cleo"], tasks=list("abcd"), unit="hours")


def story(problem, **settings):
    return Story(
        solve(problem, **settings), "Fairest plan", lightest=solve(problem, "lightest", **settings)
    )


def test_a_list_is_not_compared_with_itself():
    told = story(LIST)
    assert told.headline() == "The fairest plan has loads from 3 to 6 hours."
    assert (told.other, told.aside()) == (None, "")
    assert not any(figure.change or figure.beside for figure in tables.key_figures(told))


def test_moves_and_forced_handovers_stand_apart_in_the_message():
    today = {"a": "Ana", "b": "Ana", "c": "Cleo"}
    problem = changed(LIST, current=today, availability=[1, 1, 0])
    told = Story(plan_from(problem, {"a": "Ana", "b": "Ben", "c": "Ben", "d": "Ben"}), "Plan")
    assert told.headline() == ("3 changes bring the busiest load from 9 to 6 hours.")
    assert message(told).split("\n\n") == [
        "Ana: 6 hours\n- a: 6",
        "Ben: 6 hours\n- b: 3\n- c: 2\n- d: 1",
        "Cleo (away)",
        "Moves:\n- b: from Ana to Ben",
        "Handovers:\n- c: to Ben (Cleo is away)\n- d: to Ben (no owner today)",
    ]


def test_minutes_that_no_short_decimal_shows_go_to_the_team_as_minutes():
    problem = changed(LIST, workload=[[1 / 6, 1.5, 4 / 3, 2]] * 3)
    told = Story(plan_from(problem, {"a": "Ana", "b": "Ben", "c": "Ben", "d": "Cleo"}), "Plan")
    assert message(told).split("\n\n")[:2] == [
        "Ana: 10 min\n- a: 10 min",
        "Ben: 2 h 50 min\n- b: 1 h 30 min\n- c: 1 h 20 min",
    ]


def test_a_part_timers_real_hours_come_first():
    problem = changed(LIST, availability=[0.6, 1, 1], max_load={"Ana": 6})
    told = Story(plan_from(problem, {"a": "Ana", "b": "Ben", "c": "Cleo", "d": "Cleo"}), "Plan")
    assert told.portions[0].text == "6 hours (10 scaled to full time)"
    assert told.aside().endswith("to 10 hours, scaled to full time.")
    busiest = tables.key_figures(told)[1]
    assert (busiest.value, busiest.scaled) == ("6", "10 scaled")
    table = tables.by_person(told)
    assert list(table) == ["Person", "Hours", "Load, scaled to full time", "Tasks"]


def test_a_task_for_several_people_is_shown_once():
    copies = copy_names("Paper", 2)
    table = tables.by_task(story(Problem([[3, 3]] * 2, tasks=copies, apart=[copies])))
    assert (list(table["Task"]), table["Person"][0].count("Person")) == (["Paper"], 2)


def test_what_is_left_out_is_counted_and_explained():
    told = story(changed(LIST, max_load=5), partial=True)
    assert told.shortfall() == "1 task is left out, 6 hours in all."
    assert [(task, "max load" in why) for task, why in told.left_out] == [("a", True)]


def test_an_open_tie_is_admitted():
    plan = solve(TEAM)
    assert proof(plan, SolveSettings()) == "Proven: no plan is fairer."
    unsettled = make_plan(TEAM, owners(plan), proven=True)
    assert proof(unsettled, SolveSettings()).endswith("though a lighter one may exist.")


def test_a_task_that_its_owner_may_no_longer_do_still_counts_today():
    today = {"Task 1": "Person 1", "Task 2": "Person 1", "Task 3": "Person 2"}
    listed = Story(solve(Problem([[5, None, 1], [5, 4, 1]], current=today)), "Plan")
    assert listed.headline() == "Handing out 1 task brings the busiest load from 9 to 5."
    # A matrix has lost the cell, so nothing is said of that person's load.
    matrix = Story(solve(Problem([[5, None, 2], [6, 4, 1]], current=today)), "Plan")
    assert (matrix.headline(), matrix.other_name) == (
        "Handing out 1 task evens out the team.",
        "Today's plan, less 1 task",
    )
    assert not any(figure.beside for figure in tables.key_figures(matrix))


def test_work_that_is_left_out_is_not_said_to_move():
    today = dict.fromkeys(["Task 1", "Task 2", "Task 3"], "Person 1")
    plan = solve(Problem([[4, 4, 4]] * 2, current=today, max_load=4), partial=True)
    told = Story(plan, "Plan")
    assert (told.headline()[:9], told.shortfall()) == ("2 changes", "1 task is left out.")


@pytest.mark.parametrize(
    ("availability", "names", "scaling"),
    [
        ([0.8, 0.4], ["Ana (80%)", "Ben (40%)"], "scaled to 80%"),
        ([1, 0.6], ["Ana", "Ben (60%)"], "scaled to full time"),
        ([100, 60], ["Ana", "Ben (60%)"], "scaled to full time"),
        ([40, 24], ["Ana", "Ben (24 of 40)"], "scaled to full time"),
        ([0.8, 0], ["Ana", "Ben (away)"], ""),
    ],
)
def test_availability_is_shown_as_it_was_given(availability, names, scaling):
    problem = Problem([[1, 2, 3]] * 2, people=["Ana", "Ben"], availability=availability)
    ana, ben = Story(solve(problem), "Plan").portions
    assert ([ana.name, ben.name], ben.scaling) == (names, scaling)


def test_the_list_and_the_message_have_times_marks_and_existing_work():
    times = {"a": ("2027-03-01 09:00", "2027-03-01 15:00")}
    nights = Measure("Nights", [1, 0, 0, 0])
    told = story(changed(LIST, times=times, measures=[nights], existing=[2, 0, 0]))
    first = tables.by_task(told).iloc[0]
    assert (first["When"], first["Marks"]) == ("Mon 1 Mar 09:00–15:00", "Nights")
    assert "- existing work: 2" in message(told)


def test_chores_without_sizes_are_counted_in_tasks():
    told = story(Problem([[1] * 3] * 2, people=["Ana", "Ben"], tasks=list("abc")))
    assert told.headline() == "The fairest plan has loads from 1 to 2 tasks."
    assert ": 2 tasks\n" in message(told) and "a: 1" not in message(told)


def test_todays_busiest_load_says_when_it_is_not_real_work():
    told = story(changed(LIST, current=dict.fromkeys("abcd", "Ana"), carried=[2, 0, 0]))
    assert tables.key_figures(told)[1].beside == "Today: 14 with surplus"


def test_beside_minutes_every_amount_of_work_is_in_hours_and_minutes():
    problem = changed(
        LIST, workload=[[1 / 6, 1.5, 0.75, 2]] * 3, availability=[0.5, 1, 1], carried=[0, 1 / 12, 0]
    )
    told = Story(plan_from(problem, {"a": "Ana", "b": "Ben", "c": "Ben", "d": "Cleo"}), "Plan")
    assert [part.text for part in told.portions] == [
        "10 min (20 min scaled to full time)",
        "2 h 15 min (2 h 20 min with carried surplus)",
        "2 h",
    ]
    assert "from 20 min to 2 h 20 min" in told.aside()
    assert told.surplus() == "Carried from earlier periods: Ben 5 min."


def test_the_reasons_and_the_menus_use_minutes_where_the_board_does():
    problem = changed(LIST, workload=[[1 / 6, 1.5, 0.75, 2]] * 3)
    plan = plan_from(problem, {"a": "Ana", "b": "Ben", "c": "Ben", "d": "Cleo"})
    assert options(plan, "c")[0].said == "Ana 10 min → 55 min; Ben 2 h 15 min → 1 h 30 min"
    said = " ".join(Explanation(plan, SolveSettings()).person("Ana").lines)
    assert "They get 10 min in 1 task: 1 h 18 min less" in said and "hours" not in said


def test_the_tasks_of_someone_away_rotate_too_and_are_still_theirs_today():
    today = {"a": "Ana", "b": "Ben", "c": "Cleo", "d": "Cleo"}
    plan = solve(changed(LIST, current=today, availability=[1, 1, 0]), rotate=True)
    told = Story(plan, "Plan", settings=SolveSettings(rotate=True))
    assert told.headline() == "4 tasks rotate."
    assert tables.by_task(told)["Today"].tolist() == list(today.values())


def test_a_task_without_an_owner_does_not_hide_that_the_team_gets_more_even():
    told = story(changed(LIST, current=dict.fromkeys("abc", "Ana"), carried=[1, 0, 0]))
    assert told.headline() == "3 changes make the team more even."
