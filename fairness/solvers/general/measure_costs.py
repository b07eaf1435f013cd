"""What a local search's trades do to the unfairness of the measures."""

import numpy as np

from fairness.model.problem import Floats, Ints
from fairness.solvers.general.trades import Bundles, with_no_task
from fairness.solvers.grid import grid_of
from fairness.solvers.measures import Measures
from fairness.solvers.search import Search


class MeasureCosts:
    """Each task is a vector of scaled amounts, and each person a vector of gaps from the means.

    amounts: columns × measures, with one more row for no task.
    """

    def __init__(self, measures: Measures) -> None:
        self._measures, self.amounts = measures, with_no_task(measures.scaled).T.copy()
        steps = np.sqrt(measures.weights) * [grid_of(amounts) for amounts in measures.amounts]
        # So far from the mean, a load may be even in the fairest plan, since it comes in steps.
        self._leeway = np.outer(np.append(1 / measures.share, 0), steps) * (1 - 1e-9)
        self.unfairness = 0.0

    def update(self, owner: Ints) -> Floats:
        """Take in the plan as it stands. Returns each person's need of a trade, and one more 0."""
        self._gaps = self._measures.gaps(owner[None])[:, 0].T
        squares = np.square(self._gaps)
        self.unfairness = float(self._measures.share @ squares[:-1].sum(axis=1))
        return (squares * (np.abs(self._gaps) >= self._leeway)).sum(axis=1)

    def of_gains(self, who: Ints, gains: Floats) -> Floats:
        """What it adds that these people gain so much. The measures are the last axis."""
        curvature = self._measures.curvature[who][..., None]
        return (gains * (2 * self._gaps[who] + curvature * gains)).sum(axis=-1)

    def of_trades(self, mine: Bundles, theirs: Bundles) -> Floats:
        """`of_gains` for both sides of every trade, multiplied out into one matrix product."""
        amounts, slope, square, curvature, own = self._terms(mine)
        rows = np.column_stack([2 * slope, 2 * amounts, curvature, square, own, np.ones(len(own))])
        amounts, slope, square, curvature, own = self._terms(theirs)
        columns = np.column_stack([amounts, slope, square, curvature, np.ones(len(own)), own])
        return rows @ columns.T

    def _terms(self, bundles: Bundles) -> tuple[Floats, ...]:
        who = bundles.holder.ravel()
        amounts = self.amounts.take(bundles.first.ravel(), axis=0)
        amounts += self.amounts.take(bundles.second.ravel(), axis=0)
        gaps, curvature = self._gaps.take(who, axis=0), self._measures.curvature[who]
        square = np.einsum("ij,ij->i", amounts, amounts)
        own = curvature * square - 2 * np.einsum("ij,ij->i", amounts, gaps)
        return amounts, gaps - curvature[:, None] * amounts, square, curvature, own


def measure_costs(search: Search) -> MeasureCosts | None:
    """None where the objective takes no notice of measures."""
    measures = search.model.measures
    return MeasureCosts(measures) if measures and search.objective.figure == "unfairness" else None
