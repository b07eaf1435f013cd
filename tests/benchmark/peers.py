"""The same problems, modelled for OR-Tools CP-SAT and for pymoo."""

import numpy as np

from tests.benchmark.measure import timed


def cp_sat_one_each(workload, seconds):
    """With one task each the sum of squares is linear, so only the total needs squaring."""
    model, chosen, work = _assignment(workload)
    size = len(work)
    for row in chosen:
        model.add_exactly_one(row)
    total = model.new_int_var(int(work.min(axis=1).sum()), int(work.max(axis=1).sum()), "")
    square = model.new_int_var(0, int(work.max(axis=1).sum()) ** 2, "")
    model.add(total == (chosen * work).sum())
    model.add_multiplication_equality(square, [total, total])
    model.minimize(size * (chosen * work**2).sum() - square)
    return _solved(model, chosen, work, seconds)


def cp_sat_several(workload, max_extra, seconds):
    """Squared gaps from the mean, with tangents to tighten the relaxation, and a first plan."""
    model, chosen, work = _assignment(workload)
    people, lightest = len(work), work.argmin(axis=0)
    least = int(work.min(axis=0).sum())
    cap = int(least * (1 + max_extra) + 1e-9)
    total = model.new_int_var(least, cap, "")
    loads = [model.new_int_var(0, cap, "") for _ in range(people)]
    model.add(total == sum(loads))
    squares = []
    for person, load in enumerate(loads):
        model.add(load == (chosen[person] * work[person]).sum())
        gap = model.new_int_var(-cap, people * cap, "")  # people × (load − mean)
        squares.append(model.new_int_var(0, (people * cap) ** 2, ""))
        model.add(gap == people * load - total)
        model.add_multiplication_equality(squares[-1], [gap, gap])
        for point in {int(cap * x * abs(x)) for x in np.linspace(-1, 1.5, 51)}:
            model.add(squares[-1] >= 2 * point * gap - point * point)
        for task, holder in enumerate(lightest):
            model.add_hint(chosen[person, task], bool(holder == person))
    model.minimize(sum(squares))
    return _solved(model, chosen, work, seconds)


def _assignment(workload):
    from ortools.sat.python import cp_model

    model, work = cp_model.CpModel(), workload.astype(int).astype(object)
    chosen = np.array([[model.new_bool_var("") for _ in row] for row in work])
    for column in chosen.T:
        model.add_exactly_one(column)
    return model, chosen, work


def _solved(model, chosen, work, seconds):
    """The unfairness reached, whether it is proven, and the seconds taken."""
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 8  # its full portfolio, with neighbourhood search
    status, taken = timed(lambda: solver.solve(model))
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return np.inf, False, taken
    loads = (np.vectorize(solver.value)(chosen) * work).sum(axis=1).astype(float)
    return len(loads) * loads.var(), status == cp_model.OPTIMAL, taken
