"""Format 3, as a workbook and as a browser keeps it, with every term that it added."""

import json
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from fairness import Measure, Problem
from fairness.model.periods.record import ClosedPeriod, PersonInPeriod
from fairness.model.plan import plan_from
from fairness.model.settings import SolveSettings
from fairness.reading.columns.other_columns import OtherColumns
from fairness.reading.reader import load
from fairness.reading.saved.format import Saved
from fairness.workspace import browser_records
from fairness.workspace.address import Address
from fairness.workspace.snapshot import saved
from fairness.workspace.workspace import Workspace
from tests.reading.helpers import as_bytes, notes, refusal

TESTS = Path(__file__).parents[1]
EARLIER = Problem([[4, 2]] * 3, people=["Ana", "Ben", "Cleo"], tasks=["x", "y"], unit="hours")
PROBLEM = Problem(
    [[8, 6, 4]] * 3,
    people=["Ana", "Ben", "Cleo"],
    tasks=["Night", "Early", "Late"],
    availability=[1, 1, 0],
    min_load={"Ana": 5},
    max_tasks=3,
    carried=[4, 2, 0],
    pinned={"Late": "Ben"},
    measures=[Measure("Nights", [1, 0, 0], limit={"Ben": 0}, carried=[0, 1, 0], importance=4)],
    preferences={"Ana": {"Night": 2, "Late": -1}},
    times={"Night": "2026-04-03 22:00-06:00", "Early": "2026-04-04 06:00-12:00"},
    rest=11,
    unavailable={"Ana": "Mon; 2026-04-06 to 2026-04-08"},
    unit="hours",
)
ENTRIES = {
    "Ana": PersonInPeriod(1, {"": 4, "Nights": 0}, {}, 1, 2),
    "Ben": PersonInPeriod(1, {"": 2, "Nights": 1}, {"": 0.5}),
    "Cleo": PersonInPeriod(0.5, {"": 0, "Nights": 0}, {"": -0.5, "Nights": 1}),
}
WHOLE = Saved(
    PROBLEM,
    SolveSettings(min_preference=2),
    plan=plan_from(PROBLEM, {"Night": "Ana", "Early": "Ben", "Late": "Ben"}),
    plan_name="Fairest plan",
    title="april.csv",
    columns=OtherColumns({"Nights": {"Night": "yes"}}, {}, {"Nights": "measure"}, day_first=True),
    team_name="Ward 4",
    period="April",
    record=(ClosedPeriod("March", "hours", ENTRIES, (("x", "Ana"), ("y", "Ben"))),),
    away={"Cleo": 0.5},
    started=("Late",),
    pins_started=True,
    last=Saved(EARLIER, plan=plan_from(EARLIER, {"x": "Ana", "y": "Ben"}), period="March"),
)


def test_version_3_stays_readable():
    found = load(TESTS / "reading" / "data" / "saved_v3.xlsx")
    assert (found.saved, found.problem.notes) == (WHOLE, ())


def test_a_browsers_record_of_version_3_stays_readable():
    work = Workspace(Address())
    browser_records.reopen(work, json.loads((TESTS / "data" / "browser_v3.json").read_text()))
    assert replace(saved(work), genetic=None) == WHOLE


def edited(sheet, heading, value, row=2):
    """The workbook, with one cell typed under a heading, which is added if it is new."""
    book = openpyxl.load_workbook(TESTS / "reading" / "data" / "saved_v3.xlsx")
    headings = [cell.value for cell in book[sheet][1]]
    column = headings.index(heading) + 1 if heading in headings else len(headings) + 1
    book[sheet].cell(1, column, heading)
    book[sheet].cell(row, column, value)
    return as_bytes(book)


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (("Rules", "Phone", 555), 'The column "Phone" on the sheet "Rules" is no rule'),
        (("Task rules", "Remark", "ask"), 'The column "Remark" on the sheet "Task rules" is no'),
        (("Rules", "Max: Weekends", 1), "has no measure Weekends"),
        (("Task rules", "Today", "Zed"), "Today's plan names nobody in the team"),
        (("Wishes", "Lunch", 1), 'for tasks that "Workload" lacks were not used'),
        (("Wishes", "Night", 1), "Its preference is under the least of 2"),
    ],
)
def test_an_edit_that_has_no_effect_or_spoils_the_plan_is_noted(edit, said):
    assert said in notes(edited(*edit))


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (("Task rules", "Time", "soon"), '(Night) holds "soon"'),
        (("Task rules", "Pinned to 2", "Ana", 4), "gives Late a second Pinned to"),
        (("Record", "Work", "Hours", 1), 'The sheet "Record" has lost its heading "Work"'),
    ],
)
def test_an_edit_that_cannot_be_read_is_refused_by_its_place(edit, said):
    assert said in refusal(edited(*edit))
