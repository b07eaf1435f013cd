"""The flags that add rules to what a file holds: today's plan, moves, rotation and leaving out."""

import argparse
import math
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace

from fairness.cli import reader_flags
from fairness.model.errors import InputError, remedies
from fairness.model.periods.carry_over import continued, left_open, rules_added
from fairness.model.plan import Plan, plan_from
from fairness.model.problem import Problem, arguments, changed
from fairness.model.text import listing
from fairness.reading.reader import Reading, load
from fairness.reading.review import PeopleNeededError
from fairness.reading.saved.format import Saved
from fairness.reading.saved.plans import read_plan
from fairness.reading.task_facts import PRIORITY_FORMS
from fairness.saving.writer import CSV_HEADINGS


def add_to(command: argparse.ArgumentParser) -> None:
    group, switch = command.add_argument_group("rules"), argparse.BooleanOptionalAction
    group.add_argument("--current", metavar="FILE", help="today's plan: a plan's CSV or workbook")
    group.add_argument(
        "--max-moves", type=int, metavar="N", help="the most tasks that change hands"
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


def read(flags: argparse.Namespace) -> Saved:
    """The file's problem and settings, with the flags over them."""
    reading = _reading(flags)
    held = reading.saved or Saved(reading.problem)
    given = {name: getattr(flags, name, None) for name in asdict(held.settings)}
    settings = replace(held.settings, **{n: v for n, v in given.items() if v is not None})
    problem = held.problem
    if settings.partial and (slips := [d for d in reading.doubts if d.endswith(PRIORITY_FORMS)]):
        raise InputError(f"{slips[0]} Correct that, or use --role HEADING=ignore.")
    owners = problem.current if reading.saved is None else {}
    # A new list's owners are later news than the last period's plan, but a rota reuses its list.
    is_list_later = flags.next_period and not settings.rotate
    if flags.current is not None:
        earlier, notes = read_plan(flags.current, problem), arguments(problem)["notes"]
        if differ := [task for task, who in owners.items() if earlier.get(task, who) != who]:
            winner = "the list, as the later news" if is_list_later else "--current"
            said = f"The list and --current name different owners for {listing(differ, 4)}."
            notes = (f"{said} Today's plan follows {winner}.", *notes)
        problem = changed(problem, current=owners | earlier, notes=notes)
    if flags.next_period:
        problem = _next_period(problem, _last_plan(flags.current, held, problem), reading.needs)
        later = problem.current | owners if is_list_later else owners | problem.current
        problem = changed(problem, current=later)
    if flags.several and arguments(problem)["max_tasks"] is None:
        problem = changed(problem, max_tasks=math.inf)
    if flags.even_counts:
        problem = changed(problem, even_counts=True)
    needs_today = {"--max-moves": flags.max_moves is not None, "--rotate": flags.rotate}
    needs_today["--against moves"] = getattr(flags, "against", None) == "moves"
    if not problem.current and any(needs_today.values()):
        raise _no_today(next(flag for flag, used in needs_today.items() if used))
    return replace(held, problem=problem, settings=settings)


def _reading(flags: argparse.Namespace) -> Reading:
    """A list that names no team is for the team of the workbook given to --current."""
    try:
        return reader_flags.read(flags)
    except PeopleNeededError:
        if not (flags.current and (last := _saved(flags.current))):
            raise
    return reader_flags.read(argparse.Namespace(**vars(flags) | {"people": last.problem.people}))


def cures(error: Exception) -> str:
    """The flags that are known to give a plan, as a sentence to add to the error."""
    known = remedies(error)
    flags = {
        "several": "--several allows several tasks each",
        "max_moves": f"--max-moves {known.get('max_moves')} is enough",
        "rotate": "--no-rotate lets people repeat a task",
        "partial": "--partial leaves out as little as possible, the least urgent first",
    }
    said = "; ".join(text for name, text in flags.items() if name in known)
    return said and f" {said}."


def is_our_plan(path: str | None) -> bool:
    """Whether a file is one that --out wrote, so that the next plan may take its place."""
    if path is None or not os.path.isfile(path):
        return False
    with suppress(OSError, ValueError), open(path, encoding="utf-8-sig") as lines:
        if lines.readline(100).strip() == ",".join(CSV_HEADINGS):
            return True
    return _saved(path) is not None


def _saved(path: str) -> Saved | None:
    with suppress(InputError):
        return None if path.lower().endswith((".csv", ".tsv", ".txt")) else load(path).saved
    return None


def _last_plan(path: str | None, held: Saved, problem: Problem) -> Plan:
    """A workbook knows its own tasks and surplus. Any other plan is measured on this problem."""
    if path is not None:
        held = _saved(path) or Saved(problem)
    if held.plan:
        return held.plan
    if not problem.current:
        raise _no_today("--next-period")
    if path is not None and (gone := sorted(set(read_plan(path, problem)) - set(problem.tasks))):
        raise InputError(
            f"--next-period cannot weigh {listing(gone)}, which this list no longer has. Give "
            "--current the last period's workbook (--out plan.xlsx), which holds their sizes."
        )
    return plan_from(problem, problem.current if path is None else read_plan(path, problem))


def _next_period(problem: Problem, last: Plan, needs: Mapping[str, str]) -> Problem:
    """With the last plan as today's, its surplus, and those of its rules that the list lacks."""
    following = last.next_period()
    surplus = dict(zip(following.people, following.carried.tolist(), strict=True))
    had = {t: who for t, who in following.current.items() if t in problem.tasks}
    problem = changed(problem, carried=[surplus.get(person, 0) for person in problem.people])
    whole = continued(left_open(following, problem), problem, needs)
    if whole and (kept := "; ".join(rules_added(problem, whole))):
        notes = (f"Kept from the last period: {kept}.", *arguments(problem)["notes"])
        problem = changed(whole, notes=notes)
    return changed(problem, current=had if set(had.values()) & set(problem.people) else None)


def _no_today(flag: str) -> InputError:
    return InputError(
        f"{flag} needs today's plan, and the file has none. Give one with --current FILE, or name "
        'its column with --role "Owner=current".'
    )
