"""Edits to the Team page's tables."""

import math
from functools import partial

import numpy as np
import pytest

from fairness import InputError, Measure, Problem
from fairness.model import what_if
from fairness.model.changing import changed, renamed
from fairness.model.problem import is_task_list, labelled
from fairness.workspace.editing.draft import TableDraft
from fairness.workspace.editing.people import people_table, with_people
from fairness.workspace.editing.rows import Row
from fairness.workspace.editing.slips import availability_slips, on_one_scale, skill_slips
from fairness.workspace.editing.task_cells import SIZE
from fairness.workspace.editing.tasks import people_blocks, tasks_table, with_tasks
from tests.brute import random_arguments
from tests.reading.test_saved import WARD
from tests.teams import TEAM

LIFTS = ("Lift (1 of 2)", "Lift (2 of 2)")
PAIRED = changed(WARD, apart={"Lift": LIFTS, "Noon": [*LIFTS, "=1+1"]})


def rows(table, edits, added):
    """`edits` gives a name's typed cells, or None to remove its row."""
    kept = [name for name in table.rows if edits.get(name, {}) is not None]
    return [Row(name, edits.get(name, {})) for name in kept] + [Row(None, new) for new in added]


def people(problem, edits, *added):
    return with_people(problem, rows(people_table(problem), edits, added))


def tasks(problem, edits, *added, block=None):
    return with_tasks(problem, rows(tasks_table(problem, block), edits, added), block)


def shown(table):
    return [column.label for column in table.columns if column.used]


def test_people_are_renamed_removed_and_added_with_their_pins():
    problem = what_if.with_pin(what_if.with_pin(TEAM, "a", "Ana"), "b", "Ben")
    edit = people(problem, {"Ana": {"name": "Anna", "existing": "2"}, "Ben": None}, {"name": "Dev"})
    edited = edit.problem
    assert (edited.people, edited.pinned) == (("Anna", "Cleo", "Dev"), {"a": "Anna"})
    assert edited.workload[2].tolist() == [6, 6, 5]
    assert (edited.existing.tolist(), edited.max_tasks.tolist()) == ([2, 0, 0], [1, 1, 1])
    assert (edit.people, edit.action) == ({"Ana": "Anna"}, "4 edits to the people")


def test_a_rename_changes_nothing_else_and_is_named():
    edit = people(PAIRED, {"Ana": {"name": "Anna"}})
    assert (edit.problem, edit.action) == (renamed(PAIRED, {"Ana": "Anna"}), "renaming Ana to Anna")
    edit = tasks(PAIRED, {"Bed 2": {"name": "Bed 3"}})
    assert (edit.problem, edit.tasks) == (renamed(PAIRED, tasks=edit.tasks), {"Bed 2": "Bed 3"})
    edit = tasks(PAIRED, {"Lift": {"name": "Hoist"}})
    assert edit.problem == renamed(PAIRED, tasks=edit.tasks) != PAIRED


def test_a_removed_name_can_be_taken_over_without_its_rules():
    edited = people(PAIRED, {"Ana": None, "007": {"name": "Ana"}}).problem
    assert (edited.pinned, edited.skills, edited.carried.any()) == ({}, {"Ana": ("IV",)}, False)
    edited = tasks(PAIRED, {"Bed 2": None, "Stock": {"name": "Bed 2"}}).problem
    assert (edited.pinned, edited.needs, edited.priority[-1]) == ({}, {}, 4)


def test_tasks_are_edited_for_a_block_of_people_only():
    edits = {"a": {"@Ben": "", "@Cleo": "9", "pinned": "cleo"}}
    edited = tasks(TEAM, edits, {"name": "d", "@Ben": "5"}, block=range(1, 3)).problem
    np.testing.assert_array_equal(
        edited.workload[:, [0, 3]].T, [[2, math.nan, 9], [math.nan, 5, math.nan]]
    )
    assert edited.pinned == {"a": "Cleo"}


def test_an_unedited_table_is_the_same_problem_and_so_is_one_typed_again():
    drawn = [Problem(**random_arguments(seed, several=bool(seed % 2))) for seed in range(40)]
    for problem in (*drawn, WARD, PAIRED):
        for edits in ({}, people_table(problem).rows):
            assert people(problem, edits).problem == problem
        for block in [people_blocks(problem)[0], *[None] * (problem in (WARD, PAIRED))]:
            assert tasks(problem, {}, block=block).problem == problem
            if problem in (WARD, PAIRED):
                edits = tasks_table(problem, block).rows
                assert tasks(problem, edits, block=block).problem == problem


def test_a_rule_has_a_column_only_once_it_is_used():
    assert shown(people_table(TEAM)) == ["Person", "Availability"]
    assert shown(tasks_table(TEAM, range(3))) == ["Task", "Ana", "Ben", "Cleo"]
    assert shown(people_table(PAIRED))[2:] == ["Max load", "Carried surplus", "Skills"]
    assert len(shown(tasks_table(PAIRED, None))) == 10


def test_a_surplus_is_shown_rounded_and_keeps_its_digits():
    nights = Measure("Nights", [1, 0], carried=[0, 2 / 3])
    problem = Problem([[1, 2]] * 2, people=["A", "B"], carried=[1 / 3, 13 / 3], measures=[nights])
    cells = people_table(problem).rows
    assert [cells["A"]["carried"], cells["B"]["carried"]] == ["0.333", "4.33"]
    assert cells["B"]["carried:Nights"] == "0.667"
    assert people(problem, cells).problem == problem


def test_a_list_stays_a_list_with_skills_and_a_forbidden_pair():
    assert is_task_list(PAIRED) and not is_task_list(TEAM)
    assert tasks_table(PAIRED, None).rows["Bed 2"]["barred"] == "Björn"
    edited = tasks(PAIRED, {"Bed 2": {"size": "6"}}, {"name": "Drip", "size": "2", "needs": "iv"})
    edited = people(edited.problem, {"007": {"skills": "IV, wounds"}}, {"name": "Dev"}).problem
    np.testing.assert_array_equal(
        edited.workload[:, [3, 6]].T, [[6, math.nan, 6, math.nan], [2, math.nan, 2, math.nan]]
    )
    assert is_task_list(edited) and edited.priority[-1] == 4
    freed = tasks(edited, {"Bed 2": {"barred": "", "needs": ""}}).problem
    assert freed.workload[:, 3].tolist() == [6] * 4


def test_a_task_for_several_people_has_one_row():
    row = tasks_table(PAIRED, None).rows["Lift"]
    assert (row["needed"], row["apart"]) == ("2", "Noon")
    edit = tasks(PAIRED, {"Stock": {"current": "ana, 007", "needed": "3"}, "Lift": {"needed": "1"}})
    copies = tuple(f"Stock ({place} of 3)" for place in (1, 2, 3))
    assert edit.problem.tasks == ("Lift", "Bed 1", "Bed 2", "=1+1", *copies)
    assert labelled(edit.problem, "apart") == {"Noon": ("Lift", "=1+1"), "Stock": copies}
    assert [edit.problem.current.get(copy) for copy in copies] == ["Ana", "007", None]
    assert edit.problem.priority[-3:].tolist() == [4, 4, 4]


def test_two_tasks_for_two_people_stay_together_pair_by_pair():
    edit = tasks(PAIRED, {"Lift": {"together": "A"}, "Stock": {"together": "a", "needed": "2"}})
    pairs = [(f"Lift ({k} of 2)", f"Stock ({k} of 2)") for k in (1, 2)]
    assert list(edit.problem.together[:2]) == pairs


def test_labels_and_priorities_are_typed_loosely():
    edit = tasks(
        PAIRED, {"Stock": {"together": "room 4", "apart": "noon; Night", "priority": "High"}}
    )
    assert edit.problem.together == (("Bed 1", "Bed 2", "Stock"),)
    assert labelled(edit.problem, "apart")["Noon"][-1] == "Stock"
    assert edit.problem.priority[-1] == 2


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
    edited = tasks(TEAM, {"a": {"@Ben": typed}}, block=range(3)).problem
    np.testing.assert_equal(edited.workload[1, 0], value)


@pytest.mark.parametrize("typed", ["-3", "7o", "1,234", "90 min", "60%", "#REF!", "1e99"])
def test_a_doubtful_typed_cell_is_refused_by_name(typed):
    with pytest.raises(InputError, match="for Ben and a"):
        tasks(TEAM, {"a": {"@Ben": typed}}, block=range(3))


@pytest.mark.parametrize(
    ("column", "typed", "said"),
    [
        ("name", "Bed 1", "Rows 2 and 5 are both called Bed 1"),
        ("name", "Lift (2 of 2)", "Two tasks would be called"),
        ("name", " ", "row 5 has no name"),
        ("size", "", "Stock has no workload"),
        ("current", "Anna", "Did you mean Ana"),
        ("pinned", "Ana, 007", "is for 1 person"),
        ("barred", "Ana, Björn, 007", "Nobody would be left"),
        ("needed", "1.5", "for Stock must be a whole number"),
        ("needed", "4", "only 3 people"),
        ("priority", "soon", "priority of Stock"),
    ],
)
def test_a_refusal_points_at_its_cell(column, typed, said):
    with pytest.raises(InputError, match=said) as caught:
        tasks(PAIRED, {"Stock": {column: typed}})
    assert (caught.value.place, caught.value.column) == (4, column)


def test_a_typed_percentage_is_a_share_of_the_teams_full_time():
    problem = Problem(TEAM.workload, people=TEAM.people, availability=[40, 40, 20])
    edited = people(problem, {"Ben": {"availability": "60%"}}, {"name": "Dev"}).problem
    assert edited.availability.tolist() == [40, 24, 20, 40]
    slipped = changed(TEAM, availability=[1, 60, 1])
    assert people(slipped, {"Ben": {"availability": "60%"}}).problem.availability[1] == 0.6


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ([1, 60, 1], [1, 0.6, 1]),
        ([1, 60, 0], [1, 0.6, 0]),
        ([40, 0.6, 40], [40, 24, 40]),
        ([80, 1, 60], [80, 100, 60]),
        ([1, 2, 3], None),
        ([40, 8, 0], None),
        ([1, 0.1, 1.2], None),
    ],
)
def test_mixed_scales_of_availability_are_questioned(given, meant):
    problem = changed(TEAM, availability=given)
    mended = [slip.mend(problem).availability.tolist() for slip in availability_slips(problem)]
    assert mended == ([meant] if meant else [])
    assert on_one_scale(problem.availability).tolist() == (meant or given)


def test_a_skill_that_nobody_has_is_named_with_the_nearest_spelling():
    assert not list(skill_slips(PAIRED))
    problem = changed(PAIRED, needs={"Bed 1": "wuonds, iv", "Stock": "Forklift"})
    near, far = skill_slips(problem)
    assert 'skill "wuonds", which is needed for Bed 1. Did you mean "wounds"?' in near.question
    assert near.mend(problem).needs["Bed 1"] == ("iv", "wounds")
    assert "Forklift" in far.question and far.mend is None


def test_changes_wait_behind_a_fault_and_take_effect_once():
    draft, table = TableDraft(), people_table(TEAM)
    ana, ben, _ = (row[0] for row in draft.view(table, table.columns)["rows"])
    changes = [
        {"n": 1, "row": ana, "column": "name", "text": "Anna"},
        {"n": 2, "row": "new1", "column": "name", "text": "Dev"},
        {"n": 3, "row": "new1", "column": "existing", "text": "lots"},
    ]
    sent = {"epoch": draft.epoch, "changes": changes}
    assert draft.receive(sent, partial(with_people, TEAM)) is None
    assert (draft.fault["row"], draft.fault["column"], draft.done) == ("new1", "existing", 0)
    changes += [changes[2] | {"n": 4, "text": "3"}, {"n": 5, "row": ben}]
    assert draft.receive(sent | {"epoch": "before Undo"}, partial(with_people, TEAM)) is None
    problem = draft.receive(sent, partial(with_people, TEAM)).problem
    assert (problem.people, problem.existing[-1]) == (("Anna", "Cleo", "Dev"), 3)
    changes.append({"n": 6, "row": ana, "column": "name", "text": "Anne"})
    edit = draft.receive(sent, partial(with_people, problem))
    assert (edit.people, edit.problem.people) == ({"Anna": "Anne"}, ("Anne", "Cleo", "Dev"))


def test_minutes_are_shown_as_on_a_clock_and_read_back():
    names = {"people": ["Ana", "Ben"], "tasks": ["Mop", "Oven"], "unit": "hours"}
    problem = Problem([[1 / 6, 25.5]] * 2, carried=[0.085, 0.001], **names)
    assert [row[SIZE] for row in tasks_table(problem, None).rows.values()] == ["0:10", "25:30"]
    assert [row["carried"] for row in people_table(problem).rows.values()] == ["0:05", "0.001"]
    edit = tasks(problem, {"Mop": {SIZE: "25:30"}, "Oven": {SIZE: "0:10"}})
    assert edit.problem.workload[0].tolist() == pytest.approx([25.5, 1 / 6])
    assert people(problem, {"Ana": {"availability": "0.5"}}).problem.carried[0] == 0.085
