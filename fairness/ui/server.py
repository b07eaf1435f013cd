"""Starting the dashboard's server."""

import asyncio
import logging
import os
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from streamlit import config, net_util
from streamlit.web import cli
from threadpoolctl import threadpool_limits

from fairness.reading.home import HOME
from fairness.reading.samples import FIRST_SAMPLE, sample
from fairness.solvers.goals import solve
from fairness.ui import closed_tabs
from fairness.workspace.browser_limits import USUAL_PORT

SHELL = Path(__file__).with_name("shell.py")
LOOPBACK = ("127.0.0.1", "localhost", "::1")
EVERY_ADDRESS = ("0.0.0.0", "::")


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    """Settings for the whole process, which the configuration file cannot express."""
    stop_address_lookup()
    # A progress bar's last tick often arrives after its bar has gone, which is no fault.
    runner = logging.getLogger("streamlit.runtime.scriptrunner.script_runner")
    runner.addFilter(lambda record: "find fragment" not in str(record.msg))
    sys.setswitchinterval(0.001)  # or a search would hold up each step of drawing a page by 5 ms
    sweeper = asyncio.create_task(closed_tabs.sweep_forever())
    # Sessions share the cores; extra BLAS threads would only spin against each other.
    with threadpool_limits(1):
        threading.Thread(target=_warm_up, daemon=True).start()
        announce()
        yield
    sweeper.cancel()


def stop_address_lookup() -> None:
    """To judge an unknown origin, Streamlit would ask an outside service for our address."""
    if not hasattr(net_util, "get_external_ip"):
        raise RuntimeError("This Streamlit may look up outside addresses. Install streamlit==1.68.")
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]


def announce() -> None:
    """Say where the dashboard is, and open it. The port is already listening.

    Streamlit's own welcome is switched off: it asks an outside service for this machine's address,
    before any of our code runs. And under `st.App`, Streamlit opens no browser.
    """
    host, port = config.get_option("server.address"), config.get_option("server.port")
    is_shared = not host or host in EVERY_ADDRESS
    address = _url("127.0.0.1" if is_shared else host, port)
    lines = [f"The dashboard is at {address}. Press Ctrl+C to stop it."]
    if is_shared:
        names = (socket.gethostname(), net_util.get_internal_ip())  # neither sends anything
        lines.append(f"Others open {' or '.join(_url(name, port) for name in names if name)}.")
    if port != USUAL_PORT and not config.is_manually_set("server.port"):
        lines.append(
            f"Port {USUAL_PORT} is busy. A browser keeps each port's work apart, so teams that you "
            f"kept there will show only at {_url('127.0.0.1' if is_shared else host, USUAL_PORT)}."
        )
    print("\n".join(lines), flush=True)
    if not config.get_option("server.headless"):
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()


def _url(host: str, port: int) -> str:
    name = f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}"


def _warm_up() -> None:
    """Load pandas and the solvers while the browser starts, instead of after it."""
    solve(sample(FIRST_SAMPLE)).to_frame()


def flags(host: str, port: int | None, *, browser: bool) -> list[str]:
    """Streamlit's flags, which outrank its configuration files and its environment variables."""
    found = [f"--server.address={host}", "--browser.gatherUsageStats=false"]
    found += ["--server.showEmailPrompt=false", "--logger.hideWelcomeMessage=true"]
    if port is not None:
        found.append(f"--server.port={port}")
    if not browser:
        found.append("--server.headless=true")
    elif os.environ.get("BROWSER"):
        found.append("--server.headless=false")  # Streamlit assumes none on Linux with no display
    if host not in LOOPBACK and not os.environ.get("STREAMLIT_SERVER_ALLOWED_HOSTS", "").strip():
        found.append("--server.allowedHosts=*")
    return found


def serve(host: str, port: int | None, *, browser: bool) -> None:
    """Run the server until it is stopped."""
    stop_address_lookup()
    if host not in LOOPBACK:
        print(
            f"The dashboard has no log-in: anyone who can reach {host} can use it.", file=sys.stderr
        )
    command = ["run", str(HOME / "dashboard.py"), *flags(host, port, browser=browser)]
    cli.main(command, prog_name="fairness")
