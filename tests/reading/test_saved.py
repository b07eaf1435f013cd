"""The save format: nothing is lost, and edits in a spreadsheet program are taken up."""

import io
import math

import numpy as np
import openpyxl
import pytest

from fairness import GeneticSettings, Problem
from fairness.model.changing import changed
from fairness.model.plan import plan_from
from fairness.model.problem import arguments
from fairness.model.settings import GOALS, SolveSettings
from fairness.reading.saved.format import VERSION_LABEL, Saved
from fairness.saving.writer import storage_bytes
from tests.reading.helpers import DATA, TEAM, as_bytes, problem, reading, refusal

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


PLAN = {"Audit": "Ana", "=1+1": "Björn", "Total": "Ana"}
WARD = Problem(
    [[3, 3, 2, 5, 1.5, 8], [3, 3, 2, None, 1.5, 8], [3, 3, 2, 5, 1.5, 8]],
    people=["Ana", "Björn", "007"],
    tasks=["Lift (1 of 2)", "Lift (2 of 2)", "Bed 1", "Bed 2", "=1+1", "Stock"],
    availability=[1, 0.6, 1],
    max_load={"Björn": 9},
    carried={"Ana": 2.5},
    pinned={"Bed 2": "Ana"},
    current={"Bed 1": "Björn", "=1+1": "Zoë"},
    together={"Room 4": ["Bed 1", "Bed 2"]},
    apart={"Lift": ["Lift (1 of 2)", "Lift (2 of 2)"], "Noon": ["Lift (1 of 2)", "=1+1"]},
    priority={"Stock": 4, "Bed 2": -1},
    skills={"Ana": "IV, wounds", "007": "IV"},
    needs={"Bed 2": "wounds"},
    even_counts=True,
    unit="hours",
)
WHOLE = Saved(
    WARD,
    SolveSettings("balanced", 0.2, 0.5, 3, 7, max_moves=2, rotate=True, partial=True),
    GENETIC,
    plan_from(WARD, dict(zip(WARD.tasks, ["Björn", "007", "Ana", "Ana", "007"], strict=False))),
    "Balanced plan",
    by_hand=("=1+1",),
    title="Goal",
)


def saved():
    return storage_bytes(Saved(RULED, SETTINGS, GENETIC, plan_from(RULED, PLAN), "Lowest peak"))


def opened(held):
    return openpyxl.load_workbook(io.BytesIO(storage_bytes(held)))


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
    assert (found.saved.plan.assignment, found.saved.plan_name) == (PLAN, "Lowest peak")


@pytest.mark.parametrize(
    "name", ["saved_v2.xlsx", *(f"libreoffice/saved_v2.{end}" for end in ("xls", "ods"))]
)
def test_version_2_stays_readable(name):
    found = reading((DATA / name).read_bytes()).saved
    assert (found, found.problem.unit, found.plan.left_out) == (WHOLE, "hours", ("Stock",))


def test_sheets_have_only_the_columns_in_use():
    plain, whole = opened(Saved(TEAM)), opened(WHOLE)
    assert plain.sheetnames == ["Workload", "Rules", "Task rules", "Settings"]
    assert next(plain["Rules"].values) == ("Person", "Availability")
    assert next(plain["Task rules"].values) == ("Task",)
    assert next(whole["Rules"].values)[2:] == ("Max load", "Carried surplus", "Skills")
    assert next(whole["Task rules"].values)[-3:] == ("Together", "Apart", "Apart 2")
    assert storage_bytes(WHOLE) == storage_bytes(WHOLE)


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
        "carried": rng.random(n),
        "current": {task: str(rng.choice(AWKWARD)) for task in tasks} | {tasks[0]: people[0]},
        "priority": rng.normal(size=m).round(rng.choice([0, 20])),
        "skills": {person: AWKWARD[k :: 7 + k] for k, person in enumerate(people)},
        "needs": {tasks[0]: AWKWARD[rng.integers(len(AWKWARD))]},
        "even_counts": True,
        "unit": AWKWARD[seed % len(AWKWARD)],
    } | {
        rule: {label: [t for t in tasks if rng.random() < 0.3] for label in AWKWARD[seed % 5 :: 5]}
        for rule in ("together", "apart")
    }
    rules = {rule: value for rule, value in rules.items() if rng.random() < 0.6}
    original = Problem(workload, people=people, tasks=tasks, **rules)
    extra, limit = (None, math.inf) if seed % 3 else rng.random(2)
    moves, switches = seed if seed % 2 else None, (seed % 3 == 0, seed % 4 == 0)
    settings = SolveSettings(GOALS[seed % 4], extra, rng.random(), limit, 7**seed, moves, *switches)
    genetic = GeneticSettings(mutation_rate=rng.random()) if seed % 5 else None
    held = Saved(original, settings, genetic, title=AWKWARD[-seed % len(AWKWARD)])
    found = reading(storage_bytes(held))
    assert (found.saved, found.problem.unit) == (held, original.unit)
    assert (arguments(found.problem)["max_tasks"] is None) == ("max_tasks" not in rules)


@pytest.mark.parametrize("seed", range(10))
def test_a_plan_comes_back_under_any_names(seed):
    rng = np.random.default_rng(seed)
    people, tasks = ([AWKWARD[k] for k in rng.permutation(len(AWKWARD))] for _ in range(2))
    team = Problem(np.ones((len(people), len(tasks))), people=people, tasks=tasks, max_tasks=30)
    plan = plan_from(team, {task: people[rng.integers(len(people))] for task in tasks[seed:]})
    settings = SolveSettings(partial=True)
    held = Saved(team, settings, None, plan, AWKWARD[seed], tuple(tasks[seed::4]))
    assert reading(storage_bytes(held)).saved == held


def test_a_person_typed_into_the_plan_is_a_move_by_hand(book):
    assert book["Who does what"]["B3"].value == "Total"
    book["Who does what"]["A3"], book["Workload"]["D3"] = "björn", 2
    found = reading(as_bytes(book)).saved
    assert (found.plan.assignment, found.by_hand) == (PLAN | {"Total": "Björn"}, ("Total",))


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "said"),
    [
        ("Workload", "D2", "x", "Ana cannot take Bed 1"),
        ("Rules", "B3", 0, "Björn cannot take Lift (1 of 2)"),
        ("Rules", "C3", 2, "over their max load of 2"),
        ("Who does what", "A2", None, "Nobody has Bed 1"),
        ("Who does what", "B2", "Bed 9", "list of tasks has changed"),
        ("Who does what", "A1", "Who", "lost its heading"),
        ("Task rules", "C4", "Ana", "nobody may repeat"),
        ("Settings", "B7", 0, "1 move, over the limit of 0"),
        ("Settings", "B9", "no", "Nobody has Stock"),
    ],
)
def test_a_plan_that_no_longer_fits_is_set_aside(sheet, cell, value, said):
    book = opened(WHOLE)
    book[sheet][cell] = value
    found = reading(as_bytes(book)).saved
    assert (found.plan, found.plan_name, found.by_hand) == (None, "", ())
    assert said in " ".join(found.problem.notes)


def test_task_rules_follow_edits_or_say_why_not():
    book = opened(WHOLE)
    book["Task rules"]["D4"] = "Low"
    book["Workload"].delete_cols(7)
    found = problem(as_bytes(book))
    assert (found.priority.tolist(), found.tasks) == ([1, 1, 4, -1, 1], WARD.tasks[:5])
    assert 'no column on the sheet "Workload": Stock' in " ".join(found.notes)
    book["Task rules"]["D2"], book["Workload"]["D1"] = "soon", "Meals"
    assert 'D2 (Lift (1 of 2)) holds "soon"; A4 (task)' in refusal(as_bytes(book))


def test_edited_cells_are_taken_up(book):
    book["Workload"]["B2"] = "x"
    book["Workload"]["D3"] = 2
    book["Rules"]["B4"] = 10
    book["Task rules"]["B2"], book["Task rules"]["B3"] = None, "björn"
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
        ("Task rules", "B2", "Zed", "B2 (person)"),
        ("Settings", "B2", "nicest", "goal must be"),
        ("Settings", "VERSION", 4, "Update fairness"),
        ("Settings", "VERSION", "one", "Set it back"),
    ],
)
def test_a_faulty_edit_is_refused(book, sheet, cell, value, said):
    labels = [label.value for label in book["Settings"]["A"]]
    book[sheet][cell.replace("VERSION", f"B{labels.index(VERSION_LABEL) + 1}")] = value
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
