"""The three things that every rule compiles to, and the one function that says what plans break.

`rules.py` compiles a problem. The solvers judge their plans here, and `breaches.py` puts the same
verdict into words.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fairness.model.checks import ROUNDING
from fairness.model.problem import Bools, Floats, Ints
from fairness.model.text import count, number


@dataclass(frozen=True, eq=False)
class BarredCells:
    """Pairs of a person and a task that no plan may have.

    cells: people × tasks, with one more row for the tasks that may not be left out.
    why: for a task, the words that follow its name in a breach, such as "which is pinned to Ana".
    obstacle: why someone who can do a task may not take it, such as "may not repeat it".
    """

    label: str
    cells: Bools
    why: Callable[[int], str] = str
    verb: str = "have"
    obstacle: str = ""


@dataclass(frozen=True, eq=False)
class TaskGroups:
    """One rule's groups of tasks. Each goes to one person if `together`; else to different ones.

    names, members: each group's name, and its tasks' columns.
    why: the words that follow the tasks in a breach, such as "which belong together".
    obstacle: why someone cannot take a further task, such as "would do it twice".
    remedy: how to loosen a group. "{}" in it becomes "that group", "a group" or the like.
    derived: whether the program made the groups, so that the user cannot edit them as groups.
    """

    label: str
    names: tuple[str, ...]
    members: tuple[tuple[int, ...], ...]
    together: bool = False
    why: str = ""
    obstacle: str = ""
    remedy: str = ""
    derived: bool = False

    @cached_property
    def entries(self) -> tuple[Ints, Ints]:
        """The group and the task of every membership."""
        group = np.arange(len(self.members)).repeat([len(tasks) for tasks in self.members])
        return group, np.array([task for tasks in self.members for task in tasks], dtype=np.intp)

    def only(self, groups: Iterable[int]) -> "TaskGroups":
        kept = list(groups)
        names, members = tuple(self.names[g] for g in kept), tuple(self.members[g] for g in kept)
        return replace(self, names=names, members=members)


@dataclass(frozen=True, eq=False)
class Limit:
    """For each person: low ≤ start + Σ weight × chosen ≤ high.

    label: the rule as the user knows it, such as "max load". Every message names it.
    weight: people × tasks, or one row for everyone. Finite, and never negative.
    low, high, start: one value for each person.
    counted: what whole weights count, such as "task". Empty for amounts, which may be rounded.
    even: if given, each person's sum is also this share of the team's, rounded up or down.
    """

    label: str
    weight: Floats
    low: Floats
    high: Floats
    start: Floats
    counted: str = ""
    even: Floats | None = None
    rounding: float = ROUNDING

    @cached_property
    def least(self) -> Floats:
        """The least that each person's tasks may sum to."""
        return self.low * (1 - self._rounding) - self.start

    @cached_property
    def most(self) -> Floats:
        """The most that each person's tasks may sum to."""
        return self.high * (1 + self._rounding) - self.start

    @property
    def _rounding(self) -> float:
        return 0.0 if self.counted else self.rounding

    @cached_property
    def cells(self) -> Floats:
        """The weights, with a row for each person."""
        return np.broadcast_to(self.weight, (len(self.low), self.weight.shape[-1]))

    @cached_property
    def typical(self) -> float:
        """The weight of an ordinary task. Never 0."""
        positive = self.weight[self.weight > 0]
        return float(np.median(positive)) if len(positive) else 1.0

    def sums(self, owners: Ints) -> Floats:
        """Plans × people: the sum over each person's tasks. `owners` has one plan to a row."""
        people, (plans, tasks) = len(self.low), owners.shape
        if self.weight.ndim == 1:
            weights = np.tile(self.weight, plans)
        else:
            weights = self.weight[np.minimum(owners, people - 1), np.arange(tasks)].ravel()
        slots = owners + (people + 1) * np.arange(plans)[:, None]
        sums = np.bincount(slots.ravel(), weights, plans * (people + 1))
        return sums.reshape(plans, people + 1)[:, :people].astype(float, copy=False)

    def bounds(self, total: Any) -> tuple[Floats, Floats]:
        """`least` and `most` for plans in which the team's sums come to `total`."""
        if self.even is None:
            return self.least, self.most
        quota = total * self.even / self.even.sum()
        least, most = np.floor(quota + 1e-9), np.ceil(quota - 1e-9)
        return np.maximum(self.least, least), np.minimum(self.most, most)

    def excess(self, sums: Floats, unfinished: bool = False) -> Floats:
        """How far each sum is outside its bounds. In an `unfinished` plan, none is too low yet."""
        if unfinished:
            return np.maximum(sums - self.bounds(self.cells[0].sum())[1], 0)
        least, most = self.bounds(None if self.even is None else sums.sum(axis=-1, keepdims=True))
        return np.maximum(np.maximum(sums - most, least - sums), 0)

    def of(self, people: Ints, weight: Floats) -> "Limit":
        """The limit for some of the people, in that order, with new weights."""
        parts = {name: getattr(self, name)[people] for name in ("low", "high", "start")}
        return replace(
            self, weight=weight, even=None if self.even is None else self.even[people], **parts
        )

    def only(self, people: Iterable[int]) -> "Limit":
        """The same limit, lifted for everyone else."""
        kept = np.isin(np.arange(len(self.low)), list(people))
        return replace(self, low=self.low * kept, high=np.where(kept, self.high, np.inf))

    def amount(self, value: float) -> str:
        """Such as "3 tasks" or "7.5"."""
        return count(value, self.counted) if self.counted else number(value)


@dataclass(frozen=True, eq=False)
class Rules:
    """All that a plan for so many people must keep, but for its moves and the tasks left out."""

    people: int
    barred: tuple[BarredCells, ...] = ()
    groups: tuple[TaskGroups, ...] = ()
    limits: tuple[Limit, ...] = ()

    def without(self, *labels: str) -> "Rules":
        def kept(rules: tuple[Any, ...]) -> tuple[Any, ...]:
            return tuple(rule for rule in rules if rule.label not in labels)

        return Rules(self.people, kept(self.barred), kept(self.groups), kept(self.limits))


class Violations(NamedTuple):
    """An array for each rule, in the order of `Rules`, with a row for each plan.

    barred: whether each task is with someone who may not have it.
    groups: group × (people + 1) + person, once for each task or person too many. The rest is -1.
    limits: how far each person is outside the limit.
    """

    barred: list[Bools]
    groups: list[Ints]
    limits: list[Floats]


def violations(rules: Rules, owners: Ints, unfinished: bool = False) -> Violations:
    """What plans break. `owners` has a plan to a row; the row `rules.people` means left out.

    unfinished: the tasks without a person are still to be placed.
    """
    nobody, tasks = rules.people, np.arange(owners.shape[1])
    barred = [rule.cells[owners, tasks] for rule in rules.barred]
    if unfinished:
        barred = [found & (owners != nobody) for found in barred]
    groups = []
    for rule in rules.groups:
        group, task = rule.entries
        memberships = np.sort(owners[:, task] + group * (nobody + 1), axis=1)
        before, after = memberships[:, :-1], memberships[:, 1:]
        placed = after % (nobody + 1) != nobody
        if rule.together:
            broken = (before != after) & (group[:-1] == group[1:]) & (placed | (not unfinished))
        else:
            broken = (before == after) & placed
        groups.append(np.where(broken, before, -1))
    limits = [limit.excess(limit.sums(owners), unfinished) for limit in rules.limits]
    return Violations(barred, groups, limits)
