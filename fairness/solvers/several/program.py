"""Mixed-integer programs for HiGHS: find a better plan, or prove that none exists.

The relaxation's reduced costs rule out most cells beforehand. Unfairness enters through tangents
to each (load − mean)², which only ever understate it, so "no solution" remains a proof.
"""

import math
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.clock import Clock
from fairness.solvers.search import Search
from fairness.solvers.several.relaxation import Relaxation

# HiGHS works to about 1e-7. Where values have no grid, a proof holds to this share of the value.
PRECISION = 1e-6
# Beyond this ratio of workload to the differences that matter, its verdicts are not trusted.
WIDEST_RANGE = 1e5
NODES_PER_SECOND = 600
TANGENTS = 21


def close_gap(search: Search, guide: Relaxation, cells: Bools, whole: bool, clock: Clock) -> bool:
    """Look for better plans among `cells`. With `whole`, no better plan uses any other cell.

    Returns whether HiGHS got through them.
    """
    program = _Program(search, guide, cells, clock)
    for _ in range(12):
        if search.proven or clock.out():
            break
        value = search.value
        cutoff = min(search.cutoff, value * (1 - PRECISION))
        bound = program.solve(cutoff, search.aim.cap, for_total=False)
        if whole and program.trusted:
            search.raise_bound(value if bound >= cutoff else bound)
            if bound >= search.value * (1 - PRECISION) or (bound >= cutoff and not search.best):
                search.raise_bound(search.value)
        if bound >= min(cutoff, search.cutoff) or not program.finished:
            break
    return program.finished


def settle_ties(search: Search, guide: Relaxation, cells: Bools, clock: Clock) -> None:
    """Look among `cells` for a plan with the best value and a smaller total."""
    program = _Program(search, guide, cells, clock)
    for _ in range(12):
        if (best := search.best) is None or clock.out():
            return
        cap = min(search.model.below(best.total), best.total * (1 - PRECISION))
        bound = program.solve(best.value + best.noise, cap, for_total=True)
        if not program.finished:
            return
        if bound > cap or (search.best and bound >= search.best.total * (1 - PRECISION)):
            search.ties_settled = program.trusted
            return


class _Program:
    """Columns: a 0/1 for each cell; each person's gap from the level; its square; the level."""

    def __init__(self, search: Search, guide: Relaxation, cells: Bools, clock: Clock) -> None:
        model = search.model
        self._search, self._guide = search, guide
        self._clock = clock.part(1, most=1.5 * clock.patience)
        self._person, self._task = np.nonzero(cells)
        self._work = model.work[cells]
        self._tried: list[Ints] = []
        self._nodes = int(NODES_PER_SECOND * clock.patience) + 1
        self.finished = False
        # The unit is the size of the differences that matter.
        self._unit = model.typical
        best = search.best
        if search.aim.figure == "unfairness" and best and best.unfairness > best.blur:
            self._unit = min(self._unit, math.sqrt(best.unfairness / model.people))
        largest = model.loads(np.where(cells, model.work, 0).max(axis=1)).max()
        spread = np.ptp(model.work[model.allowed]) or math.inf
        self.trusted = bool(largest <= WIDEST_RANGE * min(self._unit, spread / 10))

    def solve(self, cutoff: float, cap: float, *, for_total: bool) -> float:
        """Offer the best plan with value ≤ cutoff and total ≤ cap. Returns a bound on it."""
        search, model, unit = self._search, self._search.model, self._unit
        people, size = model.people, len(self._work)
        squared = search.aim.figure == "unfairness"
        value_unit = unit * unit if squared else unit
        total = np.concatenate([self._work / unit, np.zeros(2 * people + 1)])
        value = (
            total
            * {"unfairness": search.aim.weight / unit, "total": 1, "peak": 0}[search.aim.figure]
        )
        if squared:
            value[size + people : -1] = 1
        elif search.aim.figure == "peak":
            value[-1] = 1
        low, high = self._gap_range(cutoff)
        rows = self._rules(cutoff) + (self._tangents(low, high) if squared else [])
        rows += [
            LinearConstraint(total, ub=cap / unit),
            LinearConstraint(value, ub=cutoff / value_unit),
        ]
        lowest = np.concatenate([np.zeros(size), low, np.zeros(people + 1)])
        highest = np.concatenate([np.ones(size), high, np.full(people + 1, np.inf)])
        # HiGHS's presolve now and then ends in a "solve error", which a second try avoids.
        for presolve in (True, False):
            limits = {"time_limit": self._clock.left(), "node_limit": self._nodes}
            found = milp(
                total if for_total else value,
                constraints=rows,
                integrality=np.arange(len(total)) < size,
                bounds=Bounds(lowest, highest),
                options={"mip_rel_gap": 0, "presolve": presolve, **limits},
            )
            if "Solve error" not in found.message:
                break
        self._nodes -= found.get("mip_node_count") or 0
        self.finished = found.status == 0 and self._nodes > 0
        if found.status == 2 and "nfeasible" in found.message:
            self.finished = True
            return math.inf
        if found.x is not None:
            chosen = found.x[:size] > 0.5
            owner = np.zeros(model.tasks, dtype=np.intp)
            owner[self._task[chosen]] = self._person[chosen]
            search.offer(owner)
            self._tried.append(owner)
        bound = found.get("mip_dual_bound")
        if bound is None or not math.isfinite(bound):
            return 0.0
        return float(bound - (0 if found.status == 0 else PRECISION * abs(bound))) * (
            unit if for_total else value_unit
        )

    def _gap_range(self, cutoff: float) -> tuple[Floats, Floats]:
        """Limits on load − level, where the level is the mean load or the peak."""
        people, figure = self._search.model.people, self._search.aim.figure
        if figure != "unfairness":
            return np.full(people, -np.inf), np.full(people, 0.0 if figure == "peak" else np.inf)
        widest = math.sqrt(max(cutoff, 0)) * 1.01
        reach = math.sqrt(max(cutoff - self._guide.bound, 0)) * 1.01
        low = np.maximum(self._guide.offsets - reach, -widest) / self._unit
        high = np.minimum(self._guide.offsets + reach, widest) / self._unit
        return low, np.maximum(low, high)

    def _rules(self, cutoff: float) -> list[LinearConstraint]:
        model, unit = self._search.model, self._unit
        people, size = model.people, len(self._work)

        def by(keys: Ints, values: Any, rows: int) -> sparse.csr_array:
            entries = np.broadcast_to(values, size).astype(float), (keys, np.arange(size))
            return sparse.csr_array(entries, shape=(rows, size + 2 * people + 1))

        work = by(self._person, self._work / unit, people)
        rules = [LinearConstraint(by(self._task, 1, model.tasks), 1, 1)]
        if model.counts_bind:
            rules.append(LinearConstraint(by(self._person, 1, people), model.least, model.most))
        peak = self._search.aim.figure == "peak"
        if model.room_binds or peak:
            # As plain limits on the grid, HiGHS recognises these rows as knapsacks.
            room = np.minimum(model.room, cutoff * model.share - model.existing if peak else np.inf)
            if model.grid:
                room = np.floor(room / model.grid + 1e-9) * model.grid
            rules.append(LinearConstraint(work, ub=room / unit))
        if self._search.aim.figure != "total":
            level = self._row(sparse.diags_array(model.share), level=model.share[:, None])
            rules.append(
                LinearConstraint(level - work, model.existing / unit, model.existing / unit)
            )
        # A plan that has been judged need not come back, however close it is to a limit.
        for owner in self._tried:
            same = by(np.zeros(size, dtype=np.intp), owner[self._task] == self._person, 1)
            rules.append(LinearConstraint(same, ub=model.tasks - 1))
        return rules

    def _tangents(self, low: Floats, high: Floats) -> list[LinearConstraint]:
        """The gaps sum to 0, and each square lies above the tangents at chosen points."""
        model, best = self._search.model, self._search.best
        rules = [LinearConstraint(self._row(np.ones((1, model.people))), 0, 0)]
        points = []
        if np.isfinite(low).all():
            # Good plans lie near the middle of the range, so the points are densest there.
            along = np.linspace(-1, 1, TANGENTS)
            points = [(low + high + at * abs(at) * (high - low)) / 2 for at in along]
        for owner in self._tried + ([best.owner] if best else []):
            loads = model.loads(model.assigned(owner))
            points.append((loads - loads.mean()) / self._unit)
        each = sparse.eye_array(model.people)
        for at in points:
            rules.append(LinearConstraint(self._row(sparse.diags_array(-2 * at), each), -at * at))
        return rules

    def _row(self, gaps: Any, squares: Any = None, level: Any = None) -> sparse.csr_array:
        """Rows over the columns that follow the cells."""
        rows, people = gaps.shape
        blocks = [(rows, len(self._work)), gaps, (rows, people) if squares is None else squares]
        blocks.append((rows, 1) if level is None else level)
        return sparse.hstack([sparse.csr_array(block) for block in blocks], format="csr")
