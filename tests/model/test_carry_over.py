"""What a team's new list takes from the last, and what is said about the rest."""

import math

from fairness import Measure, Problem
from fairness.model.periods.carry_over import carry_over, without_fields
from fairness.model.periods.merging import Occasion


def team(tasks=("a", "b"), people=("Ana", "Ben"), **given):
    return Problem([[3] * len(tasks)] * len(people), people=people, tasks=tasks, **given)


def carried(old, new, needs=None):
    return carry_over(old, new, Occasion.NEXT_PERIOD, needs or {})


def test_a_date_stays_in_its_period_and_a_weekday_carries_over():
    assert not carried(team(times={"a": "2026-05-14 9-11"}), team())[0].times
    assert carried(team(times={"a": "Mon 9-11"}), team())[0].times == {"a": ((9, 11),)}


def test_only_a_real_rule_is_said_to_be_lost_where_tasks_share_a_name():
    nights = ("Night", "Night (2)")
    dated = {"Night": "2026-05-14", "Night (2)": "2026-05-15"}
    assert carried(team(nights, times=dated), team(nights))[1] == []
    assert carried(team(nights, times=dated, pinned={"Night": "Ana"}), team(nights))[1] == [
        "Rules on Night are dropped: several tasks share that name."
    ]


def test_a_new_lists_needs_count_once_the_team_brings_its_skills():
    problem, _ = carried(team(skills={"Ben": "SQL"}), team(), needs={"a": "SQL"})
    assert problem.needs == {"a": ("SQL",)} and math.isnan(problem.workload[0, 0])


def test_a_cap_in_hours_is_none_in_points():
    autumn = Measure("Autumn", [3, 0], limit=4, carried=[2, 0])
    (measure,) = carried(team(measures=[autumn], unit="hours"), team(unit="points"))[0].measures
    assert (measure.limit, measure.carried) == ((math.inf, math.inf), (0, 0))


def test_nothing_carries_over_to_people_who_were_all_away():
    new = team(people=["Ben"])
    assert carried(team(availability=[1, 0]), new) == (
        new,
        ["Everyone in this list was away, so nothing carries over."],
    )


def test_cleared_max_tasks_are_automatic_again():
    assert without_fields(team(max_tasks=2), ["max_tasks"]).max_tasks.tolist() == [1, 1]


def test_an_owner_that_comes_from_the_last_period_is_mentioned():
    problem, said = carried(team(current={"a": "Ana", "b": "Ben"}), team(current={"a": "Ana"}))
    assert problem.current["b"] == "Ben"
    assert said == ["This list has no owner for b, so today's plan takes the last period's."]


def test_a_priority_that_the_new_list_repeats_is_not_said_to_be_replaced():
    old, new = (team(priority={"a": "Low", "b": other}) for other in ("Lowest", "High"))
    assert carried(old, new)[1] == []


def test_caps_that_give_way_to_the_new_lists_are_mentioned():
    def ward(**limit):
        return team(measures=[Measure("Nights", {"a": 1}, limit=limit)])

    said = "The file has its own rules, in place of: the earlier caps on Nights."
    assert carried(ward(Ana=0, Ben=1), ward(Ana=0))[1] == [said]
    assert carried(ward(Ana=0), ward(Ana=0, Ben=1))[1] == []
