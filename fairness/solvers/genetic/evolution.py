"""The genetic algorithm of Cui and He (2022)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fairness.model.checks import check_seed
from fairness.model.errors import InputError
from fairness.model.plan import Plan, make_plan
from fairness.model.problem import Ints, Problem
from fairness.model.settings import GeneticSettings
from fairness.solvers.genetic.breeding import draw_segments, draw_swaps, tournaments
from fairness.solvers.genetic.genes import Owners, Permutations
from fairness.solvers.goals import Solver

# Genes in one population, which bounds the memory of a run.
MOST_GENES = 5_000_000
PAPER_SETTINGS = GeneticSettings()


@dataclass(frozen=True)
class Generation:
    """One population. Fitness is −(unfairness + weight × total), so higher is better.

    number: 0 for the first population, up to the settings' `generations`.
    best: the fittest plan so far. It keeps every rule, and is never `proven`.
    mean_fitness: over the individuals that keep every rule.
    """

    number: int
    best: Plan
    best_fitness: float
    mean_fitness: float


def evolve(
    problem: Problem, settings: GeneticSettings = PAPER_SETTINGS, *, seed: int = 0
) -> Iterator[Generation]:
    """Breed plans, yielding each generation as it is made. One seed always gives the same run.

    >>> *_, last = evolve(Problem([[2, 8], [8, 3]]), GeneticSettings(generations=10))
    >>> last.number, last.best
    (10, Plan(total=16, unfairness=0, peak=8, proven=False))
    """
    if not isinstance(settings, GeneticSettings):
        raise InputError(f"settings must be a GeneticSettings, not {settings!r}.")
    rng = np.random.default_rng(check_seed(seed))
    solver = Solver(problem)
    genes = (Permutations if solver.model.one_each else Owners)(solver.model, settings.weight)
    largest = MOST_GENES // max(solver.model.work.shape)
    if settings.population > largest:
        raise InputError(f"population is too large for this problem. Use {largest:,} or fewer.")
    population = genes.random(settings.population, rng)
    if genes.score(population)[1].all():
        # Tight limits defeat random draws. An exact search finds one plan, or explains the clash.
        population[0] = solver.valid_plan()
    return _generations(solver, genes, population, settings, rng)


def _generations(
    solver: Solver,
    genes: Permutations | Owners,
    population: Ints,
    settings: GeneticSettings,
    rng: np.random.Generator,
) -> Iterator[Generation]:
    copies = min(int(settings.copy_rate * settings.population + 0.5), settings.population - 1)
    children = settings.population - copies - 1
    for number in range(settings.generations + 1):
        values, breaches = genes.score(population)
        scores, kept = values, values
        if breaches.any():
            # Whoever breaks a rule ranks below all who keep them, and the less they break the
            # better.
            scores = np.where(breaches > 0, (2 + breaches) * (values.max() + 1), values)
            kept = values[breaches == 0]
        fittest = scores.argmin()
        if fittest or not number:  # the best individual so far always stands first
            best = make_plan(solver.problem, solver.model.rows[genes.owner(population[fittest])])
        yield Generation(
            number, best, 0.0 - float(values[fittest]), 0.0 - float(kept.sum()) / len(kept)
        )

        winners = tournaments(scores, copies + 2 * children, settings.tournament, rng).winners
        first, second = population[winners[copies:].reshape(2, children)]
        offspring = genes.cross(first, second, draw_segments(children, genes.length, rng))
        genes.mutate(
            offspring, draw_swaps(children, genes.length, settings.mutation_rate, rng), rng
        )
        population = np.concatenate(
            [population[fittest, None], population[winners[:copies]], offspring]
        )
