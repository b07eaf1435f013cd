"""The forms that generate a random matrix: in the sidebar, and in one row on the genetic page."""

from dataclasses import asdict, replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fairness.model.checks import MAX_PEOPLE, MAX_TASKS
from fairness.ui.session import attempt
from fairness.workspace.address import LARGEST_SEED, LARGEST_WORKLOAD, RandomMatrix
from fairness.workspace.workspace import Workspace

# Each number's label, its lowest value and its highest.
_SIZE_AND_RANGE = {
    "people": ("People", 1, MAX_PEOPLE),
    "tasks": ("Tasks", 1, MAX_TASKS),
    "low": ("Lowest", 0, LARGEST_WORKLOAD),
    "high": ("Highest", 0, LARGEST_WORKLOAD),
}
_CLASS_ONE = (
    "Each cell is a person's part plus a task's part. In a square matrix, every plan then has the "
    "same total."
)


def sidebar_form(work: Workspace) -> None:
    def generate() -> None:
        work.open(RandomMatrix(**_typed("random", *asdict(RandomMatrix()))))

    with st.form("random", border=False), st.container(gap="xsmall"):
        _size_and_range(work, "random", 96)
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            st.number_input("Matrix seed", 0, LARGEST_SEED, key="random_seed", width=96)
            st.form_submit_button("Generate", on_click=attempt(generate))
        st.checkbox("Class 1", key="random_same_total", help=_CLASS_ONE)


def row_form(work: Workspace) -> None:
    """Each press draws the next seed."""

    def generate() -> None:
        last = _last(work)
        seed = (last.seed + 1) % (LARGEST_SEED + 1)
        work.open(replace(last, seed=seed, **_typed("matrix", *_SIZE_AND_RANGE)))

    with st.form("matrix", border=False, width="content"), _size_and_range(work, "matrix", 72):
        st.form_submit_button("New random matrix", on_click=attempt(generate))


def _size_and_range(work: Workspace, form: str, width: int) -> DeltaGenerator:
    """The boxes show the random matrix that is open, whenever that changes."""
    state, last = st.session_state, _last(work)
    if f"{form}_people" not in state or state.get(f"{form}_shows") != last:
        state.update({f"{form}_{name}": value for name, value in asdict(last).items()})
        state[f"{form}_shows"] = last
    row = st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall")
    for name, (label, low, high) in _SIZE_AND_RANGE.items():
        row.number_input(label, low, high, key=f"{form}_{name}", width=width)
    return row


def _last(work: Workspace) -> RandomMatrix:
    source = work.state.source
    return source if isinstance(source, RandomMatrix) else RandomMatrix()


def _typed(form: str, *names: str) -> dict[str, Any]:
    return {name: st.session_state[f"{form}_{name}"] for name in names}
