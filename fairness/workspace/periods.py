"""A new list of tasks for the same team: what was known of the team goes on."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from fairness.model.given import RULES
from fairness.model.problem import Problem, arguments, changed, is_task_list, renamed
from fairness.model.task_rules import translated
from fairness.reading.names import finder


def is_same_team(old: Problem, people: Iterable[str]) -> bool:
    """Whether most of these people are in the team."""
    known = list(map(bool, map(finder(old.people), people)))
    return 2 * sum(known) > len(known)


def whole_team(old: Problem, people: Iterable[str]) -> list[str]:
    """The team, and after it the newcomers among these people."""
    known = finder(old.people)
    return [*old.people, *(who for who in people if not known(who))]


def continued(
    old: Problem, new: Problem, needs: Mapping[str, str], *, with_absent: bool = False
) -> Problem | None:
    """The new problem, with each kind of rule that it lacks taken from the old one.

    needs: what the new tasks need, which waited for someone to have skills.
    with_absent: people whom a new list does not name stay in the team.
    Returns None where it is another team's, another kind of work, or names only absent people.
    """
    same_unit = old.unit == new.unit or not (old.unit and new.unit)
    is_list = is_task_list(new)
    if not (is_same_team(old, new.people) and same_unit and is_task_list(old) == is_list):
        return None
    known = finder(old.people)
    spelt = {who: known(who) for who in new.people if known(who) not in ("", *new.people)}
    new = renamed(new, spelt) if len(set(spelt.values())) == len(spelt) else new
    people = whole_team(old, new.people) if with_absent and is_list else list(new.people)
    again = {task: task for task in _recurring(old, new)}
    before = translated(arguments(old), {who: who for who in people}, again)
    given = arguments(new)
    changes: dict[str, Any] = {
        "people": people,
        "even_counts": old.even_counts,
        "pinned": before["pinned"] | new.pinned,
        "apart": {} if new.apart else before["apart"],
        **{rule: given[rule] or before[rule] for rule in ("current", "together", "skills")},
        **_per_person(old, new, people),
    }
    if not any(changes["availability"]):
        return None
    changes["apart"] |= given["apart"]
    changes["needs"] = new.needs or (needs if changes["skills"] else {}) or before["needs"]
    if is_list:
        changes["workload"] = _sizes(old, new, people, again)
    return changed(new, **changes)


def _recurring(old: Problem, new: Problem) -> set[str]:
    """Of tasks that share a name and were numbered, nobody can say which is which."""
    shared = {
        numbered[1]
        for problem in (old, new)
        for names in [set(problem.tasks)]
        for task in names
        if (numbered := re.fullmatch(r"(.*) \(\d+\)", task)) and numbered[1] in names
    }
    both = set(old.tasks) & set(new.tasks)
    return {task for task in both if re.sub(r" \(\d+\)$", "", task) not in shared}


def _per_person(old: Problem, new: Problem, people: list[str]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for rule, blank in RULES.items():
        ours, before = arguments(new)[rule], arguments(old)[rule]
        if before is None or (ours is not None and (ours != blank).any()):
            values = {} if ours is None else dict(zip(new.people, ours.tolist(), strict=True))
        else:
            values = dict(zip(old.people, before.tolist(), strict=True))
        # A newcomer works full time, and has one task if everyone else has.
        is_common = rule == "availability" or (rule == "max_tasks" and set(values.values()) == {1})
        usual = max(values.values()) if is_common else blank
        found[rule] = [values.get(who, usual) for who in people] if values else None
    return found


def _sizes(old: Problem, new: Problem, people: list[str], again: Mapping[str, str]) -> Any:
    """Unlike a matrix, a list cannot say who may not do a task."""
    given = arguments(new)["workload"]
    workload = np.tile(np.fmax.reduce(given), (len(people), 1))
    rows = {who: i for i, who in enumerate(people)}
    columns = {task: j for j, task in enumerate(new.tasks)}
    workload[[rows[who] for who in new.people]] = given
    for i, j in np.argwhere(np.isnan(arguments(old)["workload"])).tolist():
        if old.people[i] in rows and old.tasks[j] in again:
            workload[rows[old.people[i]], columns[old.tasks[j]]] = np.nan
    return workload
