"""When no plan exists: search without one rule at a time, to name the clash and its cures."""

import math
from dataclasses import replace

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.errors import InfeasibleError
from fairness.model.problem import Problem, changed, labelled
from fairness.model.settings import SolveSettings
from fairness.model.text import count, listing, number
from fairness.model.today import able, rotated_out
from fairness.solvers.building import build_model
from fairness.solvers.choose import minimise
from fairness.solvers.clock import Clock
from fairness.solvers.leaving_out import ANY_PLAN
from fairness.solvers.objective import Objective
from fairness.solvers.refusing.clashes import NO_PLAN, limited_by_default, plain_clash
from fairness.solvers.search import Search

# Nominal seconds for one such search, and for all of them.
EACH, ALL = 0.4, 3.0
Group = tuple[str, str]


def refusal(
    problem: Problem, settings: SolveSettings, clock: Clock, clash: str | None = None
) -> InfeasibleError:
    """The error for a problem that has no plan. `clash` is the reason, if counting found it."""
    clock, remedies = clock.part(1, ALL), dict[str, int]()
    if settings.max_moves is not None and problem.current:
        unbound = replace(settings, max_moves=None)
        fewest = _search(problem, unbound, clock, Objective("moves", until="proven"))
        if fewest.best:
            remedies["max_moves"] = fewest.best.moves
            clash = _too_few_moves(settings.max_moves, fewest)
    if limited_by_default(problem) and _admits(
        changed(problem, max_tasks=math.inf), settings, clock
    ):
        remedies["several"] = True
    if not settings.partial and _admits(problem, replace(settings, partial=True), clock):
        remedies["partial"] = True
    if settings.rotate and _admits(problem, replace(settings, rotate=False), clock):
        remedies["rotate"] = False
        clash = clash or _rotation_clash(problem)
    clash = clash or _hidden_clash(problem, replace(settings, max_moves=None), clock)
    return InfeasibleError(clash, remedies=remedies)


def _search(
    problem: Problem, settings: SolveSettings, clock: Clock, objective: Objective = ANY_PLAN
) -> Search:
    model = build_model(problem, settings)
    hopeless = plain_clash(problem, settings, model)
    return minimise(model, objective, clock.part(1, EACH), bound=math.inf if hopeless else 0.0)


def _admits(problem: Problem, settings: SolveSettings, clock: Clock) -> bool:
    return _search(problem, settings, clock).best is not None


def _too_few_moves(most: int, fewest: Search) -> str:
    moves = count(fewest.value, "move")
    needed = f"at least {moves}" if fewest.proven else f"more: {moves} would do"
    return (
        f"No plan exists with at most {count(most, 'move')}. To keep the rules, today's plan "
        f"needs {needed}. Allow {moves}, or loosen a rule."
    )


def _rotation_clash(problem: Problem) -> str:
    barred = rotated_out(problem)
    choices = (able(problem) & ~barred).sum(axis=0)
    tasks = [j for j in np.argsort(choices, kind="stable") if barred[:, j].any()]
    held = (
        f"{problem.current[problem.tasks[j]]}'s {problem.tasks[j]}"
        for j in tasks
        if problem.tasks[j] in problem.current
    )
    return (
        f"{NO_PLAN} Nobody may repeat a task, but the other rules leave no way to hand on "
        f"{listing(held, 5)}. Let people keep tasks, pin one to its holder, or loosen a limit."
    )


def _hidden_clash(problem: Problem, settings: SolveSettings, clock: Clock) -> str:
    """A clash that only a search can find."""
    cures, reason = [], ""
    if groups := _clashing_groups(problem, settings, clock):
        reason = _groups_reason(problem, groups)
        cures.append("take a task out of " + ("that group" if len(groups) == 1 else "a group"))
    if problem.even_counts and _admits(
        changed(problem, even_counts=False, max_tasks=problem.max_tasks), settings, clock
    ):
        reason = reason or f"{_names(problem)} cannot have even counts under the other rules."
        cures.append("switch off even counts")
    if np.isfinite(problem.max_load).any() and (packing := _packing(problem, settings, clock)):
        reason = reason or packing[0]
        cures.append(packing[1])
    if not cures:
        reason = f"No way to share out the tasks among {_names(problem)} keeps {_limits(problem)}."
        cures.append("loosen a rule")
    advice = ", ".join(cures)
    return f"{NO_PLAN} {reason} {advice[0].upper()}{advice[1:]}, or remove a task."


def _names(problem: Problem) -> str:
    return listing(problem.people[i] for i in np.flatnonzero(problem.availability))


def _limits(problem: Problem) -> str:
    """The rules in force, other than groups."""
    present = problem.availability > 0
    used = {
        "max load": np.isfinite(problem.max_load[present]).any(),
        "max tasks": (problem.max_tasks[present] < len(problem.tasks)).any(),
        "min tasks": problem.min_tasks[present].any(),
        "even counts": problem.even_counts,
        "the pins": problem.pinned,
        "who can do what": np.isnan(problem.workload[present]).any(),
    }
    return listing(rule for rule, there in used.items() if there) or "the rules"


def _clashing_groups(problem: Problem, settings: SolveSettings, clock: Clock) -> list[Group]:
    """Few groups that admit no plan by themselves. None, if the groups are not at fault."""
    rules = {rule: labelled(problem, rule) for rule in ("together", "apart")}
    groups = [(rule, label) for rule in rules for label in rules[rule] if rules[rule][label][1:]]

    def clash(kept: list[Group]) -> bool:
        chosen = {rule: {g: rules[rule][g] for r, g in kept if r == rule} for rule in rules}
        search = _search(changed(problem, max_tasks=problem.max_tasks, **chosen), settings, clock)
        return search.proven and not search.best

    if not groups or clash([]):
        return []
    step = len(groups)
    while step > 1 and not clock.out():
        step = (step + 1) // 2
        for start in reversed(range(0, len(groups), step)):
            if not clock.out() and clash(fewer := groups[:start] + groups[start + step :]):
                groups = fewer
    return groups


def _groups_reason(problem: Problem, groups: list[Group]) -> str:
    wishes, members = [], set[str]()
    for rule, label in groups:
        tasks = labelled(problem, rule)[label]
        members.update(tasks)
        where = "one person" if rule == "together" else "different people"
        wishes.append(f"{listing(tasks, 4)} must go to {where} ({label})")
    can = able(problem)[:, [task in members for task in problem.tasks]].any(axis=1)
    more = f"; and so on for {count(len(wishes) - 3, 'more group')}" if wishes[3:] else ""
    return (
        f"{'; '.join(wishes[:3])}{more}. That cannot be arranged among "
        f"{listing(problem.people[i] for i in np.flatnonzero(can))}, given {_limits(problem)}."
    )


def _packing(problem: Problem, settings: SolveSettings, clock: Clock) -> tuple[str, str] | None:
    """The clash when the tasks do not pack under max_load, and a raise that would be enough."""
    model = build_model(changed(problem, max_load=None), settings)
    room = (problem.max_load - problem.existing)[model.rows]
    limited = room < model.finite_work.sum(axis=1)
    if not limited.any():
        return None
    # Start everyone the same distance below their limit: the lowest peak is the least overrun.
    cells = model.cells.copy()
    cells[: model.people][~limited[:, None] & model.allowed] = 0.0
    existing = np.where(limited, room[limited].max() - room, 0.0)
    overrun = replace(model, cells=cells, share=np.ones(model.people), existing=existing)
    search = minimise(overrun, Objective("peak", until="proven"), clock.part(1, 3 * EACH))
    if search.best is None and search.proven:
        return None
    names = listing(problem.people[i] for i in model.rows[limited])
    theirs = model.allowed[limited].any(axis=0)[model.column]
    tasks = listing(problem.tasks[j] for j in np.flatnonzero(theirs))
    reason = f"No way to share out {tasks} fits within the max load of {names}."
    if search.best is None:
        return reason, "raise a max load"
    assigned = model.assigned(search.best.owner)
    raises = [
        f"{problem.people[model.rows[i]]} by {number(assigned[i] - room[i])}"
        for i in np.flatnonzero(assigned > room * (1 + ROUNDING))
    ]
    return reason, f"raise the max load of {listing(raises, 30)}"
