"""The genetic algorithm as published, with each cure, and beside pymoo's. Figures are medians."""

import time
from dataclasses import replace

import numpy as np

from fairness import GeneticSettings, random_problem, solve
from fairness.model.text import number
from fairness.reading.samples import sample
from fairness.solvers.genetic.runs import Run
from fairness.teaching import paper
from fairness.teaching.six_problems import table_problem
from tests.benchmark.measure import duration

PAPER, IMPROVED = GeneticSettings(), GeneticSettings.improved()


def genetic():
    yield (
        "problem",
        "algorithm",
        "runs at the optimum",
        "unfairness",
        "optimum",
        "the paper's run",
        "processor time",
        "plans scored",
    )
    twenty, printed = sample("paper_20x20"), paper.TABLE[paper.PRINTED_PROBLEM - 1]
    for name, method, settings, runs in (
        ("as published", _ours, PAPER, 30),
        ("as published, 4,000 generations", _ours, replace(PAPER, generations=4_000), 9),
        ("bands alone", _ours, replace(IMPROVED, polish=0), 30),
        ("polish alone", _ours, replace(IMPROVED, bands=0), 30),
        ("improved", _ours, IMPROVED, 30),
        ("pymoo", _pymoo, PAPER, 5),
    ):
        row = _row([twenty] * runs, method, settings, printed.genetic_unfairness)
        yield "the paper's 20×20", name, *row

    groups = {
        "50 other 20×20s, 30 to 90": (
            [random_problem(20, low=30, high=90, seed=5_000 + seed) for seed in range(50)],
            None,
        )
    }
    for place, printed in enumerate(paper.TABLE, 1):
        if place != paper.PRINTED_PROBLEM:
            title = f"{printed.size}×{printed.size}, {printed.low} to {printed.high}"
            groups[title] = [table_problem(place, 0)] * 7, printed.genetic_unfairness
    for title, (problems, theirs) in groups.items():
        for name, settings in (("as published", PAPER), ("improved", IMPROVED)):
            yield title, name, *_row(problems, _ours, settings, theirs)


def _row(problems, method, settings, printed):
    """One run on each problem, with seeds from 0."""
    optima = [solve(problem) for problem in problems]
    assert all(plan.proven for plan in optima)
    least = np.array([plan.unfairness for plan in optima])
    runs = [method(problem, settings, seed) for seed, problem in enumerate(problems)]
    values, seconds, scored = np.transpose(runs)
    return (
        f"{(values <= least * (1 + 1e-9)).sum()} of {len(runs)}",
        number(np.median(values)),
        number(np.median(least)),
        number(printed) if printed else "",
        duration(np.median(seconds)),
        f"{np.median(scored):,.0f}",
    )


def _busy(work):
    """The result, and the processor's seconds, which other programs do not add to."""
    start = time.process_time()
    return work(), time.process_time() - start


def _ours(problem, settings, seed):
    run, seconds = _busy(lambda: Run(settings, seed).record(problem, lambda: False))
    return run.best.unfairness, seconds, run.last.scored


def _pymoo(problem, settings, seed):
    """Its permutation GA, with a vectorised objective and no search for duplicates."""
    from pymoo.algorithms.soo.nonconvex.ga import GA
    from pymoo.core.problem import Problem
    from pymoo.operators.crossover.ox import OrderCrossover
    from pymoo.operators.mutation.inversion import InversionMutation
    from pymoo.operators.sampling.rnd import PermutationRandomSampling
    from pymoo.optimize import minimize

    workload, size = problem.workload, len(problem.people)

    class Fair(Problem):
        def _evaluate(self, genes, out, *_, **__):
            out["F"] = size * workload[np.arange(size), genes.astype(int)].var(axis=1)

    algorithm = GA(
        pop_size=settings.population,
        sampling=PermutationRandomSampling(),
        crossover=OrderCrossover(),
        mutation=InversionMutation(prob=settings.mutation_rate * size),
        eliminate_duplicates=False,
    )
    fair, end = Fair(n_var=size, n_obj=1, xl=0, xu=size - 1), ("n_gen", settings.generations + 1)
    found, seconds = _busy(lambda: minimize(fair, algorithm, end, seed=seed))
    return found.F[0], seconds, found.algorithm.evaluator.n_eval
