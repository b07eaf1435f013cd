"""The assignment problem, and what its dual prices tell."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from fairness.problem import Bools, Floats, Ints


def match(cost: Floats) -> Ints | None:
    """The column for each row in a cheapest assignment, or None if infinities leave none."""
    try:
        return linear_sum_assignment(cost)[1]
    except ValueError:
        return None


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
