"""What a typed cell holds, for the kinds of column that both tables have."""

import math
from typing import Any

from fairness.model.errors import InputError
from fairness.model.fields.field import Field, Of
from fairness.model.fields.given import NO_LIMIT
from fairness.model.fields.kinds import AMOUNT
from fairness.model.fields.time_kinds import TIMES
from fairness.model.problem import Problem, timeline
from fairness.model.times.parsing import EXAMPLES, is_written_exactly, parse_times, pieces_of
from fairness.model.times.slots import Scale, Slot, Slots, in_order, moment_of
from fairness.model.times.tokens import Conventions
from fairness.reading.columns.time_cells import absence_slots
from fairness.reading.sheets.cells import NO, YES
from fairness.reading.typed_cell import typed_number


def typed_value(
    problem: Problem, field: Field, name: str, text: str, day_first: bool | None = None
) -> Any:
    """`name` is that of the row's person or task. day_first: as the team's list has its dates."""
    whose = f"{field.label} of {name}"
    if field.kind is TIMES:
        line = timeline(problem)
        near = moment_of(line.start).date() if line.scale is Scale.CALENDAR else None
        try:
            if field.of is Of.PERSON and line.scale not in (Scale.DAILY, Scale.HOURS):
                return _days_away(problem, text, Conventions(day_first, near))
            return parse_times(text, Conventions(day_first, near))
        except InputError as error:
            raise InputError(f"{whose} cannot be read: {error}. {EXAMPLES}") from error
    if field.kind is not AMOUNT:
        return text
    if field.of is Of.TASK and text.lower() in (*YES, "x", *NO):
        return float(text.lower() not in NO)
    value = math.nan if text.lower() == NO_LIMIT else typed_number(text, whose)
    return field.default if math.isnan(value) else AMOUNT.checked(whose, value)


def _days_away(problem: Problem, text: str, conventions: Conventions) -> Slots:
    """As in a file, where "3-6, 10 May" has no hours, and a term's name is enough."""
    terms = list({slot.term for slots in timeline(problem).times.values() for slot in slots} - {""})
    found = list[Slot]()
    for piece in pieces_of(text):
        if is_written_exactly(piece):
            found += parse_times(piece, conventions)
        else:
            found += absence_slots(piece, terms, conventions)
    return in_order(found)
