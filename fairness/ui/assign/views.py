"""The plan on the Assign page, as a board or as heatmaps that can be acted on."""

from functools import partial
from typing import Any

import streamlit as st

from fairness.charts.board import board, calendar, offers
from fairness.model.errors import InputError
from fairness.model.what_if import allows_several
from fairness.report import tables
from fairness.report.story import Story
from fairness.ui import plan_view
from fairness.ui.scripts import mount
from fairness.ui.widgets import table
from fairness.workspace import plan_actions
from fairness.workspace.searching import showing
from fairness.workspace.workspace import Workspace

BOARD, HEATMAPS, LIST = "Board", "Heatmaps", "List"


def choose(work: Workspace, story: Story) -> str:
    """The view to show, with a switch where the problem has a use for several."""
    if not allows_several(work.problem):
        return HEATMAPS
    views = [BOARD, LIST] if story.has_fixed_total else [HEATMAPS, BOARD]
    chosen = st.segmented_control(
        "View",
        views,
        default=views[0],
        required=True,
        key=f"view_{views[0]}",
        persist_state="session",
        label_visibility="collapsed",
    )
    return str(chosen)


def show(work: Workspace, story: Story, view: str, *, searching: bool) -> None:
    if view == LIST:
        table(tables.by_task(story))
        return
    asked, plan = work.screen.menu, story.plan
    data = {
        "plan": showing.token(plan),
        "heard": st.session_state.get("last_action", 0),
        "searching": searching,
        "calendar": calendar(plan.problem),
        "asked": asked and _menu(work, story, *asked),
    }
    heard = partial(_heard, work)
    if view == HEATMAPS:
        plan_view.heatmaps(story, data=data, heard=heard)
        return
    by_hand = {task for task, _ in work.overrides.by_hand.items() & plan.assignment.items()}
    data["drawing"] = board(story, by_hand)
    mount("dom.js", "plan_actions.js", "board.js", "plan.css", key="board", data=data, heard=heard)
    st.caption(
        "Drag a card to another person, or click it to see why it is theirs and who else could "
        "take it. Click a name to see that person's fair share, or to mark them away."
    )


def _menu(work: Workspace, story: Story, task: str, person: str) -> dict[str, Any]:
    """What the open menu needs: on a task or, without one, on a person."""
    if not task:
        return {"person": person, "why": story.explanation.person(person).lines}
    found = offers(story.plan, task, person, rotate=work.settings.rotate)
    return found | {"why": story.explanation.task(task).lines}


def _heard(work: Workspace, actions: list[dict[str, Any]]) -> None:
    """The script repeats its actions until it learns that they were heard."""
    for action in actions:
        if action["id"] > st.session_state.get("last_action", 0):
            st.session_state["last_action"] = action["id"]
            try:
                plan_actions.perform(work, action)
            except InputError as error:
                work.toast = f"Not done. {error}"
