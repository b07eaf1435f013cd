"""What today's plan means for a new one: which tasks are held, and what rotation bars."""

import numpy as np

from fairness.model.groups import shared_tasks
from fairness.model.problem import Bools, Ints, Problem


def able(problem: Problem) -> Bools:
    """For each person and task, whether the person is present and can do it."""
    return ~np.isnan(problem.workload) & (problem.availability > 0)[:, None]


def holders(problem: Problem) -> Ints:
    """For each task, the row of the person who holds it, or -1.

    A task is held if its current person is present and can do it, and it is not pinned to another.
    """
    holder = np.full(len(problem.tasks), -1)
    current, pinned = problem.current, problem.pinned
    rows = {person: i for i, person in enumerate(problem.people) if problem.availability[i]}
    for j, task in enumerate(problem.tasks if current else ()):
        person = current.get(task, "")
        if person in rows and pinned.get(task, person) == person:
            holder[j] = -1 if np.isnan(problem.workload[rows[person], j]) else rows[person]
    return holder


def rotated_out(problem: Problem) -> Bools:
    """The cells that `rotate` bars: nobody keeps a held task, unless it is pinned or only theirs.

    Taking another copy of a task for several people would be keeping it, so those copies are barred
    too, where enough others can do it.
    """
    holder, can, pinned = holders(problem), able(problem), problem.pinned
    free = np.array([task not in pinned for task in problem.tasks])
    barred = (holder == np.arange(len(problem.people))[:, None]) & free & (can.sum(axis=0) > 1)
    column = {task: j for j, task in enumerate(problem.tasks)}
    for copies in shared_tasks(problem).values():
        columns = [column[task] for task in copies]
        leaving = barred[:, columns].any(axis=1)
        if can[~leaving][:, columns].all(axis=1).sum() >= len(columns):
            barred[:, columns] = leaving[:, None] & free[columns]
    return barred
