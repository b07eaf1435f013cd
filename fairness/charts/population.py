"""The live population: a dot for each plan."""

from collections.abc import Sequence

import numpy as np

from fairness.charts.scene import Axis, Chart, Drawn, Landmarks, Scene, bend_for
from fairness.model.problem import Floats
from fairness.report import colours
from fairness.report.compare import HUNGARIAN
from fairness.solvers.genetic.runs import Crowd


def population_chart(
    runs: Sequence[Drawn], landmarks: Landmarks, frames: Sequence[int] = ()
) -> Scene:
    """The last run's population, over the one with which the run before it ended.

    Where all plans have the same total, they spread by how much they differ from the best plan.
    The axes hold every population so far, so that a collapse shows as one. `frames` are the
    generations of the last run to play.
    """
    optimum, lightest, frontier, same_total = landmarks
    histories = [drawn.run.crowds for drawn in runs[-2:]]
    crowds = [crowd for history in histories for crowd in history]
    plans = [optimum, lightest, *frontier]
    heights = np.concatenate([[p.unfairness for p in plans], *(c.unfairness for c in crowds)])
    totals = np.concatenate([[plan.total for plan in plans], *(crowd.total for crowd in crowds)])
    low, high = float(heights.min()), float(heights.max())
    tasks = len(optimum.problem.tasks)
    across = Axis("Total work", float(totals.min()), _rounded_up(totals.min(), totals.max()))
    if same_total:
        across = Axis("Tasks that differ from the run's best plan", 0, tasks)
    high = _rounded_up(low, high)
    chart = Chart(
        "The population",
        across,
        Axis("Unfairness (lower is better)", low, high, bend_for(low, high)),
    )

    if len(frontier) > 1:
        points = zip(*((plan.total, plan.unfairness) for plan in frontier), strict=True)
        chart.add("faint line", "Efficient frontier", colours.FAIR, *points)
    name = landmarks.optimum_name
    if same_total:
        chart.add("dashed line", name, colours.FAIR, [0, tasks], [optimum.unfairness] * 2)
    else:
        chart.add("square", HUNGARIAN, colours.HUNGARIAN, [lightest.total], [lightest.unfairness])
        chart.add("ring", name, colours.FAIR, [optimum.total], [optimum.unfairness])
    for drawn, history in zip(runs[-2:], histories, strict=True):
        kind = "dots" if drawn is runs[-1] else "hollow dots"
        chart.add(kind, drawn.name, drawn.colour, *_dots(history[-1], same_total))
    if frames:
        shown = (runs[-1].run.first(number + 1).crowds[-1] for number in frames)
        chart.move_last([_dots(crowd, same_total) for crowd in shown])
    return chart.scene


def _dots(crowd: Crowd, same_total: bool) -> tuple[Floats, Floats]:
    x = crowd.distance if same_total else crowd.total
    # In order, each dot has only a short way to go to its place in the next frame.
    order = np.lexsort((crowd.unfairness, x))
    return x[order], crowd.unfairness[order]


def _rounded_up(low: float, high: float) -> float:
    """An end for an axis that a growing run will seldom have to move."""
    if high - low <= 1e-9 * high:
        return float(low)
    return float(low + 1.25 ** np.ceil(np.log(high - low) / np.log(1.25)))
