"""The Team page's two tables, and the problem that an edited table stands for."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fairness.model.checks import check_size
from fairness.model.errors import InputError
from fairness.model.given import LABELS, RULES
from fairness.model.problem import Floats, Problem, arguments, changed
from fairness.reading.typed_cell import typed_number

NAME, PIN, SIZE = "name", "pin", "size"
# The workload of this many people is shown at once.
BLOCK = 30


class Row(NamedTuple):
    """A row after editing. `origin` is its place in the table before, or None for a new row."""

    origin: int | None
    cells: dict[str, str]


def edited_rows(table: pd.DataFrame, edits: Mapping[str, Any]) -> list[Row]:
    """Apply an editor's record of edited, deleted and added rows."""
    changes = {int(place): cells for place, cells in edits.get("edited_rows", {}).items()}
    deleted = set(edits.get("deleted_rows", ()))
    rows = [
        Row(place, cells | changes.get(place, {}))
        for place, cells in enumerate(_records(table))
        if place not in deleted
    ]
    rows += [Row(None, cells) for cells in edits.get("added_rows", ())]
    return [Row(origin, {name: cells.get(name) or "" for name in table}) for origin, cells in rows]


def shows(rows: list[Row], table: pd.DataFrame) -> bool:
    """Whether edited rows already read exactly as `table` does."""
    return [row.cells for row in rows] == _records(table)


def _records(table: pd.DataFrame) -> list[dict[str, str]]:
    columns = list(table)
    return [dict(zip(columns, row, strict=True)) for row in table.fillna("").to_numpy().tolist()]


def blank_problem() -> Problem:
    return Problem(np.zeros((3, 3)))


def is_task_list(problem: Problem) -> bool:
    """Whether every task has one size for everyone."""
    return bool((problem.workload == problem.workload[0]).all())


def people_blocks(problem: Problem) -> list[range]:
    people = len(problem.people)
    return [range(start, min(start + BLOCK, people)) for start in range(0, people, BLOCK)]


def people_table(problem: Problem) -> pd.DataFrame:
    """A name and the rules for each person. A blank limit means none."""
    rules = {rule: _texts(getattr(problem, rule)) for rule in RULES}
    return pd.DataFrame({NAME: problem.people, **rules})


def with_people(problem: Problem, rows: list[Row]) -> Problem:
    """A new person starts full time, with each task's median workload."""
    check_size(len(rows), len(problem.tasks))
    names = _names(rows, "person")
    full_time = float(problem.availability.max())
    rules: dict[str, Any] = {}
    for rule, blank in (RULES | {"availability": full_time}).items():
        scale = full_time if rule == "availability" else None
        values = [
            typed_number(row.cells[rule], f"{name}'s {LABELS[rule].lower()}", hundred_percent=scale)
            for row, name in zip(rows, names, strict=True)
        ]
        rules[rule] = [blank if math.isnan(value) else value for value in values]
    untouched = all(
        limit in (math.inf, problem.max_tasks[0])
        if row.origin is None
        else limit == problem.max_tasks[row.origin]
        for row, limit in zip(rows, rules["max_tasks"], strict=True)
    )
    if untouched and arguments(problem)["max_tasks"] is None:
        rules["max_tasks"] = None
    elif untouched and (problem.max_tasks == 1).all():
        rules["max_tasks"] = 1
    renamed = {
        problem.people[row.origin]: name
        for row, name in zip(rows, names, strict=True)
        if row.origin is not None
    }
    usual = pd.DataFrame(problem.workload).median().to_numpy()
    workload = [usual if row.origin is None else problem.workload[row.origin] for row in rows]
    pins = {task: renamed[who] for task, who in problem.pinned.items() if who in renamed}
    return changed(problem, workload=np.array(workload), people=names, pinned=pins, **rules)


def tasks_table(problem: Problem, block: range | None) -> pd.DataFrame:
    """A row for each task: its name, its pin, and its size or its workload for a block of people.

    People's columns are keyed by their place, since a person may be called anything.
    """
    pinned = problem.pinned
    columns = {SIZE: 0} if block is None else {str(i): i for i in block}
    work = {column: _texts(problem.workload[i]) for column, i in columns.items()}
    pins = pd.Series([pinned.get(task) for task in problem.tasks], dtype="str")
    return pd.DataFrame({NAME: problem.tasks, **work, PIN: pins})


def with_tasks(problem: Problem, rows: list[Row], block: range | None) -> Problem:
    check_size(len(problem.people), len(rows))
    names = _names(rows, "task")
    workload = np.full((len(problem.people), len(rows)), np.nan)
    for j, ((origin, cells), task) in enumerate(zip(rows, names, strict=True)):
        if origin is not None:
            workload[:, j] = problem.workload[:, origin]
        if block is None:
            workload[:, j] = typed_number(cells[SIZE], task)
        for i in block or ():
            workload[i, j] = typed_number(cells[str(i)], f"{problem.people[i]} and {task}")
    pins = {name: row.cells[PIN] for name, row in zip(names, rows, strict=True) if row.cells[PIN]}
    return changed(problem, workload=workload, tasks=names, pinned=pins)


def _texts(values: Floats) -> list[str]:
    """Cells are text, because the grid's number cells read "x" as 0 and "7,5" as 75."""
    special = {"nan": "x", "inf": ""}
    return [special.get(text := repr(value), text.removesuffix(".0")) for value in values.tolist()]


def _names(rows: Sequence[Row], word: str) -> list[str]:
    names = [row.cells[NAME].strip() for row in rows]
    first_row: dict[str, int] = {}
    for place, name in enumerate(names, 1):
        if not name:
            raise InputError(f"The {word} in row {place} has no name. Type one, or delete the row.")
        if first_row.setdefault(name, place) != place:
            raise InputError(
                f"Rows {first_row[name]} and {place} are both called {name}. Rename one."
            )
    return names
