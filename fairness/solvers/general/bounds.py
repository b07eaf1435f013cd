"""Bounds that need no search."""

from fairness.solvers.general.whole_numbers import least_in_measures, least_unfairness
from fairness.solvers.search import Search


def first_bounds(search: Search) -> None:
    model, objective = search.model, search.objective
    least_total = max(objective.floor, float(model.cells.min(axis=0).sum()))
    if objective.figure == "total":
        search.raise_bound(least_total)
    elif objective.figure == "peak":
        alone = model.loads(model.work.T).min(axis=1)
        alone = alone[~model.usable[model.people :].any(axis=0)].max(initial=0)
        even = model.mean_load(least_total)
        search.raise_bound(float(max(alone, even, (model.existing / model.share).max())))
    elif objective.figure == "moves":
        search.raise_bound(model.move_range[0])
    elif objective.figure == "unfairness":
        steps, total = least_unfairness(model, search.clock.part(0.2))
        search.measure_bound = least_in_measures(model, search.clock.part(0.2))
        steps += search.measure_bound
        if not objective.weight:
            search.ideal = steps, total
        search.raise_bound(steps + objective.weight * least_total)


def worst_value(search: Search) -> float:
    """No plan's value exceeds this, measures aside. So a higher bound proves that there is none."""
    model = search.model
    total = float(model.finite_work.max(axis=0).sum())
    loads = model.loads(model.finite_work.sum(axis=1))
    worsts = {"unfairness": loads @ loads, "total": total, "peak": loads.max()}
    worst = worsts.get(search.objective.figure, max(len(model.column), model.move_range[1]))
    return 1.001 * (float(worst) + search.objective.weight * total) + 1e-9
