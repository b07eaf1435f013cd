"""Exact methods for one task each. All of them come down to assignment problems."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.level import Probe, search_levels
from fairness.solvers.one_each.capped import CappedMatch
from fairness.solvers.one_each.matching import match, tied_cells
from fairness.solvers.one_each.near import NearCells
from fairness.solvers.one_each.square import owner_of, square_loads, square_work
from fairness.solvers.search import Search

# Below this many people, a dense assignment is as quick as a sparse one.
SPARSE_FROM = 120


def solve_one_each(search: Search) -> None:
    """Solve the search's aim exactly, or as far as its clock allows."""
    model = search.model
    work = square_work(model)
    columns = match(work)
    lightest = None if columns is None else search.offer(owner_of(model, columns))
    if lightest is None or search.aim.figure == "total":
        search.finish()
    elif search.aim.figure == "peak":
        _lowest_peak(search, work)
    else:
        _Fairest(search, work, lightest.total).run()


def lightest_only(model: Model, owner: Ints) -> Model:
    """The model whose plans are exactly those with the same total as the lightest, `owner`."""
    idle = np.setdiff1d(np.arange(model.people), owner)
    tied = tied_cells(square_work(model), np.concatenate([owner, idle]).argsort())
    least = np.where(tied[:, model.tasks :].any(axis=1), model.least, 1)
    return replace(model, least=least).restricted(tied[:, : model.tasks])


def _lowest_peak(search: Search, work: Floats) -> None:
    """Bisect on the peak. The lightest plan under each peak also settles the cap and the ties."""
    loads = square_loads(search.model, work)
    search.raise_bound(max(loads.min(axis=0).max(), loads.min(axis=1).max()))
    while not search.proven:
        if search.clock.out():
            return
        peaks = loads[(loads >= search.bound) & (loads < search.value - search.noise)]
        peak = float(np.partition(peaks, len(peaks) // 4)[len(peaks) // 4])
        admitted = loads <= peak * (1 + ROUNDING)
        columns = match(np.where(admitted, work, np.inf))
        if columns is None or not search.offer(owner_of(search.model, columns)):
            search.raise_bound(float(loads[~admitted].min()))
    search.finish()


class _Fairest:
    """The landscape F(t) for one task each: every probe is an assignment on (load − t)²."""

    def __init__(self, search: Search, work: Floats, least_total: float) -> None:
        model, weight = search.model, search.aim.weight
        self.people = model.people
        self._search, self._model, self._least_total = search, model, least_total
        self._rows = np.arange(model.people)
        self._loads = square_loads(model, work)
        self._work = np.where(work < np.inf, work, 0.0)
        self._capped = search.aim.cap < self._work.max(axis=1).sum()
        self._share_sum, self._existing_sum = float(model.share.sum()), float(model.existing.sum())
        self._share_spread = float(np.linalg.norm(model.share - model.share.mean()))
        self._tied_means: list[tuple[float, float]] = []
        self._near = None
        if model.people >= SPARSE_FROM and not self._capped and model.tasks > 0.9 * model.people:
            # Completing the square moves the weight into the key: see _near_probe.
            self._near = NearCells(self._loads + weight * model.share[:, None] / 2)

    def run(self) -> None:
        search, loads = self._search, self._loads
        finite = np.where(loads < np.inf, loads, 0.0)
        low = max(loads.min(axis=0).mean(), loads.min(axis=1).mean())
        high = min(finite.max(axis=0).mean(), finite.max(axis=1).mean())
        if not self._share_spread:
            low = (self._least_total + self._existing_sum) / self.people
            high = min(high, (search.aim.cap + self._existing_sum) / self.people)
        unexplored = search_levels(self, float(low), float(max(low, high)), search.clock)
        search.raise_bound(unexplored)
        if unexplored == math.inf:
            with suppress(TimeoutError):
                self._settle_ties()
                search.ties_settled = True

    def floor(self, low: float) -> float:
        return self._search.aim.weight * self._total_from(low)

    def worth(self, bound: float, low: float) -> bool:
        best = self._search.best
        assert best is not None
        total = self._total_from(low)
        if total > self._search.aim.cap or bound > best.value + best.noise:
            return False
        return bound < best.value - best.noise or total < best.total * (1 - 4 * ROUNDING)

    def probe(self, level: float, reach: float, quick: bool = True) -> Probe:
        # A bound this high rules out every level within reach.
        enough = self._search.value + 2 * self._search.noise + 1.01 * self.people * reach * reach
        if quick and self._near and (probe := self._near_probe(self._near, level)):
            return probe
        cost = self._cost(level)
        if not self._capped:
            columns = match(cost)
            assert columns is not None
            return self._exact(level, columns)
        return self._capped_probe(level, cost, enough)

    def _total_from(self, low: float) -> float:
        """The least total of a plan that is no worse than the best and has mean load ≥ `low`."""
        spread = self._share_spread * math.sqrt(self._search.value + self._search.noise)
        total = low * self._share_sum * (1 - 1e-15) - self._existing_sum - spread
        return max(total, self._least_total)

    def _cost(self, level: float) -> Floats:
        cost = self._loads - level
        cost *= cost
        if weight := self._search.aim.weight:
            cost += weight * self._work
        return cost

    def _offer(self, columns: Ints) -> None:
        search = self._search
        plan = search.offer(owner_of(self._model, columns))
        if plan and self._share_spread and plan.value <= search.value + search.noise:
            self._tied_means.append((plan.value, plan.mean))

    def _exact(self, level: float, columns: Ints) -> Probe:
        """The probe for an assignment that is optimal at `level`."""
        search = self._search
        loads = self._loads[self._rows, columns]
        gaps = loads - level
        value, drift = float(gaps @ gaps), float(gaps.sum()) / self.people
        if search.aim.weight:
            value += search.aim.weight * float(self._work[self._rows, columns].sum())
        if value * (1 - 1e-12) - self.people * drift * drift <= search.value + search.noise:
            self._offer(columns)
        return Probe(level, value, level + drift)

    def _near_probe(self, near: NearCells, level: float) -> Probe | None:
        """The quick bound, unless it promises a plan that is clearly better than the best."""
        # (load − t)² + weight × work = (key − t)² + a term that depends on the row alone.
        weight = self._search.aim.weight
        shift = weight * self._model.share / 2
        row_terms = float(shift @ (2 * level - shift)) - weight * self._existing_sum
        squares = near.bound(level)
        rounding = 1e-13 * (squares + abs(row_terms) + weight * self._existing_sum)
        bound = squares + row_terms - rounding
        doubt = 0.05 * squares + rounding
        if bound + 2 * doubt <= self._search.value + 2 * self._search.noise:
            return None
        return Probe(level, bound, doubt=doubt)

    def _capped_probe(self, level: float, cost: Floats, enough: float) -> Probe:
        search = self._search
        capped = CappedMatch(cost, self._work, search.aim.cap, enough, self._offer, search.clock)
        bound = capped.bound
        # Branching is dear. It is skipped where prices alone go half the way it could.
        margin = bound - search.value - 2 * search.noise
        if bound < capped.limit and margin < 0.5 * (capped.limit - search.value):
            bound = capped.solve()
        if capped.columns is not None and bound == capped.limit:
            return self._exact(level, capped.columns)
        return Probe(level, bound)

    def _settle_ties(self) -> None:
        """Where availability differs, plans with the same mean load can differ in total."""
        search = self._search
        tied = {mean for value, mean in self._tied_means if value <= search.value + search.noise}
        if self._share_spread and search.best:
            tied.add(search.best.mean)
        for level in sorted(tied):
            if not self.worth(search.value, level):
                return
            if search.clock.out():
                raise TimeoutError
            cost = self._cost(level)
            columns = match(cost)
            assert columns is not None
            if cost[self._rows, columns].sum() >= search.value - 2 * search.noise:
                blur = search.noise / self.people
                columns = match(np.where(tied_cells(cost, columns, blur), self._work, np.inf))
                assert columns is not None
                self._offer(columns)
            else:
                self._settle_under_cap(cost)

    def _settle_under_cap(self, cost: Floats) -> None:
        """Lower the cap for as long as a plan of the best value fits under it."""
        search = self._search
        while best := search.best:
            cap, limit = self._model.below(best.total), best.value + 2 * best.noise
            CappedMatch(cost, self._work, cap, limit, self._offer, search.clock).solve()
            if search.best is best:
                return
