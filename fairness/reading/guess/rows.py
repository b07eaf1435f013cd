"""The rows of a task list that are no tasks: fillers, headings and sums."""

import numpy as np

from fairness.model.checks import MAX_TASKS
from fairness.model.problem import Bools
from fairness.model.text import listing
from fairness.reading.guess.strays import closing_total, dividers, foot, group_titles
from fairness.reading.guess.table import Table
from fairness.reading.guess.totals import parents, totals
from fairness.reading.layout import AS_SUBHEADINGS, having_value
from fairness.reading.review import Review, Subject
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import TEXT
from fairness.reading.sheets.grid import Grid
from fairness.reading.sheets.trackers import under


def no_tasks(review: Review, table: Table, tasks: list[int], size: int | None) -> dict[int, str]:
    """Each such row's place, and why it is left out. `tasks` are the columns with the names."""
    body, found = table.body, dict[int, str]()
    if body.height > 2 * MAX_TASKS:
        return found

    def leave_out(rows: Bools, why: str) -> None:
        nonlocal body
        found.update(dict.fromkeys(body.rows[rows].tolist(), why))
        body = body[~rows, :]

    if table.tracker and table.tracker.only:
        heading, value = table.tracker.only
        leave_out(~having_value(body[:, under(table.headings, [heading])], value), "as no tasks")
    task = tasks[0] if tasks else None
    if tasks:
        is_bare = np.asarray(~body.filled[:, tasks].any(axis=1))
        if size is not None:
            is_bare &= ~body.filled[:, size] | (body.field("value")[:, size] == 0)
        leave_out(is_bare, "for naming no task")
    if task is not None and body.height:
        leave_out(dividers(body, table.headings, task, size), "as rules or repeated headings")
    if task is not None and body.height and not table.tracker:
        leave_out(_sections(review, body, task, size), AS_SUBHEADINGS)
    if size is not None and body.height:
        link = next((j for j, text in enumerate(table.headings) if "parent" in text.lower()), None)
        if (is_parent := parents(body, size if task is None else task, size, link)).any():
            said = "Rows that add up the tasks below them were taken for headings."
            review.doubt(f"{said} Check for more.", Subject.ROWS)
        leave_out(is_parent, "for adding up the tasks below")
        leave_out(np.isin(body.rows, _total_rows(review, body, task, size)), "as totals")
    elif task is not None:
        is_total = [words.role(name) == "total" for name in body[:, task].texts()]
        leave_out(np.array(is_total, bool), "as totals")
    if task is not None:
        leave_out(closing_total(body, task, size), "as totals")
    # These may yet be tasks, so they are left out only where the user is asked.
    is_asked = review.options.has_controls and not table.tracker
    if is_asked and task is not None and body.height and (titles := group_titles(body, task)).any():
        names = listing((f'"{name}"' for name in body[titles, task].texts()), 3)
        said = f"Taken for headings: {names}. If they are tasks, tick them among the cells."
        review.doubt(said, Subject.ROWS)
        leave_out(titles, "for heading a group")
    if is_asked and (apart := foot(body, size)).any():
        review.doubt(
            f"From {body.line(int(apart.argmax()))} on, the rows stand apart and look different, "
            "so they were left out. If they are tasks, tick them among the cells.",
            Subject.ROWS,
        )
        leave_out(apart, "for standing apart")
    return found


def row_names(body: Grid, column: int | None) -> list[str]:
    """A word such as Total is often typed in the first column, whichever column has the names."""
    names = [""] * body.height if column is None else body[:, column].texts()
    pairs = zip(names, body[:, body.columns.argmin()].texts(), strict=True)
    return [word if not name and words.mentions(word, "total") else name for name, word in pairs]


def _sections(review: Review, body: Grid, task: int, size: int | None) -> Bools:
    """Rows that head a group: they fill a column that no task does, and lack what every task has.

    A row with only a name is a heading too, if that is like "Outside:" or "Sprint 2". Any other may
    be a task, so it is kept and named.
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
    is_heading = is_lone & np.array(is_said, bool) & (2 * sum(is_said) < body.height)
    is_lone &= ~is_heading
    if np.median(filled.sum(axis=1)) <= 2:  # then only capitals set a heading off
        is_loud = np.array([name.isupper() and len(name) > 5 for name in body[:, task].texts()])
        is_lone &= is_loud & (3 * is_loud.sum() < body.height)
    if size is None and is_lone.any():
        names = listing((f'"{name[:40]}"' for name in body[is_lone, task].texts()), 4)
        review.doubt(f"Taken for tasks, though they may be headings: {names}.", Subject.ROWS)
    return np.asarray(is_heading)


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
