"""The row on Assign for what a list has beside its sizes: measures, times and wishes."""

from functools import partial

import streamlit as st

from fairness.model.problem import has_preferences
from fairness.reading.sheets.source import EXTENSIONS
from fairness.ui.asking import ask
from fairness.ui.assign import measure_controls
from fairness.ui.session import attempt, attempted, mirror
from fairness.ui.widgets import uploaded
from fairness.workspace.editing import measures, wishes_and_times
from fairness.workspace.questions import About
from fairness.workspace.workspace import Workspace

_LONGEST_REST = 1_000.0


def show(work: Workspace) -> None:
    """Nothing, for a problem that has no use for any."""
    choices = measures.choices(work)
    has_times, has_wishes = (
        wishes_and_times.offers_times(work),
        wishes_and_times.offers_wishes(work),
    )
    if choices or has_times or has_wishes:
        with st.container(key="also", horizontal=True, vertical_alignment="center"):
            if choices:
                measure_controls.show(work, choices)
            if has_times:
                _times(work)
            if has_wishes:
                use = attempt(partial(wishes_and_times.use_wishes, work))
                st.button("Use the list's wishes", icon=":material/favorite:", on_click=use)
    ask(work, About.PLAN)


def _times(work: Workspace) -> None:
    is_on, rest = wishes_and_times.has_times(work), work.problem.rest
    store = attempted(partial(wishes_and_times.use_times, work))
    st.toggle("Nobody in two places at once", **mirror("times", is_on, store))
    if not is_on:
        return
    with st.popover(f"Rest: {rest:g} h", type="tertiary"):
        st.number_input(
            "Hours of rest between two tasks",
            0.0,
            max(_LONGEST_REST, rest),
            step=0.5,
            format="%g",
            **mirror("rest", rest, partial(wishes_and_times.set_rest, work)),
        )
    if wishes_and_times.offers_durations(work):
        st.button(
            "Even out hours, not tasks",
            help="Each task becomes as large as it is long.",
            on_click=attempt(partial(wishes_and_times.use_durations, work)),
        )


def wishes_file(work: Workspace) -> None:
    """The ordinary upload box takes a file that is plainly wishes. This one takes any."""
    key = f"wishes_file_{len(work.history)}"

    def add() -> None:
        if file := uploaded(key):
            ranked = st.session_state.get("wishes_ranked") or None
            wishes_and_times.add_wishes(work, file.name, file.getvalue(), ranked)

    with st.expander("Add wishes from a file"):
        st.checkbox("Its numbers are ranks: 1 is the most wanted", key="wishes_ranked")
        st.file_uploader(
            "A form's answers, or a grid of people and tasks",
            type=list(EXTENSIONS),
            key=key,
            on_change=attempt(add),
        )
    if has_preferences(work.problem):
        st.button("Forget the wishes", on_click=wishes_and_times.forget_wishes, args=(work,))
