"""Closing a period, and handing a team over to its new list: for command and dashboard alike."""

import re
from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from fairness.model import what_if
from fairness.model.changing import changed
from fairness.model.fields.table import FIELDS
from fairness.model.names import finder
from fairness.model.periods.carry_over import (
    FORBIDDEN,
    carry_over,
    surplus_in,
    what_is_added,
    who_is_ahead,
    without_fields,
)
from fairness.model.periods.merging import Occasion, is_same_work
from fairness.model.periods.record import unused_name, with_closed, with_surplus
from fairness.model.periods.time_off import rest_owed, with_rest_owed, without_past_time_off
from fairness.model.problem import Problem, is_task_list, task_sizes
from fairness.model.text import WorkFormat, listing
from fairness.model.times.slots import moment_shown
from fairness.model.today import holders
from fairness.reading.columns.other_columns import (
    MEASURE_ROLES,
    TIME_ROLES,
    UNAVAILABLE,
    WISH_ROLES,
)
from fairness.reading.columns.using_again import as_before
from fairness.reading.saved.format import Saved

SURPLUS, AGAINST_FILE, PINS_STARTED, ROTATE = "surplus", "against file", "pins started", "rotate"
STAYS, AWAY, REST_OWED = "stays: ", "away: ", "rest owed"
# A field that is left behind takes the columns that gave it out of use.
ROLES_OF_FIELD = {
    "measures": MEASURE_ROLES,
    "times": TIME_ROLES,
    "unavailable": (UNAVAILABLE,),
    "preferences": WISH_ROLES,
}
_NUMBERED = re.compile(r"Period (\d+)")
# The name of a downloaded workbook, perhaps with the number that a browser gives a second copy.
_DOWNLOADED = re.compile(r" - (plan|team)( ?\(\d+\))?$")


def closing_name(held: Saved) -> str:
    """The user's name for the open period; or else its file's, such as sprint-12; or its number."""
    file = PurePath(held.title)
    is_new_file = re.fullmatch(r"\.\w{2,4}", file.suffix) and (
        not held.last or held.last.title != held.title
    )
    is_unnamed = not held.period or _NUMBERED.fullmatch(held.period)
    if is_new_file and is_unnamed and not _DOWNLOADED.search(file.stem):
        return unused_name(held.record, file.stem)
    return unused_name(held.record, held.period)


def closed(held: Saved, name: str = "") -> Saved:
    """The same tasks in the next period, with the plan in the record and as today's."""
    assert held.plan
    record = with_closed(held.record, held.plan, name or closing_name(held), held.away)
    problem = _without_started_pins(replace(held, problem=held.plan.next_period()))
    problem = with_surplus(problem, record, held.away)
    number = max(len(record), int(found[1]) if (found := _NUMBERED.fullmatch(held.period)) else 0)
    last = replace(
        held, period=record[-1].name, record=(), last=None, columns=held.columns.in_use()
    )
    return replace(
        held,
        problem=problem,
        plan=None,
        plan_name="",
        by_hand=(),
        period=f"Period {number + 1}",
        record=record,
        started=(),
        last=last,
    )


def _without_started_pins(held: Saved) -> Problem:
    """Those pins come from a rule, which is about each list's own started tasks."""
    if not held.pins_started:
        return held.problem
    pins = {task: who for task, who in held.problem.pinned.items() if task not in held.started}
    return changed(held.problem, pinned=pins)


def who_is_away(problem: Problem) -> list[str]:
    return [who for who in problem.people if what_if.is_away(problem, who)]


def with_people_back(held: Saved, still_away: Container[str]) -> Saved:
    """Whoever else is away gets their usual availability, or else works full time."""
    problem = held.problem
    for who in (who for who in who_is_away(problem) if who not in still_away):
        problem = what_if.with_availability(problem, who, held.away.get(who))
    return replace(
        held, problem=problem, away={p: held.away[p] for p in held.away if p in still_away}
    )


def with_started_pinned(held: Saved) -> Saved:
    """Work in progress stays with whoever holds it."""
    problem = held.problem
    pairs = zip(problem.tasks, holders(problem), strict=True)
    pins = {task: problem.people[i] for task, i in pairs if task in held.started and i >= 0}
    return replace(held, problem=changed(problem, pinned=problem.pinned | pins), pins_started=True)


class Item(NamedTuple):
    """One thing that can carry over. `is_usual` says whether it does, unless the user chooses."""

    key: str
    text: str
    is_usual: bool = True


@dataclass(frozen=True, eq=False)
class Handover:
    """A team and its new list.

    earlier: for the next period, it comes from `closed`.
    needs: what the new tasks need, which was set aside while nobody had skills.
    unnamed: the people whom the list does not name, but who were lent to it as part of the team.
    has_begun: the next period was begun before its list came, so an absence is that period's own.
    """

    earlier: Saved
    new: Saved
    occasion: Occasion
    needs: Mapping[str, str] = field(default_factory=dict)
    unnamed: tuple[str, ...] = ()
    has_begun: bool = False

    @cached_property
    def items(self) -> list[Item]:
        old, new = self.earlier.problem, self.new.problem
        is_same_period = self.has_begun or self.occasion is Occasion.SAME_PERIOD
        people = [
            Item(
                STAYS + who,
                f"{who} stays in the team, though this list does not name them",
                who in self.unnamed,
            )
            for who in self._absent
            if is_task_list(new)
        ]
        away = [
            Item(AWAY + who, f"{who} is still away", is_same_period) for who in who_is_away(old)
        ]
        ticks = {item.key: item.is_usual for item in people}
        ticks |= {PINS_STARTED: False, REST_OWED: False}
        usual = self._merged(ticks)[0].problem
        insisted = self._merged(ticks | {AGAINST_FILE: True})[0].problem
        rules = what_is_added(new, usual)
        found = [*self._surplus(usual), *away, *people]
        found += [
            Item(key, _capital(text))
            for key, text in rules.items()
            if key not in ("carried", "current")
        ]
        found += self._rest_owed(usual)
        if self.earlier.pins_started:
            found.append(Item(PINS_STARTED, "Pinning the tasks that are already started"))
        if self.earlier.settings.rotate:
            found.append(Item(ROTATE, "Nobody repeats a task"))
        if against := "; ".join(what_is_added(usual, insisted).values()):
            found.append(Item(AGAINST_FILE, f"{against}, though this list says otherwise", False))
        return found

    @cached_property
    def _absent(self) -> list[str]:
        listed = finder(self.new.problem.people)
        return [
            who for who in self.earlier.problem.people if who in self.unnamed or not listed(who)
        ]

    def _surplus(self, problem: Problem) -> list[Item]:
        pairs = zip(problem.people, problem.carried.tolist(), strict=True)
        written = WorkFormat.of(task_sizes(problem).tolist(), problem.unit)
        parts = [who_is_ahead(pairs, written.whole, 4)]
        parts += [surplus_in(problem, m) for m in problem.measures if any(m.carried)]
        is_own = problem.carried.tolist() == self.new.problem.carried.tolist() and not parts[1:]
        text = "; ".join(filter(None, parts))
        known = finder(self.earlier.problem.people)
        if text and self.earlier.record and not all(map(known, problem.people)):
            text += ". A newcomer starts at a fair share, so is ahead of whoever had less"
        return [Item(SURPLUS, f"The surplus: {text}")] if text and not is_own else []

    def _rest_owed(self, problem: Problem) -> list[Item]:
        last = self.earlier.last
        owed = rest_owed(last.plan, problem) if last and last.plan else {}
        free = listing(
            (f"{who} is free from {moment_shown(s.end, s.scale)}" for who, s in owed.items()), 3
        )
        text = f"No task too soon after the last period's: {free}"
        return [Item(REST_OWED, text)] if owed else []

    def result(self, chosen: Mapping[str, bool] | None = None) -> tuple[Saved, list[str]]:
        """The new list with the chosen or usual items, and sentences on what is dropped."""
        return self._merged({item.key: item.is_usual for item in self.items} | dict(chosen or {}))

    def _merged(self, ticks: Mapping[str, bool]) -> tuple[Saved, list[str]]:
        def is_kept(key: str) -> bool:
            return ticks.get(key, not key.startswith((STAYS, AWAY, AGAINST_FILE)))

        earlier, new = self.earlier, self.new
        earlier = with_people_back(
            earlier, [p for p in earlier.problem.people if is_kept(AWAY + p)]
        )
        leavers = [who for who in self._absent if not is_kept(STAYS + who)]
        cleared = [key for key in (*FIELDS, FORBIDDEN) if not is_kept(key)]
        old = without_fields(_without_started_pins(earlier), cleared)
        unused = {role for key in cleared for role in ROLES_OF_FIELD.get(key, ())}
        columns = earlier.columns.with_roles(dict.fromkeys(earlier.columns.having(*unused)))
        problem, columns, notes = as_before(old, columns, new.problem, new.columns)
        if self.occasion is not Occasion.SAME_PERIOD:
            old = without_past_time_off(old, problem)
        problem, dropped = carry_over(
            old,
            problem,
            self.occasion,
            self.needs,
            with_absent=len(leavers) < len(self._absent),
            against_file=is_kept(AGAINST_FILE),
        )
        problem = what_if.without_people(problem, leavers)
        if is_kept(REST_OWED) and earlier.last and earlier.last.plan:
            problem = with_rest_owed(earlier.last.plan, problem)
        away = earlier.away if is_kept("availability") else {}
        if not is_kept(SURPLUS):
            problem = what_if.without_surplus(problem)
        elif earlier.record and not (
            new.problem.carried.any() and self.occasion is Occasion.SAME_PERIOD
        ):
            derived = with_surplus(problem, earlier.record, away, (earlier.problem, earlier.record))
            problem = (
                derived if is_same_work(old, problem) else changed(derived, carried=problem.carried)
            )
        settings = replace(
            earlier.settings,
            max_moves=None,
            min_preference=None,
            rotate=earlier.settings.rotate and is_kept(ROTATE),
        )
        held = replace(
            new,
            problem=problem,
            settings=settings,
            genetic=earlier.genetic,
            columns=columns,
            team_name=earlier.team_name,
            period=earlier.period,
            record=earlier.record,
            away={who: usual for who, usual in away.items() if who in problem.people},
            last=earlier.last,
        )
        if earlier.pins_started and is_kept(PINS_STARTED):
            held = with_started_pinned(held)
        return held, [*notes, *dropped]


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]
