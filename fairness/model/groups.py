"""What follows from groups of tasks: bundles that stay together, and tasks for several people."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from fairness.model.problem import Ints, Problem


def bundles(problem: Problem) -> Ints:
    """For each task, the first task that `together` ties it to, through any chain of groups."""
    column = {task: j for j, task in enumerate(problem.tasks)}
    return joined_tasks(len(column), ([column[t] for t in group] for group in problem.together))


def joined_tasks(tasks: int, groups: Iterable[Sequence[int]]) -> Ints:
    """For each of so many tasks, the first task that a chain of these groups joins it to."""
    first = np.arange(tasks)
    for group in groups:
        joined = first[list(group)]
        first[np.isin(first, joined)] = joined.min()
    return first


def copy_names(task: str, people_needed: int) -> list[str]:
    """The names of the copies of a task for several people. They form one group of `apart`."""
    if people_needed == 1:
        return [task]
    return [f"{task} ({place} of {people_needed})" for place in range(1, people_needed + 1)]


def without_copy_number(name: str) -> str:
    """Such as "Audit" for "Audit (1 of 3)"."""
    return re.sub(r" \(\d+ of \d+\)$", "", name)


def task_count(problem: Problem) -> int:
    """The tasks as a user counts them: one that takes several people is still one."""
    return len(problem.tasks) - sum(len(copies) - 1 for copies in shared_tasks(problem).values())


def shared_tasks(problem: Problem) -> dict[str, tuple[str, ...]]:
    """Each task for several people, and its copies."""
    found = {}
    for group in problem.apart:
        task = without_copy_number(group[0])
        if set(group) == set(copy_names(task, len(group))) and task not in problem.tasks:
            found[task] = group
    return found


def repeated_tasks(problem: Problem) -> dict[str, tuple[str, ...]]:
    """Each task that is done several times, and its copies: "Bins (1)", "Bins (2)" and so on."""
    numbered = defaultdict(list)
    for task in problem.tasks:
        if parts := re.fullmatch(r"(.+) \(\d+\)", task):
            numbered[parts[1]].append(task)
    return {
        task: tuple(copies)
        for task, copies in numbered.items()
        if len(copies) > 1 and set(copies) == {f"{task} ({k + 1})" for k in range(len(copies))}
    }


def shown_names(problem: Problem) -> dict[str, str]:
    """Each task's name as shown: the copies of a task for several people share one."""
    shared = shared_tasks(problem)
    return {t: t for t in problem.tasks} | {copy: t for t in shared for copy in shared[t]}
