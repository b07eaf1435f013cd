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
    """First called before the address is rewritten, so it sees whether the visit is by a link."""
    found: Keeper = st.session_state.setdefault("browser", Keeper(is_link=bool(st.query_params)))
    return found


def is_awaited(work: Workspace) -> bool:
    """Whether the browser holds work and has yet to hand it over: a sample would only flash by."""
    return (
        not (_keeper().greeted or work.history) and st.context.cookies.get("fairness_kept") == "1"
    )


def keep(work: Workspace, key: str) -> None:
    """Store the work as it is on screen. Each call in a run needs a key of its own.

    On its first call in a session, the script hands over what the browser holds, if anything.
    """
    keeper = _keeper()
    data = {
        "session": keeper.session,
        "link": keeper.is_link,
        "awaited": is_awaited(work),
        "record": keeper.record(work),
        "roles": json.dumps(work.imports.remembered),
        "trouble": keeper.trouble,
        "seeks": keeping.sought(work),
    }
    mount("store.js", "keeper.js", key=f"keeper_{key}", data=data, heard=partial(_heard, work))


def shelf(work: Workspace) -> None:
    def reopen(record: Any) -> None:
        attempt(partial(keeping.reopen, work, record))()

    mount("dom.js", "store.js", "shelf.js", "shelf.css", key="shelf", data=None, heard=reopen)


def whereabouts(work: Workspace) -> tuple[bool, str]:
    """Whether all is well, and what to say about where the work is kept."""
    if not keeping.is_own_work(work):
        return True, ""
    if trouble := "large" if keeping.is_too_large(work) else _keeper().trouble:
        return False, (
            f"This browser cannot keep your work, because {_WHY_NOT[trouble]} download the "
            "workbook before you leave."
        )
    return True, "kept in this browser"


def _heard(work: Workspace, said: dict[str, Any]) -> None:
    keeper = _keeper()
    if "trouble" in said:
        keeper.trouble = said["trouble"] if said["trouble"] in _WHY_NOT else ""
    elif "earlier" in said:
        keeping.offer_earlier(work, said["earlier"])
    elif not keeper.greeted:
        keeper.greeted = True
        if isinstance(said.get("roles"), dict):
            work.imports.remembered = said["roles"] | work.imports.remembered
        if said.get("record") and not work.history:
            attempt(partial(keeping.reopen, work, said["record"]))()
            work.history.clear()
            if said.get("interrupted"):
                work.toast = "The connection was lost. Your work is back: repeat your last step."
