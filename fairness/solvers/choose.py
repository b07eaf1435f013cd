"""The one place that chooses among the methods."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from fairness.model.problem import Ints
from fairness.solvers.arrays import Aim, Model
from fairness.solvers.clock import Clock
from fairness.solvers.exhaustive import is_tiny, try_all
from fairness.solvers.one_each.exact import solve_one_each
from fairness.solvers.search import Search
from fairness.solvers.several.method import solve_several
from fairness.solvers.several.transport import solve_transport


def minimise(
    model: Model,
    aim: Aim,
    clock: Clock,
    *,
    seed: int = 0,
    starts: Iterable[Ints] = (),
    on_better: Callable[[Search], None] | None = None,
) -> Search:
    """Search for the best plan, from the known plans in `starts`."""
    if aim.cap < math.inf:
        # A cell that wastes more than the cap's whole slack is in no plan.
        cheapest = model.work.min(axis=0)
        model = model.restricted(model.work - cheapest <= aim.cap - cheapest.sum())
        if model.finite_work.max(axis=0).sum() <= aim.cap:
            aim = replace(aim, cap=math.inf)
    search = Search(model, aim, clock, seed, on_better)
    for owner in starts:
        search.offer(owner)
    if not model.allowed.any(axis=0).all():
        search.finish()
    elif model.one_each:
        solve_one_each(search)
    elif is_tiny(model):
        try_all(search)
    elif aim.figure == "total" and not model.room_binds:
        solve_transport(search)
    else:
        solve_several(search)
    return search
