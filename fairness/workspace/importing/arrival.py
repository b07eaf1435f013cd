"""The one question for a list that arrives while a team is open, and what each answer does."""

import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from enum import StrEnum
from functools import cached_property
from pathlib import PurePath

from fairness.model.errors import InfeasibleError
from fairness.model.periods.merging import Occasion, is_same_team
from fairness.model.periods.recurring import recurring
from fairness.model.plan import Plan, plan_from
from fairness.model.problem import is_task_list, timeline
from fairness.model.times.slots import Scale
from fairness.reading.next_period import Handover, Item, closed
from fairness.reading.saved.format import Saved
from fairness.solvers.goals import solve
from fairness.workspace.importing.opening import open_file
from fairness.workspace.snapshot import saved, state_from
from fairness.workspace.state import EarlierTeam
from fairness.workspace.workspace import Workspace, once_per_state

# A period that ends with no plan on screen is given this long for one.
_SECONDS = 2.0


class ListIs(StrEnum):
    NEXT_PERIOD = "The next period"
    NEWER_LIST = "A newer list for this period"
    ANOTHER_TEAM = "Another team"


class Arrival:
    """What a list may be to the team that was open, and what would carry over in each case."""

    def __init__(self, earlier: EarlierTeam, new: Saved, needs: Mapping[str, str]) -> None:
        self.earlier, self._new, self._needs = earlier, new, needs
        self._handovers: dict[tuple[ListIs, str], Handover] = {}

    @cached_property
    def likely(self) -> ListIs:
        team, old, new = self.earlier, self.earlier.held.problem, self._new.problem
        again = len(recurring(old, new).same)
        if not self._is_same_team(again) or is_task_list(old) != is_task_list(new):
            return ListIs.ANOTHER_TEAM
        if team.is_this_period:
            return ListIs.NEWER_LIST
        is_mostly_same = 2 * again > max(len(old.tasks), len(new.tasks))
        # A rota has the same tasks every time, and its dates may be all that has changed.
        has_new_dates = timeline(old).scale is Scale.CALENDAR and not self._has_same_dates()
        comes_again = team.held.settings.rotate or has_new_dates
        return ListIs.NEWER_LIST if is_mostly_same and not comes_again else ListIs.NEXT_PERIOD

    def _is_same_team(self, tasks_again: int) -> bool:
        """A list that names nobody is the team's if it looks like the team's last."""
        held, new = self.earlier.held, self._new
        if self.earlier.names_people:
            return is_same_team(held.problem, new.problem.people)
        headings = set(held.columns.of_tasks) & set(new.columns.of_tasks)
        is_alike = bool(headings) or _letters(held.title) == _letters(new.title) != ""
        return self.earlier.is_this_period or tasks_again > 0 or is_alike

    def _has_same_dates(self) -> bool:
        before, now = self.earlier.held.columns, self._new.columns
        shared = [heading for heading in before.roles if heading in now.of_tasks]
        texts = (
            (set(before.of_tasks.get(h, {}).values()), set(now.of_tasks[h].values()))
            for h in shared
        )
        return all(old & new for old, new in texts)

    def effect(self, answer: ListIs) -> str:
        held = self.earlier.held
        team = held.team_name or held.title
        if answer is ListIs.NEXT_PERIOD and not (held.plan or self._new_plan):
            placed = len(plan_from(held.problem, held.problem.current).assignment)
            return (
                f"No plan was found for {held.title}, so the record gets only the tasks that have "
                f"an owner: {placed:,} of {len(held.problem.tasks):,}."
            )
        if answer is ListIs.NEXT_PERIOD:
            plan = "The plan" if held.plan else "A new plan"
            return (
                f"{plan} for {held.title} goes into the record, and whoever had more gets less now."
            )
        if answer is ListIs.NEWER_LIST:
            return f"It replaces the tasks of {team}. Nothing goes into the record."
        return f"It inherits nothing from {team}."

    def handover(self, answer: ListIs, name: str = "") -> Handover:
        """`name` is that of the period that ends."""
        if (answer, name) not in self._handovers:
            held, occasion = self.earlier.held, Occasion.SAME_PERIOD
            if answer is ListIs.NEXT_PERIOD:
                held = closed(self._with_plan, name)
            if answer is ListIs.NEXT_PERIOD or self.earlier.has_just_begun:
                occasion = Occasion.ROTATION if held.settings.rotate else Occasion.NEXT_PERIOD
            has_begun = answer is ListIs.NEWER_LIST and self.earlier.has_just_begun
            found = Handover(
                held, self._new, occasion, self._needs, self.earlier.unnamed, has_begun
            )
            self._handovers[answer, name] = found
        return self._handovers[answer, name]

    def items(self, answer: ListIs) -> list[Item]:
        return [] if answer is ListIs.ANOTHER_TEAM else self.handover(answer).items

    @cached_property
    def _with_plan(self) -> Saved:
        held = self.earlier.held
        plan = held.plan or self._new_plan or plan_from(held.problem, held.problem.current)
        return replace(held, plan=plan)

    @cached_property
    def _new_plan(self) -> Plan | None:
        held = self.earlier.held
        with suppress(InfeasibleError, TimeoutError):
            return solve(held.problem, **asdict(replace(held.settings, time_limit=_SECONDS)))
        return None


@once_per_state
def open_question(work: Workspace) -> Arrival | None:
    state = work.state
    return state.earlier and Arrival(state.earlier, saved(work), state.file.needs)


def answer_question(
    work: Workspace, answer: ListIs, ticks: Mapping[str, bool] | None = None, name: str = ""
) -> None:
    """Without `ticks`, what usually carries over does."""
    if not (question := open_question(work)):
        return
    state, earlier = work.state, question.earlier
    if answer is ListIs.ANOTHER_TEAM:
        return _start_another_team(work, earlier)
    held, dropped = question.handover(answer, name).result(ticks)
    held = replace(held, plan=None, away={**held.away, **state.overrides.away})
    following = state_from(held)
    work.settle(
        replace(
            following,
            team=earlier.team or state.team,
            action=state.action,
            overrides=replace(state.overrides, away=held.away, start={}),
            file=replace(state.file, columns=held.columns, notes=(*dropped, *state.file.notes)),
        )
    )
    work.toast = " ".join(dropped) or None


def discard(work: Workspace) -> None:
    """Back to the team that was open. After a reload, Undo cannot reach it."""
    if not (earlier := work.state.earlier):
        return
    while work.state.earlier and work.history:
        work.undo()
    work.undone.clear()
    if work.state.team != earlier.team:
        state = state_from(earlier.held)
        work.settle(
            replace(
                state,
                team=earlier.team or state.team,
                begun_at=time.time() if earlier.has_just_begun else 0,
            )
        )
    work.imports.close(keep_file=False)


def _start_another_team(work: Workspace, earlier: EarlierTeam) -> None:
    """A list that was read with the open team's people is read again without them."""
    upload = work.state.file.upload
    if not (upload and earlier.is_lent):
        work.settle(replace(work.state, earlier=None))
        # It may yet be for one of the browser's other recent teams.
        if not (earlier.is_recent or earlier.is_read_again):
            work.team_to_find, work.team_to_skip = work.state.team, earlier.team
        return
    own = {key: value for key, value in upload.overrides.items() if key not in ("people", "skills")}
    discard(work)
    work.imports.of_another_team = upload.data
    open_file(work, upload.name, upload.data, **own)


def _letters(title: str) -> str:
    """Week 12.csv and Week 13.csv are alike."""
    return (
        "".join(filter(str.isalpha, PurePath(title).stem.casefold()))
        if PurePath(title).suffix
        else ""
    )
