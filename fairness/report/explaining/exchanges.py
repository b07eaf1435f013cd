"""What every move or swap from a plan would do, and which rule it would break.

Tasks that belong together change hands as one bundle. An exchange touches only two people's sums,
so many thousands are judged at once, without building their plans.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from fairness.model.compiled import Limit, TaskGroups
from fairness.model.groups import bundles, shown_names
from fairness.model.plan import NOBODY, Plan, owners, task_work
from fairness.model.problem import Bools, Floats, Ints, measure_weights, shares
from fairness.model.rules import compile_rules
from fairness.model.text import WorkFormat
from fairness.model.today import holders
from fairness.report.measures import standings

AWAY, PIN, CANNOT_DO = "away", "pin", "cannot do"
# Differences below this share of the amounts compared are rounding.
_ROUNDING = 1e-9
_WORDS = {CANNOT_DO: "cannot do it", PIN: "may not have it"}


class Obstacle(NamedTuple):
    """A rule, and the words for it after a name, such as "would go over their max load"."""

    rule: str
    words: str


class Side(NamedTuple):
    """One of the two people in each of many exchanges, and the bundles that they get and give."""

    person: Ints
    gets: Ints
    gives: Ints

    def cell(self, cells: Floats, bundles: Ints) -> Floats:
        """The cells have a row for each person, or one for all."""
        return cells[self.person if len(cells) > 1 else 0, bundles]

    def change(self, cells: Floats) -> Floats:
        """In their sum of these cells."""
        return self.cell(cells, self.gets) - self.cell(cells, self.gives)


# An obstacle, and for which of many people's exchanges it arises.
Check = tuple[Obstacle, Callable[[Side], Bools]]


@dataclass(frozen=True)
class Outcomes:
    """An entry for each exchange. The figures are changes from the plan.

    obstacle: its place in `Alternatives.obstacles`, or -1. stops_giver: whom it is about.
    is_known: false if someone would get a task that has no workload for them.
    """

    taker: Side
    giver: Side
    obstacle: Ints
    stops_giver: Bools
    is_known: Bools
    unfairness: Floats
    total: Floats
    preference: Floats
    moves: Floats
    raises_peak: Bools


class Alternatives:
    """Bundles are numbered, and the number `nothing` is what comes back in a plain move.

    amounts: for the workload and then each measure, what each bundle adds for each person.
    barred: whether each person may not have each bundle, whatever else they have.
    """

    def __init__(self, plan: Plan, *, rotate: bool) -> None:
        self.format = WorkFormat.of(task_work(plan).tolist(), plan.problem.unit)
        problem, self.plan = plan.problem, plan
        first, self.bundle = np.unique(bundles(problem), return_inverse=True)
        self.nothing, self.owner, self.share = len(first), owners(plan)[first], shares(problem)
        self.placed = np.flatnonzero(self.owner != NOBODY)
        self.standings = standings(plan)
        sizes = (np.nan_to_num(problem.workload), *(m.amounts for m in problem.measures))
        self.amounts = [self._bundled(cells) for cells in sizes]
        self._weights = [1.0, *measure_weights(problem).tolist()]
        self._unknown = self._bundled(np.isnan(problem.workload)) > 0
        self._scores = self._bundled(problem.preferences)
        held, everyone = holders(problem), np.arange(len(problem.people))[:, None]
        self._moves = self._bundled((held >= 0) & (held != everyone))
        names = shown_names(problem)
        labels = np.unique([names[problem.tasks[j]] for j in first], return_inverse=True)[1]
        # Copies of one task for several people are the same task, so swapping them changes nothing.
        is_single = np.bincount(self.bundle) == 1
        self._label = np.where(is_single, labels, -1 - np.arange(len(first)))

        rules = compile_rules(problem, rotate=rotate)
        is_away = np.broadcast_to((self.share == 0)[:, None], problem.workload.shape)
        barred = {Obstacle(AWAY, "is away"): self._bundled(is_away) > 0}
        for rule in rules.barred:
            obstacle = Obstacle(rule.label, rule.obstacle or _WORDS.get(rule.label, _WORDS[PIN]))
            barred[obstacle] = self._bundled(rule.cells[:-1]) > 0
        for limit in rules.limits:
            # A cap of no nights bars each night, whatever else is moved to make room.
            is_too_large = self._bundled(limit.cells) > limit.most.clip(0)[:, None]
            if is_too_large.any():
                obstacle = Obstacle(limit.label, f"would go over their {limit.label}")
                barred[obstacle] = barred.get(obstacle, False) | is_too_large
        self.barred: Bools = np.logical_or.reduce(list(barred.values()))
        self._checks: list[Check] = [(why, partial(_is_barred, c)) for why, c in barred.items()]
        self._bars = len(self._checks)
        self._checks += [self._group_check(rule) for rule in rules.groups if not rule.together]
        self._checks += [check for limit in rules.limits for check in self._limit_checks(limit)]
        self.obstacles = [obstacle for obstacle, _ in self._checks]

    def tasks_in(self, bundle: int) -> list[str]:
        return [self.plan.problem.tasks[j] for j in np.flatnonzero(self.bundle == bundle)]

    def of_bundle(self, bundle: int) -> Outcomes:
        """Its move to each other person, in their order, and then each swap."""
        others = np.delete(np.arange(len(self.share)), self.owner[bundle])
        one = np.array([bundle])
        return self._judged(self._moves_of(one, others), self._swaps_of(one))

    def of_person(self, person: int, *, swaps: bool) -> Outcomes:
        """Each move from them or to them and, if wanted, each swap."""
        own = np.flatnonzero(self.owner == person)
        others = np.flatnonzero((self.share > 0) & (np.arange(len(self.share)) != person))
        theirs = self.placed[self.owner[self.placed] != person]
        moves = self._moves_of(own, others), self._moves_of(theirs, np.array([person]))
        return self._judged(*moves, self._swaps_of(own if swaps else own[:0]))

    def _moves_of(self, given: Ints, takers: Ints) -> Ints:
        pairs = given.repeat(len(takers)), np.tile(takers, len(given))
        return np.array([*pairs, np.full(len(pairs[0]), self.nothing)])

    def _swaps_of(self, own: Ints) -> Ints:
        given, back = own.repeat(len(self.placed)), np.tile(self.placed, len(own))
        differ = (self.owner[given] != self.owner[back]) & (self._label[given] != self._label[back])
        return np.array([given, self.owner[back], back])[:, differ]

    def _judged(self, *parts: Ints) -> Outcomes:
        """Each part has three rows: the bundle that is given, its taker, and what comes back."""
        given, takers, back = np.hstack(parts)
        sides = taker, giver = Side(takers, given, back), Side(self.owner[given], back, given)
        obstacle, stops_giver = np.full(len(given), -1), np.zeros(len(given), bool)
        # What bars a task outright is named first, for either person: no other change can cure it.
        for places in (range(self._bars), range(self._bars, len(self._checks))):
            for side, place in product(sides, places):
                is_first = (obstacle < 0) & self._checks[place][1](side)
                obstacle[is_first], stops_giver[is_first] = place, side is giver
        is_known = ~(_is_barred(self._unknown, taker) | _is_barred(self._unknown, giver))

        def net(cells: Floats) -> Floats:
            size = np.abs(taker.cell(cells, given)) + np.abs(giver.cell(cells, back))
            return _tidy(taker.change(cells) + giver.change(cells), size)

        work, share = self.standings[0], np.where(self.share > 0, self.share, 1)
        loads = (
            ((work.has + work.carried)[s.person] + s.change(self.amounts[0])) / share[s.person]
            for s in sides
        )
        return Outcomes(
            taker,
            giver,
            obstacle,
            stops_giver,
            is_known & (self.share[takers] > 0),
            self._unfairness(taker, giver, share),
            net(self.amounts[0]),
            net(self._scores),
            net(self._moves),
            np.maximum(*loads) > self.plan.peak * (1 + _ROUNDING),
        )

    def _unfairness(self, taker: Side, giver: Side, share: Floats) -> Floats:
        """With g = amount − fair share, unfairness is Σ g² / share; and the mean may shift."""
        change, scale = np.zeros(len(taker.person)), np.zeros(len(taker.person))
        for weight, standing, cells in zip(
            self._weights, self.standings, self.amounts, strict=True
        ):
            gaps, added = standing.has + standing.carried - standing.fair, np.zeros(len(change))
            for side in (taker, giver):
                step, gap = side.change(cells), gaps[side.person]
                change += weight * step * (2 * gap + step) / share[side.person]
                scale += weight * (gap**2 + step**2 + standing.typical**2) / share[side.person]
                added += step
            change -= weight * added**2 / self.share.sum()
        return _tidy(change, scale)

    def _bundled(self, cells: Any) -> Floats:
        """Sums over each bundle's tasks, and a last column of zeros for `nothing`."""
        cells, order = np.atleast_2d(np.asarray(cells, float)), self.bundle.argsort(kind="stable")
        starts = self.bundle[order].searchsorted(np.arange(self.nothing))
        return np.pad(np.add.reduceat(cells[:, order], starts, axis=1), ((0, 0), (0, 1)))

    def _group_check(self, rule: TaskGroups) -> Check:
        from scipy.sparse import csr_array  # slow to load, and needed only here

        (group, task), width = rule.entries, self.nothing + 1
        members = csr_array(
            (np.ones(len(task)), (group, self.bundle[task])), (len(rule.members), width)
        )
        shared = (members.T @ members).tocsr()  # how many groups two bundles have in common
        held = np.ones(len(self.placed)), (self.owner[self.placed], self.placed)
        clashes = (csr_array(held, (len(self.share), width)) @ shared).toarray()

        def check(side: Side) -> Bools:
            found = clashes[side.person, side.gets]
            if len(some := np.flatnonzero(found)):
                found[some] -= shared[side.gets[some], side.gives[some]]
            return found > 0

        return Obstacle(rule.label, rule.obstacle), check

    def _limit_checks(self, limit: Limit) -> Iterator[Check]:
        owner, cells = owners(self.plan), self._bundled(limit.weight)
        (sums,) = limit.sums(np.where(owner == NOBODY, len(self.share), owner)[None])
        least, most = limit.bounds(sums.sum())

        def check(sign: int, room: Floats, side: Side) -> Bools:
            return sign * side.change(cells) > room[side.person].clip(0)

        for sign, room, verb in ((1, most - sums, "go over"), (-1, sums - least, "fall under")):
            words = f"would {verb} their {limit.label}"
            words = words if limit.even is None else "would upset the even counts"
            yield Obstacle(limit.label, words), partial(check, sign, room)


def _is_barred(cells: Bools, side: Side) -> Bools:
    return cells[side.person, side.gets]


def _tidy(changes: Floats, scale: Any) -> Floats:
    return np.where(np.abs(changes) > _ROUNDING * scale, changes, 0.0)
