"""The genetic algorithm beside pymoo's."""

import numpy as np

from fairness import GeneticSettings, evolve
from fairness.model.text import number
from fairness.reading.samples import sample
from tests.benchmark.measure import apart, duration, timed

SEEDS = range(9)


def genetic():
    yield "the paper's settings on its 20×20", "time", "median unfairness", "MB"
    (value, seconds), memory = apart(_genetic)
    yield "ours", duration(seconds), number(value), memory
    workload = sample("paper_20x20").workload
    (value, seconds), memory = apart(pymoo_genetic, workload, GeneticSettings(), SEEDS)
    yield "pymoo", duration(seconds), number(value), memory


def _genetic():
    problem = sample("paper_20x20")

    def run(seed):
        return list(evolve(problem, seed=seed))[-1].best.unfairness

    return np.median([timed(lambda seed=seed: run(seed)) for seed in SEEDS], axis=0)


def pymoo_genetic(workload, settings, seeds):
    """Its permutation GA, with a vectorised objective and no search for duplicates."""
    from pymoo.algorithms.soo.nonconvex.ga import GA
    from pymoo.core.problem import Problem
    from pymoo.operators.crossover.ox import OrderCrossover
    from pymoo.operators.mutation.inversion import InversionMutation
    from pymoo.operators.sampling.rnd import PermutationRandomSampling
    from pymoo.optimize import minimize

    size = len(workload)

    class Fair(Problem):
        def _evaluate(self, genes, out, *_, **__):
            out["F"] = size * workload[np.arange(size), genes.astype(int)].var(axis=1)

    def run(seed):
        algorithm = GA(
            pop_size=settings.population,
            sampling=PermutationRandomSampling(),
            crossover=OrderCrossover(),
            mutation=InversionMutation(prob=settings.mutation_rate * size),
            eliminate_duplicates=False,
        )
        problem = Fair(n_var=size, n_obj=1, xl=0, xu=size - 1)
        return minimize(problem, algorithm, ("n_gen", settings.generations + 1), seed=seed).F[0]

    return np.median([timed(lambda seed=seed: run(seed)) for seed in seeds], axis=0)
