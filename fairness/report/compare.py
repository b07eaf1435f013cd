"""A plan beside the Hungarian plan: what it gains, what it costs, and who feels it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fairness.model.plan import Plan, load_gap
from fairness.model.problem import Problem
from fairness.model.text import WorkFormat, count, listing, number, percent
from fairness.report.people import load_format

HUNGARIAN = "Hungarian plan"
PLAN_NAMES = {
    "fairest": "Fairest plan",
    "balanced": "Balanced plan",
    "lowest-peak": "Lowest-peak plan",
    "lightest": "Lightest plan",
}
GENETIC_NAME, GENETIC_VERDICT = "Genetic plan", "Not proven: the genetic algorithm gives no proof."
FIGURES: dict[str, Callable[[Plan], float]] = {
    "Total work": lambda plan: plan.total,
    "Busiest load": lambda plan: plan.peak,
    "Gap, busiest to lightest": load_gap,
    "Unfairness": lambda plan: plan.unfairness,
}


class Figure(NamedTuple):
    """One figure under two plans."""

    name: str
    value: float
    other: float

    @property
    def change(self) -> float:
        change = self.value - self.other
        return change if abs(change) > 1e-12 * max(self.value, self.other) else 0.0

    @property
    def share(self) -> float:
        """The change as a share of the other plan's figure; 0 where that figure is 0."""
        return self.change / self.other if self.other else 0.0


def figures(plan: Plan, other: Plan) -> list[Figure]:
    return [Figure(name, of(plan), of(other)) for name, of in FIGURES.items()]


def figure_format(figure: Figure, plan: Plan) -> WorkFormat:
    """Unfairness is a square, so it is never written in hours and minutes."""
    return WorkFormat("") if figure.name == "Unfairness" else load_format(plan)


@dataclass(frozen=True)
class Comparison:
    """Plain-text sentences about `plan`, which is called `name`, against the `lightest` plan."""

    plan: Plan
    lightest: Plan
    name: str

    @property
    def total(self) -> Figure:
        return Figure("Total work", self.plan.total, self.lightest.total)

    @property
    def unfairness(self) -> Figure:
        return Figure("Unfairness", self.plan.unfairness, self.lightest.unfairness)

    @property
    def loads(self) -> list[Figure]:
        other = self.lightest.loads
        return [Figure(person, load, other[person]) for person, load in self.plan.loads.items()]

    @property
    def nobody_gains(self) -> bool:
        """Whether the plan evens out only by adding to people's loads."""
        changes = [load.change for load in self.loads]
        return min(changes) >= 0 and max(changes) > 0

    def headline(self) -> str:
        plan, unfairness = f"The {self.name[0].lower()}{self.name[1:]}", self.unfairness
        if not unfairness.change and not self.total.change:
            write = load_format(self.plan).bare
            low, high = write(min(self.plan.loads.values())), write(self.plan.peak)
            if not self.plan.unfairness:
                return f"{plan} is perfectly even, at a load of {high} each, for no extra work."
            return (
                f"{plan} has loads from {low} to {high}, as even as the {HUNGARIAN}, for no extra "
                "work."
            )
        if unfairness.change < 0:
            effect = f"removes {self._removed()} of the {HUNGARIAN}'s unfairness"
        elif unfairness.change:
            effect = f"is less even than the {HUNGARIAN}"
        else:
            effect = f"is no more even than the {HUNGARIAN}"
        return f"{plan} {effect}, for {self._work()}."

    def price(self) -> str:
        """Such as "0.9% more work removes 45% of the unfairness."."""
        if not self.unfairness.change and not self.total.change:
            return f"With no extra work, the unfairness stays at {number(self.plan.unfairness)}."
        if self.unfairness.change >= 0:
            return f"{_capital(self._work())}, and none of the unfairness is removed."
        if not self.total.change:
            return f"With no extra work, {self._removed()} of the unfairness is removed."
        work = self._work().replace("total work", "work")
        return f"{_capital(work)} removes {self._removed()} of the unfairness."

    def winners(self) -> str:
        less = [load.name for load in self.loads if load.change < 0]
        more = [load.name for load in self.loads if load.change > 0]
        if not less and not more:
            return f"Everyone has the same load as under the {HUNGARIAN}."
        if not less:
            return (
                f"Nobody is better off than under the {HUNGARIAN}: "
                f"{count(len(more), 'person gets', 'people get')} more work, and nobody gets less."
            )
        return f"{_who_gets(less)} less work; {_who_gets(more)} more."

    def _removed(self) -> str:
        return percent(-self.unfairness.share) if self.plan.unfairness else "all"

    def _work(self) -> str:
        total = self.total
        if not total.change:
            return "no extra work"
        amount = percent(abs(total.share)) if total.other else number(total.change)
        return f"{amount} {'more' if total.change > 0 else 'less'} total work"


def has_fixed_total(problem: Problem) -> bool:
    """Whether every plan has the same total because workload = person's part + task's part.

    With several tasks each, the person's part must be the same for everyone.
    """
    present = np.flatnonzero(problem.availability)
    work = problem.workload[present]
    rounding = 1e-12 * np.nanmax(work, initial=0)
    if not (np.fmax.reduce(work) - np.fmin.reduce(work) > rounding).any():
        return True
    if work.shape[0] != work.shape[1] or problem.max_tasks[present].max() > 1:
        return False
    return bool(np.abs(work - work[:, :1] - work[:1] + work[0, 0]).max() <= rounding)


def _who_gets(names: list[str]) -> str:
    who = count(len(names), "person", "people") if len(names) > 5 else listing(names) or "nobody"
    return f"{who} {'get' if len(names) > 1 else 'gets'}"


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]
