"""The plans on offer along a frontier, and what to call them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from fairness.model.plan import Plan, mean_load
from fairness.model.problem import shares
from fairness.model.settings import SolveSettings
from fairness.model.text import count, percent
from fairness.report.compare import Comparison
from fairness.report.reasons import NEARLY_EVEN
from fairness.report.verdict import UNPROVEN
from fairness.solvers.genetic.runs import score
from fairness.solvers.trade_off import Frontier

# The share of the unfairness that can be removed at all, which counts as most of the gain.
MOST_OF_THE_GAIN = 0.95


def efficient_in_moves(plans: Sequence[Plan]) -> list[Plan]:
    """By rising moves, the plans that are fairer than all with fewer."""
    kept: list[Plan] = []
    for plan in sorted(plans, key=lambda plan: (plan.moves, plan.unfairness)):
        if not kept or plan.unfairness < kept[-1].unfairness:
            kept.append(plan)
    return kept


def enough_moves(curve: Sequence[Plan]) -> Plan:
    """The plan with the fewest moves that gets most of the gain, or is nearly as fair as any."""
    worst, best = curve[0].unfairness, curve[-1].unfairness
    negligible = (1 - MOST_OF_THE_GAIN) * max(worst - best, best)
    return next(plan for plan in curve if plan.unfairness - best <= negligible)


def enough_wishes(curve: Sequence[Plan]) -> Plan:
    """The plan with the most preference whose loads are about as even as they can be."""

    def deviation(plan: Plan) -> float:
        return math.sqrt(plan.unfairness / shares(plan.problem).sum())

    most = deviation(curve[0]) + NEARLY_EVEN * mean_load(curve[0])
    return [plan for plan in curve if deviation(plan) <= most][-1]


@dataclass(frozen=True)
class Choices:
    """A frontier as far as it is known, and the lowest-peak plan, which may lie off it."""

    frontier: Frontier
    lowest_peak: Plan | None = None

    @property
    def lightest(self) -> Plan:
        return self.frontier.plans[0]

    @cached_property
    def named(self) -> dict[str, Plan]:
        plans = self.frontier.plans
        lightest, fairest = plans[0], plans[-1]
        added = fairest.total - lightest.total
        weight = (lightest.unfairness - fairest.unfairness) / added if added else 0.0
        least = min(score(plan, weight) for plan in plans)
        balanced = next(plan for plan in plans if score(plan, weight) <= least * (1 + 1e-13))
        named = {"lightest": lightest, "balanced": balanced, "fairest": fairest}
        if peak := self.lowest_peak:
            twins = (p for p in plans if p.total == peak.total and p.peak <= peak.peak)
            named["lowest-peak"] = next(twins, peak)
        return named

    @cached_property
    def plans(self) -> list[Plan]:
        """Everything that can be chosen: the frontier's plans first."""
        plans = list(self.frontier.plans)
        return plans + [plan for plan in self.named.values() if plan not in plans]

    @cached_property
    def stops(self) -> dict[str, Plan]:
        """The slider's positions. Labels that would read the same differ invisibly."""
        stops: dict[str, Plan] = {}
        for plan in self.frontier.plans:
            total = Comparison(plan, self.lightest, "").total
            label = f"+{percent(total.share)}" if total.other else f"+{total.change:g}"
            while label in stops:
                label += "\u200b"
            stops[label] = plan
        return stops

    def current(self, wanted: Plan | None) -> Plan:
        """The wanted plan, or the one that has since beaten it. By default, the balanced plan."""
        if wanted is None or wanted.problem != self.lightest.problem:
            # A balanced plan that is just the lightest one would show nothing.
            balanced = self.named["balanced"]
            return self.named["fairest"] if balanced is self.lightest else balanced
        same = (plan for plan in self.plans if plan.assignment == wanted.assignment)
        return next(same, self.stops[self.stop_for(wanted)])

    def stop_for(self, plan: Plan) -> str:
        """The fairest stop that takes no more work than `plan`."""
        within = [label for label, stop in self.stops.items() if stop.total <= plan.total]
        return within[-1] if within else next(iter(self.stops))

    def settings_for(self, plan: Plan, settings: SolveSettings) -> SolveSettings:
        """Settings under which `solve` looks for this plan, for a saved workbook to restore."""
        if plan not in self.frontier.plans:
            return replace(settings, goal="lowest-peak", max_extra=None, weight=0.0)
        extra = Comparison(plan, self.lightest, "").total.share
        last = plan is self.frontier.plans[-1]
        return replace(settings, goal="fairest", max_extra=None if last else extra, weight=0.0)

    def verdict(self, plan: Plan) -> str:
        if not plan.proven:
            return UNPROVEN
        if plan in self.frontier.plans:
            return "Proven: no plan with this much work or less is fairer."
        return "Proven: no plan gives the busiest person less."

    def status(self) -> str:
        found = len(self.frontier.plans)
        if self.frontier.complete:
            return f"Proven complete: this problem has exactly {count(found, 'efficient plan')}."
        return (
            f"{count(found, 'plan')} found, none beaten by another. Other efficient plans may "
            "exist."
        )
