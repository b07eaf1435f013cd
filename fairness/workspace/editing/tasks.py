"""The table of tasks: their sizes or workloads, and the rules that name them.

A task for several people has one row. A cell that was not typed into keeps its value exactly.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from fairness.model.changing import changed, renamed
from fairness.model.checks import check_size
from fairness.model.fields.field import Field, Of, Scope
from fairness.model.fields.kinds import AMOUNT, LABELS, Person
from fairness.model.fields.table import TASK_FIELDS
from fairness.model.groups import copy_names, shared_tasks
from fairness.model.measures import counts_tasks
from fairness.model.problem import Problem, arguments, is_task_list, labelled
from fairness.workspace.editing.rows import (
    NAME,
    CellError,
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
from fairness.workspace.editing.table_columns import (
    column_cells,
    columns_of,
    from_columns,
    measure_key,
)
from fairness.workspace.editing.task_cells import (
    BARRED,
    NEEDED,
    NEEDS,
    SIZE,
    WISHES,
    WORK_OF,
    Task,
    least_urgent,
    typed_into,
    wishes_text,
)

# The workload of this many people is shown at once.
BLOCK = 30
# The columns that are no field, but show the workload, the copies and the wishes in another way.
_OTHER_COLUMNS = (
    EditorColumn(BARRED, "Cannot do", "The people who must not get the task."),
    EditorColumn(
        NEEDED, "People needed", "So many different people each do the whole task.", numeric=True
    ),
    EditorColumn("wanted", "Wanted by", "Who wants it. Ana (3) wants it three times as much."),
    EditorColumn("unwanted", "Unwanted by", "Who would rather not. Ben (2) minds twice as much."),
)


def blank_problem() -> Problem:
    return Problem(np.zeros((3, 3)))


def people_blocks(problem: Problem) -> list[range]:
    people = len(problem.people)
    return [range(start, min(start + BLOCK, people)) for start in range(0, people, BLOCK)]


def tasks_table(problem: Problem, block: range | None) -> EditorTable:
    """With one size for each task or, given a block of people, a column for each of them."""
    people, tasks, rows = problem.people, _tasks(problem), {}
    fields = columns_of(problem, Of.TASK)
    size_text = partial(workload_text, as_clock=has_minutes(problem))
    for name, (copies, own) in _rows(problem, tasks).items():
        first = tasks[copies[0]]
        rows[name] = {
            NAME: name,
            NEEDED: str(len(copies)),
            **{key: wishes_text(problem, first.scores, sign) for key, sign in WISHES.items()},
            **{
                key: _text(key, field, [tasks[c] for c in copies], own)
                for key, field in fields.items()
            },
            **{WORK_OF + people[i]: size_text(first.work[i]) for i in block or ()},
        }
        if block is None:
            rows[name][SIZE] = size_text(np.fmax.reduce(first.work))
            rows[name][BARRED] = _joined([people[i] for i in np.flatnonzero(np.isnan(first.work))])

    size = problem.unit[:1].upper() + problem.unit[1:] or "Workload"
    sizes = [(SIZE, size)] if block is None else [(WORK_OF + people[i], people[i]) for i in block]
    columns = [EditorColumn(NAME, "Task", wanted=True)]
    columns += [
        EditorColumn(key, label, numeric=True, wanted=not _is_counted(problem))
        for key, label in sizes
    ]
    options: dict[str, Any] = dict.fromkeys((BARRED, *WISHES), people)
    options[NEEDS] = sorted({skill for has in problem.skills.values() for skill in has})
    rules = [EditorColumn(k, f.label, f.help, f.kind.is_numeric) for k, f in fields.items()]
    for column in (*rules, *_OTHER_COLUMNS):
        key = column.key
        if key == BARRED and block is not None:
            continue
        cells = {row[key] for row in rows.values()} - {"1" if column.numeric else ""}
        kind = fields[key].kind if key in fields else None
        offered = people if isinstance(kind, Person) else sorted(cells) if kind is LABELS else ()
        used = bool(cells or kind is AMOUNT or (key == NEEDS and problem.skills))
        columns.append(column._replace(used=used, options=options.get(key, offered)))
    return EditorTable(columns, rows)


def _text(key: str, field: Field, copies: Sequence[Task], own_group: str | None) -> str:
    """A row's cell. The group that keeps the row's own copies apart is not shown."""
    if isinstance(field.kind, Person):
        return _joined([copy.cells.get(key, "") for copy in copies])
    cell = copies[0].cells.get(key, field.default if field.kind.is_numeric else ())
    if field.kind is AMOUNT and not cell:
        return ""
    if key == "apart":
        cell = [label for label in cell if label != own_group]
    return field.kind.text(cell)


def with_tasks(problem: Problem, rows: Sequence[Row], block: range | None) -> Edit:
    names = names_of(rows, "task")
    before = _tasks(problem)
    shown = _rows(problem, before)
    labels = {k: list(labelled(problem, k)) for k, f in TASK_FIELDS.items() if f.kind is LABELS}
    after: dict[str, Task] = {}
    kept: dict[str, str] = {}
    own_groups = []
    # As in a file, a task without a priority is among the least urgent.
    blank = Task(
        np.full(len(problem.people), 1.0 if _is_counted(problem) else np.nan),
        np.zeros(len(problem.people)),
        {"priority": least_urgent(problem)}
        | {measure_key("amounts", m.name): 1.0 for m in problem.measures if counts_tasks(m)},
    )
    for place, (row, name) in enumerate(zip(rows, names, strict=True)):
        old, own = shown[row.origin] if row.origin else ((), None)
        copies = [before[task] for task in old] or [blank]
        copies = [c.having(apart=[g for g in c.cells.get("apart", ()) if g != own]) for c in copies]
        # The number of people comes first, and who cannot do a task after its size.
        for key in sorted(row.typed, key=lambda key: (key != NEEDED, key == BARRED)):
            with in_cell(place, key):
                copies = typed_into(problem, name, copies, key, row.typed[key].strip(), labels)
        if not old and np.isnan(copies[0].work).all():
            key = SIZE if block is None else WORK_OF + problem.people[block[0]]
            raise CellError(f"{name} has no workload yet. Type one, or remove the row.", place, key)
        new = copy_names(name, len(copies))
        if taken := [task for task in (name, *new) if task in after]:
            raise CellError(f"Two tasks would be called {taken[0]}. Rename one.", place, NAME)
        after |= zip(new, copies, strict=True)
        kept |= zip(old, new, strict=False)
        if len(new) > 1:
            # Beside other labels, the copies' own group is known by the task's name.
            own_groups.append((own if own and "apart" not in row.typed else name, new))
    check_size(len(problem.people), len(after))

    base = renamed(problem, tasks=making_way(kept, problem.tasks, after))
    edited = changed(base, **_arguments(base, after, own_groups))
    action = action_of(tasks_table(problem, block), rows, names, "tasks")
    return Edit(edited, action, names, {}, {old: new for old, new in kept.items() if old != new})


def _is_counted(problem: Problem) -> bool:
    """Whether the tasks have no sizes, so that each counts as 1, and so does a new one."""
    return (
        not problem.unit
        and bool((np.fmax.reduce(problem.workload) == 1).all())
        and is_task_list(problem)
    )


def _tasks(problem: Problem) -> dict[str, Task]:
    workload = arguments(problem)["workload"]
    cells = {key: column_cells(problem, key) for key in columns_of(problem, Of.TASK)}
    return {
        task: Task(
            workload[:, j],
            problem.preferences[:, j],
            {key: cells[key][task] for key in cells if task in cells[key]},
        )
        for j, task in enumerate(problem.tasks)
    }


def _rows(problem: Problem, tasks: dict[str, Task]) -> dict[str, tuple[Sequence[str], str | None]]:
    """Each row's tasks and, where those are copies, the label of the group that keeps them apart.

    Copies that differ in more than their people keep a row each.
    """
    rows: dict[str, tuple[Sequence[str], str | None]] = {}
    apart, shared = arguments(problem)["apart"], shared_tasks(problem)
    firsts = {copies[0]: name for name, copies in shared.items()}
    j = 0
    while j < len(problem.tasks):
        task = problem.tasks[j]
        name, first = firsts.get(task, task), tasks[task]
        copies = shared.get(name, ())
        if (
            copies
            and problem.tasks[j : j + len(copies)] == tuple(copy_names(name, len(copies)))
            and all(_is_alike(tasks[copy], first) for copy in copies)
        ):
            own = [label for label in first.cells["apart"] if apart[label] == copies]
            rows[name] = copies, name if name in own else own[0]
            j += len(copies)
        else:
            rows[task] = (task,), None
            j += 1
    return rows


def _is_alike(copy: Task, first: Task) -> bool:
    """Whether two copies differ only in their people, and in the bundles that follow those."""
    may_differ = {k for k, f in TASK_FIELDS.items() if isinstance(f.kind, Person)} | {"together"}
    keys = {*copy.cells, *first.cells} - may_differ
    is_same_work = np.array_equal(copy.work, first.work, equal_nan=True)
    is_same_work = is_same_work and np.array_equal(copy.scores, first.scores)
    return is_same_work and all(copy.cells.get(key) == first.cells.get(key) for key in keys)


def _joined(people: Sequence[str]) -> str:
    return ("; " if any("," in name for name in people) else ", ").join(filter(None, people))


def _arguments(
    problem: Problem, tasks: dict[str, Task], own_groups: list[tuple[str, list[str]]]
) -> dict[str, Any]:
    cells = {
        key: {name: task.cells[key] for name, task in tasks.items() if task.cells.get(key)}
        for key in columns_of(problem, Of.TASK)
    }
    found = from_columns(problem, cells, Scope(problem.people, tuple(tasks)))
    for label, copies in own_groups:
        while label in found["apart"]:
            label += " (people)"
        found["apart"][label] = copies
    return found | {
        "tasks": list(tasks),
        "workload": np.column_stack([task.work for task in tasks.values()]),
        "preferences": np.column_stack([task.scores for task in tasks.values()]),
        "priority": [task.cells.get("priority", 1) for task in tasks.values()],
    }
