"""The same problems, for OR-Tools CP-SAT."""

import math
import time
from fractions import Fraction

import numpy as np

from fairness import solve
from fairness.model.plan import NOBODY, assigned_work, make_plan, owners
from fairness.model.problem import measure_weights, shares, timeline
from fairness.model.today import able, holders


def cp_sat_one_each(problem, seconds):
    """With one task each the sum of squares is linear, so only the total needs squaring."""
    model, chosen, work = _assignment(problem)
    for row in chosen:
        model.add_exactly_one(row)
    total = model.new_int_var(int(work.min(axis=1).sum()), int(work.max(axis=1).sum()), "")
    square = model.new_int_var(0, int(work.max(axis=1).sum()) ** 2, "")
    model.add(total == (chosen * work).sum())
    model.add_multiplication_equality(square, [total, total])
    return _best(problem, model, chosen, [len(work) * (chosen * work**2).sum() - square], seconds)


def cp_sat_several(problem, seconds, max_extra=None, max_moves=None, partial=False):
    """Squared gaps from the mean, with tangents to tighten the relaxation, from our greedy plan."""
    model, chosen, work = _assignment(problem, partial)
    can, holder = able(problem), holders(problem)
    cheapest = np.where(can, problem.workload, np.inf)
    assigned, cap = (chosen * work).sum(axis=1), int(work.max(axis=0).sum())
    if max_extra is not None:
        cap = int(cheapest.min(axis=0).sum() * (1 + max_extra) + 1e-9)
        model.add(assigned.sum() <= cap)
    if max_moves is not None:
        held = np.flatnonzero(holder >= 0)
        model.add(chosen[holder[held], held].sum() >= len(held) - max_moves)
    for group in problem.apart:
        for row in chosen[:, [problem.tasks.index(task) for task in group]]:
            model.add_at_most_one(row)
    first = solve(problem, max_extra=max_extra, max_moves=max_moves, partial=partial, time_limit=0)
    for (person, task), cell in np.ndenumerate(chosen):
        model.add_hint(cell, bool(owners(first)[task] == person))

    # Loads are scaled to whole numbers.
    parts = {i: Fraction(s).limit_denominator(100) for i, s in enumerate(shares(problem)) if s}
    scale, loads = math.lcm(*(part.numerator for part in parts.values())), []
    for i, part in parts.items():
        before = int(problem.existing[i])
        borne = model.new_int_var(0, int(min(problem.max_load[i], cap + before)), "")
        model.add(borne == before + assigned[i])
        model.add_hint(borne, before + int(assigned_work(first)[i]))
        loads.append(borne * int(scale / part))
    unit = math.lcm(*(part.denominator for part in parts.values()))
    weights = [int(part * unit) for part in parts.values()]
    top = int((cap + problem.existing.sum()) * scale * unit)
    widest = (
        problem.max_load.max() if partial else math.sqrt(first.unfairness / min(parts.values()))
    )
    hints = [round(load * scale) for load in first.loads.values()]
    squares = _squares(model, loads, weights, top, math.ceil(widest * scale * sum(weights)), hints)
    ranks = np.unique(problem.priority) if partial else ()
    placed = [-chosen[:, problem.priority == rank].sum() for rank in ranks]
    return _best(problem, model, chosen, [*placed, squares], seconds)


def cp_sat_with_measures(problem, seconds, max_extra=None, min_preference=None):
    """The squares of every measure too, with times and wishes. Amounts may be in cents."""
    model, chosen, _ = _assignment(problem)
    first = solve(problem, max_extra=max_extra, min_preference=min_preference, time_limit=0)
    hinted = owners(first) == np.arange(len(chosen))[:, None]
    for cell, value in zip(chosen.flat, hinted.flat, strict=True):
        model.add_hint(cell, bool(value))
    for clash in timeline(problem).clashes:
        for row in chosen[:, clash.tasks]:
            model.add_at_most_one(row)
    if min_preference is not None:
        model.add((chosen * _whole(problem.preferences)).sum() >= min_preference)
    if max_extra is not None:
        cap = int(problem.workload.min(axis=0).sum() * (1 + max_extra))
        model.add((chosen * _whole(problem.workload)).sum() <= cap)

    parts = [Fraction(share).limit_denominator(100) for share in shares(problem)]
    scale, unit = (
        math.lcm(*ends) for ends in zip(*map(Fraction.as_integer_ratio, parts), strict=True)
    )
    weights, rises = [int(part * unit) for part in parts], [int(scale / part) for part in parts]
    every, terms = [problem.workload, *(np.array(m.amounts) for m in problem.measures)], []
    for amounts, weight in zip(every, [1, *measure_weights(problem)], strict=True):
        cents = 100 if (amounts % 1).any() else 1
        cells, weight = _whole(np.broadcast_to(amounts * cents, chosen.shape)), weight / cents**2
        loads, hints = ((picks * cells).sum(axis=1) * rises for picks in (chosen, hinted))
        top = int(cells.max(axis=0).sum()) * scale * unit
        widest = math.sqrt(first.unfairness / weight / min(parts)) * scale * sum(weights)
        terms.append((weight, _squares(model, loads, weights, top, math.ceil(widest), list(hints))))
    least = min(weight for weight, _ in terms)
    objective = sum(round(100 * weight / least) * squares for weight, squares in terms)
    return _best(problem, model, chosen, [objective], seconds)


def _whole(values):
    return np.rint(values).astype(int).astype(object)


def cp_sat_on_counts(acuity, patients, min_tasks, max_tasks):
    """Each person's count of each kind of task. Gives unfairness, total, and the seconds taken."""
    from ortools.sat.python import cp_model

    model, work = cp_model.CpModel(), np.array(acuity, dtype=object)
    counts = np.array([[model.new_int_var(0, n, "") for n in patients] for _ in work])
    for column, many in zip(counts.T, patients, strict=True):
        model.add(column.sum() == many)
    for row in counts:
        model.add_linear_constraint(row.sum(), min_tasks, max_tasks)
    loads, top = (counts * work).sum(axis=1), int(work.max(axis=0) @ patients)
    # Asking for the lightest even plan is much quicker than squares, wherever there is one.
    even, solver, start = model.clone(), _solver(60), time.perf_counter()
    for load in loads[1:]:
        even.add(load == loads[0])
    even.minimize(loads[0])
    if solver.solve(even) == cp_model.INFEASIBLE:
        squares = _squares(model, loads, [1] * len(loads), top, len(loads) * top)
        model.minimize((top + 1) * squares + loads.sum())
        solver.solve(model)
    seconds = time.perf_counter() - start
    found = np.array([solver.value(load) for load in loads])
    return len(found) * found.var(), found.sum(), seconds


def _assignment(problem, partial=False):
    from ortools.sat.python import cp_model

    model, work = cp_model.CpModel(), np.nan_to_num(problem.workload).astype(int).astype(object)
    chosen = np.array([[model.new_bool_var("") for _ in row] for row in work])
    for column in chosen.T:
        (model.add_at_most_one if partial else model.add_exactly_one)(column)
    for cell in chosen[~able(problem)]:
        model.add(cell == 0)
    return model, chosen, work


def _squares(model, loads, weights, top, widest, hints=()):
    """Σ weight × gap², where gap = Σ weight × (load − mean) is `widest` at most.

    Σ weight × load is `top` at most.
    """
    people, total, squares = sum(weights), model.new_int_var(0, top, ""), []
    model.add(total == sum(weight * load for weight, load in zip(weights, loads, strict=True)))
    hinted = int(np.dot(weights, hints)) if hints else 0
    for person, load in enumerate(loads):
        gap, square = model.new_int_var(-widest, widest, ""), model.new_int_var(0, widest**2, "")
        model.add(gap == people * load - total)
        model.add_multiplication_equality(square, [gap, gap])
        squares.append(weights[person] * square)
        if hints:
            model.add_hint(gap, hint := people * hints[person] - hinted)
            model.add_hint(square, hint * hint)
            for point in {int(widest * x * abs(x)) for x in np.linspace(-1, 1, 51)}:
                model.add(square >= 2 * point * gap - point * point)
    if hints:
        model.add_hint(total, hinted)
    return sum(squares)


def _solver(seconds):
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 8  # its full portfolio, with neighbourhood search
    return solver


def _best(problem, model, chosen, objectives, seconds):
    """Minimise each objective in turn. Gives the plan, if any, and the seconds taken."""
    from ortools.sat.python import cp_model

    start, owner, proven = time.perf_counter(), None, True
    for done, objective in enumerate(objectives):
        model.minimize(objective)
        solver = _solver(
            max(0, start + seconds - time.perf_counter()) / min(len(objectives) - done, 2)
        )
        status = solver.solve(model)
        proven &= status == cp_model.OPTIMAL
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            break
        values = np.vectorize(solver.value)(chosen)
        owner = np.where(values.any(axis=0), values.argmax(axis=0), NOBODY)
        model.add(objective <= solver.value(objective))
        model.clear_hints()
        for cell, value in zip(chosen.flat, values.flat, strict=True):
            model.add_hint(cell, bool(value))
    taken = time.perf_counter() - start
    return None if owner is None else make_plan(problem, owner, proven=proven), taken
