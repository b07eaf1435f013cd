"""Times as people write them: `Mon/Wed 9:00-10:50`, `14 May 10pm-6am`, `14-18 May`."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from fairness.model.errors import InputError
from fairness.model.times.slots import DAY, HOUR, WEEK, Scale, Slot, Slots, in_order, seconds_of
from fairness.model.times.tokens import (
    DASH,
    NEXT_DAY,
    ClockTime,
    Conventions,
    Token,
    Weekday,
    tokens_of,
)

EXAMPLES = "Write times such as Mon/Wed 9:00-10:50, 14 May 22:00-06:00 or 2026-05-14 to 2026-05-18."
_MOST_DAYS = 3_660
_PLAIN_HOURS = re.compile(r"\s*hours (-?[\d.]+(?:e-?\d+)?) to (-?[\d.]+(?:e-?\d+)?)\s*")
_BRACKETS = re.compile(r"\(([^()]*)\)")
_TERM = re.compile(r"(?i)\(term: ([^()]*)\)")
# A piece of text is matched by its shape, with a letter for each token: day, clock, dash, next day.
_DAYS, _CLOCKS = "(?:d(?:-d)?)+", "(?:c(?:-c\\+?)?)+"
_SPAN = re.compile("dc-dc")
_DAYS_FIRST = re.compile(f"(?P<days>{_DAYS})?(?P<clocks>{_CLOCKS})?")
_CLOCKS_FIRST = re.compile(f"(?P<clocks>{_CLOCKS})(?P<days>{_DAYS})?")


def parse_times(text: str, conventions: Conventions | None = None) -> Slots:
    """An `InputError` from here holds only a clause, such as '"soon" is no day or time'."""
    conventions, found = conventions or Conventions(), list[Slot]()
    for piece in pieces_of(text):
        term = match[1].strip() if (match := _TERM.search(piece)) else ""
        piece = without_remarks(piece)
        if hours := _PLAIN_HOURS.fullmatch(piece):
            slots = [_plain_hours(hours)]
        else:
            slots = list(slots_of(tokens_of(piece, conventions), conventions))
        if any(slot.end <= slot.start for slot in slots):
            raise InputError("it does not end after it starts")
        found += [slot._replace(term=term) for slot in slots]
    return in_order(found)


def pieces_of(text: str) -> list[str]:
    """The parts of a text that have nothing to do with each other."""
    return [piece for piece in re.split(r"[;\n|]", text) if piece.strip()]


def is_written_exactly(piece: str) -> bool:
    """Whether it has one of the forms that only `written` gives, for a term or for plain hours."""
    return bool(_TERM.search(piece) or _PLAIN_HOURS.fullmatch(piece))


def without_remarks(piece: str) -> str:
    """Brackets hold a remark, as in "Fri (school run)", or the hours, as in "Fri (9-11)"."""
    outside = _BRACKETS.sub(" ", piece)
    if outside == piece or "c" in _shape(outside):
        return outside
    return _BRACKETS.sub(lambda m: f" {m[1]} " if "c-c" in _shape(m[1]) else " ", piece)


def _shape(text: str) -> str:
    try:
        return shape_of(tokens_of(text, Conventions()))
    except InputError:
        return ""


def shape_of(tokens: Sequence[Token]) -> str:
    """A letter for each token: d for a day, c for a clock time, - for a dash, + for next day."""
    return "".join(map(_letter, tokens))


def term_name(label: str) -> str:
    """A term's label, without the signs that have a meaning among times."""
    return " ".join(re.sub(r"[();|]", " ", label).split())


def _plain_hours(match: re.Match[str]) -> Slot:
    try:
        return Slot(round(float(match[1]) * HOUR), round(float(match[2]) * HOUR), Scale.HOURS)
    except (ValueError, OverflowError):
        raise InputError("its hours are no numbers") from None


def slots_of(tokens: list[Token], conventions: Conventions) -> Iterator[Slot]:
    shape, place = shape_of(tokens), 0
    order = _CLOCKS_FIRST if shape.startswith("c") else _DAYS_FIRST
    while place < len(shape):
        if match := _SPAN.match(shape, place):
            yield _span(*tokens[place : match.end()])
        elif (match := order.match(shape, place)) and match.end() > place:
            days, clocks = (tokens[slice(*match.span(part))] for part in ("days", "clocks"))
            yield from _on_days(_ranges(days), _hours(clocks, conventions))
        else:
            raise InputError("its days and times are in an order that cannot be read")
        place = match.end()


def _letter(token: Token) -> str:
    return "c" if isinstance(token, ClockTime) else token[0] if isinstance(token, str) else "d"


def _span(first: Token, start: Token, _: Token, last: Token, end: Token) -> Slot:
    """Such as Fri 18:00 to Mon 08:00."""
    assert isinstance(start, ClockTime) and isinstance(end, ClockTime)
    days = _whole_days(first, last)
    begins, ends = days.start + start.seconds, days.end - DAY + end.seconds
    if days.scale is Scale.WEEKLY and ends <= begins:
        ends += WEEK
    return Slot(begins, ends, days.scale)


def _whole_days(first: Token, last: Token) -> Slot:
    if isinstance(first, Weekday) and isinstance(last, Weekday):
        days = (last.number - first.number) % 7 + 1
        return Slot(first.number * DAY, (first.number + days) * DAY, Scale.WEEKLY)
    if not (isinstance(first, date) and isinstance(last, date)):
        raise InputError("it runs between a weekday and a date")
    if last < first:
        raise InputError("it ends before it starts")
    if (last - first).days > _MOST_DAYS or last.year > 9000:
        raise InputError("it lasts more than ten years")
    return Slot(seconds_of(first), seconds_of(last) + DAY, Scale.CALENDAR)


def _ranges(tokens: Sequence[Token]) -> list[Slot]:
    return [_whole_days(first, last or first) for first, last, _ in _pairs(tokens)]


def _pairs(tokens: Sequence[Token]) -> Iterator[tuple[Token, Token | None, bool]]:
    """Each start, its end if it has one, and whether that is marked as on the next day."""
    rest = list(tokens)
    while rest:
        first, last = rest.pop(0), None
        if rest[:1] == [DASH]:
            last, rest = rest[1], rest[2:]
        if is_next_day := rest[:1] == [NEXT_DAY]:
            del rest[0]
        yield first, last, is_next_day


def _hours(tokens: Sequence[Token], conventions: Conventions) -> list[tuple[int, int]]:
    """Each start and end, in seconds after midnight. An end may be on the next day."""
    found = []
    for start, end, is_next_day in _pairs(tokens):
        assert isinstance(start, ClockTime) and isinstance(end, ClockTime | None)
        if end is None and not conventions.length:
            raise InputError("it has a start but no end")
        if end is None:
            begins = _likely_start(start, None)
            found.append((begins, begins + conventions.length))
        elif is_next_day:
            found.append((start.seconds, end.seconds + DAY))
        else:
            begins = _likely_start(start, end)
            # Of the times that the end could be, the first that comes after the start.
            is_24_hours = start.is_certain and start.seconds >= 13 * HOUR and not start.is_pm
            step = DAY if end.is_certain or is_24_hours else DAY // 2
            # Even beside times such as 14:00, "11-1" and "9-5" end in the afternoon.
            if end.is_bare and conventions.is_24_hours and 0 < end.seconds < begins <= 12 * HOUR:
                step = DAY // 2
            found.append((begins, begins + ((end.seconds - begins) % step or step)))
    return found


def _likely_start(start: ClockTime, end: ClockTime | None) -> int:
    """The 1 of 1-3pm and of 1:00-2:30 is in the afternoon. The 11 of 11-1pm is not."""
    is_overruled = start.is_assumed and end is not None and end.is_pm
    if (start.is_certain and not is_overruled) or start.seconds >= 12 * HOUR:
        return start.seconds % DAY
    later = start.seconds + 12 * HOUR
    if end and end.is_certain:
        return later if end.is_pm and later < end.seconds else start.seconds
    return later if start.seconds < 6 * HOUR else start.seconds


def _on_days(days: list[Slot], hours: list[tuple[int, int]]) -> Iterator[Slot]:
    if not hours:
        yield from days
    for start, end, scale, _ in days or [Slot(0, DAY, Scale.DAILY)]:
        for midnight in range(start, end, DAY):
            midnight = midnight % WEEK if scale is Scale.WEEKLY else midnight
            yield from (Slot(midnight + begins, midnight + ends, scale) for begins, ends in hours)
