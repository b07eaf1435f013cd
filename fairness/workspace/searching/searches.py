"""The library's searches as jobs. Asking for the same search again starts no other."""

from dataclasses import asdict, replace

from fairness.model.plan import Plan
from fairness.model.problem import Problem
from fairness.model.settings import SolveSettings
from fairness.solvers.goals import hungarian, solve
from fairness.solvers.trade_off import Frontier, frontier
from fairness.workspace.searching.jobs import Job
from fairness.workspace.searching.session_jobs import Jobs
from fairness.workspace.state import ANY_MOVES, ANY_WISHES
from fairness.workspace.workspace import Workspace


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

    return jobs.get(kind, problem, settings, run)


def lightest_job(work: Workspace) -> Job:
    settings = replace(work.settings, goal="lightest", max_moves=None, min_preference=None)
    return solve_job(work.jobs, work.problem, settings)


def moves_job(work: Workspace, problem: Problem, min_preference: float | None) -> Job:
    """The fairest plan for each number of moves."""
    rules = SolveSettings(partial=work.settings.partial, min_preference=min_preference)
    return _curve_job(work, "curve", problem, "moves", rules, work.settings.time_limit)


def wishes_job(work: Workspace, problem: Problem) -> Job:
    """The fairest plan for each level of preference."""
    rules = replace(rules_of(work), min_preference=None)
    return _curve_job(work, "wishes", problem, "preference", rules, work.settings.time_limit)


def frontier_job(work: Workspace, kind: str, seconds: float) -> Job:
    """Every efficient plan that keeps Assign's rules."""
    return _curve_job(work, kind, work.problem, "total", rules_of(work), seconds)


def _curve_job(
    work: Workspace, kind: str, problem: Problem, against: str, rules: SolveSettings, seconds: float
) -> Job:
    def run(job: Job) -> Frontier:
        return frontier(
            problem,
            against=against,
            **rules.rules,
            time_limit=seconds,
            progress=job.report,
            cancel=job.cancelled,
        )

    return work.jobs.get(kind, problem, (rules, seconds), run)


def as_rules(settings: SolveSettings) -> SolveSettings:
    """The settings as the library reads them."""
    if settings.min_preference == ANY_WISHES:
        settings = replace(settings, min_preference=None)
    return replace(settings, max_moves=None) if settings.max_moves == ANY_MOVES else settings


def rules_of(work: Workspace) -> SolveSettings:
    """The part of Assign's settings that says which plans are allowed."""
    return SolveSettings(**as_rules(work.settings).rules)
