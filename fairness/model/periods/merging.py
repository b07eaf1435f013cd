"""A new list of tasks, with what was known of its team wherever the list says nothing."""

from collections.abc import Iterable, Mapping
from enum import Enum
from typing import Any

import numpy as np

from fairness.model.changing import changed, from_cells, renamed, translated
from fairness.model.fields.field import Cells, NextPeriod, Scope
from fairness.model.fields.kinds import AMOUNT, COUNT, LABELS, PERSON, TODAYS_PERSON
from fairness.model.fields.table import FIELDS, TASK_FIELDS
from fairness.model.groups import shared_tasks
from fairness.model.names import finder
from fairness.model.periods.next_measures import joined_measures
from fairness.model.periods.recurring import Recurring, copies_of, recurring
from fairness.model.problem import (
    Floats,
    Problem,
    arguments,
    cells_of,
    is_task_list,
    labelled,
    scope_of,
    shares,
    timeline,
)
from fairness.model.times.slots import Scale
from fairness.model.times.timeline import fits, scale_of


class Occasion(Enum):
    """Why there is a new list. That decides what becomes of the old list's plan for today."""

    SAME_PERIOD = "It counts only if the new list names no owners."
    NEXT_PERIOD = "It fills the gaps among the new list's owners, which are later news."
    ROTATION = "It comes first, since a rota is reused with its first owners still in it."


def is_same_team(old: Problem, people: Iterable[str]) -> bool:
    """Whether most of these people are in the team."""
    known = list(map(bool, map(finder(old.people), people)))
    return 2 * sum(known) > len(known)


def whole_team(old: Problem, people: Iterable[str]) -> list[str]:
    """The team, and after it the newcomers among these people."""
    known = finder(old.people)
    return [*old.people, *(who for who in people if not known(who))]


def is_same_work(old: Problem, new: Problem) -> bool:
    """Whether amounts of work mean the same in both."""
    same_unit = old.unit == new.unit or not (old.unit and new.unit)
    return same_unit and is_task_list(old) == is_task_list(new)


def means_the_same(key: str, old: Problem, new: Problem) -> bool:
    """Whether a field's old values make sense for the new list: 33 hours are not 33 points."""
    if FIELDS[key].kind is AMOUNT:
        return is_same_work(old, new)
    return FIELDS[key].kind is not COUNT or is_task_list(old) == is_task_list(new)


def is_outdated(key: str, old: Problem, new: Problem, occasion: Occasion) -> bool:
    """Whether the period that has just ended knows this field better than the new list can."""
    is_always = FIELDS[key].next_period is NextPeriod.ALWAYS
    return is_always and occasion is not Occasion.SAME_PERIOD and means_the_same(key, old, new)


def own_cells(problem: Problem, key: str) -> Cells:
    """A field's cells, without the groups that only keep one task's copies apart."""
    if FIELDS[key].kind is not LABELS:
        return cells_of(problem, key)
    copies = _copies(problem, key)
    own = {label: group for label, group in labelled(problem, key).items() if label not in copies}
    return LABELS.cells(FIELDS[key], own, scope_of(problem))


def forbidden(problem: Problem) -> list[tuple[str, str]]:
    """Each person and task that are barred, other than by skills."""
    cells = np.argwhere(np.isnan(arguments(problem)["workload"])).tolist()
    return [(problem.people[i], problem.tasks[j]) for i, j in cells]


def without_replaced(old: Problem, new: Problem, occasion: Occasion) -> Problem:
    """The old problem without the fields that a new file gives for itself."""
    keys = [
        key
        for key, field in FIELDS.items()
        if field.next_period is not NextPeriod.MERGED
        and _is_given(new, key)
        and not is_outdated(key, old, new, occasion)
    ]
    cleared = {k: _copies(old, k) if FIELDS[k].kind is LABELS else None for k in keys}
    return changed(old, **cleared) if cleared else old


def _is_given(problem: Problem, key: str) -> bool:
    """That someone is away says nothing about who works part time."""
    cells = own_cells(problem, key)
    return any(cells.values()) if key == "availability" else bool(cells)


def merged(
    old: Problem,
    new: Problem,
    occasion: Occasion,
    needs: Mapping[str, str],
    *,
    with_absent: bool = False,
    against_file: bool = False,
) -> Problem | None:
    """The new problem, with the old one's values wherever it has none.

    needs: what the new tasks need, which was set aside while nobody had skills.
    with_absent: people whom a new list does not name stay in the team.
    against_file: also pin a task that now has another owner, and bar a cell that now has a number.
    Returns None if everyone in the new list is away in the old one.
    """
    new, is_list = _respelled(new, old), is_task_list(new)
    people = whole_team(old, new.people) if with_absent and is_list else new.people
    scope, again = Scope(tuple(people), new.tasks), recurring(old, new)
    before = {key: _carried(key, old, new, scope, again) for key in FIELDS}
    now = {k: {} if is_outdated(k, old, new, occasion) else own_cells(new, k) for k in FIELDS}
    if not against_file:
        pins, owners = before["pinned"].items(), now["current"]
        before["pinned"] = {task: who for task, who in pins if owners.get(task, who) == who}
    if needs and (before["skills"] or now["skills"]):
        before["needs"] = dict(needs)

    cells = {key: _joined(key, before[key], now[key]) for key in FIELDS}
    cells["current"] = _todays_plan(before["current"], new, occasion)
    cells["priority"] = _with_new_tasks_last(old, before["priority"], new, again) | now["priority"]
    if occasion is not Occasion.SAME_PERIOD and timeline(old).scale is Scale.CALENDAR:
        cells["times"] = now["times"]  # a task that comes again has another date
    cells["unavailable"] = _comparable(cells["unavailable"], scale_of(cells["times"]))
    changes = from_cells(cells, scope)
    changes["measures"] = joined_measures(
        old, new, scope.people, again, is_same_work=is_same_work(old, new)
    )
    changes["availability"] = _availability(old, new, scope)
    changes["max_tasks"] = _max_tasks(old, new, changes["max_tasks"], scope)
    changes["apart"] = _with_copies(changes["apart"], _copies(new, "apart"))
    if not any(changes["availability"]):
        return None
    barred = again if is_list or against_file else None
    return changed(new, people=people, workload=_workload(old, new, scope, barred), **changes)


def _respelled(new: Problem, old: Problem) -> Problem:
    """The new problem, with its people spelt as the team knows them."""
    known = finder(old.people)
    spelt = {who: known(who) for who in new.people if known(who) not in ("", *new.people)}
    return renamed(new, spelt) if spelt and len(set(spelt.values())) == len(spelt) else new


def _carried(key: str, old: Problem, new: Problem, scope: Scope, again: Recurring) -> Cells:
    """The old cells that could carry over, under their new names."""
    if not means_the_same(key, old, new):
        return {}
    cells = own_cells(old, key)
    found = translated(key, cells, {who: who for who in scope.people}, again.same)
    # A task's copies go to different people, so an added one has no owner and joins no bundle.
    is_shared = FIELDS[key].kind not in (PERSON, TODAYS_PERSON) and key != "together"
    if key in TASK_FIELDS and is_shared:
        found |= {copy: cells[task] for copy, task in again.added.items() if task in cells}
    return found


def _joined(key: str, before: Cells, now: Cells) -> Cells:
    if FIELDS[key].kind is LABELS:
        return {task: (*before.get(task, ()), *now.get(task, ())) for task in before | now}
    return before | now


def _comparable(absences: Cells, scale: Scale | None) -> Cells:
    """Dates away say nothing about a weekly timetable."""
    return {who: [slot for slot in slots if fits(slot, scale)] for who, slots in absences.items()}


def _todays_plan(before: Cells, new: Problem, occasion: Occasion) -> Cells:
    if occasion is Occasion.SAME_PERIOD:
        return new.current or before
    first, second = (
        (before, new.current) if occasion is Occasion.ROTATION else (new.current, before)
    )
    # All the copies of a task follow one source, or a person could have two of them.
    taken = {t for copies in copies_of(new).values() if first.keys() & copies for t in copies}
    return first | {task: who for task, who in second.items() if task not in taken}


def _with_new_tasks_last(old: Problem, before: Cells, new: Problem, again: Recurring) -> Cells:
    """The old priorities, with new tasks among the least urgent. Empty if all would be alike."""
    ranks = cells_of(old, "priority")
    last = ranks.get(old.tasks[old.priority.argmax()], 1)
    known = again.old_names()
    found = {task: before.get(task, 1 if task in known else last) for task in new.tasks}
    return found if len(set(found.values())) > 1 else {}


def _availability(old: Problem, new: Problem, scope: Scope) -> list[float]:
    """On the old scale, if there is one. A newcomer works full time."""
    values = dict(zip(new.people, new.availability.tolist(), strict=True))
    if cells_of(old, "availability"):
        full = float(old.availability.max())
        own = zip(new.people, shares(new).tolist(), strict=True)
        values = dict(zip(old.people, old.availability.tolist(), strict=True))
        values |= {who: full * share for who, share in own if share != 1}
        return [values.get(who, full) for who in scope.people]
    return [values.get(who, float(new.availability.max())) for who in scope.people]


def _max_tasks(old: Problem, new: Problem, limits: list[float], scope: Scope) -> Any:
    """A limit that neither gives stays automatic. A newcomer has one task if everyone else has."""
    sources = [old, new] if means_the_same("max_tasks", old, new) else [new]
    if not (given := [p for p in sources if arguments(p)["max_tasks"] is not None]):
        return None
    named = {who for problem in given for who in problem.people}
    known = {limit for who, limit in zip(scope.people, limits, strict=True) if who in named}
    return 1 if known == {1} else limits


def _copies(problem: Problem, key: str) -> dict[str, tuple[str, ...]]:
    """The groups that only keep one task's copies apart."""
    copies = set(shared_tasks(problem).values())
    return {label: group for label, group in labelled(problem, key).items() if group in copies}


def _with_copies(groups: Mapping[str, Any], copies: Mapping[str, Any]) -> dict[str, Any]:
    found = dict(groups)
    for label, group in copies.items():
        while label in found:
            label += " (people)"
        found[label] = group
    return found


def _workload(old: Problem, new: Problem, scope: Scope, again: Recurring | None) -> Floats:
    """With a row for everyone, and the old forbidden pairs for the tasks that come `again`."""
    given = arguments(new)["workload"]
    workload = np.tile(np.fmax.reduce(given), (len(scope.people), 1))
    row = {who: i for i, who in enumerate(scope.people)}
    workload[[row[who] for who in new.people]] = given
    if again:
        earlier = again.old_names()
        column = {task: j for j, task in enumerate(old.tasks)}
        stayers = [i for i, who in enumerate(old.people) if who in row]
        rows = np.array([row[old.people[i]] for i in stayers], dtype=np.intp)
        barred = np.isnan(arguments(old)["workload"][stayers])
        for j, task in enumerate(new.tasks):
            if task in earlier:
                workload[rows[barred[:, column[earlier[task]]]], j] = np.nan
    return workload
