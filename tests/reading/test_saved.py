"""The save format: nothing is lost, and edits in a spreadsheet program are taken up."""

import io
import math

import numpy as np
import openpyxl
import pytest

from fairness import GeneticSettings, Problem
from fairness.model.plan import make_plan
from fairness.model.problem import arguments, changed
from fairness.model.settings import GOALS, SolveSettings
from fairness.saving.writer import problem_bytes, workbook_bytes
from tests.reading.helpers import DATA, as_bytes, problem, reading, refusal

RULED = Problem(
    [[6.5, 9, 4], [8, 5.5, None], [5, 8.5, 6]],
    people=["Ana", "Björn", "007"],
    tasks=["Audit", "=1+1", "Total"],
    availability=[40, 20, 0],
    existing=[0, 1.5, 0],
    min_tasks=[1, 0, 0],
    max_tasks=[2, math.inf, 1],
    max_load={"Björn": 20},
    pinned={"Audit": "Ana"},
)
SETTINGS = SolveSettings("lowest-peak", max_extra=0.1, weight=0.5, time_limit=3, seed=7)
GENETIC = GeneticSettings(population=40, generations=25)
AWKWARD = [
    *("007", "NA", "x", "-", "1", "1.0", "2026-01-05", "=1+1", "'a", "TRUE", "#REF!", " padded "),
    *("padded", "Total", "FTE", "Person", "Task", "two\nlines", "a\r\nb", "tab\t", "_x0041_"),
    *("<r>x</r>", "<b>&amp;", "\x01", "王芳", "🙂", "https://example.com", "automatic", "\u200b"),
]


def saved():
    plans = (make_plan(RULED, np.array(owner)) for owner in ([0, 1, 0], [0, 0, 0]))
    return workbook_bytes(*plans, SETTINGS, GENETIC, label="Lowest peak")


@pytest.fixture
def book():
    return openpyxl.load_workbook(io.BytesIO(saved()))


@pytest.mark.parametrize(
    "name", ["saved_v1.xlsx", *(f"libreoffice/saved_v1.{end}" for end in ("xlsx", "xls", "ods"))]
)
def test_version_1_stays_readable(name):
    found = reading((DATA / name).read_bytes())
    assert (found.problem, found.saved.settings, found.saved.genetic) == (RULED, SETTINGS, GENETIC)
    assert found.shape == "saved workbook"


@pytest.mark.parametrize("seed", range(60))
def test_write_then_read_loses_nothing(seed):
    rng = np.random.default_rng(seed)
    n, m = rng.integers(1, 8, 2)
    people, tasks = ([AWKWARD[k] for k in rng.permutation(len(AWKWARD))[:size]] for size in (n, m))
    workload = rng.random((n, m)) * 10.0 ** rng.integers(-20, 15, (n, m))
    workload[1:][rng.random((n - 1, m)) < 0.4] = np.nan
    rules = {
        "availability": np.append(1, rng.choice([0, 1 / 3, 40], n - 1)),
        "existing": rng.random(n),
        "min_tasks": rng.integers(0, 3, n),
        "max_tasks": rng.choice([0, 1, 4, math.inf], n),
        "max_load": rng.choice([0.1 + 0.2, math.inf], n),
        "pinned": {tasks[-1]: people[rng.integers(n)]},
    }
    rules = {rule: value for rule, value in rules.items() if rng.random() < 0.6}
    original = Problem(workload, people=people, tasks=tasks, **rules)
    extra, limit = (None, math.inf) if seed % 3 else rng.random(2)
    settings = SolveSettings(GOALS[seed % 4], extra, rng.random(), limit, 7**seed)
    genetic = GeneticSettings(mutation_rate=rng.random()) if seed % 5 else None
    plan = make_plan(original, np.zeros(m, int))
    if seed % 2:
        found = reading(workbook_bytes(plan, plan, settings, genetic, label="Plan"))
    else:
        found = reading(problem_bytes(original, settings, genetic))
    assert (found.problem, found.saved.settings, found.saved.genetic) == (
        original,
        settings,
        genetic,
    )
    assert (arguments(found.problem)["max_tasks"] is None) == ("max_tasks" not in rules)


def test_edited_cells_are_taken_up(book):
    book["Workload"]["B2"] = "x"
    book["Workload"]["D3"] = 2
    book["Rules"]["B4"] = 10
    book["Pins"]["B2"], book["Pins"]["B3"] = None, "björn"
    book["Settings"]["B2"] = "Fairest"
    found = reading(as_bytes(book))
    workload = [[None, 9, 4], [8, 5.5, 2], [5, 8.5, 6]]
    assert found.problem == changed(
        RULED, workload=workload, availability=[40, 20, 10], pinned={"=1+1": "Björn"}
    )
    assert found.saved.settings.goal == "fairest"


def test_lines_can_be_added_and_removed(book):
    sheet = book["Workload"]
    sheet.append(["Eve", 1, 2, 3, 4])
    sheet["E1"] = "Hiring"
    sheet.delete_cols(3)
    sheet.append(["Sum", 20.5, 13, 4])
    sheet.append(["Agreed on Monday"])
    sheet.insert_rows(1, 2)
    sheet["A1"], sheet["XFD1048576"] = "Week 12", 1
    found = problem(as_bytes(book))
    assert (found.people, found.tasks) == ((*RULED.people, "Eve"), ("Audit", "Total", "Hiring"))
    assert found.availability.tolist() == [40, 20, 0, 40]


def test_rules_follow_their_person_when_rows_move(book):
    book["Rules"].move_range("A2:F2", rows=3)
    assert problem(as_bytes(book)) == RULED


def test_a_deleted_person_is_noted(book):
    book["Workload"].delete_rows(4)
    assert "007" in " ".join(problem(as_bytes(book)).notes)


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "said"),
    [
        ("Workload", "B3", "7o", "B3 (Björn, Audit)"),
        ("Workload", "A3", "Ben", "same names"),
        ("Workload", "B1", "Review", "A2 (task)"),
        ("Rules", "B3", "half", "B3 (Björn, availability)"),
        ("Pins", "B2", "Zed", "B2 (person)"),
        ("Settings", "B2", "nicest", "goal must be"),
        ("Settings", "B13", 2, "Update fairness"),
        ("Settings", "B13", "one", "Set it back"),
    ],
)
def test_a_faulty_edit_is_refused(book, sheet, cell, value, said):
    book[sheet][cell] = value
    assert said in refusal(as_bytes(book))


def test_a_deleted_sheet_is_noted_or_refused(book):
    del book["Settings"]
    found = reading(as_bytes(book))
    assert (found.problem, found.saved.settings) == (RULED, SolveSettings())
    assert '"Settings" is missing' in " ".join(found.problem.notes)
    del book["Workload"]
    assert 'no sheet "Workload"' in refusal(as_bytes(book))


def test_overrides_keep_the_rules_unless_they_ask_for_another_table():
    same = {"sheet": "Workload", "cell_range": "A1:D4", "names": "both"}
    assert problem(saved(), orientation="people-in-rows", **same) == RULED
    part = problem(saved(), cell_range="A1:C3")
    assert part.workload.tolist() == [[6.5, 9], [8, 5.5]]
    assert "without its rules" in part.notes[0]
