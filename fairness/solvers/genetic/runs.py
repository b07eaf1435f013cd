"""A run of the genetic algorithm, recorded generation by generation."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from fairness.model.plan import Plan
from fairness.model.problem import Floats, Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.solvers.genetic.bands import repeats
from fairness.solvers.genetic.evolution import Population, populations

# A run remembers its first populations, in which most happens, and then so many more, evenly
# spaced, with so many plans of each.
FIRST_CROWDS, MORE_CROWDS, MOST_DOTS = 100, 250, 500


class Crowd(NamedTuple):
    """The plans of one population that keep every rule.

    distance: the tasks that a plan gives to someone other than the fittest plan does.
    """

    total: Floats
    unfairness: Floats
    distance: Floats


class Step(NamedTuple):
    """One generation. `seconds` of computing and plans `scored` count from the run's start."""

    best: Plan
    mean_fitness: float
    distinct: int
    scored: int
    seconds: float
    crowd: Crowd | None


@dataclass
class Run:
    """rules: max_moves, rotate, partial and min_preference.

    helped: whether the first population needed a plan from the exact solver.
    """

    settings: GeneticSettings
    seed: int
    rules: SolveSettings = field(default_factory=SolveSettings)
    steps: list[Step] = field(default_factory=list)
    helped: bool = False

    def record(self, problem: Problem, cancel: Callable[[], bool]) -> "Run":
        """Run the algorithm, and keep its steps."""
        for step in self.computed(problem):
            self.steps.append(step)
            if cancel():
                break
        return self

    def computed(self, problem: Problem) -> Iterator[Step]:
        """Each step as it is made. A pause between two steps does not count as computing."""
        seconds, start = 0.0, time.thread_time()
        every = 1 + self.settings.generations // MORE_CROWDS
        for population in populations(problem, self.settings, self.seed, self.rules):
            seconds += time.thread_time() - start
            self.helped = population.helped
            number = population.generation.number
            shown = number < FIRST_CROWDS or (self.settings.generations - number) % every == 0
            yield _step(population, seconds, shown)
            start = time.thread_time()

    def first(self, generations: int) -> "Run":
        return replace(self, steps=self.steps[:generations])

    @property
    def last(self) -> Step:
        return self.steps[-1]

    @property
    def best(self) -> Plan:
        return self.last.best

    @property
    def crowds(self) -> list[Crowd]:
        return [step.crowd for step in self.steps if step.crowd]

    @property
    def last_generation(self) -> int:
        return len(self.steps) - 1

    @property
    def found_at(self) -> int:
        """The generation in which a plan as fit as the best first appeared."""
        best, weight = self.best, self.settings.weight
        return next(n for n, step in enumerate(self.steps) if reaches(step.best, best, weight))


def _step(population: Population, seconds: float, with_crowd: bool) -> Step:
    generation, encoding, crowd = population.generation, population.encoding, None
    owners = encoding.owners(population.genes)
    if with_crowd:
        valid = np.flatnonzero(~population.broken)
        shown = valid[:: 1 + (len(valid) - 1) // MOST_DOTS]
        distance = (owners[shown] != owners[population.fittest]) @ encoding.model.size.astype(float)
        crowd = Crowd(population.total[shown], population.unfairness[shown], distance)
    distinct = len(owners) - int(repeats(owners).sum())
    return Step(
        generation.best, generation.mean_fitness, distinct, population.scored, seconds, crowd
    )


def score(plan: Plan, weight: float) -> float:
    """What the algorithm minimises. Fitness is minus this."""
    return plan.unfairness + weight * plan.total


def reaches(plan: Plan, optimum: Plan, weight: float) -> bool:
    return score(plan, weight) <= score(optimum, weight) * (1 + 1e-9)
