"""Units in headings, in rows and columns of their own, and in number formats."""

import pytest

from tests.reading.helpers import as_bytes, problem, refusal, workbook


@pytest.mark.parametrize(
    "text",
    [
        "Name,A (h),B (min)\nAna,2,30\nBen,1,90",
        "Name,A in hours,B [minutes]\nAna,2,30\nBen,1,90",
        "Name,A,B\n,h,min\nAna,2,30\nBen,1,90",
        "Task,Ana,Ben\nA (h),2,1\nB (min),30,90",
        "Task,Ana,Ben,Unit\nA,2,1,h\nB,30,90,min",
        "Person,Task,Time,Unit\nAna,A,2,h\nAna,B,30,min\nBen,A,1,h\nBen,B,90,min",
        "Person,Task,Minutes\nAna,A,2 h\nAna,B,30\nBen,A,60\nBen,B,90",
    ],
)
def test_minutes_and_hours_become_hours(text):
    found = problem(text)
    assert found.workload.tolist() == [[2, 0.5], [1, 1.5]]
    assert "converted to hours" in " ".join(found.notes)


def test_a_limit_shares_the_unit_of_the_workloads():
    found = problem("Name,A (min),B (min),Max hours\nAna,60,90,8\nBen,30,60,6")
    assert (found.workload[0].tolist(), found.max_load.tolist()) == ([1, 1.5], [8, 6])


def test_other_mixes_are_refused():
    assert "in days" in refusal("Name,A (h),B (h),C (days)\nAna,6,9,1\nBen,8,7,2")
    assert "in km" in refusal("Task,Time,Unit\nA,1,h\nB,2,h\nC,3,km", people=2)
    assert "no unit" in refusal("Task,Effort\nA,1\nB,2\nC,3 days", people=2)


@pytest.mark.parametrize(("cell", "hours"), [("2 days", 16), ("1w 2d 4h", 60), ("1d 30m", 8.5)])
def test_in_a_list_a_day_beside_hours_is_eight_of_them(cell, hours):
    found = problem(f"Task,Estimate\nA,3 h\nB,{cell}", people=2)
    assert (found.workload[0].tolist(), found.unit) == ([3, hours], "hours")
    assert "8 hours" in found.notes[0]


@pytest.mark.parametrize("head", ["A (min),B (min)", "Minutes,Points", "Shift (D),Report(s)"])
def test_one_unit_or_a_mere_name_changes_nothing(head):
    found = problem(f"Name,{head}\nAna,2,30\nBen,1,90", shape="matrix")
    assert (found.workload.tolist(), found.notes) == ([[2, 30], [1, 90]], ())


def test_a_number_format_gives_a_unit():
    book = workbook(Work=[["Name", "A", "B"], ["Ana", 30, 2], ["Ben", 45, 1]])
    for row in (2, 3):
        book["Work"][f"B{row}"].number_format = '0" min"'
        book["Work"][f"C{row}"].number_format = r"0.0\ \h"
    assert problem(as_bytes(book)).workload.tolist() == [[0.5, 2], [0.75, 1]]


@pytest.mark.parametrize("name", ["Login (s/ cache)", "Login (m)", "Login (d)"])
def test_a_lone_letter_in_one_name_is_no_unit(name):
    found = problem(f"Task,Size\n{name},5\nSearch,3\nExport,8", people=2)
    assert (found.unit, found.workload[0].tolist()) == ("", [5, 3, 8])
