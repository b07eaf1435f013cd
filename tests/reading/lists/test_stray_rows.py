"""Rows of a list that are no tasks, lists in sections, and what is no reason to stop."""

import pytest

from fairness.workspace.importing.uploads import Imports
from tests.reading.helpers import as_bytes, notes, problem, reading, workbook

TOP = "Task,Hours,Owner\nPaint,3,Ana\nMow,1,Ben\n"
REST = "Sweep,2,Ana\nWeed,5,Ben\n"
TASKS = ("Paint", "Mow", "Sweep", "Weed")


def uploaded(text):
    imports = Imports()
    imports.waiting = imports.draft("list.csv", text.encode(), {})
    return imports


def tasks_of(imports):
    return imports.waiting.upload.reading.problem.tasks


@pytest.mark.parametrize(
    "row", ["=====,,", "----- May,,-----", "Task,Room,Owner", "Yard,Room,Owner"]
)
def test_rules_and_repeated_headings_are_left_out_with_a_note(row):
    text = f"Task,Room,Owner\nPaint,Hall,Ana\nMow,Lawn,Ben\n{row}\nSweep,Shed,Ana\nWeed,Bed,Ben"
    assert problem(text, unsized=1).tasks == TASKS
    assert "row 4" in notes(text, unsized=1)
    imports = uploaded(text)
    imports.keep_rows({3: True})
    assert len(tasks_of(imports)) == 5


@pytest.mark.parametrize("row", ["**** Fix the gate,4,Ana", "-----,4,Ana", "Task,4,Ana"])
def test_a_row_with_a_size_is_a_task(row):
    assert len(problem(f"{TOP}{row}\n{REST}").tasks) == 5


def test_a_last_row_that_adds_up_another_column_is_a_total():
    text = "Task,Votes,Hours\nPaint,4,3\nMow,2,1\nSweep,7,2\nWeed,1,5\nTotal of votes,{},"
    assert problem(text.format(14), people=2, unsized=1).tasks == TASKS
    assert len(problem(text.format(3), people=2, unsized=1).tasks) == 5


def test_the_dashboard_leaves_out_a_foot_and_asks():
    imports = uploaded(f"{TOP}{REST},,\n,,\nAna,,5 h\nBen,,6 h")
    assert tasks_of(imports) == TASKS
    assert imports.take(imports.waiting) is None


def test_tasks_after_a_gap_stay():
    assert tasks_of(uploaded(f"{TOP}{REST},,\n,,\nDust,2,")) == (*TASKS, "Dust")


def test_the_dashboard_joins_sections_and_asks():
    text = f"Indoors,,\n{TOP},,\nOutdoors,,\nTask,Hours,Owner\n{REST}"
    imports = uploaded(text)
    assert tasks_of(imports) == TASKS
    assert "2 sections" in imports.waiting.doubts[0]
    imports.change(cell_range="A2:C4")
    assert tasks_of(imports) == problem(text).tasks == TASKS[:2]


@pytest.mark.parametrize("second", [TOP, "Task,Owner,Hours\nSweep,Ana,2\nWeed,Ben,5"])
def test_the_same_tasks_again_and_other_columns_are_no_section(second):
    assert tasks_of(uploaded(f"{TOP},,\n{second}")) == TASKS[:2]


def test_the_only_column_that_could_name_owned_tasks_is_no_doubt():
    rows = ["Paint the hall,Ana", "Mow the lawn,Ben", "Sweep the shed,Ana", "Weed the bed,Ben"]
    assert not reading("\n".join(["Homma,Owner", *rows]), unsized=1).doubts
    rivals = [
        f"{row},{why}" for row, why in zip(rows, ("Old", "Long", "Dusty", "Wild"), strict=True)
    ]
    assert reading("\n".join(["Homma,Owner,Syy", *rivals]), unsized=1).doubts


def test_a_sheet_of_remarks_is_no_rival_to_a_list_with_owners():
    tasks = [["Task", "Owner"], ["Paint", "Ana"], ["Mow", "Ben"]]
    remarks = [[f"Remember rule {word}"] for word in "abcdefgh"]
    assert not reading(as_bytes(workbook(Work=tasks, Rules=remarks)), unsized=1).doubts


@pytest.mark.parametrize(
    ("heading", "cells"), [("Value", "High Low"), ("Week of completion", "12 15")]
)
def test_what_is_plainly_no_size_is_no_doubt(heading, cells):
    one, other = cells.split()
    imports = uploaded(f"Task,Owner,{heading}\nPaint,Ana,{one}\nMow,Ben,{other}\nWeed,Ben,{one}")
    assert not imports.waiting.reader.layout.having("workload")
    assert imports.take(imports.waiting)


def test_obsolete_work_is_finished():
    imports = uploaded("Task,Owner,Status\nPaint,Ana,Open\nMow,Ben,Open\nWeed,Ben,Obsolete")
    assert imports.take(imports.waiting).reading.problem.tasks == TASKS[:2]


def test_two_owners_joined_by_a_backslash_are_doubted_and_a_login_is_not():
    assert "one person each" in reading(f"{TOP}Sweep,2,Ana\\Ben").doubts[0]
    assert not reading(f"{TOP}Sweep,2,HQ\\cleo").doubts
