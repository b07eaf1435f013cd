"""What follows from groups of tasks: bundles that stay together, and tasks for several people."""

import re

import numpy as np

from fairness.model.problem import Ints, Problem


def bundles(problem: Problem) -> Ints:
    """For each task, the first task that `together` ties it to, through any chain of groups."""
    first, column = np.arange(len(problem.tasks)), {t: j for j, t in enumerate(problem.tasks)}
    for group in problem.together:
        joined = first[[column[task] for task in group]]
        first[np.isin(first, joined)] = joined.min()
    return first


def copy_names(task: str, people_needed: int) -> list[str]:
    """The names of the copies of a task for several people. They form one group of `apart`."""
    if people_needed == 1:
        return [task]
    return [f"{task} ({place} of {people_needed})" for place in range(1, people_needed + 1)]


def task_count(problem: Problem) -> int:
    """The tasks as a user counts them: one that takes several people is still one."""
    return len(problem.tasks) - sum(len(copies) - 1 for copies in shared_tasks(problem).values())


def shared_tasks(problem: Problem) -> dict[str, tuple[str, ...]]:
    """Each task for several people, and its copies."""
    found = {}
    for group in problem.apart:
        task = re.sub(r" \(\d+ of \d+\)$", "", group[0])
        if set(group) == set(copy_names(task, len(group))) and task not in problem.tasks:
            found[task] = group
    return found
