"""A fast lower bound on F(t), from only the cells whose load is near t.

Any prices with row price + column price ≤ cost, in every cell, sum to a lower bound on the
assignment. A few rounds of Sinkhorn's matrix scaling on the near cells find good ones. Capping
each price at its part of the cost of the nearest cell left out makes them hold for those cells too.
On uniform matrices the bound reaches about 97% of F(t). Where that is not enough, a sparse
assignment on the near cells comes within a few parts in a million.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from fairness.model.problem import Floats, Ints

CELLS_PER_ROW, MATCHED_PER_ROW, STEPS = 9, 18, 2**24
# In units of the squared spacing between one row's neighbouring cells.
TEMPERATURE = 0.3
ROUNDS = 11
# Up to this size, a dense product costs less than a sparse one's overhead.
DENSE_UP_TO = 320


class NearCells:
    """The cells of a square matrix, sorted once, so that those near a level are one slice.

    A cell costs its row's share × (key − level)².
    """

    def __init__(self, keys: Floats, share: Floats) -> None:
        self._size, self._share = len(keys), share
        order = np.argsort(keys, axis=None)[: np.count_nonzero(np.isfinite(keys))]
        self._keys = keys.ravel()[order]
        # 16-bit rows make numpy's stable sort a radix sort.
        self._rows = (order // self._size).astype(np.int16)
        self._columns = (order % self._size).astype(np.int32)

    def bound(self, level: float) -> float:
        """A lower bound on the cheapest assignment."""
        radius, rows, columns, costs = self._cells(level, CELLS_PER_ROW)
        least = self._price_sum(rows, columns, costs) if len(rows) else float(self._share.sum())
        return least * radius * radius

    def match(self, level: float) -> tuple[float, Ints | None]:
        """A much closer bound, and the assignment behind it if the near cells suffice for one.

        Each row may take a column of its own instead, for the least that a far cell costs.
        """
        size = self._size
        radius, rows, columns, costs = self._cells(level, MATCHED_PER_ROW)
        # Whole-number costs keep the sparse solver from endless bidding. To it, 0 is no cell.
        steps = np.floor(np.append(costs, self._share) * STEPS) + 1
        places = np.append(rows, np.arange(size)), np.append(columns, size + np.arange(size))
        graph = csr_array((steps, np.array(places, dtype=np.int32)), shape=(size, 2 * size))
        rows, chosen = min_weight_full_bipartite_matching(graph)
        bound = float(graph[rows, chosen].sum() - size) / STEPS * radius * radius * (1 - 1e-14)
        return bound, chosen.astype(np.intp) if chosen.max() < size else None

    def _cells(self, level: float, per_row: int) -> tuple[float, Ints, NDArray[np.int32], Floats]:
        """A radius, and the cells within it by row: rows, columns, and costs in radius²."""
        cells = per_row * self._size
        centre = int(self._keys.searchsorted(level))
        first = max(0, centre - cells)
        distance = np.abs(self._keys[first : centre + cells] - level)
        radius = 0.0 if len(distance) < cells else np.partition(distance, cells - 1)[cells - 1]
        inside = first + np.flatnonzero(distance < radius)
        inside = inside[self._rows[inside].argsort(kind="stable")]
        rows = self._rows[inside].astype(np.intp)
        costs = self._share[rows] * np.square(distance[inside - first] / radius)
        return float(radius), rows, self._columns[inside], costs

    def _price_sum(self, rows: Ints, columns: NDArray[np.int32], costs: Floats) -> float:
        """The bound, in units in which every cell left out costs its row's share or more."""
        size = self._size
        temperature = TEMPERATURE * (2 / CELLS_PER_ROW) ** 2
        # Single precision is enough to choose prices; they are checked in double precision.
        weights = np.exp((costs / -temperature).astype(np.float32))
        floor = np.float32(np.exp(-0.5 / temperature))
        kernel: Any
        if size <= DENSE_UP_TO:
            kernel = np.zeros((size, size), np.float32)
            kernel[rows, columns] = weights
        else:
            starts = np.zeros(size + 1, dtype=np.int32)
            np.cumsum(np.bincount(rows, minlength=size), out=starts[1:])
            kernel = csr_array((weights, columns, starts), shape=(size, size))
        by_row, by_column, turned = np.ones(size, np.float32), np.ones(size, np.float32), kernel.T
        for step in range(ROUNDS):
            for own, other, matrix in ((by_row, by_column, kernel), (by_column, by_row, turned)):
                excess = own * (matrix @ other + floor)
                # Overshooting, in all but the first and last rounds, converges much faster.
                own /= excess * np.sqrt(excess) if 0 < step < ROUNDS - 1 else excess

        column_price = np.full(size, self._share.min() / 2)
        row_price = self._share - column_price
        np.minimum.at(column_price, columns, costs - temperature * np.log(by_row)[rows])
        np.minimum.at(row_price, rows, costs - column_price[columns])
        return float(row_price.sum() + column_price.sum()) - 1e-14 * size
