"""A plan, and the one place where its figures are computed."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from fairness.model.problem import Floats, Ints, Problem, shares

if TYPE_CHECKING:
    import pandas as pd


def sums(owner: Ints, work: Floats, people: int) -> Floats:
    """The sum of `work` for each of so many people."""
    return np.bincount(owner, work, people).astype(float, copy=False)


def unfairness_of(loads: Floats) -> Floats:
    """Σ(load − mean load)² along the last axis.

    Subtracting one load first keeps the result exact for large, nearly equal loads.
    """
    shifted = loads - loads[..., :1]
    gaps = shifted - shifted.sum(axis=-1, keepdims=True) / loads.shape[-1]
    return (gaps * gaps).sum(axis=-1)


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

    @cached_property
    def assignment(self) -> dict[str, str]:
        """Task -> person."""
        people = self.problem.people
        return {task: people[i] for task, i in zip(self.problem.tasks, self._owners, strict=True)}

    @cached_property
    def loads(self) -> dict[str, float]:
        """Person -> (existing + assigned workload) / availability, for the people present."""
        problem, share = self.problem, shares(self.problem)
        work = problem.existing + assigned_work(self)
        return {problem.people[i]: float(work[i] / share[i]) for i in np.flatnonzero(share)}

    @cached_property
    def total(self) -> float:
        """The sum of assigned workload: the paper's z1."""
        return math.fsum(task_work(self))

    @cached_property
    def unfairness(self) -> float:
        """Σ(load − mean load)²: the paper's z2."""
        loads = np.array(list(self.loads.values()))
        # 0.1 + 0.2 against 0.3 is an even plan, not an unfairness of 1e-33.
        return 0.0 if np.ptp(loads) <= 2e-15 * self.peak else float(unfairness_of(loads))

    @cached_property
    def peak(self) -> float:
        """The largest load."""
        return max(self.loads.values())

    def to_frame(self) -> "pd.DataFrame":
        """One row for each task, with the columns task, person and workload."""
        import pandas as pd  # slow to load, and needed only here

        return pd.DataFrame(
            {
                "task": list(self.assignment),
                "person": list(self.assignment.values()),
                "workload": task_work(self),
            }
        )

    def __repr__(self) -> str:
        return (
            f"Plan(total={self.total:g}, unfairness={self.unfairness:g}, peak={self.peak:g}, "
            f"proven={self.proven})"
        )


def make_plan(problem: Problem, owner: Ints, *, proven: bool = False, bound: float = 0.0) -> Plan:
    """The plan that gives task j to the person in row `owner[j]`."""
    return Plan(problem, tuple(owner.tolist()), bool(proven), float(bound))


def owners(plan: Plan) -> Ints:
    """For each task, the row of the person who does it."""
    return np.array(plan._owners, dtype=np.intp)


def task_work(plan: Plan) -> Floats:
    """What each task costs the person who does it."""
    return plan.problem.workload[owners(plan), np.arange(len(plan._owners))]


def assigned_work(plan: Plan) -> Floats:
    """Each person's assigned workload, people who are away included."""
    return sums(owners(plan), task_work(plan), len(plan.problem.people))


def mean_load(plan: Plan) -> float:
    """The mean load of the people present."""
    return math.fsum(plan.loads.values()) / len(plan.loads)


def load_gap(plan: Plan) -> float:
    """The busiest person's load minus the lightest person's."""
    return plan.peak - min(plan.loads.values()) if plan.unfairness else 0.0


def tasks_by_person(plan: Plan) -> dict[str, list[str]]:
    """Each present person's tasks."""
    held: dict[str, list[str]] = {person: [] for person in plan.loads}
    for task, person in plan.assignment.items():
        held[person].append(task)
    return held
