"""The table of tasks: their sizes or workloads, and the rules that name them.

A task for several people has one row. A cell that was not typed into keeps its value exactly.
"""

import contextlib
import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from fairness.model.checks import check_number, check_size, check_whole
from fairness.model.errors import InputError
from fairness.model.groups import copy_names, shared_tasks
from fairness.model.problem import Floats, Problem, arguments, changed, renamed
from fairness.model.task_rules import ranks
from fairness.model.text import count, listing, nearest
from fairness.reading.names import finder
from fairness.reading.typed_cell import typed_number
from fairness.workspace.editing.rows import (
    NAME,
    CellError,
    Column,
    Edit,
    Row,
    Table,
    action_of,
    in_cell,
    making_way,
    names_of,
    text_of,
)

SIZE, BARRED, NEEDED, NEEDS, TODAY = "size", "barred", "needed", "needs", "current"
# A person may be called anything, so the key of their column of workloads starts with this.
WORK_OF = "@"
# The workload of this many people is shown at once.
BLOCK = 30
_GROUPS, _OWNERS = ("together", "apart"), (TODAY, "pinned")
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


class _Task(NamedTuple):
    """One of the problem's tasks, with all that is said about it."""

    work: Floats
    priority: Any
    needs: Any = ()
    together: tuple[str, ...] = ()
    apart: tuple[str, ...] = ()
    current: str = ""
    pinned: str = ""


def blank_problem() -> Problem:
    return Problem(np.zeros((3, 3)))


def people_blocks(problem: Problem) -> list[range]:
    people = len(problem.people)
    return [range(start, min(start + BLOCK, people)) for start in range(0, people, BLOCK)]


def tasks_table(problem: Problem, block: range | None) -> Table:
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
            **{rule: _joined([getattr(tasks[copy], rule) for copy in copies]) for rule in _OWNERS},
            **{WORK_OF + people[i]: text_of(first.work[i]) for i in block or ()},
        }
        if block is None:
            rows[name][SIZE] = text_of(np.fmax.reduce(first.work))
            rows[name][BARRED] = _joined([people[i] for i in np.flatnonzero(np.isnan(first.work))])

    size = problem.unit[:1].upper() + problem.unit[1:] or "Workload"
    sizes = [(SIZE, size)] if block is None else [(WORK_OF + people[i], people[i]) for i in block]
    columns = [Column(NAME, "Task", wanted=True)]
    columns += [Column(key, label, numeric=True, wanted=True) for key, label in sizes]
    options: dict[str, Any] = dict.fromkeys((*_OWNERS, BARRED), people)
    options[NEEDS] = sorted({skill for has in problem.skills.values() for skill in has})
    for key, (label, about) in _RULES.items():
        if key == BARRED and block is not None:
            continue
        numeric = key in (NEEDED, "priority")
        cells = {row[key] for row in rows.values()} - {"1" * numeric}
        used = bool(cells or (key == NEEDS and problem.skills))
        offered = options.get(key, sorted(cells) if key in _GROUPS else ())
        columns.append(Column(key, label, about, numeric, used, options=offered))
    return Table(columns, rows)


def with_tasks(problem: Problem, rows: Sequence[Row], block: range | None) -> Edit:
    names = names_of(rows, "task")
    before = _tasks(problem)
    shown = _rows(problem, before)
    labels = {rule: list(arguments(problem)[rule]) for rule in _GROUPS}
    after: dict[str, _Task] = {}
    kept: dict[str, str] = {}
    own_groups = []
    # As in a file, a task without a priority is among the least urgent.
    blank = _Task(np.full(len(problem.people), np.nan), _least_urgent(problem))
    for place, (row, name) in enumerate(zip(rows, names, strict=True)):
        old, own = shown[row.origin] if row.origin else ((), None)
        copies = [before[task] for task in old] or [blank]
        copies = [c._replace(apart=tuple(g for g in c.apart if g != own)) for c in copies]
        # The number of people comes first, and who cannot do a task after its size.
        for key in sorted(row.typed, key=lambda key: (key != NEEDED, key == BARRED)):
            with in_cell(place, key):
                copies = _typed(problem, name, copies, key, row.typed[key].strip(), labels)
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


def _tasks(problem: Problem) -> dict[str, _Task]:
    given = arguments(problem)
    groups: dict[str, dict[str, list[str]]] = {rule: {} for rule in _GROUPS}
    for rule, labels in groups.items():
        for label, group in given[rule].items():
            for task in group:
                labels.setdefault(task, []).append(label)
    return {
        task: _Task(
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


def _rows(problem: Problem, tasks: dict[str, _Task]) -> dict[str, tuple[Sequence[str], str | None]]:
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


def _typed(
    problem: Problem,
    name: str,
    copies: list[_Task],
    key: str,
    text: str,
    labels: dict[str, list[str]],
) -> list[_Task]:
    """A row's tasks, with one cell as it was typed."""
    first, work = copies[0], copies[0].work.copy()
    values: list[Any]
    if key == NEEDED:
        needed = check_whole(f"People needed for {name}", typed_number(text or "1", name), 1)
        if needed > max(len(problem.people), len(copies)):
            team = count(len(problem.people), "person", "people")
            raise InputError(f"The team has only {team} for {name}. Ask for fewer, or add people.")
        return copies[:needed] + [
            first._replace(current="", pinned="", together=_for_copy(first.together, place))
            for place in range(len(copies), needed)
        ]
    if key in _OWNERS:
        known = [
            *problem.people,
            *(copy.current for copy in copies if copy.current and key == TODAY),
        ]
        values = _people(text, known)
        if len(values) > len(copies):
            raise InputError(
                f"{name} is for {count(len(copies), 'person', 'people')}, not {listing(values)}. "
                "Name fewer, or raise its people needed."
            )
        values += [""] * (len(copies) - len(values))
    elif key in _GROUPS:
        typed = (
            [text] if text in labels[key] else list(filter(None, map(str.strip, text.split(";"))))
        )
        found = tuple(finder(labels[key])(label) or label for label in typed)
        labels[key] += [label for label in found if label not in labels[key]]
        values = [_for_copy(found, place * (key == "together")) for place in range(len(copies))]
    elif key == NEEDS:
        values = [text] * len(copies)
    elif key == "priority":
        values = [_priority(text, name) if text else _least_urgent(problem)] * len(copies)
    elif key == SIZE:
        if math.isnan(size := _workload(text, name)):
            raise InputError(f"{name} has no workload. Type one, or remove the row.")
        work[~np.isnan(work) | np.isnan(work).all()] = size
    elif key == BARRED:
        barred = np.isin(problem.people, _people(text, problem.people))
        if barred.all():
            raise InputError(f"Nobody would be left for {name}. Name fewer, or remove the row.")
        work = np.where(barred, np.nan, np.fmax.reduce(work))
    elif key.startswith(WORK_OF) and (person := key.removeprefix(WORK_OF)) in problem.people:
        work[problem.people.index(person)] = _workload(text, f"{person} and {name}")
    if key not in _Task._fields:
        return [copy._replace(work=work) for copy in copies]
    return [copy._replace(**{key: value}) for copy, value in zip(copies, values, strict=True)]


def _for_copy(labels: tuple[str, ...], place: int) -> tuple[str, ...]:
    """Copies go to different people, so each stays together with its own like in other tasks."""
    return tuple(f"{label} (person {place + 1})" if place else label for label in labels)


def _workload(text: str, whose: str) -> float:
    value = typed_number(text, whose)
    return value if math.isnan(value) else check_number(f"The workload for {whose}", value)


def _priority(text: str, task: str) -> float | str:
    value: float | str = text
    with contextlib.suppress(ValueError):
        value = float(text)
    (rank,), words = ranks([value], (task,))
    return text if words else float(rank)


def _least_urgent(problem: Problem) -> Any:
    return arguments(problem)["priority"].get(problem.tasks[problem.priority.argmax()], 1)


def _joined(people: Sequence[str]) -> str:
    return ("; " if any("," in name for name in people) else ", ").join(filter(None, people))


def _people(text: str, known: Sequence[str]) -> list[str]:
    find = finder(known)
    parts = [text] if find(text) else re.split(";" if ";" in text else ",", text)
    for typed in filter(None, map(str.strip, parts)):
        if not find(typed):
            near = nearest(typed, known)
            advice = f"Did you mean {near}?" if near else f"Choose from {listing(known)}."
            raise InputError(f"{typed} is not in the team. {advice}")
    return list(dict.fromkeys(find(part) for part in parts if part.strip()))


def _arguments(
    problem: Problem, tasks: dict[str, _Task], own_groups: list[tuple[str, list[str]]]
) -> dict[str, Any]:
    found: dict[str, Any] = {
        rule: {name: getattr(task, rule) for name, task in tasks.items() if getattr(task, rule)}
        for rule in (*_OWNERS, NEEDS)
    }
    if not set(found[TODAY].values()) & set(problem.people):
        found[TODAY] = {}
    for rule in _GROUPS:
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
