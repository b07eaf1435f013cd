"""With `partial`: leave out as few tasks as possible of the most urgent rank, then of the next."""

import bisect
from collections.abc import Callable

import numpy as np

from fairness.model.plan import Plan
from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.choose import minimise
from fairness.solvers.clock import Clock
from fairness.solvers.flow import most_placed
from fairness.solvers.general.greedy import largest_first
from fairness.solvers.general.placement import Placement
from fairness.solvers.narrowing import leaving
from fairness.solvers.objective import Objective
from fairness.solvers.scoring import keeps_rules

ANY_PLAN = Objective("total", until="found")
# Nominal seconds for a first try at each rank.
FIRST_TRY = 0.02
# Beyond so many steps from its bound, a number of tasks is found by halving.
FEW_STEPS = 4


def fewest_left(
    model: Model, whole: Clock, progress: Callable[[Plan], object] | None = None
) -> tuple[Model, Ints | None, bool]:
    """The model of the plans that leave out the least, one of them, and whether that is proven.

    With no plan, the proof is that none exists. This gets half the time, or all to find any plan.
    """
    clock, owner = whole.part(0.5), largest_first(model)
    valid = keeps_rules(model, owner)
    if valid and progress:
        progress(model.plan(owner))
    counted, left = _Counting(model, clock), np.full(len(model.ranks), np.inf)
    at_bound = leaving(model, bound := counted.least_left(left, len(left)))
    starts = [owner] if valid and (model.left(owner) == bound).all() else []
    if best := minimise(at_bound, ANY_PLAN, clock.part(0.25), starts=starts).best:
        return at_bound, best.owner, True

    search = minimise(model, Objective("left", until="found"), whole, starts=[owner])
    if search.best is None:
        return model, None, search.proven
    owner, proven = search.best.owner, True
    now = model.left(owner)
    for rank in range(len(left)):
        if now[rank] and now[rank] > (least := int(counted.least_left(left, rank + 1)[rank])):
            if clock.out():
                return leaving(model, now), owner, False
            turn = clock.rest(1 / min(len(left) - rank, 3))
            owner, sure = _fewest_of(rank, leaving(model, left), owner, least, turn)
            # The plan found may lack all of the less urgent tasks.
            owner = _filled(model, owner, rank)
            now, proven = model.left(owner), proven and sure
            clock.spend(1e-7 * (model.cells.size + model.ranks.size))
        left[rank] = now[rank]
    return leaving(model, left), owner, proven


def _filled(model: Model, owner: Ints, rank: int) -> Ints:
    """The same plan with whatever else fits in from this rank on, the most urgent first."""
    urgency, plan = (model.ranks > 0).argmax(axis=0), Placement(model, owner)
    out = np.flatnonzero((owner == model.people) & (urgency >= rank))
    for task in out[np.lexsort((model.work[:, out].min(axis=0), urgency[out]))]:
        if (fits := plan.fits(task)).any():
            plan.give(task, int(np.where(fits, plan.work[task], np.inf).argmin()))
    return plan.owner if keeps_rules(model, plan.owner) else owner


def _fewest_of(rank: int, model: Model, owner: Ints, least: int, clock: Clock) -> tuple[Ints, bool]:
    """A plan that leaves out the fewest tasks of one rank, and whether that is proven."""
    # Unless leaving out a task can break a rule, the less urgent ones need not be looked at.
    floors = any((limit.least > 0).any() for limit in model.rules.limits)
    simple = not (floors or model.counts_vary or model.caps or model.size.max() > 1)
    objective = Objective("left", until="proven", rank=rank)
    turn = clock.part(1, FIRST_TRY) if simple else clock
    search = minimise(model, objective, turn, bound=least, starts=[owner])
    assert search.best is not None
    owner, proven = search.best.owner, search.proven
    if proven or not simple:
        return owner, proven
    left, proven = model.most_left.copy(), True
    left[rank + 1 :] = model.ranks[rank + 1 :] @ model.usable[-1]
    while least < (known := int(model.left(owner)[rank])):
        far = known - least > FEW_STEPS
        left[rank] = (least + known) // 2 if far else known - 1
        search = minimise(leaving(model, left), ANY_PLAN, clock.rest(0.25 if far else 0.6))
        if search.best:
            owner = search.best.owner
        else:
            least, proven = int(left[rank]) + 1, search.proven
    return owner, proven


class _Counting:
    """How many tasks can be placed at most, by places and by room. Joined tasks count singly."""

    def __init__(self, model: Model, clock: Clock) -> None:
        self._model, self._clock = model, clock
        self._allowed = model.allowed[:, model.column]
        # Pinned tasks come before every rank.
        ranks = np.unique(model.problem.priority, return_inverse=True)[1]
        self._rank = np.where(model.usable[-1, model.column], ranks, -1)
        limited = model.room < np.inf
        sizes = np.where(model.allowed[~limited].any(axis=0), 0.0, model.work.min(axis=0))
        sizes = (sizes / model.size)[model.column]
        # For the pinned tasks, and then each rank: the least work in none, one, two, ... of them.
        self._least_work = [
            [0.0, *np.sort(sizes[self._rank == rank]).cumsum().tolist()]
            for rank in range(-1, len(model.ranks))
        ]
        self._room = sum(model.at_most(room) for room in model.room[limited]) * (1 + 1e-12)
        self._places: dict[int, int] = {}

    def least_left(self, known: Floats, ranks: int) -> Floats:
        """`known`, with a lower bound for each open rank, given those before it, up to `ranks`."""
        left, (pinned, *ranked) = known.tolist(), self._least_work
        room, placed = self._room - pinned[-1], len(pinned) - 1
        for rank, work in enumerate(ranked[:ranks]):
            if left[rank] == np.inf:
                fit = bisect.bisect_right(work, room) - 1
                left[rank] = len(work) - 1 - max(0, min(fit, self._most_placed(rank) - placed))
            taken = len(work) - 1 - int(left[rank])
            room, placed = room - work[taken], placed + taken
        return np.array(left, dtype=float)

    def _most_placed(self, rank: int) -> int:
        """Of this rank and the more urgent ones."""
        if rank not in self._places and self._model.counts_bind and not self._clock.out():
            allowed = self._allowed[:, self._rank <= rank]
            self._clock.spend(5e-4 + 1e-7 * allowed.size)
            self._places[rank] = most_placed(allowed, self._model.most)
        return self._places.get(rank, int(self._model.most.sum()))
