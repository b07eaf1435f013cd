"""The trade-off: total work against unfairness, and who gains and loses by one plan."""

from typing import Any

import plotly.graph_objects as go

from fairness.charts import style
from fairness.charts.scene import Drawn
from fairness.model.plan import Plan
from fairness.model.text import number, signed
from fairness.report.choices import Choices
from fairness.report.compare import Comparison


def trade_off_chart(choices: Choices, selected: Plan, runs: list[Drawn]) -> go.Figure:
    """Each point that can be chosen carries its place in `choices.plans` as custom data."""
    efficient = choices.frontier.plans
    plain = {"marker": {"opacity": 1}}
    traces = [
        go.Scatter(
            **_points(efficient),
            mode="lines",
            line={"color": style.faint(style.FAIR, 0.65), "shape": "hv", "width": 1.5},
            hoverinfo="skip",
            showlegend=False,
        ),
        go.Scatter(
            **_points([selected]),
            name="Selected",
            mode="markers",
            marker={"symbol": "circle-open", "size": 24, "color": style.FAIR, "line": {"width": 3}},
            hoverinfo="skip",
            cliponaxis=False,
            unselected=plain,
        ),
        go.Scatter(
            **_points(choices.plans),
            name="Efficient plans" if choices.frontier.complete else "Best plans found",
            mode="markers",
            marker={
                "size": 11 if len(efficient) <= 60 else 8,
                "color": [style.HUNGARIAN] + [style.FAIR] * (len(choices.plans) - 1),
                "symbol": ["square"] + ["circle"] * (len(efficient) - 1) + ["triangle-up"],
                "opacity": 1,
            },
            customdata=[[place] for place in range(len(choices.plans))],
            hovertext=[_describe(plan) for plan in choices.plans],
            hoverinfo="text",
            unselected=plain,
            cliponaxis=False,
            showlegend=False,
        ),
    ]
    axes: dict[str, Any] = {"xaxis": {"title": "Total work", "fixedrange": True}}
    # Runs far to the right get a panel of their own, or they would squeeze the curve to a line.
    edge = 2 * efficient[-1].total - efficient[0].total
    far = [drawn for drawn in runs if drawn.run.best.total > edge]
    if far:
        axes["xaxis"]["domain"] = [0, 0.76]
        axes["xaxis2"] = {
            "title": "Far more<br>work",
            "domain": [0.82, 1],
            "nticks": 3,
            "anchor": "y",
            "fixedrange": True,
        }
    # Runs that end on one spot nest, so that each can be seen, and the plan behind them too.
    spots = [(number(d.run.best.total), number(d.run.best.unfairness)) for d in runs]
    traces += [
        go.Scatter(
            **_points([drawn.run.best]),
            name=drawn.name,
            xaxis="x2" if drawn in far else "x",
            mode="markers",
            marker={
                "symbol": "diamond-open",
                "size": 15 + 6 * spots[:place].count(spots[place]),
                "color": drawn.colour,
                "line": {"width": 2},
            },
            cliponaxis=False,
            hovertext=f"{drawn.name}<br>{_describe(drawn.run.best)}",
            hoverinfo="text",
            unselected=plain,
        )
        for place, drawn in enumerate(runs)
    ]
    return style.figure(
        traces,
        420,
        **axes,
        yaxis={"title": "Unfairness", "rangemode": "tozero", "fixedrange": True},
        annotations=_labels(choices),
        clickmode="event+select",
        showlegend=True,
    )


def _points(plans: list[Plan] | tuple[Plan, ...]) -> dict[str, list[float]]:
    return {"x": [plan.total for plan in plans], "y": [plan.unfairness for plan in plans]}


def _describe(plan: Plan) -> str:
    return (
        f"Total work {number(plan.total)}<br>Unfairness {number(plan.unfairness)}<br>Busiest load "
        f"{number(plan.peak)}"
    )


def _labels(choices: Choices) -> list[dict[str, object]]:
    """Goals that share a plan share a label. Each goal leans its own way, to keep them apart.

    The curve falls to the right, so the free room is above a point and to its right.
    """
    goals: dict[Plan, list[str]] = {}
    for goal, plan in choices.named.items():
        goals.setdefault(plan, []).append(goal)
    leans = {
        "lightest": (22, -20),
        "balanced": (30, -14),
        "lowest-peak": (34, -42),
        "fairest": (16, -22),
    }
    return [
        {
            "x": plan.total,
            "y": plan.unfairness,
            "text": "<br>".join(names).replace("lightest", "lightest (Hungarian)"),
            "ax": leans[names[0]][0],
            "ay": leans[names[0]][1],
            "xanchor": "left",
            "yanchor": "bottom" if len(names) > 1 else "middle",
            "align": "left",
            "arrowcolor": style.GREY,
            "arrowwidth": 1,
            "standoff": 7,
            "font": {"size": 14},
        }
        for plan, names in goals.items()
    ]


def change_chart(comparison: Comparison) -> go.Figure:
    """Who gains and who loses. In a large team, only those whose load changes most."""
    loads = sorted(comparison.loads, key=lambda load: load.change)
    if len(loads) > 12:
        loads = [load for load in loads if load.change] or loads
    if len(loads) > 50:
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
