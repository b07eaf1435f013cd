"""Tabu search: two people trade bundles of up to two tasks, scored in bulk with numpy.

Every step makes the best trade that does not undo a recent one. An empty bundle makes a move a
kind of trade. Two-task bundles matter where people hold few tasks: there they find exactly even
plans some ten times sooner. Limits may be broken on the way, for a penalty that grows for as long
as they stay broken; only plans within them are offered.
"""

import math
from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fairness.model.plan import mean_of, sums
from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.clock import Clock
from fairness.solvers.general.measure_costs import measure_costs
from fairness.solvers.general.penalties import LimitPenalty, cap_penalties, next_price
from fairness.solvers.general.trades import (
    Bundles,
    Target,
    TeamState,
    squared_gaps,
    sum_change,
    with_no_task,
)
from fairness.solvers.search import Search

# Trades scored in one step: all of them up to the first number, else about the second.
ALL_TRADES, SOME_TRADES = 22_000, 8_000
# Roughly the seconds that a step takes, for planning how many steps to allow.
STEP_SECONDS = 3e-4
# A barred cell's workload. It is finite, so that sums of barred cells never give NaN.
BARRED = 1e60
# Two-task bundles are used while there are about this many at most.
MOST_PAIRS = 350
# Task lists are noted for recombination in teams with so many tasks at most, and only so many.
MOST_TASKS_NOTED, MOST_NOTED = 400, 30_000
# How much more a person counts after each step at which they miss a fixed level.
URGENCY_GROWTH = 0.15
# The places of the prices on the total's cap, on room, on task counts and on conflicts.
CAP, ROOM, COUNTS, CONFLICTS = range(4)


class TabuSearch:
    """A sequence of trades. It keeps its place between calls to `run`."""

    def __init__(self, search: Search, owner: Ints, rng: np.random.Generator) -> None:
        model = self._model = search.model
        self._search, self._rng = search, rng
        self._step = 0
        # Each task list that someone has held, in order of first sight.
        self.held: dict[tuple[int, bytes], None] = {}
        self._prices = [1.0] * 4
        self._limits = [LimitPenalty(model, limit) for limit in model.limits]
        self._caps, self._measures = cap_penalties(search), measure_costs(search)
        self._people = np.arange(len(model.cells))
        self._singles = np.append(np.arange(model.tasks), np.full(len(model.cells), model.tasks))
        self._share = self._every_row(model.share, 1)
        self._room = self._every_row(model.room, np.inf)
        self._size = np.append(model.size, 0)
        self._conflicts = (
            np.pad(model.conflicts, (0, 1)).view(np.int8) if len(model.groups) else None
        )
        # The dummy person who holds left-out tasks only swaps tasks of equal rank. Two bundles
        # have the same ranks if their keys are equal.
        keys = np.random.default_rng(0).integers(2**40, size=len(model.ranks))
        self._key = np.append((keys * (model.most_left < np.inf)) @ model.ranks, 0)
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
        self._bar = BARRED * self._share * (1 + self._people)
        self._work = with_no_task(np.where(model.usable, model.cells, self._bar[:, None]))
        self._work[owner, np.arange(model.tasks)] = self._bar[owner]
        self._expiring: dict[int, list[tuple[int, int]]] = defaultdict(list)
        if self._conflicts is not None:
            # For each person and task, how many of their tasks conflict with it.
            self._clashes = np.zeros(self._work.shape, dtype=np.int16)
            for person in range(model.people):
                self._clashes[person] = self._conflicts[:-1][owner == person].sum(axis=0)

    def _every_row(self, each: NDArray[Any], nobody: float = 0) -> NDArray[Any]:
        return np.append(each, nobody) if self._model.partial else each

    def run(self, target: Target, seconds: float, clock: Clock) -> float:
        """Search for `seconds` of planned work, or until the target is met. Returns the work."""
        model, search, people = self._model, self._search, self._model.people
        extras = len(self._caps) + len(self._limits) + (self._conflicts is not None)
        extras += self._measures is not None
        pace = STEP_SECONDS * (1 + model.tasks / 1_000) * (1 + 0.4 * extras)
        rates = self._every_row(np.broadcast_to(target.rates, people))
        if model.move_range[1]:
            self._caps[0].rate = target.move_price
        urgency = np.ones(len(self._people))
        baseline = 0.02 if target.ideal is None else 0.5  # attention to people who seem well placed
        for step in range(int(seconds / pace) + 1):
            if step % 8 == 0 and clock.out():
                break
            assigned = sums(self._owner, self._held[:-1], len(self._people))
            counts = np.bincount(self._owner, model.size, len(self._people)).astype(np.intp)
            loads, total = model.loads(assigned[:people]), float(assigned.sum())
            spread = loads - mean_of(loads, model.share)
            gaps = self._every_row(spread if target.level is None else loads - target.level)
            squares = squared_gaps(gaps.copy(), target)
            least, most = model.count_limits(counts[:people].sum())
            limits = self._every_row(least), self._every_row(most, len(model.column))
            crowded, miscounted = assigned > self._room, (counts < limits[0]) | (counts > limits[1])
            clashing = self._clashing()
            broken = [total > search.objective.cap, crowded.any(), miscounted.any(), clashing.any()]
            troubled = crowded.astype(float) + miscounted + clashing
            for limit in self._limits:
                troubled += limit.update(self._owner)[: len(troubled)]
            in_measures, measure_need = 0.0, np.zeros(len(troubled))
            if self._measures:
                measure_need = self._measures.update(self._owner)[: len(troubled)]
                in_measures = self._measures.unfairness
            if valid := not (broken[CAP] or troubled.any()):
                search.offer_if_promising(self._owner, loads, spread, total, in_measures)
            for cap in self._caps:
                cap.update(self._owner)
            missing = squares > 1e-18 * model.typical**2
            met = target.above and not missing.any() and all(cap.excess <= 0 for cap in self._caps)
            met = (
                met and in_measures <= search.measure_bound * (1 + 1e-9) + 1e-18 * model.typical**2
            )
            if valid and (met or search.satisfied):
                break
            if target.level is not None:
                urgency += URGENCY_GROWTH * (missing + (1 - urgency) / 4)
            self._prices = list(map(next_price, self._prices, map(bool, broken)))
            need = urgency * squares
            if target.ideal is not None:
                need = np.square(gaps - self._every_row(target.ideal))
            need += measure_need
            need += (baseline / people + troubled) * (need.sum() + 1e-30)
            need[people:] = need.mean()
            now = TeamState(target, rates, gaps, squares, urgency, assigned, counts, limits)
            self._trade(now, need)
        clock.spend((step + 1) * pace)
        return (step + 1) * pace

    def _clashing(self) -> Bools:
        """Who holds two tasks of one group."""
        clashing = np.zeros(len(self._people), dtype=bool)
        if self._conflicts is not None:
            in_conflict = self._clashes[self._owner, np.arange(len(self._owner))] > 0
            clashing[self._owner[in_conflict]] = True
        return clashing

    def _bundles(self) -> Bundles:
        owner, tasks = self._owner, self._model.tasks
        first, second, holder = self._singles, self._nothing, np.append(owner, self._people)
        if self._upper is not None:
            small = owner.astype(np.int16)
            one, two = np.divmod(np.flatnonzero((small[:, None] == small) & self._upper), tasks)
            first, second = np.append(first, one), np.append(second, two)
            holder = np.append(holder, owner[one])
        size = self._size[first] + self._size[second]
        return Bundles(first, second, holder, self._held[first] + self._held[second], size)

    def _trade(self, now: TeamState, need: Floats) -> None:
        """Make the best trade. In a large team, only of bundles of the people most in need."""
        model, work = self._model, self._work
        self._step += 1
        for person, task in self._expiring.pop(self._step, ()):
            work[person, task] = model.cells[person, task]
        theirs = self._bundles()
        many = len(theirs.holder)
        whole = many * many <= ALL_TRADES
        if whole:
            mine = theirs.at(slice(None))
            gain = (work[:, theirs.first] + work[:, theirs.second])[theirs.holder]
        else:
            turn = (self._rng.exponential(size=len(need)) / need)[theirs.holder]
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
        if now.target.level is None:
            rise = gain + their_gain
            score -= rise * rise / model.full_timers
        if (cap := self._search.objective.cap) < math.inf:
            excess = gain + their_gain + (now.assigned.sum() - cap)
            score += self._prices[CAP] * model.typical * np.maximum(excess, 0, out=excess)
        has_rules = self._caps or self._limits or self._conflicts is not None or model.partial
        if has_rules or self._measures:
            penalties = self._other_penalties(mine, theirs)
            idle &= np.abs(penalties) <= (1e-11 * model.typical**2 if self._measures else 0)
            idle |= (mine.holder == theirs.holder) | (gain + their_gain > 1e30)
            score += penalties
        score[idle] = np.inf
        row, column = divmod(int(score.argmin()), many)
        if score[row, column] < np.inf and gain[row, column] + their_gain[row, column] < 1e30:
            giver, taker = int(mine.holder[row, 0]), int(theirs.holder[column])
            self._hand_over((mine.first[row, 0], mine.second[row, 0]), giver, taker, now.target)
            self._hand_over((theirs.first[column], theirs.second[column]), taker, giver, now.target)
            if model.tasks <= MOST_TASKS_NOTED and len(self.held) < MOST_NOTED:
                for person in (giver, taker):
                    self.held[person, np.flatnonzero(self._owner == person).tobytes()] = None

    def _other_penalties(self, mine: Bundles, theirs: Bundles) -> Floats:
        """What each trade costs in measures, caps, limits and conflicts between tasks."""
        model, unit = self._model, self._model.typical**2
        penalties = np.zeros((len(mine.holder), len(theirs.holder)))
        if self._measures:
            penalties += self._measures.of_trades(mine, theirs)
        for cap in self._caps:
            if cap.matters:
                penalties += cap.of_changes(sum_change(cap.cells, mine, theirs))
        for limit in self._limits:
            penalties += limit.of_trades(mine, theirs)
        if (conflicts := self._conflicts) is not None:
            across = conflicts[mine.first[:, 0]] + conflicts[mine.second[:, 0]]
            across = across.take(theirs.first, axis=1) + across.take(theirs.second, axis=1)
            within = conflicts[mine.first, mine.second] + conflicts[theirs.first, theirs.second]
            people = (mine.holder < model.people).astype(np.int8) + (theirs.holder < model.people)
            penalties += (
                self._prices[CONFLICTS]
                * unit
                * (sum_change(self._clashes, mine, theirs) + people * (within - across))
            )
        if model.partial:
            ours, others = (
                self._key[side.first] + self._key[side.second] for side in (mine, theirs)
            )
            penalties[
                (ours != others) & ((mine.holder == model.people) | (theirs.holder == model.people))
            ] = np.inf
        return penalties

    def _score(self, now: TeamState, who: Ints, gain: Floats, more: Ints | None) -> Floats:
        """What it costs that `who` gain this much workload and this many more tasks."""
        model, unit = self._model, self._model.typical
        score = squared_gaps(gain / self._share[who] + now.gaps[who], now.target)
        score -= now.squares[who]
        if not model.equal_shares:
            score *= self._share[who]
        if now.target.level is not None:
            score *= now.urgency[who]
        if now.rates.any():
            score += gain * now.rates[who]
        if model.room_binds:
            over = (now.assigned - self._room)[who]
            score += self._prices[ROOM] * unit * (np.maximum(over + gain, 0) - np.maximum(over, 0))
        if more is not None:
            (least, most), reach = now.limits, 2 * self._size.max()
            counts = now.counts[:, None] + np.arange(-reach, reach + 1)
            off = np.maximum(counts - most[:, None], least[:, None] - counts).clip(0)
            penalties = self._prices[COUNTS] * unit * unit * (off - off[:, reach, None])
            score += penalties.take((2 * reach + 1) * who + reach + more)
        return score

    def _hand_over(self, tasks: tuple[int, int], giver: int, taker: int, target: Target) -> None:
        for task in tasks:
            if task < self._model.tasks:
                self._owner[task], self._held[task] = taker, self._work[taker, task]
                self._work[taker, task] = self._bar[taker]
                tenure = int(self._rng.integers(2, target.memory))
                self._expiring[self._step + tenure].append((giver, task))
                if self._conflicts is not None:
                    self._clashes[giver] -= self._conflicts[task]
                    self._clashes[taker] += self._conflicts[task]
                    self._clashes[self._model.people :] = 0
