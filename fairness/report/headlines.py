"""A plan's answer in one short clause, and the detail that goes below it."""

import math
from typing import NamedTuple

from fairness.model.plan import Plan, mean_load, workload_unfairness
from fairness.model.text import count, listing, number, percent
from fairness.report.changes import Changes
from fairness.report.compare import Figure
from fairness.report.measures import how_even, measures_carry_surplus, standings
from fairness.report.people import load_format, load_unit, scaling

# Loads that are all this close to their mean, as a share of it, are called even.
_EVEN = 0.05


class Headline(NamedTuple):
    answer: str
    detail: str = ""


def on_its_own(plan: Plan, name: str) -> Headline:
    """For a plan that has none to be compared with."""
    if plan.problem.measures:
        things = standings(plan)
        names = listing(t.name for t in things) if len(things) <= 3 else f"All {len(things)} things"
        detail = loads_sentence(plan, with_measures=measures_carry_surplus(plan.problem))
        if not plan.unfairness:
            return Headline(f"{names} are perfectly even.", detail)
        if all(thing.is_within_one_task for thing in things):
            return Headline(f"{names} are even to within one task.", detail)
    if scaling(plan):
        within = (
            f"is within {_percent_up(_farthest(plan))} of"
            if workload_unfairness(plan)
            else "has exactly"
        )
        of_what = f" of the {plan.problem.unit or 'work'}" if plan.problem.measures else ""
        if _farthest(plan) < 1:
            return Headline(f"Everyone {within} a fair share{of_what}.", loads_sentence(plan))
        return Headline("The loads are far from even.", loads_sentence(plan))
    if plan.problem.measures:
        return Headline(loads_sentence(plan, with_measures=False), measures_sentence(plan))
    name, low, high = f"The {name[0].lower()}{name[1:]}", *_ends(plan)
    if not plan.unfairness:
        return Headline(f"{name} is perfectly even, at {_each(plan)} each.")
    return Headline(f"{name} has loads from {low} to {high}.")


def beside_today(changes: Changes, *, rotate: bool) -> Headline:
    plan, today, detail = changes.plan, changes.today, loads_sentence(changes.plan)
    moves, handovers = len(changes.moves), len(changes.handovers)
    placed = sum(bool(move.after) for move in changes.moves)
    if not (moves or handovers):
        return Headline("No task changes hands.", detail)
    if rotate and placed:
        rotating = placed + sum(bool(handover.before) for handover in changes.handovers)
        return Headline(f"{count(rotating, 'task rotates', 'tasks rotate')}.", detail)
    if moves == placed and not handovers:
        action, ending = f"Moving {count(moves, 'task')}", "s"
    elif not moves:
        action, ending = f"Handing out {count(handovers, 'task')}", "s"
    else:
        action, ending = count(moves + handovers, "change"), "s" if moves + handovers == 1 else ""
    is_known = not changes.unknown
    is_plain = not (plan.problem.measures or scaling(plan, today, busiest_only=True))
    lowers_peak = is_known and Figure("", plan.peak, today.peak).change < 0
    if lowers_peak and is_plain:
        change = f"from {load_format(plan).bare(today.peak)} to {_ends(plan)[1]}"
        return Headline(f"{action} bring{ending} the busiest load {change}.")
    if _farthest(plan) <= _EVEN and all(thing.is_within_one_task for thing in standings(plan)[1:]):
        return Headline(f"{action} even{ending} out the team.", detail)
    # Today's unfairness lacks the tasks that are handed out, so it is not enough to go by then.
    is_fairer = Figure("", plan.unfairness, today.unfairness).change < 0
    if is_fairer and (lowers_peak or not handovers):
        return Headline(f"{action} make{ending} the team more even.", detail)
    return Headline(f"{count(moves + handovers, 'task changes', 'tasks change')} hands.", detail)


def loads_sentence(plan: Plan, *, with_measures: bool = True) -> str:
    """Such as "Loads run from 10 to 18 hours, scaled to full time.", and one on the measures."""
    low, high = _ends(plan)
    parts = [
        f"Loads run from {low} to {high}"
        if workload_unfairness(plan)
        else f"Everyone has {_each(plan)}"
    ]
    sentence = f"{', '.join(filter(None, [*parts, scaling(plan)]))}."
    return f"{sentence} {measures_sentence(plan)}".strip() if with_measures else sentence


def measures_sentence(plan: Plan) -> str:
    return f"That leaves {how_even(plan)}." if plan.problem.measures else ""


def _ends(plan: Plan) -> tuple[str, str]:
    written = load_format(plan)
    return written.bare(min(plan.loads.values())), written.whole(plan.peak)


def _each(plan: Plan) -> str:
    return _ends(plan)[1] if load_unit(plan.problem) else f"a load of {number(plan.peak)}"


def _farthest(plan: Plan) -> float:
    """The farthest that any load is from the mean, as a share of it."""
    mean = mean_load(plan)
    return max(abs(load - mean) for load in plan.loads.values()) / mean if mean else 0.0


def _percent_up(share: float) -> str:
    """Rounded up, since someone who is 17.3% off is not within 17%."""
    step = 0.01 if share >= 0.1 else 0.001 if share >= 0.001 else 0.0001
    return percent(max(1, math.ceil(share / step - 1e-6)) * step)
