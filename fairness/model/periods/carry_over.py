"""A new list of tasks for the same team: what was known of the team goes on."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from fairness.model.given import RULES
from fairness.model.names import finder
from fairness.model.problem import (
    Floats,
    Problem,
    arguments,
    changed,
    is_task_list,
    renamed,
    shares,
)
from fairness.model.task_rules import Names, translated
from fairness.model.text import listing
from fairness.model.what_if import is_away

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


def left_open(old: Problem, new: Problem) -> Problem:
    """The old problem without the kinds of rule that a new file sets for itself."""
    given = arguments(new)
    own: dict[str, Any] = {r: None for r in RULES if _is_set(given[r], r)}
    own |= {rule: () for rule in ("together", "apart") if given[rule]}
    own |= {rule: None for rule in ("skills", "needs") if given[rule]}
    return changed(old, **own) if own else old


def _is_set(values: Floats | None, rule: str) -> bool:
    return values is not None and bool((values != RULES[rule]).any())


def continued(
    old: Problem,
    new: Problem,
    needs: Mapping[str, str],
    *,
    with_absent: bool = False,
    against_file: bool = False,
) -> Problem | None:
    """The new problem, with the old one's rules wherever it has none.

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
        "current": given["current"] or before["current"],
        **{rule: before[rule] | given[rule] for rule in ("together", "apart", "skills")},
        **_per_person(old, new, people),
    }
    if not any(changes["availability"]):
        return None
    changes["pinned"] |= given["pinned"]
    changes["needs"] = ((changes["skills"] and dict(needs)) or before["needs"]) | given["needs"]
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
        values = {} if ours is None else dict(zip(new.people, ours.tolist(), strict=True))
        if rule not in unlike and before is not None and (_is_set(before, rule) or ours is None):
            if rule == "availability":
                blank = float(before.max())
                values = dict(zip(new.people, (shares(new) * blank).tolist(), strict=True))
            own = {who: value for who, value in values.items() if value != blank}
            values = dict(zip(old.people, before.tolist(), strict=True)) | own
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
    """In words, the rules that `problem` has and `new` lacks."""
    named, barred = finder(new.people), set(forbidden(new))

    def differ(*rules: str) -> list[str]:
        rows = {who: i for i, who in enumerate(new.people)}
        ours, theirs = (
            np.array([shares(p) if r == "availability" else getattr(p, r) for r in rules]).T
            for p in (problem, new)
        )
        pairs = ((who, i, rows.get(named(who))) for i, who in enumerate(problem.people))
        return [who for who, i, k in pairs if k is not None and not np.allclose(ours[i], theirs[k])]

    per_person = {
        "absence": [who for who in differ("availability") if is_away(problem, who)],
        "availability": [who for who in differ("availability") if not is_away(problem, who)],
        "limits": differ("max_load", "max_tasks", "min_tasks"),
        "existing load": differ("existing"),
        "surplus": differ("carried"),
    }
    kinds = {
        "even counts": problem.even_counts > new.even_counts,
        "skills": len(problem.skills) > len(new.skills),
        "groups of tasks": len(problem.together + problem.apart) > len(new.together + new.apart),
        "today's plan": problem.current and not new.current,
    }
    pairs = (
        [f"{t} pinned to {who}" for t, who in problem.pinned.items() if t not in new.pinned],
        [f"{who} cannot do {t}" for who, t in forbidden(problem) if (named(who), t) not in barred],
    )
    return [
        *(f"the {rule} of {listing(names, 3)}" for rule, names in per_person.items() if names),
        *(kind for kind, is_added in kinds.items() if is_added),
        *(listing(part, 3) for part in pairs if part),
    ]


def what_is_lost(old: Problem, new: Problem) -> str:
    """Sentences on the rules that cannot go on to `new`; empty where there are none."""
    ruled = {*old.pinned, *(task for _, task in forbidden(old))}
    said = []
    if unclear := [task for task in recurring(old, new)[1] if task in ruled]:
        said.append(f"Rules on {listing(unclear, 3)} are dropped: several tasks share that name.")
    has_amounts = any(_is_set(getattr(old, rule), rule) for rule in _AMOUNTS)
    if has_amounts and not is_same_work(old, new):
        said.append("The work is counted differently, so surplus and limits on load are dropped.")
    return " ".join(said)
