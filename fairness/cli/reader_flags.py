"""The flags that say how to read a file."""

import argparse
from typing import Any

from fairness.model.errors import InputError
from fairness.reading.options import NAME_PLACES, ORIENTATIONS, SHAPES, VALUES

_AS_GIVEN = (
    *("people", "sheet", "cell_range", "orientation", "names", "encoding", "decimal", "shape"),
    *("column", "stand_ins", "unsized", "values", "separator", "team"),
    *("preferences", "ranked", "rest", "day_first"),
)


def add_to(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="CSV, text, Markdown, Trello, or a workbook")
    reader = command.add_argument_group("reading the file (detected unless given)")
    reader.add_argument("--people", metavar='"A,B,C"|8', help="the team for a task list")
    reader.add_argument("--team", metavar="FILE", help="people with their rules and skills")
    reader.add_argument(
        "--role",
        action="append",
        default=[],
        metavar='"Assignee=current"',
        help="a column's role, by heading or letter: task, person, workload, current, pinned, "
        "ignore, quantity, people-needed, together, apart, priority, needs, skills, measure, kind, "
        "kind-work, day, time, start, end, term, unavailable, prefers, avoids, wishes, ranks, or a "
        "rule such as availability; repeatable",
    )
    reader.add_argument(
        "--skip",
        action="append",
        default=[],
        metavar='"Status=Done"',
        help="leave out the rows with this value; repeatable",
    )
    reader.add_argument(
        "--unsized", metavar="skip|1|duration", help="what to do with tasks with no size"
    )
    reader.add_argument(
        "--preferences", metavar="FILE", help="people's wishes: a file, or a sheet of this workbook"
    )
    reader.add_argument("--ranked", action="store_true", help="the wishes are ranks: 1 is best")
    reader.add_argument("--rest", type=float, metavar="HOURS", help="between one person's tasks")
    order = reader.add_mutually_exclusive_group()
    order.add_argument("--day-first", action="store_true", default=None, help="3/4 is 3 April")
    order.add_argument(
        "--month-first", dest="day_first", action="store_false", default=None, help="3/4 is 4 March"
    )
    reader.add_argument("--values", choices=VALUES, help="what the cells are; default: workload")
    reader.add_argument("--sheet", help="a name, or a number from 1")
    reader.add_argument(
        "--range", dest="cell_range", metavar="A19:E22", help="the table, with its names"
    )
    reader.add_argument("--shape", choices=SHAPES)
    reader.add_argument("--column", help="the workload column of a task list or long table")
    reader.add_argument("--orientation", choices=ORIENTATIONS)
    reader.add_argument("--names", choices=NAME_PLACES, help="where the names are")
    reader.add_argument("--separator", metavar="';'|tab", help="between a text file's cells")
    reader.add_argument("--encoding", help="such as cp1252")
    reader.add_argument("--decimal", choices=(".", ","), metavar=".|,", help="the decimal mark")
    reader.add_argument(
        "--stand-ins",
        choices=("keep", "cannot-do"),
        default="keep",
        help="numbers such as 999999; default: keep",
    )


def options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The keywords for the reader."""
    skip: dict[str, list[str]] = {}
    for heading, _, value in (_pair("--skip", text).partition("=") for text in arguments.skip):
        skip.setdefault(heading, []).append(value)
    roles = dict(_pair("--role", text).rsplit("=", 1) for text in arguments.role)
    # These flags are about today's plan, so owners cannot be meant as pins.
    is_replan = arguments.rotate or arguments.next_period or arguments.current is not None
    is_replan = (
        is_replan or arguments.max_moves is not None or vars(arguments).get("against") == "moves"
    )
    given = {name: getattr(arguments, name) for name in _AS_GIVEN}
    owners = "current" if is_replan else "pinned"
    return given | {"roles": roles, "skip": skip, "owners": owners}


def _pair(flag: str, text: str) -> str:
    if "=" not in text:
        example = "Assignee=current" if flag == "--role" else "Status=Done"
        raise InputError(f'{flag} takes a heading and a value, such as "{example}", not "{text}".')
    return text
