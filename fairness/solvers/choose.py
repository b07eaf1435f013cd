"""The one place that chooses among the methods."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from fairness.model.problem import Ints
from fairness.solvers.arrays import Model
from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths.exhaustive import is_tiny, try_all
from fairness.solvers.fast_paths.one_each.exact import solve_one_each
from fairness.solvers.fast_paths.one_each.square import is_square
from fairness.solvers.fast_paths.transport import is_transport, solve_transport
from fairness.solvers.general.method import solve_several
from fairness.solvers.narrowing import within
from fairness.solvers.objective import Objective
from fairness.solvers.search import Search

# Up to this many cells, a method's first steps take no time to speak of.
INSTANT = 10_000


def minimise(
    model: Model,
    objective: Objective,
    clock: Clock,
    *,
    seed: int = 0,
    bound: float = 0.0,
    starts: Iterable[Ints] = (),
    on_better: Callable[[Search], None] | None = None,
) -> Search:
    """Search for the best plan, from the known plans in `starts` and a known `bound`."""
    model = within(model, objective.cap, model.max_moves)
    if objective.cap < math.inf and model.finite_cells.max(axis=0).sum() <= objective.cap:
        objective = replace(objective, cap=math.inf)
    if model.partial:
        objective = replace(objective, floor=max(objective.floor, model.total_range[0]))
    search = Search(model, objective, clock, seed, on_better)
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
    elif objective.figure == "total" and is_transport(model):
        solve_transport(search)
        if search.proven and not search.satisfied:
            solve_several(search)  # for the fewest moves
    else:
        solve_several(search)
    return search
