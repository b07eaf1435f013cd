"""From what a user holds to the plan to show: which searches to run, and what they give so far."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace

import numpy as np

from fairness.model.breaches import breaches
from fairness.model.errors import InfeasibleError
from fairness.model.plan import Plan, make_plan, owners, plan_from
from fairness.model.problem import Problem, arguments, changed
from fairness.model.settings import SolveSettings
from fairness.model.text import count
from fairness.model.today import rotated_out
from fairness.report.choices import efficient_in_moves, enough_moves
from fairness.report.compare import PLAN_NAMES, is_class_one
from fairness.report.verdict import proof
from fairness.solvers.goals import hungarian, solve
from fairness.solvers.trade_off import Frontier, frontier
from fairness.workspace.address import LONGEST_SEARCH
from fairness.workspace.jobs import GLIMPSE, Job, Jobs
from fairness.workspace.state import ANY_MOVES, Chosen, Workspace

SO_FAR = "Best so far."
REPLANNED = "Replanned from the plan before, changing little of it."
# The curve's first plans come this quickly, and are worth the wait: one redrawing fewer.
CURVE_WAIT = 0.25


@dataclass(frozen=True)
class Outlook:
    """What the searches give so far.

    settings: those that the library needs to look for `found`, with the limit on moves settled.
    running: the searches that had not ended when they were read.
    curve: the fairest plan for each number of moves from today's plan.
    proven: whether more time could not give a better plan.
    dropped: moves by hand that could not be kept.
    rival: after a what-if, the best plan with as few moves that owes nothing to the plan before.
    """

    settings: SolveSettings
    running: Sequence[Job] = ()
    found: Chosen | None = None
    curve: Sequence[Plan] = ()
    proven: bool = False
    error: Exception | None = None
    dropped: Sequence[str] = ()
    rival: Chosen | None = None


def solve_job(jobs: Jobs, problem: Problem, settings: SolveSettings) -> Job:
    """A search by `solve`. Settings that it would ignore do not start another."""
    if settings.goal != "fairest":
        settings = replace(settings, weight=0.0)
    if settings.goal == "lightest":
        settings = replace(settings, max_extra=None)
    settings = as_rules(settings)
    kind = "lightest" if (settings.goal, settings.max_moves) == ("lightest", None) else "plan"

    def run(job: Job) -> Plan:
        if kind == "lightest":
            return hungarian(problem, settings, job.report, job.cancelled)
        return solve(problem, **asdict(settings), progress=job.report, cancel=job.cancelled)

    return jobs.get(kind, (problem, settings), run, problem.workload.size)


def lightest_job(work: Workspace) -> Job:
    settings = replace(work.settings, goal="lightest", max_moves=None)
    return solve_job(work.jobs, work.problem, settings)


def as_rules(settings: SolveSettings) -> SolveSettings:
    """The settings as the library reads them."""
    return replace(settings, max_moves=None) if settings.max_moves == ANY_MOVES else settings


def rules_of(work: Workspace) -> SolveSettings:
    """The part of Assign's settings that says which plans are allowed."""
    return SolveSettings(**as_rules(work.settings).rules)


def look(work: Workspace) -> Outlook:
    """Keep the moves by hand, and start from the plan before a what-if, where the rules allow."""
    if work.chosen and work.chosen.final:
        if not work.problem.current or work.settings.rotate:
            return Outlook(as_rules(work.settings), found=work.chosen)
        job = _curve_job(work, work.problem)
        running = _unless_done(job, CURVE_WAIT)
        curve = job.so_far.plans if job.so_far else ()
        return Outlook(as_rules(work.settings), running, work.chosen, curve)
    by_hand, start = _still_possible(work), work.state.start
    attempts = [(by_hand, start), *[(by_hand, {})] * bool(start), *[({}, {})] * bool(by_hand)]
    for kept, anchor in attempts:
        outlook = _search(work, work.settings, kept, anchor)
        if not isinstance(outlook.error, InfeasibleError):
            break
    gone = [task for task in work.state.by_hand if task not in kept and task in work.problem.tasks]
    outlook = replace(outlook, dropped=gone)
    if anchor and outlook.found and not (outlook.running or work.settings.rotate):
        fresh = _search(work, replace(work.settings, max_moves=outlook.found.plan.moves), kept, {})
        curve = fresh.curve or outlook.curve
        return replace(outlook, running=fresh.running, curve=curve, rival=fresh.found)
    return outlook


def _still_possible(work: Workspace) -> dict[str, str]:
    """The moves by hand that no later change contradicts."""
    problem, pinned, kept = work.problem, work.problem.pinned, dict[str, str]()
    for task, person in reversed(list(work.state.by_hand.items())):
        plan = plan_from(problem, {**kept, task: person, **pinned})
        broken = breaches(plan, rotate=work.settings.rotate, unfinished=True)
        if plan.assignment.get(task) == person and not broken:
            kept[task] = person
    return kept


def _search(
    work: Workspace, asked: SolveSettings, by_hand: Mapping[str, str], start: Mapping[str, str]
) -> Outlook:
    """With a plan to start from, the curve settles the number of moves, and often the plan too."""
    real = work.problem
    problem, limit = _as_posed(real, by_hand, start, asked.rotate), asked.max_moves
    seconds = min(asked.time_limit * work.screen.effort, LONGEST_SEARCH)
    posed = replace(asked, rotate=asked.rotate and not start, max_moves=None, time_limit=seconds)
    outlook, plan = Outlook(as_rules(asked)), None
    if problem.current and not posed.rotate:
        job = _curve_job(work, problem)
        running, found = _unless_done(job, CURVE_WAIT), job.so_far
        pairs = [(each, _for(real, each)) for each in (found.plans if found else ())]
        curve = () if asked.rotate else efficient_in_moves([shown for _, shown in pairs])
        outlook = replace(outlook, running=running, curve=curve, error=job.error)
        if limit != ANY_MOVES:
            within = [each for each, shown in pairs if limit is None or shown.moves <= limit]
            if not within and (running or not pairs):
                return outlook
            if not within and (start or by_hand):
                return replace(outlook, error=InfeasibleError())
            # Where the limit is too low, `solve` says by how much.
            pick = enough_moves(within) if limit is None else (within or [pairs[0][0]])[-1]
            moves = _for(real, pick).moves
            spare = 0 if limit is None or start else limit - moves
            if within and work.screen.effort == 1 and _curve_answers(real, asked):
                plan, spare = pick, spare * found.complete
            posed = replace(posed, max_moves=pick.moves + spare)
            if not asked.rotate:
                limit = moves if limit is None else limit
                outlook = replace(outlook, settings=replace(asked, max_moves=limit))
    elif problem.current and limit not in (None, ANY_MOVES):
        # A move by hand is posed as a pin, which the solver does not count.
        taken = plan_from(real, {**real.current, **by_hand}).moves
        if taken > limit:
            return replace(outlook, error=InfeasibleError())
        posed = replace(posed, max_moves=limit - taken)
    if plan is None:
        job = solve_job(work.jobs, problem, posed)
        running, plan = _unless_done(job, GLIMPSE), job.so_far
        outlook = replace(outlook, running=[*running, *outlook.running], error=job.error)
    if plan is None:
        return outlook
    verdict = SO_FAR if running and not plan.proven else _verdict(plan, posed, len(by_hand))
    verdict = REPLANNED if start else verdict
    chosen = Chosen(_for(real, plan), PLAN_NAMES[asked.goal], verdict, final=False)
    return replace(outlook, found=chosen, proven=plan.proven or bool(start))


def _unless_done(job: Job, seconds: float) -> list[Job]:
    """Ask this before reading a job: one that ends in between then still causes a redraw."""
    return [] if job.glimpse(seconds) else [job]


def _verdict(plan: Plan, posed: SolveSettings, by_hand: int) -> str:
    """Moves were counted on the problem as posed, so their number would mislead."""
    among = f"that keeps your {count(by_hand, 'move').removeprefix('1 ')} by hand" * (by_hand > 0)
    if posed.max_moves is not None and by_hand:
        among = f"{among}, with as few other moves,"
        posed = replace(posed, max_moves=None)
    return proof(plan, posed, among)


def _curve_answers(problem: Problem, settings: SolveSettings) -> bool:
    """Whether the fairest plan for a number of moves is what these settings ask for."""
    if is_class_one(problem) and not settings.partial:
        return settings.goal != "lowest-peak"
    return (settings.goal, settings.max_extra, settings.weight) == ("fairest", None, 0)


def _curve_job(work: Workspace, problem: Problem) -> Job:
    partial, seconds = work.settings.partial, work.settings.time_limit

    def run(job: Job) -> Frontier:
        return frontier(
            problem,
            against="moves",
            partial=partial,
            time_limit=seconds,
            progress=job.report,
            cancel=job.cancelled,
        )

    return work.jobs.get("curve", (problem, partial, seconds), run, problem.workload.size)


def _as_posed(
    problem: Problem, by_hand: Mapping[str, str], start: Mapping[str, str], rotate: bool
) -> Problem:
    """The problem for the solver: moves by hand are pins, and moves count from `start`."""
    if start:
        # Rotation is about today's plan, which is about to be replaced.
        barred = rotated_out(problem) & rotate
        workload = np.where(barred, np.nan, arguments(problem)["workload"])
        problem = changed(problem, workload=workload, current=start)
    return changed(problem, pinned={**by_hand, **problem.pinned}) if by_hand else problem


def _for(problem: Problem, plan: Plan) -> Plan:
    """The same plan for the user's own problem. A proof holds only for the problem as posed."""
    if plan.problem == problem:
        return plan if plan.problem is problem else replace(plan, problem=problem)
    return make_plan(problem, owners(plan))
