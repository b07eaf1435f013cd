"""The numbers behind the "How it works" page, from the code that the solvers run."""

import itertools
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from fairness.model.plan import Plan, make_plan, mean_load
from fairness.model.problem import Bools, Floats, Ints, Problem
from fairness.model.settings import GeneticSettings
from fairness.model.text import number
from fairness.solvers.building import build_model
from fairness.solvers.fast_paths.one_each.matching import match
from fairness.solvers.genetic.breeding import draw_segments, draw_swaps, tournaments
from fairness.solvers.genetic.permutations import Permutations
from fairness.solvers.genetic.runs import Run
from fairness.solvers.goals import solve


def workload_table(problem: Problem) -> pd.DataFrame:
    hours = pd.DataFrame(problem.workload, problem.people, problem.tasks)
    return hours.map(number).reset_index(names="Person")


def worked(plan: Plan) -> str:
    """The formula with a plan's numbers in it, as LaTeX."""
    mean = number(mean_load(plan))
    terms = " + ".join(f"({number(load)} - {mean})^2" for load in plan.loads.values())
    return f"{terms} = {number(plan.unfairness)}"


def every_plan_table(problem: Problem) -> pd.DataFrame:
    """All plans of a small square problem, lightest first."""
    orders = itertools.permutations(range(len(problem.people)))
    plans = sorted((make_plan(problem, np.array(order)) for order in orders), key=lambda p: p.total)
    return pd.DataFrame(
        {
            person: f"{task} ({number(plan.loads[person])})"
            for task, person in sorted(plan.assignment.items(), key=lambda pair: pair[1])
        }
        | {"Total": number(plan.total), "z2": number(plan.unfairness)}
        for plan in plans
    )


class Birth(NamedTuple):
    """How one child of the first generation came about. Genes count from 0."""

    entrants: Ints
    scores: Floats
    winner: int
    parents: Ints
    segment: Bools
    crossed: Ints
    swaps: list[tuple[int, int]]
    child: Ints
    parent_scores: Floats
    crossed_score: float
    child_score: float


def one_birth(problem: Problem, seed: int) -> Birth:
    """Breed children with the paper's settings, and return the first that shows every step."""
    settings, rng = GeneticSettings(), np.random.default_rng(seed)
    genes = Permutations(build_model(problem))
    population = genes.random(settings.population, rng)

    def unfairness(individuals: Ints) -> Floats:
        return genes.score(individuals)[1]

    scores = unfairness(population)
    while True:
        held = tournaments(scores, 2, settings.tournament, rng)
        parents = population[held.winners]
        segment = draw_segments(1, genes.length, rng)
        crossed = genes.cross(parents[:1], parents[1:], segment)
        child, swaps = crossed.copy(), draw_swaps(1, genes.length, settings.mutation_rate, rng)
        genes.mutate(child, swaps, rng)
        if (child != crossed).any() and (crossed != parents[0]).any() and not segment.all():
            entrants = held.entrants[0]
            return Birth(
                entrants=population[entrants],
                scores=scores[entrants],
                winner=int(scores[entrants].argmin()),
                parents=parents,
                segment=segment[0],
                crossed=crossed[0],
                swaps=list(zip(swaps.position.tolist(), swaps.partner.tolist(), strict=True)),
                child=child[0],
                parent_scores=scores[held.winners],
                crossed_score=float(unfairness(crossed)[0]),
                child_score=float(unfairness(child)[0]),
            )


class Landscape(NamedTuple):
    """F(t) at many levels, with the optimum and a genetic run's plan and its Σ(load − t)²."""

    levels: Floats
    values: Floats
    optimum: Plan
    genetic: Plan
    genetic_values: Floats


@lru_cache(maxsize=8)
def landscape(problem: Problem, seed: int) -> Landscape:
    """For a square problem without rules."""
    work, rows = problem.workload, np.arange(len(problem.people))
    optimum = solve(problem)
    genetic = Run(GeneticSettings(), seed).record(problem, lambda: False).best
    levels = np.union1d(
        np.linspace(work.min(), work.max(), 300), [mean_load(optimum), mean_load(genetic)]
    )
    best = np.array([work[rows, match((work - level) ** 2)] for level in levels])

    def squares(loads: Floats) -> Floats:
        return np.square(loads - levels[:, None]).sum(axis=1)

    return Landscape(
        levels, squares(best), optimum, genetic, squares(np.array([*genetic.loads.values()]))
    )
