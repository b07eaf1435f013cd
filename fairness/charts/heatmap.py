"""The workload as a heatmap, with one plan's cells marked."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import plotly.graph_objects as go

from fairness.charts import style
from fairness.model.plan import Plan, owners
from fairness.model.problem import Floats, Ints, Problem
from fairness.model.text import number

# Beyond this many cells, only a part of the matrix is drawn.
MOST_CELLS = 12_000
PART_PEOPLE, PART_TASKS = 12, 48
# Lines that can have names.
MOST_NAMED_ROWS, MOST_NAMED_COLUMNS = 60, 35


@dataclass(frozen=True, eq=False)
class View:
    """What two heatmaps share: the people and tasks shown, their order, and the colour range."""

    problem: Problem
    people: Ints
    tasks: Ints
    low: float
    high: float

    @property
    def is_part(self) -> bool:
        return len(self.people) * len(self.tasks) < self.problem.workload.size

    @property
    def tasks_in_rows(self) -> bool:
        """Many tasks read better down the page than across half of it."""
        return len(self.tasks) > max(12, 1.3 * len(self.people))


def is_crowded(problem: Problem) -> bool:
    """Whether the whole matrix is too large for its names to be shown."""
    short, long = sorted(problem.workload.shape)
    return long > MOST_NAMED_ROWS or short > MOST_NAMED_COLUMNS


def view(plan: Plan, other: Plan, focus: str | None = None) -> View:
    """The whole matrix; or the tasks that `focus` has in either plan; or a part that fits."""
    problem, mine, theirs = plan.problem, owners(plan), owners(other)
    people, tasks = np.arange(len(problem.people)), np.arange(len(problem.tasks))
    if focus is not None or problem.workload.size > MOST_CELLS:
        # By default, the people whose load differs most between the two plans.
        moved = sorted(plan.loads, key=lambda name: -abs(plan.loads[name] - other.loads[name]))
        chosen = [
            problem.people.index(name) for name in ([focus] if focus else moved[: PART_PEOPLE // 2])
        ]
        held = [
            np.flatnonzero(np.isin(owner, chosen))[: PART_TASKS // 2] for owner in (mine, theirs)
        ]
        tasks = np.union1d(*held) if sum(map(len, held)) else tasks[:PART_PEOPLE]
        people = np.union1d(chosen, np.append(mine[tasks], theirs[tasks]))
    elif len(tasks) > MOST_NAMED_ROWS and len(tasks) > len(people):
        tasks = np.argsort(mine, kind="stable")
    shown = problem.workload[np.ix_(people, tasks)]
    values = shown[~np.isnan(shown)]
    # Stand-ins such as 999999 would wash out every other cell.
    usual = values[values <= 50 * np.quantile(values, 0.25)] if len(values) else values
    values = usual if usual.any() else np.append(values, 0)
    low, high = float(values.min()), float(values.max())
    return View(problem, people, tasks, *((low, high) if high > low else (0.0, 2 * high or 1.0)))


def chosen_cells(shown: View, plan: Plan) -> tuple[Ints, Ints]:
    """The plan's cells, as places among the people and the tasks shown."""
    people, tasks = np.nonzero(owners(plan)[shown.tasks] == shown.people[:, None])
    return people, tasks


def heatmap(shown: View, plan: Plan, colour: str) -> go.Figure:
    problem = shown.problem
    values = problem.workload[np.ix_(shown.people, shown.tasks)]
    down = ["(away) " * (not problem.availability[i]) + problem.people[i] for i in shown.people]
    across = [problem.tasks[j] for j in shown.tasks]
    rows, columns = chosen_cells(shown, plan)
    if shown.tasks_in_rows:
        values, down, across, rows, columns = values.T, across, down, columns, rows

    texts = [["×" if np.isnan(cell) else number(cell) for cell in row] for row in values.tolist()]
    outlined = len(down) <= MOST_NAMED_ROWS and len(across) <= MOST_NAMED_COLUMNS
    traces = [
        _cells(shown, values, texts, down, across),
        _marks(rows, columns, colour, outlined=outlined),
    ]
    if outlined:
        traces.append(_printed(texts, values, set(zip(rows, columns, strict=True))))
    return _framed(traces, down, across)


def _cells(
    shown: View, values: Floats, texts: list[list[str]], down: list[str], across: list[str]
) -> go.Heatmap:
    columns = [style.label(name, 60) for name in across]
    hover = [
        [
            f"{row}<br>{column}<br>{text.replace('×', 'cannot do')}"
            for column, text in zip(columns, line, strict=True)
        ]
        for row, line in zip((style.label(name, 60) for name in down), texts, strict=True)
    ]
    colour_bar = {"orientation": "h", "y": 0, "yanchor": "top", "thickness": 8, "len": 0.8}
    return go.Heatmap(
        z=values,
        zmin=shown.low,
        zmax=shown.high,
        colorscale=style.WORKLOAD_SCALE,
        xgap=int(len(across) <= MOST_NAMED_COLUMNS),
        ygap=int(len(down) <= MOST_NAMED_ROWS),
        hovertext=np.array(hover, dtype=object),
        hoverinfo="text",
        colorbar=colour_bar | {"outlinewidth": 0, "ypad": 8},
    )


def _framed(traces: list[Any], down: list[str], across: list[str]) -> go.Figure:
    """The axes, with names where they fit, and a height that suits the rows."""
    rows, columns = len(down), len(across)
    body = (34 if rows <= 12 else 22 if rows <= 25 else 18) * rows
    if rows > MOST_NAMED_ROWS:
        body, down = min(900, 5 * rows), []
    if columns > MOST_NAMED_COLUMNS:
        across = []
    size = 12 if max(rows / 2, columns) <= 20 else 10
    widest, left = style.pixels(across, 16, size), style.pixels(down, 18, size) + 10
    if widest * columns <= 360 - left:
        angle, top, right = 0, 26, 4
    elif columns <= 12 and widest <= 80:
        angle, top, right = -45, round(0.72 * widest) + 20, round(0.4 * widest)
    else:
        angle, top, right = -90, widest + 10, 4
    shared = {"tickfont": {"size": size}, "automargin": False}
    return style.figure(
        traces,
        body + top + 48,
        xaxis=style.named_axis(
            across, 16, side="top", range=[-0.6, columns - 0.4], tickangle=angle, **shared
        ),
        yaxis=style.named_axis(down, 18, range=[rows - 0.4, -0.6], **shared),
        showlegend=False,
        margin=style.margins(left, right, top, 48),
    )


def _marks(rows: Ints, columns: Ints, colour: str, *, outlined: bool) -> go.Scatter:
    """A frame round each chosen cell, or a dot where cells are too small for one."""
    shared: dict[str, Any] = {"name": "chosen", "hoverinfo": "skip"}
    if not outlined:
        return go.Scatter(
            x=columns, y=rows, mode="markers", marker={"color": colour, "size": 6}, **shared
        )
    across = np.array([-1, 1, 1, -1, -1, 1, np.nan]) * 0.46
    down = np.array([-1, -1, 1, 1, -1, -1, np.nan]) * 0.46
    x, y = (columns[:, None] + across).ravel(), (rows[:, None] + down).ravel()
    return go.Scatter(x=x, y=y, mode="lines", line={"color": colour, "width": 3}, **shared)


def _printed(texts: list[list[str]], values: Floats, chosen: set[tuple[Any, Any]]) -> go.Scatter:
    """Every value, the chosen ones bold. Where values would be illegible, only the crosses."""
    digits = np.quantile([len(text) for row in texts for text in row], 0.95)
    size = min(13, int(400 / len(texts[0]) / (0.6 * digits + 0.7)))
    size = size if size >= 9 else 0
    rows, columns = np.nonzero(np.isnan(values) | bool(size))
    shown = [
        f"<b>{texts[i][j]}</b>" if (i, j) in chosen else texts[i][j]
        for i, j in zip(rows, columns, strict=True)
    ]
    return go.Scatter(
        x=columns,
        y=rows,
        text=shown,
        mode="text",
        textfont={"size": size or 10},
        hoverinfo="skip",
        name="values",
    )
