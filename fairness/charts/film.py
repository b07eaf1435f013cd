"""All that follows a genetic run live, as one film for the browser to play.

A film has a part for each screen on the page. Whatever changes in a part has `frames`: a list of
its changes, one for each frame. With no run playing, the film is a single still.
"""

from collections.abc import Sequence
from typing import Any

from fairness.charts import heatmap
from fairness.charts.fitness import fitness_chart
from fairness.charts.population import population_chart
from fairness.charts.scene import SHADES, Drawn, Landmarks
from fairness.model.plan import Plan
from fairness.model.problem import is_task_list
from fairness.model.settings import GeneticSettings
from fairness.model.text import number
from fairness.report import colours
from fairness.report.compare import HUNGARIAN
from fairness.teaching import run_report

BEFORE_A_RUN = "Press **Run** to watch a population of plans evolve."


def film(
    runs: Sequence[Drawn],
    landmarks: Landmarks,
    settings: GeneticSettings,
    frames: Sequence[int] = (),
    focus: str | None = None,
) -> dict[str, Any]:
    """settings: those that the charts are scaled for.

    frames: the generations of the last run to play.
    focus: the person on whose tasks the heatmaps zoom in.
    """
    moments = [runs[-1].run.first(generation + 1) for generation in frames]
    moments = moments or [drawn.run for drawn in runs[-1:]]
    return {
        "fitness": fitness_chart(runs, landmarks, settings.weight, settings.generations, frames),
        "population": population_chart(runs, landmarks, frames),
        "status": text([run_report.status(run) for run in moments] or [BEFORE_A_RUN]),
        "outlook": text([run_report.outlook(run, landmarks.optimum) for run in moments]),
        "heatmaps": _heatmaps(runs, landmarks, [run.best for run in moments], focus),
    }


def text(frames: Sequence[str]) -> dict[str, Any]:
    """A line for each frame, in which **this** is bold."""
    return {"text": "", "frames": [{"text": line} for line in frames]}


def _heatmaps(
    runs: Sequence[Drawn], landmarks: Landmarks, plans: Sequence[Plan], focus: str | None
) -> dict[str, Any]:
    """The best plan so far beside the Hungarian plan, unless every plan is as light as that."""
    lightest = landmarks.lightest
    shown = heatmap.view(plans[-1] if plans else landmarks.optimum, lightest, focus)
    sides = [(lightest, "Best plan so far", runs[-1].colour if runs else SHADES[0])]
    if not is_task_list(lightest.problem):
        sides.append((lightest, f"{HUNGARIAN} (least total)", colours.HUNGARIAN))
    drawing = heatmap.heatmaps(shown, sides)
    best, *others = drawing["sides"]
    best["chosen"], best["note"] = [None] * len(shown.tasks), "No run yet"
    marks = {
        plan: {"chosen": heatmap.chosen_cells(shown, plan), "note": _figures(plan)}
        for plan in set(plans)
    }
    best["frames"] = [marks[plan] for plan in plans]
    for other in others:
        other["note"] = _figures(lightest)
    return drawing


def _figures(plan: Plan) -> str:
    return f"unfairness {number(plan.unfairness)} · total {number(plan.total)}"
