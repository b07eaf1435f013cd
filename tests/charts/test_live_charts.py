"""The fitness curve and the population, read back through their own axes."""

import base64
import json

import numpy as np
import pytest

from fairness import GeneticSettings, Problem, frontier, solve
from fairness.charts.film import film
from fairness.charts.fitness import fitness_chart
from fairness.charts.population import population_chart
from fairness.charts.scene import Axis, Drawn, Landmarks
from fairness.reading.samples import sample
from fairness.report.compare import has_fixed_total
from fairness.solvers.genetic.runs import Run


def staged(problem, generations=30, weight=0):
    run = Run(GeneticSettings(generations=generations, weight=weight), 0).record(
        problem, lambda: False
    )
    plans = frontier(problem).plans
    landmarks = Landmarks(
        solve(problem), solve(problem, "lightest"), plans, has_fixed_total(problem)
    )
    return [Drawn("old", "red", run), Drawn("new", "blue", run.first(11))], landmarks


def points(scene):
    return {shape["name"]: np.array(shape["points"]) for shape in scene["shapes"]}


def read(scene, axis, places):
    """Values on a linear axis, from its ticks."""
    at, texts = zip(*scene[axis]["ticks"], strict=True)
    values = [float(text.replace(",", "").replace("−", "-")) for text in texts]
    return np.polyval(np.polyfit(at, values, 1), places)


def test_the_fitness_chart_draws_each_run_against_two_lines():
    runs, landmarks = staged(sample("paper_10x10"), weight=100)
    scene = fitness_chart(runs, landmarks, 100, 30)
    found = points(scene)
    for name, fitness in (
        ("Proven optimum", -56.4 - 100 * 474),
        ("Hungarian plan", -415.6 - 100 * 248),
        ("new", -runs[1].run.best.unfairness - 100 * runs[1].run.best.total),
    ):
        assert read(scene, "y", found[name][-1, 1]) == pytest.approx(fitness, rel=1e-3)
    ends = [found[name][-1, 0] for name in ("old", "new", "Its population's mean")]
    assert read(scene, "x", ends) == pytest.approx([30, 10, 10], abs=0.01)


def test_each_plan_is_a_dot_in_front_of_the_frontier():
    runs, landmarks = staged(sample("paper_10x10"))
    scene = population_chart(runs, landmarks)
    found = points(scene)
    totals = np.sort(runs[1].run.crowds[-1].total)
    assert read(scene, "x", found["new"][:, 0]) == pytest.approx(totals, abs=0.2)
    assert (len(found["new"]), len(found["old"]), len(found["Efficient frontier"])) == (100, 100, 9)
    assert (found["Efficient frontier"][0] == found["Hungarian plan"]).all()
    assert (found["Efficient frontier"][-1] == found["Proven optimum"]).all()
    assert found["new"][:, 1].min() >= found["Proven optimum"][0, 1]


def test_a_task_lists_plans_spread_by_their_distance_from_the_best():
    runs, landmarks = staged(sample("task_list"), 100)
    first, last = (
        read(scene, "x", points(scene)["it"][:, 0])
        for run in (runs[0].run.first(1), runs[0].run)
        for scene in [population_chart([Drawn("it", "red", run)], landmarks)]
    )
    assert first.min() == pytest.approx(0, abs=0.01)
    assert np.median(last) < 5 < np.median(first)


@pytest.mark.parametrize(
    "workload", [[[3]], [[0, 0], [0, 0]], [[1e-7, 3e-7], [2e-7, 9e-7]], [[1, 1e12], [1e12, 5]]]
)
@pytest.mark.parametrize("shown", [0, 2])
def test_everything_lies_on_the_chart_at_any_scale(workload, shown):
    runs, landmarks = staged(Problem(workload), 0)
    for scene in (
        fitness_chart(runs[:shown], landmarks, 0, 0),
        population_chart(runs[:shown], landmarks),
    ):
        json.dumps(scene, allow_nan=False)
        assert all(((xy >= 0) & (xy <= 1)).all() for xy in points(scene).values())
        assert all(1 <= len(scene[axis]["ticks"]) <= 9 for axis in "xy")


def test_a_wide_range_is_logarithmic():
    ticks = Axis("", 100_000, 10, bend=0.01, negated=True).ticks()
    at, texts = zip(*ticks, strict=True)
    assert texts == ("−10", "−100", "−1,000", "−10,000", "−100,000")
    assert np.diff(at) == pytest.approx([-0.23] * 4, abs=0.001)


def test_each_frame_of_a_film_shows_what_a_still_of_that_generation_would():
    runs, landmarks = staged(sample("paper_10x10"))
    whole, frames = runs[:1], [0, 4, 30]
    played = film(whole, landmarks, whole[0].run.settings, frames)
    dots, line = played["population"]["shapes"][-1], played["fitness"]["shapes"][-2]
    places = np.frombuffer(base64.b64decode(dots["frames"][-1]["packed"]), "<u2") / 0xFFFF
    assert places.reshape(-1, 2) == pytest.approx(np.array(dots["points"]), abs=1e-4)
    reaches = [frame["reach"] for frame in line["frames"]]
    assert read(played["fitness"], "x", reaches) == pytest.approx(frames, abs=0.01)
    for place, generation in enumerate(frames):
        best = whole[0].run.steps[generation].best
        chosen = played["heatmaps"]["sides"][0]["frames"][place]["chosen"]
        assert [best.problem.people[i] for i in chosen] == list(best.assignment.values())
        assert f"Generation {generation} of 30" in played["status"]["frames"][place]["text"]


def test_an_axis_with_one_value_shows_it_briefly():
    assert Axis("", 13.3254717, 13.3254717, negated=True).ticks() == [(0.5, "−13.33")]
