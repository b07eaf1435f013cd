"""What a whole column of times shows, and one cell may not: the clock, the order, the year."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, timedelta

from fairness.model.errors import InputError
from fairness.model.times.parsing import pieces_of
from fairness.model.times.tokens import ClockTime, Conventions, Token
from fairness.reading.columns.other_columns import TIME
from fairness.reading.columns.time_cells import tokens_in

_NUMBERED_DATE = re.compile(
    r"(?<![\d:./])(?<!\d{4}-)(\d\d?)(?:/(\d\d?)(?![\d:])|-(\d\d?)-(?:\d{4}|\d\d)(?![\d:]))"
)
_ZONE = re.compile(r"(?<=\d\d:\d\d:\d\d)(?:\.\d+)? ?(Z|UTC|[+-]\d\d:?\d\d)$")
_YEAR = 365
# Weekdays come round again, so a list's own may point to a year that is long past.
_YEARS_AWAY = (0, 1, -1, -2, -3, -4, -5, -6)


def orders_shown(text: str) -> set[bool | None]:
    """For each date such as 25/3, whether its day is first. None is for one such as 3/4."""
    pairs = ((int(one), int(two or other)) for one, two, other in _NUMBERED_DATE.findall(text))
    return {None if max(a, b) <= 12 else a > b for a, b in pairs if a != b and min(a, b) <= 12}


def zones(texts: Iterable[str]) -> set[str]:
    return {match[1] for text in texts if (match := _ZONE.search(text))}


def without_zone(text: str) -> str:
    return _ZONE.sub("", text)


def readable_tokens(texts: Iterable[str], conventions: Conventions) -> Iterator[Token]:
    """The tokens of each part that can be read. The others are reported when slots are made."""
    for piece in (piece for text in dict.fromkeys(texts) for piece in pieces_of(text)):
        with suppress(InputError):
            yield from tokens_in(TIME, piece, conventions)


def is_24_hours(texts: Iterable[str]) -> bool:
    """Whether some time is written like 14:00 or 0:30, so that 3:00 is in the morning."""
    texts = [text for text in texts if not re.search(r"(?i)\d ?[ap]\.?m?\b|[a-z]noon|midn", text)]
    tokens = readable_tokens(texts, Conventions())
    hours = (token.seconds // 3600 for token in tokens if isinstance(token, ClockTime))
    return any(hour > 12 or hour == 0 for hour in hours)


def reference_days(texts: list[str], day_first: bool | None) -> tuple[list[date], bool]:
    """The days that the dates may lie around, the likeliest first; and whether any has a year.

    Dates without a year are kept in one run, so that a June rota read in December is not split.
    """
    today = date.today()

    def dates(near: date) -> list[date]:
        bare = (re.sub(r"(?i)\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*", " ", text) for text in texts)
        tokens = readable_tokens(bare, Conventions(day_first, near, is_year_settled=True))
        return [token for token in tokens if isinstance(token, date)]

    found = dates(today)
    if fixed := sorted(set(found) & set(dates(today + timedelta(4 * _YEAR)))):
        return [fixed[len(fixed) // 2]], True
    if not found:
        return [today], True
    days = sorted(set(found))
    gaps = {day: (day - days[k - 1]).days % _YEAR or _YEAR for k, day in enumerate(days)}
    first = max(days, key=lambda day: (gaps[day], day == found[0]))
    middle = first + timedelta((_YEAR - gaps[first]) // 2)
    middle = min((middle, middle - timedelta(_YEAR)), key=lambda day: abs(day - today))
    return [middle + timedelta(round(365.25 * years)) for years in _YEARS_AWAY], False
