"""The table of tasks: their sizes or workloads, and the rules that name them.

A task for several people has one row. A cell that was not typed into keeps its value exactly.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fairness.model.checks import check_size
from fairness.model.groups import copy_names, shared_tasks
from fairness.model.problem import Problem, arguments, changed, is_task_list, renamed
from fairness.workspace.editing.rows import (
    NAME,
    CellError,
    Edit,
    EditorColumn,
    EditorTable,
    Row,
    action_of,
    in_cell,
    making_way,
    names_of,
    text_of,
)
from fairness.workspace.editing.task_cells import (
    BARRED,
    GROUPS,
    NEEDED,
    NEEDS,
    OWNERS,
    SIZE,
    TODAY,
    WORK_OF,
    Task,
    least_urgent,
    typed_into,
)

# The workload of this many people is shown at once.
BLOCK = 30
_RULES = {
    TODAY: ("Today", "Who has the task today. It binds nothing: plans are compared with it."),
    "pinned": ("Pinned to", "Who must do the task."),
    BARRED: ("Cannot do", "The people who must not get the task."),
    NEEDS: ("Needs", "The skills that the task takes, such as SQL, French."),
    NEEDED: ("People needed", "So many different people each do the whole task."),
    "together": ("Together", "Tasks with the same label go to one person."),
    "apart": ("Apart", "Tasks with the same label go to different people. Use ; between labels."),
    "priority": (
        "Priority",
        "When tasks must be left out, the urgent stay: High, P1, Must, or a low number.",
    ),
}


def blank_problem() -> Problem:
    return Problem(np.zeros((3, 3)))


def people_blocks(problem: Problem) -> list[range]:
    people = len(problem.people)
    return [range(start, min(start + BLOCK, people)) for start in range(0, people, BLOCK)]


def tasks_table(problem: Problem, block: range | None) -> EditorTable:
    """With one size for each task or, given a block of people, a column for each of them."""
    people, tasks, rows = problem.people, _tasks(problem), {}
    for name, (copies, own) in _rows(problem, tasks).items():
        first = tasks[copies[0]]
        rows[name] = {
            NAME: name,
            NEEDS: ", ".join(first.needs),
            NEEDED: str(len(copies)),
            "priority": first.priority
            if isinstance(first.priority, str)
            else text_of(first.priority),
            "together": "; ".join(first.together),
            "apart": "; ".join(label for label in first.apart if label != own),
            **{rule: _joined([getattr(tasks[copy], rule) for copy in copies]) for rule in OWNERS},
            **{WORK_OF + people[i]: text_of(first.work[i]) for i in block or ()},
        }
        if block is None:
            rows[name][SIZE] = text_of(np.fmax.reduce(first.work))
            rows[name][BARRED] = _joined([people[i] for i in np.flatnonzero(np.isnan(first.work))])

    size = problem.unit[:1].upper() + problem.unit[1:] or "Workload"
    sizes = [(SIZE, size)] if block is None else [(WORK_OF + people[i], people[i]) for i in block]
    columns = [EditorColumn(NAME, "Task", wanted=True)]
    columns += [
        EditorColumn(key, label, numeric=True, wanted=not _is_counted(problem))
        for key, label in sizes
    ]
    options: dict[str, Any] = dict.fromkeys((*OWNERS, BARRED), people)
    options[NEEDS] = sorted({skill for has in problem.skills.values() for skill in has})
    for key, (label, about) in _RULES.items():
        if key == BARRED and block is not None:
            continue
        numeric = key in (NEEDED, "priority")
        cells = {row[key] for row in rows.values()} - {"1" * numeric}
        used = bool(cells or (key == NEEDS and problem.skills))
        offered = options.get(key, sorted(cells) if key in GROUPS else ())
        columns.append(EditorColumn(key, label, about, numeric, used, options=offered))
    return EditorTable(columns, rows)


def with_tasks(problem: Problem, rows: Sequence[Row], block: range | None) -> Edit:
    names = names_of(rows, "task")
    before = _tasks(problem)
    shown = _rows(problem, before)
    labels = {rule: list(arguments(problem)[rule]) for rule in GROUPS}
    after: dict[str, Task] = {}
    kept: dict[str, str] = {}
    own_groups = []
    # As in a file, a task without a priority is among the least urgent.
    blank = Task(
        np.full(len(problem.people), 1.0 if _is_counted(problem) else np.nan), least_urgent(problem)
    )
    for place, (row, name) in enumerate(zip(rows, names, strict=True)):
        old, own = shown[row.origin] if row.origin else ((), None)
        copies = [before[task] for task in old] or [blank]
        copies = [c._replace(apart=tuple(g for g in c.apart if g != own)) for c in copies]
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
    edited = changed(base, **_arguments(problem, after, own_groups))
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
    given = arguments(problem)
    groups: dict[str, dict[str, list[str]]] = {rule: {} for rule in GROUPS}
    for rule, labels in groups.items():
        for label, group in given[rule].items():
            for task in group:
                labels.setdefault(task, []).append(label)
    return {
        task: Task(
            given["workload"][:, j],
            given["priority"].get(task, 1),
            given["needs"].get(task, ()),
            tuple(groups["together"].get(task, ())),
            tuple(groups["apart"].get(task, ())),
            given[TODAY].get(task, ""),
            given["pinned"].get(task, ""),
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
            and all(
                np.array_equal(other.work, first.work, equal_nan=True)
                and (other.priority, other.needs, other.apart)
                == (first.priority, first.needs, first.apart)
                for other in map(tasks.__getitem__, copies)
            )
        ):
            own = [label for label in first.apart if apart[label] == copies]
            rows[name] = copies, name if name in own else own[0]
            j += len(copies)
        else:
            rows[task] = (task,), None
            j += 1
    return rows


def _joined(people: Sequence[str]) -> str:
    return ("; " if any("," in name for name in people) else ", ").join(filter(None, people))


def _arguments(
    problem: Problem, tasks: dict[str, Task], own_groups: list[tuple[str, list[str]]]
) -> dict[str, Any]:
    found: dict[str, Any] = {
        rule: {name: getattr(task, rule) for name, task in tasks.items() if getattr(task, rule)}
        for rule in (*OWNERS, NEEDS)
    }
    if not set(found[TODAY].values()) & set(problem.people):
        found[TODAY] = {}
    for rule in GROUPS:
        found[rule] = {}
        for name, task in tasks.items():
            for label in getattr(task, rule):
                found[rule].setdefault(label, []).append(name)
    for label, copies in own_groups:
        while label in found["apart"]:
            label += " (people)"
        found["apart"][label] = copies
    return found | {
        "tasks": list(tasks),
        "workload": np.column_stack([task.work for task in tasks.values()]),
        "priority": [task.priority for task in tasks.values()],
    }
