"""The line above every page: which problem this is, where it is kept, and Undo and Redo."""

import time
from collections.abc import Callable
from pathlib import Path

import streamlit as st

from fairness.model.shortening import shortened
from fairness.model.what_if import allows_several
from fairness.reading.samples import FIRST_SAMPLE
from fairness.report.people import size_text
from fairness.ui import storage
from fairness.ui.importing.step import account
from fairness.ui.literal import literal
from fairness.workspace.workspace import Workspace

MESSAGE_SECONDS = 10
_CSS = Path(__file__).with_name("page.css")
_JS = _CSS.with_suffix(".js").read_text("utf-8")


def style() -> None:
    """The style sheet and the script that every page has."""
    st.html(_CSS)
    st.html(f'<span id="page-script"></span><script>{_JS}</script>', unsafe_allow_javascript=True)
    # By this the script sees that a new run has begun, and so that a click has been acted on.
    st.html(f'<span data-run="{time.monotonic_ns()}"></span>')


def welcome(work: Workspace) -> None:
    """What this is and how to start, until the user has started."""
    if work.state.source == FIRST_SAMPLE and not work.history:
        st.container(key="welcome").markdown(
            "**Share tasks evenly across a team, and see what that costs.** To start, upload a "
            "spreadsheet, type a task list or generate a random matrix."
        )


def show(work: Workspace, *, with_problem: bool) -> None:
    if with_problem:
        state = work.state
        parts = [f"**{literal(state.team_name or state.title)}**", size_text(work.problem)]
        if not allows_several(work.problem):
            parts.append("one task each")
        if state.period:
            parts.insert(1, literal(state.period))
        if storage.is_kept(work):
            parts.append("kept in this browser")
        with st.container(horizontal=True, vertical_alignment="center", key="heading"):
            st.caption(" · ".join(parts), width="stretch")
            account(work)
            if work.history:
                _step("Undo", work.state.action, work.undo)
            if work.undone:
                _step("Redo", work.undone[-1].action, work.redo)
        storage.notices(work)
    # A run that the user did not cause, such as a search's, must not take a message away at once.
    about = (work.state.team, len(work.history), id(work.imports.waiting))
    if work.message:
        st.session_state["message"] = (work.message, about, time.monotonic() + MESSAGE_SECONDS)
    message, was_about, until = st.session_state.get("message", ("", None, 0))
    if about == was_about and time.monotonic() < until:
        st.error(literal(message))
    if work.toast:
        st.toast(literal(work.toast), duration=6)
    work.message = work.toast = None


def _step(verb: str, action: str, take: Callable[[], None]) -> None:
    st.button(
        literal(f"{verb} {shortened(action, 32)}"),
        key=verb.lower(),
        icon=f":material/{verb.lower()}:",
        type="tertiary",
        on_click=take,
    )
