"""Availability: gaps, mixed scales, and yes or no."""

import io

import openpyxl
import pytest

from fairness.model.changing import changed
from fairness.reading.saved.format import Saved
from fairness.saving.writer import storage_bytes
from tests.reading.helpers import TEAM, as_bytes, notes, problem, refusal


def team(heading, cells):
    rows = zip(("Ana,6,9", "Ben,8,7", "Cy,3,4"), cells.split(","), strict=True)
    return f"Name,A,B,{heading}\n" + "\n".join(map(",".join, rows))


@pytest.mark.parametrize(
    ("heading", "cells", "full", "shown"),
    [
        ("FTE", ",0.5,0.6", 1, "1"),
        ("FTE", ",50%,60%", 1, "100%"),
        ("FTE (%)", ",50,60", 100, "100"),
        ("Availability", ",50,100", 100, "100"),
        ("Hours per week", ",20,40", 40, "40"),
        ("Days per week", ",3,5", 5, "5"),
    ],
)
def test_a_gap_is_full_time_where_the_scale_shows_it(heading, cells, full, shown):
    assert problem(team(heading, cells)).availability[0] == full
    assert f"Ana, so {shown} was assumed" in notes(team(heading, cells))


@pytest.mark.parametrize(
    ("heading", "cells", "cell"),
    [
        ("Availability", ",50,60", "D2"),
        ("Hours per week", ",20,24", "D2"),
        ("Availability", "40h,3 days,20h", "D3"),
        ("Availability", "40h,0.5,20h", "D3"),
        ("Availability", "40h,50%,20h", "D3"),
        ("Hours per week", "40,3 days,20", "D3"),
        ("Availability", "1,60,0.8", "D3"),
    ],
)
def test_an_unknown_or_mixed_scale_is_refused(heading, cells, cell):
    assert f"{cell} (" in refusal(team(heading, cells))


@pytest.mark.parametrize(
    ("heading", "cells", "values"),
    [
        ("Available", "Yes,No,yes", [1, 0, 1]),
        ("Available", "Yes,50%,TRUE", [1, 0.5, 1]),
        ("Days per week", "5,1,4", [5, 1, 4]),
        ("Availabilty", "1,0.6,0.8", [1, 0.6, 0.8]),
        ("Stellenanteil", "1,0.6,0.8", [1, 0.6, 0.8]),
    ],
)
def test_other_ways_to_give_it(heading, cells, values):
    found = problem(team(heading, cells))
    assert (found.availability.tolist(), len(found.notes)) == (values, 1)


def test_a_saved_workbook_notes_a_mixed_scale_and_a_newcomer():
    saved = storage_bytes(Saved(changed(TEAM, availability=[1, 60, 1, 1])))
    assert "60 for Ben" in notes(saved)
    book = openpyxl.load_workbook(io.BytesIO(saved))
    book["Workload"].append(["Eve", 1, 2, 3])
    assert "Eve got the team's largest availability, 60" in notes(as_bytes(book))
