"""What a page shows when a search is refused or stopped: the reason, and its cures."""

from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

import streamlit as st

from fairness.model.errors import InfeasibleError, InputError, remedies
from fairness.model.text import count, listing
from fairness.model.what_if import crowded_groups
from fairness.reading.home import HOME
from fairness.ui.literal import literal
from fairness.workspace import plan_actions
from fairness.workspace.address import LONGEST_SEARCH
from fairness.workspace.editing.measures import spread_groups
from fairness.workspace.searching.jobs import Job
from fairness.workspace.workspace import Workspace

TEAM_PAGE = HOME / "pages" / "team.py"
REFUSALS = (InfeasibleError, InputError, TimeoutError)


def outcome(work: Workspace, job: Job) -> Any:
    """A job's result, or its latest. A refusal is explained, and ends the page."""
    if job.error:
        refuse(work, job.error)
    return job.so_far


def refuse(work: Workspace, error: Exception, beside: Callable[[], None] | None = None) -> NoReturn:
    """Say why there is no plan, offer what is known to cure it, and end the page.

    beside: draws the page's controls that may have caused it.
    """
    if not isinstance(error, REFUSALS):
        raise error
    st.error(literal(str(error)))
    with st.container(horizontal=True, vertical_alignment="center"):
        cure_buttons(work, error)
        if isinstance(error, TimeoutError):
            longer = min(4 * max(work.settings.time_limit, 1), LONGEST_SEARCH)
            st.button("Search longer", on_click=partial(work.set_settings, time_limit=longer))
        st.page_link(TEAM_PAGE, label="Change the team and its rules")
    if beside:
        beside()
    st.stop()


def cure_buttons(work: Workspace, error: Exception) -> None:
    """A button for each switch that is known to give a plan."""
    known = remedies(error)

    def switch(action: str, name: str) -> Callable[[], None]:
        return partial(plan_actions.switch, work, action, **{name: known.get(name)})

    moves = count(known.get("max_moves", 0), "move")
    cures: dict[str, tuple[str, Callable[[], None]]] = {
        "several": ("Allow several tasks per person", partial(plan_actions.allow_several, work)),
        "max_moves": (f"Allow {moves}", switch(f"allowing {moves}", "max_moves")),
        "min_preference": ("Meet fewer wishes", switch("meeting fewer wishes", "min_preference")),
        "rotate": ("Let people repeat a task", switch("allowing repeats", "rotate")),
        "partial": ("Leave out what does not fit", switch("leaving tasks out", "partial")),
    }
    offered = [cures[name] for name in cures if name in known]
    if isinstance(error, InfeasibleError) and (crowded := crowded_groups(work.problem)):
        label = literal(f"Spread {listing(crowded, 3)} evenly instead")
        offered.insert(0, (label, partial(spread_groups, work)))
    for place, (label, cure) in enumerate(offered):
        st.button(label, type="secondary" if place else "primary", on_click=cure)


def again_button(*jobs: Job) -> None:
    def forget() -> None:
        for job in jobs:
            job.abandoned = job.stopped or job.error is not None

    st.button("Search again", on_click=forget)
