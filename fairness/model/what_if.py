"""Small changes to a problem or a plan. Each returns a new one."""

import itertools
import math
import re
from collections.abc import Container
from dataclasses import replace
from typing import Any

import numpy as np

from fairness.model.breaches import breaches
from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.fields.table import PERSON_NUMBERS
from fairness.model.groups import bundles, shared_tasks, shown_names
from fairness.model.measures import MAX_MEASURES, Measure
from fairness.model.names import finder
from fairness.model.plan import NOBODY, Plan, make_plan, owners
from fairness.model.problem import Problem, arguments, labelled, timeline
from fairness.model.text import listing
from fairness.model.times.slots import Slots


def is_away(problem: Problem, person: str) -> bool:
    return not problem.availability[problem.people.index(person)]


def with_availability(problem: Problem, person: str, availability: float | None) -> Problem:
    """None means full time. A person who goes away (0) loses their pins."""
    values = problem.availability.copy()
    values[problem.people.index(person)] = values.max() if availability is None else availability
    pins = {task: who for task, who in problem.pinned.items() if who != person or availability != 0}
    return changed(problem, availability=values, pinned=pins)


def with_pin(problem: Problem, task: str, person: str | None) -> Problem:
    """Pin a task to a person, or with None free it."""
    pins = {other: who for other, who in problem.pinned.items() if other != task}
    if person is not None:
        _check_able(problem, task, person)
        pins[task] = person
    return changed(problem, pinned=pins)


def with_forbidden(problem: Problem, task: str, person: str) -> Problem:
    """The person can do neither the task nor, if it takes several people, another copy of it."""
    workload = arguments(problem)["workload"].copy()
    copies = next((group for group in shared_tasks(problem).values() if task in group), (task,))
    workload[problem.people.index(person), [problem.tasks.index(copy) for copy in copies]] = np.nan
    pins = {t: who for t, who in problem.pinned.items() if who != person or t not in copies}
    return changed(problem, workload=workload, pinned=pins)


def allows_several(problem: Problem) -> bool:
    return bool(problem.max_tasks.max() > 1)


def with_several(problem: Problem, allowed: bool) -> Problem:
    """Lift every limit of one task, or set it for everyone. A limit of 0 stays."""
    limits = problem.max_tasks
    limits = np.where(limits == 1, math.inf, limits) if allowed else limits.clip(0, 1)
    return changed(problem, max_tasks=limits)


def moved(plan: Plan, task: str, person: str, *, rotate: bool = False) -> Plan:
    """Give a task, and all that go together with it, to a person.

    Someone who may hold only one task hands theirs back.
    """
    problem, owner = plan.problem, owners(plan)
    taker, column = problem.people.index(person), problem.tasks.index(task)
    giver = int(owner[column])
    if giver == taker:
        raise InputError(f"{person} already does {task}. Choose another person or task.")
    bundle = bundles(problem)
    moves = dict.fromkeys([column, *np.flatnonzero(bundle == bundle[column]).tolist()], taker)
    if problem.max_tasks[taker] == 1 and giver != NOBODY:
        moves |= {int(other): giver for other in np.flatnonzero(owner == taker)}
    for j, i in moves.items():
        name = problem.tasks[j]
        _check_able(problem, name, problem.people[i], swapping=i != taker)
        if name in problem.pinned:
            raise InputError(f"{name} is pinned to {problem.pinned[name]}. Unpin it first.")
        owner[j] = i
    result = make_plan(problem, owner)
    known = {breach.key: breach.size for breach in breaches(plan, rotate=rotate)}
    for breach in breaches(result, rotate=rotate):
        if breach.size > known.get(breach.key, 0):
            raise InputError(f"{breach.would}. Change that rule, or make another move.")
    return result


def _check_able(problem: Problem, task: str, person: str, *, swapping: bool = False) -> None:
    if is_away(problem, person):
        raise InputError(f"{person} is away. Bring them back first, or choose someone else.")
    cell = problem.people.index(person), problem.tasks.index(task)
    why = ", which they would get in exchange" if swapping else ""
    if timeline(problem).barred[cell]:
        raise InputError(
            f"{person} is unavailable during {task}{why}. Choose someone else, or change that on "
            "the Team page."
        )
    if np.isnan(problem.workload[cell]):
        has = set(map(str.casefold, problem.skills.get(person, ())))
        if lacks := [need for need in problem.needs.get(task, ()) if need.casefold() not in has]:
            raise InputError(
                f"{person} lacks {listing(lacks)} for {task}{why}. Choose someone else, or add to "
                "their skills."
            )
        raise InputError(
            f"{person} cannot do {task}{why}. Choose someone else, or allow it on the Team page."
        )


def crowded_groups(problem: Problem) -> list[str]:
    """The labels of the user's Apart groups that have more tasks than there are people."""
    copies, present = set(shared_tasks(problem).values()), np.count_nonzero(problem.availability)
    groups = labelled(problem, "apart").items()
    crowded = [label for label, tasks in groups if len(tasks) > present and tasks not in copies]
    return crowded if len(crowded) + len(problem.measures) <= MAX_MEASURES else []


def with_groups_spread(problem: Problem) -> Problem:
    """Each crowded group becomes a measure, so that its tasks go round evenly."""
    groups, measures = labelled(problem, "apart"), list(problem.measures)
    for label in crowded_groups(problem):
        name = re.sub(r"(?i)(?<=\S) (yes|y|x|true)$", "", label.strip()) or "Group"
        while finder([measure.name for measure in measures])(name):
            name += " group"
        measures.append(Measure(name, dict.fromkeys(groups.pop(label), 1)))
    return changed(problem, apart=groups, measures=measures)


def with_measure_changed(problem: Problem, names: Container[str], **changes: Any) -> Problem:
    measures = [replace(m, **changes) if m.name in names else m for m in problem.measures]
    return changed(problem, measures=measures)


def without_surplus(problem: Problem) -> Problem:
    measures = [replace(measure, carried=None) for measure in problem.measures]
    return changed(problem, carried=None, measures=measures)


def with_wish(problem: Problem, task: str, person: str, sign: int) -> Problem:
    """1 is as wanted as any task is, -1 as unwanted, and 0 is neither. It goes for every copy."""
    scores, names = problem.preferences.copy(), shown_names(problem)
    score = {1: scores.max() if scores.max() > 0 else 1, -1: min(scores.min(), 0) or -1, 0: 0}[sign]
    is_copy = [names[other] == names[task] for other in problem.tasks]
    scores[problem.people.index(person), is_copy] = score
    return changed(problem, preferences=scores)


def with_absences(problem: Problem, person: str, slots: Slots) -> Problem:
    """These replace the person's own. They lose their pins to tasks in those times."""
    problem = changed(problem, unavailable={**timeline(problem).unavailable, person: slots})
    barred = timeline(problem).barred[problem.people.index(person)]
    lost = {(task, person) for task in itertools.compress(problem.tasks, barred)}
    return changed(problem, pinned=dict(problem.pinned.items() - lost))


def without_people(problem: Problem, gone: Container[str]) -> Problem:
    rows = [i for i, who in enumerate(problem.people) if who not in gone]
    if len(rows) == len(problem.people):
        return problem
    given = arguments(problem)
    numbers = {
        key: given[key][rows] for key in ("workload", *PERSON_NUMBERS) if given[key] is not None
    }
    return changed(problem, people=[problem.people[i] for i in rows], **numbers)
