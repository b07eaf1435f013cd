"""A problem as the solvers see it: arrays over the people present.

    model = building.build_model(problem, settings)  # reads the settings' rules
    scores = scoring.score(model, owners)            # many plans at once, one to a row
    plan = model.plan(owner)

An `owner` array gives each column's row. A column is a task, or a whole `together` group. With
`partial` there is one more row, `model.people`, for what is left out.

`goals.Solver(problem, settings)` builds the model too. It raises on a clash and settles how many
tasks of each rank are left out, and its `valid_plan()` is an owner array that keeps every rule.
"""

import math
from dataclasses import dataclass, replace
from enum import Flag, auto
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from fairness.model.checks import ROUNDING
from fairness.model.compiled import BarredCells, Limit, Rules, TaskGroups
from fairness.model.plan import NOBODY, Plan, make_plan, owners, sums
from fairness.model.problem import Bools, Floats, Ints, Problem
from fairness.solvers.caps import Cap
from fairness.solvers.grid import common_step, grid_of, unfairness_step
from fairness.solvers.measures import Measures
from fairness.solvers.objective import Objective
from fairness.solvers.preferences.scores import Preferences


class Feature(Flag):
    """What a model can ask of a method, beyond barred cells."""

    TASK_COUNTS = auto()
    MAX_LOAD = auto()
    OTHER_LIMITS = auto()
    JOINED_TASKS = auto()
    GROUPS = auto()
    MAX_MOVES = auto()
    OTHER_CAPS = auto()
    PARTIAL = auto()
    MEASURES = auto()


@dataclass(frozen=True, eq=False)
class Model:
    """Rows are the people present, and then, with `partial`, nobody.

    cells: the workload; infinite wherever a rule bars the pair.
    moved: the moves that each cell makes.
    least, most: limits on each person's number of tasks.
    even: the shares for even counts, where the limits depend on how many tasks are placed.
    room: the workload that each person may be assigned.
    limits: all other limits on a person's sum, with weights for people × columns.
    size: the number of tasks in each column.
    groups: groups × columns. Nobody gets two columns of one group.
    ranks: ranks × columns, counting tasks. At most `most_left` of each rank are left out.
    rows, column: each person's row in the problem, and each task's column here.
    move_unit, other_cap: what a move typically counts for, and a cap on one more sum. These are for
        `preferences/method.py`, which puts regret in the place of the moves.
    """

    problem: Problem
    cells: Floats
    moved: Ints
    share: Floats
    existing: Floats
    least: Ints
    most: Ints
    even: Floats | None
    room: Floats
    limits: tuple[Limit, ...]
    size: Ints
    groups: Bools
    ranks: Ints
    most_left: Floats
    max_moves: float
    rows: Ints
    column: Ints
    measures: Measures | None = None
    preferences: Preferences | None = None
    move_unit: float = 1.0
    other_cap: Cap | None = None

    @property
    def people(self) -> int:
        return len(self.share)

    @cached_property
    def full_timers(self) -> float:
        """The size of the team in full-time people: the sum of the shares."""
        return float(self.share.sum())

    @cached_property
    def equal_shares(self) -> bool:
        return bool((self.share == 1).all())

    @property
    def tasks(self) -> int:
        return self.cells.shape[1]

    @property
    def partial(self) -> bool:
        return len(self.cells) > self.people

    @property
    def work(self) -> Floats:
        """The people's rows of `cells`."""
        return self.cells[: self.people]

    @cached_property
    def usable(self) -> Bools:
        return np.isfinite(self.cells)

    @property
    def allowed(self) -> Bools:
        """The people's rows of `usable`."""
        return self.usable[: self.people]

    @cached_property
    def finite_cells(self) -> Floats:
        """The workload with 0 in barred cells, for sums in which infinity would give NaN."""
        return np.where(self.usable, self.cells, 0.0)

    @property
    def finite_work(self) -> Floats:
        return self.finite_cells[: self.people]

    @cached_property
    def features(self) -> Feature:
        """Those that some plan could run into."""
        present = {
            Feature.TASK_COUNTS: self.counts_bind,
            Feature.MAX_LOAD: self.room_binds,
            Feature.OTHER_LIMITS: bool(self.limits),
            Feature.JOINED_TASKS: self.tasks < len(self.column),
            Feature.GROUPS: len(self.groups) > 0,
            Feature.MAX_MOVES: self.moves_bind,
            Feature.OTHER_CAPS: bool(self.other_caps),
            Feature.PARTIAL: self.partial,
            Feature.MEASURES: self.measures is not None,
        }
        return Feature(sum(feature.value for feature, there in present.items() if there))

    @cached_property
    def one_each(self) -> bool:
        """Whether nobody can end up with two tasks."""
        return bool(self.most.max() <= 1 or len(self.column) == 1)

    @cached_property
    def counts_bind(self) -> bool:
        """Whether some way to hand out the tasks breaks a limit on task counts."""
        tight = self.least.any() or (self.most < self.allowed @ self.size).any()
        return bool(tight or self.counts_vary)

    @property
    def counts_vary(self) -> bool:
        """Whether the limits on counts are yet to follow from the number of tasks placed."""
        return self.partial and self.even is not None

    @cached_property
    def room_binds(self) -> bool:
        """Whether some way to hand out the tasks breaks a limit on load."""
        return bool((self.finite_work.sum(axis=1) > self.room).any())

    @cached_property
    def least_work(self) -> Floats:
        """The workload that each person must be assigned, by the `limits` that weigh workload."""
        work = self.finite_work
        floors = [x.least for x in self.limits if np.array_equal(x.weight * self.allowed, work)]
        return np.max([np.zeros(self.people), *floors], axis=0)

    @cached_property
    def move_range(self) -> tuple[int, int]:
        """No plan makes fewer moves than the first number, or more than the second."""
        return Cap(self.moved, math.inf).span(self.usable) if self.moved.any() else (0, 0)

    @property
    def moves_bind(self) -> bool:
        return self.max_moves < self.move_range[1]

    @cached_property
    def other_caps(self) -> list[Cap]:
        """The caps that some plan could break, apart from the one on moves."""
        cap = self.preferences.regret if self.preferences else self.other_cap
        return [cap] if cap and cap.most < math.inf and cap.most < cap.span(self.usable)[1] else []

    @cached_property
    def caps(self) -> list[Cap]:
        """All the caps that some plan could break."""
        moves = [Cap(self.moved, self.max_moves, self.move_unit)] if self.moves_bind else []
        return moves + self.other_caps

    @cached_property
    def task_list(self) -> bool:
        """Whether each task costs the same whoever does it."""
        return bool((self.work.min(axis=0) >= self.finite_work.max(axis=0)).all())

    @cached_property
    def same_total(self) -> bool:
        """Whether, besides, there is no choice of what to leave out."""
        return bool((self.cells.min(axis=0) == self.finite_cells.max(axis=0)).all())

    @cached_property
    def total_range(self) -> tuple[float, float]:
        """Bounds on the total: as if the largest tasks were left out, and as if the smallest."""
        ends = np.array([self.work.min(axis=0), self.finite_work.max(axis=0)])
        ends[0, ends[0] == np.inf] = 0
        least, most = ends.sum(axis=1)
        spare = self.usable[-1] & self.allowed.any(axis=0)
        waiting = self.most_left - self.ranks @ ~self.allowed.any(axis=0)
        for rank, left in zip(self.ranks * spare, waiting.clip(0), strict=True):
            cheap, costly = np.sort((ends / self.size).repeat(rank, axis=1))
            least -= cheap[::-1][: int(min(left, len(cheap)))].sum()
            most -= costly[: int(left)].sum() if left < np.inf else 0
        rounding = 1e-14 * ends[1].sum() * self.partial
        return max(0.0, float(least - rounding)), float(min(most + rounding, self.room.sum()))

    @cached_property
    def conflicts(self) -> Bools:
        """Columns × columns: the pairs that must go to different people."""
        groups = csr_array(self.groups)
        pairs = (groups.T @ groups).toarray()
        np.fill_diagonal(pairs, False)
        return pairs

    @cached_property
    def grid(self) -> float:
        """The largest step that divides every workload, or 0 where there is none."""
        return grid_of(self.work[self.allowed])

    @cached_property
    def unfairness_grid(self) -> float:
        """A step that divides every possible unfairness, or 0 where there is none."""
        step = unfairness_step(self.grid, self.existing, self.share)
        return common_step([step, *self.measures.steps()]) if self.measures else step

    @cached_property
    def typical(self) -> float:
        """The size of an ordinary task in good hands. Never 0."""
        for sizes in (self.work.min(axis=0), self.finite_work):
            if (real := (sizes > 0) & (sizes < np.inf)).any():
                return float(np.median(sizes[real]))
        return 1.0

    def costs(self, objective: Objective) -> Floats:
        """What each cell adds to the part of an objective's value that is a sum over cells."""
        if objective.figure == "moves":
            return self.moved.astype(float)
        if objective.figure == "left":
            return np.vstack([np.zeros(self.work.shape), self.ranks[objective.rank]])
        return self.finite_cells * (1.0 if objective.figure == "total" else objective.weight)

    def task_work(self, owner: Ints) -> Floats:
        return self.cells[owner, np.arange(self.tasks)]

    def moves(self, owner: Ints) -> Ints:
        """The moves of one plan, or of one to a row."""
        return self.moved[owner, np.arange(self.tasks)].sum(axis=-1)

    def left(self, owner: Ints) -> Ints:
        """The tasks left out by rank, of one plan or of one to a row."""
        return (owner == self.people) @ self.ranks.T

    def assigned(self, owner: Ints) -> Floats:
        """Each person's assigned workload."""
        return sums(owner, self.task_work(owner), self.people)[: self.people]

    def loads(self, assigned: Floats) -> Floats:
        return (self.existing + assigned) / self.share

    def mean_load(self, total: float) -> float:
        """The mean load of every plan with this total."""
        return (total + float(self.existing.sum())) / self.full_timers

    def count_limits(self, placed: Ints) -> tuple[Ints, Ints]:
        """`least` and `most` for plans that place so many tasks."""
        if not self.counts_vary:
            return self.least, self.most
        least, most = self.count_limit.bounds(placed)
        return least.astype(np.intp), most.astype(np.intp)

    @cached_property
    def count_limit(self) -> Limit:
        sizes, least, most = (part.astype(float) for part in (self.size, self.least, self.most))
        even = self.even if self.counts_vary else None
        return Limit("tasks", sizes, least, most, np.zeros(self.people), "task", even)

    @cached_property
    def room_limit(self) -> Limit:
        none = np.zeros(self.people)
        return Limit("room", self.finite_work, none, self.room, none, rounding=0.0)

    @cached_property
    def rules(self) -> Rules:
        """The rules that some plan could break, in the model's own rows and columns."""
        limits = [self.room_limit] if self.room_binds else []
        if self.counts_bind:
            limits.append(self.count_limit)
        barred = () if self.usable.all() else (BarredCells("barred", ~self.usable),)
        members = tuple(tuple(np.flatnonzero(group).tolist()) for group in self.groups)
        groups = (TaskGroups("groups", (), members),) if members else ()
        return Rules(self.people, barred, groups, (*limits, *self.limits))

    def plan(
        self, owner: Ints, proven: bool = False, bound: float = 0.0, settled: bool = False
    ) -> Plan:
        rows = np.append(self.rows, NOBODY)[owner[self.column]]
        return make_plan(self.problem, rows, proven=proven, bound=bound, settled=settled)

    def owner(self, plan: Plan) -> Ints:
        """The owner array of a plan that keeps the rules."""
        place = np.full(len(self.problem.people) + 1, self.people)
        place[self.rows] = np.arange(self.people)
        owner = np.empty(self.tasks, dtype=np.intp)
        owner[self.column] = place[owners(plan)]
        return owner

    def restricted(self, keep: Bools) -> "Model":
        """The same model with only the cells in `keep`, which may lack nobody's row."""
        cells = self.cells.copy()
        cells[: len(keep)][~keep] = np.inf
        return replace(self, cells=cells)

    def at_most(self, total: float) -> float:
        """The tightest cap that admits every total up to `total`."""
        cap = total * (1 + ROUNDING)
        if self.grid and cap < 1e13 * self.grid:
            cap = math.floor(cap / self.grid) * self.grid * (1 + ROUNDING)
        return cap

    def below(self, total: float) -> float:
        """The cap that admits exactly the totals below `total`."""
        return self.at_most(total - max(self.grid / 2, 1e-12 * total, 1e-300))
