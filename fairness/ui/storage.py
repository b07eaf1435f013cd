"""The tie between a workspace and the storage in its user's browser."""

import json
from functools import partial
from typing import Any

import streamlit as st

from fairness.ui.scripts import mount
from fairness.ui.session import attempt
from fairness.workspace import keeping
from fairness.workspace.keeping import Keeper
from fairness.workspace.state import Workspace

_WHY_NOT = {
    "full": "its storage is full. Forget a recent team, or",
    "blocked": "it blocks storage. Allow that, or",
    "large": f"the problem has more than {keeping.MOST_CELLS:,} cells. Instead,",
}


def _keeper() -> Keeper:
    found: Keeper = st.session_state.setdefault("browser", Keeper())
    return found


def greet(work: Workspace) -> None:
    """Ask a new session's browser what it holds. Where it holds something, wait for it."""
    if _keeper().greeted:
        return
    link = st.session_state.setdefault("is_link", bool(st.query_params))
    _mount(work, "shell", {"greeted": False, "link": link})
    if st.context.cookies.get("fairness_kept") == "1" and not (link or work.history):
        st.caption("Opening your work…")
        st.stop()


def keep(work: Workspace, key: str) -> None:
    """Store the work as it is on screen. Each call in a run needs a key of its own."""
    keeper = _keeper()
    if keeper.greeted:
        roles = json.dumps(work.imports.remembered)
        record = keeper.record(work)
        _mount(
            work,
            key,
            {"greeted": True, "record": record, "roles": roles, "trouble": keeper.trouble},
        )


def shelf(work: Workspace) -> None:
    def reopen(record: Any) -> None:
        attempt(partial(keeping.reopen, work, record))()

    mount("dom.js", "store.js", "shelf.js", "shelf.css", key="shelf", data=None, heard=reopen)


def whereabouts(work: Workspace) -> tuple[bool, str]:
    """Whether all is well, and what to say about where the work is kept."""
    if not (_keeper().greeted and keeping.is_own_work(work)):
        return True, ""
    if trouble := "large" if keeping.is_too_large(work) else _keeper().trouble:
        return False, (
            f"This browser cannot keep your work, because {_WHY_NOT[trouble]} download the "
            "workbook before you leave."
        )
    return True, "kept in this browser"


def _mount(work: Workspace, key: str, data: dict[str, Any]) -> None:
    mount("store.js", "keeper.js", key=f"keeper_{key}", data=data, heard=partial(_heard, work))


def _heard(work: Workspace, said: dict[str, Any]) -> None:
    keeper = _keeper()
    if "trouble" in said:
        keeper.trouble = said["trouble"] if said["trouble"] in _WHY_NOT else ""
    elif not keeper.greeted:
        keeper.greeted = True
        if isinstance(said.get("roles"), dict):
            work.imports.remembered = said["roles"] | work.imports.remembered
        if said.get("record") and not work.history:
            attempt(partial(keeping.reopen, work, said["record"]))()
            work.history.clear()
