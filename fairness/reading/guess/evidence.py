"""Evidence on whether a row or a column holds names or numbers."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fairness.model.problem import Bools
from fairness.reading.sheets.cells import ERROR, MARK, NEAR, NUMBER, TEXT
from fairness.reading.sheets.grid import Grid

_ATTEMPT = re.compile(r"(about|approx|around|ca|circa)?[\s.~<>≈]*\d", re.IGNORECASE)
_DATE = re.compile(r"\d{1,4}([-./])\d\d?\1\d{1,4}")
_WORDED_DATE = re.compile(
    r"\d\d?[-/ .]+[^\W\d]{3,9}[-/ .]+\d\d|([^\W\d]{3,9},? ){1,2}\d\d?,? \d{4}"
)
_CODE = re.compile(
    r"[A-Za-z#]{0,10}[-_: .]?\d[\d._-]*$|\d+[-./]\w+[-./]\d|[A-Z]\w{1,9}-\d+$|https?:|[0-9a-f-]{16}"
)
_REMARK = re.compile(
    r"^[*#†(]|^//|^\W+$|[:=：]|[。!?]|\w{4}\.$|^(notes?|source|legend|key|end|generated|exported|page"
    r"|updated|hinweis|quelle|remarque|nota|fuente|примечание|источник)\b|^[注※备備]",
    re.IGNORECASE,
)


def wordy(kinds: NDArray[Any]) -> Bools:
    """For each column, whether it holds names. A typo or two among numbers do not make it so."""
    counts = ((kinds == kind).sum(axis=0) for kind in (TEXT, NEAR, NUMBER, MARK, ERROR))
    text, near, numbers, marks, errors = counts
    words = text + near
    mostly_text = (text > numbers + near + errors) & (text > marks)
    # Codes such as 21-111 and 1a are each one slip from a number, but not all slips at once.
    return mostly_text | ((numbers == 0) & (words >= 2) & (words > marks))


def tries_numbers(column: Grid) -> bool:
    """Whether a column's texts look like attempts at numbers, such as "4 or 5"."""
    texts = [text for text in column[:50, :].texts() if text]
    attempts = sum(bool(_ATTEMPT.match(text)) and not _DATE.match(text) for text in texts)
    return 2 * attempts > len(texts) and not are_labels(texts)


def is_date(text: str) -> bool:
    """Whether a text starts like 2026-12-15, 15/Dec/26 or Dec 15, 2026."""
    return bool(_DATE.match(text) or _WORDED_DATE.match(text))


def are_labels(texts: list[str]) -> bool:
    """Whether all are codes such as 2A and 5C."""
    is_coded = all(re.fullmatch(r"\d{1,3}[A-Z]", text) for text in texts)
    return is_coded and len({text[-1] for text in texts}) > 1


def are_codes(texts: list[str]) -> bool:
    """Whether most are keys such as AB-12, dates or links, which name a task badly."""
    return 2 * sum(bool(_CODE.match(text)) for text in texts) > sum(map(bool, texts))


def measures_nothing(column: Grid) -> bool:
    """Whether the numbers go like ids, running numbers, years, dates, ranks or progress."""
    values, units = column.field("value")[column.kinds == NUMBER], column.field("unit")
    if not values.any() or (units == "%").any():
        return True
    if len(values) < 3 or (values % 1).any() or (units[column.kinds == NUMBER] != "").any():
        return False
    low, span, distinct = values.min(), np.ptp(values), len(np.unique(values))
    if low > 1:
        is_close = span < low / 8 if low > 1900 else span < 2 * distinct == 2 * len(values)
        return bool(low > 100 and is_close and (values % 10).any())
    is_sorted = np.isin(np.diff(values), (0, 1)).all() and span > 0
    return bool(len(values) > 4 and (is_sorted or span + 1 == distinct == len(values)))


def is_uneven(columns: Grid) -> bool:
    """Whether one column's numbers dwarf another's, as no two people's workloads do."""
    least, most = (pick.reduce(columns.field("value")) for pick in (np.fmin, np.fmax))
    varies = (least < most) | (most < 999)  # and is no stand-in for "cannot do"
    dwarfs = least > 10 * most[most > 0].min(initial=np.inf)
    return columns.height > 2 and bool((varies & dwarfs).any())


def has_data(grid: Grid) -> Bools:
    """For each row, whether it holds a number or a failed attempt to calculate one."""
    return ((grid.kinds == NUMBER) | (grid.kinds == ERROR)).any(axis=1)


def lone_text(grid: Grid) -> Bools:
    """For each row, whether it holds one text and nothing else, as a title does."""
    return (grid.filled.sum(axis=1) == 1) & (grid.kinds == TEXT).any(axis=1)


def after_gap(grid: Grid) -> Bools:
    """For each row, whether empty rows set it off. Evenly spaced rows are not set off."""
    steps = np.diff(grid.rows)
    usual = 2 if len(steps) > 1 and steps.min() > 1 else 1
    return np.concatenate([[False], steps > usual])


def counts_up(line: Grid, least: int = 2) -> bool:
    """Whether the cells run like 1, 2, 3 or 101, 102, 103."""
    values = line.field("value").ravel()
    if len(values) < least or not (line.kinds == NUMBER).all() or not np.isfinite(values).all():
        return False
    return bool(values[0] % 1 == 0 and (np.diff(values) == 1).all())


def zero_or_one(grid: Grid) -> bool:
    """Whether the numbers look like a solver's choices rather than like workloads."""
    values = grid.field("value")[grid.kinds == NUMBER]
    return len(values) > 3 and bool(np.isin(values, (0, 1)).all())


def is_remark(text: str, names: list[str]) -> bool:
    """Whether a text at the foot of a table reads like a sentence, unlike the names above it."""

    if _REMARK.search(text[:200]) and not any(_REMARK.search(name[:200]) for name in names):
        return True
    longest = max((len(name.split()) for name in names), default=1)
    prose = [any(w.islower() and len(w) > 3 for w in line.split()[1:]) for line in (text, *names)]
    return len(text.split()) > longest + 4 or (prose[0] and not any(prose[1:]))
