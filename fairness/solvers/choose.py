"""The one place that chooses among the methods."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from fairness.model.problem import Ints
from fairness.solvers.arrays import Aim, Model
from fairness.solvers.clock import Clock
from fairness.solvers.exhaustive import is_tiny, try_all
from fairness.solvers.narrowing import within
from fairness.solvers.one_each.exact import solve_one_each
from fairness.solvers.one_each.square import is_square
from fairness.solvers.search import Search
from fairness.solvers.several.method import solve_several
from fairness.solvers.several.transport import is_transport, solve_transport

# Up to this many cells, a method's first steps take no time to speak of.
INSTANT = 10_000


def minimise(
    model: Model,
    aim: Aim,
    clock: Clock,
    *,
    seed: int = 0,
    bound: float = 0.0,
    starts: Iterable[Ints] = (),
    on_better: Callable[[Search], None] | None = None,
) -> Search:
    """Search for the best plan, from the known plans in `starts` and a known `bound`."""
    model = within(model, aim.cap, model.max_moves)
    if aim.cap < math.inf and model.finite_cells.max(axis=0).sum() <= aim.cap:
        aim = replace(aim, cap=math.inf)
    if model.partial:
        aim = replace(aim, floor=max(aim.floor, model.total_range[0]))
    search = Search(model, aim, clock, seed, on_better)
    for owner in starts:
        search.offer(owner)
    search.raise_bound(bound)
    if not model.usable.any(axis=0).all() or (model.least > model.most).any():
        search.finish()
    elif search.best and (search.satisfied or (model.cells.size > INSTANT and clock.out())):
        pass
    elif is_square(model):
        solve_one_each(search)
    elif is_tiny(model):
        try_all(search)
    elif aim.figure == "total" and is_transport(model):
        solve_transport(search)
        if search.proven and not search.satisfied:
            solve_several(search)  # for the fewest moves
    else:
        solve_several(search)
    return search
