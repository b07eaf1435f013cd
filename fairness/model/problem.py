"""The people, the tasks and the rules: checked once, then frozen."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fairness.model.errors import InputError
from fairness.model.fields import given
from fairness.model.fields.field import Cells, Scope
from fairness.model.fields.given import Floats, Names
from fairness.model.fields.kinds import todays_pairs
from fairness.model.fields.skills import skilled
from fairness.model.fields.table import FIELDS, PERSON_NUMBERS
from fairness.model.measures import Measure
from fairness.model.text import count, listing
from fairness.model.times.timeline import Pairs, Timeline

Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Problem:
    """Work to share out: every task goes to exactly one person.

    A person's load is (existing + carried + assigned workload) / availability.

    workload: what each task (column) costs each person (row), as nested lists, an array or a
        DataFrame. None, NaN or infinity means "cannot do", and is stored as NaN.
    people, tasks: distinct names. Default: a DataFrame's labels, else "Person 1", "Task 1", ...
    availability: relative working time, divided by the team's largest. 0 means away.
    existing: work that a person already carries.
    carried: surplus from earlier periods. Unlike `existing`, it does not count against `max_load`.
    min_tasks, max_tasks: tasks per person. The default max_tasks is 1 while the people present
        are at least as many as the tasks, and no limit (`math.inf`) otherwise, or with `together`
        or `even_counts`.
    min_load, max_load: a floor and a cap on existing + assigned workload, before the division.
    even_counts: everyone gets their share of the number of tasks, rounded up or down.
    pinned: task name -> person name.
    current: today's plan, task name -> person name. It may leave tasks out, and binds nothing.
    together: groups of task names; each group goes to one person.
    apart: groups of task names; nobody gets two of one group. A mapping gives groups labels.
    priority: each task's rank, lower being more urgent. It matters only with `partial`.
        The default is 1, or Medium where other tasks have words such as High.
    skills, needs: person -> skills, and task -> skills. Whoever lacks one cannot do the task.
    measures: further amounts to even out, each a `Measure`.
    preferences: how much each person wants each task: a matrix, or person -> task -> score.
        Negative is unwanted, and the default is 0.
    times: task -> a (start, end), or a list of them: datetimes, dates (the whole day), ISO text or
        numbers of hours. Nobody gets two tasks that overlap, or lie less than `rest` hours apart.
    unavailable: person -> a list of (start, end). They get no task that overlaps one.
    unit: what workloads are counted in, such as "hours".
    notes: what a reader assumed about the file that the problem came from.

    Each per-person rule is one value, a list with one value each, or a mapping from names.

    >>> Problem([[2, 8], [8, None]], people=["Ana", "Ben"], existing={"Ben": 3})
    Problem(2 people × 2 tasks)
    """

    workload: Floats
    people: Names
    tasks: Names
    availability: Floats
    existing: Floats
    min_tasks: Floats
    max_tasks: Floats
    min_load: Floats
    max_load: Floats
    carried: Floats
    priority: Floats
    even_counts: bool
    measures: tuple[Measure, ...]
    rest: float
    unit: str
    notes: Names
    _cost: Floats  # the workload before skills bar any cell
    _stored: dict[str, Any]  # each field's checked value
    _timeline: Timeline
    _max_tasks_given: bool
    _notes_given: Names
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
        min_load: Any = None,
        max_load: Any = None,
        pinned: Mapping[Any, Any] | None = None,
        current: Mapping[Any, Any] | None = None,
        carried: Any = None,
        together: Any = (),
        apart: Any = (),
        priority: Any = None,
        even_counts: bool = False,
        skills: Mapping[Any, Any] | None = None,
        needs: Mapping[Any, Any] | None = None,
        measures: Iterable[Measure] = (),
        preferences: Any = None,
        times: Mapping[Any, Any] | None = None,
        rest: float = 0,
        unavailable: Mapping[Any, Any] | None = None,
        unit: str = "",
        notes: Iterable[str] = (),
    ) -> None:
        fields = {key: value for key, value in locals().items() if key in FIELDS}
        if given.is_pandas(workload, "DataFrame"):
            people = given.labels_of("people", workload.index, people)
            tasks = given.labels_of("tasks", workload.columns, tasks)
            workload = workload.to_numpy()
        grid = given.as_grid(workload)
        scope = Scope(
            given.as_names("people", people, grid.shape[0], "Person", "row"),
            given.as_names("tasks", tasks, grid.shape[1], "Task", "column"),
        )
        stored = {key: f.kind.stored(f, fields[key], scope) for key, f in FIELDS.items()}
        cost = given.as_workload(grid, *scope)
        if not isinstance(unit, str):
            raise InputError(f"unit must be a word such as 'hours', not {unit!r}.")
        suffice = len(scope.tasks) <= np.count_nonzero(stored["availability"])
        if max_tasks is None and suffice and not (stored["together"] or even_counts):
            stored["max_tasks"][:] = 1

        arrays = {key: stored[key] for key in PERSON_NUMBERS}
        arrays |= {"priority": stored["priority"].values, "_cost": cost}
        for array in arrays.values():
            array.setflags(write=False)
        digest = hashlib.sha256(repr(scope).encode())
        digest.update(cost.tobytes())
        for key, field in FIELDS.items():
            digest.update(field.kind.identity(stored[key]))
        notes = (notes,) if isinstance(notes, str) else tuple(notes)
        self.__dict__.update(
            arrays | scope._asdict(),
            workload=skilled(cost, *scope, dict(stored["skills"]), dict(stored["needs"])),
            even_counts=stored["even_counts"],
            measures=stored["measures"],
            rest=stored["rest"],
            _timeline=Timeline(
                scope, dict(stored["times"]), dict(stored["unavailable"]), stored["rest"]
            ),
            unit=unit.strip(),
            notes=notes + _notes_on_today(todays_pairs(current), scope),
            _stored=stored,
            _notes_given=notes,
            _max_tasks_given=max_tasks is not None,
            _digest=digest.digest(),
        )

    @property
    def pinned(self) -> dict[str, str]:
        """Task name -> the person who must do it."""
        return dict(self._stored["pinned"])

    @property
    def current(self) -> dict[str, str]:
        """Today's plan: task name -> the person who has it, who may have left the team."""
        return dict(self._stored["current"])

    @property
    def together(self) -> tuple[Names, ...]:
        """The groups of two or more tasks that each go to one person."""
        return tuple(group for _, group in self._stored["together"] if len(group) > 1)

    @property
    def apart(self) -> tuple[Names, ...]:
        """The groups of two or more tasks of which nobody gets two."""
        return tuple(group for _, group in self._stored["apart"] if len(group) > 1)

    @property
    def skills(self) -> dict[str, Names]:
        """Person -> their skills."""
        return dict(self._stored["skills"])

    @property
    def needs(self) -> dict[str, Names]:
        """Task -> the skills that it takes."""
        return dict(self._stored["needs"])

    @property
    def preferences(self) -> Floats:
        """People × tasks: how much each person wants each task."""
        scores = self._stored["preferences"]
        return np.broadcast_to(0.0, self.workload.shape) if scores is None else scores

    @property
    def times(self) -> dict[str, Pairs]:
        """Task -> each (start, end), as datetimes or as numbers of hours."""
        return {task: self._timeline.pairs(slots) for task, slots in self._stored["times"]}

    @property
    def unavailable(self) -> dict[str, Pairs]:
        """Person -> each (start, end) in which they cannot work."""
        return {who: self._timeline.pairs(slots) for who, slots in self._stored["unavailable"]}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    def __repr__(self) -> str:
        people, tasks = count(len(self.people), "person", "people"), count(len(self.tasks), "task")
        return f"Problem({people} × {tasks})"


def _notes_on_today(today: Mapping[str, str], scope: Scope) -> Names:
    notes = []
    if gone := sorted(set(today) - set(scope.tasks)):
        notes.append(f"In today's plan, but not among the tasks: {listing(gone)}.")
    if left := sorted({today[task] for task in scope.tasks if task in today} - set(scope.people)):
        notes.append(f"Not in the team, so their tasks are handed out: {listing(left)}.")
    return tuple(notes)


def check_problem(problem: object) -> Problem:
    """Return `problem`, or say how to make one."""
    if not isinstance(problem, Problem):
        raise InputError(
            f"problem must be a Problem, not a {type(problem).__name__}. "
            "Use Problem(workload) or read(path)."
        )
    return problem


def wording(problem: Problem) -> tuple[object, ...]:
    """The user's words, which change no plan and so do not count when problems are compared."""
    return problem.unit, problem._stored["priority"].words


def shares(problem: Problem) -> Floats:
    """Each person's availability as a share of the largest."""
    return problem.availability / problem.availability.max()


def is_task_list(problem: Problem) -> bool:
    """Whether every task has one size, whoever does it."""
    return not (np.fmax.reduce(problem._cost) > np.fmin.reduce(problem._cost)).any()


def task_sizes(problem: Problem) -> Floats:
    """Each task's largest workload, which in a task list is its size. 0 if nobody can do it."""
    return np.nan_to_num(np.fmax.reduce(problem._cost))


def has_preferences(problem: Problem) -> bool:
    return problem._stored["preferences"] is not None


def timeline(problem: Problem) -> Timeline:
    """The tasks' times and the people's absences, with the clashes and barred cells that follow."""
    return problem._timeline


def measure_weights(problem: Problem) -> Floats:
    """What each measure's own unfairness counts for: importance × (w / a)².

    w is the mean positive workload, and a the measure's mean positive amount. So being one typical
    task off counts the same in each, whatever its unit. A measure that no task has counts for 0.
    """

    def typical(values: Floats) -> float:
        return float(values[values > 0].mean()) if (values > 0).any() else 0.0

    work = (typical(problem.workload) or 1.0) if problem.measures else 1.0
    pairs = ((m.importance, typical(np.array(m.amounts))) for m in problem.measures)
    return np.array([importance * (work / a) ** 2 if a else 0.0 for importance, a in pairs])


def sums_sizes(problem: Problem, measure: Measure) -> bool:
    """Whether a measure is the work in some of the tasks, such as the hours of the autumn term."""
    amounts, sizes = np.array(measure.amounts), task_sizes(problem)
    return bool((amounts == sizes)[amounts > 0].all() and set(measure.amounts) - {0, 1})


def labelled(problem: Problem, rule: str) -> dict[str, Names]:
    """Label -> tasks, for the groups of `rule`: "together" or "apart". Groups of one included."""
    return dict(problem._stored[rule])


def scope_of(problem: Problem) -> Scope:
    return Scope(problem.people, problem.tasks)


def arguments(problem: Problem) -> dict[str, Any]:
    """The arguments that rebuild `problem`. A default max_tasks stays None.

    The workload is the one given, before skills bar any cell. Per-task rules go by task name.
    """
    found = scope_of(problem)._asdict() | {key: _argument(problem, key) for key in FIELDS}
    return found | {"workload": problem._cost, "unit": problem.unit, "notes": problem._notes_given}


def _argument(problem: Problem, key: str) -> Any:
    if key == "max_tasks" and not problem._max_tasks_given:
        return None
    return FIELDS[key].kind.argument(problem._stored[key], scope_of(problem))


def cells_of(problem: Problem, key: str) -> Cells:
    """The name of each person or task that has a value in this field -> that value."""
    return FIELDS[key].kind.cells(FIELDS[key], _argument(problem, key), scope_of(problem))
