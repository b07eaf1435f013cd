"""Rows of a list that do not hold what their columns usually hold."""

import re

import numpy as np

from fairness.model.problem import Bools
from fairness.reading.guess.evidence import lone_text
from fairness.reading.sheets.cells import NUMBER, TEXT
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import mentions

_RULE = re.compile(r"([-=_*~#—─])\1{3}")
_GROUP = re.compile(r"(?i)(sprint|phase|fase|iteration|milestone|epic|(user )?story) ?#? ?\d+:?")


def group_titles(body: Grid, task: int) -> Bools:
    """Rows such as "Sprint 2" that start the list and divide it, each with other rows below it."""
    found = np.array([bool(_GROUP.fullmatch(name)) for name in body[:, task].texts()])
    are_spread = found[0] and found.sum() > 1 and not (found & np.roll(found, -1)).any()
    return np.asarray(found & are_spread)


def dividers(body: Grid, headings: list[str], task: int, size: int | None) -> Bools:
    """Rules such as "=====", headings that come again, and the title above each such heading.

    A row with a size of its own is never one of them.
    """
    is_heading = _repeat_headings(body, headings)
    is_title = lone_text(body) & np.append(is_heading[1:], False)
    # A last task with only a name stands right under its fellows. A title is set off from them.
    is_title &= np.diff(body.rows, prepend=body.rows[0]) > 1
    found = is_heading | is_title | _rules(body, task)
    return np.asarray(found if size is None else found & (body.kinds[:, size] != NUMBER))


def _repeat_headings(body: Grid, headings: list[str]) -> Bools:
    same = np.zeros(body.height, int)
    for j, heading in enumerate(headings[:60]):
        if heading:
            is_same = np.array([text.lower() == heading.lower() for text in body[:, j].texts()])
            # A value that fills its column is no heading, though the first row was taken for one.
            if 3 * is_same.sum() <= body.height:
                same += is_same & (body.kinds[:, j] == TEXT)
    return np.asarray((same > 1) & (2 * same > body.filled.sum(axis=1)))


def _rules(body: Grid, task: int) -> Bools:
    """Words within a rule make it a task, unless the rule runs on through other columns."""
    found = np.zeros(body.height, bool)
    for i, name in enumerate(body[:, task].texts()):
        if _RULE.match(name):
            ruled = sum(bool(_RULE.match(text)) for text in body[i, :].texts())
            found[i] = ruled > 1 or not any(map(str.isalnum, name))
    return found


def closing_total(body: Grid, task: int, size: int | None) -> Bools:
    """A last row such as "Total points" that has no size, and adds up another column."""
    found = np.zeros(body.height, bool)
    if body.height > 3 and mentions(body.text(-1, task), "total"):
        values = np.where(body.kinds == NUMBER, body.field("value"), 0).clip(-1e300, 1e300)
        largest = values[:-1].max(axis=0)
        adds_up = np.isclose(values[-1], values[:-1].sum(axis=0)) & (values[-1] > largest)
        found[-1] = adds_up.any() and (size is None or not body.filled[-1, size])
    return found


def foot(body: Grid, size: int | None) -> Bools:
    """The rows after the last wide gap, if they look unlike the tasks above, as totals do.

    They all lack the size, or two other columns, that every task above them has.
    """
    found = np.zeros(body.height, bool)
    for row in np.flatnonzero(np.diff(body.rows) > 2)[-1:] + 1:
        lacking = np.asarray(body.filled[:row].all(axis=0) & ~body.filled[row:].any(axis=0))
        is_other = lacking.sum() > 1 or (size is not None and lacking[size])
        found[row:] = is_other and row > max(2, body.height - row)
    return found
