"""Say why no plan exists: who, which tasks, which rule, by how much, and what to change."""

from dataclasses import replace

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.problem import Ints, Problem, changed
from fairness.model.text import count, listing, number
from fairness.solvers.arrays import Aim, Model, build_model
from fairness.solvers.choose import minimise
from fairness.solvers.clock import Clock
from fairness.solvers.flow import crowded_tasks, starved_people


def plain_clash(problem: Problem, model: Model | None = None) -> str | None:
    """The clash, if counting can find one. Only max_load can hide a clash from this."""
    model = model or build_model(problem)
    free = model.allowed.all() and not model.least.any() and np.isinf(model.room).all()
    if free and model.most.sum() >= model.tasks:
        return None  # the checks would take longer than a small solve
    for check in (_own_limits, _pins, _orphans, _places, _minimums, _room):
        if clash := check(problem, model):
            return f"No plan exists. {clash}"
    return None


def packing_clash(problem: Problem, clock: Clock) -> str:
    """The clash when the tasks do not pack under max_load, with a raise that would be enough."""
    model = build_model(changed(problem, max_load=None))
    room = (problem.max_load - problem.existing)[model.rows]
    limited = room < model.finite_work.sum(axis=1)
    # Start everyone the same distance below their limit: the lowest peak is the least overrun.
    top = float(room[limited].max())
    overrun = replace(
        model,
        work=np.where(limited[:, None] | ~model.allowed, model.work, 0.0),
        share=np.ones(model.people),
        existing=np.where(limited, top - room, 0.0),
    )
    best = minimise(overrun, Aim("peak"), clock).best
    names = listing(problem.people[i] for i in model.rows[limited])
    tasks = _tasks(problem, np.flatnonzero(model.allowed[limited].any(axis=0)))
    clash = f"No plan exists. No way to share out {tasks} fits within the max load of {names}."
    if best is None:
        return f"{clash} Raise a max load, or remove a task."
    assigned = model.assigned(best.owner)
    raises = [
        f"{problem.people[model.rows[i]]} by {number(assigned[i] - room[i])}"
        for i in np.flatnonzero(assigned > room * (1 + ROUNDING))
    ]
    return f"{clash} Raise the max load of {listing(raises, 30)}, or remove a task."


def _people(problem: Problem, model: Model, rows: Ints) -> str:
    return listing(problem.people[i] for i in model.rows[rows])


def _tasks(problem: Problem, columns: Ints) -> str:
    return listing(problem.tasks[j] for j in columns)


def _own_limits(problem: Problem, model: Model) -> str | None:
    for i, room in zip(model.rows, model.room, strict=True):
        name, least, most = problem.people[i], problem.min_tasks[i], problem.max_tasks[i]
        if least > most:
            return (
                f"{name} has min tasks {least:g} but max tasks {most:g}, {least - most:g} fewer. "
                "Lower the minimum, or raise the maximum to allow several tasks per person."
            )
        if room < 0:
            return (
                f"{name} already carries {number(problem.existing[i])}, which is {number(-room)} "
                f"over their max load of {number(problem.max_load[i])}. Raise that max load, "
                "lower the existing load, or mark them away."
            )
    return None


def _pins(problem: Problem, model: Model) -> str | None:
    column = {task: j for j, task in enumerate(problem.tasks)}
    held: dict[str, list[int]] = {}
    for task, person in problem.pinned.items():
        held.setdefault(person, []).append(column[task])
    for person, columns in held.items():
        i, tasks = problem.people.index(person), np.array(columns)
        work = problem.workload[i, tasks]
        if np.isnan(work).any():
            return (
                f"{person} is pinned to {_tasks(problem, tasks[np.isnan(work)])}, which they "
                "cannot do. Remove the pin, or give them a workload for it."
            )
        pinned = f"{person} is pinned to {_tasks(problem, tasks)}"
        if not problem.availability[i]:
            return f"{pinned}, but is away (availability 0). Remove the pin, or bring them back."
        if (extra := len(tasks) - problem.max_tasks[i]) > 0:
            return (
                f"{pinned}: {extra:g} more than their max tasks of {problem.max_tasks[i]:g}. "
                "Remove a pin, or raise max tasks to allow several tasks per person."
            )
        needed = problem.existing[i] + work.sum()
        if needed > problem.max_load[i] * (1 + ROUNDING):
            return (
                f"{pinned}, which brings them to {number(needed)}: "
                f"{number(needed - problem.max_load[i])} over their max load of "
                f"{number(problem.max_load[i])}. Remove a pin, or raise that max load."
            )
    return None


def _orphans(problem: Problem, model: Model) -> str | None:
    orphans = np.flatnonzero(~model.allowed.any(axis=0))
    able = ~np.isnan(problem.workload)
    if len(hopeless := orphans[~able[:, orphans].any(axis=0)]):
        return (
            f"Nobody can do {_tasks(problem, hopeless)}. "
            "Give someone a workload for each such task, or remove it."
        )
    if not len(orphans):
        return None
    task, reasons = orphans[0], []
    for i in np.flatnonzero(able[:, task]):
        over = problem.existing[i] + problem.workload[i, task] - problem.max_load[i]
        if not problem.availability[i]:
            reasons.append(f"{problem.people[i]} is away")
        elif not problem.max_tasks[i]:
            reasons.append(f"{problem.people[i]} has max tasks 0")
        else:
            reasons.append(f"{problem.people[i]} would be {number(over)} over their max load")
    others = f" Nor can anyone take {_tasks(problem, orphans[1:])}." if len(orphans) > 1 else ""
    return (
        f"Nobody who can do {problem.tasks[task]} is free to take it: {listing(reasons)}.{others} "
        "Change one of those rules, let someone else do the task, or remove it."
    )


def _narrowed_by(problem: Problem, model: Model, cells: tuple[Ints, Ints]) -> str:
    """Names the rules, beyond cannot-do cells, that bar any of these people from these tasks."""
    block = np.ix_(*cells)
    work = problem.workload[model.rows][block]
    too_much = work > model.room[cells[0], None]
    barred = ~np.isnan(work) & ~model.allowed[block] & (model.most[cells[0], None] > 0)
    rules = ["the pins"] * bool((barred & ~too_much).any()) + ["max load"] * bool(too_much.any())
    return f" (given {listing(rules)})" if rules else ""


def _places(problem: Problem, model: Model) -> str | None:
    if not model.counts_bind or not len(tasks := crowded_tasks(model.allowed, model.most)):
        return None
    everyone = np.arange(model.people)
    remedy = "Raise max tasks"
    if model.most.max() <= 1:
        remedy = "Allow several tasks per person (raise max tasks)"
    if (places := int(model.most.sum())) < model.tasks:
        return (
            f"There are {count(model.tasks, 'task')}, but the max tasks of "
            f"{_people(problem, model, everyone)} give {count(places, 'place')}: "
            f"{model.tasks - places} short. {remedy}, add a person or remove a task."
        )
    able = np.flatnonzero(model.allowed[:, tasks].any(axis=1))
    places = int(model.most[able].sum())
    return (
        f"Only {_people(problem, model, able)} can do {_tasks(problem, tasks)}"
        f"{_narrowed_by(problem, model, (everyone, tasks))}. That is {count(len(tasks), 'task')} "
        f"for {count(places, 'place')}: {len(tasks) - places} short. {remedy}, or let someone "
        "else do one of them."
    )


def _minimums(problem: Problem, model: Model) -> str | None:
    if not model.least.any():
        return None
    if len(rows := starved_people(model.allowed, model.least)):
        tasks, needed = (
            np.flatnonzero(model.allowed[rows].any(axis=0)),
            int(model.least[rows].sum()),
        )
        can = (
            f"only {count(len(tasks), 'task')} ({_tasks(problem, tasks)})" if len(tasks) else "none"
        )
        return (
            f"The min tasks of {_people(problem, model, rows)} ask for {count(needed, 'task')}, "
            f"but they can take {can}{_narrowed_by(problem, model, (rows, np.arange(model.tasks)))}"
            f": {needed - len(tasks)} short. Lower min tasks, or give them more that they can do."
        )
    for i in np.flatnonzero((model.least > 0) & (model.room < np.inf)):
        smallest = np.argsort(model.work[i], kind="stable")[: model.least[i]]
        if (over := model.work[i, smallest].sum() - model.room[i]) > 0:
            return (
                f"{problem.people[model.rows[i]]} has min tasks {model.least[i]}, but even their "
                f"smallest ({_tasks(problem, smallest)}) put them {number(over)} over their max "
                "load. Lower min tasks, or raise that max load."
            )
    return None


def _room(problem: Problem, model: Model) -> str | None:
    """Tasks that only people with a max load can do, against those people's room."""
    tasks = np.flatnonzero(~model.allowed[model.room == np.inf].any(axis=0))
    rows = np.flatnonzero(model.allowed[:, tasks].any(axis=1))
    needed, room = model.work[:, tasks].min(axis=0).sum(), model.room[rows].sum()
    if needed <= room:
        return None
    return (
        f"The work in {_tasks(problem, tasks)} comes to at least {number(needed)}, but the max "
        f"load of {_people(problem, model, rows)} leaves room for {number(room)}: "
        f"{number(needed - room)} short. Raise a max load, add a person or remove a task."
    )
