"""A new list of tasks for a team that has started its next period."""

import csv
import io
import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from fairness.model.given import LABELS, RULES
from fairness.model.problem import Problem, arguments, changed, is_task_list


def is_same_team(old: Problem, people: Iterable[str]) -> bool:
    """Whether most of these people are in the team."""
    names = set(people)
    return 2 * len(names & set(old.people)) > len(names)


def team_table(old: Problem, people: Iterable[str] = ()) -> bytes:
    """The team with its rules and skills, and any newcomers, as a CSV table for the reader."""
    given, newcomers = arguments(old), [who for who in people if who not in old.people]
    usual = RULES | {"availability": float(old.availability.max())}
    columns = {"Person": [*old.people, *newcomers]}
    for rule, blank in usual.items():
        if given[rule] is not None and (given[rule] != blank).any():
            values = [*given[rule].tolist(), *[blank] * len(newcomers)]
            columns[LABELS[rule]] = [f"{value:.15g}" * (value < math.inf) for value in values]
    if skills := old.skills:
        columns["Skills"] = ["; ".join(skills.get(who, ())) for who in columns["Person"]]
    text = io.StringIO()
    csv.writer(text).writerows([list(columns), *zip(*columns.values(), strict=True)])
    return b"sep=,\n" + text.getvalue().encode(errors="replace")


def continued(old: Problem, new: Problem) -> Problem | None:
    """The new problem with the surplus, and what is known of the tasks that come again.

    None where it is another team's, or another kind of work.
    """
    same_unit = old.unit == new.unit or not (old.unit and new.unit)
    if not (is_same_team(old, new.people) and same_unit and is_task_list(old) == is_task_list(new)):
        return None
    rows = {who: i for i, who in enumerate(new.people)}
    columns = {task: j for j, task in enumerate(new.tasks)}
    changes: dict[str, Any] = {"even_counts": old.even_counts}
    if not new.carried.any():
        surplus = dict(zip(old.people, old.carried.tolist(), strict=True))
        changes |= {"carried": [surplus.get(who, 0) for who in new.people]}
    if is_task_list(new):  # which, unlike a matrix, cannot say who may not do a task
        workload = arguments(new)["workload"].copy()
        for i, j in np.argwhere(np.isnan(arguments(old)["workload"])).tolist():
            if old.people[i] in rows and old.tasks[j] in columns:
                workload[rows[old.people[i]], columns[old.tasks[j]]] = np.nan
        changes |= {"workload": workload}
    had, pins = (
        {task: who for task, who in pairs.items() if who in rows and task in columns}
        for pairs in (old.current, old.pinned)
    )
    return changed(new, current=new.current or had, pinned=pins | new.pinned, **changes)
