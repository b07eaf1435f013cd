"""A fast lower bound on F(t), from only the cells whose load is near t.

Any prices with row price + column price ≤ cost, in every cell, sum to a lower bound on the
assignment. A few rounds of Sinkhorn's matrix scaling on the near cells find good ones. Capping
each price at half the cost of the nearest cell left out makes them hold for those cells too.
On uniform matrices the bound reaches about 97% of F(t).
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from fairness.model.problem import Floats, Ints

CELLS_PER_ROW = 9
# In units of the squared spacing between one row's neighbouring cells.
TEMPERATURE = 0.3
ROUNDS = 11
# Up to this size, a dense product costs less than a sparse one's overhead.
DENSE_UP_TO = 320


class NearCells:
    """The cells of a square matrix, sorted once, so that those near a level are one slice."""

    def __init__(self, keys: Floats) -> None:
        self._size = len(keys)
        order = np.argsort(keys, axis=None)[: np.count_nonzero(np.isfinite(keys))]
        self._keys = keys.ravel()[order]
        # 16-bit rows make numpy's stable sort a radix sort.
        self._rows = (order // self._size).astype(np.int16)
        self._columns = (order % self._size).astype(np.int32)

    def bound(self, level: float) -> float:
        """A lower bound on the cheapest assignment with costs (key − level)²."""
        cells = CELLS_PER_ROW * self._size
        centre = int(self._keys.searchsorted(level))
        first = max(0, centre - cells)
        distance = np.abs(self._keys[first : centre + cells] - level)
        if len(distance) < cells:
            return 0.0
        radius = float(np.partition(distance, cells - 1)[cells - 1])
        inside = np.flatnonzero(distance < radius)
        if not len(inside):
            return self._size * radius * radius
        window = slice(first + inside[0], first + inside[-1] + 1)
        order = self._rows[window].argsort(kind="stable")
        costs = np.square(distance[inside[0] + order] / radius)
        rows = self._rows[window][order].astype(np.intp)
        return self._price_sum(rows, self._columns[window][order], costs) * radius * radius

    def _price_sum(self, rows: Ints, columns: NDArray[np.int32], costs: Floats) -> float:
        """The bound, in units in which every cell left out costs 1 or more."""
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

        column_price, row_price = np.full(size, 0.5), np.full(size, 0.5)
        np.minimum.at(column_price, columns, costs - temperature * np.log(by_row)[rows])
        np.minimum.at(row_price, rows, costs - column_price[columns])
        return float(row_price.sum() + column_price.sum()) - 1e-14 * size
