"""The paper's Figures 1 and 2, drawn from our runs."""

import itertools
from typing import Any

import numpy as np
import plotly.graph_objects as go

from fairness.charts import style
from fairness.teaching.experiments import Sweep
from fairness.teaching.run_report import SHORT_NAMES


def runs_chart(sweep: Sweep) -> go.Figure:
    """One curve for each run."""
    trials = [trial for trials in sweep.trials.values() for trial in trials]
    few = len(trials) <= len(style.DASHES)
    traces = [
        go.Scatter(
            y=trial.curve,
            name=f"Seed {trial.seed}",
            mode="lines",
            showlegend=few,
            line={
                "color": style.faint(style.GENETIC, 1 if few else 0.45),
                "dash": dash if few else "solid",
                "shape": "hv",
            },
        )
        for trial, dash in zip(trials, itertools.cycle(style.DASHES))
    ]
    return _with_optimum(traces, sweep, "Best unfairness z2")


def sweep_chart(sweep: Sweep) -> go.Figure:
    """For each value, the median run and the band that holds the middle half."""
    traces = []
    symbol = SHORT_NAMES[sweep.setting]
    looks = zip(itertools.cycle(style.SERIES), itertools.cycle(style.DASHES))
    for (value, (low, median, high)), (colour, dash) in zip(
        sweep.quartiles().items(), looks, strict=False
    ):
        name, along = f"{symbol} = {value:g}", np.arange(len(median))
        traces += [
            go.Scatter(
                x=np.append(along, along[::-1]),
                y=np.append(low, high[::-1]),
                fill="toself",
                fillcolor=style.faint(colour, 0.13),
                mode="none",
                hoverinfo="skip",
                legendgroup=name,
                showlegend=False,
            ),
            go.Scatter(
                y=median,
                name=name,
                legendgroup=name,
                mode="lines",
                line={"color": colour, "dash": dash, "width": 2.5},
            ),
        ]
    return _with_optimum(traces, sweep, "Median best unfairness z2")


def _with_optimum(traces: list[Any], sweep: Sweep, title: str) -> go.Figure:
    length = max(len(trials[0].curve) for trials in sweep.trials.values())
    optimum = go.Scatter(
        x=[0, length - 1],
        y=[sweep.optimum.unfairness] * 2,
        name=sweep.target.capitalize(),
        mode="lines",
        line={"color": style.FAIR, "dash": "longdash"},
    )
    axis = {"title": title, "fixedrange": True}
    if sweep.optimum.unfairness:
        axis |= {"type": "log", "dtick": "D2", "tickformat": ",.3~r"}
    return style.figure(
        [*traces, optimum], 420, xaxis={"title": "Generation", "fixedrange": True}, yaxis=axis
    )
