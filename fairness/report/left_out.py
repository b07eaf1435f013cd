"""Why a plan leaves tasks out."""

from typing import Any

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.groups import bundles, shared_tasks
from fairness.model.plan import NOBODY, Plan, assigned_work, owners, task_counts
from fairness.model.problem import Bools
from fairness.model.settings import SolveSettings
from fairness.model.text import listing
from fairness.model.today import able, rotated_out
from fairness.solvers.refusing.clashes import missing_skill


def why_left_out(plan: Plan, settings: SolveSettings) -> dict[str, str]:
    """For each task that is left out, what stands in the way of adding it to the plan."""
    problem, owner = plan.problem, owners(plan)
    can, first = able(problem), bundles(problem)
    reasons = {}
    for j in np.flatnonzero(owner == NOBODY):
        task, group = problem.tasks[j], first == first[j]
        if not can[:, j].any():
            away = not np.isnan(problem.workload[:, j]).all()
            reason = missing_skill(problem, task)
            reason = reason or ("everyone who can do it is away" if away else "nobody can do it")
        else:
            reason = _in_the_way(plan, settings, group)
        if group.sum() > 1 and can[:, j].any():
            mates = listing((problem.tasks[k] for k in np.flatnonzero(group) if k != j), 3)
            reason = f"it goes with {mates}, and {reason}"
        reasons[task] = reason[0].upper() + reason[1:]
    return reasons


def _in_the_way(plan: Plan, settings: SolveSettings, group: Bools) -> str:
    """What each person who can do all of a group's tasks would break by taking them."""
    problem = plan.problem
    rows = np.flatnonzero(able(problem)[:, group].all(axis=1))
    if not len(rows):
        return "nobody can do them all"
    tasks = {problem.tasks[j] for j in np.flatnonzero(group)}
    if any(len(tasks.intersection(rivals)) > 1 for rivals in problem.apart):
        return "they must also be apart"
    rivals = {task for members in problem.apart if tasks.intersection(members) for task in members}
    busy = {plan.assignment.get(task) for task in rivals}
    copies = (each for each in shared_tasks(problem).values() if tasks.intersection(each))
    on_it = {plan.assignment.get(task) for each in copies for task in each}
    counts, work = task_counts(plan) + len(tasks), problem.existing + assigned_work(plan)
    work += problem.workload[:, group].sum(axis=1)
    barred = rotated_out(problem)[:, group].any(axis=1) if settings.rotate else 0 * counts
    blocks: dict[str, Any] = {
        "would do it twice": [name in on_it for name in problem.people],
        "would have two tasks that must be apart": [name in busy for name in problem.people],
        "would go over their max load": work > problem.max_load * (1 + ROUNDING),
        "would go over their max tasks": counts > problem.max_tasks,
        "may not repeat it": barred,
        "would upset the even counts": [problem.even_counts] * len(counts),
    }
    blocked: dict[str, list[str]] = {}
    for i in rows:
        if not (rule := next((rule for rule, hit in blocks.items() if hit[i]), "")):
            return f"the search found no place for it, though {problem.people[i]} has room"
        blocked.setdefault(rule, []).append(problem.people[i])
    if list(blocked) == ["would do it twice"]:
        return f"it takes another person, and only {listing(blocked[rule], 3)} can do it now"
    if len(blocked) == 1 and len(rows) > 3:
        return f"everyone who can do it {rule}"
    return "; ".join(f"{listing(names, 3)} {rule}" for rule, names in blocked.items())
