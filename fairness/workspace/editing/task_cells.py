"""What typing into one cell of the table of tasks does to that task."""

import contextlib
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from fairness.model.checks import check_number, check_whole
from fairness.model.errors import InputError
from fairness.model.fields.field import Of
from fairness.model.fields.kinds import LABELS, RANK, Person, is_word
from fairness.model.names import finder
from fairness.model.problem import Floats, Problem, cells_of, sums_sizes
from fairness.model.text import count, exactly, listing, nearest
from fairness.reading.typed_cell import typed_number
from fairness.workspace.editing.table_columns import columns_of, measure_key
from fairness.workspace.editing.typed import typed_value

SIZE, BARRED, NEEDED, NEEDS, TODAY = "size", "barred", "needed", "needs", "current"
# The columns of wishes, and the sign of their scores.
WISHES = {"wanted": 1, "unwanted": -1}
# A person may be called anything, so the key of their column of workloads starts with this.
WORK_OF = "@"
_SCORED = re.compile(r"\s*\([-+−]?(\d{1,9}(?:\.\d+)?)\)\s*$")


class Task(NamedTuple):
    """One task: its workload and its score for each person, and its other cells."""

    work: Floats
    scores: Floats
    cells: Mapping[str, Any]

    def having(self, **cells: Any) -> "Task":
        return self._replace(cells={**self.cells, **cells})


def typed_into(
    problem: Problem,
    name: str,
    copies: list[Task],
    key: str,
    text: str,
    labels: dict[str, list[str]],
) -> list[Task]:
    """A row's tasks, with one cell as it was typed. `labels` are each field's known ones."""
    if key == NEEDED:
        return _with_people_needed(problem, name, copies, text)
    if key in WISHES:
        scores = _scores(problem, copies[0].scores, WISHES[key], text)
        return [copy._replace(scores=scores) for copy in copies]
    if not (field := columns_of(problem, Of.TASK).get(key)):
        work = _work(problem, name, copies[0].work.copy(), key, text)
        # A measure that sums the sizes of one kind of task follows them.
        size = {k: float(np.fmax.reduce(work)) for k in _sized_by(problem, copies[0])}
        return [copy.having(**size)._replace(work=work) for copy in copies]
    kind = field.kind
    values: list[Any] = [typed_value(problem, field, name, text)] * len(copies)
    if isinstance(kind, Person):
        values = _owners(problem, name, copies, key, text)
    elif kind is LABELS:
        found = _labels(text, labels[key])
        values = [_for_copy(found, k) if key == "together" else found for k in range(len(copies))]
    elif kind is RANK:
        values = [_priority(text, name) if text else least_urgent(problem)] * len(copies)
    return [copy.having(**{key: value}) for copy, value in zip(copies, values, strict=True)]


def _sized_by(problem: Problem, task: Task) -> list[str]:
    keys = (measure_key("amounts", m.name) for m in problem.measures if sums_sizes(problem, m))
    return [key for key in keys if task.cells.get(key)]


def _with_people_needed(problem: Problem, name: str, copies: list[Task], text: str) -> list[Task]:
    needed = check_whole(f"People needed for {name}", typed_number(text or "1", name), 1)
    if needed > max(len(problem.people), len(copies)):
        team = count(len(problem.people), "person", "people")
        raise InputError(f"The team has only {team} for {name}. Ask for fewer, or add people.")
    bundles = copies[0].cells.get("together", ())
    return copies[:needed] + [
        copies[0].having(current="", pinned="", together=_for_copy(bundles, place))
        for place in range(len(copies), needed)
    ]


def _owners(problem: Problem, name: str, copies: list[Task], key: str, text: str) -> list[str]:
    """One for each copy. Today's plan may go on naming someone who has left."""
    leavers = [copy.cells[key] for copy in copies if key == TODAY and copy.cells.get(key)]
    found = _people(text, [*problem.people, *leavers])
    if len(found) > len(copies):
        raise InputError(
            f"{name} is for {count(len(copies), 'person', 'people')}, not {listing(found)}. "
            "Name fewer, or raise its people needed."
        )
    return found + [""] * (len(copies) - len(found))


def wishes_text(problem: Problem, scores: Floats, sign: int) -> str:
    """Such as "Ana (3); Ben". A score of 1, or of -1, goes without saying."""
    pairs = zip(problem.people, (sign * scores).tolist(), strict=True)
    return "; ".join(who if by == 1 else f"{who} ({exactly(by)})" for who, by in pairs if by > 0)


def _scores(problem: Problem, before: Floats, sign: int, text: str) -> Floats:
    scores, known = np.where(sign * before > 0, 0.0, before), finder(problem.people)
    is_one = known(text) or known(_SCORED.sub("", text))
    for part in [text] if is_one else re.split(";" if ";" in text else ",", text):
        strength = None if known(part.strip()) else _SCORED.search(part)
        for who in _people(_SCORED.sub("", part) if strength else part.strip(), problem.people):
            scores[problem.people.index(who)] = sign * (float(strength[1]) if strength else 1)
    return scores


def _labels(text: str, known: list[str]) -> tuple[str, ...]:
    """The labels in a cell, in their known spelling. New ones become known."""
    typed = [text] if text in known else list(filter(None, map(str.strip, text.split(";"))))
    found = tuple(finder(known)(label) or label for label in typed)
    known += [label for label in found if label not in known]
    return found


def _work(problem: Problem, name: str, work: Floats, key: str, text: str) -> Floats:
    if key == SIZE:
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
    return work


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
    rank = RANK.checked(f"priority of {task}", value)
    return text if is_word(value) else rank


def least_urgent(problem: Problem) -> Any:
    return cells_of(problem, "priority").get(problem.tasks[problem.priority.argmax()], 1)


def _people(text: str, known: Sequence[str]) -> list[str]:
    find = finder(known)
    parts = [text] if find(text) else re.split(";" if ";" in text else ",", text)
    for typed in filter(None, map(str.strip, parts)):
        if not find(typed):
            near = nearest(typed, known)
            advice = f"Did you mean {near}?" if near else f"Choose from {listing(known)}."
            raise InputError(f"{typed} is not in the team. {advice}")
    return list(dict.fromkeys(find(part) for part in parts if part.strip()))
