"""Lines that are no person or task, hidden lines, and their innocent look-alikes."""

import pytest

from tests.reading.helpers import ROWS, as_bytes, notes, problem, refusal, workbook

THREE = "Name,Audit,Billing\nAna,6,9\nBen,8,7\nCy,5,4\n"


@pytest.mark.parametrize(
    "text",
    [
        THREE + "Min,5,4\nMax,8,9\nMedian,6,7",
        THREE + "\nBudget,7,7\nDeadline,1,2",
        THREE + "Everyone,19,20",
    ],
)
def test_summary_rows_are_left_out(text):
    assert problem(text) == problem(THREE)
    assert "Left out" in notes(text)


def test_subtotals_named_after_groups_are_left_out():
    text = "Name,A,B\nAna,6,9\nBen,8,7\nTeam North,14,16\nCy,5,4\nDev,3,3\nTeam South,8,7"
    assert problem(text).people == ("Ana", "Ben", "Cy", "Dev")
    assert problem("Task,Hours\nA,9\nB,2\nAll tasks,11", people=2).tasks == ("A", "B")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Task,Hours\nFinance,11\nAudit,9\nBill,2\nHR,7\nHire,4\nPay,3", "Finance"),
        ("Task,Hours\nAudit,9\nBill,2\nPay,3\nMarch,14", "March"),
        (THREE + "Budget,7,7", "Budget"),
        (THREE + "Max,8,9", "Max"),
        ("Name,Audit,Grade\nAna,6,3\nBen,8,4", "Grade"),
        ("Name,Audit,Max taks\nAna,6,3\nBen,8,4", "Max taks"),
    ],
)
def test_a_doubtful_line_is_kept_with_a_note(text, name):
    found = problem(text, people=2 if text.startswith("Task") else None)
    assert name in found.people + found.tasks
    assert name in " ".join(found.notes)


@pytest.mark.parametrize(
    "text",
    [
        THREE + "Min,6,4\nMax,7,7",
        "Name,Audit,Budget\nAna,2,3\nBen,3,4\nCy,5,7",
        "Task,Ana,Max\nAudit,2,3\nBudget,3,5",
        "Task,Hours\nA,2\nB,3\nTeam meeting,5",
        "Task,Hours\nA,1\nB,2\nC,3\nAll hands,6",
    ],
)
def test_look_alikes_are_kept_without_a_word(text):
    found = problem(text, people=2 if "Hours" in text else None)
    assert found.notes in (
        (),
        ("The table was read with people in columns, because its first column lists tasks.",),
    )


def test_a_staff_number_is_no_task():
    assert problem("姓名,工号,审计,开票\n张三,1001,6,9\n李四,1002,8,7").tasks == ("审计", "开票")


def test_hidden_lines_are_named():
    book = workbook(Work=ROWS)
    book["Work"].row_dimensions[3].hidden = True
    book["Work"].column_dimensions["C"].hidden = True
    assert 'row 3 ("Ben") and column C ("Billing")' in notes(as_bytes(book))


@pytest.mark.parametrize("corners", [("Name", ""), ("", "Name")])
def test_group_headings_tell_repeated_names_apart(corners):
    text = "{},Audit,,Pay,\n{},Q1,Q2,Q1,Q2\nAna,1,2,3,4\nBen,4,3,2,1".format(*corners)
    assert problem(text).tasks == ("Audit Q1", "Audit Q2", "Pay Q1", "Pay Q2")


def test_a_crowd_is_refused_before_all_of_it_is_read():
    text = "Name,A,B\n" + "".join(f"P{i},1,2\n" for i in range(51_000))
    assert "more than 50,000 rows" in refusal(text)
    pairs = text.replace("Name,A,B", "Person,Task,Hours").replace(",1,", ",Audit,")
    assert "more than 50,000 rows" in refusal(pairs)
