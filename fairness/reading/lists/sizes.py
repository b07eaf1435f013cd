"""A task list's sizes, in one unit, and what stands in for those that are missing."""

import numpy as np

from fairness.model.errors import InputError
from fairness.model.problem import Bools, Floats
from fairness.model.text import amount, listing
from fairness.reading import amounts
from fairness.reading.review import Review, Subject, about
from fairness.reading.sheets.cells import BLANK, MARK, unit_word
from fairness.reading.sheets.grid import Grid

_NOT_YET = ("?", "??", "???", "tbd", "tba", "tbc", "unknown", "unestimated")
_FEW_GAPS = 0.5  # so many tasks can take a typical size unasked. The plan says that they did.
_IN_AN_HOUR = {"s": 3600, "ms": 3_600_000}


def without_size(column: Grid) -> Bools:
    is_put_off = [text.lower() in _NOT_YET for text in column.texts()]
    return np.isin(column.kinds[:, 0], (BLANK, MARK)) | is_put_off


def stand_in(review: Review, missing: Bools) -> str | float | None:
    """What becomes of tasks with no size: "skip", "duration", a size, or None if not said."""
    unsized = review.options.unsized
    if unsized not in (None, "skip") or not missing.all():
        return unsized
    if review.options.has_controls:
        return 1.0
    # Counting the rows of something else would only give a plan of nonsense.
    if misfits := about(Subject.NO_LIST | Subject.TICKS, review.notes):
        raise InputError(f"No column gives sizes. {misfits[0]}")
    passed_over = "".join(f" {note}" for note in about(Subject.SIZE, review.notes))
    raise InputError(
        f"No column gives the tasks' sizes.{passed_over} Count each task as 1"
        f"{review.how('unsized', '1')}, or point at a column of numbers"
        f"{review.how('roles', 'HEADING=workload')}."
    )


def sizes_of(review: Review, column: Grid, tasks: list[str], unsized: str | float | None) -> Floats:
    """One column of sizes. Their unit goes to the review."""
    missing = without_size(column)
    amounts.choose_decimal(review, column)
    if unsized is None and not review.options.has_controls:
        how = review.how("unsized", "skip or 1")
        advice = f"Leave out tasks that have no size, or give them one{how}."
        amounts.refuse(review, column, missing[:, None], tasks, "", advice)
    column = column.blanked(missing[:, None])
    remedy = "Give each task a size of 0 or more, or leave its row out."
    sizes = amounts.numbers(review, column, tasks, remedy)
    sizes, review.unit = amounts.in_one_unit(review, column, sizes, tasks, of_work_days=True)
    if review.unit in _IN_AN_HOUR and np.nanmax(sizes) >= 900:
        review.note(f"The sizes are in {unit_word(review.unit)}, and were converted to hours.")
        sizes, review.unit = sizes / _IN_AN_HOUR[review.unit], "h"
    if review.options.typed:
        _note_bare_hours(review, column, tasks, sizes[:, 0])
    usual = float(np.quantile(sizes[sizes > 0], 0.5, method="lower")) if (sizes > 0).any() else 0
    is_year = (sizes % 1 == 0) & (abs(sizes - 2030) < 30) & (sizes > 5 * usual)
    if far := np.flatnonzero((sizes > 50 * usual) | is_year).tolist():
        which = listing((f"{tasks[i]} ({column.text(i, 0)}, {column.line(i)})" for i in far), 4)
        review.doubt(f"Far larger than the other sizes: {which}. Check that it is a size.")
    if unsized is None and missing.any() and review.options.has_controls:
        unsized = usual or 1.0
        typical = amount(unsized, unit_word(review.unit))
        say = review.doubt if missing.mean() > _FEW_GAPS else review.note
        say(f"A task with no size counts as a typical one: {typical}.", Subject.GAPS)
    if isinstance(unsized, float):
        sizes[missing], review.stand_in_size = unsized, unsized
    return sizes


def _note_bare_hours(review: Review, column: Grid, tasks: list[str], sizes: Floats) -> None:
    """Beside "Bins 20 min", the number in "Mop 15" or "Wipe table 4" may not be meant as hours."""
    written, taken = column.field("unit")[:, 0], amounts.units_of(column)[:, 0]
    bare = np.flatnonzero((written == "") & (taken == "h") & (sizes > 0)).tolist()
    if bare and (written == "min").any():
        which = listing((f"{tasks[i]} ({amount(sizes[i], 'hours')})" for i in bare), 3)
        review.note(f"A number with no unit counts as hours: {which}.", Subject.COUNTED)
