"""Which rows of a task list look finished, and which look started."""

import re

import numpy as np

from fairness.model.checks import MAX_TASKS
from fairness.model.text import listing, nearest
from fairness.reading.guess.evidence import is_date
from fairness.reading.guess.table import Table
from fairness.reading.layout import having_value
from fairness.reading.options import ANYTHING
from fairness.reading.review import Review, Subject
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import NO, NUMBER, YES
from fairness.reading.sheets.grid import Grid

Signs = dict[int, tuple[str, ...]]

_MOST_DATES, _MOST_STATES, _LONGEST_STATE = 400, 15, 40
_PLANNED = re.compile(r"(?i)\b(by|be|due|target|plan\w*|expected|estimated|complete|last)\b")
_TICKS = ("✓", "✔", "✔️", "✅", "☑", "☑️", "[x]")
_OPEN_SIGNS = ("[ ]", *"☐❑□⬜🔲❌⏳🔄🚧📋")
_LONG_DONE = ("completed", "finished", "resolved", "cancelled")
_LONG_OPEN = ("in progress", "not started")


def finished(review: Review, table: Table, roles: dict[int, str]) -> Signs:
    """Column -> the values that say so: a status, a tick, or any date on which work ended.

    The columns are counted in the order of the sheet.
    """
    if review.options.finished is not None:
        return {}
    body, ended = table.body[:5000, :], table.known("ended")
    free = [j for j in range(body.width) if roles.get(j, "ignore") == "ignore"]
    if table.tracker:
        free = [j for j in table.known("status") + ended if j in free]
    signs = {j: _signs(table.headings[j], body[:, j], j in ended) for j in free}
    found, is_known = {}, np.zeros(body.height, bool)
    for j in sorted(filter(signs.get, free), key=lambda j: ANYTHING in signs[j]):
        is_done = np.any([having_value(body[:, j], value) for value in signs[j]], axis=0)
        if (is_done & ~is_known).any():
            found[j] = signs[j]
            is_known |= is_done
    if review.options.has_controls:
        _doubt_signs(review, table, signs, found)
    return {sorted(body.columns).index(body.columns[j]): values for j, values in found.items()}


def _asks_if_done(heading: str) -> bool:
    if words.says(heading, "criteria"):
        return False  # "Definition of Done"
    return heading in _TICKS or any(
        words.says(word, "done") for word in words.plain(heading).split()
    )


def _is_status(table: Table, column: int) -> bool:
    if table.tracker:
        return column in table.known("status")
    return _heads_status(table.headings[column])


def _heads_status(heading: str) -> bool:
    return len(heading) <= 40 and words.says(heading, "status") and heading.lower() != "in progress"


def _is_label(heading: str) -> bool:
    parts = words.plain(heading).split()
    return parts[:1] in (["list"], ["column"], ["stage"]) or (
        len(parts) > 1 and not words.names_tasks(parts[0])
    )


def _heads_share(heading: str) -> bool:
    return words.says(heading, "share_done") or heading.startswith("%")


def _is_done(value: str, is_status: bool) -> bool:
    """A status may have a tick before it, or a slip in it."""
    if not is_status or _says(value, "done"):
        return _says(value, "done")
    if (first := re.match(r"(\w+)( ?[:(]| [-–] )", value)) and _says(first[1], "done"):
        return True  # "Done: see the wiki"
    if _says(value, "open", "started", "also_open"):
        return False
    return value.startswith(_TICKS) or _says(value, "also_done") or _is_slip(value, _LONG_DONE)


def _is_open(value: str) -> bool:
    is_said = value.lower() in NO or _says(value, "started", "open", "also_open")
    return is_said or value.startswith(_OPEN_SIGNS) or _is_slip(value, _LONG_OPEN)


def _is_slip(value: str, known: tuple[str, ...]) -> bool:
    """Such as "Complted". The first letters must agree, or "Uncompleted" would pass too."""
    return bool(nearest(value[:30], [w for w in known if w[:2] == value[:2].lower()], 0.85))


def _signs(heading: str, column: Grid, has_ended: bool) -> tuple[str, ...]:
    texts = column.texts()
    values = list(filter(None, dict.fromkeys(texts)))
    is_asked = has_ended or _asks_if_done(heading)
    ends = [*YES] if is_asked else [*_TICKS, "ok"] if _heads_status(heading) else []
    if is_asked or _heads_share(heading) or _heads_status(heading):
        ends += ["100%", *(value for value in values if re.fullmatch(r"100([.,]0+)?", value))]
    is_fraction = _heads_share(heading) and not (column.field("value") > 1).any()
    if (is_asked and set(values) <= {"0", "1"}) or is_fraction:
        ends.append("1")
    if not heading and set(values) <= {"TRUE", "FALSE"}:
        ends.append("true")  # a column of boxes to tick
    is_status = is_asked or _heads_status(heading)
    signs = [v for v in values if v.lower() in ends or _is_done(v, is_status)]
    if is_asked and {value.lower() for value in values} == {"x"}:
        return tuple(values)  # beside real ticks, an x would mean no
    is_dated = np.array([is_asked and is_date(text) for text in texts], bool)
    if has_ended and not signs and not set(map(str.lower, values)) & set(NO):
        return (ANYTHING,)
    # A date in every row is more likely a deadline.
    if is_dated.any() and not is_dated.all() and not _PLANNED.search(heading):
        if (is_dated == having_value(column, ANYTHING)).all():
            return (ANYTHING,)
        signs += list(filter(is_date, values))[:_MOST_DATES]
    return tuple(signs)


def _says(value: str, *stages: str) -> bool:
    """A board may number its columns: "4. Done"."""
    return words.says(re.sub(r"^\d[\W_]+", "", value[:24]), *stages)


def _doubt_signs(review: Review, table: Table, signs: Signs, found: Signs) -> None:
    """The dashboard leaves finished rows out, so it asks where the signs are not plain."""
    for j in found:
        is_headed = _is_status(table, j) or _asks_if_done(table.headings[j])
        if not (table.tracker or is_headed or _heads_share(table.headings[j])):
            said = f"Only the values under {table.title(j)} suggest that it marks finished work."
            review.doubt(said, Subject.FINISHED)
    if table.tracker and (found or table.known("ended")):
        return  # whatever the team calls its other stages, the export shows which work has ended
    headed = [j for j in signs if _is_status(table, j) or _asks_if_done(table.headings[j])]
    # Beside a column that plainly tells the progress, one called List or "CI status" is a label.
    is_told = found or any(_heads_share(table.headings[j]) for j in headed)
    for j in [j for j in headed if j in found or not (is_told and _is_label(table.headings[j]))]:
        values = [v for v in table.values(j) if v not in signs[j] and not is_date(v)]
        odd = [value for value in values if not (_is_open(value) or _is_done(value, True))]
        if odd == values and j not in found and words.says(table.headings[j], "not_always_status"):
            continue  # these are the phases of a project
        is_scale = len(values) > 2 or any(v.startswith("100") for v in found.get(j, ()))
        is_scale = is_scale or _heads_share(table.headings[j])
        is_numbers = (table.body.kinds[:, j] == NUMBER).any() and is_scale
        is_prose = any(len(value) > _LONGEST_STATE for value in values)
        if (
            odd
            and len(values) <= _MOST_STATES
            and not (is_numbers or (is_prose and (len(headed) > 1 or not _is_status(table, j))))
        ):
            said = f"Under {table.title(j)}, these were taken for open work: {listing(odd, 5)}."
            review.doubt(said, Subject.FINISHED)


def started(table: Table, roles: dict[int, str]) -> tuple[int, ...]:
    """A status is known by its heading or, failing that, by its values."""
    body = table.body[: 2 * MAX_TASKS, :]
    columns = [j for j in range(body.width) if _is_status(table, j)]
    if not columns and not table.tracker:
        columns = [j for j in range(body.width) if j not in roles and _holds_states(table, j)]
    for j in columns:
        texts = body[:, j].texts()
        if begun := [text for text in set(texts) if _says(text, "started")]:
            return tuple(body.rows[np.isin(texts, begun)].tolist())
    return ()


def _holds_states(table: Table, column: int) -> bool:
    """Test and Review alone could be kinds of work, so some value must be open or done."""
    values = table.values(column)
    is_told = any(words.says(value, "open", "done") for value in values[:_MOST_STATES])
    return len(values) <= _MOST_STATES and is_told
