"""The kind of the field `preferences`: a score for each person and task."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fairness.model.checks import MAX_VALUE, as_float
from fairness.model.errors import InputError
from fairness.model.fields.field import Cells, Field, Kind, Scope
from fairness.model.fields.given import Floats, is_list, is_missing, is_pandas
from fairness.model.fields.kinds import check_known
from fairness.model.text import count


class PreferenceMatrix(Kind):
    """It is stored as a matrix, or as None if all are 0.

    The team has one cell, which maps each (person, task) that has a score to that score.
    """

    def stored(self, field: Field, given: Any, scope: Scope) -> Floats | None:
        if given is None:
            return None
        if is_pandas(given, "DataFrame"):
            is_named = not is_pandas(given.index, "RangeIndex") and given.index.is_unique
            # Rows without names go by position, but columns with the tasks' names never do.
            columns = {str(column): j for j, column in enumerate(given.columns)}
            if sorted(map(str, given.columns)) == sorted(scope.tasks):
                given = given.iloc[:, [columns[task] for task in scope.tasks]]
            given = given.to_dict("index") if is_named else given.to_numpy()
        read = _from_mapping if isinstance(given, Mapping) else _from_matrix
        scores = read(field, given, scope) + 0.0
        scores.setflags(write=False)
        return scores if scores.any() else None

    def argument(self, stored: Floats | None, scope: Scope) -> Floats | None:
        return stored

    def identity(self, stored: Floats | None) -> bytes:
        return b"" if stored is None else stored.tobytes()

    def cells(self, field: Field, argument: Floats | None, scope: Scope) -> Cells:
        if argument is None:
            return {}
        places = zip(np.argwhere(argument).tolist(), argument[argument != 0].tolist(), strict=True)
        return {"": {(scope.people[i], scope.tasks[j]): score for (i, j), score in places}}

    def from_cells(self, field: Field, cells: Cells, scope: Scope) -> Any:
        found: dict[str, dict[str, float]] = {}
        for (person, task), score in cells.get("", {}).items():
            found.setdefault(person, {})[task] = score
        return found or None

    def renamed(self, cells: Cells, people: Mapping[str, str], tasks: Mapping[str, str]) -> Cells:
        scores = {
            (people[person], tasks[task]): score
            for (person, task), score in cells.get("", {}).items()
            if person in people and task in tasks
        }
        return {"": scores} if scores else {}


def _from_mapping(field: Field, given: Mapping[Any, Any], scope: Scope) -> Floats:
    scores = np.zeros((len(scope.people), len(scope.tasks)))
    row, column = ({name: k for k, name in enumerate(names)} for names in scope)
    check_known(field, map(str, given), scope.people, "person")
    for person, wishes in given.items():
        if is_pandas(wishes, "Series"):
            wishes = wishes.to_dict()
        if not isinstance(wishes, Mapping):
            example = f"such as {{{scope.tasks[0]!r}: 1}}"
            raise InputError(f"{field.key} of {person} must map tasks to scores, {example}.")
        check_known(field, map(str, wishes), scope.tasks, "task")
        for task, value in wishes.items():
            scores[row[str(person)], column[str(task)]] = _score(value, person, task)
    return scores


def _from_matrix(field: Field, given: Any, scope: Scope) -> Floats:
    people, tasks = scope
    shape = len(people), len(tasks)
    is_plain = type(given) is np.ndarray and given.dtype.kind in "iuf" and given.shape == shape
    if is_plain and (np.abs(given) <= MAX_VALUE).all():
        return np.array(given, float)
    rows = [list(row) if is_list(row) else [] for row in given] if is_list(given) else []
    if [len(row) for row in rows] != [len(tasks)] * len(people):
        raise InputError(
            f"{field.key} must be a table like the workload, with {count(len(people), 'row')} of "
            f"{count(len(tasks), 'score')}, or a mapping from people to tasks to scores."
        )
    return np.array(
        [
            [_score(value, person, task) for value, task in zip(row, tasks, strict=True)]
            for row, person in zip(rows, people, strict=True)
        ]
    )


def _score(value: Any, person: object, task: object) -> float:
    if isinstance(value, np.generic):
        value = value.item()
    if is_missing(value) or isinstance(value, bool):
        return float(value is True)
    if (score := as_float(value)) is None or not abs(score) <= MAX_VALUE:
        raise InputError(
            f"The preference of {person} for {task} must be a number, higher being more wanted, "
            f"not {value!r}."
        )
    return score


SCORES = PreferenceMatrix()
