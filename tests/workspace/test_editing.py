"""Edits to the Team page's tables."""

import math

import numpy as np
import pytest

from fairness import InputError, Problem
from fairness.model import what_if
from fairness.workspace import editing
from tests.brute import random_arguments
from tests.teams import TEAM


def test_people_are_renamed_removed_and_added_with_their_pins():
    problem = what_if.with_pin(what_if.with_pin(TEAM, "a", "Ana"), "b", "Ben")
    edits = {
        "edited_rows": {0: {"name": "Anna", "existing": "2"}},
        "deleted_rows": [1],
        "added_rows": [{"name": "Dev"}],
    }
    edited = editing.with_people(problem, editing.edited_rows(editing.people_table(problem), edits))
    assert (edited.people, edited.pinned) == (("Anna", "Cleo", "Dev"), {"a": "Anna"})
    assert edited.workload[2].tolist() == [6, 6, 5]
    assert (edited.existing.tolist(), edited.max_tasks.tolist()) == ([2, 0, 0], [1, 1, 1])


def test_tasks_are_edited_for_a_block_of_people_only():
    block = range(1, 3)
    edits = {
        "edited_rows": {0: {"1": None, "2": "9", "pin": "Cleo"}},
        "added_rows": [{"name": "d", "1": "5"}],
    }
    edited = editing.with_tasks(
        TEAM, editing.edited_rows(editing.tasks_table(TEAM, block), edits), block
    )
    np.testing.assert_array_equal(
        edited.workload[:, [0, 3]].T, [[2, math.nan, 9], [math.nan, 5, math.nan]]
    )
    assert edited.pinned == {"a": "Cleo"}


def test_an_unedited_table_is_the_same_problem():
    for seed in range(40):
        problem = Problem(**random_arguments(seed, several=bool(seed % 2)))
        block = editing.people_blocks(problem)[0]
        assert (
            editing.with_people(problem, editing.edited_rows(editing.people_table(problem), {}))
            == problem
        )
        assert (
            editing.with_tasks(
                problem, editing.edited_rows(editing.tasks_table(problem, block), {}), block
            )
            == problem
        )


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("x", math.nan),
        ("", math.nan),
        ("7,5", 7.5),
        ("1:30", 1.5),
        ("6 h", 6),
        ("1.234", 1.234),
        ("1 200", 1200),
    ],
)
def test_a_typed_cell_reads_as_it_would_in_a_file(typed, value):
    rows = editing.edited_rows(
        editing.tasks_table(TEAM, range(3)), {"edited_rows": {0: {"1": typed}}}
    )
    np.testing.assert_equal(editing.with_tasks(TEAM, rows, range(3)).workload[1, 0], value)


@pytest.mark.parametrize("typed", ["-3", "7o", "1,234", "90 min", "60%", "#REF!"])
def test_a_doubtful_typed_cell_is_refused_by_name(typed):
    rows = editing.edited_rows(
        editing.tasks_table(TEAM, range(3)), {"edited_rows": {0: {"1": typed}}}
    )
    with pytest.raises(InputError, match="for Ben and a"):
        editing.with_tasks(TEAM, rows, range(3))


def test_a_typed_percentage_is_a_share_of_the_teams_full_time():
    problem = Problem(TEAM.workload, availability=[40, 40, 20])
    edits = {"edited_rows": {1: {"availability": "60%"}}, "added_rows": [{"name": "Dev"}]}
    rows = editing.edited_rows(editing.people_table(problem), edits)
    assert editing.with_people(problem, rows).availability.tolist() == [40, 24, 20, 40]


def test_a_repeated_name_is_refused_by_row():
    rows = editing.edited_rows(editing.people_table(TEAM), {"edited_rows": {2: {"name": "Ana"}}})
    with pytest.raises(InputError, match="Rows 1 and 3 are both called Ana"):
        editing.with_people(TEAM, rows)
