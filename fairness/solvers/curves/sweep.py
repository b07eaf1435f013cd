"""Search for every number of moves at once, by sweeping up and down the curve.

The best plan for one number of moves is seldom far from the best for the next. So each number
starts from what its neighbours have found, and every plan on the way counts for its own number.
"""

import math
from collections.abc import Callable

import numpy as np

from fairness.model.problem import Ints
from fairness.solvers.arrays import Model
from fairness.solvers.clock import Clock
from fairness.solvers.curves.cyclic_exchanges import CyclicExchanges, Reached

# The curve ends where so many further moves in a row have bought nothing.
FRUITLESS = 4
# The factor by which the price of a move rises at each step with too many, or falls with too few.
PRICE_GROWTH = 1.25
# That price is at least this share of the loads' variance, also where the curve is flat.
LEAST_PRICE = 0.02
# A visit's noise starts somewhere between these shares of that price, and fades to nothing.
NOISE = 0.08, 0.8
# Steps of a visit: in the first sweep, which only gives the curve a shape, and in the others.
FIRST_STEPS, STEPS = 8, 20
# The share of the time limit that all sweeps together may work for.
WORK_SHARE = 0.16
# The sweeps after the first, and how often one of them visits a number of moves at most.
SWEEPS, MOST_VISITS = 4, 3
# Of each sweep's work, so much goes to the fairest plan, where the last gains are the hardest.
FAIREST_SHARE = 0.2
# The power that shifts a sweep's visits towards the low numbers, where one move matters most.
SKEW = 1.3
# Nominal seconds between reports.
REPORT_SECONDS = 0.1


class MovesSweep:
    """The best plan known for each number of moves.

    bound: no plan has a lower unfairness.
    report: hears of the plans that have improved.
    """

    def __init__(
        self, model: Model, bound: float, clock: Clock, report: Callable[[list[Ints]], None]
    ) -> None:
        self._model, self._bound, self._clock, self._report = model, bound, clock, report
        self._next_report = 0.0
        self._rng = np.random.default_rng(0)
        self._exchanges = CyclicExchanges(model, self._rng)
        self._records: dict[int, Reached] = {}
        self._improved: set[int] = set()

    def run(self, starts: list[Ints]) -> None:
        """Sweep until the work is done, or a whole sweep has gained nothing."""
        for owner in starts:
            self._go_to(owner)
        # However long the curve is, the first sweep goes to its end, which recedes on the way.
        moves = min(self._records)
        while moves <= self._last() and not self._clock.out():
            self._visit(moves, FIRST_STEPS, self._clock)
            moves += 1
        clock = self._clock.part(WORK_SHARE - self._clock.spent / self._clock.planned)
        for sweeps_left in range(SWEEPS, 0, -1):
            before = dict(self._records)
            self._sweep(clock.rest(1 / sweeps_left), downwards=sweeps_left % 2 == 0)
            if all(before.get(moves) is record for moves, record in self._records.items()):
                break
        self._send_report()

    def _sweep(self, clock: Clock, *, downwards: bool) -> None:
        """Visit as many numbers of moves as the work allows, the low ones most often."""
        self._improve_fairest(clock.part(FAIREST_SHARE))
        now, first = self._exchanges, min(self._records)
        length = self._last() - first + 1
        each = STEPS * now.cycle_seconds + 2.5 * now.swap_seconds
        visits = int(np.clip((clock.planned - clock.spent) / each, 1, MOST_VISITS * length))
        along = (np.arange(visits) + self._rng.random()) / visits
        for moves in sorted((first + int(length * x**SKEW) for x in along), reverse=downwards):
            if self._clock.out():
                return
            self._visit(moves, STEPS, clock)

    def _improve_fairest(self, clock: Clock) -> None:
        """The last uneven loads may each take several moves, so a visit in vain allows more."""
        spare = 0
        while not (self._meets_bound() or clock.out()):
            before = self._best(math.inf)
            self._visit(self._last() + spare, 2 * STEPS, clock)
            spare = spare + FRUITLESS if self._best(math.inf) is before else 0

    def _visit(self, moves: int, steps: int, clock: Clock) -> None:
        """Improve the plans with about so many moves."""
        self._exchanges.start_from(self._best(moves).owner)
        self._descend(moves, clock, 1)
        self._cycle(moves, steps, clock)
        self._descend(moves, clock, 2)
        if self._clock.spent >= self._next_report:
            self._send_report()

    def _descend(self, moves: int, clock: Clock, most: int) -> None:
        """Make the best swap within so many moves, up to `most` times. Record the others."""
        now = self._exchanges
        for _ in range(most):
            to_beat = now.unfairness if now.moves <= moves else math.inf
            swaps = now.best_swaps()
            clock.spend(now.swap_seconds)
            for swap in filter(self._is_record, swaps):
                self._go_to(swap.owner)
            within = (swap for swap in swaps if swap.moves <= moves)
            best = min(within, key=lambda swap: swap.unfairness, default=None)
            if best is None or best.unfairness + self._tolerance(best.unfairness) >= to_beat:
                return
            self._go_to(best.owner)

    def _send_report(self) -> None:
        self._report([self._records[moves].owner for moves in sorted(self._improved)])
        self._improved.clear()
        self._next_report = self._clock.spent + REPORT_SECONDS

    def _cycle(self, moves: int, steps: int, clock: Clock) -> None:
        """Anneal from the best plan. A price on moves, first the curve's slope, holds them near."""
        model, now, start = self._model, self._exchanges, self._best(moves)
        low, high = max(moves - 2, min(self._records)), moves + 2
        slope = (self._best(low).unfairness - self._best(high).unfairness) / (high - low)
        variance = start.unfairness / model.full_timers
        price = max(slope, LEAST_PRICE * variance)
        noise = price * math.exp(self._rng.uniform(*np.log(NOISE)))
        level = self._level_near(model.mean_load(start.total), math.sqrt(variance))
        now.start_from(start.owner)
        for heat in np.linspace(1, 0, steps).tolist():
            self._go_to(now.best_cycles(price, heat * noise, level if heat > 0.5 else None))
            price *= PRICE_GROWTH ** np.sign(now.moves - moves)
        clock.spend(steps * now.cycle_seconds)

    def _level_near(self, mean: float, deviation: float) -> float:
        """A load for everyone to aim at. Whole workloads can only meet at a whole number."""
        if self._model.same_total:
            return mean
        level, grid = self._rng.normal(mean, deviation / 2), self._model.grid
        return round(level / grid) * grid if grid else level

    def _go_to(self, owner: Ints) -> None:
        now = self._exchanges
        now.start_from(owner)
        if self._is_record(new := Reached(now.unfairness, now.total, now.moves, owner)):
            self._records[new.moves] = new
            self._improved.add(new.moves)

    def _is_record(self, new: Reached) -> bool:
        if (old := self._records.get(new.moves)) is None:
            return new.moves <= self._model.max_moves
        is_lighter = new.total < old.total * (1 - 1e-12)
        tolerance = self._tolerance(old.unfairness)
        return new.unfairness < old.unfairness + (tolerance if is_lighter else -tolerance)

    def _best(self, most_moves: float) -> Reached:
        """The fairest plan with so many moves at most. Of equals, the one with the fewest."""
        within = [record for record in self._records.values() if record.moves <= most_moves]
        least = min(record.unfairness for record in within)
        enough = least + self._tolerance(least)
        return min((x for x in within if x.unfairness <= enough), key=lambda x: x.moves)

    def _meets_bound(self) -> bool:
        return self._best(math.inf).unfairness <= self._bound + self._tolerance(self._bound)

    def _last(self) -> int:
        """The most moves that are worth a visit."""
        further = 0 if self._meets_bound() else FRUITLESS
        return int(min(self._best(math.inf).moves + further, self._model.max_moves))

    def _tolerance(self, unfairness: float) -> float:
        return 1e-11 * unfairness + 1e-18 * self._model.typical**2
