"""The fairest plan for a few tasks, by dynamic programming over the sets of tasks given out.

One person after another takes a whole task list. Partial plans that have given out the same tasks,
with the same total and the same sums under caps, have the same futures, so only the fairest stays.
Those that are already less fair than the best known plan are dropped. Where the mean load is
known, prices from a linear program over all the lists drop most others too.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fairness.model.problem import Bools, Floats, Ints
from fairness.solvers.general.greedy import first_plans
from fairness.solvers.general.local_search import local_search_from, tabu_search
from fairness.solvers.highs import Constraints, optimise
from fairness.solvers.search import Search

# Where each task costs the same whoever does it, the mean load is known, which drops far more.
MOST_TASKS, MOST_TASKS_IN_A_LIST = 12, 20
# The method gives up beyond so many pairs of a partial plan and a list, or so many that fit.
MOST_PAIRS, MOST_FITTING = 400_000_000, 1_500_000
PAIRS_AT_ONCE = 2_000_000
# It does not start on more lists than this in all, and needs no prices for so few a person.
MOST_LISTS, FEW_LISTS = 100_000, 200
# Roughly the seconds for one pair, for one that fits, and for a first plan to beat.
PAIR_SECONDS, FITTING_SECONDS, TABU_SECONDS = 1.5e-9, 2e-7, 0.03


class _Plans(NamedTuple):
    """Plans for some of the people, one to a row.

    tasks: the tasks that they have, as bits. lists: the same for each of them.
    sums: the total, the moves, and the sum under each other cap.
    means: their mean load, and their mean in each measure.
    unfairness: among themselves.
    reduced: at least so much more than the linear program's bound is any plan that has these lists.
    """

    tasks: NDArray[np.int32]
    lists: NDArray[np.int32]
    sums: Floats
    means: Floats
    unfairness: Floats
    reduced: Floats


def _at(plans: _Plans, rows: Ints | Bools) -> _Plans:
    return _Plans._make(field[rows] for field in plans)


def has_few_tasks(search: Search) -> bool:
    most = MOST_TASKS_IN_A_LIST if search.model.task_list else MOST_TASKS
    return search.objective.figure == "unfairness" and search.model.tasks <= most


def solve_by_subsets(search: Search) -> None:
    """Finish the search, unless there are too many partial plans or the clock runs out."""
    start = first_plans(search)
    start = search.best.owner if search.best else start
    tabu = local_search_from(search, start, np.random.default_rng(search.seed))
    tabu_search(search, tabu, None, search.clock.part(0.3, TABU_SECONDS))
    if not search.satisfied:
        _Subsets(search).run()


class _Subsets:
    def __init__(self, search: Search) -> None:
        model = self._model = search.model
        self._search, self._clock = search, search.clock.rest(0.6)
        measures = model.measures
        self._amounts = measures.scaled if measures else np.zeros((0, model.tasks))
        self._before = np.vstack([model.existing, *(measures.scaled_carried if measures else ())])
        amounts = np.vstack([model.work.min(axis=0), self._amounts]).sum(axis=1)
        self._means = (amounts + self._before.sum(axis=1)) / model.full_timers
        # Which of those means are the same in every plan.
        self._is_known = np.append(model.task_list, np.ones(len(self._amounts)))
        self._capped = [model.finite_cells, model.moved, *(cap.cells for cap in model.other_caps)]
        caps = search.objective.cap, model.max_moves, *(cap.most for cap in model.other_caps)
        self._caps = np.array(caps) * (1 + 1e-12)
        # The slack is far above any rounding, since a plan that is kept in vain does no harm.
        least_total = search.objective.weight * model.work.min(axis=0).sum()
        self._most = search.value * (1 + 1e-9) + 1e3 * search.tolerance - least_total
        self._most_reduced = np.inf

    def run(self) -> None:
        model, search = self._model, self._search
        lists = [self._lists(person) for person in range(model.people)]
        if sum(len(own.tasks) for own in lists) > MOST_LISTS:
            return
        if model.task_list and search.best and max(len(own.tasks) for own in lists) > FEW_LISTS:
            lists = self._priced(lists)
        plans, share = lists[0], float(model.share[0])
        for person, own in enumerate(lists[1:], 1):
            is_last = person == model.people - 1
            if (pairs := self._pairs(plans, own, is_last=is_last)) is None:
                return
            plans = _joined(_at(plans, pairs[0]), share, _at(own, pairs[1]), model.share[person])
            share += model.share[person]
            plans = _fairest_of_alike(self._promising(plans, 0 if is_last else share))
        plans = _at(plans, plans.tasks == 2**model.tasks - 1)
        values = plans.unfairness + search.objective.weight * plans.sums[:, 0]
        for row in values.argsort():
            if values[row] > search.value * (1 + 1e-9) + 1e3 * search.tolerance:
                break
            search.offer(self._bits(plans.lists[row]).argmax(axis=0))
        search.finish()

    def _lists(self, person: int) -> _Plans:
        """Every task list that keeps the person's rules, and could be part of a better plan."""
        model, share = self._model, self._model.share[person]
        limits, parts = model.rules.limits, len(self._means)
        cells = np.column_stack(
            [
                model.finite_work[person],
                *self._amounts,
                *(capped[person] for capped in self._capped),
                *(limit.cells[person] for limit in limits),
            ]
        )
        reach = np.sqrt(max(self._most, 0) / share) + 1e-9 * self._means
        highest = np.where(self._is_known, (self._means + reach) * share, np.inf)
        most = [
            *(highest - self._before[:, person]),
            *self._caps,
            *(x.most[person] for x in limits),
        ]
        tasks, sums = np.zeros(1, dtype=np.int32), np.zeros((1, cells.shape[1]))
        for task in np.flatnonzero(model.allowed[person]).tolist():
            conflicts = model.conflicts[task] @ 2 ** np.arange(model.tasks)
            more = sums + cells[task]
            fits = (more <= most).all(axis=1) & (tasks & conflicts == 0)
            tasks, sums = np.append(tasks, tasks[fits] | 1 << task), np.vstack([sums, more[fits]])
        self._clock.spend(5e-4 + FITTING_SECONDS * len(tasks))
        amounts, capped, limited = np.split(sums, [parts, parts + len(self._caps)], axis=1)
        means = (amounts + self._before[:, person]) / share
        lists = _Plans(tasks, tasks[:, None], capped, means, *np.zeros((2, len(tasks))))
        enough = np.flatnonzero((limited >= [x.least[person] for x in limits]).all(axis=1))
        return self._promising(_at(lists, enough), share if model.people > 1 else 0)

    def _bits(self, tasks: NDArray[np.int32]) -> NDArray[np.int32]:
        """A row of 0s and 1s for each set of tasks."""
        return tasks[:, None] >> np.arange(self._model.tasks, dtype=np.int32) & 1

    def _priced(self, lists: list[_Plans]) -> list[_Plans]:
        """Let people take parts of lists. Whatever prices that gives, their bound is valid."""
        model, every = self._model, _Plans._make(map(np.concatenate, zip(*lists, strict=True)))
        person = np.arange(model.people).repeat([len(own.tasks) for own in lists])
        cost = model.share[person] * np.square(every.means - self._means).sum(axis=1)
        binds = self._caps < np.inf
        bits, sums, caps = self._bits(every.tasks), every.sums[:, binds], self._caps[binds]
        rows = [
            Constraints(bits.T, 1, 1),
            Constraints(sums.T / (caps[:, None] + 1), high=caps / (caps + 1)),
            Constraints(person == np.arange(model.people)[:, None], 1, 1),
        ]
        unit = model.typical**2
        found = optimise(cost / unit, rows, self._clock, solver="simplex", presolve="off")
        if found.x is None or not found.finished:
            return lists
        task_price, cap_price, _ = np.split(unit * found.prices, [model.tasks, -model.people])
        cap_price = np.maximum(-cap_price, 0) / (caps + 1)
        cost += sums @ cap_price - bits @ task_price
        costs = [cost[person == each] for each in range(model.people)]
        terms = np.array([*task_price, *(-cap_price * caps), *map(np.min, costs)])
        self._most_reduced = self._most - terms.sum() + 1e-9 * np.abs(terms).sum()
        lists = [own._replace(reduced=x - x.min()) for own, x in zip(lists, costs, strict=True)]
        return [_at(own, own.reduced <= self._most_reduced) for own in lists]

    def _pairs(self, plans: _Plans, lists: _Plans, *, is_last: bool) -> Ints | None:
        """The rows of the plans and lists that share no task. The last list takes all the rest."""
        if is_last:
            rest = (2**self._model.tasks - 1) ^ plans.tasks
            rows = np.flatnonzero(np.isin(rest, lists.tasks))
            return np.array([rows, lists.tasks.searchsorted(rest[rows])])  # lists are in order
        found, step = [np.zeros((2, 0), dtype=np.intp)], 1 + PAIRS_AT_ONCE // (1 + len(lists.tasks))
        pairs = len(plans.tasks) * len(lists.tasks)
        if pairs > min(MOST_PAIRS, self._clock.allowance() / PAIR_SECONDS):
            return None
        for first in range(0, len(plans.tasks), step):
            shared = plans.tasks[first : first + step, None] & lists.tasks
            rows, columns = np.divmod(np.flatnonzero(shared == 0), len(lists.tasks))
            fits = plans.reduced[first + rows] + lists.reduced[columns] <= self._most_reduced
            found.append(np.array([first + rows[fits], columns[fits]]))
            self._clock.spend(PAIR_SECONDS * shared.size + FITTING_SECONDS * fits.sum())
            if self._clock.out() or sum(part.shape[1] for part in found) > MOST_FITTING:
                return None
        return np.hstack(found)

    def _promising(self, plans: _Plans, share: float) -> _Plans:
        """`share` is the plans' people's, or 0 for everyone. What they lack, the others get."""
        gaps = np.square(plans.means - self._means) @ self._is_known
        whole = self._model.full_timers
        least = plans.unfairness + (1 - 1e-6) * gaps * share * whole / (whole - share)
        return _at(plans, (least <= self._most) & (plans.sums <= self._caps).all(axis=1))


def _joined(plans: _Plans, share: float, lists: _Plans, own_share: float) -> _Plans:
    """With one more person, by Welford's update, which stays exact for nearly equal loads."""
    gaps, part = lists.means - plans.means, own_share / (share + own_share)
    return _Plans(
        plans.tasks | lists.tasks,
        np.hstack([plans.lists, lists.lists]),
        plans.sums + lists.sums,
        plans.means + part * gaps,
        plans.unfairness + share * part * np.einsum("ij,ij->i", gaps, gaps),
        plans.reduced + lists.reduced,
    )


def _fairest_of_alike(plans: _Plans) -> _Plans:
    order = np.lexsort((plans.unfairness, *plans.sums.T, plans.tasks))
    keys = np.column_stack([plans.tasks, plans.sums])[order]
    return _at(plans, order[np.diff(keys, axis=0, prepend=-1).any(axis=1)])
