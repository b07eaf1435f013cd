"""A cap on a sum over the whole plan, such as its moves."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fairness.model.problem import Bools, Ints


class Cap(NamedTuple):
    """The chosen `cells`, of which none is negative, may sum to `most`.

    unit: what one task typically adds.
    """

    cells: NDArray[Any]
    most: float
    unit: float = 1.0

    def sums(self, owners: Ints) -> Any:
        """Of one plan, or of one to a row."""
        return self.cells[owners, np.arange(owners.shape[-1])].sum(axis=-1)

    def span(self, usable: Bools) -> tuple[int, int]:
        """For whole cells: no plan's sum is below the first number, or above the second."""
        least = np.where(usable, self.cells, self.cells.max(axis=0)).min(axis=0).sum()
        return int(least), int((self.cells * usable).max(axis=0).sum())
