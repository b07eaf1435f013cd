"""Rows of a list that do not hold what their columns usually hold."""

import re

import numpy as np

from fairness.model.problem import Bools
from fairness.reading.guess.evidence import counts_up, lone_text
from fairness.reading.sheets.cells import ERROR, NUMBER, TEXT
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.words import mentions, role

_RULE = re.compile(r"([-=_*~#—─])\1{3}")
_FRAMED = re.compile(r"""([^\w\s"'`])\1*[^\n]+\1""")  # such as "-- Later --"
_REMARK = re.compile(r"(?i)\W{0,3}(notes?|nb|ps|hinweis|remarque|nota|legend|updated) ?:")
_OUTLINE = re.compile(r"(\d{1,3}(?:\.\d{1,3})*)[.)]?(?: |$)")
_GROUP = re.compile(r"(?i)(sprint|phase|fase|iteration|milestone|epic|(user )?story) ?#? ?\d+:?")


def placeholders(body: Grid, task: int, size: int | None) -> Bools:
    """Rows that say only "Task 7" or "[Name of task]", among rows that say what their task is."""
    names = body[:, task].texts()
    is_vague = np.array([_is_placeholder(name) for name in names])
    is_empty = ~_says_more(body, task)
    if size is not None and (body.field("value")[~is_vague, size] > 0).any():
        is_empty = ~(body.field("value")[:, size] > 0)
    found = is_vague & is_empty
    return np.asarray(found & (found.sum() > 1) & (~is_vague).any())


def _is_placeholder(name: str) -> bool:
    is_bracketed = re.fullmatch(r"\[[^\[\]]+\]|<[^<>]+>", name)
    return bool(is_bracketed) or role(re.sub(r"[\s#]*\d+$", "", name)) == "task"


def _says_more(body: Grid, task: int) -> Bools:
    """For each row, whether it holds anything but its name, zeros, errors and a running number."""
    is_said = body.filled & (body.field("value") != 0) & (body.kinds != ERROR)
    is_said[:, task] = False
    first, left = int(body.columns.argmin()), body.columns < body.columns[task]
    is_said[:, first] &= not counts_up(body[:, first])
    # A group's name is often written once, to the left of its first row.
    is_said[:, left] &= body.filled[:, left].mean(axis=0) > 0.4
    return np.asarray(is_said.any(axis=1))


def group_titles(body: Grid, task: int, size: int | None) -> Bools:
    """Rows that divide the list into groups, with others below each of them.

    They are called "Sprint 2" or the like, are bold, or hold nothing but a name.
    """
    names = body[:, task].texts()
    is_numbered = np.array([bool(_GROUP.fullmatch(name)) for name in names])
    is_bold = body.among(task, body.formatting.bold)
    is_bare = ~_says_more(body, task)
    is_full = np.median(body.filled.sum(axis=1)) > 2
    # Among sized tasks, a few bare names at wide intervals are no gaps.
    is_full |= size is not None and is_bare.sum() > 2 and np.diff(np.flatnonzero(is_bare)).min() > 2
    has_size = np.zeros(body.height, bool) if size is None else body.filled[:, size]
    is_titled = np.array([bool(_GROUP.match(n) or _FRAMED.fullmatch(n)) for n in names]) & is_bare
    found = is_titled & (2 * is_titled.sum() < body.height)
    for rows in (is_numbered, is_bold, is_bare & is_full):
        are_spread = not (rows & np.roll(rows, -1)).any() and 2 * rows.sum() <= body.height
        if rows[:2].any() and rows.sum() > 1 and are_spread:
            found |= rows
    # Wherever it stands, a bold name with nothing beside it heads the plain ones below it.
    is_set_off = is_bold & is_bare & ~has_size & ~np.append(is_bold[1:], True)
    return np.asarray(found | (is_set_off & (2 * is_bold.sum() < body.height)))


def bare_figures(body: Grid, task: int, size: int | None) -> Bools:
    """Rows with a size and no word at all."""
    return np.asarray(~body.filled[:, task] & ~(body.kinds == TEXT).any(axis=1))


def outline_parents(body: Grid, task: int, size: int | None) -> Bools:
    """Rows numbered 2, say, with 2.1 right below them."""
    columns = [j for j in np.flatnonzero(body.columns <= body.columns[task]) if j != size][:6]
    numbers = []
    for i in range(body.height):
        found = (_OUTLINE.match(text) for text in body[i, columns].texts())
        numbers.append(max((match[1] for match in found if match), key=len, default=""))
    pairs = zip(numbers, [*numbers[1:], ""], strict=True)
    found_rows = np.array(
        [bool(own) and below == f"{own.removesuffix('.0')}.1" for own, below in pairs]
    )
    return np.asarray(found_rows & (sum("." in number for number in numbers) > 2))


def remarks(body: Grid, task: int, size: int | None) -> Bools:
    """Rows that hold only a line such as "Note: ask first"."""
    is_said = np.array([bool(_REMARK.match(name)) for name in body[:, task].texts()])
    return np.asarray(is_said & ~_says_more(body, task))


def struck(body: Grid, task: int, size: int | None) -> Bools:
    return np.asarray(body.among(task, body.formatting.struck))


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
        is_far = body.rows[row] - body.rows[row - 1] > 5
        is_other = is_other or (is_far and lone_text(body)[row:].all() and body.height - row < 3)
        found[row:] = is_other and row > max(2, body.height - row)
    return found
