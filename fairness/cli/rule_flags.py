"""The flags that add rules to what a file holds: today's plan, moves, rotation and leaving out."""

import argparse
import math
import os
from dataclasses import asdict, replace

from fairness.cli import earlier_plan
from fairness.model.changing import changed
from fairness.model.errors import InputError, remedies
from fairness.model.problem import arguments
from fairness.model.text import exactly
from fairness.reading.reader import Reading
from fairness.reading.review import Subject, about
from fairness.reading.saved.format import Saved


def add_to(command: argparse.ArgumentParser) -> None:
    group, switch = command.add_argument_group("rules"), argparse.BooleanOptionalAction
    group.add_argument("--current", metavar="FILE", help="today's plan: a plan's CSV or workbook")
    group.add_argument(
        "--max-moves", type=int, metavar="N", help="the most tasks that change hands"
    )
    group.add_argument(
        "--min-preference", type=float, metavar="N", help="the least sum of wishes' scores"
    )
    group.add_argument("--rotate", action=switch, help="nobody keeps a task that they have today")
    group.add_argument(
        "--next-period", action="store_true", help="whoever has more in today's plan gets less now"
    )
    group.add_argument("--partial", action=switch, help="leave out what does not fit")
    group.add_argument("--several", action="store_true", help="lift the default of one task each")
    group.add_argument(
        "--even-counts", action="store_true", help="the same number of tasks each, within one"
    )


def read(flags: argparse.Namespace) -> tuple[Saved, Reading]:
    """The file's problem and settings, with the flags over them; and how the file was read."""
    workbook = earlier_plan.saved_at(flags.current)
    reading, unnamed = earlier_plan.read_list(flags, workbook)
    title = os.path.basename(flags.file)
    contents = reading.saved or Saved(
        reading.problem, title=title, columns=reading.columns, started=reading.started
    )
    given = {name: getattr(flags, name, None) for name in asdict(contents.settings)}
    settings = replace(contents.settings, **{n: v for n, v in given.items() if v is not None})
    problem = contents.problem
    if settings.partial and (doubts := about(Subject.PRIORITY, reading.doubts)):
        raise InputError(f"{doubts[0]} Correct that, or use --role HEADING=ignore.")
    if flags.next_period:
        new = replace(contents, settings=settings)
        contents = earlier_plan.next_period(new, reading, flags.current, workbook, unnamed)
        problem = contents.problem
    elif flags.current is not None:
        owners = {} if reading.saved else problem.current
        problem = earlier_plan.with_todays_plan(problem, flags.current, owners)
    if flags.several and arguments(problem)["max_tasks"] is None:
        problem = changed(problem, max_tasks=math.inf)
    if flags.even_counts:
        problem = changed(problem, even_counts=True)
    needs_today = {"--max-moves": flags.max_moves is not None, "--rotate": flags.rotate}
    needs_today["--against moves"] = getattr(flags, "against", None) == "moves"
    if not problem.current and any(needs_today.values()):
        raise earlier_plan.no_todays_plan(next(flag for flag, used in needs_today.items() if used))
    return replace(contents, problem=problem, settings=settings), reading


def remedy_flags(error: Exception) -> str:
    """The flags that are known to give a plan, as a sentence to add to the error."""
    known = remedies(error)
    flags = {
        "several": "--several allows several tasks each",
        "max_moves": f"--max-moves {known.get('max_moves')} is enough",
        "min_preference": f"--min-preference {exactly(known.get('min_preference', 0))} can be had",
        "rotate": "--no-rotate lets people repeat a task",
        "partial": "--partial leaves out as little as possible, the least urgent first",
    }
    said = "; ".join(text for name, text in flags.items() if name in known)
    return f" {said}." if said else ""
