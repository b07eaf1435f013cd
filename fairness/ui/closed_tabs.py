"""Dropping the data of closed tabs.

Streamlit lets go of an expired session, and its uploads, only when another tab closes. It has no
public way to do so sooner, so this module uses its private names.
"""

import asyncio
import gc
import logging
from typing import Any

from streamlit import runtime

SWEEP_SECONDS = 5.0
_LOG = logging.getLogger(__name__)


async def sweep_forever() -> None:
    """A sweep that fails is logged once, and tried again. The server serves either way."""
    has_failed = False
    while True:
        await asyncio.sleep(SWEEP_SECONDS)
        try:
            if runtime.exists() and sweep(runtime.get_instance()):
                gc.collect()
        except Exception:
            if not has_failed:
                _LOG.exception(
                    "The data of closed tabs could not be dropped, and may stay in memory until "
                    "the server stops. The dashboard still works. Streamlit 1.68 is known to allow "
                    "this: pip install 'streamlit==1.68.*'"
                )
            has_failed = True


def sweep(server: Any) -> bool:
    """End the expired sessions, and say whether there were any."""
    with server._session_mgr._storage_lock:
        expired = [info.session for _, info in server._session_mgr._session_storage._cache.expire()]
    # Each shutdown tidies everyone's downloads, and twice in a row would delete one that is on its
    # way to a browser. So they are tidied once a sweep.
    files = server.media_file_mgr
    files.remove_orphaned_files = lambda: None
    try:
        for session in expired:
            session.shutdown()
            # Streamlit's main loop still points at the last session that it served.
            session.__dict__ = {"_state": session._state}
    finally:
        del files.remove_orphaned_files
    files.remove_orphaned_files()
    return bool(expired)
