"""Tabu search: two people trade bundles of up to two tasks, scored in bulk with numpy.

Every step makes the best trade that does not undo a recent one. An empty bundle makes a move a
kind of trade. Two-task bundles matter where people hold few tasks: there they find exactly even
plans some ten times sooner. Limits may be broken on the way, for a fine that grows for as long as
they stay broken; only plans within them are offered.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fairness.model.plan import sums
from fairness.model.problem import Floats, Ints
from fairness.solvers.clock import Clock
from fairness.solvers.search import Search

# Trades scored in one step: all of them up to the first number, else about the second.
ALL_TRADES, SOME_TRADES = 22_000, 8_000
# Roughly the seconds that a step takes, for planning how many steps to allow.
STEP_SECONDS = 3e-4
# A barred cell's workload. It is finite, so that sums of barred cells never give NaN.
BARRED = 1e60
# Two-task bundles are used while there are about this many at most.
MOST_PAIRS = 350
MOST_TASKS_NOTED, MOST_NOTED = 400, 30_000
# The factor by which a fine rises or falls at each step, and the step in a person's urgency.
FINE_GROWTH, URGENCY_GROWTH = 1.15, 0.15


@dataclass(frozen=True)
class Pull:
    """The walk minimises Σ (load − level)² + Σ rate × assigned workload.

    level: one, or one each; None for the mean load, wherever that goes. With a fixed level,
        people who keep missing it count for more and more, which breaks deadlocks.
    below, above: how much a gap on each side of the level counts.
    ideal: each load's expected gap, if not 0. The walk looks hardest at those furthest from it.
    memory: a task may not return to a person for up to this many steps.
    """

    level: Floats | float | None
    rates: Floats | float = 0.0
    below: float = 1.0
    above: float = 1.0
    ideal: Floats | None = None
    memory: int = 7


class _Bundles(NamedTuple):
    """Each bundle's two tasks (one past the last task means none), holder, workload and size."""

    first: Ints
    second: Ints
    holder: Ints
    work: Floats
    size: Ints

    def at(self, places: Ints | slice) -> "_Bundles":
        return _Bundles._make(field[places, None] for field in self)


class Walk:
    """A walk through plans. It keeps its place between calls to `run`."""

    def __init__(self, search: Search, owner: Ints, rng: np.random.Generator) -> None:
        model = self._model = search.model
        self._search, self._rng = search, rng
        self._step = 0
        # Each task list that someone has held, in order of first sight; only for small teams.
        self.held: dict[tuple[int, bytes], None] = {}
        self._fines = np.ones(3)  # for the cap, max_load and task counts
        self._people = np.arange(model.people)
        self._singles = np.append(np.arange(model.tasks), np.full(model.people, model.tasks))
        self._nothing = np.full(len(self._singles), model.tasks)
        few = model.tasks**2 / model.people / 2 <= MOST_PAIRS and model.tasks <= 400
        self._upper = np.triu(np.ones((model.tasks,) * 2, dtype=bool), 1) if few else None
        self.restart(owner)

    @property
    def owner(self) -> Ints:
        return self._owner.copy()

    def restart(self, owner: Ints) -> None:
        model = self._model
        self._owner = owner.copy()
        self._held = np.append(model.task_work(owner), 0.0)
        # Cells that are barred, held or tabu. Rows differ, or a barred trade could cancel out.
        self._bar = BARRED * model.share * (1 + self._people)
        self._work = np.where(model.allowed, model.work, self._bar[:, None])
        self._work = np.hstack([self._work, np.zeros((model.people, 1))])
        self._work[owner, np.arange(model.tasks)] = self._bar[owner]
        self._expiring: dict[int, list[tuple[int, int]]] = defaultdict(list)

    def run(self, pull: Pull, seconds: float, clock: Clock) -> float:
        """Walk for about `seconds` of planned work, or until the pull is met. Returns the work."""
        model, aim = self._model, self._search.aim
        pace = STEP_SECONDS * (1 + model.tasks / 1_000)
        rates = np.broadcast_to(pull.rates, model.people)
        urgency = np.ones(model.people)
        glance = 0.02 if pull.ideal is None else 0.5  # attention to people who seem well placed
        for step in range(int(seconds / pace) + 1):
            if step % 8 == 0 and clock.out():
                break
            assigned = sums(self._owner, self._held[:-1], model.people)
            counts = np.bincount(self._owner, minlength=model.people)
            loads, total = model.loads(assigned), float(assigned.sum())
            spread = loads - loads.sum() / model.people
            gaps = spread if pull.level is None else loads - pull.level
            strain = _strain(gaps.copy(), pull)
            crowded = assigned > model.room
            miscounted = (counts > model.most) | (counts < model.least)
            broken = [total > aim.cap, bool(crowded.any()), bool(miscounted.any())]
            missing = strain > 1e-18 * model.typical**2
            if not any(broken):
                self._offer(loads, spread, total)
                if self._search.satisfied or (pull.above and not missing.any()):
                    break
            if pull.level is not None:
                urgency += URGENCY_GROWTH * (missing + (1 - urgency) / 4)
            self._fines *= np.where(broken, FINE_GROWTH, 1 / FINE_GROWTH)
            self._fines = np.minimum(np.maximum(self._fines, 1e-2), 1e9)
            need = urgency * strain if pull.ideal is None else np.square(gaps - pull.ideal)
            need += (glance / model.people + crowded + miscounted) * (need.sum() + 1e-30)
            self._trade(_Standing(pull, rates, gaps, strain, urgency, assigned, counts), need)
        return (step + 1) * pace

    def _offer(self, loads: Floats, spread: Floats, total: float) -> None:
        """Pass the plan on, if a quick look says that it may be the best."""
        aim, best = self._search.aim, self._search.best
        if aim.figure == "unfairness":
            value = float(spread @ spread) + aim.weight * total
        else:
            value = total if aim.figure == "total" else loads.max()
        if best is None or value < best.value + (best.noise if total < best.total else -best.noise):
            self._search.offer(self._owner)

    def _bundles(self) -> _Bundles:
        owner, tasks = self._owner, self._model.tasks
        first, second, holder = self._singles, self._nothing, np.append(owner, self._people)
        if self._upper is not None:
            small = owner.astype(np.int16)
            one, two = np.divmod(np.flatnonzero((small[:, None] == small) & self._upper), tasks)
            first, second = np.append(first, one), np.append(second, two)
            holder = np.append(holder, owner[one])
        size = (first < tasks).astype(np.intp) + (second < tasks)
        return _Bundles(first, second, holder, self._held[first] + self._held[second], size)

    def _trade(self, now: "_Standing", need: Floats) -> None:
        """Make the best trade. In a large team, only of bundles of the people most in need."""
        model, work = self._model, self._work
        self._step += 1
        for person, task in self._expiring.pop(self._step, ()):
            work[person, task] = model.work[person, task]
        theirs = self._bundles()
        many = len(theirs.holder)
        whole = many * many <= ALL_TRADES
        if whole:
            mine = theirs.at(slice(None))
            gain = (work[:, theirs.first] + work[:, theirs.second])[theirs.holder]
        else:
            turn = (self._rng.exponential(size=model.people) / need)[theirs.holder]
            turn *= 1 + self._rng.random(many) * np.minimum(theirs.size, 1)
            some = max(4, SOME_TRADES // many)
            mine = theirs.at(turn.argpartition(some)[:some])
            rows = work[mine.holder[:, 0]]
            gain = rows.take(theirs.first, axis=1) + rows.take(theirs.second, axis=1)
        gain -= mine.work
        more = theirs.size - mine.size if model.counts_bind else None
        score = self._score(now, mine.holder, gain, more)
        if whole:
            score, their_gain = score + score.T, gain.T
        else:
            columns = work[:, mine.first[:, 0]] + work[:, mine.second[:, 0]]
            their_gain = columns.T.take(theirs.holder, axis=1) - theirs.work
            score += self._score(now, theirs.holder, their_gain, None if more is None else -more)
        idle = score == 0
        if now.pull.level is None:
            rise = gain / model.share[mine.holder] + their_gain / model.share[theirs.holder]
            score -= rise * rise / model.people
        if (cap := self._search.aim.cap) < math.inf:
            excess = gain + their_gain + (now.assigned.sum() - cap)
            score += self._fines[0] * model.typical * np.maximum(excess, 0, out=excess)
        score[idle] = np.inf
        row, column = divmod(int(score.argmin()), many)
        if score[row, column] < np.inf and gain[row, column] + their_gain[row, column] < 1e30:
            giver, taker = int(mine.holder[row, 0]), int(theirs.holder[column])
            self._hand_over((mine.first[row, 0], mine.second[row, 0]), giver, taker, now.pull)
            self._hand_over((theirs.first[column], theirs.second[column]), taker, giver, now.pull)
            if model.tasks <= MOST_TASKS_NOTED and len(self.held) < MOST_NOTED:
                for person in (giver, taker):
                    self.held[person, np.flatnonzero(self._owner == person).tobytes()] = None

    def _score(self, now: "_Standing", who: Ints, gain: Floats, more: Ints | None) -> Floats:
        """What it costs that `who` gain this much workload and this many more tasks."""
        model, unit = self._model, self._model.typical
        score = _strain(gain / model.share[who] + now.gaps[who], now.pull)
        score -= now.strain[who]
        if now.pull.level is not None:
            score *= now.urgency[who]
        if now.rates.any():
            score += gain * now.rates[who]
        if model.room_binds:
            over = (now.assigned - model.room)[who]
            score += self._fines[1] * unit * (np.maximum(over + gain, 0) - np.maximum(over, 0))
        if more is not None:
            counts = now.counts[:, None] + np.arange(-2, 3)
            off = np.maximum(counts - model.most[:, None], model.least[:, None] - counts).clip(0)
            fines = self._fines[2] * unit * unit * (off - off[:, 2:3])
            score += fines.take(5 * who + 2 + more)
        return score

    def _hand_over(self, tasks: tuple[int, int], giver: int, taker: int, pull: Pull) -> None:
        for task in tasks:
            if task < self._model.tasks:
                self._owner[task], self._held[task] = taker, self._work[taker, task]
                self._work[taker, task] = self._bar[taker]
                tenure = int(self._rng.integers(2, pull.memory))
                self._expiring[self._step + tenure].append((giver, task))


class _Standing(NamedTuple):
    """Where each person stands before a trade."""

    pull: Pull
    rates: Floats
    gaps: Floats
    strain: Floats
    urgency: Floats
    assigned: Floats
    counts: Ints


def _strain(gaps: Floats, pull: Pull) -> Floats:
    """The weighted squares of `gaps`, which it overwrites."""
    if pull.below != 1:
        np.maximum(gaps, -pull.below * gaps, out=gaps)
    gaps *= gaps if pull.above else 0
    return gaps
