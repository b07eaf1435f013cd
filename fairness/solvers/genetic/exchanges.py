"""What exchanging two tasks would do to a plan with several tasks each, without rescoring it."""

from typing import Any

import numpy as np

from fairness.model.plan import mean_of, sums
from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.genetic.polish import Effects, growth
from fairness.solvers.scoring import task_weight


class Exchanges:
    """Everyone holds one empty task, after the real ones. An exchange for it is a handover.

    The tasks that are left out are held by a dummy person, with no load and no limits.
    """

    def __init__(self, model: Model) -> None:
        self._model, self._rows = model, len(model.cells)

        def with_empty_tasks(table: Any) -> Any:
            return np.concatenate([table, np.zeros_like(table, shape=(len(table), self._rows))], 1)

        self._work, self._barred, self._groups, self._ranks = map(
            with_empty_tasks,
            (model.finite_cells, ~model.usable, model.groups, model.ranks),
        )
        self._weights = [
            with_empty_tasks(np.pad(limit.weight, ((0, 1), (0, 0)))) for limit in model.limits
        ]
        self._capped = [with_empty_tasks(cap.cells) for cap in model.caps]
        self._size = np.append(model.size, np.zeros(self._rows, dtype=np.intp))
        self._share = np.append(model.share, 0)
        self._scale, self._room = np.append(1 / model.share, 0), np.append(model.room, np.inf)
        self._least, self._most = np.append(model.least, 0), np.append(model.most, np.inf)

    def effects(self, owners: Ints, one: Ints, other: Ints, weighed: bool) -> Effects:
        """For each plan, and each pair of tasks `one` and `other`."""
        model, (plans, width) = self._model, (len(owners), self._work.shape[1])
        holders = np.hstack([owners, np.tile(np.arange(self._rows), (plans, 1))])
        giver, taker = holders[:, one], holders[:, other]
        # Places in tables of people × tasks, and of plans × people.
        old = [giver * width + one, taker * width + other]
        new = [giver * width + other, taker * width + one]
        places = [who + (model.people + 1) * np.arange(plans)[:, None] for who in (giver, taker)]

        def changes(table: Any) -> list[Floats]:
            return [table.take(to) - table.take(was) for was, to in zip(old, new, strict=True)]

        assigned, counts = model.room_limit.sums(owners), model.count_limit.sums(owners)
        loads = model.loads(assigned)
        parts: list[Any] = [loads - mean_of(loads, model.share)[:, None], assigned, counts]
        gaps, assigned, counts = (np.hstack([part, np.zeros((plans, 1))]) for part in parts)
        added, before = changes(self._work), (gaps.take(places[0]), gaps.take(places[1]))
        after = (
            before[0] + added[0] * self._scale.take(giver),
            before[1] + added[1] * self._scale.take(taker),
        )

        barred = (giver == taker) | self._barred.take(new[0]) | self._barred.take(new[1])
        breaches: Floats = np.where(barred, np.inf, 0.0)
        gained = self._size[other] - self._size[one]
        for place, work, tasks in zip(places, added, (gained, -gained), strict=True):
            if model.room_binds:
                breaches += growth((assigned - self._room).take(place), work) / model.typical
            if model.counts_bind:
                breaches += growth((counts - self._most).take(place), tasks)
                breaches += growth((self._least - counts).take(place), -tasks)
        for limit, weights in zip(model.limits, self._weights, strict=True):
            held = limit.sums(owners)
            above, below = (
                np.pad(part, ((0, 0), (0, 1))) for part in (held - limit.most, limit.least - held)
            )
            for place, change in zip(places, changes(weights), strict=True):
                further = growth(above.take(place), change) + growth(below.take(place), -change)
                breaches += further / task_weight(model, limit)
        for cap, cells in zip(model.caps, self._capped, strict=True):
            over = cap.sums(owners)[:, None] - cap.most
            breaches += growth(over, np.add(*changes(cells))) / cap.unit
        if len(model.groups):
            breaches += self._clashes(owners, one, other, giver, taker)
        if model.partial:
            breaches += self._left_out(owners, one, other, giver, taker)
        shares = None if model.equal_shares else (self._share[giver], self._share[taker])
        total = added[0] + added[1] if weighed else None
        measures = self._in_measures(owners, one, other, giver, taker)
        return Effects(before, after, shares, total, measures, breaches)

    def _in_measures(
        self, owners: Ints, one: Ints, other: Ints, giver: Ints, taker: Ints
    ) -> Floats | None:
        """The change in the measures' unfairness."""
        if not (measures := self._model.measures):
            return None
        amounts, plans = np.pad(measures.scaled, ((0, 0), (0, self._rows))), np.arange(len(owners))
        gains = amounts[:, other] - amounts[:, one]
        change = np.square(gains).sum(axis=0) * (
            measures.curvature[giver] + measures.curvature[taker]
        )
        for gaps, gain in zip(measures.gaps(owners), gains, strict=True):
            change += 2 * gain * (gaps[plans[:, None], giver] - gaps[plans[:, None], taker])
        return change

    def _clashes(self, owners: Ints, one: Ints, other: Ints, giver: Ints, taker: Ints) -> Floats:
        """The change in the number of tasks that share a person with another of their group."""
        model, plans = self._model, np.arange(len(owners))[:, None]
        group, task = np.nonzero(model.groups)
        starts, size = plans * len(model.groups), len(owners) * len(model.groups) * self._rows
        seats = np.bincount(((starts + group) * self._rows + owners[:, task]).ravel(), None, size)
        seats.reshape(-1, self._rows)[:, model.people :] = 0
        change = np.zeros(giver.size)
        for going, staying, source, target in (
            (one, other, giver, taker),
            (other, one, taker, giver),
        ):
            group, pair = np.nonzero(self._groups[:, going] & ~self._groups[:, staying])
            row = (starts + group) * self._rows
            joins, leaves = seats[row + target[:, pair]] > 0, seats[row + source[:, pair]] > 1
            change += sums(
                (plans * len(one) + pair).ravel(), (1.0 * joins - leaves).ravel(), giver.size
            )
        return change.reshape(giver.shape)

    def _left_out(self, owners: Ints, one: Ints, other: Ints, giver: Ints, taker: Ints) -> Floats:
        """The change in the number of tasks left out beyond each rank's allowance."""
        model = self._model
        over = model.left(owners) - model.most_left
        out = 1.0 * (taker == model.people) - (giver == model.people)
        # Each exchange touches few ranks, however many there are.
        shift = self._ranks[:, one] - self._ranks[:, other]
        rank, pair = np.nonzero(shift)
        change = growth(over[:, rank], out[:, pair] * shift[rank, pair])
        places = len(one) * np.arange(len(owners))[:, None] + pair
        return sums(places.ravel(), change.ravel(), giver.size).reshape(giver.shape)
