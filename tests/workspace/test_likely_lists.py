"""Lists that could be taken for something else, as the dashboard proposes them."""

import io

import pytest

import fairness
from fairness.reading.options import LONG_TABLE, MATRIX
from fairness.workspace.importing.uploads import Imports

RELEASES = b"""Release,What,Who,Partner,Done
1,Write the welcome page,Ana,Ben,FALSE
1,Draw a new logo,Ben,Cleo,FALSE
2,Translate the shop,Ana,Cleo,FALSE
2,Order the flyers,Ben,Ana,FALSE
"""
SPRINT = b"""Area,Goal,Task,Developer,Hours,Status
Shop,Pay by card,Design,Ana,1,Open
Shop,Pay by card,Code,Ben,4,Open
Shop,Pay by card,Test,Ana,2,Open
Blog,Post a reply,Design,Ana,3,Open
Blog,Post a reply,Code,Ben,5,Open
Blog,Post a reply,Test,Ana,1,Open
"""
BEDS = b"""Bed,Acuity,Isolation,Pod,Nurse
101,3,No,North,Ana
102,1,Yes,North,Ana
103,2,No,North,Ben
104,4,No,South,Ben
107,2,No,South,Cleo
108,1,Yes,South,Cleo
"""


def opened(data):
    imports = Imports()
    imports.take(draft := imports.draft("list.csv", data, {}))
    return imports, draft


@pytest.mark.parametrize(
    ("data", "tasks", "other"), [(RELEASES, 4, MATRIX), (SPRINT, 6, LONG_TABLE)]
)
def test_a_table_of_mostly_words_is_proposed_as_a_list(data, tasks, other):
    imports, draft = opened(data)
    assert draft.is_list
    assert len(draft.upload.reading.problem.tasks) == tasks
    imports.reopen(draft.upload)
    imports.change(shape=draft.reader.layout.other_shape)
    assert imports.waiting.reader.layout.shape == other


@pytest.mark.parametrize(
    "data",
    [
        b"Name,Office,Grade,Audit,Billing\nAna,Rome,Senior,1,2\nBen,Oslo,Junior,3,4\nCy,Rome,Lead,5,6",
        b"Task,Ana,Ben\nAudit,1,2\nBilling,3,4\nHiring,5,6",
        b"task,priority,ana,ben,cleo\nAudit,1,1,2,3\nBilling,2,3,4,2\nHiring,3,5,6,7",
        b"Task,Ana est,Ben est,Cleo est\nAudit,1,2,3\nBilling,3,4,2\nHiring,5,6,7",
        b"Task,Requested by,Ana,Ben\nAudit,Zed,1,2\nBilling,Zed,3,4\nHiring,Yan,5,6",
    ],
)
def test_a_matrix_stays_one(data):
    assert opened(data)[1].reader.layout.shape == MATRIX


def test_numbered_beds_are_the_tasks_and_their_pods_are_not():
    tasks = opened(BEDS)[1].upload.reading.problem.tasks
    assert [name[-3:] for name in tasks] == ["101", "102", "103", "104", "107", "108"]


def test_rows_that_divide_a_list_into_sprints_are_left_out_only_where_the_user_is_asked():
    data = b"Task,Days,Owner\nSprint 1,10,Ana\nPaint,2,Ana\nSand,3,Ben\nSprint 2,10,Ben\nWax,4,Ben"
    imports, _ = opened(data)
    assert imports.waiting.upload.reading.problem.tasks == ("Paint", "Sand", "Wax")
    assert len(fairness.read(io.BytesIO(data)).tasks) == 5


def test_a_list_goes_before_the_figures_for_each_sprint():
    figures = b"Sprint,Planned,Reached\n1,20,18\n2,25,21\n3,22,24\n\n\n"
    _, draft = opened(figures + b"Task,Owner,Cost\nPaint,Ana,2\nSand,Ben,3\nWax,Ben,7")
    assert draft.upload.reading.problem.tasks == ("Paint", "Sand", "Wax")


def test_a_long_table_with_a_date_for_each_estimate_stays_one():
    pairs = [(who, task) for who in ("Ana", "Ben") for task in ("Audit", "Billing", "Hiring")]
    rows = [f"{who},{task},{day},2027-01-0{day}" for day, (who, task) in enumerate(pairs, 1)]
    data = "\n".join(["Person,Task,Hours,Asked on", *rows]).encode()
    assert opened(data)[1].reader.layout.shape == LONG_TABLE
