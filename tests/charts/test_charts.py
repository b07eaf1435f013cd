import numpy as np
import pytest

from fairness import GeneticSettings, Problem, random_problem, solve
from fairness.charts import heatmap, loads
from fairness.charts.fitness import FitnessChart
from fairness.reading.samples import sample
from fairness.report.people import portions
from fairness.solvers.genetic.runs import Run
from fairness.teaching import experiments, lesson


class Patient:
    """A watcher that stops an experiment after so many runs."""

    def __init__(self, runs=10**6):
        self.left = runs

    def report(self, share):
        assert 0 <= share < 1
        self.left -= 1

    def cancelled(self):
        return self.left < 0


@pytest.mark.parametrize("shape", [(8, 8), (8, 40), (30, 300), (40, 6), (200, 200), (20, 1000)])
def test_two_heatmaps_share_their_cells_and_mark_their_own_plans(shape):
    problem = random_problem(*shape, low=1, high=99, seed=0)
    plans = [solve(problem, goal, time_limit=0.1) for goal in ("fairest", "lightest")]
    shown = heatmap.view(*plans)
    drawn = heatmap.heatmaps(shown, [(plan, "", "") for plan in plans])
    assert np.size(drawn["shades"]) <= heatmap.MOST_CELLS
    people, tasks = ([line["name"] for line in drawn[side]] for side in ("people", "tasks"))
    for plan, side in zip(plans, drawn["sides"], strict=True):
        assert [people[i] for i in side["chosen"]] == [plan.assignment[task] for task in tasks]
    assert float(drawn["texts"][-1][-1]) == problem.workload[shown.people[-1], shown.tasks[-1]]


def test_a_stand_in_does_not_set_the_colour_scale():
    plan = solve(Problem([[1, 999_999], [4, 2]]))
    assert heatmap.view(plan, plan).high == 4


def test_stacked_bars_run_from_the_existing_load_to_the_load():
    plan = solve(
        Problem([[4, 6, 3], [1, 1, 1], [5, 2, 4]], availability=[1, 0, 0.5], existing=[2, 9, 1])
    )
    for part in (part for part in portions(plan) if part.share):
        sizes = [size for _, size, _ in loads.pieces(part)]
        assert (sizes[0], sum(sizes)) == (2, plan.loads[part.person])


def test_the_fitness_chart_draws_the_run_between_its_two_lines():
    problem = sample("paper_10x10")
    run = Run(GeneticSettings(generations=30), 0).record(problem, lambda: False)
    chart = FitnessChart(run, {1: run}, solve(problem), solve(problem, "lightest"), 0, 30)
    lines = chart.rows(run.first(11)).groupby("series")["Fitness"].apply(list)
    assert lines["Proven optimum"] == pytest.approx([-56.4] * 2)
    assert lines["Hungarian plan"] == pytest.approx([-415.6] * 2)
    assert lines["Best"] == [-plan.unfairness for plan in run.plans[:11]]
    assert (len(lines["Mean"]), len(lines["Earlier runs"])) == (11, 31)


def test_a_sweep_reports_what_its_runs_gave():
    problem = sample("paper_10x10")
    found = experiments.sweep(problem, "generations", [5, 20], 3, 7, Patient())
    finals = [
        Run(GeneticSettings(generations=20), seed).record(problem, lambda: False).best.unfairness
        for seed in (7, 8, 9)
    ]
    assert found.summary_table()["Median z2"][1] == found.bands()[20][1, -1] == np.median(finals)
    assert len(found.runs_table()) == 6


def test_a_stopped_experiment_counts_only_whole_runs():
    found = experiments.sweep(sample("paper_10x10"), "generations", [5, 20], 9, 0, Patient(3))
    assert [len(trials) for trials in found.trials.values()] == [2, 1]
    table = experiments.six_problems(1, 0, Patient(3)).set_index(["Problem", "Method"])
    assert len(table) == 12
    assert table.loc[3, "Proven optimum"][["z2", "Paper's z2"]].tolist() == pytest.approx(
        [46.2, 46.2]
    )


@pytest.mark.parametrize("seed", range(5))
def test_the_lessons_steps_follow_from_each_other(seed):
    birth = lesson.one_birth(sample("paper_10x10"), seed)
    assert (birth.entrants[birth.scores.argmin()] == birth.parents[0]).all()
    assert (birth.crossed == birth.parents[0])[~birth.segment].all()
    assert set(np.flatnonzero(birth.child != birth.crossed)) <= set(np.ravel(birth.swaps))


def test_the_lowest_point_of_f_is_the_optimum():
    curve = lesson.landscape(sample("paper_20x20"), 0)
    assert curve.values.min() == pytest.approx(46.2)
    assert (curve.genetic_values >= curve.values - 1e-9).all()
    assert curve.genetic_values.min() == pytest.approx(curve.genetic.unfairness)
