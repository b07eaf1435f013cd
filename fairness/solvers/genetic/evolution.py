"""The genetic algorithm of Cui and He (2022), with bands and polish as options."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fairness.model.checks import check_seed
from fairness.model.errors import InputError
from fairness.model.plan import Plan, mean_of
from fairness.model.problem import Bools, Floats, Ints, Problem
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.solvers.fast_paths.one_each.square import is_square
from fairness.solvers.genetic.bands import Bands, repeats
from fairness.solvers.genetic.breeding import draw_segments, draw_swaps, tournaments
from fairness.solvers.genetic.owners import Owners
from fairness.solvers.genetic.permutations import Permutations
from fairness.solvers.genetic.polish import polish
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


class Population(NamedTuple):
    """A generation with its individuals, one to a row.

    scored: the plans scored since the run began.
    helped: whether the first population needed a plan from the exact solver.
    """

    generation: Generation
    encoding: Permutations | Owners
    genes: Ints
    total: Floats
    unfairness: Floats
    broken: Bools
    fittest: int
    scored: int
    helped: bool


def evolve(
    problem: Problem,
    settings: GeneticSettings = PAPER_SETTINGS,
    *,
    seed: int = 0,
    max_moves: int | None = None,
    rotate: bool = False,
    partial: bool = False,
    min_preference: float | None = None,
) -> Iterator[Generation]:
    """Breed plans, yielding each generation as it is made. One seed always gives the same run.

    `max_moves`, `rotate`, `partial` and `min_preference` are rules, as in `solve`.

    >>> *_, last = evolve(Problem([[2, 8], [8, 3]]), GeneticSettings(generations=10))
    >>> last.number, last.best
    (10, Plan(total=16, unfairness=0, peak=8, proven=False))
    """
    rules = SolveSettings(
        max_moves=max_moves, rotate=rotate, partial=partial, min_preference=min_preference
    )
    return (each.generation for each in populations(problem, settings, seed, rules))


def populations(
    problem: Problem, settings: GeneticSettings, seed: int, rules: SolveSettings
) -> Iterator[Population]:
    """As `evolve`, with every individual. Bad input is refused at once, not at the first step."""
    if not isinstance(settings, GeneticSettings):
        raise InputError(f"settings must be a GeneticSettings, not {settings!r}.")
    rng = np.random.default_rng(check_seed(seed))
    solver = Solver(problem, rules)
    if not solver.model.usable.any(axis=0).all():
        solver.valid_plan()  # nothing can be drawn, and this explains why
    encoding = (Permutations if is_square(solver.model) else Owners)(solver.model)
    largest = MOST_GENES // max(solver.model.work.shape)
    if settings.population > largest:
        raise InputError(f"population is too large for this problem. Use {largest:,} or fewer.")
    genes = encoding.random(settings.population, rng)
    *_, breaches = encoding.score(genes)
    if helped := bool(breaches.all()):
        # Tight rules defeat random draws. An exact search finds one plan, or explains the clash.
        genes[0] = encoding.encode(solver.valid_plan())
    return _breed(encoding, genes, settings, rng, helped)


def _breed(
    encoding: Permutations | Owners,
    genes: Ints,
    settings: GeneticSettings,
    rng: np.random.Generator,
    helped: bool,
) -> Iterator[Population]:
    copies = min(int(settings.copy_rate * settings.population + 0.5), settings.population - 1)
    births, scored = settings.population - copies - 1, 0
    for number in range(settings.generations + 1):
        loads, unfairness, total, breaches = encoding.score(genes)
        broken, scored = breaches > 0, scored + len(genes)
        values = unfairness + settings.weight * total
        # Whoever breaks a rule ranks below all who keep them, and the less they break the better.
        standing = np.where(broken, (2 + breaches) * (values.max() + 1), values)
        fittest, valid = int(standing.argmin()), values[~broken]
        if fittest or not number:  # the best individual so far always stands first
            best = encoding.model.plan(encoding.owners(genes[fittest, None])[0])
        generation = Generation(
            number, best, 0.0 - float(values[fittest]), 0.0 - float(valid.sum()) / len(valid)
        )
        yield Population(
            generation, encoding, genes, total, unfairness, broken, fittest, scored, helped
        )
        if number == settings.generations:
            return

        if settings.bands:
            bands = Bands(mean_of(loads, encoding.model.share), settings.bands)
            standing = bands.standing(standing, repeats(encoding.owners(genes)), broken)
        winners = tournaments(standing, copies + 2 * births, settings.tournament, rng).winners
        first, second = winners[copies:].reshape(2, births)
        if settings.bands:
            second = bands.mates(first, standing, settings.tournament, rng)
        children = encoding.cross(
            genes[first], genes[second], draw_segments(births, encoding.length, rng)
        )
        encoding.mutate(
            children, draw_swaps(births, encoding.length, settings.mutation_rate, rng), rng
        )
        scored += polish(encoding, children, settings.polish, settings.weight, rng)
        genes = np.concatenate([genes[fittest, None], genes[winners[:copies]], children])
