"""Exchanges in which each person gives one task at most, and gets one at most.

What such an exchange costs is a sum over people. So once it is settled which task each person
offers, the best exchange among all of them is an assignment problem. It finds chains and cycles of
any length in one step (Thompson and Orlin's cyclic transfers). Exchanges keep every rule but the
caps on sums over the whole plan.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from fairness.model.plan import sums
from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.arrays import Model

# How much likelier than another task it is that someone offers a task that has moved, or nothing.
MOVED_ODDS, NOTHING_ODDS = 7.0, 5.0
# One assignment problem takes in so many people at most, and one look at swaps so many pairs.
MOST_PEOPLE, MOST_SWAPS = 100, 16_000
# Roughly the seconds for a step, for each cell of an assignment, for each swap and for each task.
STEP_SECONDS, CELL_SECONDS, SWAP_SECONDS, TASK_SECONDS = 7e-5, 2.2e-8, 2e-8, 5e-8


class Reached(NamedTuple):
    """A plan and its figures."""

    unfairness: float
    total: float
    moves: int
    owner: Ints


class CyclicExchanges:
    """The exchanges that can be made from one plan, which `start_from` sets.

    An item is a task, or "nothing": everyone holds one of those, and offers it to take a task
    without giving one.

    unfairness, total, moves: the plan's figures.
    """

    def __init__(self, model: Model, rng: np.random.Generator) -> None:
        self._model, self._rng, rows = model, rng, len(model.cells)
        self._rows, self._items = np.arange(rows), np.arange(model.tasks + rows)
        self._work, self._moved = self._by_item(model.cells), self._by_item(model.moved)
        self._limits = [(x, self._by_item(x.cells)) for x in model.rules.limits]
        self._amounts = self._by_item(model.measures.scaled) if model.measures else ()
        self._conflicts = np.pad(model.conflicts, (0, rows)) if len(model.groups) else None
        self._rank = np.unique(self._by_item(model.ranks), axis=1, return_inverse=True)[1].ravel()
        # The dummy person who holds left-out tasks has no load. 0 would turn barred cells to NaN.
        self._curvature = np.append(1 / model.share, 1e-300)
        # A task that nobody holds today goes anywhere without a move.
        self._is_held = (self._moved * np.isfinite(self._work)).any(axis=0)
        self._team = min(rows, MOST_PEOPLE)
        self._givers = min(len(self._items), max(8, MOST_SWAPS // len(self._items)))
        rules = 1 + 0.4 * (len(self._limits) + len(self._amounts) + (self._conflicts is not None))
        step = STEP_SECONDS + TASK_SECONDS * model.tasks
        self.cycle_seconds = rules * (step + CELL_SECONDS * self._team**2)
        self.swap_seconds = rules * (2 * step + SWAP_SECONDS * self._givers * len(self._items))

    def _by_item(self, by_task: NDArray[Any]) -> NDArray[Any]:
        return np.hstack([by_task, np.zeros((len(by_task), len(self._rows)), by_task.dtype)])

    def start_from(self, owner: Ints) -> None:
        model = self._model
        self._holder = np.concatenate([owner, self._rows])
        self._held = self._work[self._holder, self._items]
        self._held_moves = self._moved[self._holder, self._items]
        assigned = sums(self._holder, self._held, model.people)[: model.people]
        self.total, self.moves = float(assigned.sum()), int(self._held_moves.sum())
        gaps = model.loads(assigned) - model.mean_load(self.total)
        self.unfairness = float(model.share @ (gaps * gaps))
        self._gaps, self._measure_gaps = np.append(gaps, 0), np.zeros((0, model.people + 1))
        if model.measures:
            self._measure_gaps = model.measures.gaps(owner[None])[:, 0]
            self.unfairness += float(np.square(self._measure_gaps[:, :-1]).sum(0) @ model.share)
        self._room = []
        for limit, _ in self._limits:
            now = limit.sums(owner[None])[0]
            least, most = limit.bounds(now.sum())
            self._room.append((np.append(least - now, -np.inf), np.append(most - now, np.inf)))

    def best_cycles(self, move_price: float, noise: float, level: float | None) -> Ints:
        """The plan after the best exchange of one item a person, drawn at random.

        noise: up to so much is added to each cost, to get away from a local optimum.
        level: what the loads aim at, if not at their mean, which moves only slowly by itself.
        """
        rng, offered = self._rng, np.empty_like(self._rows)
        order = (self._odds() / rng.exponential(size=len(self._items))).argsort()
        offered[self._holder[order]] = order  # each person's last item stays
        if self._team < len(offered):
            offered = offered[self._draw(self._need(), self._team)]
        people = self._holder[offered]
        shift = 0.0 if level is None else level - self._model.mean_load(self.total)
        cost = self._costs(offered, offered, shift)[0]
        cost += move_price * _block(self._moved, people, offered) + noise * rng.random(cost.shape)
        holder = self._holder.copy()
        holder[offered[linear_sum_assignment(cost)[1]]] = people
        return holder[: self._model.tasks]

    def best_swaps(self) -> list[Reached]:
        """For each number of moves in reach, the plan after the best swap of two items.

        In a large team, one of the two is drawn from those that are likeliest to help.
        """
        holder, items = self._holder, self._items
        some = self._draw(self._odds() ** 2 * self._need()[holder], self._givers)
        (ours, our_gain), (theirs, their_gain) = self._costs(some, items), self._costs(items, some)
        rise = np.minimum(our_gain + their_gain.T, 1e150)  # finite, or infinities would cancel
        change = ours + theirs.T - rise * rise / self._model.full_timers
        change[holder[some, None] == holder] = np.inf
        moves = self._moved[holder[some]] + self._moved[:, some][holder].T
        moves -= self._held_moves[some, None] + self._held_moves
        swaps = []
        for extra in range(int(moves.min()), int(moves.max()) + 1):
            within = np.where(moves == extra, change, np.inf)
            row, other = divmod(int(within.argmin()), len(items))
            if within[row, other] < np.inf:
                after = holder.copy()
                after[[some[row], other]] = holder[[other, some[row]]]
                unfairness = self.unfairness + float(within[row, other])
                total, owner = self.total + float(rise[row, other]), after[: self._model.tasks]
                swaps.append(Reached(unfairness, total, self.moves + extra, owner))
        return swaps

    def _odds(self) -> Floats:
        odds = np.where(self._is_held & (self._held_moves == 0), 1.0, MOVED_ODDS)
        odds[self._model.tasks :] = NOTHING_ODDS
        return odds

    def _need(self) -> Floats:
        """How much each person stands to gain. Never 0."""
        need = (np.square(self._gaps) + np.square(self._measure_gaps).sum(axis=0))[self._rows]
        return need + 0.3 * need.mean() + 1e-300

    def _draw(self, odds: Floats, many: int) -> Ints:
        """So many different places, each as likely as its odds."""
        return (odds / self._rng.exponential(size=len(odds))).argpartition(-many)[-many:]

    def _costs(self, given: Ints, taken: Ints, shift: float = 0.0) -> tuple[Floats, Floats]:
        """Given × taken: what it adds to a person's squared gaps, and to their workload.

        That is for the holder of the one item, if they had the other instead. The first is
        infinite where they would break a rule.
        """
        who = self._holder[given]
        curvature = self._curvature[who, None]
        gain = _block(self._work, who, taken) - self._held[given, None]
        cost = gain * (curvature * gain + 2 * (self._gaps[who, None] - shift))
        for amounts, gaps in zip(self._amounts, self._measure_gaps, strict=True):
            more = amounts[taken] - amounts[given, None]
            cost += more * (curvature * more + 2 * gaps[who, None])
        if self._limits or self._conflicts is not None or self._model.partial:
            cost[self._breaks_rule(given, taken) & (given[:, None] != taken)] = np.inf
        return cost, gain

    def _breaks_rule(self, given: Ints, taken: Ints) -> Bools:
        people, who = self._model.people, self._holder[given]
        broken, person = np.zeros((len(given), len(taken)), dtype=bool), who.clip(max=people - 1)
        for (_, weight), (least, most) in zip(self._limits, self._room, strict=True):
            more = _block(weight, person, taken) - weight[person, given, None]
            broken |= (more < least[who, None]) | (more > most[who, None])
        if self._conflicts is not None:
            conflicts = self._conflicts[taken]
            column, other = np.nonzero(conflicts)
            slots = self._holder[other] * len(taken) + column
            clashes = np.bincount(slots, minlength=len(self._rows) * len(taken))
            broken |= clashes.reshape(-1, len(taken))[who] > conflicts[:, given].T
        # The dummy person only swaps tasks of equal rank.
        broken[who == people] = self._rank[given[who == people], None] != self._rank[taken]
        return broken


def _block(cells: NDArray[Any], rows: Ints, columns: Ints) -> NDArray[Any]:
    if len(rows) < len(columns):
        return cells.take(rows, axis=0).take(columns, axis=1)
    return cells.take(columns, axis=1).take(rows, axis=0)
