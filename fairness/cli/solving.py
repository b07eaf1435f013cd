"""`fairness solve` and `fairness frontier`: from flags to the text to print."""

import argparse
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, replace
from pathlib import Path

from fairness.cli import earlier_plan, genetic_flags, printing, rule_flags, writing_back
from fairness.cli.terminal import Progress
from fairness.model.errors import InfeasibleError, InputError, remedies
from fairness.model.periods.record import for_rotation
from fairness.model.plan import Plan
from fairness.model.problem import Problem, has_preferences
from fairness.model.settings import GeneticSettings, SolveSettings
from fairness.model.text import count, exactly, listing, number
from fairness.model.what_if import crowded_groups
from fairness.reading.saved.format import Saved
from fairness.report.compare import GENETIC_NAME, GENETIC_VERDICT, PLAN_NAMES, has_fixed_total
from fairness.report.story import Story
from fairness.report.verdict import proof
from fairness.report.wishes import more_to_be_had
from fairness.saving import writer
from fairness.solvers.genetic.evolution import evolve
from fairness.solvers.goals import hungarian, solve
from fairness.solvers.trade_off import frontier

_WISHES_SECONDS = 1.5


def one_plan(flags: argparse.Namespace) -> str:
    if flags.out is not None:
        earlier = None if earlier_plan.is_our_plan(flags.current) else flags.current
        writer.check_destination(flags.out, flags.file, flags.team, flags.preferences, earlier)
    contents, reading = rule_flags.read(flags)
    writing_back.check(flags, reading)
    is_genetic = flags.method == "genetic"
    problem, settings = contents.problem, contents.settings
    if is_genetic and (flags.goal not in (None, "fairest") or flags.max_extra is not None):
        raise InputError(
            "--method genetic looks for the fairest plan only. Leave out --goal and "
            "--max-extra, and use --weight to count total work."
        )
    genetic, notes = genetic_flags.settings(flags, contents.genetic), list(problem.notes)
    if flags.weight and settings.goal != "fairest" and not is_genetic:
        notes.append("--weight was not used: it counts for the fairest goal alone.")
    if contents.by_hand and flags.current is None and not flags.next_period:
        notes.append(
            "The workbook's plan was edited by hand, and this one is made afresh. To start from "
            "it, give the workbook to --current too."
        )

    deadline = time.monotonic() + settings.time_limit
    with Progress(settings.time_limit) as progress, _offering_to_spread(problem):

        def report(plan: Plan) -> None:
            progress.text = f"unfairness {number(plan.unfairness)}, total {number(plan.total)}"

        lightest = None
        is_lightest = settings.goal == "lightest" and settings.max_moves is None and not is_genetic
        if not is_lightest and (flags.json or not (problem.current or has_fixed_total(problem))):
            lightest = hungarian(problem, settings)
        if is_genetic:
            plan = _evolved(contents, genetic, report, deadline, notes)
            name, verdict = GENETIC_NAME, GENETIC_VERDICT
        else:
            plan = solve(
                for_rotation(problem, contents.record) if settings.rotate else problem,
                **asdict(settings),
                progress=report,
                cancel=lambda: time.monotonic() > deadline,
            )
            plan = replace(plan, problem=problem)
            name, verdict = PLAN_NAMES[settings.goal], proof(plan, settings)
        lightest = plan if is_lightest else lightest
        story = Story(plan, name, verdict, lightest, settings, places=contents.columns.places())
        if why := story.why_uneven():
            reason, is_the_default = why
            notes.append(f"{reason} Add --several for that plan." if is_the_default else reason)
        if story.wishes and (more := _more_wishes(plan, settings)):
            notes.append(more)

    notes += writing_back.write(flags, reading, plan)
    if flags.out is not None and Path(flags.out).suffix.lower() == ".csv":
        writer.save(flags.out, writer.csv_bytes(plan))
    elif flags.out is not None:
        kept = replace(contents, plan=plan, plan_name=name, by_hand=())
        kept = replace(kept, genetic=genetic) if is_genetic else kept
        writer.save(flags.out, writer.workbook_bytes(kept, story))
    return (printing.plan_json if flags.json else printing.plan_text)(
        story, notes, explain=flags.explain
    )


def every_plan(flags: argparse.Namespace) -> str:
    contents, _ = rule_flags.read(flags)
    problem = contents.problem
    against = flags.against or _default_against(problem)
    with Progress(flags.time_limit) as progress:
        found = frontier(
            problem,
            against=against,
            **contents.settings.rules,
            time_limit=flags.time_limit,
            progress=lambda so_far: setattr(progress, "text", count(len(so_far.plans), "plan")),
        )
    if flags.json:
        return printing.frontier_json(found)
    if flags.csv:
        for note in problem.notes if found.complete else [*problem.notes, printing.INCOMPLETE]:
            print(printing.plain(f"Note: {note}"), file=sys.stderr)
        return printing.frontier_csv(found, against)
    return printing.frontier_text(found, against)


@contextmanager
def _offering_to_spread(problem: Problem) -> Iterator[None]:
    """Too many tasks to keep apart can still go round evenly."""
    try:
        yield
    except InfeasibleError as error:
        if not (crowded := crowded_groups(problem)):
            raise
        offer = f"To spread {listing(crowded, 3)} evenly instead, give that column the role kind."
        raise InfeasibleError(f"{error} {offer}", remedies=remedies(error)) from error


def _default_against(problem: Problem) -> str:
    """Where every plan has the same total, fairness is traded against something else."""
    if has_fixed_total(problem) and (has_preferences(problem) or problem.current):
        return "preference" if has_preferences(problem) else "moves"
    return "total"


def _more_wishes(plan: Plan, settings: SolveSettings) -> str:
    """How many more wishes a short search can meet, and the flag that asks for them."""
    seconds = min(settings.time_limit, _WISHES_SECONDS)
    with suppress(TimeoutError):
        found = frontier(plan.problem, against="preference", **settings.rules, time_limit=seconds)
        if more := more_to_be_had(plan, most := found.plans[-1]):
            flag = f"--min-preference {exactly(most.preference)}"
            steps = "fairness frontier --against preference lists the steps between"
            return f"{more} Add {flag} for that; {steps}."
    return ""


def _evolved(
    contents: Saved,
    genetic: GeneticSettings,
    report: Callable[[Plan], None],
    deadline: float,
    notes: list[str],
) -> Plan:
    for generation in evolve(
        contents.problem, genetic, seed=contents.settings.seed, **contents.settings.rules
    ):
        report(generation.best)
        if time.monotonic() > deadline:
            notes.append(f"The time limit ended the run at generation {generation.number}.")
            break
    return generation.best
