"""What today's plan means for a new one: which tasks are held, and what rotation bars."""

import numpy as np

from fairness.model.groups import repeated_tasks, shared_tasks
from fairness.model.problem import Bools, Ints, Problem, timeline


def able(problem: Problem) -> Bools:
    """For each person and task, whether the person can do it, and is there when it takes place."""
    is_there = (problem.availability > 0)[:, None] & ~timeline(problem).barred
    return ~np.isnan(problem.workload) & is_there


def holders(problem: Problem) -> Ints:
    """For each task, the row of the person who holds it, or -1.

    A task is held if its current person is able to do it, and it is not pinned to another.
    """
    holder = np.full(len(problem.tasks), -1)
    current, pinned = problem.current, problem.pinned
    if not current:
        return holder
    rows, can = {person: i for i, person in enumerate(problem.people)}, able(problem)
    for j, task in enumerate(problem.tasks):
        person = current.get(task, "")
        if person in rows and pinned.get(task, person) == person:
            holder[j] = rows[person] if can[rows[person], j] else -1
    return holder


def rotated_out(problem: Problem) -> Bools:
    """The cells that `rotate` bars: nobody keeps a held task, unless it is pinned or only theirs.

    Taking another copy of a task that is repeated, or is for several people, would be keeping it.
    So those copies are barred too, where there are enough others to take one each.
    """
    holder, can, pinned = holders(problem), able(problem), problem.pinned
    free = np.array([task not in pinned for task in problem.tasks])
    barred = (holder == np.arange(len(problem.people))[:, None]) & free & (can.sum(axis=0) > 1)
    column = {task: j for j, task in enumerate(problem.tasks)}
    for copies in (*shared_tasks(problem).values(), *repeated_tasks(problem).values()):
        columns = [column[task] for task in copies]
        leaving = barred[:, columns].any(axis=1)
        if can[~leaving][:, columns].all(axis=1).sum() >= len(columns):
            barred[:, columns] = leaving[:, None] & free[columns]
    return barred
