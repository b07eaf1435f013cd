"""One cell typed into the dashboard, read by the same rules as a cell in a file."""

import math

from fairness.model.errors import InputError
from fairness.reading.sheets.cells import BLANK, CLOCK, COMMA, MARK, NUMBER, Meaning, meaning


def typed_number(text: str, whose: str, *, hundred_percent: float | None = None) -> float:
    """The cell's value; NaN for a blank or a mark such as x.

    A lone cell has no neighbours to settle what is ambiguous, so that is refused.
    """
    found = Meaning(*meaning(text.strip()))
    if found.kind in (BLANK, MARK):
        return math.nan
    fault = None
    if found.kind != NUMBER or not 0 <= found.value < math.inf:
        fault = "is not a number of 0 or more. Type one"
    elif found.either and found.mark == COMMA:
        fault = "could have a decimal comma or a thousands separator. Use a point, or neither"
    elif found.unit == "%" and hundred_percent is not None:
        return found.value * hundred_percent
    elif found.unit not in ("", "h", CLOCK):
        fault = "has a unit. Type a plain number, in the unit of the other cells"
    if fault:
        raise InputError(f'"{text[:40]}" for {whose} {fault}.')
    return found.value
