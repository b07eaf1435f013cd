"""Orientation, rules, long tables, task lists and the people that the user gives."""

import math

import pytest

from fairness import Problem
from fairness.model.changing import changed
from fairness.reading.review import PeopleNeededError
from tests.reading.helpers import BODY, CLEAN, TEAM, notes, problem, reading, refusal

TURNED = ",Ana,Ben,Cy,Dev\nAudit,6.5,8,5,9\nBilling,9,5.5,8.5,7\nHiring,4,7,6,8.5\n"
PAIRS = "Ana,Audit,6\nAna,Billing,9\nBen,Audit,8\nBen,Billing,5\n"
PAIRED = Problem([[6, 9], [8, 5]], people=["Ana", "Ben"], tasks=["Audit", "Billing"])
LISTED = Problem(
    [[9, 7.5]] * 2, people=["Ana", "Ben"], tasks=["Audit", "Billing"], max_tasks=math.inf
)


@pytest.mark.parametrize(
    "corner", ["Task", "JOBS", "task_name", "Task / person", "Aufgabe", "Tâche", "Задача", "任务"]
)
def test_the_corner_says_that_rows_are_tasks(corner):
    found = reading(corner + TURNED)
    assert (found.problem, found.orientation) == (TEAM, "people-in-columns")


def test_other_signs_that_people_are_in_columns():
    assert problem(",Worker 1,Worker 2\nA,1,5\nB,4,2").people == ("Worker 1", "Worker 2")
    assert problem(",A,B\nJob 1,1,5\nJob 2,4,2").people == ("A", "B")
    assert problem("Task,A,B\nWorker 1,1,5\nWorker 2,4,2").tasks == ("A", "B")
    assert problem(TURNED, people="Dev,Ana,Ben,Cy") == TEAM
    assert problem(TURNED, orientation="people-in-columns") == TEAM
    assert problem("Task" + TURNED, orientation="people-in-rows").tasks == TEAM.people


def test_rules_are_read_from_columns_or_rows():
    rules = {
        "FTE (%)": ["100%", "50%", "", "0"],
        "Current load": ["", "2", "0", "1.5"],
        "Min. tasks": ["1", "", "", ""],
        "Maximum number of tasks": ["2", "no limit", "-", "1"],
        "max_load": ["", "20", "", ""],
    }
    expected = changed(
        TEAM,
        availability=[1, 0.5, 1, 0],
        existing=[0, 2, 0, 1.5],
        min_tasks=[1, 0, 0, 0],
        max_tasks=[2, math.inf, math.inf, 1],
        max_load={"Ben": 20},
    )
    lines = [[name, *cells] for name, cells in rules.items()]
    assert problem(TURNED + "\n".join(map(",".join, lines))) == expected
    rows = zip(CLEAN.split(), *lines, strict=True)
    assert problem("\n".join(map(",".join, rows))) == expected


@pytest.mark.parametrize(
    ("rule", "cell"),
    [("FTE", "half"), ("FTE", "-"), ("Max tasks", "1.5"), ("Existing", "-2"), ("FTE", "#N/A")],
)
def test_a_faulty_rule_is_refused_with_its_cell(rule, cell):
    assert "C3 (Ben, " in refusal(f"Name,A,{rule},B\nAna,4,1,5\nBen,3,{cell},2")


def test_a_rule_in_words_or_given_twice_is_refused():
    assert "B2 (Ana, avail" in refusal("Name,FTE,A,B\nAna,full,1,5\nBen,half,4,2")
    assert "both give" in refusal("Name,A,FTE,Availability\nAna,4,1,5\nBen,3,1,2")


def test_a_matrix_can_give_quantities_and_pins():
    found = problem("Task,Ana,Ben,Quantity,Pinned to\nAudit,6,8,2,\nBilling,9,5,1,Ana")
    assert found.tasks == ("Audit (1)", "Audit (2)", "Billing")
    assert (found.workload.tolist(), found.pinned) == ([[6, 6, 9], [8, 8, 5]], {"Billing": "Ana"})


@pytest.mark.parametrize(
    "text",
    [
        "person,task,hours\n" + PAIRS,
        "Mitarbeiter,Aufgabe,Stunden\n" + PAIRS,
        "Сотрудник,Задача,Часы\n" + PAIRS,
        "担当者,タスク,工数\n" + PAIRS,
        "Name,Job,Guess\n" + PAIRS,
        "a,b,c\n" + PAIRS,
        PAIRS,
        "Who,Task,Hours\n" + PAIRS + "Ana,Audit,6.0\nTotal,,28\n",
        "Who,Task,Hours\nAna,Audit,6\nAna,Billing,9\n\nBen,Audit,8\nBen,Billing,5\n",
        "Who,Task,Hours\nAna,Audit,6\n,Billing,9\nAna Total,,15\nBen,Audit,8\n,Billing,5\n",
        "Hours,Task,Employee\n6,Audit,Ana\n8,Audit,Ben\n9,Billing,Ana\n5,Billing,Ben\n",
        "Person,Task,Hours,Owner\n" + PAIRS.replace("\n", ",Ana\n"),
        "Person,Task,Hours,Notes,Rate\n" + PAIRS.replace("\n", ",fine,30\n"),
    ],
)
def test_long_tables(text):
    found = reading(text)
    assert (found.problem, found.shape) == (PAIRED, "long table")


def test_a_long_table_of_codes_says_which_column_it_used():
    found = problem("agent,job,cost,req\n0,0,2,1\n0,1,3,1\n1,0,4,1\n1,1,5,1")
    assert (found.people, found.workload.tolist()) == (("0", "1"), [[2, 3], [4, 5]])
    assert found.notes == ('The workloads were taken from "cost", not from "req".',)


def test_a_long_table_takes_rules_and_refuses_contradictions():
    head = "Person,Task,Hours,FTE\n"
    text = head + "Ana,Audit,6,1\nAna,Billing,9,\nBen,Audit,8,0.5\nBen,Billing,5,0.5\n"
    assert problem(text) == changed(PAIRED, availability=[1, 0.5])
    assert "C6 (Ana)" in refusal(text + "Ana,Audit,7,1")
    assert "D6 (Ben)" in refusal(text + "Ben,Hiring,7,0.8")
    assert "C4 (Ben, Audit)" in refusal(text.replace("8", "8o"))
    assert "B4" in refusal(text.replace("Ben,Audit", "Ben,"))


@pytest.mark.parametrize(
    "text",
    [
        "Name,Project,Cost,Support\n" + BODY,
        "Employee,Job,A,B,C\n"
        + BODY.replace(",", ",Clerk,", 1)
        .replace("n,", "n,Clerk,")
        .replace("y,", "y,Lead,")
        .replace("v,", "v,Lead,"),
    ],
)
def test_a_matrix_with_familiar_headings_is_no_long_table(text):
    assert problem(text).workload.tolist() == TEAM.workload.tolist()


@pytest.mark.parametrize(
    "text",
    [
        "Task,Hours\nAudit,9\nBilling,7.5",
        "Audit,9\nBilling,7.5",
        "Name,Estimated time (h)\nAudit,9:00\nBilling,7:30",
        "Task,Guess\nAudit,9\nBilling,7.5\nTotal,16.5",
        "Aufgabe;Stunden\nAudit;9\nBilling;7,5",
        "Hours,Task\n9,Audit\n7.5,Billing",
        "ID,Area,Task,Priority,Hours,Due\n7,Money,Audit,1,9,2026-01-05\n9,Money,Billing,1,7.5,",
        "Issue key,Summary,Story points\nAB-1,Audit,9\nAB-2,Billing,7.5",
        "Task,Hours,Assigned to\nAudit,9,\nBilling,7.5,unassigned",
        "Backlog\n\nTask,Hours\nAudit,9\n\nBilling,7.5\n\nAll of these are estimates.",
        "Task,Audit,Billing\nHours,9,7.5",
    ],
)
def test_task_lists(text):
    found = reading(text, people="Ana, Ben")
    assert (found.problem, found.shape) == (LISTED, "task list")
    with pytest.raises(PeopleNeededError, match="--people"):
        reading(text)


def test_a_task_list_with_quantities_and_pins():
    text = "Task,Owner,Hours,Qty\nAudit,ben,9,1\nCall,,0.5,3\nFiling,,2,0\nAudit,,4,"
    found = problem(text, people=["Ana", "Ben"])
    assert found.tasks == ("Audit", "Call (1)", "Call (2)", "Call (3)", "Audit (2)")
    assert (found.workload[1].tolist(), found.pinned) == ([9, 0.5, 0.5, 0.5, 4], {"Audit": "Ben"})
    assert "Filing" in " ".join(found.notes)
    assert 'B2 (Audit) holds "ben"' in refusal(text.replace("Owner", "Pinned to"), people=2)
    assert "whole number" in refusal(text.replace(",3", ",2.5"), people="Ana,Ben")
    assert "limit is 5,000" in refusal(text.replace(",3", ",1e12"), people="Ana,Ben")


@pytest.mark.parametrize("size", ["", "x", "7o", "seven", "-1"])
@pytest.mark.parametrize("place", range(3))
def test_a_task_without_a_size_is_refused(size, place):
    rows = ["Audit,9", "Billing,4"]
    rows.insert(place, f"Hiring,{size}")
    assert f"B{place + 2} (Hiring)" in refusal("Task,Hours\n" + "\n".join(rows), people=2)


@pytest.mark.parametrize(
    ("people", "names"),
    [
        (2, ("Person 1", "Person 2")),
        (" 2 ", ("Person 1", "Person 2")),
        ("A, B,", ("A", "B")),
        ("Lee, Ana\nRoy, Ben\n", ("Lee, Ana", "Roy, Ben")),
        ([7, "B"], ("7", "B")),
    ],
)
def test_people_name_a_task_list_or_a_bare_matrix(people, names):
    assert problem("Task,Hours\nAudit,9", people=people).people == names
    assert problem("4,1,7\n2,9,3", people=people).people == names


def test_people_are_never_ignored():
    assert "already names" in refusal(CLEAN, people="Ana,B,C,D")
    assert "already names" in refusal(CLEAN.replace("Name", "Person"), people=3)
    assert "already names" in refusal("person,task,hours\n" + PAIRS, people=3)
    assert "orientation" in refusal("4,1,7\n2,9,3", people=3)
    assert problem(CLEAN, people=4) == TEAM


def test_one_column_can_be_a_task_or_a_list():
    assert "one task" in notes("Name,Audit\nAna,4\nBen,6")
    assert problem("Ana,4\nBen,6", orientation="people-in-rows").people == ("Ana", "Ben")
    assert problem("4\n6\n5", people=2).workload.tolist() == [[4, 6, 5]] * 2


def test_a_long_table_joins_spellings_unless_they_clash():
    text = "Person,Task,Hours\n" + PAIRS.replace("Ana,Billing", "ANA.,Billing")
    assert problem(text) == PAIRED
    assert "ANA." in notes(text)
    assert problem("Person,Task,Hours\nAna,a,1\nAna,A,2").tasks == ("a", "A")


def test_a_long_table_prefers_tasks_to_their_groups_and_takes_numbered_ones():
    assert problem("Project,Person,Task,Hours\nX," + PAIRS.strip().replace("\n", "\nX,")) == PAIRED
    found = problem("Nurse,Room,Minutes\nAna,101,3\nAna,102,5\nBen,101,2\nBen,102,1")
    assert (found.people, found.tasks) == (("Ana", "Ben"), ("101", "102"))
