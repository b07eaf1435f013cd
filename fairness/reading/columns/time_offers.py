"""Which unused columns look like the tasks' times, or like people's days away."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from statistics import median

from fairness.model.errors import InputError
from fairness.model.problem import Problem, cells_of
from fairness.model.times import slots as clock
from fairness.model.times.parsing import pieces_of, shape_of
from fairness.model.times.tokens import Conventions
from fairness.reading.columns import headings
from fairness.reading.columns.other_columns import (
    DAY,
    END,
    START,
    TERM,
    TIME,
    UNAVAILABLE,
    OtherColumns,
    Texts,
)
from fairness.reading.columns.time_cells import says_nothing, tokens_in
from fairness.reading.columns.time_table import TimeColumns
from fairness.reading.columns.whole_column import orders_shown
from fairness.reading.sheets.cells import NO, NUMBER, YES, meaning
from fairness.reading.sheets.words import says

_SAMPLE = 40


def offered_roles(problem: Problem, columns: OtherColumns) -> dict[str, str]:
    """Heading -> role, for all the unused columns that together give times and absences.

    It is empty unless the tasks take place at some time. A due date is no such time.
    """
    away = offered_absences(columns)
    if columns.having(DAY, TIME, START, END):
        return away
    free = {h: cells for h, cells in columns.of_tasks.items() if h not in columns.roles}
    roles: dict[str, str] = {}
    kinds: set[tuple[str, str]] = set()
    for heading, cells in free.items():
        shape = "" if headings.says(heading, "record") else _usual_shape(cells)
        if (role := _role(heading, shape)) and (role, shape) not in kinds:
            roles[heading] = role
            kinds.add((role, shape))
    has_end = any(role == END or "c-c" in shape for role, shape in kinds)
    is_tracker = any(headings.says(heading, "record") for heading in free)
    # A duty on call may last a week. A ticket that is open for as long keeps nobody busy.
    longest = clock.DAY if is_tracker else 7 * clock.DAY
    is_likely = roles and (has_end or not is_tracker)
    if is_likely and _give_times(problem, columns, roles, longest, has_leave=bool(away)):
        terms = [h for h in free if says(h, "term") and h not in roles]
        return roles | dict.fromkeys(terms[:1], TERM) | away
    return away if cells_of(problem, "times") else {}


def offered_absences(columns: OtherColumns) -> dict[str, str]:
    """The unused columns about people that are plainly headed like Leave, and count nothing."""

    def is_when(text: str) -> bool:
        is_count = meaning(text)[0] == NUMBER
        return not (is_count or says_nothing(text) or text.lower() in (*YES, *NO, "x"))

    return {
        heading: UNAVAILABLE
        for heading, cells in columns.of_people.items()
        if heading not in columns.roles
        and headings.says(heading, "away")
        and not headings.says(heading, "count")
        and any(map(is_when, cells.values()))
    }


def _usual_shape(cells: Texts) -> str:
    """What most cells hold: "date", "weekday", "c" or "c-c" for clock times, or two of those."""
    texts = [text for text in dict.fromkeys(cells.values()) if not says_nothing(text)][:_SAMPLE]
    shapes = []
    for text in texts:
        for day_first in (True, False):
            with suppress(InputError):
                tokens = tokens_in(
                    TIME, pieces_of(text)[0].removesuffix("Z"), Conventions(day_first)
                )
                shape = shape_of(tokens)
                days = type(tokens[shape.index("d")]).__name__.lower() if "d" in shape else ""
                hours = "c-c" if shape.count("c") > 1 else "c" if "c" in shape else ""
                is_bare = hours and all(getattr(token, "is_bare", True) for token in tokens)
                shapes.append(" ".join(filter(None, [days, hours, "bare" if is_bare else ""])))
                break
    return max(shapes, key=shapes.count) if 2 * len(shapes) > len(texts) else ""


def _role(heading: str, shape: str) -> str:
    has_day, is_bare = shape.startswith(("date", "weekday")), shape.endswith("bare")
    is_headed = headings.says(heading, "time") or headings.says(heading, "day")
    if "c-c" in shape:
        return TIME if is_headed or has_day or not is_bare else ""
    if not shape or (side := headings.side(heading)):
        return side if shape else ""
    if has_day:
        return DAY if is_headed else ""
    return TIME if headings.says(heading, "time") and not is_bare else ""


def _give_times(
    problem: Problem,
    columns: OtherColumns,
    roles: Mapping[str, str],
    longest: float,
    *,
    has_leave: bool,
) -> bool:
    """Whether most rows read as something that keeps a person busy for `longest` at most."""
    used = TimeColumns(problem, replace(columns, roles=roles))
    proven = {order for text in used.texts(used.timed) for order in orders_shown(text)}
    found = used.read(False not in proven)
    slots = [slot for some in found.times.values() for slot in some]
    if len(found.times) < max(2, 2 * len(found.faults)):
        return False
    if all(map(clock.is_whole_days, slots)):
        return has_leave
    return median(slot.end - slot.start for slot in slots) <= longest
