"""Two ways in which work that a browser keeps can seem gone: another port, and Safari."""

import re
from collections.abc import Mapping
from urllib.parse import urlsplit

USUAL_PORT = 8501


def other_addresses(url: str | None, cookies: Mapping[str, str]) -> list[str]:
    """The addresses on other ports under which the browser keeps teams, if it has none at `url`.

    Each port has a storage of its own, but all share their cookies. `fairness_port_8501=1` says
    that there are teams on that port. Release 1.1.0 set only `fairness_kept`, most likely on 8501.
    """
    here = urlsplit(url or "")
    if not here.hostname or not here.port:
        return []
    has_teams = {
        int(found[1]): value == "1"
        for name, value in cookies.items()
        if (found := re.fullmatch(r"fairness_port_(\d{1,5})", name))
    }
    if not has_teams and cookies.get("fairness_kept") == "1":
        has_teams = {USUAL_PORT: True}
    if has_teams.get(here.port):
        return []
    host = here.netloc.rpartition(":")[0]
    return [f"{here.scheme}://{host}:{port}" for port in sorted(has_teams) if has_teams[port]]


def erases_storage(user_agent: str) -> bool:
    """Whether this is WebKit, which erases the storage of a site that is not visited."""
    return "AppleWebKit" in user_agent and not re.search(r"Chrom(e|ium)/", user_agent)
