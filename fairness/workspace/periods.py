"""What a user does with periods: closing one, and renaming, reopening or removing a closed one."""

import time
from collections.abc import Container
from dataclasses import replace

from fairness.model.periods.record import unused_name, with_surplus
from fairness.model.plan import Plan, plan_from
from fairness.reading.next_period import closed, with_people_back
from fairness.workspace.snapshot import saved, state_from
from fairness.workspace.state import State
from fairness.workspace.workspace import Workspace


def next_period(
    work: Workspace, plan: Plan, *, rotate: bool, name: str = "", still_away: Container[str] = ()
) -> None:
    """The same tasks again, until they are edited or a new list arrives."""
    held = with_people_back(closed(replace(saved(work), plan=plan), name), still_away)
    held = replace(
        held, settings=replace(held.settings, max_moves=None, min_preference=None, rotate=rotate)
    )
    state = state_from(held)
    file = replace(work.state.file, started=())
    _advance(work, "starting the next period", replace(state, file=file, begun_at=time.time()))
    work.screen.news = ""


def can_reopen(work: Workspace) -> bool:
    """Only the latest closed period is kept whole."""
    record, last = work.state.record, work.state.last
    return bool(record and last and last.period == record[-1].name)


def reopen(work: Workspace) -> None:
    """The latest closed period takes the open one's place, with its tasks, rules and plan."""
    state = work.state
    if state.last and can_reopen(work):
        held = replace(state.last, record=state.record[:-1], team_name=state.team_name)
        _advance(work, f"reopening {held.period}", state_from(held))


def remove(work: Workspace, name: str) -> None:
    """The surplus becomes what the other periods give."""
    state, away = work.state, work.overrides.away
    record = tuple(period for period in state.record if period.name != name)
    problem = with_surplus(state.problem, record, away, (state.problem, state.record))
    last = state.last if state.last and state.last.period != name else None
    if last:
        before = with_surplus(
            last.problem, record[:-1], last.away, (last.problem, state.record[:-1])
        )
        last = replace(
            last, problem=before, plan=last.plan and plan_from(before, last.plan.assignment)
        )
    work.advance(f"removing {name}", problem=problem, record=record, last=last, selected=None)


def rename(work: Workspace, old: str, new: str) -> None:
    state = work.state
    if not new.strip() or new == old:
        return
    new = unused_name(tuple(period for period in state.record if period.name != old), new)
    record = tuple(replace(p, name=new) if p.name == old else p for p in state.record)
    last = (
        replace(state.last, period=new) if state.last and state.last.period == old else state.last
    )
    work.advance(f"renaming {old} to {new}", record=record, last=last, selected=work.on_screen)


def set_name(work: Workspace, key: str, name: str) -> None:
    """`key` is "team_name", or "period" for the one that is open."""
    work.amend(**{key: " ".join(name.split())})


def _advance(work: Workspace, action: str, state: State) -> None:
    changes = {key: value for key, value in vars(state).items() if key not in ("team", "action")}
    work.advance(action, **changes)
