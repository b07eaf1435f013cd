"""The parts that show a plan beside the Hungarian plan, for every page that needs them."""

from functools import partial
from typing import Any

import streamlit as st

from fairness.charts import style
from fairness.charts.heatmap import heatmap, is_crowded, view
from fairness.charts.loads import load_chart
from fairness.model.text import count, number, signed
from fairness.reading.saved.format import Saved
from fairness.report import tables
from fairness.report.compare import HUNGARIAN, LOAD_NOTE, Comparison, figures, load_is_scaled
from fairness.saving.writer import csv_bytes, workbook_bytes
from fairness.ui.widgets import XLSX, chart, table, text_table
from fairness.workspace.state import Workspace

_FIGURE_HELP = {
    "Total work": "The workload of all tasks, without existing load. The paper's z1.",
    "Busiest load": "The largest load. A part-timer's load is scaled up to full time.",
    "Gap, busiest to lightest": "The largest load minus the smallest.",
    "Unfairness": "The sum of (load − mean load)². 0 is perfectly even. The paper's z2.",
}


def key_figures(comparison: Comparison) -> None:
    with st.container(key="figures"):
        for column, figure in zip(
            st.columns(4), figures(comparison.plan, comparison.lightest), strict=True
        ):
            column.metric(
                figure.name,
                number(figure.value),
                signed(figure.change).replace("−", "-"),
                delta_color="inverse" if figure.change else "off",
                delta_arrow="auto" if figure.change else "off",
                help=_FIGURE_HELP[figure.name],
                delta_description=f"Hungarian: {number(figure.other)}",
            )


def heatmaps(comparison: Comparison, colour: str = style.FAIR) -> None:
    plan, lightest, focus = comparison.plan, comparison.lightest, None
    with st.container():
        if is_crowded(plan.problem):
            focus = st.selectbox(
                "Zoom in on one person's tasks", list(plan.loads), index=None, width=360
            )
        shown = view(plan, lightest, focus)
        if shown.is_part:
            why = "" if focus else " of the people whose load differs most between the two plans"
            st.caption(
                f"Showing {count(len(shown.tasks), 'task')}{why}, out of {len(plan.assignment):,}."
            )
    sides = (
        (plan, comparison.name, colour, "fair"),
        (lightest, f"{HUNGARIAN} (least total)", style.HUNGARIAN, "hungarian"),
    )
    for column, (side, name, tint, key) in zip(st.columns(2), sides, strict=True):
        with column:
            st.markdown(f':color[■]{{foreground="{tint}"}} **{name}**')
            chart(heatmap(shown, side, tint), f"heatmap_{key}", f"Workload heatmap: {name}")
    st.caption(
        "Shading shows workload, on one scale. A frame or a dot marks who does each task. × or a "
        "gap means cannot do."
    )


def loads(comparison: Comparison, colour: str = style.FAIR) -> None:
    st.subheader("Each person's load", anchor=False)
    chart(load_chart(comparison, colour), "loads", "Each person's load under both plans")


def who_does_what(comparison: Comparison) -> None:
    st.subheader("Who does what", anchor=False)
    people, tasks = st.tabs(["By person", "By task"], key="who_does_what", on_change="rerun")
    with people:
        text_table(tables.by_person(comparison.plan, comparison.lightest))
        scaled = LOAD_NOTE if load_is_scaled(comparison.plan.problem) else ""
        st.caption(f"{scaled} Change is in load, against the {HUNGARIAN}.")
    if tasks.open:  # the grid's code is a large download, which the first view can do without
        with tasks:
            table(tables.by_task(comparison.plan, comparison.lightest))


def downloads(work: Workspace, comparison: Comparison) -> None:
    """The files are built only when asked for."""
    plan, lightest = comparison.plan, comparison.lightest
    saved = Saved(plan.problem, work.settings, work.breeder.settings, plan, comparison.name)
    workbook = partial(workbook_bytes, saved, lightest)
    shared: dict[str, Any] = {"on_click": "ignore", "icon": ":material/download:"}
    with st.container(horizontal=True):
        st.download_button(
            "Excel workbook",
            workbook,
            "plan.xlsx",
            XLSX,
            help="Ready to send on. Upload it here again to restore the problem and its settings.",
            **shared,
        )
        st.download_button(
            "Plan as CSV", partial(csv_bytes, plan), "plan.csv", "text/csv", **shared
        )
