"""The Team page's warning that no plan exists."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fairness.ui.literal import literal
from fairness.ui.refusals import REFUSALS, cure_buttons
from fairness.ui.waiting import TICK
from fairness.workspace.searching.planning import find_plan
from fairness.workspace.workspace import Workspace


def warn(work: Workspace, place: DeltaGenerator) -> None:
    """Say in `place` why Assign has no plan, by running its very searches. Call this last.

    The last warning stays until they have a plan or a refusal, so the tables do not jump.
    """
    status = st.empty()
    while True:
        outlook = find_plan(work)
        if outlook.found or outlook.error or not outlook.running:
            break
        status.caption("Checking that a plan exists…")  # which also lets the next edit interrupt
        outlook.running[0].wait(TICK)
    status.empty()
    if isinstance(outlook.error, REFUSALS):
        with place.container(horizontal=True, vertical_alignment="center"):
            st.warning(literal(str(outlook.error)))
            cure_buttons(work, outlook.error)
    elif outlook.error:
        raise outlook.error
