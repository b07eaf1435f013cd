"""What the import step shows of a waiting file: its cells with their roles, and sentences."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from fairness.model.fields.table import FIELDS, PERSON_FIELDS
from fairness.model.groups import task_count
from fairness.model.problem import Problem, arguments, task_sizes
from fairness.model.shortening import shortened
from fairness.model.text import WorkFormat, count
from fairness.reading.columns import headings as column_headings
from fairness.reading.columns.other_columns import PEOPLE_COLUMN_ROLES, UNAVAILABLE
from fairness.reading.layout import Column, Layout, having_value
from fairness.reading.options import (
    ANYTHING,
    IN_COLUMNS,
    LONG_TABLE,
    MATRIX,
    OF_PEOPLE,
    OF_TASKS,
    TASK_LIST,
)
from fairness.reading.reader import Reading
from fairness.reading.review import Subject, about
from fairness.reading.sheets.grid import Grid, Place
from fairness.reading.typed.task_list import counted_once
from fairness.workspace.importing.card import open_doubts
from fairness.workspace.importing.uploads import MOST_COLUMNS, ImportDraft, Upload, column_keys
from fairness.workspace.workspace import Workspace

ROLE_LABELS = {
    "ignore": "Not used",
    "task": "Task",
    "person": "Person",
    "workload": "Workload",
    **{key: field.label for key, field in FIELDS.items()},
    # Among roles, these need more words than as the headings of their own columns.
    "current": "Has it today",
    "together": "Keep together",
    "apart": "Keep apart",
    "needs": "Skills needed",
    "quantity": "Quantity",
    "people-needed": "People needed",
    "unit": "Unit",
    "measure": "Even out too",
    "kind": "Even out each label",
    "kind-work": "Even out each label's work",
    "day": "Day",
    "time": "Time",
    "start": "Starts",
    "end": "Ends",
    "term": "Term",
    "prefers": "Prefers",
    "avoids": "Avoids",
    "wishes": "This person's wishes",
    "ranks": "This person's ranks",
}
TEAM_HEADINGS = (
    "Name",
    *(field.label for key, field in PERSON_FIELDS.items() if key in OF_PEOPLE and key != "carried"),
)
_MOST_ROWS, _MOST_CELLS, _MOST_VALUES = 300, 15_000, 200


def fault(draft: ImportDraft) -> str:
    """Why the file is not ready, without the account of its columns that the cells give."""
    return draft.reader.fault or str(draft.upload.error)


def summary(reading: Reading) -> str:
    """Such as "36 tasks, 207 points, for 4 people"."""
    problem = reading.problem
    tasks = count(task_count(problem), "task")
    people = count(len(problem.people), "person", "people")
    sizes = arguments(problem)["workload"][0]
    is_list = reading.layout and reading.layout.shape == TASK_LIST
    if not is_list or not (problem.unit or (sizes != 1).any()):
        return f"{tasks} for {people}"
    total = WorkFormat.of(task_sizes(problem).tolist(), problem.unit).whole(sizes.sum())
    return f"{tasks}, {total if problem.unit else f'{total} in all'}, for {people}"


def assumptions(upload: Upload, problem: Problem) -> str:
    """What was assumed for a list, which nobody may have been asked about, and still holds."""
    assert upload.reading
    said, reading, layout = [], upload.reading, upload.reading.layout
    if layout and layout.shape == TASK_LIST:
        is_unsized = not layout.having("workload") and upload.overrides.get("unsized") is None
        if is_unsized and (np.nan_to_num(problem.workload, nan=1) == 1).all():
            said.append("Each task counts as 1.")
        elif layout.having("workload") and reading.unsized and reading.stand_in_size is not None:
            tasks = count(reading.unsized, "task with no size counts", "tasks with no size count")
            written = WorkFormat.of(task_sizes(reading.problem).tolist(), reading.problem.unit)
            said.append(f"{tasks} as {written.whole(reading.stand_in_size)}.")
        counted = about(Subject.COUNTED, arguments(reading.problem)["notes"])
        said += [note for note in counted if note not in reading.doubts]
        if upload.overrides.get("typed") and (remark := counted_once(problem.tasks)):
            said.append(remark)
        if layout.skipped:
            kind = "row" if upload.overrides.get("skip") else "finished row"
            said.append(f"{count(len(layout.skipped), kind)} left out.")
    if reading.needs and not problem.needs:
        said.append("The skills that tasks need are not used, as nobody has any yet.")
    if upload.is_as_before:
        said.append("Read as last time.")
    return " ".join(said)


def file_remarks(work: Workspace) -> tuple[str, str]:
    """The gravest doubt about a file, and what was assumed. Both end with the user's next step."""
    upload = work.state.file.upload
    if not (upload and upload.reading) or (work.history and work.history[-1].file.upload is upload):
        return "", ""
    doubts = open_doubts(upload.reading)
    first = f"{shortened(doubts[0].split('. ')[0].rstrip('.'), 110)}." if doubts else ""
    return first, assumptions(upload, work.problem)


def progress(draft: ImportDraft) -> str:
    """What the file amounts to so far."""
    if draft.upload.reading:
        return summary(draft.upload.reading)
    if not (layout := draft.reader.layout):
        return "No table yet"
    rows = _body(draft, layout).rows
    kept = len(rows) - int(np.isin(rows, list(layout.left_out)).sum())
    return f"{count(kept, 'task' if layout.shape == TASK_LIST else 'row')}, not ready yet"


def offered_people(draft: ImportDraft) -> list[str]:
    """The team so far: the problem's, a table of people's, or the owners in the list."""
    reader = draft.reader
    if draft.upload.reading:
        return list(draft.upload.reading.problem.people)
    if team := reader.review.options.people:
        return list(team.names)
    return reader.roster.people if reader.roster else reader.owners()


def people_text(draft: ImportDraft, more: Sequence[str] = ()) -> str:
    """The team as it would be typed, with `more` people."""
    if isinstance(typed := draft.upload.overrides.get("people"), str) and not more:
        return typed
    names, team = offered_people(draft), draft.reader.review.options.people
    for i, share in enumerate(team.shares if team else ()):
        names[i] += "" if share is None else f" ({100 * share:g}%)"
    names += more
    return ("; " if re.search("[,&]| and ", "|".join(names)) else ", ").join(names)


def team_table(draft: ImportDraft) -> dict[str, list[str]]:
    """Heading -> cells, to be edited: the table of people that was read, or the names so far."""
    roster, team = draft.reader.roster, draft.reader.review.options.people
    names = roster.people if roster else offered_people(draft) or [""]
    table = {heading: [""] * len(names) for heading in TEAM_HEADINGS} | {"Name": list(names)}
    for fact in roster.facts if roster else ():
        table[ROLE_LABELS[fact.role]] = fact.cells.texts()
    for _, heading, cells in roster.other_of_people if roster else ():
        if column_headings.says(heading, "away") or column_headings.wish_role(heading):
            table[heading] = cells.texts()
    if team and team.shares and not roster:
        table["Availability"] = [f"{100 * (1 if s is None else s):g}%" for s in team.shares]
    return table


def columns(draft: ImportDraft) -> dict[str, str]:
    """Each column's key, and its letter with its heading."""
    headings = [c.heading for c in draft.reader.layout.columns] if draft.reader.layout else []
    pairs = zip(column_keys(draft), headings, strict=True)
    return {key: f"{key[1:]}: {heading[:60]}".rstrip(": ") for key, heading in pairs}


def key_column(draft: ImportDraft) -> tuple[str, Column] | None:
    """A list's column of ticket keys, where another column names the tasks."""
    if not (layout := draft.reader.layout) or not layout.head:
        return None
    pairs = list(zip(column_keys(draft), layout.columns, strict=True))
    if any(column.role == "task" and column.place != layout.keys for _, column in pairs):
        return next((pair for pair in pairs if pair[1].place == layout.keys), None)
    return None


def values_in(draft: ImportDraft, key: str) -> dict[str, int]:
    """A column's commonest values, and how many rows have each."""
    assert draft.reader.layout
    cells = _body(draft, draft.reader.layout)[:, column_keys(draft).index(key)]
    found = dict(Counter(cells.texts()).most_common(_MOST_VALUES))
    return found | {ANYTHING: int(having_value(cells, ANYTHING).sum())} if "" in found else found


def sheet(draft: ImportDraft) -> dict[str, Any] | None:
    """The user's cells as plain data, with each column's role and each row's part."""
    reader, layout = draft.reader, draft.reader.layout
    if (grid := _grid(draft)) is None or not grid.height:
        return None
    grid = grid.transposed() if layout and layout.flipped else grid
    roles = {column.place: column.role for column in layout.columns} if layout else {}
    marked = reader.review.marked
    first = max(0, int(grid.columns.searchsorted(min(roles, default=0))) - 5)
    shown = grid[:, first : first + MOST_COLUMNS]
    shown = shown[_rows_to_show(shown, layout, marked), :]
    letters = shown.transposed()
    offered = _offered_roles(layout) if layout else ()
    rest = f"Showing {shown.height:,} of {count(grid.height, 'row')}, "
    rest += f"and {shown.width:,} of {count(grid.width, 'column')}."
    return {
        "roles": [[role, ROLE_LABELS[role]] for role in dict.fromkeys((*offered, *roles.values()))],
        "columns": [
            {"place": place, "label": letters.label(j), "role": roles.get(place)}
            for j, place in enumerate(shown.columns.tolist())
        ],
        "flipped": grid.flipped,
        "corrected": list(map(list, draft.upload.overrides.get("cells", ()))),
        "rows": [_row(shown, i, layout, marked) for i in range(shown.height)],
        "rest": "" if shown.codes.shape == grid.codes.shape else rest,
    }


def _grid(draft: ImportDraft) -> Grid | None:
    reader = draft.reader
    if reader.layout or not reader.book:
        return reader.sheet(reader.layout.sheet) if reader.layout else None
    name = draft.upload.overrides.get("sheet") or next(iter(reader.book.sheets), None)
    try:
        return reader.sheet(name)
    except ValueError:
        return None


def _body(draft: ImportDraft, layout: Layout) -> Grid:
    return layout.cells(draft.reader.sheet(layout.sheet), layout.body)


def _offered_roles(layout: Layout) -> tuple[str, ...]:
    of_tasks = [role for role in OF_TASKS if role != UNAVAILABLE]
    if layout.shape == LONG_TABLE:
        return ("ignore", "person", "task", "workload", *OF_PEOPLE, *of_tasks, "unit")
    if layout.shape == MATRIX and layout.orientation != IN_COLUMNS:
        return ("ignore", "person", "workload", *OF_PEOPLE, *PEOPLE_COLUMN_ROLES)
    return ("ignore", "task", "workload", *of_tasks, "unit")


def _rows_to_show(grid: Grid, layout: Layout | None, marked: dict[Place, str]) -> Any:
    """The top of the table, and further down the rows that are faulty, left out or last."""
    room = min(_MOST_ROWS, _MOST_CELLS // grid.width)
    start = max(0, int(grid.rows.searchsorted(layout.head.start if layout else 0)) - 5)
    faulty = [column if grid.flipped else row for row, column in marked]
    odd = [*faulty, *(layout.left_out if layout else ())][: room // 2]
    places = np.arange(grid.height)
    is_top = (places >= start) & (places < start + room)
    return is_top | np.isin(grid.rows, odd) | (places >= grid.height - 3)


def _row(grid: Grid, i: int, layout: Layout | None, marked: dict[Place, str]) -> dict[str, Any]:
    place = int(grid.rows[i])
    part, tag = "outside", ""
    if layout and place in layout.head:
        part = "head"
    elif layout and place in layout.left_out:
        part, tag = "out", f"Left out {layout.left_out[place]}"
    elif layout and place in layout.body:
        part, tag = "in", ROLE_LABELS.get(layout.row_roles.get(place, ""), "")
    elif layout and place >= layout.body.stop:
        part, tag = "out", "Left out as no part of the table"
    faults = {j: marked.get(grid.place(i, j)) for j in range(grid.width if marked else 0)}
    return {
        "place": place,
        "label": "" if grid.typed and not place else grid.label(i),
        "part": part,
        "tag": tag,
        "cells": [" ".join(text[:200].split()) for text in grid[i, :].texts()],
        "faults": {j: fault for j, fault in faults.items() if fault},
    }
