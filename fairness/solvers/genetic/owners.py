"""Genes for several tasks each: position j holds task j's person."""

import numpy as np

from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.genetic.breeding import Swaps, apply_swaps
from fairness.solvers.genetic.exchanges import Exchanges
from fairness.solvers.genetic.polish import BATCH, Effects
from fairness.solvers.scoring import score

# Counts of each group's tasks by person that polish may hold at once.
MOST_SEATS = 2_000_000


class Owners:
    """A `together` group is one position, and the person of a task left out is nobody."""

    def __init__(self, model: Model) -> None:
        self.model, self._exchanges = model, Exchanges(model)
        self.length, self.partners = model.tasks, model.tasks + len(model.cells)
        self.batch = min(BATCH, 1 + MOST_SEATS // (1 + len(model.groups) * len(model.cells)))
        # For each task, the people who may do it come first.
        self._able = np.argsort(~model.usable, axis=0, kind="stable")
        self._choices = model.usable.sum(axis=0)

    def random(self, count: int, rng: np.random.Generator) -> Ints:
        """Hand each task to anyone who may do it, preferring those whose limits call for it."""
        model, people = self.model, self.model.people
        if not (model.rules.limits or model.rules.groups):
            return self._anyone(np.tile(np.arange(model.tasks), (count, 1)), rng)
        genes, everyone = np.full((count, model.tasks), people), np.arange(count)
        assigned, counts = np.zeros((2, count, people))
        others = [(limit, np.zeros((count, people))) for limit in model.limits]
        for task in np.argsort(self._choices, kind="stable"):
            if not model.allowed[:, task].any():
                continue
            full = counts + model.size[task] > model.most
            full |= assigned + model.work[:, task] > model.room
            if len(model.groups):
                full |= (genes[:, model.conflicts[task], None] == np.arange(people)).any(axis=1)
            short = counts < model.least
            for limit, sums in others:
                full |= sums + limit.weight[:, task] > limit.most
                short |= (sums < limit.least) & (limit.weight[:, task] > 0)
            turn = rng.random(full.shape) + 4 * full - 2 * short
            person = np.where(model.allowed[:, task], turn, np.inf).argmin(axis=1)
            placed = ~(full[everyone, person] & model.usable[people:, task].any())
            plans, person = everyone[placed], person[placed]
            genes[plans, task] = person
            assigned[plans, person] += model.work[person, task]
            counts[plans, person] += model.size[task]
            for limit, sums in others:
                sums[plans, person] += limit.weight[person, task]
        return genes

    def score(self, genes: Ints) -> tuple[Floats, Floats, Floats, Floats]:
        """Each individual's loads, unfairness and total, and its distance from the rules."""
        scores = score(self.model, genes)
        return scores.loads, scores.unfairness, scores.total, scores.breaches

    def cross(self, first: Ints, second: Ints, segments: Bools) -> Ints:
        return np.where(segments, second, first)

    def mutate(self, children: Ints, swaps: Swaps, rng: np.random.Generator) -> None:
        """Half of the mutations swap two tasks' people; the others give a task to anyone."""
        swapping = rng.random(len(swaps.child)) < 0.5
        apply_swaps(children, Swaps(*(part[swapping] for part in swaps)))
        redraw = ~self.model.usable[children, np.arange(self.length)]
        redraw[swaps.child[~swapping], swaps.position[~swapping]] = True
        children[redraw] = self._anyone(np.nonzero(redraw)[1], rng)

    def effects(self, genes: Ints, one: Ints, other: Ints, weighed: bool) -> Effects:
        return self._exchanges.effects(genes, one, other, weighed)

    def swap(self, genes: Ints, plans: Ints, one: Ints, other: Ints) -> None:
        """A swap with the position `length` + i gives the task to person i."""
        real, giver = other < self.length, genes[plans, one]
        genes[plans, one] = np.where(real, genes[plans, other * real], other - self.length)
        genes[plans[real], other[real]] = giver[real]

    def owners(self, genes: Ints) -> Ints:
        return genes

    def encode(self, owner: Ints) -> Ints:
        return owner

    def _anyone(self, tasks: Ints, rng: np.random.Generator) -> Ints:
        return self._able[rng.integers(self._choices[tasks]), tasks]
