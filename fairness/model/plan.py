"""A plan, and the one place where its figures are computed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from fairness.model.changing import changed
from fairness.model.checks import ROUNDING
from fairness.model.measures import Measure
from fairness.model.problem import Floats, Ints, Problem, measure_weights, shares
from fairness.model.today import able, holders

if TYPE_CHECKING:
    import pandas as pd


# The owner of a task that a plan leaves out.
NOBODY = -1


def sums(owner: Ints, work: Floats, people: int) -> Floats:
    """The sum of `work` for each of so many people."""
    return np.bincount(owner, work, people).astype(float, copy=False)


def mean_of(loads: Floats, share: Floats) -> Floats:
    """Σ share × load / Σ share along the last axis: the load of everyone in an even plan."""
    return (share * loads).sum(axis=-1) / share.sum()


def unfairness_of(loads: Floats, share: Floats) -> Floats:
    """Σ share × (load − mean load)² along the last axis.

    Subtracting one load first keeps the result exact for large, nearly equal loads.
    """
    shifted = loads - loads[..., :1]
    gaps = shifted - mean_of(shifted, share)[..., None]
    return (share * gaps * gaps).sum(axis=-1)


@dataclass(frozen=True, repr=False)
class Plan:
    """Who does what, and what follows from it. Plans come from `solve`, `frontier` and `evolve`.

    proven: whether the goal's first objective is proved optimal.
    bound: a lower bound on that objective, over all plans that the rules admit.
    """

    problem: Problem
    _owners: tuple[int, ...]
    proven: bool = False
    bound: float = 0.0
    _settled: bool = field(default=False, compare=False)

    @cached_property
    def assignment(self) -> dict[str, str]:
        """Task -> person, without the tasks that are left out."""
        pairs = zip(self.problem.tasks, self._owners, strict=True)
        return {task: self.problem.people[i] for task, i in pairs if i != NOBODY}

    @cached_property
    def left_out(self) -> tuple[str, ...]:
        """The tasks that nobody gets. Only `partial` allows any."""
        return tuple(task for task in self.problem.tasks if task not in self.assignment)

    @cached_property
    def moves(self) -> int:
        """How many held tasks the plan takes from the person who has them today."""
        holder = holders(self.problem)
        return int(((holder >= 0) & (holder != owners(self))).sum())

    @cached_property
    def loads(self) -> dict[str, float]:
        """Person -> (existing + carried + assigned work) / availability, for those present."""
        problem = self.problem
        return _loads(problem, problem.existing + problem.carried + assigned_work(self))

    @cached_property
    def measures(self) -> dict[str, dict[str, float]]:
        """Measure -> person -> (carried + assigned amount) / availability, for those present."""
        return {
            measure.name: _loads(self.problem, measure.carried + assigned_amounts(self, measure))
            for measure in self.problem.measures
        }

    @cached_property
    def preference(self) -> float:
        """The sum of each person's scores for their own tasks."""
        owner = owners(self)
        scores = self.problem.preferences[owner, np.arange(len(owner))]
        return math.fsum(scores[owner != NOBODY])

    @cached_property
    def total(self) -> float:
        """The sum of assigned workload: the paper's z1."""
        return math.fsum(task_work(self))

    @cached_property
    def unfairness(self) -> float:
        """Σ availability × (load − mean load)². With equal availability, the paper's z2.

        Each measure adds its own, weighted so that one typical task counts the same in each.
        """
        return workload_unfairness(self) + math.fsum(measure_unfairness(self))

    @cached_property
    def peak(self) -> float:
        """The largest load."""
        return max(self.loads.values())

    def next_period(self) -> Problem:
        """The same problem with this plan as today's, and each person's surplus carried over.

        carried = (load − lightest load) × availability. People who are away keep theirs. The
        same goes for each measure.
        """
        problem = self.problem
        measures = [
            replace(m, carried=_surplus(problem, self.measures[m.name], m.carried))
            for m in problem.measures
        ]
        carried = _surplus(problem, self.loads, problem.carried)
        return changed(problem, current=self.assignment, carried=carried, measures=measures)

    def to_frame(self) -> "pd.DataFrame":
        """One row for each assigned task, with the columns task, person and workload."""
        import pandas as pd  # slow to load, and needed only here

        return pd.DataFrame(
            {
                "task": list(self.assignment),
                "person": list(self.assignment.values()),
                "workload": task_work(self)[owners(self) != NOBODY],
            }
        )

    def __repr__(self) -> str:
        return (
            f"Plan(total={self.total:g}, unfairness={self.unfairness:g}, peak={self.peak:g}, "
            f"proven={self.proven})"
        )


def _loads(problem: Problem, amounts: Floats) -> dict[str, float]:
    share = shares(problem)
    return {problem.people[i]: float(amounts[i] / share[i]) for i in np.flatnonzero(share)}


def _surplus(problem: Problem, loads: Mapping[str, float], before: Floats) -> Floats:
    share, values, carried = shares(problem), np.array(list(loads.values())), np.array(before)
    surplus = (values - values.min()) * share[share > 0]
    tidy = surplus.round(6)  # 1.4, not 1.4000000000000015
    carried[share > 0] = np.where(np.abs(surplus - tidy) <= ROUNDING * values.max(), tidy, surplus)
    return carried


def _unfairness(problem: Problem, loads: Mapping[str, float]) -> float:
    share, values = shares(problem), np.array(list(loads.values()))
    # 0.1 + 0.2 against 0.3 is an even plan, not an unfairness of 1e-33.
    is_even = np.ptp(values) <= 2e-15 * values.max()
    return 0.0 if is_even else float(unfairness_of(values, share[share > 0]))


def workload_unfairness(plan: Plan) -> float:
    """The part of the unfairness that comes from the loads. Without measures, all of it."""
    return _unfairness(plan.problem, plan.loads)


def measure_unfairness(plan: Plan) -> Floats:
    """The part of the unfairness that comes from each measure."""
    own = [_unfairness(plan.problem, loads) for loads in plan.measures.values()]
    return measure_weights(plan.problem) * own


def make_plan(
    problem: Problem,
    owner: Ints,
    *,
    proven: bool = False,
    bound: float = 0.0,
    settled: bool = False,
) -> Plan:
    """The plan that gives task j to the person in row `owner[j]`, or to `NOBODY`."""
    return Plan(problem, tuple(owner.tolist()), bool(proven), float(bound), bool(settled))


def plan_from(problem: Problem, assignment: Mapping[str, str]) -> Plan:
    """The plan with these pairs. A task is left out if its person is absent or cannot do it."""
    rows = {person: i for i, person in enumerate(problem.people) if problem.availability[i]}
    owner = np.array([rows.get(assignment.get(task, ""), NOBODY) for task in problem.tasks])
    owner[~able(problem)[owner, np.arange(len(owner))]] = NOBODY
    return make_plan(problem, owner)


def ties_settled(plan: Plan) -> bool:
    """Whether it is also proved that no plan of the same value wins the goal's tie-breaks."""
    return plan._settled


def owners(plan: Plan) -> Ints:
    """For each task, the row of the person who does it, or `NOBODY`."""
    return np.array(plan._owners, dtype=np.intp)


def task_work(plan: Plan) -> Floats:
    """What each task costs the person who does it; 0 if it is left out."""
    owner = owners(plan)
    return np.where(owner == NOBODY, 0.0, plan.problem.workload[owner, np.arange(len(owner))])


def assigned_work(plan: Plan) -> Floats:
    """Each person's assigned workload, people who are away included."""
    return sums(owners(plan).clip(0), task_work(plan), len(plan.problem.people))


def assigned_amounts(plan: Plan, measure: Measure) -> Floats:
    """Each person's assigned amount of one of the problem's measures."""
    owner = owners(plan)
    return sums(owner.clip(0), (owner != NOBODY) * measure.amounts, len(plan.problem.people))


def mean_load(plan: Plan) -> float:
    """The mean load, in which each person counts by their availability."""
    loads, share = _loads_and_shares(plan)
    return math.fsum(share * loads) / math.fsum(share)


def load_deviation(plan: Plan) -> float:
    """The loads' standard deviation, in which each person counts by their availability."""
    return math.sqrt(workload_unfairness(plan) / shares(plan.problem).sum())


def _loads_and_shares(plan: Plan) -> tuple[Floats, Floats]:
    share = shares(plan.problem)
    return np.array(list(plan.loads.values())), share[share > 0]


def load_gap(plan: Plan) -> float:
    """The busiest person's load minus the lightest person's."""
    return plan.peak - min(plan.loads.values()) if workload_unfairness(plan) else 0.0
