"""Telling a list from a matrix, choosing its column of sizes, and overriding both."""

import pytest

from fairness.reading.options import SHAPES
from tests.reading.helpers import CLEAN, TEAM, notes, problem, reading, refusal


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("Key,Summary,Story points,Sprint\nA-1,Audit,9,12\nA-2,Pay,2,13", "Story points"),
        ("Task,Hours spent,Hours remaining\nAudit,1,9\nPay,4,2", "Hours remaining"),
        ("Task,Low,High\nAudit,9,12\nPay,2,4", "Low"),
        ("Task,Low,Likely,High\nAudit,5,9,12\nPay,1,2,4", "Likely"),
        ("Course,Students,Hours\nAudit,30,9\nPay,22,2", "Hours"),
        ("Task,Standard hours,Cy,Dev\nAudit,9,8,10\nPay,2,3,2", "Standard hours"),
        ("Task,Hours,Ana,Ben,Cy\nAudit,9,1,1,0\nPay,2,0,1,1", "Hours"),
        ("Task,Cost,Hours\nAudit,900,9\nPay,200,2", "Hours"),
        ("Name,Cost,Hours\nAudit,900,9\nPay,200,2", "Hours"),
    ],
)
def test_a_list_with_several_columns_of_numbers(text, column):
    found = reading(text, people="Ana,Ben")
    assert (found.shape, found.column) == ("task list", column)
    assert (found.problem.tasks, found.problem.workload[0].tolist()) == (("Audit", "Pay"), [9, 2])
    assert found.problem.notes
    assert "--people" in refusal(text)


def test_a_total_is_divided_among_the_copies():
    found = problem("Task,Qty,Total hours\nAudit,2,6\nPay,1,5", people=2)
    assert found.workload[0].tolist() == [3, 3, 5]
    assert len(problem("Task,Hours,Times per month\nAudit,9,1\nPay,2,4", people=2).tasks) == 5


@pytest.mark.parametrize("column", ["Cost", " cost", "B", "b"])
def test_the_column_can_be_chosen(column):
    found = reading("Task,Cost,Hours\nAudit,900,9\nPay,200,2", people=2, column=column)
    assert (found.problem.workload[0].tolist(), found.column) == ([900, 200], "Cost")
    text = "Person,Cost,Task,Hours\nAna,5,A,1\nAna,6,B,2\nBen,7,A,3\nBen,8,B,4"
    assert problem(text, column=column).workload.tolist() == [[5, 6], [7, 8]]


def test_a_wrong_column_or_shape_is_refused():
    text = "Task,Hours\nAudit,9\nPay,2"
    assert '"Hours"' in refusal(text, people=2, column="Days")
    assert 'A2 (Task 1) holds "Audit"' in refusal(text, people=2, column="A")
    assert "three columns" in refusal(text, shape="long-table")
    assert "matrix" in refusal(CLEAN, shape="matrix", column="B")
    assert SHAPES[1] in refusal(text, shape="wide")


def test_the_shape_can_be_chosen():
    assert problem(CLEAN, shape="task-list", people=2).tasks == TEAM.people
    assert problem("101,9\n102,7\n104,4", shape="task-list", people=2).tasks == (
        "101",
        "102",
        "104",
    )
    assert problem("Task,Low,High\nA,2,4\nB,3,6", shape="matrix").people == ("Low", "High")
    found = problem("Who,What,Time\nAna,Audit,3\nBen,Pay,2", shape="long-table")
    assert (found.people, found.tasks) == (("Ana", "Ben"), ("Audit", "Pay"))
    assert "C2" in refusal("Audit,9\nBilling,7,5\nPay,2", shape="task-list", people=2)
    assert "B2" in refusal("Audit,9\nBilling,soon\nPay,2", shape="task-list", people=2)


def test_a_list_that_names_everyone_needs_no_people():
    text = "Task,Assignee,Hours\nAudit,Ana,3\nPay,Ben,2\nHire,ana,5"
    assert problem(text).people == ("Ana", "Ben")
    assert "none can move" in notes(text)
    assert "only some (Ana and Ben)" in refusal(text + "\nFile,,1")


@pytest.mark.parametrize(
    ("people", "size"),
    [("A, B and C", 3), ("A, B, and C", 3), ("A & B", 2), ('A, "R and D"', 2), ("A; R and D", 2)],
)
def test_and_separates_the_last_two_people(people, size):
    assert len(problem("Task,Hours\nAudit,9", people=people).people) == size


def test_clients_are_shared_out_like_tasks():
    assert problem("Client,Ana,Ben\nAcme,6,9\nBolt,8,7").people == ("Ana", "Ben")
    assert problem("Name,Client,Order\nAna,6,9\nBen,8,7").people == ("Ana", "Ben")
    assert problem("Site,A,B,FTE\nYork,6,9,1\nBath,8,7,1").people == ("York", "Bath")
