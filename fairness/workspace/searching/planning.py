"""From what a user holds to the plan to show: which searches to run, and what they give so far."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fairness.model.breaches import breaches
from fairness.model.changing import changed
from fairness.model.errors import InfeasibleError
from fairness.model.periods.record import for_rotation
from fairness.model.plan import Plan, make_plan, owners, plan_from
from fairness.model.problem import Problem, arguments, has_preferences
from fairness.model.settings import SolveSettings
from fairness.model.text import count
from fairness.model.today import rotated_out
from fairness.report.choices import efficient_in_moves, enough_moves, enough_wishes
from fairness.report.compare import PLAN_NAMES, has_fixed_total
from fairness.report.verdict import proof
from fairness.solvers.trade_off import Frontier
from fairness.workspace.address import LONGEST_SEARCH
from fairness.workspace.searching.jobs import SOON, Job
from fairness.workspace.searching.searches import as_rules, moves_job, solve_job, wishes_job
from fairness.workspace.state import ANY_MOVES, ANY_WISHES, Origin, Selection
from fairness.workspace.workspace import Workspace

# The curve's first plans come this quickly, and are worth the wait: one redrawing fewer.
CURVE_WAIT = 0.15


@dataclass(frozen=True)
class Findings:
    """What the searches give so far.

    settings: those that the library needs to look for `found`, with the limit on moves settled.
    running: the searches that had not ended when they were read.
    curve: the fairest plan for each number of moves from today's plan.
    wishes: the fairest plan for each level of preference.
    proven: whether more time could not give a better plan.
    dropped: moves by hand that could not be kept.
    rival: after a what-if, the best plan with as few moves that owes nothing to the plan before.
    """

    settings: SolveSettings
    running: Sequence[Job] = ()
    found: Selection | None = None
    curve: Sequence[Plan] = ()
    proven: bool = False
    error: Exception | None = None
    dropped: Sequence[str] = ()
    rival: Selection | None = None
    wishes: Sequence[Plan] = ()


def find_plan(work: Workspace) -> Findings:
    """Settle how many wishes to meet, and then look for a plan that meets them."""
    asked, problem = work.settings, work.problem
    if not has_preferences(problem):
        return _with_overrides(work, replace(asked, min_preference=None))
    job = wishes_job(work, problem)
    least = None if asked.min_preference == ANY_WISHES else asked.min_preference
    if problem.current and asked.min_preference is not None:
        # The plan does not depend on the curve of wishes, so the two searches share one wait.
        findings = _with_overrides(work, replace(asked, min_preference=least))
        running, plans = _curve_so_far(job)
        return replace(findings, running=[*findings.running, *running], wishes=plans)
    running, plans = _curve_so_far(job)
    is_open = asked.min_preference is None and _curve_answers(problem, asked)
    if is_open and plans and (usual := enough_wishes(plans)) is not plans[0]:
        least = usual.preference
    asked = replace(asked, min_preference=least)
    pick = next((plan for plan in plans if least is None or plan.preference >= least), None)
    has_no_rules = not (work.overrides.by_hand or work.overrides.start or work.screen.effort > 1)
    # With a plan for today, the moves are settled next, but not for every level on the way.
    is_answer = _curve_answers(problem, asked) and (not problem.current or (running and is_open))
    if has_no_rules and is_answer and not (work.selected and work.selected.is_users):
        findings = Findings(as_rules(asked), error=job.error)
        if pick:
            found = _selection(work, asked, pick, as_rules(asked), bool(running), 0)
            findings = replace(findings, found=found, proven=pick.proven)
        if pick or not plans:
            return replace(findings, running=running, wishes=plans)
    findings = _with_overrides(work, asked)
    return replace(findings, running=[*findings.running, *running], wishes=plans)


def _with_overrides(work: Workspace, asked: SolveSettings) -> Findings:
    """Keep the moves by hand, and start from the plan before a what-if, where the rules allow."""
    if work.selected and work.selected.is_users:
        if not work.problem.current or work.settings.rotate:
            return Findings(as_rules(work.settings), found=work.selected)
        running, curve = _curve_so_far(moves_job(work, work.problem, asked.min_preference))
        return Findings(as_rules(work.settings), running, work.selected, curve)
    by_hand, start = _still_possible(work), work.overrides.start
    attempts: list[tuple[Mapping[str, str], Mapping[str, str]]] = [(by_hand, start)]
    if start:
        attempts.append((by_hand, {}))
    if by_hand:
        attempts.append(({}, {}))
    for kept, anchor in attempts:
        findings = _search(work, asked, kept, anchor)
        if not isinstance(findings.error, InfeasibleError):
            break
    gone = [
        task for task in work.overrides.by_hand if task not in kept and task in work.problem.tasks
    ]
    findings = replace(findings, dropped=gone)
    if anchor and findings.found and not (findings.running or work.settings.rotate):
        # A plan is ready to show, so its rival gets only a short wait.
        fresh = _search(work, replace(asked, max_moves=findings.found.plan.moves), kept, {}, SOON)
        curve = fresh.curve or findings.curve
        return replace(findings, running=fresh.running, curve=curve, rival=fresh.found)
    return findings


def _still_possible(work: Workspace) -> dict[str, str]:
    """The moves by hand that no later change contradicts."""
    problem, pinned, kept = work.problem, work.problem.pinned, dict[str, str]()
    for task, person in reversed(list(work.overrides.by_hand.items())):
        plan = plan_from(problem, {**kept, task: person, **pinned})
        broken = breaches(plan, rotate=work.settings.rotate, unfinished=True)
        if plan.assignment.get(task) == person and not broken:
            kept[task] = person
    return kept


def _search(
    work: Workspace,
    asked: SolveSettings,
    by_hand: Mapping[str, str],
    start: Mapping[str, str],
    curve_wait: float = CURVE_WAIT,
) -> Findings:
    """Settle the number of moves; then search, unless the curve of moves has the plan already."""
    real, limit = work.problem, asked.max_moves
    problem = _as_posed(real, by_hand, start, asked.rotate)
    if asked.rotate and not start:
        problem = for_rotation(problem, work.state.record)
    seconds = min(asked.time_limit * work.screen.effort, LONGEST_SEARCH)
    posed = replace(asked, rotate=asked.rotate and not start, max_moves=None, time_limit=seconds)
    findings, plan, most = Findings(as_rules(asked)), None, None
    if problem.current and not posed.rotate:
        job = moves_job(work, problem, asked.min_preference)
        running, so_far = _unless_done(job, curve_wait), job.so_far
        plans = so_far.plans if so_far else ()
        shown = [_on_problem(real, each) for each in plans]
        curve = () if asked.rotate else efficient_in_moves(shown)
        findings = replace(findings, running=running, curve=curve, error=job.error)
        if limit != ANY_MOVES:
            pairs = zip(plans, shown, strict=True)
            within = [each for each, seen in pairs if limit is None or seen.moves <= limit]
            if not within and (running or not plans):
                return findings
            if not within and (start or by_hand):
                return replace(findings, error=InfeasibleError())
            plan, most, limit = _pick(work, asked, so_far, within, is_what_if=bool(start))
            if not asked.rotate:
                findings = replace(findings, settings=replace(asked, max_moves=limit))
    elif problem.current and limit not in (None, ANY_MOVES):
        # A move by hand is posed as a pin, which the solver does not count.
        most = limit - plan_from(real, {**real.current, **by_hand}).moves
        if most < 0:
            return replace(findings, error=InfeasibleError())
    posed = replace(posed, max_moves=most)
    if plan is None:
        job = solve_job(work.jobs, problem, posed)
        running, plan = _unless_done(job, SOON), job.so_far
        findings = replace(findings, running=[*running, *findings.running], error=job.error)
    if plan is None:
        return findings
    found = _selection(work, asked, plan, posed, bool(running), len(by_hand))
    if start:
        verdict = "Replanned from the plan before, changing little of it."
        found = found._replace(verdict=verdict, origin=Origin.REPLANNED)
    return replace(findings, found=found, proven=plan.proven or bool(start))


def _selection(
    work: Workspace,
    asked: SolveSettings,
    plan: Plan,
    posed: SolveSettings,
    is_running: bool,
    by_hand: int,
) -> Selection:
    shown, name = _on_problem(work.problem, plan), PLAN_NAMES[asked.goal]
    if is_running and not plan.proven:
        return Selection(shown, name, "Best so far.", Origin.SEARCHING)
    return Selection(shown, name, _verdict(plan, posed, by_hand), Origin.SOLVER)


def _pick(
    work: Workspace, asked: SolveSettings, curve: Frontier, within: list[Plan], *, is_what_if: bool
) -> tuple[Plan | None, int, int]:
    """Choose among the curve's plans that are `within` the user's limit, if they have set one.

    Returns the plan, if it is the answer; and the limit on moves, as posed and as the user counts.
    """
    limit = asked.max_moves
    # Where the limit is too low, `solve` says by how much.
    pick = enough_moves(within) if limit is None else (within or curve.plans[:1])[-1]
    moves = _on_problem(work.problem, pick).moves
    limit = moves if limit is None else limit
    spare = 0 if is_what_if else limit - moves
    if within and work.screen.effort == 1 and _curve_answers(work.problem, asked):
        # Only a complete curve shows that the spare moves would gain nothing.
        return pick, pick.moves + (spare if curve.complete else 0), limit
    return None, pick.moves + spare, limit


def _curve_so_far(job: Job) -> tuple[list[Job], Sequence[Plan]]:
    """After a short wait: the job, if it is still running, and its plans."""
    running = _unless_done(job, CURVE_WAIT)
    return running, job.so_far.plans if job.so_far else ()


def _unless_done(job: Job, seconds: float) -> list[Job]:
    """Ask this before reading a job: one that ends in between then still causes a redraw."""
    return [] if job.ends_soon(seconds) else [job]


def _verdict(plan: Plan, posed: SolveSettings, by_hand: int) -> str:
    """Moves were counted on the problem as posed, so their number would mislead."""
    if not by_hand:
        return proof(plan, posed)
    among = f"that keeps your {count(by_hand, 'move').removeprefix('1 ')} by hand"
    if posed.max_moves is not None:
        among = f"{among}, with as few other moves,"
        posed = replace(posed, max_moves=None)
    return proof(plan, posed, among)


def _curve_answers(problem: Problem, settings: SolveSettings) -> bool:
    """Whether the fairest plan for a number of moves is what these settings ask for."""
    if has_fixed_total(problem) and not settings.partial:
        return settings.goal != "lowest-peak"
    return (settings.goal, settings.max_extra, settings.weight) == ("fairest", None, 0)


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


def _on_problem(problem: Problem, plan: Plan) -> Plan:
    """The same plan for the user's own problem. A proof holds only for the problem as posed."""
    if plan.problem == problem:
        return plan if plan.problem is problem else replace(plan, problem=problem)
    return make_plan(problem, owners(plan))
