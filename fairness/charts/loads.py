"""Each person's load under two plans."""

from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from fairness.charts import style
from fairness.model.plan import Plan, owners, task_work
from fairness.model.problem import Floats, Ints, shares
from fairness.model.text import number, shortened, signed
from fairness.report.compare import HUNGARIAN, Comparison

# With more people than this, bars give way to curves of the sorted loads.
MOST_BARS = 50
_OFFSET, _THICKNESS = 0.19, 0.36


class Stack(NamedTuple):
    """For each task: its person's place among those present, and its piece of their bar."""

    place: Ints
    start: Floats
    size: Floats


def stack(plan: Plan) -> Stack:
    problem, owner = plan.problem, owners(plan)
    share = shares(problem)
    size = task_work(plan) / share[owner]
    reached = problem.existing / np.where(share > 0, share, 1)
    start = np.empty(len(owner))
    for task in np.argsort(-size, kind="stable"):
        start[task] = reached[owner[task]]
        reached[owner[task]] += size[task]
    return Stack((np.cumsum(share > 0) - 1)[owner], start, size)


def load_chart(comparison: Comparison, colour: str) -> go.Figure:
    sides = (
        (comparison.plan, comparison.name, colour, -_OFFSET),
        (comparison.lightest, HUNGARIAN, style.HUNGARIAN, _OFFSET),
    )
    people = list(comparison.plan.loads)
    if len(people) > MOST_BARS:
        curves = [_curve(*side) for side in sides]
        axes = {
            "xaxis": {"title": "People, busiest first"},
            "yaxis": {"title": "Load", "rangemode": "tozero"},
        }
        return style.figure(curves, 340, **axes)

    traces = [trace for side in sides for trace in _bars(*side)]
    problem = comparison.plan.problem
    present = problem.availability > 0
    if (existing := problem.existing[present] / shares(problem)[present]).any():
        places = np.arange(len(people))
        traces.append(
            go.Bar(
                x=np.tile(existing, 2),
                y=np.append(places - _OFFSET, places + _OFFSET),
                orientation="h",
                width=_THICKNESS,
                name="Existing load",
                marker={"color": style.faint(style.GREY, 0.6)},
                hovertemplate="Existing load: %{x:,.4~f}<extra></extra>",
            )
        )
    part_time = shares(problem)[present]
    names = [
        shortened(who, 22) if part == 1 else f"{shortened(who, 17)} ({part:.0%})"
        for who, part in zip(people, part_time, strict=True)
    ]
    return style.figure(
        traces,
        110 + (40 if len(people) <= 12 else 30) * len(people),
        barmode="overlay",
        xaxis={
            "title": "Load, scaled to full time" if (part_time < 1).any() else "Load",
            "range": [0, 1.14 * max(comparison.plan.peak, comparison.lightest.peak) or 1],
            "fixedrange": True,
            "automargin": False,
        },
        yaxis=style.named_axis(names, 24, range=[len(people) - 0.5, -0.5], automargin=False),
        margin=style.margins(style.pixels(names, 24) + 12, 12, 48, 52),
    )


def _curve(plan: Plan, name: str, colour: str, offset: float) -> go.Scatter:
    people = sorted(plan.loads, key=plan.loads.__getitem__, reverse=True)
    return go.Scatter(
        x=np.arange(1, len(people) + 1),
        y=[plan.loads[person] for person in people],
        hovertext=[style.label(person) for person in people],
        name=name,
        mode="lines",
        line={"color": colour, "dash": "dash" if offset > 0 else "solid", "shape": "hvh"},
    )


def _bars(plan: Plan, name: str, colour: str, offset: float) -> list[go.Bar | go.Scatter]:
    pieces, loads = stack(plan), list(plan.loads.values())
    hover = [
        f"{style.label(person)}<br>{style.label(task)}: {number(work)}"
        for (task, person), work in zip(plan.assignment.items(), task_work(plan), strict=True)
    ]
    crowded = len(hover) > 25 * len(loads)
    bars = go.Bar(
        x=pieces.size,
        base=pieces.start,
        y=pieces.place + offset,
        orientation="h",
        width=_THICKNESS,
        name=name,
        marker={
            "color": colour,
            "line": {"color": "rgba(255,255,255,0.8)", "width": 0 if crowded else 1},
        },
        hovertext=hover,
        hoverinfo="text",
    )
    ends = go.Scatter(
        x=loads,
        y=np.arange(len(loads)) + offset,
        text=[f" {number(load)}" for load in loads],
        mode="text",
        textposition="middle right",
        textfont={"size": 11},
        cliponaxis=False,
        showlegend=False,
        hoverinfo="skip",
    )
    return [bars, ends]


def change_chart(comparison: Comparison) -> go.Figure:
    """Who gains and who loses. In a large team, only those whose load changes most."""
    loads = sorted(comparison.loads, key=lambda load: load.change)
    if len(loads) > 12:
        loads = [load for load in loads if load.change] or loads
    if len(loads) > MOST_BARS:
        loads = loads[:10] + loads[-10:]
    reach = 1.35 * max(abs(load.change) for load in loads) or 1
    bars = go.Bar(
        x=[load.change for load in loads],
        y=list(range(len(loads))),
        orientation="h",
        width=0.6,
        marker={"color": [style.GREY if load.change > 0 else "#009E73" for load in loads]},
        text=[signed(load.change) for load in loads],
        textposition="outside",
        cliponaxis=False,
        hovertext=[
            f"{style.label(load.name)}: {number(load.other)} → {number(load.value)}"
            for load in loads
        ],
        hoverinfo="text",
    )
    return style.figure(
        [bars],
        110 + (40 if len(loads) <= 12 else 30) * len(loads),
        xaxis={"title": "← less work · more work →", "range": [-reach, reach], "fixedrange": True},
        yaxis=style.named_axis([load.name for load in loads], 22, range=[len(loads) - 0.5, -0.5]),
    )
