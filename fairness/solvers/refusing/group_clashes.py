"""Clashes that counting finds in groups of tasks. The models here have single tasks."""

import numpy as np

from fairness.model.compiled import Rules, TaskGroups
from fairness.model.groups import joined_tasks, shared_tasks
from fairness.model.problem import Ints, Problem, timeline
from fairness.model.rules import TIME_CLASH
from fairness.model.text import count, listing, number
from fairness.solvers.arrays import Model
from fairness.solvers.flow import crowded_in_groups, crowded_tasks

# A group's tasks, its name, and the rule that it belongs to.
_Group = tuple[tuple[int, ...], str, TaskGroups]


def group_clash(problem: Problem, model: Model, rules: Rules) -> str | None:
    joining, exclusive = list[_Group](), list[_Group]()
    for rule in rules.groups:
        for tasks, name in zip(rule.members, rule.names, strict=True):
            (joining if rule.together else exclusive).append((tasks, name, rule))
    exclusive.sort(key=lambda group: group[0])
    clash = _joined_clash(problem, model, joining, exclusive) if joining else None
    named = [group for group in exclusive if group[2].label != TIME_CLASH]
    return clash or _too_few_people(problem, model, named) or _too_few_places(problem, model, named)


def _joined_clash(
    problem: Problem, model: Model, joining: list[_Group], exclusive: list[_Group]
) -> str | None:
    first = joined_tasks(model.tasks, (tasks for tasks, _, _ in joining))

    def bundle(head: np.intp) -> str:
        names = (name for tasks, name, _ in joining if first[tasks[0]] == head)
        tasks = listing(problem.tasks[j] for j in np.flatnonzero(first == head))
        return f"{tasks} must go to one person ({listing(names, 4)})"

    for group, name, _ in exclusive:
        for head in np.flatnonzero(np.bincount(first[list(group)]) > 1):
            pair = listing(problem.tasks[j] for j in group if first[j] == head)
            return (
                f"{bundle(head)}, but {pair} must go to different people ({name}). "
                "Take a task out of one of those groups."
            )
    for head in np.flatnonzero(np.bincount(first) > 1):
        if why := _nobody_takes(problem, model, np.flatnonzero(first == head)):
            return f"{bundle(head)}, but {why}, or split the group."
    return None


def _nobody_takes(problem: Problem, model: Model, columns: Ints) -> str | None:
    """Why nobody can take all of these tasks, and what to change."""
    work, names = model.work[:, columns].sum(axis=1), [problem.people[i] for i in model.rows]
    if ((work < np.inf) & (work <= model.room) & (len(columns) <= model.most)).any():
        return None
    pinned = problem.pinned
    pins = {pinned[task]: task for task in (problem.tasks[j] for j in columns) if task in pinned}
    if len(pins) > 1:
        return f"{listing(f'{t} is pinned to {who}' for who, t in pins.items())}. Remove a pin"
    reasons = []
    for i in np.argsort(work, kind="stable"):
        if pins and names[i] not in pins:
            continue
        if work[i] == np.inf:
            reasons.append(
                f"{names[i]} cannot take {problem.tasks[columns[model.work[i, columns].argmax()]]}"
            )
        elif len(columns) > model.most[i]:
            reasons.append(f"{names[i]} has max tasks {model.most[i]}")
        else:
            reasons.append(
                f"{names[i]} would be {number(work[i] - model.room[i])} over their max load"
            )
    pin = "".join(f"{task} is pinned to {who}, and " for who, task in pins.items())
    return f"{pin}{listing(reasons, 5)}. Change one of those rules"


def _outnumbering(model: Model, group: tuple[int, ...]) -> Ints:
    """Tasks of a group that are more than the people who can take them. Maybe none."""
    columns, allowed = np.array(group), model.allowed[:, group]
    if allowed.sum(axis=0).min() >= len(group):
        return columns[:0]
    return columns[crowded_tasks(allowed, np.ones(model.people, dtype=np.intp))]


def time_clash(problem: Problem, model: Model, rules: Rules) -> str | None:
    """The first moment at which there are more tasks than people to take them."""
    rule = next((rule for rule in rules.groups if rule.label == TIME_CLASH), None)
    for moment, columns in zip(rule.names, rule.members, strict=True) if rule else ():
        if not len(stuck := _outnumbering(model, columns)):
            continue
        rows = model.rows[model.allowed[:, stuck].any(axis=1)]
        there = np.count_nonzero(~timeline(problem).barred[np.ix_(model.rows, stuck)].all(axis=1))
        who = f"{there} {'is' if there == 1 else 'are'} there"
        if there > len(rows):
            who = f"only {listing(problem.people[i] for i in rows)} can take them"
        resting, shorten = "", ""
        if problem.rest:
            resting, shorten = ", counting the rest after each", " shorten the rest,"
        return (
            f"{'On' if ' at ' in moment else 'At'} {moment}, {len(stuck)} tasks need {len(stuck)} "
            f"people, and {who}. The tasks are {listing(problem.tasks[j] for j in stuck)}{resting}."
            f" Add a person,{shorten} or move a task to another time."
        )
    return None


def _too_few_people(problem: Problem, model: Model, exclusive: list[_Group]) -> str | None:
    for columns, name, rule in exclusive:
        if not len(stuck := _outnumbering(model, columns)):
            continue
        rows = model.rows[model.allowed[:, stuck].any(axis=1)]
        group = tuple(problem.tasks[j] for j in columns)
        who, tasks = listing(problem.people[i] for i in rows), [problem.tasks[j] for j in stuck]
        pins = " (given the pins)" if set(tasks) & set(problem.pinned) else ""
        short = f"{count(len(tasks) - len(rows), 'person', 'people')} short"
        for task, copies in shared_tasks(problem).items():
            if copies == group and len(tasks) == len(group):
                return (
                    f"{task} needs {len(group)} different people, but only {who} can take it"
                    f"{pins}: {short}. Let someone else do it, or lower its people needed."
                )
        return (
            f"{listing(tasks)} must go to different people ({name}), but only {who} can take "
            f"them{pins}: {short}. Let someone else do one, or {rule.remedy.format('the group')}."
        )
    return None


def _too_few_places(problem: Problem, model: Model, exclusive: list[_Group]) -> str | None:
    """Groups against max tasks. A task in several groups counts in the last only."""
    if not (exclusive and model.counts_bind):
        return None
    group = np.arange(model.tasks) + len(exclusive)
    for place, (columns, _, _) in enumerate(exclusive):
        group[list(columns)] = place
    stuck, full, short = crowded_in_groups(model.allowed, model.most, group)
    if not (short and len(full)):
        return None
    involved = [exclusive[place] for place in np.unique(group[stuck]) if place < len(exclusive)]
    remedies = dict.fromkeys(rule.remedy.format("a group") for _, _, rule in involved)
    return (
        f"Nobody may have two tasks of one group ({listing((x[1] for x in involved), 4)}), and "
        "too few people can do them. Even with "
        f"{listing(problem.people[i] for i in model.rows[full])} at their max tasks, "
        f"{count(short, 'task is', 'tasks are')} left over. Raise max tasks, let someone else do "
        f"one, or {' or '.join(remedies)}."
    )
