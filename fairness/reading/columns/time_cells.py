"""One task's cells of days, times, starts and ends, or one person's days away, as slots.

An `InputError` from here holds only a clause, as one from `parse_times` does.
"""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from fairness.model.errors import InputError
from fairness.model.names import folded
from fairness.model.times import slots as clock
from fairness.model.times.parsing import parse_times, pieces_of, shape_of, slots_of, without_remarks
from fairness.model.times.slots import Scale, Slot, moment_of
from fairness.model.times.tokens import (
    DASH,
    ClockTime,
    Conventions,
    Token,
    Weekday,
    not_on,
    tokens_of,
    with_each_month,
)
from fairness.reading.columns.other_columns import DAY, END, START

_NO_TIME = re.compile(
    r"(?i)[-–—?/. ]*|n/?a|none|nil|no|0|tb[acd]|arr(anged)?|by arrangement|online|async\w*"
    r"|any ?time|flexible|all day"
)
# A spreadsheet writes a time of day as a moment on its own first day.
_DAY_ZERO = re.compile(r"^(1899-12-3[01]|1900-01-0[01])[ T](?=\d)")
_MIDNIGHT = re.compile(r"(?i)(?<=\d)[ T](0?0:00(:00)?|12:00(:00)? AM)$")
_REASON = re.compile(
    r"(?i)\b(annual leave|leave|holidays?|vacation|pto|off|away|course|training|conference"
    r"|sabbatical|unavailable)\b:?"
)


class TimeCell(NamedTuple):
    """has_clocks: whether its column has times of day, so that a date alone means midnight."""

    role: str
    text: str
    has_clocks: bool = False


class TimeCellError(InputError):
    """What is wrong with one of a task's cells, which goes by its place among them."""

    def __init__(self, clause: object, place: int) -> None:
        super().__init__(str(clause))
        self.place = place


def says_nothing(text: str) -> bool:
    """Whether a cell is empty, or only says that there is no time: a dash, TBA."""
    return bool(_NO_TIME.fullmatch(text)) and text != "0"


@lru_cache(maxsize=16_384)
def tokens_in(role: str, text: str, conventions: Conventions) -> tuple[Token, ...]:
    text = without_remarks(_DAY_ZERO.sub("", text))
    if role == DAY:
        text = with_each_month(_MIDNIGHT.sub("", text))
    return tuple(tokens_of(text, conventions))


def task_slots(cells: Sequence[TimeCell], conventions: Conventions) -> list[Slot]:
    """Cells with several parts, as in "Mon; Wed" and "9-11; 14-16", are paired part by part."""
    parts = {k: pieces_of(cell.text) for k, cell in enumerate(cells) if not says_nothing(cell.text)}
    size, found = max(map(len, parts.values()), default=0), list[Slot]()
    for place in range(size):
        row = []
        for k, pieces in parts.items():
            try:
                if len(pieces) not in (1, size):
                    raise InputError(f"it has {len(pieces)} parts, and another cell has {size}")
                row.append((cells[k], _checked(cells[k], pieces[place % len(pieces)], conventions)))
            except InputError as error:
                raise TimeCellError(error, k) from error
        found += _joined(row, conventions)
    if any(slot.end <= slot.start for slot in found):
        raise InputError("it does not end after it starts")
    return found


def _checked(cell: TimeCell, piece: str, conventions: Conventions) -> list[Token]:
    tokens = list(tokens_in(cell.role, piece, conventions._replace(length=0)))
    shape = shape_of(tokens)
    # The 21 of "14 May 21" may be a year.
    is_unclear = shape == "dc" and isinstance(tokens[1], ClockTime) and tokens[1].is_bare
    if not shape or (cell.role == DAY and ("d" not in shape or is_unclear)):
        raise InputError("that is no date or weekday" if cell.role == DAY else "that is no time")
    if cell.role in (START, END) and not re.fullmatch(r"d?c?\+?|cd", shape):
        raise InputError("that is not one day or time")
    if {date, Weekday} <= set(map(type, tokens)):
        raise InputError("its weekday does not go with its date")
    return tokens


def _joined(row: list[tuple[TimeCell, list[Token]]], conventions: Conventions) -> list[Slot]:
    if len(row) == 1 and row[0][0].role not in (START, END):
        return list(slots_of(row[0][1], conventions))
    days: dict[tuple[str, type], list[Token]] = {}
    clocks: dict[str, list[Token]] = {}
    for cell, tokens in row:
        side = cell.role if cell.role in (START, END) else DAY
        some_days, some_clocks = _days_and_clocks(tokens)
        is_clash = some_clocks and clocks.setdefault(side, some_clocks) != some_clocks
        if some_days and days.setdefault((side, type(some_days[0])), some_days) != some_days:
            is_clash = True
        if is_clash:
            raise InputError("two of its columns give different days or times")
    hours = _hours(clocks, row)
    dates = days.get((START, date)) or days.get((DAY, date))
    weekdays = days.get((START, Weekday)) or days.get((DAY, Weekday)) or []
    first = dates or weekdays
    last = days.get((END, date if dates else Weekday), [])
    if not last and any(side == END for side, _ in days):
        raise InputError("its start and its end are not written in the same way")
    if days.get((DAY, date), dates) != dates:
        raise InputError("two of its columns give different days or times")
    if shape_of(first).count("d") == shape_of(hours).count("-") > 1 and DASH not in first:
        raise InputError("it does not show which time goes with which day (put ; between them)")
    if last and len(first) != 1:
        raise InputError("it has an end but not one start")
    if dates and weekdays:
        stretch = [*dates, DASH, *last] if last else dates
        on_weekdays = _on_weekdays(stretch, weekdays)
        if len(on_weekdays) > 1 or len(weekdays) > 1 or not last:
            return list(slots_of([*on_weekdays, *hours], conventions))
    if not last or last == first:
        return list(slots_of([*first, *hours], conventions))
    if shape_of(hours) == "c-c" and shape_of(clocks.get(DAY, [])) != "c-c":
        return list(slots_of([*first, hours[0], DASH, *last, hours[2]], conventions))
    if shape_of(hours) == "c":
        raise InputError("it has a time for its start, but none for its end")
    return list(slots_of([*first, DASH, *last, *hours], conventions))


def _days_and_clocks(tokens: list[Token]) -> tuple[list[Token], list[Token]]:
    shape = shape_of(tokens)
    if not (match := re.fullmatch(r"([d-]*d)?([c+-]*)|([c+-]*c\+?)([d-]*)", shape)):
        raise InputError("it has several days and times beside those of another column")
    days, clocks = (1, 2) if match[2] is not None else (4, 3)
    return tokens[slice(*match.span(days))], tokens[slice(*match.span(clocks))]


def _hours(
    clocks: Mapping[str, list[Token]], row: list[tuple[TimeCell, list[Token]]]
) -> list[Token]:
    """The clock times of a row, from its start to its end."""
    # A workbook's date and time shows no time at midnight.
    at_midnight = {c.role for c, tokens in row if c.has_clocks and shape_of(tokens) == "d"}
    midnight: list[Token] = [ClockTime(0, True)]
    own = clocks.get(DAY, [])
    start = clocks.get(START) or own or (midnight if START in at_midnight else [])
    end = clocks.get(END) or (midnight if END in at_midnight and start else [])
    if not clocks and len({tuple(tokens) for _, tokens in row}) == 1:
        return []
    if end and not start:
        raise InputError("it has an end but no start")
    if own and (own != start or (end and len(own) > 1)):
        raise InputError("two of its columns give its times")
    return [*start, DASH, *end] if end else start


def _on_weekdays(dates: list[Token], weekdays: list[Token]) -> list[Token]:
    """Those of these dates, and of these ranges of dates, that fall on these weekdays."""

    def midnights(tokens: list[Token]) -> list[int]:
        whole_days = slots_of(tokens, Conventions())
        return [day for slot in whole_days for day in range(slot.start, slot.end, clock.DAY)]

    wanted = [midnight // clock.DAY % 7 for midnight in midnights(weekdays)]
    every = [moment_of(midnight).date() for midnight in midnights(dates)]
    if not (found := [day for day in every if day.weekday() in wanted]):
        raise InputError(not_on(every[0], wanted))
    return [*found]


def absence_slots(text: str, terms: Sequence[str], conventions: Conventions) -> list[Slot]:
    """Such as "Fri; 3, 10-12 May", or a term's name: "Autumn" or "Spring Mon"."""
    found = list[Slot]()
    for piece in pieces_of(text):
        if _NO_TIME.fullmatch(piece.strip()):
            continue
        term, piece = _term_in(piece, terms)
        piece = with_each_month(_REASON.sub(" ", without_remarks(piece)))
        tokens = tokens_of(piece, conventions)
        hours = [token for token in tokens if isinstance(token, ClockTime)]
        has_weekday = any(isinstance(token, Weekday) for token in tokens)
        is_dated = any(isinstance(token, date) for token in tokens)
        if hours and all(hour.is_bare for hour in hours) and (is_dated or not has_weekday):
            raise InputError("its plain numbers could be days or hours")
        if is_dated and re.search("dd[d-]*c", shape_of(tokens)):
            raise InputError("it does not show which days its hours are for (put ; between them)")
        if re.search(r"(?i)\bfrom\b", piece) and DASH not in tokens:
            raise InputError("it has a start but no end")
        slots = parse_times(piece, conventions)
        if not (slots or term):
            raise InputError("that is no day or time")
        found += [s._replace(term=term) for s in slots or [Slot(0, clock.WEEK, Scale.WEEKLY)]]
    return found


def _term_in(piece: str, terms: Sequence[str]) -> tuple[str, str]:
    """The term that a text names, if any, and the text without it."""
    for term in sorted(terms, key=len, reverse=True):
        name = re.escape(term) if any(map(str.isalpha, term)) else f"(term|semester) {term}"
        rest, uses = re.subn(rf"(?i)(\bin |\bterm: )?\b{name}\b( term| semester)?", " ", piece)
        if uses and folded(term):
            return term, rest
    return "", piece
