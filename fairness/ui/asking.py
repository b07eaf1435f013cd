"""The open questions, each with its answers one click away."""

import streamlit as st

from fairness.ui.literal import literal
from fairness.ui.session import attempt
from fairness.workspace.questions import About, open_questions
from fairness.workspace.workspace import Workspace


def ask(work: Workspace, about: About) -> None:
    with st.container():
        for question in open_questions(work, about):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.warning(literal(question.text))
                # One box, so that no answer wraps to a line of its own and is missed.
                answers = st.container(horizontal=True, width="content")
                for place, (label, act) in enumerate(question.answers.items()):
                    key = f"answer_{question.key}_{place}"
                    answers.button(
                        literal(label),
                        key,
                        type="secondary" if place else "primary",
                        on_click=attempt(act),
                    )
