"""Which rows of a task list look finished, and which look started."""

import re

import numpy as np

from fairness.model.checks import MAX_TASKS
from fairness.reading.guess.evidence import is_date
from fairness.reading.guess.table import Table
from fairness.reading.layout import having_value
from fairness.reading.options import ANYTHING
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import YES
from fairness.reading.sheets.grid import Grid

_MOST_DATES = 400
_PLANNED = re.compile(r"(?i)\b(by|be|due|target|plan\w*|expected|estimated|complete)\b")


def finished(table: Table, roles: dict[int, str]) -> dict[int, tuple[str, ...]]:
    """Column -> the values that say so: a status, a tick, or any date on which work ended."""
    body = table.body[:5000, :]
    free = [j for j in range(body.width) if roles.get(j, "ignore") == "ignore"]
    signs = {j: _signs(table.headings[j], body[:, j]) for j in free}
    found, is_known = {}, np.zeros(body.height, bool)
    for j in sorted(filter(signs.get, free), key=lambda j: ANYTHING in signs[j]):
        is_done = np.any([having_value(body[:, j], value) for value in signs[j]], axis=0)
        if (is_done & ~is_known).any():
            found[sorted(body.columns).index(body.columns[j])] = signs[j]
            is_known |= is_done
    return found


def _signs(heading: str, column: Grid) -> tuple[str, ...]:
    texts = column.texts()
    values = list(filter(None, dict.fromkeys(texts)))
    is_asked = any(words.says(word, "done") for word in words.plain(heading).split())
    ends = [*YES] if is_asked else []
    if is_asked or "progress" in heading.lower():
        ends += ["100", "100%"]
    signs = [v for v in values if v.lower() in ends or words.says(v[:20], "done")]
    if is_asked and {value.lower() for value in values} == {"x"}:
        return tuple(values)  # beside real ticks, an x would mean no
    is_dated = np.array([is_asked and is_date(text) for text in texts], bool)
    # A date in every row is more likely a deadline.
    if is_dated.any() and not is_dated.all() and not _PLANNED.search(heading):
        if (is_dated == having_value(column, ANYTHING)).all():
            return (ANYTHING,)
        signs += list(filter(is_date, values))[:_MOST_DATES]
    return tuple(signs)


def started(table: Table) -> tuple[int, ...]:
    body = table.body[: 2 * MAX_TASKS, :]
    for j in (j for j, heading in enumerate(table.headings) if words.says(heading, "status")):
        texts = body[:, j].texts()
        if begun := [text for text in set(texts) if words.says(text[:20], "started")]:
            return tuple(body.rows[np.isin(texts, begun)].tolist())
    return ()
