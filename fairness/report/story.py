"""All that is said about one plan. The dashboard, the command and the workbook tell it alike."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from fairness.model.plan import Plan
from fairness.model.settings import SolveSettings
from fairness.model.text import amount, count, listing, number
from fairness.report.changes import Changes
from fairness.report.compare import HUNGARIAN, Comparison, is_class_one
from fairness.report.left_out import why_left_out
from fairness.report.people import Portion, portions, scaling, shown_names
from fairness.report.reasons import several_is_fairer, why_uneven

TODAY = "Today's plan"
FREE = "Fairness is free here: every plan has the same total work."


@dataclass(frozen=True)
class Story:
    """A plan, what it is called, and what is known about how good it is.

    lightest: the Hungarian plan, to compare with where there is no plan for today.
    against_hungarian: compare with it even though there is one.
    """

    plan: Plan
    name: str
    verdict: str = ""
    lightest: Plan | None = None
    settings: SolveSettings = field(default_factory=SolveSettings)
    against_hungarian: bool = False

    @cached_property
    def is_free(self) -> bool:
        """Whether every plan has the same total, so that the Hungarian plan says nothing."""
        return is_class_one(self.plan.problem)

    @cached_property
    def changes(self) -> Changes | None:
        """What differs from today's plan, where there is one."""
        return Changes(self.plan) if self.plan.problem.current else None

    @cached_property
    def comparison(self) -> Comparison | None:
        """With the Hungarian plan, where that is the plan to compare with."""
        if self.lightest is None or self.is_free or (self.changes and not self.against_hungarian):
            return None
        return Comparison(self.plan, self.lightest, self.name)

    @property
    def other(self) -> Plan | None:
        """The plan to show beside this one, if any."""
        if self.comparison:
            return self.lightest
        return self.changes.today if self.changes else None

    @property
    def other_name(self) -> str:
        if self.comparison:
            return HUNGARIAN
        return f"{TODAY}, less {count(len(self.unknown), 'task')}" if self.unknown else TODAY

    @property
    def unknown(self) -> dict[str, str]:
        """Task -> person, for the work that `other` lacks, so that its loads are too low."""
        return self.changes.unknown if self.changes and not self.comparison else {}

    @cached_property
    def portions(self) -> list[Portion]:
        return portions(self.plan)

    @cached_property
    def left_out(self) -> list[tuple[str, str]]:
        """Each task that is left out, as shown, and why. The most urgent come first."""
        if not self.plan.left_out:
            return []
        problem, why = self.plan.problem, why_left_out(self.plan, self.settings)
        rank, names = dict(zip(problem.tasks, problem.priority, strict=True)), shown_names(problem)
        placed = {names[task] for task in self.plan.assignment}
        found = {
            task if names[task] in placed else names[task]: why[task]
            for task in sorted(self.plan.left_out, key=rank.__getitem__)
        }
        return list(found.items())

    def headline(self) -> str:
        if self.comparison:
            return self.comparison.headline()
        if self.changes:
            return self.changes.headline(rotate=self.settings.rotate)
        plan, name = self.plan, f"The {self.name[0].lower()}{self.name[1:]}"
        high, note = amount(plan.peak, plan.problem.unit), scaling(plan)
        note = note and f", {note}"
        if not plan.unfairness:
            load = high if plan.problem.unit else f"a load of {high}"
            return f"{name} is perfectly even, at {load} each{note}."
        return f"{name} has loads from {number(min(plan.loads.values()))} to {high}{note}."

    def aside(self) -> str:
        """What the plan costs, or who feels it."""
        if self.comparison:
            return self.comparison.winners()
        if self.is_free:
            return "" if self.plan.left_out else FREE
        if not self.changes or self.changes.today.left_out or self.plan.left_out:
            return ""
        before, after = number(self.changes.today.total), number(self.plan.total)
        unit = f" {self.plan.problem.unit}".rstrip()
        return "" if before == after else f"Total work goes from {before} to {after}{unit}."

    def shortfall(self) -> str:
        """Such as "3 tasks are left out, 14 points in all."; empty where none is."""
        if not self.plan.left_out:
            return ""
        problem = self.plan.problem
        columns = np.isin(problem.tasks, self.plan.left_out)
        sizes = np.fmin.reduce(problem.workload[:, columns])
        said = f"{count(len(self.left_out), 'task is', 'tasks are')} left out"
        if np.isnan(sizes).any() or not (problem.unit and self.is_free):
            return f"{said}."
        return f"{said}, {amount(sizes.sum(), problem.unit)} in all."

    def why_uneven(self, *, only_default: bool = False) -> tuple[str, bool] | None:
        """The reason, where one is known, and whether it is the default of one task each."""
        if several := several_is_fairer(self.plan, self.settings):
            low, high = number(min(several.loads.values())), number(several.peak)
            loads = f"loads from {low} to {high}" if several.unfairness else f"everyone {high}"
            return (
                "Each person gets at most one task, which is the default while there are enough "
                f"people. Allowing several is fairer here: it gives {loads}.",
                True,
            )
        reason = None if only_default else why_uneven(self.plan, self.settings)
        return (reason, False) if reason else None

    def broken_today(self) -> str:
        """The rules that today's plan breaks, in a sentence; empty where it breaks none."""
        broken = self.changes.broken if self.changes else []
        if not broken:
            return ""
        shown = [*broken[:3], f"and {len(broken) - 3:,} more"] if len(broken) > 3 else broken
        return (
            f"Today's plan breaks {'a rule' if len(broken) == 1 else 'rules'}: {'; '.join(shown)}."
        )

    def surplus(self) -> str:
        """Who carries a surplus from earlier periods, in a sentence; empty where nobody does."""
        parts = [f"{p.person} {amount(p.carried, p.unit)}" for p in self.portions if p.carried]
        return f"Carried from earlier periods: {listing(parts)}." if parts else ""
