"""Bands of mean load, which keep a population from gathering at one level."""

import numpy as np

from fairness.model.problem import Bools, Floats, Ints


def repeats(owners: Ints) -> Bools:
    """Which plans, one to a row, are the same as an earlier one."""
    rows = np.ascontiguousarray(owners, dtype=np.int16)
    repeated = np.ones(len(rows), dtype=bool)
    repeated[np.unique(rows.view(f"V{rows[0].nbytes}").ravel(), return_index=True)[1]] = False
    return repeated


class Bands:
    """One population's range of mean loads, cut into `count` equal bands."""

    def __init__(self, levels: Floats, count: int) -> None:
        span = float(np.ptp(levels))
        # Levels that differ by rounding alone, as in a task list, are one level.
        scale = count / span if span > 1e-9 * levels.max() else 0.0
        self._place = (levels - levels.min()) * scale
        self._band = np.minimum(self._place.astype(np.intp), count - 1)

    def standing(self, scores: Floats, repeated: Bools, broken: Bools) -> Floats:
        """Lower is better: each band's best, then each band's second best, and so on.

        Repeats of a plan come after all of those, and plans that break a rule come last.
        """
        size = len(scores)
        overall = scores.argsort(kind="stable").argsort()
        ranked = np.flatnonzero(~(repeated | broken))
        ranked = ranked[np.lexsort((overall[ranked], self._band[ranked]))]
        band = self._band[ranked]
        within = np.where(broken, size + 1, size)
        within[ranked] = np.arange(len(ranked)) - band.searchsorted(band)
        return within + overall / size

    def mates(self, first: Ints, standing: Floats, size: int, rng: np.random.Generator) -> Ints:
        """For each first parent, the winner of a tournament among plans within a band's width."""
        order = self._place.argsort(kind="stable")
        places, own = self._place[order], self._place[first, None]
        low, high = places.searchsorted(own - 1), places.searchsorted(own + 1, "right")
        entrants = order[rng.integers(low, high, (len(first), size))]
        merit = np.where(entrants == first[:, None], np.inf, standing[entrants])
        return entrants[np.arange(len(first)), merit.argmin(axis=1)]
