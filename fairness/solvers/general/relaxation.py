"""Let tasks be split between people: a lower bound, a price on each cell and a first plan.

Put a price on each person's load and on each limit. Every task then simply goes where it is
cheapest, and the resulting cost is a lower bound, whatever the prices (Lagrangian duality).
Good prices come from smoothing "cheapest" into a soft minimum and sharpening it in stages.
Unlike a linear program, this takes a million cells and can stop at any moment.
"""

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, minimize
from scipy.sparse import csr_array

from fairness.model.plan import mean_of
from fairness.model.problem import Floats
from fairness.solvers.arrays import Model
from fairness.solvers.caps import Cap
from fairness.solvers.clock import Clock
from fairness.solvers.measures import Measures
from fairness.solvers.objective import Objective
from fairness.solvers.threads import one_thread

# The soft minimum's width at each stage, as a share of a typical task's price.
SOFTNESS = (0.3, 0.1, 0.03, 0.01, 0.003, 0.001)
# Cells that the relaxation may evaluate for each planned second.
CELLS_PER_SECOND = 5e7
# With more groups × people than this, their prices would take too long to settle, and stay 0.
MOST_SEATS = 20_000


@dataclass(frozen=True, eq=False)
class Relaxation:
    """A plan's value is at least `bound` plus the `reduced` costs of its cells.

    split: the share of each task that each person takes.
    loads: the loads under that split.
    rates: the price of one more unit of each person's workload.
    offsets: for unfairness, each load's ideal distance from the mean. Missing it by d adds
        share × d².
    """

    bound: float
    reduced: Floats
    split: Floats
    loads: Floats
    rates: Floats
    offsets: Floats
    cap_price: float
    move_price: float
    task_prices: Floats
    weight: float


def relax(
    model: Model, objective: Objective, clock: Clock, measures: Measures | None = None
) -> Relaxation:
    """Solve the split problem as closely as the clock's allowance permits.

    measures: those whose unfairness counts too. By default, the value is the workload's alone.
    """
    dual = _Dual(model, objective, measures)
    prices = dual.start
    pace = max(model.work.size / CELLS_PER_SECOND, 1.5e-4)
    steps = int(np.clip(clock.planned / pace / len(SOFTNESS), 3, 150))

    def descent(scaled: Floats, width: float) -> tuple[float, Floats]:
        if clock.out():
            raise TimeoutError
        clock.spend(1e-4 + 0.5 * model.cells.size / CELLS_PER_SECOND)
        value, gradient = dual.descent(scaled * width, width)
        reached.append((value, scaled * width))
        return value, gradient

    width = SOFTNESS[0] * dual.scale(prices)
    with one_thread():
        for softness in SOFTNESS:
            if clock.out():
                break
            width, reached = softness * dual.scale(prices), [(math.inf, prices)]
            # Prices are measured in widths, which suits L-BFGS's first step.
            with suppress(TimeoutError):
                minimize(
                    descent,
                    prices / width,
                    args=(width,),
                    jac=True,
                    method="L-BFGS-B",
                    # Where no limit binds there are no prices, and SciPy refuses empty bounds.
                    bounds=Bounds(dual.lowest, 1e7 / width) if len(prices) else None,
                    options={"maxfun": steps, "maxcor": 20, "ftol": 0, "gtol": 1e-3},
                )
            prices = min(reached, key=lambda point: point[0])[1]
    return dual.result(prices, width)


class _Dual:
    """The dual function, in units of a typical task.

    Prices are one vector: load, room, most and least for each person, then the total, the other
    caps, what is left out of each rank, each person's one place in each group, and last, for each
    person, the two ends of each other limit and their load in each measure.
    """

    def __init__(self, model: Model, objective: Objective, measures: Measures | None) -> None:
        self._model, self._objective = model, objective
        unit = self._unit = model.typical
        self._value_unit = unit * unit if objective.figure == "unfairness" else unit
        self._weight = {"unfairness": objective.weight / unit, "total": 1.0}.get(
            objective.figure, 0.0
        )
        self._counted = model.costs(objective) if objective.figure in ("moves", "left") else None
        if self._counted is not None:
            self._value_unit = model.move_unit if objective.figure == "moves" else 1.0
            self._counted /= self._value_unit
        # The sums that have a cap, the moves first, each in units of a typical task.
        caps = [Cap(model.moved, model.max_moves, model.move_unit), *model.other_caps]
        self._capped = [cap.cells / cap.unit if cap.most < math.inf else None for cap in caps]
        self._work = model.finite_cells / unit
        self._barred = np.where(model.usable, 0.0, np.inf)
        groups = (
            model.groups if len(model.groups) * model.people <= MOST_SEATS else model.groups[:0]
        )
        self._groups = csr_array(groups, dtype=float)
        self._sized = model.size.max() > 1
        # Stand-ins such as 999999 would make the smooth function too steep to climb.
        sane = model.usable & (model.cells <= 1_000 * np.maximum(model.work.min(axis=0), unit))
        self._shunned = np.where(sane, 0.0, np.inf)
        self._buffer = np.empty_like(self._work)
        self._existing = model.existing / unit
        people = model.people
        limits: list[NDArray[Any]] = [
            model.room / unit,
            model.most,
            -model.least,
            np.array([objective.cap / unit, *(cap.most / cap.unit for cap in caps)]),
            model.most_left,
            np.ones(len(groups) * people),
        ]
        binding = [
            np.full(people, objective.figure in ("unfairness", "peak")),
            model.room < model.finite_work.sum(axis=1),
            model.most < model.allowed @ model.size,
            model.least > 0,
            np.array([objective.cap < math.inf, model.moves_bind, *(True for _ in caps[1:])]),
            model.most_left < np.inf,
            (self._groups @ model.allowed.T > 1).ravel(),
        ]
        # Each end of another limit, as weights for people × columns that may sum to so much.
        ends = [
            (sign * limit.weight / limit.typical, sign * bound / limit.typical, binds)
            for limit in model.limits
            for sign, bound, binds in (
                (1, limit.most, limit.most < np.inf),
                (-1, limit.least, limit.least > 0),
            )
            if binds.any()
        ]
        # A measure's price is like one on a limit of 0 for its loads, but may have either sign.
        self._carried = measures.scaled_carried / unit if measures else np.zeros((0, people))
        for amounts, carried in zip(
            measures.scaled if measures else (), self._carried, strict=True
        ):
            weight = np.broadcast_to(amounts / unit, model.work.shape)
            ends.append((weight, -carried, np.ones(people, dtype=bool)))
        self._weights = [weight for weight, _, _ in ends]
        limits += [bound for _, bound, _ in ends]
        binding += [binds for _, _, binds in ends]
        self._used = np.concatenate(binding)
        self._limits = np.where(self._used[people:], np.concatenate(limits), 0.0)
        lowest = np.zeros(len(self._used))
        lowest[:people] = -np.inf if objective.figure == "unfairness" else 0.0
        self._in_measures = slice(len(lowest) - self._carried.size, None)
        lowest[self._in_measures] = -np.inf
        self.lowest = lowest[self._used]
        start = np.zeros(len(self._used))
        start[:people] = model.share / model.share.sum() if objective.figure == "peak" else 0.0
        self.start = start[self._used]
        self._even_load = model.mean_load(float(model.cells.min(axis=0).sum())) / unit

    def scale(self, prices: Floats) -> float:
        """The price of a typical task."""
        least = {"peak": 1 / self._model.people, "unfairness": 0.01}.get(
            self._objective.figure, 1.0
        )
        return max(float(np.abs(self._terms(prices)[1]).mean()), self._weight, least)

    def descent(self, prices: Floats, width: float) -> tuple[float, Floats]:
        """Minus the smoothed dual, in widths, and its gradient."""
        model, figure = self._model, self._objective.figure
        load_price, rates, fees, constant = self._terms(prices)
        value, whole = self._soft_minimum(rates, fees, width)
        split = whole[: model.people]
        assigned = np.einsum("ij,ij->i", split, self._work[: model.people])
        counts = split @ model.size if self._sized else split.sum(axis=1)
        capped = [0.0 if cells is None else np.vdot(whole, cells) for cells in self._capped]
        seats = (self._groups @ split.T).ravel() if self._groups.shape[0] else ()
        others = [np.einsum("ij,ij->i", split, weight) for weight in self._weights]
        slope = (self._existing + assigned) / model.share
        if figure == "unfairness":
            slope -= mean_of(slope, model.share) + load_price / model.share / 2
            slope *= model.share
        elif figure == "peak":
            # A spring holds the load prices' sum near 1; `result` rescales them exactly.
            slack, stiffness = 1 - load_price.sum(), 10 * (self._even_load + 1)
            constant += slack * (self._even_load - stiffness * slack / 2)
            slope += stiffness * slack - self._even_load
        usage = np.concatenate(
            [
                assigned,
                counts,
                -counts,
                [assigned.sum(), *capped],
                model.ranks @ whole[-1],
                seats,
                *others,
            ]
        )
        gradient = np.concatenate([slope, usage - self._limits])
        if len(self._carried):
            loads = gradient[self._in_measures].reshape(self._carried.shape) / model.share
            loads -= mean_of(loads, model.share)[:, None]
            ideal = self._all(prices)[self._in_measures].reshape(loads.shape) / 2
            gradient[self._in_measures] = (model.share * (loads - ideal)).ravel()
        return -(value + constant) / width, -gradient[self._used]

    def result(self, prices: Floats, width: float) -> Relaxation:
        model, unit = self._model, self._unit
        load_price, rates, fees, _ = self._terms(prices)
        split = self._soft_minimum(rates, fees, width)[1][: model.people].copy()
        if self._objective.figure == "peak":
            prices = prices / load_price.sum() if load_price.any() else self.start
        load_price, rates, fees, constant = self._terms(prices)
        cost = self._work * self._every_row(rates) + fees + self._barred
        cheapest = cost.min(axis=0)
        rounding = 1e-13 * (
            np.abs(cheapest).sum()
            + np.abs(self._limits) @ np.abs(self._all(prices)[model.people :])
            + np.abs(load_price) @ (self._existing / model.share)
        )
        return Relaxation(
            bound=float(cheapest.sum() + constant - rounding) * self._value_unit,
            reduced=(cost - cheapest) * self._value_unit,
            split=split,
            task_prices=cheapest * self._value_unit,
            weight=self._objective.weight,
            loads=model.loads((split * model.finite_work).sum(axis=1)),
            rates=rates * self._value_unit / unit,
            offsets=load_price / model.share * unit / 2,
            cap_price=float(self._all(prices)[4 * model.people]) * self._value_unit / unit,
            move_price=float(self._all(prices)[4 * model.people + 1])
            * self._value_unit
            / model.move_unit,
        )

    def _all(self, prices: Floats) -> Floats:
        full = np.zeros(len(self._used))
        full[self._used] = prices
        if len(self._carried):
            # Only gaps from the mean count, so each measure's prices have the mean 0.
            own = full[self._in_measures].reshape(self._carried.shape)
            own -= mean_of(own, self._model.share)[:, None]
        return full

    def _terms(self, prices: Floats) -> tuple[Floats, Floats, Floats, float]:
        """Load prices; each person's price per unit of workload; each cell's fee; and the rest."""
        model, full = self._model, self._all(prices)
        load, room, most, least = full[: 4 * model.people].reshape(4, -1)
        cuts = np.cumsum(
            [1 + len(self._capped), len(model.ranks), self._groups.shape[0] * model.people]
        )
        (cap, *cap_prices), left, seats, others = np.split(full[4 * model.people :], cuts)
        constant = -float(full[model.people :] @ self._limits)
        if self._objective.figure == "unfairness":
            load = model.share * (load - mean_of(load, model.share))
            constant -= float(load @ (load / model.share)) / 4
        if len(own := full[self._in_measures].reshape(self._carried.shape)):
            constant -= float((model.share * own * own).sum()) / 4
        constant += float(load @ (self._existing / model.share))
        fees = self._every_row(most - least)
        if self._sized or model.partial or len(seats) or len(others):
            fees = fees * model.size
            fees[-1] += left @ model.ranks
            fees[: model.people] += (self._groups.T @ seats.reshape(-1, model.people)).T
        for price, weight in zip(others.reshape(-1, model.people), self._weights, strict=True):
            fees[: model.people] += price[:, None] * weight
        for price, cells in zip(cap_prices, self._capped, strict=True):
            if price:
                fees = fees + price * cells
        if self._counted is not None:
            fees = fees + self._counted
        return load, self._weight + cap + load / model.share + room, fees, constant

    def _every_row(self, each: Floats) -> Floats:
        """A value for each person as a column, with 0 for nobody."""
        return (np.append(each, 0.0) if self._model.partial else each)[:, None]

    def _soft_minimum(self, rates: Floats, fees: Floats, width: float) -> tuple[float, Floats]:
        """The sum over tasks of their smoothed cheapest cost, and the split that attains it."""
        cost = np.multiply(self._work, self._every_row(rates) / width, out=self._buffer)
        cost += self._shunned
        cost += fees / width
        cheapest = cost.min(axis=0)
        np.subtract(cheapest, cost, out=cost)
        np.maximum(cost, -60, out=cost)  # exp is slow where it underflows
        np.exp(cost, out=cost)
        sums = cost.sum(axis=0)
        cost /= sums
        return width * float((cheapest - np.log(sums)).sum()), cost
