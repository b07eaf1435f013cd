"""The kinds of the fields `times`, `unavailable` and `rest`."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Any

import numpy as np

from fairness.model.checks import as_float, check_number
from fairness.model.errors import InputError
from fairness.model.fields.field import Cells, Field, Kind, Of, Scope
from fairness.model.fields.given import is_list, is_missing, is_pandas
from fairness.model.fields.kinds import check_known
from fairness.model.times.parsing import EXAMPLES, parse_times
from fairness.model.times.slots import DAY, HOUR, Scale, Slot, Slots, in_order, seconds_of, written
from fairness.model.times.tokens import with_each_month

_MOST_HOURS = 1e9


class Times(Kind):
    """Stretches of time for each task or person."""

    def stored(self, field: Field, given: Any, scope: Scope) -> tuple[tuple[str, Slots], ...]:
        rows, word = field.rows(scope), field.of.value
        if is_pandas(given, "Series"):
            given = given.to_dict()
        if not isinstance(given, Mapping | None):
            example = f"such as {{{rows[0]!r}: [('2026-05-14 09:00', '2026-05-14 11:00')]}}"
            raise InputError(f"{field.key} must map {word} names to times, {example}.")
        named = {str(name): cell for name, cell in (given or {}).items()}
        check_known(field, named, rows, word)
        if field.of is Of.PERSON:  # "3-6, 10 May" is five days away, not an afternoon
            named = {n: with_each_month(c) if isinstance(c, str) else c for n, c in named.items()}
        found = {n: self.checked(f"{field.key} of {n}", named[n]) for n in rows if n in named}
        return tuple((name, slots) for name, slots in found.items() if slots)

    def checked(self, name: str, value: Any) -> Slots:
        """One cell. `name` is what an error calls it."""
        try:
            return in_order(_slots(value))
        except InputError as error:
            remedy = EXAMPLES if isinstance(value, str) else "Give a start and an end, or a list."
            raise InputError(f"{name} is {repr(value)[:80]}, but {error}. {remedy}") from None

    def text(self, cell: Slots) -> str:
        return written(cell)


def _slots(value: Any) -> list[Slot]:
    if isinstance(value, Slot):
        return [value]
    if is_missing(value):
        return []
    if isinstance(value, str):
        return list(parse_times(value))
    parts = list(value) if is_list(value) else [value, value]
    if len(parts) == 2 and not any(map(is_list, parts)):
        start, end = _edge(parts[0], is_end=False), _edge(parts[1], is_end=True)
        if start and end:
            if start[1] is not end[1]:
                raise InputError("it runs between a date and a number of hours")
            if end[0] <= start[0]:
                raise InputError("it does not end after it starts")
            return [Slot(start[0], end[0], start[1])]
        if start or end or not is_list(value):
            raise InputError("its start and end are not both dates, ISO text or numbers of hours")
    return [slot for part in parts for slot in _slots(part)]


def _edge(value: Any, *, is_end: bool) -> tuple[int, Scale] | None:
    """A start or an end in seconds. A date is the whole day, so it ends at the next midnight."""
    if isinstance(value, str) and re.match(r"\s*\d{4}-", value):
        text = value.strip()
        with suppress(ValueError):
            value = (date if len(text) <= 10 else datetime).fromisoformat(text)
    if isinstance(value, np.datetime64):
        value = value.item() if value.dtype == "M8[D]" else value.astype("M8[s]").item()
    if isinstance(value, date) and value == value and value.year <= 9000:  # NaT is unequal
        if not isinstance(value, datetime):
            return seconds_of(value) + (DAY if is_end else 0), Scale.CALENDAR
        if value.tzinfo is not None:
            raise InputError("times have no zone here, so they must all be local")
        return seconds_of(datetime.combine(value.date(), value.time())), Scale.CALENDAR
    hours = as_float(value)
    return (
        (round(hours * HOUR), Scale.HOURS)
        if hours is not None and abs(hours) <= _MOST_HOURS
        else None
    )


class Hours(Kind):
    """A number of hours, for the whole team."""

    def stored(self, field: Field, given: Any, scope: Scope) -> float:
        if isinstance(given, timedelta):
            given = given.total_seconds() / HOUR
        return 0.0 if given is None else check_number(field.key, given, 0, _MOST_HOURS) + 0.0

    def argument(self, stored: float, scope: Scope) -> float:
        return stored

    def cells(self, field: Field, argument: float, scope: Scope) -> Cells:
        return {"": argument} if argument else {}

    def from_cells(self, field: Field, cells: Cells, scope: Scope) -> float:
        return float(cells.get("", 0.0))


TIMES, HOURS = Times(), Hours()
