"""The record of closed periods as figures and words: each person against their fair share."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from fairness.model.names import finder
from fairness.model.periods.record import WORK, ClosedPeriod, Record
from fairness.model.problem import Problem, task_sizes
from fairness.model.text import WorkFormat, count, listing, rounded
from fairness.report.measures import work_name

WISHES = "Wishes met"


class RecordCell(NamedTuple):
    """What a person had in one period or in several, and how far that is above their fair share."""

    had: float
    ahead: float


class Standings(NamedTuple):
    """people: each one's cell in each period. None if they were away, or not in the team.

    measure: what the figures count, where that is not the work.
    """

    periods: list[str]
    people: dict[str, list[RecordCell | None]]
    unit: str
    has_minutes: bool = False
    measure: str = ""

    @property
    def format(self) -> WorkFormat:
        return WorkFormat(self.unit, self.has_minutes)

    def in_all(self, person: str) -> RecordCell:
        cells = list(filter(None, self.people[person]))
        ahead = math.fsum(cell.ahead for cell in cells)
        return RecordCell(math.fsum(cell.had for cell in cells), round(ahead, 9) + 0.0)

    @property
    def largest_gap(self) -> float:
        """The farthest that anyone is from a fair share, in one period or in all."""
        cells = (cell for who, row in self.people.items() for cell in (self.in_all(who), *row))
        return max((abs(cell.ahead) for cell in cells if cell), default=0)

    def headline(self) -> str:
        """Its figure is the one beside that person's bar."""
        span = (
            f"Over {count(len(self.periods), 'period')}"
            if self.periods[1:]
            else f"In {self.periods[0]}"
        )
        share = f"a fair share of {self.measure}" if self.measure else "a fair share"
        gaps, largest = {who: self.in_all(who).ahead for who in self.people}, self.largest_gap
        if max(gaps.values()) <= 0:
            return f"{span}, everyone has had {share}."
        shown = {
            who: round(60 * gap) / 60 if self.has_minutes else rounded_gap(gap, largest)
            for who, gap in gaps.items()
        }
        most = max(shown.values())
        if not most:
            return f"{span}, nobody has had much more than {share}."
        names = [who for who in self.people if shown[who] == most]
        verb = "have each" if names[1:] else "has"
        is_small = self.unit == "hours" and (most if self.has_minutes else largest) < 1
        minutes = round(60 * most) if is_small else 0
        more = count(minutes, "minute") if minutes else self.format.whole(most)
        return f"{span}, {listing(names, 3)} {verb} had {more} more than {share}."


def rounded_gap(gap: float, largest: float) -> float:
    """A distance from a fair share, to as many decimals as suit the largest one beside it."""
    return rounded(gap, 1 if largest >= 1 else 2) if largest >= 0.05 else gap


def things(record: Record, problem: Problem) -> dict[str, str | None]:
    """What the record can show: each label -> the workload, a measure, or None for the wishes."""
    entries = [entry for period in record for entry in period.entries.values()]
    measures = {thing: thing for entry in entries for thing in entry.amounts if thing != WORK}
    found: dict[str, str | None] = {work_name(problem): WORK}
    found |= {f"{name} (measure)" if name in (*found, WISHES) else name: name for name in measures}
    return found | ({WISHES: None} if any(entry.wishes for entry in entries) else {})


def standings_in(periods: Sequence[ClosedPeriod], problem: Problem, thing: str | None) -> Standings:
    """The team comes first, and then those who have left. Work is in the latest period's unit."""
    measure = "" if thing == WORK else thing or WISHES.lower()
    if thing is None:
        periods, thing = [_with_wishes_as_work(period) for period in periods], WORK
    unit = periods[-1].unit if thing == WORK else ""
    periods = [period for period in periods if period.has(thing, unit)] or periods
    known, people = finder(problem.people), dict[str, list[RecordCell | None]]()
    for place, period in enumerate(periods):
        for who, ahead in period.ahead(thing).items():
            row, entry = (
                people.setdefault(known(who) or who, [None] * len(periods)),
                period.entries[who],
            )
            row[place] = RecordCell(entry.amounts.get(thing, 0), ahead) if entry.share else None
    people = {who: people.get(who, [None] * len(periods)) for who in (*problem.people, *people)}
    has_minutes = not measure and unit == problem.unit and _work_format(problem).has_minutes
    return Standings([period.name for period in periods], people, unit, has_minutes, measure)


def _work_format(problem: Problem) -> WorkFormat:
    return WorkFormat.of(task_sizes(problem).tolist(), problem.unit)


def _with_wishes_as_work(period: ClosedPeriod) -> ClosedPeriod:
    """Only those who had wishes are compared, and all alike."""
    entries = {
        who: entry._replace(share=float(entry.wishes > 0), amounts={WORK: entry.wishes_met})
        for who, entry in period.entries.items()
    }
    return ClosedPeriod(period.name, "", entries)


def who_did_what(periods: Sequence[ClosedPeriod]) -> pd.DataFrame:
    """Each task once, with its people in each period, from the latest back."""
    found: dict[str, list[str]] = {}
    for period in reversed(periods):
        people: dict[str, Counter[str]] = {}
        for task, who in period.tasks:
            people.setdefault(task, Counter())[who] += 1
        for task, times in people.items():
            names = ", ".join(who if n == 1 else f"{who} ×{n}" for who, n in times.items())
            found.setdefault(task, []).append(f"{period.name}: {names}" if periods[1:] else names)
    rows = [(task, " · ".join(parts)) for task, parts in found.items()]
    return pd.DataFrame(rows, columns=["Task", "Who did it"])


def surplus_now(problem: Problem, thing: str | None) -> dict[str, str]:
    """Each person's carried surplus in this thing. Empty if it has none."""
    carried = {WORK: tuple(problem.carried)} | {m.name: m.carried for m in problem.measures}
    if thing is None or thing not in carried:
        return {}
    written = _work_format(problem) if thing == WORK else WorkFormat("")
    return dict(zip(problem.people, map(written.bare, carried[thing]), strict=True))
