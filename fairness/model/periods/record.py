"""The record of a team's closed periods, and the surplus that follows from it.

In each period, a person is above or below their fair share. Their balance is the sum of that over
the record. Their surplus is their balance, less that of whoever is furthest behind.
"""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from fairness.model.changing import changed
from fairness.model.groups import repeated_tasks, shown_names
from fairness.model.names import finder
from fairness.model.plan import Plan, assigned_amounts, assigned_work
from fairness.model.problem import Floats, Problem, has_preferences, shares
from fairness.model.wishes import wish_counts

# Among the quantities that are evened out, the workload has this name. A measure has its own.
WORK = ""
MOST_PERIODS = 52
# For people in all periods, and again for tasks. The record is stored after every change.
MOST_ROWS = 5_000

Away = Mapping[str, float]


class PersonInPeriod(NamedTuple):
    """One person in one period.

    share: their availability, as a share of the largest. 0 means that they were away.
    amounts: the real work, and each measure, that they had.
    edits: by how much their balance in each was changed by hand, as by clearing the surplus.
    """

    share: float
    amounts: Mapping[str, float]
    edits: Mapping[str, float]
    wishes_met: int = 0
    wishes: int = 0


@dataclass(frozen=True)
class ClosedPeriod:
    """tasks: each task as its user knows it, with a person who did it."""

    name: str
    unit: str
    entries: Mapping[str, PersonInPeriod]
    tasks: tuple[tuple[str, str], ...] = field(default=(), repr=False)

    def has(self, quantity: str, unit: str) -> bool:
        """Whether this quantity was counted then. Work in hours says nothing about points."""
        if quantity == WORK:
            return self.unit == unit or not (self.unit and unit)
        return any(quantity in entry.amounts for entry in self.entries.values())

    def fair_shares(self, quantity: str) -> dict[str, float]:
        present = [entry for entry in self.entries.values() if entry.share]
        whole = math.fsum(entry.amounts.get(quantity, 0) for entry in present)
        level = whole / math.fsum(entry.share for entry in present) if present else 0
        return {who: entry.share * level for who, entry in self.entries.items()}

    def ahead(self, quantity: str) -> dict[str, float]:
        """How far each person was above their fair share."""
        fair = self.fair_shares(quantity)
        return {
            who: entry.amounts.get(quantity, 0) - fair[who] if entry.share else 0.0
            for who, entry in self.entries.items()
        }


Record = tuple[ClosedPeriod, ...]


def with_closed(record: Record, plan: Plan, name: str, away: Away) -> Record:
    """The record with one more period. `away` has the usual availability of those who are."""
    problem, names = plan.problem, shown_names(plan.problem)
    amounts = {WORK: (problem.existing + assigned_work(plan)) * (problem.availability > 0)}
    amounts |= {measure.name: assigned_amounts(plan, measure) for measure in problem.measures}
    edits = {quantity: _edits(record, problem, quantity, away) for quantity in amounts}
    wishes = wish_counts(plan) if has_preferences(problem) else [(0, 0)] * len(problem.people)
    entries = {
        who: PersonInPeriod(
            share,
            {quantity: float(each[i]) for quantity, each in amounts.items()},
            {quantity: float(each[i]) for quantity, each in edits.items() if each[i]},
            *wishes[i],
        )
        for i, (who, share) in enumerate(zip(problem.people, shares(problem).tolist(), strict=True))
    }
    tasks = tuple((names[task], who) for task, who in plan.assignment.items())
    return _within_limits(
        (*record, ClosedPeriod(unused_name(record, name), problem.unit, entries, tasks))
    )


def unused_name(record: Record, name: str) -> str:
    name = " ".join(name.split()) or f"Period {len(record) + 1}"
    taken, found, place = finder([period.name for period in record]), name, 1
    while taken(found):
        place += 1
        found = f"{name} ({place})"
    return found


def with_surplus(
    problem: Problem, record: Record, away: Away, edited: tuple[Problem, Record] | None = None
) -> Problem:
    """The problem with the surplus that the record gives.

    edited: an open period and its record. What was changed by hand in its surplus stays so.
    """

    def surplus(quantity: str) -> Floats:
        balance = balances(record, problem, quantity)
        if edited and quantity in _carried(edited[0]):
            before, its_record = edited
            edits = zip(before.people, _edits(its_record, before, quantity, away), strict=True)
            known = dict(edits)
            balance += [known.get(who, 0) for who in problem.people]
        return _surplus(balance, _usual_shares(problem, away))

    measures = [replace(measure, carried=surplus(measure.name)) for measure in problem.measures]
    return changed(problem, carried=surplus(WORK), measures=measures)


def balances(record: Record, problem: Problem, quantity: str) -> Floats:
    """For each of the problem's people."""
    known, found = finder(problem.people), dict.fromkeys(("", *problem.people), 0.0)
    for period in (period for period in record if period.has(quantity, problem.unit)):
        for who, ahead in period.ahead(quantity).items():
            found[known(who)] += ahead + period.entries[who].edits.get(quantity, 0)
    return np.array([found[who] for who in problem.people])


def is_edited(record: Record, problem: Problem, quantity: str, away: Away) -> bool:
    """Whether the surplus has ever been set by hand, so that it is not the record's sum alone."""
    entries = (entry for period in record for entry in period.entries.values())
    is_now = quantity in _carried(problem) and _edits(record, problem, quantity, away).any()
    return bool(is_now or any(quantity in entry.edits for entry in entries))


def _carried(problem: Problem) -> dict[str, Floats]:
    return {WORK: problem.carried} | {m.name: np.array(m.carried) for m in problem.measures}


def _usual_shares(problem: Problem, away: Away) -> Floats:
    """Whoever is away is owed, or owes, as much as when they are here."""
    largest = float(problem.availability.max())
    pairs = zip(problem.people, problem.availability.tolist(), strict=True)
    return np.array([given or away.get(who, largest) for who, given in pairs]) / largest


def _surplus(balance: Floats, share: Floats) -> Floats:
    # Rounded, so that a surplus is 1.4, not 1.4000000000000015.
    surplus = balance - share * (balance / share).min()
    tidy = surplus.round(6)
    return np.where(
        np.abs(surplus - tidy) <= 1e-11 * max(np.abs(balance).max(), 1), tidy, surplus
    ).clip(0)


def _edits(record: Record, problem: Problem, quantity: str, away: Away) -> Floats:
    """What the problem's surplus has beyond the record's. It sums to 0, as balances do."""
    share, balance = _usual_shares(problem, away), balances(record, problem, quantity)
    edits = _carried(problem)[quantity] - balance
    edits = edits - share * edits.sum() / share.sum()
    return np.where(np.abs(edits) > 1e-7 * max(np.abs(balance).max(), 1), edits, 0)


def _within_limits(record: Record) -> Record:
    """The oldest periods go, and their balances stay as edits. Their tasks go sooner."""
    periods = list(record)
    while len(periods) > 1 and (
        len(periods) > MOST_PERIODS or sum(len(period.entries) for period in periods) > MOST_ROWS
    ):
        periods[:2] = [_with_balances_of(*periods[:2])]
    rows = np.cumsum([len(period.tasks) for period in reversed(periods)])[::-1]
    pairs = zip(periods, rows, strict=True)
    return tuple(period if n <= MOST_ROWS else replace(period, tasks=()) for period, n in pairs)


def _with_balances_of(oldest: ClosedPeriod, following: ClosedPeriod) -> ClosedPeriod:
    entries = dict(following.entries)
    quantities = {quantity for entry in entries.values() for quantity in entry.amounts}
    for quantity in (quantity for quantity in quantities if oldest.has(quantity, following.unit)):
        for who, ahead in oldest.ahead(quantity).items():
            if (entry := entries.get(who)) and (
                kept := ahead + oldest.entries[who].edits.get(quantity, 0)
            ):
                entries[who] = entry._replace(
                    edits={**entry.edits, quantity: entry.edits.get(quantity, 0) + kept}
                )
    return replace(following, entries=entries)


def renamed_in(record: Record, people: Mapping[str, str], tasks: Mapping[str, str]) -> Record:
    """`people` and `tasks` map the names that have changed to their new ones."""
    if not (people or tasks):
        return record

    def renamed(period: ClosedPeriod) -> ClosedPeriod:
        # Someone who has left may have had the name that is now taken over.
        names = {who: f"{who} (earlier)" for who in people.values() if who not in people} | {
            **people
        }
        return replace(
            period,
            entries={names.get(who, who): entry for who, entry in period.entries.items()},
            tasks=tuple((tasks.get(task, task), names.get(who, who)) for task, who in period.tasks),
        )

    return tuple(map(renamed, record))


def for_rotation(problem: Problem, record: Record) -> Problem:
    """The problem in which, of equally good plans, the one with the fewest repeats wins.

    That is a preference, so a problem that has wishes of its own stays as it is.
    """
    if has_preferences(problem) or not record:
        return problem
    whole = {copy: task for task, copies in repeated_tasks(problem).items() for copy in copies}
    names = {task: whole.get(name, name) for task, name in shown_names(problem).items()}
    known, same = finder(problem.people), finder([*whole, *names.values()])
    had = ((known(who), same(task)) for period in record for task, who in period.tasks)
    done = Counter((who, whole.get(task, task)) for who, task in had)
    repeats = [[-done[who, names[task]] for task in problem.tasks] for who in problem.people]
    return changed(problem, preferences=np.array(repeats))
