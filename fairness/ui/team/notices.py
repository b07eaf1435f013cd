"""What the Team page says about the problem: that no plan exists, or that an entry looks wrong."""

from collections.abc import Iterable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fairness.ui.literal import literal
from fairness.ui.refusals import REFUSALS, cure_buttons
from fairness.ui.waiting import TICK
from fairness.workspace.editing.slips import Slip
from fairness.workspace.searching.planning import look
from fairness.workspace.state import Workspace


def ask(work: Workspace, about: str, slips: Iterable[Slip]) -> None:
    """Put each question, with its likely answer one click away."""

    def mend(slip: Slip) -> None:
        if slip.mend:
            work.edit(slip.mend(work.problem), slip.action)

    with st.container():
        for place, slip in enumerate(slips):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.warning(literal(slip.question))
                if slip.mend:
                    key = f"mend_{about}_{place}"
                    st.button(literal(slip.answer), key=key, on_click=mend, args=(slip,))


def warn(work: Workspace, place: DeltaGenerator) -> None:
    """Say in `place` why Assign has no plan, by running its very searches. Call this last.

    The last warning stays until they have a plan or a refusal, so the tables do not jump.
    """
    status = st.empty()
    while True:
        outlook = look(work)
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
