"""One user's work as a record for their browser to keep, and back.

A record is JSON round a workbook in the save format. Its other fields label it in the list of
recent teams, or hold what steers the next search: `by_hand`, `start`, `away`, `awaits_list`,
`started`, `needs` and `sequel`, as in `State`. A record may lack any of those.
"""

import base64
import contextlib
import hashlib
import io
import json
import secrets
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fairness.model.checks import MAX_VALUE
from fairness.model.errors import InputError
from fairness.model.problem import Problem, wording
from fairness.model.settings import SolveSettings
from fairness.reading.reader import load
from fairness.reading.saved.format import Saved
from fairness.report.people import size_text
from fairness.saving.writer import storage_bytes
from fairness.workspace.opening import open_saved, sequel
from fairness.workspace.state import Sequel, Workspace

# A record is written after each change, and a browser has about 5 MB for them all.
MOST_CELLS = 60_000


def saved(work: Workspace) -> Saved:
    state, shown = work.state, work.on_screen
    held = Saved(state.problem, state.settings, work.breeder.settings, title=state.title)
    if shown is None:
        return held
    kept = tuple(t for t, who in shown.plan.assignment.items() if state.by_hand.get(t) == who)
    return replace(held, plan=shown.plan, plan_name=shown.name, by_hand=kept)


def is_own_work(work: Workspace) -> bool:
    """Whether there is more than a sample or a random matrix, which its address brings back."""
    return work.state.source is None or bool(work.state.by_hand)


def is_too_large(work: Workspace) -> bool:
    return work.state.source is None and work.problem.workload.size > MOST_CELLS


class Keeper:
    """What is known of one browser's storage."""

    def __init__(self, *, is_link: bool = False) -> None:
        self.session, self.is_link = secrets.token_hex(8), is_link
        self.greeted = False  # whether the browser has handed over what it holds
        self.trouble = ""  # "full" or "blocked"
        self._written: tuple[object, str] = (None, "")
        self._offered: tuple[object, str] = (None, "")

    def record(self, work: Workspace) -> dict[str, Any] | None:
        """None where there is nothing to keep, or too much."""
        state, held = work.state, saved(work)
        touched = state.settings != SolveSettings() or (work.chosen and work.chosen.final)
        if work.problem.workload.size > MOST_CELLS or not (is_own_work(work) or touched):
            return None
        if self._written[0] != (contents := (held, wording(held.problem))):
            self._written = (contents, _packed(held))
        record = {
            "team": state.team,
            "title": state.title,
            "size": size_text(state.problem),
            "recent": is_own_work(work),
            "workbook": self._written[1],
            "awaits_list": state.awaits_list,
            "started": list(state.started),
            **{name: dict(getattr(state, name)) for name in ("by_hand", "start", "away", "needs")},
        }
        if offer := sequel(work):
            if self._offered[0] is not offer:
                self._offered = (offer, _packed(Saved(offer.problem, offer.settings)))
            record["sequel"] = {
                "workbook": self._offered[1],
                "keeps": offer.keeps,
                "away": dict(offer.away),
            }
        revision = hashlib.sha256(json.dumps(record, sort_keys=True).encode()).hexdigest()[:16]
        return record | {"revision": revision}


def reopen(work: Workspace, record: Any) -> None:
    """Open a record. It comes from the browser, so any part of it may be damaged."""
    held = _unpacked(record)
    source, problem = work.state.source, held.problem
    if problem == work.problem and source:
        # The address holds the genetic settings, and this is still its problem.
        held = replace(held, genetic=work.breeder.settings)
    else:
        source = None
    open_saved(work, held, source=source, team=str(record.get("team"))[:32])
    by_hand, start = (
        _pairs(record.get(name), problem.tasks, lambda who: who in problem.people)
        for name in ("by_hand", "start")
    )
    started = record.get("started")
    work.state = replace(
        work.state,
        by_hand=by_hand,
        start=start,
        away=_away(record, problem),
        awaits_list=record.get("awaits_list") is True,
        started=tuple(t for t in problem.tasks if isinstance(started, list) and t in started),
        needs=_pairs(record.get("needs"), problem.tasks, lambda text: isinstance(text, str)),
    )
    with contextlib.suppress(InputError):
        offered = _unpacked(part := record.get("sequel"))
        away, keeps = _away(part, offered.problem), str(part.get("keeps"))
        offer = Sequel(problem, offered.problem, offered.settings, away, keeps)
        work.state = replace(work.state, sequel=offer)


def _packed(held: Saved) -> str:
    return base64.b64encode(storage_bytes(held)).decode()


def _unpacked(record: Any) -> Saved:
    try:
        held = load(io.BytesIO(base64.b64decode(record["workbook"]))).saved
        if held is None:
            raise InputError("It holds no saved workbook.")
    except (KeyError, TypeError, ValueError) as error:
        why = str(error) if isinstance(error, InputError) else "It is damaged."
        raise InputError(f"The team kept in this browser cannot be opened. {why}") from error
    return held


def _away(record: Any, problem: Problem) -> dict[str, float]:
    def is_sound(value: Any) -> bool:
        return isinstance(value, int | float) and 0 < value <= MAX_VALUE

    return _pairs(record.get("away"), problem.people, is_sound)


def _pairs(given: Any, names: tuple[str, ...], is_sound: Any) -> dict[str, Any]:
    found = given.items() if isinstance(given, Mapping) else ()
    return {name: value for name, value in found if name in names and is_sound(value)}
