"""Why a plan leaves tasks out."""

from typing import Any

import numpy as np

from fairness.model.compiled import Limit, Rules
from fairness.model.groups import bundles
from fairness.model.plan import NOBODY, Plan, owners
from fairness.model.problem import Bools, Floats
from fairness.model.rules import compile_rules
from fairness.model.settings import SolveSettings
from fairness.model.text import listing
from fairness.model.today import able
from fairness.solvers.refusing.clashes import missing_skill


def why_left_out(plan: Plan, settings: SolveSettings) -> dict[str, str]:
    """For each task that is left out, what stands in the way of adding it to the plan."""
    problem, owner = plan.problem, owners(plan)
    can, first = able(problem), bundles(problem)
    rules, reasons = compile_rules(problem, rotate=settings.rotate), {}
    rows = np.where(owner == NOBODY, rules.people, owner)
    held = [(limit, limit.sums(rows[None])[0]) for limit in rules.limits]
    for j in np.flatnonzero(owner == NOBODY):
        task, group = problem.tasks[j], first == first[j]
        if not can[:, j].any():
            away = not np.isnan(problem.workload[:, j]).all()
            reason = missing_skill(problem, task)
            reason = reason or ("everyone who can do it is away" if away else "nobody can do it")
        else:
            reason = _in_the_way(plan, rules, held, group)
        if group.sum() > 1 and can[:, j].any():
            mates = listing((problem.tasks[k] for k in np.flatnonzero(group) if k != j), 3)
            reason = f"it goes with {mates}, and {reason}"
        reasons[task] = reason[0].upper() + reason[1:]
    return reasons


def _in_the_way(plan: Plan, rules: Rules, held: list[tuple[Limit, Floats]], group: Bools) -> str:
    """What each person who can do all of a group's tasks would break by taking them.

    held: each limit, with each person's sum under it so far.
    """
    problem = plan.problem
    rows = np.flatnonzero(able(problem)[:, group].all(axis=1))
    if not len(rows):
        return "nobody can do them all"
    blocks: dict[str, Any] = {}
    for groups in rules.groups:
        if not groups.together:
            of_group, task = groups.entries
            shared = np.bincount(of_group[group[task]], minlength=len(groups.members))
            if shared.max() > 1:
                return "they must also be apart"
            holders = owners(plan)[task[shared[of_group] > 0]]
            blocks[groups.obstacle] = np.isin(np.arange(rules.people), holders)
    for limit, sums in reversed(held):
        if limit.even is None:
            over = sums + limit.cells[:, group].sum(axis=1) > limit.most
            blocks[f"would go over their {limit.label}"] = over
    for barred in rules.barred:
        if barred.obstacle:
            blocks[barred.obstacle] = barred.cells[:, group].any(axis=1)
    for limit, sums in held:
        if limit.even is not None:
            blocks["would upset the even counts"] = _upsets(limit, sums, int(group.sum()))
    # A cap that these tasks exceed by themselves comes first: no other change can cure it.
    too_large = [
        (f"would go over their {limit.label}", limit.cells[:, group].sum(axis=1) > limit.most)
        for limit, _ in reversed(held)
        if limit.even is None
    ]
    in_order = [*too_large, *blocks.items()]
    blocked: dict[str, list[str]] = {}
    for i in rows:
        if not (rule := next((rule for rule, hit in in_order if hit[i]), "")):
            return f"the search found no place for it, though {problem.people[i]} has room"
        blocked.setdefault(rule, []).append(problem.people[i])
    if list(blocked) == ["would do it twice"]:
        return f"it takes another person, and only {listing(blocked[rule], 3)} can do it now"
    if len(blocked) == 1 and len(rows) > 3:
        return f"everyone who can do it {rule}"
    return "; ".join(f"{listing(names, 3)} {rule}" for rule, names in blocked.items())


def _upsets(limit: Limit, counts: Floats, more: int) -> Bools:
    """For each person, whether the counts are uneven once they have so many more tasks."""
    least, most = limit.bounds(counts.sum() + more)
    is_off = (counts < least) | (counts > most)
    return (counts + more < least) | (counts + more > most) | (is_off.sum() - is_off > 0)
