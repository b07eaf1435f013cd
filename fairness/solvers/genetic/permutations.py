"""The paper's genes, for one task each: position k holds person k's task."""

import numpy as np

from fairness.model.plan import mean_of, unfairness_of
from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.fast_paths.one_each.matching import match
from fairness.solvers.fast_paths.one_each.square import (
    square_cells,
    square_loads,
    square_measures,
    square_work,
)
from fairness.solvers.genetic.breeding import Swaps, apply_swaps, order_crossover
from fairness.solvers.genetic.polish import BATCH, Effects, growth

# Cells that may be spent on redrawing first individuals that break a rule.
REDRAW_CELLS = 4_000_000


class Permutations:
    """Spare people hold idle numbers. Positions past the people hold the tasks left out."""

    def __init__(self, model: Model) -> None:
        work = square_work(model)
        self.model, self.batch = model, BATCH
        self.length = self.partners = len(work)
        self._barred = np.isinf(work).astype(float)
        self._any_barred = bool(self._barred.any())
        self._work = np.where(self._barred, 0.0, work)
        self._loads = square_loads(model, self._work)
        self._caps = [
            cap._replace(cells=square_cells(model, cap.cells, len(work))) for cap in model.caps
        ]
        self._measures = square_measures(model)
        self._share = np.append(model.share, np.zeros(self.length - model.people))
        self._offsets = self.length * np.arange(self.length)

    def random(self, count: int, rng: np.random.Generator) -> Ints:
        genes = rng.permuted(np.tile(np.arange(self.length), (count, 1)), axis=1)
        broken = np.flatnonzero(self._barred.take(genes + self._offsets).any(axis=1))
        for individual in broken[: max(1, REDRAW_CELLS // self._work.size)]:
            drawn = match(np.where(self._barred, np.inf, rng.random(self._work.shape)))
            genes[individual] = genes[individual] if drawn is None else drawn
        return genes

    def score(self, genes: Ints) -> tuple[Floats, Floats, Floats, Floats]:
        """Each individual's loads, unfairness and total, and its distance from the rules."""
        cells = genes + self._offsets
        broken = self._barred.take(cells).sum(axis=1) if self._any_barred else np.zeros(len(genes))
        for cap in self._caps:
            broken += np.maximum(cap.cells.take(cells).sum(axis=1) - cap.most, 0) / cap.unit
        loads = self._loads.take(cells[:, : self.model.people])
        unfairness = unfairness_of(loads, self.model.share)
        if self._measures is not None:
            unfairness += self._measures.take(cells).sum(axis=1)
        return loads, unfairness, self._work.take(cells).sum(axis=1), broken

    def cross(self, first: Ints, second: Ints, segments: Bools) -> Ints:
        return order_crossover(first, second, segments)

    def mutate(self, children: Ints, swaps: Swaps, rng: np.random.Generator) -> None:
        apply_swaps(children, swaps)

    def effects(self, genes: Ints, one: Ints, other: Ints, weighed: bool) -> Effects:
        cells, people = genes + self._offsets, self.model.people
        taken = genes[:, other] + self._offsets[one], genes[:, one] + self._offsets[other]

        def change(table: Floats) -> Floats:
            held = table.take(cells)
            return table.take(taken[0]) + table.take(taken[1]) - held[:, one] - held[:, other]

        gaps = self._loads.take(cells)
        mean = mean_of(gaps[:, :people], self.model.share)[:, None]
        gaps[:, :people] -= mean
        after = self._loads.take(taken[0]) - mean, self._loads.take(taken[1]) - mean
        after[0][:, one >= people] = after[1][:, other >= people] = 0
        breaches = change(self._barred) if self._any_barred else None
        for cap in self._caps:
            over = cap.cells.take(cells).sum(axis=1, keepdims=True) - cap.most
            further = growth(over, change(cap.cells)) / cap.unit
            breaches = further if breaches is None else further + breaches
        measures = None if self._measures is None else change(self._measures)
        work = change(self._work) if weighed else None
        shares = None if self.model.equal_shares else (self._share[one], self._share[other])
        return Effects((gaps[:, one], gaps[:, other]), after, shares, work, measures, breaches)

    def swap(self, genes: Ints, plans: Ints, one: Ints, other: Ints) -> None:
        genes[plans, one], genes[plans, other] = genes[plans, other], genes[plans, one]

    def owners(self, genes: Ints) -> Ints:
        return np.minimum(genes.argsort(axis=1)[:, : self.model.tasks], self.model.people)

    def encode(self, owner: Ints) -> Ints:
        """The genes of a plan that keeps the rules."""
        strays = np.zeros(self._work.shape)
        rows = np.minimum(np.arange(self.length), self.model.people)
        strays[:, : len(owner)] = rows[:, None] != owner
        genes = match(np.where(self._barred, np.inf, strays))
        assert genes is not None
        return genes
