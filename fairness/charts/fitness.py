"""The live fitness curve.

This one chart is Vega-Lite, not Plotly: Streamlit redraws a Plotly chart from nothing at each
update, which flickers, but hands new rows to a Vega-Lite chart whose description is unchanged.
"""

import math
from typing import Any

import numpy as np
import pandas as pd

from fairness.charts import style
from fairness.model.plan import Plan
from fairness.report.compare import HUNGARIAN
from fairness.solvers.genetic.runs import Run, score

BEST, MEAN, EARLIER = "Best", "Mean", "Earlier runs"
MOST_POINTS = 400


class FitnessChart:
    """The description stays fixed while a run plays; only `rows` changes."""

    def __init__(
        self,
        run: Run | None,
        earlier: dict[int, Run],
        optimum: Plan,
        lightest: Plan,
        weight: float,
        generations: int,
    ) -> None:
        self._weight = weight
        self._width = max(1, generations, *(old.last_generation for old in earlier.values()))
        self._optimum = "Proven optimum" if optimum.proven else "Best known"
        lines = {self._optimum: -score(optimum, weight), HUNGARIAN: -score(lightest, weight)}
        # Earlier runs are scored again at this run's weight, so that the curves compare.
        self._fixed = [
            _line(name, name, [0, self._width], [level] * 2) for name, level in lines.items()
        ]
        self._fixed += [
            self._best(old, EARLIER, _title(place, old)) for place, old in earlier.items()
        ]
        levels = [frame["Fitness"].min() for frame in self._fixed]
        if run and run.seconds:
            levels.append(run.mean_fitness[0])
        self.spec = self._describe(
            min(levels), max(frame["Fitness"].max() for frame in self._fixed)
        )

    def rows(self, run: Run | None) -> pd.DataFrame:
        frames = list(self._fixed)
        if run and run.seconds:
            kept = _thinned(len(run.seconds))
            frames += [
                _line(MEAN, MEAN, kept, np.array(run.mean_fitness)[kept]),
                self._best(run, BEST, BEST),
            ]
        return pd.concat(frames, ignore_index=True)

    def _best(self, run: Run, series: str, title: str) -> pd.DataFrame:
        kept = _thinned(len(run.seconds))
        return _line(
            series, title, kept, [-score(run.plans[place], self._weight) for place in kept]
        )

    def _describe(self, low: float, high: float) -> dict[str, Any]:
        scale, axis = _scale(low, high)
        names = [BEST, MEAN, self._optimum, HUNGARIAN] + [EARLIER] * (len(self._fixed) > 2)
        legend = {
            "orient": "top",
            "title": None,
            "columns": 2,
            "symbolType": "stroke",
            "symbolSize": 500,
            "symbolStrokeWidth": 3,
        }

        def by_series(*values: Any) -> dict[str, Any]:
            return {
                "field": "series",
                "type": "nominal",
                "scale": {"domain": names, "range": values[: len(names)]},
                "legend": legend,
            }

        colours = (
            style.GENETIC,
            style.GENETIC,
            style.FAIR,
            style.HUNGARIAN,
            style.faint(style.GREY, 0.55),
        )
        return {
            "mark": {"type": "line", "clip": True},
            "height": 460,
            "encoding": {
                "x": {
                    "field": "Generation",
                    "type": "quantitative",
                    "scale": {"domain": [0, self._width], "nice": False},
                    "axis": {"format": "d", "tickMinStep": 1, "tickCount": 8},
                },
                "y": {
                    "field": "Fitness",
                    "type": "quantitative",
                    "title": "Fitness (higher is better)",
                    "scale": scale,
                    "axis": axis,
                },
                "color": by_series(*colours),
                "strokeDash": by_series([1, 0], [2, 2], [8, 4], [10, 3, 2, 3], [1, 0]),
                "strokeWidth": by_series(3, 1.3, 2, 2, 1.5) | {"legend": None},
                "detail": {"field": "Line", "type": "nominal"},
                "tooltip": [{"field": "Line", "type": "nominal"}],
            },
        }


def _scale(low: float, high: float) -> tuple[dict[str, Any], dict[str, Any]]:
    """Fitness climbs through several powers of ten, so a wide range gets a logarithmic axis."""
    if low < 0 and low < 8 * high:
        bend = max(-high, -low / 3_000)
        powers = range(math.ceil(math.log10(bend)) - 1, math.ceil(math.log10(-low)) + 1)
        ticks = [-step * 10.0**power for power in powers for step in (1, 2, 5)]
        top = high / 1.5 if high else bend / 4
        ticks = [tick for tick in ticks if 1.3 * low <= tick <= min(top, -bend / 2)] + [0] * (
            not high
        )
        scale = {"type": "symlog", "constant": bend / 2, "domain": [1.3 * low, top], "nice": False}
        return scale, {"values": ticks, "format": ",.3~r"}
    margin = 0.06 * (high - low) or 0.06 * abs(high) or 1
    return {"domain": [low - margin, high + margin], "nice": False, "zero": False}, {}


def _thinned(length: int) -> Any:
    return np.unique(np.linspace(0, length - 1, MOST_POINTS).astype(int))


def _title(place: int, run: Run) -> str:
    settings = run.settings
    return (
        f"Run {place}: |G| {settings.population}, s {settings.tournament}, ε "
        f"{settings.copy_rate:g}, β {settings.mutation_rate:g}, weight {settings.weight:g}, seed "
        f"{run.seed}"
    )


def _line(series: str, title: str, generations: Any, fitness: Any) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "series": series,
            "Line": title,
            "Generation": generations,
            "Fitness": np.array(fitness, dtype=float),
        }
    )
