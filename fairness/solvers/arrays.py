"""A problem as the solvers see it: arrays over the people present, and what to minimise."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.plan import sums
from fairness.model.problem import Bools, Floats, Ints, Problem, shares


@dataclass(frozen=True)
class Aim:
    """Minimise `figure` + weight × total, among plans whose total is at most `cap`."""

    figure: Literal["unfairness", "total", "peak"]
    weight: float = 0.0
    cap: float = math.inf


@dataclass(frozen=True, eq=False)
class Model:
    """Rows are the people present. An `owner` array gives each task's row.

    work: the workload; infinite wherever a rule bars the pair.
    least, most: limits on each person's number of tasks.
    room: the workload that each person may be assigned.
    rows: each person's row in the problem.
    """

    work: Floats
    share: Floats
    existing: Floats
    least: Ints
    most: Ints
    room: Floats
    rows: Ints

    @property
    def people(self) -> int:
        return self.work.shape[0]

    @property
    def tasks(self) -> int:
        return self.work.shape[1]

    @cached_property
    def allowed(self) -> Bools:
        return np.isfinite(self.work)

    @cached_property
    def finite_work(self) -> Floats:
        """The workload with 0 in barred cells, for sums in which infinity would give NaN."""
        return np.where(self.allowed, self.work, 0.0)

    @cached_property
    def one_each(self) -> bool:
        """Whether nobody can end up with two tasks."""
        return bool(self.most.max() <= 1 or self.tasks == 1)

    @cached_property
    def counts_bind(self) -> bool:
        """Whether some way to hand out the tasks breaks a limit on task counts."""
        return bool(self.least.any() or (self.most < self.allowed.sum(axis=1)).any())

    @cached_property
    def room_binds(self) -> bool:
        """Whether some way to hand out the tasks breaks a limit on load."""
        return bool((self.finite_work.sum(axis=1) > self.room).any())

    @cached_property
    def same_total(self) -> bool:
        """Whether each task costs the same whoever does it, as in a task list."""
        return bool((self.work.min(axis=0) == self.finite_work.max(axis=0)).all())

    @cached_property
    def grid(self) -> float:
        """The largest step that divides every workload, or 0 where there is none."""
        return grid_of(self.work[self.allowed])

    @cached_property
    def load_grid(self) -> float:
        """The largest step that divides every possible load, or 0 where there is none."""
        return self.grid and grid_of(np.append(self.grid / self.share, self.existing / self.share))

    @cached_property
    def typical(self) -> float:
        """The size of an ordinary task in good hands. Never 0."""
        for sizes in (self.work.min(axis=0), self.finite_work):
            if (sizes > 0).any():
                return float(np.median(sizes[sizes > 0]))
        return 1.0

    def task_work(self, owner: Ints) -> Floats:
        return self.work[owner, np.arange(self.tasks)]

    def assigned(self, owner: Ints) -> Floats:
        """Each person's assigned workload."""
        return sums(owner, self.task_work(owner), self.people)

    def loads(self, assigned: Floats) -> Floats:
        return (self.existing + assigned) / self.share

    def per_person(self, owners: Ints) -> tuple[Floats, Ints]:
        """For many plans at once, one to a row: each person's assigned workload and task count."""
        slots = (owners + self.people * np.arange(len(owners))[:, None]).ravel()
        size = len(owners) * self.people
        work = self.work[owners, np.arange(self.tasks)].ravel()
        assigned = sums(slots, work, size)
        counts = np.bincount(slots, minlength=size)
        return assigned.reshape(-1, self.people), counts.reshape(-1, self.people)

    def breaches(self, assigned: Floats, counts: Ints) -> Floats:
        """How far plans are from the limits, in tasks, along the last axis. 0 = within them."""
        over = np.maximum(assigned - self.room, 0) / self.typical if self.room_binds else 0.0
        return (over + np.maximum(np.maximum(counts - self.most, self.least - counts), 0)).sum(-1)

    def restricted(self, keep: Bools) -> "Model":
        """The same model with only the cells in `keep`."""
        return replace(self, work=np.where(keep, self.work, np.inf))

    def under_peak(self, peak: float) -> "Model":
        """The same model with no load above `peak`."""
        room = np.minimum(self.room, peak * self.share * (1 + ROUNDING) - self.existing)
        return replace(self, room=room).restricted(self.work <= room[:, None])

    def at_most(self, total: float) -> float:
        """The tightest cap that admits every total up to `total`."""
        cap = total * (1 + ROUNDING)
        if self.grid and cap < 1e13 * self.grid:
            cap = math.floor(cap / self.grid) * self.grid * (1 + ROUNDING)
        return cap

    def below(self, total: float) -> float:
        """The cap that admits exactly the totals below `total`."""
        return self.at_most(total - max(self.grid / 2, 1e-12 * total, 1e-300))


def build_model(problem: Problem) -> Model:
    """Drop the people who are away, and turn pins and per-cell limits into barred cells."""
    share = shares(problem)
    rows = np.flatnonzero(share)
    tasks = len(problem.tasks)
    room = problem.max_load * (1 + ROUNDING) - problem.existing
    allowed = (problem.workload <= room[:, None]) & (problem.max_tasks[:, None] > 0)
    if pinned := problem.pinned:
        row_of = {person: i for i, person in enumerate(problem.people)}
        holder = np.array([row_of.get(pinned.get(task, ""), -1) for task in problem.tasks])
        allowed &= (holder < 0) | (holder == np.arange(len(share))[:, None])
    return Model(
        work=np.where(allowed, problem.workload, np.inf)[rows],
        share=share[rows],
        existing=(problem.existing + problem.carried)[rows],
        least=problem.min_tasks[rows].astype(np.intp),
        most=np.minimum(problem.max_tasks[rows], tasks).astype(np.intp),
        room=room[rows],
        rows=rows,
    )


def grid_of(values: Floats) -> float:
    """The largest step that divides all `values`: whole numbers, decimals or minutes. Else 0."""
    for scale in (1, 100, 9_000, 9_000_000):
        # The first few values rule out most scales without a pass over the whole matrix.
        for part in (values[:16], values):
            steps = part * scale
            whole = np.rint(steps)
            if not ((np.abs(steps - whole) <= 1e-15 * steps) & (steps < 1e13)).all():
                break
        else:
            return float(np.gcd.reduce(whole.astype(np.int64))) / scale
    return 0.0
