"""The rules that a plan breaks, in words: for today's plan, a move by hand, or a saved plan."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fairness.model.compiled import BarredCells, Limit, TaskGroups, violations
from fairness.model.plan import NOBODY, Plan, owners
from fairness.model.problem import Bools, Floats, Ints, Problem, task_sizes
from fairness.model.rules import MAX_LOAD, MIN_LOAD, compile_rules
from fairness.model.text import WorkFormat, listing, number


class Breach(NamedTuple):
    """`key` says which rule is broken and for whom, and `size` by how much."""

    key: tuple[str, ...]
    size: float
    who: str
    verb: str
    rest: str

    @property
    def does(self) -> str:
        """Such as "Ana has 3 tasks, over their max tasks of 2"."""
        verb = {"have": "has", "carry": "carries", "keep": "keeps"}[self.verb]
        return f"{self.who} {verb} {self.rest}"

    @property
    def would(self) -> str:
        """Such as "Ana would have 3 tasks, over their max tasks of 2"."""
        return f"{self.who} would {self.verb} {self.rest}"


def breaches(plan: Plan, *, rotate: bool = False, unfinished: bool = False) -> list[Breach]:
    """Every broken rule. Tasks that the plan leaves out, and its moves, are for the caller.

    unfinished: the tasks without a person are still to be placed, so nobody has too few yet.
    """
    problem, rules = plan.problem, compile_rules(plan.problem, rotate=rotate)
    owner = np.where(owners(plan) == NOBODY, rules.people, owners(plan))
    broken, found = violations(rules, owner[None], unfinished), list[Breach]()
    for limit, (excess,) in zip(rules.limits, broken.limits, strict=True):
        found += _of_limit(problem, owner, limit, excess, unfinished)
    found.sort(key=lambda breach: problem.people.index(breach.who))
    for cells, (barred,) in zip(rules.barred, broken.barred, strict=True):
        found += _of_cells(problem, owner, cells, barred)
    for groups, (memberships,) in zip(rules.groups, broken.groups, strict=True):
        found += _of_groups(problem, owner, groups, memberships)
    return found


def _of_limit(
    problem: Problem, owner: Ints, limit: Limit, excess: Floats, unfinished: bool
) -> Iterator[Breach]:
    (sums,) = limit.sums(owner[None])
    _, most = limit.bounds(len(owner) if unfinished else sums.sum())
    for i in np.flatnonzero(excess):
        has, who = limit.start[i] + sums[i], problem.people[i]
        side, bound = ("over", limit.high[i]) if sums[i] > most[i] else ("under", limit.low[i])
        if limit.even is not None:
            bound = has - excess[i] if side == "over" else has + excess[i]
        amount, allowed = limit.amount(has), number(bound)
        if limit.label in (MIN_LOAD, MAX_LOAD):
            written = WorkFormat.of(task_sizes(problem).tolist(), problem.unit)
            # An excess of less than a minute needs its decimals.
            if written.has_minutes and written.bare(has) != written.bare(bound):
                amount, allowed = written.bare(has), written.bare(bound)
        rest = f"{amount}, {side} their {limit.label} of {allowed}"
        yield Breach((limit.label, who), excess[i], who, "have" if limit.counted else "carry", rest)


def _of_cells(problem: Problem, owner: Ints, rule: BarredCells, barred: Bools) -> Iterator[Breach]:
    for j in np.flatnonzero(barred).tolist():
        task, who = problem.tasks[j], (*problem.people, "Nobody")[owner[j]]
        yield Breach((rule.label, task), 1, who, rule.verb, f"{task}, {rule.why(j)}")


def _of_groups(
    problem: Problem, owner: Ints, rule: TaskGroups, memberships: Ints
) -> Iterator[Breach]:
    nobody = len(problem.people)
    pairs = [divmod(code, nobody + 1) for code in memberships[memberships >= 0].tolist()]
    if rule.together:
        # One breach for each split group, told of the first of its tasks that has a person.
        pairs = [
            (g, next(owner[j] for j in rule.members[g] if owner[j] != nobody)) for g, _ in pairs
        ]
    told: set[tuple[int, ...]] = set()
    for (group, person), size in Counter(pairs).items():
        name, who, members = rule.names[group], problem.people[person], rule.members[group]
        own = tuple(j for j in members if owner[j] == person)
        if rule.derived and own in told:  # the same tasks may clash at several moments
            continue
        told.add(own)
        key, tasks = (rule.label, name), listing(problem.tasks[j] for j in own)
        if rule.together:
            others = listing(problem.tasks[j] for j in members if owner[j] != person)
            yield Breach(key, size, who, "have", f"{tasks} without {others}, {rule.why} ({name})")
        else:
            yield Breach((*key, who), size, who, "have", f"{tasks}, {rule.why} ({name})")
