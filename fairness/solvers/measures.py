"""The measures as the solvers see them: further amounts whose unfairness adds to the workload's."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fairness.model.plan import mean_of, sums, unfairness_of
from fairness.model.problem import Floats, Ints
from fairness.solvers.grid import grid_of, unfairness_step


@dataclass(frozen=True, eq=False)
class Measures:
    """A row for each measure that counts, over a model's columns or its people.

    weights: what each one's own unfairness counts for.
    """

    amounts: Floats
    carried: Floats
    weights: Floats
    share: Floats

    @cached_property
    def scaled(self) -> Floats:
        """The amounts in units of workload, in which every measure has the weight 1."""
        return self._scale * self.amounts

    @cached_property
    def scaled_carried(self) -> Floats:
        return self._scale * self.carried

    @property
    def _scale(self) -> Floats:
        return np.sqrt(self.weights)[:, None]

    @cached_property
    def peak(self) -> float:
        """No scaled load is higher than this."""
        most = self.scaled_carried + self.scaled.sum(axis=1, keepdims=True)
        return float((most / self.share).max())

    @cached_property
    def curvature(self) -> Floats:
        """A person who gains the scaled amount d adds 2 d × gap + d² × this to the unfairness.

        The last value is for the tasks left out, which have the gap 0 but shift everyone's mean.
        """
        return np.append(1 / self.share, -1 / self.share.sum())

    def steps(self) -> list[float]:
        """For each measure, a step that divides all that it can add to the unfairness, or 0."""
        parts = zip(self.weights.tolist(), self.amounts, self.carried, strict=True)
        return [w * unfairness_step(grid_of(own), before, self.share) for w, own, before in parts]

    def loads(self, owners: Ints) -> Floats:
        """Measures × plans × people. `owners` has one plan to a row."""
        plans, rows = len(owners), len(self.share) + 1
        slots = (owners + rows * np.arange(plans)[:, None]).ravel()
        repeated = self.amounts if plans == 1 else (np.tile(row, plans) for row in self.amounts)
        assigned = np.array([sums(slots, amounts, plans * rows) for amounts in repeated])
        return (self.carried[:, None] + assigned.reshape(-1, plans, rows)[..., :-1]) / self.share

    def unfairness(self, owners: Ints) -> Floats:
        """What the measures add to each plan's unfairness."""
        return self.weights @ unfairness_of(self.loads(owners), self.share)

    def gaps(self, owners: Ints) -> Floats:
        """Measures × plans × (people + 1): each scaled load less the mean, and 0 for nobody."""
        loads = self.loads(owners)
        gaps = np.zeros((*loads.shape[:2], len(self.share) + 1))
        gaps[..., :-1] = (loads - mean_of(loads, self.share)[..., None]) * self._scale[..., None]
        return gaps

    def of(self, people: Ints, columns: Ints) -> "Measures":
        """The same measures with the people and columns in another order."""
        amounts, carried = self.amounts[:, columns], self.carried[:, people]
        return replace(self, amounts=amounts, carried=carried, share=self.share[people])
