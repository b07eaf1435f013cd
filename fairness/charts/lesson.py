"""The drawings on the "How it works" page."""

from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from fairness.charts import style
from fairness.model.plan import mean_load
from fairness.model.problem import Bools, Ints
from fairness.model.text import number
from fairness.teaching.lesson import Birth, Landscape


class _Strip(NamedTuple):
    """One individual, with some of its positions highlighted."""

    name: str
    genes: Ints
    score: float
    marked: Bools | bool = False


def tournament_chart(birth: Birth) -> go.Figure:
    names = [f"Plan {letter}" for letter in "ABCDEFGHIJ"]
    names[birth.winner] = "Winner"
    entrants = enumerate(zip(birth.entrants, birth.scores, strict=True))
    return _strips(
        [
            _Strip(names[place], genes, score, place == birth.winner)
            for place, (genes, score) in entrants
        ]
    )


def crossover_chart(birth: Birth) -> go.Figure:
    first, second = birth.parents
    return _strips(
        [
            _Strip("Parent 1", first, birth.parent_scores[0], birth.segment),
            _Strip(
                "Parent 2", second, birth.parent_scores[1], np.isin(second, first[birth.segment])
            ),
            _Strip("Child", birth.crossed, birth.crossed_score, birth.segment),
        ]
    )


def mutation_chart(birth: Birth) -> go.Figure:
    swapped = np.isin(np.arange(len(birth.child)), birth.swaps)
    return _strips(
        [
            _Strip("Before", birth.crossed, birth.crossed_score, swapped),
            _Strip("After", birth.child, birth.child_score, swapped),
        ]
    )


def _strips(strips: list[_Strip]) -> go.Figure:
    length = len(strips[0].genes)
    marked = np.array([np.broadcast_to(strip.marked, length) for strip in strips])
    rows, columns = np.indices(marked.shape).reshape(2, -1)
    tasks = np.concatenate([strip.genes + 1 for strip in strips])
    cells = go.Heatmap(
        z=marked.astype(int),
        zmin=0,
        zmax=1,
        colorscale=[[0, style.faint(style.GREY, 0.15)], [1, style.faint(style.GENETIC, 0.55)]],
        xgap=3,
        ygap=6,
        showscale=False,
        hoverinfo="skip",
    )
    texts = [
        f"<b>{task}</b>" if bold else str(task)
        for task, bold in zip(tasks, marked.ravel(), strict=True)
    ]
    values = go.Scatter(
        x=columns, y=rows, text=texts, mode="text", textfont={"size": 14}, hoverinfo="skip"
    )
    names = [f"{strip.name}<br>z2 = {number(strip.score)}" for strip in strips]
    return style.figure(
        [cells, values],
        60 + 40 * len(strips),
        xaxis=style.named_axis(
            [str(place + 1) for place in range(length)],
            9,
            side="top",
            title={"text": "Person", "standoff": 8},
            range=[-0.5, length - 0.5],
            tickangle=0,
        ),
        yaxis=style.named_axis(names, 40, ticktext=names, range=[len(strips) - 0.5, -0.5]),
        showlegend=False,
    )


def landscape_chart(landscape: Landscape) -> go.Figure:
    ceiling = 1.5 * max(landscape.genetic.unfairness, float(np.quantile(landscape.values, 0.8)))
    traces = [
        go.Scatter(x=landscape.levels, y=landscape.values, name="F(t)", line={"color": style.FAIR}),
        go.Scatter(
            x=landscape.levels,
            y=landscape.genetic_values,
            name="Σ(load − t)² of the GA's plan",
            line={"color": style.GENETIC, "dash": "dot"},
        ),
    ]
    for plan, name, colour, symbol in (
        (landscape.optimum, "Optimum", style.FAIR, "circle"),
        (landscape.genetic, "GA", style.GENETIC, "diamond"),
    ):
        traces.append(
            go.Scatter(
                x=[mean_load(plan)],
                y=[plan.unfairness],
                text=[f"{name}: {number(plan.unfairness)}"],
                mode="markers+text",
                textposition="bottom center",
                marker={"color": colour, "size": 12, "symbol": symbol},
                showlegend=False,
                hoverinfo="skip",
            )
        )
    return style.figure(
        traces,
        400,
        xaxis={"title": "Level t", "fixedrange": True},
        yaxis={"title": "Σ(load − t)²", "range": [0, ceiling], "fixedrange": True},
    )
