"""The one question for a list that arrives while a team is open."""

import streamlit as st

from fairness.reading.next_period import closing_name
from fairness.report.people import size_text
from fairness.ui.literal import literal
from fairness.workspace.importing.arrival import Arrival, ListIs, answer_question, discard
from fairness.workspace.workspace import Workspace


def show(work: Workspace, question: Arrival) -> None:
    earlier, key = question.earlier.held, f"arrival_{work.state.team}"
    st.caption(literal(f"{work.state.title} · {size_text(work.problem)}"))
    st.header("What is this list?", anchor=False)
    chosen = st.radio(
        "This list is",
        list(ListIs),
        index=list(ListIs).index(question.likely),
        format_func=lambda answer: answer.value,
        captions=[literal(question.effect(answer)) for answer in ListIs],
        key=key,
        label_visibility="collapsed",
    )
    answer = chosen or question.likely
    buttons = st.container(horizontal=True, vertical_alignment="bottom")
    if items := question.items(answer):
        st.subheader("What carries over", anchor=False)
    with st.container(gap=None):
        for item in items:
            st.checkbox(literal(item.text), item.is_usual, key=f"{key}_{answer.name}_{item.key}")
    if answer is ListIs.NEXT_PERIOD:
        name = closing_name(earlier)
        st.text_input("Name of the period that ends", name, key=f"{key}_name", width=320)

    def go_on() -> None:
        """The widgets are read now, since a tick may arrive together with the press."""
        state = st.session_state
        chosen, prefix = state[key], f"{key}_{state[key].name}_"
        ticks = {i.key: state.get(prefix + i.key, i.is_usual) for i in question.items(chosen)}
        answer_question(work, chosen, ticks, state.get(f"{key}_name", ""))

    buttons.button("Continue", type="primary", on_click=go_on)
    buttons.button("Discard this list", on_click=discard, args=(work,))
