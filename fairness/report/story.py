"""All that is said about one plan. The dashboard, the command and the workbook tell it alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from fairness.model.groups import shown_names
from fairness.model.periods.carry_over import surplus_in, who_is_ahead
from fairness.model.plan import Plan, workload_unfairness
from fairness.model.problem import has_preferences, task_sizes
from fairness.model.settings import SolveSettings
from fairness.model.text import WorkFormat, count
from fairness.report.changes import Changes
from fairness.report.compare import HUNGARIAN, PLAN_NAMES, Comparison, has_fixed_total
from fairness.report.explaining.explanation import Explanation
from fairness.report.headlines import Headline, beside_today, measures_sentence, on_its_own
from fairness.report.left_out import why_left_out
from fairness.report.marks import task_marks, task_times
from fairness.report.measures import load_span, scaling_clause
from fairness.report.people import Portion, load_format, portions
from fairness.report.reasons import cost_of_measures, several_is_fairer, why_uneven
from fairness.report.wishes import Wishes

TODAY = "Today's plan"


@dataclass(frozen=True)
class Story:
    """A plan, what it is called, and what is known about how good it is.

    lightest: the Hungarian plan, to compare with where there is no plan for today.
    against_hungarian: compare with it even though there is one.
    places: task -> its room or the like, where the list had such a column.
    """

    plan: Plan
    name: str
    verdict: str = ""
    lightest: Plan | None = None
    settings: SolveSettings = field(default_factory=SolveSettings)
    against_hungarian: bool = False
    places: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def has_fixed_total(self) -> bool:
        """Whether every plan has the same total, so that the Hungarian plan says nothing."""
        return has_fixed_total(self.plan.problem)

    @cached_property
    def changes(self) -> Changes | None:
        """What differs from today's plan, where there is one."""
        return Changes(self.plan) if self.plan.problem.current else None

    @property
    def _is_hungarian(self) -> bool:
        """Whether the Hungarian plan is what was asked for, and would only be beside itself."""
        if self.lightest is None or self.changes or self.name != PLAN_NAMES["lightest"]:
            return False
        return self.plan.loads == self.lightest.loads

    @cached_property
    def comparison(self) -> Comparison | None:
        """With the Hungarian plan, where that is the plan to compare with."""
        if (
            self.lightest is None
            or self.has_fixed_total
            or (self.changes and not self.against_hungarian)
            or self._is_hungarian
        ):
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
    def wishes(self) -> Wishes | None:
        return Wishes(self.plan) if has_preferences(self.plan.problem) else None

    @cached_property
    def explanation(self) -> Explanation:
        return Explanation(self.plan, self.settings)

    @cached_property
    def times(self) -> dict[str, str]:
        return task_times(self.plan.problem)

    @cached_property
    def marks(self) -> dict[str, list[str]]:
        """Task -> its place, what it counts towards, and what its person thinks of it."""
        marks = {
            task: untold
            for task, some in task_marks(self.plan.problem, self.places).items()
            if (
                untold := [
                    mark for mark in some if not self.times.get(task, "").startswith(f"{mark},")
                ]
            )
        }
        for task, person in self.plan.assignment.items() if self.wishes else ():
            if self.wishes and (mark := self.wishes.of[person].mark(task)):
                marks.setdefault(task, []).append(mark)
        return marks

    def extras(self, part: Portion) -> list[str]:
        """What a person has beside their work, such as ["Nights 2", "1 of 3 wishes"]."""
        wishes = self.wishes.of[part.person].text if self.wishes else ""
        return [*part.measure_texts, *filter(None, [wishes])]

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

    @cached_property
    def _headline(self) -> Headline:
        if self.comparison:
            return Headline(self.comparison.headline(), measures_sentence(self.plan))
        if self.changes:
            return beside_today(self.changes, rotate=self.settings.rotate)
        return on_its_own(self.plan, self.name)

    def headline(self) -> str:
        return self._headline.answer

    def aside(self, *, with_wishes: bool = True) -> str:
        """What the headline leaves unsaid: loads, measures, wishes, and what the plan costs."""
        wishes = self.wishes.sentence() if self.wishes and with_wishes else ""
        return " ".join(filter(None, [self._headline.detail, wishes, self._cost()]))

    def _cost(self) -> str:
        """What the plan costs, or who feels it."""
        if self.comparison:
            return self.comparison.winners()
        if self.has_fixed_total:
            return ""
        if self._is_hungarian and self.plan.proven:
            total = load_format(self.plan).whole(self.plan.total)
            return f"This is the {HUNGARIAN}, with a total of {total}."
        if not self.changes or self.changes.today.left_out or self.plan.left_out:
            return ""
        written, before, after = load_format(self.plan), self.changes.today.total, self.plan.total
        if written.bare(before) == written.bare(after):
            return ""
        return f"Total work goes from {written.bare(before)} to {written.whole(after)}."

    def shortfall(self) -> str:
        """Such as "3 tasks are left out, 14 points in all."; empty where none is."""
        if not self.plan.left_out:
            return ""
        problem = self.plan.problem
        columns = np.isin(problem.tasks, self.plan.left_out)
        sizes = np.fmin.reduce(problem.workload[:, columns])
        said = f"{count(len(self.left_out), 'task is', 'tasks are')} left out"
        if np.isnan(sizes).any() or not (problem.unit and self.has_fixed_total):
            return f"{said}."
        written = WorkFormat.of(task_sizes(problem).tolist(), problem.unit)
        return f"{said}, {written.whole(sizes.sum())} in all."

    def why_uneven(self, *, only_default: bool = False) -> tuple[str, bool] | None:
        """The reason, where one is known, and whether it is the default of one task each."""
        if several := several_is_fairer(self.plan, self.settings):
            loads = f"loads {load_span(several, 'from ')}"
            if not workload_unfairness(several):
                loads = f"everyone {load_format(several).bare(several.peak)}"
            return (
                "Each person gets at most one task, which is the default while there are enough "
                "people. Allowing several is fairer here: "
                f"it gives {loads}{scaling_clause(several)}.",
                True,
            )
        if only_default:
            return None
        reason = self.cost_of_measures or why_uneven(self.plan, self.settings)
        return (reason, False) if reason else None

    @cached_property
    def cost_of_measures(self) -> str:
        """Where evening out one thing has cost evenness in another, a sentence that says so."""
        return cost_of_measures(self.plan, self.settings)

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
        work = ((part.person, part.carried) for part in self.portions)
        parts = [
            who_is_ahead(work, self.portions[0].format.whole, 8),
            *(surplus_in(self.plan.problem, m) for m in self.plan.problem.measures),
        ]
        said = "; ".join(filter(None, parts))
        return f"Carried from earlier periods: {said}." if said else ""
