"""The assignment problem, and what its dual prices tell."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.clock import Clock

# From this size, a crowded assignment is worth a first solve at a third of the scale.
COARSE_FROM = 150
# From this size, an assignment can take longer than a caller who cancels should wait.
SLOW_FROM = 400


def match(cost: Floats) -> Ints | None:
    """The column for each row in a cheapest assignment, or None if infinities leave none."""
    size = len(cost)
    try:
        if size >= COARSE_FROM and len(np.unique(cost.argmin(axis=1))) < size / 4:
            prices = _coarse_prices(cost)
            columns = linear_sum_assignment(cost - prices)[1]
            # Prices never change the optimum, unless they are so large that they blur the costs.
            if np.abs(prices).max() <= 10 * abs(cost[np.arange(size), columns].sum()):
                return columns
        return linear_sum_assignment(cost)[1]
    except ValueError:
        return None


def match_in_time(cost: Floats, clock: Clock) -> Ints | None:
    """`match`, counted on the clock. A large one raises TimeoutError if the time ends first."""
    clock.spend(4e-5 + 4e-8 * cost.size)
    return match(cost) if len(cost) < SLOW_FROM else clock.wait_for(lambda: match(cost))


def _coarse_prices(cost: Floats) -> Floats:
    """Column prices from every third row and column.

    Where all rows want the same few columns, as with fast and slow people, subtracting these
    makes the assignment five times quicker or more.
    """
    rows = cost[::3]
    finite = np.isfinite(rows)
    rows = np.where(finite, rows, 2 * np.abs(rows[finite]).max(initial=0))
    sample = rows[:, ::3]
    columns = match(sample)
    assert columns is not None
    row_prices = (sample - reduced_costs(sample, columns)[0])[:, :1]
    prices = (rows - row_prices).min(axis=0)
    return prices - np.median(prices)


def reduced_costs(cost: Floats, columns: Ints) -> tuple[Floats, float]:
    """What using each cell adds, at least, to the optimal assignment `columns`.

    Returns those costs and their rounding error. scipy keeps its dual prices to itself, so they
    are found again as shortest paths (Bellman–Ford) over "row i takes column j instead".
    """
    size = len(cost)
    chosen = cost[np.arange(size), columns]
    change = cost - chosen[:, None]
    holder = np.argsort(columns)
    price = np.zeros(size)
    scale = float(np.abs(chosen).max())
    moved = np.arange(size)
    for _ in range(size):
        reached = (change[holder[moved]] + price[moved, None]).min(axis=0)
        moved = np.flatnonzero(reached < price - 1e-15 * (scale - price))
        if not len(moved):
            break
        price[moved] = reached[moved]
    change += price[columns, None]
    change -= price
    return change, 2e-14 * (scale - float(price.min()))


def tied_cells(cost: Floats, columns: Ints, blur: float = 0.0) -> Bools:
    """The cells that optimal assignments use: every assignment within them is optimal.

    `blur` is the rounding error already in the costs.
    """
    reduced, rounding = reduced_costs(cost, columns)
    return reduced <= rounding + blur
