"""Where groups overlap, two people swap whole chains of conflicting tasks (Kempe chains).

In a full day of appointments no single task can move: whoever takes it must give up those that it
overlaps, and then take those that they overlap, and so on. Swapping such a chain keeps every group.
This is a tabu search over swaps of one chain or two. The other rules may be broken on the way, for
a penalty; only plans that keep them are offered.
"""

import math

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from fairness.model.plan import mean_of, sums
from fairness.model.problem import Floats, Ints
from fairness.solvers.clock import Clock
from fairness.solvers.general.measure_costs import measure_costs
from fairness.solvers.general.penalties import CapPenalty, LimitPenalty, cap_penalties
from fairness.solvers.general.trades import Target, squared_gaps
from fairness.solvers.search import Search

# Chains are used where conflicts block more than this share of the ways to hand over one task.
TIGHT = 0.5
# One step looks at so many people that their tasks × their number is about this at most.
MOST_CELLS = 2_500
# In a random order, each chain is tried together with the next so many of the same two people.
PARTNERS = 8
# At each step, the factors for the penalty on a barred cell that is held, and on every one.
BARRED_GROWTH, BARRED_DECAY = 1.1, 0.999
# Roughly the seconds for a step, and for each of its cells.
STEP_SECONDS, CELL_SECONDS = 5e-4, 3e-7


def needs_chains(search: Search) -> bool:
    """Whether the best plan is so tightly packed that few tasks can move by themselves."""
    model = search.model
    if not (search.best and len(model.groups)) or model.partial:
        return False
    if search.objective.as_first_released:
        return False
    owner = search.best.owner
    blocked = np.array([model.conflicts[owner == i].any(axis=0) for i in range(model.people)])
    return bool(blocked[model.allowed].sum() > TIGHT * (model.allowed.sum() - model.tasks))


class _Swaps:
    """The swaps of one chain, or of two, among some people.

    who: the two people of each swap, in two rows.
    """

    def __init__(
        self, owner: Ints, people: Ints, conflicts: csr_array, rng: np.random.Generator
    ) -> None:
        # One entry for each way to hand one of these people's tasks to another of them.
        self.task, self.taker, self._chain = _chains(owner, people, conflicts)
        self.giver, rows = owner[self.task], people.max() + 1
        self._count = count = int(self._chain.max(initial=-1)) + 1
        pair = np.zeros(count, dtype=np.intp)
        low, high = np.sort([self.giver, self.taker], axis=0)
        pair[self._chain] = low * rows + high
        order = np.lexsort((rng.random(count), pair))
        # The chain `count` is empty, and stands for none.
        first, second = [order], [np.full(count, count)]
        for gap in range(1, PARTNERS + 1):
            same = np.flatnonzero(pair[order[gap:]] == pair[order[:-gap]])
            first.append(order[same])
            second.append(order[same + gap])
        self._first, self._second = np.concatenate(first), np.concatenate(second)
        self.who = np.array(np.divmod(pair[self._first], rows))
        sides = np.append(self.taker == high, self.giver == high)
        self._slots = np.tile(self._chain, 2) + (count + 1) * sides

    def total(self, each: Floats) -> Floats:
        """For each swap, the sum of a value that each of its handovers has."""
        by_chain = sums(self._chain, each, self._count + 1)
        return by_chain[self._first] + by_chain[self._second]

    def change(self, cells: Floats) -> Floats:
        """How each swap changes the sum over the chosen cells."""
        return self.total(cells[self.taker, self.task] - cells[self.giver, self.task])

    def gains(self, cells: Floats) -> Floats:
        """The same, for each of its two people."""
        each = np.append(cells[self.taker, self.task], -cells[self.giver, self.task])
        by_chain = sums(self._slots, each, 2 * self._count + 2).reshape(2, -1)
        return by_chain.take(self._first, axis=1) + by_chain.take(self._second, axis=1)

    def handovers(self, swap: int) -> tuple[Ints, Ints, Ints]:
        """One swap's tasks, with their givers and takers."""
        moving = (self._chain == self._first[swap]) | (self._chain == self._second[swap])
        return self.task[moving], self.giver[moving], self.taker[moving]


def _chains(owner: Ints, people: Ints, conflicts: csr_array) -> tuple[Ints, Ints, Ints]:
    """Every way to hand one of these people's tasks to another: the task, taker and chain."""
    tasks = np.flatnonzero(np.isin(owner, people, kind="table"))
    holder, size = people.searchsorted(owner[tasks]), len(tasks) * len(people)
    place = np.full(len(owner), -1)
    place[tasks] = np.arange(len(tasks))
    theirs = conflicts if len(tasks) == len(owner) else conflicts[tasks]
    one, other = np.arange(len(tasks)).repeat(np.diff(theirs.indptr)), place[theirs.indices]
    one, other = one[other >= 0], other[other >= 0]
    # If one of two conflicting tasks goes to the other's holder, that one must go back.
    links = one * len(people) + holder[other], other * len(people) + holder[one]
    graph = csr_array((np.ones(len(one)), links), shape=(size, size))
    chain = connected_components(graph, directed=False)[1]
    task, taker = np.divmod(np.arange(size), len(people))
    real = taker != holder[task]
    return tasks[task[real]], people[taker[real]], np.unique(chain[real], return_inverse=True)[1]


class ChainSearch:
    """A sequence of chain swaps. It keeps its place between calls to `run`."""

    def __init__(self, search: Search, owner: Ints, rng: np.random.Generator) -> None:
        model = self._model = search.model
        self._search, self._rng, self._step = search, rng, 0
        self._conflicts = csr_array(np.triu(model.conflicts))
        # In a barred cell, a task counts as what it usually takes, and has a penalty of its own.
        usual = model.finite_work.sum(axis=0) / np.maximum(model.allowed.sum(axis=0), 1)
        self._work = np.where(model.allowed, model.work, usual)
        self._barred = (~model.allowed).astype(float)
        # A factor on all those penalties, which is multiplied in only now and then, to save time.
        self._barred_price = 1.0
        self._limits = [LimitPenalty(model, limit) for limit in model.rules.limits]
        self._caps, self._measures = cap_penalties(search), measure_costs(search)
        if search.objective.cap < math.inf:
            total = CapPenalty(model, self._work, lambda: search.objective.cap, model.typical)
            self._caps.append(total)
        self._tabu_until = np.zeros(model.cells.shape, dtype=np.intp)
        self.restart(owner)

    def restart(self, owner: Ints) -> None:
        self.owner = owner.copy()

    def run(self, target: Target, seconds: float, clock: Clock) -> float:
        """Search for `seconds` of planned work. Returns the work."""
        model, start = self._model, clock.spent
        team = int(np.clip(math.sqrt(MOST_CELLS * model.people / model.tasks), 2, model.people))
        pace = STEP_SECONDS + CELL_SECONDS * model.tasks * (team * team / model.people + 1)
        if model.move_range[1]:
            self._caps[0].rate = target.move_price
        for _ in range(int(seconds / pace) + 1):
            gaps, need = self._take_stock(target)
            if self._search.satisfied or clock.out():
                break
            clock.spend(pace)
            people = np.sort((self._rng.exponential(size=model.people) / need).argsort()[:team])
            self._swap(_Swaps(self.owner, people, self._conflicts, self._rng), target, gaps)
        return clock.spent - start

    def _take_stock(self, target: Target) -> tuple[Floats, Floats]:
        """Offer the plan and adjust the penalties. Returns each person's gap and need of a swap."""
        model, owner = self._model, self.owner
        held = owner, np.arange(model.tasks)
        assigned = sums(owner, self._work[held], model.people)
        loads = model.loads(assigned)
        spread = loads - mean_of(loads, model.share)
        gaps = spread if target.level is None else loads - target.level
        troubled = sums(owner, self._barred[held], model.people).clip(max=1)
        for limit in self._limits:
            troubled += limit.update(owner)[:-1]
        for cap in self._caps:
            cap.update(owner)
        need, in_measures = squared_gaps(gaps.copy(), target), 0.0
        if self._measures:
            need += self._measures.update(owner)[:-1]
            in_measures = self._measures.unfairness
        if not troubled.any():
            self._search.offer_if_promising(
                owner, loads, spread, float(assigned.sum()), in_measures
            )
        self._barred[held] = np.minimum(self._barred[held] * BARRED_GROWTH, 1e9)
        self._barred_price *= BARRED_DECAY if troubled.any() else 1 / BARRED_GROWTH
        if self._barred_price < 0.5:
            self._barred = np.clip(self._barred * self._barred_price, 1e-3 * ~model.allowed, 1e9)
            self._barred_price = 1.0
        return gaps, need + (0.3 / model.people + troubled) * (need.sum() + 1e-30)

    def _swap(self, swaps: _Swaps, target: Target, gaps: Floats) -> None:
        """Make the best swap that does not, for the most part, undo recent ones."""
        model, who, unit = self._model, swaps.who, self._model.typical**2
        self._step += 1
        gain, rates = swaps.gains(self._work), np.broadcast_to(target.rates, model.people)
        before = squared_gaps(gaps.copy(), target)[who]
        after = squared_gaps(gaps[who] + gain / model.share[who], target)
        score = (model.share[who] * (after - before) + rates[who] * gain).sum(axis=0)
        if target.level is None:
            score -= np.square(gain.sum(axis=0)) / model.full_timers
        score += unit * self._barred_price * swaps.change(self._barred)
        if measures := self._measures:
            rows = (np.broadcast_to(row, (model.people, len(row))) for row in measures.amounts.T)
            score += measures.of_gains(who, np.stack(list(map(swaps.gains, rows)), -1)).sum(axis=0)
        for limit in self._limits:
            score += limit.of_gains(who, swaps.gains(limit.weight)).sum(axis=0)
        for cap in self._caps:
            score += cap.of_changes(swaps.change(cap.cells))
        recent = self._tabu_until[swaps.taker, swaps.task] > self._step
        score[(swaps.total(np.where(recent, 1.0, -1.0)) > 0) | (np.abs(score) < 1e-12 * unit)] = (
            np.inf
        )
        score += 1e-9 * unit * self._rng.random(len(score))  # breaks ties at random
        if score.min(initial=np.inf) < np.inf:
            tasks, givers, takers = swaps.handovers(int(score.argmin()))
            self.owner[tasks] = takers
            self._tabu_until[givers, tasks] = self._step + self._rng.integers(2, 2 * target.memory)
