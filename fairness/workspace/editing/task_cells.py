"""What typing into one cell of the table of tasks does to that task."""

import contextlib
import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from fairness.model.checks import check_number, check_whole
from fairness.model.errors import InputError
from fairness.model.names import finder
from fairness.model.problem import Floats, Problem, arguments
from fairness.model.task_rules import ranks
from fairness.model.text import count, listing, nearest
from fairness.reading.typed_cell import typed_number

SIZE, BARRED, NEEDED, NEEDS, TODAY = "size", "barred", "needed", "needs", "current"
# A person may be called anything, so the key of their column of workloads starts with this.
WORK_OF = "@"
GROUPS, OWNERS = ("together", "apart"), (TODAY, "pinned")


class Task(NamedTuple):
    """One of the problem's tasks, with all that is said about it."""

    work: Floats
    priority: Any
    needs: Any = ()
    together: tuple[str, ...] = ()
    apart: tuple[str, ...] = ()
    current: str = ""
    pinned: str = ""


def typed_into(
    problem: Problem,
    name: str,
    copies: list[Task],
    key: str,
    text: str,
    labels: dict[str, list[str]],
) -> list[Task]:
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
    if key in OWNERS:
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
    elif key in GROUPS:
        typed = (
            [text] if text in labels[key] else list(filter(None, map(str.strip, text.split(";"))))
        )
        found = tuple(finder(labels[key])(label) or label for label in typed)
        labels[key] += [label for label in found if label not in labels[key]]
        values = [_for_copy(found, place * (key == "together")) for place in range(len(copies))]
    elif key == NEEDS:
        values = [text] * len(copies)
    elif key == "priority":
        values = [_priority(text, name) if text else least_urgent(problem)] * len(copies)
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
    if key not in Task._fields:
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


def least_urgent(problem: Problem) -> Any:
    return arguments(problem)["priority"].get(problem.tasks[problem.priority.argmax()], 1)


def _people(text: str, known: Sequence[str]) -> list[str]:
    find = finder(known)
    parts = [text] if find(text) else re.split(";" if ";" in text else ",", text)
    for typed in filter(None, map(str.strip, parts)):
        if not find(typed):
            near = nearest(typed, known)
            advice = f"Did you mean {near}?" if near else f"Choose from {listing(known)}."
            raise InputError(f"{typed} is not in the team. {advice}")
    return list(dict.fromkeys(find(part) for part in parts if part.strip()))
