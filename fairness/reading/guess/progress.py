"""Which rows of a task list look finished, and which look started."""

import re

import numpy as np

from fairness.model.checks import MAX_TASKS
from fairness.reading.guess.evidence import is_date
from fairness.reading.guess.table import Table
from fairness.reading.options import ANYTHING
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import YES

_PLANNED = re.compile(r"(?i)\b(by|be|due|target|plan\w*|expected|estimated|complete)\b")


def finished(table: Table, roles: dict[int, str]) -> dict[int, tuple[str, ...]]:
    """Column -> the values that say so: a status, a tick, or any date on which work ended."""
    body = table.body[:5000, :]
    free = [j for j in range(body.width) if roles.get(j, "ignore") == "ignore"]
    texts = {j: body[:, j].texts() for j in free}
    signs = {j: _signs(table.headings[j], texts[j]) for j in free}
    found, is_known = {}, np.zeros(body.height, bool)
    for j in sorted(filter(signs.get, free), key=lambda j: ANYTHING in signs[j]):
        is_done = body.filled[:, j] if ANYTHING in signs[j] else np.isin(texts[j], signs[j])
        if (is_done & ~is_known).any():
            found[sorted(body.columns).index(body.columns[j])] = signs[j]
            is_known |= is_done
    return found


def _signs(heading: str, texts: list[str]) -> tuple[str, ...]:
    values = list(filter(None, dict.fromkeys(texts)))
    is_asked = any(words.says(word, "done") for word in words.plain(heading).split())
    if is_asked and values and all(map(is_date, values)):
        # A date in every row is more likely a deadline.
        return (ANYTHING,) * ("" in texts and not _PLANNED.search(heading))
    ends = (*YES * is_asked, *("100", "100%") * (is_asked or "progress" in heading.lower()))
    return tuple(v for v in values if v.lower() in ends or words.says(v[:20], "done"))


def started(table: Table) -> tuple[int, ...]:
    body = table.body[: 2 * MAX_TASKS, :]
    for j in (j for j, heading in enumerate(table.headings) if words.says(heading, "status")):
        texts = body[:, j].texts()
        if begun := [text for text in set(texts) if words.says(text[:20], "started")]:
            return tuple(body.rows[np.isin(texts, begun)].tolist())
    return ()
