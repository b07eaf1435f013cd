import numpy as np
import pytest

from fairness import GeneticSettings, InfeasibleError, Problem, evolve, solve
from fairness.reading.samples import sample
from fairness.solvers.genetic.breeding import (
    apply_swaps,
    draw_segments,
    draw_swaps,
    order_crossover,
    tournaments,
)
from tests.brute import checked, every_plan, random_arguments

SHORT = GeneticSettings(population=12, generations=15, mutation_rate=0.2)


def permutations(rng, count=200, length=9):
    return rng.permuted(np.tile(np.arange(length), (count, 1)), axis=1)


def test_crossover_is_the_papers():
    rng = np.random.default_rng(0)
    first, second, segments = permutations(rng), permutations(rng), draw_segments(200, 9, rng)
    for one, two, inside, child in zip(
        first, second, segments, order_crossover(first, second, segments), strict=True
    ):
        assert (np.diff(np.flatnonzero(inside)) == 1).all()
        missing = iter(task for task in two if task not in one[~inside])
        assert list(child) == [
            next(missing) if cut else task for task, cut in zip(one, inside, strict=True)
        ]


def test_mutation_swaps_in_order_at_the_given_rate():
    rng = np.random.default_rng(0)
    children, swaps = permutations(rng), draw_swaps(200, 9, 0.4, rng)
    expected = children.copy()
    for child, here, there in zip(*swaps, strict=True):
        expected[child, [here, there]] = expected[child, [there, here]]
    apply_swaps(children, swaps)
    assert (children == expected).all()
    assert len(swaps.child) / children.size == pytest.approx(0.4, abs=0.04)


def test_the_lowest_score_wins_a_tournament():
    scores = np.random.default_rng(0).random(30)
    held = tournaments(scores, 50, 4, np.random.default_rng(1))
    assert (scores[held.winners] == scores[held.entrants].min(axis=1)).all()


def test_a_seed_repeats_a_whole_run():
    runs = [list(evolve(sample("paper_20x20"), seed=seed)) for seed in (4, 4, 5)]
    assert runs[0] == runs[1] != runs[2]
    assert [generation.number for generation in runs[0]] == list(range(201))
    assert runs[0][-1].best.unfairness < runs[0][0].best.unfairness / 3


def test_a_weight_leads_to_less_work():
    free, weighted = (
        list(evolve(sample("paper_20x20"), GeneticSettings(weight=w)))[-1] for w in (0, 20)
    )
    assert weighted.best.total < 0.8 * free.best.total
    assert weighted.best_fitness == pytest.approx(
        -weighted.best.unfairness - 20 * weighted.best.total
    )


@pytest.mark.parametrize("seed", range(80))
@pytest.mark.parametrize("several", [False, True])
def test_every_generation_keeps_the_rules_and_its_best(seed, several):
    problem = Problem(**random_arguments(seed, several))
    if not every_plan(problem):
        with pytest.raises(InfeasibleError):
            evolve(problem, SHORT)
        return
    run = list(evolve(problem, SHORT, seed=seed))
    values = [checked(generation.best).unfairness for generation in run]
    assert values == sorted(values, reverse=True)
    assert all(each.mean_fitness <= each.best_fitness + 1e-9 for each in run)
    assert values[-1] >= solve(problem).unfairness - 1e-9
    assert not run[-1].best.proven


def test_the_only_plan_among_many_cannot_do_cells_is_found():
    workload = np.where(np.tri(30, dtype=bool), 5.0, np.nan)
    *_, last = evolve(Problem(workload), SHORT)
    assert list(last.best.assignment.values()) == list(last.best.problem.people)


@pytest.mark.parametrize(
    "settings",
    [
        {"population": 2, "tournament": 50},
        {"copy_rate": 1},
        {"copy_rate": 0},
        {"mutation_rate": 1},
        {"mutation_rate": 0},
        {"generations": 0},
        {"bands": 1_000, "polish": 100},
        {"bands": 1, "polish": 1, "copy_rate": 1},
        {"bands": 2, "polish": 1, "population": 2},
    ],
)
@pytest.mark.parametrize("workload", [[[3]], [[0, 0], [0, 0]], [[1, 2, 3], [3, 2, 1]], [[1], [2]]])
def test_the_ends_of_every_setting(settings, workload):
    settings = GeneticSettings(**{"generations": 5} | settings)
    *_, last = evolve(Problem(workload), settings)
    assert last.number == settings.generations
    checked(last.best)
