"""Clashes that only a search can find: it lifts rules until few are left that admit no plan."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.compiled import Limit, Rules, TaskGroups
from fairness.model.problem import Problem, timeline
from fairness.model.rules import BUILT_IN_LIMITS, EVEN_COUNT, MAX_LOAD, MAX_TASKS, MIN_TASKS
from fairness.model.settings import SolveSettings
from fairness.model.text import count, listing, number
from fairness.model.today import able
from fairness.solvers.building import build_model
from fairness.solvers.choose import minimise
from fairness.solvers.clock import Clock
from fairness.solvers.leaving_out import ANY_PLAN
from fairness.solvers.objective import Objective
from fairness.solvers.refusing.clashes import NO_PLAN, plain_clash
from fairness.solvers.search import Search

# Nominal seconds for one search under other rules.
EACH = 0.4
Item = TypeVar("Item")


@dataclass(frozen=True)
class Variant:
    """A problem under some settings and rules, to be tried with a short search."""

    problem: Problem
    settings: SolveSettings
    rules: Rules
    clock: Clock

    def search(self, objective: Objective = ANY_PLAN) -> Search:
        model = build_model(self.problem, self.settings, self.rules)
        hopeless = plain_clash(self.problem, self.settings, self.rules, model)
        bound = math.inf if hopeless else 0.0
        return minimise(model, objective, self.clock.part(1, EACH), bound=bound)

    def has_plan(self) -> bool:
        return self.search().best is not None

    def has_no_plan(self) -> bool:
        """Whether it is proved that there is none."""
        search = self.search()
        return search.proven and not search.best

    def under(self, rules: Rules) -> "Variant":
        return replace(self, rules=rules)


class _Clash(NamedTuple):
    reason: str
    remedy: str


def hidden_clash(given: Variant) -> str:
    """Why `given` has no plan, and what to change."""
    finders = _in_groups, _in_limits, _in_even_counts, _in_max_load
    clashes = [clash for find in finders if (clash := find(given))]
    if not clashes:
        reason = f"No way to share out the tasks among {_team(given)} keeps {_in_force(given)}."
        clashes.append(_Clash(reason, "loosen a rule"))
    remedies = [clash.remedy for clash in clashes]
    has_floor = any(limit.low.any() for limit in given.rules.limits if limit.label != MIN_TASKS)
    advice = ", ".join([*remedies, "or add a task" if has_floor else "or remove a task"])
    return f"{NO_PLAN} {clashes[0].reason} {advice[0].upper()}{advice[1:]}."


def _team(given: Variant) -> str:
    return listing(given.problem.people[i] for i in np.flatnonzero(given.problem.availability))


def _in_force(given: Variant) -> str:
    """The rules in force, other than groups."""
    problem, present = given.problem, given.problem.availability > 0
    binding = [
        limit.label
        for limit in given.rules.limits
        if limit.low.any() or (limit.high < (len(problem.tasks) if limit.counted else np.inf)).any()
    ]
    used = {label: label in binding for label in (MAX_LOAD, MAX_TASKS, MIN_TASKS, *binding)}
    used["even counts"] = problem.even_counts
    used["the pins"] = bool(problem.pinned)
    used["who can do what"] = bool(np.isnan(problem.workload[present]).any())
    used["who is unavailable"] = bool(timeline(problem).barred.any())
    return listing(rule for rule, there in used.items() if there) or "the rules"


def _fewest(items: list[Item], clash: Callable[[list[Item]], bool], clock: Clock) -> list[Item]:
    """Few of the items that still clash. None, if there is a clash without any of them."""
    if not items or clash([]):
        return []
    step = len(items)
    while step > 1 and not clock.out():
        step = (step + 1) // 2
        for start in reversed(range(0, len(items), step)):
            if not clock.out() and clash(fewer := items[:start] + items[start + step :]):
                items = fewer
    return items


def _in_groups(given: Variant) -> _Clash | None:
    problem, rules = given.problem, given.rules
    every = [(rule, group) for rule in rules.groups for group in range(len(rule.members))]

    def clash(kept: list[tuple[TaskGroups, int]]) -> bool:
        groups = (rule.only(group for of, group in kept if of is rule) for rule in rules.groups)
        return given.under(replace(rules, groups=tuple(groups))).has_no_plan()

    if not (found := _fewest(every, clash, given.clock)):
        return None
    wishes, tasks = [], list[int]()
    for rule, group in found:
        tasks += rule.members[group]
        names = listing((problem.tasks[j] for j in rule.members[group]), 4)
        where = "one person" if rule.together else "different people"
        wishes.append(f"{names} must go to {where} ({rule.names[group]})")
    who = listing(problem.people[i] for i in np.flatnonzero(able(problem)[:, tasks].any(axis=1)))
    more = f"; and so on for {count(len(wishes) - 3, 'more group')}" if wishes[3:] else ""
    # The user's own groups come first, since they are the easiest to change.
    at_fault = sorted((rule for rule, _ in found), key=lambda rule: rule.derived)
    which = "that group" if len(found) == 1 else "a group"
    return _Clash(
        f"{'; '.join(wishes[:3])}{more}. That cannot be arranged among {who}, given "
        f"{_in_force(given)}.",
        ", ".join(dict.fromkeys(rule.remedy.format(which) for rule in at_fault)),
    )


def _in_limits(given: Variant) -> _Clash | None:
    """For the limits that have no words of their own: whose, by label, cannot all be kept."""
    problem, rules = given.problem, given.rules
    others = [limit for limit in rules.limits if limit.label not in BUILT_IN_LIMITS]
    rest = rules.without(*(limit.label for limit in others))
    every = [
        (limit, int(person))
        for limit in others
        for person in np.flatnonzero((limit.least > 0) | (limit.most < np.inf))
    ]

    def clash(kept: list[tuple[Limit, int]]) -> bool:
        limits = (limit.only(person for of, person in kept if of is limit) for limit in others)
        return given.under(replace(rest, limits=(*rest.limits, *limits))).has_no_plan()

    if not (found := _fewest(every, clash, given.clock)):
        return None
    named, remedies = [], []
    for limit in dict.fromkeys(limit for limit, _ in found):
        rows = [person for of, person in found if of is limit]
        people = listing(f"{problem.people[i]} ({_span(limit, i)})" for i in rows)
        named.append(f"the {limit.label} of {people}")
        floors, caps = limit.low[rows].any(), (limit.high[rows] < np.inf).any()
        verb = "loosen" if floors and caps else "lower" if floors else "raise"
        remedies.append(f"{verb} {'that' if len(rows) == 1 else 'a'} {limit.label}")
    besides = _in_force(given.under(rest))
    given_that = "" if besides == "the rules" else f", given {besides}"
    reason = f"No way to share out the tasks keeps {listing(named)}{given_that}."
    return _Clash(reason, ", ".join(remedies))


def _span(limit: Limit, person: int) -> str:
    ends = (end for end in (limit.low[person] or None, limit.high[person]) if end is not None)
    return " to ".join(dict.fromkeys(number(end) for end in ends if end < np.inf))


def _in_even_counts(given: Variant) -> _Clash | None:
    if not (given.problem.even_counts and given.under(given.rules.without(EVEN_COUNT)).has_plan()):
        return None
    reason = f"{_team(given)} cannot have even counts under the other rules."
    return _Clash(reason, "switch off even counts")


def _in_max_load(given: Variant) -> _Clash | None:
    """The clash when the tasks do not pack under max_load, and a raise that would be enough."""
    problem, clock = given.problem, given.clock
    if not np.isfinite(problem.max_load).any():
        return None
    model = build_model(problem, given.settings, given.rules.without(MAX_LOAD))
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
        return _Clash(reason, "raise a max load")
    assigned = model.assigned(search.best.owner)
    raises = [
        f"{problem.people[model.rows[i]]} by {number(assigned[i] - room[i])}"
        for i in np.flatnonzero(assigned > room * (1 + ROUNDING))
    ]
    return _Clash(reason, f"raise the max load of {listing(raises, 30)}")
