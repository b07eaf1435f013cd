"""Starting the dashboard's server."""

import sys
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from streamlit import net_util
from streamlit.web import cli
from threadpoolctl import threadpool_limits

from fairness.charts.heatmap import heatmap, view
from fairness.charts.style import FAIR
from fairness.reading.home import HOME
from fairness.reading.samples import FIRST_SAMPLE, sample
from fairness.solvers.goals import solve

SHELL = Path(__file__).with_name("shell.py")
LOOPBACK = ("127.0.0.1", "localhost", "::1")


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    """Settings for the whole process, which the configuration file cannot express."""
    # To judge an unknown origin, Streamlit would ask an outside service for this machine's address.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    # Sessions share the cores; extra BLAS threads would only spin against each other.
    with threadpool_limits(1):
        threading.Thread(target=_warm_up, daemon=True).start()
        yield


def _warm_up() -> None:
    """Load pandas and Plotly while the browser starts, instead of after it."""
    plan = solve(sample(FIRST_SAMPLE))
    plan.to_frame()
    heatmap(view(plan, plan), plan, FAIR).to_json()


def serve(host: str, port: int | None, *, browser: bool) -> None:
    """Run the server until it is stopped."""
    # Flags outrank a user's own Streamlit configuration.
    flags = [f"--server.address={host}", "--browser.gatherUsageStats=false"]
    flags += ["--server.showEmailPrompt=false"]
    if port is not None:
        flags.append(f"--server.port={port}")
    if not browser:
        flags.append("--server.headless=true")
    if host not in LOOPBACK:
        flags.append("--server.allowedHosts=*")
        print(
            f"The dashboard has no log-in: anyone who can reach {host} can use it.", file=sys.stderr
        )
    cli.main(["run", str(HOME / "dashboard.py"), *flags], prog_name="fairness")
