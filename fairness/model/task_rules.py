"""The rules that name tasks, as callers give them: pins, today's plan, groups, ranks and skills."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from fairness.model.checks import MAX_VALUE, as_float
from fairness.model.errors import InputError
from fairness.model.given import Floats, is_list, is_missing, is_pandas
from fairness.model.text import count, listing

Names = tuple[str, ...]
Pairs = tuple[tuple[str, str], ...]
Groups = tuple[tuple[str, Names], ...]

# The scales of Jira, Bugzilla, Linear and MoSCoW, interleaved so that each keeps its order.
_RANK_WORDS = (
    "blocker, immediate, showstopper",
    "highest, very high, critical, urgent, must, must have, essential",
    "high, major, should, should have, important",
    "medium, normal, moderate, could, could have, nice to have",
    "low, minor, won't, wont, won't have, would, optional",
    "lowest, very low, trivial, no priority, none",
)
_RANKS = {word: rank for rank, words in enumerate(_RANK_WORDS) for word in words.split(", ")}
_LETTER = re.compile(r"[^\W\d]")


def rank_of(text: str) -> float | None:
    """The rank that a priority such as "High", "Must", "P1" or "2 - Major" stands for."""
    words = " ".join(text.casefold().replace("’", "'").replace("-", " ").split())
    if numbered := re.fullmatch(r"(?:p|prio|priority)? ?(\d{1,9}(?:\.\d+)?)(?:[ .:]+\D+)?", words):
        return None if text.lstrip().startswith("-") else float(numbered[1])
    return _RANKS.get(words, _RANKS.get(words.removesuffix(" priority")))


def ranks(given: Any, tasks: Names) -> tuple[Floats, Pairs]:
    """Each task's rank, and the words for those that were given as words."""
    if given is None:
        return np.ones(len(tasks)), ()
    if is_pandas(given, "Series") and given.index.dtype.kind not in "iu":
        given = given.to_dict()
    if isinstance(given, Mapping):
        named = {str(task): rank for task, rank in given.items()}
        _check_known("priority", named, tasks, "task")
        given = [named.get(task) for task in tasks]
    values = list(given) if is_list(given) else [given] * len(tasks)
    if len(values) != len(tasks):
        raise InputError(
            f"priority has {count(len(values), 'value')} for {count(len(tasks), 'task')}. "
            "Give one for each task, or a mapping from task names."
        )
    pairs = list(zip(tasks, values, strict=True))
    words = tuple((t, v.strip()) for t, v in pairs if isinstance(v, str) and _LETTER.search(v))
    # The usual 1 would put a task without a word ahead of one marked High.
    usual = _RANKS["medium"] if words else 1
    found = [usual if is_missing(value) else _rank(task, value) for task, value in pairs]
    return np.array(found) + 0.0, words


def _rank(task: str, value: Any) -> float:
    rank = rank_of(value) if isinstance(value, str) else as_float(value)
    if rank is None or not abs(rank) <= MAX_VALUE:
        raise InputError(
            f"priority of {task} must be a number (lower is more urgent) or a word such as High, "
            f"Must or P1, not {value!r}."
        )
    return rank


def pins(given: Any, people: Names, tasks: Names) -> Pairs:
    found = {str(task): str(person) for task, person in _mapping("pinned", given).items()}
    _check_known("pinned", found, tasks, "task")
    _check_known("pinned", found.values(), people, "person")
    return tuple((task, found[task]) for task in tasks if task in found)


def today(given: Any, people: Names, tasks: Names) -> tuple[Pairs, Names]:
    """Today's plan, and notes on it. It may be older than the team and the list of tasks."""
    found = {
        str(task): str(person)
        for task, person in _mapping("current", given).items()
        if not is_missing(person) and str(person).strip()
    }
    pairs, team = tuple((task, found[task]) for task in tasks if task in found), set(people)
    if not any(person in team for _, person in pairs):
        # A plan with nothing in common with the problem is a mistake, not an older plan.
        _check_known("current", found, tasks, "task")
        _check_known("current", found.values(), people, "person")
    notes = []
    if gone := sorted(set(found) - set(tasks)):
        notes.append(f"In today's plan, but not among the tasks: {listing(gone)}.")
    if left := sorted({person for _, person in pairs} - team):
        notes.append(f"Not in the team, so their tasks are handed out: {listing(left)}.")
    return pairs, tuple(notes)


def groups(rule: str, given: Any, tasks: Names) -> Groups:
    """Each group's label and its tasks, in the tasks' order."""
    if given is None:
        return ()
    if is_list(given):
        given = {f"Group {place}": group for place, group in enumerate(given, 1)}
    if not isinstance(given, Mapping) or not all(map(_is_collection, given.values())):
        raise InputError(
            f"{rule} must be a list of groups of task names, such as [['Audit', 'Billing']]."
        )
    found = {str(label): set(map(str, group)) for label, group in given.items()}
    _check_known(rule, set().union(*found.values()), tasks, "task")
    place = {task: j for j, task in enumerate(tasks)}
    ordered = {label: sorted(map(place.__getitem__, g)) for label, g in found.items() if g}
    return tuple(
        (label, tuple(tasks[j] for j in ordered[label]))
        for label in sorted(ordered, key=lambda label: (ordered[label], label))
    )


def split_words(text: str) -> Names:
    """The skills in a cell such as "SQL, Python; French"."""
    return tuple(filter(None, (" ".join(word.split()) for word in re.split(r"[,;|\n]", text))))


def skill_lists(rule: str, given: Any, names: Names, word: str) -> Groups:
    if given is None:
        return ()
    if not isinstance(given, Mapping):
        raise InputError(
            f"{rule} must map {word} names to skills, such as {{{names[0]!r}: 'SQL'}}."
        )
    found = {}
    for name, skills in given.items():
        parts = skills if _is_collection(skills) else [] if is_missing(skills) else [skills]
        words = [word for part in parts for word in split_words(str(part))]
        found[str(name)] = tuple(sorted(set(words), key=lambda word: (word.casefold(), word)))
    _check_known(rule, found, names, word)
    return tuple((name, found[name]) for name in names if found.get(name))


def skilled(cost: Floats, people: Names, tasks: Names, skills: Groups, needs: Groups) -> Floats:
    """The workload, barred wherever a person lacks a skill that the task needs. Case is ignored."""
    if not needs:
        return cost
    has: dict[str, list[int]] = {}
    for person, theirs in skills:
        for skill in set(map(str.casefold, theirs)):
            has.setdefault(skill, []).append(people.index(person))
    workload, column = cost.copy(), {task: j for j, task in enumerate(tasks)}
    for task, needed in needs:
        for skill in needed:
            lacks = np.ones(len(people), bool)
            lacks[has.get(skill.casefold(), [])] = False
            workload[lacks, column[task]] = np.nan
    workload.setflags(write=False)
    return workload


def translated(
    rules: Mapping[str, Any], people: Mapping[str, str], tasks: Mapping[str, str]
) -> dict[str, Any]:
    """The arguments in `rules` that name names, under new names. A name without one has gone."""

    def by_task(rule: str) -> dict[str, Any]:
        return {tasks[task]: value for task, value in rules[rule].items() if task in tasks}

    # A leaver stays in today's plan, so that their handovers can name them.
    current = {task: people.get(person, person) for task, person in by_task("current").items()}
    return {
        "pinned": {task: people[who] for task, who in by_task("pinned").items() if who in people},
        "current": current if set(current.values()) & set(people.values()) else {},
        "priority": by_task("priority"),
        "needs": by_task("needs"),
        "skills": {people[who]: has for who, has in rules["skills"].items() if who in people},
    } | {
        rule: {
            label: [tasks[t] for t in group if t in tasks] for label, group in rules[rule].items()
        }
        for rule in ("together", "apart")
    }


def _is_collection(value: object) -> bool:
    return is_list(value) or isinstance(value, set)


def _mapping(rule: str, given: Any) -> Mapping[Any, Any]:
    if is_pandas(given, "Series"):
        given = given.to_dict()
    if not isinstance(given, Mapping | None):
        raise InputError(f"{rule} must map task names to people, such as {{'Audit': 'Ana'}}.")
    return given or {}


def _check_known(rule: str, named: Iterable[str], known: Names, word: str) -> None:
    if unknown := sorted(set(named) - set(known)):
        raise InputError(
            f"{rule} names the unknown {word} {listing(unknown)}. Use one of {listing(known)}."
        )
