"""Text about times, cut into dates, weekdays, clock times and the dashes between them."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from fairness.model.errors import InputError
from fairness.model.times.slots import MONTHS, WEEKDAYS

# In English, German, French and Spanish, without accents.
_WEEKDAYS = (
    "monday mon mo montag lundi lun lunes",
    "tuesday tues tue tu dienstag di mardi martes",
    "wednesday weds wed we mittwoch mi mercredi mer miercoles mie",
    "thursday thurs thur thu th donnerstag do jeudi jeu jueves jue",
    "friday fri fr freitag vendredi ven viernes vie",
    "saturday sat sa samstag samedi sam sabado sab",
    "sunday sun su sonntag so dimanche dim domingo dom",
)
_MONTHS = (
    "january jan januar janvier janv enero ene",
    "february feb februar fevrier fevr febrero",
    "march mar marz mars marzo",
    "april apr avril avr abril abr",
    "may mai mayo",
    "june jun juni juin junio",
    "july jul juli juillet juil julio",
    "august aug aout agosto ago",
    "september sept sep septembre septiembre",
    "october oct oktober okt octobre octubre",
    "november nov novembre noviembre",
    "december dec dezember dez decembre diciembre dic",
)
_WEEKDAY = {word: [day] for day, words in enumerate(_WEEKDAYS) for word in words.split()}
_WEEKDAY |= {"weekday": [0, 1, 2, 3, 4], "weekend": [5, 6], "daily": [0, 1, 2, 3, 4, 5, 6]}
_WEEKDAY["mtwtf"] = _WEEKDAY["weekday"]
# Timetables run the days together: MWF, TR, TuTh.
_INITIALS = {"m": 0, "t": 1, "w": 2, "r": 3, "f": 4, "s": 5, "u": 6}
_INITIALS |= {word: days[0] for word, days in _WEEKDAY.items() if len(word) == 2}
_MONTH = {word: month for month, words in enumerate(_MONTHS, 1) for word in words.split()}

_DASH = r"(?:-+|to\b|until\b|till\b|through\b|bis\b|au\b|al\b|a\b)"
_NAME = rf"(?P<month>{'|'.join(sorted(_MONTH, key=len, reverse=True))})\b\.?"
_NO_CLOCK = r"(?![\d:]|\.\d| ?[ap]\.?m\b)"
_TH = r"(?:st|nd|rd|th|er|\.)?"
_DAYS = rf"(?P<day>\d\d?){_TH}(?: ?{_DASH} ?(?P<last>\d\d?){_TH})?"
_YEAR = rf"(?:(?:,? (?:de )?|-)(?P<year>(?:19|20)\d\d){_NO_CLOCK}(?! ?- ?\d{{4}}\b))?"
_DATES = [
    re.compile(pattern)
    for pattern in (
        r"(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)(?:t(?=\d)|(?!\d))",
        rf"(?P<one>\d\d?)([-/.])(?P<two>\d\d?)\2(?P<year>\d{{4}}|\d\d){_NO_CLOCK}",
        r"(?P<one>\d\d?)/(?P<two>\d\d?)(?![\d:])",
        r"(?P<one>\d\d?)(\.)(?P<two>\d\d?)\.(?!\d)",
        rf"(?P<day>\d\d?)[-/]{_NAME}[-/](?P<year>\d\d|(?<=/)\d{{4}})(?![\d:]|-[a-z])",
        rf"{_DAYS}[ -]?(?:of |de )?{_NAME}{_YEAR}",
        rf"{_NAME} ?{_DAYS}(?![\d:]){_YEAR}",
    )
]
_RUN = rf"\d\d?{_TH}(?: ?- ?\d\d?{_TH})?"
_AND = r" ?(?:, and|,|&|and|\+) ?"
_RUNS = rf"(?P<runs>{_RUN}(?:{_AND}{_RUN})+)"
_LISTS_OF_DAYS = (
    re.compile(rf"(?i)(?<![\w:./-]){_RUNS} (?:of )?{_NAME}(?P<year> \d{{4}}\b)?"),
    re.compile(rf"(?i)\b{_NAME} {_RUNS}(?![\w:./-]| ?[a-z-])(?P<year>,? \d{{4}}\b)?"),
)
_CLOCK = re.compile(
    r"(?P<hour>\d\d?)(?:[:.h]?(?P<minute>\d\d)(?::(?P<second>\d\d)(?:\.\d+)?)?)?(?!\d)"
    r" ?(?:(?P<half>[ap])\.?m\b\.?|(?<=\d)(?P<letter>[ap])\b|(?P<mark>h|hrs|uhr)\b)?"
)
_NAMED_CLOCKS = {"noon": 12, "midday": 12, "midnight": 0}
_HALVES = {"morning": (0, 12), "am": (0, 12), "afternoon": (12, 18), "pm": (12, 0)}
_HALVES |= {"evening": (18, 0)}
_FILLER = re.compile(r"[\s,/&@:.]+|(?:and|und|et|y|at|on|from|every|all day|von|um|du|de|del)\b")


class Conventions(NamedTuple):
    """What a cell alone may not show.

    day_first: whether 3/4 is 3 April. None if that is not known.
    near: a date without a year is the one nearest to this day. None means today.
    is_24_hours: whether 3:00 is known to be in the morning.
    length: the seconds that something lasts if only its start is given.
    is_year_settled: whether `near` decides the year, whatever weekday stands before a date.
    """

    day_first: bool | None = None
    near: date | None = None
    is_24_hours: bool = False
    length: int = 0
    is_year_settled: bool = False


class AmbiguousDateError(InputError):
    """A date such as 3/4, where nothing shows which number is the day."""


class Weekday(NamedTuple):
    number: int


class ClockTime(NamedTuple):
    """is_certain: whether it shows its half of the day, as 14:00, 09:00 and 2pm do.

    is_bare: it is only a number such as 9, which could also be a day of the month.
    is_assumed: it is certain only because other cells use the 24-hour clock.
    """

    seconds: int
    is_certain: bool
    is_pm: bool = False
    is_bare: bool = False
    is_assumed: bool = False


DASH, NEXT_DAY = "-", "+1"
Token = date | Weekday | ClockTime | str


def tokens_of(text: str, conventions: Conventions) -> list[Token]:
    letters = unicodedata.normalize("NFKD", re.sub("[‐-―−~→]", "-", text)).casefold()
    rest = " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())
    found: list[Token] = []
    before = ""  # the text since the last word or number began
    while rest:
        if match := next(filter(None, (pattern.match(rest) for pattern in _DATES)), None):
            found[-1:] = _after_weekday(found[-1:], before, match, conventions)
        elif match := re.match(r"\d+\.(\d|\d{3,})(?!\d)", rest):
            raise InputError(f"{match[0]} is no time of day")
        elif match := _CLOCK.match(rest):
            found.append(_clock(match, conventions))
        elif match := re.match(rf"{_DASH}|/(?=\d{{4}}-)", rest):
            found.append(DASH)
        elif match := re.match(r"\+ ?1\b|next day", rest):
            found.append(NEXT_DAY)
        elif not (match := _FILLER.match(rest)):
            match = re.match(r"[a-z]+|\S+", rest)
            assert match
            found += _word(match[0])
        before = match[0] if match[0].isalnum() else before + match[0]
        rest = rest[match.end() :]
    return found


def _after_weekday(
    last: list[Token], before: str, match: re.Match[str], conventions: Conventions
) -> list[Token]:
    """The last token, if there is one, and the dates that follow it.

    In "Tue 14 May" the weekday is part of the date. In "Fridays, 14-18 May" it stands alone.
    """
    word = before.strip(" .,")
    is_named = len(_WEEKDAY.get(word, ())) == 1
    if not (last and isinstance(weekday := last[0], Weekday) and is_named):
        return [*last, *_dates(match, conventions, None)]
    may_stand_alone = "," in before and not match.groupdict().get("year")
    dates = list(_dates(match, conventions, None if may_stand_alone else weekday))
    first = dates[0]
    assert isinstance(first, date)
    if first.weekday() == weekday.number:
        return dates
    if may_stand_alone:
        return [weekday, *dates]
    raise InputError(not_on(first, [weekday.number]))


def not_on(day: date, weekdays: list[int]) -> str:
    """The clause for a date that is on none of the weekdays given with it."""
    given = "/".join(WEEKDAYS[number] for number in weekdays)
    return (
        f"{day.day} {MONTHS[day.month - 1]} {day.year} is a {WEEKDAYS[day.weekday()]}, not {given}"
    )


def with_each_month(text: str) -> str:
    """Where plain numbers are days, "3, 10-12 May" is "3 May, 10-12 May"."""

    def spelt_out(match: re.Match[str]) -> str:
        days = [int(day) for day in re.findall(r"\d+", match["runs"])]
        follows_month = re.search(rf"(?i)\b{_NAME} $", match.string[: match.start()])
        if days != sorted(days) or (follows_month and match.start("runs") == match.start()):
            return match[0]
        runs = re.split(_AND, match["runs"])
        return ", ".join(f"{run} {match['month']}{match['year'] or ''}" for run in runs)

    text = re.sub("[‐-―−]", "-", text)
    for pattern in _LISTS_OF_DAYS:
        text = pattern.sub(spelt_out, text)
    return re.sub(r"(?<![\d.])(\d\d?)\. ?- ?(\d\d?)(\.\d\d?\.\d*)", r"\1\3 - \2\3", text)


def _word(word: str) -> list[Token]:
    if days := _WEEKDAY.get(word) or _WEEKDAY.get(word.removesuffix("s")):
        return [Weekday(day) for day in days]
    if word in _NAMED_CLOCKS:
        return [ClockTime(3600 * _NAMED_CLOCKS[word], True)]
    if hours := _HALVES.get(word.removesuffix("s")):
        return [ClockTime(3600 * hours[0], True), DASH, ClockTime(3600 * hours[1], True)]
    parts = re.findall("|".join(sorted(_INITIALS, key=len, reverse=True)), word)
    initials = [_INITIALS[part] for part in parts]
    if "".join(parts) == word and initials == sorted(set(initials)):
        return [Weekday(day) for day in initials]
    raise InputError(f'"{word[:30]}" is no day or time')


def _clock(match: re.Match[str], conventions: Conventions) -> ClockTime:
    hour, minute, second = (int(match[part] or 0) for part in ("hour", "minute", "second"))
    half = match["half"] or match["letter"]
    if half and 1 <= hour <= 12:
        hour = hour % 12 + (12 if half == "p" else 0)
    seconds = 3600 * hour + 60 * minute + second
    if minute > 59 or second > 59 or seconds > 86_400:
        raise InputError(f"{match[0].strip()} is no time of day")
    is_marked = half or match["mark"] or match["hour"].startswith("0") or "h" in match[0]
    is_shown = bool(is_marked or hour > 12)
    is_bare = not (match["minute"] or half or match["mark"])
    is_assumed = conventions.is_24_hours and not is_shown
    return ClockTime(seconds, is_shown or is_assumed, half == "p", is_bare, is_assumed)


def _dates(
    match: re.Match[str], conventions: Conventions, weekday: Token | None
) -> Iterator[Token]:
    parts, said = match.groupdict(), match[0].strip()
    if parts.get("one"):
        day, month = _day_and_month(int(parts["one"]), int(parts["two"]), said, conventions)
    else:
        day, month = int(parts["day"]), _MONTH.get(parts["month"]) or int(parts["month"])
    near = conventions.near or date.today()
    if year := parts.get("year"):
        years = [int(year) + (2000 if len(year) == 2 else 0)]
    else:
        years = [near.year - 1, near.year, near.year + 1]
    possible = []
    for each in years:
        with suppress(ValueError):
            possible.append(
                (date(each, month, day), date(each, month, int(parts.get("last") or day)))
            )
    if not possible:
        raise InputError(f"there is no date {said}")
    weekday = None if conventions.is_year_settled else weekday
    first, last = min(
        possible, key=lambda days: (Weekday(days[0].weekday()) != weekday, abs(days[0] - near))
    )
    yield from (first,) if first == last else (first, DASH, last)


def _day_and_month(one: int, two: int, said: str, conventions: Conventions) -> tuple[int, int]:
    day_first = conventions.day_first
    if day_first is None:
        # Dates with dots have the day first wherever they are in use.
        if one != two and max(one, two) <= 12 and "." not in said:
            raise AmbiguousDateError(f"{said} could have the day first or the month first")
        day_first = two <= 12
    return (one, two) if day_first else (two, one)
