"""The row "Also even out" on the Assign page, and the finer settings behind it."""

from functools import partial

import streamlit as st

from fairness.model.checks import MAX_VALUE
from fairness.model.problem import is_task_list
from fairness.reading.columns.other_columns import KIND_WORK, MEASURE
from fairness.ui.literal import literal
from fairness.ui.session import attempted, mirror
from fairness.ui.widgets import folded
from fairness.workspace.editing import measures
from fairness.workspace.editing.measures import IMPORTANCES, Choice
from fairness.workspace.workspace import Workspace


def show(work: Workspace, choices: list[Choice]) -> None:
    ticked = [choice for choice in choices if choice.names]
    st.markdown("Also even out:", width="content")
    st.pills(
        "Also even out",
        [choice.label for choice in choices],
        selection_mode="multi",
        format_func=literal,
        label_visibility="collapsed",
        wrap=True,
        **mirror(
            "measures",
            [choice.label for choice in ticked],
            attempted(partial(measures.tick, work)),
            is_choice=True,
        ),
    )
    if ticked and (box := folded(partial(st.popover, type="tertiary"), "Adjust", "box_adjust")):
        with box:
            for choice in ticked:
                _weigh(work, choice)
            _caps(work)


def _weigh(work: Workspace, choice: Choice) -> None:
    st.segmented_control(
        literal(f"{choice.label} matters"),
        list(IMPORTANCES),
        required=True,
        **mirror(
            f"importance_{choice.label}",
            measures.importance_of(work.problem, choice),
            partial(measures.set_importance, work, choice),
            is_choice=True,
        ),
    )
    if choice.role != MEASURE and is_task_list(work.problem):
        st.toggle(
            literal(f"Add up the {work.problem.unit or 'work'} in each {choice.label}"),
            help="Otherwise, the tasks of each kind are counted.",
            **mirror(
                f"sums_{choice.label}",
                choice.role == KIND_WORK,
                attempted(partial(measures.set_sums_work, work, choice)),
            ),
        )


def _caps(work: Workspace) -> None:
    problem = work.problem
    person = st.selectbox("Caps for", problem.people, index=None, placeholder="Everyone")
    for measure in problem.measures:
        name = measure.name
        most = measures.limit_of(problem, name, person)
        # The key holds the value, so that Undo and the Team page redraw the box.
        key = f"cap_{name}_{person}_{most}"
        st.number_input(
            f"{literal(name)}, at most",
            0.0,
            MAX_VALUE,
            most,
            step=1.0,
            format="%g",
            placeholder="No cap",
            key=key,
            on_change=partial(_store_cap, work, name, person, key),
        )
        if person is None and (lower := measures.lower_limits(problem, name)):
            st.caption(literal(lower))


def _store_cap(work: Workspace, name: str, person: str | None, key: str) -> None:
    measures.set_limit(work, name, person, st.session_state[key])
