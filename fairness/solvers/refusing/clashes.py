"""Say why no plan exists: who, which tasks, which rule, by how much, and what to change.

These are the clashes that counting finds. `hidden_clashes` searches for the others.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.compiled import Limit, Rules
from fairness.model.problem import Ints, Problem, arguments, timeline
from fairness.model.rules import BUILT_IN_LIMITS, EVEN_COUNT
from fairness.model.settings import SolveSettings
from fairness.model.text import count, listing, nearest, number
from fairness.solvers.arrays import Model
from fairness.solvers.building import build_model
from fairness.solvers.flow import crowded_tasks, starved_people
from fairness.solvers.refusing.group_clashes import group_clash, time_clash
from fairness.solvers.refusing.limit_clashes import limit_clash

NO_PLAN = "No plan exists."


def plain_clash(
    problem: Problem, settings: SolveSettings, rules: Rules, model: Model
) -> str | None:
    """The clash, if counting can find one. `model` is that of the other three arguments."""
    others = [limit for limit in rules.limits if limit.label not in BUILT_IN_LIMITS]
    even = [limit for limit in rules.limits if limit.label == EVEN_COUNT]
    joining = [rule.label for rule in rules.groups if rule.together]
    if others or even or joining or settings.partial:
        # The checks see single tasks, and each person's own limits on tasks and load.
        loose = rules.without(*joining, *(limit.label for limit in others + even))
        model = build_model(problem, replace(settings, partial=False), loose)
    at_once = partial(time_clash, rules=rules)
    checks: list[Callable[[Problem, Model], str | None]]
    checks = [_own_limits, _pins, _orphans, at_once, _places, _minimums, _room]
    free = model.allowed.all() and not model.least.any() and np.isinf(model.room).all()
    if settings.partial:
        checks = [_own_limits, _pins, _minimums]
    elif free and model.most.sum() >= model.tasks:
        checks = [at_once]  # the others would find nothing, and take longer than a small solve

    def clashes() -> Iterator[str | None]:
        yield from (check(problem, model) for check in checks)
        if not settings.partial:
            yield group_clash(problem, model, rules)
            yield from (_even_counts(problem, model, limit) for limit in even)
        yield from (limit_clash(problem, model, limit, settings.partial) for limit in others)

    return next((f"{NO_PLAN} {clash}" for clash in clashes() if clash), None)


def limited_by_default(problem: Problem) -> bool:
    """Whether everyone has one task at most only because no limit was given."""
    return bool(problem.max_tasks.max() == 1) and arguments(problem)["max_tasks"] is None


def missing_skill(problem: Problem, task: str) -> str | None:
    """Why nobody present has what a task needs, such as "nobody has the skill SQL"."""
    needs = problem.needs.get(task, ())
    skills = {person: set(map(str.casefold, theirs)) for person, theirs in problem.skills.items()}
    here = [name for name in skills if problem.availability[problem.people.index(name)]]
    for skill in needs:
        having = [person for person, theirs in skills.items() if skill.casefold() in theirs]
        if not having:
            near = nearest(skill, (name for names in problem.skills.values() for name in names))
            hint = f" (the nearest is {near})" if near else ""
            return f"nobody has the skill {skill}{hint}"
        if not set(having) & set(here):
            return f"everyone with the skill {skill} is away ({listing(having)})"
    if needs and not any(skills[person] >= set(map(str.casefold, needs)) for person in here):
        return f"nobody present has all of {listing(needs)}"
    return None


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
            skilled = ~np.isnan(arguments(problem)["workload"][i, tasks[np.isnan(work)]]).all()
            return (
                f"{person} is pinned to {_tasks(problem, tasks[np.isnan(work)])}, which they "
                "cannot do. Remove the pin, or give them "
                + ("the skills that it needs." if skilled else "a workload for it.")
            )
        pinned = f"{person} is pinned to {_tasks(problem, tasks)}"
        if not problem.availability[i]:
            return f"{pinned}, but is away (availability 0). Remove the pin, or bring them back."
        if len(missed := tasks[timeline(problem).barred[i, tasks]]):
            return (
                f"{person} is pinned to {_tasks(problem, missed)}, but is unavailable then. "
                "Remove the pin, or change when they are unavailable."
            )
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
    lacking = {j: why for j in orphans[:50] if (why := missing_skill(problem, problem.tasks[j]))}
    if lacking:
        reasons = list(dict.fromkeys(lacking.values()))
        return (
            f"Nobody can do {_tasks(problem, np.array(list(lacking)))}: {'; '.join(reasons[:4])}. "
            "Correct the spelling, give someone the skill, or take it off the task's needs."
        )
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
        elif timeline(problem).barred[i, task]:
            reasons.append(f"{problem.people[i]} is unavailable then")
        elif not problem.max_tasks[i]:
            reasons.append(f"{problem.people[i]} has max tasks 0")
        elif over > 0:
            reasons.append(f"{problem.people[i]} would be {number(over)} over their max load")
        else:
            reasons.append(f"{problem.people[i]} may not repeat it")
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
    pinned = np.isin(np.array(problem.tasks)[cells[1]], list(problem.pinned))
    absent = barred & timeline(problem).barred[model.rows][block]
    barred &= ~absent
    used = {
        "who is unavailable": absent,
        "the pins": barred & ~too_much & pinned,
        "that nobody may repeat a task": barred & ~too_much & ~pinned,
        "max load": too_much,
    }
    rules = [rule for rule, bars in used.items() if bars.any()]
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


def _even_counts(problem: Problem, model: Model, limit: Limit) -> str | None:
    least, most = (bound[model.rows].astype(np.intp) for bound in limit.bounds(model.tasks))
    remedy = "or switch off even counts."
    for i in np.flatnonzero((least > model.most) | (most < model.least)):
        name, row = problem.people[model.rows[i]], model.rows[i]
        if least[i] > model.most[i]:
            return (
                f"Even counts give {name} at least {count(least[i], 'task')}, but their max tasks "
                f"is {problem.max_tasks[row]:g}. Raise it, {remedy}"
            )
        return (
            f"Even counts give {name} at most {count(most[i], 'task')}, but their min tasks is "
            f"{model.least[i]}. Lower it, {remedy}"
        )
    most = np.minimum(most, model.most)
    if len(tasks := crowded_tasks(model.allowed, most)):
        rows = np.flatnonzero(model.allowed[:, tasks].any(axis=1))
        return (
            f"Only {_people(problem, model, rows)} can do {_tasks(problem, tasks)}, but even "
            f"counts give them {count(most[rows].sum(), 'task')} at most. Let someone else do one, "
            f"{remedy}"
        )
    if len(rows := starved_people(model.allowed, least)):
        return (
            f"Even counts give {_people(problem, model, rows)} {count(least[rows].sum(), 'task')}, "
            f"but they can take only {model.allowed[rows].any(axis=0).sum()}. Give them more that "
            f"they can do, {remedy}"
        )
    return None
