"""One user's work as a record for their browser to keep, and back.

A record is JSON round a workbook in the save format. Its other fields label it in the list of
recent teams, or hold those parts of `State` that the workbook does not. A record may lack any.
Browsers hold records of earlier releases, so the names of their fields never change.
"""

import base64
import hashlib
import io
import json
import secrets
import time
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fairness.model.checks import MAX_VALUE
from fairness.model.errors import InputError
from fairness.model.names import finder
from fairness.model.periods.merging import is_same_team
from fairness.model.problem import Problem, wording
from fairness.model.settings import SolveSettings
from fairness.reading.columns.notes import subjects_of, with_subjects
from fairness.reading.reader import load
from fairness.reading.saved.format import Saved
from fairness.report.people import size_text
from fairness.saving.writer import storage_bytes
from fairness.workspace.own_list import own_list_from
from fairness.workspace.snapshot import open_saved, saved
from fairness.workspace.state import AWAITS_LIST_SECONDS, EarlierTeam, FileFacts, Overrides
from fairness.workspace.workspace import Workspace

# A record is written after each change, and a browser has about 5 MB for them all.
MOST_CELLS = 60_000
# The overrides that map tasks to people, by their names in a record.
_OWNERS = {"by_hand": "by_hand", "start": "start", "let_go": "suspended_pins"}


def is_own_work(work: Workspace) -> bool:
    """Whether there is more than a sample or a random matrix, which its address brings back."""
    return work.state.source is None or bool(work.overrides.by_hand)


def is_too_large(work: Workspace) -> bool:
    return work.state.source is None and not _fits(work.problem)


def _fits(problem: Problem) -> bool:
    return problem.workload.size <= MOST_CELLS


class BrowserStorage:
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
        touched = state.settings != SolveSettings() or (work.selected and work.selected.is_users)
        if not _fits(work.problem) or not (is_own_work(work) or touched):
            return None
        if self._written[0] != (contents := (held, wording(held.problem))):
            self._written = (contents, _packed(held))
        record = {
            "team": state.team,
            "title": state.team_name or state.title,
            "size": size_text(state.problem),
            "recent": is_own_work(work) and not state.earlier,
            "workbook": self._written[1],
            "begun_at": state.begun_at,
            "people": list(state.problem.people),
            "notes": list(state.file.notes),
            "note_subjects": subjects_of(state.file.notes),
            "started": list(state.file.started),
            "needs": dict(state.file.needs),
            "own_list": state.file.own_list and state.file.own_list.record,
            "away": dict(state.overrides.away),
            **{name: dict(getattr(state.overrides, key)) for name, key in _OWNERS.items()},
        }
        if (earlier := state.earlier) and _fits(earlier.held.problem):
            if self._offered[0] is not earlier.held:
                self._offered = (earlier.held, _packed(earlier.held))
            record["sequel"] = {
                "workbook": self._offered[1],
                "title": earlier.held.title,
                "team": earlier.team,
                "away": dict(earlier.held.away),
                "awaits_list": earlier.has_just_begun,
                "unnamed": list(earlier.unnamed),
            }
        revision = hashlib.sha256(json.dumps(record, sort_keys=True).encode()).hexdigest()[:16]
        return record | {"revision": revision}


def reopen(work: Workspace, record: Any) -> None:
    """Open a record. It comes from the browser, so any part of it may be damaged."""
    held = _unpacked(record)
    source, problem = work.state.source, held.problem
    if problem == work.problem and source:
        # The address holds the genetic settings, and this is still its problem.
        held = replace(held, genetic=work.genetic.settings)
    else:
        source = None
    open_saved(work, held, source=source, team=str(record.get("team"))[:32])
    owners: dict[str, Any] = {
        key: _pairs(record.get(name), problem.tasks, lambda who: who in problem.people)
        for name, key in _OWNERS.items()
    }
    file = FileFacts(
        notes=with_subjects(_texts(record.get("notes")), record.get("note_subjects")),
        started=tuple(t for t in _texts(record.get("started")) if t in problem.tasks),
        needs=_pairs(record.get("needs"), problem.tasks, lambda text: isinstance(text, str)),
        columns=held.columns,
        own_list=own_list_from(record.get("own_list")),
    )
    if (earlier := _earlier_team(record.get("sequel"))) and earlier.is_read_again:
        unnamed = tuple(who for who in earlier.unnamed if not finder(problem.people)(who))
        earlier = earlier._replace(unnamed=unnamed)
    work.amend(
        overrides=Overrides(**owners, away=_away(record, problem)),
        file=file,
        begun_at=_begun_at(record),
        earlier=earlier,
    )


def team_to_find(work: Workspace) -> dict[str, Any] | None:
    """The team just uploaded, for the browser to look for among its recent ones."""
    if work.team_to_find != work.state.team:
        return None
    return {"others": [work.team_to_find, work.team_to_skip], "people": list(work.problem.people)}


def offer_earlier(work: Workspace, record: Any) -> None:
    """Ask whether the list just uploaded is for the recent team that the browser has found."""
    found = _earlier_team(record) if team_to_find(work) else None
    if found and is_same_team(found.held.problem, work.problem.people):
        listed = finder(work.problem.people)
        is_from_owners = set(work.problem.people) <= set(work.problem.current.values())
        unnamed = tuple(
            who for who in found.held.problem.people if is_from_owners and not listed(who)
        )
        work.settle(replace(work.state, earlier=found._replace(unnamed=unnamed, is_recent=True)))
    work.team_to_find = None


def _earlier_team(record: Any) -> EarlierTeam | None:
    """Release 1.1.0 stored `topics` to ask about, and only for a list within the same period."""
    try:
        held = _unpacked(record)
    except InputError:
        return None
    title = held.title or str(record.get("title", "the last list"))
    held = replace(held, title=title, away=_away(record, held.problem))
    absent = held.problem.people if "absent" in _texts(record.get("topics")) else ()
    return EarlierTeam(
        held,
        str(record.get("team", ""))[:32],
        has_just_begun=time.time() - _begun_at(record) < AWAITS_LIST_SECONDS,
        is_read_again="topics" in record,
        unnamed=_texts(record.get("unnamed")) or absent,
    )


def _begun_at(record: Any) -> float:
    """Release 1.1.0 stored only that a period was waiting for its list, and not since when."""
    if isinstance(when := record.get("begun_at"), int | float):
        return when
    return time.time() if record.get("awaits_list") is True else 0.0


def _texts(given: Any) -> tuple[str, ...]:
    return tuple(t for t in given if isinstance(t, str)) if isinstance(given, list) else ()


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
