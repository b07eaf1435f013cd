"""The parts of a page that are about today's plan and the next period."""

import streamlit as st

from fairness.reading.next_period import closing_name, who_is_away
from fairness.report.story import Story
from fairness.ui.literal import literal
from fairness.ui.session import mirror
from fairness.ui.widgets import folded
from fairness.workspace import periods, plan_actions
from fairness.workspace.snapshot import saved
from fairness.workspace.state import ANY_MOVES
from fairness.workspace.workspace import Workspace


def controls(work: Workspace, story: Story) -> None:
    if story.changes is None:
        return
    if not story.has_fixed_total:
        st.segmented_control(
            "Compare with",
            [False, True],
            required=True,
            format_func=lambda hungarian: "Against Hungarian" if hungarian else "Against today",
            label_visibility="collapsed",
            **mirror(
                "against", work.against_hungarian, lambda on: setattr(work, "against_hungarian", on)
            ),
        )
    if work.settings.max_moves != ANY_MOVES and (work.overrides.start or not work.settings.rotate):
        st.button(
            "Plan afresh",
            on_click=plan_actions.plan_afresh,
            args=(work,),
            help="The best plan, however many tasks it moves.",
        )


def next_period(work: Workspace, story: Story) -> None:
    plan = story.plan
    # A new key closes the box once it has been used.
    if not (box := folded(st.popover, "Next period", f"box_next_{hash(work.problem)}")):
        return
    with box:
        st.markdown(
            "This plan goes into the record, and whoever had more gets less next time. The tasks "
            "stay the same. If you have a new list, upload or type it instead."
        )
        name = closing_name(saved(work))
        st.text_input("Name of the period that ends", name, key=f"next_name_{name}")
        st.checkbox(
            "Nobody repeats a task",
            work.settings.rotate,
            key="next_rotates",
            help="Unless it is pinned, or too few others can take it.",
        )
        away = who_is_away(work.problem)
        for who in away:
            st.checkbox(literal(f"{who} is still away"), key=f"next_away_{who}")
        record = work.state.record

        def start() -> None:
            if work.state.record is record:  # a double click must not close two periods
                periods.next_period(
                    work,
                    plan,
                    rotate=st.session_state["next_rotates"],
                    name=st.session_state[f"next_name_{name}"],
                    still_away=[who for who in away if st.session_state[f"next_away_{who}"]],
                )

        st.button("Start the next period", f"start_{name}", type="primary", on_click=start)
        if plan.assignment != work.problem.current:
            st.button(
                "Only make this today's plan",
                on_click=plan_actions.make_today,
                args=(work, plan),
                help="Later plans start from this one. Nothing is carried over.",
            )
