"""The table of people: their rules, their skills and when they are unavailable."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from fairness.model.changing import changed, renamed
from fairness.model.checks import check_size
from fairness.model.fields.field import Cells, Field, Of, Scope
from fairness.model.fields.given import NO_LIMIT
from fairness.model.fields.kinds import Amount
from fairness.model.fields.table import PERSON_NUMBERS
from fairness.model.problem import Problem, arguments
from fairness.model.text import rounded
from fairness.reading.typed_cell import typed_number
from fairness.workspace.editing.rows import (
    NAME,
    Edit,
    EditorColumn,
    EditorTable,
    Row,
    action_of,
    has_minutes,
    in_cell,
    making_way,
    names_of,
    workload_text,
)
from fairness.workspace.editing.slips import on_one_scale
from fairness.workspace.editing.table_columns import column_cells, columns_of, from_columns
from fairness.workspace.editing.typed import typed_value

SKILLS = "skills"
_AMOUNTS_OF_WORK = ("existing", "min_load", "max_load", "carried")


def people_table(problem: Problem) -> EditorTable:
    rows = {person: {NAME: person} for person in problem.people}
    columns = [EditorColumn(NAME, "Person", wanted=True)]
    # One task each is the switch above the table, and needs no column.
    shown = {"availability": True, SKILLS: bool(problem.skills or problem.needs)}
    shown["max_tasks"] = bool(np.isfinite(problem.max_tasks).any() and any(problem.max_tasks != 1))
    clock_columns = _AMOUNTS_OF_WORK if has_minutes(problem) else ()
    for key, field in columns_of(problem, Of.PERSON).items():
        cells, blank = column_cells(problem, key), field.default if field.kind.is_numeric else ()
        for i, (person, row) in enumerate(rows.items()):
            cell = getattr(problem, key)[i] if key in PERSON_NUMBERS else cells.get(person, blank)
            if key.partition(":")[0] == "carried" and key not in clock_columns:
                cell = _short(cell)
            is_clock = key in clock_columns and 0 < cell < math.inf
            row[key] = workload_text(cell, as_clock=True) if is_clock else field.kind.text(cell)
        used = shown.get(key, bool(cells))
        columns.append(EditorColumn(key, field.label, field.help, field.kind.is_numeric, used))
    return EditorTable(columns, rows)


def _short(surplus: float) -> float:
    """A surplus is worked out, so it has endless digits. They stay until its cell is typed into."""
    return rounded(surplus, 2) if surplus >= 1 else float(f"{surplus:.3g}")


def with_people(problem: Problem, rows: Sequence[Row], day_first: bool | None = None) -> Edit:
    """A new person starts full time, with each task's median workload."""
    names = names_of(rows, "person")
    check_size(len(rows), len(problem.tasks))
    table = people_table(problem)
    rows = [_without_unchanged(row, table) for row in rows]
    kept = {row.origin: name for row, name in zip(rows, names, strict=True) if row.origin}
    base = renamed(problem, people=making_way(kept, problem.people, names))
    given = arguments(base)
    places = [problem.people.index(row.origin) if row.origin else None for row in rows]

    rules = {rule: _values(problem, rule, rows, names, places) for rule in PERSON_NUMBERS}
    untouched = all(
        limit in (math.inf, problem.max_tasks[0]) if i is None else limit == problem.max_tasks[i]
        for i, limit in zip(places, rules["max_tasks"], strict=True)
    )
    if untouched and given["max_tasks"] is None:
        rules["max_tasks"] = None
    elif untouched and (problem.max_tasks == 1).all():
        rules["max_tasks"] = 1
    others = {
        key: _cells(base, key, field, rows, names, day_first)
        for key, field in columns_of(base, Of.PERSON).items()
        if key not in PERSON_NUMBERS
    }
    rules |= from_columns(base, others, Scope(tuple(names), base.tasks))
    usual = pd.DataFrame(given["workload"]).median().to_numpy() if None in places else None
    workload = np.array([usual if i is None else given["workload"][i] for i in places])
    edited = changed(base, workload=workload, people=names, **rules)
    action = action_of(table, rows, names, "people")
    return Edit(edited, action, names, {old: new for old, new in kept.items() if old != new}, {})


def _without_unchanged(row: Row, table: EditorTable) -> Row:
    """A rounded figure that is pasted back as it was shown keeps its digits."""
    shown = table.rows[row.origin] if row.origin else {}
    return row._replace(typed={k: text for k, text in row.typed.items() if text != shown.get(k)})


def _cells(
    problem: Problem,
    key: str,
    field: Field,
    rows: Sequence[Row],
    names: list[str],
    day_first: bool | None,
) -> Cells:
    cells = column_cells(problem, key)
    found = {name: cells[name] for name in names if name in cells}
    for place, (row, name) in enumerate(zip(rows, names, strict=True)):
        if key in row.typed:
            with in_cell(place, key):
                found[name] = typed_value(problem, field, name, row.typed[key].strip(), day_first)
    return found


def _values(
    problem: Problem, rule: str, rows: Sequence[Row], names: list[str], places: list[int | None]
) -> Any:
    field = PERSON_NUMBERS[rule]
    assert isinstance(field.kind, Amount)
    full_time = float(on_one_scale(problem.availability).max()) if rule == "availability" else None
    blank = full_time or field.default
    values = [blank if i is None else getattr(problem, rule)[i] for i in places]
    for place, (row, name) in enumerate(zip(rows, names, strict=True)):
        if (text := row.typed.get(rule)) is None:
            continue
        whose = f"{name}'s {field.label.lower()}"
        with in_cell(place, rule):
            if not text.strip() or (blank == math.inf and text.strip().lower() == NO_LIMIT):
                value = blank
            elif math.isnan(value := typed_number(text, whose, hundred_percent=full_time)):
                value = 0 if full_time else field.default  # x or a dash: away, or none
            else:
                field.kind.checked(whose, value)
        values[place] = value
    return values
