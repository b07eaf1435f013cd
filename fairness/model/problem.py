"""The people, the tasks and the rules: checked once, then frozen."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fairness.model import given, task_rules
from fairness.model.checks import check_switch
from fairness.model.errors import InputError
from fairness.model.given import RULES, Floats
from fairness.model.task_rules import Groups, Names, Pairs
from fairness.model.text import count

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
    max_load: a cap on existing + assigned workload, before the division.
    even_counts: everyone gets their share of the number of tasks, rounded up or down.
    pinned: task name -> person name.
    current: today's plan, task name -> person name. It may leave tasks out, and binds nothing.
    together: groups of task names; each group goes to one person.
    apart: groups of task names; nobody gets two of one group. A mapping gives groups labels.
    priority: each task's rank, lower being more urgent. It matters only with `partial`.
        The default is 1, or Medium where other tasks have words such as High.
    skills, needs: person -> skills, and task -> skills. Whoever lacks one cannot do the task.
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
    max_load: Floats
    carried: Floats
    priority: Floats
    even_counts: bool
    unit: str
    notes: Names
    _cost: Floats  # the workload before skills bar any cell
    _pinned: Pairs
    _current: Pairs
    _together: Groups
    _apart: Groups
    _skills: Groups
    _needs: Groups
    _priority_words: Pairs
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
        unit: str = "",
        notes: Iterable[str] = (),
    ) -> None:
        if given.is_pandas(workload, "DataFrame"):
            people = given.labels_of("people", workload.index, people)
            tasks = given.labels_of("tasks", workload.columns, tasks)
            workload = workload.to_numpy()
        cells = given.as_grid(workload)
        who = given.as_names("people", people, cells.shape[0], "Person", "row")
        what = given.as_names("tasks", tasks, cells.shape[1], "Task", "column")
        rules = (availability, existing, min_tasks, max_tasks, max_load, carried)
        arrays = {r: given.per_person(r, value, who) for r, value in zip(RULES, rules, strict=True)}
        given.check_availability(arrays["availability"], who)
        arrays["_cost"] = given.as_workload(cells, who, what)
        arrays["priority"], priority_words = task_rules.ranks(priority, what)
        if not isinstance(unit, str):
            raise InputError(f"unit must be a word such as 'hours', not {unit!r}.")
        today, doubts = task_rules.today(current, who, what)
        named: dict[str, Any] = {
            "people": who,
            "tasks": what,
            "even_counts": check_switch("even_counts", even_counts),
            "_pinned": task_rules.pins(pinned, who, what),
            "_current": today,
            "_together": task_rules.groups("together", together, what),
            "_apart": task_rules.groups("apart", apart, what),
            "_skills": task_rules.skill_lists("skills", skills, who, "person"),
            "_needs": task_rules.skill_lists("needs", needs, what, "task"),
        }
        suffice = len(what) <= np.count_nonzero(arrays["availability"])
        if max_tasks is None and suffice and not (named["_together"] or even_counts):
            arrays["max_tasks"][:] = 1

        digest = hashlib.sha256(repr(named).encode())
        for array in arrays.values():
            array.setflags(write=False)
            digest.update(array.tobytes())
        notes = tuple(notes)
        self.__dict__.update(
            arrays | named,
            workload=task_rules.skilled(
                arrays["_cost"], who, what, named["_skills"], named["_needs"]
            ),
            unit=unit.strip(),
            notes=notes + doubts,
            _notes_given=notes,
            _priority_words=priority_words,
            _max_tasks_given=max_tasks is not None,
            _digest=digest.digest(),
        )

    @property
    def pinned(self) -> dict[str, str]:
        """Task name -> the person who must do it."""
        return dict(self._pinned)

    @property
    def current(self) -> dict[str, str]:
        """Today's plan: task name -> the person who has it, who may have left the team."""
        return dict(self._current)

    @property
    def together(self) -> tuple[Names, ...]:
        """The groups of two or more tasks that each go to one person."""
        return tuple(group for _, group in self._together if len(group) > 1)

    @property
    def apart(self) -> tuple[Names, ...]:
        """The groups of two or more tasks of which nobody gets two."""
        return tuple(group for _, group in self._apart if len(group) > 1)

    @property
    def skills(self) -> dict[str, Names]:
        """Person -> their skills."""
        return dict(self._skills)

    @property
    def needs(self) -> dict[str, Names]:
        """Task -> the skills that it takes."""
        return dict(self._needs)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    def __repr__(self) -> str:
        people, tasks = count(len(self.people), "person", "people"), count(len(self.tasks), "task")
        return f"Problem({people} × {tasks})"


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
    return problem.unit, problem._priority_words


def shares(problem: Problem) -> Floats:
    """Each person's availability as a share of the largest."""
    return problem.availability / problem.availability.max()


def is_task_list(problem: Problem) -> bool:
    """Whether every task has one size, whoever does it."""
    return not (np.fmax.reduce(problem._cost) > np.fmin.reduce(problem._cost)).any()


def labelled(problem: Problem, rule: str) -> dict[str, Names]:
    """Label -> tasks, for the groups of `rule`: "together" or "apart". Groups of one included."""
    return dict(getattr(problem, f"_{rule}"))


def arguments(problem: Problem) -> dict[str, Any]:
    """The arguments that rebuild `problem`. A default max_tasks stays None.

    The workload is the one given, before skills bar any cell. Per-task rules go by task name.
    """
    plain = (
        "people",
        "tasks",
        *RULES,
        "pinned",
        "current",
        "even_counts",
        "skills",
        "needs",
        "unit",
    )
    found = {name: getattr(problem, name) for name in plain}
    if not problem._max_tasks_given:
        found["max_tasks"] = None
    ranks = zip(problem.tasks, problem.priority.tolist(), strict=True)
    words = dict(problem._priority_words)
    return found | {
        "workload": problem._cost,
        "together": labelled(problem, "together"),
        "apart": labelled(problem, "apart"),
        "priority": {task: rank for task, rank in ranks if words or rank != 1} | words,
        "notes": problem._notes_given,
    }


def changed(problem: Problem, **changes: Any) -> Problem:
    """A copy of `problem` with some arguments replaced. Rules on names that have gone go too."""
    kept = arguments(problem)
    if "people" in changes or "tasks" in changes:
        people, tasks = ({n: n for n in changes.get(k, kept[k])} for k in ("people", "tasks"))
        kept |= task_rules.translated(kept, people, tasks)
    return Problem(**(kept | changes))


def renamed(
    problem: Problem,
    people: Mapping[str, str] | None = None,
    tasks: Mapping[str, str] | None = None,
) -> Problem:
    """A copy in which each old name in `people` and `tasks` has become its new one, everywhere."""
    who = {name: (people or {}).get(name, name) for name in problem.people}
    what = {name: (tasks or {}).get(name, name) for name in problem.tasks}
    kept = arguments(problem)
    kept |= task_rules.translated(kept, who, what)
    kept |= {"people": list(who.values()), "tasks": list(what.values())}
    return Problem(**kept)
