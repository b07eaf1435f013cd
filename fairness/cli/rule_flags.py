"""The flags that add rules to what a file holds: today's plan, moves, rotation and leaving out."""

import argparse
import math
from dataclasses import asdict, replace

from fairness.cli import reader_flags
from fairness.model.errors import InputError, remedies
from fairness.model.plan import Plan, plan_from
from fairness.model.problem import Problem, arguments, changed
from fairness.model.text import listing
from fairness.reading.reader import load
from fairness.reading.saved.format import Saved
from fairness.reading.saved.plans import read_plan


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
    reading = reader_flags.read(flags)
    held = reading.saved or Saved(reading.problem)
    given = {name: getattr(flags, name, None) for name in asdict(held.settings)}
    settings = replace(held.settings, **{n: v for n, v in given.items() if v is not None})
    problem = held.problem
    owners = problem.current if reading.saved is None else {}
    if flags.current is not None:
        earlier, notes = read_plan(flags.current, problem), arguments(problem)["notes"]
        if differ := [task for task, who in owners.items() if earlier.get(task, who) != who]:
            winner = "the list, as the later news" if flags.next_period else "--current"
            said = f"The list and --current name different owners for {listing(differ, 4)}."
            notes = (f"{said} Today's plan follows {winner}.", *notes)
        problem = changed(problem, current=owners | earlier, notes=notes)
    if flags.next_period:
        problem = _next_period(problem, _last_plan(flags.current, held, problem))
        # A new list's own owners are later news than the last period's plan.
        problem = changed(problem, current=problem.current | owners)
    if flags.several and arguments(problem)["max_tasks"] is None:
        problem = changed(problem, max_tasks=math.inf)
    if flags.even_counts:
        problem = changed(problem, even_counts=True)
    needs_today = {"--max-moves": flags.max_moves is not None, "--rotate": flags.rotate}
    needs_today["--against moves"] = getattr(flags, "against", None) == "moves"
    if not problem.current and any(needs_today.values()):
        raise _no_today(next(flag for flag, used in needs_today.items() if used))
    return replace(held, problem=problem, settings=settings)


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


def _last_plan(path: str | None, held: Saved, problem: Problem) -> Plan:
    """A workbook knows its own tasks and surplus. Any other plan is measured on this problem."""
    if path is not None and not path.lower().endswith((".csv", ".tsv", ".txt")):
        try:
            held = load(path).saved or held
        except InputError:
            held = Saved(problem)
    elif path is not None:
        held = Saved(problem)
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


def _next_period(problem: Problem, last: Plan) -> Problem:
    following = last.next_period()
    surplus = dict(zip(following.people, following.carried.tolist(), strict=True))
    had = {t: who for t, who in following.current.items() if t in problem.tasks}
    return changed(
        problem,
        carried=[surplus.get(person, 0) for person in problem.people],
        current=had if set(had.values()) & set(problem.people) else None,
    )


def _no_today(flag: str) -> InputError:
    return InputError(
        f"{flag} needs today's plan, and the file has none. Give one with --current FILE, or name "
        'its column with --role "Owner=current".'
    )
