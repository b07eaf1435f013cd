"""Today's plan from an earlier plan's file."""

import io

import pytest

from fairness import InputError, Problem
from fairness.model.plan import plan_from
from fairness.reading.saved.format import Saved
from fairness.reading.saved.plan_files import read_plan
from fairness.saving.writer import csv_bytes, storage_bytes
from tests.reading.helpers import DATA, TEAM, as_bytes, workbook
from tests.reading.test_saved import PLAN, WARD, WHOLE


def plan_in(content, problem=None):
    return read_plan(io.BytesIO(content.encode() if isinstance(content, str) else content), problem)


def test_a_workbook_of_either_version_gives_its_plan():
    assert read_plan(DATA / "saved_v1.xlsx") == PLAN
    assert read_plan(DATA / "saved_v2.xlsx") == WHOLE.plan.assignment


def test_our_csv_comes_back_with_its_names_and_without_what_was_left_out():
    names = [
        "=1+1",
        "-",
        "x",
        "007",
        "a, b",
        'say "hi"',
        "@home",
        "Total",
        "Unassigned",
        "'a",
        "NA",
    ]
    team = Problem([[1] * len(names)] * len(names), people=names, tasks=names[::-1])
    plan = plan_from(team, dict(zip(team.tasks[1:], names, strict=False)))
    assert plan_in(csv_bytes(plan)) == plan_in(csv_bytes(plan), team) == plan.assignment


@pytest.mark.parametrize(
    "content",
    [
        "Rota;\n\nPerson;Task\nAna;Audit\nBen;Billing\n;Hiring",
        "Summary,Points,Assignee\nAudit,3,Ana\nBilling,2,Ben\nHiring,1,Unassigned",
        "Name, Task\nAna, Audit\nBen, Billing",
        "Client,Current owner\nAudit,Ana\nBilling,Ben\nAudit,Ana",
        as_bytes(
            workbook(Notes=[["Hello"]], Rota=[["Job", "Who"], ["Audit", "Ana"], ["Billing", "Ben"]])
        ),
    ],
    ids=range(5),
)
def test_any_table_of_tasks_and_people_will_do(content):
    assert plan_in(content) == {"Audit": "Ana", "Billing": "Ben"}


def test_the_problem_settles_spelling_and_which_column_has_the_tasks():
    export = "Issue key,Summary,Assignee\nK-1,audit,ANA\nK-2,Payroll,Zoë"
    assert plan_in(export, TEAM) == {"Audit": "Ana", "Payroll": "Zoë"}


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        ("Task,Person\nLift,Ana\nLift,Björn", None),
        ('Task,People\nLift,"Ana, Björn"', None),
        ("Task,Person\nlift,ana and björn", WARD),
        ("Task,Person\nLift (1 of 3),Ana\nLift (2 of 3),Björn\nLift (3 of 3),007", WARD),
    ],
)
def test_a_task_for_several_people_may_be_shown_once(content, problem):
    assert plan_in(content, problem) == {"Lift (1 of 2)": "Ana", "Lift (2 of 2)": "Björn"}


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("Name,Audit\nAna,3", "a column headed Task"),
        ("Task,Person\nAudit,", "no task to anyone"),
        ("Task,Person\nAudit,Ana\nAudit,Ben", "Audit to Ana and Ben"),
        ("Task,Person\nDishes,Ana", "shares Dishes among Ana"),
        (storage_bytes(Saved(TEAM)), "but no plan"),
    ],
    ids=range(5),
)
def test_a_file_without_a_usable_plan_is_refused(content, said):
    with pytest.raises(InputError, match=said):
        plan_in(content, TEAM)
