"""What a user can ask to have evened out beside the workload, and the edits that follow."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fairness.model import what_if
from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.measures import Measure, counts_tasks
from fairness.model.names import finder
from fairness.model.problem import Problem
from fairness.model.text import exactly, listing, number
from fairness.reading.columns import time_offers, wishes
from fairness.reading.columns.measures import (
    limit_heading,
    limit_headings,
    measure_names,
    offered_roles,
    with_measures,
)
from fairness.reading.columns.other_columns import (
    KIND,
    KIND_WORK,
    MEASURE,
    MEASURE_ROLES,
    TERM,
    OtherColumns,
)
from fairness.workspace.workspace import Workspace, once_per_state

TASK_COUNT = "Number of tasks"
IMPORTANCES = {"Less": 0.25, "Normal": 1.0, "More": 4.0}
# Beside those in use. A tracker's export has dozens of columns with a few labels.
_MOST_OFFERS = 8


class Choice(NamedTuple):
    """A column, the number of tasks, or a measure that no column gives.

    names: the measures that it gives now. There are none while it is not ticked.
    """

    label: str
    role: str
    names: tuple[str, ...] = ()


@once_per_state
def choices(work: Workspace) -> list[Choice]:
    """Empty unless the list has a column to offer, or the problem has measures."""
    problem, columns = work.problem, work.state.file.columns
    found = {
        heading: Choice(heading, columns.roles[heading], names)
        for heading in columns.having(*MEASURE_ROLES)
        if (names := tuple(measure_names(problem, columns, heading)))
    }
    given = {name for choice in found.values() for name in choice.names}
    loose = [measure.name for measure in problem.measures if measure.name not in given]
    # A column that could give times or wishes is for that. Terms can be evened out as well.
    taken = columns.with_roles(
        time_offers.offered_roles(problem, columns) | wishes.offered_roles(problem, columns)
    )
    unused = taken.with_roles(dict.fromkeys(set(taken.having(TERM, *MEASURE_ROLES)) - set(found)))
    offers = [*offered_roles(problem, unused).items()][:_MOST_OFFERS]
    found = {heading: Choice(heading, role) for heading, role in offers} | found
    # In the list's own order, so that a tick moves nothing under the hand.
    found = {heading: found[heading] for heading in columns.of_tasks if heading in found}
    found |= {name: Choice(name, MEASURE, (name,)) for name in loose if name != TASK_COUNT}
    is_uneven = np.nanmax(problem.workload, initial=0) > np.nanmin(problem.workload, initial=np.inf)
    if TASK_COUNT in loose or (found and is_uneven and what_if.allows_several(problem)):
        names = (TASK_COUNT,) if TASK_COUNT in loose else ()
        found.setdefault(TASK_COUNT, Choice(TASK_COUNT, MEASURE, names))
    return list(found.values())


def unused_limits(work: Workspace) -> dict[str, str]:
    """Each column of caps that the plan ignores, such as Max nights -> the choice that it needs."""
    columns = work.state.file.columns
    used = {limit_heading(columns, measure.name) for measure in work.problem.measures}
    # A column of ticks is likelier to be meant than one label among several.
    offered = sorted(choices(work), key=lambda choice: choice.role == MEASURE)
    return {
        heading: choice.label
        for choice in offered
        if not choice.names and choice.label in columns.of_tasks
        for heading in limit_headings(columns, choice.label, choice.role)
        if heading not in used
    }


def tick_too(work: Workspace, label: str) -> None:
    tick(work, [*(choice.label for choice in choices(work) if choice.names), label])


def tick(work: Workspace, labels: list[str]) -> None:
    """Even out just the choices with these labels."""
    problem, columns, steps = work.problem, work.state.file.columns, []
    for choice in choices(work):
        if choice.names and choice.label not in labels:
            problem, columns = _without(problem, columns, choice)
            steps.append(f"no longer evening out {choice.label}")
        elif choice.label in labels and not choice.names:
            problem, columns = _with(problem, columns, choice)
            steps.append(f"evening out {choice.label}")
    if steps:
        work.edit(problem, listing(steps), columns=columns)


def _with(problem: Problem, columns: OtherColumns, choice: Choice) -> tuple[Problem, OtherColumns]:
    if choice.label not in columns.of_tasks:
        counted = Measure(TASK_COUNT, [1] * len(problem.tasks))
        return changed(problem, measures=[*problem.measures, counted]), columns
    columns = columns.with_roles({choice.label: choice.role})
    return with_measures(problem, columns, [choice.label]), columns


def _without(
    problem: Problem, columns: OtherColumns, choice: Choice
) -> tuple[Problem, OtherColumns]:
    """Amounts go back into a column, so that a second tick restores any that were typed."""
    gone = next(measure for measure in problem.measures if measure.name in choice.names)
    if choice.role == MEASURE and not counts_tasks(gone):
        pairs = zip(problem.tasks, gone.amounts, strict=True)
        cells = {task: exactly(amount) for task, amount in pairs if amount}
        columns = replace(columns, of_tasks={**columns.of_tasks, choice.label: cells})
    kept = [measure for measure in problem.measures if measure.name not in choice.names]
    role = TERM if choice.label in columns.terms() and problem.times else None
    return changed(problem, measures=kept), columns.with_roles({choice.label: role})


def add_blank(work: Workspace, name: str) -> None:
    """A measure whose amounts are still to be typed."""
    if not name.strip():
        return
    if taken := finder([measure.name for measure in work.problem.measures])(name):
        raise InputError(f"There is a measure called {taken} already. Choose another name.")
    measures = [*work.problem.measures, Measure(name, {})]
    work.edit(changed(work.problem, measures=measures), f"adding the measure {name.strip()}")


def importance_of(problem: Problem, choice: Choice) -> str:
    """The nearest of the three words."""
    value = next(measure.importance for measure in problem.measures if measure.name in choice.names)
    return "Normal" if value == 1 else "Less" if value < 1 else "More"


def set_importance(work: Workspace, choice: Choice, word: str) -> None:
    problem = what_if.with_measure_changed(work.problem, choice.names, importance=IMPORTANCES[word])
    work.edit(problem, f"changing how much {choice.label} matters")


def set_sums_work(work: Workspace, choice: Choice, sums_work: bool) -> None:
    """A limit or a surplus in tasks is none in hours, so those go."""
    importance = IMPORTANCES[importance_of(work.problem, choice)]
    problem, columns = _without(work.problem, work.state.file.columns, choice)
    problem, columns = _with(
        problem, columns, Choice(choice.label, KIND_WORK if sums_work else KIND)
    )
    names = measure_names(problem, columns, choice.label)
    problem = what_if.with_measure_changed(problem, names, importance=importance)
    work.edit(problem, f"changing how {choice.label} is counted", columns=columns)


def limit_of(problem: Problem, name: str, person: str | None) -> float | None:
    """Without a person, the limit that nobody may pass. None where there is none."""
    limits = _limits(problem, name)
    most = max(limits.values()) if person is None else limits[person]
    return most if most < math.inf else None


def lower_limits(problem: Problem, name: str) -> str:
    """Such as "Lower caps stay: Ana 0 and Ben 1."; empty where everyone has the same."""
    limits = _limits(problem, name)
    highest = max(limits.values())
    lower = [f"{who} {number(most)}" for who, most in limits.items() if most < highest]
    return f"Lower caps stay: {listing(lower, 4)}." if lower else ""


def _limits(problem: Problem, name: str) -> dict[str, float]:
    limits = next(measure.limit for measure in problem.measures if measure.name == name)
    return dict(zip(problem.people, limits, strict=True))


def set_limit(work: Workspace, name: str, person: str | None, most: float | None) -> None:
    """For one person, or without one for everyone, which raises nobody's own lower limit."""
    problem, before = work.problem, _limits(work.problem, name)
    new, highest = math.inf if most is None else most, max(before.values())
    if person is None:
        limits = [new if limit == highest else min(limit, new) for limit in before.values()]
    else:
        limits = list((before | {person: new}).values())
    cap = "lifting the cap on" if most is None else f"allowing at most {number(most)}"
    action = f"{cap} {name} for {person or 'everyone'}"
    work.edit(what_if.with_measure_changed(problem, [name], limit=limits), action)


def spread_groups(work: Workspace) -> None:
    labels = listing(what_if.crowded_groups(work.problem), 3)
    work.edit(what_if.with_groups_spread(work.problem), f"spreading {labels} evenly")
