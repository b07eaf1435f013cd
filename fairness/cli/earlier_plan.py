"""The flags --current and --next-period: today's plan from a file, and the step to a new period."""

import argparse
import os
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from fairness.cli import reader_flags
from fairness.model.changing import changed
from fairness.model.errors import InputError
from fairness.model.names import finder, folded
from fairness.model.periods.merging import Occasion
from fairness.model.periods.recurring import copies_of
from fairness.model.plan import Plan, plan_from
from fairness.model.problem import Problem, arguments
from fairness.model.text import listing
from fairness.model.times.tokens import AmbiguousDateError
from fairness.reading.columns.other_columns import TIME_ROLES
from fairness.reading.columns.times import is_sized_by_duration
from fairness.reading.next_list import lent_team, unnamed_in
from fairness.reading.next_period import (
    AWAY,
    ROTATE,
    Handover,
    closed,
    who_is_away,
    with_people_back,
)
from fairness.reading.reader import Reader, Reading, load
from fairness.reading.review import PeopleNeededError
from fairness.reading.saved.format import Saved
from fairness.reading.saved.plan_files import CSV_HEADINGS, read_plan, sizes_in_plan
from fairness.report.people import is_unsized


def read_list(flags: argparse.Namespace, workbook: Saved | None) -> tuple[Reading, tuple[str, ...]]:
    """The file, with the team of the earlier `workbook` where it has none.

    Also returns those of that team whom the list does not name.
    """
    options = reader_flags.options(flags)
    try:
        return _read_with_date_order(flags, workbook, options)
    except InputError:
        if workbook and flags.next_period and (found := _read_unsized(flags, workbook, options)):
            return found
        raise


def _read_unsized(
    flags: argparse.Namespace, workbook: Saved, options: dict[str, Any]
) -> tuple[Reading, tuple[str, ...]] | None:
    """A list with no sizes, where the last one had none either.

    Each task counts as 1 until the last list's columns of times give it its duration.
    """
    by_duration = is_sized_by_duration(workbook.problem)
    if by_duration:
        is_as_before = flags.unsized in (None, "duration")
    else:
        is_as_before = flags.unsized is None and is_unsized(workbook.problem)
    if not is_as_before:
        return None
    try:
        reading, unnamed = _read_with_date_order(flags, workbook, options | {"unsized": 1})
    except InputError:
        return None
    needed = workbook.columns.having(*TIME_ROLES) if by_duration else []
    has_times = all(map(finder(list(reading.columns.of_tasks)), needed))
    return (reading, unnamed) if has_times and is_unsized(reading.problem) else None


def _read_with_date_order(
    flags: argparse.Namespace, workbook: Saved | None, options: dict[str, Any]
) -> tuple[Reading, tuple[str, ...]]:
    try:
        return _read_list(flags, workbook, options)
    except AmbiguousDateError:
        if not workbook or workbook.columns.day_first is None:
            raise
    return _read_list(flags, workbook, options | {"day_first": workbook.columns.day_first})


def _read_list(
    flags: argparse.Namespace, workbook: Saved | None, options: dict[str, Any]
) -> tuple[Reading, tuple[str, ...]]:
    if workbook and flags.next_period and flags.people is None:
        first_look = Reader(**options)
        with suppress(InputError):
            first_look.read(flags.file)
        if team := lent_team(workbook.problem, first_look):
            reading = load(flags.file, **options | team)
            return reading, unnamed_in(reading)
    try:
        return load(flags.file, **options), ()
    except PeopleNeededError:
        if not workbook:
            raise
    return load(flags.file, **options | {"people": workbook.problem.people}), ()


def with_todays_plan(problem: Problem, path: str, owners: dict[str, str]) -> Problem:
    """The plan in a file, with the list's own `owners` in its gaps."""
    earlier = read_plan(path, problem)
    return _with_notes(
        changed(problem, current=owners | earlier), _differing(owners, earlier, "--current")
    )


def next_period(
    new: Saved, reading: Reading, path: str | None, workbook: Saved | None, unnamed: tuple[str, ...]
) -> Saved:
    """`new` in the period after the plan at `path`, or else after its own plan."""
    problem, rotate = new.problem, new.settings.rotate
    if reading.saved and path is None and new.plan:
        return with_people_back(closed(new), _left_away(new))
    if reading.saved and path is not None:
        problem = changed(problem, current=None)  # a workbook's plan for today is older news
    if workbook and workbook.plan:
        earlier = workbook
        if not any(map(finder(workbook.problem.people), problem.people)):
            team = listing(workbook.problem.people)
            raise InputError(
                f"Nobody in this list was in the last period's team, {team}. "
                "Give --current this team's workbook, or leave out --next-period."
            )
    elif path is not None:
        plan = _plan_with_sizes(path, problem)
        earlier = Saved(plan.problem, plan=plan, title=os.path.basename(path))
        if gone := [task for task in plan.problem.tasks if task not in problem.tasks]:
            unit = f", and are taken to be {problem.unit}" if problem.unit else ""
            said = f"The workloads of {listing(gone, 4)} come from --current{unit}."
            problem = _with_notes(problem, [said])
    elif problem.current:
        earlier = Saved(problem, plan=plan_from(problem, problem.current), record=new.record)
    else:
        raise no_todays_plan("--next-period")
    assert earlier.plan
    occasion = Occasion.ROTATION if rotate else Occasion.NEXT_PERIOD
    step = Handover(
        closed(earlier), replace(new, problem=problem), occasion, reading.needs, unnamed
    )
    ticks = {AWAY + who: True for who in _left_away(earlier)}
    contents, dropped = step.result(ticks)
    winner = "--current" if rotate else "the list, as the later news"
    notes = _differing(problem.current, earlier.plan.assignment, winner)
    if earlier is workbook:
        items = [item for item in step.items if item.key != ROTATE]
        kept = [item.text for item in items if ticks.get(item.key, item.is_usual)]
        ended = [item.text for item in items if item.text not in kept]
        notes += [f"Carried over: {'; '.join(kept)}."] if kept else []
        notes += [f"Not carried over: {'; '.join(ended)}."] if ended else []
        notes += dropped
    return replace(contents, problem=_with_notes(contents.problem, notes), settings=new.settings)


def _left_away(contents: Saved) -> list[str]:
    """An absence ends with its period, unless nothing says what that person's usual time is."""
    return [who for who in who_is_away(contents.problem) if who not in contents.away]


def _plan_with_sizes(path: str, problem: Problem) -> Plan:
    """A plan that is no workbook, measured on this problem. Our CSV weighs tasks that have gone."""
    sizes = sizes_in_plan(path)
    known = finder(list(copies_of(problem)) + list(problem.tasks))
    gone = {task: size for task, size in sizes.items() if not known(task)}
    if gone:
        columns = np.tile(list(gone.values()), (len(problem.people), 1))
        workload = np.hstack([arguments(problem)["workload"], columns])
        problem = changed(problem, tasks=[*problem.tasks, *gone], workload=workload)
    pairs = read_plan(path, problem)
    if unknown := sorted(set(pairs) - set(problem.tasks)):
        raise InputError(
            f"--next-period cannot weigh {listing(unknown)}, which this list no longer has. Give "
            "--current the last period's workbook (--out plan.xlsx), which holds their sizes."
        )
    return plan_from(problem, pairs)


def _differing(owners: dict[str, str], earlier: dict[str, str], winner: str) -> list[str]:
    differ = [t for t, who in owners.items() if folded(earlier.get(t, who)) != folded(who)]
    said = f"The list and --current name different owners for {listing(differ, 4)}."
    return [f"{said} Today's plan follows {winner}."] if differ else []


def _with_notes(problem: Problem, notes: list[str]) -> Problem:
    return changed(problem, notes=(*notes, *arguments(problem)["notes"])) if notes else problem


def saved_at(path: str | None) -> Saved | None:
    """What a workbook of ours holds. None for any other file."""
    if path is not None and not path.lower().endswith((".csv", ".tsv", ".txt")):
        with suppress(InputError):
            return load(path).saved
    return None


def is_our_plan(path: str | None) -> bool:
    """Whether a file is one that --out wrote, so that the next plan may take its place."""
    if path is None or not os.path.isfile(path):
        return False
    with suppress(OSError, ValueError), open(path, encoding="utf-8-sig") as lines:
        if lines.readline(100).strip() == ",".join(CSV_HEADINGS):
            return True
    return saved_at(path) is not None


def no_todays_plan(flag: str) -> InputError:
    return InputError(
        f"{flag} needs today's plan, and the file has none. Give one with --current FILE, or name "
        'its column with --role "Owner=current".'
    )
