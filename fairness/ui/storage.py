"""The tie between a workspace and the storage in its user's browser."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from fairness.model.text import listing
from fairness.saving.writer import storage_bytes
from fairness.ui.scripts import mount
from fairness.ui.session import attempt
from fairness.ui.widgets import XLSX
from fairness.workspace import browser_records
from fairness.workspace.browser_limits import erases_storage, other_addresses
from fairness.workspace.browser_records import BrowserStorage
from fairness.workspace.downloads import download_name
from fairness.workspace.snapshot import saved
from fairness.workspace.workspace import Workspace

_SAFARI = (
    "Safari, like every browser on an iPhone or iPad, erases kept work after about a week without "
    "a visit."
)
_WHY_NOT = {
    "full": "its storage is full. Forget a recent team, or",
    "blocked": "it blocks storage. Allow that, or",
    "large": f"the problem has more than {browser_records.MOST_CELLS:,} cells. Instead,",
}


def _storage() -> BrowserStorage:
    """First called before the address is rewritten, so it sees whether the visit is by a link."""
    found: BrowserStorage = st.session_state.setdefault(
        "browser", BrowserStorage(is_link=bool(st.query_params))
    )
    return found


def is_awaited(work: Workspace) -> bool:
    """Whether the browser holds work and has yet to hand it over: a sample would only flash by."""
    return (
        not (_storage().greeted or work.history) and st.context.cookies.get("fairness_kept") == "1"
    )


def keep(work: Workspace, key: str) -> None:
    """Store the work as it is on screen. Each call in a run needs a key of its own.

    On its first call in a session, the script hands over what the browser holds, if anything.
    """
    storage = _storage()
    data = {
        "session": storage.session,
        "link": storage.is_link,
        "awaited": is_awaited(work),
        "record": storage.record(work),
        "roles": json.dumps(work.imports.remembered),
        "trouble": storage.trouble,
        "find": browser_records.team_to_find(work),
    }
    mount(
        "store.js", "storage_sync.js", key=f"storage_{key}", data=data, heard=partial(_heard, work)
    )


def recent_teams(work: Workspace) -> None:
    def reopen(record: Any) -> None:
        attempt(partial(browser_records.reopen, work, record))()

    mount(
        "dom.js",
        "store.js",
        "recent_teams.js",
        "recent_teams.css",
        key="recent_teams",
        data=None,
        heard=reopen,
    )


def is_kept(work: Workspace) -> bool:
    return browser_records.is_own_work(work) and not _trouble(work)


def _trouble(work: Workspace) -> str:
    return "large" if browser_records.is_too_large(work) else _storage().trouble


def has_notice(work: Workspace) -> bool:
    """Whether the page starts with a warning that the work cannot be kept."""
    return browser_records.is_own_work(work) and bool(_trouble(work))


def notices(work: Workspace) -> None:
    """Say when this browser may not have the user's work next time, or has it somewhere else."""
    if not browser_records.is_own_work(work):
        if not work.history and (others := other_addresses(st.context.url, st.context.cookies)):
            links = listing(f"[{address}]({address})" for address in others)
            st.info(
                f"Looking for your teams? This browser kept them at {links}, and shows them only "
                "there. If that address does not open the dashboard, close any program that is "
                "using its port, and start the dashboard again."
            )
    elif trouble := _trouble(work):
        said = f"This browser cannot keep your work, because {_WHY_NOT[trouble]} download the"
        _offer_workbook(work, st.warning, f"{said} workbook before you leave.")
    elif erases_storage(st.context.headers.get("User-Agent", "")):
        _offer_workbook(work, partial(st.caption, width="content"), _SAFARI)


def _offer_workbook(work: Workspace, box: Callable[[str], object], text: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="offer_workbook"):
        box(text)
        st.download_button(
            "Download the workbook",
            lambda: storage_bytes(saved(work)),
            download_name(work, "team", ".xlsx"),
            XLSX,
            on_click="ignore",
            type="tertiary",
            icon=":material/download:",
        )


def _heard(work: Workspace, said: dict[str, Any]) -> None:
    storage = _storage()
    if "trouble" in said:
        storage.trouble = said["trouble"] if said["trouble"] in _WHY_NOT else ""
    elif "earlier" in said:
        browser_records.offer_earlier(work, said["earlier"])
    elif not storage.greeted:
        storage.greeted = True
        if isinstance(said.get("roles"), dict):
            work.imports.remembered = said["roles"] | work.imports.remembered
        if said.get("record") and not work.history:
            attempt(partial(browser_records.reopen, work, said["record"]))()
            work.history.clear()
            if said.get("interrupted"):
                work.toast = "The connection was lost. Your work is back: repeat your last step."
