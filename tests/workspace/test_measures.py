"""Measures on the dashboard: ticked, edited, saved and carried over."""

import io
import json
import math

import openpyxl
import pytest

from fairness import InputError, Measure, Problem, read
from fairness.cli import main
from fairness.model.plan import plan_from
from fairness.model.what_if import crowded_groups
from fairness.reading.saved.format import Saved
from fairness.report.message import message
from fairness.report.story import Story
from fairness.saving.writer import storage_bytes, workbook_bytes
from fairness.workspace.address import Address
from fairness.workspace.editing import measures
from fairness.workspace.editing.people import people_table, with_people
from fairness.workspace.editing.rows import Row
from fairness.workspace.editing.tasks import tasks_table, with_tasks
from fairness.workspace.snapshot import saved
from fairness.workspace.workspace import Workspace
from tests.workspace.helpers import reloaded, start_next_period, upload

WEEK = """Duty,Hours,Room,Shift,Weekend,Diagnosis,Owner
a,8,North,Day,,flu,Ana
b,10,South,Night,yes,gout,Ana
c,6,East,Day,yes,mumps,Ben
d,9,West,Night,,cold,Ben
"""


@pytest.fixture
def work():
    work = Workspace(Address())
    upload(work, WEEK)
    return work


def names(work):
    return [measure.name for measure in work.problem.measures]


def today(work):
    return plan_from(work.problem, work.problem.current)


def test_the_offers_outlast_a_reload_and_a_tick_can_be_taken_back(work):
    offered = ["Shift", "Weekend", "Number of tasks"]
    work = reloaded(work)
    assert [choice.label for choice in measures.choices(work)] == offered
    before = work.problem
    measures.tick(work, offered)
    work = reloaded(work)
    assert [choice.label for choice in measures.choices(work) if choice.names] == offered
    assert names(work) == ["Day", "Night", "Weekend", "Number of tasks"]
    measures.tick(work, [])
    assert work.problem == before


def test_a_list_with_nothing_to_offer_has_no_row():
    work = Workspace(Address())
    assert measures.choices(work) == []
    upload(work, "Task,Hours,Owner\na,1,Ana\nb,2,Ben")
    assert measures.choices(work) == []


def test_importance_caps_and_summing_hours(work):
    measures.tick(work, ["Shift"])
    measures.set_importance(work, measures.choices(work)[0], "More")
    measures.set_sums_work(work, measures.choices(work)[0], True)
    measures.set_limit(work, "Night", None, 19)
    measures.set_limit(work, "Night", "Ben", None)
    assert work.problem.measures[1] == Measure(
        "Night", [0, 10, 0, 9], limit=[19, math.inf], carried=[0, 0], importance=4
    )
    rows = [Row(task, {"size": "12"} if task == "b" else {}) for task in work.problem.tasks]
    assert with_tasks(work.problem, rows, None).problem.measures[1].amounts == (0, 12, 0, 9)


def test_the_team_page_edits_amounts_and_limits(work):
    measures.tick(work, ["Number of tasks"])
    measures.add_blank(work, "Lifts")
    with pytest.raises(InputError, match="called Lifts already"):
        measures.add_blank(work, "lifts")
    rows = [Row("a", {"amounts:Lifts": "yes"}), Row("d", {"name": "z", "amounts:Lifts": "2.5"})]
    edit = with_tasks(work.problem, [*rows, Row(None, {"name": "new", "size": "1"})], None)
    people = [Row("Ben", {"limit:Lifts": "3"}), Row(None, {"name": "Cleo"})]
    work.edit(with_people(edit.problem, people).problem, "editing")
    counted, lifts = work.problem.measures
    assert (counted.amounts, lifts.amounts, lifts.limit) == ((1, 1, 1), (1, 2.5, 0), (3, math.inf))
    assert tasks_table(work.problem, None).rows["z"]["amounts:Lifts"] == "2.5"
    assert people_table(work.problem).rows["Ben"]["limit:Lifts"] == "3"
    with pytest.raises(InputError, match="Lifts of a is not a number"):
        with_tasks(work.problem, [Row("a", {"amounts:Lifts": "-1"})], None)
    for labels in ([], ["Lifts"]):
        measures.tick(work, labels)
    assert work.problem.measures[0].amounts == lifts.amounts


def test_a_crowded_group_can_be_spread():
    apart = {"Isolation yes": list("abc"), "Pair": list("cd")}
    work = Workspace(Address())
    work.open_blank(Problem([[1, 2, 3, 4]] * 2, tasks=list("abcd"), apart=apart))
    assert crowded_groups(work.problem) == ["Isolation yes"]
    measures.spread_groups(work)
    assert (work.problem.apart, names(work)) == ((("c", "d"),), ["Isolation"])
    assert work.problem.measures[0].amounts == (1, 1, 1, 0)


def test_every_new_term_is_saved():
    problem = Problem(
        [[8, 6, 4]] * 2,
        people=["Ana", "=Ben"],
        tasks=["a", "b", "c"],
        measures=[
            Measure("load", [0.1, 0, 3], limit={"Ana": 0}, carried=[0, 1.5], importance=0.25),
            Measure("Apart 2", {}),
        ],
        preferences=[[1, -2.5, 0], [0, 0, 3]],
        times={"a": "Mon/Wed 9-10:50 (term: Autumn)", "c": "Sun 22:00-06:00"},
        rest=11,
        unavailable={"=Ben": "Fri; Mon 9-12"},
    )
    assert read(io.BytesIO(storage_bytes(Saved(problem)))) == problem


def test_the_team_sees_every_measure_and_no_unused_column(work):
    measures.tick(work, ["Shift", "Weekend"])
    held = saved(work)
    story = Story(today(work), "Plan", places=held.columns.places())
    lines = message(story).splitlines()
    assert lines[0] == "Ana: 18 hours, Day 1, Night 1, Weekend 1"
    assert lines[2] == "- b (South, Night, Weekend): 10"
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes(held, story)))
    page = [tuple(cell for cell in row if cell is not None) for row in book["Plan"].values]
    assert ("Ana", 18, 1, 1, 1, "a", 8, "North, Day") in page
    assert next(book["Other columns"].values) == ("Task", "Room", "Shift", "Weekend")


NEXT = "Duty,Hours,Shift,Weekend,Owner\nb,8,Day,,Ana\ne,8,Day,yes,Ben\nf,8,Late,,Ben"


def test_the_next_list_is_evened_in_the_same_columns_by_command_too(work, tmp_path, capfd):
    measures.tick(work, ["Shift", "Number of tasks"])
    measures.set_limit(work, "Night", "Ben", 1)
    plan = plan_from(work.problem, dict(zip("abcd", ["Ben", "Ana", "Ana", "Ana"], strict=True)))
    last, tasks, out = (tmp_path / name for name in ("last.xlsx", "new.csv", "next.xlsx"))
    last.write_bytes(workbook_bytes(saved(work), Story(plan, "Plan")))
    start_next_period(work, plan, NEXT)
    found = {m.name: (m.amounts, m.carried) for m in work.problem.measures}
    assert found == {
        "Day": ((1, 1, 0), (0, 0)),
        "Night": ((0, 0, 0), (2, 0)),
        "Number of tasks": ((1, 1, 1), (2, 0)),
        "Late": ((0, 0, 1), (0, 0)),
    }
    assert work.problem.measures[1].limit == (math.inf, 1)
    tasks.write_text(NEXT)
    flags = ["--current", last, "--next-period", "--json", "--out", out]
    assert main(["solve", *map(str, [tasks, *flags])]) == 0
    assert list(json.loads(capfd.readouterr().out)["plan"]["measures"]) == list(found)
    assert read(out) == work.problem


def test_a_cap_for_everyone_does_not_raise_a_lower_one(work):
    measures.tick(work, ["Shift"])
    measures.set_limit(work, "Night", "Ben", 0)
    for most, limits in [(2, (2, 0)), (3, (3, 0)), (None, (math.inf, 0))]:
        measures.set_limit(work, "Night", None, most)
        assert work.problem.measures[1].limit == limits
        assert measures.limit_of(work.problem, "Night", None) == most
        assert measures.lower_limits(work.problem, "Night") == "Lower caps stay: Ben 0."
    measures.set_limit(work, "Night", "Ben", 2)
    measures.set_limit(work, "Night", None, 1)
    assert work.problem.measures[1].limit == (1, 1)
    assert measures.lower_limits(work.problem, "Night") == ""
