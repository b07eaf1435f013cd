"""The parts of a page that are about today's plan and the next period."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from fairness.charts.moves import curve, move_table
from fairness.model.checks import MAX_TASKS
from fairness.model.plan import Plan
from fairness.report.story import Story
from fairness.ui.scripts import mount
from fairness.ui.session import mirror
from fairness.ui.widgets import folded
from fairness.workspace import plan_actions
from fairness.workspace.state import ANY_MOVES
from fairness.workspace.workspace import Workspace


def moves(work: Workspace, story: Story, plans: Sequence[Plan], height: int = 96) -> None:
    """The list of moves, beside the curve and its slider."""
    if story.changes is None:
        return
    left, right = st.columns([3, 2] if height < 200 else [2, 3], gap="medium")
    left.html(move_table(story.changes, height + 69))

    def limit(moves: Any) -> None:
        work.set_settings(max_moves=min(int(moves), MAX_TASKS - 1))

    with right:
        if plans:
            data = curve(plans, story.plan, story.settings.max_moves) | {"height": height}
            mount("dom.js", "curve.js", "curve.css", key="curve", data=data, heard=limit)
        elif work.settings.rotate:
            st.caption("Nobody repeats a task, unless it is pinned or only they can do it.")


def controls(work: Workspace, story: Story) -> None:
    if story.changes is None:
        return
    if not story.is_free:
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
            "This plan becomes today's, and whoever carried more gets less next time. To change "
            "the tasks afterwards, edit them on Team or upload a new list."
        )
        st.checkbox("Nobody repeats a task", work.settings.rotate, key="next_rotates")
        st.button(
            "Start the next period",
            type="primary",
            on_click=lambda: plan_actions.next_period(
                work, plan, rotate=st.session_state["next_rotates"]
            ),
        )
        if plan.assignment != work.problem.current:
            st.button(
                "Only make this today's plan",
                on_click=plan_actions.make_today,
                args=(work, plan),
                help="Later plans start from this one. Nothing is carried over.",
            )
