"""Which plan is on screen: the best found so far, unless the user has acted on another."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from fairness.model.plan import Plan
from fairness.model.settings import SolveSettings
from fairness.report.compare import has_fixed_total
from fairness.report.story import Story
from fairness.report.verdict import UNPROVEN
from fairness.solvers.ties import another
from fairness.workspace.searching.jobs import Job
from fairness.workspace.searching.planning import Findings, find_plan
from fairness.workspace.searching.searches import lightest_job
from fairness.workspace.state import Origin, Selection
from fairness.workspace.workspace import Workspace

MOST_DRAWN, MOST_EFFORT = 4, 64


@dataclass(frozen=True)
class Showing:
    """One moment of the Assign page.

    story: None while there is no plan.
    running: the searches that have not ended, and `reports`, what each had reported.
    better: the solver's plan, where it beats one that is being held on screen.
    """

    story: Story | None
    running: list[Job]
    reports: list[object]
    error: Exception | None = None
    curve: Sequence[Plan] = ()
    better: Selection | None = None
    may_improve: bool = False
    dropped: Sequence[str] = field(default_factory=tuple)
    wishes: Sequence[Plan] = ()

    def is_outdated(self) -> bool:
        return any(j.latest is not last for j, last in zip(self.running, self.reports, strict=True))


def now(work: Workspace) -> Showing:
    compares = work.against_hungarian or not work.problem.current
    lightest = lightest_job(work) if compares and not has_fixed_total(work.problem) else None
    findings = find_plan(work)
    running = [*findings.running, *([lightest] if lightest and not lightest.ends_soon() else [])]
    reports = [None if job.done else job.latest for job in running]
    shown, better = _shown(work, findings)
    if shown and findings.rival and _compare(findings.rival.plan, shown.plan, work.settings) > 0:
        better = findings.rival
    other = lightest.so_far if lightest else None
    if shown is None or (other is None and lightest in running):
        return Showing(None, running, reports, findings.error)
    work.screen.drawn = [*work.screen.drawn, shown][-MOST_DRAWN:]
    settings = findings.settings
    if work.settings.max_moves is None and settings.max_moves is not None:
        settings = replace(settings, max_moves=shown.plan.moves)
    story = Story(shown.plan, shown.name, shown.verdict, other, settings, work.against_hungarian)
    story = replace(story, places=work.state.file.columns.places())
    open_ended = (
        not (running or shown.is_users or findings.proven) and work.screen.effort < MOST_EFFORT
    )
    return Showing(
        story,
        running,
        reports,
        None,
        findings.curve,
        better,
        open_ended,
        findings.dropped,
        findings.wishes,
    )


def _shown(work: Workspace, findings: Findings) -> tuple[Selection | None, Selection | None]:
    """The plan to show, and a better one to offer."""
    held, found = work.selected, findings.found
    if held is None or held.is_users or found is None:
        return held or found, None
    gain = _compare(found.plan, held.plan, work.settings)
    if gain > 0 and work.screen.longer:
        held = found
    elif gain == 0:
        held = held._replace(verdict=found.verdict, origin=found.origin)
    elif held.origin is Origin.SEARCHING and not findings.running:
        held = held._replace(verdict=UNPROVEN, origin=Origin.SOLVER)
    work.hold(held)
    # Beside a plan that the user has settled on, one with more moves is another, not a better one.
    rivals = held.origin is not Origin.SETTLED or found.plan.moves <= held.plan.moves
    return held, found if gain > 0 and rivals and held is not found else None


def _compare(plan: Plan, other: Plan, settings: SolveSettings) -> int:
    """1 if `plan` is the better, by the goal and then its tie-breaks; 0 for a tie; else -1."""

    def ranks(p: Plan) -> list[float]:
        first = {
            "lightest": [p.total, p.unfairness],
            "lowest-peak": [p.peak, p.total],
            "balanced": [p.unfairness, p.total],
        }.get(settings.goal, [p.unfairness + settings.weight * p.total, p.total])
        return [
            float(f"{value:.9g}") for value in (len(p.left_out), *first, -p.preference, p.moves)
        ]

    ours, theirs = ranks(plan), ranks(other)
    if settings.goal == "balanced" and ours != theirs and plan.proven:
        return 1
    return (ours < theirs) - (ours > theirs)


def token(plan: Plan) -> str:
    """What the browser calls a plan, to say which one an action was meant for."""
    return str(hash((plan.problem, tuple(plan.assignment.items()))))


def plan_acted_on(work: Workspace, seen: str) -> Plan | None:
    """The plan that the user acts on. From now on, a search cannot replace it unasked."""
    if work.selected and work.selected.is_users:
        return work.selected.plan
    drawn = (
        selection for selection in reversed(work.screen.drawn) if token(selection.plan) == seen
    )
    if selection := next(drawn, work.on_screen):
        if (
            selection.origin is Origin.SEARCHING
            or work.screen.longer
            or _is_replaced(work, selection)
        ):
            work.screen.longer = False
            work.hold(selection)
        return selection.plan
    return None


def _is_replaced(work: Workspace, drawn: Selection) -> bool:
    """Whether the page has been drawn with another plan since."""
    return not work.on_screen or work.on_screen.plan is not drawn.plan


def take_better(work: Workspace, better: Selection) -> None:
    """A plan that owes nothing to the one before a what-if is what its number of moves gives."""
    if work.overrides.start and better.origin is not Origin.REPLANNED:
        settings = replace(work.settings, max_moves=better.plan.moves)
        overrides = replace(work.overrides, start={})
        work.advance("taking the better plan", settings=settings, overrides=overrides)
    work.hold(better)


def search_longer(work: Workspace) -> None:
    work.hold(work.on_screen)
    work.screen.effort *= 4
    work.screen.longer = True


def uneven_job(work: Workspace, shown: Showing, story: Story) -> Job:
    """Looks for the reason why the plan is uneven, unless a curve shows it."""
    in_sight = any(
        plan.unfairness < story.plan.unfairness for plan in (*shown.curve, *shown.wishes)
    )
    key = (story.plan, story.settings, in_sight)
    return work.jobs.get(
        "uneven",
        work.problem,
        key,
        lambda _: story.why_uneven(only_default=in_sight),
        is_remark=True,
    )


def another_job(work: Workspace, shown: Showing) -> Job | None:
    """Looks for a plan as good as the one on screen, which has not been shown yet."""
    if shown.story is None or shown.running or work.overrides.start:
        return None
    plan, settings, seen = shown.story.plan, shown.story.settings, work.screen.alike
    return work.jobs.get(
        "another",
        work.problem,
        (plan, settings, seen),
        lambda job: another(plan, settings, seen, job.cancelled),
        is_remark=True,
    )


def show_another(work: Workspace, plan: Plan) -> None:
    if shown := work.on_screen:
        seen = (*work.screen.alike, shown.plan)
        work.advance("showing another plan", selected=shown._replace(plan=plan))
        work.screen.alike = seen
