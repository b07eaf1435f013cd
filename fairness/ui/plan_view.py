"""The parts that show a plan beside another, for every page that needs them."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from fairness.charts import heatmap
from fairness.charts.loads import load_bars
from fairness.charts.shares import share_bars
from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.text import count
from fairness.report import colours, tables
from fairness.report.compare import HUNGARIAN
from fairness.report.story import Story
from fairness.ui.literal import literal
from fairness.ui.scripts import mount
from fairness.ui.widgets import table, text_table

HEATMAP_KEY = (
    "Shading shows workload. A frame or a dot marks who does each task, and × or a gap means "
    "cannot do."
)
_HEATMAPS = ("dom.js", "plan_actions.js", "heatmap.js", "editable_heatmaps.js", "plan.css")
_FIGURE_HELP = (
    "The workload of all tasks, without existing load. The paper's z1.",
    "The most that one person has. Loads are compared after scaling them for part-time work.",
    "The largest load minus the smallest.",
    "How far apart people's loads are: each one's distance from the mean, squared and added up, "
    "with a part-timer counting in part. 0 is perfectly even. The paper's z2. Whatever else "
    "is evened out adds its own.",
)


def key_figures(story: Story) -> None:
    with st.container(key="figures"):
        shown = zip(st.columns(4), tables.key_figures(story), _FIGURE_HELP, strict=True)
        for column, figure, meaning in shown:
            column.metric(
                figure.name,
                literal(figure.value) + (figure.scaled and f" :small[({literal(figure.scaled)})]"),
                figure.change.replace("−", "-") or None,
                delta_color="inverse",
                help=meaning,
                delta_description=literal(figure.beside) or None,
            )


def heatmaps(
    story: Story,
    *,
    data: dict[str, Any] | None = None,
    heard: Callable[[Any], object] | None = None,
) -> None:
    """With `heard`, the plan's cells and people can be clicked."""
    with st.container():
        focus = zoom(story.plan.problem)
        shown = heatmap.view(story.plan, story.other or story.plan, focus)
        if shown.is_part:
            is_compared = story.other and not focus
            why = " of the people whose load differs most between the two plans"
            st.caption(
                f"Showing {count(len(shown.tasks), 'task')}{why if is_compared else ''}, out of "
                f"{len(story.plan.problem.tasks):,}."
            )
        drawing = heatmap.heatmaps(shown, _sides(story, " (least total)"))
        data = (data or {"heard": 0}) | {"drawing": drawing | {"editable": bool(heard)}}
        mount(*_HEATMAPS, key="heatmaps", data=data, heard=heard)
        where = " in the first" if story.other else ""
        how = f" Click a cell or a name{where} to change it." if heard else ""
        st.caption(HEATMAP_KEY + how)


def zoom(problem: Problem) -> str | None:
    """The person whose tasks alone the heatmaps show, where they are too crowded for names."""
    if not heatmap.is_crowded(problem):
        return None
    return st.selectbox("Zoom in on one person's tasks", problem.people, index=None, width=360)


def loads(story: Story) -> None:
    st.subheader("Each person's load", anchor=False)
    st.html(load_bars(_sides(story)))


def shares(story: Story) -> None:
    if story.plan.problem.measures:
        st.subheader("Above and below a fair share", anchor=False)
        st.html(share_bars(story.plan))


def who_does_what(story: Story) -> None:
    st.subheader("Who does what", anchor=False)
    people, tasks = st.tabs(["By person", "By task"], key="who_does_what", on_change="rerun")
    with people:
        text_table(tables.by_person(story))
    if tasks.open:  # the grid's code is a large download, which the first view can do without
        with tasks:
            table(tables.by_task(story))


def _sides(story: Story, gloss: str = "") -> list[tuple[Plan, str, str]]:
    sides = [(story.plan, story.name, colours.FAIR)]
    if story.other and story.comparison:
        sides.append((story.other, HUNGARIAN + gloss, colours.HUNGARIAN))
    elif story.other:
        sides.append((story.other, story.other_name, colours.TODAY))
    return sides
