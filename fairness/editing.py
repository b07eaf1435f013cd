"""The Team page's two tables, and the problem that an edited table stands for."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fairness.checks import check_size
from fairness.errors import InputError
from fairness.problem import RULES, Problem, arguments, changed

NAME, PIN, SIZE = "name", "pin", "size"
# The workload of this many people is shown at once.
BLOCK = 30


class Row(NamedTuple):
    """A row after editing. `origin` is its place in the table before, or None for a new row."""

    origin: int | None
    cells: dict[str, Any]


def edited_rows(table: pd.DataFrame, edits: Mapping[str, Any]) -> list[Row]:
    """Apply an editor's record of edited, deleted and added rows."""
    changes = {int(place): cells for place, cells in edits.get("edited_rows", {}).items()}
    deleted = set(edits.get("deleted_rows", ()))
    kept = [
        Row(place, cells | changes.get(place, {}))
        for place, cells in enumerate(table.to_dict("records"))
        if place not in deleted
    ]
    added = [
        Row(None, dict.fromkeys(table.columns) | cells) for cells in edits.get("added_rows", ())
    ]
    return kept + added


def shows(rows: list[Row], table: pd.DataFrame) -> bool:
    """Whether edited rows already read exactly as `table` does."""
    wanted = table.to_dict("records")
    return len(rows) == len(wanted) and all(
        (pd.isna(row.cells[column]) and pd.isna(value)) or row.cells[column] == value
        for row, cells in zip(rows, wanted, strict=True)
        for column, value in cells.items()
    )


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
    rules = {rule: getattr(problem, rule) for rule in RULES}
    return pd.DataFrame({NAME: problem.people, **rules}).replace(math.inf, math.nan)


def with_people(problem: Problem, rows: list[Row]) -> Problem:
    """A new person starts with each task's median workload."""
    check_size(len(rows), len(problem.tasks))
    names = _names(rows, "person")
    usual = pd.DataFrame(problem.workload).median().to_numpy()
    rules: dict[str, Any] = {rule: [row.cells[rule] for row in rows] for rule in RULES}
    limits = np.array([math.inf if pd.isna(limit) else limit for limit in rules["max_tasks"]])
    untouched = all(
        limit in (math.inf, problem.max_tasks[0])
        if row.origin is None
        else limit == problem.max_tasks[row.origin]
        for row, limit in zip(rows, limits, strict=True)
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
    return changed(
        problem,
        workload=np.array(
            [usual if row.origin is None else problem.workload[row.origin] for row in rows]
        ),
        people=names,
        pinned={task: renamed[who] for task, who in problem.pinned.items() if who in renamed},
        **rules,
    )


def tasks_table(problem: Problem, block: range | None) -> pd.DataFrame:
    """A row for each task: its name, its pin, and its size or its workload for a block of people.

    People's columns are keyed by their place, since a person may be called anything.
    """
    pinned = problem.pinned
    work = (
        {SIZE: problem.workload[0]}
        if block is None
        else {str(i): problem.workload[i] for i in block}
    )
    pins = pd.Series([pinned.get(task) for task in problem.tasks], dtype="str")
    return pd.DataFrame({NAME: problem.tasks, **work, PIN: pins})


def with_tasks(problem: Problem, rows: list[Row], block: range | None) -> Problem:
    check_size(len(problem.people), len(rows))
    names = _names(rows, "task")
    workload = np.full((len(problem.people), len(rows)), np.nan)
    for j, (origin, cells) in enumerate(rows):
        if origin is not None:
            workload[:, j] = problem.workload[:, origin]
        if block is None:
            workload[:, j] = 0 if pd.isna(cells[SIZE]) else cells[SIZE]
        else:
            workload[block.start : block.stop, j] = np.array(
                [cells[str(i)] for i in block], dtype=float
            )
    pins = {
        name: row.cells[PIN]
        for name, row in zip(names, rows, strict=True)
        if isinstance(row.cells[PIN], str) and row.cells[PIN]
    }
    return changed(problem, workload=workload, tasks=names, pinned=pins)


def _names(rows: Sequence[Row], word: str) -> list[str]:
    names = ["" if pd.isna(row.cells[NAME]) else str(row.cells[NAME]).strip() for row in rows]
    first_row: dict[str, int] = {}
    for place, name in enumerate(names, 1):
        if not name:
            raise InputError(f"The {word} in row {place} has no name. Type one, or delete the row.")
        if first_row.setdefault(name, place) != place:
            raise InputError(
                f"Rows {first_row[name]} and {place} are both called {name}. Rename one."
            )
    return names
