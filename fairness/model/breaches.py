"""The rules that a plan breaks, in words: for today's plan, a move by hand, or a saved plan."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.plan import NOBODY, Plan, assigned_work, owners, task_counts
from fairness.model.problem import Ints, Problem, labelled
from fairness.model.text import count, listing, number
from fairness.model.today import rotated_out


class Breach(NamedTuple):
    """`key` says which rule is broken and for whom, and `size` by how much."""

    key: tuple[str, ...]
    size: float
    who: str
    verb: str
    rest: str

    @property
    def does(self) -> str:
        """Such as "Ana has 3 tasks, over their max tasks of 2"."""
        verb = {"have": "has", "carry": "carries", "keep": "keeps"}[self.verb]
        return f"{self.who} {verb} {self.rest}"

    @property
    def would(self) -> str:
        """Such as "Ana would have 3 tasks, over their max tasks of 2"."""
        return f"{self.who} would {self.verb} {self.rest}"


def even_counts(problem: Problem, placed: int) -> tuple[Ints, Ints]:
    """Each person's share of so many tasks, by availability: rounded down, and rounded up."""
    quota = placed * problem.availability / problem.availability.sum()
    return np.floor(quota + 1e-9).astype(np.intp), np.ceil(quota - 1e-9).astype(np.intp)


def breaches(plan: Plan, *, rotate: bool = False, unfinished: bool = False) -> list[Breach]:
    """Every broken rule. Tasks that the plan leaves out, and its moves, are for the caller.

    unfinished: the tasks without a person are still to be placed, so nobody has too few yet.
    """
    found = [*_limits(plan, unfinished), *_pins(plan, unfinished), *_groups(plan, unfinished)]
    if rotate:
        owner, problem = owners(plan), plan.problem
        kept = rotated_out(problem)[owner, np.arange(len(owner))] & (owner != NOBODY)
        for task in (problem.tasks[j] for j in np.flatnonzero(kept)):
            rest = f"{task}, though nobody may repeat a task"
            found.append(Breach(("rotate", task), 1, plan.assignment[task], "keep", rest))
    return found


def _limits(plan: Plan, unfinished: bool) -> Iterator[Breach]:
    problem, counts = plan.problem, task_counts(plan)
    work = problem.existing + assigned_work(plan)
    limits: list[tuple[Any, Any, str, str]] = [
        (problem.min_tasks, problem.max_tasks, "min tasks", "max tasks")
    ]
    if problem.even_counts:
        placed = len(problem.tasks if unfinished else plan.assignment)
        limits.append((*even_counts(problem, placed), "even count", "even count"))
    for i in np.flatnonzero(problem.availability):
        who, tasks = problem.people[i], count(counts[i], "task")
        for least, most, floor, ceiling in limits:
            if counts[i] > most[i]:
                rest = f"{tasks}, over their {ceiling} of {most[i]:g}"
                yield Breach((ceiling, who), counts[i] - most[i], who, "have", rest)
            elif counts[i] < least[i] and not unfinished:
                rest = f"{tasks}, under their {floor} of {least[i]:g}"
                yield Breach((floor, who), least[i] - counts[i], who, "have", rest)
        if work[i] > problem.max_load[i] * (1 + ROUNDING):
            rest = f"{number(work[i])}, over their max load of {number(problem.max_load[i])}"
            yield Breach(("max load", who), work[i] - problem.max_load[i], who, "carry", rest)


def _pins(plan: Plan, unfinished: bool) -> Iterator[Breach]:
    for task, person in plan.problem.pinned.items():
        if (who := plan.assignment.get(task, person if unfinished else "Nobody")) != person:
            yield Breach(("pin", task), 1, who, "have", f"{task}, which is pinned to {person}")


def _groups(plan: Plan, unfinished: bool) -> Iterator[Breach]:
    for rule in ("together", "apart"):
        for label, group in labelled(plan.problem, rule).items():
            held: dict[str | None, list[str]] = defaultdict(list)
            for task in group:
                held[plan.assignment.get(task)].append(task)
            if unfinished:
                held.pop(None, None)
            for who, tasks in held.items():
                if who and rule == "apart" and len(tasks) > 1:
                    rest = f"{listing(tasks)}, which must go to different people ({label})"
                    yield Breach((rule, label, who), len(tasks) - 1, who, "have", rest)
                elif who and rule == "together" and len(held) > 1:
                    others = listing(task for task in group if task not in tasks)
                    rest = f"{listing(tasks)} without {others}, which belong together ({label})"
                    yield Breach((rule, label), len(held) - 1, who, "have", rest)
                    break
