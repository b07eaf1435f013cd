"""The people, the tasks and the rules: checked once, then frozen."""

import hashlib
import math
import sys
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fairness.model.checks import MAX_VALUE, as_float, check_number, check_size, check_whole
from fairness.model.errors import InputError
from fairness.model.text import count, listing

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]

# Each per-person rule, and its value for a person who has none.
RULES = {
    "availability": 1.0,
    "existing": 0.0,
    "min_tasks": 0.0,
    "max_tasks": math.inf,
    "max_load": math.inf,
}
LABELS = {
    "availability": "Availability",
    "existing": "Existing load",
    "min_tasks": "Min tasks",
    "max_tasks": "Max tasks",
    "max_load": "Max load",
}
NO_LIMIT = "no limit"


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Problem:
    """Work to share out: every task goes to exactly one person.

    A person's load is (existing + assigned workload) / availability.

    workload: what each task (column) costs each person (row), as nested lists, an array or a
        DataFrame. None, NaN or infinity means "cannot do", and is stored as NaN.
    people, tasks: distinct names. Default: a DataFrame's labels, else "Person 1", "Task 1", ...
    availability: relative working time, divided by the team's largest. 0 means away.
    existing: work that a person already carries.
    min_tasks, max_tasks: tasks per person. The default max_tasks is 1 while the people present
        are at least as many as the tasks, and no limit (`math.inf`) otherwise.
    max_load: a cap on existing + assigned workload, before the division.
    pinned: task name -> person name.
    notes: what a reader assumed about the file that the problem came from.

    Each per-person rule is one value, a list with one value each, or a mapping from names.

    >>> Problem([[2, 8], [8, None]], people=["Ana", "Ben"], existing={"Ben": 3})
    Problem(2 people × 2 tasks)
    """

    workload: Floats
    people: tuple[str, ...]
    tasks: tuple[str, ...]
    availability: Floats
    existing: Floats
    min_tasks: Floats
    max_tasks: Floats
    max_load: Floats
    notes: tuple[str, ...]
    _pinned: tuple[tuple[str, str], ...]
    _max_tasks_given: bool
    _digest: bytes

    def __init__(
        self,
        workload: Any,
        *,
        people: Iterable[Any] | None = None,
        tasks: Iterable[Any] | None = None,
        availability: Any = None,
        existing: Any = None,
        min_tasks: Any = None,
        max_tasks: Any = None,
        max_load: Any = None,
        pinned: Mapping[Any, Any] | None = None,
        notes: Iterable[str] = (),
    ) -> None:
        if _is_pandas(workload, "DataFrame"):
            people = _labels("people", workload.index, people)
            tasks = _labels("tasks", workload.columns, tasks)
            workload = workload.to_numpy()
        cells = _grid(workload)
        who = _names("people", people, cells.shape[0], "Person", "row")
        what = _names("tasks", tasks, cells.shape[1], "Task", "column")
        given = (availability, existing, min_tasks, max_tasks, max_load)
        arrays = {rule: _rule(rule, value, who) for rule, value in zip(RULES, given, strict=True)}
        _check_availability(arrays["availability"], who)
        if max_tasks is None and len(what) <= np.count_nonzero(arrays["availability"]):
            arrays["max_tasks"][:] = 1
        arrays["workload"] = _workload(cells, who, what)
        pins = _pins(pinned, who, what)

        digest = hashlib.sha256(repr((who, what, pins)).encode())
        for array in arrays.values():
            array.setflags(write=False)
            digest.update(array.tobytes())
        self.__dict__.update(
            arrays,
            people=who,
            tasks=what,
            notes=tuple(notes),
            _pinned=pins,
            _max_tasks_given=max_tasks is not None,
            _digest=digest.digest(),
        )

    @property
    def pinned(self) -> dict[str, str]:
        """Task name -> the person who must do it."""
        return dict(self._pinned)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    def __repr__(self) -> str:
        return f"Problem({size_text(self)})"


def check_problem(problem: object) -> Problem:
    """Return `problem`, or say how to make one."""
    if not isinstance(problem, Problem):
        raise InputError(
            f"problem must be a Problem, not a {type(problem).__name__}. "
            "Use Problem(workload) or read(path)."
        )
    return problem


def size_text(problem: Problem) -> str:
    """Such as "8 people × 40 tasks"."""
    return f"{count(len(problem.people), 'person', 'people')} × {count(len(problem.tasks), 'task')}"


def shares(problem: Problem) -> Floats:
    """Each person's availability as a share of the largest."""
    return problem.availability / problem.availability.max()


def arguments(problem: Problem) -> dict[str, Any]:
    """The arguments that rebuild `problem`. A default max_tasks stays None."""
    found = {name: getattr(problem, name) for name in ("workload", "people", "tasks", *RULES)}
    if not problem._max_tasks_given:
        found["max_tasks"] = None
    return found | {"pinned": problem.pinned, "notes": problem.notes}


def changed(problem: Problem, **changes: Any) -> Problem:
    """A copy of `problem` with some of its arguments replaced."""
    return Problem(**(arguments(problem) | changes))


def _is_pandas(value: object, kind: str) -> bool:
    # Importing pandas only to ask this would double the command's start-up time.
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


def _is_missing(value: object) -> bool:
    if value is None or value is getattr(sys.modules.get("pandas"), "NA", None):
        return True
    return isinstance(value, float | np.floating) and math.isnan(value)


def _labels(argument: str, index: Any, given: Any) -> Any:
    if _is_list(given):
        given = list(given)
        if given != list(index) and sorted(map(repr, given)) == sorted(map(repr, index)):
            raise InputError(
                f"{argument} has the DataFrame's labels in another order, which would swap their "
                "workloads. Reorder the DataFrame instead."
            )
    if given is not None:
        return given
    unnamed = _is_pandas(index, "RangeIndex") and index.start == 0 and index.step == 1
    return None if unnamed else list(index)


def _is_list(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | set)


def _grid(workload: Any) -> NDArray[Any]:
    """The workload as a two-dimensional array, of numbers where it holds nothing else."""
    shape_advice = "workload must be a table, with a row for each person and a column for each task"
    if isinstance(workload, np.ma.MaskedArray):
        workload = workload.tolist()
    if isinstance(workload, np.ndarray) and workload.ndim == 2:
        check_size(*workload.shape)
        if workload.dtype.kind in "mM":
            raise InputError("workload holds dates or durations. Convert them to hours first.")
        return np.asarray(workload)
    rows: list[Any] = list(workload) if _is_list(workload) else [None]
    if not all(map(_is_list, rows)):
        raise InputError(f"{shape_advice}, such as [[2, 8], [8, 3]].")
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


def _workload(cells: NDArray[Any], people: tuple[str, ...], tasks: tuple[str, ...]) -> Floats:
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
    value = math.nan if _is_missing(cell) else as_float(cell)
    return -1.0 if value is None else value


def _names(argument: str, given: Any, size: int, word: str, line: str) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{word} {place}" for place in range(1, size + 1))
    if not _is_list(given):
        raise InputError(f"{argument} must be a list of names, not {given!r}.")
    names = tuple("" if _is_missing(name) else str(name) for name in given)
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


def _rule(rule: str, given: Any, people: tuple[str, ...]) -> Floats:
    if _is_pandas(given, "Series") and given.index.dtype.kind not in "iu":
        given = given.to_dict()
    if isinstance(given, Mapping):
        named = {str(name): value for name, value in given.items()}
        if unknown := [name for name in named if name not in people]:
            raise InputError(f"{rule} names {listing(unknown)}. Use one of {listing(people)}.")
        given = [named.get(person) for person in people]
    if not _is_list(given):
        return np.full(len(people), _rule_value(rule, rule, given))
    values = list(given)
    if len(values) != len(people):
        raise InputError(
            f"{rule} has {count(len(values), 'value')} for "
            f"{count(len(people), 'person', 'people')}. Give one value, or one for each person."
        )
    found = np.array(
        [_rule_value(rule, f"{rule} of {who}", v) for who, v in zip(people, values, strict=True)]
    )
    if rule == "availability":
        gaps = [who for who, value in zip(people, values, strict=True) if _is_missing(value)]
        if gaps and found.max() > 1:
            raise InputError(
                f"availability is missing for {listing(gaps)}, and the others' does not say what "
                "full time is. Give it for everyone, or as shares of 1."
            )
    return found


def _rule_value(rule: str, name: str, value: Any) -> float:
    if isinstance(value, np.generic | np.ndarray):
        value = value.item()
    if _is_missing(value) or as_float(value) == RULES[rule]:
        return RULES[rule]
    check = check_whole if rule.endswith("_tasks") else check_number
    return check(name, value) + 0.0


def _check_availability(availability: Floats, people: tuple[str, ...]) -> None:
    if not availability.any():
        raise InputError("Everyone is away: availability is 0 for all. Raise it for someone.")
    tiny = (availability > 0) & (availability < 1e-6 * availability.max())
    if tiny.any():
        raise InputError(
            f"availability of {people[tiny.argmax()]} is under a millionth of the largest. "
            "Use one unit for everyone, and 0 for a person who is away."
        )


def _pins(
    pinned: Any, people: tuple[str, ...], tasks: tuple[str, ...]
) -> tuple[tuple[str, str], ...]:
    if pinned is None:
        return ()
    if not isinstance(pinned, Mapping):
        raise InputError("pinned must map task names to people, such as {'Audit': 'Ana'}.")
    pins = {str(task): str(person) for task, person in pinned.items()}
    for named, known, word in ((pins, tasks, "task"), (pins.values(), people, "person")):
        if unknown := sorted(set(named) - set(known)):
            raise InputError(
                f"pinned names the unknown {word} {listing(unknown)}. Use one of {listing(known)}."
            )
    return tuple((task, pins[task]) for task in tasks if task in pins)
