"""The ways to send a plan on: a workbook, a CSV file and a message."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from fairness.report.message import changes_text, message
from fairness.report.story import Story
from fairness.saving.writer import csv_bytes, workbook_bytes
from fairness.ui.widgets import XLSX, copyable
from fairness.workspace.holding import saved
from fairness.workspace.workspace import Workspace


def show(work: Workspace, story: Story) -> None:
    """Nothing is built until it is asked for."""
    box = st.popover("Send or save", icon=":material/download:", key="sending", on_change="rerun")
    if not box.open:
        return
    held = replace(saved(work), settings=story.settings)
    shared: dict[str, Any] = {"on_click": "ignore", "icon": ":material/download:"}
    with box:
        with st.container(horizontal=True):
            workbook = partial(workbook_bytes, held, story)
            st.download_button(
                "Excel workbook", workbook, "plan.xlsx", XLSX, type="primary", **shared
            )
            csv = partial(csv_bytes, story.plan)
            st.download_button("Plan as CSV", csv, "plan.csv", "text/csv", **shared)
        st.caption(
            "The workbook prints as a page for the team, and brings all of this back when you "
            "upload it. Or copy this into a message:"
        )
        texts = {"Who does what": message(story), "Only the changes": changes_text(story)}
        texts = {name: text for name, text in texts.items() if text}
        for tab, (name, text) in zip(st.tabs(list(texts)), texts.items(), strict=True):
            with tab:
                copyable(text, key=f"copy_{name}")
