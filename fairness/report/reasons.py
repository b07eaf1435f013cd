"""Why a plan is uneven."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from fairness.model.changing import changed
from fairness.model.compiled import Rules
from fairness.model.errors import InfeasibleError
from fairness.model.plan import (
    Plan,
    load_deviation,
    mean_load,
    measure_unfairness,
    plan_from,
    workload_unfairness,
)
from fairness.model.problem import Floats, Problem, arguments, shares, timeline
from fairness.model.rules import EVEN_COUNT, MAX_TASKS, compile_rules
from fairness.model.settings import SolveSettings
from fairness.model.text import count, listing, number
from fairness.report.measures import load_span, scaling_clause, span
from fairness.report.people import load_format
from fairness.solvers.clock import Clock
from fairness.solvers.goals import Solver
from fairness.solvers.refusing.clashes import limited_by_default

# Nominal seconds for a search without one rule, and the most cells for which rules are tried.
SHORT_SEARCH, MOST_CELLS = 0.08, 20_000
# A cause is named only if it accounts for this share of the unfairness.
MAIN_CAUSE = 1 / 3
# Loads this close (standard deviation / mean) need no excuse.
NEARLY_EVEN = 0.02
# So many of the least even things are tried alone. A gain must be this share of the unfairness.
MOST_TRIED, WORTH_SAYING = 3, 0.02
# The sentence shows only the least and the most, so they must come closer by this share.
VISIBLY_CLOSER = 0.05


def several_is_fairer(plan: Plan, settings: SolveSettings) -> Plan | None:
    """A fairer plan that exists once the default limit of one task each is lifted."""
    if not plan.unfairness or not limited_by_default(plan.problem):
        return None
    if not plan.left_out and _cost_of_idling(plan.problem) >= plan.unfairness:
        return None
    other = _short_search(changed(plan.problem, max_tasks=math.inf), settings, plan)
    if other is None or len(other.left_out) > len(plan.left_out):
        return None
    several = len(set(other.assignment.values())) < len(other.assignment)
    return other if several and other.unfairness < plan.unfairness * (1 - 1e-9) else None


def why_uneven(plan: Plan, settings: SolveSettings) -> str | None:
    """The main cause of a plan's unfairness, where one can be shown: a rule, a task or a person."""
    if not plan.unfairness:
        return None
    if other := several_is_fairer(plan, settings):
        return f"The default of one task each costs fairness: {_without(plan, other)}"
    causes = [*_rule_causes(plan, settings), *_plain_causes(plan)]
    size, cause = max(causes, default=(0.0, ""))
    return cause if size >= MAIN_CAUSE * plan.unfairness else None


def cost_of_measures(plan: Plan, settings: SolveSettings) -> str:
    """Says which thing would gain the most, were it the only one to be evened out."""
    problem = plan.problem
    if not problem.measures or problem.workload.size > MOST_CELLS or settings.goal != "fairest":
        return ""

    # What a search gains with the same measures, as after a move by hand, is not their price.
    same = None if plan.proven else _short_search(problem, settings, plan)
    if same and same.unfairness < plan.unfairness * (1 - WORTH_SAYING):
        return ""

    def parts(of: Plan) -> Floats:
        return np.append(workload_unfairness(of), measure_unfairness(of))

    def loads(of: Plan, k: int) -> Mapping[str, float]:
        return [of.loads, *of.measures.values()][k]

    now, gains = parts(plan), []
    for k in np.argsort(-now)[:MOST_TRIED].tolist():
        # The workload cannot be switched off, so a measure alone is one that outweighs it.
        alone = [
            replace(m, importance=1e4 if n == k else 0) for n, m in enumerate(problem.measures, 1)
        ]
        if now[k] and (found := _short_search(changed(problem, measures=alone), settings, plan)):
            other = plan_from(problem, found.assignment)
            is_traded = (parts(other) > now * (1 + 1e-9)).any() and other.left_out == plan.left_out
            if is_traded and _width(loads(other, k)) < _width(loads(plan, k)) * (
                1 - VISIBLY_CLOSER
            ):
                gains.append((now[k] - parts(other)[k], k, other))
    gain, k, other = max(gains, key=lambda found: found[0], default=(0.0, 0, plan))
    names = ["the loads", *(measure.name for measure in problem.measures)]
    could_be, is_now = (span(loads(of, k)) if k else load_span(of) for of in (other, plan))
    if gain <= WORTH_SAYING * plan.unfairness or could_be == is_now:
        return ""
    winners = listing((names[n] for n in np.flatnonzero(parts(other) > now * (1 + 1e-9))), 3)
    scaled = scaling_clause(plan, problem.measures[k - 1] if k else None)
    otherwise = f"{names[k]} could be {could_be}, not {is_now}{scaled}"
    return f"Evening out {winners} has a price: otherwise {otherwise}."


def _width(loads: Mapping[str, float]) -> float:
    return max(loads.values()) - min(loads.values())


def _cost_of_idling(problem: Problem) -> float:
    """If anyone has two tasks, another has none. That brings at least this unfairness."""
    present = problem.availability > 0
    share, before = shares(problem)[present], (problem.existing + problem.carried)[present]
    peak = (np.fmin.reduce(problem.workload[present]).sum() + before.sum()) / share.sum()
    return max(0.0, float(peak - (before / share).max())) ** 2 * float(share.min()) / 2


def _short_search(
    problem: Problem, settings: SolveSettings, start: Plan, rules: Rules | None = None
) -> Plan | None:
    """The best plan that a short search finds from `start`."""
    clock = Clock(5).part(1, SHORT_SEARCH)
    try:
        solver = Solver(problem, settings, clock, rules=rules)
        if solver.model.partial or not start.left_out:
            solver.known.append(solver.model.owner(start))
        return solver.best_plan(clock)
    except (InfeasibleError, TimeoutError):
        return None


def _without(plan: Plan, other: Plan) -> str:
    now, then = load_span(plan), load_span(other)
    if now == then or workload_unfairness(other) >= workload_unfairness(plan):
        less, more = number(other.unfairness), number(plan.unfairness)
        return f"without that rule, the unfairness could be {less}, not {more}."
    return f"without that rule, the loads could be {then}, not {now}{scaling_clause(plan)}."


def _named(label: str) -> str:
    """Such as "Max load", or "The Nights limit"."""
    return f"The {label}" if label.endswith(" limit") else label.capitalize()


def _rule_causes(plan: Plan, settings: SolveSettings) -> Iterator[tuple[float, str]]:
    """How much unfairness goes when each rule is lifted. Only the goal `fairest` can tell."""
    problem = plan.problem
    if settings.goal != "fairest" or settings.weight or settings.max_extra is not None:
        return
    if (
        plan.left_out
        or problem.workload.size > MOST_CELLS
        or (load_deviation(plan) <= NEARLY_EVEN * mean_load(plan) and not problem.measures)
    ):
        return
    lifts: list[tuple[Any, str, dict[str, Any]]] = [
        (problem.pinned, "Pinning tasks", {"pinned": None}),
        (problem.together, "Keeping tasks together", {"together": ()}),
        (problem.apart, "Keeping tasks apart", {"apart": ()}),
        (timeline(problem).clashes, "Keeping times from clashing", {"times": None}),
        (timeline(problem).barred.any(), "People's time off", {"unavailable": None}),
        (problem.needs, "Matching skills to needs", {"needs": None}),
    ]
    kept = {"max_tasks": problem.max_tasks}
    trials: list[tuple[str, Problem, SolveSettings, Rules | None]] = [
        (name, changed(problem, **kept | lift), settings, None)
        for used, name, lift in lifts
        if used
    ]
    rules = compile_rules(problem, rotate=settings.rotate)
    for label in dict.fromkeys(limit.label for limit in rules.limits):
        if label != MAX_TASKS or arguments(problem)["max_tasks"] is not None:
            name = "Keeping the counts even" if label == EVEN_COUNT else _named(label)
            trials.append((name, problem, settings, rules.without(label)))
    if settings.min_preference is not None:
        name = "Meeting this many wishes"
        trials.append((name, problem, replace(settings, min_preference=None), None))
    if problem.current and settings.rotate:
        name = "Letting nobody repeat a task"
        trials.append((name, problem, replace(settings, rotate=False), None))
    if problem.current and settings.max_moves is not None:
        name = f"Moving at most {count(settings.max_moves, 'task')}"
        trials.append((name, problem, replace(settings, max_moves=None), None))
    # What a search gains under the same rules is no rule's doing.
    if trials and (same := plan if plan.proven else _short_search(problem, settings, plan)):
        for name, looser, rest, fewer_rules in trials:
            if other := _short_search(looser, rest, plan, fewer_rules):
                gain = same.unfairness - other.unfairness
                yield gain, f"{name} costs fairness: {_without(plan, other)}"


def _plain_causes(plan: Plan) -> Iterator[tuple[float, str]]:
    """Why no even plan can exist, and the unfairness that each cause brings at least."""
    problem = plan.problem
    present = np.flatnonzero(problem.availability)
    work, share = problem.workload[present], shares(problem)[present]
    before = (problem.existing + problem.carried)[present]
    dearest = np.nan_to_num(np.fmax.reduce(work))
    # The highest level that the others could all reach, were one person and one task set aside.
    others, rest = share.sum() - share, dearest.sum() + before.sum() - before
    rounding = 1e-9 * (dearest.sum() + before.sum())
    written = load_format(plan).bare

    def sizes(leads: Floats) -> Floats:
        """The unfairness that each person brings by leading all the others by so much."""
        return np.square(np.where(leads <= rounding, 0, leads)) * share * others / share.sum()

    if ahead := float((head_starts := sizes(before / share - rest / others)).sum()):
        i = head_starts.argmax()
        earlier = ", counting earlier periods" if problem.carried[present[i]] else ""
        yield (
            ahead,
            (
                f"No even plan exists: {problem.people[present[i]]} already carries "
                f"{written(before[i])}{earlier}, more than the others can reach with all of the "
                "tasks."
            ),
        )
    if plan.left_out:
        return
    leads = (before[:, None] + work) / share[:, None] - (rest[:, None] - dearest) / others[:, None]
    surplus = np.nan_to_num(np.fmin.reduce(sizes(leads.T), axis=1))
    if not ahead and (large := float(surplus.sum())):
        j = surplus.argmax()
        yield (
            large,
            (
                f"No even plan exists: {problem.tasks[j]} alone ({written(np.nanmin(work[:, j]))}) "
                "exceeds an even share of the work. Splitting it would help."
            ),
        )
    idle = np.count_nonzero(before == 0) - len(problem.tasks)
    if idle > 0 and np.fmin.reduce(work).any():
        yield (
            float(np.sort(share[before == 0])[:idle].sum()) * mean_load(plan) ** 2,
            ("No even plan exists: there are more people than tasks, and an idle person counts."),
        )
