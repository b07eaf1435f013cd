"""The one place that chooses a method: a fast path that supports the model, or the general one."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from fairness.model.problem import Ints
from fairness.solvers.arrays import Feature, Model
from fairness.solvers.clock import Clock
from fairness.solvers.fast_paths.exhaustive import is_tiny, try_all
from fairness.solvers.fast_paths.one_each import square
from fairness.solvers.fast_paths.one_each.exact import solve_one_each
from fairness.solvers.fast_paths.small.method import is_small, solve_small
from fairness.solvers.fast_paths.subsets import has_few_tasks, solve_by_subsets
from fairness.solvers.fast_paths.transport import solve_transport
from fairness.solvers.general.method import GeneralMethod
from fairness.solvers.narrowing import within
from fairness.solvers.objective import Objective
from fairness.solvers.preferences.method import PreferenceMethod
from fairness.solvers.search import Search

# Up to this many cells, a method's first steps take no time to speak of.
INSTANT = 10_000


class FastPath(NamedTuple):
    """A method for the searches that it `suits`, if the model has only features that it `supports`.

    is_last: given the search as it has left it, whether no other method should go on from there.
    """

    solve: Callable[[Search], None]
    suits: Callable[[Search], bool]
    supports: Feature
    is_last: Callable[[Search], bool] = lambda _: True


# Features are listed one by one, so that a new one starts out supported by no fast path.
_BUILT_IN = (
    Feature.TASK_COUNTS
    | Feature.MAX_LOAD
    | Feature.JOINED_TASKS
    | Feature.GROUPS
    | Feature.MAX_MOVES
    | Feature.PARTIAL
)
ONE_EACH = FastPath(solve_one_each, lambda s: square.is_square(s.model), square.SUPPORTED)
EXHAUSTIVE = FastPath(
    try_all,
    lambda s: is_tiny(s.model),
    _BUILT_IN | Feature.OTHER_LIMITS | Feature.OTHER_CAPS | Feature.MEASURES,
)
TRANSPORT = FastPath(
    solve_transport,
    lambda s: s.objective.figure == "total",
    Feature.TASK_COUNTS,
    is_last=lambda s: not s.proven,  # it does not break ties
)
SMALL_TEAM = FastPath(solve_small, is_small, _BUILT_IN)
SUBSETS = FastPath(
    solve_by_subsets,
    has_few_tasks,
    EXHAUSTIVE.supports & ~Feature.PARTIAL,
    is_last=lambda s: s.clock.out(),  # it gives up on too many partial plans
)
FAST_PATHS: tuple[FastPath, ...] = ONE_EACH, EXHAUSTIVE, TRANSPORT, SMALL_TEAM, SUBSETS


def minimise(
    model: Model,
    objective: Objective,
    clock: Clock,
    *,
    seed: int = 0,
    bound: float = 0.0,
    starts: Iterable[Ints] = (),
    near: Ints | None = None,
    on_better: Callable[[Search], None] | None = None,
) -> Search:
    """Search for the best plan, from the known plans in `starts` and a known `bound`.

    near: a plan that breaks a rule, but from which a good one should be few trades away.
    """
    model = within(model, objective.cap, model.max_moves)
    if objective.cap < math.inf and model.finite_cells.max(axis=0).sum() <= objective.cap:
        objective = replace(objective, cap=math.inf)
    if model.partial:
        objective = replace(objective, floor=max(objective.floor, model.total_range[0]))
    search = Search(model, objective, clock, seed, on_better)
    for owner in starts:
        search.offer(owner)
    search.raise_bound(bound)
    search.near = near
    over_cap = any(cap.most < cap.span(model.usable)[0] for cap in model.other_caps)
    if over_cap or not model.usable.any(axis=0).all() or (model.least > model.most).any():
        search.finish()
    elif model.preferences:
        PreferenceMethod(search, minimise).run()
    elif not (search.best and (search.satisfied or (model.cells.size > INSTANT and clock.out()))):
        _solve(search)
    return search


def _solve(search: Search) -> None:
    for path in _fast_paths(search):
        path.solve(search)
        if search.satisfied or path.is_last(search):
            return
    if (search.model.limits or search.model.other_caps) and search.near is None:
        _solve_without_limits(search)
    if not search.satisfied:
        GeneralMethod(search).run()


def _fast_paths(search: Search) -> Iterator[FastPath]:
    features = search.model.features
    return (path for path in FAST_PATHS if features in path.supports and path.suits(search))


def _solve_without_limits(search: Search) -> None:
    """A fast path's bound without `limits` and `other_cap` holds with them. Its plan often does."""

    model, clock = replace(search.model, limits=(), other_cap=None), search.clock.part(0.5)
    loose = Search(model, search.objective, clock, search.seed, search.offer_best_of)
    if not any(_fast_paths(loose)):
        return
    loose.offer_best_of(search)
    _solve(loose)
    search.raise_bound(loose.best_bound)
    if loose.best and loose.settled and search.offer(loose.best.owner):
        search.finish()
