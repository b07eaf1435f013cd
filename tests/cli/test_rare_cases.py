"""Interruptions, files that change or cannot be written, and notes that are seldom needed."""

import os
import sys
from importlib.metadata import PackageNotFoundError
from pathlib import Path

import pytest

from fairness import random_problem, read, solve
from fairness.cli import command, solving
from fairness.model.plan import plan_from
from fairness.reading.saved.format import Saved
from fairness.saving.writer import storage_bytes

LIST = "Task,Hours,Owner\nAudit,5,Ana\nBilling,3,Ana\nClose,2,Ben\n"


@pytest.fixture(autouse=True)
def source(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("list.csv").write_text(LIST)


def test_an_interruption_ends_quietly_with_code_130(run, monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(solving, "solve", interrupted)
    assert run("solve", "list.csv") == (130, "", "")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows reports a closed pipe differently")
def test_a_reader_that_has_gone_is_no_error(run, monkeypatch):
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    with open(writing_end, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        assert run("solve", "list.csv") == (0, "", "")


def test_the_version_of_a_copy_that_is_not_installed(run, monkeypatch):
    def missing(name):
        raise PackageNotFoundError(name)

    monkeypatch.setattr(command, "version", missing)
    assert "(not installed)" in run("--version")[1]


def test_a_list_that_changes_during_the_search_is_not_written_back(run, monkeypatch):
    def while_someone_edits(*arguments, **options):
        Path("list.csv").write_text(LIST.replace("Audit", "Hiring"))
        return solve(*arguments, **options)

    monkeypatch.setattr(solving, "solve", while_someone_edits)
    code, _, error = run("solve", "list.csv", "--write-back", "new.csv")
    assert (code, "has changed since it was read" in error) == (2, True)
    assert not Path("new.csv").exists()


def test_a_folder_that_may_not_be_written_is_refused(run, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # an administrator may write anywhere
    code, _, error = run("solve", "list.csv", "--out", "plan.xlsx")
    assert (code, "plan.xlsx may not be written" in error) == (2, True)


def test_a_date_that_can_be_read_two_ways_is_refused(run):
    Path("list.csv").write_text("Task,Hours,Date\na,1,3/4/2026\nb,1,3/5/2027\nc,1,4/3/2026")
    code, _, error = run("solve", "list.csv", "--people", 2, "--role", "Date=day")
    assert (code, "--day-first or --month-first" in error) == (2, True)


def test_a_plan_that_was_edited_by_hand_is_said_to_be_set_aside(run):
    problem = read("list.csv", roles={"Owner": "current"})
    plan = plan_from(problem, problem.current)
    Path("plan.xlsx").write_bytes(storage_bytes(Saved(problem, plan=plan, by_hand=("Audit",))))
    assert "The workbook's plan was edited by hand" in run("solve", "plan.xlsx")[1]


@pytest.mark.parametrize(
    ("action", "words"),
    [("solve", "is the lightest found, not proven"), ("frontier", "none of which beats another")],
)
def test_a_search_that_is_cut_short_claims_no_proof(run, action, words):
    matrix = random_problem(6, 30, low=10, high=99, seed=0).workload
    rows = [f"P{i},{','.join(map(str, row))},{110 + 30 * i}" for i, row in enumerate(matrix)]
    head = ",".join(["Name", *(f"T{j}" for j in range(30)), "Max load"])
    Path("matrix.csv").write_text("\n".join([head, *rows]))
    assert words in run(action, "matrix.csv", "--time-limit", 0)[1]
