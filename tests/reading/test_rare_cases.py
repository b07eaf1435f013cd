"""Tables and cells that are seldom met: each is read, doubted or refused."""

import io

import numpy as np
import openpyxl
import pytest

from fairness.model.times.tokens import with_each_month
from fairness.reading.saved import format as saved
from fairness.reading.saved.format import Saved
from fairness.saving.writer import storage_bytes
from tests.reading.helpers import (
    CLEAN,
    ROWS,
    TEAM,
    as_bytes,
    notes,
    problem,
    refusal,
    workbook,
)
from tests.reading.test_times import listed, times_of

LIST = "Task,Hours\nAudit,5\nBilling,3\n"
SHARES = "Name,a,b,Availability\nAna,1,2,{}\nBen,2,1,{}"


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        ("Name;a;b\nAna;1.5;2,5\nBen;2;1", {}, "a decimal point and some a decimal comma"),
        (SHARES.format("8 h", "240 min"), {}, "all were converted to hours"),
        (as_bytes(workbook(Team=ROWS)), {"separator": ";"}, "needs no encoding or separator"),
        ("1,1,5\n1,2,6\n2,1,7\n2,2,4\n3,1,8\n3,2,9", {}, "may be a long table"),
    ],
    ids=["two decimal marks", "two units of time", "needless option", "long table"],
)
def test_notes(content, options, words):
    assert words in notes(content, **options)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"content": CLEAN, "column": 2}, "column must be a heading or a column's letter, not 2"),
        ({"content": SHARES.format(1, 1), "people": "Ana (50%), Ben"}, "Keep one"),
        ({"content": "Name,a,b,Max load\nAna,1,2,30 min\nBen,2,1,40 min"}, "Use one unit for both"),
        (listed("Day,End date", '"Mon, Tue",Fri'), "it has an end but not one start"),
        (listed("Time", "2026-05-04 10:00-2026-05-04 10:00"), "does not end after it starts"),
    ],
)
def test_refusals(given, words):
    assert words in refusal(**given)


def test_availabilities_in_two_units_of_time_keep_their_ratio():
    assert problem(SHARES.format("8 h", "240 min")).availability.tolist() == [8, 4]


def test_a_text_file_is_its_own_first_sheet():
    assert problem(CLEAN, sheet=1) == TEAM


def test_a_markdown_table_with_no_rows_is_passed_over():
    rows = [line.replace(",", " | ") for line in CLEAN.splitlines()]
    table = "\n".join([rows[0], "--|--|--|--", *rows[1:]])
    assert problem(f"Topic | Remark\n--|--\n\nText\n\n{table}") == TEAM


def test_ones_and_zeros_below_a_gap_are_another_table():
    assert problem("6,9,4\n8,5,7\n5,8,6\n9,7,8\n\n1,0,1\n0,1,1\n1,1,0\n1,1,1").workload.shape == (
        4,
        3,
    )


def test_ones_and_zeros_beside_a_gap_are_another_table():
    assert problem("6,9,4,,1,0,0\n8,5,7,,0,1,0\n5,8,6,,0,0,1").workload.shape == (3, 3)


def test_unlabelled_subtotals_and_their_grand_total_are_doubted():
    rows = ["Ana,1,2,4", "Ben,3,5,2", "North,4,7,6", "Cy,2,2,9", "Dev,6,1,1", "South,8,3,10"]
    said = notes("\n".join(["Name,a,b,c", *rows, "Firm,12,10,16"]))
    assert 'row 7 ("South") and row 8 ("Firm") are the sums' in said


def test_a_row_of_skills_says_what_the_tasks_need():
    found = problem("Name,a,b,Skills\nAna,1,2,SQL\nBen,2,1,Tax\nSkills,SQL,Tax,")
    assert found.needs == {"a": ("SQL",), "b": ("Tax",)}


def test_a_long_table_in_no_common_order_keeps_the_order_of_appearance():
    rng = np.random.default_rng(0)
    pairs = [(i, j) for i in range(90) for j in rng.permutation(90)]
    text = "Person,Task,Hours\n" + "".join(f"P{i},T{j},{j + 1}\n" for i, j in pairs)
    found = problem(text)
    assert found.tasks == tuple(f"T{j}" for _, j in pairs[:90])
    assert found.workload[-1].tolist() == [j + 1 for _, j in pairs[:90]]


def with_days_away(*rows):
    text = "Name,a,b,Away\n" + "\n".join(rows)
    return problem(text, roles={"Away": "unavailable"})


def test_a_dash_among_the_days_away_says_nothing():
    found = with_days_away("Ana,1,2,Mon; -", "Ben,2,1,")
    assert times_of(found, "unavailable") == ["Mon"]


def test_days_that_do_not_rise_get_no_month():
    assert with_each_month("3, 10-12 May") == "3 May, 10-12 May"
    assert with_each_month("30, 2 May") == "30, 2 May"


def test_a_second_row_of_days_away_for_one_person_is_doubted():
    team = io.BytesIO(b"Name,Away\nAna,Mon\nAna,Tue\nBen,Wed")
    said = notes(LIST, team=team, roles={"Away": "unavailable"})
    assert "Each row of Ana was taken for another person" in said


def test_durations_are_not_needed_where_every_task_has_a_size():
    assert problem(LIST, people=1, unsized="duration").workload.tolist() == [[5, 3]]


def test_a_saved_workbook_whose_availabilities_were_cleared():
    book = openpyxl.load_workbook(io.BytesIO(storage_bytes(Saved(TEAM))))
    (column,) = (cells for cells in book[saved.TEAM].columns if cells[0].value == "Availability")
    for cell in column[1:]:
        cell.value = None
    assert problem(as_bytes(book)) == TEAM


def test_a_range_in_a_saved_workbook_without_its_workloads_is_refused():
    book = openpyxl.load_workbook(io.BytesIO(storage_bytes(Saved(TEAM))))
    del book["Workload"]
    assert refusal(as_bytes(book), cell_range="K20:M25")


def test_a_column_of_class_codes_holds_no_workloads():
    found = problem("Name,a,Form,b\nAna,1,2A,2\nBen,2,5C,1\nCy,3,4B,3")
    assert found.tasks == ("a", "b")


def test_a_first_column_that_holds_no_whole_numbers_does_not_number_the_tasks():
    rows = [f"{n}.5,{kind},{n + 2}" for n, kind in enumerate(["Wash", "Feed"] * 3)]
    found = problem("\n".join(["Bay,Care,Hours", *rows]), people=2, has_controls=True)
    assert all(task.startswith(("Wash", "Feed")) for task in found.tasks)


def test_people_who_come_again_and_again_in_the_first_column_own_tasks():
    rows = [f"{who},North,Hall,{n + 2}" for n, who in enumerate(["Ana", "Ben"] * 3)]
    found = problem("\n".join(["Person,Site,Place,Hours", *rows]))
    assert (found.people, len(found.tasks)) == (("Ana", "Ben"), 6)
