"""Exact methods for one task each. All of them come down to assignment problems."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.caps import Cap
from fairness.solvers.fast_paths.one_each.capped import CappedMatch
from fairness.solvers.fast_paths.one_each.level_search import Probe, search_levels
from fairness.solvers.fast_paths.one_each.matching import match, match_in_time, tied_cells
from fairness.solvers.fast_paths.one_each.near import NearCells
from fairness.solvers.fast_paths.one_each.square import (
    owner_of,
    square_cells,
    square_loads,
    square_measures,
    square_work,
)
from fairness.solvers.search import Candidate, Search

# Below this many people, a dense assignment is as quick as a sparse one.
SPARSE_FROM = 120


def solve_one_each(search: Search) -> None:
    """Solve the search's objective exactly, or as far as its clock allows."""
    square, figure = _Square(search), search.objective.figure
    try:
        # Without a plan in hand, there is no choice but to wait.
        columns = match_in_time(square.work, search.clock) if search.best else match(square.work)
    except TimeoutError:
        return
    if columns is None:
        return search.finish()
    least_total = float(square.work[np.arange(len(columns)), columns].sum())
    square.offer(columns)
    if search.best is None and (columns := match(square.moves)) is not None:
        square.offer(columns)
    with suppress(TimeoutError):
        if figure == "moves" or (search.best is None and square.caps(search.objective.cap)):
            square.cheapest(square.moves, total=search.objective.cap, step=1)
        if search.best is None:
            search.finish()
        elif figure == "moves":
            search.raise_bound(search.value)
        elif search.satisfied:
            pass
        elif figure == "total":
            search.raise_bound(least_total)
            _lightest(search, square)
        elif figure == "peak":
            _lowest_peak(search, square)
        else:
            _Fairest(search, square, least_total).run()


def lightest_only(model: Model, owner: Ints) -> Model:
    """The model of just the plans that are as light as the lightest, `owner`."""
    work = square_work(model)
    people, rows = model.people, owner.copy()
    out = np.flatnonzero(owner == people)
    rows[out[(np.arange(len(model.ranks)) @ model.ranks[:, out]).argsort()]] = people + np.arange(
        len(out)
    )
    tied = tied_cells(work, np.append(rows, np.setdiff1d(np.arange(len(work)), rows)).argsort())
    least = np.where(tied[:people, model.tasks :].any(axis=1), model.least, 1)
    keep = np.vstack([tied[:people], tied[people:].any(axis=0)])[: len(model.cells), : model.tasks]
    return replace(model, least=least).restricted(keep)


class _Square:
    """A search's model as square matrices, which are infinite in barred cells."""

    def __init__(self, search: Search) -> None:
        self._search, self.work = search, square_work(search.model)
        self.finite_work = np.where(self.work < np.inf, self.work, 0.0)

    @cached_property
    def _moved(self) -> Floats:
        return square_cells(self._search.model, self._search.model.moved, len(self.work))

    @cached_property
    def moves(self) -> Floats:
        return np.where(self.work < np.inf, self._moved, np.inf)

    def caps(self, total: float = math.inf, moves: float = math.inf) -> list[Cap]:
        """Those of the two that can bind, and the model's other caps."""
        model, caps = self._search.model, []
        if total < math.inf and total < self.finite_work.max(axis=1).sum():
            caps.append(Cap(self.finite_work, total))
        if moves < model.move_range[1]:
            caps.append(Cap(self._moved, moves))
        for cap in model.other_caps:
            caps.append(Cap(square_cells(model, cap.cells, len(self.work)), cap.most))
        return caps

    def offer(self, columns: Ints) -> Candidate | None:
        return self._search.offer(owner_of(self._search.model, columns))

    def cheapest(
        self, cost: Floats, total: float = math.inf, moves: float = math.inf, step: float = 0.0
    ) -> Candidate | None:
        """Offer the cheapest assignment under these caps. Returns it, if it keeps the rules."""
        clock = self._search.clock
        if caps := self.caps(total, moves):
            capped = CappedMatch(cost, caps, math.inf, self.offer, clock, step)
            capped.solve()
            columns = capped.columns
        else:
            columns = match_in_time(cost, clock)
        return None if columns is None else self.offer(columns)


def _lightest(search: Search, square: _Square) -> None:
    model = search.model
    if not search.proven:
        square.cheapest(square.work, moves=model.max_moves, step=model.grid)
        search.raise_bound(search.value)
    if not search.satisfied:
        square.cheapest(square.moves, total=model.at_most(search.value), step=1)
        search.finish()


def _lowest_peak(search: Search, square: _Square) -> None:
    """Bisect on the peak. The lightest plan under each peak also settles the cap on the total."""
    model, loads = search.model, square_loads(search.model, square.work)
    search.raise_bound(max(loads.min(axis=0).max(), loads.min(axis=1).max()))
    while not search.proven:
        if search.clock.out():
            return
        peaks = loads[(loads >= search.bound) & (loads < search.value - search.tolerance)]
        peak = float(np.partition(peaks, len(peaks) // 4)[len(peaks) // 4])
        admitted = loads <= peak * (1 + ROUNDING)
        # Without a cap on the total, the fewest moves decide at once.
        uncapped = model.moves_bind and search.objective.cap == math.inf
        cost, moves = (square.moves, math.inf) if uncapped else (square.work, model.max_moves)
        if not square.cheapest(np.where(admitted, cost, np.inf), moves=moves, step=model.grid):
            search.raise_bound(float(loads[~admitted].min()))
    if not (model.move_range[1] or model.other_caps):
        search.finish()


class _Fairest:
    """The function F(t) of `level_search.py`. Every probe of it is an assignment problem."""

    def __init__(self, search: Search, square: _Square, least_total: float) -> None:
        model, weight = search.model, search.objective.weight
        self._people, self.full_timers = model.people, model.full_timers
        self._search, self._model, self._least_total = search, model, least_total
        self._rows = np.arange(model.people)
        self._square, self._loads = square, square_loads(model, square.work)
        self._work, self._measures = square.finite_work, square_measures(model)
        self._caps = square.caps(search.objective.cap, model.max_moves)
        self._existing_sum = float(model.existing.sum())
        self._near = None
        plain = not (self._caps or model.partial or model.measures)
        if model.people >= SPARSE_FROM and plain and model.tasks > 0.9 * model.people:
            # Completing the square moves the weight into the key: see _near_probe.
            self._near = NearCells(self._loads + weight / 2, model.share)

    def run(self) -> None:
        search, model, loads = self._search, self._model, self._loads[: self._people]
        borne = np.where(loads < np.inf, loads, 0.0) * model.share[:, None]
        most = float(borne.max(axis=1).sum())
        if not model.partial:
            most = min(most, float(borne.max(axis=0).sum()))
        low = model.mean_load(self._least_total)
        high = min(most / self.full_timers, model.mean_load(search.objective.cap))
        unexplored = search_levels(self, low, max(low, high), search.clock)
        search.raise_bound(unexplored)
        if unexplored == math.inf and not search.satisfied:
            self._settle_ties()
            search.finish()

    def floor(self, low: float) -> float:
        return self._search.objective.weight * self._total_from(low)

    def worth(self, bound: float, low: float) -> bool:
        best = self._search.best
        assert best is not None
        total = self._total_from(low)
        if total > self._search.objective.cap or bound > best.value + best.tolerance:
            return False
        slack = 4 * ROUNDING if self._search.may_move_less else -4 * ROUNDING
        return bound < best.value - best.tolerance or total < best.total * (1 + slack) + max(
            slack, 0
        )

    def probe(self, level: float, reach: float, quick: bool = True) -> Probe:
        # A bound this high rules out every level within reach.
        enough = (
            self._search.value
            + 2 * self._search.tolerance
            + 1.01 * self.full_timers * reach * reach
        )
        if self._near and (probe := self._near_probe(self._near, level, quick)):
            return probe
        cost = self._cost(level)
        if not self._caps:
            columns = match_in_time(cost, self._search.clock)
            assert columns is not None
            return self._exact(level, columns)
        return self._capped_probe(level, cost, enough)

    def _total_from(self, low: float) -> float:
        """The least total of a plan whose mean load is `low` or more."""
        total = low * self.full_timers * (1 - 1e-15) - self._existing_sum
        return max(total, self._least_total)

    def _cost(self, level: float) -> Floats:
        cost = self._loads - level
        cost *= cost
        if not self._model.equal_shares:
            cost[: self._people] *= self._model.share[:, None]
        cost[self._people :] = self._loads[self._people :]
        if weight := self._search.objective.weight:
            cost += weight * self._work
        return cost if self._measures is None else cost + self._measures

    def _exact(self, level: float, columns: Ints) -> Probe:
        """The probe for an assignment that is optimal at `level`."""
        search = self._search
        cells = self._rows, columns[: self._people]
        loads = self._loads[cells]
        gaps = loads - level
        weighted = self._model.share * gaps
        value, drift = float(weighted @ gaps), float(weighted.sum()) / self.full_timers
        if search.objective.weight:
            value += search.objective.weight * float(self._work[cells].sum())
        if self._measures is not None:
            value += float(self._measures[cells].sum())
        if (
            value * (1 - 1e-12) - self.full_timers * drift * drift
            <= search.value + search.tolerance
        ):
            self._square.offer(columns)
        return Probe(level, value, level + drift)

    def _near_probe(self, near: NearCells, level: float, quick: bool) -> Probe | None:
        """A bound from the near cells, unless only a full assignment can beat the best plan."""
        # share × (load − t)² + weight × work = share × (key − t)² + a term for the row alone.
        search, weight = self._search, self._search.objective.weight
        shift = np.full(self._people, weight / 2)
        row_terms = float((self._model.share * shift) @ (2 * level - shift))
        row_terms -= weight * self._existing_sum

        def probe(squares: float, share: float) -> Probe:
            rounding = 1e-13 * (squares + abs(row_terms) + weight * self._existing_sum)
            return Probe(level, squares + row_terms - rounding, doubt=share * squares + rounding)

        if quick:
            search.clock.spend(2e-4 + 6e-7 * self._people)
            rough = probe(near.bound(level), 0.05)
            if rough.value + 2 * rough.doubt > search.value + 2 * search.tolerance:
                return rough
        search.clock.spend(4e-4 + 4e-6 * self._people)
        squares, columns = near.match(level)
        if columns is None:
            return None
        self._square.offer(columns)
        close = probe(squares, 1e-4)
        return (
            Probe(level, close.value)
            if close.value - close.doubt > search.value + 2 * search.tolerance
            else None
        )

    def _capped_probe(self, level: float, cost: Floats, enough: float) -> Probe:
        search = self._search
        capped = CappedMatch(cost, self._caps, enough, self._square.offer, search.clock)
        bound = capped.bound
        # Branching is costly. It is skipped where prices alone go half the way it could.
        margin = bound - search.value - 2 * search.tolerance
        if bound < capped.limit and margin < 0.5 * (capped.limit - search.value):
            bound = capped.solve()
        if capped.columns is not None and bound == capped.limit:
            return self._exact(level, capped.columns)
        return Probe(level, bound)

    def _settle_ties(self) -> None:
        """Plans with one mean load have one total, so only their moves can differ."""
        search, square, best = self._search, self._square, self._search.best
        assert best is not None
        if not search.may_move_less or not self.worth(search.value, best.mean):
            return
        if search.clock.out():
            raise TimeoutError
        cost = self._cost(best.mean)
        columns = match_in_time(cost, search.clock)
        assert columns is not None
        if cost[np.arange(len(cost)), columns].sum() < search.value - 2 * search.tolerance:
            return self._settle_under_caps(cost)
        cells = tied_cells(cost, columns, search.tolerance / self._people)
        square.cheapest(np.where(cells, square.moves, np.inf), step=1)

    def _settle_under_caps(self, cost: Floats) -> None:
        """Lower the moves for as long as a plan of the best value fits."""
        search, square = self._search, self._square
        while search.may_move_less and (best := search.best):
            caps = square.caps(self._model.at_most(best.total), best.moves - 1)
            limit = search.value + 2 * search.tolerance
            CappedMatch(cost, caps, limit, square.offer, search.clock).solve()
            if search.best is best:
                break
