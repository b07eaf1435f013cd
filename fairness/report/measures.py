"""Where each person stands in each thing that a plan evens out, and the words for that."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from fairness.model.measures import Measure
from fairness.model.plan import Plan, assigned_amounts, assigned_work, mean_of
from fairness.model.problem import Floats, Problem, shares
from fairness.model.text import listing, number
from fairness.report.people import availability_texts, load_format


class Standing(NamedTuple):
    """The workload or one measure. Each array has a value for everyone, those away included.

    has: the real amount that a person has now. With `carried`, it should be their `fair` share.
    typical: the amount of an ordinary task.
    """

    name: str
    has: Floats
    carried: Floats
    fair: Floats
    typical: float

    @property
    def ahead(self) -> Floats:
        """How far each person is above their share, or below it. 0 for those who are away."""
        gaps = np.where(self.fair > 0, self.has + self.carried - self.fair, 0)
        return np.where(np.abs(gaps) > 1e-9 * self.fair, gaps, 0)

    @property
    def tasks_off(self) -> float:
        """The farthest that anyone is from their share, in ordinary tasks."""
        return float(np.abs(self.ahead).max()) / self.typical

    @property
    def is_within_one_task(self) -> bool:
        return self.tasks_off < 1 - 1e-9


def work_name(problem: Problem) -> str:
    return problem.unit[:1].upper() + problem.unit[1:] or "Workload"


def standings(plan: Plan) -> list[Standing]:
    """The workload's, and then each measure's."""
    problem, share = plan.problem, shares(plan.problem)

    def standing(name: str, has: Floats, carried: Floats, amounts: Floats) -> Standing:
        present = share > 0
        mean = mean_of((has + carried)[present] / share[present], share[present])
        typical = float(amounts[amounts > 0].mean()) if (amounts > 0).any() else 1.0
        return Standing(name, has, carried, share * mean, typical)

    work = problem.existing + assigned_work(plan)
    return [
        standing(work_name(problem), work, problem.carried, problem.workload),
        *(
            standing(m.name, assigned_amounts(plan, m), np.array(m.carried), np.array(m.amounts))
            for m in problem.measures
        ),
    ]


def how_even(plan: Plan) -> str:
    """Such as "Nights and Weekends even to within one task", or "Nights from 1 to 4"."""
    _, *measures = standings(plan)
    names = (
        listing(m.name for m in measures) if len(measures) <= 3 else f"all {len(measures)} measures"
    )
    worst = max(measures, key=lambda measure: measure.tasks_off)
    if worst.is_within_one_task:
        even = f"{names} even to within one task" if worst.tasks_off else f"{names} even"
        return f"{even}, with carried surplus" if measures_carry_surplus(plan.problem) else even
    present = worst.has[plan.problem.availability > 0]
    return f"{worst.name} {span(dict(enumerate(present.tolist())), 'from ')}"


def measures_carry_surplus(problem: Problem) -> bool:
    """If so, a measure can be even although people have very different amounts of it now."""
    present = problem.availability > 0
    return any(np.array(measure.carried)[present].any() for measure in problem.measures)


def span(
    loads: Mapping[str, float] | Mapping[int, float],
    lead: str = "",
    write: Callable[[float], str] = number,
) -> str:
    """Such as "3 to 5", or "4 each"."""
    low, high = write(min(loads.values())), write(max(loads.values()))
    return f"{low} each" if low == high else f"{lead}{low} to {high}"


def load_span(plan: Plan, lead: str = "") -> str:
    """The span of the loads, written as on the board."""
    return span(plan.loads, lead, load_format(plan).bare)


def scaling_clause(plan: Plan, measure: Measure | None = None) -> str:
    """Such as ", scaled to full time". Empty where the loads are the amounts that people have.

    measure: the loads are those in this measure, not in the workload.
    """
    problem, share = plan.problem, shares(plan.problem)
    carried = np.array(measure.carried if measure else problem.carried)
    clause = ", with carried surplus" if carried[share > 0].any() else ""
    if (share[share > 0] < 1).any():
        clause += f", scaled to {availability_texts(problem)[1]}"
    return clause
