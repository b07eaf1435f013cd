"""Another plan, as good in value, total, preference and moves, with other people on some task."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from fairness.model.groups import shared_tasks
from fairness.model.plan import Plan, ties_settled
from fairness.model.problem import Ints
from fairness.model.settings import SolveSettings
from fairness.solvers.arrays import Model
from fairness.solvers.building import build_model
from fairness.solvers.choose import minimise
from fairness.solvers.clock import Clock
from fairness.solvers.narrowing import leaving, under_peak, within_regret
from fairness.solvers.objective import Objective
from fairness.solvers.scoring import keeps_rules, score

# Nominal seconds for the whole search, and for each of its parts.
SECONDS, TURN = 0.3, 0.06
# Exchanges × tasks that are scored for one plan.
MOST_CELLS = 2_000_000


def another(
    plan: Plan,
    settings: SolveSettings,
    seen: Iterable[Plan] = (),
    cancel: Callable[[], bool] | None = None,
) -> Plan | None:
    """A plan that ties with `plan` and is not among `seen`, if a short search finds one."""
    model = build_model(plan.problem, settings)
    owner, clock = model.owner(plan), Clock(4 * SECONDS, cancel).part(1, SECONDS)
    if model.partial:
        model = leaving(model, model.left(owner))
    model = replace(model, max_moves=min(plan.moves, model.max_moves))
    if preferences := model.preferences:
        model = within_regret(model, int(preferences.regret.sums(owner)))
    if not keeps_rules(model, owner):
        return None
    by_peak, known = settings.goal == "lowest-peak", [plan, *seen]
    objective = Objective("unfairness", cap=model.at_most(plan.total), floor=plan.total)
    if by_peak:
        model, objective = under_peak(model, plan.peak), Objective("total", floor=plan.total)

    def figures(of: Plan) -> tuple[float, ...]:
        return of.peak if by_peak else math.sqrt(of.unfairness), of.total, of.moves, of.preference

    def ties(other: Ints) -> bool:
        if preferences and sum(preferences.without_wish(other)) > sum(
            preferences.without_wish(owner)
        ):
            return False
        found = figures(model.plan(other))
        return bool(np.allclose(found, figures(plan), rtol=1e-12, atol=1e-13 * plan.peak))

    def candidates() -> Iterator[Ints]:
        for base in known[:1] + known[:0:-1][:3]:
            yield from _exchanges(model, model.owner(base), by_peak)
        value = plan.total if by_peak else plan.unfairness
        yield from _branches(model, objective, value, owner, ties, clock)

    taken = set(map(_as_shown, known))
    for other in candidates():
        new = model.plan(other, plan.proven, plan.bound, ties_settled(plan))
        if _as_shown(new) not in taken and ties(other):
            return new
        clock.spend(1e-4)
        if clock.out():
            break
    return None


def _as_shown(plan: Plan) -> frozenset[tuple[str, str]]:
    """Who has what. It does not matter which copy of a task for several people that is."""
    name = {copy: task for task, copies in shared_tasks(plan.problem).items() for copy in copies}
    return frozenset((name.get(task, task), person) for task, person in plan.assignment.items())


def _exchanges(model: Model, owner: Ints, by_peak: bool) -> Ints:
    """The valid plans, the evenest first, in which two people swap all their tasks, or one each."""
    rng, most = np.random.default_rng(0), MOST_CELLS // model.tasks // 2
    giver, taker = rng.permutation(np.transpose(np.triu_indices(model.people, 1))[: 50 * most])[
        :most
    ].T[..., None]
    lists = np.where(owner == giver, taker, np.where(owner == taker, giver, owner))
    # A swap keeps the total if what one task gains by it, the other loses.
    some = rng.permutation(model.tasks)[:1_000]
    gain = model.finite_cells[owner[some]][:, some] - model.task_work(owner)[some]
    level = np.abs(gain + gain.T) <= 1e-12 * model.typical
    one, two = np.nonzero(np.triu(level & (owner[some] != owner[some, None])))
    kept = model.task_work(owner)[some]
    likeliest = np.argsort(np.abs(kept[one] - kept[two]), kind="stable")[:most]
    one, two, rows = some[one[likeliest]], some[two[likeliest]], np.arange(len(likeliest))
    swaps = np.tile(owner, (len(rows), 1))
    swaps[rows, one], swaps[rows, two] = owner[two], owner[one]

    plans = np.vstack([owner, swaps, lists])
    scores = score(model, plans)
    unfairness = scores.unfairness
    same = (scores.breaches == 0) & np.isclose(scores.total, scores.total[0], rtol=1e-11)
    if model.measures or not by_peak:
        same &= np.isclose(unfairness, unfairness[0], rtol=1e-9, atol=1e-18 * model.typical**2)
    return plans[same][np.argsort(unfairness[same], kind="stable")]


def _branches(
    model: Model,
    objective: Objective,
    value: float,
    owner: Ints,
    ties: Callable[[Ints], bool],
    clock: Clock,
) -> Iterator[Ints]:
    """Every other plan agrees with `owner` up to some task and differs there: search each case."""
    chosen = np.arange(len(model.cells))[:, None] == owner
    for task in reversed(range(model.tasks)):
        keep = chosen | (np.arange(model.tasks) > task)
        keep[:, task] = ~chosen[:, task]
        branch = model.restricted(keep)
        best = minimise(branch, objective, clock.part(1, TURN), bound=value).best
        clock.spend(3e-4 + 2e-8 * model.cells.size)
        if best and ties(best.owner):
            yield best.owner
            yield from _branches(branch, objective, value, best.owner, ties, clock)
        if clock.out():
            return
