"""Which tasks of a new list were in the list before. Tasks are known by their names."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from fairness.model.groups import shared_tasks
from fairness.model.names import folded
from fairness.model.problem import Problem


class Recurring(NamedTuple):
    """same: old name -> new name.

    added: where a task now takes more people, each added copy -> the old task that it is like.
    unclear: the old tasks that share a name, so that nobody can say which is which.
    """

    same: dict[str, str]
    added: dict[str, str]
    unclear: list[str]

    def old_names(self) -> dict[str, str]:
        """Each new task that has a forerunner -> that task's old name."""
        return {task: was for was, task in self.same.items()} | self.added


def recurring(old: Problem, new: Problem) -> Recurring:
    before, after = copies_of(old), copies_of(new)
    matched, unclear = _matched(list(before), list(after))
    found = Recurring({}, {}, [copy for task in unclear for copy in before[task]])
    for was, now in ((before[task], after[later]) for task, later in matched.items()):
        found.same.update(zip(was, now, strict=False))
        found.added.update(dict.fromkeys(now[len(was) :], was[0]))
    return found


def copies_of(problem: Problem) -> dict[str, tuple[str, ...]]:
    """Each task as its user counts them, and its copies: just itself, unless it takes several."""
    shared = shared_tasks(problem)
    whole = {copy: task for task, copies in shared.items() for copy in copies}
    return {whole.get(t, t): shared[whole[t]] if t in whole else (t,) for t in problem.tasks}


def _matched(old: Sequence[str], new: Sequence[str]) -> tuple[dict[str, str], list[str]]:
    spellings = [(old, new)]
    before, after = _without_keys(old), _without_keys(new)
    if bool(before) != bool(after):  # the keys have only now been put in, or taken out
        spellings.append((before or old, after or new))
    spellings.append((list(map(folded, old)), list(map(folded, new))))  # "Close" is "close"
    again, unclear = dict[str, str](), list[str]()
    for were, are in spellings:
        now, taken = _by_name(new, are), set(again.values())
        for name, tasks in _by_name(old, were).items():
            if len(tasks) * len(later := now.get(name, [])) > 1:
                unclear += tasks
            elif later and later[0] not in taken:
                again.setdefault(tasks[0], later[0])
    return again, [task for task in dict.fromkeys(unclear) if task not in again]


def _without_keys(tasks: Sequence[str]) -> Sequence[str] | None:
    """The names without their ticket keys, if all have one."""
    for pattern in (r"\S*\d\S* (.+)", r"(.+) [\w#-]*\d"):
        found = tuple(part[1] for task in tasks if (part := re.fullmatch(pattern, task)))
        if len(found) == len(tasks):
            return found
    return None


def _by_name(tasks: Sequence[str], names: Sequence[str]) -> dict[str, list[str]]:
    """The tasks under each name. The reader has numbered a repeat: Test, Test (2)."""
    found, known = defaultdict(list), set(names)
    for task, name in zip(tasks, names, strict=True):
        first = re.sub(r" \(\d+\)$", "", name)
        found[first if first in known else name].append(task)
    return found
