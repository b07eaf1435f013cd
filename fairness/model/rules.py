"""The one place where a problem's rules become barred cells, groups and limits.

The solvers, the words for a breach and the reasons for a refusal all follow from what is here.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fairness.model.compiled import BarredCells, Limit, Rules, TaskGroups
from fairness.model.groups import shared_tasks
from fairness.model.problem import Bools, Problem, labelled, timeline
from fairness.model.text import amount
from fairness.model.today import able, rotated_out

# The limits that the fast paths know by name. Any other is left to the general method.
MIN_TASKS, MAX_TASKS, EVEN_COUNT, MAX_LOAD = "min tasks", "max tasks", "even count", "max load"
BUILT_IN_LIMITS = MIN_TASKS, MAX_TASKS, EVEN_COUNT, MAX_LOAD
MIN_LOAD = "min load"
TIME_CLASH, UNAVAILABLE = "time clash", "unavailable"


def compile_rules(problem: Problem, *, rotate: bool = False) -> Rules:
    """The rules that are in force."""
    groups = tuple(rule for rule in groups_of(problem) if rule.members)
    barred = tuple(barred_cells_of(problem, rotate))
    return Rules(len(problem.people), barred, groups, tuple(limits_of(problem)))


def limits_of(problem: Problem) -> Iterator[Limit]:
    one_each = np.ones(len(problem.tasks))
    if problem.min_tasks.any():
        yield limit(problem, MIN_TASKS, one_each, low=problem.min_tasks, counted="task")
    if (problem.max_tasks < len(problem.tasks)).any():
        yield limit(problem, MAX_TASKS, one_each, high=problem.max_tasks, counted="task")
    if problem.even_counts:
        yield limit(problem, EVEN_COUNT, one_each, even=problem.availability, counted="task")
    if (problem.min_load > problem.existing).any():
        yield load_limit(problem, MIN_LOAD, low=problem.min_load)
    if np.isfinite(problem.max_load).any():
        yield load_limit(problem, MAX_LOAD, high=problem.max_load)
    for measure in problem.measures:
        if np.isfinite(measure.limit).any():
            yield limit(problem, f"{measure.name} limit", measure.amounts, high=measure.limit)


def groups_of(problem: Problem) -> Iterator[TaskGroups]:
    yield from _named_groups(problem)
    if clashes := timeline(problem).clashes:
        rest = (
            f" or leave less than {amount(problem.rest, 'hours')} of rest" if problem.rest else ""
        )
        yield TaskGroups(
            TIME_CLASH,
            tuple(clash.moment for clash in clashes),
            tuple(clash.tasks for clash in clashes),
            why=f"which overlap in time{rest}",
            obstacle=f"would be in two places at once{' or lack rest' if rest else ''}",
            remedy="shorten the rest or move a task" if rest else "move a task to another time",
            derived=True,
        )


def _named_groups(problem: Problem) -> Iterator[TaskGroups]:
    if not (problem.together or problem.apart):
        return
    column = {task: j for j, task in enumerate(problem.tasks)}

    def groups(label: str, named: dict[str, tuple[str, ...]], **words: Any) -> TaskGroups:
        named = {name: tasks for name, tasks in named.items() if len(tasks) > 1}
        members = tuple(tuple(column[task] for task in tasks) for tasks in named.values())
        return TaskGroups(label, tuple(named), members, **words)

    copies, apart = set(shared_tasks(problem).values()), labelled(problem, "apart")
    yield groups(
        "together",
        labelled(problem, "together"),
        together=True,
        why="which belong together",
        remedy="take a task out of {}",
    )
    yield groups(
        "people needed",
        {name: tasks for name, tasks in apart.items() if tasks in copies},
        why="which must go to different people",
        obstacle="would do it twice",
        remedy="lower the people needed for a task",
        derived=True,
    )
    yield groups(
        "apart",
        {name: tasks for name, tasks in apart.items() if tasks not in copies},
        why="which must go to different people",
        obstacle="would have two tasks that must be apart",
        remedy="take a task out of {}",
    )


def barred_cells_of(problem: Problem, rotate: bool) -> Iterator[BarredCells]:
    def anyone_may_leave(cells: Bools) -> Bools:
        return np.vstack([cells, np.zeros(len(problem.tasks), dtype=bool)])

    absent = timeline(problem).barred
    if (unable := ~able(problem) & ~absent).any():
        yield BarredCells("cannot do", anyone_may_leave(unable), lambda _: "which they cannot do")
    if absent.any():
        then = "though they are unavailable then"
        yield BarredCells(
            UNAVAILABLE, anyone_may_leave(absent), lambda _: then, obstacle="is unavailable then"
        )
    if pinned := problem.pinned:
        row = {person: i for i, person in enumerate(problem.people)}
        pin = np.array([row[pinned[task]] if task in pinned else -1 for task in problem.tasks])
        cells = (pin >= 0) & (pin != np.arange(len(problem.people) + 1)[:, None])
        yield BarredCells("pin", cells, lambda j: f"which is pinned to {problem.people[pin[j]]}")
    if rotate:
        cells = anyone_may_leave(rotated_out(problem))
        why = "though nobody may repeat a task"
        yield BarredCells("rotate", cells, lambda _: why, "keep", "may not repeat it")


def load_limit(problem: Problem, label: str, *, low: Any = 0.0, high: Any = np.inf) -> Limit:
    """A limit on existing + assigned workload."""
    weight = np.nan_to_num(problem.workload)
    return limit(problem, label, weight, low=low, high=high, start=problem.existing)


def limit(
    problem: Problem,
    label: str,
    weight: Any,
    *,
    low: Any = 0.0,
    high: Any = np.inf,
    start: Any = 0.0,
    **more: Any,
) -> Limit:
    """A limit with one value or one each for `low`, `high` and `start`. It spares those away."""
    present = problem.availability > 0
    low, high = np.where(present, low, 0.0), np.where(present, high, np.inf)
    return Limit(label, np.asarray(weight, float), low, high, start + np.zeros(len(low)), **more)
