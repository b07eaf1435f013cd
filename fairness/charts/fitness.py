"""The live fitness curve."""

from collections.abc import Sequence

import numpy as np

from fairness.charts.scene import Axis, Chart, Drawn, Landmarks, Scene, bend_for
from fairness.model.problem import Floats, Ints
from fairness.report import colours
from fairness.report.compare import HUNGARIAN
from fairness.solvers.genetic.runs import Run, score

MOST_POINTS = 250


def fitness_chart(
    runs: Sequence[Drawn],
    landmarks: Landmarks,
    weight: float,
    generations: int,
    frames: Sequence[int] = (),
) -> Scene:
    """The best fitness of each run, and the mean fitness of the last, which may be growing.

    Every run is scored at `weight`, so that the curves compare. `frames` are the generations of
    the last run to play.
    """
    optimum, lightest = score(landmarks.optimum, weight), score(landmarks.lightest, weight)
    curves = [_best(drawn.run, weight) for drawn in runs]
    means = np.array([-step.mean_fitness for drawn in runs[-1:] for step in drawn.run.steps])
    levels = np.concatenate([[optimum, lightest], means[:1], *(values for _, values in curves)])
    low, high = float(levels.min()), float(levels.max())
    width = max(1, generations, *(drawn.run.last_generation for drawn in runs))
    chart = Chart(
        "The best plan",
        Axis("Generation", 0, width),
        Axis("Fitness (higher is better)", high, low, bend_for(low, high), negated=True),
    )
    chart.add("dashed line", landmarks.optimum_name, colours.FAIR, [0, width], [optimum] * 2)
    if not landmarks.same_total:
        chart.add("dash-dot line", HUNGARIAN, colours.HUNGARIAN, [0, width], [lightest] * 2)
    for drawn, curve in zip(runs, curves, strict=True):
        chart.add("bold line" if drawn is runs[-1] else "line", drawn.name, drawn.colour, *curve)
    if runs:
        chart.grow_last(frames)
        kept = _thinned(runs[-1].run)
        chart.add("dotted line", "Its population's mean", runs[-1].colour, kept, means[kept])
        chart.grow_last(frames)
    return chart.scene


def _best(run: Run, weight: float) -> tuple[Ints, Floats]:
    """The corners of a run's best curve."""
    kept = _thinned(run)
    values = np.array([score(run.steps[number].best, weight) for number in kept])
    turns = np.diff(values) != 0
    corner = np.append(True, turns) | np.append(turns, True)
    return kept[corner], values[corner]


def _thinned(run: Run) -> Ints:
    """Generations to draw. They stay the same as the run grows, so its line holds still."""
    every = 1 + run.settings.generations // MOST_POINTS
    return np.append(np.arange(0, run.last_generation, every), run.last_generation)
