"""A floor on a person's work, from the library to the workbook."""

import io

import pytest

from fairness import InfeasibleError, InputError, Problem, read, solve
from fairness.model.plan import plan_from
from fairness.model.what_if import moved
from fairness.reading.saved.format import Saved
from fairness.saving.writer import storage_bytes
from fairness.workspace.editing.people import people_table, with_people
from fairness.workspace.editing.rows import Row


def team(**rules):
    return Problem([[5, 4, 2, 1]] * 2, people=["Ana", "Ben"], tasks=list("abcd"), **rules)


def test_the_floor_counts_existing_work_and_spares_whoever_is_away():
    assert solve(team(min_load={"Ana": 8})).loads == {"Ana": 8, "Ben": 4}
    assert solve(team(min_load={"Ana": 8}, existing={"Ana": 2})).loads == {"Ana": 8, "Ben": 6}
    assert solve(team(min_load=8, availability={"Ana": 0})).loads == {"Ben": 12}


def test_a_floor_that_cannot_be_reached_is_named():
    with pytest.raises(InfeasibleError, match="min load"):
        solve(team(min_load=7))
    plan = plan_from(team(min_load=6), {"a": "Ana", "d": "Ana", "b": "Ben", "c": "Ben"})
    with pytest.raises(InputError, match="Ana would carry 5, under their min load of 6"):
        moved(plan, "d", "Ben")


def test_min_hours_are_a_rule_for_people_and_an_estimate_for_tasks():
    people = read(io.BytesIO(b"Name,a,b,c,Min hours\nAna,1,2,3,4\nBen,2,2,1,"))
    assert (people.tasks, people.min_load.tolist()) == (("a", "b", "c"), [4, 0])
    tasks = read(io.BytesIO(b"Task,Min hours,Max hours\na,1,2\nb,3,5\nc,2,9"), people=2)
    assert (tasks.workload[0].tolist(), tasks.min_load.any()) == ([1, 3, 2], False)


def test_it_is_typed_saved_and_carried_over():
    problem = with_people(team(), [Row("Ana", {"min_load": "7.5"}), Row("Ben", {})]).problem
    assert people_table(problem).rows["Ana"]["min_load"] == "7.5"
    assert read(io.BytesIO(storage_bytes(Saved(problem)))) == problem == team(min_load=[7.5, 0])
    assert solve(problem).next_period().min_load.tolist() == [7.5, 0]
