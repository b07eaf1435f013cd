"""First plans, built a task at a time."""

import numpy as np

from fairness.model.problem import Bools, Ints
from fairness.solvers.arrays import Model
from fairness.solvers.flow import plan_within_counts
from fairness.solvers.general.placement import UNPLACED, Placement
from fairness.solvers.search import Search


def first_plans(search: Search) -> Ints:
    """Offer the plans that cost next to nothing. Returns one to search from, valid or not."""
    model = search.model
    search.offer(start := model.cells.argmin(axis=0))
    if not (search.best and search.objective.figure == "total") or model.partial:
        search.offer(start := largest_first(model))
    if model.move_range[1]:
        moved = np.where(model.usable, model.moved, np.inf)
        kept = (moved == moved.min(axis=0)) & (moved < model.moved.max(axis=0))
        search.offer(today := largest_first(model, kept))
        start = today if model.moves_bind or model.same_total else start
    if search.best is None and model.counts_bind:
        search.offer(plan_within_counts(model))
    return start


def largest_first(model: Model, kept: Bools | None = None) -> Ints:
    """Each task in turn, largest first, to whoever it leaves with the smallest load.

    A task goes to one of its cells in `kept`, if it can. Tasks that may be left out freely come
    last, the most urgent and the smallest first, and are placed only where they fit.
    """
    sizes = model.work.min(axis=0)
    kept = np.zeros(model.cells.shape, dtype=bool) if kept is None else kept
    is_held, bulk = np.count_nonzero(kept, axis=0) > 0, sizes
    if model.measures:
        bulk = np.square(sizes) + np.square(model.measures.scaled).sum(axis=0)
    owner, order = np.full(model.tasks, UNPLACED), np.lexsort((-bulk, ~is_held))
    optional = np.zeros(model.tasks, dtype=bool)
    if model.partial:
        optional = model.usable[-1] & ~model.ranks[model.most_left < np.inf].any(axis=0)
        spare = np.flatnonzero(optional)
        spare = spare[
            np.lexsort(((sizes / model.size)[spare], (model.ranks[:, spare] > 0).argmax(axis=0)))
        ]
        # The largest are left out. Under max_moves, those that nobody holds go first.
        largest = np.lexsort((-sizes / model.size, is_held & model.moves_bind & (sizes < np.inf)))
        owner[to_leave_out(model, largest[~optional[largest]])] = model.people
        order = np.append(order[~optional[order] & (owner[order] < 0)], spare)
    plan = Placement(model, owner)
    for task in order:
        loads, fits = plan.cost_of(task), plan.preferred_takers(task)
        if optional[task] and not fits.any():
            plan.owner[task] = model.people
            continue
        if is_held[task]:
            keepers = kept[: model.people, task] & (plan.fits(task) | ~fits.any())
            fits = keepers if keepers.any() else fits
        plan.give(task, int((np.where(fits, loads, np.inf) if fits.any() else loads).argmin()))
    return plan.owner


def without_conflicts(model: Model) -> Ints | None:
    """A plan that keeps the groups, if need be by giving tasks to people who may not have them.

    The next task is always the one that conflicts with most of those placed (maximum cardinality
    search). Tasks in time then never run out of people, unless they outnumber them at some moment.
    """
    plan = Placement(model, np.full(model.tasks, UNPLACED))
    met = np.zeros(model.tasks)
    for _ in range(model.tasks):
        task = int(met.argmax())
        cost, free = plan.cost_of(task), plan.free_for(task)
        if (fits := plan.preferred_takers(task)).any() or (fits := free & (cost < np.inf)).any():
            plan.give(task, int(np.where(fits, cost, np.inf).argmin()))
        elif free.any():
            plan.owner[task] = np.where(free, model.loads(plan.assigned), np.inf).argmin()
        else:
            return None
        met += model.conflicts[task]
        met[task] = -np.inf
    return plan.owner


def to_leave_out(model: Model, tasks: Ints) -> list[int]:
    """The first of these tasks, as many as each rank may lose."""
    spare, chosen = model.most_left.copy(), []
    for task in tasks[model.usable[-1, tasks]]:
        if (model.ranks[:, task] <= spare).all():
            spare -= model.ranks[:, task]
            chosen.append(task)
    return chosen
