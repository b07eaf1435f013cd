"""Bands and polish, and runs under every rule."""

from dataclasses import replace

import numpy as np
import pytest

from fairness import GeneticSettings, InfeasibleError, InputError, Problem, evolve, random_problem
from fairness.model.settings import SolveSettings
from fairness.reading.samples import sample
from fairness.solvers.genetic.bands import Bands, repeats
from fairness.solvers.genetic.evolution import populations
from fairness.solvers.genetic.polish import polish
from fairness.solvers.genetic.runs import Run
from tests.brute import best_plan, checked, every_plan, random_mix

IMPROVED = GeneticSettings.improved()
SHORT = GeneticSettings(population=12, generations=8, mutation_rate=0.2)


def recorded(problem, settings, seed=0):
    return Run(settings, seed).record(problem, lambda: False)


def test_neither_cure_is_enough_alone():
    def ends(**changes):
        settings = replace(IMPROVED, generations=100, **changes)
        return [
            recorded(sample("paper_20x20"), settings, seed).best.unfairness for seed in range(3)
        ]

    assert ends() == pytest.approx([46.2] * 3)
    assert np.median(ends(bands=0)) > 60
    assert min(ends(polish=0)) > 60


def test_the_papers_population_collapses_and_the_improved_one_stays_spread():
    runs = [
        recorded(sample("paper_20x20"), replace(settings, generations=80))
        for settings in (GeneticSettings(), IMPROVED)
    ]
    paper, improved = (np.ptp(run.crowds[-1].total) for run in runs)
    assert improved > 4 * paper
    assert runs[0].last.distinct < 50 < runs[1].last.distinct
    assert runs[0].steps[0].distinct == 100
    assert runs[0].last.scored == 81 * 100
    # Each of 89 children looks at all 190 swaps, from one to ten times.
    assert 1 < (runs[1].last.scored - 81 * 100) / (80 * 89 * 190) <= 10


def test_a_plan_is_ranked_within_its_band_and_repeats_and_breaches_come_last():
    levels = np.array([10.0, 11, 10, 29, 30, 20, 20])
    scores = np.array([1.0, 2, 1, 90, 80, 50, 99])
    repeated = repeats(np.array([[0, 1], [1, 0], [0, 1], [2, 0], [0, 2], [1, 2], [2, 1]]))
    standing = Bands(levels, 3).standing(scores, repeated, broken=np.arange(7) == 6)
    assert standing.argsort().tolist() == [0, 5, 4, 1, 3, 2, 6]


def test_mates_are_within_a_bands_width():
    rng = np.random.default_rng(0)
    levels, first = rng.permutation(101).astype(float), np.arange(101)
    mates = Bands(levels, 10).mates(first, rng.random(101), 5, rng)
    assert 5 < np.abs(levels[mates] - levels).max() <= 10
    assert (mates != first).all()


@pytest.mark.parametrize("seed", range(100))
@pytest.mark.parametrize("several", [False, True])
def test_polish_takes_the_best_swap_by_a_full_score(seed, several):
    check_polish(*random_mix(seed, several), seed)


def check_polish(problem, rules, seed):
    try:
        first = next(populations(problem, SHORT, seed, SolveSettings(**rules)))
    except InfeasibleError:
        assert not every_plan(problem, **rules)
        return
    encoding, genes, weight = first.encoding, first.genes, seed % 3

    def merit(individuals):
        _, unfairness, total, breaches = encoding.score(individuals)
        return np.column_stack([breaches, unfairness + weight * total])

    polished = genes.copy()
    polish(encoding, polished, 1, weight, np.random.default_rng(0))
    one, other = np.triu_indices(encoding.length, 1, encoding.partners)
    for before, after in zip(genes[~first.broken], merit(polished)[~first.broken], strict=True):
        swapped = np.tile(before, (len(one) + 1, 1))
        encoding.swap(swapped, np.arange(len(one)), one, other)
        best = min(value for breaches, value in merit(swapped) if not breaches)
        assert after == pytest.approx([0, best], abs=1e-6)
    assert (merit(polished)[:, 0] <= merit(genes)[:, 0] + 1e-9).all()


@pytest.mark.parametrize("several", [False, True])
def test_runs_keep_every_rule_and_the_improved_ones_reach_the_optimum(several):
    reached = []
    for seed in range(70):
        problem, rules = random_mix(seed, several)
        if not (plans := every_plan(problem, **rules)):
            with pytest.raises(InfeasibleError):
                evolve(problem, SHORT, **rules)
            continue
        optimum, _ = best_plan(plans, "fairest")
        for settings in (SHORT, replace(SHORT, bands=4, polish=3)):
            run = list(evolve(problem, settings, seed=seed, **rules))
            found = [checked(generation.best, **rules) for generation in run]
            assert {each.left for each in found} == {optimum.left}
            fitness = [generation.best_fitness for generation in run]
            assert fitness == sorted(fitness)
            assert fitness == pytest.approx([-float(each.unfairness) for each in found], abs=1e-6)
        reached.append(found[-1].unfairness == optimum.unfairness)
    assert len(reached) > 25
    assert np.mean(reached) > 0.95


@pytest.mark.parametrize("shape", [(60, 60), (8, 60)])
def test_polish_samples_its_swaps_on_a_large_problem(shape):
    problem = random_problem(*shape, low=10, high=99, seed=0)
    plain, improved = (
        recorded(problem, replace(settings, generations=5))
        for settings in (GeneticSettings(), IMPROVED)
    )
    assert checked(improved.best).unfairness < plain.best.unfairness / 3
    assert improved.last.scored <= 600 + 5 * 89 * 10 * 600
    assert recorded(problem, improved.settings).best == improved.best


def test_a_run_owns_up_to_a_start_from_the_solver():
    free = random_problem(12, low=1, high=99, seed=0)
    today = Problem(free.workload, current=dict(zip(free.tasks, free.people, strict=True)))
    settings = replace(IMPROVED, generations=5)
    run = Run(settings, 0, SolveSettings(max_moves=2)).record(today, lambda: False)
    assert (run.helped, run.best.moves) == (True, 2)
    assert not recorded(today, settings).helped


@pytest.mark.parametrize("name", ["bands", "polish"])
@pytest.mark.parametrize("value", [-1, 2.5, True, "3", 10**6])
def test_a_bad_cure_is_refused_by_name(name, value):
    with pytest.raises(InputError, match=name):
        GeneticSettings(**{name: value})
