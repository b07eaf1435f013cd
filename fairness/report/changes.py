"""A plan beside today's: what moves, what has to be handed over, and what that achieves."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fairness.model.breaches import breaches
from fairness.model.changing import changed
from fairness.model.groups import shown_names
from fairness.model.plan import Plan, plan_from
from fairness.model.problem import arguments, is_task_list, timeline
from fairness.model.today import holders


class Change(NamedTuple):
    """A task that changes hands. An empty name is nobody; `why` explains a forced handover."""

    task: str
    before: str
    after: str
    why: str = ""

    @property
    def text(self) -> str:
        """Such as "Audit: from Ana to Ben" or "Hiring: to Ben (Cleo is away)"."""
        if self.why:
            return f"{self.task}: to {self.after} ({self.why})"
        return f"{self.task}: from {self.before} to {self.after or 'nobody (left out)'}"


@dataclass(frozen=True)
class Changes:
    """For a plan whose problem has a plan for today."""

    plan: Plan

    @cached_property
    def today(self) -> Plan:
        """Today's plan without the tasks of people who are gone, or whose size is not known.

        A task that its owner may no longer do is still part of their load today.
        """
        problem = self.plan.problem
        today = plan_from(problem, problem.current)
        if not _barred(today):
            return today
        workload = arguments(problem)["workload"]
        if is_task_list(problem):
            workload = np.broadcast_to(np.fmax.reduce(workload), workload.shape)
        return plan_from(
            changed(problem, workload=workload, needs=None, unavailable=None), problem.current
        )

    @cached_property
    def unknown(self) -> dict[str, str]:
        """Task -> person, for what `today` lacks because a matrix has lost that cell."""
        return _barred(self.today)

    @cached_property
    def moves(self) -> list[Change]:
        return [change for change in self._all if not change.why]

    @cached_property
    def handovers(self) -> list[Change]:
        """Tasks that nobody held, and so had to be given to someone. These are not moves."""
        return [change for change in self._all if change.why and change.after]

    @cached_property
    def broken(self) -> list[str]:
        """The rules that today's plan breaks. The handovers already tell of its pins."""
        found = breaches(self.today, unfinished=bool(self.today.left_out))
        return [breach.does for breach in found if breach.key[0] != "pin"]

    @cached_property
    def _all(self) -> list[Change]:
        problem = self.plan.problem
        current, pinned, names = problem.current, problem.pinned, shown_names(problem)
        present = dict(zip(problem.people, problem.availability > 0, strict=True))
        found = []
        for j, (task, holder) in enumerate(zip(problem.tasks, holders(problem), strict=True)):
            before, after = current.get(task, ""), self.plan.assignment.get(task, "")
            if before == after:
                continue
            if holder >= 0:
                why = ""
            elif not before:
                why = "no owner today"
            elif before not in present:
                why = f"{before} is not in the team"
            elif not present[before]:
                why = f"{before} is away"
            elif timeline(problem).barred[problem.people.index(before), j]:
                why = f"{before} is unavailable then"
            else:
                why = f"pinned; {before} had it" if task in pinned else f"{before} cannot do it"
            found.append(Change(names[task], before, after, why))
        return found


def _barred(today: Plan) -> dict[str, str]:
    """The tasks that are missing from today's plan although their person is present."""
    problem, current = today.problem, today.problem.current
    present = set(np.array(problem.people, object)[problem.availability > 0])
    return {task: current[task] for task in today.left_out if current.get(task) in present}
