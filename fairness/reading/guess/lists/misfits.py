"""Signs that a table is not quite the task list that it was taken for."""

import re
from collections import Counter
from collections.abc import Collection
from itertools import combinations

import numpy as np

from fairness.model.names import finder
from fairness.model.text import listing
from fairness.reading.guess.lists.owners import is_email, is_name
from fairness.reading.guess.table import Table
from fairness.reading.review import Review, Subject
from fairness.reading.sheets import words
from fairness.reading.sheets.cells import NO, TICKS

EVERY_COLUMN = "Every column holds tasks"  # as the card offers it
_HOW_OFTEN = re.compile(
    r"(?i)(daily|weekly|fortnightly|monthly|quarterly|yearly|morning|afternoon|evening|opening"
    r"|closing)( (chores|jobs|tasks|duties))?:?"
)


def for_several_columns(review: Review) -> str:
    """The remedy for tasks that stand in several columns."""
    if review.options.has_controls:
        return f'To share them all, choose "{EVERY_COLUMN}" as the task.'
    return "To share them all, put them in one column."


def doubt_board(review: Review) -> None:
    said = "This looks like a board, with tasks in several columns."
    review.doubt(f"{said} {for_several_columns(review)}", Subject.NO_LIST)


def doubt_misfits(
    review: Review, table: Table, roles: dict[int, str], left_out: Collection[int]
) -> None:
    if table.tracker:
        return
    free = [j for j in range(table.body.width) if j not in roles and not table.holds_dates(j)]
    task = next((j for j, role in roles.items() if role == "task"), None)
    if "workload" not in roles.values():
        _doubt_kind(review, table, list(roles), free)
    if task is not None and task not in table.named:
        _doubt_people(review, table, task)
    if task is not None:
        _doubt_more_tasks(review, table, task, free)
    for row in np.flatnonzero(np.diff(table.body.rows) > 2)[-1:] + 1:
        filled = table.body.filled
        is_used = not set(table.body.rows[row:].tolist()) <= set(left_out)
        if is_used and row > 2 and (filled[:row].all(axis=0) & ~filled[row:].any(axis=0)).any():
            review.doubt_rows(
                f"From {table.body.line(row)} on, the rows stand apart and look different, but "
                "were taken for tasks too.",
                table.body.rows[row:],
                are_kept=True,
            )


def _doubt_kind(review: Review, table: Table, taken: list[int], free: list[int]) -> None:
    """A grid of ticks, a board or a finished rota."""
    team, headings = review.options.people, [table.headings[j] for j in free]
    known = finder(team.names if team else ())
    values = {j: {text.lower() for text in table.values(j)[:200]} for j in (*taken, *free)[:40]}
    marks = {*TICKS, *NO, "x", "-", "?", "maybe"}
    ticked = [j for j, seen in values.items() if seen and seen <= marks]
    has_stages = all(any(words.says(h, s) for h in headings) for s in ("started", "done"))
    # On a board, even the column that was taken for the tasks is headed by a stage.
    staged = [
        j for j in (*taken, *free) if words.says(table.headings[j], "open", "started", "done")
    ]
    has_stages = has_stages or (len(staged) > 1 and taken[:1] == [max(staged, key=table.variety)])
    is_board = has_stages and not any(words.says(table.headings[j], "done") for j in ticked)
    worded = [seen for j, seen in values.items() if table.worded[j] and j not in ticked]
    alike = sum(len(a & b) > max(1, len(a | b) / 2) for a, b in combinations(worded, 2))
    is_rota = alike >= max(3, len(worded) - 1) or _has_only_people(table)
    if len(ticked) > max(1, 0.7 * (len(values) - 1)) and not has_stages:
        remedy = review.how("values", "can-do")
        said = f"This looks like a grid of who can do what. Have it read as that{remedy}."
        review.doubt(said, Subject.TICKS)
    elif is_board:
        doubt_board(review)
    elif is_rota or sum(bool(known(heading)) for heading in headings) > 1:
        said = "This looks like a rota, with tasks in several columns. Give each task a row."
        review.doubt(said, Subject.NO_LIST)


def _has_only_people(table: Table) -> bool:
    """Whether its words are nearly all people's full names, some of them in several columns."""
    columns = [j for j in np.flatnonzero(table.worded)[:40].tolist() if not table.holds_dates(j)]
    texts = Counter(text for j in columns for text in table.values(j)[:200])
    names = [text for text in texts if is_name(text) and text.istitle() and " " in text]
    return 5 * len(names) > 4 * len(texts) and any(texts[name] > 1 for name in names)


def _doubt_more_tasks(review: Review, table: Table, task: int, free: list[int]) -> None:
    """Lists side by side, under headings such as "Morning tasks" and "Evening tasks"."""

    def form(j: int) -> tuple[int, str]:
        parts = words.plain(table.headings[j]).split()
        return len(parts), "".join(parts[-1:])

    alike = [j for j in free if form(j) == form(task) and table.worded[j] and table.variety(j) > 1]
    alike = [j for j in alike if not re.match("(?i)sub|parent|child|prede", table.headings[j])]
    alike = [j for j in alike if not words.says(table.headings[j], "status", "label", "describes")]
    if not words.names_tasks(form(task)[1]):
        alike = []
    if not alike and _are_columns_of_their_own(table):
        alike = free
    if alike := alike or _twins(table, task, free):
        review.doubt(
            f"There seem to be more tasks under {listing(map(table.title, alike))}, which were not "
            f"read. {for_several_columns(review)}",
            Subject.TASK,
        )


def _twins(table: Table, task: int, free: list[int]) -> list[int]:
    """The columns that are headed like the tasks': Weekly beside Daily, or Task and Hours again."""
    tops = table.headings if table.head.height else table.body[0, :].texts()

    def is_twin(j: int) -> bool:
        if _HOW_OFTEN.fullmatch(tops[j]) and _HOW_OFTEN.fullmatch(tops[task]):
            return True
        ours, theirs = ("".join(table.headings[k + 1 : k + 2]) for k in (task, j))
        return ours == theirs and words.kind_in_list(ours) in ("size", "owner")

    return [j for j in free if table.worded[j] and is_twin(j)]


def _are_columns_of_their_own(table: Table) -> bool:
    """Whether each column is a list of phrases, from the top down to a length of its own."""
    if (
        table.body.width < 3
        or not table.worded.all()
        or any(map(words.kind_in_list, table.headings))
    ):
        return False
    filled = table.body.filled
    is_ragged = (filled[:-1] >= filled[1:]).all() and len(set(filled.sum(axis=0))) > 2
    return bool(is_ragged and not any(map(table.repeats, range(table.body.width))))


def _doubt_people(review: Review, table: Table, task: int) -> None:
    """Rows that are people: the answers to a form, or a list of members."""
    heading, said = table.headings[task], words.role(table.headings[task])
    is_titled = words.plain(heading) in ("title", "summary")
    if said == "task" or is_titled or words.mentions(heading, "task") or words.heads_tasks(heading):
        return
    if any(words.says(text, "form") for text in table.headings[:3]):
        # A form may as well collect tasks, and then only their heading is unknown.
        values = table.values(task)[:50]
        are_people = all(is_name(text) and (text.istitle() or is_email(text)) for text in values)
        if not (are_people or table.holds_dates(task) or words.says(heading, "respondent")):
            return
        what, subject = "the answers to a form, with a row for each person", Subject.FORM
    elif (
        said == "person"
        or _heads_groups(table)
        or any(_has_addresses(table, j) for j in range(table.body.width))
    ):
        what, subject = "a list of people", Subject.NO_LIST
    else:
        return
    remedy = review.how("roles", "HEADING=task")
    review.doubt(
        f"This looks like {what}, not like tasks. Give a list with a row for each task or, if "
        f"these rows are tasks, point at the column that names them{remedy}.",
        subject,
    )


def _heads_groups(table: Table) -> bool:
    """Whether its columns are called "Team A", "Team B" and so on, and so list their members."""
    return table.body.width > 1 and all(words.says(text, "group") for text in table.headings)


def _has_addresses(table: Table, column: int) -> bool:
    """Whether each row has an email address of its own."""
    if not table.worded[column] or table.repeats(column) or table.body.height < 3:
        return False
    return all(map(is_email, table.body[:20, column].texts()))
