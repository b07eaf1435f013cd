"""A new list of tasks for the same team: what was known of the team goes on."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from fairness.model.given import RULES
from fairness.model.problem import Problem, arguments, changed, is_task_list, renamed
from fairness.model.task_rules import Names, translated
from fairness.model.text import listing
from fairness.reading.names import finder

_AMOUNTS = ("existing", "max_load", "carried")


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


def continued(
    old: Problem,
    new: Problem,
    needs: Mapping[str, str],
    *,
    with_absent: bool = False,
    against_file: bool = False,
) -> Problem | None:
    """The new problem, with each kind of rule that it lacks taken from the old one.

    needs: what the new tasks need, which waited for someone to have skills.
    with_absent: people whom a new list does not name stay in the team.
    against_file: also pin a task that now has another owner, and bar a cell that now has a number.
    Returns None where it is another team's, or names only people who are away.
    """
    if not is_same_team(old, new.people):
        return None
    known, is_list = finder(old.people), is_task_list(new)
    spelt = {who: known(who) for who in new.people if known(who) not in ("", *new.people)}
    new = renamed(new, spelt) if len(set(spelt.values())) == len(spelt) else new
    people = whole_team(old, new.people) if with_absent and is_list else list(new.people)
    again, _ = recurring(old, new)
    given, before = arguments(new), translated(arguments(old), {w: w for w in people}, again)
    pins = before["pinned"].items()
    changes: dict[str, Any] = {
        "people": people,
        "workload": _workload(old, new, people, again if is_list or against_file else {}),
        "even_counts": old.even_counts,
        "pinned": {t: w for t, w in pins if against_file or given["current"].get(t, w) == w},
        "apart": {} if new.apart else before["apart"],
        **{rule: given[rule] or before[rule] for rule in ("current", "together", "skills")},
        **_per_person(old, new, people),
    }
    if not any(changes["availability"]):
        return None
    changes["pinned"] |= given["pinned"]
    changes["apart"] |= given["apart"]
    changes["needs"] = new.needs or (needs if changes["skills"] else {}) or before["needs"]
    return changed(new, **changes)


def recurring(old: Problem, new: Problem) -> tuple[dict[str, str], list[str]]:
    """Old name -> new name for the tasks that come again, and the old tasks that cannot be told.

    Of tasks that share a name, nobody can say which is which.
    """
    spellings = [(old.tasks, new.tasks)]
    before, after = _without_keys(old.tasks), _without_keys(new.tasks)
    if bool(before) != bool(after):  # the keys have only now been put in, or taken out
        spellings.append((before or old.tasks, after or new.tasks))
    again, unclear = dict[str, str](), list[str]()
    for were, are in spellings:
        now, taken = _by_name(new.tasks, are), set(again.values())
        for name, tasks in _by_name(old.tasks, were).items():
            if len(tasks) * len(later := now.get(name, [])) > 1:
                unclear += tasks
            elif later and later[0] not in taken:
                again.setdefault(tasks[0], later[0])
    return again, [task for task in dict.fromkeys(unclear) if task not in again]


def _without_keys(tasks: Names) -> Names | None:
    """The names without their ticket keys, if all have one."""
    for pattern in (r"\S*\d\S* (.+)", r"(.+) [\w#-]*\d"):
        found = tuple(part[1] for task in tasks if (part := re.fullmatch(pattern, task)))
        if len(found) == len(tasks):
            return found
    return None


def _by_name(tasks: Names, names: Names) -> dict[str, list[str]]:
    """The tasks under each name. The reader has numbered a repeat: Test, Test (2)."""
    found, known = defaultdict(list), set(names)
    for task, name in zip(tasks, names, strict=True):
        first = re.sub(r" \(\d+\)$", "", name)
        found[first if first in known else name].append(task)
    return found


def _per_person(old: Problem, new: Problem, people: list[str]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    unlike = [*_AMOUNTS] * (not is_same_work(old, new))
    unlike += ["min_tasks", "max_tasks"] * (is_task_list(old) != is_task_list(new))
    for rule, blank in RULES.items():
        ours, before = arguments(new)[rule], arguments(old)[rule]
        if before is None or rule in unlike or (ours is not None and (ours != blank).any()):
            values = {} if ours is None else dict(zip(new.people, ours.tolist(), strict=True))
        else:
            values = dict(zip(old.people, before.tolist(), strict=True))
        # A newcomer works full time, and has one task if everyone else has.
        is_common = rule == "availability" or (rule == "max_tasks" and set(values.values()) == {1})
        usual = max(values.values()) if is_common else blank
        found[rule] = [values.get(who, usual) for who in people] if values else None
    return found


def _workload(old: Problem, new: Problem, people: list[str], again: Mapping[str, str]) -> Any:
    """With a row for everyone, and the old problem's forbidden pairs for the tasks in `again`."""
    given = arguments(new)["workload"]
    workload = np.tile(np.fmax.reduce(given), (len(people), 1))
    rows = {who: i for i, who in enumerate(people)}
    columns = {task: j for j, task in enumerate(new.tasks)}
    workload[[rows[who] for who in new.people]] = given
    for person, task in forbidden(old) if again else ():
        if person in rows and task in again:
            workload[rows[person], columns[again[task]]] = np.nan
    return workload


def forbidden(problem: Problem) -> list[tuple[str, str]]:
    """Each person and task that are barred, other than by skills."""
    cells = np.argwhere(np.isnan(arguments(problem)["workload"])).tolist()
    return [(problem.people[i], problem.tasks[j]) for i, j in cells]


def rules_added(new: Problem, problem: Problem) -> list[str]:
    """In words, what `problem` has that `new` lacks."""

    def kinds(of: Problem) -> dict[str, object]:
        limited = (of.max_load < math.inf) | (of.max_tasks < len(of.tasks)) | (of.min_tasks > 0)
        return {
            "part time or absence": np.ptp(of.availability),
            "existing load": of.existing.any(),
            "limits": limited.any() or of.even_counts,
            "carried surplus": of.carried.any(),
            "skills": of.skills,
            "groups of tasks": of.together or of.apart,
            "a plan": of.current,
        }

    had, named, barred = kinds(new), finder(new.people), set(forbidden(new))
    parts = (
        [who for who in problem.people if not named(who)],
        [f"{t} pinned to {who}" for t, who in problem.pinned.items() if t not in new.pinned],
        [f"{who} cannot do {t}" for who, t in forbidden(problem) if (named(who), t) not in barred],
    )
    rules = [kind for kind, used in kinds(problem).items() if used and not had[kind]]
    return rules + [listing(part, 3) for part in parts if part]


def what_is_lost(old: Problem, new: Problem) -> str:
    """Sentences on the rules that cannot go on to `new`; empty where there are none."""
    ruled = {*old.pinned, *(task for _, task in forbidden(old))}
    said = []
    if unclear := [task for task in recurring(old, new)[1] if task in ruled]:
        said.append(f"Rules on {listing(unclear, 3)} are dropped: several tasks share that name.")
    has_amounts = any((getattr(old, rule) != RULES[rule]).any() for rule in _AMOUNTS)
    if has_amounts and not is_same_work(old, new):
        said.append("The work is counted differently, so surplus and limits on load are dropped.")
    return " ".join(said)
