"""A column of availabilities: one scale for everyone, and no gaps."""

import numpy as np

from fairness.model.problem import Floats
from fairness.model.text import listing, number
from fairness.reading.amounts import Whose, numbers, refuse, refuse_huge
from fairness.reading.options import Review
from fairness.reading.sheets.cells import HOURS, MARK, NO, YES
from fairness.reading.sheets.grid import Grid

_ONE_SCALE = "Give everyone's availability on one scale: shares of 1, percentages or hours."
_FULL_WEEK = (35, 48)


def availabilities(
    review: Review, column: Grid, people: list[str], is_saved: bool = False
) -> Floats:
    """Each person's availability, or NaN for all where the column is empty.

    is_saved: a saved workbook must restore whatever it was saved with, so doubts become notes.
    """

    def whose(i: int, _: int) -> str:
        return f"{people[i]}, availability"

    texts = [text.lower() for text in column.texts()]
    yes, no = np.isin(texts, YES), np.isin(texts, NO)
    column = column.blanked((yes | no)[:, None])
    remedy = "An availability is a number of 0 or more, yes or no."
    cells = numbers(review, column, whose, remedy)
    refuse_huge(review, column, cells, whose, remedy)
    # A dash could mean "away" as well as "nothing special".
    advice = "Write 0 for a person who is away, and leave the cell empty for full time."
    refuse(review, column, column.kinds == MARK, whose, "", advice)
    values, unit = _in_one_unit(review, column, cells[:, 0], whose)
    _check_scale(review, column, values, unit, whose, is_saved)
    values[no] = 0
    gaps = ~column.filled[:, 0] & ~no
    if not gaps.any() or (gaps & ~yes).all():
        return values
    largest = float(np.nan_to_num(values).max())
    full = _full_time(largest, unit) or (largest if is_saved else 0)
    if not full:
        remedy = (
            f"The others' availability, at most {number(largest)}, does not show what full time "
            "is. Give a number for everyone."
        )
        refuse(review, column, gaps[:, None], whose, "", remedy)
    elif told := [people[i] for i in np.flatnonzero(gaps if full != 1 else gaps & ~yes)]:
        shown = "100%" if full == 1 and unit == "%" else number(full)
        review.note(f"No availability is given for {listing(told)}, so {shown} was assumed.")
    return np.where(gaps, full, values)


def _in_one_unit(review: Review, column: Grid, values: Floats, whose: Whose) -> tuple[Floats, str]:
    """The values and their unit. That is "%" for shares of 1, "percent" for 0 to 100, or ""."""
    units = column.field("unit")[:, 0]
    given = values > 0
    written = list(dict.fromkeys(units[given & (units != "")].tolist()))
    stated = "" if column.stated is None else column.stated[0, 0]
    if not written:
        is_percent = stated == "%" and (values > 2).any()
        return values, "percent" if is_percent else stated
    if stated and stated not in ("%", "fte") and (given & (units == "")).any():
        units = np.where(units == "", stated, units)
        written = list(dict.fromkeys([stated, *written]))
    if set(written) <= {"%", "fte"}:
        if "%" in written:
            odd = ((units == "") & (values > 1))[:, None]
            refuse(review, column, odd, whose, ", while others are percentages", "Add the % sign.")
        return values, "%"
    if set(written) <= HOURS.keys():
        if len({HOURS[unit] for unit in written}) > 1:
            review.note("The availabilities mix units of time, so all were converted to hours.")
            return values * [HOURS.get(unit, 1) for unit in units], "h"
        odd = given & (units == "") & (values <= 1)
    else:
        odd = given & (units != written[0]) & ((units != "") | (values <= 1))
    refuse(review, column, odd[:, None], whose, f", while others are in {written[0]}", _ONE_SCALE)
    return values, written[0]


def _check_scale(
    review: Review, column: Grid, values: Floats, unit: str, whose: Whose, is_saved: bool
) -> None:
    """Plain numbers such as 1, 60 and 0.8 are shares and a percentage."""
    given = values[(values > 0) & (column.field("unit")[:, 0] == "")]
    if len(given) < 2 or (column.field("unit") == "%").any():
        return
    least, most = given.min(), given.max()
    is_timed = unit not in ("", "%", "percent", "fte")
    if least <= 1 and most >= 10 and not (is_saved or is_timed):
        small = (values > 0) & (values <= 2)
        is_few = 2 * small.sum() <= len(given)
        odd = small if is_few else values > 2
        why = f", while others are {'far larger' if is_few else 'shares of 1'}"
        refuse(review, column, odd[:, None], whose, why, _ONE_SCALE)
    elif (least <= 1 and most > (7 if is_timed else 2)) or (least <= 5 and most >= 35 and not unit):
        low, high = (
            whose(int((values == v).argmax()), 0).rpartition(",")[0] for v in (least, most)
        )
        review.doubt(
            f"The availabilities were read on one scale, from {number(least)} for {low} to "
            f"{number(most)} for {high}. If they mix shares, percentages, days or hours, correct "
            "them."
        )


def _full_time(largest: float, unit: str) -> float:
    """What full time is on a scale that reaches this far; 0 where that cannot be told."""
    if unit in ("%", "fte") or (not unit and largest < 2) or not largest:
        return 1
    if unit == "percent" or (not unit and largest == 100):
        return 100
    if unit in ("", "days") and largest == 5:
        return 5
    is_week = HOURS.get(unit or "h") == 1 and _FULL_WEEK[0] <= largest <= _FULL_WEEK[1]
    return largest * is_week
