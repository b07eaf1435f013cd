"""Starting the dashboard's server."""

import asyncio
import gc
import logging
import os
import sys
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

from streamlit import net_util, runtime
from streamlit.web import cli
from threadpoolctl import threadpool_limits

from fairness.reading.home import HOME
from fairness.reading.samples import FIRST_SAMPLE, sample
from fairness.solvers.goals import solve

SHELL = Path(__file__).with_name("shell.py")
LOOPBACK = ("127.0.0.1", "localhost", "::1")
SWEEP_SECONDS = 5.0


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    """Settings for the whole process, which the configuration file cannot express."""
    stop_address_lookup()
    # A progress bar's last tick often arrives after its bar has gone, which is no fault.
    runner = logging.getLogger("streamlit.runtime.scriptrunner.script_runner")
    runner.addFilter(lambda record: "find fragment" not in str(record.msg))
    sys.setswitchinterval(0.001)  # or a search would hold up each step of drawing a page by 5 ms
    sweeper = asyncio.create_task(_drop_closed_sessions())
    # Sessions share the cores; extra BLAS threads would only spin against each other.
    with threadpool_limits(1):
        threading.Thread(target=_warm_up, daemon=True).start()
        yield
    sweeper.cancel()


def stop_address_lookup() -> None:
    """To judge an unknown origin, Streamlit would ask an outside service for our address."""
    if not hasattr(net_util, "get_external_ip"):
        raise RuntimeError("This Streamlit may look up outside addresses. Install streamlit==1.68.")
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]


async def _drop_closed_sessions() -> None:
    """Streamlit lets go of an expired session, and its uploads, only when another tab closes."""
    while True:
        await asyncio.sleep(SWEEP_SECONDS)
        if runtime.exists() and _sweep(runtime.get_instance()):
            gc.collect()


def _sweep(server: Any) -> bool:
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


def _warm_up() -> None:
    """Load pandas and the solvers while the browser starts, instead of after it."""
    solve(sample(FIRST_SAMPLE)).to_frame()


def flags(host: str, port: int | None, *, browser: bool) -> list[str]:
    """Streamlit's flags, which outrank its configuration files and its environment variables."""
    found = [f"--server.address={host}", "--browser.gatherUsageStats=false"]
    found += ["--server.showEmailPrompt=false"]
    if port is not None:
        found.append(f"--server.port={port}")
    if not browser:
        found.append("--server.headless=true")
    if host not in LOOPBACK and not os.environ.get("STREAMLIT_SERVER_ALLOWED_HOSTS", "").strip():
        found.append("--server.allowedHosts=*")
    return found


def serve(host: str, port: int | None, *, browser: bool) -> None:
    """Run the server until it is stopped."""
    if host not in LOOPBACK:
        print(
            f"The dashboard has no log-in: anyone who can reach {host} can use it.", file=sys.stderr
        )
    command = ["run", str(HOME / "dashboard.py"), *flags(host, port, browser=browser)]
    cli.main(command, prog_name="fairness")
