"""With `partial`: leave out as few tasks as possible of the most urgent rank, then of the next."""

import numpy as np

from fairness.model.problem import Floats, Ints
from fairness.solvers.arrays import Aim, Model
from fairness.solvers.choose import minimise
from fairness.solvers.clock import Clock
from fairness.solvers.flow import most_placed

ANY_PLAN = Aim("total", until="found")
# Nominal seconds for a first try at each rank.
GLANCE = 0.02
# Beyond so many steps from its bound, a number of tasks is found by halving.
FEW_STEPS = 4


def fewest_left(model: Model, clock: Clock, reserve: Clock) -> tuple[Model, Ints | None, bool]:
    """The model of the plans that leave out the least, one of them, and whether that is proven.

    With no plan, the proof is that none exists. `reserve` is for finding any plan at all.
    """
    counted = _Counting(model, clock)
    left = np.full(len(model.ranks), np.inf)
    hopeful = model.leaving(counted.least_left(left, len(left)))
    if best := minimise(hopeful, ANY_PLAN, clock.part(0.25)).best:
        return hopeful, best.owner, True

    search = minimise(model, ANY_PLAN, reserve)
    if search.best is None:
        return model, None, search.proven
    owner, proven = search.best.owner, True
    for rank in range(len(left)):
        least = int(counted.least_left(left, rank + 1)[rank])
        if model.left(owner)[rank] > least:
            turn = clock.rest(1 / min(len(left) - rank, 3))
            owner, sure = _fewest_of(rank, model.leaving(left), owner, least, turn)
            proven &= sure
        left[rank] = model.left(owner)[rank]
    return model.leaving(left), owner, proven


def _fewest_of(rank: int, model: Model, owner: Ints, least: int, clock: Clock) -> tuple[Ints, bool]:
    """A plan that leaves out the fewest tasks of one rank, and whether that is proven."""
    # Unless leaving out a task can break a rule, the less urgent ones need not be looked at.
    simple = not (
        model.least.any() or model.counts_vary or model.moves_bind or model.size.max() > 1
    )
    aim = Aim("left", until="proven", rank=rank)
    turn = clock.part(1, GLANCE) if simple else clock
    search = minimise(model, aim, turn, bound=least, starts=[owner])
    assert search.best is not None
    owner, proven = search.best.owner, search.proven
    if proven or not simple:
        return owner, proven
    left, proven = model.most_left.copy(), True
    left[rank + 1 :] = model.ranks[rank + 1 :] @ model.usable[-1]
    while least < (known := int(model.left(owner)[rank])):
        far = known - least > FEW_STEPS
        left[rank] = (least + known) // 2 if far else known - 1
        search = minimise(model.leaving(left), ANY_PLAN, clock.rest(0.25 if far else 0.6))
        if search.best:
            owner = search.best.owner
        else:
            least, proven = int(left[rank]) + 1, search.proven
    return owner, proven


class _Counting:
    """How many tasks can be placed at most, by places and by room. Groups are taken apart."""

    def __init__(self, model: Model, clock: Clock) -> None:
        self._model, self._clock = model, clock
        self._allowed = model.allowed[:, model.column]
        # Pinned tasks come before every rank.
        ranks = np.unique(model.problem.priority, return_inverse=True)[1]
        self._rank = np.where(model.usable[-1, model.column], ranks, -1)
        limited = model.room < np.inf
        sizes = np.where(model.allowed[~limited].any(axis=0), 0.0, model.work.min(axis=0))
        self._sizes = (sizes / model.size)[model.column]
        self._room = sum(model.at_most(room) for room in model.room[limited]) * (1 + 1e-12)
        self._places: dict[int, int] = {}

    def least_left(self, known: Floats, ranks: int) -> Floats:
        """`known`, with a lower bound for each open rank, given those before it, up to `ranks`."""
        left, pinned = known.copy(), self._sizes[self._rank < 0]
        room, placed = self._room - pinned[pinned < np.inf].sum(), len(pinned)
        for rank in range(ranks):
            sizes = np.sort(self._sizes[self._rank == rank])
            if left[rank] == np.inf:
                fit = int((sizes.cumsum() <= room).sum())
                left[rank] = len(sizes) - max(0, min(fit, self._most_placed(rank) - placed))
            taken = len(sizes) - int(left[rank])
            room, placed = room - sizes[:taken].sum(), placed + taken
        return left

    def _most_placed(self, rank: int) -> int:
        """Of this rank and the more urgent ones."""
        allowed = self._allowed[:, self._rank <= rank]
        places = min(allowed.shape[1], int(self._model.most.sum()))
        if rank not in self._places and self._model.counts_bind and not self._clock.out():
            self._clock.spend(5e-4 + 1e-7 * allowed.size)
            self._places[rank] = most_placed(allowed, self._model.most)
        return self._places.get(rank, places)
