"""Mixed-integer programs for HiGHS: find a better plan, or prove that none exists.

HiGHS decides to about 1e-7, and errs both ways at a tight limit. So it is only ever asked about a
looser problem: every limit on a workload or a value has slack, and unfairness enters through
tangents, which understate it. What it finds is judged exactly and then cut off. Only when nothing
is left is that a proof.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from fairness.model.plan import mean_of
from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.clock import Clock
from fairness.solvers.highs import PROOF_ONLY, Rows, optimise
from fairness.solvers.search import Search
from fairness.solvers.several.relaxation import Relaxation

# The slack on a limit, as a share of the numbers in its row: a hundred times HiGHS's tolerance.
SLACK = 1e-5
# Beyond this ratio of workload to the differences that matter, its verdicts are not used at all.
WIDEST_RANGE = 1e5
TANGENTS, ROUNDS = 21, 12
# Open cells (those beyond one for each task) that HiGHS is given in successive tries.
OPEN_CELLS = (50, 100, 200, 400)
# With this few, it is quick.
FEW_CELLS = 100


def prove(search: Search, exact: Relaxation, guide: Relaxation, clock: Clock) -> None:
    """Give HiGHS ever more of the likeliest cells, and all that are open once they fit."""
    model = search.model
    for extra in OPEN_CELLS:
        cells = open_cells(search, exact)
        if search.proven or search.satisfied or clock.out():
            break
        if cells.sum() <= model.tasks + 3 * extra:
            _close_gap(search, exact, cells, True, clock)
            break
        best, likely = search.best, _likeliest(search, guide, cells, extra)
        finished = _close_gap(search, exact, likely, False, clock.rest(0.5))
        if not finished and search.best is best:
            break
    if search.proven and not search.satisfied and (best := search.best):
        value, nudge = best.value + best.noise, guide.weight - exact.weight
        cells = model.usable & (exact.reduced <= value - exact.bound)
        cells &= guide.reduced <= value + nudge * model.at_most(best.total) - guide.bound
        if cells.sum() <= model.tasks + FEW_CELLS:
            _settle_ties(search, exact, cells, clock.rest(0.5))


def open_cells(search: Search, exact: Relaxation) -> Bools:
    """The cells that a better plan could use."""
    model = search.model
    cells = model.usable & (exact.reduced <= search.cutoff - exact.bound)
    if search.aim.figure == "unfairness":
        # Two loads d apart add share × d²/2 or more. This rules out stand-ins such as 999999.
        widest = math.sqrt(2 * search.value / model.share.min())
        reach = model.loads(model.finite_work.sum(axis=1)).min() + widest
        cells[: model.people] &= reach * (1 + 1e-9) >= model.loads(model.work.T).T
    return cells


def _likeliest(search: Search, guide: Relaxation, cells: Bools, extra: int) -> Bools:
    """The best plan's cells, and the cheapest of `cells` by reduced cost."""
    model = search.model
    order = np.argsort(np.where(cells, guide.reduced, np.inf), axis=None, kind="stable")
    likely = np.zeros(cells.shape, dtype=bool)
    likely.flat[order[: model.tasks + extra]] = True
    owner = search.best.owner if search.best else guide.reduced.argmin(axis=0)
    likely[owner, np.arange(model.tasks)] = True
    return likely & model.usable


def _close_gap(search: Search, guide: Relaxation, cells: Bools, whole: bool, clock: Clock) -> bool:
    """Look for better plans among `cells`. With `whole`, no better plan uses any other cell.

    Returns whether HiGHS got through them.
    """
    if not cells.any(axis=0).all():
        search.raise_bound(search.value if whole else 0)
        return True
    program = _Program(search, guide, cells, clock)
    for _ in range(ROUNDS):
        if search.proven or search.satisfied or clock.out():
            break
        value = search.value
        # With no proof to be had, gains within the slack are not worth a round each.
        cutoff = min(search.cutoff, value * (1 if whole else 1 - 10 * SLACK))
        bound = program.solve(cutoff, search.aim.cap, search.model.max_moves)
        if whole and program.trusted:
            search.raise_bound(min(value, bound))
        if bound > min(cutoff, search.cutoff) or not program.finished:
            break
    return program.finished


def _settle_ties(search: Search, guide: Relaxation, cells: Bools, clock: Clock) -> None:
    """Look among `cells` for a plan with the best value and a smaller total, then fewer moves."""
    model, program = search.model, _Program(search, guide, cells, clock)

    def exhausted(figure: str, is_open: Callable[[], bool]) -> bool:
        for _ in range(ROUNDS):
            if not is_open():
                return True
            best = search.best
            assert best is not None
            total, moves = model.below(best.total), model.max_moves
            if figure == "moves":
                total, moves = model.at_most(best.total), best.moves - 1
            bound = program.solve(best.value + best.noise, total, moves, figure)
            if not program.finished or (now := search.best) is None:
                return False
            if bound > (model.below(now.total) if figure == "total" else now.moves - 1):
                return True
        return False

    if exhausted("total", lambda: search.may_be_lighter) and program.trusted:
        search.lightest = search.best
    if exhausted("moves", lambda: search.may_move_less) and program.trusted:
        search.fewest = search.best


class _Program:
    """Columns: a 0/1 for each cell; each person's gap from the level; its square; the level."""

    def __init__(self, search: Search, guide: Relaxation, cells: Bools, clock: Clock) -> None:
        model = search.model
        self._search, self._guide, self._cells = search, guide, cells
        self._clock = clock.part(1, most=1.5 * clock.patience)
        self._person, self._task = np.nonzero(cells)
        self._work = model.cells[cells]
        self._tried: list[Ints] = [search.best.owner] if search.best else []
        self.finished = False
        # The unit is the size of the differences that matter.
        self._unit = model.typical
        best = search.best
        if search.aim.figure == "unfairness" and best and best.unfairness > best.blur:
            self._unit = min(self._unit, math.sqrt(best.unfairness / model.full_timers))
        largest = np.where(cells, model.cells, 0).max(axis=1)[: model.people]
        spread = np.ptp(model.cells[model.usable]) or math.inf
        self.trusted = bool(
            model.loads(largest).max() <= WIDEST_RANGE * min(self._unit, spread / 10)
        )
        self._slack = SLACK * max(1.0, float(largest.max()) / self._unit)

    def solve(self, cutoff: float, cap: float, moves: float, figure: str = "") -> float:
        """Offer the plan of least `figure` within the three limits. By default, of least value.

        Returns a bound on that figure, over the plans that have not been offered before.
        """
        search, model, unit = self._search, self._search.model, self._unit
        people, size, aimed = model.people, len(self._work), search.aim.figure
        value_unit = {"unfairness": unit * unit, "moves": 1.0, "left": 1.0}.get(aimed, unit)
        total, moved, value = (
            np.append(cells[self._cells], np.zeros(2 * people + 1)).astype(float)
            for cells in (
                model.finite_cells / unit,
                model.moved,
                model.costs(search.aim) / value_unit,
            )
        )
        value[size + people : -1] = model.share if aimed == "unfairness" else 0
        value[-1] = aimed == "peak"
        low, high = self._gap_range(cutoff)
        rows = self._rules(cutoff) + (self._tangents(low, high) if aimed == "unfairness" else [])
        for row, limit in ((total, cap / unit), (value, cutoff / value_unit)):
            if limit < math.inf:
                rows.append(Rows(row[None], high=limit + self._margin(limit)))
        if moves < model.move_range[1]:
            rows.append(Rows(moved[None], high=moves))
        cost, scale = {"total": (total, unit), "moves": (moved, 1.0), "": (value, value_unit)}[
            figure
        ]
        # "No plan at all" becomes an error message, so it is confirmed without presolve.
        for presolve in ("on", "off"):
            found = optimise(
                cost,
                rows,
                self._clock,
                whole=size,
                low=np.concatenate([np.zeros(size), low, np.zeros(people + 1)]),
                high=np.concatenate([np.ones(size), high, np.full(people + 1, np.inf)]),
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

    def _gap_range(self, cutoff: float) -> tuple[Floats, Floats]:
        """Limits on load − level, where the level is the mean load or the peak."""
        people, figure = self._search.model.people, self._search.aim.figure
        if figure != "unfairness":
            return np.full(people, -np.inf), np.full(people, 0.0 if figure == "peak" else np.inf)
        share = self._search.model.share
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
        shape = rows, size + 2 * self._search.model.people + 1
        return sparse.csr_array((values[used], (keys[used], used)), shape=shape)

    def _rules(self, cutoff: float) -> list[Rows]:
        model, unit, people = self._search.model, self._unit, self._search.model.people
        work = self._by(self._person, self._work / unit, people)
        rules = [
            Rows(self._by(self._task, 1, model.tasks), 1, 1),
            *self._count_rules(),
        ]
        peak = self._search.aim.figure == "peak"
        room = np.minimum(model.room, cutoff * model.share - model.existing if peak else np.inf)
        if model.room_binds or peak:
            # As plain limits on the grid, HiGHS recognises these rows as knapsacks.
            steps = (
                np.floor(room / model.grid * (1 + 1e-12) + 1e-9) * model.grid
                if model.grid
                else room
            )
            rules.append(Rows(work, high=steps / unit + people * self._slack))
        if peak or self._search.aim.figure == "unfairness":
            level = self._row(sparse.diags_array(model.share), level=model.share[:, None])
            rules.append(Rows(level - work, model.existing / unit, model.existing / unit))
        for owner in self._tried:
            # A plan that has been judged is barred, and so is any of its lists that is overfull.
            chosen = owner[self._task] == self._person
            rules.append(Rows(self._by(0, chosen, 1), high=model.tasks - 1))
            for person in np.flatnonzero(model.assigned(owner) > room):
                theirs = self._by(0, chosen & (self._person == person), 1)
                rules.append(Rows(theirs, high=(owner == person).sum() - 1))
        return rules

    def _count_rules(self) -> list[Rows]:
        """The rules on numbers of tasks. These are whole, and need no slack."""
        model, rules = self._search.model, []
        size, placed = model.size[self._task], self._person < model.people
        counts = self._by(self._person, size, model.people)
        if model.counts_bind:
            rules.append(Rows(counts, model.least, model.most))
        if model.counts_vary:
            # Within less than one of a share: by half the least that a share can be off a whole.
            part = model.share / model.share.sum()
            quotas = np.outer(part, np.arange(len(model.column) + 1))
            off = np.abs(quotas - np.rint(quotas))
            most = 1 - off[off > 1e-9].min(initial=1) / 2
            shared = sparse.csr_array(part[:, None]) @ self._by(0, size * placed, 1)
            rules.append(Rows(counts - shared, -most, most))
        for rank in np.flatnonzero(model.most_left < np.inf):
            left = model.ranks[rank, self._task] * ~placed
            rules.append(Rows(self._by(0, left, 1), high=model.most_left[rank]))
        for group in model.apart:
            seats = self._by(self._person, group[self._task], model.people)
            rules.append(Rows(seats[np.diff(seats.indptr) > 1], high=1))
        return rules

    def _tangents(self, low: Floats, high: Floats) -> list[Rows]:
        """The gaps' mean is 0, and each square lies above the tangents at chosen points."""
        model = self._search.model
        rules = [Rows(self._row(model.share[None]), 0, 0)]
        points = []
        if np.isfinite(low).all():
            # Good plans lie near the middle of the range, so the points are densest there.
            along = np.linspace(-1, 1, TANGENTS)
            points = [(low + high + at * abs(at) * (high - low)) / 2 for at in along]
        for owner in self._tried:
            loads = model.loads(model.assigned(owner))
            points.append((loads - mean_of(loads, model.share)) / self._unit)
        each = sparse.eye_array(model.people)
        for at in points:
            rules.append(Rows(self._row(sparse.diags_array(-2 * at), each), -at * at))
        return rules

    def _row(self, gaps: Any, squares: Any = None, level: Any = None) -> sparse.csr_array:
        """Rows over the columns that follow the cells."""
        rows, people = gaps.shape
        blocks = [(rows, len(self._work)), gaps, (rows, people) if squares is None else squares]
        blocks.append((rows, 1) if level is None else level)
        return sparse.hstack([sparse.csr_array(block) for block in blocks], format="csr")
