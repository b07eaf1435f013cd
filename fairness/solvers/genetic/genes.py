"""How a plan is written as genes, for one task each and for several."""

import numpy as np

from fairness.model.plan import unfairness_of
from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.genetic.breeding import Swaps, apply_swaps, order_crossover
from fairness.solvers.one_each.matching import match
from fairness.solvers.one_each.square import owner_of, square_loads, square_work

# Cells that may be spent on redrawing first individuals that break a rule.
REDRAW_CELLS = 4_000_000


class Permutations:
    """The paper's encoding: position k holds person k's task. Spare people hold idle numbers."""

    def __init__(self, model: Model, weight: float) -> None:
        self._model, self._weight = model, weight
        work = square_work(model)
        self._barred = np.isinf(work)
        self._any_barred = bool(self._barred.any())
        self._work = np.where(self._barred, 0.0, work)
        self._loads = square_loads(model, self._work)
        self._offsets = model.people * np.arange(model.people)
        self.length = model.people

    def random(self, count: int, rng: np.random.Generator) -> Ints:
        genes = rng.permuted(np.tile(np.arange(self.length), (count, 1)), axis=1)
        broken = np.flatnonzero(self.score(genes)[1])
        for individual in broken[: max(1, REDRAW_CELLS // self._work.size)]:
            drawn = match(np.where(self._barred, np.inf, rng.random(self._work.shape)))
            genes[individual] = genes[individual] if drawn is None else drawn
        return genes

    def score(self, genes: Ints) -> tuple[Floats, Floats]:
        """Each individual's unfairness + weight × total, and how many rules it breaks."""
        cells = genes + self._offsets
        values = unfairness_of(self._loads.take(cells))
        if self._weight:
            values += self._weight * self._work.take(cells).sum(axis=1)
        if not self._any_barred:
            return values, np.zeros(len(genes))
        return values, self._barred.take(cells).sum(axis=1, dtype=float)

    def cross(self, first: Ints, second: Ints, segments: Bools) -> Ints:
        return order_crossover(first, second, segments)

    def mutate(self, children: Ints, swaps: Swaps, rng: np.random.Generator) -> None:
        apply_swaps(children, swaps)

    def owner(self, genes: Ints) -> Ints:
        return owner_of(self._model, genes)


class Owners:
    """Several tasks each: position j holds task j's person."""

    def __init__(self, model: Model, weight: float) -> None:
        self._model, self._weight = model, weight
        # For each task, the people who may do it come first.
        self._able = np.argsort(~model.allowed, axis=0, kind="stable")
        self._choices = model.allowed.sum(axis=0)
        self.length = model.tasks

    def random(self, count: int, rng: np.random.Generator) -> Ints:
        """Hand each task to anyone who may do it, preferring those whose limits call for it."""
        model = self._model
        if not (model.counts_bind or model.room_binds):
            return self._anyone(np.tile(np.arange(model.tasks), (count, 1)), rng)
        genes, everyone = np.empty((count, model.tasks), dtype=np.intp), np.arange(count)
        assigned, counts = np.zeros((2, count, model.people))
        for task in np.argsort(self._choices, kind="stable"):
            full = (counts >= model.most) | (assigned + model.work[:, task] > model.room)
            turn = rng.random(full.shape) + 4 * full - 2 * (counts < model.least)
            person = genes[:, task] = np.where(model.allowed[:, task], turn, np.inf).argmin(axis=1)
            assigned[everyone, person] += model.work[person, task]
            counts[everyone, person] += 1
        return genes

    def score(self, genes: Ints) -> tuple[Floats, Floats]:
        """Each individual's unfairness + weight × total, and how far it is from the limits."""
        model = self._model
        assigned, counts = model.per_person(genes)
        values = unfairness_of(model.loads(assigned)) + self._weight * assigned.sum(axis=1)
        return values, model.breaches(assigned, counts)

    def cross(self, first: Ints, second: Ints, segments: Bools) -> Ints:
        return np.where(segments, second, first)

    def mutate(self, children: Ints, swaps: Swaps, rng: np.random.Generator) -> None:
        """Half of the mutations swap two tasks' people; the others give a task to anyone."""
        swapping = rng.random(len(swaps.child)) < 0.5
        apply_swaps(children, Swaps(*(part[swapping] for part in swaps)))
        redraw = ~self._model.allowed[children, np.arange(self.length)]
        redraw[swaps.child[~swapping], swaps.position[~swapping]] = True
        children[redraw] = self._anyone(np.nonzero(redraw)[1], rng)

    def owner(self, genes: Ints) -> Ints:
        return genes

    def _anyone(self, tasks: Ints, rng: np.random.Generator) -> Ints:
        return self._able[rng.integers(self._choices[tasks]), tasks]
