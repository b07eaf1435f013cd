"""The record of closed periods: its figures, the surplus, reopening, removing and rotation."""

import io
import json
import random
from dataclasses import replace

import numpy as np
import pytest

from fairness import Measure, Problem
from fairness.charts.shares import record_bars
from fairness.cli import main
from fairness.model.changing import changed, renamed
from fairness.model.periods import record as records
from fairness.model.periods.record import WORK
from fairness.model.plan import plan_from
from fairness.model.today import rotated_out
from fairness.reading.next_period import closed, closing_name
from fairness.reading.reader import load
from fairness.reading.saved.format import Saved
from fairness.report.record import RecordCell, Standings, standings_in, surplus_now, things
from fairness.saving.writer import storage_bytes
from fairness.workspace import periods, plan_actions
from fairness.workspace.address import Address
from fairness.workspace.importing.arrival import ListIs, answer_question
from fairness.workspace.state import Selection
from fairness.workspace.workspace import Workspace
from tests.workspace.helpers import arrive, reloaded, start_next_period, upload
from tests.workspace.test_plan_actions import PEOPLE, holding, plan, settled


def week(*owners, **rules):
    """Tasks of 6, 3 and 3 hours, of which the first is a night."""
    rules = {"measures": [Measure("Nights", [1, 0, 0])], "max_tasks": 3} | rules
    problem = Problem([[6, 3, 3]] * 3, people=PEOPLE, tasks=list("abc"), unit="hours", **rules)
    return plan_from(problem, dict(zip("abc", owners, strict=True)))


def close(work, *owners):
    shown = plan_from(work.problem, dict(zip("abc", owners, strict=True)))
    periods.next_period(work, shown, rotate=False)


def sums(work, thing=WORK):
    found = standings_in(work.state.record, work.problem, thing)
    return [found.in_all(who).ahead for who in work.problem.people]


def test_the_record_has_who_had_what_against_a_fair_share():
    work = holding(week(*PEOPLE, preferences={"Ben": {"a": 1, "b": 1}}).problem)
    close(work, "Ana", "Ben", "Cleo")  # a fair share is 4
    work.edit(changed(work.problem, availability=[1, 1, 0]), "Cleo is away")
    close(work, "Ana", "Ana", "Ben")  # and here it is 6
    work = reloaded(work)
    found = standings_in(work.state.record, work.problem, WORK)
    assert found.people == {
        "Ana": [(6, 2), (9, 3)],
        "Ben": [(3, -1), (3, -3)],
        "Cleo": [(3, -1), None],
    }
    assert found.headline() == "Over 2 periods, Ana has had 5 hours more than a fair share."
    assert work.problem.carried.tolist() == [9, 0, 3]
    assert work.problem.measures[0].carried == pytest.approx((2, 0, 0.5))
    assert list(things(work.state.record, work.problem)) == ["Hours", "Nights", "Wishes met"]
    assert standings_in(work.state.record, work.problem, None).in_all("Ben").had == 1
    close_call = Standings(["May"], {"Ana": [RecordCell(4, 0.0476)]}, "hours")
    assert close_call.headline() == "In May, Ana has had 3 minutes more than a fair share."
    assert "May" not in record_bars(close_call, {}), "one period would only repeat the sum"
    assert "&lt;b&gt;" in record_bars(found._replace(periods=["<b>", "b"]), {})


@pytest.mark.parametrize(
    ("gaps", "bar", "said"),
    [
        ([1.25, -1.25], "+1.3", "Ana has had 1.3 hours more"),
        ([0.81, -2], "+0.8", "Ana has had 0.8 hours more"),
        ([1.31, 1.29], "+1.3", "Ana and Ben have each had 1.3 hours more"),
        ([0.04, -1], "0", "nobody has had much more"),
    ],
)
def test_the_headline_has_the_figure_of_the_bar(gaps, bar, said):
    people = {who: [RecordCell(9, gap)] for who, gap in zip(PEOPLE, gaps, strict=False)}
    found = Standings(["May"], people, "hours")
    assert found.headline() == f"In May, {said} than a fair share."
    assert f'"above">{bar}<' in record_bars(found, {})


def test_the_headline_names_what_it_counts():
    wishes = {"Ana": {"a": 1, "b": 1}, "Ben": {"a": 1}}
    work = holding(week(*PEOPLE, preferences=wishes).problem)
    close(work, "Ana", "Ana", "Ben")
    nights, met = (standings_in(work.state.record, work.problem, t) for t in ("Nights", None))
    assert nights.headline().endswith(" more than a fair share of Nights.")
    assert met.headline().endswith("Ana has had 1 more than a fair share of wishes met.")


def test_the_record_is_in_minutes_where_the_tasks_are():
    chores = Problem([[2, 1 / 3, 1 / 6]] * 3, people=PEOPLE, tasks=list("abc"), unit="hours")
    work = holding(chores)
    close(work, "Ana", "Ben", "Cleo")  # a fair share is 50 minutes
    found = standings_in(work.state.record, work.problem, WORK)
    assert found.headline().endswith("Ana has had 1 h 10 min more than a fair share.")
    surplus = surplus_now(work.problem, WORK)
    assert surplus == {"Ana": "1 h 50 min", "Ben": "10 min", "Cleo": "0 min"}
    bars = record_bars(found, surplus)
    assert "<b>20 min</b>" in bars and "−30 min" in bars


@pytest.mark.parametrize("seed", range(10))
def test_the_surplus_agrees_with_the_record_whoever_comes_and_goes(seed):
    draw, work = random.Random(seed), holding(week(*PEOPLE, availability=[1, 1, 0.5]).problem)
    for number in range(6):
        if draw.random() < 0.4:
            plan_actions.mark_away(work, plan(work), draw.choice(work.problem.people))
        present = [
            who
            for who in work.problem.people
            if work.problem.availability[work.problem.people.index(who)]
        ]
        shown = plan_from(work.problem, {task: draw.choice(present) for task in work.problem.tasks})
        owners = [*work.problem.people, *([f"New {number}"] if draw.random() < 0.4 else [])]
        rows = [f"t{number}{k},{draw.randint(1, 9)},{who}" for k, who in enumerate(owners)]
        start_next_period(work, shown, "\n".join(["Task,Hours,Owner", *rows]))
        if len(work.state.record) > 1 and draw.random() < 0.3:
            periods.remove(work, draw.choice(work.state.record).name)
        found = standings_in(work.state.record, work.problem, WORK)
        ahead = [found.in_all(p).ahead for p in work.problem.people]
        level = (work.problem.carried - ahead) / work.problem.availability
        assert (np.ptp(level), work.problem.carried.min()) == pytest.approx((0, 0), abs=1e-6)
        assert not records.is_edited(work.state.record, work.problem, WORK, {})


def test_a_cleared_surplus_stays_cleared_and_the_record_stays_true():
    work = holding(week(*PEOPLE).problem)
    close(work, "Ana", "Ana", "Ana")
    plan_actions.clear_surplus(work)
    close(work, "Ben", "Ana", "Cleo")
    work = reloaded(work)
    assert (work.problem.carried.tolist(), sums(work)) == ([0, 3, 0], [7, -2, -5])
    assert records.is_edited(work.state.record, work.problem, WORK, {})


def test_the_latest_period_can_be_reopened_and_any_removed():
    work = holding(week(*PEOPLE, times={"a": "Mon 9-12"}).problem)
    close(work, "Ana", "Ben", "Cleo")
    before = work.problem
    start_next_period(work, plan_from(before, dict.fromkeys("abc", "Ben")), "Task,Hours\nx,1\ny,2")
    periods.rename(work, "Period 2", "June")
    work = reloaded(work)
    periods.reopen(work)
    assert (work.problem, work.state.period, len(work.state.record)) == (before, "June", 1)
    assert set(work.selected.plan.assignment.values()) == {"Ben"}
    assert not periods.can_reopen(work)
    work.undo()
    periods.remove(work, "Period 1")
    assert work.problem.carried.tolist() == [0, 12, 0]
    periods.reopen(work)
    assert (work.problem.carried.any(), work.state.record) == (False, ())


def test_the_record_follows_a_new_name():
    work = holding(week(*PEOPLE).problem)
    close(work, "Ana", "Ben", "Cleo")
    work.edit(renamed(work.problem, {"Ana": "Anna"}), "renaming", people={"Ana": "Anna"})
    assert sums(work) == [2, -1, -1]


def test_past_its_limit_the_record_drops_periods_and_keeps_the_surplus(monkeypatch):
    monkeypatch.setattr(records, "MOST_PERIODS", 3)
    held = Saved(week(*PEOPLE).problem)
    for _ in range(5):
        held = closed(replace(held, plan=plan_from(held.problem, week(*PEOPLE).assignment)))
        held = load(io.BytesIO(storage_bytes(held))).saved
    assert [period.name for period in held.record] == ["Period 3", "Period 4", "Period 5"]
    assert held.problem.carried.tolist() == [15, 0, 0]


CHORES, FOUR = ["Bins", "Dishes", "Floor", "Post"], ["Ana", "Ben", "Cleo", "Dev"]


@pytest.mark.parametrize("seed", range(3))
def test_four_people_have_each_done_four_chores_after_four_periods(seed, tmp_path, capfd):
    work, done = holding(Problem(np.ones((4, 4)), people=FOUR, tasks=CHORES, max_tasks=4)), set()
    work.set_settings(seed=seed)
    for _ in range(4):
        done |= plan(work).assignment.items()
        periods.next_period(work, plan(work), rotate=True)
        work = reloaded(work)
    assert len(done) == 16

    chores, last, done = tmp_path / "chores.csv", tmp_path / "last.xlsx", set()
    chores.write_text("Task,Hours\n" + "".join(f"{chore},1\n" for chore in CHORES))
    flags = ["--people", ",".join(FOUR)]
    for _ in range(4):
        assert (
            main(["solve", *map(str, [chores, *flags, "--seed", seed, "--json", "--out", last])])
            == 0
        )
        done |= json.loads(capfd.readouterr().out)["plan"]["assignment"].items()
        flags = ["--current", last, "--next-period", "--rotate"]
    assert len(done) == 16


def test_a_renamed_person_is_known_by_the_name_that_the_tracker_still_has():
    work = Workspace(Address())
    upload(work, "Task,Hours,Owner\na,1,Ana\nb,5,Ben\nc,1,Cleo")
    names = {"Ben": "Benjamin"}
    work.edit(renamed(work.problem, names), "renaming Ben", people=names)
    for first, second, third in ("def", "ghi"):
        work = reloaded(work)
        plan(work)
        text = f"Task,Hours,Owner\n{first},1,Ana\n{second},1,Ben\n{third},1,Dev"
        assert upload(work, text).people == ("Ana", "Benjamin", "Cleo", "Dev")
        assert work.problem.current[second] == "Benjamin" and work.problem.carried[1] > 0
    unmoved = plan_from(work.problem, work.problem.current)
    assert work.state.file.own_list.written(unmoved)[0].data == text.encode()


def test_the_question_says_so_when_the_period_that_ends_has_no_plan():
    work = holding(changed(week(*PEOPLE).problem, max_load=4, current={"b": "Ana"}))
    question = arrive(work, "Task,Hours,Owner\nx,1,Ana\ny,1,Ben\nz,1,Cleo")
    assert question.effect(ListIs.NEXT_PERIOD) == (
        "No plan was found for Team, so the record gets only the tasks that have an owner: 1 of 3."
    )


def test_what_carries_over_names_the_surplus_and_the_caps_of_a_measure():
    nights = Measure("Nights", [1, 0, 0], limit={"Cleo": 0})
    shown = week("Ben", "Ana", "Ana", measures=[nights], rest=11, unavailable={"Ana": "Fri"})
    work = holding(shown.problem)
    work.hold(Selection(shown, "Plan", ""))
    question = arrive(work, "Task,Hours,Owner\nx,1,Ana\ny,1,Ben\nz,1,Cleo")
    surplus = "Ana 6 hours and Ben 6 hours; in Nights, Ben 1"
    assert {item.text for item in question.items(ListIs.NEXT_PERIOD)} == {
        f"The surplus: {surplus}",
        "Evening out Nights, with the caps on Nights",
        "A rest of 11 hours between tasks",
        "The time off of Ana",
        "The max tasks of Ana, Ben and Cleo",
    }
    answer_question(work, ListIs.NEXT_PERIOD)
    assert settled(work).story.surplus() == f"Carried from earlier periods: {surplus}."


def test_an_absence_in_a_period_that_was_begun_without_a_list_outlasts_that_list():
    work = holding(week(*PEOPLE).problem)
    shown = plan_from(work.problem, dict(zip("abc", PEOPLE, strict=True)))
    plan_actions.mark_away(work, shown, "Cleo")
    periods.next_period(work, plan(work), rotate=False, still_away=["Cleo"])
    problem = upload(work, "Task,Hours,Owner\nx,1,Ana\ny,1,Ben")
    assert problem.availability.tolist() == [1, 1, 0]


def test_a_period_that_was_started_days_ago_is_over_when_a_list_arrives():
    work, later = holding(week(*PEOPLE).problem), "Task,Hours,Owner\nx,1,Ana\ny,2,Ben"
    close(work, *PEOPLE)
    assert arrive(reloaded(work), later).likely is ListIs.NEWER_LIST
    work.amend(begun_at=work.state.begun_at - 3 * 86_400)
    assert arrive(reloaded(work), later).likely is ListIs.NEXT_PERIOD


def chores(*had):
    tasks = ["Bins (1)", "Bins (2)", "Floors", "Windows"]
    current = dict(zip(tasks, had, strict=True))
    return Problem(np.ones((4, 4)), people=list("ABCD"), tasks=tasks, current=current, max_tasks=4)


def test_another_copy_of_last_weeks_chore_is_a_repeat():
    assert rotated_out(chores(*"ABCD"))[:, :2].tolist() == [[True] * 2] * 2 + [[False] * 2] * 2
    last = chores(*"ABCD")
    record = closed(Saved(last, plan=plan_from(last, last.current))).record
    assert records.for_rotation(last, record).preferences[0].tolist() == [-1, -1, 0, 0]


def test_a_repeated_chore_is_not_heaped_on_the_only_person_who_did_not_have_it():
    problem = changed(chores(*"ABCD"), availability=[1, 1, 1, 0])
    assert rotated_out(problem)[:2, :2].tolist() == [[True, False], [False, True]]


def test_a_surplus_of_no_minutes_is_not_said_to_carry_over():
    chores = Problem([[2, 1 / 3, 0.333333]] * 3, people=PEOPLE, tasks=list("abc"), unit="hours")
    work = holding(chores)
    work.hold(Selection(plan_from(chores, dict(zip("abc", PEOPLE, strict=True))), "Plan", ""))
    question = arrive(work, "Task,Hours,Owner\nx,20 min,Ana\ny,1,Ben\nz,1,Cleo")
    texts = [item.text for item in question.items(ListIs.NEXT_PERIOD)]
    assert "The surplus: Ana 1 h 40 min" in texts


@pytest.mark.parametrize(
    ("title", "period", "name"),
    [
        ("sprint-12.csv", "Period 2", "sprint-12"),
        ("sprint-12 - Period 2 - plan.xlsx", "Period 2", "Period 2"),
        ("Support - team (1).xlsx", "", "Period 1"),
    ],
)
def test_a_period_is_named_after_its_list_but_not_after_a_downloaded_workbook(title, period, name):
    assert closing_name(Saved(week(*PEOPLE).problem, title=title, period=period)) == name
