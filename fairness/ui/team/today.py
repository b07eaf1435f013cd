"""Today's plan on the Team page: from an earlier plan's file, or cleared."""

import io

import streamlit as st

from fairness.model.changing import changed
from fairness.model.problem import arguments
from fairness.model.text import count
from fairness.reading.saved.plan_files import read_plan
from fairness.reading.sheets.source import EXTENSIONS
from fairness.ui.literal import literal
from fairness.ui.session import attempt
from fairness.ui.widgets import uploaded
from fairness.workspace import plan_actions
from fairness.workspace.workspace import Workspace

_FAULT = "today_fault"


def show(work: Workspace) -> None:
    problem = work.problem
    # A new key empties the uploader, so that it never names a plan that Undo has taken back.
    key = f"today_file_{st.session_state.setdefault('today_files', 0)}"

    def take() -> None:
        if file := uploaded(key):
            st.session_state["today_files"] += 1
            plan = read_plan(io.BytesIO(file.getvalue()), work.problem)
            work.edit(changed(work.problem, current=plan), f"taking today's plan from {file.name}")

    with st.popover("Today's plan"):
        st.file_uploader(
            "An earlier plan's CSV or workbook",
            EXTENSIONS,
            key=key,
            on_change=attempt(take, key=_FAULT),
            help="Any table with a column of tasks and a column of people will do.",
        )
        if fault := st.session_state.pop(_FAULT, None):
            st.error(literal(fault))
        if problem.current:
            tasks = count(len(problem.tasks), "task")
            st.markdown(f"Today's plan names a person for {len(problem.current):,} of {tasks}.")
            for note in problem.notes[len(arguments(problem)["notes"]) :]:
                st.caption(literal(note))
            st.button("Forget today's plan", on_click=plan_actions.forget_today, args=(work,))
