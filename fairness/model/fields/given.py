"""A problem's workload and names as callers give them, checked."""

import math
import sys
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fairness.model.checks import MAX_VALUE, as_float, check_size
from fairness.model.errors import InputError
from fairness.model.text import count, listing

Floats = NDArray[np.float64]
Names = tuple[str, ...]

NO_LIMIT = "no limit"


def is_pandas(value: object, kind: str) -> bool:
    # Importing pandas only to ask this would double the command's start-up time.
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


def is_missing(value: object) -> bool:
    if value is None or value is getattr(sys.modules.get("pandas"), "NA", None):
        return True
    return isinstance(value, float | np.floating) and math.isnan(value)


def labels_of(argument: str, index: Any, given: Any) -> Any:
    if is_list(given):
        given = list(given)
        if given != list(index) and sorted(map(repr, given)) == sorted(map(repr, index)):
            raise InputError(
                f"{argument} has the DataFrame's labels in another order, which would swap their "
                "workloads. Reorder the DataFrame instead."
            )
    if given is not None:
        return given
    unnamed = is_pandas(index, "RangeIndex") and index.start == 0 and index.step == 1
    return None if unnamed else list(index)


def is_list(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | set)


def as_grid(workload: Any) -> NDArray[Any]:
    """The workload as a two-dimensional array, of numbers where it holds nothing else."""
    shape_advice = "workload must be a table, with a row for each person and a column for each task"
    if isinstance(workload, np.ma.MaskedArray):
        workload = workload.tolist()
    if isinstance(workload, np.ndarray) and workload.ndim == 2:
        check_size(*workload.shape)
        if workload.dtype.kind in "mM":
            raise InputError("workload holds dates or durations. Convert them to hours first.")
        return np.asarray(workload)
    rows: list[Any] = list(workload) if is_list(workload) else [None]
    if not all(map(is_list, rows)):
        raise InputError(
            f"{shape_advice}, such as [[2, 8], [8, 3]]. If each task has one size, whoever does "
            "it, give [sizes] * the number of people."
        )
    rows = [list(row) for row in rows]
    check_size(len(rows), max(map(len, rows), default=0))
    for place, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(
                f"{shape_advice}, but row {place} has {count(len(row), 'value')} and row 1 has "
                f"{len(rows[0])}. Write None where a person cannot do a task."
            )
    flat = [cell for row in rows for cell in row]
    plain = set(map(type, flat)) <= {float, np.float64}
    return np.fromiter(flat, float if plain else object).reshape(len(rows), -1)


def as_workload(cells: NDArray[Any], people: tuple[str, ...], tasks: tuple[str, ...]) -> Floats:
    if cells.dtype.kind in "iuf":
        values = cells.astype(float, order="C")
    else:
        values = np.array([_cell(cell) for cell in cells.ravel().tolist()]).reshape(cells.shape)
    values[~(values < np.inf)] = np.nan
    bad = np.argwhere((values < 0) | (values > MAX_VALUE))
    if len(bad):
        found = [f"{cells.item(i, j)!r} for {people[i]} and {tasks[j]}" for i, j in bad]
        raise InputError(
            f"workload has {listing(found)}. Each cell must be a number from 0 to {MAX_VALUE:g}, "
            "or None where a person cannot do a task."
        )
    return values + 0.0  # -0.0 becomes 0.0, so that equal problems have equal bytes


def _cell(cell: object) -> float:
    """A cell's value, with -1 standing for whatever is no number."""
    if type(cell) is int and abs(cell) <= MAX_VALUE:
        return float(cell)
    value = math.nan if is_missing(cell) else as_float(cell)
    return -1.0 if value is None else value


def as_names(argument: str, given: Any, size: int, word: str, line: str) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{word} {place}" for place in range(1, size + 1))
    if not is_list(given):
        raise InputError(f"{argument} must be a list of names, not {given!r}.")
    names = tuple("" if is_missing(name) else str(name) for name in given)
    if len(names) != size:
        raise InputError(
            f"{argument} has {count(len(names), 'name')}, but the workload has "
            f"{count(size, line)}. Give one name for each {line}."
        )
    for place, name in enumerate(names, 1):
        if not name.strip():
            raise InputError(f"Name {place} in {argument} is blank. Give it a name.")
    if repeated := [name for name, times in Counter(names).items() if times > 1]:
        raise InputError(f"{argument} repeats {listing(repeated)}. Make each name distinct.")
    return names
