"""A problem is frozen, so a change makes a copy: with other arguments, or under other names."""

from collections.abc import Mapping
from typing import Any

from fairness.model.fields.field import Cells, Of, Scope
from fairness.model.fields.table import FIELDS, PERSON_NUMBERS
from fairness.model.problem import Problem, arguments, cells_of


def changed(problem: Problem, **changes: Any) -> Problem:
    """A copy of `problem` with some arguments replaced. Rules on names that have gone go too."""
    kept = arguments(problem)
    if "people" in changes or "tasks" in changes:
        people, tasks = ({n: n for n in changes.get(k, kept[k])} for k in ("people", "tasks"))
        kept |= _with_names(problem, people, tasks)
    return Problem(**(kept | changes))


def renamed(
    problem: Problem,
    people: Mapping[str, str] | None = None,
    tasks: Mapping[str, str] | None = None,
) -> Problem:
    """A copy in which each old name in `people` and `tasks` has become its new one, everywhere."""
    who = {name: (people or {}).get(name, name) for name in problem.people}
    what = {name: (tasks or {}).get(name, name) for name in problem.tasks}
    names: dict[str, Any] = {"people": list(who.values()), "tasks": list(what.values())}
    return Problem(**arguments(problem) | _with_names(problem, who, what) | names)


def _with_names(
    problem: Problem, people: Mapping[str, str], tasks: Mapping[str, str]
) -> dict[str, Any]:
    """The arguments that hold names, under new ones. Numbers go by position, and hold none."""
    named = (key for key in FIELDS if key not in PERSON_NUMBERS)
    cells = {key: translated(key, cells_of(problem, key), people, tasks) for key in named}
    return from_cells(cells, Scope(tuple(people.values()), tuple(tasks.values())))


def translated(
    key: str, cells: Cells, people: Mapping[str, str], tasks: Mapping[str, str]
) -> Cells:
    """A field's cells under new names. A person or a task without one has gone."""
    field = FIELDS[key]
    rows = {Of.PERSON: people, Of.TASK: tasks, Of.TEAM: {"": ""}}[field.of]
    kept = {rows[name]: cell for name, cell in cells.items() if name in rows}
    return field.kind.renamed(kept, people, tasks)


def from_cells(cells: Mapping[str, Cells], scope: Scope) -> dict[str, Any]:
    """The arguments that give these fields these cells."""
    return {key: FIELDS[key].kind.from_cells(FIELDS[key], cells[key], scope) for key in cells}
