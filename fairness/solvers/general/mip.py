"""The model as a mixed-integer program (MIP) for HiGHS.

HiGHS decides to about 1e-7, and errs both ways at a tight limit. So it is only ever asked about a
looser problem: every limit on a workload or a value has slack, and unfairness enters through
tangents, which understate it. What it finds is judged exactly and then cut off. Only when nothing
is left is that a proof.
"""

import math
from typing import Any

import numpy as np
from scipy import sparse

from fairness.model.compiled import Limit
from fairness.model.plan import mean_of
from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.caps import Cap
from fairness.solvers.clock import Clock
from fairness.solvers.general.relaxation import Relaxation
from fairness.solvers.grid import grid_of
from fairness.solvers.highs import PROOF_ONLY, Constraints, optimise
from fairness.solvers.search import Search

# The slack on a limit, as a share of the numbers in its row: a hundred times HiGHS's tolerance.
SLACK = 1e-5
# Beyond this ratio of workload to the differences that matter, its verdicts are not used at all.
WIDEST_RANGE = 1e5
TANGENTS = 21


class Mip:
    """Columns: a 0/1 for each cell; each person's gap from the level; its square; the level.

    The last three come again for each measure, where the objective is unfairness.
    """

    def __init__(
        self, search: Search, guide: Relaxation | None, cells: Bools, clock: Clock
    ) -> None:
        model = search.model
        self._search, self._guide, self._cells = search, guide, cells
        self._clock = clock.part(1, most=1.5 * clock.patience)
        self._person, self._task = np.nonzero(cells)
        self._work = model.cells[cells]
        self._tried: list[Ints] = [search.best.owner] if search.best else []
        self.finished = False
        self._measures = model.measures if search.objective.figure == "unfairness" else None
        self._parts = 1 + (len(self._measures.weights) if self._measures else 0)
        self._width = len(self._work) + self._parts * (2 * model.people + 1)
        # The unit is the size of the differences that matter.
        self._unit = model.typical
        best = search.best
        if (
            search.objective.figure == "unfairness"
            and best
            and best.unfairness > best.unfairness_tolerance
        ):
            self._unit = min(self._unit, math.sqrt(best.unfairness / model.full_timers))
        largest = np.where(cells, model.cells, 0).max(axis=1)[: model.people]
        carried = 0.0
        if self._measures:
            largest = np.maximum(largest, self._measures.scaled.max())
            carried = float((self._measures.scaled_carried / model.share).max())
        spread = np.ptp(model.cells[model.usable]) or math.inf
        highest = max(model.loads(largest).max(), carried)
        self.trusted = bool(highest <= WIDEST_RANGE * min(self._unit, spread / 10))
        self._slack = SLACK * max(1.0, float(largest.max()) / self._unit)

    def solve(self, cutoff: float, cap: float, moves: float, figure: str = "") -> float:
        """Offer the plan of least `figure` within the three limits. By default, of least value.

        With the figure "none", any plan will do. HiGHS finds one soonest without its presolve.

        Returns a bound on that figure, over the plans that have not been offered before.
        """
        search, model, unit = self._search, self._search.model, self._unit
        people, size, aimed = model.people, len(self._work), search.objective.figure
        value_unit = {"unfairness": unit * unit, "moves": model.move_unit, "left": 1.0}.get(
            aimed, unit
        )
        total = self._of_cells(model.finite_cells / unit)
        value = self._of_cells(model.costs(search.objective) / value_unit)
        if aimed == "unfairness":
            value[size:].reshape(self._parts, -1)[:, people:-1] = model.share
        value[-1] = aimed == "peak"
        ranges = self._gap_ranges(cutoff)
        rows = self._rules(cutoff)
        for part, (low, high) in enumerate(ranges if aimed == "unfairness" else ()):
            rows += self._tangents(part, low, high)
        for row, limit in ((total, cap / unit), (value, cutoff / value_unit)):
            if limit < math.inf:
                rows.append(Constraints(row[None], high=limit + self._margin(limit)))
        moved = Cap(model.moved, moves, model.move_unit)
        rows += map(self._cap_rule, [moved] if moves < model.move_range[1] else [])
        costs = {
            "total": (total, unit),
            "moves": (self._of_cells(moved.cells / moved.unit), moved.unit),
            "none": (0 * total, 1.0),
        }
        lowest = [np.pad(low, (0, people + 1)) for low, _ in ranges]
        highest = [np.pad(high, (0, people + 1), constant_values=np.inf) for _, high in ranges]
        cost, scale = costs.get(figure, (value, value_unit))
        # "No plan at all" becomes an error message, so it is confirmed without presolve.
        for presolve in ("off",) if figure == "none" else ("on", "off"):
            found = optimise(
                cost,
                rows,
                self._clock,
                whole=size,
                low=np.concatenate([np.zeros(size), *lowest]),
                high=np.concatenate([np.ones(size), *highest]),
                presolve=presolve,
                **PROOF_ONLY if aimed == "unfairness" and search.best else {},
            )
            if found.x is not None or self._clock.out() or (search.best and found.finished):
                break
        self.finished = found.finished
        if found.x is not None:
            chosen = found.x[:size] > 0.5
            owner = np.zeros(model.tasks, dtype=np.intp)
            owner[self._task[chosen]] = self._person[chosen]
            search.offer(owner)
            self._tried.append(owner)
        if not math.isfinite(found.bound):
            return found.bound
        return (found.bound - self._margin(found.bound)) * scale

    def _margin(self, limit: float) -> float:
        return self._search.model.people * self._slack + SLACK / 10 * abs(limit)

    def _of_cells(self, cells: Any) -> Floats:
        """A row with these values for the cells, and 0 in the other columns."""
        return np.pad(cells[self._cells].astype(float), (0, self._width - len(self._work)))

    def _cap_rule(self, cap: Cap) -> Constraints:
        """Whole sums need slack only where one step is too small a part of them."""
        most = cap.most / cap.unit
        slack = self._margin(most) if cap.cells.max() > WIDEST_RANGE / 100 else 0.0
        return Constraints(self._of_cells(cap.cells / cap.unit)[None], high=most + slack)

    def _gap_ranges(self, cutoff: float) -> list[tuple[Floats, Floats]]:
        """Limits on the gaps: the workload's, and then each measure's."""
        widest = np.sqrt(max(cutoff, 0) / self._search.model.share) * 1.01 / self._unit
        widest += 10 * self._slack
        return [self._gap_range(cutoff), *((-widest, widest) for _ in range(1, self._parts))]

    def _gap_range(self, cutoff: float) -> tuple[Floats, Floats]:
        """Limits on load − level, where the level is the mean load or the peak."""
        people, figure = self._search.model.people, self._search.objective.figure
        if figure != "unfairness":
            return np.full(people, -np.inf), np.full(people, 0.0 if figure == "peak" else np.inf)
        share = self._search.model.share
        assert self._guide is not None
        widest = np.sqrt(max(cutoff, 0) / share) * 1.01
        reach = np.sqrt(max(cutoff - self._guide.bound, 0) / share) * 1.01
        low = np.maximum(self._guide.offsets - reach, -widest) / self._unit
        high = np.minimum(self._guide.offsets + reach, widest) / self._unit
        return low - 10 * self._slack, np.maximum(low, high) + 10 * self._slack

    def _by(self, keys: Any, values: Any, rows: int) -> sparse.csr_array:
        """Rows that sum `values` over the cells with each key."""
        size = len(self._work)
        keys, values = np.broadcast_to(keys, size), np.broadcast_to(values, size).astype(float)
        used = np.flatnonzero((keys < rows) & (values != 0))
        shape = rows, self._width
        return sparse.csr_array((values[used], (keys[used], used)), shape=shape)

    def _rules(self, cutoff: float) -> list[Constraints]:
        model, unit, people = self._search.model, self._unit, self._search.model.people
        work = self._by(self._person, self._work / unit, people)
        rules = [
            Constraints(self._by(self._task, 1, model.tasks), 1, 1),
            *self._count_rules(),
            *map(self._limit_rule, model.limits),
            *map(self._cap_rule, model.other_caps),
        ]
        peak = self._search.objective.figure == "peak"
        room = np.minimum(model.room, cutoff * model.share - model.existing if peak else np.inf)
        if model.room_binds or peak:
            # As plain limits on the grid, HiGHS recognises these rows as knapsacks.
            steps = (
                np.floor(room / model.grid * (1 + 1e-12) + 1e-9) * model.grid
                if model.grid
                else room
            )
            rules.append(Constraints(work, high=steps / unit + people * self._slack))
        if peak or self._search.objective.figure == "unfairness":
            rules.append(self._gap_rule(0, self._work, model.existing))
        if measures := self._measures:
            for part, amounts in enumerate(measures.scaled[:, self._task]):
                rules.append(self._gap_rule(part + 1, amounts, measures.scaled_carried[part]))
        for owner in self._tried:
            # A plan that has been judged is barred, and so is any of its lists that is overfull.
            chosen = owner[self._task] == self._person
            rules.append(Constraints(self._by(0, chosen, 1), high=model.tasks - 1))
            for person in np.flatnonzero(model.assigned(owner) > room):
                theirs = self._by(0, chosen & (self._person == person), 1)
                rules.append(Constraints(theirs, high=(owner == person).sum() - 1))
        return rules

    def _gap_rule(self, part: int, amounts: Floats, before: Floats) -> Constraints:
        """share × (level + gap) = before + assigned."""
        share, unit = self._search.model.share, self._unit
        level = self._row(part, sparse.diags_array(share), level=share[:, None])
        assigned = self._by(self._person, amounts / unit, len(share))
        return Constraints(level - assigned, before / unit, before / unit)

    def _count_rules(self) -> list[Constraints]:
        """The rules on numbers of tasks. These are whole, and need no slack."""
        model, rules = self._search.model, []
        size, placed = model.size[self._task], self._person < model.people
        counts = self._by(self._person, size, model.people)
        if model.counts_bind:
            rules.append(Constraints(counts, model.least, model.most))
        if model.counts_vary:
            # Within less than one of a share: by half the least that a share can be off a whole.
            part = model.share / model.share.sum()
            quotas = np.outer(part, np.arange(len(model.column) + 1))
            off = np.abs(quotas - np.rint(quotas))
            most = 1 - off[off > 1e-9].min(initial=1) / 2
            shared = sparse.csr_array(part[:, None]) @ self._by(0, size * placed, 1)
            rules.append(Constraints(counts - shared, -most, most))
        for rank in np.flatnonzero(model.most_left < np.inf):
            left = model.ranks[rank, self._task] * ~placed
            rules.append(Constraints(self._by(0, left, 1), high=model.most_left[rank]))
        if len(model.groups):
            group, cell = (sparse.csr_array(model.groups)[:, self._task] * placed).nonzero()
            places = group * model.people + self._person[cell], cell
            shape = len(model.groups) * model.people, counts.shape[1]
            seats = sparse.csr_array((np.ones(len(cell)), places), shape=shape)
            rules.append(Constraints(seats[np.diff(seats.indptr) > 1], high=1))
        return rules

    def _limit_rule(self, limit: Limit) -> Constraints:
        """One of the model's `limits`, in units of its largest weight, with slack."""
        people = self._search.model.people
        weight = np.pad(limit.weight, ((0, 1), (0, 0)))[self._person, self._task]
        least, most, unit = limit.least, limit.most, weight.max(initial=0) or 1.0
        if grid := grid_of(weight):
            least = np.ceil(least / grid * (1 - 1e-12) - 1e-9) * grid
            most = np.floor(most / grid * (1 + 1e-12) + 1e-9) * grid
        sums = self._by(self._person, weight / unit, people)
        return Constraints(sums, least / unit - people * SLACK, most / unit + people * SLACK)

    def _tangents(self, part: int, low: Floats, high: Floats) -> list[Constraints]:
        """The gaps' mean is 0, and each square lies above the tangents at chosen points."""
        model = self._search.model
        rules = [Constraints(self._row(part, model.share[None]), 0, 0)]
        points = []
        if np.isfinite(low).all():
            # Good plans lie near the middle of the range, so the points are densest there.
            along = np.linspace(-1, 1, TANGENTS)
            points = [(low + high + at * abs(at) * (high - low)) / 2 for at in along]
        for owner in self._tried:
            loads = model.loads(model.assigned(owner))
            if self._measures and part:
                loads = self._measures.gaps(owner[None])[part - 1, 0, :-1]
            points.append((loads - mean_of(loads, model.share)) / self._unit)
        each = sparse.eye_array(model.people)
        for at in points:
            rules.append(Constraints(self._row(part, sparse.diags_array(-2 * at), each), -at * at))
        return rules

    def _row(
        self, part: int, gaps: Any, squares: Any = None, level: Any = None
    ) -> sparse.csr_array:
        """Rows over the columns of one part: 0 for the workload, and then the measures."""
        rows, people = gaps.shape
        before = len(self._work) + part * (2 * people + 1)
        blocks = [(rows, before), gaps, (rows, people) if squares is None else squares]
        blocks += [
            (rows, 1) if level is None else level,
            (rows, self._width - before - 2 * people - 1),
        ]
        return sparse.hstack([sparse.csr_array(block) for block in blocks], format="csr")
