"""The rows of a task list that are no tasks: fillers, headings and sums."""

import numpy as np

from fairness.model.checks import MAX_TASKS
from fairness.model.problem import Bools
from fairness.model.text import listing
from fairness.reading.guess.lists import strays
from fairness.reading.guess.table import Table
from fairness.reading.guess.totals import parents, plain_sums, totals
from fairness.reading.layout import AS_SUBHEADINGS, NAMELESS, having_value
from fairness.reading.review import Review
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import TEXT
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.trackers import under

_AS_TITLES = "for heading a group"
# How to find such rows, what the doubt calls them, and why they are left out.
_LIKELY_NO_TASKS = (
    (strays.remarks, "Taken for remarks", "as remarks"),
    (strays.group_titles, "Taken for headings", _AS_TITLES),
    (strays.placeholders, "Taken for a template's empty rows", "as a template's empty rows"),
    (strays.bare_figures, "Taken for totals", "as totals"),
    (strays.struck, "Left out, as struck through", "as struck through"),
)


class _Rows:
    """A list's rows, as those that are no tasks are taken out one kind after another."""

    def __init__(self, review: Review, body: Grid) -> None:
        self.review, self.body = review, body
        self.left_out: dict[int, str] = {}

    def leave_out(self, rows: Bools, why: str, doubt: str = "") -> None:
        if doubt:
            self.review.doubt_rows(doubt, self.body.rows[rows], are_kept=False)
        self.left_out |= dict.fromkeys(self.body.rows[rows].tolist(), why)
        self.body = self.body[~rows, :]


def no_tasks(review: Review, table: Table, tasks: list[int], size: int | None) -> dict[int, str]:
    """Each such row's place, and why it is left out. `tasks` are the columns with the names."""
    if table.body.height > 2 * MAX_TASKS:
        return {}
    rows = _Rows(review, table.body)
    task = _nameless(rows, table, tasks, size)
    if task is not None and rows.body.height:
        dividers = strays.dividers(rows.body, table.headings, task, size)
        rows.leave_out(dividers, "as rules or repeated headings")
    is_hand_made = task is not None and not table.tracker
    if task is not None and is_hand_made and rows.body.height:
        rows.leave_out(_sections(rows.body, task, size), AS_SUBHEADINGS)
    is_asked = review.options.has_controls and not review.options.typed
    if task is not None and is_hand_made and is_asked and rows.body.height:
        is_parent = strays.outline_parents(rows.body, task, size)
        said = f"Taken for headings, by their numbers: {_quoted(rows.body[is_parent, :], task)}."
        rows.leave_out(is_parent, _AS_TITLES, said)
    _sums(rows, table, task, size, is_asked)
    if task is None or not is_hand_made:
        return rows.left_out
    if is_asked:
        _likely_no_tasks(rows, task, size)
    if rows.body.height and (size is None or is_asked):
        _doubt_lone_names(review, rows.body, task)
    return rows.left_out


def _nameless(rows: _Rows, table: Table, tasks: list[int], size: int | None) -> int | None:
    """Leave out what names no task. Returns the column with most of the names."""
    if table.tracker and table.tracker.only:
        heading, value = table.tracker.only
        kinds = rows.body[:, under(table.headings, [heading])]
        rows.leave_out(~having_value(kinds, value), "as no tasks")
    keyed = rows.body.filled[:, table.known("key")[:1]]
    if rows.review.options.has_controls and keyed.size and 0.8 < keyed.mean() < 1:
        rows.leave_out(~keyed[:, 0], "for having no key", "Rows with no key were left out.")
    if not tasks:
        return None
    is_bare = np.asarray(~rows.body.filled[:, tasks].any(axis=1))
    if size is not None:
        is_bare &= ~rows.body.filled[:, size] | (rows.body.field("value")[:, size] == 0)
    rows.leave_out(is_bare, NAMELESS)
    levels = rows.body.filled[:, sorted(tasks)]
    if table.tracker or len(tasks) < 2 or table.named or not len(levels):
        return tasks[0]
    highest, deepest = levels.argmax(axis=1), len(tasks) - 1 - levels[:, ::-1].argmax(axis=1)
    is_parent = np.append(highest[1:] > deepest[:-1], False)
    said = "Rows with others indented below them were taken for headings."
    rows.leave_out(is_parent, _AS_TITLES, said)
    return max(tasks, key=lambda j: rows.body.filled[:, j].sum())


def _sums(rows: _Rows, table: Table, task: int | None, size: int | None, is_asked: bool) -> None:
    """Leave out totals, and rows that add up the tasks below them."""
    if size is not None and rows.body.height:
        link = next((j for j, text in enumerate(table.headings) if "parent" in text.lower()), None)
        is_parent = parents(rows.body, size if task is None else task, size, link)
        said = "Rows that add up the tasks below them were taken for headings. Check for more."
        rows.leave_out(is_parent, "for adding up the tasks below", said)
        aside = Review(rows.review.options)
        named = _total_rows(aside, rows.body, task, size)
        rows.leave_out(np.isin(rows.body.rows, named), "as totals")
        is_sum = plain_sums(rows.body[:, size]) & (is_asked and not table.tracker)
        if task is not None and is_sum.any():
            said = f"Taken for totals: {_quoted(rows.body[is_sum, :], task)}."
            rows.leave_out(is_sum, "as totals", said)
        elif not table.tracker:  # in an export, a size equals the sum of others only by chance
            rows.review.notes += aside.notes
    elif task is not None:
        is_total = [words.role(name) == "total" for name in rows.body[:, task].texts()]
        rows.leave_out(np.array(is_total, bool), "as totals")
    if task is not None:
        rows.leave_out(strays.closing_total(rows.body, task, size), "as totals")


def _likely_no_tasks(rows: _Rows, task: int, size: int | None) -> None:
    """These may yet be tasks, so they are left out only where the user is asked."""
    for find, what, why in _LIKELY_NO_TASKS:
        if rows.body.height and (found := find(rows.body, task, size)).any() and not found.all():
            rows.leave_out(found, why, f"{what}: {_quoted(rows.body[found, :], task)}.")
    if (apart := strays.foot(rows.body, size)).any():
        first = rows.body.line(int(apart.argmax()))
        said = f"From {first} on, the rows stand apart and look different, so they were left out."
        rows.leave_out(apart, "for standing apart", said)


def _quoted(rows: Grid, task: int) -> str:
    names = (
        f'"{name[:40]}"' if name else rows.line(i) for i, name in enumerate(rows[:, task].texts())
    )
    return listing(dict.fromkeys(names), 3)


def row_names(body: Grid, column: int | None) -> list[str]:
    """A word such as Total is often typed in the first column, whichever column has the names."""
    names = [""] * body.height if column is None else body[:, column].texts()
    pairs = zip(names, body[:, body.columns.argmin()].texts(), strict=True)
    return [word if not name and words.mentions(word, "total") else name for name, word in pairs]


def _sections(body: Grid, task: int, size: int | None) -> Bools:
    """Rows that head a group: they fill a column that no task does, and lack what every task has.

    A row with only a name is a heading too, if that is like "Outside:" or "Sprint 2".
    """
    filled, none = body.filled, np.zeros(body.height, bool)
    is_unsized = ~none if size is None else ~filled[:, size]
    for j in range(min(body.width, 4) if body.height > 3 else 0):
        heads = filled[:, j]
        are_spread = heads[0] and heads.sum() > 1 and not (heads & np.roll(heads, -1)).any()
        if are_spread and is_unsized[heads].all() and (filled != heads[:, None]).all(axis=0).any():
            return np.asarray(heads)
    is_lone = filled.sum(axis=1) == 1
    is_said = [name.endswith(":") or words.says(name, "section") for name in body[:, task].texts()]
    return np.asarray(is_lone & np.array(is_said, bool) & (2 * sum(is_said) < body.height))


def _doubt_lone_names(review: Review, body: Grid, task: int) -> None:
    """A row with only a name may be a heading, or a task of which nothing more is known."""
    widths = body.filled.sum(axis=1)
    is_lone = (widths == 1) & body.filled[:, task]
    if np.median(widths) <= 2:  # then only capitals set a heading off
        is_loud = np.array([name.isupper() and len(name) > 5 for name in body[:, task].texts()])
        is_lone &= is_loud & (3 * is_loud.sum() < body.height)
    if is_lone.any():
        said = f"Taken for tasks, though they may be headings: {_quoted(body[is_lone, :], task)}."
        review.doubt_rows(said, body.rows[is_lone], are_kept=True)


def _total_rows(review: Review, body: Grid, task: int | None, size: int) -> list[int]:
    """A task such as "Fix the cart total" may equal the sum above it by chance.

    A real total leaves blank what describes a task, and ends its list or has fellows.
    """
    names = row_names(body, task)
    rows = np.flatnonzero(totals(review, body[:, size], names)).tolist()
    if len(rows) == 1 and names[row := rows[0]] and words.role(names[row]) != "total":
        is_usual = (body.kinds == TEXT).mean(axis=0) > 0.5
        # "Ana total" beside Ana is a total all the same.
        facts = [text for text in body[row, is_usual].texts() if text != names[row]]
        is_about_all = any(text in names[row] or words.says(text, "everything") for text in facts)
        is_task = facts and (body.kinds[row, is_usual] == TEXT).all() and not is_about_all
        if is_task or (row > 0 and body.filled[row + 1 :, size].any()):
            rows = [] if is_task else rows
            review.doubt(
                f'The size in {body.line(row)} ("{names[row][:40]}") is the sum of others. It was '
                f"taken for a {'total' if rows else 'task'}."
            )
    return body.rows[rows].tolist()
