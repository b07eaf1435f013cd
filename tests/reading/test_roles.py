"""Pointing at columns and rows: roles, skip, unsized and values."""

import io

import numpy as np
import pytest

from fairness import read, solve
from fairness.model.problem import labelled
from tests.reading.helpers import CLEAN, TEAM, notes, problem, reading, refusal

JOBS = """Job,Hours,Client,Day,Owner,Status
Audit,9,Acme,Mon,Ana,Open
Pay,2,acme,Tue,Ana,Done
Hire,5,Bolt,Mon,Ben,Open
File,1,,Tue,,Closed
"""
TWO = {"people": "Ana,Ben"}


def test_any_column_can_keep_tasks_together_or_apart():
    found = problem(JOBS, roles={"client": "together", "D": "apart", "Owner": "ignore"}, **TWO)
    assert labelled(found, "together") == {
        "Client Acme": ("Audit", "Pay"),
        "Client Bolt": ("Hire",),
    }
    assert labelled(found, "apart") == {"Day Mon": ("Audit", "Hire"), "Day Tue": ("Pay", "File")}
    assert not found.pinned


def test_owners_are_pins_unless_they_are_meant_as_todays_plan_or_cannot_be_pins():
    owners = {"Audit": "Ana", "Pay": "Ana", "Hire": "Ben"}
    pinned = problem(JOBS, **TWO)
    assert (pinned.pinned, pinned.current) == (owners, {})
    assert "Owner=current" in " ".join(pinned.notes)
    for options in (
        {"roles": {"Owner": "current"}},
        {"owners": "current"},
        {"people": "Ana,Cy"},
        {"people": "Ana,Ben (0%)"},
        {"roles": {"Day": "apart", "Client": "apart"}, **TWO},
    ):
        found = problem(JOBS, **options)
        assert (found.pinned, found.current) == ({}, owners)
    assert problem(JOBS.replace("Owner", "Pinned to"), owners="current", **TWO).pinned == owners


def test_the_people_on_one_task_differ_and_keep_their_groups():
    text = "Paper,Hours,People needed,Owner,Together\nA,4,2,Ana; Ben,x1\nB,2,2,Cy,x1\nC,1,,Ana,"
    found = problem(text, owners="current")
    assert found.current == {
        "A (1 of 2)": "Ana",
        "A (2 of 2)": "Ben",
        "B (1 of 2)": "Cy",
        "C": "Ana",
    }
    who = solve(found).assignment
    assert who["A (1 of 2)"] == who["B (1 of 2)"] != who["A (2 of 2)"] == who["B (2 of 2)"]


@pytest.mark.parametrize(
    ("cells", "order"),
    [
        ("Low,Highest,", [1, 0, 2]),
        ("P2,P0,P1", [1, 2, 0]),
        ("C,M,S", [1, 2, 0]),
        ("M,H,L", [1, 0, 2]),
        (",3,7", [1, 2, 0]),
    ],
)
def test_priorities_in_words_or_numbers_with_blanks_last(cells, order):
    text = "Task,Hours,Priority\na,1,{}\nb,2,{}\nc,4,{}".format(*cells.split(","))
    ranks = problem(text, **TWO).priority
    assert (np.argsort(ranks).tolist(), len(set(ranks))) == (order, 3)


def test_an_unknown_priority_is_left_alone_unless_it_was_asked_for():
    text = "Task,Hours,Priority\na,1,High\nb,2,Whenever"
    assert '"Priority" was not used' in notes(text, **TWO)
    assert 'C3 (b) holds "Whenever"' in refusal(text, roles={"Priority": "priority"}, **TWO)


def test_rows_are_skipped_by_value():
    assert "2 rows look finished" in notes(JOBS, **TWO)
    found = problem(JOBS, skip={"status": ["done", "Closed"]}, **TWO)
    assert found.tasks == ("Audit", "Hire")
    assert "finished" not in " ".join(found.notes)
    assert problem(JOBS, skip={"Client": "", "Hours": 9}, **TWO).tasks == ("Pay", "Hire")
    assert 'No row has Status = "Dnoe"' in notes(JOBS, skip={"Status": "Dnoe"}, **TWO)
    assert problem(CLEAN, skip={"Name": "Dev"}).people == TEAM.people[:3]
    assert "Every row" in refusal(JOBS, skip={"Day": ("Mon", "Tue")})


def test_tasks_without_a_size():
    text = "Task,Minutes\na,30\nb,\nc,TBD"
    assert "--unsized" in refusal(text, **TWO)
    assert problem(text, unsized="skip", **TWO).tasks == ("a",)
    found = problem(text, unsized="15", **TWO)
    assert (found.workload[0].tolist(), found.unit) == ([30, 15, 15], "minutes")
    assert "7o" in refusal(text + "\nd,7o", unsized="skip", **TWO)
    assert problem("Sweep the yard\nWash up", unsized=1, **TWO).tasks == (
        "Sweep the yard",
        "Wash up",
    )


def test_roles_settle_the_shape():
    text = "a,b,c\nAna,Audit,3\nBen,Pay,2"
    found = problem(text, roles={"a": "person", "b": "task"})
    assert (found.people, found.tasks) == (("Ana", "Ben"), ("Audit", "Pay"))
    found = problem(
        "x,Low,High\nA,2,4\nB,3,6", roles={"x": "task", "B": "workload", "C": "workload"}
    )
    assert found.people == ("Low", "High")
    found = problem(CLEAN, roles={"Hiring": "max-load", "Billing": "carried"})
    assert (found.tasks, found.max_load[0], found.carried[0]) == (("Audit",), 4, 9)
    found = problem(
        "Task,Ana,Ben\nA,2,4\nB,3,6\nStunden da,30,20", roles={"Stunden da": "availability"}
    )
    assert found.availability.tolist() == [30, 20]


@pytest.mark.parametrize(
    "marks", [("yes", "no"), ("✓", ""), ("x", ""), ("1", "x"), ("TRUE", "FALSE")]
)
def test_who_can_do_what(marks):
    text = "Name,A,B,C\nAna,{0},{1},{0}\nBen,{1},{0},{0}".format(*marks)
    found = read(io.BytesIO(text.encode()), values="can-do")
    assert np.nan_to_num(found.workload).tolist() == [[1, 0, 1], [0, 1, 1]]


def test_a_level_is_no_yes_or_no():
    assert "B2 (Ana, A)" in refusal("Name,A,B\nAna,3,1\nBen,0,1", values="can-do")


@pytest.mark.parametrize(
    ("option", "value", "said"),
    [
        ("roles", {"Owner": "boss"}, "people-needed"),
        ("roles", {"Ownr": "current"}, '"Owner"'),
        ("roles", ["Owner"], "must map"),
        ("skip", {"State": "Done"}, '"Status"'),
        ("skip", "Done", "must map"),
        *(("unsized", value, "skip") for value in ("all", -1, True, [1])),
        ("values", "scores", "'score'"),
        *(("separator", value, "one character") for value in ("", ";;", '"', 4)),
        ("team", 4, "table of people"),
    ],
)
def test_a_bad_choice_says_what_would_work(option, value, said):
    assert said in refusal(JOBS, **{option: value}, **TWO)


def test_a_refusal_says_what_was_taken_for_what():
    assert 'tasks from "Job" and sizes from "Hours"' in refusal(JOBS)


def test_a_separator_can_be_given():
    assert problem(CLEAN.replace(",", "~"), separator="~") == TEAM
    assert problem(CLEAN.replace(",", "\t"), separator="tab") == TEAM


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("Task,Story points\na,3", "points"),
        ("Task,Estimate\na,3 days", "days"),
        ("Task,Size\na,3", ""),
        ("Task,Original estimate\na,3", ""),
        ("Task,Original estimate\na,7200", "hours"),
        ("Name,A (h),B (h)\nAna,1,2\nBen,3,4", "hours"),
    ],
)
def test_the_unit_is_kept(text, unit):
    assert reading(text, **TWO).problem.unit == unit


def test_a_star_skips_any_value_unless_the_column_has_stars():
    assert problem(JOBS, skip={"Client": "*"}, **TWO).tasks == ("File",)
    starred = JOBS.replace("Bolt", "*")
    assert problem(starred, skip={"Client": "*"}, **TWO).tasks == ("Audit", "Pay", "File")


def ending(heading, *cells):
    rows = (f'{name},{size},"{cell}"' for name, size, cell in zip("abc", "472", cells, strict=True))
    return "\n".join([f"Task,Hours,{heading}", *rows])


@pytest.mark.parametrize("heading", ["Completed At", "Resolved", "Closed Date", "closedAt"])
@pytest.mark.parametrize("date", ["2026-12-15T09:00Z", "15/Dec/26 9:41 AM", "Dec 15, 2026"])
def test_a_date_on_which_work_ended_marks_it_finished(heading, date):
    text = ending(heading, "", date, "")
    assert f'1 row looks finished, with a date under "{heading}"' in reading(text, **TWO).doubts[0]
    rest = reading(text, skip={heading: "*"}, **TWO)
    assert (rest.problem.tasks, rest.doubts) == (("a", "c"), ())


@pytest.mark.parametrize(
    ("heading", "other"), [("Due", ""), ("To be done by", ""), ("Done", "2026-12-20")]
)
def test_a_deadline_marks_nothing_finished(heading, other):
    assert not reading(ending(heading, other, "2026-12-15", other), **TWO).doubts


def test_each_finished_row_is_told_once_whichever_column_shows_it():
    text = (
        "Task,Hours,List,Archived\na,4,Done,true\nb,7,Open,true\nc,2,Closed,false\nd,3,Open,false"
    )
    first, second = reading(text, skip={"List": "Closed"}, **TWO).doubts
    assert first.startswith('1 row looks finished, with Done under "List".')
    assert second.startswith('1 row looks finished, with true under "Archived".')


@pytest.mark.parametrize("name", ["Fix the cart total", "Average is wrong", "Total cost report"])
def test_a_task_is_no_total_just_because_it_adds_up(name):
    found = reading(f"Task,Points,Owner\na,2,Ana\nb,3,Ana\n{name},5,Ben\nc,8,Ben")
    assert found.problem.tasks == ("a", "b", name, "c")
    last = reading(f"Task,Points,Owner\na,2,Ana\nb,3,Ben\n{name},5,Ben")
    assert last.problem.tasks == ("a", "b", name) and "taken for a task" in last.doubts[0]
    assert problem("Task,Points,Owner\na,2,Ana\nb,3,Ana\nAna total,5,Ana", **TWO).tasks == (
        "a",
        "b",
    )
    clean = reading(f"Task,Points,Owner\na,2,Ana\nb,3,Ben\n{name},5,")
    assert (clean.problem.tasks, clean.doubts) == (("a", "b"), ())


def test_names_come_before_ids_and_dates():
    rows = [f"5f{k}a,{name},2026-10-{k}1T10:53:50Z,Web,{k}" for k, name in enumerate("abbb")]
    text = "\n".join(["Card ID,Card Name,Last Activity Date,Board Name,Points", *rows])
    text = text.replace(",b,", ",c,", 1)
    assert problem(text, **TWO).tasks == ("a", "c", "b", "b (2)")


def test_a_few_numbers_under_an_unknown_heading_are_no_sizes():
    text = "Task,Tier\na,3\nb,\nc,\nd,7\ne,"
    assert problem(text, unsized=1, **TWO).workload.tolist() == [[1] * 5] * 2


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Role,Pending,In Progress,Done\nDev,Draw,Write,Plan\nUser,Read,,Ask", "like a board"),
        ("Week,Ana,Ben\nfirst,Bins,Dishes\nsecond,Dishes,Bins", "like a rota"),
        ("Task,Hours,Autor\na,2,Ana\nb,7,Ben\nc,3,", '--role "Autor=current"'),
        ("Task,Area\na,Yard\nb,Shed\nc,Yard\n,\n,\nMeetings,\nMonday,", "From row 7 on"),
        ("Task,Development,Resolved\na,main,\nb,side,2026-12-01\nc,main,2026-12-02", "finished"),
    ],
)
def test_a_table_that_is_not_quite_a_task_list_is_doubted(text, said):
    doubts = reading(text, unsized=1, **TWO).doubts
    assert any(said in doubt for doubt in doubts)
    assert any("like a board" in doubt for doubt in doubts) == (said == "like a board")


def test_a_slip_among_priorities_is_named():
    (doubt,) = reading(ending("Priority", "Low", "Hihg", "High"), **TWO).doubts
    assert doubt.startswith('"Priority" was not used, because C3 holds "Hihg".')


def test_a_heading_with_two_words_for_an_owner_needs_names_under_it():
    assert problem(ending("Owner / volunteer", "Ana", "Ben", "Ben"), **TWO).pinned["a"] == "Ana"
    assert problem("Name,Audit,Owner/manager talk\nAna,1,2\nBen,3,4").workload.shape == (2, 2)


@pytest.mark.parametrize(("other", "value"), [("-", "*"), ("N/A", "*"), ("not yet", "2026-12-15")])
def test_a_placeholder_beside_dates_is_open_work(other, value):
    text = ending("Completed At", other, "2026-12-15", "")
    assert f'--skip "Completed At={value}"' in reading(text, **TWO).doubts[0]
    assert problem(text, skip={"Completed At": value}, **TWO).tasks == ("a", "c")


def test_an_x_under_done_is_a_tick_unless_there_are_other_ticks():
    assert "with x under" in reading(ending("Done", "", "x", ""), **TWO).doubts[0]
    assert problem(ending("Done", "-", "x", ""), skip={"Done": "*"}, **TWO).tasks == ("a", "c")
    assert "with ✓ under" in reading(ending("Done", "✓", "x", ""), **TWO).doubts[0]


@pytest.mark.parametrize("owner", ["All", "n/a", "-"])
def test_a_total_that_is_everyones_or_nobodys_stays_a_total(owner):
    text = f"Task,Points,Owner\na,2,Ana\nb,3,Ben\nTotal for the sprint,5,{owner}"
    assert problem(text).tasks == ("a", "b")
