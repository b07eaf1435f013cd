"""The curves with their sliders: one at a time, with the other a click away."""

from typing import Any

import streamlit as st

from fairness.charts.curves import against_moves, against_wishes
from fairness.charts.moves import move_table
from fairness.model.checks import MAX_TASKS
from fairness.report.story import Story
from fairness.report.wishes import more_to_be_had
from fairness.ui.literal import literal
from fairness.ui.scripts import mount
from fairness.workspace.searching.showing import Showing
from fairness.workspace.workspace import Workspace

MOVES, WISHES = "Moves", "Wishes"
_SCRIPT = ("dom.js", "curve.js", "curve.css")


def kinds(story: Story, shown: Showing) -> list[str]:
    """Those that the problem has a use for. What can neither gain nor cost needs no slider."""
    changes = story.changes
    # Where tasks rotate, the list of moves would only repeat the board.
    is_listed = changes and (changes.moves or changes.handovers) and not story.settings.rotate
    has_moves = is_listed or (changes and len(shown.curve) > 1)
    return [
        kind for kind, is_used in ((WISHES, len(shown.wishes) > 1), (MOVES, has_moves)) if is_used
    ]


def chosen(story: Story, shown: Showing) -> str | None:
    offered = kinds(story, shown)
    return next(
        (kind for kind in (st.session_state.get("curve_kind"), *offered) if kind in offered), None
    )


def switch(story: Story, shown: Showing) -> None:
    if len(offered := kinds(story, shown)) > 1:
        st.segmented_control(
            "Slider",
            offered,
            default=offered[0],
            required=True,
            key="curve_kind",
            persist_state="session",
            label_visibility="collapsed",
        )


def show(work: Workspace, story: Story, shown: Showing, kind: str | None, height: int = 96) -> None:
    if kind is None:
        return
    left, right = st.columns([3, 2] if height < 200 else [2, 3], gap="medium")
    if kind == WISHES and story.wishes:
        plans = shown.wishes

        def meet(stop: Any) -> None:
            work.set_settings(min_preference=plans[min(int(stop), len(plans) - 1)].preference)

        left.markdown(f"**{literal(story.wishes.sentence())}**")
        if more := more_to_be_had(story.plan, plans[-1]):
            left.caption(literal(more))
        with right:
            data = against_wishes(plans, story.plan) | {"height": height}
            mount(*_SCRIPT, key="wishes", data=data, heard=meet)
    elif story.changes:

        def limit(moves: Any) -> None:
            work.set_settings(max_moves=min(int(moves), MAX_TASKS - 1))

        left.html(move_table(story.changes, height + 69))
        with right:
            if len(shown.curve) > 1 or (shown.curve and shown.curve[0].moves != story.plan.moves):
                data = against_moves(shown.curve, story.plan, story.settings.max_moves)
                mount(*_SCRIPT, key="curve", data=data | {"height": height}, heard=limit)
