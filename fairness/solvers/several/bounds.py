"""Bounds that need no search."""

from fairness.solvers.search import Search
from fairness.solvers.several.whole_numbers import least_unfairness


def first_bounds(search: Search) -> None:
    model, aim = search.model, search.aim
    least_total = max(aim.floor, float(model.cells.min(axis=0).sum()))
    if aim.figure == "total":
        search.raise_bound(least_total)
    elif aim.figure == "peak":
        alone = model.loads(model.work.T).min(axis=1)
        alone = alone[~model.usable[model.people :].any(axis=0)].max(initial=0)
        even = model.mean_load(least_total)
        search.raise_bound(float(max(alone, even, (model.existing / model.share).max())))
    elif aim.figure == "moves":
        search.raise_bound(model.move_range[0])
    elif aim.figure == "unfairness":
        steps, total = least_unfairness(model, search.clock.part(0.2))
        if not aim.weight:
            search.ideal = steps, total
        search.raise_bound(steps + aim.weight * least_total)


def worst_value(search: Search) -> float:
    """No plan's value exceeds this, so a higher bound proves that there is no plan."""
    model = search.model
    total = float(model.finite_work.max(axis=0).sum())
    loads = model.loads(model.finite_work.sum(axis=1))
    worsts = {"unfairness": loads @ loads, "total": total, "peak": loads.max()}
    worst = worsts.get(search.aim.figure, len(model.column))
    return 1.001 * (float(worst) + search.aim.weight * total) + 1e-9
